//! JSON-LD with its contexts inline. All graphs are merged.
//!
//! The parser holds back an object until it has seen all its keys, and does not say where a triple
//! was written. So a marker node is put before each outermost node, and comes out as a triple that
//! tells where the following ones stand. A nested node has the line of the outermost one.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock};

use memchr::memchr2;
use oxjsonld::{JsonLdParser, JsonLdProfile, JsonLdSyntaxError};
use oxrdf::{Quad, Term};
use serde::de::IgnoredAny;

use super::graph::{Graph, GraphBuilder};
use crate::control::Control;
use crate::model::{DocumentId, Model};
use crate::syntax::lines::Lines;
use crate::syntax::{MAX_NESTING, Parsed, SyntaxError, excerpt};

/// No context can take this for a compact IRI, because of the two slashes.
const MARKER: &str = "owlr://offset";

/// Reads the triples, and the document's header into the model.
pub fn read_json_ld(
    text: &str,
    base: &str,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Parsed<Graph> {
    check_json(text)?;
    let marked = with_markers(text)?;
    let lenient = JsonLdParser::new().lenient();
    let parser = lenient.clone().with_base_iri(base).unwrap_or(lenient);
    let remote = Arc::new(OnceLock::<String>::new());
    let asked_for = Arc::clone(&remote);
    let mut quads =
        (parser.clone().for_slice(&marked)).with_load_document_callback(move |iri, _| {
            asked_for.get_or_init(|| iri.into());
            Err("contexts are not fetched".into())
        });

    let mut builder = GraphBuilder::new(document, model);
    let (mut lines, mut is_empty) = (Lines::new(text), true);
    let start = text.len() - text.trim_start().len();
    let mut line = lines.line(start);
    let malformed = || {
        SyntaxError::new(
            start,
            "the keywords of JSON-LD are combined in a way that has no meaning",
        )
    };
    while let Some(quad) = guarded(|| quads.next()).ok_or_else(malformed)? {
        control.check()?;
        if let Some(iri) = remote.get() {
            return Err(remote_context(text, iri));
        }
        let quad = quad.map_err(|error| {
            let offset = guarded(|| locate(parser.clone(), &marked, &error))
                .flatten()
                .unwrap_or(start);
            SyntaxError::new(offset, error.to_string())
        })?;
        if let Some(offset) = marked_offset(&quad) {
            line = lines.line(offset);
        } else if quad.predicate.as_str().contains(':') {
            // JSON-LD gives no meaning to a key that the context does not turn into an IRI.
            is_empty = false;
            builder.add(quad.into(), line);
        }
    }
    if is_empty {
        let message = "this JSON holds no RDF triple: JSON-LD needs an @context, or IRIs as keys";
        return Err(SyntaxError::new(start, message));
    }
    let prefixes = quads
        .prefixes()
        .map(|(name, iri)| (name.into(), iri.into()));
    Ok(builder.finish(prefixes.collect()))
}

/// The parser panics on some invalid combinations of keywords. It is not used again after that.
fn guarded<T>(parse: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(parse)).ok()
}

/// Faults of the JSON itself are found first, in the text as it was written.
fn check_json(text: &str) -> Parsed<()> {
    let Err(error) = serde_json::from_str::<IgnoredAny>(text) else {
        return Ok(());
    };
    let before = text
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1));
    let offset = before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or(&message);
    Err(SyntaxError::new(text.floor_char_boundary(offset), cause))
}

fn remote_context(text: &str, iri: &str) -> SyntaxError {
    let offset = (text.find(&format!("\"{iri}\""))).or_else(|| text.find("\"@context\""));
    let message = format!(
        "the context <{}> is another document, and contexts are never fetched: \
         put its content in place of its address",
        excerpt(iri)
    );
    SyntaxError::new(offset.unwrap_or(0), message)
}

fn marked_offset(quad: &Quad) -> Option<usize> {
    match &quad.object {
        Term::Literal(offset) if quad.predicate == MARKER => offset.value().parse().ok(),
        _ => None,
    }
}

/// The outermost node with the error, if the keys are in an order that can be read as a stream.
fn locate(parser: JsonLdParser, marked: &str, error: &JsonLdSyntaxError) -> Option<usize> {
    let mut offset = None;
    for quad in parser
        .with_profile(JsonLdProfile::Streaming)
        .for_slice(marked)
    {
        match quad {
            Ok(quad) => offset = marked_offset(&quad).or(offset),
            Err(other) => return offset.filter(|_| other.to_string() == error.to_string()),
        }
    }
    None
}

/// An open bracket or brace.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Open {
    /// The array that is the document, or the `@graph` of an outermost node.
    Nodes,
    OutermostNode,
    Other,
}

/// The text, which is well-formed JSON, with a marker before each outermost node.
fn with_markers(text: &str) -> Parsed<String> {
    let bytes = text.as_bytes();
    let mut marked = String::with_capacity(text.len());
    let (mut open, mut last_string) = (Vec::new(), "");
    let (mut at, mut copied) = (0, 0);
    while let Some(&byte) = bytes.get(at) {
        match (byte, open.last()) {
            (b'"', _) => {
                let end = string_end(bytes, at + 1);
                (last_string, at) = (&text[at + 1..end], end);
            }
            (b'{', Some(Open::Nodes)) => {
                marked += &text[copied..at];
                marked += &format!(r#"{{"@id":"{MARKER}","{MARKER}":{at}}},"#);
                copied = at;
                open.push(Open::OutermostNode);
            }
            (b'{', None) => open.push(Open::OutermostNode),
            (b'[', None) => open.push(Open::Nodes),
            (b'[', Some(Open::OutermostNode)) if last_string == "@graph" => open.push(Open::Nodes),
            (b'{' | b'[', _) => open.push(Open::Other),
            (b'}' | b']', _) => drop(open.pop()),
            _ => {}
        }
        if open.len() > MAX_NESTING {
            return Err(SyntaxError::too_deep(at));
        }
        at += 1;
    }
    Ok(marked + &text[copied..])
}

/// The offset of the quote that ends a string.
fn string_end(bytes: &[u8], mut at: usize) -> usize {
    while let Some(found) = bytes.get(at..).and_then(|rest| memchr2(b'"', b'\\', rest)) {
        if bytes[at + found] == b'"' {
            return at + found;
        }
        at += found + 2;
    }
    bytes.len()
}
