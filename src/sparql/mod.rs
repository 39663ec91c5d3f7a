//! SPARQL over what an ontology entails about named things.
//!
//! A query is parsed, its patterns say which triples it can touch, the reasoner finds just those,
//! and `spareval` evaluates the query over them.

mod answer;
mod entailed;
mod graph;
mod needs;
mod parse;
mod patterns;

pub use answer::Answer;
pub use parse::{Source, prefixes};

use self::graph::Graph;
use self::needs::Needs;
use self::patterns::Patterns;
use crate::reasoner::{Error, InputError, Ontology, Reasoner};

pub struct Query {
    algebra: spargebra::Query,
    patterns: Patterns,
}

impl Query {
    /// The ontology gives the prefixes.
    pub fn parse(source: &Source, ontology: &Ontology) -> Result<Self, Error> {
        // Parsing and evaluation recurse, and the pool's threads have the stack for it.
        ontology.pool.install(|| {
            let algebra = parse::query(source, &prefixes(&ontology.model))?;
            let patterns = Patterns::of(&algebra)?;
            Ok(Self { algebra, patterns })
        })
    }

    /// Whether the answer is triples, not rows or a truth value.
    pub fn gives_triples(&self) -> bool {
        use spargebra::Query::{Construct, Describe};
        matches!(self.algebra, Construct { .. } | Describe { .. })
    }

    /// Whether the query can touch annotations that the ontology was loaded without.
    pub fn lacks_annotations(&self, ontology: &Ontology) -> bool {
        needs::lacks_annotations(&self.patterns, ontology)
    }

    /// The reasons why there may be fewer answers than the user expects.
    pub fn warnings(&self, ontology: &Ontology) -> Vec<String> {
        Needs::of(&self.patterns, ontology).warnings
    }

    /// The entailed triples that the query can touch.
    pub fn triples(&self, reasoner: &Reasoner) -> Result<Graph, Error> {
        entailed::graph(reasoner, &Needs::of(&self.patterns, reasoner.ontology))
    }

    pub fn evaluate(&self, graph: Graph, ontology: &Ontology) -> Result<Answer, Error> {
        (ontology.pool.install(|| Answer::of(&self.algebra, graph)))
            .map_err(|error| fault(format!("the query cannot be evaluated: {error}")))
    }
}

fn fault(message: impl Into<String>) -> Error {
    Error::Question(InputError::new(message.into()))
}
