//! TriG, and Turtle and N-Triples as its subsets. All graphs are merged.
//!
//! The parser does not say where a triple was written, so it is fed piece by piece and asked for
//! its triples after each. How the text is cut affects only line numbers, never what is read.

mod parts;
mod pieces;

use oxrdf::Term;
use oxttl::TriGParser;

use super::graph::{Graph, GraphBuilder};
use crate::control::Control;
use crate::model::vocabulary::STANDARD_PREFIXES;
use crate::model::{DocumentId, Model};
use crate::syntax::SyntaxError;
use pieces::Pieces;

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
    let is_shared = text.len() > 4 * parts::PART_BYTES && rayon::current_num_threads() > 1;
    let part_bytes = is_shared.then_some(parts::PART_BYTES);
    read_in_parts(text, part_bytes, base, document, model, control)
}

fn read_in_parts(
    text: &str,
    part_bytes: Option<usize>,
    base: &str,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Result<Graph, SyntaxError> {
    let mut builder = GraphBuilder::new(document, model);
    let (mut pieces, mut parser) = (Pieces::new(text), configured_parser(base));
    if let Some(bytes) = part_bytes {
        (pieces, parser) = parts::read_ahead(pieces, bytes, &mut builder, parser, control);
    }
    let context = parse(pieces, parser, &mut builder, control)?;
    Ok(builder.finish(context.prefixes))
}

fn parse(
    mut pieces: Pieces,
    parser: TriGParser,
    sink: &mut impl Sink,
    control: &Control,
) -> Result<Context, SyntaxError> {
    let (text, start, mut parser) = (pieces.text, pieces.at, parser.low_level());
    // A string's triple comes out only with the next token, which may be lines further on.
    let mut string_line = None;
    while !parser.is_end() {
        let piece = pieces.next();
        parser.extend_from_slice(piece.bytes);
        if piece.bytes.is_empty() {
            parser.end();
        }
        if let Some(b'"' | b'\'') = piece.bytes.first() {
            string_line = Some(piece.line);
        }
        let mut ends_in_blank = false;
        while let Some(triple) = parser.parse_next() {
            let triple = triple.map_err(|error| SyntaxError {
                offset: text.floor_char_boundary(start + error.location().start.offset as usize),
                message: error.message().to_owned(),
            })?;
            control.check()?;
            let line = match triple.object {
                Term::Literal(_) => string_line.take().unwrap_or(piece.line),
                _ => piece.line,
            };
            ends_in_blank = triple.object.is_blank_node();
            sink.add(triple.into(), line);
        }
        if let Some(line) = piece.closes_bracket_of.filter(|_| ends_in_blank) {
            sink.move_last(line);
        }
    }
    let prefixes = parser
        .prefixes()
        .map(|(name, iri)| (name.into(), iri.into()));
    let mut prefixes: Vec<_> = prefixes.collect();
    prefixes.sort_unstable();
    let base = parser.base_iri().map(String::from);
    Ok(Context { base, prefixes })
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
