//! The reports of `owlr check`.
#![allow(dead_code)]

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
