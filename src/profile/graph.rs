//! Directed graphs over dense indices: components and cycles, without recursion.

use std::collections::VecDeque;

const UNSEEN: usize = usize::MAX;

/// Adjacency lists in one buffer. Successors are sorted, so nothing depends on edge order.
#[derive(Debug)]
pub struct Graph {
    starts: Vec<usize>,
    targets: Vec<usize>,
}

impl Graph {
    pub fn new(nodes: usize, mut edges: Vec<(usize, usize)>) -> Self {
        edges.sort_unstable();
        edges.dedup();
        let mut starts = vec![0; nodes + 1];
        for &(from, _) in &edges {
            starts[from + 1] += 1;
        }
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let targets = edges.into_iter().map(|(_, to)| to).collect();
        Self { starts, targets }
    }

    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn successors(&self, node: usize) -> &[usize] {
        &self.targets[self.starts[node]..self.starts[node + 1]]
    }

    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        (0..self.node_count())
            .flat_map(|from| self.successors(from).iter().map(move |&to| (from, to)))
    }

    /// For each node, the least node of its strongly connected component (Tarjan's algorithm).
    pub fn components(&self) -> Vec<usize> {
        let mut component = vec![UNSEEN; self.node_count()];
        // For a node on `open`: the least position there that it is known to reach.
        let mut low = vec![UNSEEN; self.node_count()];
        let mut open = Vec::new();
        let mut path = Vec::new();
        for root in 0..self.node_count() {
            let mut next = (low[root] == UNSEEN).then_some(root);
            loop {
                if let Some(node) = next.take() {
                    low[node] = open.len();
                    path.push((node, open.len(), self.successors(node)));
                    open.push(node);
                }
                let Some((node, position, rest)) = path.last_mut() else {
                    break;
                };
                match rest.split_first() {
                    Some((&to, _)) if low[to] == UNSEEN => next = Some(to),
                    Some((&to, others)) => {
                        if component[to] == UNSEEN {
                            low[*node] = low[*node].min(low[to]);
                        }
                        *rest = others;
                    }
                    None => {
                        if low[*node] == *position {
                            let members = &open[*position..];
                            let least = members.iter().fold(*node, |a, &b| a.min(b));
                            members.iter().for_each(|&member| component[member] = least);
                            open.truncate(*position);
                        }
                        path.pop();
                    }
                }
            }
        }
        component
    }

    /// Breadth-first search. For each node that the sources reach, the node it was reached
    /// from; a source is reached from itself.
    pub fn reach(&self, sources: impl IntoIterator<Item = usize>) -> Vec<Option<usize>> {
        let mut from = vec![None; self.node_count()];
        let mut queue: VecDeque<_> = sources.into_iter().collect();
        queue.iter().for_each(|&node| from[node] = Some(node));
        while let Some(node) = queue.pop_front() {
            for &to in self.successors(node) {
                if from[to].is_none() {
                    from[to] = Some(node);
                    queue.push_back(to);
                }
            }
        }
        from
    }

    /// The nodes of some cycle in the direction of its edges, the first one repeated at the end.
    pub fn cycle(&self) -> Option<Vec<usize>> {
        let component = self.components();
        let (from, to) = self.edges().find(|&(a, b)| component[a] == component[b])?;
        let mut cycle: Vec<_> = trace(&self.reach([to]), from).collect();
        cycle.push(from);
        cycle.reverse();
        Some(cycle)
    }
}

/// The way back from a node to its source in the result of [`Graph::reach`].
pub fn trace(reached: &[Option<usize>], node: usize) -> impl Iterator<Item = usize> + '_ {
    std::iter::successors(Some(node), |&at| reached[at].filter(|&from| from != at))
}
