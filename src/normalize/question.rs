//! Entailment as unsatisfiability: what a counterexample to an axiom would look like.
//!
//! Fresh names stand for "some set" or "some element". Nothing else constrains them, so the
//! counterexamples of many questions can share one knowledge base.

use super::concept::Concept;
use super::data::Range;
use super::kb::Atom;
use super::key::KeyAxiom;
use super::roles::Role;
use super::translate::{Translator, distinct_operands, pairs};
use crate::model::{
    Axiom, Characteristic, DataProperty, EntityKind, Individual, Iri, ObjectProperty, RangeId,
    Signature,
};

pub fn own_properties(signature: &Signature, kind: EntityKind) -> Vec<Iri> {
    signature
        .iris(kind)
        .filter(|iri| !kind.top_and_bottom().contains(iri))
        .collect()
}

impl Translator<'_> {
    /// Concepts that are all unsatisfiable exactly if the axiom is entailed.
    pub fn counterexamples(&mut self, axiom: &Axiom) -> Vec<Concept> {
        match axiom {
            Axiom::Declaration(_) | Axiom::Annotation(_) => Vec::new(),
            &Axiom::SubClassOf(sub, sup) => {
                let parts = [self.concept(sub), !self.concept(sup)];
                vec![self.concepts().and(parts)]
            }
            Axiom::EquivalentClasses(list) => {
                let members = self.concept_list(list);
                self.differences(&members)
            }
            Axiom::DisjointClasses(list) => {
                let members = self.concept_list(&distinct_operands(list));
                self.overlaps(&members)
            }
            Axiom::DisjointUnion(class, list) => {
                let sides = [self.class(*class), self.union(list)];
                let mut found = self.differences(&sides);
                found.extend(self.counterexamples(&Axiom::DisjointClasses(list.clone())));
                found
            }
            &Axiom::SubObjectPropertyOf(sub, sup) => {
                let (sub, sup) = (self.role(sub), self.role(sup));
                vec![self.path_without(&[sub], sup)]
            }
            Axiom::SubPropertyChainOf(steps, sup) => {
                let (steps, sup) = (self.roles(steps), self.role(*sup));
                vec![self.path_without(&steps, sup)]
            }
            Axiom::EquivalentObjectProperties(list) => {
                let roles = self.roles(list);
                ring(&roles)
                    .map(|(r, s)| self.path_without(&[r], s))
                    .collect()
            }
            &Axiom::InverseObjectProperties(r, s) => {
                self.counterexamples(&Axiom::EquivalentObjectProperties([r, s.inverse()].into()))
            }
            Axiom::DisjointObjectProperties(list) => {
                let roles = self.roles(&distinct_operands(list));
                pairs(&roles)
                    .map(|(r, s)| self.related_by_both(r, s))
                    .collect()
            }
            &Axiom::ObjectPropertyDomain(r, c) => {
                self.counterexamples(&Axiom::ObjectPropertyRange(r.inverse(), c))
            }
            &Axiom::ObjectPropertyRange(r, c) => {
                let (role, outside) = (self.role(r), !self.concept(c));
                vec![self.concepts().some(role, outside)]
            }
            &Axiom::Characteristic(characteristic, r) => {
                let role = self.role(r);
                vec![self.breach(characteristic, role)]
            }
            Axiom::SameIndividual(list) => {
                let members: Vec<_> = list.iter().map(|&a| self.nominal(a)).collect();
                self.differences(&members)
            }
            Axiom::DifferentIndividuals(list) => {
                let members: Vec<_> = distinct_operands(list)
                    .iter()
                    .map(|&a| self.nominal(a))
                    .collect();
                self.overlaps(&members)
            }
            &Axiom::ClassAssertion(c, a) => {
                let concept = self.concept(c);
                self.outside(a, concept)
            }
            &Axiom::ObjectPropertyAssertion(r, a, b) => {
                let related = self.has_value(r, b);
                self.outside(a, related)
            }
            &Axiom::NegativeObjectPropertyAssertion(r, a, b) => {
                let related = self.has_value(r, b);
                self.outside(a, !related)
            }
            _ => self.data_counterexamples(axiom),
        }
    }

    fn data_counterexamples(&mut self, axiom: &Axiom) -> Vec<Concept> {
        match axiom {
            &Axiom::SubDataPropertyOf(sub, sup) => vec![self.value_without(sub, sup)],
            Axiom::EquivalentDataProperties(list) => {
                ring(list).map(|(p, q)| self.value_without(p, q)).collect()
            }
            Axiom::DisjointDataProperties(list) => {
                let shared_by = |(p, q)| {
                    let both = self.fresh_data_role();
                    self.data_roles(&[p, q])
                        .into_iter()
                        .for_each(|role| self.theory.roles.include(both, role));
                    self.concepts().some(both, Concept::TOP)
                };
                pairs(&distinct_operands(list)).map(shared_by).collect()
            }
            &Axiom::DataPropertyDomain(p, c) => {
                let parts = [self.data_some(p, RangeId::LITERAL), !self.concept(c)];
                vec![self.concepts().and(parts)]
            }
            &Axiom::DataPropertyRange(p, range) => vec![!self.data_all(p, range)],
            &Axiom::FunctionalDataProperty(p) => vec![self.two_values(p)],
            &Axiom::DatatypeDefinition(datatype, range) => {
                let (sides, any) = (
                    [
                        self.datatype(datatype).concept,
                        self.data_range(range).concept,
                    ],
                    self.fresh_data_role(),
                );
                self.differences(&sides)
                    .into_iter()
                    .map(|values| self.concepts().some(any, values))
                    .collect()
            }
            &Axiom::DataPropertyAssertion(p, a, value) => {
                let related = self.data_has_value(p, value);
                self.outside(a, related)
            }
            &Axiom::NegativeDataPropertyAssertion(p, a, value) => {
                let related = self.data_has_value(p, value);
                self.outside(a, !related)
            }
            Axiom::HasKey(key) => {
                let key = self.key(key);
                vec![self.lookalikes(&key)]
            }
            _ => unreachable!("a rule is no question"),
        }
    }

    /// `r ⊑ s` exactly if `∃r.F ⊑ ∃s.F` for a fresh `F`. Since `F` is not empty, a proxy is
    /// equivalent to `TOP` exactly if its property is equivalent to the top one.
    pub fn define_proxies(&mut self, kind: EntityKind, properties: &[Iri]) {
        let is_data = kind == EntityKind::DataProperty;
        let some_set = if is_data {
            self.fresh_values()
        } else {
            self.fresh_set()
        };
        if !is_data {
            let member = self.fresh_individual(None);
            self.theory.types.push((member, some_set));
        }
        for (&iri, index) in properties.iter().zip(2..) {
            let meaning = if is_data {
                self.data_at_least(1, DataProperty(iri), &Range::opaque(some_set))
            } else {
                let role = self.role(ObjectProperty(iri).into());
                self.concepts().some(role, some_set)
            };
            self.theory
                .equivalences
                .push((Concept::class(Atom::new(index)), meaning));
        }
        self.theory.classes = [&kind.top_and_bottom(), properties].concat();
    }

    fn value_without(&mut self, sub: DataProperty, sup: DataProperty) -> Concept {
        let values = Range::opaque(self.fresh_values());
        let parts = [
            self.data_at_least(1, sub, &values),
            !self.data_at_least(1, sup, &values),
        ];
        self.concepts().and(parts)
    }

    /// One of two different named members of the class that agree on all of the key.
    fn lookalikes(&mut self, key: &KeyAxiom) -> Concept {
        // Any name will do: it is never shown.
        let name = Some(Iri::default());
        let mut shared = vec![key.class];
        for &role in &key.roles {
            let is_data = self.concepts().data_roles.contains(&role);
            let value = self.fresh_individual(name.filter(|_| !is_data));
            let value = self.concepts().nominal(value);
            shared.push(self.concepts().some(role, value));
        }
        let (a, b, link) = (
            self.fresh_individual(name),
            self.fresh_individual(name),
            self.theory.roles.fresh(),
        );
        let concepts = self.concepts();
        let (a, b, shared) = (
            concepts.nominal(a),
            concepts.nominal(b),
            concepts.and(shared),
        );
        let other = concepts.and([b, !a, shared]);
        let has_other = concepts.some(link, other);
        concepts.and([a, shared, has_other])
    }

    fn fresh_set(&mut self) -> Concept {
        let atom = Atom::new(self.theory.atoms);
        self.theory.atoms += 1;
        self.concepts().name(atom)
    }

    fn outside(&mut self, individual: Individual, concept: Concept) -> Vec<Concept> {
        let nominal = self.nominal(individual);
        vec![self.concepts().and([nominal, !concept])]
    }

    fn differences(&mut self, members: &[Concept]) -> Vec<Concept> {
        ring(members)
            .map(|(c, d)| self.concepts().and([c, !d]))
            .collect()
    }

    fn overlaps(&mut self, members: &[Concept]) -> Vec<Concept> {
        pairs(members)
            .map(|(c, d)| self.concepts().and([c, d]))
            .collect()
    }

    /// The start of a path to an element that the role does not lead to.
    fn path_without(&mut self, steps: &[Role], role: Role) -> Concept {
        let end = self.fresh_set();
        let concepts = self.concepts();
        let path = steps
            .iter()
            .rev()
            .fold(end, |rest, &step| concepts.some(step, rest));
        let unrelated = concepts.all(role, !end);
        concepts.and([path, unrelated])
    }

    fn related_by_both(&mut self, r: Role, s: Role) -> Concept {
        let both = self.theory.roles.fresh();
        self.theory.roles.include(both, r);
        self.theory.roles.include(both, s);
        self.concepts().some(both, Concept::TOP)
    }

    fn breach(&mut self, characteristic: Characteristic, role: Role) -> Concept {
        match characteristic {
            Characteristic::Functional => self.concepts().at_least(2, role, Concept::TOP),
            Characteristic::InverseFunctional => {
                self.breach(Characteristic::Functional, role.inverse())
            }
            Characteristic::Reflexive => self.path_without(&[], role),
            Characteristic::Irreflexive => self.concepts().has_self(role),
            Characteristic::Symmetric => self.path_without(&[role], role.inverse()),
            Characteristic::Asymmetric => self.related_by_both(role, role.inverse()),
            Characteristic::Transitive => self.path_without(&[role, role], role),
        }
    }
}

/// Each item with the next, and the last with the first.
fn ring<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    items
        .iter()
        .copied()
        .zip(items.iter().copied().cycle().skip(1))
}
