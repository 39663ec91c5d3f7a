//! Ontologies shaped like real modelling, and large enough to reach the engines' thresholds.
//!
//! The plain tableau cannot finish them. Their answers are judged by the population that each one
//! describes, and by asking in other ways.

mod modelling;
mod population;

pub use self::modelling::draw;
use super::generate::Family;
use super::hierarchies::{Readings, read_entailments, read_hierarchies};
use super::random::Random;
use super::subject::{Subject, with_atomic_questions};
use super::term::Case;
use super::tunings::any_tuning;
use super::{Check, Evidence, Fault, require};
use crate::normalize::Tuning;

#[test]
fn what_is_entailed_is_true_of_the_population() {
    let check = Check {
        cases: 24,
        evidence: ("axioms true of the population", 99),
        run: check_population,
    };
    check.assert_on(Family::MidSize);
}

/// The axioms that are false of the population are taken out, so it is a model of the rest.
fn check_population(case: &Case, random: &mut Random) -> Result<Evidence, Fault> {
    let (_, population) = draw(random);
    let (whole, mut evidence) = (Subject::of(case), Evidence::default());
    let model = population.interpretation(whole.terms());
    let mut told = whole.axioms().into_iter().filter(|a| a.is_logical());
    let mut case = case.clone();
    case.axioms.retain(|_| {
        let is_true = told
            .next()
            .is_some_and(|a| model.satisfies(whole.terms(), a));
        evidence.note(is_true);
        is_true
    });
    let entailments = read_entailments(&Subject::of(&case), Tuning::default())?;
    // The questions of the case stay first.
    let case = with_atomic_questions(case);
    let subject = Subject::of(&case);
    let model = population.interpretation(subject.terms());
    let hierarchies = read_hierarchies(&subject, Tuning::default())?;
    for (way, answers) in [("entails", entailments), ("the hierarchies", hierarchies)] {
        let answers = answers.ok_or_else(|| Fault::Wrong(format!("inconsistent by {way}")))?;
        for ((question, text), answer) in subject.questions.iter().zip(&case.questions).zip(answers)
        {
            let is_sound = answer != Some(true) || model.satisfies(subject.terms(), question);
            require(is_sound, || {
                format!("{text} is entailed by {way}, but false of the population")
            })?;
        }
    }
    Ok(evidence)
}

#[test]
fn tunings_and_ways_of_asking_change_no_answer() {
    let check = Check {
        cases: 20,
        evidence: ("ontologies consistent", 70),
        run: compare_tunings,
    };
    check.assert_on(Family::MidSize);
}

fn compare_tunings(case: &Case, random: &mut Random) -> Result<Evidence, Fault> {
    // `entails` gets the questions of the case, and the hierarchies get many more after those.
    let whole = with_atomic_questions(case.clone());
    let (few, all) = (Subject::of(case), Subject::of(&whole));
    let mut earlier: Vec<(String, Readings)> = Vec::new();
    for (name, tuning) in [
        ("default", Tuning::default()),
        ("random", capable_tuning(random)),
    ] {
        let ways = [
            ("entails", read_entailments(&few, tuning)?),
            ("the hierarchies", read_hierarchies(&all, tuning)?),
        ];
        for (way, ours) in ways {
            let way = format!("{way} under the {name} tuning");
            for (other, theirs) in &earlier {
                if let Some(what) = dispute(&whole, &ours, theirs) {
                    let complaint = format!("{what} by {way}, but not by {other}: {tuning:?}");
                    return Err(Fault::Wrong(complaint));
                }
            }
            earlier.push((way, ours));
        }
    }
    let mut evidence = Evidence::default();
    evidence.note(earlier[0].1.is_some());
    Ok(evidence)
}

/// Something that our readings say and theirs deny.
fn dispute(case: &Case, ours: &Readings, theirs: &Readings) -> Option<String> {
    if ours.is_some() != theirs.is_some() {
        return Some(format!("consistent is {}", ours.is_some()));
    }
    let both = ours.iter().flatten().zip(theirs.iter().flatten());
    (case.questions.iter().zip(both)).find_map(|(question, (&ours, &theirs))| {
        let ours = ours?;
        (ours != theirs?).then(|| format!("{question} is {ours}"))
    })
}

/// Random, but for what keeps the search from growing exponentially.
fn capable_tuning(random: &mut Random) -> Tuning {
    let (any, usual) = (any_tuning(random), Tuning::default());
    Tuning {
        reduce_automata: any.reduce_automata,
        told_shortcut: any.told_shortcut,
        saturation: any.saturation,
        guessing: any.guessing,
        covering: any.covering,
        skip_inert_links: any.skip_inert_links,
        skip_hopeless_contexts: any.skip_hopeless_contexts,
        riders: any.riders,
        denials: any.denials,
        modest_guesses: any.modest_guesses,
        refusals: any.refusals,
        repair: any.repair,
        countermodels: any.countermodels,
        evident_neighbours: any.evident_neighbours,
        far_jump: any.far_jump,
        cache: any.cache,
        vouched_from: any.vouched_from,
        twins_from: any.twins_from,
        streak_before_crowds: any.streak_before_crowds,
        unfold_limit: any.unfold_limit.min(usual.unfold_limit),
        abstraction_from: any.abstraction_from,
        stall: any.stall,
        restart_interval: any.restart_interval.min(usual.restart_interval),
        tested_last: any.tested_last,
        ranges_per_choice: any.ranges_per_choice,
        anchors: any.anchors,
        finder_advance: any.finder_advance,
        spare_contexts: any.spare_contexts,
        eager_keys: any.eager_keys,
        ..usual
    }
}
