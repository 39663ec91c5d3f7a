//! The nodes of recent conflicts make their choices first.
//!
//! Choices are otherwise taken in the order of their arrival. Among many individuals, two that
//! contradict each other can then lie thousands of decisions apart, and every attempt to reconcile
//! them would take all those decisions again. This is the "last conflict" heuristic of Lecoutre,
//! Saïs, Tabary and Vidal, "Reasoning from Last Conflict(s) in Constraint Programming".

use super::Tableau;
use super::graph::NodeId;

/// Every one is looked at before a decision, so only the newest are kept.
const FOCUS_LIMIT: usize = 256;

#[derive(Clone, Default)]
pub struct Focus {
    /// The newest last. A node may be gone, or its id given to another: that only costs a look.
    nodes: Vec<NodeId>,
    /// Whether any of them may have a choice to make.
    is_awake: bool,
}

impl Focus {
    pub fn add(&mut self, mut nodes: Vec<NodeId>) {
        nodes.sort_unstable_by(|a, b| b.cmp(a));
        nodes.dedup();
        self.nodes
            .retain(|old| nodes.binary_search_by(|new| old.cmp(new)).is_err());
        self.nodes.append(&mut nodes);
        self.nodes
            .drain(..self.nodes.len().saturating_sub(FOCUS_LIMIT));
    }

    pub fn wake(&mut self) {
        self.is_awake = !self.nodes.is_empty();
    }

    /// A choice that arises from those in focus belongs with them.
    pub fn follow(&mut self, x: NodeId) {
        if self.is_awake && !self.nodes.contains(&x) {
            self.add(vec![x]);
        }
    }
}

impl Tableau<'_> {
    /// A node in focus that has a choice to make now.
    pub(super) fn next_in_focus(&mut self) -> Option<NodeId> {
        if self.focus.is_awake {
            for position in (0..self.focus.nodes.len()).rev() {
                let x = self.focus.nodes[position];
                if x.index() < self.graph.size()
                    && !self.graph[x].dilemmas.waiting().is_empty()
                    && self.may_work(x)
                {
                    return Some(x);
                }
            }
        }
        self.focus.is_awake = false;
        None
    }
}
