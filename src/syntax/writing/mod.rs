//! Model to text. Axioms become trees, which are put in order here and spelled by each syntax.

mod labels;
mod order;

use rayon::prelude::*;

use super::structure::Tree;
use super::{Format, functional};
use crate::model::{Annotation, Axiom, Document, Signature, Terms};

/// Why a document cannot be written without loss.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum WriteError {
    #[error("{0} can be read but not written")]
    Unsupported(Format),
}

/// A whole document. Its axioms are sorted, and each stands once. `signature` is that of the
/// imports closure.
pub fn write(
    format: Format,
    header: &Document,
    axioms: &[(&Axiom, &[Annotation])],
    _signature: &Signature,
    terms: &Terms,
) -> Result<String, WriteError> {
    let mut trees: Vec<Tree> = (axioms.par_iter())
        .map(|(axiom, annotations)| Tree::of_axiom(axiom, annotations, terms))
        .collect();
    trees.extend((header.annotations.iter()).map(|one| Tree::of_annotation(one, terms)));
    order::arrange(&mut trees, terms);
    match format {
        Format::Functional => Ok(functional::write_trees(header, &trees, terms)),
        _ => Err(WriteError::Unsupported(format)),
    }
}
