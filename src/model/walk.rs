//! The direct parts of axioms, class expressions and data ranges.

use super::{
    AnonymousId, Axiom, ClassExpr, DataArgument, DataProperty, DataRange, Datatype, Entity,
    EntityKind, ExprId, Individual, IndividualArgument, Iri, LiteralId, PropertyExpr, RangeId,
    RuleAtom, Terms,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Entity(Entity),
    Anonymous(AnonymousId),
    Expression(ExprId),
    Range(RangeId),
    Literal(LiteralId),
}

fn entity(kind: EntityKind, iri: Iri) -> Part {
    Part::Entity(Entity { kind, iri })
}

macro_rules! parts_from {
    ($($name:ident: $source:ty => $part:expr,)*) => {$(
        impl From<$source> for Part {
            fn from($name: $source) -> Self {
                $part
            }
        }
    )*};
}

parts_from! {
    id: ExprId => Part::Expression(id),
    id: RangeId => Part::Range(id),
    id: LiteralId => Part::Literal(id),
    expression: PropertyExpr => entity(EntityKind::ObjectProperty, expression.property.0),
    property: DataProperty => entity(EntityKind::DataProperty, property.0),
    datatype: Datatype => entity(EntityKind::Datatype, datatype.0),
    individual: Individual => match individual {
        Individual::Named(iri) => entity(EntityKind::Individual, iri),
        Individual::Anonymous(id) => Part::Anonymous(id),
    },
}

/// Hands each of the values to the visitor; `..list` hands over each member of a list.
macro_rules! visit {
    ($visit:ident: ..$list:expr $(, $rest:expr)*) => {{
        $list.iter().for_each(|&member| $visit(member.into()));
        $($visit((*$rest).into());)*
    }};
    ($visit:ident: $($value:expr),*) => {{
        $($visit((*$value).into());)*
    }};
}

impl Axiom {
    /// Visits the operands. An annotation axiom has none.
    pub fn for_each_part(&self, visit: &mut impl FnMut(Part)) {
        match self {
            Self::Declaration(declared) => visit(Part::Entity(*declared)),
            Self::SubClassOf(sub, sup) => visit!(visit: sub, sup),
            Self::EquivalentClasses(list) | Self::DisjointClasses(list) => visit!(visit: ..list),
            Self::DisjointUnion(class, list) => {
                visit(entity(EntityKind::Class, class.0));
                visit!(visit: ..list);
            }
            Self::SubObjectPropertyOf(r, s) | Self::InverseObjectProperties(r, s) => {
                visit!(visit: r, s);
            }
            Self::SubPropertyChainOf(chain, r) => visit!(visit: ..chain, r),
            Self::EquivalentObjectProperties(list) | Self::DisjointObjectProperties(list) => {
                visit!(visit: ..list);
            }
            Self::ObjectPropertyDomain(r, c) | Self::ObjectPropertyRange(r, c) => {
                visit!(visit: r, c);
            }
            Self::Characteristic(_, r) => visit!(visit: r),
            Self::SubDataPropertyOf(p, q) => visit!(visit: p, q),
            Self::EquivalentDataProperties(list) | Self::DisjointDataProperties(list) => {
                visit!(visit: ..list);
            }
            Self::DataPropertyDomain(p, c) => visit!(visit: p, c),
            Self::DataPropertyRange(p, range) => visit!(visit: p, range),
            Self::FunctionalDataProperty(p) => visit!(visit: p),
            Self::DatatypeDefinition(datatype, range) => visit!(visit: datatype, range),
            Self::HasKey(key) => {
                visit!(visit: ..key.object_properties, &key.class);
                visit!(visit: ..key.data_properties);
            }
            Self::SameIndividual(list) | Self::DifferentIndividuals(list) => visit!(visit: ..list),
            Self::ClassAssertion(c, a) => visit!(visit: c, a),
            Self::ObjectPropertyAssertion(r, a, b)
            | Self::NegativeObjectPropertyAssertion(r, a, b) => visit!(visit: r, a, b),
            Self::DataPropertyAssertion(p, a, value)
            | Self::NegativeDataPropertyAssertion(p, a, value) => visit!(visit: p, a, value),
            Self::Rule(rule) => {
                for atom in rule.body.iter().chain(&rule.head) {
                    atom.for_each_part(visit);
                }
            }
            Self::Annotation(_) => {}
        }
    }
}

impl RuleAtom {
    fn for_each_part(&self, visit: &mut impl FnMut(Part)) {
        use std::slice::from_ref as one;
        let (head, individuals, values): (Option<Part>, &[IndividualArgument], &[DataArgument]) =
            match self {
                Self::Class(c, x) => (Some((*c).into()), one(x), &[]),
                Self::DataRange(range, v) => (Some((*range).into()), &[], one(v)),
                Self::ObjectProperty(r, x, y) => (Some((*r).into()), &[*x, *y], &[]),
                Self::DataProperty(p, x, v) => (Some((*p).into()), one(x), one(v)),
                Self::Same(x, y) | Self::Different(x, y) => (None, &[*x, *y], &[]),
                Self::BuiltIn(_, arguments) => (None, &[], arguments),
            };
        head.into_iter().for_each(&mut *visit);
        for argument in individuals {
            if let IndividualArgument::Individual(individual) = argument {
                visit!(visit: individual);
            }
        }
        for argument in values {
            if let DataArgument::Literal(literal) = argument {
                visit!(visit: literal);
            }
        }
    }
}

impl Terms {
    /// Visits what the part is directly made of.
    pub fn for_each_part(&self, part: Part, visit: &mut impl FnMut(Part)) {
        match part {
            Part::Entity(_) | Part::Anonymous(_) => {}
            Part::Literal(id) => visit!(visit: &self.written(id).datatype),
            Part::Expression(id) => match &self[id] {
                ClassExpr::Class(class) => visit(entity(EntityKind::Class, class.0)),
                ClassExpr::And(list) | ClassExpr::Or(list) => visit!(visit: ..list),
                ClassExpr::Not(c) => visit!(visit: c),
                ClassExpr::OneOf(list) => visit!(visit: ..list),
                ClassExpr::Some(r, c)
                | ClassExpr::All(r, c)
                | ClassExpr::Cardinality(_, _, r, c) => {
                    visit!(visit: r, c);
                }
                ClassExpr::HasValue(r, a) => visit!(visit: r, a),
                ClassExpr::HasSelf(r) => visit!(visit: r),
                ClassExpr::DataSome(p, range)
                | ClassExpr::DataAll(p, range)
                | ClassExpr::DataCardinality(_, _, p, range) => visit!(visit: p, range),
                ClassExpr::DataHasValue(p, value) => visit!(visit: p, value),
            },
            Part::Range(id) => match &self[id] {
                DataRange::Datatype(datatype) => visit!(visit: datatype),
                DataRange::And(list) | DataRange::Or(list) => visit!(visit: ..list),
                DataRange::Not(range) => visit!(visit: range),
                DataRange::OneOf(list) => visit!(visit: ..list),
                DataRange::Restriction(datatype, facets) => {
                    visit!(visit: datatype);
                    facets.iter().for_each(|facet| visit(facet.value.into()));
                }
            },
        }
    }
}
