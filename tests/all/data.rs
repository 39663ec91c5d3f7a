//! Data properties and keys.

use crate::support::{assert_broken_by, assert_entailments, assert_hierarchy, ontology};

#[test]
fn ranges_of_values_order_classes() {
    assert_hierarchy(
        r#"EquivalentClasses(:Teen DataSomeValuesFrom(:age DatatypeRestriction(xsd:integer
            xsd:minInclusive "13"^^xsd:integer xsd:maxInclusive "19"^^xsd:integer)))
         EquivalentClasses(:Young DataSomeValuesFrom(:age :small))
         DatatypeDefinition(:small DatatypeRestriction(xsd:decimal xsd:maxExclusive "19.5"^^xsd:decimal))
         SubClassOf(:Sweet DataHasValue(:age "16.0"^^xsd:decimal))"#,
        "Sweet<Teen Teen<Young",
    );
}

#[test]
fn a_functional_property_compares_values_not_spellings() {
    assert_broken_by(
        r#"FunctionalDataProperty(:p) SubDataPropertyOf(:q :p)
         DataPropertyAssertion(:p :a "1"^^xsd:int) DataPropertyAssertion(:q :a "1.0"^^xsd:decimal)"#,
        r#"DataPropertyAssertion(:q :a "1"^^xsd:float)"#,
    );
}

#[test]
fn disjoint_properties_share_out_a_small_value_space() {
    assert_broken_by(
        "DisjointDataProperties(:p :q :r)
         ClassAssertion(DataSomeValuesFrom(:p xsd:boolean) :a) ClassAssertion(DataSomeValuesFrom(:q xsd:boolean) :a)",
        "ClassAssertion(DataSomeValuesFrom(:r xsd:boolean) :a)",
    );
}

#[test]
fn a_sub_property_can_follow_from_there_being_one_value() {
    let single = ontology(
        r#"DataPropertyRange(:p DataOneOf("x"))
         SubClassOf(DataSomeValuesFrom(:p rdfs:Literal) DataHasValue(:q "x"))"#,
    );
    assert_entailments(
        &single,
        &["SubDataPropertyOf(:p :q)"],
        &["SubDataPropertyOf(:q :p)"],
    );
}

#[test]
fn a_key_identifies_named_members_only() {
    let people = ontology(
        r#"HasKey(:Person () (:id)) ClassAssertion(:Person :a) ClassAssertion(:Person :b)
         DataPropertyAssertion(:id :a "7"^^xsd:int) DataPropertyAssertion(:id :b "07"^^xsd:integer)
         DataPropertyAssertion(:id :c "7"^^xsd:int) SubClassOf(:Pupil :Person)
         ClassAssertion(ObjectSomeValuesFrom(:knows ObjectIntersectionOf(:Person DataHasValue(:id "7"^^xsd:int))) :c)"#,
    );
    assert_entailments(
        &people,
        &["SameIndividual(:a :b)", "HasKey(:Pupil () (:id))"],
        &[
            "SameIndividual(:a :c)",
            "c Type knows value a",
            "HasKey(owl:Thing () (:id))",
        ],
    );
}

#[test]
fn a_key_with_two_values_tells_only_two_apart() {
    assert_broken_by(
        "HasKey(:Side () (:flag)) SubClassOf(:Side DataSomeValuesFrom(:flag xsd:boolean))
         DifferentIndividuals(:a :b :c) ClassAssertion(:Side :a) ClassAssertion(:Side :b)",
        "ClassAssertion(:Side :c)",
    );
}

#[test]
fn a_key_follows_a_transitive_property() {
    assert_broken_by(
        "HasKey(:C (:in) ()) ClassAssertion(:C :a) ClassAssertion(:C :b) DifferentIndividuals(:a :b)
         ObjectPropertyAssertion(:in :a :place) ClassAssertion(ObjectSomeValuesFrom(:in ObjectHasValue(:in :place)) :b)",
        "TransitiveObjectProperty(:in)",
    );
}

#[test]
fn an_oversized_pattern_is_refused_with_its_line() {
    let axiom = r#"
        DataPropertyRange(:d DatatypeRestriction(xsd:string xsd:pattern "(){999999999}"))"#;
    let Err(owlr::Error::Load(fault)) = owlr::Ontology::parse(crate::support::document(axiom))
    else {
        panic!("it was loaded");
    };
    assert!(fault.message().contains("too large"));
    assert_eq!(fault.location().map(owlr::Location::line), Some(2));
}
