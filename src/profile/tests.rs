//! Which axioms are left out, and what is said of them.

use super::admit;
use crate::load::model_of;

/// The axioms that are left out, with the details of their notices, which must not depend on the
/// order of the axioms.
fn left_out(axioms: &[&str]) -> Vec<(String, String)> {
    let run = |axioms: &[&str]| {
        let model = model_of(&axioms.join("\n"));
        let (admission, mut notices) = admit(&model);
        notices.retain(|notice| notice.kind.leaves_out());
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
fn data_axioms_and_keys_stay() {
    let found = left_out(&[
        r#"SubClassOf(:A DataHasValue(:age "1"^^xsd:byte))"#,
        r#"AnnotationAssertion(rdfs:label :A "many"^^xsd:integer)"#,
        "TransitiveObjectProperty(:r) HasKey(:A (:r) (:age))",
        "DatatypeDefinition(:d xsd:integer)",
        "DatatypeDefinition(:d xsd:integer) DatatypeDefinition(:e :d)",
        "SubDataPropertyOf(:age owl:topDataProperty) DataPropertyRange(owl:topDataProperty :e)",
    ]);
    assert_eq!(found, []);
}

#[test]
fn what_has_no_meaning_is_left_out_however_deep() {
    for (axiom, cause) in [
        (
            r#"SubClassOf(:A ObjectComplementOf(DataSomeValuesFrom(:p DataOneOf("300"^^xsd:byte))))"#,
            r#""300" is not a valid xsd:byte"#,
        ),
        (
            r#"DataPropertyRange(:p DatatypeRestriction(xsd:int xsd:length "1"^^xsd:int))"#,
            "is not a facet of",
        ),
        (
            r#"DataPropertyRange(:p DatatypeRestriction(:d xsd:length "1"^^xsd:int))"#,
            "has no facets",
        ),
        ("DataPropertyRange(owl:topDataProperty :d)", "unknown"),
        (
            "SubClassOf(:A DataMaxCardinality(2 owl:topDataProperty :e))",
            "unknown",
        ),
        ("DatatypeDefinition(xsd:int xsd:long)", "built in"),
        (r#"DatatypeDefinition(:d DataOneOf("1"^^:d))"#, "itself"),
        ("SubDataPropertyOf(owl:topDataProperty :p)", "forbids"),
        ("HasKey(:A () (owl:topDataProperty))", "forbids"),
        ("DLSafeRule(Body(BuiltInAtom(:odd \"1\")) Head())", "SWRL"),
    ] {
        let found = left_out(&[axiom, "SubClassOf(:A :B) DatatypeDefinition(:e :f)"]);
        assert!(found.len() == 1 && found[0].1.contains(cause), "{found:?}");
    }
}

#[test]
fn a_datatype_keeps_one_definition_and_no_circle() {
    let axioms = [
        "DatatypeDefinition(:a DataComplementOf(:b))",
        "DatatypeDefinition(:b :a)",
        "DatatypeDefinition(:c xsd:string)",
        "DatatypeDefinition(:c DataUnionOf(:a xsd:int))",
    ];
    let found = left_out(&axioms);
    assert!(found.iter().map(|found| &found.0).eq(&axioms[..3]));
    assert_eq!(found[2].1, "c has another definition (test.ofn:4)");
}

#[test]
fn an_unknown_datatype_has_one_notice_and_loses_no_axiom() {
    let model = model_of(
        r#"Declaration(Datatype(:unused)) DatatypeDefinition(:d xsd:int) DataPropertyRange(:p :d)
        DataPropertyAssertion(:p :a "1"^^:money)
        DataPropertyAssertion(:p :a "2"^^:money) DataPropertyRange(:q :money)"#,
    );
    let (admission, notices) = admit(&model);
    assert_eq!(admission.axioms(&model).len(), 6);
    let found: Vec<_> = notices.iter().map(|n| (n.place.line, &*n.detail)).collect();
    assert_eq!(found, [(2, "<http://example.org/money>")]);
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
        "SubClassOf(ObjectMinCardinality(2 ObjectInverseOf(:r)) :A)",
        "EquivalentClasses(:A ObjectMinCardinality(2 :r))",
        "ClassAssertion(ObjectExactCardinality(1 :r :A) :a)",
        "SubClassOf(ObjectHasSelf(:r) :A)",
        "FunctionalObjectProperty(:r)",
        "InverseFunctionalObjectProperty(:r)",
        "IrreflexiveObjectProperty(:r)",
        "AsymmetricObjectProperty(:r)",
        "DisjointObjectProperties(:s :r)",
    ] {
        let why = "r includes u (test.ofn:3), which includes the inverse of t (test.ofn:2), \
                   which is transitive (test.ofn:1)";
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
        "SubClassOf(ObjectMaxCardinality(2 :r) ObjectHasSelf(:r))",
        "ClassAssertion(ObjectMinCardinality(2 :r) :a)",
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
    let cycle = "each would be built from the next: a → z (test.ofn:1) → a (test.ofn:3)";
    assert_eq!(found, [(culprit, cycle.into())]);
}

#[test]
fn of_two_chains_that_clash_one_stays() {
    let found = left_out(&[&chain(":a :s", ":b"), &chain(":b :s", ":a")]);
    assert_eq!(found.len(), 1);
}
