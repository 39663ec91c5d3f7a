//! Annotations and annotation axioms. Those that are not retained are checked but not interned.

use super::{Keyword as K, Parser, Source};
use crate::model::{
    Annotation, AnnotationAxiom, AnnotationProperty, AnnotationSubject, AnnotationValue, Axiom,
    EntityKind, Iri, Retain,
};
use crate::syntax::{Parsed, SyntaxError};

impl<S: Source> Parser<'_, S> {
    pub fn annotations(&mut self) -> Parsed<Vec<Annotation>> {
        let mut annotations = Vec::new();
        while self.source.keyword() == Some(K::Annotation) {
            self.source.open()?;
            annotations.extend(self.nested(K::Annotation, Self::annotation)?);
        }
        Ok(annotations)
    }

    fn annotation(&mut self) -> Parsed<Option<Annotation>> {
        let annotations = self.annotations()?;
        let property = self.annotation_property()?;
        if self.retain != Retain::Everything {
            self.source.skip_annotation_value(self.terms)?;
            return Ok(None);
        }
        Ok(Some(Annotation {
            property,
            value: self.source.annotation_value(self.terms)?,
            annotations,
        }))
    }

    pub(super) fn annotation_assertion(&mut self) -> Parsed<Option<Axiom>> {
        let property = self.annotation_property()?;
        if !self.retain.keeps_assertions_of(property) {
            self.source.skip_annotation_value(self.terms)?;
            self.source.skip_annotation_value(self.terms)?;
            return Ok(None);
        }
        let start = self.source.offset();
        let subject = match self.source.annotation_value(self.terms)? {
            AnnotationValue::Iri(iri) => AnnotationSubject::Iri(iri),
            AnnotationValue::Anonymous(id) => AnnotationSubject::Anonymous(id),
            AnnotationValue::Literal(_) => {
                return Err(SyntaxError::new(start, "a literal cannot be annotated"));
            }
        };
        let value = self.source.annotation_value(self.terms)?;
        let assertion = AnnotationAxiom::Assertion(property, subject, value);
        Ok(Some(Axiom::Annotation(assertion)))
    }

    pub(super) fn annotation_property_axiom(&mut self, keyword: K) -> Parsed<Option<Axiom>> {
        let property = self.annotation_property()?;
        if self.retain != Retain::Everything && keyword != K::SubAnnotationPropertyOf {
            self.source.skip_annotation_value(self.terms)?;
            return Ok(None);
        }
        let axiom = match keyword {
            K::AnnotationPropertyDomain => AnnotationAxiom::Domain(property, self.iri()?),
            K::AnnotationPropertyRange => AnnotationAxiom::Range(property, self.iri()?),
            _ => AnnotationAxiom::SubPropertyOf(property, self.annotation_property()?),
        };
        Ok((self.retain == Retain::Everything).then_some(Axiom::Annotation(axiom)))
    }

    fn annotation_property(&mut self) -> Parsed<AnnotationProperty> {
        self.entity(EntityKind::AnnotationProperty)
            .map(AnnotationProperty)
    }

    fn iri(&mut self) -> Parsed<Iri> {
        let start = self.source.offset();
        match self.source.annotation_value(self.terms)? {
            AnnotationValue::Iri(iri) => Ok(iri),
            _ => Err(SyntaxError::new(start, "expected an IRI")),
        }
    }
}
