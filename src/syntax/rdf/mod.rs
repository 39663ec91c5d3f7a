//! The RDF syntaxes.
//!
//! Reading has two steps, because what a triple means depends on declarations anywhere in the
//! imports closure: each document becomes a [`Graph`], and then [`map`] turns all of them into axioms.

mod graph;
mod header;
mod mapping;
#[cfg(test)]
mod tests;
mod turtle;
mod words;
mod xml;

pub use graph::Graph;
pub use mapping::map;
pub use turtle::read_turtle;
pub use xml::read_rdf_xml;
