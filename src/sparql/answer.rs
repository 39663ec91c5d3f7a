//! The result of a query, in a form that is the same on every run.

use indexmap::IndexSet;
use oxrdf::{BlankNode, NamedOrBlankNode, Term, TermRef, Triple, Variable};
use spareval::{QueryEvaluationError, QueryEvaluator, QueryResults};
use spargebra::Query;
use spargebra::algebra::GraphPattern;

use super::graph::Graph;

pub enum Answer {
    Truth(bool),
    Rows {
        variables: Vec<Variable>,
        rows: Vec<Vec<Option<Term>>>,
    },
    Triples(Vec<Triple>),
}

impl Answer {
    pub(super) fn of(query: &Query, graph: Graph) -> Result<Self, QueryEvaluationError> {
        let mut blanks = Blanks::default();
        let evaluator = QueryEvaluator::new();
        let results = evaluator.prepare(query).execute(&graph)?;
        Ok(match results {
            QueryResults::Boolean(truth) => Self::Truth(truth),
            QueryResults::Solutions(solutions) => {
                let variables = solutions.variables().to_vec();
                let mut rows: Vec<Vec<_>> = Vec::new();
                for solution in solutions {
                    let solution = solution?;
                    let cells = variables.iter().map(|name| solution.get(name).cloned());
                    rows.push(cells.map(|cell| Some(blanks.term(cell?))).collect());
                }
                if !matches!(query, Query::Select { pattern, .. } if is_ordered(pattern)) {
                    rows.sort_by(|a, b| keys(a).cmp(keys(b)));
                }
                Self::Rows { variables, rows }
            }
            QueryResults::Graph(found) => {
                let mut triples = Vec::new();
                for triple in found {
                    let mut triple = triple?;
                    if let NamedOrBlankNode::BlankNode(blank) = triple.subject {
                        triple.subject = blanks.label(blank).into();
                    }
                    triple.object = blanks.term(triple.object);
                    triples.push(triple);
                }
                triples.sort_by(|a, b| triple_key(a).cmp(&triple_key(b)));
                triples.dedup();
                Self::Triples(triples)
            }
        })
    }
}

/// The evaluator labels blank nodes at random. Here they are numbered as they come.
#[derive(Default)]
struct Blanks(IndexSet<BlankNode>);

impl Blanks {
    fn label(&mut self, blank: BlankNode) -> BlankNode {
        BlankNode::new_unchecked(format!("b{}", self.0.insert_full(blank).0))
    }

    fn term(&mut self, term: Term) -> Term {
        match term {
            Term::BlankNode(blank) => self.label(blank).into(),
            other => other,
        }
    }
}

fn is_ordered(pattern: &GraphPattern) -> bool {
    match pattern {
        GraphPattern::Project { inner, .. }
        | GraphPattern::Distinct { inner }
        | GraphPattern::Reduced { inner }
        | GraphPattern::Slice { inner, .. } => is_ordered(inner),
        other => matches!(other, GraphPattern::OrderBy { .. }),
    }
}

/// Puts IRIs before blank nodes, and those before literals.
type Key<'a> = (u8, &'a str, &'a str, Option<&'a str>);

fn key(term: TermRef<'_>) -> Key<'_> {
    match term {
        TermRef::NamedNode(name) => (0, name.as_str(), "", None),
        TermRef::BlankNode(blank) => (1, blank.as_str(), "", None),
        TermRef::Literal(l) => (2, l.value(), l.datatype().as_str(), l.language()),
    }
}

fn keys(row: &[Option<Term>]) -> impl Iterator<Item = Option<Key<'_>>> {
    row.iter().map(|cell| Some(key(cell.as_ref()?.as_ref())))
}

fn triple_key(triple: &Triple) -> [Key<'_>; 3] {
    let triple = triple.as_ref();
    [
        triple.subject.into(),
        triple.predicate.into(),
        triple.object,
    ]
    .map(key)
}
