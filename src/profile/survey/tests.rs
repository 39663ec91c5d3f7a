//! Small ontologies on each side of each rule.

use super::{Profile, survey};
use crate::load::model_of;

/// The profiles that the axioms are in, minor violations aside.
fn profiles(axioms: &str) -> String {
    let mut findings = survey(&model_of(axioms)).findings;
    findings.retain(|finding| !finding.kind.is_minor());
    let holds =
        |&p: &Profile| !(findings.iter()).any(|f| f.profile == p || f.profile == Profile::Dl);
    let codes: Vec<_> = Profile::ALL
        .into_iter()
        .filter(holds)
        .map(Profile::code)
        .collect();
    codes.join(" ")
}

#[test]
fn each_sublanguage_has_its_own_grammar() {
    let chain = "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) SubObjectPropertyOf(:t :u)
        ObjectPropertyRange(:u :A)";
    for (axioms, expected) in [
        ("SubClassOf(:A :B) DisjointClasses(:A :C)", "DL EL QL RL"),
        ("SubClassOf(:A owl:Thing)", "DL EL QL"),
        ("SubClassOf(:A ObjectSomeValuesFrom(:r :B))", "DL EL QL"),
        ("SubClassOf(ObjectSomeValuesFrom(:r :B) :A)", "DL EL RL"),
        (
            "SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:r) owl:Thing) :A)",
            "DL QL RL",
        ),
        (
            "SubClassOf(:A ObjectComplementOf(ObjectUnionOf(:B :C)))",
            "DL RL",
        ),
        ("SubClassOf(:A ObjectUnionOf(:B :C))", "DL"),
        ("SubClassOf(:A ObjectMaxCardinality(1 :r))", "DL RL"),
        ("SubClassOf(:A ObjectMaxCardinality(2 :r))", "DL"),
        ("EquivalentClasses(:A ObjectOneOf(:a))", "DL EL"),
        ("ClassAssertion(ObjectIntersectionOf(:A :B) :a)", "DL EL RL"),
        ("ObjectPropertyAssertion(:r _:x _:y)", "DL RL"),
        ("ReflexiveObjectProperty(:r)", "DL EL QL"),
        ("DataPropertyRange(:p xsd:boolean)", "DL RL"),
        ("DataPropertyRange(:p owl:real)", "DL EL QL"),
        (chain, "DL RL"),
        (&format!("{chain} ObjectPropertyRange(:s :A)"), "DL EL RL"),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r) SubObjectPropertyOf(:s :r)",
            "DL EL RL",
        ),
        (
            "ClassAssertion(:A :A) SubObjectPropertyOf(:A :r)",
            "DL EL QL RL",
        ),
    ] {
        assert_eq!(profiles(axioms), expected, "{axioms}");
    }
}

#[test]
fn each_rule_of_dl_is_checked() {
    for (axioms, expected) in [
        (
            "TransitiveObjectProperty(:r) SubClassOf(:A ObjectMinCardinality(1 :r))",
            "non-simple-property",
        ),
        (
            "FunctionalObjectProperty(owl:bottomObjectProperty)",
            "non-simple-property",
        ),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(:s :r :s) :r)",
            "irregular-hierarchy",
        ),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r) SubObjectPropertyOf(:r :s)",
            "irregular-hierarchy",
        ),
        (
            "Declaration(DataProperty(:r)) ObjectPropertyDomain(:r :A)",
            "punning",
        ),
        ("Declaration(Datatype(:A)) SubClassOf(:A :B)", "punning"),
        ("SubClassOf(:A rdf:List)", "reserved-vocabulary"),
        (
            "DataPropertyDomain(owl:topDataProperty :A)",
            "reserved-vocabulary",
        ),
        (
            r#"DataPropertyAssertion(:p :a "x"^^xsd:int)"#,
            "ill-formed-literal",
        ),
        (
            r#"DatatypeDefinition(:d xsd:int) DataPropertyAssertion(:p :a "1"^^:d)"#,
            "ill-formed-literal",
        ),
        (
            r#"DataPropertyRange(:p DatatypeRestriction(xsd:int xsd:length "1"^^xsd:int))"#,
            "invalid-restriction",
        ),
        (
            "DatatypeDefinition(:d DataComplementOf(:d))",
            "invalid-definition",
        ),
        ("SameIndividual(:a _:x)", "anonymous-individual"),
        (
            "ObjectPropertyAssertion(:r _:x _:y) ObjectPropertyAssertion(:s _:y _:x)",
            "anonymous-individual",
        ),
        (
            "ObjectPropertyAssertion(:r _:x :a) ObjectPropertyAssertion(:r :b _:x)",
            "anonymous-individual",
        ),
        ("EquivalentClasses(:A :A)", "too-few-operands"),
    ] {
        let findings = survey(&model_of(axioms)).findings.into_iter();
        let of_dl = findings.filter(|f| f.profile == Profile::Dl && !f.kind.is_minor());
        assert_eq!(
            of_dl.map(|f| f.kind.code()).collect::<Vec<_>>(),
            [expected],
            "{axioms}"
        );
    }
}

#[test]
fn the_logic_is_named_for_its_constructs() {
    for (axioms, expected) in [
        ("SubClassOf(:A ObjectComplementOf(:B))", "ALC"),
        (
            "SubObjectPropertyOf(:r :s) InverseFunctionalObjectProperty(:r)",
            "ALCHIF",
        ),
        (
            "TransitiveObjectProperty(:r) SubClassOf(ObjectOneOf(:a) DataMinCardinality(2 :p))",
            "SON(D)",
        ),
        (
            "SubObjectPropertyOf(:r :s) SubClassOf(ObjectHasSelf(:r) ObjectMaxCardinality(1 :r :A))",
            "SRQ",
        ),
    ] {
        assert_eq!(survey(&model_of(axioms)).logic, expected);
    }
}
