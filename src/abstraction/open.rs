//! Which individuals the tableau has to see with their edges.

use rustc_hash::FxHashSet;

use super::labels::Label;
use super::upper::Upper;
use super::{Halt, Problem, keys};
use crate::normalize::{Automaton, Edge, IndividualId, Role};

impl Upper<'_> {
    /// For each individual, whether an axiom mentions it, it may be merged, or one of its edges is
    /// not idle.
    pub fn open_individuals(&mut self) -> Result<Vec<bool>, Halt> {
        let Problem {
            kb,
            assertions,
            families,
            ..
        } = self.problem;
        let roles = || (0..kb.roles.count()).map(Role::new);
        let is_disjoint: Vec<_> = roles().map(|it| families.may_be_disjoint(kb, it)).collect();
        let requested = kb.wanted.object_roles.iter().copied();
        let read = requested.chain(kb.keys.iter().flat_map(keys::roles));
        let read: Vec<Role> = read.flatten().flat_map(|it| [it, it.inverse()]).collect();
        let is_read = |role| read.iter().any(|&sup| families.may_imply(kb, role, sup));
        let is_read: Vec<_> = roles().map(is_read).collect();

        let mut is_open = self.may_merge.clone();
        is_open[..kb.abox.names.len()].fill(true);
        (self.spread.tight.iter()).for_each(|(from, _)| is_open[from.index()] = true);
        let mut disjoint: Vec<Edge> = Vec::new();
        for from in assertions.individuals() {
            self.problem.control.check()?;
            let (label, may_merge) = (self.spread.label(from), self.may_merge[from.index()]);
            let is_exact = label == self.certain[from.index()];
            let gains_edges = may_merge || from.index() < kb.abox.names.len();
            let mut keep =
                |to: IndividualId| (is_open[from.index()], is_open[to.index()]) = (true, true);
            disjoint.clear();
            for edge in self.spread.edges(from) {
                let role = edge.role.index();
                if edge.to == from
                    || gains_edges && is_disjoint[role]
                    || may_merge && is_read[role]
                    || !is_exact && self.may_tell(label, edge)
                {
                    keep(edge.to);
                }
                disjoint.extend(is_disjoint[role].then_some(edge));
            }
            disjoint.sort_unstable();
            disjoint.dedup();
            for parallel in disjoint.chunk_by(|a, b| a.to == b.to) {
                let clashes = |a: &Edge| {
                    parallel
                        .iter()
                        .any(|b| kb.roles.are_disjoint(a.role, b.role))
                };
                if parallel.iter().any(clashes) {
                    keep(parallel[0].to);
                }
            }
        }
        Ok(is_open)
    }

    /// Whether an element with the label pushes anything along the edge that is not known there.
    fn may_tell(&mut self, label: Label, edge: &Edge) -> bool {
        let contexts = &mut self.spread.contexts;
        let pushed = contexts.pushed(label, edge.role);
        !(contexts.labels).is_subset(pushed, self.certain[edge.to.index()])
    }

    /// Whether every path between individuals that the automaton accepts is made of asserted edges,
    /// between which it may go from an individual to one that is the same.
    /// A path that enters a tree has to leave it by the same edge, or by way of a nominal.
    pub fn has_only_asserted_paths(&self, automaton: &Automaton) -> bool {
        let Problem { kb, families, .. } = self.problem;
        let is_step =
            |role| (automaton.transitions.iter()).any(|it| families.may_imply(kb, role, it.role));
        let is_step: Vec<_> = (0..kb.roles.count()).map(Role::new).map(is_step).collect();
        let ways = |role: Role| [role, role.inverse()].map(|it| is_step[it.index()]);
        let is_used = |role: Role| ways(role) != [false; 2];
        let is_detour =
            |role: Role, has_nominal| ways(role) == [true; 2] || has_nominal && is_used(role);
        let is_plain = |from: IndividualId| {
            let mut edges = self.spread.edges(from).iter();
            edges.all(|edge| !is_used(edge.role) || self.spread.roles(from, edge).len() == 1)
        };
        !families.loops.iter().copied().any(is_used)
            && !self.spread.contexts.iter().any(|context| {
                (context.roles.iter())
                    .any(|&role| is_detour(role, context.nominals != Label::EMPTY))
            })
            && FxHashSet::from_iter(self.spread.tight.iter().map(|it| it.0))
                .into_iter()
                .all(is_plain)
    }
}
