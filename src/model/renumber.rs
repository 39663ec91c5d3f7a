//! Rewrites the ids in a term or an axiom, when it moves from one arena to another.

use super::{
    Annotation, AnnotationAxiom, AnnotationProperty, AnnotationSubject, AnnotationValue,
    AnonymousId, Axiom, Class, ClassExpr, DataArgument, DataProperty, DataRange, Datatype, Entity,
    ExprId, Facet, Individual, IndividualArgument, Iri, Key, Literal, LiteralId, ObjectProperty,
    PropertyExpr, RangeId, Rule, RuleAtom,
};

/// The new id for each old one.
#[derive(Debug, Default)]
pub struct Numbering {
    pub(super) iris: Vec<Iri>,
    pub(super) anonymous: Vec<AnonymousId>,
    pub(super) literals: Vec<LiteralId>,
    pub(super) ranges: Vec<RangeId>,
    pub(super) expressions: Vec<ExprId>,
}

/// Where ids of one type go.
pub trait NewId<Id> {
    fn of(&self, old: Id) -> Id;
}

pub trait NewIds:
    NewId<Iri> + NewId<AnonymousId> + NewId<LiteralId> + NewId<RangeId> + NewId<ExprId>
{
}

impl NewIds for Numbering {}

pub trait Renumber {
    fn renumber(&mut self, new: &impl NewIds);
}

macro_rules! ids {
    ($($id:ty: $table:ident),*) => {$(
        impl NewId<$id> for Numbering {
            #[inline]
            fn of(&self, old: $id) -> $id {
                self.$table[old.index()]
            }
        }

        impl Renumber for $id {
            #[inline]
            fn renumber(&mut self, new: &impl NewIds) {
                *self = new.of(*self);
            }
        }
    )*};
}
ids!(Iri: iris, AnonymousId: anonymous, LiteralId: literals, RangeId: ranges, ExprId: expressions);

impl<T: Renumber> Renumber for [T] {
    fn renumber(&mut self, new: &impl NewIds) {
        self.iter_mut().for_each(|member| member.renumber(new));
    }
}

/// For each shape of a type, the parts that hold ids.
macro_rules! shapes {
    ($($type:ty { $($shape:pat => $($part:ident)*,)* })*) => {$(
        impl Renumber for $type {
            #[inline]
            fn renumber(&mut self, new: &impl NewIds) {
                match self {
                    $($shape => { $($part.renumber(new);)* })*
                }
            }
        }
    )*};
}

shapes! {
    Class { Self(iri) => iri, }
    ObjectProperty { Self(iri) => iri, }
    DataProperty { Self(iri) => iri, }
    AnnotationProperty { Self(iri) => iri, }
    Datatype { Self(iri) => iri, }
    Entity { Self { iri, kind: _ } => iri, }
    PropertyExpr { Self { property, inverted: _ } => property, }
    Literal { Self { datatype, lexical: _, language: _ } => datatype, }
    Facet { Self { name, value } => name value, }
    Individual {
        Self::Named(iri) => iri,
        Self::Anonymous(id) => id,
    }
    ClassExpr {
        Self::Class(class) => class,
        Self::And(list) | Self::Or(list) => list,
        Self::Not(c) => c,
        Self::OneOf(list) => list,
        Self::Some(r, c) | Self::All(r, c) | Self::Cardinality(_, _, r, c) => r c,
        Self::HasValue(r, a) => r a,
        Self::HasSelf(r) => r,
        Self::DataSome(p, d) | Self::DataAll(p, d) | Self::DataCardinality(_, _, p, d) => p d,
        Self::DataHasValue(p, value) => p value,
    }
    DataRange {
        Self::Datatype(datatype) => datatype,
        Self::And(list) | Self::Or(list) => list,
        Self::Not(range) => range,
        Self::OneOf(list) => list,
        Self::Restriction(datatype, facets) => datatype facets,
    }
    Key {
        Self { class, object_properties: roles, data_properties: data } => class roles data,
    }
    Axiom {
        Self::Declaration(entity) => entity,
        Self::SubClassOf(sub, sup) => sub sup,
        Self::EquivalentClasses(list) | Self::DisjointClasses(list) => list,
        Self::DisjointUnion(class, list) => class list,
        Self::SubObjectPropertyOf(r, s) | Self::InverseObjectProperties(r, s) => r s,
        Self::SubPropertyChainOf(chain, r) => chain r,
        Self::EquivalentObjectProperties(list) | Self::DisjointObjectProperties(list) => list,
        Self::ObjectPropertyDomain(r, c) | Self::ObjectPropertyRange(r, c) => r c,
        Self::Characteristic(_, r) => r,
        Self::SubDataPropertyOf(p, q) => p q,
        Self::EquivalentDataProperties(list) | Self::DisjointDataProperties(list) => list,
        Self::DataPropertyDomain(p, c) => p c,
        Self::DataPropertyRange(p, range) => p range,
        Self::FunctionalDataProperty(p) => p,
        Self::DatatypeDefinition(datatype, range) => datatype range,
        Self::HasKey(key) => key,
        Self::SameIndividual(list) | Self::DifferentIndividuals(list) => list,
        Self::ClassAssertion(c, a) => c a,
        Self::ObjectPropertyAssertion(r, a, b) => r a b,
        Self::NegativeObjectPropertyAssertion(r, a, b) => r a b,
        Self::DataPropertyAssertion(p, a, value) => p a value,
        Self::NegativeDataPropertyAssertion(p, a, value) => p a value,
        Self::Rule(rule) => rule,
        Self::Annotation(axiom) => axiom,
    }
    Rule { Self { body, head } => body head, }
    RuleAtom {
        Self::Class(c, x) => c x,
        Self::DataRange(range, v) => range v,
        Self::ObjectProperty(r, x, y) => r x y,
        Self::DataProperty(p, x, v) => p x v,
        Self::Same(x, y) | Self::Different(x, y) => x y,
        Self::BuiltIn(name, arguments) => name arguments,
    }
    IndividualArgument {
        Self::Variable(iri) => iri,
        Self::Individual(individual) => individual,
    }
    DataArgument {
        Self::Variable(iri) => iri,
        Self::Literal(literal) => literal,
    }
    Annotation { Self { property, value, annotations } => property value annotations, }
    AnnotationSubject {
        Self::Iri(iri) => iri,
        Self::Anonymous(id) => id,
    }
    AnnotationValue {
        Self::Iri(iri) => iri,
        Self::Anonymous(id) => id,
        Self::Literal(literal) => literal,
    }
    AnnotationAxiom {
        Self::Assertion(property, subject, value) => property subject value,
        Self::SubPropertyOf(sub, sup) => sub sup,
        Self::Domain(property, iri) | Self::Range(property, iri) => property iri,
    }
}
