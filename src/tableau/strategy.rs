//! The order in which nodes are worked on.
//!
//! A search starts breadth first, with successors before choices, so that a choice knows all that
//! is certain and its own consequences are seen at once. But a tree can be exponentially wide
//! before its first clash, or before the nodes that would block most of it. So a search that has
//! made many nodes turns to depth first, with choices before successors, and options that need no
//! successor before those that do. The two take turns, each turn with more nodes than the last.

use super::Tableau;
use super::agenda::Priority;
use super::graph::{Graph, NodeId};
use crate::normalize::IndividualId;

/// How many times the nodes of the last turn the next one may make.
const GROWTH: usize = 4;
/// The first turn has this many more for each node that the graph starts with.
const NODES_PER_NODE: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Strategy {
    pub is_depth_first: bool,
    /// The individual that is tested next.
    pub tested: Option<IndividualId>,
}

impl Strategy {
    pub fn to_expand(self, graph: &Graph, x: NodeId) -> Priority {
        match self.is_depth_first {
            true => self.to_choose(graph, x),
            false => Priority::default(),
        }
    }

    /// A test undoes every decision after the first that it contradicts. So choices are made the
    /// later, the more leading bits the number of their individual shares with that of the one to be
    /// tested. Testing n individuals in order then takes each decision log n times, not n times.
    pub fn to_choose(self, graph: &Graph, x: NodeId) -> Priority {
        let distance = self
            .tested
            .map_or(0, |it| graph[x].root.index() ^ it.index());
        let newness = if self.is_depth_first {
            x
        } else {
            NodeId::default()
        };
        Priority(usize::BITS - distance.leading_zeros(), newness)
    }
}

impl Tableau<'_> {
    pub(super) fn queue_to_expand(&mut self, x: NodeId) {
        self.to_expand
            .push(x, self.strategy.to_expand(&self.graph, x));
    }

    pub(super) fn queue_to_choose(&mut self, x: NodeId) {
        self.to_choose
            .push(x, self.strategy.to_choose(&self.graph, x));
    }

    pub(super) fn adopt(&mut self, strategy: Strategy) {
        if std::mem::replace(&mut self.strategy, strategy) != strategy {
            self.to_expand
                .reprioritise(|x| strategy.to_expand(&self.graph, x));
            self.to_choose
                .reprioritise(|x| strategy.to_choose(&self.graph, x));
        }
    }

    pub(super) fn prepare_for(&mut self, tested: Option<IndividualId>) {
        let tested = tested.filter(|_| self.kb.tuning.tested_last);
        self.adopt(Strategy {
            tested,
            ..self.strategy
        });
    }

    /// The node whose needs come before any choice.
    pub(super) fn next_to_expand(&mut self) -> Option<NodeId> {
        let x = self.to_expand.front()?;
        let (strategy, graph) = (self.strategy, &self.graph);
        let comes_first = |y| strategy.to_choose(graph, y) >= strategy.to_expand(graph, x);
        let must_wait = strategy.is_depth_first && self.to_choose.front().is_some_and(comes_first);
        (!must_wait).then_some(x)
    }

    /// The size of the graph that ends the first turn of a search.
    pub(super) fn first_turn(&self) -> usize {
        let present = self.graph.size().saturating_mul(1 + NODES_PER_NODE);
        let tuning = &self.kb.tuning;
        match tuning.nodes_per_turn {
            0 => 0,
            nodes => nodes.saturating_add(present),
        }
    }

    /// Starts the last assumption again, in the other order. Gives the size that ends this turn.
    pub(super) fn take_turns(&mut self) -> usize {
        let next = self.graph.size().saturating_mul(GROWTH);
        if let Some(&checkpoint) = self.placed.last() {
            self.backtrack(checkpoint);
        }
        self.adopt(Strategy {
            is_depth_first: !self.strategy.is_depth_first,
            ..self.strategy
        });
        next
    }
}
