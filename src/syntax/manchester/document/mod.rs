//! A whole document, in two steps: what an axiom means depends on declarations that may stand
//! after it or in an import.

#[cfg(test)]
mod tests;

use super::frame::{Content, DocumentParser, Frames};
use super::heading::Heading;
use super::lexer::{Headings, Lexer, Token};
use super::scope::{FrameScope, RESERVED_DATATYPES};
use crate::control::Control;
use crate::model::{
    Axiom, Document, DocumentId, Entity, EntityKind, Import, Model, Place, Signature, Terms,
};
use crate::syntax::lines::Lines;
use crate::syntax::scope::Name;
use crate::syntax::{Parsed, SyntaxError};

/// Each reading carries the kinds of undeclared names one use further. Real files need one or two.
const MOST_READINGS: usize = 16;

/// Adds the prefixes, the names, the imports and the declarations of a document to the model.
pub fn scan(text: &str, document: DocumentId, model: &mut Model) -> Parsed<()> {
    let known = Signature::default();
    let mut scope = FrameScope::new(&known, Default::default());
    let header = &mut model.documents[document.index()];
    let mut parser = open(text, header, &mut scope, &mut model.terms)?;
    let (mut lines, mut declarations) = (Lines::new(text), Vec::new());
    while parser.at.token != Token::End {
        let opening = parser.at;
        let mut place = || Place {
            document,
            line: lines.line(opening.start),
        };
        parser.advance()?;
        match opening.token {
            Token::Heading(Heading::Import) => header.imports.push(Import {
                iri: parser.iri()?,
                place: place(),
            }),
            Token::Heading(Heading::Frame(kind)) => {
                let annotations = parser.annotations(model.retain)?;
                let is_alone = matches!(parser.at.next()?.token, Token::Heading(_) | Token::End);
                if is_alone && parser.node_id().is_none() {
                    // A document may have a `date` of its own, but its `Thing` is `owl:Thing`.
                    let is_own = kind == EntityKind::Datatype
                        && !RESERVED_DATATYPES.contains(&parser.at.spelling());
                    let iri = if is_own {
                        parser.iri()?
                    } else {
                        parser.entity(kind)?
                    };
                    declarations.push((Entity { kind, iri }, place(), annotations));
                }
            }
            _ => {}
        }
    }
    for (entity, place, annotations) in declarations {
        model.add(Axiom::Declaration(entity), place, annotations);
    }
    Ok(())
}

/// Adds the other axioms of a document that was scanned. `known` has the entities of other documents.
pub fn read(
    text: &str,
    document: DocumentId,
    model: &mut Model,
    known: &Signature,
    control: &Control,
) -> Parsed<()> {
    let declared = model
        .statements
        .iter()
        .filter_map(|statement| match statement.axiom {
            Axiom::Declaration(entity) if statement.place.document == document => Some(entity),
            _ => None,
        });
    let mut scope = FrameScope::new(known, declared.collect());
    for _ in 0..MOST_READINGS {
        let doubts = scope.doubts();
        let parser = open(text, &mut Document::default(), &mut scope, &mut model.terms)?;
        let frames = Frames {
            parser,
            retain: model.retain,
            content: Content::default(),
        };
        let content = frames.read(control)?;
        if scope.doubts() > doubts {
            continue;
        }
        model.documents[document.index()].annotations = content.annotations;
        let mut lines = Lines::new(text);
        for entry in content.entries {
            let line = lines.line(entry.start);
            model.add(entry.axiom, Place { document, line }, entry.annotations);
        }
        return Ok(());
    }
    let cause =
        "too many kinds of undeclared names depend on each other; declare the data properties";
    Err(SyntaxError::new(0, cause))
}

/// Reads the prefixes and the names of the ontology.
fn open<'a, 'k>(
    text: &'a str,
    header: &mut Document,
    scope: &'a mut FrameScope<'k>,
    terms: &'a mut Terms,
) -> Parsed<DocumentParser<'a, 'k>> {
    let at = Lexer::new(text, Headings::All)?;
    let mut parser = DocumentParser {
        at,
        terms,
        scope,
        depth: 0,
    };
    while parser.at.token == Token::Heading(Heading::Prefix) {
        parser.advance()?;
        let prefix = (parser.at.written().strip_suffix(':'))
            .ok_or_else(|| parser.at.expected("a prefix name that ends in `:`"))?;
        if Heading::named(prefix).is_some() {
            parser.at.headings = Headings::Spaced;
        }
        parser.advance()?;
        let Some(Name::Full(namespace)) = parser.at.name() else {
            return Err(parser.at.expected("an IRI in angle brackets"));
        };
        parser.scope.names.declare(prefix, namespace);
        header.prefixes.push((prefix.into(), namespace.into()));
        parser.advance()?;
    }
    if parser.at.token == Token::Heading(Heading::Ontology) {
        parser.advance()?;
        for slot in [&mut header.iri, &mut header.version] {
            if parser.at.name().is_some() {
                *slot = Some(parser.iri()?);
            }
        }
    }
    if let Some(iri) = header.iri {
        let (names, iri) = (&mut parser.scope.names, &parser.terms[iri]);
        names.set_base(iri, header);
        // The OWL API puts names with no prefix under the ontology's IRI.
        if names.namespace("").is_err() {
            let separator = if iri.ends_with(['#', '/']) { "" } else { "#" };
            names.declare("", &[iri, separator].concat());
        }
    }
    Ok(parser)
}
