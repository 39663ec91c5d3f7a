//! JSON reports. Each is one object: the answer's fields, and then what the answer rests on.

use std::collections::BTreeMap;

use serde::Serialize;

use super::asserted::Asserted;

use crate::reasoner::{Hierarchy, Ontology};

#[derive(Serialize)]
struct Report<'a, Answer> {
    consistent: bool,
    #[serde(flatten)]
    answer: Answer,
    left_out: usize,
    warnings: Vec<Warning<'a>>,
}

#[derive(Serialize)]
struct Warning<'a> {
    kind: &'static str,
    left_out: bool,
    file: &'a str,
    line: usize,
    detail: &'a str,
}

#[derive(Serialize)]
struct Classification<'a> {
    classes: Vec<Class<'a>>,
    unsatisfiable: Vec<&'a str>,
    labels: BTreeMap<&'a str, &'a str>,
}

#[derive(Serialize)]
struct Class<'a> {
    iri: &'a str,
    equivalents: Vec<&'a str>,
    parents: Vec<Parent<'a>>,
}

#[derive(Serialize)]
struct Parent<'a> {
    iri: &'a str,
    inferred: bool,
}

#[derive(Serialize)]
struct Entailment<'a> {
    axiom: &'a str,
    entailed: bool,
}

type Json = serde_json::Result<String>;

fn report(ontology: &Ontology, consistent: bool, answer: impl Serialize) -> Json {
    let warnings = ontology.warnings().iter().map(|warning| Warning {
        kind: warning.kind().code(),
        left_out: warning.kind().leaves_out(),
        file: warning.location().file(),
        line: warning.location().line(),
        detail: warning.detail(),
    });
    let report = Report {
        consistent,
        answer,
        left_out: ontology.left_out(),
        warnings: warnings.collect(),
    };
    Ok(serde_json::to_string_pretty(&report)? + "\n")
}

pub fn consistency(ontology: &Ontology, consistent: bool) -> Json {
    report(ontology, consistent, ())
}

pub fn entailment(ontology: &Ontology, consistent: bool, axiom: &str, entailed: bool) -> Json {
    report(ontology, consistent, Entailment { axiom, entailed })
}

pub fn hierarchy(ontology: &Ontology, hierarchy: &Hierarchy<'_>) -> Json {
    let model = &ontology.model;
    let (names, asserted) = (ontology.names(), Asserted::new(model, hierarchy));
    let classes = hierarchy.groups().map(|group| Class {
        iri: group.representative(),
        equivalents: group.members().skip(1).collect(),
        parents: (group.parents())
            .map(|parent| Parent {
                iri: parent.representative(),
                inferred: !asserted.links(group, parent),
            })
            .collect(),
    });
    let classification = Classification {
        classes: classes.collect(),
        unsatisfiable: hierarchy.unsatisfiable().collect(),
        labels: (hierarchy.iris())
            .filter_map(|iri| Some((&model.terms[iri], names.label(iri)?)))
            .collect(),
    };
    report(ontology, true, classification)
}
