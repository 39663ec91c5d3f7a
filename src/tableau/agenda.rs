//! Work that waits its turn, in a form that backtracking can restore.

use super::graph::NodeId;

/// Nodes, first come first served.
#[derive(Clone, Debug, Default)]
pub struct Queue {
    nodes: Vec<NodeId>,
    head: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct QueueState {
    length: usize,
    head: usize,
}

impl Queue {
    pub fn push(&mut self, node: NodeId) {
        self.nodes.push(node);
    }

    pub fn front(&self) -> Option<NodeId> {
        self.nodes.get(self.head).copied()
    }

    pub fn advance(&mut self) {
        self.head += 1;
    }

    pub fn state(&self) -> QueueState {
        QueueState {
            length: self.nodes.len(),
            head: self.head,
        }
    }

    pub fn restore(&mut self, state: QueueState) {
        self.nodes.truncate(state.length);
        self.head = state.head;
    }
}

/// A node's tasks of one kind. Those that are done stay in the list.
#[derive(Clone, Debug)]
pub struct Tasks<T> {
    pub all: Vec<T>,
    pub done: usize,
}

impl<T> Default for Tasks<T> {
    fn default() -> Self {
        Self {
            all: Vec::new(),
            done: 0,
        }
    }
}

impl<T: Copy> Tasks<T> {
    pub fn waiting(&self) -> &[T] {
        &self.all[self.done..]
    }

    pub fn clear(&mut self) {
        self.all.clear();
        self.done = 0;
    }
}
