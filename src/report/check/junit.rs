//! JUnit XML: a suite for each ontology and a case for each check, so that a service can follow a
//! check from run to run. A case has at most one `failure` or `error`, since many readers show no
//! more.

use super::paths::Checkout;
use super::plain_details;
use crate::check::{Check, Checked, Finding, Level, Outcome, Report, Run};
use crate::report::text::printable;

/// The element that tells how a case ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ending {
    Pass,
    Skipped,
    Failure,
    /// The ontology could not be judged.
    Error,
}

pub fn report(report: &Report, checkout: &Checkout) -> String {
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    let totals = counts(&report.ontologies);
    xml += &format!("<testsuites name=\"owlr check\" {totals}>\n");
    for checked in &report.ontologies {
        let file = escaped(checkout.document(&checked.file).name());
        let counts = counts(std::slice::from_ref(checked));
        xml += &format!("  <testsuite name=\"{file}\" {counts}>\n");
        for run in &checked.checks {
            let name = run.check.code();
            xml += &format!("    <testcase classname=\"{file}\" name=\"{name}\" file=\"{file}\"");
            xml += &match content(checked, run) {
                content if content.is_empty() => "/>\n".into(),
                content => format!(">\n{content}    </testcase>\n"),
            };
        }
        xml += "  </testsuite>\n";
    }
    xml + "</testsuites>\n"
}

fn ending(checked: &Checked, run: &Run) -> Ending {
    let has_error = (checked.findings_of(run.check)).any(|found| found.level == Level::Error);
    match run.check {
        Check::Load | Check::Answer if has_error => Ending::Error,
        _ if has_error => Ending::Failure,
        _ if run.outcome == Outcome::Skipped => Ending::Skipped,
        _ => Ending::Pass,
    }
}

fn counts(ontologies: &[Checked]) -> String {
    let endings: Vec<_> = (ontologies.iter())
        .flat_map(|checked| checked.checks.iter().map(|run| ending(checked, run)))
        .collect();
    let [failures, errors, skipped] = [Ending::Failure, Ending::Error, Ending::Skipped]
        .map(|wanted| endings.iter().filter(|&&ending| ending == wanted).count());
    let tests = endings.len();
    format!(r#"tests="{tests}" failures="{failures}" errors="{errors}" skipped="{skipped}""#)
}

fn content(checked: &Checked, run: &Run) -> String {
    let (errors, warnings): (Vec<_>, Vec<_>) =
        (checked.findings_of(run.check)).partition(|found| found.level == Level::Error);
    let mut xml = match ending(checked, run) {
        Ending::Pass => String::new(),
        Ending::Skipped => "      <skipped/>\n".into(),
        Ending::Failure => fault("failure", run.check, &errors),
        Ending::Error => fault("error", run.check, &errors),
    };
    if !warnings.is_empty() {
        xml += &format!("      <system-out>{}</system-out>\n", listing(&warnings));
    }
    xml
}

fn fault(element: &str, check: Check, errors: &[&Finding]) -> String {
    let message = escaped(&match errors {
        [] => String::new(),
        [only] => only.message.clone(),
        [first, rest @ ..] => format!("{} (and {} more)", first.message, rest.len()),
    });
    let (kind, listing) = (check.code(), listing(errors));
    format!("      <{element} type=\"{kind}\" message=\"{message}\">{listing}</{element}>\n")
}

fn listing(findings: &[&Finding]) -> String {
    let entry = |finding: &&Finding| {
        let headline = match &finding.location {
            Some(location) => format!("{location}: {}", finding.message),
            None => finding.message.clone(),
        };
        let entry = format!("{}\n\n{}", printable(&headline), plain_details(finding));
        let lines: Vec<_> = entry.trim_end().lines().map(escaped).collect();
        lines.join("\n")
    };
    let entries: Vec<_> = findings.iter().map(entry).collect();
    entries.join("\n\n")
}

/// One line of text. XML 1.0 cannot hold U+FFFE, U+FFFF or most control characters, not even as
/// references. Jenkins and GitLab would take `[[ATTACHMENT|path]]` as a file to publish.
fn escaped(text: &str) -> String {
    let text = printable(text)
        .replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
        .replace("[[ATTACHMENT|", "[ [ATTACHMENT|");
    quick_xml::escape::escape(text).into()
}
