//! The reports for CI services, read back after awkward names have gone in.

use std::path::Path;

use quick_xml::events::Event;
use serde_json::{Value, json};

use super::paths::{Checkout, Document};
use super::{github, junit, sarif};
use crate::check::{Check, Checked, Explanation, Finding, Level, Outcome, Related, Report, Run};
use crate::reasoner::Location;

const FILE: &str = "a,b::c %0A#<é>&\n.ofn";
const LABEL: &str = "100%0A\r\n::notice::x, ##[group] <b>&\"]]> {0} [a](1)\\\u{1}\u{ffff}";
const SHOWN: &str = "100%0A  ::notice::x, ##[group] <b>&\"]]> {0} [a](1)\\\u{fffd}";

fn checkout() -> Checkout {
    Checkout::new(Path::new("/absent/repo/src"), Path::new("/absent/repo"))
}

fn finding(check: Check, level: Level) -> Finding {
    Finding {
        check,
        level,
        kind: check.code(),
        message: LABEL.into(),
        location: Some(Location::new(FILE.into(), 7, Some(3))),
        related: vec![Related {
            location: Location::new("../imports/[x].owl".into(), 2, None),
            message: "A SubClassOf {a}".into(),
        }],
        entities: Vec::new(),
        explanation: Some(Explanation::Axiom(LABEL.into())),
    }
}

fn report(findings: Vec<Finding>) -> Report {
    let run = |&check| Run {
        check,
        level: Level::Error,
        outcome: match findings.iter().find(|found| found.check == check) {
            Some(found) if found.level == Level::Error => Outcome::Failed,
            Some(_) => Outcome::Warned,
            None if check == Check::Tests => Outcome::Skipped,
            None => Outcome::Passed,
        },
    };
    let checked = Checked {
        file: FILE.into(),
        checks: Check::ALL.iter().map(run).collect(),
        findings,
    };
    Report {
        ontologies: vec![checked],
    }
}

fn faulty() -> Report {
    report(vec![
        finding(Check::UnsatisfiableClasses, Level::Error),
        finding(Check::Declarations, Level::Warn),
    ])
}

fn sarif_run(report: &Report) -> Value {
    let log: Value = serde_json::from_str(&sarif::report(report, &checkout()).unwrap()).unwrap();
    log["runs"][0].clone()
}

/// `element`, `element@attribute=value` and `=text`, in the order of the document.
fn junit_items(report: &Report) -> Vec<String> {
    let xml = junit::report(report, &checkout());
    assert!(!xml.contains(|c: char| c == '\u{ffff}' || c.is_control() && c != '\n'));
    let (mut reader, mut items) = (quick_xml::Reader::from_str(&xml), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Event::Start(tag) | Event::Empty(tag) => {
                let name = str::from_utf8(tag.name().0).unwrap();
                items.push(name.to_owned());
                for attribute in tag.attributes().map(Result::unwrap) {
                    let key = str::from_utf8(attribute.key.0).unwrap();
                    items.push(format!(
                        "{name}@{key}={}",
                        attribute.unescape_value().unwrap()
                    ));
                }
            }
            Event::Text(text) => items.push(format!("={}", text.unescape().unwrap())),
            Event::Eof => return items,
            _ => {}
        }
    }
}

#[test]
fn paths_start_at_the_root_of_the_repository() {
    let document = |name| checkout().document(name);
    let inside = |path: &str| Document::Inside(path.into());
    assert_eq!(document("./a.owl"), inside("src/a.owl"));
    assert_eq!(document("../b/../a.owl"), inside("a.owl"));
    assert_eq!(document("/absent/repo/b/a.owl"), inside("b/a.owl"));
    let outside = Document::Outside("/absent/a.owl".into());
    assert_eq!(document("../../a.owl"), outside);
    assert_eq!(document("<stdin>"), Document::StandardInput);
}

