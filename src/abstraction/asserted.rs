//! The requested property values that follow from the assertions by the role axioms alone.

use rustc_hash::FxHashSet;

use super::Abstraction;
use crate::control::{Control, Stopped};
use crate::model::{Iri, LiteralId};
use crate::normalize::{Kb, Role, State};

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
    pub fn pairs(
        &self,
        kb: &Kb,
        control: &Control,
        mut found: impl FnMut(usize, Iri, Iri),
    ) -> Result<(), Stopped> {
        let (assertions, positions) = (&self.assertions, positions(kb, &kb.wanted.object_roles));
        let (mut seen, mut pending) = (FxHashSet::default(), Vec::new());
        for start in assertions.individuals() {
            let Some(name) = assertions.names[start.index()] else {
                continue;
            };
            control.check()?;
            for edge in &assertions.edges[start.index()] {
                for &position in &positions[edge.role.index()] {
                    (assertions.names[edge.to.index()].iter())
                        .for_each(|&to| found(position, name, to));
                }
            }
            for (position, automaton) in &assertions.paths {
                pending.push((start, State::START));
                while let Some((from, state)) = pending.pop() {
                    for step in automaton.leaving(state) {
                        for edge in &assertions.edges[from.index()] {
                            if kb.roles.is_sub(edge.role, step.role)
                                && seen.insert((edge.to, step.to))
                            {
                                pending.push((edge.to, step.to));
                            }
                        }
                    }
                }
                for (end, state) in std::mem::take(&mut seen) {
                    if let (Some(to), true) = (
                        assertions.names[end.index()],
                        automaton.accepting[state.index()],
                    ) {
                        found(*position, name, to);
                    }
                }
            }
        }
        Ok(())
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
