//! What is said of an explanation and a diagnosis. A [`Page`] gives it its look.

mod document;
pub mod json;
mod markdown;
pub(super) mod stretches;
mod terminal;

pub use document::document;
pub use markdown::Markdown;

use super::text::counted;
use super::verdict::left_out;
use crate::explain::{Cause, Diagnosis, Explanation, Justification, Repair, Unsatisfiable};

use crate::reasoner::Ontology;
use crate::syntax::manchester::Notation;

/// Enough of the entities that inherit a fault to recognise them. The JSON report has them all.
const NAMES_SHOWN: usize = 5;
/// A long chain of axioms would otherwise walk off the page.
pub(super) const DEEPEST_INDENT: usize = 8;

/// A piece of a sentence.
#[derive(Clone, Copy, Debug)]
pub enum Words<'a> {
    Plain(&'a str),
    Good(&'a str),
    Bad(&'a str),
    Caution(&'a str),
    /// From the ontology or the question, so it may hold anything.
    Quoted(&'a str),
}

use Words::{Bad, Caution, Good, Plain, Quoted};

/// Every method but `headline` begins a new paragraph.
pub trait Page {
    fn headline(&mut self, words: &[Words]);
    fn sentence(&mut self, words: &[Words]);
    fn justification(&mut self, justification: &Justification, notation: Notation);
    fn repairs(&mut self, repairs: &[Repair], notation: Notation);
}

fn verdict(page: &mut impl Page, ontology: &Ontology, words: &[Words]) {
    let left_out = left_out(ontology);
    page.headline(&[words, left_out.as_deref().map(Caution).as_slice()].concat());
}

pub fn explanation(
    page: &mut impl Page,
    ontology: &Ontology,
    axiom: &str,
    explanation: &Explanation,
    notation: Notation,
) {
    let word = if explanation.is_entailed() {
        Good("Entailed")
    } else {
        Bad("Not entailed")
    };
    verdict(page, ontology, &[word, Plain(": "), Quoted(axiom.trim())]);
    if !explanation.is_consistent() {
        page.sentence(&[
            Plain("The ontology is "),
            Bad("inconsistent"),
            Plain(", so it entails every axiom."),
        ]);
        inconsistency(page, explanation.justifications(), notation);
    } else {
        justifications(page, explanation.justifications(), notation);
    }
}

pub fn justifications(page: &mut impl Page, all: &[Justification], notation: Notation) {
    for (index, justification) in all.iter().enumerate() {
        if all.len() > 1 {
            let heading = format!("Justification {} of {}:", index + 1, all.len());
            page.sentence(&[Plain(&heading)]);
        }
        if justification.steps().is_empty() {
            page.sentence(&[Plain("It holds in every ontology, so it needs no axiom.")]);
        } else {
            page.justification(justification, notation);
        }
    }
}

fn inconsistency(page: &mut impl Page, all: &[Justification], notation: Notation) {
    if let [only] = all {
        page.sentence(&[Plain(match only.steps() {
            [_] => "This axiom cannot hold:",
            _ => "These axioms cannot all hold:",
        })]);
    }
    justifications(page, all, notation);
}

pub fn diagnosis(
    page: &mut impl Page,
    ontology: &Ontology,
    diagnosis: &Diagnosis,
    notation: Notation,
) {
    if !diagnosis.is_consistent() {
        verdict(page, ontology, &[Bad("Inconsistent")]);
    } else if diagnosis.causes().is_empty() {
        let rest = Plain(", and every class and property is satisfiable");
        verdict(page, ontology, &[Good("Consistent"), rest]);
    } else {
        let summary = format!(
            "{} {} unsatisfiable",
            counted(
                diagnosis.causes().len(),
                "root cause makes",
                "root causes make"
            ),
            census(diagnosis.unsatisfiable())
        );
        verdict(page, ontology, &[Bad(&summary)]);
    }
    causes(page, diagnosis, notation);
}

/// A diagnosis without its headline.
pub fn causes(page: &mut impl Page, diagnosis: &Diagnosis, notation: Notation) {
    for each in diagnosis.causes() {
        cause(page, each, notation);
    }
}

pub fn cause(page: &mut impl Page, cause: &Cause, notation: Notation) {
    if let [root, others @ ..] = cause.roots() {
        let fault = if root.is_class() {
            "can have no member:"
        } else {
            "can relate nothing:"
        };
        page.sentence(&[Quoted(root.name()), Plain(" "), Bad(fault)]);
        justifications(page, cause.justifications(), notation);
        names(page, "The same fault is in", others);
    } else {
        inconsistency(page, cause.justifications(), notation);
    }
    names(page, "The fault is passed on to", cause.derived());
    repairs(page, cause, notation);
}

fn names(page: &mut impl Page, lead: &str, entities: &[Unsatisfiable]) {
    if entities.is_empty() {
        return;
    }
    let (shown, rest) = entities.split_at(entities.len().min(NAMES_SHOWN));
    let opening = format!("{lead} {}: ", census(entities));
    let more = format!(" and {}", counted(rest.len(), "more", "more"));
    let mut words = vec![Plain(&opening)];
    words.extend((shown.iter()).flat_map(|entity| [Quoted(entity.name()), Plain(", ")]));
    words.pop();
    words.extend((!rest.is_empty()).then_some(Plain(&more)));
    page.sentence(&words);
}

fn repairs(page: &mut impl Page, cause: &Cause, notation: Notation) {
    let advice = match cause.repairs() {
        [] => return,
        [_] => "To repair it, remove:",
        all if all.iter().all(|repair| repair.axioms().len() == 1) => {
            "To repair it, remove one of these, the likeliest culprit first:"
        }
        _ => "To repair it, remove one of these sets, the likeliest culprits first:",
    };
    page.sentence(&[Plain(advice)]);
    page.repairs(cause.repairs(), notation);
}

/// `2 classes and 1 property`.
fn census(entities: &[Unsatisfiable]) -> String {
    let classes = entities.iter().filter(|entity| entity.is_class()).count();
    let counts = [
        (classes, "class", "classes"),
        (entities.len() - classes, "property", "properties"),
    ];
    let parts: Vec<_> = (counts.into_iter().filter(|&(count, ..)| count > 0))
        .map(|(count, one, many)| counted(count, one, many))
        .collect();
    parts.join(" and ")
}
