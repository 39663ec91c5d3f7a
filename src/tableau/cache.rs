//! Nodes of earlier models, kept to vouch for nodes of later ones.
//!
//! Only a node whose whole subtree is free of individuals is kept: then the subtree is a model
//! of its own, whatever the individuals are like next time.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::Tableau;
use super::graph::{Activity, Fingerprint, Node, NodeId, Standing};
use crate::normalize::{Atom, Universal};
use crate::saturation::Witness;

/// Every one is tried before a node is expanded, so only the newest are listed.
const WITNESSES_PER_FILLER: usize = 12;
/// The others are dropped when their labels have this many atoms, which take some tens of MB.
const MOST_ATOMS: usize = 1 << 21;

#[derive(Clone)]
struct Stored {
    /// Of the label that the node had when it first had work to do.
    seed: Fingerprint,
    label: Box<[Atom]>,
    universals: Box<[Universal]>,
    full: Box<[Universal]>,
    leans: Box<[Universal]>,
}

#[derive(Clone, Default)]
pub struct Cache {
    newest: FxHashMap<Atom, VecDeque<Stored>>,
    /// These are found only for a node that starts as they did.
    older: FxHashMap<Fingerprint, Stored>,
    atoms: usize,
}

impl Cache {
    pub fn witnesses(&self, node: &Node) -> impl Iterator<Item = Witness<'_>> {
        let newest = self.newest.get(&node.filler).into_iter().flatten();
        let may_be_older = newest.clone().count() == WITNESSES_PER_FILLER;
        let seed = may_be_older.then(|| Fingerprint::of(node.label.keys()));
        let older = seed.and_then(|seed| self.older.get(&seed));
        older.into_iter().chain(newest).map(|stored| Witness {
            label: &stored.label,
            universals: &stored.universals,
            full: &stored.full,
            leans: &stored.leans,
            core: &[],
            riders: None,
            is_reliant: false,
        })
    }

    fn add(&mut self, filler: Atom, stored: Stored) {
        let list = self.newest.entry(filler).or_default();
        list.push_front(stored);
        if list.len() > WITNESSES_PER_FILLER
            && let Some(oldest) = list.pop_back()
        {
            if self.atoms > MOST_ATOMS {
                (self.older, self.atoms) = Default::default();
            }
            self.atoms += oldest.label.len();
            self.older.insert(oldest.seed, oldest);
        }
    }
}

impl Tableau<'_> {
    /// Whether the probe has a tree that would take a while to make again.
    pub fn is_worth_remembering(&self) -> bool {
        const FEW_NODES: usize = 32;
        (self.probe).is_some_and(|probe| self.graph.size() - probe.index() > FEW_NODES)
    }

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
                    seed: Fingerprint::of(node.label.keys().take(node.seed_size as usize)),
                    label,
                    universals: node
                        .universals
                        .iter()
                        .map(|&(universal, _)| universal)
                        .collect(),
                    full: self.full_limits(x).collect(),
                    leans: self.leaning_needs(x).collect(),
                };
                self.cache.add(node.filler, stored);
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
