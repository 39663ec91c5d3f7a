//! Explanations in Markdown. Whatever comes from an ontology stands in a code span, where nothing
//! is a link, a tag or a mention.

use super::stretches::{stretches, unmarked};
use super::{DEEPEST_INDENT, Page, Words};
use crate::explain::{CitedAxiom, Justification, Repair};
use crate::report::text::printable;
use crate::syntax::manchester::Notation;

#[derive(Debug, Default)]
pub struct Markdown(String);

impl Markdown {
    pub fn into_string(self) -> String {
        self.0
    }
}

/// A code span, fenced by more backticks than the text has in a row.
fn code(text: &str) -> String {
    let text = printable(text);
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest + 1);
    // A reader takes one space off each end, if both have one.
    let is_spaced = text.starts_with(' ') && text.ends_with(' ') && !text.trim().is_empty();
    let pad = if longest > 0 || is_spaced { " " } else { "" };
    format!("{fence}{pad}{text}{pad}{fence}")
}

fn place(axiom: &CitedAxiom) -> String {
    code(&axiom.location().to_string())
}

impl Page for Markdown {
    fn headline(&mut self, words: &[Words]) {
        for &piece in words {
            self.0 += &match piece {
                Words::Plain(piece) | Words::Caution(piece) => piece.into(),
                Words::Good(piece) | Words::Bad(piece) => format!("**{piece}**"),
                Words::Quoted(piece) => code(piece),
            };
        }
        self.0.push('\n');
    }

    fn sentence(&mut self, words: &[Words]) {
        self.0.push('\n');
        self.headline(words);
    }

    fn justification(&mut self, justification: &Justification, notation: Notation) {
        self.0.push('\n');
        for step in justification.steps() {
            let axiom = step.axiom();
            let text = if axiom.highlights(notation).is_empty() {
                code(&unmarked(axiom, notation))
            } else {
                let stretches = stretches(axiom, notation);
                // Two code spans cannot touch.
                let runs = stretches.chunk_by(|a, b| a.1 == b.1).map(|run| {
                    let span = code(&run.iter().map(|stretch| stretch.0).collect::<String>());
                    if run[0].1 {
                        format!("**{span}**")
                    } else {
                        span
                    }
                });
                runs.collect()
            };
            let indent = "  ".repeat(step.depth().min(DEEPEST_INDENT));
            self.0 += &format!("{indent}- {text} ({})\n", place(axiom));
        }
    }

    fn repairs(&mut self, repairs: &[Repair], notation: Notation) {
        self.0.push('\n');
        for (index, repair) in repairs.iter().enumerate() {
            let cite = |axiom| format!("{} ({})", code(&unmarked(axiom, notation)), place(axiom));
            let axioms: Vec<_> = repair.axioms().iter().map(cite).collect();
            self.0 += &format!("{}. {}\n", index + 1, axioms.join(" and "));
        }
    }
}
