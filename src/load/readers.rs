//! Hands each document to the reader of its syntax, and finishes those that must wait for the
//! declarations of the whole closure.

use super::files::Files;
use super::streaming::{Stream, Streamed};
use super::{Input, LoadError, detect};
use crate::control::{Control, Counter};
use crate::model::{DocumentId, Model, Notice, NoticeKind, Place, Signature};
use crate::syntax::lines::Lines;
use crate::syntax::{Format, SyntaxError, functional, manchester, obo, owl_xml, rdf};

pub struct Readers<'a> {
    graphs: Vec<rdf::Graph>,
    /// Documents in Manchester syntax, of which only the declarations are read so far.
    scanned: Vec<(DocumentId, String)>,
    notices: Vec<Notice>,
    files: &'a dyn Files,
    control: &'a Control,
}

impl<'a> Readers<'a> {
    pub fn new(files: &'a dyn Files, control: &'a Control) -> Self {
        Self {
            graphs: Vec::new(),
            scanned: Vec::new(),
            notices: Vec::new(),
            files,
            control,
        }
    }

    /// Adds a document to the model, with at least its names and its imports.
    pub fn read(
        &mut self,
        input: &Input,
        base: &str,
        given: Option<Format>,
        model: &mut Model,
    ) -> Result<(), LoadError> {
        let (file, control) = (input.name(self.files), self.control);
        control.reading(&file);
        let stream = Stream {
            input,
            base,
            files: self.files,
            control,
        };
        if let Some(streamed) = stream.read(given, model) {
            if let Streamed::Graph(graph) = streamed {
                self.graphs.push(graph);
            }
            return Ok(());
        }
        control.check()?;
        let content = input.decode(self.files, control)?;
        let text = content.text();
        control.add(Counter::BytesRead, text.len());
        let format =
            detect::choose(text, given).map_err(|why| LoadError::unreadable(&file, why))?;
        let document = model.add_document(file.clone());
        if let Some((offset, why)) = &content.doubt {
            let line = Lines::new(text).locate(*offset).line;
            self.notices.push(Notice {
                kind: NoticeKind::GuessedEncoding,
                place: Place { document, line },
                detail: why.clone(),
            });
        }
        let mut keep = |graph| self.graphs.push(graph);
        let outcome = match format {
            Format::Functional => functional::read(text, document, model, control),
            Format::OwlXml => owl_xml::read(text, base, document, model, control),
            Format::Manchester => manchester::scan(text, document, model)
                .map(|()| self.scanned.push((document, text.to_owned()))),
            Format::Obo => obo::read(text, document, model, control)
                .map(|notices| self.notices.extend(notices)),
            Format::RdfXml => {
                rdf::read_rdf_xml(text, base, document, model, control).map(&mut keep)
            }
            Format::Turtle if given.is_none() => {
                read_turtle_or_n_quads(text, base, document, model, control).map(&mut keep)
            }
            Format::Turtle => rdf::read_turtle(text, base, document, model, control).map(&mut keep),
            Format::TriG => rdf::read_trig(text, base, document, model, control).map(&mut keep),
            Format::NQuads => {
                rdf::read_n_quads(text, base, document, model, control).map(&mut keep)
            }
            Format::JsonLd => {
                rdf::read_json_ld(text, base, document, model, control).map(&mut keep)
            }
        };
        control.check()?;
        outcome.map_err(|error| LoadError::syntax(&file, text, error))
    }

    /// Adds the axioms that have waited. `known` are names from outside the model's documents.
    pub fn finish(
        mut self,
        known: &Signature,
        model: &mut Model,
    ) -> Result<Vec<Notice>, LoadError> {
        let mapped = rdf::map(self.graphs, known, model, self.control);
        (self.notices).extend(mapped.map_err(|error| LoadError::mapping(model, error))?);
        if !self.scanned.is_empty() {
            let mut all = Signature::of(&model.terms, model.statements.iter().map(|s| &s.axiom));
            all.include(known);
            for (document, text) in self.scanned {
                let file = model.documents[document.index()].name.clone();
                self.control.reading(&file);
                let outcome = manchester::read(&text, document, model, &all, self.control);
                self.control.check()?;
                outcome.map_err(|error| LoadError::syntax(&file, &text, error))?;
            }
        }
        Ok(self.notices)
    }
}

/// N-Quads looks like Turtle up to its first graph name, which may be anywhere. Of two errors, the
/// later one is from the syntax that was meant.
fn read_turtle_or_n_quads(
    text: &str,
    base: &str,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Result<rdf::Graph, SyntaxError> {
    rdf::read_turtle(text, base, document, model, control).or_else(|first| {
        let second = rdf::read_n_quads(text, base, document, model, control);
        let is_on_later_line = |second: &SyntaxError| {
            (text.get(first.offset..second.offset)).is_some_and(|between| between.contains('\n'))
        };
        second.map_err(|second| {
            if is_on_later_line(&second) {
                second
            } else {
                first.clone()
            }
        })
    })
}
