//! Where the tableau says that something is satisfiable, its graph is a model of that.

use std::collections::BTreeSet;

use super::generate::Family;
use super::random::Random;
use super::reading::{Reader, is_folded};
use super::semantics::Interpretation;
use super::subject::{Subject, within_budget};
use super::term::{Case, Term};
use super::{Check, Evidence, Fault, require};
use crate::model::Axiom;
use crate::normalize::{self, Atom, Purpose, Tuning};
use crate::saturation::Saturation;
use crate::tableau::{self, Assumption, Scope, Tableau};

#[test]
fn the_tableaus_graphs_are_models() {
    let check = Check {
        cases: 120,
        evidence: ("non-entailments shown by the tableau's graph", 75),
        run: check_graphs,
    };
    check.assert();
}

#[test]
fn its_graphs_count_rightly() {
    let check = Check {
        cases: 120,
        evidence: ("non-entailments shown by the tableau's graph", 75),
        run: check_graphs,
    };
    check.assert_on(Family::Counting);
}

#[test]
fn its_graphs_obey_rules() {
    let check = Check {
        cases: 60,
        evidence: ("non-entailments shown by the tableau's graph", 75),
        run: check_graphs,
    };
    check.assert_on(Family::Rules);
}

#[test]
fn its_graphs_respect_datatype_definitions() {
    let check = Check {
        cases: 30,
        evidence: ("non-entailments shown by the tableau's graph", 75),
        run: check_graphs,
    };
    check.assert_on(Family::Datatypes);
}

#[test]
fn its_graphs_of_mid_size_ontologies_are_models() {
    let check = Check {
        cases: 24,
        evidence: ("non-entailments shown by the tableau's graph", 15),
        run: |case, _| {
            // So that the graph leaves no part of the model to saturation or to earlier graphs.
            let tuning = Tuning {
                saturation: false,
                cache: false,
                ..Tuning::default()
            };
            check_graphs_with(case, tuning)
        },
    };
    check.assert_on(Family::MidSize);
}

fn check_graphs(case: &Case, random: &mut Random) -> Result<Evidence, Fault> {
    let mut tuning = Tuning {
        reduce_automata: random.one_in(2),
        lemmas: random.one_in(2),
        ..Tuning::PLAIN
    };
    if random.one_in(4) {
        tuning = tuning.with_finder_first();
    }
    check_graphs_with(case, tuning)
}

fn check_graphs_with(case: &Case, tuning: Tuning) -> Result<Evidence, Fault> {
    let subject = Subject::of(case);
    let Some(answers) = subject.entailments(Tuning::default())? else {
        return Ok(Evidence::default());
    };
    let (terms, admitted) = (subject.terms(), subject.admitted());
    within_budget(tuning, |control| {
        let purpose = Purpose::Questions(&subject.questions);
        let kb = normalize::compile(
            terms,
            &admitted,
            &subject.signature,
            purpose,
            tuning,
            control,
        )?;
        let saturation = Saturation::of(&kb, &[Atom::TOP], control)?;
        let mut tableau = Tableau::model(&kb, &saturation, Scope::Everything, control)?
            .ok_or_else(|| Fault::Wrong("called consistent, but has no graph".into()))?;
        let reader = Reader::new(&subject);
        let mut evidence = Evidence::default();
        for position in (0..answers.len()).filter(|&position| !answers[position]) {
            let mut graph = None;
            for &atom in &kb.counterexamples[position] {
                if graph.is_none() {
                    let has_model =
                        tableau.assume(Assumption::Has(tableau::Subject::Probe, atom))?;
                    graph = has_model.then(|| tableau.snapshot());
                    tableau.retract();
                }
            }
            let question = &case.questions[position];
            let graph =
                graph.ok_or_else(|| Fault::Wrong(format!("no graph refutes {question}")))?;
            let Some(model) = reader.interpret(&kb, &graph) else {
                evidence.note(false);
                continue;
            };
            let flaw = flaw(case, &subject, &model, position, &answers);
            let is_excused = is_folded(&graph) && !can_fold(case, question);
            require(flaw.is_none() || is_excused, || {
                format!("in the graph against {question}, {flaw:?}: {model:?}")
            })?;
            evidence.note(flaw.is_none());
        }
        Ok(evidence)
    })
}

/// What keeps an interpretation from being a model in which this question fails.
pub fn flaw(
    case: &Case,
    subject: &Subject,
    model: &Interpretation,
    question: usize,
    answers: &[bool],
) -> Option<String> {
    let holds = |axiom| model.satisfies(subject.terms(), axiom);
    let told = subject.axioms().into_iter().filter(|a| a.is_logical());
    // A rule that has passed over an inexact value may fire once a question has made it exact.
    let exact = Interpretation {
        inexact: BTreeSet::new(),
        ..model.clone()
    };
    let is_obeyed =
        |it: &&Axiom| !matches!(it, Axiom::Rule(_)) || exact.satisfies(subject.terms(), it);
    let has_consequences = subject.axioms().iter().all(is_obeyed);
    let entailed = (subject.questions.iter().zip(&case.questions).zip(answers))
        .filter_map(|(pair, &is_entailed)| (is_entailed && has_consequences).then_some(pair));
    let mut musts = told.zip(&case.axioms).chain(entailed);
    match musts.find(|(axiom, _)| !holds(axiom)) {
        Some((_, text)) => Some(format!("{text} fails")),
        None => holds(&subject.questions[question]).then(|| "it holds".into()),
    }
}

/// Whether nothing can tell a blocked node from its blocker by counting or by loops.
fn can_fold(case: &Case, question: &Term) -> bool {
    let telling = [
        "Cardinality",
        "Functional",
        "Self",
        "Irreflexive",
        "Asymmetric",
        "DisjointObj",
    ];
    let is_telling = |term: &Term| {
        term.head().contains("Object") && telling.iter().any(|word| term.head().contains(word))
    };
    let all = case.axioms.iter().chain([question]);
    !all.flat_map(Term::subterms).any(is_telling)
}
