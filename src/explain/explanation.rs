//! Why an axiom follows: the public question and its answer.

use std::num::NonZeroUsize;

use super::justification::{Citer, Justification};
use super::justify::{Base, justifications};
use super::oracle::Goal;
use crate::control::{Control, Stopped};
use crate::model::Terms;
use crate::reasoner::{Error, Reasoner};
use crate::syntax::question::parse_axiom;

/// Whether an axiom follows, and from what: see [`Reasoner::explain`].
#[derive(Clone, Debug)]
pub struct Explanation {
    consistent: bool,
    entailed: bool,
    justifications: Vec<Justification>,
}

impl Explanation {
    /// Whether the axiom follows.
    pub fn is_entailed(&self) -> bool {
        self.entailed
    }

    /// Whether the ontology has a model. If not, every axiom follows, and the justifications are
    /// those of the inconsistency.
    pub fn is_consistent(&self) -> bool {
        self.consistent
    }

    /// The shortest of those that were found comes first. If they are fewer than were asked for,
    /// there are no others.
    pub fn justifications(&self) -> &[Justification] {
        &self.justifications
    }
}

impl Reasoner<'_> {
    /// Up to `max` justifications of an axiom, which is written as for [`Self::entails`].
    /// `NonZeroUsize::MAX` asks for all, which can be exponentially many.
    ///
    /// ```
    /// use std::num::NonZeroUsize;
    ///
    /// use owlr::{Notation, Ontology, Reasoner};
    ///
    /// let ontology = Ontology::load("ontologies/animals.ttl")?;
    /// let why = Reasoner::new(&ontology).explain("Acacia SubClassOf Plant", NonZeroUsize::MIN)?;
    /// let steps = why.justifications()[0].steps().iter();
    /// let axioms: Vec<_> = steps.map(|step| step.axiom().text(Notation::Manchester)).collect();
    /// assert_eq!(axioms, ["Acacia SubClassOf Tree", "Tree SubClassOf Plant"]);
    /// # Ok::<(), owlr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::entails`].
    pub fn explain(&self, axiom: &str, max: NonZeroUsize) -> Result<Explanation, Error> {
        let ontology = self.ontology;
        let (mut terms, questions) = self.question("axiom", axiom, |terms, names| {
            parse_axiom(axiom, terms, names)
        })?;
        let answers = self.ask_if_consistent(&terms, &ontology.signature, |engine| {
            engine.entails(&questions)
        })?;
        let mut explanation = Explanation {
            consistent: answers.is_some(),
            entailed: answers.iter().flatten().all(|&entailed| entailed),
            justifications: Vec::new(),
        };
        if explanation.entailed {
            let goal = answers.map_or(Goal::Inconsistency, |_| Goal::Axioms(questions));
            explanation.justifications = self.searching(|control| {
                let found = justifications(ontology, &terms, &goal, Some(max.get()), control)?;
                Citer::new(ontology).justifications(&found, &goal, &mut terms, control)
            })?;
        }
        Ok(explanation)
    }

    /// One justification of each goal that follows. `terms` have grown from the ontology's.
    pub(crate) fn justify_each(
        &self,
        goals: &[Goal],
        terms: &mut Terms,
    ) -> Result<Vec<Option<Justification>>, Error> {
        self.searching(|control| {
            let base = Base::new(self.ontology, terms, control);
            let search = |goal: &Goal| {
                let found = base.search(goal.clone()).another(&[])?;
                Ok(found.map(|subset| base.statements(&subset)))
            };
            let found: Vec<_> = goals.iter().map(search).collect::<Result<_, Stopped>>()?;
            let citer = Citer::new(self.ontology);
            let cite = |(found, goal): (&Option<_>, _)| {
                Ok(citer
                    .justifications(found.as_slice(), goal, terms, control)?
                    .pop())
            };
            found.iter().zip(goals).map(cite).collect()
        })
    }

    /// Runs a search on the ontology's threads, under the monitor.
    pub(super) fn searching<T: Send>(
        &self,
        search: impl FnOnce(&Control) -> Result<T, Stopped> + Send,
    ) -> Result<T, Error> {
        let control = self.monitor.control();
        let found = self.ontology.pool.install(|| search(control));
        found.map_err(|Stopped| Error::stopped(control))
    }
}
