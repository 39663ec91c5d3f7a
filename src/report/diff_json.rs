//! The difference between two versions in JSON.

use std::collections::BTreeMap;

use serde::Serialize;

use super::explanation::json::Justification;
use super::json::{Axiom, Json, Warning};
use crate::diff::{self, Diff, Side};
use crate::model::Iri;
use crate::syntax::manchester::Notation;

#[derive(Serialize)]
struct Report<'a> {
    different: bool,
    gained: Vec<Change<'a>>,
    lost: Vec<Change<'a>>,
    added_classes: Vec<&'a str>,
    removed_classes: Vec<&'a str>,
    labels: Labels<'a>,
    old: Version<'a>,
    new: Version<'a>,
}

type Labels<'a> = BTreeMap<&'a str, &'a str>;

#[derive(Serialize)]
struct Version<'a> {
    consistent: bool,
    left_out: usize,
    warnings: Vec<Warning<'a>>,
}

#[derive(Serialize)]
struct Change<'a> {
    #[serde(flatten)]
    fact: Fact<'a>,
    #[serde(flatten)]
    cause: Option<Cause<'a>>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Fact<'a> {
    Inconsistent,
    Unsatisfiable { class: &'a str, below: Vec<&'a str> },
    Equivalent { classes: Vec<&'a str> },
    Subclass { class: &'a str, parent: &'a str },
    Type { individual: &'a str, class: &'a str },
}

#[derive(Serialize)]
struct Cause<'a> {
    edited: Vec<Axiom<'a>>,
    justifications: Vec<Justification<'a>>,
}

pub fn report(diff: &Diff, notation: Notation) -> Json {
    let mut labels = Labels::new();
    let (lost, removed_classes) = own(&diff.old, notation, &mut labels);
    let (gained, added_classes) = own(&diff.new, notation, &mut labels);
    let report = Report {
        different: !diff.is_empty(),
        gained,
        lost,
        added_classes,
        removed_classes,
        labels,
        old: version(&diff.old),
        new: version(&diff.new),
    };
    Ok(serde_json::to_string_pretty(&report)? + "\n")
}

fn version<'a>(side: &'a Side) -> Version<'a> {
    Version {
        consistent: side.is_consistent,
        left_out: side.ontology.left_out(),
        warnings: side.ontology.warnings().iter().map(Warning::from).collect(),
    }
}

/// The changes and the classes of one side. Their labels are added to the others.
fn own<'a>(
    side: &'a Side,
    notation: Notation,
    labels: &mut Labels<'a>,
) -> (Vec<Change<'a>>, Vec<&'a str>) {
    let names = side.ontology.names();
    let mut name = |iri: &Iri| {
        let text = &side.ontology.model.terms[*iri];
        labels.extend(names.label(*iri).map(|label| (text, label)));
        text
    };
    let classes = side.own_classes.iter().map(&mut name).collect();
    let changes = side.changes.iter().map(|change| Change {
        fact: match &change.fact {
            diff::Fact::Inconsistent => Fact::Inconsistent,
            diff::Fact::Unsatisfiable { class, below } => Fact::Unsatisfiable {
                class: name(class),
                below: below.iter().map(&mut name).collect(),
            },
            diff::Fact::Equivalent(all) => Fact::Equivalent {
                classes: all.iter().map(&mut name).collect(),
            },
            diff::Fact::Subclass { class, parent } => Fact::Subclass {
                class: name(class),
                parent: name(parent),
            },
            diff::Fact::Type { individual, class } => Fact::Type {
                individual: name(individual),
                class: name(class),
            },
        },
        cause: change.cause.as_ref().map(|cause| Cause {
            edited: cause
                .edited
                .iter()
                .map(|axiom| Axiom::of(axiom, notation))
                .collect(),
            justifications: Justification::of(std::slice::from_ref(&cause.justification), notation),
        }),
    });
    (changes.collect(), classes)
}
