//! How OWL/XML spells the leaves of the structural grammar.

use std::borrow::Cow;

use super::draft;
use super::elements::{Elements, Tag};
use crate::model::vocabulary::{RDF_LANG_STRING, RDF_PLAIN_LITERAL, XSD_STRING};
use crate::model::{
    AnnotationValue, AnonymousId, Datatype, Entity, EntityKind, Facet, Individual, Iri, LiteralId,
    Model, Place, Terms,
};
use crate::syntax::scope::{DocumentScope, Name, Resolved, Scope, kind_phrase};
use crate::syntax::structure::{Keyword, Source, cardinality};
use crate::syntax::{Parsed, SyntaxError, excerpt};

pub struct Tags<'a> {
    pub elements: Elements<'a>,
    pub scope: DocumentScope,
    /// The property of the open annotation, if it was given as an attribute, as the drafts do.
    pub annotation_property: Option<String>,
}

/// A name with no colon has the default prefix.
fn with_prefix(name: &str) -> Cow<'_, str> {
    if name.contains(':') {
        name.into()
    } else {
        format!(":{name}").into()
    }
}

impl Tags<'_> {
    fn here<T>(&self, meaning: Resolved<T>) -> Parsed<T> {
        meaning.map_err(|cause| self.elements.error(cause))
    }

    pub fn full(&self, reference: &str, terms: &mut Terms) -> Parsed<Iri> {
        Ok(terms.iri(&self.here(self.elements.bases.resolve(reference))?))
    }

    /// The IRI that the attributes of the current element give.
    fn name(&mut self, terms: &mut Terms) -> Parsed<Iri> {
        match (
            self.elements.attribute("IRI"),
            self.elements.attribute("abbreviatedIRI"),
        ) {
            (Some(reference), None) => self.full(reference, terms),
            (None, Some(name)) => {
                let iri = self
                    .scope
                    .resolve(Name::Short(&with_prefix(name)), None, terms);
                self.here(iri)
            }
            _ => Err(self
                .elements
                .error("this element needs either `IRI` or `abbreviatedIRI`")),
        }
    }

    /// Moves past an element that must be empty, or whose content was read.
    pub fn finish<T>(&mut self, value: T) -> Parsed<T> {
        if !self.at_close() {
            self.elements.advance()?;
        }
        if !self.at_close() {
            return Err(self.expected("an end tag"));
        }
        self.elements.advance()?;
        Ok(value)
    }

    fn anonymous(&mut self, terms: &mut Terms) -> Parsed<AnonymousId> {
        let label = self.elements.required("nodeID")?;
        let id = self
            .scope
            .anonymous(label.strip_prefix("_:").unwrap_or(label), terms);
        self.finish(self.here(id)?)
    }

    /// An element whose text is a full or relative IRI.
    fn iri_content(&mut self, terms: &mut Terms) -> Parsed<Iri> {
        let content = self.elements.content()?;
        self.finish(self.full(content.trim_ascii(), terms)?)
    }

    /// Both attributes of a literal are optional, so a misspelt one would change it unnoticed.
    fn check_literal(&self) -> Parsed<()> {
        let mut keys = self.elements.attributes.iter().map(|(key, _)| *key);
        match keys.find(|key| !matches!(*key, "datatypeIRI" | "lang") && !key.starts_with("xml")) {
            Some(key) => Err(self.elements.error(format!(
                "a literal has `datatypeIRI` or `xml:lang`, not `{}`",
                excerpt(key)
            ))),
            None => Ok(()),
        }
    }
}

