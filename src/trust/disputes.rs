//! Ontologies on which owlr and HermiT have disagreed, each with the right answer.

use super::optimisations::agrees;
use super::subject::Subject;
use super::term::{Case, Term};
use crate::normalize::Tuning;

/// The answer is `None` for an inconsistent ontology.
#[track_caller]
fn assert_answer(axioms: &str, question: &str, answer: Option<bool>) {
    let case = Case {
        axioms: Term::parse(axioms),
        questions: Term::parse(question),
    };
    let (subject, expected) = (Subject::of(&case), answer.map(|entailed| vec![entailed]));
    for tuning in [Tuning::default(), Tuning::PLAIN] {
        agrees(&case, &subject, tuning, &expected).unwrap();
    }
}

#[test]
fn values_that_use_up_a_small_set_include_each_of_its_members() {
    let axioms = r#"
        sub(:C0 DataMinCardinality(2 :p DataOneOf("true"^^xsd:boolean "1"^^xsd:integer)))
        sub(DataSomeValuesFrom(:p xsd:integer) :C1)"#;
    assert_answer(axioms, "sub(:C0 :C1)", Some(true));
}

#[test]
fn a_data_range_with_a_repeated_operand_is_that_operand() {
    for operator in ["DataUnionOf", "DataIntersectionOf"] {
        let limit = format!("DataMaxCardinality(1 :p {operator}(xsd:integer xsd:integer))");
        for (datatype, clashes) in [("xsd:integer", true), ("xsd:boolean", false)] {
            let axioms = format!("sub(:C {limit}) sub(:C DataMinCardinality(2 :p {datatype}))");
            assert_answer(&axioms, "sub(:C owl:Nothing)", Some(clashes));
        }
    }
}

#[test]
fn a_negative_assertion_denies_a_value_however_it_is_written() {
    let axioms = r#"
        NegativeDataPropertyAssertion(:p :i "01"^^xsd:byte)
        DataPropertyAssertion(:p :i "1"^^xsd:integer)"#;
    assert_answer(axioms, "type(:C :i)", None);
}

#[test]
fn a_key_does_not_merge_individuals_whose_values_differ() {
    let axioms = r#"
        HasKey(owl:Thing () (:p)) type(:C :i0)
        DataPropertyAssertion(:p :i0 "0"^^xsd:integer)
        DataPropertyAssertion(:p :i1 "1"^^xsd:integer)"#;
    assert_answer(axioms, "type(:C :i1)", Some(false));
}

#[test]
fn a_key_that_merges_some_pair_gives_no_pair_the_same_types() {
    let axioms = "
        HasKey(:C0 () (:p)) sub(:C0 DataSomeValuesFrom(:p xsd:boolean))
        type(:C0 :i0) type(:C0 :i1) type(:C0 :i2) equal(:C1 one(:i1))";
    assert_answer(axioms, "type(:C1 :i0)", Some(false));
}

#[test]
fn a_key_value_that_is_only_one_option_merges_nothing() {
    let axioms = "
        HasKey(owl:Thing (:r) ()) edge(:r :i1 :i1) type(:C0 :i1)
        type(some(:r or(one(:i1) :C1)) :i0)";
    assert_answer(axioms, "type(:C0 :i0)", Some(false));
}

#[test]
fn an_individual_among_two_others_has_the_types_of_neither() {
    let axioms =
        "sub(:C only(owl:topObjectProperty one(:i1 :i2))) type(:C :i2) type(owl:Thing :i0)";
    assert_answer(axioms, "type(:C :i0)", Some(false));
}

#[test]
fn an_individual_has_the_type_that_all_its_options_share() {
    let axioms = "type(and(:C0 or(:C1 :C2)) :i) sub(:C2 :C1) sub(:C1 :C0)";
    assert_answer(axioms, "type(:C1 :i)", Some(true));
}
