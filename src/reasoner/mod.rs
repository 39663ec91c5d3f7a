//! The public face: ontologies, the questions that can be asked of them, and the answers.

mod error;
mod hierarchy;
mod monitor;
mod ontology;
mod warning;

use std::sync::OnceLock;

pub use error::{Error, InputError};
pub use hierarchy::{Group, Hierarchy};
pub use monitor::{Monitor, Statistics};
pub use ontology::{Loader, Ontology};
pub use warning::{Location, Warning};

use crate::control::Stopped;
use crate::engine::Engine;
use crate::model::Terms;
use crate::syntax::question::parse_axiom;

/// Answers questions about one ontology under the OWL 2 Direct Semantics.
///
/// It does no work until it is asked, and remembers whether the ontology is consistent and how it
/// classifies. Axioms that [`Ontology::warnings`] names as left out play no part.
///
/// ```
/// use owlr::{Ontology, Reasoner};
///
/// let ontology = Ontology::load("ontologies/family.ofn")?;
/// let reasoner = Reasoner::new(&ontology);
/// assert!(reasoner.entails("tom Type Uncle")?);
/// assert!(!reasoner.entails("Parent SubClassOf Mother")?);
/// # Ok::<(), owlr::Error>(())
/// ```
#[derive(Debug)]
pub struct Reasoner<'o> {
    ontology: &'o Ontology,
    monitor: Monitor,
    consistent: OnceLock<bool>,
    classes: OnceLock<Hierarchy<'o>>,
}

impl<'o> Reasoner<'o> {
    /// A reasoner that works on the threads that the ontology was loaded with.
    pub fn new(ontology: &'o Ontology) -> Self {
        Self {
            ontology,
            monitor: Monitor::new(),
            consistent: OnceLock::new(),
            classes: OnceLock::new(),
        }
    }

    /// Reports all further work to the monitor, which can also stop it.
    #[must_use]
    pub fn monitor(mut self, monitor: &Monitor) -> Self {
        self.monitor = monitor.clone();
        self
    }

    /// Whether the ontology has a model.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`].
    pub fn is_consistent(&self) -> Result<bool, Error> {
        if let Some(&known) = self.consistent.get() {
            return Ok(known);
        }
        let terms = &self.ontology.model.terms;
        let consistent = self.ask(terms, |engine| engine.is_consistent())?;
        Ok(*self.consistent.get_or_init(|| consistent))
    }

    /// The inferred hierarchy of the named classes.
    ///
    /// # Errors
    ///
    /// [`Error::Inconsistent`] and [`Error::Stopped`].
    pub fn classify(&self) -> Result<&Hierarchy<'o>, Error> {
        if let Some(known) = self.classes.get() {
            return Ok(known);
        }
        let terms = &self.ontology.model.terms;
        let hierarchy = self.ask_if_consistent(terms, |engine| {
            let taxonomy = engine.classify()?;
            Ok(taxonomy.map(|taxonomy| Hierarchy::new(terms, &taxonomy)))
        })?;
        let hierarchy = hierarchy.ok_or(Error::Inconsistent)?;
        Ok(self.classes.get_or_init(|| hierarchy))
    }

    /// Whether the axiom holds in every model of the ontology. An inconsistent ontology entails
    /// everything.
    ///
    /// The axiom is in Manchester syntax, description logic symbols or functional syntax. Its names
    /// are local names, prefixed names, OBO identifiers, `<IRIs>` or `'quoted labels'`.
    ///
    /// # Errors
    ///
    /// [`Error::Question`] if the axiom is malformed, has an unknown or ambiguous name, or is one
    /// that would be left out of the ontology; and [`Error::Stopped`].
    pub fn entails(&self, axiom: &str) -> Result<bool, Error> {
        let ontology = self.ontology;
        let mut terms = ontology.model.terms.clone();
        let questions = (ontology.pool)
            .install(|| parse_axiom(axiom, &mut terms, &ontology.names()))
            .map_err(|error| Error::in_question(axiom, error))?;
        if let Some(why) = (ontology.admission).objection(&ontology.model, &terms, &questions) {
            let message = format!("this axiom cannot be tested: {why}");
            return Err(Error::Question(InputError::new(message)));
        }
        let answers = self.ask_if_consistent(&terms, |engine| engine.entails(&questions))?;
        Ok(answers.is_none_or(|answers| answers.into_iter().all(|entailed| entailed)))
    }

    fn ask<T: Send>(
        &self,
        terms: &Terms,
        question: impl FnOnce(Engine<'_>) -> Result<T, Stopped> + Send,
    ) -> Result<T, Error> {
        let (ontology, control) = (self.ontology, self.monitor.control());
        let answer = ontology.pool.install(|| {
            control.check()?;
            let axioms = ontology.admission.axioms(&ontology.model);
            question(Engine::new(terms, axioms, &ontology.signature, control))
        });
        answer.map_err(|Stopped| Error::Stopped(control.phase()))
    }

    /// Asks a question to which `None` is the answer of an inconsistent ontology.
    fn ask_if_consistent<T: Send>(
        &self,
        terms: &Terms,
        question: impl FnOnce(Engine<'_>) -> Result<Option<T>, Stopped> + Send,
    ) -> Result<Option<T>, Error> {
        if self.consistent.get() == Some(&false) {
            return Ok(None);
        }
        let answer = self.ask(terms, question)?;
        self.consistent.get_or_init(|| answer.is_some());
        Ok(answer)
    }
}