impl Source for Tags<'_> {
    const FORGIVING: bool = true;

    fn offset(&self) -> usize {
        self.elements.start
    }

    fn expected(&self, wanted: &str) -> SyntaxError {
        self.elements.expected(wanted)
    }

    fn keyword(&self) -> Option<Keyword> {
        match self.elements.tag {
            Tag::Construct(keyword) => Some(keyword),
            _ => None,
        }
    }

    fn open(&mut self) -> Parsed<()> {
        if self.keyword() == Some(Keyword::Annotation)
            && let Some(reference) = self.elements.attribute("annotationURI")
        {
            self.annotation_property =
                Some(self.here(self.elements.bases.resolve(reference))?.into());
        }
        self.elements.advance()
    }

    fn open_cardinality(&mut self) -> Parsed<u32> {
        let number = self.here(cardinality(self.elements.required("cardinality")?))?;
        self.open().map(|()| number)
    }

    fn open_named(&mut self, terms: &mut Terms) -> Parsed<Iri> {
        let name = self.name(terms)?;
        self.open().map(|()| name)
    }

    fn at_close(&self) -> bool {
        self.elements.tag == Tag::Close
    }

    fn close(&mut self, keyword: Keyword) -> Parsed<()> {
        if !self.at_close() {
            return Err(self.expected(&format!("`</{}>`", keyword.name())));
        }
        self.elements.advance()
    }

    fn entity(&mut self, kind: EntityKind, terms: &mut Terms) -> Parsed<Iri> {
        if kind == EntityKind::AnnotationProperty
            && let Some(iri) = self.annotation_property.take()
        {
            return Ok(terms.iri(&iri));
        }
        if self.elements.tag != Tag::Entity(kind) {
            return Err(self.expected(kind_phrase(kind)));
        }
        let iri = self.name(terms)?;
        self.finish(iri)
    }

    fn declared(&mut self, terms: &mut Terms) -> Parsed<Entity> {
        match self.elements.tag {
            Tag::Entity(kind) => self.entity(kind, terms).map(|iri| Entity { kind, iri }),
            _ => Err(self.expected("an entity, such as `<Class>`")),
        }
    }

    fn individual(&mut self, terms: &mut Terms) -> Parsed<Individual> {
        match self.elements.tag {
            Tag::AnonymousIndividual => self.anonymous(terms).map(Individual::Anonymous),
            _ => self
                .entity(EntityKind::Individual, terms)
                .map(Individual::Named),
        }
    }

    fn literal(&mut self, terms: &mut Terms) -> Parsed<LiteralId> {
        if self.elements.tag != Tag::Literal {
            return Err(self.expected("`<Literal>`"));
        }
        self.check_literal()?;
        let text = self.elements.content()?;
        let element = &self.elements;
        let datatype = element
            .attribute("datatypeIRI")
            .map(|iri| self.full(iri, terms));
        let language = element
            .attribute("xml:lang")
            .or_else(|| element.attribute("lang"));
        // Here the text of an `rdf:PlainLiteral` does not end in its language tag.
        let literal = match datatype.transpose()? {
            None | Some(RDF_PLAIN_LITERAL | RDF_LANG_STRING | XSD_STRING) => {
                terms.text_literal(&text, language)
            }
            Some(datatype) => terms.typed_literal(&text, Datatype(datatype)),
        };
        self.finish(literal)
    }

    fn facet(&mut self, terms: &mut Terms) -> Parsed<Facet> {
        if self.elements.tag != Tag::FacetRestriction {
            return Err(self.expected("`<FacetRestriction>`"));
        }
        let name = self.full(&draft::facet(self.elements.required("facet")?), terms)?;
        self.open()?;
        let value = self.literal(terms)?;
        if !self.at_close() {
            return Err(self.expected("`</FacetRestriction>`"));
        }
        self.finish(Facet { name, value })
    }

    fn import(&mut self, terms: &mut Terms) -> Parsed<Iri> {
        self.iri_content(terms)
    }

    fn annotation_value(&mut self, terms: &mut Terms) -> Parsed<AnnotationValue> {
        match self.elements.tag {
            Tag::Literal => self.literal(terms).map(AnnotationValue::Literal),
            Tag::AnonymousIndividual => self.anonymous(terms).map(AnnotationValue::Anonymous),
            Tag::Entity(kind @ EntityKind::Individual) => {
                self.entity(kind, terms).map(AnnotationValue::Iri)
            }
            Tag::Iri => self.iri_content(terms).map(AnnotationValue::Iri),
            Tag::AbbreviatedIri => {
                let name = self.elements.content()?;
                let iri =
                    self.scope
                        .resolve(Name::Short(&with_prefix(name.trim_ascii())), None, terms);
                self.finish(AnnotationValue::Iri(self.here(iri)?))
            }
            _ => Err(self.expected("an IRI or a literal")),
        }
    }

    fn skip_annotation_value(&mut self, terms: &mut Terms) -> Parsed<()> {
        match self.elements.tag {
            Tag::Literal => self
                .check_literal()
                .and_then(|()| self.elements.content().map(drop))?,
            Tag::Iri => drop(self.elements.content()?),
            Tag::AbbreviatedIri => {
                let name = self.elements.content()?;
                let verdict = self
                    .scope
                    .verify(Name::Short(&with_prefix(name.trim_ascii())), terms);
                self.here(verdict)?;
            }
            _ => return self.annotation_value(terms).map(drop),
        }
        self.finish(())
    }

    fn at_individual(&self) -> bool {
        self.elements.tag == Tag::Entity(EntityKind::Individual)
    }

    fn own_statement(&mut self, model: &mut Model, place: Place) -> Parsed<bool> {
        let is_next = self.elements.tag == Tag::EntityAnnotation;
        if is_next {
            draft::entity_annotation(self, model, place)?;
        }
        Ok(is_next)
    }

    fn open_key_list(&mut self) -> Parsed<()> {
        Ok(())
    }

    fn at_key_list_end(&self) -> bool {
        matches!(
            self.elements.tag,
            Tag::Close | Tag::Entity(EntityKind::DataProperty)
        )
    }

    fn close_key_list(&mut self) -> Parsed<()> {
        Ok(())
    }
}
