//! The RDF syntaxes.
//!
//! Reading has two steps, because what a triple means depends on declarations anywhere in the
//! imports closure: each document becomes a [`Graph`], and then [`map`] turns all of them into axioms.

#[cfg(test)]
mod dataset_tests;
mod graph;
mod header;
mod json_ld;
mod mapping;
mod n_quads;
#[cfg(test)]
mod tests;
mod turtle;
mod words;
mod xml;

pub use graph::Graph;
pub use json_ld::read_json_ld;
pub use mapping::{MapError, map};
pub use n_quads::{read_n_quads, stream_n_quads};
pub use turtle::{read_turtle, read_turtle as read_trig, stream_turtle};
pub use words::is_built_in_annotation_property;
pub use xml::{read_rdf_xml, stream_rdf_xml};
