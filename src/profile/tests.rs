//! Which axioms are left out, and what is said of them.

use super::admit;
use crate::load::model_of;

/// The axioms that are left out, with the details of their notices, which must not depend on the
/// order of the axioms.
fn left_out(axioms: &[&str]) -> Vec<(String, String)> {
    let run = |axioms: &[&str]| {
        let model = model_of(&axioms.join("\n"));
        let (admission, notices) = admit(&model);
        let is_admitted = |line| {
            let mut statements = model.statements.iter().zip(&admission.admitted);
            statements.any(|(statement, &admitted)| admitted && statement.place.line == line)
        };
        assert!(!notices.iter().any(|n| is_admitted(n.place.line)));
        let mut found: Vec<_> = (notices.into_iter())
            .map(|n| (axioms[n.place.line as usize - 1].to_owned(), n.detail))
            .collect();
        found.sort();
        found
    };
    let (forwards, backwards) = (
        run(axioms),
        run(&axioms.iter().rev().copied().collect::<Vec<_>>()),
    );
    let texts = |found: &[(String, String)]| found.iter().map(|f| f.0.clone()).collect::<Vec<_>>();
    assert_eq!(texts(&forwards), texts(&backwards));
    forwards
}

fn chain(parts: &str, whole: &str) -> String {
    format!("SubObjectPropertyOf(ObjectPropertyChain({parts}) {whole})")
}

#[test]
fn data_keys_and_rules_are_left_out_however_deep() {
    let found = left_out(&[
        "Declaration(DataProperty(:age))",
        "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectComplementOf(DataHasValue(:age \"1\"))))",
        "HasKey(:A (:r) ())",
        "DatatypeDefinition(:d xsd:integer)",
        "FunctionalDataProperty(:size)",
        "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))",
        "SubClassOf(:A :B)",
    ]);
    let details: Vec<_> = found.iter().map(|found| &found.1).collect();
    let expected = [
        "a SWRL rule",
        "the datatype d",
        "the data property size",
        "a key",
        "the data property age",
    ];
    assert_eq!(details, expected);
}

#[test]
fn a_non_simple_property_is_not_counted() {
    let hierarchy = [
        "TransitiveObjectProperty(:t)",
        "InverseObjectProperties(:t :u)",
        "SubObjectPropertyOf(:u :r)",
    ];
    for axiom in [
        "SubClassOf(:A ObjectMaxCardinality(1 :r))",
        "SubClassOf(:A ObjectMinCardinality(2 ObjectInverseOf(:r)))",
        "ClassAssertion(ObjectExactCardinality(1 :r :A) :a)",
        "SubClassOf(ObjectHasSelf(:r) :A)",
        "FunctionalObjectProperty(:r)",
        "InverseFunctionalObjectProperty(:r)",
        "IrreflexiveObjectProperty(:r)",
        "AsymmetricObjectProperty(:r)",
        "DisjointObjectProperties(:s :r)",
    ] {
        let why = "r includes t, which is transitive (test.ofn:1)";
        let found = left_out(&[&hierarchy[..], &[axiom]].concat());
        assert_eq!(found, [(axiom.into(), why.into())]);
    }
}

#[test]
fn harmless_uses_of_a_non_simple_property_stay() {
    let found = left_out(&[
        "TransitiveObjectProperty(:r)",
        "SubObjectPropertyOf(:s :r)",
        "FunctionalObjectProperty(:s)",
        "ReflexiveObjectProperty(:r)",
        "SubClassOf(ObjectMinCardinality(1 :r) ObjectMaxCardinality(0 :r :A))",
        "SubClassOf(ObjectMinCardinality(0 :r) ObjectExactCardinality(0 :r :A))",
    ]);
    assert_eq!(found, []);
}

#[test]
fn the_top_property_is_not_simple() {
    let found = left_out(&["FunctionalObjectProperty(owl:topObjectProperty)"]);
    assert_eq!(found[0].1, "owl:topObjectProperty relates everything");
}

#[test]
fn regular_chains_stay() {
    let found = left_out(&[
        &chain(":r :s", ":r"),
        &chain(":s :e", ":r"),
        &chain(":r :e", ":r"),
        &chain(":r :r :r", "owl:topObjectProperty"),
        &chain("owl:topObjectProperty :s", ":r"),
        &chain(":below :s :below", ":r"),
        "SubObjectPropertyOf(:r owl:topObjectProperty)",
        "SubObjectPropertyOf(:below :r)",
        "EquivalentObjectProperties(:r :e)",
        "TransitiveObjectProperty(:s)",
    ]);
    assert_eq!(found, []);
}

#[test]
fn a_chain_cannot_hold_its_own_property_inside() {
    for parts in [":s :r :s", ":r :s :r", ":r :r :r", "ObjectInverseOf(:r) :s"] {
        let irregular = chain(parts, ":r");
        let found = left_out(&[&irregular, "FunctionalObjectProperty(:r)"]);
        assert_eq!(found.len(), 1, "without the chain, r is simple");
        assert_eq!(found[0].0, irregular);
    }
}

#[test]
fn the_one_chain_on_every_cycle_is_left_out() {
    let culprit = chain(":a :b", ":z");
    let found = left_out(&[
        &chain(":z :s", ":a"),
        &chain(":z :s", ":b"),
        &culprit,
        "TransitiveObjectProperty(:z)",
    ]);
    let cycle = "each would be built from the next: a → z → a";
    assert_eq!(found, [(culprit, cycle.into())]);
}

#[test]
fn of_two_chains_that_clash_one_stays() {
    let found = left_out(&[&chain(":a :s", ":b"), &chain(":b :s", ":a")]);
    assert_eq!(found.len(), 1);
}
