//! Workflow commands of GitHub Actions, which become annotations on the lines at fault.
//!
//! The runner takes a line that starts with `::` as one command, and searches any other line for
//! the older form `##[command]`. So text from the input stands only inside commands, and never
//! holds a line break.

use super::paths::{Checkout, Document};
use super::plain_details;
use crate::check::{Checked, Finding, Level, Report};
use crate::report::text::{counted, printable};

pub fn report(report: &Report, checkout: &Checkout) -> String {
    let mut lines = String::new();
    for checked in &report.ontologies {
        for finding in &checked.findings {
            lines += &command(checked, finding, checkout);
        }
    }
    let errors = counted(report.count(Level::Error), "error", "errors");
    let warnings = counted(report.count(Level::Warn), "warning", "warnings");
    let verdict = report.verdict().code();
    lines + &format!("owlr check: {verdict} ({errors}, {warnings})\n")
}

fn command(checked: &Checked, finding: &Finding, checkout: &Checkout) -> String {
    let level = match finding.level {
        Level::Error => "error",
        Level::Warn | Level::Off => "warning",
    };
    let location = finding.location.as_ref();
    let name = location.map_or(checked.file.as_str(), |location| location.file());
    let mut properties = String::new();
    if let Document::Inside(path) = checkout.document(name) {
        properties += &format!("file={},", property(&path));
        if let Some(location) = location.filter(|location| location.line() > 0) {
            properties += &format!("line={},", location.line());
            properties.extend(location.column().map(|column| format!("col={column},")));
        }
    }
    let title = property(&format!("owlr {}", finding.check.code()));
    // The log of a job shows only the message, so that names the place too.
    let place = location.map_or_else(|| name.into(), ToString::to_string);
    let headline = format!("{place}: {}", finding.message);
    let message = format!("{}\n\n{}", printable(&headline), plain_details(finding));
    let message = data(message.trim_end());
    format!("::{level} {properties}title={title}::{message}\n")
}

fn data(text: &str) -> String {
    let text = text.replace('%', "%25");
    printable(&text.replace('\r', "%0D").replace('\n', "%0A")).into()
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
