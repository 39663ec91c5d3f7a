//! Each finite counterexample is a model that breaks its axiom, and what is shown is true of it.

use super::generate::Family;
use super::models::flaw;
use super::random::Random;
use super::reading::{Reader, is_folded};
use super::semantics::{Interpretation, has};
use super::subject::{Subject, within_budget};
use super::term::Case;
use super::{Check, Evidence, Fault, require};
use crate::engine::Engine;
use crate::explain::counter::{Inquiry, Reading, Sketch};
use crate::model::{ClassExpr, ExprId, Individual};
use crate::normalize::Tuning;

/// The questions of a case that are looked at. The generated ones come first.
const QUESTIONS: usize = 12;

#[test]
fn finite_counterexamples_are_models_and_are_shown_truly() {
    let check = Check {
        cases: 120,
        evidence: ("counterexamples that are finite and were evaluated", 70),
        run: check_counterexamples,
    };
    check.assert();
}

#[test]
fn counterexamples_count_rightly() {
    let check = Check {
        cases: 120,
        evidence: ("counterexamples that are finite and were evaluated", 70),
        run: check_counterexamples,
    };
    check.assert_on(Family::Counting);
}

#[test]
fn counterexamples_obey_rules() {
    let check = Check {
        cases: 30,
        evidence: ("counterexamples that are finite and were evaluated", 70),
        run: check_counterexamples,
    };
    check.assert_on(Family::Rules);
}

#[test]
fn counterexamples_respect_datatype_definitions() {
    let check = Check {
        cases: 21,
        evidence: ("counterexamples that are finite and were evaluated", 70),
        run: check_counterexamples,
    };
    check.assert_on(Family::Datatypes);
}

fn check_counterexamples(case: &Case, random: &mut Random) -> Result<Evidence, Fault> {
    let subject = Subject::of(case);
    let mut evidence = Evidence::default();
    let Some(answers) = subject.entailments(Tuning::default())? else {
        return Ok(evidence);
    };
    let (reader, terms) = (Reader::new(&subject), subject.terms());
    within_budget(Tuning::default(), |control| {
        let (axioms, signature) = (subject.admitted(), &subject.signature);
        let mut inquiry = Inquiry::new(terms, axioms, terms.clone(), signature, control);
        for (position, question) in case.questions.iter().enumerate().take(QUESTIONS) {
            let found = inquiry.refute(&subject.questions[position..=position])?;
            require(found.is_none() == answers[position], || {
                format!("entailment and counterexample disagree on {question}")
            })?;
            let Some(found) = found else { continue };
            let (reading, graph) = (inquiry.read(&found.world), &found.world.graph);
            let sketch = Sketch::of(&reading, &found.case, random.one_in(2));
            let model = reader
                .interpret(&found.world.kb, graph)
                .filter(|_| !is_folded(graph));
            evidence.note(model.is_some());
            let Some(model) = model else { continue };
            let flaw = flaw(case, &subject, &model, position, &answers)
                .or_else(|| falsehood(&reading, &sketch, &model));
            require(flaw.is_none(), || {
                format!("in the counterexample to {question}, {flaw:?}: {model:?}")
            })?;
        }
        Ok(evidence)
    })
}

/// Something that is shown, or that the reading is sure of, and that is false in the model.
fn falsehood(reading: &Reading, sketch: &Sketch, model: &Interpretation) -> Option<String> {
    let mut terms = reading.terms.clone();
    let mut model = model.clone();
    for (&x, figure) in &sketch.figures {
        let mut claims: Vec<(ExprId, bool)> = figure.facts.iter().copied().collect();
        let every = (0..reading.terms.expression_count()).map(ExprId::new);
        claims.extend(every.filter_map(|class| Some((class, reading.holds(x, class)?))));
        claims.extend(
            figure
                .classes
                .iter()
                .map(|&class| (terms.class(class), true)),
        );
        for &iri in reading.names(x) {
            let nominal = ClassExpr::OneOf([Individual::Named(iri)].into());
            claims.push((terms.expression(nominal), true));
        }
        for &(r, y) in &figure.edges {
            let end = Individual::Anonymous(terms.anonymous());
            model.individuals.insert(end, y);
            claims.push((terms.expression(ClassExpr::HasValue(r, end)), true));
        }
        for (&(p, y), &range) in &figure.values {
            let shown = match (reading.literal(y), range) {
                (Some(literal), _) => (ClassExpr::DataHasValue(p, literal), true),
                (None, Some((range, false))) => (ClassExpr::DataAll(p, range), false),
                (None, Some((range, true))) => (ClassExpr::DataSome(p, range), true),
                (None, None) => (ClassExpr::DataSome(p, reading.range(y)), true),
            };
            claims.push((terms.expression(shown.0), shown.1));
        }
        let is_false =
            |&(class, holds): &(ExprId, bool)| has(model.extension(&terms, class), x) != holds;
        if let Some((class, holds)) = claims.into_iter().find(is_false) {
            return Some(format!("{:?} is not {holds} of {x}", terms[class]));
        }
    }
    None
}

#[test]
fn hints_hold_in_the_whole_ontology() {
    let check = Check {
        cases: 60,
        evidence: ("counterexamples that got a hint", 0),
        run: check_hints,
    };
    check.assert();
}

/// Hints are found in modules, and are tried here with every axiom.
fn check_hints(case: &Case, _: &mut Random) -> Result<Evidence, Fault> {
    let subject = Subject::of(case);
    let (terms, signature) = (subject.terms(), &subject.signature);
    within_budget(Tuning::default(), |control| {
        let mut evidence = Evidence::default();
        let mut inquiry =
            Inquiry::new(terms, subject.admitted(), terms.clone(), signature, control);
        for (question, text) in subject
            .questions
            .chunks(1)
            .zip(&case.questions)
            .take(QUESTIONS)
        {
            let Some(found) = inquiry.refute(question)? else {
                continue;
            };
            let hints = inquiry.hints(question, &found)?;
            evidence.note(!hints.is_empty());
            for hint in &hints {
                let mut axioms = subject.admitted();
                axioms.extend(hint.iter().map(|(_, axiom)| axiom));
                let terms = inquiry.read(&found.world).terms;
                let answers = Engine::new(terms, axioms, signature, control).entails(question)?;
                require(answers == Some(vec![true]), || {
                    format!("with {hint:?}, the answer to {text} is {answers:?}")
                })?;
            }
        }
        Ok(evidence)
    })
}
