//! Reads a large document without holding its text.
//!
//! This only ever succeeds with what reading the whole text would give. After any failure the model
//! is put back, and the whole text is read, so that errors and warnings have one source.

use std::io::{BufRead, BufReader, Read};

use super::files::Files;
use super::{Input, detect, encoding, gzip};
use crate::control::{Control, Counter};
use crate::model::{DocumentId, Model};
use crate::syntax::window::Window;
use crate::syntax::{Format, functional, rdf};

/// A smaller document costs little to hold, and its threads need not wait for each other.
const LEAST_BYTES: u64 = 32 << 20;
/// What gzip makes of that much.
const LEAST_PACKED_BYTES: u64 = 1 << 20;
const WINDOW_BYTES: usize = 8 << 20;

pub struct Stream<'a> {
    pub input: &'a Input,
    pub base: &'a str,
    pub files: &'a dyn Files,
    pub control: &'a Control,
}

/// What is left to do for a document that has been read.
pub enum Streamed {
    Axioms,
    Graph(rdf::Graph),
}

impl<'a> Stream<'a> {
    /// Adds the document to the model, or else leaves no trace but terms that it has.
    pub fn read(&self, given: Option<Format>, model: &mut Model) -> Option<Streamed> {
        let size = match self.input {
            Input::Path(path) => self.files.size(path)?,
            Input::Bytes { bytes, .. } => bytes.len() as u64,
            Input::Text { .. } => return None,
        };
        let is_large = size >= LEAST_BYTES || size >= LEAST_PACKED_BYTES && self.open()?.1;
        is_large.then(|| self.read_in_steps(WINDOW_BYTES, given, model))?
    }

    pub(super) fn read_in_steps(
        &self,
        step: usize,
        given: Option<Format>,
        model: &mut Model,
    ) -> Option<Streamed> {
        let mut window = self.window(step)?;
        let format = detect::choose(window.text(), given).ok()?;
        let mark = model.mark();
        let document = model.add_document(self.input.name(self.files));
        let mut streamed = self.parse(&mut window, format, document, model);
        if streamed.is_none() && format == Format::Turtle && given.is_none() {
            streamed = self.window(step).and_then(|again| {
                window = again;
                self.parse(&mut window, Format::NQuads, document, model)
            });
        }
        match streamed {
            Some(_) => self.control.add(Counter::BytesRead, window.bytes_read()),
            None => model.rewind(mark),
        }
        streamed
    }

    fn parse(
        &self,
        window: &mut Window,
        format: Format,
        document: DocumentId,
        model: &mut Model,
    ) -> Option<Streamed> {
        let (base, control) = (self.base, self.control);
        let graph = match format {
            Format::Functional => {
                let outcome = functional::stream(window, document, model, control);
                return outcome.ok().map(|()| Streamed::Axioms);
            }
            Format::Turtle | Format::TriG => {
                rdf::stream_turtle(window, base, document, model, control)
            }
            Format::NQuads => rdf::stream_n_quads(window, document, model, control),
            Format::RdfXml => rdf::stream_rdf_xml(window, base, document, model, control),
            Format::OwlXml | Format::Manchester | Format::Obo | Format::JsonLd => return None,
        };
        graph.ok().map(Streamed::Graph)
    }

    /// The bytes as they are stored, and whether they are gzip.
    fn open(&self) -> Option<(impl BufRead + use<'a>, bool)> {
        let stored: Box<dyn Read> = match self.input {
            Input::Path(path) => self.files.open(path).ok()?,
            Input::Bytes { bytes, .. } => Box::new(&bytes[..]),
            Input::Text { .. } => return None,
        };
        let mut stored = BufReader::new(stored);
        let is_packed = gzip::is_packed(stored.fill_buf().ok()?);
        Some((stored, is_packed))
    }

    fn window(&self, step: usize) -> Option<Window<'a>> {
        let source: Box<dyn Read> = match self.open()? {
            (stored, true) => Box::new(gzip::Unpacker::new(stored)),
            (stored, false) => Box::new(stored),
        };
        let mut window = Window::moving(source, step).ok()?;
        if !encoding::is_utf8(window.text().as_bytes()) {
            return None;
        }
        let marks = window.text().len() - window.text().trim_start_matches('\u{feff}').len();
        if marks > 0 {
            window.advance(marks).ok()?;
        }
        Some(window)
    }
}
