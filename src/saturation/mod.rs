//! Consequences that need no branching, for all classes at once.
//!
//! After Kazakov, Krötzsch and Simančík, "The Incredible ELK", extended to Horn-SRIQ as in
//! Kazakov, "Consequence-Driven Reasoning for Horn SHIQ Ontologies". A *context* stands for any
//! element that has its core atoms, and links to one context for each successor it needs.
//!
//! The first pass derives only what must hold: the *known* atoms. A second pass goes on from
//! there and guesses a disjunct wherever one is still needed. A context that ends with every
//! rule satisfied, as do all that it reaches, is *complete*: it unravels into a model, so its
//! label bounds its subsumers from above. The others are *open*, and left to the tableau.

mod bounds;
mod closure;
mod context;
mod obstacles;
mod schedule;
mod successors;
mod verdict;

use rustc_hash::FxHashMap;

use self::context::{Context, ContextId};
pub use self::obstacles::{Event, Listener};
use crate::control::{Control, Counter, Stopped};
use crate::normalize::{Atom, Kb, Table, Universal};

/// The root of a model that touches no individual, as far as a predecessor needs to know it.
#[derive(Clone, Copy)]
pub struct Witness<'a> {
    /// Sorted.
    pub label: &'a [Atom],
    pub universals: &'a [Universal],
    /// The role and filler of each at-most restriction that has no room for another neighbour.
    pub full: &'a [Universal],
    /// The role and filler of each at-least restriction that relies on the predecessor.
    pub leans: &'a [Universal],
}

/// What saturation found out about an atom.
#[derive(Clone, Copy)]
pub enum Outcome<'a> {
    Clashed,
    /// Both lists are sorted. `model` is the label of an element in some model, provided that
    /// the ontology has one.
    Complete {
        known: &'a [Atom],
        model: &'a [Atom],
    },
    Open {
        known: &'a [Atom],
    },
}

#[derive(Default)]
pub struct Saturation {
    contexts: Vec<Context>,
    by_atom: Vec<Option<ContextId>>,
    /// For each context of the first pass, whether it clashed there.
    refuted: Vec<bool>,
    /// The labels after the first pass, of the contexts that the second one changed.
    known: FxHashMap<ContextId, Box<[Atom]>>,
    complete: Vec<bool>,
    /// The complete contexts that were made for each filler.
    witnesses: Table<ContextId>,
    full: FxHashMap<ContextId, Box<[Universal]>>,
}

impl Saturation {
    #[cfg(test)]
    pub fn of(kb: &Kb, seeds: &[Atom], control: &Control) -> Result<Self, Stopped> {
        Self::heard_by(kb, seeds, control, &|_| {})
    }

    /// Saturates the seeds and whatever they reach.
    pub fn heard_by(
        kb: &Kb,
        seeds: &[Atom],
        control: &Control,
        listener: Listener,
    ) -> Result<Self, Stopped> {
        if !kb.tuning.saturation {
            return Ok(Self::default());
        }
        let mut scheduler = schedule::Scheduler::new(kb, seeds, control, listener);
        scheduler.derive()?;
        let refuted = scheduler
            .graph
            .contexts
            .iter()
            .map(|context| context.clashed)
            .collect();
        let known = if kb.tuning.guessing {
            scheduler.guess()?
        } else {
            FxHashMap::default()
        };
        let verdict = verdict::judge(kb, &scheduler);
        let context::Graph { contexts, by_atom } = scheduler.graph;
        control.add(Counter::Contexts, contexts.len());
        let complete_ones = (0..contexts.len()).filter(|&index| verdict.complete[index]);
        let by_filler =
            complete_ones.map(|index| (contexts[index].filler.index(), ContextId::new(index)));
        let witnesses = Table::group(kb.atom_count(), by_filler);
        Ok(Self {
            contexts,
            by_atom,
            refuted,
            known,
            complete: verdict.complete,
            witnesses,
            full: verdict.full,
        })
    }

    pub fn outcome(&self, atom: Atom) -> Outcome<'_> {
        let first_pass = self.by_atom.get(atom.index()).copied().flatten();
        let Some(id) = first_pass.filter(|id| id.index() < self.refuted.len()) else {
            return Outcome::Open { known: &[] };
        };
        let model = &self.contexts[id.index()].label;
        let known = self.known.get(&id).unwrap_or(model);
        match (self.refuted[id.index()], self.complete[id.index()]) {
            (true, _) => Outcome::Clashed,
            (false, true) => Outcome::Complete { known, model },
            (false, false) => Outcome::Open { known },
        }
    }

    /// Atoms that follow from this one, sorted.
    pub fn known(&self, atom: Atom) -> &[Atom] {
        match self.outcome(atom) {
            Outcome::Clashed => &[Atom::BOTTOM],
            Outcome::Complete { known, .. } | Outcome::Open { known } => known,
        }
    }

    /// Models of the atom, the least demanding first.
    pub fn witnesses(&self, filler: Atom) -> impl Iterator<Item = Witness<'_>> {
        let ids = if self.contexts.is_empty() {
            &[][..]
        } else {
            &self.witnesses[filler.index()]
        };
        ids.iter().map(|id| {
            let context = &self.contexts[id.index()];
            Witness {
                label: &context.label,
                universals: &context.universals,
                full: self.full.get(id).map_or(&[], |full| full),
                leans: &[],
            }
        })
    }
}
