//! Runs normalisation, saturation and the tableau as far as each kind of question needs them.

mod progress;
mod proofs;
mod retrieve;
mod world;

use std::sync::Arc;

use self::progress::{Reporter, Saturated};
pub use self::proofs::{Proofs, Proved};
pub use self::world::World;
use crate::abstraction::{self, Abstraction};
use crate::control::{Control, Phase, Stopped};
use crate::model::{Axiom, EntityKind, Iri, Signature, Terms};
use crate::normalize::{self, Atom, Kb, Purpose, Tuning};
use crate::saturation::{Event, Listener, Outcome, Saturation};
use crate::tableau::{Scope, Tableau};
use crate::taxonomy::{self, Classifier, Placed, Realization, Taxonomy};

/// Holds nothing between questions. Every answer but consistency is `None` for an inconsistent
/// ontology.
pub struct Engine<'a> {
    terms: &'a Terms,
    axioms: Vec<&'a Axiom>,
    signature: &'a Signature,
    control: &'a Control,
    tuning: Tuning,
    proofs: Option<&'a Proofs>,
}

impl<'a> Engine<'a> {
    /// The axioms must have been admitted by `profile`, and the signature must hold every class
    /// that they or the questions mention.
    pub fn new(
        terms: &'a Terms,
        axioms: Vec<&'a Axiom>,
        signature: &'a Signature,
        control: &'a Control,
    ) -> Self {
        Self {
            terms,
            axioms,
            signature,
            control,
            tuning: Tuning::default(),
            proofs: None,
        }
    }

    /// With one more admitted axiom.
    pub fn assuming(mut self, axiom: &'a Axiom) -> Self {
        self.axioms.push(axiom);
        self.proofs = None;
        self
    }

    /// Notes the faults that classifying finds, as it goes. The axioms must be the ontology's own.
    pub fn proving(mut self, proofs: &'a Proofs) -> Self {
        self.proofs = Some(proofs);
        self
    }

    #[cfg(test)]
    pub fn tuned(self, tuning: Tuning) -> Self {
        Self { tuning, ..self }
    }

    pub fn is_consistent(&self) -> Result<bool, Stopped> {
        Ok(self.entails(&[])?.is_some())
    }

    pub fn entails(&self, questions: &[Axiom]) -> Result<Option<Vec<bool>>, Stopped> {
        let (kb, _) = self.summarise(Purpose::Questions(questions))?;
        let saturation = self.saturate(&kb, kb.counterexamples.concat())?;
        self.verdicts(&kb, &saturation)
    }

    /// Whether all the questions follow, as they do from inconsistent axioms. Since it need not
    /// tell the two apart, it ends as soon as saturation has proved them.
    pub fn entails_all(&self, questions: &[Axiom]) -> Result<bool, Stopped> {
        let (kb, _) = self.summarise(Purpose::Questions(questions))?;
        let goals = kb.counterexamples.concat();
        let listener = |event| self.hear_obstacles(event);
        let saturation = self.saturate_aloud(&kb, goals.clone(), &goals, &listener)?;
        if (goals.iter()).all(|&goal| matches!(saturation.outcome(goal), Outcome::Clashed)) {
            return Ok(true);
        }
        let verdicts = self.verdicts(&kb, &saturation)?;
        Ok(verdicts.is_none_or(|verdicts| !verdicts.contains(&false)))
    }

