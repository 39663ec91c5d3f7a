//! JSON reports. Each is one object: the answer's fields, and then what the answer rests on.

use std::collections::BTreeMap;

use serde::Serialize;

use super::asserted::Asserted;

use crate::reasoner::{self, Entailments, Hierarchy, Ontology};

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

#[derive(Serialize)]
struct DocumentEntailment<'a> {
    entailed: bool,
    tested: usize,
    not_entailed: Vec<Axiom<'a>>,
}

#[derive(Serialize)]
struct Axiom<'a> {
    file: &'a str,
    line: usize,
    axiom: &'a str,
}

#[derive(Serialize)]
struct Satisfiability<'a> {
    expression: &'a str,
    satisfiable: bool,
}

type Json = serde_json::Result<String>;

fn report(ontology: &Ontology, consistent: bool, answer: impl Serialize) -> Json {
    report_with_warnings(ontology, consistent, answer, &[])
}

fn report_with_warnings(
    ontology: &Ontology,
    consistent: bool,
    answer: impl Serialize,
    further: &[reasoner::Warning],
) -> Json {
    let warnings = ontology
        .warnings()
        .iter()
        .chain(further)
        .map(|warning| Warning {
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

pub fn entailments(ontology: &Ontology, consistent: bool, all: &Entailments) -> Json {
    let not_entailed = all.not_entailed().iter().map(|axiom| Axiom {
        file: axiom.location().file(),
        line: axiom.location().line(),
        axiom: axiom.text(),
    });
    let answer = DocumentEntailment {
        entailed: all.all_entailed(),
        tested: all.tested(),
        not_entailed: not_entailed.collect(),
    };
    report_with_warnings(ontology, consistent, answer, all.warnings())
}

pub fn satisfiability(
    ontology: &Ontology,
    consistent: bool,
    expression: &str,
    satisfiable: bool,
) -> Json {
    report(
        ontology,
        consistent,
        Satisfiability {
            expression,
            satisfiable,
        },
    )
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
