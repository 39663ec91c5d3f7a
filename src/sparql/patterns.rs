//! Every kind of triple that a query can match, from wherever in its algebra.

use std::collections::BTreeSet;

use oxrdf::NamedNode;
use oxrdf::vocab::rdf;
use spargebra::Query;
use spargebra::algebra::{
    AggregateExpression, Expression, GraphPattern, OrderExpression, PropertyPathExpression,
};
use spargebra::term::{GroundTerm, NamedNodePattern, TermPattern};

use super::fault;
use crate::reasoner::Error;

#[derive(Debug, Default)]
pub struct Patterns {
    /// All but `rdf:type`.
    pub predicates: BTreeSet<String>,
    /// The objects of `rdf:type`.
    pub classes: BTreeSet<String>,
    /// Other subjects and objects.
    pub nodes: BTreeSet<String>,
    pub any_predicate: bool,
    pub any_class: bool,
    /// A path of no steps matches whatever is in the graph.
    pub any_node: bool,
}

impl Patterns {
    /// Fails if the query asks for any graph but the ontology's.
    pub fn of(query: &Query) -> Result<Self, Error> {
        let (Query::Select { pattern, .. }
        | Query::Construct { pattern, .. }
        | Query::Describe { pattern, .. }
        | Query::Ask { pattern, .. }) = query;
        if query.dataset().is_some() {
            return Err(fault(
                "FROM is not supported: give the files on the command line",
            ));
        }
        let mut found = Self {
            any_predicate: matches!(query, Query::Describe { .. }),
            ..Self::default()
        };
        found.pattern(pattern)?;
        Ok(found)
    }

    fn pattern(&mut self, pattern: &GraphPattern) -> Result<(), Error> {
        use GraphPattern as P;
        match pattern {
            P::Bgp { patterns } => {
                for triple in patterns {
                    self.node(&triple.subject);
                    match &triple.predicate {
                        NamedNodePattern::NamedNode(name) => self.step(name, Some(&triple.object)),
                        NamedNodePattern::Variable(_) => {
                            self.any_predicate = true;
                            self.node(&triple.object);
                        }
                    }
                }
            }
            P::Path {
                subject,
                path,
                object,
            } => {
                self.node(subject);
                self.node(object);
                self.path(path);
            }
            P::Join { left, right } | P::Union { left, right } | P::Minus { left, right } => {
                self.pattern(left)?;
                self.pattern(right)?;
            }
            P::LeftJoin {
                left,
                right,
                expression,
            } => {
                self.pattern(left)?;
                self.pattern(right)?;
                expression.iter().try_for_each(|e| self.expression(e))?;
            }
            P::Filter { inner, expr }
            | P::Extend {
                inner,
                expression: expr,
                ..
            } => {
                self.pattern(inner)?;
                self.expression(expr)?;
            }
            P::OrderBy { inner, expression } => {
                self.pattern(inner)?;
                for OrderExpression::Asc(key) | OrderExpression::Desc(key) in expression {
                    self.expression(key)?;
                }
            }
            P::Group {
                inner, aggregates, ..
            } => {
                self.pattern(inner)?;
                for (_, aggregate) in aggregates {
                    if let AggregateExpression::FunctionCall { expr, .. } = aggregate {
                        self.expression(expr)?;
                    }
                }
            }
            P::Project { inner, .. }
            | P::Distinct { inner }
            | P::Reduced { inner }
            | P::Slice { inner, .. } => self.pattern(inner)?,
            P::Values { bindings, .. } => {
                for term in bindings.iter().flatten().flatten() {
                    if let GroundTerm::NamedNode(name) = term {
                        self.nodes.insert(name.as_str().into());
                    }
                }
            }
            P::Graph { .. } => {
                return Err(fault(
                    "GRAPH is not supported: the ontology and its imports are one graph",
                ));
            }
            P::Service { .. } => {
                return Err(fault(
                    "SERVICE is not supported: a query is answered from the ontology alone",
                ));
            }
        }
        Ok(())
    }

    fn expression(&mut self, expression: &Expression) -> Result<(), Error> {
        use Expression as E;
        let operands: Vec<&Expression> = match expression {
            E::Exists(pattern) => return self.pattern(pattern),
            E::NamedNode(_) | E::Literal(_) | E::Variable(_) | E::Bound(_) => Vec::new(),
            E::UnaryPlus(a) | E::UnaryMinus(a) | E::Not(a) => vec![a],
            E::Or(a, b)
            | E::And(a, b)
            | E::Equal(a, b)
            | E::SameTerm(a, b)
            | E::Greater(a, b)
            | E::GreaterOrEqual(a, b)
            | E::Less(a, b)
            | E::LessOrEqual(a, b)
            | E::Add(a, b)
            | E::Subtract(a, b)
            | E::Multiply(a, b)
            | E::Divide(a, b) => vec![a, b],
            E::If(a, b, c) => vec![a, b, c],
            E::In(a, list) => list.iter().chain([&**a]).collect(),
            E::Coalesce(list) | E::FunctionCall(_, list) => list.iter().collect(),
        };
        operands.into_iter().try_for_each(|e| self.expression(e))
    }

    fn path(&mut self, path: &PropertyPathExpression) {
        use PropertyPathExpression as P;
        match path {
            P::NamedNode(name) => self.step(name, None),
            P::Reverse(inner) | P::OneOrMore(inner) => self.path(inner),
            P::ZeroOrMore(inner) | P::ZeroOrOne(inner) => {
                self.any_node = true;
                self.path(inner);
            }
            P::Sequence(a, b) | P::Alternative(a, b) => {
                self.path(a);
                self.path(b);
            }
            P::NegatedPropertySet(_) => self.any_predicate = true,
        }
    }

    fn step(&mut self, predicate: &NamedNode, object: Option<&TermPattern>) {
        if *predicate != rdf::TYPE {
            self.predicates.insert(predicate.as_str().into());
            object.into_iter().for_each(|object| self.node(object));
        } else if let Some(TermPattern::NamedNode(class)) = object {
            self.classes.insert(class.as_str().into());
        } else {
            self.any_class = true;
        }
    }

    fn node(&mut self, term: &TermPattern) {
        if let TermPattern::NamedNode(name) = term {
            self.nodes.insert(name.as_str().into());
        }
    }
}
