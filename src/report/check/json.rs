//! The report for scripts, with every finding.

use serde_json::{Value, json};

use crate::check::{Checked, Explanation, Finding, Level, Report};
use crate::report::counter_json;
use crate::report::explanation::json::{Cause, Justification};
use crate::syntax::manchester::Notation;

pub fn json(report: &Report) -> serde_json::Result<String> {
    let whole = json!({
        "verdict": report.verdict().code(),
        "errors": report.count(Level::Error),
        "warnings": report.count(Level::Warn),
        "ontologies": report.ontologies.iter().map(ontology).collect::<Value>(),
    });
    Ok(serde_json::to_string_pretty(&whole)? + "\n")
}

fn ontology(checked: &Checked) -> Value {
    let checks = checked.checks.iter().map(|run| {
        json!({"check": run.check.code(), "level": run.level.code(), "outcome": run.outcome.code()})
    });
    let findings = checked.findings.iter().map(|found| finding(checked, found));
    json!({
        "file": checked.file,
        "verdict": checked.verdict().code(),
        "checks": checks.collect::<Value>(),
        "findings": findings.collect::<Value>(),
    })
}

fn finding(checked: &Checked, finding: &Finding) -> Value {
    let location = finding.location.as_ref();
    let related = finding.related.iter().map(|related| {
        let at = &related.location;
        json!({"file": at.file(), "line": at.line(), "message": related.message})
    });
    json!({
        "check": finding.check.code(),
        "kind": finding.kind,
        "level": finding.level.code(),
        "message": finding.message,
        "file": location.map_or(&*checked.file, |at| at.file()),
        "line": location.map(|at| at.line()),
        "column": location.and_then(|at| at.column()),
        "entities": finding.entities,
        "related": related.collect::<Value>(),
        "explanation": finding.explanation.as_ref().map(explanation),
    })
}

fn explanation(explanation: &Explanation) -> Value {
    let notation = Notation::Manchester;
    match explanation {
        Explanation::Cause(cause) => json!(Cause::of(cause, notation)),
        Explanation::Justifications(all) => {
            json!({"justifications": Justification::of(all, notation)})
        }
        Explanation::Counterexample(found) => {
            json!({"counterexample": counter_json::example(found)})
        }
        Explanation::Axiom(axiom) => json!({"axiom": axiom}),
        Explanation::Excerpt(line, _) => json!({"excerpt": line}),
    }
}
