//! Axioms and class expressions as people type them: in Manchester syntax, in the symbols of
//! description logic, or in functional syntax. Every name must be one that the ontology knows.

#[cfg(test)]
mod tests;

use super::names::Names;
use super::structure::Keyword;
use super::{Parsed, functional, manchester};
use crate::model::{Axiom, ExprId, Terms};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct QuestionError {
    /// In characters from the start of the question, counting from 1.
    pub column: usize,
    /// The cause, with the nearest names for an unknown one. Candidates for an ambiguous name
    /// follow on lines of their own.
    pub message: String,
}

/// The axioms that the text stands for: `A SubClassOf B, C` is two. `terms` is a clone of the
/// terms of the model behind `names`.
pub fn parse_axiom(
    text: &str,
    terms: &mut Terms,
    names: &Names,
) -> Result<Vec<Axiom>, QuestionError> {
    parse(text, terms, names, functional::axioms, manchester::axioms)
}

pub fn parse_expression(
    text: &str,
    terms: &mut Terms,
    names: &Names,
) -> Result<ExprId, QuestionError> {
    parse(
        text,
        terms,
        names,
        functional::expression,
        manchester::expression,
    )
}

type Reader<N, T> = fn(&str, &mut Terms, N) -> Parsed<T>;

fn parse<N: Copy, T>(
    text: &str,
    terms: &mut Terms,
    names: N,
    functional: Reader<N, T>,
    manchester: Reader<N, T>,
) -> Result<T, QuestionError> {
    let head = text.split_once('(').map(|(head, _)| head.trim());
    let is_construct =
        |head: &str| head.chars().all(char::is_alphabetic) && Keyword::nearest(head).is_some();
    let outcome = if head.is_some_and(is_construct) {
        // `Head(a)` and `DisjointClasses (A or B), C` only look functional.
        functional(text, terms, names)
            .or_else(|error| manchester(text, terms, names).map_err(|_| error))
    } else {
        manchester(text, terms, names)
    };
    outcome.map_err(|error| QuestionError {
        column: text[..text.floor_char_boundary(error.offset)]
            .chars()
            .count()
            + 1,
        message: error.message,
    })
}
