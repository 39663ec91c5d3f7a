//! Keys: named members of a class that agree on every property of the key are the same.
//!
//! ```text
//!  a, b ∈ C, both named    for each property p: p(a, v) and p(b, v), v named or a data value
//!  ─────────────────────────────────────────────────────────────────────────────────────────
//!                                         a = b
//! ```
//! Two data nodes with a few values each may or may not agree. That is a decision.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Tableau;
use super::graph::{Change, NodeId};
use super::trail::{Fact, FactId, Step, Why};
use crate::datatypes::Value;
use crate::normalize::{KeyPart, KeyRule};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Identity {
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

struct Member {
    node: NodeId,
    fact: FactId,
    /// For each property of the key.
    holdings: Vec<Vec<Holding>>,
}

enum Agreement {
    Certain(Vec<FactId>),
    Possible(NodeId, NodeId),
}

impl Tableau<'_> {
    /// True if it merged or decided something.
    pub(super) fn apply_keys(&mut self) -> Step<bool> {
        for key in &self.kb.keys {
            let members: Vec<_> = (0..self.individuals)
                .filter_map(|index| self.member(key, NodeId::new(index)))
                .collect();
            let (mut has_merged, mut undecided) = (false, None);
            let mut is_merged = vec![false; members.len()];
            for (earlier, later) in possible_matches(&members) {
                if self.control.check().is_err() {
                    return Ok(true);
                }
                if is_merged[later] {
                    continue;
                }
                let (a, b) = (&members[earlier], &members[later]);
                match self.agreement(a, b) {
                    Some(Agreement::Certain(premises)) => {
                        let why = self.trail.all(premises).into();
                        self.trail.push(Fact::Same(a.node, b.node), why);
                        (has_merged, is_merged[later]) = (true, true);
                    }
                    Some(Agreement::Possible(y, z)) => {
                        _ = undecided.get_or_insert(Fact::Apart(y, z))
                    }
                    None => {}
                }
            }
            if has_merged {
                return Ok(true);
            }
            if let Some(apart) = undecided {
                return self.decide(apart).map(|()| true);
            }
        }
        Ok(false)
    }

    pub(super) fn keep_apart(&mut self, y: NodeId, z: NodeId, fact: FactId) {
        for (one, other) in [(y, z), (z, y)] {
            self.graph
                .change(one, Change::Apart)
                .apart
                .push((other, fact));
            self.recount_values(one);
        }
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
        } else if let Some((values, fact)) = self.scarce_values(node, self.graph.size() as u64) {
            (
                values
                    .as_single()
                    .map_or(Identity::Unsettled, Identity::Value),
                *fact,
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

    /// `None` if the two can be told apart as things stand.
    fn agreement(&self, a: &Member, b: &Member) -> Option<Agreement> {
        let (mut premises, mut undecided) = (vec![a.fact, b.fact], None);
        for (ours, theirs) in a.holdings.iter().zip(&b.holdings) {
            let mut pairs = ours.iter().flat_map(|y| theirs.iter().map(move |z| (y, z)));
            let certain = pairs.clone().find_map(|(y, z)| {
                let is_same = y.node == z.node
                    || y.identity == z.identity && y.identity != Identity::Unsettled;
                let tied = self
                    .graph
                    .tied
                    .get(&(y.node.min(z.node), y.node.max(z.node)))
                    .copied();
                Some([
                    is_same.then_some(FactId::GIVEN).or(tied)?,
                    y.why.0,
                    y.why.1,
                    z.why.0,
                    z.why.1,
                ])
            });
            match certain {
                Some(facts) => premises.extend(facts),
                None => undecided = Some(pairs.find(|&(y, z)| self.may_agree(y, z))?),
            }
        }
        Some(undecided.map_or(Agreement::Certain(premises), |(y, z)| {
            Agreement::Possible(y.node, z.node)
        }))
    }

    fn may_agree(&self, y: &Holding, z: &Holding) -> bool {
        ![y, z]
            .iter()
            .any(|holding| matches!(holding.identity, Identity::Node(_)))
            && !self.graph[y.node]
                .apart
                .iter()
                .any(|&(other, _)| other == z.node)
            && self.share_no_value(y.node, z.node).is_none()
    }
}

/// Pairs of positions, the smaller first, that might agree on the most telling property.
fn possible_matches(members: &[Member]) -> impl Iterator<Item = (usize, usize)> + use<> {
    let buckets_for = |part: usize| {
        let mut buckets: IndexMap<&Identity, Vec<usize>, FxBuildHasher> = IndexMap::default();
        for (position, member) in members.iter().enumerate() {
            member.holdings[part]
                .iter()
                .for_each(|holding| buckets.entry(&holding.identity).or_default().push(position));
        }
        (!buckets.contains_key(&Identity::Unsettled))
            .then(|| buckets.into_values().collect::<Vec<_>>())
    };
    let parts = 0..members.first().map_or(0, |member| member.holdings.len());
    let buckets = parts
        .filter_map(buckets_for)
        .max_by_key(Vec::len)
        .unwrap_or_else(|| vec![(0..members.len()).collect()]);
    buckets.into_iter().flat_map(|mut bucket| {
        bucket.dedup();
        let positions =
            (0..bucket.len()).flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        positions.map(move |(earlier, later)| (bucket[earlier], bucket[later]))
    })
}
