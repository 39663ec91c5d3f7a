//! The named instances of a class expression.

use super::{Error, Reasoner};
use crate::model::{Axiom, ExprId, Terms};
use crate::normalize::Request;
use crate::syntax::question::parse_expression;

impl<'o> Reasoner<'o> {
    /// The named individuals that are in the class in every model, as sorted IRIs. The expression
    /// is written as for [`Self::entails`]. This neither classifies nor realises the ontology.
    ///
    /// ```
    /// let ontology = owlr::Ontology::load("ontologies/animals.ttl")?;
    /// let herbivores = owlr::Reasoner::new(&ontology).instances("eats only Plant")?;
    /// assert_eq!(herbivores, ["http://example.org/animals#daisy"]);
    /// # Ok::<(), owlr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::entails`], and [`Error::Inconsistent`].
    pub fn instances(&self, expression: &str) -> Result<Vec<&'o str>, Error> {
        let mut class = ExprId::THING;
        let (terms, _) = self.question("expression", expression, |terms: &mut Terms, names| {
            class = parse_expression(expression, terms, names)?;
            Ok(vec![Axiom::SubClassOf(ExprId::THING, class)])
        })?;
        let request = Request {
            classes: vec![class],
            ..Request::default()
        };
        let signature = &self.ontology.signature;
        let found =
            self.ask_if_consistent(&terms, signature, |engine| engine.retrieve(&request))?;
        let found = found.ok_or(Error::Inconsistent)?.instances.concat();
        let mut iris: Vec<_> = found
            .into_iter()
            .map(|iri| &self.ontology.model.terms[iri])
            .collect();
        iris.sort_unstable();
        Ok(iris)
    }
}
