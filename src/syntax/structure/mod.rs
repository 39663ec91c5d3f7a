//! The grammar of the OWL 2 Structural Specification, once for functional syntax and OWL/XML.
//!
//! The two nest the same constructs in the same order. They differ in how a construct opens and
//! closes and in how its leaves are spelled, which a [`Source`] hides.

mod annotation;
mod axiom;
mod expression;
mod inspect;
mod keyword;
mod rule;
mod tree;

pub use keyword::Keyword;
pub use tree::Tree;

use super::lines::Lines;
use super::{MAX_NESTING, Parsed, SyntaxError};
use crate::control::Control;
use crate::model::{
    AnnotationValue, DataProperty, DocumentId, Entity, EntityKind, Facet, Import, Individual, Iri,
    LiteralId, Model, Place, Retain, Terms,
};

/// A cursor over nested constructs. Methods that take `&mut self` move past what they return.
pub trait Source {
    /// Whether lists may be shorter than the grammar allows.
    const FORGIVING: bool;

    /// Where the next thing starts.
    fn offset(&self) -> usize;
    /// The error for a next thing that is not the wanted one.
    fn expected(&self, wanted: &str) -> SyntaxError;

    /// The construct that opens next, unless a leaf or an end is next.
    fn keyword(&self) -> Option<Keyword>;
    fn open(&mut self) -> Parsed<()>;
    fn open_cardinality(&mut self) -> Parsed<u32>;
    /// Opens a variable or a built-in atom, which an IRI names.
    fn open_named(&mut self, terms: &mut Terms) -> Parsed<Iri>;
    fn at_close(&self) -> bool;
    fn close(&mut self, keyword: Keyword) -> Parsed<()>;

    fn entity(&mut self, kind: EntityKind, terms: &mut Terms) -> Parsed<Iri>;
    fn declared(&mut self, terms: &mut Terms) -> Parsed<Entity>;
    fn individual(&mut self, terms: &mut Terms) -> Parsed<Individual>;
    fn literal(&mut self, terms: &mut Terms) -> Parsed<LiteralId>;
    fn facet(&mut self, terms: &mut Terms) -> Parsed<Facet>;
    /// The operand and end of an import.
    fn import(&mut self, terms: &mut Terms) -> Parsed<Iri>;
    fn annotation_value(&mut self, terms: &mut Terms) -> Parsed<AnnotationValue>;
    /// Checks an annotation value without interning it.
    fn skip_annotation_value(&mut self, terms: &mut Terms) -> Parsed<()>;

    /// Whether an individual is next, in a syntax that shows it.
    fn at_individual(&self) -> bool {
        false
    }

    /// Reads a statement that only this syntax has, if one is next.
    fn own_statement(&mut self, _: &mut Model, _: Place) -> Parsed<bool> {
        Ok(false)
    }

    /// The two lists of properties in a key have brackets in one syntax and none in the other.
    fn open_key_list(&mut self) -> Parsed<()>;
    fn at_key_list_end(&self) -> bool;
    fn close_key_list(&mut self) -> Parsed<()>;
}

pub struct Parser<'p, S> {
    source: &'p mut S,
    terms: &'p mut Terms,
    retain: Retain,
    depth: usize,
}

/// Reads the imports, annotations and axioms of an ontology, up to its end.
pub fn read_ontology<S: Source>(
    source: &mut S,
    text: &str,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Parsed<()> {
    read_statements(
        source,
        &mut Lines::new(text),
        usize::MAX,
        document,
        model,
        control,
    )?;
    source.close(Keyword::Ontology)
}

/// Reads those imports, annotations and axioms that start before the offset `end`.
pub fn read_statements<S: Source>(
    source: &mut S,
    lines: &mut Lines,
    end: usize,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Parsed<()> {
    while !source.at_close() && source.offset() < end {
        control.check()?;
        let line = lines.line(source.offset());
        let place = Place { document, line };
        if source.own_statement(model, place)? {
            continue;
        }
        let header = &mut model.documents[document.index()];
        let mut parser = Parser::new(source, &mut model.terms, model.retain);
        match parser.source.keyword() {
            Some(Keyword::Import) => {
                let iri = source.import(&mut model.terms)?;
                header.imports.push(Import { iri, place });
            }
            Some(Keyword::Annotation) => header.annotations.extend(parser.annotations()?),
            _ => {
                if let (Some(axiom), annotations) = parser.axiom()? {
                    model.add(axiom, place, annotations);
                }
            }
        }
    }
    Ok(())
}

/// The number in a cardinality restriction.
pub fn cardinality(digits: &str) -> Result<u32, String> {
    digits.parse().map_err(|error: std::num::ParseIntError| {
        let digits = super::excerpt(digits);
        match error.kind() {
            std::num::IntErrorKind::PosOverflow => {
                format!(
                    "the cardinality {digits} is above the limit of {}",
                    u32::MAX
                )
            }
            _ => format!("expected a whole number that is not negative, found `{digits}`"),
        }
    })
}

impl<'p, S: Source> Parser<'p, S> {
    pub fn new(source: &'p mut S, terms: &'p mut Terms, retain: Retain) -> Self {
        Self {
            source,
            terms,
            retain,
            depth: 0,
        }
    }

    /// Reads the inside of a construct that can hold its own kind, and closes it.
    #[inline]
    fn nested<T>(
        &mut self,
        keyword: Keyword,
        inside: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            return Err(SyntaxError::too_deep(self.source.offset()));
        }
        self.depth += 1;
        let value = inside(self)?;
        self.depth -= 1;
        self.source.close(keyword)?;
        Ok(value)
    }

    /// Members up to the end of the construct: at least `least`, or one fewer in a forgiving source.
    fn list<T>(
        &mut self,
        least: usize,
        member: impl Fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Box<[T]>> {
        let least = least.saturating_sub(usize::from(S::FORGIVING));
        let mut members = Vec::with_capacity(2);
        while members.len() < least || !self.source.at_close() {
            members.push(member(self)?);
        }
        Ok(members.into())
    }

    fn entity(&mut self, kind: EntityKind) -> Parsed<Iri> {
        self.source.entity(kind, self.terms)
    }

    fn data_property(&mut self) -> Parsed<DataProperty> {
        self.entity(EntityKind::DataProperty).map(DataProperty)
    }

    fn individual(&mut self) -> Parsed<Individual> {
        self.source.individual(self.terms)
    }

    fn literal(&mut self) -> Parsed<LiteralId> {
        self.source.literal(self.terms)
    }
}
