//! All that is inferred about one name.

use serde::Serialize;
use serde_json::{Value, json};

use super::json::{Json, Labels, labels, report};
use super::names::distinct_names;
use super::query::{rows, section, shown};
use super::text::{BAD, FAINT, STRONG, Text, printable};
use super::verdict;
use crate::model::{Characteristic, Entity, EntityKind, Iri, Literal, Terms};
use crate::query::{Portrait, Topic};
use crate::reasoner::Ontology;
use crate::syntax::manchester;
use crate::syntax::names::short_name;

/// The key in JSON and TSV, and the heading.
fn words(topic: Topic) -> (&'static str, &'static str) {
    match topic {
        Topic::Equivalents => ("equivalents", "Equivalents"),
        Topic::Parents => ("parents", "Parents"),
        Topic::Ancestors => ("other_ancestors", "Other ancestors"),
        Topic::Children => ("children", "Children"),
        Topic::Disjoint => ("disjoint_with", "Disjoint with"),
        Topic::Instances => ("instances", "Instances"),
        Topic::Types => ("types", "Types"),
        Topic::OtherTypes => ("other_types", "Other types"),
        Topic::SameAs => ("same_as", "Same as"),
        Topic::Inverses => ("inverses", "Inverses"),
        Topic::Domains => ("domains", "Domains"),
        Topic::Ranges => ("ranges", "Ranges"),
    }
}

fn kind(portrait: &Portrait) -> &'static str {
    match portrait.entity.kind {
        EntityKind::Individual => "individual",
        EntityKind::ObjectProperty => "object_property",
        EntityKind::DataProperty => "data_property",
        _ => "class",
    }
}

