//! Annotations, which have no meaning for reasoning.

use super::{AnnotationProperty, AnonymousId, Iri, LiteralId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AnnotationSubject {
    Iri(Iri),
    Anonymous(AnonymousId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AnnotationValue {
    Iri(Iri),
    Anonymous(AnonymousId),
    Literal(LiteralId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Annotation {
    pub property: AnnotationProperty,
    pub value: AnnotationValue,
    pub annotations: Vec<Annotation>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AnnotationAxiom {
    Assertion(AnnotationProperty, AnnotationSubject, AnnotationValue),
    SubPropertyOf(AnnotationProperty, AnnotationProperty),
    Domain(AnnotationProperty, Iri),
    Range(AnnotationProperty, Iri),
}
