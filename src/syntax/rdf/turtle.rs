//! TriG, and Turtle and N-Triples as its subsets. All graphs are merged.
//!
//! The parser does not say where a triple was written, so it is fed piece by piece and asked for
//! its triples after each. How the text is cut affects only line numbers, never what is read.

use memchr::memchr2;
use oxrdf::Term;
use oxttl::TriGParser;

use super::graph::{Graph, GraphBuilder};
use crate::control::Control;
use crate::model::vocabulary::STANDARD_PREFIXES;
use crate::model::{DocumentId, Model};
use crate::syntax::SyntaxError;
use crate::syntax::lines::Lines;

/// Reads the triples, and the document's header into the model.
pub fn read_turtle(
    text: &str,
    base: &str,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Result<Graph, SyntaxError> {
    let mut parser = configured_parser(base).low_level();
    let mut builder = GraphBuilder::new(document, model);
    let mut pieces = Pieces {
        text: text.as_bytes(),
        at: 0,
        lines: Lines::new(text),
        brackets: Vec::new(),
    };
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
                offset: text.floor_char_boundary(error.location().start.offset as usize),
                message: error.message().to_owned(),
            })?;
            control.check()?;
            let line = match triple.object {
                Term::Literal(_) => string_line.take().unwrap_or(piece.line),
                _ => piece.line,
            };
            ends_in_blank = triple.object.is_blank_node();
            builder.add(triple.into(), line);
        }
        if let Some(line) = piece.closes_bracket_of.filter(|_| ends_in_blank) {
            builder.move_last(line);
        }
    }
    let prefixes = parser.prefixes();
    Ok(builder.finish(
        prefixes
            .map(|(name, iri)| (name.into(), iri.into()))
            .collect(),
    ))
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

/// Text that ends after a line break, after a `]`, or before a string. It is empty at the end.
struct Piece<'a> {
    bytes: &'a [u8],
    line: u32,
    /// If the piece ends with `]`, the line of its `[`: that is where `:p [ ... ]` was written.
    closes_bracket_of: Option<u32>,
}

struct Pieces<'a> {
    text: &'a [u8],
    at: usize,
    lines: Lines<'a>,
    brackets: Vec<u32>,
}

impl<'a> Pieces<'a> {
    fn next(&mut self) -> Piece<'a> {
        let (rest, line) = (&self.text[self.at..], self.lines.line(self.at));
        let mut closes_bracket_of = None;
        let mut end = 0;
        if let Some(&quote @ (b'"' | b'\'')) = rest.first() {
            end = string_length(rest, quote);
        }
        while let Some(&byte) = rest.get(end) {
            end += 1;
            match byte {
                b'"' | b'\'' => {
                    end -= 1;
                    break;
                }
                b'\n' => break,
                b'\r' if rest.get(end) != Some(&b'\n') => break,
                b']' => {
                    closes_bracket_of = self.brackets.pop();
                    break;
                }
                b'[' => self.brackets.push(line),
                b'\\' => end += 1,
                b'<' => end += memchr2(b'>', b'\n', &rest[end..]).unwrap_or(rest.len() - end),
                b'#' => end += memchr2(b'\r', b'\n', &rest[end..]).unwrap_or(rest.len() - end),
                _ => {}
            }
        }
        let bytes = &rest[..end.min(rest.len())];
        self.at += bytes.len();
        Piece {
            bytes,
            line,
            closes_bracket_of,
        }
    }
}

/// The length of the string that `rest` starts with.
fn string_length(rest: &[u8], quote: u8) -> usize {
    let long = [quote; 3];
    let delimiter = if rest.starts_with(&long) {
        &long[..]
    } else {
        &long[..1]
    };
    let mut end = delimiter.len();
    while let Some(found) = rest.get(end..).and_then(|tail| memchr2(quote, b'\\', tail)) {
        end += found;
        match rest[end] {
            b'\\' => end += 1,
            _ if rest[end..].starts_with(delimiter) => return end + delimiter.len(),
            _ => {}
        }
        end += 1;
    }
    rest.len()
}
