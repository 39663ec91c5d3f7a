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
//!
//! | To see | Read |
//! |---|---|
//! | The rules on one label | `workspace`, `closure`, `choices` |
//! | The rules between contexts | `successors`, `covering`, `riders` |
//! | What keeps guesses from failing | `borrowing`, `repair`, `countermodels` |
//! | The order of work | `schedule`, `update`, `notify`, `creation` |
//! | When a context is complete | `verdict`, `anchors` |

mod agenda;
mod anchors;
mod atom_map;
#[cfg(test)]
mod audit;
mod borrowing;
mod bounds;
mod choices;
mod closure;
mod context;
mod countermodels;
mod covering;
mod creation;
mod demands;
mod flow;
mod notify;
mod obstacles;
mod repair;
mod riders;
mod schedule;
mod successors;
mod update;
mod verdict;
mod workers;
mod workspace;

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use self::anchors::Anchors;
pub use self::anchors::Reliance;
use self::context::{ContextId, Graph};
use self::flow::Flow;
pub use self::obstacles::{Event, Listener};
pub use self::riders::Riders;
use self::schedule::Scheduler;
use crate::control::{Control, Counter, Stopped};
use crate::normalize::{Atom, Kb, Table, Universal};

/// The root of a model that asks nothing of the individuals, as far as a predecessor needs to know it.
#[derive(Clone, Copy)]
pub struct Witness<'a> {
    /// Sorted.
    pub label: &'a [Atom],
    pub universals: &'a [Universal],
    /// The role and filler of each at-most restriction that has no room for another neighbour.
    pub full: &'a [Universal],
    /// The role and filler of each at-least restriction that relies on the predecessor.
    pub leans: &'a [Universal],
    /// What it was made from. A node that lacks any of it is unlikely to be like it.
    pub core: &'a [Atom],
    pub riders: Option<&'a Riders>,
    /// Whether it is a model only in a graph in which every [`Reliance`] holds.
    pub is_reliant: bool,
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
    graph: Graph,
    /// For each context of the first pass, whether it clashed there.
    refuted: Vec<bool>,
    /// The complete contexts that were made for each filler.
    witnesses: Table<ContextId>,
    /// For each class, the complete contexts that were made to rule out its possible subsumers.
    countermodels: Table<ContextId>,
    full: FxHashMap<ContextId, Box<[Universal]>>,
    anchors: Anchors,
    /// Set once the reliances have held in a model.
    upheld: OnceLock<()>,
}

impl Saturation {
    #[cfg(test)]
    pub fn of(kb: &Kb, seeds: &[Atom], control: &Control) -> Result<Self, Stopped> {
        Self::heard_by(kb, seeds, &[], control, &|_| {})
    }

    /// Saturates the seeds and whatever they reach. If some of them are goals, it stops as soon as
    /// all those have clashed, and leaves the rest open.
    pub fn heard_by(
        kb: &Kb,
        seeds: &[Atom],
        goals: &[Atom],
        control: &Control,
        listener: Listener,
    ) -> Result<Self, Stopped> {
        if !kb.tuning.saturation {
            return Ok(Self::default());
        }
        let flow = Flow::new(kb);
        let mut scheduler = Scheduler::new(&flow, seeds, goals, control, listener);
        scheduler.derive()?;
        let contexts = scheduler.graph.contexts.iter();
        let refuted = contexts.map(|context| context.clashed).collect();
        let mut countermodels = Vec::new();
        if kb.tuning.guessing && !scheduler.is_cut_short() {
            scheduler.guess()?;
        }
        if kb.tuning.guessing && !scheduler.is_cut_short() {
            countermodels = scheduler.find_countermodels(seeds)?;
        }
        if !scheduler.is_cut_short() {
            scheduler.judge()?;
        }
        if scheduler.is_cut_short() {
            (scheduler.graph.contexts.iter_mut()).for_each(|context| context.is_open = true);
        }
        let anchors = scheduler.settle_anchors();
        let graph = scheduler.graph;
        #[cfg(test)]
        audit::audit(kb, &graph);
        control.add(Counter::Contexts, graph.contexts.len());
        let complete = graph.ids().filter(|&id| !graph[id].is_open);
        let by_filler = complete.clone().map(|id| (graph[id].filler.index(), id));
        let limited = complete.filter(|&id| !graph[id].extras().limits.is_empty());
        countermodels.retain(|model| !graph[model.context].is_open);
        let by_class = countermodels
            .iter()
            .map(|it| (it.class.index(), it.context));
        Ok(Self {
            countermodels: Table::group(kb.classes.len(), by_class),
            witnesses: Table::group(kb.atom_count(), by_filler),
            full: (limited.map(|id| (id, verdict::full_limits(kb, &graph, &graph[id])))).collect(),
            graph,
            refuted,
            anchors,
            upheld: OnceLock::new(),
        })
    }

    fn is_complete(&self, id: ContextId) -> bool {
        !self.graph[id].is_open
            && (self.upheld.get().is_some() || !self.anchors.reliant.contains(&id))
    }

    pub fn reliances(&self) -> &[Reliance] {
        &self.anchors.reliances
    }

    /// Takes note that they all hold in some model of the ontology.
    pub fn confirm_reliances(&self) {
        self.upheld.get_or_init(|| ());
    }

    /// Whether any of its models has an edge to an individual.
    pub fn reaches_individuals(&self) -> bool {
        self.anchors.are_used
    }

    pub fn outcome(&self, atom: Atom) -> Outcome<'_> {
        let first_pass = self.graph.by_atom.get(atom.index()).copied().flatten();
        let Some(id) = first_pass.filter(|id| id.index() < self.refuted.len()) else {
            return Outcome::Open { known: &[] };
        };
        let context = &self.graph[id];
        let (known, model) = (context.known_label(), &context.label);
        match (self.refuted[id.index()], !self.is_complete(id)) {
            (true, _) => Outcome::Clashed,
            (false, false) => Outcome::Complete { known, model },
            (false, true) => Outcome::Open { known },
        }
    }

    /// The sorted labels of further models of a class whose outcome is complete.
    pub fn countermodels(&self, class: Atom) -> impl Iterator<Item = &[Atom]> {
        let ids = self.countermodels[class.index()].iter();
        let complete = ids.filter(|&&id| self.is_complete(id));
        complete.map(|&id| &self.graph[id].label[..])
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
        let ids = if self.graph.contexts.is_empty() {
            &[][..]
        } else {
            &self.witnesses[filler.index()]
        };
        ids.iter().map(|&id| {
            let context = &self.graph[id];
            Witness {
                label: &context.label,
                universals: &context.universals,
                full: self.full.get(&id).map_or(&[], |full| full),
                leans: &[],
                core: &context.key.core,
                riders: context.riders.as_deref(),
                is_reliant: self.anchors.reliant.contains(&id),
            }
        })
    }
}
