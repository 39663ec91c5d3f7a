//! What debug builds assert of the graph and of its undo log.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::Tableau;
use super::graph::{Life, NodeId};
use super::trail::{Fact, FactId};

/// The checks read the whole graph at each decision, which only a short trail can afford.
const LONGEST_CHECKED: usize = 2000;

/// A hash of all that a backtrack has to restore.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digest(u64);

impl Tableau<'_> {
    /// At a checkpoint. `None` if nothing is checked.
    pub(super) fn digest(&self) -> Option<Digest> {
        if !cfg!(debug_assertions) || self.trail.entries.len() > LONGEST_CHECKED {
            return None;
        }
        let (graph, mut hasher) = (&self.graph, FxHasher::default());
        for x in (0..graph.size()).map(NodeId::new) {
            let (node, counting) = (&graph[x], graph[x].counting());
            let sizes = [
                node.label.entries().len(),
                node.lacks.entries().len(),
                node.marks.entries().len(),
                node.edges.len(),
                node.differs.len(),
                node.universals.len(),
                node.limits.len(),
                node.needs.all.len(),
                node.needs.done,
                node.dilemmas.all.len(),
                node.dilemmas.done,
                node.values.len(),
                counting.needs.len(),
                counting.proxies.len(),
                counting.exclusions.len(),
            ];
            (sizes, node.life, node.activity, counting.is_given_up).hash(&mut hasher);
        }
        let active: usize = graph.active.values().map(Vec::len).sum();
        let holders: usize = graph.holders.values().map(Vec::len).sum();
        (graph.differ.len(), active, holders, graph.log.len()).hash(&mut hasher);
        Some(Digest(hasher.finish()))
    }

    /// For a graph in which every fact has been applied.
    pub(super) fn assert_invariants(&self) {
        if !cfg!(debug_assertions) || self.trail.entries.len() > LONGEST_CHECKED {
            return;
        }
        for (position, entry) in self.trail.entries.iter().enumerate().skip(1) {
            let newest = entry.why.0.max(entry.why.1);
            assert!(
                newest.index() < position,
                "a fact is older than its premise"
            );
            let level = entry.depth.decision.max(entry.depth.assumption);
            assert!(
                level as usize <= self.checkpoints.len(),
                "a fact has outlived its decision"
            );
        }
        (0..self.graph.size()).for_each(|index| self.assert_node(NodeId::new(index)));
    }

    fn assert_node(&self, x: NodeId) {
        let (graph, node) = (&self.graph, &self.graph[x]);
        let says = |id: FactId, fact| self.trail[id].fact == fact;
        for &(atom, id) in node.label.entries() {
            assert!(
                says(id, Fact::Has(x, atom)),
                "a label differs from the trail"
            );
            assert!(!node.lacks.has(atom), "a clash was overlooked");
        }
        let mut denials = node.lacks.entries().iter();
        assert!(denials.all(|&(atom, id)| says(id, Fact::Lacks(x, atom))));
        let is_listed = |&y: &NodeId| graph.differ.contains_key(&(x.min(y), x.max(y)));
        assert!(node.differs.iter().all(is_listed));
        if let Life::Merged(into, _) = node.life {
            assert!(
                into < x || graph[into].is_root(),
                "a merge leads down a tree"
            );
        }
        if let Some(parent) = node.parent {
            assert!(parent < x, "a child is older than its parent");
            assert!(
                graph[parent].is_alive() || !node.is_alive(),
                "a child has outlived its parent"
            );
        }
        for edge in &node.edges {
            let (y, other) = (edge.to, &graph[edge.to]);
            assert!(
                says(edge.fact, Fact::Edge(x, edge.role, y))
                    || says(edge.fact, Fact::Edge(y, edge.role.inverse(), x))
            );
            let mut back = other.edges.iter();
            assert!(
                back.any(|it| it.to == x && it.fact == edge.fact),
                "an edge has one end"
            );
            let keeps_trees = x == y
                || node.is_root()
                || other.is_root()
                || node.parent == Some(y)
                || other.parent == Some(x);
            assert!(
                keeps_trees || !node.is_alive() || !other.is_alive(),
                "an edge crosses a tree"
            );
        }
    }
}
