//! An explanation as paragraphs, for the page's script to set.

use serde::Serialize;

use crate::explain::{CitedAxiom, Justification, Repair};
use crate::report::explanation::stretches::stretches;
use crate::report::explanation::{DEEPEST_INDENT, Page, Words};
use crate::syntax::manchester::Notation;

#[derive(Default, Serialize)]
pub struct Prose(Vec<Paragraph>);

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Paragraph {
    Sentence(Vec<(Tone, String)>),
    Steps(Vec<Line>),
    Repairs(Vec<Vec<Line>>),
}

/// A class in the style sheet.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum Tone {
    Plain,
    Good,
    Bad,
    Caution,
    Quoted,
}

#[derive(Serialize)]
struct Line {
    /// Each with whether it is highlighted.
    stretches: Vec<(String, bool)>,
    place: String,
    depth: usize,
}

impl Line {
    fn new(axiom: &CitedAxiom, notation: Notation, depth: usize) -> Self {
        let stretches = stretches(axiom, notation).into_iter();
        Self {
            stretches: stretches.map(|(text, mark)| (text.into(), mark)).collect(),
            place: axiom.location().to_string(),
            depth: depth.min(DEEPEST_INDENT),
        }
    }
}

impl Page for Prose {
    fn headline(&mut self, words: &[Words]) {
        self.sentence(words);
    }

    fn sentence(&mut self, words: &[Words]) {
        let pieces = words.iter().map(|&piece| match piece {
            Words::Plain(text) => (Tone::Plain, text.into()),
            Words::Good(text) => (Tone::Good, text.into()),
            Words::Bad(text) => (Tone::Bad, text.into()),
            Words::Caution(text) => (Tone::Caution, text.into()),
            Words::Quoted(text) => (Tone::Quoted, text.into()),
        });
        self.0.push(Paragraph::Sentence(pieces.collect()));
    }

    fn justification(&mut self, justification: &Justification, notation: Notation) {
        let steps = justification.steps().iter();
        let lines = steps.map(|step| Line::new(step.axiom(), notation, step.depth()));
        self.0.push(Paragraph::Steps(lines.collect()));
    }

    fn repairs(&mut self, repairs: &[Repair], notation: Notation) {
        let line = |axiom| Line::new(axiom, notation, 0);
        let sets = (repairs.iter()).map(|repair| repair.axioms().iter().map(line).collect());
        self.0.push(Paragraph::Repairs(sets.collect()));
    }
}
