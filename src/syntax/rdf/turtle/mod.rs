//! TriG, and Turtle and N-Triples as its subsets. All graphs are merged.
//!
//! The parser does not say where a triple was written, so it is fed piece by piece and asked for
//! its triples after each. How the text is cut affects only line numbers, never what is read.

mod parts;
mod pieces;

use oxrdf::Term;
use oxttl::TriGParser;
use oxttl::trig::LowLevelTriGParser;

use super::graph::{Graph, GraphBuilder};
use crate::control::Control;
use crate::model::vocabulary::STANDARD_PREFIXES;
use crate::model::{DocumentId, Model};
use crate::syntax::SyntaxError;
use crate::syntax::window::Window;
use pieces::{Piece, Pieces};

/// Where triples go.
trait Sink {
    fn add(&mut self, triple: oxrdf::Triple, line: u32);
    /// Moves the triple that was added last to another line.
    fn move_last(&mut self, line: u32);
}

impl Sink for GraphBuilder<'_> {
    fn add(&mut self, triple: oxrdf::Triple, line: u32) {
        GraphBuilder::add(self, triple, line);
    }

    fn move_last(&mut self, line: u32) {
        GraphBuilder::move_last(self, line);
    }
}

/// What the directives so far have set.
#[derive(PartialEq, Eq)]
struct Context {
    base: Option<String>,
    /// Sorted.
    prefixes: Vec<(String, String)>,
}

/// Reads the triples, and the document's header into the model.
pub fn read_turtle(
    text: &str,
    base: &str,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Result<Graph, SyntaxError> {
    stream_turtle(&mut Window::whole(text), base, document, model, control)
}

pub fn stream_turtle(
    window: &mut Window,
    base: &str,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Result<Graph, SyntaxError> {
    let is_shared = window.text().len() > 4 * parts::PART_BYTES && rayon::current_num_threads() > 1;
    let part_bytes = is_shared.then_some(parts::PART_BYTES);
    read_in_parts(window, part_bytes, base, document, model, control)
}

fn read_in_parts(
    window: &mut Window,
    part_bytes: Option<usize>,
    base: &str,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Result<Graph, SyntaxError> {
    let mut builder = GraphBuilder::new(document, model);
    let (mut pieces, mut parser) = (Pieces::new(window), configured_parser(base));
    while let Some(bytes) = part_bytes {
        (pieces, parser) = parts::read_ahead(pieces, bytes, &mut builder, parser, control);
        if window.is_last() || pieces.at == 0 {
            break;
        }
        window.advance(pieces.at)?;
        pieces = Pieces::new(window);
    }
    let mut run = Run::new(parser, &pieces);
    while !window.is_last() {
        let (done, brackets) = run.read_lines(pieces, &mut builder, control)?;
        window.advance(done)?;
        pieces = Pieces::new(window);
        pieces.brackets = brackets;
    }
    let context = run.finish(pieces, &mut builder, control)?;
    Ok(builder.finish(context.prefixes))
}

/// One parser, on its way through some text.
struct Run {
    parser: LowLevelTriGParser,
    /// The offset that it started at.
    start: usize,
    /// A string's triple comes out only with the next token, which may be lines further on.
    string_line: Option<u32>,
}

impl Run {
    fn new(parser: TriGParser, pieces: &Pieces) -> Self {
        Self {
            parser: parser.low_level(),
            start: pieces.at,
            string_line: None,
        }
    }

    /// Reads text that more will follow, up to a string that may go on there. Gives the offset that
    /// it got to, and the open brackets.
    fn read_lines(
        &mut self,
        mut pieces: Pieces,
        sink: &mut impl Sink,
        control: &Control,
    ) -> Result<(usize, Vec<u32>), SyntaxError> {
        loop {
            let (start, depth) = (pieces.at, pieces.brackets.len());
            let piece = pieces.next();
            if pieces.at == pieces.text.len() && matches!(piece.bytes, [] | [b'"' | b'\'', ..]) {
                pieces.brackets.truncate(depth);
                return Ok((start, pieces.brackets));
            }
            self.read(&piece, pieces.text, sink, control)?;
        }
    }

    fn finish(
        mut self,
        mut pieces: Pieces,
        sink: &mut impl Sink,
        control: &Control,
    ) -> Result<Context, SyntaxError> {
        while !self.parser.is_end() {
            self.read(&pieces.next(), pieces.text, sink, control)?;
        }
        let prefixes = (self.parser.prefixes()).map(|(name, iri)| (name.into(), iri.into()));
        let mut prefixes: Vec<_> = prefixes.collect();
        prefixes.sort_unstable();
        let base = self.parser.base_iri().map(String::from);
        Ok(Context { base, prefixes })
    }

    fn read(
        &mut self,
        piece: &Piece,
        text: &str,
        sink: &mut impl Sink,
        control: &Control,
    ) -> Result<(), SyntaxError> {
        self.parser.extend_from_slice(piece.bytes);
        match piece.bytes.first() {
            None => self.parser.end(),
            Some(b'"' | b'\'') => self.string_line = Some(piece.line),
            Some(_) => {}
        }
        let mut ends_in_blank = false;
        while let Some(triple) = self.parser.parse_next() {
            let triple = triple.map_err(|error| SyntaxError {
                offset: text
                    .floor_char_boundary(self.start + error.location().start.offset as usize),
                message: error.message().to_owned(),
            })?;
            control.check()?;
            let line = match triple.object {
                Term::Literal(_) => self.string_line.take().unwrap_or(piece.line),
                _ => piece.line,
            };
            ends_in_blank = triple.object.is_blank_node();
            sink.add(triple.into(), line);
        }
        if let Some(line) = piece.closes_bracket_of.filter(|_| ends_in_blank) {
            sink.move_last(line);
        }
        Ok(())
    }
}

fn configured_parser(base: &str) -> TriGParser {
    let mut parser = TriGParser::new().lenient();
    for (name, namespace) in STANDARD_PREFIXES {
        parser = parser
            .clone()
            .with_prefix(name, namespace)
            .unwrap_or(parser);
    }
    parser.clone().with_base_iri(base).unwrap_or(parser)
}