#[test]
fn a_finding_is_one_workflow_command() {
    let output = github::report(&faulty(), &checkout());
    let lines: Vec<_> = output.split_terminator(['\n', '\r']).collect();
    assert_eq!(lines[2..], ["owlr check: failed (1 error, 1 warning)"]);
    assert!(lines[1].starts_with("::warning file="));
    let command = lines[0].strip_prefix("::error ").unwrap();
    let (properties, message) = command.split_once("::").unwrap();
    let decoded = |text| percent_encoding::percent_decode_str(text).decode_utf8_lossy();
    let properties: Vec<_> = properties.split(',').map(decoded).collect();
    let (file, title) = (
        format!("file=src/{FILE}"),
        "title=owlr unsatisfiable-classes",
    );
    assert_eq!(properties, [&file, "line=7", "col=3", title]);
    let headline = format!("a,b::c %0A#<é>& .ofn:7:3: {SHOWN}\u{ffff}\n\n");
    assert!(decoded(message).starts_with(&headline));
}

#[test]
fn junit_keeps_text_as_text_and_warnings_do_not_fail() {
    let items = junit_items(&faulty());
    let count = |item: &str| items.iter().filter(|&other| other == item).count();
    assert_eq!(count("testcase"), Check::ALL.len());
    for item in [
        "failure",
        "system-out",
        "skipped",
        "testsuites@failures=1",
        "testsuite@errors=0",
        "testsuite@skipped=1",
        "testsuite@name=src/a,b::c %0A#<é>& .ofn",
        &format!("failure@message={SHOWN}\u{fffd}"),
    ] {
        assert_eq!(count(item), 1, "{item} in {items:?}");
    }
    assert_eq!(count("b"), 0);
}

#[test]
fn junit_attaches_no_file() {
    let mut warning = finding(Check::Declarations, Level::Warn);
    warning.message = "[[[ATTACHMENT|notes.txt]]".into();
    let xml = junit::report(&report(vec![warning]), &checkout());
    assert!(xml.contains("notes.txt") && !xml.contains("[[ATTACHMENT"));
}

#[test]
fn sarif_encodes_paths_and_escapes_messages() {
    let run = sarif_run(&faulty());
    assert_eq!(run["invocations"][0]["executionSuccessful"], true);
    let result = &run["results"][0];
    let rule = &run["tool"]["driver"]["rules"][result["ruleIndex"].as_u64().unwrap() as usize];
    assert_eq!(rule["id"], "unsatisfiable-classes");
    let uri = "src/a%2Cb%3A%3Ac%20%250A%23%3C%C3%A9%3E%26%0A.ofn";
    let place = json!({
        "artifactLocation": {"uri": uri, "uriBaseId": "%SRCROOT%"},
        "region": {"startLine": 7, "startColumn": 3},
    });
    assert_eq!(result["locations"][0]["physicalLocation"], place);
    let text = result["message"]["text"].as_str().unwrap();
    assert!(text.contains(r" {{0}} \[a\](1)\\"));
    assert!(text.ends_with("\n[imports/\\[x\\].owl:2](1): A SubClassOf {{a}}"));
    assert_eq!(result["relatedLocations"][0]["id"], 1);
    assert_eq!(run["results"][1]["level"], "warning");
}

#[test]
fn a_load_error_or_a_limit_fails_in_each_format() {
    for check in [Check::Load, Check::Answer] {
        let mut error = finding(check, Level::Error);
        error.location = None;
        let report = report(vec![error]);
        assert!(github::report(&report, &checkout()).starts_with("::error file=src/a"));
        let items = junit_items(&report);
        assert!(items.contains(&"testsuites@errors=1".into()) && items.contains(&"error".into()));
        let run = sarif_run(&report);
        let invocation = &run["invocations"][0];
        assert_eq!(invocation["executionSuccessful"], false);
        assert_eq!(
            invocation["toolExecutionNotifications"][0]["level"],
            "error"
        );
        assert_eq!(run["results"][0]["level"], "error");
    }
}
