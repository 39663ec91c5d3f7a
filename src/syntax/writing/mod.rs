//! Model to text. Axioms become trees, which are checked, put in order, and spelled in a syntax.

mod frames;
mod labels;
mod limits;
mod order;
mod owl_xml;
mod phrases;
mod rdf_xml;
mod reshape;
#[cfg(test)]
mod tests;
mod triples;
mod turtle;
mod vocabulary;
mod xml;

use rayon::prelude::*;

use super::structure::Tree;
use super::{Format, functional};
use crate::model::{Annotation, Axiom, Document, Signature, Terms};

/// Why a document cannot be written without loss.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum WriteError {
    #[error("{0} can be read but not written")]
    Unsupported(Format),
    #[error("{0} cannot hold {1}")]
    Inexpressible(Format, String),
}

/// A whole document. Its axioms are sorted, and each stands once. `signature` is that of the
/// imports closure.
pub fn write(
    format: Format,
    header: &Document,
    axioms: &[(&Axiom, &[Annotation])],
    signature: &Signature,
    terms: &Terms,
) -> Result<String, WriteError> {
    let spell = match format {
        Format::Functional => functional::write_trees,
        Format::OwlXml => owl_xml::write,
        Format::Turtle => turtle::write,
        Format::RdfXml => rdf_xml::write,
        Format::Manchester => frames::write,
        _ => return Err(WriteError::Unsupported(format)),
    };
    let refuse = |what| WriteError::Inexpressible(format, what);
    let mut trees: Vec<Tree> = (axioms.par_iter())
        .map(|(axiom, annotations)| Tree::of_axiom(axiom, annotations, terms))
        .collect();
    trees.extend((header.annotations.iter()).map(|one| Tree::of_annotation(one, terms)));
    match format {
        Format::Turtle | Format::RdfXml => reshape::for_rdf(&mut trees, header, signature, terms),
        Format::Manchester => reshape::for_frames(&mut trees, signature, terms),
        _ => {}
    }
    order::arrange(&mut trees, terms);
    limits::check(format, header, &trees, signature, terms).map_err(refuse)?;
    let text = spell(header, &trees, terms);
    if matches!(format, Format::OwlXml | Format::RdfXml) {
        xml::check(&text).map_err(refuse)?;
    }
    Ok(text)
}

/// Appends what `spell` makes of each item, on all threads.
fn append_all<T: Sync>(text: &mut String, items: &[T], spell: impl Fn(&mut String, &T) + Sync) {
    const PART: usize = 256;
    // A wave at a time, so that the document is never in memory twice.
    for wave in items.chunks(64 * PART) {
        let parts = wave.par_chunks(PART).map(|items| {
            let mut part = String::new();
            items.iter().for_each(|item| spell(&mut part, item));
            part
        });
        text.extend(parts.collect::<Vec<_>>());
    }
}

/// Starts a line. Indentation ends where it would only waste room.
fn new_line(text: &mut String, depth: usize) {
    text.push('\n');
    text.extend(std::iter::repeat_n("    ", depth.min(24)));
}
