//! Root causes and repairs of small ontologies whose faults are known.

use super::justifications::{EFFORT, load};
use super::term::Term;
use super::write;
use crate::control::{Control, Counter};
use crate::explain::diagnose::{Cause, Effort, inconsistency, root_causes};
use crate::model::{Entity, EntityKind, Iri, StatementId};

/// The causes of all classes whose names start with `Bad`, and the number of contexts it took.
fn causes_of(axioms: &str) -> (Vec<Cause>, u64) {
    let ontology = load(write::functional(&Term::parse(axioms)));
    let (kind, control) = (EntityKind::Class, Control::default());
    let is_bad = |&iri: &Iri| ontology.model.terms[iri].contains("/Bad");
    let broken = ontology.signature.iris(kind).filter(is_bad);
    let broken: Vec<_> = broken.map(|iri| Entity { kind, iri }).collect();
    let causes = root_causes(&ontology, &broken, EFFORT, &control).unwrap();
    (causes, control.count(Counter::Contexts))
}

#[test]
fn derived_classes_cost_no_search() {
    let root = "sub(:Bad0 :A) sub(:Bad0 not(:A))";
    let heir = |i: usize| match i % 3 {
        0 => format!(" sub(:Bad{i} :Bad{})", i / 2),
        1 => format!(" sub(:Bad{i} some(:r :Bad{}))", i / 2),
        _ => format!(" equal(:Bad{i} and(:B :Bad{}))", i / 2),
    };
    let heirs: String = (1..=1_000).map(heir).collect();
    let (causes, work) = causes_of(&format!("{root}{heirs}"));
    let [cause] = &causes[..] else {
        panic!("{causes:?}")
    };
    assert_eq!((cause.entities.len(), cause.derived.len()), (1, 1_000));
    assert!(work < 200, "{work}");
}

#[test]
fn classes_that_the_same_axioms_break_are_one_cause() {
    let (causes, _) = causes_of(
        "equal(:Bad1 :Bad2) DisjointClasses(:Bad1 :Bad2) sub(:Bad3 :A) sub(:Bad3 not(:A))",
    );
    let sizes: Vec<_> = causes.iter().map(|cause| cause.entities.len()).collect();
    assert_eq!(sizes, [2, 1]);
}

#[test]
fn an_inferred_subclass_is_derived() {
    let (causes, _) = causes_of(
        "sub(:Bad1 :A) sub(:Bad1 :B) sub(and(:A :B) :Bad2) sub(:Bad2 :C) sub(:Bad2 not(:C))",
    );
    let [cause] = &causes[..] else {
        panic!("{causes:?}")
    };
    assert_eq!((cause.justifications[0].len(), cause.derived.len()), (2, 1));
}

#[test]
fn many_independent_faults_get_one_repair_that_may_not_be_the_smallest() {
    let clash = |i| format!("type(:A :i{i}) type(not(:A) :i{i}) ");
    let axioms: String = (0..30).map(clash).collect();
    let ontology = load(write::functional(&Term::parse(&axioms)));
    let cause = inconsistency(&ontology, EFFORT, &Control::default());
    let repairs = cause.unwrap().unwrap().repairs;
    assert_eq!((repairs.sets[0].len(), repairs.is_smallest), (30, false));
}

#[test]
fn a_clash_is_found_among_many_assertions() {
    let member = |i| format!("type(:A :i{i}) ");
    let members: String = (0..1_500).map(member).collect();
    let axioms = format!("sub(:A :B) {members} type(not(:B) :last) type(:A :last)");
    let ontology = load(write::functional(&Term::parse(&axioms)));
    let effort = Effort {
        justifications: Some(1),
        repairs: 0,
    };
    let cause = inconsistency(&ontology, effort, &Control::default());
    let expected = [0, 1_501, 1_502].map(StatementId);
    assert_eq!(cause.unwrap().unwrap().justifications, [expected]);
}

/// So many ways from one class to another that the module of a fault is large.
fn detours(from: &str, to: &str) -> String {
    let detour = |i| format!(" sub(:{from} :{from}{i}) sub(:{from}{i} :{to})");
    (0..600).map(detour).collect()
}

#[test]
fn in_a_large_module_an_axiom_with_a_detour_is_no_repair() {
    let axioms = format!("sub(:Bad :A) sub(:Bad not(:B)) {}", detours("A", "B"));
    let mut repairs = causes_of(&axioms).0.remove(0).repairs;
    repairs.sets.sort();
    assert_eq!(repairs.sets, [[StatementId(0)], [StatementId(1)]]);
    assert!(repairs.is_smallest);
}

#[test]
fn in_a_large_module_two_faults_need_a_repair_of_two() {
    let faults = "sub(:Bad :A) sub(:Bad not(:B)) sub(:Bad :C) sub(:Bad not(:C))";
    let axioms = format!("{faults} {}", detours("A", "B"));
    let repairs = causes_of(&axioms).0.remove(0).repairs;
    assert_eq!((repairs.sets.len(), repairs.is_smallest), (3, true));
    for set in repairs.sets {
        assert!(matches!(set[..], [StatementId(0 | 1), StatementId(2 | 3)]));
    }
}
