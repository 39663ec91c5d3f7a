//! The decision procedure for SROIQ(D).
//!
//! The calculus follows Horrocks, Kutz and Sattler, "The Even More Irresistible SROIQ", in the
//! clausal form of Motik, Shearer and Horrocks, "Hypertableau Reasoning for Description Logics".
//! The search is that of a SAT solver: every fact is on a trail with its premises, a clash is
//! traced back to the decision that caused it, and the reason is learned.
//!
//! A tableau holds a model of the ontology. Questions are *assumptions* laid on top of that
//! model and taken back afterwards, so a test only rebuilds what it contradicts.

mod agenda;
mod assertions;
mod at_most;
mod backjump;
mod blocking;
mod cache;
mod choose;
mod consequences;
mod counting;
mod expand;
mod finite;
mod focus;
mod graph;
mod invariants;
mod keys;
mod learning;
mod ledger;
mod links;
mod matching;
mod merge;
mod model;
mod optimism;
mod pigeonholes;
mod propagate;
mod reliance;
mod rule_changes;
mod rules;
mod search;
mod strategy;
mod trail;
mod values;

use rustc_hash::FxHashMap;

use self::agenda::Queue;
use self::graph::{Graph, NodeId};
pub use self::links::Held;
pub use self::model::{Element, Point, Rest, Snapshot};
use self::trail::Trail;
use crate::control::Control;
use crate::normalize::{Atom, IndividualId, Kb, Restriction};
use crate::saturation::Saturation;

/// An element that assumptions can be made about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subject {
    /// An arbitrary element, made by the first assumption.
    Probe,
    Individual(IndividualId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Assumption {
    Has(Subject, Atom),
    /// The subject is not in this named class.
    Outside(Subject, Atom),
    Different(IndividualId, IndividualId),
}

impl Assumption {
    pub fn outside((individual, class): (IndividualId, Atom)) -> Self {
        Self::Outside(Subject::Individual(individual), class)
    }

    /// The one that it is about, which the probe can be by way of a nominal.
    fn individual(self, kb: &Kb) -> Option<IndividualId> {
        match self {
            Self::Has(Subject::Individual(a), _)
            | Self::Outside(Subject::Individual(a), _)
            | Self::Different(a, _) => Some(a),
            Self::Has(Subject::Probe, atom) => {
                (kb.implied(atom).iter()).find_map(|&implied| kb.individual(implied))
            }
            Self::Outside(Subject::Probe, _) => None,
        }
    }
}

/// Whether a model includes the individuals.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Everything,
    /// Enough for questions about classes, unless the knowledge base has nominals.
    Terminology,
}

#[derive(Clone)]
pub struct Tableau<'a> {
    kb: &'a Kb,
    saturation: &'a Saturation,
    control: &'a Control,
    trail: Trail,
    last_clash: trail::Why,
    graph: Graph,
    /// The first nodes are the individuals, in order.
    individuals: usize,
    probe: Option<NodeId>,
    assumptions: Vec<Assumption>,
    checkpoints: Vec<search::Checkpoint>,
    /// The position in `checkpoints` of each assumption that is in force.
    placed: Vec<usize>,
    /// Nodes whose at-most restrictions may have been exceeded.
    crowded: Vec<NodeId>,
    to_expand: Queue,
    to_choose: Queue,
    strategy: strategy::Strategy,
    focus: focus::Focus,
    /// The roots that were made because of each limit of a root.
    introduced: FxHashMap<(NodeId, Restriction), Vec<NodeId>>,
    lemmas: learning::Lemmas,
    terms: learning::Terms,
    literals: learning::Literals,
    nogoods: learning::Nogoods,
    activity: learning::Activity,
    pace: learning::Pace,
    optimism: optimism::Optimism,
    finder: finite::Finder,
    /// Only while a solution of another tableau's finder is checked.
    conjecture: Option<Box<finite::Conjecture>>,
    plan: counting::Plan,
    exclusions: counting::Exclusions,
    keys: keys::Keys,
    /// The option that the last matching gave each node. The node may be gone.
    hints: FxHashMap<NodeId, Atom>,
    /// How often each atom has failed as a decision.
    failures: Vec<u32>,
    cache: cache::Cache,
    /// Where a reliance of saturation last failed. It may have been undone.
    distrust: trail::FactId,
    /// The last time on this branch that every SWRL rule held.
    rule_fixpoint: Option<rule_changes::Fixpoint>,

    tally: search::Tally,
}
