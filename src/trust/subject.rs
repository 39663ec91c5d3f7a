//! A case as the engines see it, and their answers to it.

use super::term::{Case, Sort, Term};
use super::{Fault, write};
use crate::control::{Control, Steps, Stopped};
use crate::engine::Engine;
use crate::load::{Input, LoadOptions, load};
use crate::model::{Axiom, Model, Signature, Statement, Terms};
use crate::normalize::Tuning;
use crate::profile;

/// What one piece of work on a case may take: a few seconds in a debug build. Realising a mid-size
/// ontology takes up to 300,000 steps where the search goes well.
const BUDGET: Steps = Steps(500_000);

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

    /// From the notation of `term`.
    pub fn parse(axioms: &str, questions: &str) -> Self {
        Self::of(&Case {
            axioms: Term::parse(axioms),
            questions: Term::parse(questions),
        })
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
        within_budget(tuning, |control| {
            let engine = Engine::new(self.terms(), self.admitted(), &self.signature, control);
            Ok(question(&engine.tuned(tuning))?)
        })
    }

    pub fn entailments(&self, tuning: Tuning) -> Result<Answers, Fault> {
        self.ask(tuning, |engine| engine.entails(&self.questions))
    }
}

/// The tuning is the one that the work uses. Only the default one has to finish.
pub fn within_budget<T>(
    tuning: Tuning,
    work: impl FnOnce(&Control) -> Result<T, Fault>,
) -> Result<T, Fault> {
    work(&Control::with_budget(BUDGET)).map_err(|fault| match fault {
        Fault::OutOfSteps if tuning != Tuning::default() => Fault::Excused,
        fault => fault,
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
