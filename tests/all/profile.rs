//! `owlr profile`, and reasoning just beyond OWL 2 DL.

use std::fs;

use crate::cli::owlr;
use crate::support::{assert_broken_by, assert_hierarchy, document};

fn profile(axioms: &str, arguments: &[&str]) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("o.ofn"), document(axioms)).unwrap();
    let mut command = owlr(&["profile", "o.ofn"]);
    let output = command
        .args(arguments)
        .current_dir(&folder)
        .output()
        .unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stdout).unwrap(),
    )
}

#[test]
fn only_a_required_profile_decides_the_exit_code() {
    let union = "\nSubClassOf(:Pet ObjectUnionOf(:Cat :Dog))";
    assert_eq!(profile(union, &[]).0, Some(0));
    assert_eq!(profile(union, &["--require", "dl"]).0, Some(0));
    assert_eq!(profile(union, &["--require", "DL", "--strict"]).0, Some(1));
    let (code, text) = profile(union, &["--require", "EL"]);
    assert_eq!(code, Some(1));
    assert!(
        text.contains("o.ofn:2: `or`\n    Pet SubClassOf Cat or Dog"),
        "{text}"
    );
}

#[test]
fn annotations_are_checked_too() {
    let axioms = "Declaration(ObjectProperty(:p))\nAnnotationAssertion(:p :A :B)";
    let report: serde_json::Value =
        serde_json::from_str(&profile(axioms, &["--format", "json"]).1).unwrap();
    assert_eq!(report["profiles"]["DL"], false);
    assert_eq!(report["violations"][0]["kind"], "punning");
    assert_eq!(report["violations"][1]["line"], 2);
}

#[test]
fn a_non_simple_property_may_be_given_successors_and_loops() {
    assert_hierarchy(
        "TransitiveObjectProperty(:r) SubClassOf(:A ObjectMinCardinality(2 :r :B))
        SubClassOf(:B ObjectMinCardinality(3 :r :C)) SubClassOf(ObjectSomeValuesFrom(:r :C) :D)
        SubClassOf(:C ObjectHasSelf(:r))",
        "A<D B<D C<D",
    );
    assert_broken_by(
        "TransitiveObjectProperty(:r) ClassAssertion(ObjectMinCardinality(2 :r :A) :x)
        ObjectPropertyAssertion(:r :x :a) SubClassOf(:A ObjectOneOf(:a :b))",
        "SameIndividual(:a :b)",
    );
    assert_broken_by(
        "ClassAssertion(ObjectMinCardinality(3 owl:topObjectProperty :A) :x)",
        "SubClassOf(:A ObjectOneOf(:a :b))",
    );
    assert_broken_by(
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) TransitiveObjectProperty(:r)
        ClassAssertion(ObjectHasSelf(:r) :a) ObjectPropertyAssertion(:s :a :b)",
        "NegativeObjectPropertyAssertion(:t :a :b)",
    );
}
