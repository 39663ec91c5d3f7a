//! Every fact of the current branch, in the order of derivation, with its premises.
//!
//! A fact follows from its premises whatever elements its nodes stand for, except that a node
//! made for an existential stands for that existential's witness. Lemmas rely on this, and
//! the facts of which it is not true have [`FactId::PARTICULAR`] as a premise.

use super::graph::NodeId;
use super::keys::ValueId;
use crate::model::id_type;
use crate::normalize::{Atom, Role};

id_type!(FactId);

impl FactId {
    /// Holds in every model.
    pub const GIVEN: Self = Self::new(0);
    /// So does this. It is a premise of what is learned about particular nodes, which leaves out
    /// the premises that are certain, and so cannot be said of other nodes.
    pub const PARTICULAR: Self = Self::new(1);
}

/// Two premises. More are joined by [`Trail::both`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Why(pub FactId, pub FactId);

impl From<FactId> for Why {
    fn from(premise: FactId) -> Self {
        Self(premise, FactId::GIVEN)
    }
}

/// Facts that cannot all hold.
#[derive(Debug)]
pub struct Clash(pub Why);

pub type Step<T = ()> = Result<T, Clash>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fact {
    /// Just the conjunction of its premises.
    Both,
    Assumed,
    Particular,
    /// See `optimism`.
    Hope(u32),
    /// See `finite`.
    Conjecture,
    /// See `reliance`.
    Distrust,
    Has(NodeId, Atom),
    /// Recorded when an atom has failed: semantic branching.
    Lacks(NodeId, Atom),
    Edge(NodeId, Role, NodeId),
    /// The node has a mark, which its ledger holds.
    Marked(NodeId),
    Same(NodeId, NodeId),
    /// Recorded when a merge has failed, or for a rule.
    Differ(NodeId, NodeId),
    /// Only nogoods know of it.
    NoEdge(NodeId, Role, NodeId),
    /// A data node that a key reads has this value.
    Equals(NodeId, ValueId),
    Unequal(NodeId, ValueId),
    /// The node has a successor with the traits that follow from this fact.
    Proxy(NodeId),
    /// The second node has the traits, as a neighbour of the first, that follow from this fact.
    Recruit(NodeId, NodeId),
    /// The traits of a proxy or a recruit: see `counting`.
    Serves(NodeId, Role, Atom),
    Avoids(NodeId, Role, Atom),
    /// The proxy is not that root.
    Unnamed(NodeId, NodeId),
    /// The proxy is a value of the region that it was made for.
    InRegion(NodeId),
}

impl Fact {
    /// Whether it is one of the things that a [`Self::Proxy`] or a [`Self::Recruit`] decides.
    pub fn is_part_of_plan(self) -> bool {
        matches!(
            self,
            Self::Serves(..) | Self::Avoids(..) | Self::Unnamed(..) | Self::InRegion(_)
        )
    }

    #[inline]
    pub fn nodes(self) -> Option<[NodeId; 2]> {
        match self {
            Self::Both
            | Self::Assumed
            | Self::Particular
            | Self::Hope(_)
            | Self::Conjecture
            | Self::Distrust => None,
            Self::Has(x, _)
            | Self::Lacks(x, _)
            | Self::Marked(x)
            | Self::Equals(x, _)
            | Self::Unequal(x, _)
            | Self::Proxy(x)
            | Self::Serves(x, ..)
            | Self::Avoids(x, ..)
            | Self::InRegion(x) => Some([x, x]),
            Self::Edge(x, _, y)
            | Self::NoEdge(x, _, y)
            | Self::Same(x, y)
            | Self::Differ(x, y)
            | Self::Recruit(x, y)
            | Self::Unnamed(x, y) => Some([x, y]),
        }
    }
}

/// The latest checkpoints that a fact depends on, counted from 1; 0 for none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Depth {
    pub decision: u32,
    pub assumption: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub fact: Fact,
    pub why: Why,
    pub depth: Depth,
}

#[derive(Clone, Debug)]
pub struct Trail {
    pub entries: Vec<Entry>,
    /// The facts before this position have had their rules applied.
    pub applied: usize,
    visited: Vec<u32>,
    visit: u32,
}

impl Default for Trail {
    fn default() -> Self {
        let given = Entry {
            fact: Fact::Both,
            why: Why::default(),
            depth: Depth::default(),
        };
        Self {
            entries: vec![
                given,
                Entry {
                    fact: Fact::Particular,
                    ..given
                },
            ],
            applied: 2,
            visited: Vec::new(),
            visit: 0,
        }
    }
}

impl std::ops::Index<FactId> for Trail {
    type Output = Entry;

    #[inline]
    fn index(&self, id: FactId) -> &Entry {
        &self.entries[id.index()]
    }
}

impl Trail {
    #[inline]
    pub fn depth(&self, Why(first, second): Why) -> Depth {
        let (first, second) = (self[first].depth, self[second].depth);
        Depth {
            decision: first.decision.max(second.decision),
            assumption: first.assumption.max(second.assumption),
        }
    }

    #[inline]
    pub fn push(&mut self, fact: Fact, why: Why) -> FactId {
        self.entries.push(Entry {
            fact,
            why,
            depth: self.depth(why),
        });
        FactId::new(self.entries.len() - 1)
    }

    /// Whether the fact is still where it was pushed, and so has not been undone.
    pub fn still_has(&self, id: FactId, fact: Fact) -> bool {
        (self.entries.get(id.index())).is_some_and(|entry| entry.fact == fact)
    }

    pub fn both(&mut self, first: FactId, second: FactId) -> FactId {
        match (first, second) {
            (FactId::GIVEN, only) | (only, FactId::GIVEN) => only,
            _ => self.push(Fact::Both, Why(first, second)),
        }
    }

    pub fn all(&mut self, premises: impl IntoIterator<Item = FactId>) -> FactId {
        premises
            .into_iter()
            .fold(FactId::GIVEN, |so_far, premise| self.both(so_far, premise))
    }

    /// For premises with many repeats.
    pub fn all_distinct(&mut self, mut premises: Vec<FactId>) -> FactId {
        premises.sort_unstable();
        premises.dedup();
        self.all(premises)
    }

    /// Visits each of the facts once, and the premises of those for which `descend` says so.
    pub fn trace(
        &mut self,
        facts: impl IntoIterator<Item = FactId>,
        mut descend: impl FnMut(FactId, &Entry) -> bool,
    ) {
        self.visit = self.visit.checked_add(1).unwrap_or_else(|| {
            self.visited.clear();
            1
        });
        self.visited
            .resize(self.visited.len().max(self.entries.len()), 0);
        self.visited[FactId::GIVEN.index()] = self.visit;
        let mut pending = Vec::from_iter(facts);
        while let Some(id) = pending.pop() {
            let entry = &self.entries[id.index()];
            if std::mem::replace(&mut self.visited[id.index()], self.visit) != self.visit
                && descend(id, entry)
            {
                pending.extend([entry.why.0, entry.why.1]);
            }
        }
    }
}
