//! Data values: each node's set of possible values, and enough different values to go round.

use indexmap::IndexSet;

use super::Tableau;
use super::graph::{Change, Dilemma, Narrowing, NodeId};
use super::trail::{Clash, FactId, Step, Why};
use crate::datatypes::{ValueSet, can_differ};
use crate::normalize::{Atom, Restriction, Rule, pairs};

impl Tableau<'_> {
    /// ```text
    ///  x ∈ S    x ∈ T        x ∈ ∅
    ///  ──────────────        ─────
    ///     x ∈ S ∩ T            ⊥
    /// ```
    pub(super) fn narrow_values(&mut self, x: NodeId, allowed: &ValueSet, fact: FactId) -> Step {
        let (left, why) = match self.graph[x].values.last() {
            None => (allowed.clone(), fact),
            Some(last) => {
                let common = last.left.intersect(allowed);
                if common.is_empty() {
                    return Err(Clash(Why(self.reason_against(x, allowed), fact)));
                }
                if last.left.size_up_to(2) == 1 {
                    return Ok(());
                }
                let earlier = if allowed.size_up_to(2) == 1 {
                    FactId::GIVEN
                } else {
                    last.why
                };
                (common, self.trail.both(earlier, fact))
            }
        };
        self.note_single_value(x, &left, why);
        let by = allowed.clone();
        self.push_narrowing(
            x,
            Narrowing {
                by,
                fact,
                left,
                why,
            },
        );
        Ok(())
    }

    /// From here on, this fact is the reason for the node's one value.
    pub(super) fn fix_value(&mut self, x: NodeId, single: &ValueSet, fact: FactId) -> Step {
        let last = self.graph[x].values.last();
        if last.is_some_and(|last| last.left.intersect(single).is_empty()) {
            return Err(Clash(Why(self.reason_against(x, single), fact)));
        }
        let (by, left) = (single.clone(), single.clone());
        self.push_narrowing(
            x,
            Narrowing {
                by,
                fact,
                left,
                why: fact,
            },
        );
        Ok(())
    }

    fn push_narrowing(&mut self, x: NodeId, narrowing: Narrowing) {
        self.graph.change(x, Change::Values).values.push(narrowing);
        self.recount_values(x);
    }

    /// Why the node has none of these values: one of its sets if that is enough, or else all.
    fn reason_against(&self, x: NodeId, values: &ValueSet) -> FactId {
        let narrowings = &self.graph[x].values;
        let alone = narrowings
            .iter()
            .find(|it| it.by.intersect(values).is_empty());
        let all = narrowings.last().map(|last| last.why);
        alone.map(|it| it.fact).or(all).unwrap_or_default()
    }

    /// Has the owners of a value node look at it again, if it must differ from any other.
    pub(super) fn recount_values(&mut self, x: NodeId) {
        let is_constrained = self.is_constrained(x);
        for position in 0..self.graph[x].edges.len() {
            let owner = self.graph[x].edges[position].to;
            if is_constrained {
                self.add_dilemma_once(owner, Dilemma::Values, FactId::GIVEN);
            }
            if self.graph[owner].is_counting() {
                self.crowd(owner);
            }
        }
    }

    pub(super) fn is_constrained(&self, x: NodeId) -> bool {
        let node = &self.graph[x];
        !node.marks.entries().is_empty()
            || node
                .edges
                .iter()
                .any(|edge| self.kb.roles.has_disjoint(edge.role))
    }

    /// The node's values, if there are fewer than this many.
    pub(super) fn scarce_values(&self, x: NodeId, plenty: u64) -> Option<&Narrowing> {
        self.graph[x]
            .values
            .last()
            .filter(|last| last.left.size_up_to(plenty) < plenty)
    }

    /// Why two value nodes can have no value in common, if they cannot.
    pub(super) fn share_no_value(&self, x: NodeId, y: NodeId) -> Option<Why> {
        let (first, second) = (self.graph[x].values.last()?, self.graph[y].values.last()?);
        let common = first.left.intersect(&second.left);
        common.is_empty().then_some(Why(first.why, second.why))
    }

    /// Why the atom leaves the node no value, if it does.
    pub(super) fn leaves_no_value(&self, x: NodeId, atom: Atom) -> Option<FactId> {
        let last = self.graph[x].values.last()?;
        let against = self
            .sets_of(atom)
            .find(|it| last.left.intersect(it).is_empty())?;
        Some(self.reason_against(x, against))
    }

    pub(super) fn sets_of(&self, atom: Atom) -> impl Iterator<Item = &ValueSet> {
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

    /// Checks that the owner's values can differ where they must. A node with more values than the
    /// graph has nodes always can.
    pub(super) fn check_values(&mut self, owner: NodeId) -> Step {
        let plenty = self.graph.size() as u64;
        let is_variable = |y: NodeId| {
            self.graph[y].is_alive()
                && self.is_constrained(y)
                && self.scarce_values(y, plenty).is_some()
        };
        let edges = self.graph.edges(owner).filter(|edge| is_variable(edge.to));
        let mut variables = IndexSet::new();
        let edges: Vec<_> = edges
            .map(|edge| (variables.insert_full(edge.to).0, edge))
            .collect();
        let (mut apart, mut premises) = (Vec::new(), Vec::new());
        for ((i, first), (j, second)) in pairs(&edges).filter(|(a, b)| a.0 != b.0) {
            let are_disjoint = self.kb.roles.are_disjoint(first.role, second.role);
            let by_role = are_disjoint.then_some(Why(first.fact, second.fact));
            if let Some(why) = by_role.or_else(|| self.marked_apart(first.to, second.to)) {
                apart.push((i, j));
                premises.extend([why.0, why.1]);
            }
        }
        let narrowest = variables
            .iter()
            .filter_map(|&y| self.graph[y].values.last());
        let (sets, facts): (Vec<_>, Vec<_>) = narrowest.map(|it| (it.left.clone(), it.why)).unzip();
        // If it was stopped, the search ends before this verdict is used.
        if apart.is_empty() || can_differ(&sets, &apart, self.control).unwrap_or(true) {
            return Ok(());
        }
        premises.extend(facts);
        Err(Clash(self.trail.all_distinct(premises).into()))
    }
}
