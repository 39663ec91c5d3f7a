//! Keys: named members of a class that agree on every property of the key are the same.
//!
//! ```text
//!  a, b ∈ C, both named    for each property p: p(a, v) and p(b, v), v named or a data value
//!  ─────────────────────────────────────────────────────────────────────────────────────────
//!                                         a = b
//! ```
//! A data node with plenty of values can be given one that no other has. One with a few is decided.

mod assignment;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

pub use self::assignment::{Keys, ValueId};
use super::Tableau;
use super::graph::NodeId;
use super::trail::{Fact, FactId, Why};
use crate::datatypes::Value;
use crate::normalize::{KeyPart, KeyRule};

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Identity {
    /// A named individual, or a data node that can be given a value that no other has.
    Node(NodeId),
    Value(Value),
    Unsettled,
}

/// A value of a property of the key.
struct Holding {
    node: NodeId,
    identity: Identity,
    why: Why,
}

impl Holding {
    fn is_settled(&self) -> bool {
        self.identity != Identity::Unsettled
    }
}

struct Member {
    node: NodeId,
    fact: FactId,
    /// For each property of the key.
    holdings: Vec<Vec<Holding>>,
}

impl Tableau<'_> {
    /// True if it merged something, or left something to decide.
    pub(super) fn apply_keys(&mut self) -> bool {
        let mut has_worked = false;
        for key in &self.kb.keys {
            let members = self.members(key);
            let mut is_merged = vec![false; members.len()];
            for (earlier, later) in possible_matches(&members) {
                if self.control.check().is_err() {
                    return true;
                }
                let (a, b) = (&members[earlier], &members[later]);
                if !is_merged[later]
                    && let Some(premises) = self.agreement(a, b)
                {
                    let why = self.trail.all(premises).into();
                    self.trail.push(Fact::Same(a.node, b.node), why);
                    is_merged[later] = true;
                }
            }
            if is_merged.contains(&true) {
                return true;
            }
            has_worked |= self.call_for_values(key, &members);
        }
        has_worked
    }

    fn members(&self, key: &KeyRule) -> Vec<Member> {
        let individuals = (0..self.individuals).map(NodeId::new);
        individuals.filter_map(|x| self.member(key, x)).collect()
    }

    fn member(&self, key: &KeyRule, x: NodeId) -> Option<Member> {
        let label = &self.graph[x].label;
        let fact = label.get(key.member).filter(|_| self.graph[x].is_alive())?;
        let holdings = key.parts.iter().map(|part| match part {
            KeyPart::Edge(role) => {
                let edges = self
                    .graph
                    .edges(x)
                    .filter(|edge| self.kb.roles.is_sub(edge.role, *role));
                edges
                    .filter_map(|edge| self.holding(key, edge.to, edge.fact))
                    .collect()
            }
            KeyPart::Path(reaches) => (reaches.iter())
                .filter_map(|&(reaches, individual)| {
                    let (node, is_it) = self.root_of(individual, self.kb.nominal(individual)?);
                    Some(Holding {
                        node,
                        identity: Identity::Node(node),
                        why: Why(label.get(reaches)?, is_it),
                    })
                })
                .collect(),
        });
        let holdings: Vec<Vec<Holding>> = holdings.collect();
        holdings
            .iter()
            .all(|held| !held.is_empty())
            .then_some(Member {
                node: x,
                fact,
                holdings,
            })
    }

    fn holding(&self, key: &KeyRule, node: NodeId, edge: FactId) -> Option<Holding> {
        let (identity, fact) = if !self.graph[node].is_value {
            (Identity::Node(node), self.graph[node].label.get(key.named)?)
        } else if let Some(last) = self.scarce_values(node, self.plenty_for_keys()) {
            let single = last.left.as_single();
            (
                single.map_or(Identity::Unsettled, Identity::Value),
                last.why,
            )
        } else {
            (Identity::Node(node), FactId::GIVEN)
        };
        Some(Holding {
            node,
            identity,
            why: Why(edge, fact),
        })
    }

    /// Why the two agree on every property, if they do.
    fn agreement(&self, a: &Member, b: &Member) -> Option<Vec<FactId>> {
        let mut premises = vec![a.fact, b.fact];
        for (ours, theirs) in a.holdings.iter().zip(&b.holdings) {
            let mut pairs = ours.iter().flat_map(|y| theirs.iter().map(move |z| (y, z)));
            let (y, z) = pairs.find(|(y, z)| y.identity == z.identity && y.is_settled())?;
            premises.extend([y.why.0, y.why.1, z.why.0, z.why.1]);
        }
        Some(premises)
    }
}

/// Pairs of positions, the smaller first, that might agree on the most telling property.
fn possible_matches(members: &[Member]) -> impl Iterator<Item = (usize, usize)> + use<> {
    let buckets_for = |part: usize| {
        let mut buckets: IndexMap<&Identity, Vec<usize>, FxBuildHasher> = IndexMap::default();
        for (position, member) in members.iter().enumerate() {
            (member.holdings[part].iter().filter(|it| it.is_settled()))
                .for_each(|holding| buckets.entry(&holding.identity).or_default().push(position));
        }
        buckets.into_values().collect::<Vec<_>>()
    };
    let parts = 0..members.first().map_or(0, |member| member.holdings.len());
    let buckets = parts
        .map(buckets_for)
        .min_by_key(|buckets| buckets.iter().map(|it| it.len().pow(2)).sum::<usize>())
        .unwrap_or_else(|| vec![(0..members.len()).collect()]);
    buckets.into_iter().flat_map(|mut bucket| {
        bucket.dedup();
        let positions =
            (0..bucket.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        positions.map(move |(earlier, later)| (bucket[earlier], bucket[later]))
    })
}
