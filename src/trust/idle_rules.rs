//! Skipping idle SWRL rules changes no answer, and they cause no work.

use super::generate::Family;
use super::optimisations::agrees;
use super::random::Random;
use super::subject::Subject;
use super::term::Case;
use super::tunings::any_tuning;
use super::{Check, Evidence, Fault};
use crate::control::{Control, Counter};
use crate::engine::Engine;
use crate::normalize::{self, Purpose, Tuning};

#[test]
fn optimisations_change_no_answer_under_rules() {
    let check = Check {
        cases: 100,
        evidence: ("ontologies consistent", 50),
        run: compare_tunings,
    };
    check.assert_on(Family::Rules);
}

fn compare_tunings(case: &Case, random: &mut Random) -> Result<Evidence, Fault> {
    let subject = Subject::of(case);
    let expected = subject.entailments(Tuning::default())?;
    for tuning in [Tuning::default(), any_tuning(random), Tuning::PLAIN] {
        agrees(case, &subject, tuning, &expected)?;
    }
    let mut evidence = Evidence::default();
    evidence.note(expected.is_some());
    Ok(evidence)
}

/// The text may have `?x` for a variable.
fn subject(axioms: &str) -> Subject {
    let variable =
        |text: String, name| text.replace(&format!("?{name}"), &format!("Variable(<urn:{name}>)"));
    Subject::parse(
        &["x", "y", "z"].into_iter().fold(axioms.into(), variable),
        "",
    )
}

/// What classifying counts.
fn work(subject: &Subject, skip_idle_rules: bool, counter: Counter) -> u64 {
    let (control, tuning) = (
        Control::default(),
        Tuning {
            skip_idle_rules,
            // So that each pushed atom shows in the count of contexts.
            riders: false,
            // So that a link to a nominal leaves a class to the tableau.
            anchors: false,
            ..Tuning::default()
        },
    );
    let engine = Engine::new(
        subject.terms(),
        subject.admitted(),
        &subject.signature,
        &control,
    );
    assert!(engine.tuned(tuning).classify().unwrap().is_some());
    control.count(counter)
}

#[test]
fn a_test_that_changes_nothing_in_a_body_evaluates_no_rule() {
    let class = |n| format!("sub(:C{n} and(value(:r1 :i0) or(:Ca :Cb) min(2 :r2) max(2 :r2))) ");
    let subject = subject(&format!(
        "{} edge(:r0 :i0 :i1) sub(:Ca only(:r1 :Cseen)) sub(:Cb only(:r1 :Cseen))
         DLSafeRule(Body(ObjectPropertyAtom(:r0 ?x ?y) ClassAtom(:Cnever ?y)) Head(ClassAtom(:Cb ?x)))",
        String::from_iter((0..20).map(class))
    ));
    assert!(work(&subject, false, Counter::RuleEvaluations) > 20);
    assert_eq!(work(&subject, true, Counter::RuleEvaluations), 1);
}

#[test]
fn rules_that_need_an_empty_role_add_no_atom() {
    let axioms = "TransitiveObjectProperty(:t0) subrole(chain(:t0 :r0) :t1) edge(:t0 :i0 :i1)
                  sub(some(:r0 :C0) :C1) sub(:C0 only(:t1 :C1))";
    let rules = "DLSafeRule(Body(ObjectPropertyAtom(:t0 ?x ?y) ObjectPropertyAtom(:t1 ?y ?z))
                            Head(ObjectPropertyAtom(:r0 ?x ?z)))
                 DLSafeRule(Body(ObjectPropertyAtom(:r0 ?x ?y)) Head(ClassAtom(:C0 ?x)))";
    let atoms = |text: &str| {
        let (subject, control) = (subject(text), Control::default());
        let (terms, axioms) = (subject.terms(), subject.admitted());
        let (purpose, tuning) = (Purpose::Hierarchy, Tuning::default());
        let kb = normalize::compile(
            terms,
            &axioms,
            &subject.signature,
            purpose,
            tuning,
            &control,
        );
        kb.unwrap().atom_count()
    };
    assert_eq!(atoms(&format!("{axioms} {rules}")), atoms(axioms));
}

#[test]
fn no_path_is_traced_to_an_individual_that_cannot_match() {
    let contexts = |individuals: u64, skip_idle_rules| {
        let individual = |n| format!("equal(:Ci{n} one(:i{n})) type(:C0 :i{n}) ");
        let subject = subject(&format!(
            "{} TransitiveObjectProperty(:t0) sub(:C0 some(inverse(:t0) :C1))
             sub(:C1 some(inverse(:t0) :C2)) sub(:C2 some(inverse(:t0) :C3))
             DLSafeRule(Body(ObjectPropertyAtom(:t0 ?x ?y)) Head(ClassAtom(:C4 ?x)))",
            String::from_iter((0..individuals).map(individual))
        ));
        work(&subject, skip_idle_rules, Counter::Contexts)
    };
    let growth = |skips| contexts(20, skips) - contexts(10, skips);
    // Each individual would have its own copy of the three parts below it.
    assert!(growth(true) + 3 * 10 <= growth(false));
}
