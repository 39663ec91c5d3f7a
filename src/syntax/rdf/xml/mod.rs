//! RDF/XML.

mod attributes;
mod feed;

use std::cell::RefCell;

use oxrdfxml::{RdfXmlParseError, RdfXmlParser};

use super::graph::{Graph, GraphBuilder};
use crate::control::Control;
use crate::model::{DocumentId, Model};
use crate::syntax::SyntaxError;
use feed::{Feed, SharedFeed};

/// Reads the triples, and the document's header into the model.
pub fn read_rdf_xml(
    text: &str,
    base: &str,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Result<Graph, SyntaxError> {
    let feed = RefCell::new(Feed::new(text, base));
    let parser = RdfXmlParser::new().lenient();
    let parser = parser.clone().with_base_iri(base).unwrap_or(parser);
    let mut parser = parser.for_reader(SharedFeed(&feed));
    let mut builder = GraphBuilder::new(document, model);
    while let Some(triple) = parser.next() {
        control.check()?;
        let mut feed = feed.borrow_mut();
        let origin = feed.origin(parser.buffer_position());
        match triple {
            Ok(triple) => builder.add(triple, origin.line),
            Err(error) => {
                let own = matches!(error, RdfXmlParseError::Io(_)).then(|| feed.error.take());
                return Err(own.flatten().unwrap_or_else(|| SyntaxError {
                    offset: origin.offset,
                    message: error.to_string(),
                }));
            }
        }
    }
    Ok(builder.finish(feed.borrow().prefixes()))
}
