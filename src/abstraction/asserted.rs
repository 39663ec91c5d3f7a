//! The requested property values that follow from the assertions by the role axioms alone.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Abstraction;
use crate::control::{Control, Stopped};
use crate::model::{Iri, LiteralId};
use crate::normalize::{Automaton, Edge, IndividualId, Kb, Role, State};

/// The individuals that are the same as others, in rings: each leads to the next.
pub type Aliases = FxHashMap<IndividualId, IndividualId>;

/// For each role, the positions of the requested ones that it implies.
fn positions(kb: &Kb, requested: &[Option<Role>]) -> Vec<Vec<usize>> {
    let above = |role| {
        let implies =
            move |&it: &usize| requested[it].is_some_and(|sup| kb.roles.is_sub(role, sup));
        (0..requested.len()).filter(implies).collect()
    };
    (0..kb.roles.count()).map(Role::new).map(above).collect()
}

/// Properties are given by their position in the request. Some results come more than once.
impl Abstraction {
    /// The merges that requested paths can pass through, from the hosts in a model of the summary
    /// and whether each is certain. `None` if one is not: then a path may follow by cases.
    pub fn aliases(&self, host: impl Fn(IndividualId) -> (IndividualId, bool)) -> Option<Aliases> {
        let mut aliases = Aliases::default();
        if self.assertions.paths.is_empty() {
            return Some(aliases);
        }
        let mut guests: Vec<_> = self
            .merging
            .iter()
            .map(|&(it, id)| (host(id), it))
            .collect();
        guests.sort_unstable();
        for same in guests
            .chunk_by(|(a, _), (b, _)| a.0 == b.0)
            .filter(|it| it.len() > 1)
        {
            if same.iter().any(|&((_, is_certain), _)| !is_certain) {
                return None;
            }
            let members = same.iter().map(|it| it.1);
            aliases.extend(members.clone().zip(members.cycle().skip(1)));
        }
        Some(aliases)
    }

    pub fn pairs(
        &self,
        kb: &Kb,
        aliases: &Aliases,
        control: &Control,
        mut found: impl FnMut(usize, Iri, Iri),
    ) -> Result<(), Stopped> {
        let (assertions, positions) = (&self.assertions, positions(kb, &kb.wanted.object_roles));
        for start in assertions.individuals() {
            let Some(from) = assertions.names[start.index()] else {
                continue;
            };
            control.check()?;
            let mut found = |position, end: IndividualId| {
                (assertions.names[end.index()].iter()).for_each(|&to| found(position, from, to));
            };
            for edge in &assertions.edges[start.index()] {
                (positions[edge.role.index()].iter())
                    .for_each(|&position| found(position, edge.to));
            }
            for (position, automaton) in &assertions.paths {
                for (end, state) in self.walk(kb, aliases, automaton, start) {
                    if automaton.accepting[state.index()] {
                        found(*position, end);
                    }
                }
            }
        }
        Ok(())
    }

    /// Where paths from the individual lead, and in which states.
    fn walk(
        &self,
        kb: &Kb,
        aliases: &Aliases,
        automaton: &Automaton,
        start: IndividualId,
    ) -> FxHashSet<(IndividualId, State)> {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![(start, State::START)]);
        while let Some((from, state)) = pending.pop() {
            let edges = &self.assertions.edges[from.index()];
            let steps = automaton.leaving(state).iter().flat_map(|step| {
                let is_taken = |edge: &&Edge| kb.roles.is_sub(edge.role, step.role);
                edges.iter().filter(is_taken).map(|edge| (edge.to, step.to))
            });
            let next = steps.chain(aliases.get(&from).map(|&alias| (alias, state)));
            pending.extend(next.filter(|&it| seen.insert(it)));
        }
        seen
    }

    /// Those of the copies. The tableau has the values of the others.
    pub fn values(&self, kb: &Kb, mut found: impl FnMut(usize, Iri, LiteralId)) {
        let positions = positions(kb, &kb.wanted.data_roles);
        let summarised: FxHashSet<Iri> = kb.abox.names.iter().flatten().copied().collect();
        for (index, name) in self.assertions.names.iter().enumerate() {
            if let Some(name) = name.filter(|name| !summarised.contains(name)) {
                for &(role, literal) in &self.assertions.values[index] {
                    (positions[role.index()].iter())
                        .for_each(|&position| found(position, name, literal));
                }
            }
        }
    }

    /// With repeats.
    pub fn literals(&self) -> impl Iterator<Item = LiteralId> {
        let rows = (self.assertions.individuals()).map(|it| &self.assertions.values[it.index()]);
        rows.flatten().map(|&(_, literal)| literal)
    }
}
