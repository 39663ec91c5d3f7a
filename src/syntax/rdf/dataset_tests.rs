//! The syntaxes that can hold several graphs.

use super::{Graph, map, read_json_ld, read_n_quads, read_trig};
use crate::control::Control;
use crate::model::{DocumentId, Model, Signature};
use crate::syntax::lines::Lines;
use crate::syntax::names::short_name;
use crate::syntax::{Parsed, manchester};

type Reader = fn(&str, &str, DocumentId, &mut Model, &Control) -> Parsed<Graph>;

/// The logical axioms, each after its line.
fn axioms(read: Reader, text: &str) -> Parsed<Vec<String>> {
    let (mut model, control) = (Model::default(), Control::default());
    let document = model.add_document(String::new());
    let graph = read(text, "http://e.org/", document, &mut model, &control)?;
    assert_eq!(
        map(vec![graph], &Signature::default(), &mut model, &control).unwrap(),
        []
    );
    let terms = &model.terms;
    let logical = model.statements.iter().filter(|s| s.axiom.is_logical());
    let mut found: Vec<_> = logical
        .map(|s| {
            let axiom = manchester::write(&s.axiom, terms, &|e| short_name(&terms[e.iri]).into());
            format!("{} {axiom}", s.place.line)
        })
        .collect();
    found.sort();
    Ok(found)
}

fn fault(read: Reader, text: &str) -> (u32, String) {
    let error = axioms(read, text).unwrap_err();
    (Lines::new(text).line(error.offset), error.message)
}

#[test]
fn the_graphs_of_trig_are_merged() {
    let text = "<A> rdfs:subClassOf _:x .
        <g> { _:x owl:onProperty <r> }
        GRAPH <h> { _:x a owl:Restriction ; owl:onProperty <r> ; owl:someValuesFrom <B> .
        <B> rdfs:subClassOf <C> }";
    let found = axioms(read_trig, text).unwrap();
    assert_eq!(found, ["1 A SubClassOf r some B", "4 B SubClassOf C"]);
}

#[test]
fn the_graphs_of_n_quads_are_merged() {
    let below = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>";
    let text = format!(
        "# a comment\r\n<http://e.org/A> {below} <http://e.org/B> <http://e.org/g> .\r\n\r\n\
         <http://e.org/B> {below} <http://e.org/C> ."
    );
    let found = axioms(read_n_quads, &text).unwrap();
    assert_eq!(found, ["2 A SubClassOf B", "4 B SubClassOf C"]);
    assert_eq!(
        fault(read_n_quads, &format!("{text}\n<http://e.org/A>\n\n")).0,
        5
    );
}

const CONTEXT: &str = r#""@context": {"owl": "http://www.w3.org/2002/07/owl#",
    "below": {"@id": "http://www.w3.org/2000/01/rdf-schema#subClassOf", "@type": "@id"}}"#;

#[test]
fn json_ld_has_the_lines_of_its_nodes_in_any_order_of_keys() {
    let graph = r#""@graph": [
        {"below": "B", "@id": "A", "unmapped": "\"{[", "@type": "owl:Class"},
        {"@id": "g", "@graph": [
            {"@id": "B", "below": {"owl:unionOf": {"@list": [{"@id": "C"}, {"@id": "D"}]}}}]}]"#;
    let found = axioms(read_json_ld, &format!("{{{graph}, {CONTEXT}}}")).unwrap();
    assert_eq!(found, ["2 A SubClassOf B", "4 B SubClassOf C or D"]);
}

#[test]
fn faults_of_json_ld_have_a_line_and_a_cause() {
    let bad_id = format!("{{{CONTEXT}, \"@graph\": [\n{{\"@id\": 1}}]}}");
    for (text, line, cause) in [
        (
            "{\n\"@context\": \"http://e.org/c\"}",
            2,
            "<http://e.org/c>",
        ),
        ("[{},\n{]", 2, "key must be a string"),
        (r#"{"graphs": [{"id": "A"}]}"#, 1, "no RDF triple"),
        (
            r#"{"@context": {"p": {"@id": "http://e/p", "@container": "@graph"}}, "p": {"@list": {}}}"#,
            1,
            "no meaning",
        ),
        (&bad_id, 3, "@id"),
        (&("[".repeat(5000) + &"]".repeat(5000)), 1, "nested"),
    ] {
        let found = fault(read_json_ld, text);
        assert!(found.0 == line && found.1.contains(cause), "{found:?}");
    }
}
