//! Work that waits its turn, in a form that backtracking can restore.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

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

/// Nodes by priority, the highest first, and first come first served among equals.
#[derive(Clone, Debug, Default)]
pub struct PriorityQueue {
    /// All that were pushed on this branch, each with the number of its entry in the heap.
    slots: Vec<(NodeId, u64)>,
    /// An entry whose slot has another number by now is stale.
    heap: BinaryHeap<(Priority, Reverse<u32>, u64)>,
    /// The positions of the slots that were taken off, in order.
    taken: Vec<u32>,
    entries: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Priority(pub u32);

impl PriorityQueue {
    pub fn push(&mut self, node: NodeId, priority: Priority) {
        self.slots.push((node, 0));
        self.enter(self.slots.len() as u32 - 1, priority);
    }

    fn enter(&mut self, position: u32, priority: Priority) {
        self.entries += 1;
        self.slots[position as usize].1 = self.entries;
        self.heap.push((priority, Reverse(position), self.entries));
    }

    pub fn front(&mut self) -> Option<NodeId> {
        loop {
            let &(_, Reverse(position), number) = self.heap.peek()?;
            match self.slots.get(position as usize) {
                Some(&(node, current)) if current == number => return Some(node),
                _ => self.heap.pop(),
            };
        }
    }

    /// Takes off what [`Self::front`] has just given.
    pub fn advance(&mut self) {
        self.taken
            .extend(self.heap.pop().map(|(_, Reverse(position), _)| position));
    }

    pub fn state(&self) -> QueueState {
        QueueState {
            length: self.slots.len(),
            head: self.taken.len(),
        }
    }

    /// Those that come back get their priority anew.
    pub fn restore(&mut self, state: QueueState, priority: impl Fn(NodeId) -> Priority) {
        self.slots.truncate(state.length);
        while let Some(position) = (self.taken.len() > state.head)
            .then(|| self.taken.pop())
            .flatten()
        {
            if let Some(&(node, _)) = self.slots.get(position as usize) {
                self.enter(position, priority(node));
            }
        }
        if self.heap.len() > 4 * self.slots.len() {
            self.reprioritise(priority);
        }
    }

    pub fn reprioritise(&mut self, priority: impl Fn(NodeId) -> Priority) {
        let entries = std::mem::take(&mut self.heap).into_iter();
        let current = entries.filter_map(|(_, position, number)| {
            let &(node, _) = self
                .slots
                .get(position.0 as usize)
                .filter(|it| it.1 == number)?;
            Some((priority(node), position, number))
        });
        self.heap = current.collect();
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
