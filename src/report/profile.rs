//! The result of `owlr profile`, as text and as JSON.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::text::{BAD, CAUTION, FAINT, GOOD, STRONG, Text, counted};
use crate::profile::survey::Profile;
use crate::reasoner::{Ontology, ProfileReport, Violation};

const PLACES_SHOWN: usize = 3;
/// For the profile that is required, whose violations are there to be mended.
const PLACES_SHOWN_IF_REQUIRED: usize = 20;

/// The violations of the profile's own rules, without those that it has from OWL 2 DL.
fn own<'r>(report: &'r ProfileReport, profile: Profile) -> impl Iterator<Item = Violation<'r>> {
    report
        .violations(profile)
        .filter(move |v| v.profile() == profile)
}

pub fn text(
    text: &mut Text,
    ontology: &Ontology,
    report: &ProfileReport,
    required: &[Profile],
    strict: bool,
) {
    let shown = if required.is_empty() {
        PLACES_SHOWN
    } else {
        PLACES_SHOWN_IF_REQUIRED
    };
    for profile in Profile::ALL {
        if required.is_empty() || profile == Profile::Dl || required.contains(&profile) {
            let violations: Vec<_> = own(report, profile).collect();
            for alike in violations.chunk_by(|a, b| a.kind() == b.kind()) {
                paragraph(text, alike, shown);
            }
        }
    }
    let counts = ontology.counts();
    let counts = [
        counted(counts.logical_axioms, "logical axiom", "logical axioms"),
        counted(counts.classes, "class", "classes"),
        counted(
            counts.object_properties,
            "object property",
            "object properties",
        ),
        counted(counts.data_properties, "data property", "data properties"),
        counted(counts.individuals, "individual", "individuals"),
        counted(counts.documents, "document", "documents"),
    ];
    text.plain(&counts.join(", ")).end_line();
    text.plain("Logic     ")
        .styled(STRONG, report.logic())
        .end_line();
    for profile in Profile::ALL {
        verdict_line(text, report, profile, strict);
    }
    let unread = ontology
        .warnings()
        .iter()
        .filter(|w| w.kind().is_unread())
        .count();
    if unread > 0 {
        let parts = counted(unread, "part of the input was", "parts of the input were");
        text.styled(CAUTION, &format!("{parts} not read, and so not judged"))
            .end_line();
    }
}

fn verdict_line(text: &mut Text, report: &ProfileReport, profile: Profile, strict: bool) {
    text.plain(&format!("{profile}  "));
    if report.meets(profile, strict) {
        text.styled(GOOD, "yes");
    } else {
        text.styled(BAD, "no");
    }
    let minor = report
        .violations(profile)
        .filter(|v| v.kind().is_minor())
        .count();
    let major = report.violations(profile).count() - minor;
    let tallies: Vec<_> = [
        (major, "violation", "violations"),
        (minor, "minor violation", "minor violations"),
    ]
    .into_iter()
    .filter(|&(count, ..)| count > 0)
    .map(|(count, one, many)| counted(count, one, many))
    .collect();
    if !tallies.is_empty() {
        text.styled(FAINT, &format!(" ({})", tallies.join(", ")));
    }
    text.end_line();
}

/// Violations of one kind and profile.
fn paragraph(text: &mut Text, alike: &[Violation], shown: usize) {
    let (kind, profile) = (alike[0].kind(), alike[0].profile());
    if kind.is_minor() {
        text.styled(CAUTION, "minor");
    } else {
        text.styled(BAD, &format!("not {}", profile.code()));
    }
    let places = counted(alike.len(), "place", "places");
    text.styled(STRONG, &format!(": {} ({places})", kind.summary()))
        .end_line();
    for violation in alike.iter().take(shown) {
        text.plain(&format!(
            "  {}: {}",
            violation.location(),
            violation.detail()
        ))
        .end_line();
        if let Some(axiom) = violation.axiom().filter(|_| !kind.is_minor()) {
            text.styled(FAINT, &format!("    {axiom}")).end_line();
        }
    }
    if alike.len() > shown {
        let more = counted(alike.len() - shown, "more", "more");
        text.styled(
            FAINT,
            &format!("  and {more}; --format json lists them all"),
        )
        .end_line();
    }
    text.end_line();
}

#[derive(serde::Serialize)]
struct Report<'a> {
    profiles: BTreeMap<&'static str, bool>,
    logic: &'a str,
    counts: Value,
    violations: Vec<Entry>,
    left_out: usize,
    warnings: Vec<super::json::Warning<'a>>,
}

#[derive(serde::Serialize)]
struct Entry {
    profile: &'static str,
    kind: &'static str,
    minor: bool,
    file: String,
    line: usize,
    detail: String,
    axiom: Option<String>,
}

impl From<Violation<'_>> for Entry {
    fn from(violation: Violation) -> Self {
        let location = violation.location();
        Self {
            profile: violation.profile().code(),
            kind: violation.kind().code(),
            minor: violation.kind().is_minor(),
            file: location.file().into(),
            line: location.line(),
            detail: violation.detail().into(),
            axiom: violation.axiom(),
        }
    }
}

pub fn json(
    ontology: &Ontology,
    report: &ProfileReport,
    strict: bool,
) -> serde_json::Result<String> {
    let counts = ontology.counts();
    let violations = Profile::ALL.into_iter().flat_map(|p| own(report, p));
    let report = Report {
        profiles: Profile::ALL
            .map(|p| (p.code(), report.meets(p, strict)))
            .into(),
        logic: report.logic(),
        counts: json!({
            "documents": counts.documents,
            "logical_axioms": counts.logical_axioms,
            "classes": counts.classes,
            "object_properties": counts.object_properties,
            "data_properties": counts.data_properties,
            "individuals": counts.individuals,
        }),
        violations: violations.map(Entry::from).collect(),
        left_out: ontology.left_out(),
        warnings: ontology.warnings().iter().map(Into::into).collect(),
    };
    Ok(serde_json::to_string_pretty(&report)? + "\n")
}
