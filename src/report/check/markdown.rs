//! The report for a job summary or a comment. What comes from the input stands in code spans.

use super::{PLACES_SHOWN, abridged, explain, place, summary};
use crate::check::{Checked, Explanation, Finding, Level, Report};
use crate::report::counter;
use crate::report::explanation::Words::{Bad, Plain, Quoted};
use crate::report::explanation::{Markdown, Page};
use crate::report::text::counted;

pub fn markdown(report: &Report) -> String {
    let (word, rest) = summary(report);
    let mut whole = format!("## owlr check\n\n**{word}**{rest}\n");
    for checked in &report.ontologies {
        whole += &paragraph(|page| page.sentence(&[Plain("### "), Quoted(&checked.file)]));
        whole += "\n| Check | Outcome | Findings |\n|---|---|--:|\n";
        for run in &checked.checks {
            let (check, outcome) = (run.check.code(), run.outcome.code());
            let count = checked.findings_of(run.check).count();
            whole += &format!("| {check} | {outcome} | {count} |\n");
        }
        for (finding, more) in abridged(checked, PLACES_SHOWN) {
            whole += &section(checked, finding);
            if more > 0 {
                let more = counted(more, "more", "more");
                whole += &format!("\nAnd {more} of this kind. The JSON report lists them all.\n");
            }
        }
    }
    whole
}

fn paragraph(write: impl FnOnce(&mut Markdown)) -> String {
    let mut page = Markdown::default();
    write(&mut page);
    page.into_string()
}

fn section(checked: &Checked, finding: &Finding) -> String {
    let word = if finding.level == Level::Error {
        "Error"
    } else {
        "Warning"
    };
    let (check, place) = (finding.check.code(), place(checked, finding));
    let head = paragraph(|page| {
        page.sentence(&[
            Plain("#### "),
            Bad(word),
            Plain(": "),
            Plain(check),
            Plain(" at "),
            Quoted(&place),
        ]);
        page.sentence(&[Quoted(&finding.message)]);
    });
    head + &match &finding.explanation {
        Some(Explanation::Counterexample(example)) => format!("\n{}", counter::markdown(example)),
        Some(other) => paragraph(|page| explain(page, other)),
        None => String::new(),
    }
}
