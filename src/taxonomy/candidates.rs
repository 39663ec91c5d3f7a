//! The known and the possible classes of one element, and the tests that close the gap.
//!
//! After Glimm, Horrocks, Motik, Shearer and Stoilos, "A Novel Approach to Ontology
//! Classification": a class that the element lacks in any model is no longer possible.

use rustc_hash::FxHashSet;

use super::streak::Streak;
use crate::control::Stopped;
use crate::normalize::{Atom, Kb};
use crate::saturation::Saturation;
use crate::tableau::{Assumption, Subject, Tableau};

#[derive(Default)]
pub struct Candidates {
    pub known: FxHashSet<Atom>,
    /// Those that are not known, the most general last.
    possible: Vec<Atom>,
}

/// The named classes of a sorted label.
pub fn classes_in<'a>(kb: &Kb, label: &'a [Atom]) -> &'a [Atom] {
    &label[..label.partition_point(|&atom| kb.is_class(atom))]
}

impl Candidates {
    /// From the element's label in one model, and whether each atom is certain.
    pub fn new(kb: &Kb, saturation: &Saturation, label: &[(Atom, bool)]) -> Self {
        let certain = label
            .iter()
            .filter(|&&(atom, is_certain)| is_certain && kb.is_class(atom));
        let known: FxHashSet<Atom> = certain.map(|&(atom, _)| atom).collect();
        let atoms = label.iter().map(|&(atom, _)| atom);
        let allowed: FxHashSet<Atom> = kb.allowed_classes(atoms).collect();
        let supers = |class: Atom| classes_in(kb, saturation.known(class));
        let is_open = |&class: &Atom| {
            !known.contains(&class) && supers(class).iter().all(|sup| allowed.contains(sup))
        };
        let mut possible: Vec<Atom> = allowed.iter().copied().filter(is_open).collect();
        possible.sort_unstable_by_key(|&class| std::cmp::Reverse((supers(class).len(), class)));
        Self { known, possible }
    }

    pub fn is_settled(&self) -> bool {
        self.possible.is_empty()
    }

    pub fn confirm(&mut self, classes: &[Atom]) {
        self.known.extend(classes);
        self.possible.retain(|class| !self.known.contains(class));
    }

    /// Keeps only what another model allows.
    pub fn narrow(&mut self, kb: &Kb, label: impl Iterator<Item = Atom>) {
        let allowed: FxHashSet<Atom> = kb.allowed_classes(label).collect();
        self.possible.retain(|class| allowed.contains(class));
    }

    /// Keeps only what saturation's further models of the class allow.
    pub fn narrow_by_countermodels(&mut self, kb: &Kb, saturation: &Saturation, class: Atom) {
        for label in saturation.countermodels(class) {
            let is_denied = |class| {
                kb.complement(class)
                    .is_some_and(|it| label.binary_search(&it).is_ok())
            };
            let allowed = kb.allowed_classes(label.iter().copied());
            let allowed: FxHashSet<Atom> = allowed.filter(|&it| !is_denied(it)).collect();
            self.possible.retain(|&possible| {
                let supers = classes_in(kb, saturation.known(possible));
                allowed.contains(&possible) && supers.iter().all(|sup| allowed.contains(sup))
            });
        }
    }

    /// Tests the possible classes of the probe, under the tableau's assumptions. The longer every
    /// test has had a model, the more classes the next takes on.
    pub fn settle(
        &mut self,
        kb: &Kb,
        saturation: &Saturation,
        tableau: &mut Tableau,
    ) -> Result<(), Stopped> {
        let mut streak = Streak::default();
        while !self.is_settled() {
            let tested = Vec::from_iter(self.possible.iter().rev().take(streak.size(kb)).copied());
            let outside = tested
                .iter()
                .map(|&it| Assumption::Outside(Subject::Probe, it));
            let has_model = tableau.assume_all(outside, |model| {
                self.refute(kb, saturation, &tested, model.label(Subject::Probe));
                if model.is_worth_remembering() {
                    model.remember();
                }
            })?;
            streak.note(has_model);
            if let (false, &[class]) = (has_model, &tested[..]) {
                self.prove(kb, saturation, class);
            }
        }
        Ok(())
    }

    /// The class to be tested next.
    pub fn next(&self) -> Option<Atom> {
        self.possible.last().copied()
    }

    /// The label is that of a model in which the element is outside the classes.
    pub fn refute(
        &mut self,
        kb: &Kb,
        saturation: &Saturation,
        classes: &[Atom],
        label: impl Iterator<Item = (Atom, bool)>,
    ) {
        self.narrow(kb, label.map(|(atom, _)| atom));
        let classes = FxHashSet::from_iter(classes);
        self.possible.retain(|&other| {
            let mut supers = classes_in(kb, saturation.known(other)).iter();
            !classes.contains(&other) && !supers.any(|sup| classes.contains(sup))
        });
    }

    pub fn prove(&mut self, kb: &Kb, saturation: &Saturation, class: Atom) {
        self.known.insert(class);
        self.confirm(classes_in(kb, saturation.known(class)));
    }
}
