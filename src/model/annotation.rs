//! Annotations, which have no meaning for reasoning.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{AnnotationProperty, AnonymousId, Axiom, Iri, LiteralId, Model};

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

/// The annotation properties that a model's annotation axioms and headers use, with their stated
/// super-properties.
pub struct AnnotationHierarchy(FxHashMap<Iri, Vec<Iri>>);

impl AnnotationHierarchy {
    pub fn of(model: &Model) -> Self {
        let mut parents: FxHashMap<Iri, Vec<Iri>> = FxHashMap::default();
        for statement in &model.statements {
            match statement.axiom {
                Axiom::Annotation(AnnotationAxiom::SubPropertyOf(sub, sup)) => {
                    parents.entry(sub.0).or_default().push(sup.0);
                    parents.entry(sup.0).or_default();
                }
                Axiom::Annotation(
                    AnnotationAxiom::Assertion(property, ..)
                    | AnnotationAxiom::Domain(property, _)
                    | AnnotationAxiom::Range(property, _),
                ) => _ = parents.entry(property.0).or_default(),
                _ => {}
            }
        }
        for annotation in model.documents.iter().flat_map(|d| &d.annotations) {
            parents.entry(annotation.property.0).or_default();
        }
        Self(parents)
    }

    pub fn properties(&self) -> impl Iterator<Item = Iri> {
        self.0.keys().copied()
    }

    /// The property, and all that are above it.
    pub fn upwards(&self, property: Iri) -> Vec<Iri> {
        let (mut pending, mut seen) = (vec![property], FxHashSet::default());
        while let Some(next) = pending.pop() {
            if seen.insert(next) {
                pending.extend(self.0.get(&next).into_iter().flatten());
            }
        }
        Vec::from_iter(seen)
    }
}
