//! A case as the engines see it, and their answers to it.

use std::sync::mpsc;
use std::time::Duration;

use super::term::{Case, Sort, Term};
use super::{Fault, write};
use crate::control::{Control, Stopped};
use crate::engine::Engine;
use crate::load::{Input, LoadOptions, load};
use crate::model::{Axiom, Model, Signature, Statement, Terms};
use crate::normalize::Tuning;
use crate::profile;

/// Work that takes longer is stopped, and its case is counted as slow rather than as checked.
const PATIENCE: Duration = Duration::from_secs(2);

pub struct Subject {
    pub model: Model,
    pub signature: Signature,
    pub questions: Vec<Axiom>,
}

/// Whether each question is entailed, or `None` for an inconsistent ontology.
pub type Answers = Option<Vec<bool>>;

impl Subject {
    pub fn of(case: &Case) -> Self {
        Self::written(case, case.declarations(), write::functional)
    }

    pub fn written(case: &Case, declarations: Vec<Term>, write: fn(&[Term]) -> String) -> Self {
        let text = write(&[declarations, case.axioms.clone(), case.questions.clone()].concat());
        let name = "case".into();
        let (inputs, options) = ([Input::Text { name, text }], LoadOptions::default());
        let mut model = load(&inputs, &options, &Control::default()).unwrap().model;
        let axiom = |statement: Statement| statement.axiom;
        let told = model.statements.len() - case.questions.len();
        let questions: Vec<_> = model.statements.drain(told..).map(axiom).collect();
        let (admission, left_out) = profile::admit(&model);
        let objections = admission.objections(&model, &model.terms, &questions);
        assert!(
            left_out.is_empty() && objections.is_empty(),
            "not admitted: {left_out:?} {objections:?}"
        );
        Self {
            signature: Signature::of(&model.terms, model.statements.iter().map(|s| &s.axiom)),
            model,
            questions,
        }
    }

    pub fn terms(&self) -> &Terms {
        &self.model.terms
    }

    /// Every axiom, whether or not the engines need it.
    pub fn axioms(&self) -> Vec<&Axiom> {
        self.model.statements.iter().map(|s| &s.axiom).collect()
    }

    pub fn admitted(&self) -> Vec<&Axiom> {
        profile::admit(&self.model).0.axioms(&self.model)
    }

    pub fn ask<T>(
        &self,
        tuning: Tuning,
        question: impl FnOnce(&Engine) -> Result<T, Stopped>,
    ) -> Result<T, Fault> {
        patiently(|control| {
            let engine = Engine::new(self.terms(), self.admitted(), &self.signature, control);
            Ok(question(&engine.tuned(tuning))?)
        })
    }

    pub fn entailments(&self, tuning: Tuning) -> Result<Answers, Fault> {
        self.ask(tuning, |engine| engine.entails(&self.questions))
    }
}

pub fn patiently<T>(work: impl FnOnce(&Control) -> Result<T, Fault>) -> Result<T, Fault> {
    let control = &Control::default();
    std::thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        scope.spawn(move || {
            _ = finished.recv_timeout(PATIENCE);
            control.stop();
        });
        work(control)
    })
}

/// Adds every question that a hierarchy or a realisation answers.
pub fn with_atomic_questions(mut case: Case) -> Case {
    let names = |sort: Sort, built_in: &str| -> Vec<Term> {
        let own = case.names().into_iter().filter(|name| name.sort() == sort);
        own.cloned().chain(Term::parse(built_in)).collect()
    };
    let individuals = names(Sort::NamedIndividual, "");
    let mut atomic = Vec::new();
    let mut ask = |keyword: &str, firsts: &[Term], seconds: &[Term]| {
        for first in firsts {
            let others = seconds.iter().filter(|&second| second != first);
            atomic
                .extend(others.map(|s| Term::Form(keyword.into(), vec![first.clone(), s.clone()])));
        }
    };
    for (keyword, sort, top, bottom) in [
        ("SubClassOf", Sort::Class, "owl:Thing", "owl:Nothing"),
        (
            "SubObjectPropertyOf",
            Sort::ObjectProperty,
            "",
            "owl:bottomObjectProperty",
        ),
        (
            "SubDataPropertyOf",
            Sort::DataProperty,
            "",
            "owl:bottomDataProperty",
        ),
    ] {
        ask(keyword, &names(sort, top), &names(sort, bottom));
    }
    ask("ClassAssertion", &names(Sort::Class, ""), &individuals);
    ask("SameIndividual", &individuals, &individuals);
    case.questions.extend(atomic);
    case
}
