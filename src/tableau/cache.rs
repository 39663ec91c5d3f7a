//! Nodes of earlier models, kept to vouch for nodes of later ones.
//!
//! Only a node whose whole subtree is free of individuals is kept: then the subtree is a model
//! of its own, whatever the individuals are like next time.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::Tableau;
use super::graph::{Activity, NodeId, Standing};
use crate::normalize::{Atom, Universal};
use crate::saturation::Witness;

/// Every one is tried before a node is expanded, so only the newest are kept.
const WITNESSES_PER_FILLER: usize = 12;

#[derive(Clone)]
struct Stored {
    label: Box<[Atom]>,
    universals: Box<[Universal]>,
    full: Box<[Universal]>,
    leans: Box<[Universal]>,
}

#[derive(Clone, Default)]
pub struct Cache(FxHashMap<Atom, VecDeque<Stored>>);

impl Cache {
    pub fn witnesses(&self, filler: Atom) -> impl Iterator<Item = Witness<'_>> {
        self.0.get(&filler).into_iter().flatten().map(
            |Stored {
                 label,
                 universals,
                 full,
                 leans,
             }| Witness {
                label,
                universals,
                full,
                leans,
                core: &[],
                riders: None,
                is_reliant: false,
            },
        )
    }
}

impl Tableau<'_> {
    /// Keeps what can be reused of the model just found: of the probe's part, if there is one.
    pub fn remember(&mut self) {
        if !self.kb.tuning.cache {
            return;
        }
        let first = self.probe.map_or(0, NodeId::index);
        let is_free = self.free_of_individuals(first);
        for x in (first..self.graph.size())
            .filter(|index| is_free[index - first])
            .map(NodeId::new)
        {
            let node = &self.graph[x];
            if Some(x) == self.probe
                || node.activity == Activity::Active && node.standing == Standing::Unblocked
            {
                let mut label: Box<[Atom]> = node.label.keys().collect();
                label.sort_unstable();
                let stored = Stored {
                    label,
                    universals: node
                        .universals
                        .iter()
                        .map(|&(universal, _)| universal)
                        .collect(),
                    full: self.full_limits(x).collect(),
                    leans: self.leaning_needs(x).collect(),
                };
                let list = self.cache.0.entry(node.filler).or_default();
                list.truncate(WITNESSES_PER_FILLER - 1);
                list.push_front(stored);
            }
        }
    }

    /// For each node from `first` on, whether it unravels into a tree that touches no root.
    fn free_of_individuals(&self, first: usize) -> Vec<bool> {
        let nodes = || (first..self.graph.size()).map(NodeId::new);
        let is_candidate = |x: NodeId| {
            self.graph[x].is_alive() && (!self.graph[x].is_root() || Some(x) == self.probe)
        };
        let mut is_free: Vec<bool> = nodes().map(is_candidate).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for x in nodes().rev() {
                let node = &self.graph[x];
                let is_still_free = |y: NodeId| y.index() >= first && is_free[y.index() - first];
                let is_tied = is_still_free(x)
                    && match node.standing {
                        Standing::Vouched { is_reliant } => is_reliant,
                        Standing::BlockedBy(y) => !is_still_free(y),
                        Standing::Outside => true,
                        Standing::Unblocked => self.graph.edges(x).any(|edge| {
                            let is_free_child =
                                self.graph[edge.to].parent == Some(x) && is_still_free(edge.to);
                            edge.to != x && Some(edge.to) != node.parent && !is_free_child
                        }),
                    };
                if is_tied {
                    is_free[x.index() - first] = false;
                    changed = true;
                }
            }
        }
        is_free
    }
}
