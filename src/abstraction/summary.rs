//! The summary: the open individuals with the edges among them, and one individual for each label
//! of the others.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::labels::{Label, Labels};
use super::values::{has_value, value_of};
use super::{Abstraction, Halt};
use crate::control::Control;
use crate::model::{Iri, LiteralId, Terms};
use crate::normalize::{Assertions, Atom, IndividualId, Kb, Mark, Role, Rule};

pub struct Summary {
    pub labels: Labels,
    /// The lower bound of each individual.
    pub certain: Vec<Label>,
    pub is_open: Vec<bool>,
    pub may_merge: Vec<bool>,
    /// No atom from this one on is asserted: each individual gets its own values instead.
    pub first_sample: Atom,
}

impl Summary {
    pub fn add_to(
        &self,
        kb: &mut Kb,
        assertions: Assertions,
        terms: &Terms,
        control: &Control,
    ) -> Result<Abstraction, Halt> {
        let mentioned = kb.abox.names.len();
        let mut open: FxHashMap<IndividualId, IndividualId> = FxHashMap::default();
        let mut alike: FxHashMap<(Label, bool), (Option<Iri>, Vec<Iri>)> = FxHashMap::default();
        let mut values = Values::default();
        for individual in assertions.individuals() {
            control.check()?;
            let index = individual.index();
            let (label, name) = (self.certain[index], assertions.names[index]);
            if !self.is_open[index] {
                match alike.entry((label, name.is_some())) {
                    Entry::Vacant(first) => _ = first.insert((name, Vec::new())),
                    Entry::Occupied(others) => {
                        others.into_mut().1.extend(name);
                        continue;
                    }
                }
            }
            let id = match index < mentioned {
                true => individual,
                false => kb.add_individual(name),
            };
            open.extend(self.is_open[index].then_some((individual, id)));
            let own = kb.nominal(id).unwrap_or(Atom::TOP);
            let is_told =
                |&&atom: &&Atom| ![Atom::TOP, own].contains(&atom) && atom < self.first_sample;
            let atoms = self.labels[label].iter().filter(is_told);
            kb.abox.types.extend(atoms.map(|&atom| (id, atom)));
            for &(role, literal) in &assertions.values[index] {
                let atom = values.atom(kb, role, literal, terms)?;
                kb.abox.types.push((id, atom));
            }
        }
        for from in assertions
            .individuals()
            .filter(|it| self.is_open[it.index()])
        {
            let forward = |role: Role| role < role.inverse();
            for edge in assertions.edges[from.index()]
                .iter()
                .filter(|it| forward(it.role))
            {
                (kb.abox.edges).extend(open.get(&edge.to).map(|&to| (open[&from], edge.role, to)));
            }
        }
        for row in 0..assertions.different.rows() {
            let members = assertions.different[row].iter();
            set_apart(
                kb,
                &Vec::from_iter(members.filter_map(|it| open.get(it).copied())),
            );
        }
        let named = alike
            .into_values()
            .filter_map(|(name, copies)| Some((name?, copies)));
        let merging = assertions
            .individuals()
            .filter(|it| self.may_merge[it.index()]);
        let has_properties = kb.wanted.object_roles.len() + kb.wanted.data_roles.len() > 0;
        Ok(Abstraction {
            copies: named.collect(),
            merging: merging.map(|it| (it, open[&it])).collect(),
            assertions: if has_properties {
                assertions
            } else {
                Assertions::default()
            },
            first_value: Some(self.first_sample),
        })
    }
}

#[derive(Default)]
struct Values {
    fillers: FxHashMap<LiteralId, Atom>,
    owners: FxHashMap<(Role, LiteralId), Atom>,
}

impl Values {
    fn atom(
        &mut self,
        kb: &mut Kb,
        role: Role,
        literal: LiteralId,
        terms: &Terms,
    ) -> Result<Atom, Halt> {
        let filler = match self.fillers.entry(literal) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(fresh) => *fresh.insert(kb.add_value(value_of(terms, literal)?)),
        };
        if !kb.wanted.data_roles.is_empty() {
            kb.wanted.literals.insert(filler, literal);
        }
        Ok(*(self.owners.entry((role, literal))).or_insert_with(|| has_value(kb, role, filler)))
    }
}

fn set_apart(kb: &mut Kb, individuals: &[IndividualId]) {
    if individuals.len() > 1 {
        let group = kb.add_group();
        for (&individual, member) in individuals.iter().zip(0..) {
            let atom = kb.add_atom(&[Rule::Mark(Mark { group, member })]);
            kb.abox.types.push((individual, atom));
        }
    }
}
