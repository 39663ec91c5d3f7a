//! Counting data values: the regions into which some sets cut them.
//!
//! All that the label of a value node says holds of every value that is left to it. So a proxy
//! can stand for any of those, and for as many as there are.

use super::problem::Problem;
use crate::datatypes::{Value, ValueSet};
use crate::normalize::{Condition, Effect, Role};
use crate::tableau::Tableau;
use crate::tableau::graph::NodeId;
use crate::tableau::trail::{Fact, FactId, Why};

/// Values that are in the same sets.
pub struct Region {
    pub values: ValueSet,
    /// For each set.
    pub is_in: Vec<bool>,
    /// `None` if it has more than could be needed.
    pub capacity: Option<u64>,
}

impl Tableau<'_> {
    /// So many values are enough, whatever the others are.
    fn plenty(&self, problem: &Problem) -> u64 {
        let needed = problem.needs.iter().map(|(need, _)| need.count);
        let demand = needed.fold(problem.neighbours.len() as u64 + 1, u64::saturating_add);
        let mut roles = problem.needs.iter().map(|(need, _)| need.role);
        if roles.any(|role| self.keys.reads(role)) {
            demand.saturating_mul(self.graph.size() as u64)
        } else {
            demand
        }
    }

    /// The values of a node, unless they are plenty.
    pub(super) fn few_values(&self, problem: &Problem, y: NodeId) -> Option<&ValueSet> {
        self.graph[y].values.last()?;
        Some(&self.scarce_values(y, self.plenty(problem))?.left)
    }

    pub(super) fn single_value(&self, y: NodeId) -> Option<(Value, FactId)> {
        let last = self.graph[y].values.last()?;
        Some((last.left.as_single()?, last.why))
    }

    /// The largest first, and without the values that these nodes are known to be.
    pub(super) fn regions(
        &self,
        problem: &Problem,
        sets: &[ValueSet],
        taken: &[NodeId],
    ) -> Vec<Region> {
        let taken = taken.iter().filter_map(|&y| Some(self.single_value(y)?.0));
        let mut parts = vec![(taken.collect::<ValueSet>().complement(), Vec::new())];
        for set in sets.iter().take_while(|_| self.control.check().is_ok()) {
            let (outside, mut split) = (set.complement(), Vec::new());
            for (values, is_in) in &mut parts {
                let inside = values.intersect(set);
                if inside.is_empty() {
                    is_in.push(false);
                    continue;
                }
                let rest = values.intersect(&outside);
                if !rest.is_empty() {
                    split.push((rest, [&is_in[..], &[false]].concat()));
                }
                *values = inside;
                is_in.push(true);
            }
            parts.append(&mut split);
        }
        let plenty = self.plenty(problem);
        let region = |(values, mut is_in): (ValueSet, Vec<bool>)| {
            is_in.resize(sets.len(), false);
            Region {
                capacity: Some(values.size_up_to(plenty)).filter(|&size| size < plenty),
                values,
                is_in,
            }
        };
        let mut regions: Vec<Region> = parts.into_iter().map(region).collect();
        regions.sort_by_key(|it| std::cmp::Reverse(it.capacity.unwrap_or(u64::MAX)));
        regions
    }

    /// The program takes any two neighbours for two elements. True if it merged some.
    pub(super) fn merge_equal_values(&mut self, problem: &Problem) -> bool {
        let known = |&y: &NodeId| self.single_value(y).map(|(value, fact)| (value, y, fact));
        let mut values: Vec<_> = problem.neighbours.iter().filter_map(known).collect();
        values.sort_unstable();
        let equal = values.windows(2).filter(|pair| pair[0].0 == pair[1].0);
        let mut has_merged = false;
        for ((_, y, first), (_, z, second)) in equal.flat_map(|pair| pair.first().zip(pair.last()))
        {
            self.trail.push(Fact::Same(*y, *z), Why(*first, *second));
            has_merged = true;
        }
        has_merged
    }

    /// Not if a neighbour may or may not be one of the values that are counted, or if keys or rules
    /// have to see each of those.
    pub(super) fn can_count_values(&self, problem: &Problem) -> bool {
        let x = problem.owner;
        let is_few = |y: NodeId| self.few_values(problem, y).is_some();
        let is_read = |y: NodeId| {
            let mut edges = self.graph.between(x, y);
            edges.any(|(role, _)| self.keys.reads(role) || self.rules_read(role))
        };
        let mut proxies = problem.proxies.iter().map(|proxy| proxy.node);
        (problem.neighbours.iter()).all(|&y| !is_few(y) || self.single_value(y).is_some())
            && (x.index() >= self.individuals || !proxies.any(|y| is_few(y) && is_read(y)))
    }

    fn rules_read(&self, role: Role) -> bool {
        let is_above = |other: Role| self.kb.roles.is_sub(role, other);
        self.kb.safe_rules.plans.iter().any(|rule| {
            (rule.body.iter()).any(|it| matches!(*it, Condition::Data(_, r, _) if is_above(r)))
                || (rule.head.iter()).any(|it| matches!(*it, Effect::Data(_, r, _) if is_above(r)))
        })
    }
}
