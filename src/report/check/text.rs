//! The report for a terminal, in the manner of a compiler.

use super::{PLACES_SHOWN, abridged, explain, place, summary};
use crate::check::{Checked, Explanation, Finding, Level, Outcome, Report, Verdict};
use crate::report::text::{BAD, CAUTION, FAINT, GOOD, STRONG, Text, counted};
use crate::report::{counter, diagnostics};

pub fn text(text: &mut Text, report: &Report) {
    for checked in &report.ontologies {
        for (finding, more) in abridged(checked, PLACES_SHOWN) {
            paragraph(text, checked, finding);
            if more > 0 {
                let more = counted(more, "more", "more");
                let note = format!("and {more} of this kind; --format json lists them all");
                text.styled(FAINT, &note).end_line();
                text.end_line();
            }
        }
        outcomes(text, checked);
    }
    let style = if report.verdict() == Verdict::Passed {
        GOOD
    } else {
        BAD
    };
    let (word, rest) = summary(report);
    text.styled(style, word).plain(&rest).end_line();
}

fn paragraph(text: &mut Text, checked: &Checked, finding: &Finding) {
    let (style, word) = match finding.level {
        Level::Error => (BAD, "error"),
        _ => (CAUTION, "warning"),
    };
    let mut lines = finding.message.lines();
    text.plain(&format!("{}: ", place(checked, finding)))
        .styled(style, &format!("{word}[{}]", finding.check.code()))
        .styled(STRONG, &format!(": {}", lines.next().unwrap_or_default()))
        .end_line();
    for line in lines {
        text.plain("  ").plain(line.trim_start()).end_line();
    }
    match &finding.explanation {
        Some(Explanation::Counterexample(example)) => {
            counter::text(text, "Counterexample", example)
        }
        Some(Explanation::Axiom(axiom)) => text.styled(FAINT, &format!("  {axiom}")).end_line(),
        Some(Explanation::Excerpt(line, column)) => {
            diagnostics::excerpt(text, finding.location.as_ref(), line, *column);
        }
        Some(other) => explain(text, other),
        None => {}
    }
    text.end_line();
}

fn outcomes(text: &mut Text, checked: &Checked) {
    text.styled(STRONG, &checked.file).end_line();
    for (outcome, style) in [
        (Outcome::Passed, GOOD),
        (Outcome::Skipped, FAINT),
        (Outcome::Warned, CAUTION),
        (Outcome::Failed, BAD),
    ] {
        let runs = checked.checks.iter().filter(|run| run.outcome == outcome);
        let codes: Vec<_> = runs.map(|run| run.check.code()).collect();
        if !codes.is_empty() {
            text.styled(style, &format!("  {:8}", outcome.code()))
                .plain(&codes.join(", "))
                .end_line();
        }
    }
    text.end_line();
}
