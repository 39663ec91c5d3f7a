//! The reports of `owlr check`.
#![allow(dead_code)]

#[cfg(test)]
mod ci_tests;
pub mod github;
pub mod junit;
pub mod paths;
pub mod sarif;

use super::explanation::{self, Page};
use super::{Text, counter};
use crate::check::{Explanation, Finding};
use crate::syntax::manchester::Notation;

/// The explanation of a finding as lines of text without colour. It is empty if there is none.
pub fn plain_explanation(finding: &Finding) -> String {
    let mut text = Text::new(false);
    match &finding.explanation {
        Some(Explanation::Cause(cause)) => {
            explanation::cause(&mut text, cause, Notation::Manchester)
        }
        Some(Explanation::Justifications(all)) => {
            explanation::justifications(&mut text, all, Notation::Manchester);
        }
        Some(Explanation::Counterexample(example)) => {
            counter::text(&mut text, "Counterexample", example)
        }
        Some(Explanation::Axiom(line) | Explanation::Excerpt(line, _)) => {
            text.headline(&[explanation::Words::Plain(line)]);
        }
        None => {}
    }
    text.into_string().trim_matches('\n').into()
}

/// The explanation of a finding, or else its other places, a line each.
fn plain_details(finding: &Finding) -> String {
    if finding.explanation.is_some() {
        return plain_explanation(finding);
    }
    let mut text = Text::new(false);
    for other in &finding.related {
        let line = format!("{}: {}", other.location, other.message);
        text.plain(&line).end_line();
    }
    text.into_string()
}
