//! The axioms of OWL 2, and SWRL rules.

use super::{
    AnnotationAxiom, Class, DataProperty, Datatype, Entity, ExprId, Individual, LiteralId,
    PropertyExpr, RangeId, Rule,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Characteristic {
    Functional,
    InverseFunctional,
    Reflexive,
    Irreflexive,
    Symmetric,
    Asymmetric,
    Transitive,
}

/// Operands stand in the order of the functional syntax.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Axiom {
    Declaration(Entity),

    SubClassOf(ExprId, ExprId),
    EquivalentClasses(Box<[ExprId]>),
    DisjointClasses(Box<[ExprId]>),
    DisjointUnion(Class, Box<[ExprId]>),

    SubObjectPropertyOf(PropertyExpr, PropertyExpr),
    SubPropertyChainOf(Box<[PropertyExpr]>, PropertyExpr),
    EquivalentObjectProperties(Box<[PropertyExpr]>),
    DisjointObjectProperties(Box<[PropertyExpr]>),
    InverseObjectProperties(PropertyExpr, PropertyExpr),
    ObjectPropertyDomain(PropertyExpr, ExprId),
    ObjectPropertyRange(PropertyExpr, ExprId),
    Characteristic(Characteristic, PropertyExpr),

    SubDataPropertyOf(DataProperty, DataProperty),
    EquivalentDataProperties(Box<[DataProperty]>),
    DisjointDataProperties(Box<[DataProperty]>),
    DataPropertyDomain(DataProperty, ExprId),
    DataPropertyRange(DataProperty, RangeId),
    FunctionalDataProperty(DataProperty),
    DatatypeDefinition(Datatype, RangeId),
    HasKey(Box<Key>),

    SameIndividual(Box<[Individual]>),
    DifferentIndividuals(Box<[Individual]>),
    ClassAssertion(ExprId, Individual),
    ObjectPropertyAssertion(PropertyExpr, Individual, Individual),
    NegativeObjectPropertyAssertion(PropertyExpr, Individual, Individual),
    DataPropertyAssertion(DataProperty, Individual, LiteralId),
    NegativeDataPropertyAssertion(DataProperty, Individual, LiteralId),

    Rule(Box<Rule>),
    Annotation(AnnotationAxiom),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Key {
    pub class: ExprId,
    pub object_properties: Box<[PropertyExpr]>,
    pub data_properties: Box<[DataProperty]>,
}

impl Axiom {
    /// Whether the axiom constrains models: anything but a declaration or an annotation axiom.
    pub fn is_logical(&self) -> bool {
        !matches!(self, Self::Declaration(_) | Self::Annotation(_))
    }
}
