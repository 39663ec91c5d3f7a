//! A completion graph read as an interpretation.

use std::collections::BTreeSet;

use super::datum::Datum;
use super::semantics::{Interpretation, MOST_ELEMENTS};
use super::subject::Subject;
use crate::datatypes::Value;
use crate::model::{
    Axiom, Class, DataProperty, Datatype, EntityKind, ExprId, Individual, Iri, ObjectProperty,
    Terms,
};
use crate::normalize::Kb;
use crate::tableau::{Point, Rest, Snapshot};

/// How many values are tried for one graph.
const ATTEMPTS: usize = 5000;

pub struct Reader<'a> {
    subject: &'a Subject,
    /// What data nodes may be given, as the engines and as the evaluator know it.
    stock: Vec<(Value, Datum)>,
}

/// Whether edges to blocked nodes have to be led to their blockers instead. That can change how
/// many neighbours a node has, and can close a loop, so the result need not be a model.
pub fn is_folded(graph: &Snapshot) -> bool {
    graph.elements.iter().any(|x| x.rest != Rest::Here)
}

/// For each element of the graph, its number in the interpretation. `None` if part of the model is
/// not in the graph.
pub fn places(graph: &Snapshot) -> Option<Vec<usize>> {
    let elements = &graph.elements;
    let rank = |x: usize| {
        elements[..x]
            .iter()
            .filter(|y| y.rest == Rest::Here)
            .count()
    };
    let place = |x: usize| match elements[x].rest {
        _ if elements[x].copies != 1 => None,
        Rest::Here => Some(rank(x)),
        Rest::Like(y) => Some(rank(y)),
        Rest::Elsewhere => None,
    };
    let are_single = graph.data.iter().all(|datum| datum.copies == 1);
    (0..elements.len())
        .map(place)
        .collect::<Option<_>>()
        .filter(|_| are_single)
}

impl<'a> Reader<'a> {
    pub fn new(subject: &'a Subject) -> Self {
        Self {
            subject,
            stock: stock(),
        }
    }

    /// `None` if the graph is too large or not whole, or needs values that are not in stock.
    pub fn interpret(&self, kb: &Kb, graph: &Snapshot) -> Option<Interpretation> {
        let (terms, signature) = (self.subject.terms(), &self.subject.signature);
        let size = graph
            .elements
            .iter()
            .filter(|x| x.rest == Rest::Here)
            .count();
        let mut model = Interpretation {
            size: Some(size).filter(|&size| size <= MOST_ELEMENTS)?,
            ..Interpretation::default()
        };
        let places = places(graph)?;
        let unused = (terms.iri_count()..).map(Iri::new);
        for ((name, &point), unused) in kb.abox.names.iter().zip(&graph.individuals).zip(unused) {
            if let (&Some(iri), Point::Element(x)) = (name, point) {
                // A question about a key brings named individuals of its own.
                let is_own = signature.contains(EntityKind::Individual, iri);
                let name = Individual::Named(if is_own { iri } else { unused });
                model.individuals.insert(name, places[x]);
            }
        }
        let values = self.choose_values(graph)?;
        let mut exact = BTreeSet::new();
        for (element, &x) in graph.elements.iter().zip(&places) {
            for iri in element
                .label
                .iter()
                .filter_map(|atom| kb.classes.get(atom.index()))
            {
                *model.classes.entry(Class(*iri)).or_default() |= 1 << x;
            }
            for &(role, to) in &element.edges {
                for property in kb
                    .properties
                    .iter()
                    .filter(|p| kb.roles.is_sub(role, p.role))
                {
                    let iri = property.entity.iri;
                    match to {
                        Point::Element(y) => {
                            _ = model.relate(x, ObjectProperty(iri).into(), places[y])
                        }
                        Point::Value(y) => {
                            let (p, value) = (DataProperty(iri), &self.stock[values[y]].1);
                            (model.values.entry((p, x)).or_default()).insert(value.clone());
                            match graph.data[y].values.as_single() {
                                Some(_) => exact.insert((p, x, value.clone())),
                                None => model.inexact.insert((p, x, value.clone())),
                            };
                        }
                    }
                }
            }
        }
        model.inexact.retain(|held| !exact.contains(held));
        model.close(&self.subject.axioms());
        // Lazy definitions are acyclic, so each round settles at least one more.
        for _ in &kb.lazy {
            for &(atom, _) in &kb.lazy {
                let class = Class(kb.classes[atom.index()]);
                let members = self
                    .definition(class)
                    .into_iter()
                    .map(|c| model.extension(terms, c));
                let members = members.fold(0, |all, part| all | part);
                model.classes.insert(class, members);
            }
        }
        Some(model)
    }

