//! Entailment as unsatisfiability: what a counterexample to an axiom would look like.
//!
//! Fresh names stand for "some set" or "some element". Nothing else constrains them, so the
//! counterexamples of many questions can share one knowledge base.

use super::concept::Concept;
use super::kb::Atom;
use super::roles::Role;
use super::translate::{Translator, distinct_operands, pairs};
use crate::model::{Axiom, Characteristic, Individual};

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
            _ => unreachable!("axioms about data, and rules, are not admitted"),
        }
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
