//! One question of the shell, answered and written as the command of the same name would.

use std::num::NonZeroUsize;

use super::line::Question;
use crate::cli::failure::Failure;
use crate::cli::interrupt::Reprieve;
use crate::cli::session::Session;
use crate::query;
use crate::reasoner::{Error, Reasoner};
use crate::report::{self, Text, about, counter, counter_json, explanation, json, verdict};
use crate::syntax::manchester::Notation;

const NOTATION: Notation = Notation::Manchester;
const JUSTIFICATIONS: NonZeroUsize = NonZeroUsize::MIN;

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Format {
    Text,
    /// One object for each answer
    Json,
}

pub struct Answerer<'a> {
    pub session: &'a Session,
    /// It keeps its hierarchies from one question to the next.
    pub reasoner: Reasoner<'a>,
    pub format: Format,
}

impl<'a> Answerer<'a> {
    pub fn answer(&mut self, question: &Question) -> Result<(), Failure> {
        let reprieve = Reprieve::for_a_question();
        let ontology = self.reasoner.ontology;
        match self.try_answer(question, &reprieve) {
            Err(Failure::Library(Error::Inconsistent)) => self.write(
                |text| verdict::consistency(text, ontology, false),
                || json::consistency(ontology, false),
            ),
            outcome => outcome,
        }
    }

    fn try_answer(&mut self, question: &Question, reprieve: &Reprieve) -> Result<(), Failure> {
        let (session, ontology) = (self.session, self.reasoner.ontology);
        match question {
            Question::Query(class, wanted) => {
                let depth = wanted.depth();
                let found = self.ask(reprieve, |r| r.query(class, &wanted.chosen(), depth))?;
                self.write(
                    |text| report::query::text(text, ontology, class, &found, depth),
                    || report::query::json(ontology, class, &found, depth),
                )
            }
            Question::About(name) => {
                let found = self.ask(reprieve, |r| query::about(r, name))?;
                self.write(
                    |text| about::text(text, ontology, &found),
                    || about::json(ontology, &found),
                )
            }
            Question::Entails(axiom) => {
                let entailed = self.ask(reprieve, |r| r.entails(axiom))?;
                let consistent = session.consistency(&self.reasoner, "it entails every axiom")?;
                self.write(
                    |text| verdict::entailment(text, ontology, axiom, entailed),
                    || json::entailment(ontology, consistent, axiom, entailed),
                )
            }
            Question::Satisfiable(class) => {
                let can_be = self.ask(reprieve, |r| r.is_satisfiable(class))?;
                let consistent = session.consistency(&self.reasoner, "no class is satisfiable")?;
                self.write(
                    |text| verdict::satisfiability(text, ontology, class, can_be),
                    || json::satisfiability(ontology, consistent, class, can_be),
                )
            }
            Question::Explain(axiom) => self.explain(axiom, reprieve),
            Question::Diagnose => {
                let faults = self.ask(reprieve, |r| r.diagnose(JUSTIFICATIONS))?;
                self.write(
                    |text| explanation::diagnosis(text, ontology, &faults, NOTATION),
                    || explanation::json::diagnosis(ontology, &faults, NOTATION),
                )
            }
        }
    }

    fn explain(&mut self, axiom: &str, reprieve: &Reprieve) -> Result<(), Failure> {
        let ontology = self.reasoner.ontology;
        let (why, why_not) = self.ask(reprieve, |reasoner| {
            let why = reasoner.explain(axiom, JUSTIFICATIONS)?;
            let why_not = (!why.is_entailed()).then(|| reasoner.counterexample(axiom));
            Ok((why, why_not.transpose()?.flatten()))
        })?;
        self.write(
            |text| {
                explanation::explanation(text, ontology, axiom, &why, NOTATION);
                if let Some(example) = &why_not {
                    counter::text(text, "Counterexample", example);
                }
            },
            || match &why_not {
                Some(example) => counter_json::counterexample(ontology, axiom, example),
                None => explanation::json::explanation(ontology, axiom, &why, NOTATION),
            },
        )
    }

    fn ask<T>(
        &mut self,
        reprieve: &Reprieve,
        question: impl FnOnce(&Reasoner<'a>) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        let ontology = self.reasoner.ontology;
        self.session.attempt(Some(ontology), reprieve, |monitor| {
            self.reasoner.monitor = monitor.clone();
            question(&self.reasoner)
        })
    }

    fn write(
        &self,
        text: impl FnOnce(&mut Text),
        json: impl FnOnce() -> serde_json::Result<String>,
    ) -> Result<(), Failure> {
        self.session.put(&match self.format {
            Format::Text => self.session.text(text) + "\n",
            Format::Json => json()?,
        })
    }
}
