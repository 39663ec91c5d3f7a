//! The reports of `owlr check`.

#[cfg(test)]
mod ci_tests;
pub mod github;
pub mod junit;
pub mod paths;
pub mod sarif;

mod json;
mod markdown;
mod text;

pub use json::json;
pub use markdown::markdown;
use rustc_hash::FxHashMap;
pub use text::text;

use super::explanation::{self, Page, Words};
use super::text::counted;
use super::{Text, counter, diagnostics};
use crate::check::{Check, Checked, Explanation, Finding, Level, Report, Verdict};
use crate::syntax::manchester::Notation;

/// How many errors and how many warnings of one kind people are shown.
const PLACES_SHOWN: [usize; 2] = [10, 3];

/// The explanation of a finding as lines of text without colour. It is empty if there is none.
pub fn plain_explanation(finding: &Finding) -> String {
    let mut text = Text::new(false);
    match &finding.explanation {
        Some(Explanation::Counterexample(example)) => {
            counter::text(&mut text, "Counterexample", example)
        }
        Some(other) => explain(&mut text, other),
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

/// Any explanation but a counterexample, which each format draws in its own way.
fn explain(page: &mut impl Page, explanation: &Explanation) {
    match explanation {
        Explanation::Cause(cause) => explanation::cause(page, cause, Notation::Manchester),
        Explanation::Justifications(all) => {
            explanation::justifications(page, all, Notation::Manchester)
        }
        Explanation::Axiom(line) | Explanation::Excerpt(line, _) => {
            page.sentence(&[Words::Quoted(line)])
        }
        Explanation::Counterexample(example) => page.sentence(&[Words::Quoted(&example.headline)]),
    }
}

fn place(checked: &Checked, finding: &Finding) -> String {
    (finding.location.as_ref()).map_or_else(|| checked.file.clone(), ToString::to_string)
}

/// The first findings of each kind. With the last of a kind comes the number of those left out.
fn abridged(checked: &Checked, [errors, warnings]: [usize; 2]) -> Vec<(&Finding, usize)> {
    let mut shown: Vec<(&Finding, usize)> = Vec::new();
    let mut kinds = FxHashMap::<_, (usize, usize)>::default();
    for finding in &checked.findings {
        let (count, last) = kinds.entry((finding.check, finding.kind)).or_default();
        let most = if finding.level == Level::Error {
            errors
        } else {
            warnings
        };
        if *count < most {
            (*count, *last) = (*count + 1, shown.len());
            shown.push((finding, 0));
        } else {
            shown[*last].1 += 1;
        }
    }
    shown
}

/// The verdict, and the rest of its line.
fn summary(report: &Report) -> (&'static str, String) {
    let word = match report.verdict() {
        Verdict::Passed => "Passed",
        Verdict::Failed => "Failed",
        Verdict::NoAnswer => "No answer",
        Verdict::BadInput => "Bad input",
    };
    let errors = counted(report.count(Level::Error), "error", "errors");
    let warnings = counted(report.count(Level::Warn), "warning", "warnings");
    let left_out = match report
        .findings()
        .filter(|f| f.check == Check::LeftOut)
        .count()
    {
        0 => String::new(),
        count => {
            let parts = counted(count, "part of the input was", "parts of the input were");
            format!("; {parts} left out of reasoning, so faults may be hidden")
        }
    };
    (word, format!(": {errors}, {warnings}{left_out}"))
}

/// For standard error, when the report is elsewhere: what could not be read, and the verdict.
pub fn outline(text: &mut Text, report: &Report) {
    for checked in &report.ontologies {
        for finding in checked.findings_of(Check::Load) {
            diagnostics::error(
                text,
                &format!("{}: {}", place(checked, finding), finding.message),
            );
        }
    }
    let (word, rest) = summary(report);
    text.plain(word).plain(&rest).end_line();
}
