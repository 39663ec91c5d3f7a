//! Counterexamples and witnesses as JSON.

use serde_json::{Value, json};

use super::json::report;
use crate::explain::counter::Slip;
use crate::reasoner::Ontology;
use crate::reasoner::example::{Element, Example, Name};

pub fn counterexample(
    ontology: &Ontology,
    axiom: &str,
    found: &Example,
) -> serde_json::Result<String> {
    let answer = json!({"axiom": axiom, "entailed": false, "justifications": [], "counterexample": example(found)});
    report(ontology, true, answer)
}

pub fn witness(
    ontology: &Ontology,
    consistent: bool,
    expression: &str,
    found: Option<&Example>,
) -> serde_json::Result<String> {
    let answer = json!({
        "expression": expression,
        "satisfiable": found.is_some(),
        "witness": found.map(example),
    });
    report(ontology, consistent, answer)
}

fn each<T>(items: &[T], value: impl Fn(&T) -> Value) -> Value {
    items.iter().map(value).collect()
}

pub(super) fn example(example: &Example) -> Value {
    let addition = |(slip, axiom): &(Slip, String)| {
        let kind = match slip {
            Slip::MissingClosure => "missing-closure",
            Slip::NotDisjoint => "not-disjoint",
            Slip::NotDifferent => "not-different",
            Slip::OnlyNecessary => "only-necessary",
        };
        json!({"kind": kind, "axiom": axiom})
    };
    json!({
        "headline": example.headline,
        "elements": each(&example.elements, element),
        "hints": each(&example.hints, |hint| json!({"add": each(&hint.additions, addition)})),
    })
}

fn name(name: &Name) -> Value {
    json!({"iri": name.iri, "name": name.text})
}

fn element(element: &Element) -> Value {
    json!({
        "individuals": each(&element.individuals, name),
        "classes": each(&element.classes, name),
        "is": element.is,
        "is_not": element.is_not,
        "values": each(&element.values, |value| {
            json!({"property": name(&value.property), "value": value.value, "count": value.count})
        }),
        "edges": each(&element.edges, |edge| json!({
            "property": name(&edge.property),
            "inverse": edge.inverse,
            "to": edge.to,
            "count": edge.count,
        })),
        "unshown": element.unshown,
        "repeats": element.repeats,
        "goes_on": element.goes_on,
    })
}
