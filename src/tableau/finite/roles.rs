//! The roles whose successors have to be among the finder's elements.
//!
//! Each element makes the solver's task harder, and most roles lead to trees that the tableau makes
//! with ease. So a role is left to it, until a search has got stuck in those trees.

use rustc_hash::FxHashMap;

use crate::normalize::Role;
use crate::tableau::Tableau;
use crate::tableau::graph::NodeId;

#[derive(Clone, Default)]
pub struct Roles {
    finite: Vec<Role>,
}

/// One name for a role and its inverse.
pub fn undirected(role: Role) -> Role {
    role.min(role.inverse())
}

impl Roles {
    pub fn finite(&self) -> &[Role] {
        &self.finite
    }

    pub fn is_finite(&self, role: Role) -> bool {
        self.finite.contains(&undirected(role))
    }

    /// True if it was not yet.
    pub fn make_finite(&mut self, role: Role) -> bool {
        let is_new = !self.is_finite(role);
        self.finite.extend(is_new.then_some(undirected(role)));
        is_new
    }

    /// Takes from a tableau that is stuck the role that has led to most of its nodes. False if
    /// there is none.
    pub fn relieve(&mut self, tableau: &Tableau) -> bool {
        let graph = &tableau.graph;
        let (mut tops, mut sizes) = (Vec::new(), FxHashMap::<Role, usize>::default());
        for x in (0..graph.size()).map(NodeId::new) {
            let top = match graph.base(x).filter(|_| !graph[x].is_value) {
                Some(base) if graph.base(base).is_some() => tops[base.index()],
                Some(_) => graph[x].edges.first().map(|it| undirected(it.role)),
                None => None,
            };
            tops.push(top);
            if let Some(role) = top.filter(|&it| !self.is_finite(it)) {
                *sizes.entry(role).or_default() += 1;
            }
        }
        let largest = sizes.into_iter().max_by_key(|&(role, size)| (size, role));
        largest.is_some_and(|(role, _)| self.make_finite(role))
    }
}