/// The key, the heading and the words of those that hold, and of those that cannot be tested.
fn characteristics(portrait: &Portrait) -> [(&'static str, &'static str, Vec<&'static str>); 2] {
    let word = |which| match which {
        Characteristic::Functional => "functional",
        Characteristic::InverseFunctional => "inverse_functional",
        Characteristic::Reflexive => "reflexive",
        Characteristic::Irreflexive => "irreflexive",
        Characteristic::Symmetric => "symmetric",
        Characteristic::Asymmetric => "asymmetric",
        Characteristic::Transitive => "transitive",
    };
    let with = |verdict| {
        let found = portrait.characteristics.iter().filter(|c| c.1 == verdict);
        found.map(|c| word(c.0)).collect()
    };
    [
        ("characteristics", "Characteristics", with(Some(true))),
        ("untestable", "Not testable in OWL 2 DL", with(None)),
    ]
}

fn mentioned(portrait: &Portrait) -> impl Iterator<Item = Iri> {
    (portrait.lists.iter().flat_map(|list| &list.1).copied())
        .chain(portrait.object_values.iter().flat_map(|&(r, b)| [r, b]))
        .chain(portrait.data_values.iter().map(|value| value.0))
        .chain([portrait.entity.iri])
}

/// As in N-Triples.
fn written(terms: &Terms, value: &Literal) -> String {
    let text = &*value.lexical;
    let datatype = oxrdf::NamedNode::new_unchecked(&terms[value.datatype.0]);
    match value.language.as_deref() {
        Some(tag) => oxrdf::Literal::new_language_tagged_literal_unchecked(text, tag),
        None => oxrdf::Literal::new_typed_literal(text, datatype),
    }
    .to_string()
}

/// As it would be typed in a question.
fn typed(ontology: &Ontology, value: &Literal) -> String {
    let mut terms = Terms::default();
    let mut value = value.clone();
    value.datatype.0 = terms.iri(&ontology.model.terms[value.datatype.0]);
    let value = terms.literal(value);
    let naming = |entity: Entity| short_name(&terms[entity.iri]).into_owned();
    manchester::write(&value, &terms, &naming)
}

pub fn text(text: &mut Text, ontology: &Ontology, portraits: &[Portrait]) {
    for (position, portrait) in portraits.iter().enumerate() {
        if position > 0 {
            text.end_line();
        }
        let (names, own) = (
            distinct_names(ontology, mentioned(portrait)),
            portrait.entity.iri,
        );
        text.styled(STRONG, &names.of(own)).plain(": ");
        if !portrait.is_satisfiable {
            text.styled(BAD, "unsatisfiable ");
        }
        text.plain(&kind(portrait).replace('_', " "))
            .styled(FAINT, &format!(" <{}>", &ontology.model.terms[own]));
        verdict::end_line(text, ontology);

        let lists =
            (portrait.lists.iter()).map(|(topic, iris)| (words(*topic).1, shown(&names, iris)));
        let traits = characteristics(portrait).map(|(_, heading, words)| {
            (heading, words.iter().map(|w| w.replace('_', " ")).collect())
        });
        let objects = (portrait.object_values.iter())
            .map(|(r, b)| format!("{}  {}", names.of(*r), names.of(*b)));
        let data = (portrait.data_values.iter())
            .map(|(p, value)| format!("{}  {}", names.of(*p), typed(ontology, value)));
        let values = [
            ("Object property values", objects.collect()),
            ("Data property values", data.collect()),
        ];
        for (heading, lines) in lists.chain(traits).chain(values) {
            if !lines.is_empty() {
                section(text, heading, lines);
            }
        }
    }
}

pub fn tsv(ontology: &Ontology, portraits: &[Portrait]) -> String {
    let terms = &ontology.model.terms;
    let mut all = Vec::new();
    for portrait in portraits {
        let mut row = |cells: &[&str]| {
            let cells: Vec<_> = cells.iter().map(|cell| printable(cell)).collect();
            all.push(format!("{}\t{}", kind(portrait), cells.join("\t")));
        };
        if !portrait.is_satisfiable {
            row(&["unsatisfiable"]);
        }
        for (topic, iris) in &portrait.lists {
            iris.iter()
                .for_each(|&iri| row(&[words(*topic).0, &terms[iri]]));
        }
        for (key, _, words) in characteristics(portrait) {
            words.iter().for_each(|word| row(&[key, word]));
        }
        for &(property, other) in &portrait.object_values {
            row(&["object_values", &terms[property], &terms[other]]);
        }
        for (property, value) in &portrait.data_values {
            row(&["data_values", &terms[*property], &written(terms, value)]);
        }
    }
    rows(all)
}

pub fn json(ontology: &Ontology, portraits: &[Portrait]) -> Json {
    #[derive(Serialize)]
    struct Answer<'a> {
        entities: Vec<Value>,
        labels: Labels<'a>,
    }
    let terms = &ontology.model.terms;
    let answer = Answer {
        entities: portraits.iter().map(|one| entity(terms, one)).collect(),
        labels: labels(ontology, portraits.iter().flat_map(mentioned)),
    };
    report(ontology, true, answer)
}

fn entity(terms: &Terms, portrait: &Portrait) -> Value {
    let mut entity = json!({ "iri": &terms[portrait.entity.iri], "kind": kind(portrait) });
    for (topic, iris) in &portrait.lists {
        entity[words(*topic).0] = iris.iter().map(|&iri| &terms[iri]).collect();
    }
    if !portrait.characteristics.is_empty() {
        for (key, _, words) in characteristics(portrait) {
            entity[key] = words.into();
        }
    }
    if portrait.entity.kind == EntityKind::Individual {
        let object = |&(r, b): &(Iri, Iri)| json!({ "property": &terms[r], "value": &terms[b] });
        let data = |(property, value): &(Iri, Literal)| {
            json!({
                "property": &terms[*property],
                "value": value.lexical,
                "datatype": &terms[value.datatype.0],
                "language": value.language,
            })
        };
        entity["object_values"] = portrait.object_values.iter().map(object).collect();
        entity["data_values"] = portrait.data_values.iter().map(data).collect();
    } else {
        entity["satisfiable"] = portrait.is_satisfiable.into();
    }
    entity
}
