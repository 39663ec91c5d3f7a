//! N-Quads. All graphs are merged.

use oxttl::NQuadsParser;

use super::graph::{Graph, GraphBuilder};
use crate::control::Control;
use crate::model::{DocumentId, Model};
use crate::syntax::window::Window;
use crate::syntax::{Parsed, SyntaxError};

/// Reads the triples, and the document's header into the model. N-Quads has no relative IRIs.
pub fn read_n_quads(
    text: &str,
    _base: &str,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Parsed<Graph> {
    stream_n_quads(&mut Window::whole(text), document, model, control)
}

pub fn stream_n_quads(
    window: &mut Window,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Parsed<Graph> {
    let mut builder = GraphBuilder::new(document, model);
    loop {
        let (text, mut lines, mut start) = (window.text(), window.lines(), 0);
        for statement in text.split_inclusive(['\n', '\r']) {
            control.check()?;
            for quad in NQuadsParser::new().lenient().for_slice(statement) {
                let quad = quad.map_err(|error| {
                    let column =
                        (error.location().start.offset as usize).min(statement.trim_end().len());
                    SyntaxError::new(text.floor_char_boundary(start + column), error.message())
                })?;
                builder.add(quad.into(), lines.line(start));
            }
            start += statement.len();
        }
        if window.is_last() {
            return Ok(builder.finish(Vec::new()));
        }
        window.advance(start)?;
    }
}
