//! `owlr reason`.

use crate::cli::{Run, finish, owlr};
use crate::support::document;

const FARM: &str = r#"SubClassOf(:Cow :Mammal) SubClassOf(:Mammal :Animal) SubClassOf(:Cow :Animal)
    SubClassOf(Annotation(rdfs:comment "kept") :Calf :Animal) SubClassOf(:Calf :Cow)
    EquivalentClasses(:Parent ObjectSomeValuesFrom(:child owl:Thing)) SubClassOf(:Dam :Cow)
    SubClassOf(:Dam ObjectSomeValuesFrom(:child :Calf)) SubClassOf(:Cow :Kine) SubClassOf(:Kine :Cow)
    SubObjectPropertyOf(:child :kin) TransitiveObjectProperty(:kin) InverseFunctionalObjectProperty(:child)
    ObjectPropertyAssertion(:child :a :b) ObjectPropertyAssertion(:child :b :c)
    ObjectPropertyAssertion(:child :z :b) ClassAssertion(:Calf :c) SubClassOf(:Calf DataHasValue(:young "yes"))"#;

fn reason(axioms: &str, arguments: &[&str]) -> Run {
    finish(
        owlr(&[&["reason", "-"], arguments].concat()),
        &document(axioms),
    )
}

#[test]
fn only_what_is_new_can_be_written_and_marked() {
    let run = reason(FARM, &["-n", "-a"]);
    let marked: Vec<_> = run
        .out
        .lines()
        .filter(|line| line.contains("\"true\""))
        .collect();
    assert!(
        marked.iter().any(|line| line.ends_with(":Dam :Parent)")),
        "{run}"
    );
    assert!(
        marked
            .iter()
            .any(|line| line.starts_with("EquivalentClasses")),
        "{run}"
    );
    assert!(!run.out.contains(":Mammal :Animal"), "{run}");
}

#[test]
fn assertions_follow_through_properties_and_equality() {
    let run = reason(
        FARM,
        &["-A", "ClassAssertion PropertyAssertion,same-individual"],
    );
    for axiom in [
        "ClassAssertion(:Animal :c)",
        "ObjectPropertyAssertion(:kin :z :c)",
        "DataPropertyAssertion(:young :c \"yes\")",
        "SameIndividual(:a :z)",
    ] {
        assert!(run.out.contains(axiom), "{axiom}: {run}");
    }
    assert!(
        !run.out.contains("(:kin :c :a)") && !run.out.contains(":Dam :Parent"),
        "{run}"
    );
}

#[test]
fn a_redundant_link_goes_only_on_request_and_never_with_its_annotations() {
    assert!(reason(FARM, &[]).out.contains("SubClassOf(:Cow :Animal)"));
    let run = reason(FARM, &["-s"]);
    assert!(
        !run.out.contains("SubClassOf(:Cow :Animal)") && run.out.contains("kept"),
        "{run}"
    );
    let classify = |text: &str| finish(owlr(&["classify", "-", "--format", "tsv"]), text).out;
    assert_eq!(classify(&run.out), classify(&document(FARM)));
}

#[test]
fn imports_stay_imports_and_an_inconsistent_ontology_leaves_the_output_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let write = |name: &str, text: &str| std::fs::write(path(name), text).unwrap();
    write("base.ofn", &document("<urn:base> SubClassOf(:B :C)"));
    write(
        "top.ofn",
        &document("<urn:top> Import(<urn:base>) SubClassOf(:A :B)"),
    );
    let run = finish(owlr(&["reason", &path("top.ofn"), "-d"]), "");
    assert!(
        run.out.contains("Import(<urn:base>)") && run.out.contains("(:A :C)"),
        "{run}"
    );
    assert!(!run.out.contains("(:B :C)"), "{run}");

    write("out.ttl", "before");
    let run = reason("ClassAssertion(owl:Nothing :a)", &["-o", &path("out.ttl")]);
    assert_eq!(run.code, 1, "{run}");
    assert_eq!(std::fs::read_to_string(path("out.ttl")).unwrap(), "before");
    assert_eq!(reason(FARM, &["-o", &path("out.doc")]).code, 2);
}

#[test]
fn classify_writes_the_hierarchy_alone_as_an_ontology() {
    let classify =
        |text: &str, format| finish(owlr(&["classify", "-", "--format", format]), text).out;
    let written = classify(&document(FARM), "ofn");
    assert!(!written.contains("ObjectSomeValuesFrom"), "{written}");
    assert_eq!(classify(&written, "tsv"), classify(&document(FARM), "tsv"));
}
