//! Ontologies with enough assertions to be summarised, or to be read a stretch at a time.

use owlr::{Loader, Ontology, Reasoner};

use crate::support::{assert_broken_by, assert_entailments, document, ontology};

const FAMILIES: usize = 4000;

/// Each child has a mother and an age, and only `child7` has a second name for its mother.
fn families() -> String {
    let axioms = r#"FunctionalObjectProperty(:mother) ObjectPropertyRange(:mother :Woman)
        EquivalentClasses(:Minor DataSomeValuesFrom(:age
            DatatypeRestriction(xsd:integer xsd:maxExclusive "18"^^xsd:integer)))
        EquivalentClasses(:Guardian ObjectSomeValuesFrom(ObjectInverseOf(:mother) :Minor))
        ObjectPropertyAssertion(:mother :child7 :ann)"#;
    let family = |n| {
        format!(
            r#"ClassAssertion(:Person :child{n}) ObjectPropertyAssertion(:mother :child{n} :mother{n})
            DataPropertyAssertion(:age :child{n} "{n}"^^xsd:integer)"#
        )
    };
    axioms.to_owned() + &(0..FAMILIES).map(family).collect::<String>()
}

#[test]
fn every_individual_of_many_gets_its_own_answers() {
    let ontology = ontology(&families());
    let reasoner = Reasoner::new(&ontology);
    assert_eq!(reasoner.instances("Guardian").unwrap().len(), 18 + 1);
    let individuals = reasoner.realize().unwrap();
    assert_eq!(individuals.individuals().len(), 2 * FAMILIES + 1);
    let ann = individuals.individual("http://example.org/ann").unwrap();
    assert!(ann.same_as().eq(["http://example.org/mother7"]));
    assert_entailments(
        &ontology,
        &["mother17 Type Guardian", "ann Type Guardian"],
        &["mother18 Type Guardian", "mother1 SameAs mother2"],
    );
}

#[test]
fn one_fault_among_many_individuals_is_found() {
    assert_broken_by(&families(), "DifferentIndividuals(:ann :mother6 :mother7)");
    assert_broken_by(&families(), "DisjointClasses(:Guardian :Woman)");
}

#[test]
fn an_error_far_into_a_large_document_has_its_line() {
    let lines = 40_000;
    let line = format!("SubClassOf(<urn:a> <urn:b>) {}\n", "#".repeat(1000));
    let document = |end: &str| format!("Ontology(\n{}{end})", line.repeat(lines));
    let load = |end| -> Result<Ontology, _> { Loader::new().bytes("large", document(end)).load() };
    assert!(load("").is_ok());
    let error = load("SubClassOf(<urn:a>)").unwrap_err().to_string();
    assert!(
        error.starts_with(&format!("large:{}:19:", lines + 2)),
        "{error}"
    );
}

#[test]
fn equal_values_are_in_the_same_unknown_datatypes() {
    let axioms = r#"DataPropertyRange(:p :code) DataPropertyRange(:q DataComplementOf(:code))
        DataPropertyAssertion(:p :a "1") DataPropertyAssertion(:q :a "3")
        DataPropertyAssertion(:p :c "2") DataPropertyAssertion(:q :c "4")"#;
    let twice = r#"DataPropertyAssertion(:p :z "5") DataPropertyAssertion(:q :z "5")"#;
    let is_consistent = |last_straw| {
        let text = document(&(families() + axioms + last_straw));
        let ontology = Loader::new().bytes("coded", text).load().unwrap();
        Reasoner::new(&ontology).is_consistent().unwrap()
    };
    assert!(is_consistent("") && !is_consistent(twice));
}
