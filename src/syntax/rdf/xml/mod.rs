//! RDF/XML. The document is cut between the children of `rdf:RDF`, and the parts are parsed in
//! parallel while the next are cut and the last are interned.

mod attributes;
mod feed;

use oxrdfxml::RdfXmlParser;
use rayon::prelude::*;

use super::graph::{Graph, GraphBuilder};
use crate::control::Control;
use crate::model::{DocumentId, Model};
use crate::syntax::window::Window;
use crate::syntax::{Parsed, SyntaxError};
use feed::{Feed, Part};

const PARTS_AT_ONCE: usize = 16;

/// Triples with their lines.
type Triples = Vec<(oxrdf::Triple, u32)>;

/// Reads the triples, and the document's header into the model.
pub fn read_rdf_xml(
    text: &str,
    base: &str,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Parsed<Graph> {
    stream_rdf_xml(&mut Window::whole(text), base, document, model, control)
}

pub fn stream_rdf_xml(
    window: &mut Window,
    base: &str,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Parsed<Graph> {
    let mut feed = Feed::new(window, base);
    let mut builder = GraphBuilder::new(document, model);
    let mut parts: Vec<Part> = Vec::new();
    let mut parsed: Vec<Triples> = Vec::new();
    loop {
        let intern_and_cut = || -> Vec<Part> {
            for (triple, line) in parsed.into_iter().flatten() {
                builder.add(triple, line);
            }
            std::iter::from_fn(|| feed.next_part())
                .take(PARTS_AT_ONCE)
                .collect()
        };
        let parse_all = || -> Vec<_> {
            parts
                .into_par_iter()
                .map(|part| parse(part, control))
                .collect()
        };
        let results;
        (parts, results) = rayon::join(intern_and_cut, parse_all);
        parsed = results.into_iter().collect::<Parsed<_>>()?;
        if feed.is_waiting() {
            let ((pause, done), read) = (feed.pause(), window.bytes_read());
            window.advance(done)?;
            feed = Feed::resume(pause, window, window.bytes_read() - read);
        } else if parts.is_empty() && parsed.is_empty() {
            return Ok(builder.finish(feed.prefixes()));
        }
    }
}

fn parse(part: Part, control: &Control) -> Parsed<Triples> {
    let mut parser = RdfXmlParser::new().lenient().for_slice(&part.xml);
    let mut origins = part.origins.as_slice();
    let mut triples = Vec::with_capacity(origins.len() / 2);
    while let Some(triple) = parser.next() {
        control.check()?;
        while origins.len() > 1 && (origins[0].0 as u64) < parser.buffer_position() {
            origins = &origins[1..];
        }
        let origin = origins.first().map(|entry| entry.1).unwrap_or_default();
        let triple = triple.map_err(|error| SyntaxError::new(origin.offset, error.to_string()))?;
        triples.push((triple, origin.line));
    }
    part.error.map_or(Ok(triples), Err)
}
