//! Asking why an axiom does not follow, and what a member of a class looks like.

use super::example::{self, Example, Hint};
use super::{Error, Reasoner};
use crate::control::Stopped;
use crate::explain::counter::{Inquiry, Sketch, headline};
use crate::model::{Axiom, ExprId, Terms};
use crate::syntax::manchester;
use crate::syntax::question::{parse_axiom, parse_expression};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Counterexample,
    Witness,
}

impl Reasoner<'_> {
    /// A part of a model of the ontology in which the axiom is false, or `None` if the axiom is
    /// entailed. It is written as for [`Self::entails`].
    ///
    /// ```
    /// let ontology = owlr::Ontology::load("ontologies/animals.ttl")?;
    /// let reasoner = owlr::Reasoner::new(&ontology);
    /// let example = reasoner.counterexample("Herbivore SubClassOf Cow")?.expect("not entailed");
    /// assert_eq!(example.elements[0].is_not.len(), 1);
    /// assert!(reasoner.counterexample("Cow SubClassOf Herbivore")?.is_none());
    /// # Ok::<(), owlr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::entails`].
    pub fn counterexample(&self, axiom: &str) -> Result<Option<Example>, Error> {
        self.ontology.pool.install(|| {
            let (terms, questions) = self.question("axiom", axiom, |terms, names| {
                parse_axiom(axiom, terms, names)
            })?;
            self.example(terms, &questions, Wanted::Counterexample)
        })
    }

    /// A part of a model of the ontology around a member of the class expression, or `None` if that
    /// is unsatisfiable.
    ///
    /// # Errors
    ///
    /// As for [`Self::entails`].
    pub fn witness(&self, expression: &str) -> Result<Option<Example>, Error> {
        self.ontology.pool.install(|| {
            let (terms, questions) = self.question("expression", expression, |terms, names| {
                let class = parse_expression(expression, terms, names)?;
                Ok(vec![Axiom::SubClassOf(class, ExprId::NOTHING)])
            })?;
            self.example(terms, &questions, Wanted::Witness)
        })
    }

    fn example(
        &self,
        terms: Terms,
        questions: &[Axiom],
        wanted: Wanted,
    ) -> Result<Option<Example>, Error> {
        let (ontology, control) = (self.ontology, self.monitor.control());
        let stopped = |Stopped| Error::stopped(control);
        let (model, signature) = (&ontology.model, &ontology.signature);
        let axioms = ontology.admission.axioms(model);
        let mut inquiry = Inquiry::new(&model.terms, axioms, terms, signature, control);
        let Some(found) = inquiry.refute(questions).map_err(stopped)? else {
            return Ok(None);
        };
        self.consistent.get_or_init(|| true);
        let hints = match wanted {
            Wanted::Counterexample => inquiry.hints(questions, &found).map_err(stopped)?,
            Wanted::Witness => Vec::new(),
        };
        let reading = inquiry.read(&found.world);
        let sketch = Sketch::of(&reading, &found.case, wanted == Wanted::Witness);
        let (terms, names) = (reading.terms, ontology.names());
        let naming = |entity| names.spelling(terms, entity);
        let written = |(slip, axiom)| (slip, manchester::write(&axiom, terms, &naming));
        let hints = hints.into_iter().map(|hint| Hint {
            additions: hint.into_iter().map(written).collect(),
        });
        Ok(Some(Example {
            headline: headline::of(&found.case, &sketch.reason, terms, &naming),
            elements: example::elements(&reading, &sketch, &naming),
            hints: hints.collect(),
        }))
    }
}
