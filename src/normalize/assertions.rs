//! The assertions of a large ABox, kept out of the knowledge base as arrays of integers.
//!
//! Individuals that any other axiom or question mentions are translated as usual, and come first.
//! `abstraction` decides which of the rest the knowledge base gets.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::automaton::Automaton;
use super::concept::Concept;
use super::data::Range;
use super::kb::{Atom, IndividualId};
use super::roles::Role;
use super::table::Table;
use super::translate::{Translator, distinct_operands};
use crate::control::{Control, Stopped};
use crate::datatypes::ValueSet;
use crate::model::{
    Axiom, DataProperty, Datatype, Individual, Iri, LiteralId, ObjectProperty, Signature, id_type,
};

/// An object property assertion, as one of its ends sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    pub to: IndividualId,
    pub role: Role,
}

id_type! {
    /// A position among the distinct concepts that are asserted.
    TypeId
}

/// Tables have a row for each individual.
#[derive(Debug, Default)]
pub struct Assertions {
    pub names: Vec<Option<Iri>>,
    pub(super) types: Table<TypeId>,
    /// The enforcer of each [`TypeId`].
    pub(super) enforcers: Vec<Atom>,
    /// Each is listed at both ends.
    pub edges: Table<Edge>,
    /// Only literals whose value is known.
    pub values: Table<(Role, LiteralId)>,
    /// Sets of pairwise different individuals.
    pub different: Table<IndividualId>,
    /// The value sets of the knowledge base past this many are unions or complements of earlier ones.
    pub value_sets: usize,
    /// The requested object properties that are not simple, by their position in the request.
    pub paths: Vec<(usize, Automaton)>,
}

impl Assertions {
    pub fn individuals(&self) -> impl Iterator<Item = IndividualId> + Clone + use<> {
        (0..self.names.len()).map(IndividualId::new)
    }

    pub fn types(&self, individual: IndividualId) -> impl Iterator<Item = Atom> {
        (self.types[individual.index()].iter()).map(|id| self.enforcers[id.index()])
    }

    pub fn count(&self) -> usize {
        self.types.size() + self.edges.size() / 2 + self.values.size()
    }
}

/// Whether the axiom is of a kind that [`Assertions`] holds.
pub fn is_plain_assertion(axiom: &Axiom) -> bool {
    match axiom {
        Axiom::ClassAssertion(..) => true,
        Axiom::ObjectPropertyAssertion(r, ..) => r.property != ObjectProperty::TOP,
        Axiom::DataPropertyAssertion(p, ..) => *p != DataProperty::TOP,
        Axiom::DifferentIndividuals(list) => {
            let members = distinct_operands(list);
            members.len() > 1 && members[0] != members[1]
        }
        _ => false,
    }
}

impl Translator<'_> {
    /// Takes the plain assertions among the axioms, after all else has been translated. The
    /// concepts are those of the [`TypeId`]s.
    pub fn assertions(
        &mut self,
        axioms: &[&Axiom],
        signature: &Signature,
        control: &Control,
    ) -> Result<(Assertions, Vec<Concept>), Stopped> {
        let (mut classes, mut links, mut data) = (0, 0, 0);
        for axiom in axioms {
            match **axiom {
                Axiom::ClassAssertion(class, _) => {
                    self.concept(class);
                    classes += 1;
                }
                Axiom::ObjectPropertyAssertion(..) => links += 1,
                Axiom::DataPropertyAssertion(..) => data += 1,
                _ => {}
            }
        }
        let mentioned = self.theory.abox.names.len();
        self.name_individuals(signature);

        let mut concepts = IndexSet::<Concept, FxBuildHasher>::default();
        let mut types = Vec::with_capacity(classes);
        let (mut edges, mut values) = (Vec::with_capacity(links), Vec::with_capacity(data));
        let mut different = Table::default();
        let mut known = FxHashMap::default();
        for axiom in axioms.iter().filter(|axiom| is_plain_assertion(axiom)) {
            control.check()?;
            let (individual, concept) = match **axiom {
                Axiom::ClassAssertion(class, a) => (self.individual(a), self.concept(class)),
                Axiom::ObjectPropertyAssertion(r, a, b) => {
                    edges.push((self.individual(a), self.role(r), self.individual(b)));
                    continue;
                }
                Axiom::DataPropertyAssertion(p, a, literal) => match self.data_role(p) {
                    Some(role) if self.has_known_value(literal, &mut known) => {
                        values.push((self.individual(a), role, literal));
                        continue;
                    }
                    _ => (self.individual(a), self.has_unknown_value(p, literal)),
                },
                Axiom::DifferentIndividuals(ref list) => {
                    self.set_apart(list, mentioned, &mut different);
                    continue;
                }
                _ => continue,
            };
            if individual.index() < mentioned {
                self.theory.types.push((individual, concept));
            } else {
                types.push((individual, TypeId::new(concepts.insert_full(concept).0)));
            }
        }

        let names = std::mem::take(&mut self.theory.abox.names);
        self.theory.abox.names = names[..mentioned].to_vec();
        edges.append(&mut self.theory.abox.edges);
        let both_ends = |&(a, role, b): &(IndividualId, Role, IndividualId)| {
            [(a, role, b), (b, role.inverse(), a)]
                .map(|(from, role, to)| (from.index(), Edge { to, role }))
        };
        let rows = names.len();
        let assertions = Assertions {
            names,
            types: Table::group(rows, types.iter().map(|&(a, id)| (a.index(), id))),
            edges: Table::group(rows, edges.iter().flat_map(both_ends)),
            values: Table::group(rows, values.iter().map(|&(a, p, v)| (a.index(), (p, v)))),
            different,
            value_sets: self.theory.value_sets.len(),
            ..Assertions::default()
        };
        Ok((assertions, concepts.into_iter().collect()))
    }

    fn has_known_value(&self, id: LiteralId, known: &mut FxHashMap<Datatype, bool>) -> bool {
        let datatype = self.terms.written(id).datatype;
        *(known.entry(datatype))
            .or_insert_with(|| ValueSet::of_datatype(self.terms, datatype).is_some())
    }

    /// Of a literal that nothing else mentions or asks for, only the datatype matters.
    fn has_unknown_value(&mut self, property: DataProperty, id: LiteralId) -> Concept {
        if self.data.mentions(id) || !self.theory.request.data_roles.is_empty() {
            return self.data_has_value(property, id);
        }
        let datatype = self.datatype(self.terms.written(id).datatype).concept;
        self.data_at_least(1, property, &Range::opaque(datatype))
    }

    /// Rules know that the first `mentioned` individuals differ, as they would in a small ABox.
    fn set_apart(&mut self, list: &[Individual], mentioned: usize, sets: &mut Table<IndividualId>) {
        let members = distinct_operands(list).into_iter();
        let members: Vec<_> = members.map(|a| self.individual(a)).collect();
        let nominals: Vec<_> = (members.iter().filter(|a| a.index() < mentioned))
            .map(|&a| self.concepts().nominal(a))
            .collect();
        if nominals.len() < members.len() {
            sets.push_row(members);
        }
        if nominals.len() > 1 {
            self.theory.disjoint.push(nominals);
        }
    }
}
