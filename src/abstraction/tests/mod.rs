//! The summary is small where it should be.

mod agreement;
mod generate;

use super::Abstraction;
use crate::control::Control;
use crate::load::model_of;
use crate::model::Signature;
use crate::normalize::{Purpose, Tuning, compile_apart};

const COPIES: usize = 50;

/// The number of individuals in the summary of the axioms and many copies of the assertions, in
/// which `#` is the number of the copy.
fn size(axioms: &str, assertions: &str) -> Option<usize> {
    let copies = (0..COPIES).map(|copy| assertions.replace('#', &copy.to_string()));
    let model = model_of(&format!("{axioms} {}", copies.collect::<String>()));
    let axioms: Vec<_> = model.statements.iter().map(|it| &it.axiom).collect();
    let (terms, control, purpose) = (&model.terms, &Control::default(), Purpose::Hierarchy);
    let signature = Signature::of(terms, axioms.iter().copied());
    let (mut kb, assertions) = compile_apart(
        terms,
        &axioms,
        &signature,
        purpose,
        Tuning::default(),
        control,
    )
    .unwrap();
    let found = Abstraction::summarise(&mut kb, assertions, purpose, terms, control).unwrap();
    found.map(|_| kb.abox.names.len())
}

#[test]
fn horn_axioms_leave_one_individual_for_each_label() {
    let axioms = "TransitiveObjectProperty(:partOf) InverseObjectProperties(:partOf :hasPart)
        EquivalentClasses(:Vehicle ObjectSomeValuesFrom(:hasPart :Wheel))";
    let assertions =
        "ClassAssertion(:Wheel :wheel#) ObjectPropertyAssertion(:partOf :wheel# :axle#)
        ObjectPropertyAssertion(:hasPart :cart :axle#)";
    assert_eq!(size(axioms, assertions), Some(2));
}

#[test]
fn values_that_no_range_tells_apart_are_alike() {
    let axioms = r#"FunctionalDataProperty(:age) EquivalentClasses(:Adult DataSomeValuesFrom(:age
        DatatypeRestriction(xsd:integer xsd:minInclusive "18"^^xsd:integer)))
        SubClassOf(owl:Thing DataSomeValuesFrom(:age xsd:integer))
        SubClassOf(ObjectSomeValuesFrom(:knows :Adult) :Social)"#;
    let assertions = r##"DataPropertyAssertion(:age :a# "#"^^xsd:integer)
        ObjectPropertyAssertion(:knows :a# :a#x) DataPropertyAssertion(:age :a#x "#"^^xsd:integer)"##;
    assert_eq!(size(axioms, assertions), Some(3));
}

#[test]
fn a_limit_opens_only_those_who_may_exceed_it() {
    let axioms =
        "FunctionalObjectProperty(:mother) SubClassOf(:Child ObjectSomeValuesFrom(:mother :Woman))
        ObjectPropertyAssertion(:mother :child0 :other)";
    let assertions =
        "ClassAssertion(:Child :child#) ObjectPropertyAssertion(:mother :child# :mother#)";
    assert_eq!(size(axioms, assertions), Some(3 + 2));
}

#[test]
fn a_key_opens_only_those_who_share_a_value() {
    let axioms = r#"HasKey(owl:Thing () (:id)) DataPropertyAssertion(:id :twin "007"^^xsd:int)"#;
    let assertions = r##"DataPropertyAssertion(:id :a# "#"^^xsd:integer)"##;
    assert_eq!(size(axioms, assertions), Some(2 + 1));
}

#[test]
fn a_union_opens_only_those_whose_neighbours_care() {
    let axioms = "SubClassOf(:Person ObjectUnionOf(:Man :Woman)) DisjointClasses(:Man :Woman)
        SubClassOf(ObjectSomeValuesFrom(:child :Man) :HasSon) ObjectPropertyRange(:child :Person)
        ObjectPropertyAssertion(:child :parent :unknown)";
    let assertions =
        "ObjectPropertyAssertion(:child :parent# :girl#) ClassAssertion(:Woman :girl#)";
    assert_eq!(size(axioms, assertions), Some(2 + 2));
}

#[test]
fn a_nominal_does_not_open_those_who_point_to_it() {
    let axioms = "EquivalentClasses(:Roman ObjectHasValue(:livesIn :rome))";
    let assertions = "ObjectPropertyAssertion(:livesIn :a# :rome) ClassAssertion(:Roman :b#)";
    assert_eq!(size(axioms, assertions), Some(1 + 1));
}

#[test]
fn optional_values_do_not_multiply_labels() {
    let axioms = r#"DataPropertyDomain(:phone :Person) DataPropertyDomain(:mail :Person)"#;
    let assertions = r##"DataPropertyAssertion(:phone :a# "#") DataPropertyAssertion(:mail :b# "#")
        DataPropertyAssertion(:phone :c# "#") DataPropertyAssertion(:mail :c# "#")"##;
    assert_eq!(size(axioms, assertions), Some(2 + 1));
}

#[test]
fn there_is_no_summary_if_a_nominal_counts_who_points_to_it() {
    let axioms =
        "SubClassOf(:King ObjectHasValue(:rules :realm)) InverseFunctionalObjectProperty(:rules)";
    assert_eq!(size(axioms, "ClassAssertion(:King :a#)"), None);
}
