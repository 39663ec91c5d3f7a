//! The individuals that a key may merge.
//!
//! Two blocks can agree on a property only if a chain of shared values or neighbours joins them.
//! That holds unless some member can get a value or a named neighbour that is not asserted: such a
//! property is taken to tell no two members apart.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::contexts::ContextId;
use super::labels::Label;
use super::partition::Partition;
use super::upper::Upper;
use super::values::value_of;
use super::workspace::value_sets;
use super::{Halt, Problem};
use crate::datatypes::ValueSet;
use crate::normalize::{IndividualId, KeyPart, KeyRule, Role};

/// A value with this many to choose from can differ from all others.
const PLENTY: u64 = 1 << 31;

pub fn roles(key: &KeyRule) -> impl Iterator<Item = Option<Role>> {
    key.parts.iter().map(|part| match part {
        KeyPart::Edge(role) => Some(*role),
        KeyPart::Path(_) => None,
    })
}

impl Upper<'_> {
    pub fn apply_key(&mut self, key: &KeyRule) -> Result<(), Halt> {
        let (individuals, spread) = (self.problem.assertions.individuals(), &self.spread);
        let mut has_member = vec![false; self.certain.len()];
        for it in individuals.clone() {
            has_member[self.blocks.find(it.index())] |=
                spread.contexts.labels.has(spread.label(it), key.member);
        }
        let members: Vec<_> = individuals
            .filter(|it| has_member[self.blocks.find(it.index())])
            .collect();
        // For each property that tells members apart, the part that each of them is in.
        let mut parts: Vec<Vec<u32>> = Vec::new();
        for role in roles(key).flatten() {
            if self.is_asserted(role, &members) {
                parts.push(self.split_by(role, &members)?);
            }
        }
        let signature = |member: usize| parts.iter().map(move |part| part[member]);
        let mut order = Vec::from_iter(0..members.len());
        order.sort_unstable_by(|&a, &b| signature(a).cmp(signature(b)));
        for pair in order.windows(2) {
            if signature(pair[0]).eq(signature(pair[1])) {
                self.unite(members[pair[0]], members[pair[1]]);
            }
        }
        Ok(())
    }

    /// Whether the members can share no value or neighbour along the role but asserted ones.
    fn is_asserted(&self, role: Role, members: &[IndividualId]) -> bool {
        let Problem { kb, families, .. } = self.problem;
        let (contexts, first_sample) = (&self.spread.contexts, self.problem.first_sample);
        let leads = |made: Role| families.may_imply(kb, made, role);
        let is_unshared = |id: ContextId| {
            let own = contexts.labels[contexts[id].label].iter();
            let sets =
                (own.filter(|&&atom| atom < first_sample)).flat_map(|&it| value_sets(kb, it));
            let values = sets.fold(ValueSet::all(), |so_far, set| so_far.intersect(set));
            contexts[id].nominals == Label::EMPTY && values.size_up_to(PLENTY) == PLENTY
        };
        let context = |member: &IndividualId| self.spread.context[member.index()];
        let successors: FxHashSet<ContextId> = (FxHashSet::from_iter(members.iter().map(context))
            .iter())
        .flat_map(|&id| &contexts[id].successors)
        .filter(|(wanted, _)| wanted.filler < first_sample && leads(wanted.role))
        .map(|&(_, id)| id)
        .collect();
        let points_back = |&id: &ContextId| contexts[id].roles.iter().any(|it| leads(it.inverse()));
        successors.into_iter().all(is_unshared)
            && !contexts.merging.iter().any(points_back)
            && !families.loops.iter().copied().any(leads)
    }

    fn split_by(&mut self, role: Role, members: &[IndividualId]) -> Result<Vec<u32>, Halt> {
        let Problem { kb, families, .. } = self.problem;
        let leads = |made: Role| families.may_imply(kb, made, role);
        // Two values with one hash are taken to agree, which errs on the safe side.
        let mut holdings: Vec<(u64, usize)> = Vec::with_capacity(members.len());
        for &member in members {
            self.problem.control.check()?;
            let block = self.blocks.find(member.index());
            for edge in self.spread.edges(member).iter().filter(|it| leads(it.role)) {
                holdings.push((self.blocks.find(edge.to.index()) as u64, block));
            }
            for &(made, literal) in &self.problem.assertions.values[member.index()] {
                if leads(made) {
                    let value = value_of(self.problem.terms, literal)?;
                    holdings.push((FxBuildHasher.hash_one(value), block));
                }
            }
        }
        holdings.sort_unstable();
        let mut parts = Partition::discrete(self.certain.len());
        for pair in holdings.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
            parts.unite(pair[0].1, pair[1].1);
        }
        let part = |it: &IndividualId| parts.find(self.blocks.find(it.index())) as u32;
        Ok(members.iter().map(part).collect())
    }
}
