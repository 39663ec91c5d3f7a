//! Making two nodes one.

use super::Tableau;
use super::graph::{Change, Life, NodeId};
use super::trail::{Clash, Fact, FactId, Step, Why};
use crate::normalize::{Atom, IndividualId};

impl Tableau<'_> {
    /// The node that this one was merged into, with the merges that led there.
    pub(super) fn representative(&mut self, mut x: NodeId) -> (NodeId, FactId) {
        let mut why = FactId::GIVEN;
        while let Life::Merged(into, fact) = self.graph[x].life {
            (x, why) = (into, self.trail.both(why, fact));
        }
        (x, why)
    }

    /// The root that stands for an individual, and the fact that it has the individual's nominal.
    pub(super) fn root_of(&self, individual: IndividualId, nominal: Atom) -> (NodeId, FactId) {
        let mut root = NodeId::new(individual.index());
        while let Life::Merged(into, _) = self.graph[root].life {
            root = into;
        }
        (
            root,
            self.graph[root].label.get(nominal).unwrap_or_default(),
        )
    }

    /// A root outlives a tree node, and an older node a newer one. That keeps the trees trees.
    pub(super) fn merge(&mut self, x: NodeId, y: NodeId, same: FactId) -> Step {
        let ((x, x_merges), (y, y_merges)) = (self.representative(x), self.representative(y));
        if x == y || !self.graph[x].is_alive() || !self.graph[y].is_alive() {
            return Ok(());
        }
        let same = self.trail.all([same, x_merges, y_merges]);
        if let Some(&differ) = self.graph.differ.get(&(x.min(y), x.max(y))) {
            return Err(Clash(Why(same, differ)));
        }
        let rank = |node: NodeId| (!self.graph[node].is_root(), node);
        let (into, from) = if rank(x) < rank(y) { (x, y) } else { (y, x) };
        if let Some(parent) = self.graph[from].parent {
            self.graph.touch(parent);
            if self.graph[from].is_proxy() && !self.graph[into].is_root() {
                self.give_up_counting(parent);
                return Ok(());
            }
            // A root that is newer than a proxy was made because of it, and is no pool.
            if self.graph[from].is_proxy() && into < from {
                return Err(Clash(Why(same, self.unnamed(from, into))));
            }
        }
        self.remove(from, Life::Merged(into, same));
        for (mark, fact) in self.graph[from].all_marks().collect::<Vec<_>>() {
            let copy = self.trail.push(Fact::Marked(into), Why(fact, same));
            self.add_mark(into, mark, copy)?;
        }
        for position in 0..self.graph[from].label.entries().len() {
            let (atom, fact) = self.graph[from].label.entries()[position];
            self.add_atom(into, atom, Why(fact, same))?;
        }
        for position in 0..self.graph[from].lacks.entries().len() {
            let (atom, fact) = self.graph[from].lacks.entries()[position];
            self.deny(into, atom, Why(fact, same))?;
        }
        for position in 0..self.graph[from].values.len() {
            let narrowing = self.graph[from].values[position].clone();
            let fact = self.trail.both(narrowing.fact, same);
            self.narrow_values(into, &narrowing.by, fact)?;
        }
        for position in 0..self.graph[from].differs.len() {
            let other = self.graph[from].differs[position];
            if self.graph[other].is_alive() {
                self.set_apart(
                    into,
                    other,
                    Why(self.graph.differ[&(from.min(other), from.max(other))], same),
                );
            }
        }
        for position in 0..self.graph[from].edges.len() {
            let edge = self.graph[from].edges[position];
            let to = if edge.to == from { into } else { edge.to };
            if self.graph[to].is_alive() {
                self.add_edge(into, edge.role, to, Why(edge.fact, same));
                self.crowd(to);
            }
        }
        Ok(())
    }

    pub(super) fn set_apart(&mut self, x: NodeId, y: NodeId, why: Why) -> FactId {
        let pair = (x.min(y), x.max(y));
        self.graph.differ.get(&pair).copied().unwrap_or_else(|| {
            let fact = self.trail.push(Fact::Differ(x, y), why);
            self.graph.differ.insert(pair, fact);
            self.graph[x].differs.push(y);
            self.graph[y].differs.push(x);
            fact
        })
    }

    fn kill(&mut self, x: NodeId, how: Life) {
        self.graph.change(x, Change::Died).life = how;
        self.graph.touch(x);
    }

    /// Takes the node out with its subtree. A node that it is merged into makes its own
    /// successors, because handing these over could go on for ever.
    pub(super) fn remove(&mut self, top: NodeId, how: Life) {
        self.kill(top, how);
        let mut pending = vec![top];
        while let Some(x) = pending.pop() {
            for position in 0..self.graph[x].edges.len() {
                let child = self.graph[x].edges[position].to;
                if self.graph[child].parent == Some(x) && self.graph[child].is_alive() {
                    self.kill(child, Life::Pruned);
                    pending.push(child);
                }
            }
        }
    }

    /// Two marks that keep the nodes apart.
    pub(super) fn marked_apart(&self, x: NodeId, y: NodeId) -> Option<Why> {
        let size = |node: NodeId| self.graph[node].marks.entries().len();
        let (few, many) = if size(x) < size(y) { (x, y) } else { (y, x) };
        self.graph[few]
            .all_marks()
            .find_map(|(mark, fact)| Some(Why(fact, self.graph[many].excludes(mark)?)))
    }

    /// An atom that the first node is known to lack and the second has.
    pub(super) fn lacks_atom_of(&self, x: NodeId, y: NodeId) -> Option<Why> {
        let mut denied = self.graph[x].lacks.entries().iter();
        denied.find_map(|&(atom, lacks)| Some(Why(lacks, self.graph[y].label.get(atom)?)))
    }

    /// Why the nodes cannot be merged, if that is known.
    pub(super) fn known_apart(&self, x: NodeId, y: NodeId) -> Option<Why> {
        let learned = self.graph.differ.get(&(x.min(y), x.max(y)));
        learned
            .map(|&fact| fact.into())
            .or_else(|| self.marked_apart(x, y))
            .or_else(|| self.share_no_value(x, y))
    }
}