    /// The parts of the union that a lazily unfolded class abbreviates.
    fn definition(&self, class: Class) -> Vec<ExprId> {
        let is_it = |c: ExprId| self.subject.terms().as_class(c) == Some(class);
        let definition = self
            .subject
            .axioms()
            .into_iter()
            .find_map(|axiom| match axiom {
                Axiom::DisjointUnion(own, parts) if *own == class => Some(parts.to_vec()),
                Axiom::EquivalentClasses(list) if list.iter().any(|&c| is_it(c)) => {
                    list.iter().find(|&&c| !is_it(c)).map(|&c| vec![c])
                }
                _ => None,
            });
        definition.expect("a lazy class has a definition")
    }

    /// A position in the stock for each data node. Nodes with few options choose first, and each
    /// prefers a value of its own, as keys assume.
    fn choose_values(&self, graph: &Snapshot) -> Option<Vec<usize>> {
        let options: Vec<Vec<usize>> = (graph.data.iter())
            .map(|datum| {
                (0..self.stock.len())
                    .filter(|&v| datum.values.contains(&self.stock[v].0))
                    .collect()
            })
            .collect();
        let mut order = Vec::from_iter(0..options.len());
        order.sort_by_key(|&y| options[y].len());
        let mut partial = vec![vec![None; options.len()]];
        for _ in 0..ATTEMPTS {
            let chosen = partial.pop()?;
            let Some(&y) = order.iter().find(|&&y| chosen[y].is_none()) else {
                return chosen.into_iter().collect();
            };
            let fits = |&value: &usize| {
                let mut links = graph.links.iter().filter(|link| link.0 == y);
                links.all(|link| chosen[link.1] != Some(value))
            };
            let (used, unused): (Vec<usize>, Vec<usize>) = (options[y].iter().copied())
                .filter(fits)
                .partition(|&value| chosen.contains(&Some(value)));
            for value in used
                .into_iter()
                .chain(unused.into_iter().take(options.len()))
            {
                partial.push(chosen.clone());
                partial.last_mut()?[y] = Some(value);
            }
        }
        None
    }
}

/// Many values of each infinite set that the grammar's ranges can tell apart.
fn stock() -> Vec<(Value, Datum)> {
    let mut texts = vec![("boolean", "true".into()), ("boolean", "false".into())];
    texts.extend((-30..30).map(|n| ("integer", n.to_string())));
    texts.extend((-5..35).map(|n| ("decimal", format!("{:.2}", f64::from(n) / 10.0 + 0.05))));
    texts.extend((-5..5).map(|n| ("decimal", (f64::from(n) + 0.5).to_string())));
    texts.extend((-3..30).map(|n| ("float", n.to_string())));
    texts.extend(('a'..='z').map(|letter| ("string", letter.to_string())));
    let mut terms = Terms::default();
    let both = |(datatype, text): (&str, String)| {
        let datatype = terms.iri(&format!("http://www.w3.org/2001/XMLSchema#{datatype}"));
        let literal = terms.typed_literal(&text, Datatype(datatype));
        (
            Value::of(&terms, literal).unwrap(),
            Datum::of(&terms, literal),
        )
    };
    texts.into_iter().map(both).collect()
}
