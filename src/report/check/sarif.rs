//! SARIF 2.1.0, for code scanning: one run, in which each check is a rule. Section numbers are
//! those of the OASIS standard.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::paths::{Checkout, Document};
use super::plain_explanation;
use crate::check::{Check, Checked, Finding, Level, Report, Verdict};
use crate::reasoner::Location;
use crate::report::text::printable;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/// All but `/` and the unreserved characters of RFC 3986. A `:` would read as the end of a scheme.
const IN_PATH: &AsciiSet = &(NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.'))
    .remove(b'_')
    .remove(b'~');

/// An address has its delimiters and escapes already, but may be an IRI.
const IN_ADDRESS: &AsciiSet = &(IN_PATH.remove(b':').remove(b'?').remove(b'#').remove(b'%'))
    .remove(b'&')
    .remove(b'=')
    .remove(b'+')
    .remove(b',')
    .remove(b';')
    .remove(b'@');

pub fn report(report: &Report, checkout: &Checkout) -> serde_json::Result<String> {
    let (mut results, mut notifications) = (Vec::new(), Vec::new());
    for checked in &report.ontologies {
        for finding in &checked.findings {
            let result = result(checked, finding, checkout);
            // §3.20.21 wants these as notifications, but few viewers show those.
            if matches!(finding.check, Check::Load | Check::Answer) {
                notifications.push(json!({
                    "level": result["level"],
                    "message": message(&finding.message),
                    "locations": result["locations"],
                }));
            }
            results.push(result);
        }
    }
    let log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {
                "name": "owlr",
                "semanticVersion": env!("CARGO_PKG_VERSION"),
                "rules": Value::from_iter(Check::ALL.iter().copied().map(rule)),
            }},
            // §3.20.14: a run that finds faults has succeeded.
            "invocations": [{
                "executionSuccessful": report.verdict() <= Verdict::Failed,
                "toolExecutionNotifications": notifications,
            }],
            "originalUriBaseIds": {"%SRCROOT%": {"description": message(
                "The root of the repository, or the working folder if there is none."
            )}},
            "columnKind": "unicodeCodePoints",
            "results": results,
        }],
    });
    Ok(serde_json::to_string_pretty(&log)? + "\n")
}

fn rule(check: Check) -> Value {
    let (code, summary) = (check.code(), check.summary());
    let help = if check.is_fixed() {
        "This check cannot be turned off.".into()
    } else {
        format!("The level of the check {code} can be set in owlr.toml.")
    };
    json!({
        "id": code,
        "shortDescription": message(&format!("Failed check: {code}")),
        "fullDescription": message(&format!("{summary}, if this check passes.")),
        "help": message(&help),
        "defaultConfiguration": {"level": level(check.default_level())},
    })
}

fn level(level: Level) -> &'static str {
    match level {
        Level::Error => "error",
        Level::Warn => "warning",
        Level::Off => "none",
    }
}

fn result(checked: &Checked, finding: &Finding, checkout: &Checkout) -> Value {
    let mut text = escaped(&finding.message);
    let mut related = Vec::new();
    for (id, other) in (1..).zip(&finding.related) {
        let at = &other.location;
        let name = format!("{}:{}", checkout.document(at.file()).name(), at.line());
        // GitHub shows a related location only if the message links to it.
        text += &format!("\n[{}]({id}): {}", escaped(&name), escaped(&other.message));
        related.push(json!({
            "id": id,
            "physicalLocation": physical(at, checkout),
            "message": message(&other.message),
        }));
    }
    let place = match &finding.location {
        Some(location) => physical(location, checkout),
        None => json!({"artifactLocation": artifact(&checked.file, checkout)}),
    };
    json!({
        "ruleId": finding.check.code(),
        "ruleIndex": Check::ALL.iter().position(|&check| check == finding.check),
        "level": level(finding.level),
        "message": {"text": text},
        "locations": [{"physicalLocation": place}],
        "relatedLocations": related,
        "properties": {
            "kind": finding.kind,
            "entities": finding.entities,
            "explanation": plain_explanation(finding),
        },
    })
}

fn physical(location: &Location, checkout: &Checkout) -> Value {
    let mut place = json!({"artifactLocation": artifact(location.file(), checkout)});
    if location.line() > 0 {
        place["region"] = json!({"startLine": location.line()});
        if let Some(column) = location.column() {
            place["region"]["startColumn"] = column.into();
        }
    }
    place
}

fn artifact(name: &str, checkout: &Checkout) -> Value {
    let encoded = |text: &str, set| utf8_percent_encode(text, set).to_string();
    match checkout.document(name) {
        Document::Inside(path) => json!({"uri": encoded(&path, IN_PATH), "uriBaseId": "%SRCROOT%"}),
        Document::Outside(path) => {
            let path = encoded(&path, IN_PATH);
            json!({"uri": match path.strip_prefix('/') {
                Some(share) if share.starts_with('/') => format!("file:{path}"),
                Some(_) => format!("file://{path}"),
                None => format!("file:///{}", path.replacen("%3A", ":", 1)),
            }})
        }
        Document::Remote(address) => json!({"uri": encoded(&address, IN_ADDRESS)}),
        Document::StandardInput => {
            json!({"uri": "stdin", "description": message("Standard input")})
        }
    }
}

fn message(text: &str) -> Value {
    json!({"text": escaped(text)})
}

/// Braces would make a placeholder (§3.11.5), and brackets a link (§3.11.6).
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in printable(text).chars() {
        match character {
            '{' | '}' => escaped.push(character),
            '[' | ']' | '\\' => escaped.push('\\'),
            _ => {}
        }
        escaped.push(character);
    }
    escaped
}
