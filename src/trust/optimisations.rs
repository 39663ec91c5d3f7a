//! No optimisation changes an answer, and all ways of asking a question agree.

use super::generate::Family;
use super::hierarchies::{read_entailments, read_hierarchies};
use super::random::Random;
use super::subject::{Answers, Subject};
use super::term::Case;
use super::tunings::any_tuning;
use super::{Check, Evidence, Fault, require};
use crate::normalize::Tuning;

#[test]
fn optimisations_change_no_answer() {
    let check = Check {
        cases: 120,
        evidence: ("ontologies consistent", 70),
        run: compare_tunings,
    };
    check.assert();
}

#[test]
fn optimisations_change_no_answer_about_counting() {
    let check = Check {
        cases: 120,
        evidence: ("ontologies consistent", 60),
        run: compare_tunings,
    };
    check.assert_on(Family::Counting);
}

#[test]
fn optimisations_change_no_answer_about_defined_datatypes() {
    let check = Check {
        cases: 30,
        evidence: ("ontologies consistent", 60),
        run: compare_tunings,
    };
    check.assert_on(Family::Datatypes);
}

fn compare_tunings(case: &Case, random: &mut Random) -> Result<Evidence, Fault> {
    let subject = Subject::of(case);
    let expected = subject.entailments(Tuning::default())?;
    agrees(case, &subject, Tuning::default(), &expected)?;
    // Questions that share a knowledge base turn off shortcuts for each other.
    for (position, question) in subject.questions.iter().enumerate().take(4) {
        let alone = std::slice::from_ref(question);
        let found = subject.ask(Tuning::default(), |engine| engine.entails(alone))?;
        let expected = expected.as_ref().map(|answers| vec![answers[position]]);
        require(found == expected, || {
            let question = &case.questions[position];
            format!("{question}: {expected:?} among the others, {found:?} when asked alone")
        })?;
    }
    for (position, some) in subject.questions.chunks(2).enumerate().take(4) {
        let found = subject.ask(Tuning::default(), |engine| engine.entails_all(some))?;
        let follow = |answers: &Vec<bool>| !answers[2 * position..][..some.len()].contains(&false);
        require(found == expected.as_ref().is_none_or(follow), || {
            let question = &case.questions[2 * position];
            format!("{question} and the next: {found} when asked as one")
        })?;
    }
    // These may be excused, and so come last.
    for tuning in [any_tuning(random), Tuning::PLAIN] {
        agrees(case, &subject, tuning, &expected)?;
    }
    let mut evidence = Evidence::default();
    evidence.note(expected.is_some());
    Ok(evidence)
}

/// Checks every way of asking under one tuning.
pub fn agrees(
    case: &Case,
    subject: &Subject,
    tuning: Tuning,
    expected: &Answers,
) -> Result<(), Fault> {
    let entailments = read_entailments(subject, tuning)?;
    let hierarchies = read_hierarchies(subject, tuning)?;
    for (way, found) in [("entails", entailments), ("the hierarchies", hierarchies)] {
        let complain = |what: &dyn std::fmt::Display, expected: bool| {
            format!("{what}: expected {expected}, but not by {way} with {tuning:?}")
        };
        require(found.is_some() == expected.is_some(), || {
            complain(&"consistent", expected.is_some())
        })?;
        let both = found.iter().flatten().zip(expected.iter().flatten());
        for (question, (&found, &expected)) in case.questions.iter().zip(both) {
            require(found != Some(!expected), || complain(question, expected))?;
        }
    }
    Ok(())
}
