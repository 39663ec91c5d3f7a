//! The public face: ontologies, the questions that can be asked of them, and the answers.

mod counter;
mod entailments;
mod error;
pub mod example;
mod existential;
mod hierarchy;
#[cfg(any(test, feature = "horned-owl"))]
mod horned;
mod instances;
mod monitor;
mod ontology;
mod profile;
mod realization;
mod warning;

use std::sync::{Arc, OnceLock};

pub use entailments::{Entailments, LocatedAxiom};
pub use error::{Error, InputError};
pub use hierarchy::{Group, Hierarchy};
pub use monitor::{Monitor, Statistics};
pub use ontology::{Loader, Ontology, WORKER_STACK_BYTES};
pub use profile::{Counts, ProfileReport, Violation};
pub use realization::{Individual, Realization};
pub use warning::{Location, Warning};

use crate::control::{Phase, Stopped};
use crate::engine::{Engine, Proofs};
use crate::model::{Axiom, EntityKind, ExprId, Signature, Terms};
use crate::syntax::names::Names;
use crate::syntax::question::{QuestionError, parse_axiom, parse_expression};

/// Answers questions about one ontology under the OWL 2 Direct Semantics.
///
/// It does no work until it is asked, and remembers whether the ontology is consistent, its
/// hierarchies and its realization. Axioms that [`Ontology::warnings`] names as left out play no
/// part.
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
    pub(crate) ontology: &'o Ontology,
    pub(crate) monitor: Monitor,
    /// The faults that classifying has found so far, whether or not it finishes.
    pub(crate) proofs: Arc<Proofs>,
    consistent: OnceLock<bool>,
    classes: OnceLock<Hierarchy<'o>>,
    /// The object properties, and the data properties.
    properties: OnceLock<[Hierarchy<'o>; 2]>,
    individuals: OnceLock<Realization<'o>>,
}

impl<'o> Reasoner<'o> {
    /// A reasoner that works on the threads that the ontology was loaded with.
    pub fn new(ontology: &'o Ontology) -> Self {
        Self {
            ontology,
            monitor: Monitor::new(),
            proofs: Arc::default(),
            consistent: OnceLock::new(),
            classes: OnceLock::new(),
            properties: OnceLock::new(),
            individuals: OnceLock::new(),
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
        let (terms, signature) = (&self.ontology.model.terms, &self.ontology.signature);
        let consistent = self.ask(terms, signature, |engine| engine.is_consistent())?;
        Ok(*self.consistent.get_or_init(|| consistent))
    }

    /// The inferred hierarchy of the named classes.
    ///
    /// # Errors
    ///
    /// [`Error::Inconsistent`] and [`Error::Stopped`].
    pub fn classify(&self) -> Result<&Hierarchy<'o>, Error> {
        if let Some(realization) = self.individuals.get() {
            return Ok(realization.classes());
        }
        self.remembered(&self.classes, |engine, terms| {
            let taxonomy = engine.classify()?;
            Ok(taxonomy.map(|taxonomy| Hierarchy::new(terms, &taxonomy, EntityKind::Class)))
        })
    }

