//! The subsumers of every class: told, saturated or tested, whichever is enough.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::candidates::{Candidates, classes_in};
use super::{Taxonomy, reduce, test_each, told};
use crate::control::{Control, Counter, Stopped};
use crate::normalize::{Atom, Kb};
use crate::saturation::{Outcome, Saturation};
use crate::tableau::{Assumption, Subject, Tableau};

/// The classes that have to be saturated before they can be classified.
pub fn seeds(kb: &Kb) -> Vec<Atom> {
    let follows = told::follows_its_parents(kb);
    (0..follows.len())
        .filter(|&index| !follows[index])
        .map(Atom::new)
        .collect()
}

pub struct Classifier<'a> {
    pub kb: &'a Kb,
    pub saturation: &'a Saturation,
    /// As given by [`seeds`].
    pub seeds: &'a [Atom],
    pub control: &'a Control,
    /// Hears of each class that a test finds unsatisfiable.
    pub refuted: &'a (dyn Fn(Atom) + Sync),
}

impl Classifier<'_> {
    /// The ontology must be consistent, and the tableau must hold its model.
    pub fn classify(&self, tableau: &Tableau) -> Result<Taxonomy, Stopped> {
        let kb = self.kb;
        let mut open: Vec<Atom> = self
            .seeds
            .par_iter()
            .copied()
            .filter(|&class| !self.is_settled(class))
            .collect();
        // General classes go first, so that their subclasses inherit what was found.
        open.sort_by_cached_key(|&class| classes_in(kb, self.saturation.known(class)).len());
        self.control.add(Counter::OpenClasses, open.len());
        self.control.add(
            Counter::SettledClasses,
            (kb.classes.len() - 2).saturating_sub(open.len()),
        );
        self.control.add(Counter::StepsTotal, open.len());

        let tested: Vec<OnceLock<Box<[Atom]>>> =
            vec![OnceLock::new(); if open.is_empty() { 0 } else { kb.classes.len() }];
        test_each(&open, tableau, self.control, |tableau, class| {
            let _task =
                (self.control).working_on(Some(kb.classes[class.index()]), Some(class.index()));
            let subsumers = self.test(class, tableau, &tested)?;
            if subsumers[..] == [Atom::BOTTOM] {
                (self.refuted)(class);
            }
            tested[class.index()].get_or_init(|| subsumers);
            Ok(())
        })?;

        let mut is_seed = vec![false; kb.classes.len()];
        self.seeds
            .iter()
            .for_each(|class| is_seed[class.index()] = true);
        let supers_of = |class: Atom| reduce::Supers {
            atoms: match tested.get(class.index()).and_then(OnceLock::get) {
                Some(subsumers) => subsumers,
                None if is_seed[class.index()] => classes_in(kb, self.saturation.known(class)),
                None => kb.implied(class),
            },
            is_closed: is_seed[class.index()],
        };
        let classes = (0..kb.classes.len()).into_par_iter().map(Atom::new);
        let supers: Vec<_> = classes.map(supers_of).collect();
        reduce::reduce(&kb.classes, &supers, self.control)
    }

    /// From saturation's model, if it has one.
    fn candidates(&self, class: Atom) -> Option<Candidates> {
        let Outcome::Complete { known, model } = self.saturation.outcome(class) else {
            return None;
        };
        let label: Vec<_> = model
            .iter()
            .map(|atom| (*atom, known.binary_search(atom).is_ok()))
            .collect();
        let mut candidates = Candidates::new(self.kb, self.saturation, &label);
        candidates.narrow_by_countermodels(self.kb, self.saturation, class);
        Some(candidates)
    }

    fn is_settled(&self, class: Atom) -> bool {
        match self.saturation.outcome(class) {
            Outcome::Clashed => true,
            Outcome::Open { .. } => false,
            Outcome::Complete { known, model }
                if known.len() == model.len() && !self.kb.has_suspects() =>
            {
                true
            }
            Outcome::Complete { .. } => self
                .candidates(class)
                .is_some_and(|candidates| candidates.is_settled()),
        }
    }

    fn test(
        &self,
        class: Atom,
        tableau: &mut Tableau,
        tested: &[OnceLock<Box<[Atom]>>],
    ) -> Result<Box<[Atom]>, Stopped> {
        let (kb, saturation) = (self.kb, self.saturation);
        let supers = classes_in(kb, saturation.known(class));
        let inherited = || supers.iter().filter_map(|sup| tested[sup.index()].get());
        if inherited().any(|subsumers| subsumers[..] == [Atom::BOTTOM]) {
            return Ok([Atom::BOTTOM].into());
        }
        let mut saturated = self.candidates(class);
        if let Some(candidates) = &mut saturated {
            inherited().for_each(|subsumers| candidates.confirm(subsumers));
        }
        if let Some(candidates) = saturated.filter(Candidates::is_settled) {
            return Ok(candidates.known.into_iter().collect());
        }
        let mut subsumers: Box<[Atom]> = [Atom::BOTTOM].into();
        if tableau.assume(Assumption::Has(Subject::Probe, class))? {
            tableau.remember();
            let mut candidates = Candidates::new(
                kb,
                saturation,
                &tableau.label(Subject::Probe).collect::<Vec<_>>(),
            );
            if let Outcome::Complete { model, .. } = saturation.outcome(class) {
                candidates.narrow(kb, model.iter().copied());
                candidates.narrow_by_countermodels(kb, saturation, class);
            }
            inherited().for_each(|subsumers| candidates.confirm(subsumers));
            candidates.settle(kb, saturation, tableau)?;
            subsumers = candidates.known.into_iter().collect();
        }
        tableau.retract();
        Ok(subsumers)
    }
}