    fn verdicts(&self, kb: &Kb, saturation: &Saturation) -> Result<Option<Vec<bool>>, Stopped> {
        let Some(mut tableau) = self.model(kb, saturation)? else {
            return Ok(None);
        };
        let _phase =
            (!kb.counterexamples.is_empty()).then(|| self.control.enter(Phase::Entailment));
        let mut is_entailed = |counterexamples: &Vec<Atom>| {
            for &atom in counterexamples {
                let _task = self.control.working_on(None, Some(atom.index()));
                if is_satisfiable(atom, saturation, &mut tableau)? {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        kb.counterexamples
            .iter()
            .map(&mut is_entailed)
            .collect::<Result<_, _>>()
            .map(Some)
    }

    /// If the assertions are found contradictory, the named individuals that this rests on. It is
    /// a hint: there may be more.
    pub fn culprits(&self) -> Result<Option<Vec<Iri>>, Stopped> {
        let kb = self.compile(Purpose::Questions(&[]))?;
        let saturation = self.saturate(&kb, Vec::new())?;
        let _phase = self.control.enter(Phase::Consistency);
        let found = Tableau::culprits(&kb, &saturation, self.control)?;
        Ok(found.map(|ids| {
            ids.iter()
                .filter_map(|id| kb.abox.names[id.index()])
                .collect()
        }))
    }

    pub fn classify(&self) -> Result<Option<Taxonomy>, Stopped> {
        self.with_taxonomy(Purpose::Hierarchy, |_, taxonomy, _, _| Ok(taxonomy))
    }

    /// The hierarchies of the object properties and of the data properties.
    pub fn classify_properties(&self) -> Result<Option<[Taxonomy; 2]>, Stopped> {
        let of_kind =
            |kind| self.with_taxonomy(Purpose::Properties(kind), |_, taxonomy, _, _| Ok(taxonomy));
        let Some(object) = of_kind(EntityKind::ObjectProperty)? else {
            return Ok(None);
        };
        Ok(of_kind(EntityKind::DataProperty)?.map(|data| [object, data]))
    }

    pub fn realize(&self) -> Result<Option<Realization>, Stopped> {
        self.with_taxonomy(
            Purpose::Hierarchy,
            |classifier, taxonomy, model, abstraction| {
                let _phase = self.control.enter(Phase::Realisation);
                let mut found = classifier.realize(taxonomy, model)?;
                let copies = |placed: &Placed| abstraction.copies(placed.iri);
                let all = &mut found.individuals;
                all.reserve_exact(all.iter().map(|placed| copies(placed).len()).sum());
                for original in 0..all.len() {
                    for &iri in copies(&all[original]) {
                        all.push(Placed {
                            iri,
                            types: all[original].types.clone(),
                            same_as: iri,
                        });
                    }
                }
                Ok(found)
            },
        )
    }

    fn with_taxonomy<T>(
        &self,
        purpose: Purpose,
        then: impl FnOnce(&Classifier, Taxonomy, &Tableau, &Abstraction) -> Result<T, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        let (kb, abstraction) = self.summarise(purpose)?;
        let seeds = taxonomy::seeds(&kb);
        let kind = match purpose {
            Purpose::Properties(kind) => kind,
            _ => EntityKind::Class,
        };
        let reporter = Reporter::new(&kb, self.control, kind, self.proofs);
        reporter.told();
        let saturation =
            self.saturate_aloud(&kb, seeds.clone(), &[], &|event| reporter.hear(event))?;
        let Some(model) = self.model(&kb, &saturation)? else {
            return Ok(None);
        };
        let phase = self.control.enter(Phase::Classification);
        let without_individuals = if kb.has_nominals {
            None
        } else {
            Tableau::model(&kb, &saturation, Scope::Terminology, self.control)?
        };
        let classifier = Classifier {
            kb: &kb,
            saturation: &saturation,
            seeds: &seeds,
            control: self.control,
            refuted: &|class| reporter.refuted(class),
        };
        let taxonomy = classifier.classify(without_individuals.as_ref().unwrap_or(&model))?;
        drop(phase);
        let answer = then(&classifier, taxonomy, &model, &abstraction);
        drop((model, without_individuals));
        discard((kb, saturation));
        answer.map(Some)
    }

    /// As [`Self::compile`], but a large ABox is replaced by its summary, if it has one.
    fn summarise(&self, purpose: Purpose) -> Result<(Arc<Kb>, Abstraction), Stopped> {
        let (terms, axioms, control) = (self.terms, &self.axioms, self.control);
        if abstraction::is_promising(axioms, purpose, self.tuning) {
            let phase = control.enter(Phase::Normalisation);
            let (mut kb, assertions) = normalize::compile_apart(
                terms,
                axioms,
                self.signature,
                purpose,
                self.tuning,
                control,
            )?;
            drop(phase);
            let _phase = control.enter(Phase::Saturation);
            if let Some(found) =
                Abstraction::summarise(&mut kb, assertions, purpose, terms, control)?
            {
                return Ok((Arc::new(kb), found));
            }
        }
        Ok((self.compile(purpose)?, Abstraction::default()))
    }

    fn unsummarised(&self) -> Self {
        let tuning = Tuning {
            abstraction_from: usize::MAX,
            ..self.tuning
        };
        Self {
            axioms: self.axioms.clone(),
            tuning,
            ..*self
        }
    }

    fn compile(&self, purpose: Purpose) -> Result<Arc<Kb>, Stopped> {
        let _phase = self.control.enter(Phase::Normalisation);
        normalize::compile(
            self.terms,
            &self.axioms,
            self.signature,
            purpose,
            self.tuning,
            self.control,
        )
        .map(Arc::new)
    }

    fn saturate(&self, kb: &Arc<Kb>, seeds: Vec<Atom>) -> Result<Arc<Saturated>, Stopped> {
        self.saturate_aloud(kb, seeds, &[], &|event| self.hear_obstacles(event))
    }

    /// Names no class, since the terms may be an excerpt with IRIs of its own.
    fn hear_obstacles(&self, event: Event) {
        if let Event::At(_, obstacles) = event {
            self.control.passing(None, obstacles);
        }
    }

    fn saturate_aloud(
        &self,
        kb: &Arc<Kb>,
        mut seeds: Vec<Atom>,
        goals: &[Atom],
        listener: Listener,
    ) -> Result<Arc<Saturated>, Stopped> {
        let _phase = self.control.enter(Phase::Saturation);
        seeds.push(Atom::TOP);
        seeds.extend(kb.abox.types.iter().map(|&(_, atom)| atom));
        if kb.has_nominals {
            seeds.extend(kb.described_nominals());
        }
        let saturated = Arc::new(Saturated {
            saturation: Saturation::heard_by(kb, &seeds, goals, self.control, listener)?,
            kb: kb.clone(),
        });
        self.control
            .saturated(Arc::<Saturated>::downgrade(&saturated));
        Ok(saturated)
    }

    fn model<'k>(
        &self,
        kb: &'k Kb,
        saturation: &'k Saturation,
    ) -> Result<Option<Tableau<'k>>, Stopped>
    where
        'a: 'k,
    {
        let _phase = self.control.enter(Phase::Consistency);
        let Some(mut tableau) = Tableau::model(kb, saturation, Scope::Everything, self.control)?
        else {
            return Ok(None);
        };
        tableau.remember();
        let has_element =
            tableau.has_element() || is_satisfiable(Atom::TOP, saturation, &mut tableau)?;
        Ok(has_element.then_some(tableau))
    }
}

/// Frees something large on another thread, if there is one.
fn discard(garbage: impl Send + 'static) {
    if rayon::current_num_threads() > 1 {
        rayon::spawn(|| drop(garbage));
    }
}

fn is_satisfiable(
    atom: Atom,
    saturation: &Saturation,
    tableau: &mut Tableau,
) -> Result<bool, Stopped> {
    match saturation.outcome(atom) {
        Outcome::Clashed => Ok(false),
        Outcome::Complete { .. } => Ok(true),
        Outcome::Open { .. } => tableau.is_satisfiable(atom),
    }
}
