//! Entities, literals, class expressions and data ranges.

use super::{Iri, id_type, vocabulary};

macro_rules! entity_types {
    ($($name:ident),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub Iri);
    )*};
}
entity_types!(
    Class,
    ObjectProperty,
    DataProperty,
    AnnotationProperty,
    Datatype
);

impl Class {
    pub const THING: Self = Self(vocabulary::OWL_THING);
    pub const NOTHING: Self = Self(vocabulary::OWL_NOTHING);
}

impl ObjectProperty {
    pub const TOP: Self = Self(vocabulary::OWL_TOP_OBJECT_PROPERTY);
    pub const BOTTOM: Self = Self(vocabulary::OWL_BOTTOM_OBJECT_PROPERTY);
}

impl DataProperty {
    pub const TOP: Self = Self(vocabulary::OWL_TOP_DATA_PROPERTY);
    pub const BOTTOM: Self = Self(vocabulary::OWL_BOTTOM_DATA_PROPERTY);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum EntityKind {
    Class,
    ObjectProperty,
    DataProperty,
    AnnotationProperty,
    Datatype,
    Individual,
}

impl EntityKind {
    /// The kinds that logical axioms mention.
    pub const LOGICAL: [Self; 5] = [
        Self::Class,
        Self::ObjectProperty,
        Self::DataProperty,
        Self::Datatype,
        Self::Individual,
    ];

    /// The ends of the hierarchy of this kind of property, or else of the classes.
    pub fn top_and_bottom(self) -> [Iri; 2] {
        match self {
            Self::ObjectProperty => [ObjectProperty::TOP.0, ObjectProperty::BOTTOM.0],
            Self::DataProperty => [DataProperty::TOP.0, DataProperty::BOTTOM.0],
            _ => [Class::THING.0, Class::NOTHING.0],
        }
    }
}

/// A name in one of its roles. With punning, one IRI is several entities.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Entity {
    pub kind: EntityKind,
    pub iri: Iri,
}

id_type! {
    /// An anonymous individual. Two documents never share one.
    AnonymousId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Individual {
    Named(Iri),
    Anonymous(AnonymousId),
}

/// An object property or its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PropertyExpr {
    pub property: ObjectProperty,
    pub inverted: bool,
}

impl PropertyExpr {
    pub fn inverse(self) -> Self {
        Self {
            inverted: !self.inverted,
            ..self
        }
    }
}

impl From<ObjectProperty> for PropertyExpr {
    fn from(property: ObjectProperty) -> Self {
        Self {
            property,
            inverted: false,
        }
    }
}

id_type!(LiteralId);

/// A literal as written. A plain one is an `xsd:string`; one with a language tag is an
/// `rdf:langString`, and its tag is in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Literal<Text = Box<str>> {
    pub lexical: Text,
    pub datatype: Datatype,
    pub language: Option<Text>,
}

impl Literal {
    pub fn borrowed(&self) -> Literal<&str> {
        Literal {
            lexical: &self.lexical,
            datatype: self.datatype,
            language: self.language.as_deref(),
        }
    }
}

impl Literal<&str> {
    pub fn owned(self) -> Literal {
        Literal {
            lexical: self.lexical.into(),
            datatype: self.datatype,
            language: self.language.map(Box::from),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Bound {
    Min,
    Max,
    Exact,
}

id_type! {
    /// A hash-consed [`ClassExpr`]. Its parts have smaller ids than it has.
    ExprId
}

impl ExprId {
    pub const THING: Self = Self::new(0);
    pub const NOTHING: Self = Self::new(1);
}

/// An unqualified cardinality has `owl:Thing` or `rdfs:Literal` as its filler.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ClassExpr {
    Class(Class),
    And(Box<[ExprId]>),
    Or(Box<[ExprId]>),
    Not(ExprId),
    OneOf(Box<[Individual]>),
    Some(PropertyExpr, ExprId),
    All(PropertyExpr, ExprId),
    HasValue(PropertyExpr, Individual),
    HasSelf(PropertyExpr),
    Cardinality(Bound, u32, PropertyExpr, ExprId),
    DataSome(DataProperty, RangeId),
    DataAll(DataProperty, RangeId),
    DataHasValue(DataProperty, LiteralId),
    DataCardinality(Bound, u32, DataProperty, RangeId),
}

id_type! {
    /// A hash-consed [`DataRange`]. Its parts have smaller ids than it has.
    RangeId
}

impl RangeId {
    pub const LITERAL: Self = Self::new(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Facet {
    pub name: Iri,
    pub value: LiteralId,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum DataRange {
    Datatype(Datatype),
    And(Box<[RangeId]>),
    Or(Box<[RangeId]>),
    Not(RangeId),
    OneOf(Box<[LiteralId]>),
    Restriction(Datatype, Box<[Facet]>),
}
