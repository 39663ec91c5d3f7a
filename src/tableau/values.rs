//! Data values: each node's set of possible values, and enough different values to go round.

use indexmap::IndexSet;

use super::Tableau;
use super::graph::{Change, Dilemma, NodeId};
use super::trail::{Clash, FactId, Step, Why};
use crate::datatypes::{ValueSet, can_differ};
use crate::normalize::{Atom, Restriction, Rule};

impl Tableau<'_> {
    /// ```text
    ///  x ∈ S    x ∈ T        x ∈ ∅
    ///  ──────────────        ─────
    ///     x ∈ S ∩ T            ⊥
    /// ```
    pub(super) fn narrow_values(&mut self, x: NodeId, allowed: &ValueSet, fact: FactId) -> Step {
        let narrowed = match self.graph[x].values.last() {
            None => (allowed.clone(), fact),
            Some((values, why)) => {
                let common = values.intersect(allowed);
                if common.is_empty() {
                    return Err(Clash(Why(*why, fact)));
                }
                if values.size_up_to(2) == 1 {
                    return Ok(());
                }
                (common, self.trail.both(*why, fact))
            }
        };
        self.graph.change(x, Change::Values).values.push(narrowed);
        self.recount_values(x);
        Ok(())
    }

    /// Has the owners of a value node look at it again, if it must differ from any other.
    pub(super) fn recount_values(&mut self, x: NodeId) {
        let is_constrained = self.is_constrained(x);
        for position in 0..self.graph[x].edges.len() {
            let owner = self.graph[x].edges[position].to;
            if is_constrained {
                self.add_dilemma_once(owner, Dilemma::Values, FactId::GIVEN);
            }
            if self.graph[owner].counting.is_on() {
                self.crowd(owner);
            }
        }
    }

    pub(super) fn is_constrained(&self, x: NodeId) -> bool {
        let node = &self.graph[x];
        !node.marks.entries().is_empty()
            || !node.apart.is_empty()
            || node
                .edges
                .iter()
                .any(|edge| self.kb.roles.has_disjoint(edge.role))
    }

    /// The node's values, if there are fewer than this many.
    pub(super) fn scarce_values(&self, x: NodeId, plenty: u64) -> Option<&(ValueSet, FactId)> {
        self.graph[x]
            .values
            .last()
            .filter(|(values, _)| values.size_up_to(plenty) < plenty)
    }

    /// Why two value nodes can have no value in common, if they cannot.
    pub(super) fn share_no_value(&self, x: NodeId, y: NodeId) -> Option<Why> {
        let ((first, x_fact), (second, y_fact)) =
            (self.graph[x].values.last()?, self.graph[y].values.last()?);
        first
            .intersect(second)
            .is_empty()
            .then_some(Why(*x_fact, *y_fact))
    }

    /// Why the atom leaves the node no value, if it does.
    pub(super) fn leaves_no_value(&self, x: NodeId, atom: Atom) -> Option<FactId> {
        let (values, fact) = self.graph[x].values.last()?;
        self.sets_of(atom)
            .any(|allowed| values.intersect(allowed).is_empty())
            .then_some(*fact)
    }

    fn sets_of(&self, atom: Atom) -> impl Iterator<Item = &ValueSet> {
        self.kb.rules(atom).iter().filter_map(|rule| match rule {
            Rule::Within(set) => Some(self.kb.values(*set)),
            _ => None,
        })
    }

    /// A clash if the values that are evidently allowed are too few, however many are needed.
    pub(super) fn check_supply(&mut self, x: NodeId, need: Restriction, fact: FactId) -> Step {
        let universals = self.graph[x]
            .universals
            .iter()
            .filter(|(all, _)| self.kb.roles.is_sub(need.role, all.role));
        let given = self
            .kb
            .ranges(need.role)
            .iter()
            .chain([&need.filler])
            .map(|&atom| (atom, fact));
        let (atoms, premises): (Vec<Atom>, Vec<FactId>) = given
            .chain(universals.map(|&(all, fact)| (all.filler, fact)))
            .unzip();
        let sets = atoms.iter().flat_map(|&atom| self.sets_of(atom));
        if sets
            .fold(ValueSet::all(), |so_far, set| so_far.intersect(set))
            .size_up_to(need.count)
            < need.count
        {
            return Err(Clash(self.trail.all(premises).into()));
        }
        Ok(())
    }

    /// Checks that the owner's values, and those that keys tie to them, can differ where they
    /// must. A node with more values than the graph has nodes always can.
    pub(super) fn check_values(&mut self, owner: NodeId) -> Step {
        let plenty = self.graph.size() as u64;
        let is_variable = |y: NodeId| {
            self.graph[y].is_alive()
                && self.is_constrained(y)
                && self.scarce_values(y, plenty).is_some()
        };
        let variables_of =
            |owner: NodeId| self.graph.edges(owner).filter(|edge| is_variable(edge.to));
        let mut variables: IndexSet<NodeId> = variables_of(owner).map(|edge| edge.to).collect();
        let mut owners = IndexSet::new();
        let (mut apart, mut premises) = (Vec::new(), Vec::new());
        let mut next = 0;
        while let Some(&y) = variables.get_index(next) {
            for &(z, fact) in self.graph[y].apart.iter().filter(|&&(z, _)| is_variable(z)) {
                apart.push((next, variables.insert_full(z).0));
                premises.push(fact);
            }
            for owner in self
                .graph
                .edges(y)
                .map(|edge| edge.to)
                .filter(|&owner| owners.insert(owner))
            {
                let edges: Vec<_> = variables_of(owner)
                    .map(|edge| (variables.insert_full(edge.to).0, edge))
                    .collect();
                for (position, &(i, first)) in edges.iter().enumerate() {
                    for &(j, second) in edges[..position].iter().filter(|&&(j, _)| j != i) {
                        let by_role = self
                            .kb
                            .roles
                            .are_disjoint(first.role, second.role)
                            .then_some(Why(first.fact, second.fact));
                        if let Some(why) =
                            by_role.or_else(|| self.marked_apart(first.to, second.to))
                        {
                            apart.push((i, j));
                            premises.extend([why.0, why.1]);
                        }
                    }
                }
            }
            next += 1;
        }
        let sets = variables
            .iter()
            .filter_map(|&y| self.graph[y].values.last().cloned());
        let (sets, facts): (Vec<ValueSet>, Vec<FactId>) = sets.unzip();
        // If it was stopped, the search ends before this verdict is used.
        if apart.is_empty() || can_differ(&sets, &apart, self.control).unwrap_or(true) {
            return Ok(());
        }
        premises.extend(facts);
        premises.sort_unstable();
        premises.dedup();
        Err(Clash(self.trail.all(premises).into()))
    }
}
