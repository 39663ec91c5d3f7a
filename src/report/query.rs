//! The names that match a class expression.

use std::collections::BTreeMap;

use serde::Serialize;

use super::json::{Json, Labels, labels, report};
use super::names::{DistinctNames, distinct_names};
use super::text::{FAINT, STRONG, Text, counted, printable};
use super::verdict;
use crate::model::Iri;
use crate::query::{Depth, Matches, Relation};
use crate::reasoner::Ontology;

/// The key in JSON, and the heading.
fn words(relation: Relation) -> (&'static str, &'static str) {
    match relation {
        Relation::Superclasses => ("superclasses", "Superclasses"),
        Relation::Equivalents => ("equivalents", "Equivalents"),
        Relation::Subclasses => ("subclasses", "Subclasses"),
        Relation::Instances => ("instances", "Instances"),
    }
}

fn mentioned(found: &Matches) -> impl Iterator<Item = Iri> {
    found.lists.iter().flat_map(|list| &list.1).copied()
}

pub fn text(text: &mut Text, ontology: &Ontology, expression: &str, found: &Matches, depth: Depth) {
    if found.is_satisfiable() {
        text.styled(STRONG, expression.trim());
        verdict::end_line(text, ontology);
    } else {
        verdict::satisfiability(text, ontology, expression, false);
    }
    let names = distinct_names(ontology, mentioned(found));
    for (relation, iris) in &found.lists {
        let heading = match (words(*relation), depth) {
            ((key, _), Depth::Direct) if *relation != Relation::Equivalents => {
                format!("Direct {key}")
            }
            ((_, heading), _) => heading.into(),
        };
        section(text, &heading, shown(&names, iris));
    }
}

pub(super) fn shown(names: &DistinctNames, iris: &[Iri]) -> Vec<String> {
    iris.iter().map(|iri| names.of(*iri).into_owned()).collect()
}

/// A heading with a count, and the lines in alphabetical order.
pub(super) fn section(text: &mut Text, heading: &str, mut lines: Vec<String>) {
    lines.sort_by_cached_key(|line| line.to_lowercase());
    let count = counted(lines.len(), "", "");
    text.end_line();
    text.styled(STRONG, heading)
        .styled(FAINT, &format!(" ({})", count.trim_end()))
        .end_line();
    for line in lines {
        text.plain("  ").plain(&line).end_line();
    }
}

pub fn tsv(ontology: &Ontology, found: &Matches) -> String {
    let terms = &ontology.model.terms;
    rows(
        mentioned(found)
            .map(|iri| printable(&terms[iri]).into())
            .collect(),
    )
}

pub(super) fn rows(mut rows: Vec<String>) -> String {
    rows.sort_unstable();
    rows.dedup();
    rows.into_iter().map(|row| row + "\n").collect()
}

pub fn json(ontology: &Ontology, expression: &str, found: &Matches, depth: Depth) -> Json {
    #[derive(Serialize)]
    struct Answer<'a> {
        expression: &'a str,
        satisfiable: bool,
        direct: bool,
        #[serde(flatten)]
        lists: BTreeMap<&'a str, Option<Vec<&'a str>>>,
        labels: Labels<'a>,
    }
    let list = |&(relation, _): &(Relation, _)| (words(relation).0, found.get(relation));
    let answer = Answer {
        expression,
        satisfiable: found.is_satisfiable(),
        direct: depth == Depth::Direct,
        lists: found.lists.iter().map(list).collect(),
        labels: labels(ontology, mentioned(found)),
    };
    report(ontology, true, answer)
}
