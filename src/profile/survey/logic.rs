//! The name of the least logic between ALC and SROIQ(D) that has an ontology's constructs.

use crate::model::{
    Axiom, Characteristic, ClassExpr, EntityKind, ExprId, Part, RangeId, Terms, vocabulary,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Counting {
    #[default]
    None,
    Functional,
    Unqualified,
    Qualified,
}

#[derive(Debug, Default)]
pub struct Logic {
    transitivity: bool,
    hierarchy: bool,
    complex_roles: bool,
    nominals: bool,
    inverses: bool,
    counting: Counting,
    data: bool,
}

/// Whether the outermost construct is over an inverse property.
pub fn has_inverse(expression: &ClassExpr) -> bool {
    matches!(expression,
        ClassExpr::Some(r, _)
        | ClassExpr::All(r, _)
        | ClassExpr::HasValue(r, _)
        | ClassExpr::HasSelf(r)
        | ClassExpr::Cardinality(_, _, r, _) if r.inverted)
}

/// Whether an operand of the axiom itself is an inverse property.
pub fn axiom_has_inverse(axiom: &Axiom) -> bool {
    match axiom {
        Axiom::SubObjectPropertyOf(r, s) | Axiom::InverseObjectProperties(r, s) => {
            r.inverted || s.inverted
        }
        Axiom::SubPropertyChainOf(list, r) => list.iter().chain([r]).any(|r| r.inverted),
        Axiom::EquivalentObjectProperties(list) | Axiom::DisjointObjectProperties(list) => {
            list.iter().any(|r| r.inverted)
        }
        Axiom::HasKey(key) => key.object_properties.iter().any(|r| r.inverted),
        Axiom::ObjectPropertyDomain(r, _)
        | Axiom::ObjectPropertyRange(r, _)
        | Axiom::Characteristic(_, r)
        | Axiom::ObjectPropertyAssertion(r, ..)
        | Axiom::NegativeObjectPropertyAssertion(r, ..) => r.inverted,
        _ => false,
    }
}

impl Logic {
    pub fn note(&mut self, terms: &Terms, axiom: &Axiom, parts: &[Part]) {
        self.inverses |= axiom_has_inverse(axiom);
        match axiom {
            Axiom::Rule(_) => return,
            // These say nothing, and editors write them unasked.
            Axiom::SubObjectPropertyOf(_, r)
                if r.property.0 == vocabulary::OWL_TOP_OBJECT_PROPERTY =>
            {
                return;
            }
            Axiom::SubDataPropertyOf(_, p) if p.0 == vocabulary::OWL_TOP_DATA_PROPERTY => {}
            Axiom::SubObjectPropertyOf(..)
            | Axiom::EquivalentObjectProperties(_)
            | Axiom::SubDataPropertyOf(..)
            | Axiom::EquivalentDataProperties(_) => self.hierarchy = true,
            Axiom::SubPropertyChainOf(..) | Axiom::DisjointObjectProperties(_) => {
                self.complex_roles = true;
            }
            Axiom::InverseObjectProperties(..) => self.inverses = true,
            Axiom::FunctionalDataProperty(_) => self.count(Counting::Functional),
            Axiom::Characteristic(characteristic, _) => self.characteristic(*characteristic),
            _ => {}
        }
        for &part in parts {
            match part {
                Part::Expression(id) => self.expression(&terms[id]),
                Part::Entity(entity) => {
                    self.data |=
                        matches!(entity.kind, EntityKind::DataProperty | EntityKind::Datatype);
                    self.complex_roles |= entity.iri == vocabulary::OWL_TOP_OBJECT_PROPERTY;
                }
                _ => {}
            }
        }
    }

    fn count(&mut self, counting: Counting) {
        self.counting = self.counting.max(counting);
    }

    fn characteristic(&mut self, characteristic: Characteristic) {
        match characteristic {
            Characteristic::Functional => self.count(Counting::Functional),
            Characteristic::InverseFunctional => {
                self.count(Counting::Functional);
                self.inverses = true;
            }
            Characteristic::Symmetric => self.inverses = true,
            Characteristic::Transitive => self.transitivity = true,
            Characteristic::Reflexive
            | Characteristic::Irreflexive
            | Characteristic::Asymmetric => {
                self.complex_roles = true;
            }
        }
    }

    fn expression(&mut self, expression: &ClassExpr) {
        self.inverses |= has_inverse(expression);
        match expression {
            ClassExpr::OneOf(_) | ClassExpr::HasValue(..) => self.nominals = true,
            ClassExpr::HasSelf(_) => self.complex_roles = true,
            ClassExpr::Cardinality(.., ExprId::THING)
            | ClassExpr::DataCardinality(.., RangeId::LITERAL) => self.count(Counting::Unqualified),
            ClassExpr::Cardinality(..) | ClassExpr::DataCardinality(..) => {
                self.count(Counting::Qualified);
            }
            _ => {}
        }
    }

    pub fn name(&self) -> String {
        let base = match (self.complex_roles, self.transitivity) {
            (true, _) => "SR",
            (false, true) => "S",
            (false, false) => "ALC",
        };
        let letters = [
            (self.hierarchy && !self.complex_roles, "H"),
            (self.nominals, "O"),
            (self.inverses, "I"),
            (self.counting == Counting::Functional, "F"),
            (self.counting == Counting::Unqualified, "N"),
            (self.counting == Counting::Qualified, "Q"),
            (self.data, "(D)"),
        ];
        let used = letters.into_iter().filter(|letter| letter.0);
        used.fold(base.to_owned(), |name, letter| name + letter.1)
    }
}