    /// The inferred hierarchy of the named object properties. An unsatisfiable property is one
    /// that can relate nothing.
    ///
    /// ```
    /// let ontology = owlr::Ontology::parse(
    ///     "Ontology(InverseObjectProperties(<urn:r> <urn:s>) SymmetricObjectProperty(<urn:r>))",
    /// )?;
    /// let reasoner = owlr::Reasoner::new(&ontology);
    /// let properties = reasoner.classify_object_properties()?;
    /// assert_eq!(properties.group("urn:s").map(|group| group.representative()), Some("urn:r"));
    /// # Ok::<(), owlr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::classify`].
    pub fn classify_object_properties(&self) -> Result<&Hierarchy<'o>, Error> {
        self.properties().map(|[object, _]| object)
    }

    /// The inferred hierarchy of the data properties.
    ///
    /// # Errors
    ///
    /// As for [`Self::classify`].
    pub fn classify_data_properties(&self) -> Result<&Hierarchy<'o>, Error> {
        self.properties().map(|[_, data]| data)
    }

    fn properties(&self) -> Result<&[Hierarchy<'o>; 2], Error> {
        self.remembered(&self.properties, |engine, terms| {
            Ok(engine.classify_properties()?.map(|[object, data]| {
                [
                    Hierarchy::new(terms, &object, EntityKind::ObjectProperty),
                    Hierarchy::new(terms, &data, EntityKind::DataProperty),
                ]
            }))
        })
    }

    /// The most specific classes of each named individual, and which individuals are the same.
    /// This classifies too, so [`Self::classify`] costs nothing after it.
    ///
    /// # Errors
    ///
    /// As for [`Self::classify`].
    pub fn realize(&self) -> Result<&Realization<'o>, Error> {
        self.remembered(&self.individuals, |engine, terms| {
            Ok(engine
                .realize()?
                .map(|found| Realization::new(terms, found)))
        })
    }

    /// An answer about the whole ontology, which is sought only once.
    fn remembered<'r, T: Send>(
        &self,
        memory: &'r OnceLock<T>,
        question: impl FnOnce(Engine<'_>, &'o Terms) -> Result<Option<T>, Stopped> + Send,
    ) -> Result<&'r T, Error> {
        if let Some(known) = memory.get() {
            return Ok(known);
        }
        let (terms, signature) = (&self.ontology.model.terms, &self.ontology.signature);
        let answer = self.ask_if_consistent(terms, signature, |engine| {
            question(engine.proving(&self.proofs), terms)
        })?;
        let answer = answer.ok_or(Error::Inconsistent)?;
        Ok(memory.get_or_init(|| answer))
    }

    /// Whether the axiom holds in every model of the ontology. An inconsistent ontology entails
    /// everything.
    ///
    /// The axiom is in Manchester syntax, description logic symbols or functional syntax. Its names
    /// are local names, prefixed names, OBO identifiers, `<IRIs>` or `'quoted labels'`.
    ///
    /// # Errors
    ///
    /// [`Error::Question`] if the axiom is malformed, has an unknown or ambiguous name, or cannot
    /// be decided; and [`Error::Stopped`].
    pub fn entails(&self, axiom: &str) -> Result<bool, Error> {
        self.follows("axiom", axiom, |terms, names| {
            parse_axiom(axiom, terms, names)
        })
    }

    /// Whether the class expression has a member in some model of the ontology. It is written as
    /// for [`Self::entails`]. In an inconsistent ontology nothing is satisfiable.
    ///
    /// ```
    /// let ontology = owlr::Ontology::load("ontologies/animals.ttl")?;
    /// let reasoner = owlr::Reasoner::new(&ontology);
    /// assert!(reasoner.is_satisfiable("Herbivore and not Cow")?);
    /// assert!(!reasoner.is_satisfiable("Cow and Carnivore")?);
    /// # Ok::<(), owlr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::entails`].
    pub fn is_satisfiable(&self, expression: &str) -> Result<bool, Error> {
        let is_empty = self.follows("expression", expression, |terms, names| {
            let class = parse_expression(expression, terms, names)?;
            Ok(vec![Axiom::SubClassOf(class, ExprId::NOTHING)])
        })?;
        Ok(!is_empty)
    }

    /// Whether all the axioms that `parse` makes of the text are entailed.
    fn follows(
        &self,
        noun: &str,
        text: &str,
        parse: impl FnOnce(&mut Terms, &Names) -> Result<Vec<Axiom>, QuestionError> + Send,
    ) -> Result<bool, Error> {
        let (terms, questions) = self.question(noun, text, parse)?;
        let answers = self.ask_if_consistent(&terms, &self.ontology.signature, |engine| {
            engine.entails(&questions)
        })?;
        Ok(answers.into_iter().flatten().all(|entailed| entailed))
    }

    /// The axioms that `parse` makes of the text, if the engines can be asked them, and the
    /// ontology's terms with theirs added.
    pub(crate) fn question(
        &self,
        noun: &str,
        text: &str,
        parse: impl FnOnce(&mut Terms, &Names) -> Result<Vec<Axiom>, QuestionError> + Send,
    ) -> Result<(Terms, Vec<Axiom>), Error> {
        let ontology = self.ontology;
        ontology.pool.install(|| {
            let _phase = self.monitor.control().enter(Phase::Normalisation);
            let mut terms = ontology.model.terms.clone();
            let questions = parse(&mut terms, &ontology.names())
                .map_err(|error| Error::in_question(text, error))?;
            let objections = (ontology.admission).objections(&ontology.model, &terms, &questions);
            if let Some((_, why)) = objections.first() {
                let message = format!("this {noun} cannot be tested: {why}");
                return Err(Error::Question(InputError::new(message)));
            }
            Ok((terms, questions))
        })
    }

    pub(crate) fn ask<T: Send>(
        &self,
        terms: &Terms,
        signature: &Signature,
        question: impl FnOnce(Engine<'_>) -> Result<T, Stopped> + Send,
    ) -> Result<T, Error> {
        let (ontology, control) = (self.ontology, self.monitor.control());
        let answer = ontology.pool.install(|| {
            control.check()?;
            let axioms = ontology.admission.axioms(&ontology.model);
            question(Engine::new(terms, axioms, signature, control))
        });
        answer.map_err(|Stopped| Error::stopped(control))
    }

    /// Asks a question to which `None` is the answer of an inconsistent ontology.
    pub(crate) fn ask_if_consistent<T: Send>(
        &self,
        terms: &Terms,
        signature: &Signature,
        question: impl FnOnce(Engine<'_>) -> Result<Option<T>, Stopped> + Send,
    ) -> Result<Option<T>, Error> {
        if self.consistent.get() == Some(&false) {
            return Ok(None);
        }
        let answer = self.ask(terms, signature, question)?;
        self.consistent.get_or_init(|| answer.is_some());
        Ok(answer)
    }
}
