//! Annotations in a document. Those that are not retained are checked but not interned.

use super::data::is_literal;
use super::heading::Heading;
use super::lexer::Token;
use super::{Parser, TypedScope};
use crate::model::{Annotation, AnnotationProperty, AnnotationValue, EntityKind, Iri, Retain};
use crate::syntax::Parsed;

impl<N: TypedScope> Parser<'_, N> {
    /// The annotations that stand before an axiom or another annotation.
    pub(super) fn annotations(&mut self, retain: Retain) -> Parsed<Vec<Annotation>> {
        let mut annotations = Vec::new();
        while self.at.token == Token::Heading(Heading::Annotations) {
            self.advance()?;
            let keeps = |_| retain == Retain::Everything;
            let list =
                self.nested(|parser| parser.list(|parser| parser.annotation(retain, keeps)))?;
            annotations.extend(list.into_iter().flatten());
        }
        Ok(annotations)
    }

    pub(super) fn annotation(
        &mut self,
        retain: Retain,
        keeps: impl Fn(AnnotationProperty) -> bool,
    ) -> Parsed<Option<Annotation>> {
        let annotations = self.annotations(retain)?;
        let property = self.annotation_property()?;
        if !keeps(property) {
            return self.skip_annotation_value().map(|()| None);
        }
        let value = if is_literal(self.at) {
            AnnotationValue::Literal(self.literal()?)
        } else if let Some(label) = self.node_id() {
            let id = self.scope.anonymous(label, self.terms);
            let id = self.here(id)?;
            self.advance()?;
            AnnotationValue::Anonymous(id)
        } else {
            AnnotationValue::Iri(self.iri()?)
        };
        Ok(Some(Annotation {
            property,
            value,
            annotations,
        }))
    }

    fn skip_annotation_value(&mut self) -> Parsed<()> {
        if is_literal(self.at) || self.node_id().is_some() {
            self.advance()?;
            if !self.eat(&["^^"])? {
                return Ok(());
            }
            return self.entity(EntityKind::Datatype).map(drop);
        }
        let name = (self.at.name()).ok_or_else(|| self.at.expected("an IRI or a literal"))?;
        let verdict = self.scope.verify(name, self.terms);
        self.here(verdict)?;
        self.advance()
    }

    pub(super) fn annotation_property(&mut self) -> Parsed<AnnotationProperty> {
        self.entity(EntityKind::AnnotationProperty)
            .map(AnnotationProperty)
    }

    /// An IRI that need not name an entity.
    pub(super) fn iri(&mut self) -> Parsed<Iri> {
        let name = self.at.name().ok_or_else(|| self.at.expected("an IRI"))?;
        let iri = self.scope.resolve(name, None, self.terms);
        let iri = self.here(iri)?;
        self.advance()?;
        Ok(iri)
    }
}
