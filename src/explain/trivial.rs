//! What an expression or an axiom comes to when some names are made empty, or universal.
//!
//! This is the grammar of syntactic locality (Cuenca Grau, Horrocks, Kazakov, Sattler: "Modular
//! Reuse of Ontologies"). A `true` holds in every such interpretation; a `false` says nothing.

use crate::datatypes::Value;
use crate::model::{
    Axiom, Bound, Characteristic, Class, ClassExpr, DataProperty, Entity, EntityKind, ExprId, Iri,
    ObjectProperty, PropertyExpr, RangeId, Terms,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Empty,
    Full,
}

use Extent::{Empty, Full};

impl Extent {
    pub fn opposite(self) -> Self {
        match self {
            Empty => Full,
            Full => Empty,
        }
    }
}

/// Reads each class and property for which `is_replaced` holds as having the given extent. It asks
/// about as few names as it can, so the answer stands until one of those changes.
pub struct Replacement<'a, F> {
    pub terms: &'a Terms,
    pub extent: Extent,
    pub is_replaced: F,
}

impl<F: FnMut(Entity) -> bool> Replacement<'_, F> {
    fn name(&mut self, kind: EntityKind, iri: Iri, built_in: [Iri; 2], extent: Extent) -> bool {
        if built_in.contains(&iri) {
            return iri == built_in[extent as usize];
        }
        extent == self.extent && (self.is_replaced)(Entity { kind, iri })
    }

    pub fn named_class(&mut self, class: Class, extent: Extent) -> bool {
        let built_in = [Class::NOTHING.0, Class::THING.0];
        self.name(EntityKind::Class, class.0, built_in, extent)
    }

    pub fn role(&mut self, role: PropertyExpr, extent: Extent) -> bool {
        let (iri, built_in) = (
            role.property.0,
            [ObjectProperty::BOTTOM.0, ObjectProperty::TOP.0],
        );
        self.name(EntityKind::ObjectProperty, iri, built_in, extent)
    }

    pub fn data(&mut self, property: DataProperty, extent: Extent) -> bool {
        let built_in = [DataProperty::BOTTOM.0, DataProperty::TOP.0];
        self.name(EntityKind::DataProperty, property.0, built_in, extent)
    }

    pub fn class(&mut self, class: ExprId, extent: Extent) -> bool {
        match self.terms[class] {
            ClassExpr::Class(class) => self.named_class(class, extent),
            ClassExpr::And(ref parts) => self.junction(parts, Empty, extent),
            ClassExpr::Or(ref parts) => self.junction(parts, Full, extent),
            ClassExpr::Not(inner) => self.class(inner, extent.opposite()),
            ClassExpr::OneOf(ref members) => members.is_empty() && extent == Empty,
            ClassExpr::HasValue(r, _) | ClassExpr::HasSelf(r) => self.role(r, extent),
            ClassExpr::Some(r, c) => self.at_least(1, r, c, extent),
            ClassExpr::All(r, c) => match extent {
                Full => self.class(c, Full) || self.role(r, Empty),
                Empty => self.role(r, Full) && self.class(c, Empty),
            },
            ClassExpr::Cardinality(bound, count, r, c) => {
                bounded(bound, count, extent, |n, e| self.at_least(n, r, c, e))
            }
            ClassExpr::DataHasValue(p, _) => extent == Empty && self.data(p, Empty),
            ClassExpr::DataSome(p, range) => self.values(1, p, range, extent),
            ClassExpr::DataAll(p, range) => {
                extent == Full && (range == RangeId::LITERAL || self.data(p, Empty))
            }
            ClassExpr::DataCardinality(bound, count, p, range) => {
                bounded(bound, count, extent, |n, e| self.values(n, p, range, e))
            }
        }
    }

    /// One part with the `absorbing` extent settles the whole.
    fn junction(&mut self, parts: &[ExprId], absorbing: Extent, extent: Extent) -> bool {
        if extent == absorbing {
            parts.iter().any(|&part| self.class(part, extent))
        } else {
            parts.iter().all(|&part| self.class(part, extent))
        }
    }

    fn at_least(&mut self, count: u64, r: PropertyExpr, c: ExprId, extent: Extent) -> bool {
        match extent {
            Empty => count > 0 && (self.class(c, Empty) || self.role(r, Empty)),
            // The domain may have only one element.
            Full => count == 0 || count == 1 && self.role(r, Full) && self.class(c, Full),
        }
    }

    fn values(&mut self, count: u64, p: DataProperty, range: RangeId, extent: Extent) -> bool {
        match extent {
            Empty => count > 0 && self.data(p, Empty),
            Full => count == 0 || range == RangeId::LITERAL && self.data(p, Full),
        }
    }

    fn alike<T: Copy>(&mut self, list: &[T], is: fn(&mut Self, T, Extent) -> bool) -> bool {
        let mut all_are = |extent| list.iter().all(|&member| is(self, member, extent));
        all_are(Empty) || all_are(Full)
    }

    fn apart<T: Copy>(&mut self, list: &[T], is: fn(&mut Self, T, Extent) -> bool) -> bool {
        let mut inhabited = list.iter().filter(|&&member| !is(self, member, Empty));
        inhabited.nth(1).is_none()
    }

    /// Whether the axiom is *local*: true whatever the other names mean.
    pub fn satisfies(&mut self, axiom: &Axiom) -> bool {
        match *axiom {
            Axiom::Declaration(_) | Axiom::Annotation(_) => true,
            Axiom::SubClassOf(sub, sup) => self.class(sub, Empty) || self.class(sup, Full),
            Axiom::EquivalentClasses(ref list) => self.alike(list, Self::class),
            Axiom::DisjointClasses(ref list) => self.apart(list, Self::class),
            Axiom::DisjointUnion(class, ref list) => {
                let mut both_are = |e| self.named_class(class, e) && self.junction(list, Full, e);
                (both_are(Empty) || both_are(Full)) && self.apart(list, Self::class)
            }
            Axiom::SubObjectPropertyOf(sub, sup) => self.role(sub, Empty) || self.role(sup, Full),
            Axiom::SubPropertyChainOf(ref chain, sup) => {
                chain.iter().any(|&step| self.role(step, Empty)) || self.role(sup, Full)
            }
            Axiom::EquivalentObjectProperties(ref list) => self.alike(list, Self::role),
            Axiom::InverseObjectProperties(r, s) => self.alike(&[r, s], Self::role),
            Axiom::DisjointObjectProperties(ref list) => self.apart(list, Self::role),
            Axiom::ObjectPropertyDomain(r, c) | Axiom::ObjectPropertyRange(r, c) => {
                self.role(r, Empty) || self.class(c, Full)
            }
            Axiom::Characteristic(characteristic, r) => match characteristic {
                Characteristic::Reflexive => self.role(r, Full),
                Characteristic::Symmetric | Characteristic::Transitive => {
                    self.alike(&[r], Self::role)
                }
                _ => self.role(r, Empty),
            },
            Axiom::SubDataPropertyOf(sub, sup) => self.data(sub, Empty) || self.data(sup, Full),
            Axiom::EquivalentDataProperties(ref list) => self.alike(list, Self::data),
            Axiom::DisjointDataProperties(ref list) => self.apart(list, Self::data),
            Axiom::DataPropertyDomain(p, c) => self.data(p, Empty) || self.class(c, Full),
            Axiom::DataPropertyRange(p, range) => range == RangeId::LITERAL || self.data(p, Empty),
            Axiom::FunctionalDataProperty(p) | Axiom::NegativeDataPropertyAssertion(p, ..) => {
                self.data(p, Empty)
            }
            // Nothing above depends on what a datatype means, so it can mean its definition.
            Axiom::DatatypeDefinition(datatype, _) => (self.is_replaced)(Entity {
                kind: EntityKind::Datatype,
                iri: datatype.0,
            }),
            Axiom::HasKey(ref key) => {
                self.class(key.class, Empty)
                    || key.object_properties.iter().any(|&r| self.role(r, Empty))
                    || key.data_properties.iter().any(|&p| self.data(p, Empty))
            }
            Axiom::ClassAssertion(c, _) => self.class(c, Full),
            Axiom::ObjectPropertyAssertion(r, ..) => self.role(r, Full),
            Axiom::NegativeObjectPropertyAssertion(r, ..) => self.role(r, Empty),
            // An ill-typed literal is no value of any property, however large.
            Axiom::DataPropertyAssertion(p, _, value) => {
                self.data(p, Full) && Value::of(self.terms, value).is_ok()
            }
            Axiom::SameIndividual(_) | Axiom::DifferentIndividuals(_) | Axiom::Rule(_) => false,
        }
    }
}

/// Whether a cardinality restriction has the extent, given the same for at-least restrictions.
fn bounded(
    bound: Bound,
    count: u32,
    extent: Extent,
    mut at_least: impl FnMut(u64, Extent) -> bool,
) -> bool {
    let (count, opposite) = (u64::from(count), extent.opposite());
    match (bound, extent) {
        (Bound::Min, _) => at_least(count, extent),
        (Bound::Max, _) => at_least(count + 1, opposite),
        (Bound::Exact, Empty) => at_least(count, extent) || at_least(count + 1, opposite),
        (Bound::Exact, Full) => at_least(count, extent) && at_least(count + 1, opposite),
    }
}
