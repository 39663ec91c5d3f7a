//! Documents are written in each syntax and read back.

use std::collections::BTreeSet;

use super::write;
use crate::load::{Input, LoadOptions, load};
use crate::model::{Model, Retain, Signature, StatementId};
use crate::syntax::Format::{self, Functional, Manchester, OwlXml, RdfXml, Turtle};

const FORMATS: [Format; 5] = [Functional, OwlXml, Turtle, RdfXml, Manchester];
const AWKWARD: &str = include_str!("awkward.ofn");

fn read(text: &str) -> Model {
    let input = Input::Text {
        name: "test".into(),
        text: text.into(),
    };
    let options = LoadOptions {
        retain: Retain::Everything,
        ignores_missing_imports: true,
        ..LoadOptions::default()
    };
    let loaded = load(&[input], &options, &Default::default());
    loaded
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
        .model
}

fn written(model: &Model, format: Format) -> Result<String, String> {
    let ids = (0..model.statements.len()).map(StatementId);
    let axioms: Vec<_> = ids.map(|id| model.annotated(id)).collect();
    let signature = Signature::of(&model.terms, axioms.iter().map(|pair| pair.0));
    write(
        format,
        &model.documents[0],
        &axioms,
        &signature,
        &model.terms,
    )
    .map_err(|error| error.to_string())
}

fn lines(text: &str) -> BTreeSet<String> {
    let mut model = read(text);
    model.documents[0].prefixes.clear();
    written(&model, Functional)
        .unwrap()
        .split('\n')
        .map(String::from)
        .collect()
}

#[track_caller]
fn assert_reads_back_as(text: &str, format: Format, meaning: &str) {
    let output = written(&read(text), format).unwrap();
    let (before, after) = (lines(meaning), lines(&output));
    let may_declare = matches!(format, Turtle | RdfXml | Manchester);
    let lost: Vec<_> = before.difference(&after).collect();
    let gained: Vec<_> = (after.difference(&before))
        .filter(|line| !(may_declare && line.starts_with("Declaration(")))
        .collect();
    assert!(
        lost.is_empty() && gained.is_empty(),
        "{format} lost {lost:#?} and gained {gained:#?}"
    );
    assert_eq!(written(&read(&output), format).unwrap(), output, "{format}");
}

fn document(axioms: &str) -> String {
    format!("Prefix(:=<urn:e#>) Ontology(<urn:e> Import(<urn:other>) {axioms})")
}

#[test]
fn every_construct_and_every_sample_reads_back() {
    let texts = [
        include_str!("../../../fuzz/seeds/constructs.ofn"),
        include_str!("../../../ontologies/animals.ttl"),
        include_str!("../../../ontologies/cars.owx"),
        include_str!("../../../ontologies/family.ofn"),
        include_str!("../../../ontologies/pizza.owl"),
        AWKWARD,
        &document("AnnotationAssertion(:note :A \"a\rb\r\nc\u{85}\")"),
    ];
    for text in texts {
        for format in FORMATS {
            assert_reads_back_as(text, format, text);
        }
    }
}

#[test]
fn rdf_splits_equivalences_and_turns_inverses_round() {
    let text = document(
        "EquivalentClasses(Annotation(:n \"x\") :C :B :A) ObjectPropertyAssertion(ObjectInverseOf(:r) :a :b)
         InverseObjectProperties(ObjectInverseOf(:r) :r)",
    );
    let split = document(
        "EquivalentClasses(Annotation(:n \"x\") :C :B) EquivalentClasses(Annotation(:n \"x\") :B :A)
         ObjectPropertyAssertion(:r :b :a) InverseObjectProperties(:r ObjectInverseOf(:r))",
    );
    for format in FORMATS {
        let is_rdf = matches!(format, Turtle | RdfXml);
        assert_reads_back_as(&text, format, if is_rdf { &split } else { &text });
    }
}

#[test]
fn the_order_of_the_input_and_its_repeats_do_not_show() {
    let mut axioms = [
        "ObjectPropertyAssertion(:r _:a _:b)",
        "ObjectPropertyAssertion(:r _:c _:d)",
        "ClassAssertion(:B _:d)",
        "SubClassOf(:B :A)",
        "SubClassOf(:A :C)",
    ];
    let forward = read(&document(&axioms.join(" ")));
    axioms.reverse();
    let backward = read(&document(&axioms.repeat(2).join(" ")));
    for format in FORMATS {
        assert_eq!(
            written(&forward, format).unwrap(),
            written(&backward, format).unwrap()
        );
    }
}

#[test]
fn what_a_syntax_cannot_hold_is_an_error() {
    let cases: [(&str, &[Format], &str); 4] = [
        (
            "AnnotationAssertion(:n :A \"a\u{1}\")",
            &[OwlXml, RdfXml],
            "U+0001",
        ),
        (
            "ObjectPropertyAssertion(<urn:e:1> :a :b)",
            &[RdfXml],
            "<urn:e:1>",
        ),
        (
            "Declaration(ObjectProperty(:r)) AnnotationAssertion(:r :a :b)",
            &[Turtle, RdfXml],
            "<urn:e#r>",
        ),
        (
            "DLSafeRule(Body(BuiltInAtom(:odd Variable(:x))) Head())",
            &[Manchester],
            "<urn:e#odd>",
        ),
    ];
    for (axioms, refusing, cause) in cases {
        let text = document(axioms);
        for format in FORMATS {
            if refusing.contains(&format) {
                assert!(written(&read(&text), format).unwrap_err().contains(cause));
            } else {
                assert_reads_back_as(&text, format, &text);
            }
        }
    }
}
