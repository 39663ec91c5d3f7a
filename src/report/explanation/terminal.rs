//! Explanations on a terminal: places in a margin, and under an axiom, marks at what matters.

use unicode_width::UnicodeWidthStr;

use super::stretches::{stretches, unmarked};
use super::{DEEPEST_INDENT, Page, Words};
use crate::explain::{CitedAxiom, Justification, Repair};
use crate::report::text::{BAD, CAUTION, FAINT, GOOD, NEW, PLAIN, STRONG, Text, printable};
use crate::syntax::manchester::Notation;

/// The column of files and lines.
struct Margin(usize);

impl Margin {
    fn fitting<'a>(axioms: impl Iterator<Item = &'a CitedAxiom>) -> Self {
        let width = |axiom: &CitedAxiom| printable(&axiom.location().to_string()).width();
        Self(axioms.map(width).max().unwrap_or(0))
    }

    fn write(&self, text: &mut Text, place: &str) {
        let padding = " ".repeat(self.0.saturating_sub(printable(place).width()));
        text.plain("  ")
            .styled(FAINT, &format!("{place}{padding} │ "));
    }
}

impl Page for Text {
    fn headline(&mut self, words: &[Words]) {
        for &piece in words {
            match piece {
                Words::Plain(piece) => self.plain(piece),
                Words::Good(piece) => self.styled(GOOD, piece),
                Words::Bad(piece) => self.styled(BAD, piece),
                Words::Caution(piece) => self.styled(CAUTION, piece),
                Words::Quoted(piece) => self.styled(STRONG, piece),
            };
        }
        self.end_line();
    }

    fn sentence(&mut self, words: &[Words]) {
        self.end_line();
        self.headline(words);
    }

    fn justification(&mut self, justification: &Justification, notation: Notation) {
        self.end_line();
        let margin = Margin::fitting(justification.steps().iter().map(|step| step.axiom()));
        for step in justification.steps() {
            let indent = "  ".repeat(step.depth().min(DEEPEST_INDENT));
            margin.write(self, &step.axiom().location().to_string());
            self.plain(&indent);
            let mut marks = indent;
            for (stretch, matters) in stretches(step.axiom(), notation) {
                self.styled(if matters { NEW.bold() } else { PLAIN }, stretch);
                marks += &(if matters { "^" } else { " " }).repeat(printable(stretch).width());
            }
            self.end_line();
            if marks.contains('^') && !self.is_coloured() {
                margin.write(self, "");
                self.plain(marks.trim_end()).end_line();
            }
        }
    }

    fn repairs(&mut self, repairs: &[Repair], notation: Notation) {
        self.end_line();
        let margin = Margin::fitting(repairs.iter().flat_map(Repair::axioms));
        for (index, repair) in repairs.iter().enumerate() {
            let mut number = match repairs {
                [_] => String::new(),
                _ => format!("{}. ", index + 1),
            };
            for axiom in repair.axioms() {
                margin.write(self, &axiom.location().to_string());
                self.styled(FAINT, &number)
                    .plain(&unmarked(axiom, notation))
                    .end_line();
                number = " ".repeat(number.len());
            }
        }
    }
}
