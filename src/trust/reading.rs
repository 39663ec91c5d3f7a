//! A completion graph read as an interpretation.

use super::datum::Datum;
use super::semantics::{Interpretation, MOST_ELEMENTS};
use super::subject::Subject;
use crate::datatypes::Value;
use crate::model::{
    Axiom, Class, DataProperty, Datatype, EntityKind, ExprId, Individual, Iri, ObjectProperty,
    Signature, Terms,
};
use crate::normalize::{Kb, Role, Rule};
use crate::tableau::{Point, Snapshot};

/// How many values are tried for one graph.
const ATTEMPTS: usize = 5000;

/// For each property, a question whose counterexample is "has a successor by it". That tells
/// which role the property is.
pub fn property_probes(signature: &Signature) -> Vec<Axiom> {
    let object = (signature.iris(EntityKind::ObjectProperty))
        .map(|iri| Axiom::ObjectPropertyRange(ObjectProperty(iri).into(), ExprId::NOTHING));
    let data = (signature.iris(EntityKind::DataProperty))
        .map(|iri| Axiom::DataPropertyDomain(DataProperty(iri), ExprId::NOTHING));
    object.chain(data).collect()
}

pub struct Reader<'a> {
    subject: &'a Subject,
    kb: &'a Kb,
    properties: Vec<(Iri, Role)>,
    /// What data nodes may be given, as the engines and as the evaluator know it.
    stock: Vec<(Value, Datum)>,
}

impl<'a> Reader<'a> {
    /// The probes must be the first questions of the knowledge base.
    pub fn new(subject: &'a Subject, kb: &'a Kb, probes: &[Axiom]) -> Self {
        let properties = probes
            .iter()
            .zip(&kb.counterexamples)
            .map(|(probe, atoms)| {
                let role = kb.rules(atoms[0]).iter().find_map(|rule| match rule {
                    Rule::AtLeast(need) => Some(need.role),
                    _ => None,
                });
                match probe {
                    Axiom::ObjectPropertyRange(r, _) => (r.property.0, role.unwrap()),
                    Axiom::DataPropertyDomain(p, _) => (p.0, role.unwrap()),
                    _ => unreachable!("not a probe"),
                }
            });
        Self {
            subject,
            kb,
            properties: properties.collect(),
            stock: stock(),
        }
    }

    /// `None` if the graph is too large, or needs values that are not in stock.
    pub fn interpret(&self, graph: &Snapshot) -> Option<Interpretation> {
        let (kb, signature) = (self.kb, &self.subject.signature);
        let mut model = Interpretation {
            size: Some(graph.labels.len()).filter(|&size| size <= MOST_ELEMENTS)?,
            ..Interpretation::default()
        };
        let unused = (self.subject.terms().iri_count()..).map(Iri::new);
        for ((name, &point), unused) in kb.abox.names.iter().zip(&graph.individuals).zip(unused) {
            if let (&Some(iri), Point::Element(x)) = (name, point) {
                // A question about a key brings named individuals of its own.
                let is_own = signature.contains(EntityKind::Individual, iri);
                let name = Individual::Named(if is_own { iri } else { unused });
                model.individuals.insert(name, x);
            }
        }
        for (x, label) in graph.labels.iter().enumerate() {
            for iri in label.iter().filter_map(|atom| kb.classes.get(atom.index())) {
                *model.classes.entry(Class(*iri)).or_default() |= 1 << x;
            }
        }
        let values = self.choose_values(graph)?;
        for &(x, role, to) in &graph.edges {
            for &(iri, _) in (self.properties.iter()).filter(|p| kb.roles.is_sub(role, p.1)) {
                match to {
                    Point::Element(y) => model.relate(x, ObjectProperty(iri).into(), y),
                    Point::Value(y) => (model.values.entry((DataProperty(iri), x)).or_default())
                        .insert(self.stock[values[y]].1.clone()),
                };
            }
        }
        model.close(&self.subject.axioms());
        Some(model)
    }

    /// A position in the stock for each data node. Nodes with few options choose first, and each
    /// prefers a value of its own, as keys assume.
    fn choose_values(&self, graph: &Snapshot) -> Option<Vec<usize>> {
        let options: Vec<Vec<usize>> = (graph.values.iter())
            .map(|set| {
                (0..self.stock.len())
                    .filter(|&v| set.contains(&self.stock[v].0))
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
                let mut links = graph.links.iter().filter(|link| link.nodes.0 == y);
                links
                    .all(|link| chosen[link.nodes.1].is_none_or(|v| (v == value) == link.are_equal))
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
    texts.push(("decimal", "1.5".into()));
    texts.extend((1..30).map(|n| ("float", n.to_string())));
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
