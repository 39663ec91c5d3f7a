//! Counterexamples and witnesses: the telling part of a model, in the ontology's own names.

use crate::explain::counter::{Figure, Reading, Sketch, Slip};
use crate::model::{Entity, EntityKind, Iri};
use crate::syntax::manchester::{Naming, write};
use crate::tableau::Rest;

/// A part of a model of the ontology: see [`Reasoner::counterexample`](super::Reasoner::counterexample).
///
/// Its texts are for people to read, and their wording may change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// The example in one line, such as "a Pizza with a topping that is a MeatTopping".
    pub headline: String,
    /// The elements that matter. The first is the one that the headline is about.
    pub elements: Vec<Element>,
    /// For a counterexample, additions to the ontology that would each make the axiom follow.
    pub hints: Vec<Hint>,
}

/// An entity of the ontology.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name {
    /// Its IRI.
    pub iri: String,
    /// What a question would call it.
    pub text: String,
}

/// An element of a model.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Element {
    /// The individuals that it is, if any.
    pub individuals: Vec<Name>,
    /// Its classes, without those that are asserted to be above others of them. Those of the
    /// question come first, and defined ones last.
    pub classes: Vec<Name>,
    /// Other class expressions that it is in and that matter, in Manchester syntax.
    pub is: Vec<String>,
    /// Class expressions that it is not in and that matter.
    pub is_not: Vec<String>,
    /// Its data values that matter.
    pub values: Vec<DataValue>,
    /// Its edges that matter.
    pub edges: Vec<Edge>,
    /// How many more neighbours and values it has.
    pub unshown: u64,
    /// The position of an element whose successors it has copies of. If that is one from which it
    /// is reached, the model is infinite.
    pub repeats: Option<usize>,
    /// Whether it has successors that were not worked out.
    pub goes_on: bool,
}

/// An edge of an [`Element`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The object property.
    pub property: Name,
    /// Whether the property leads from the other element to this one.
    pub inverse: bool,
    /// The position of the other element.
    pub to: usize,
    /// How many elements just like that one there are edges to.
    pub count: u64,
}

/// A data value of an [`Element`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DataValue {
    /// The data property.
    pub property: Name,
    /// A literal, or words such as "a value in xsd:integer".
    pub value: String,
    /// How many different values like it there are.
    pub count: u64,
}

/// Axioms that together make an axiom follow. Reasoning has confirmed that they do, and that they
/// leave the ontology consistent and the axiom's subject satisfiable.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hint {
    /// Each axiom in Manchester syntax, with the slip that it mends.
    pub additions: Vec<(Slip, String)>,
}

pub(super) fn elements(reading: &Reading, sketch: &Sketch, naming: Naming) -> Vec<Element> {
    let element = |(&x, figure)| element(reading, sketch, x, figure, naming);
    sketch.figures.iter().map(element).collect()
}

fn element(
    reading: &Reading,
    sketch: &Sketch,
    x: usize,
    figure: &Figure,
    naming: Naming,
) -> Element {
    let terms = reading.terms;
    let name = |kind, iri: Iri| Name {
        iri: terms[iri].into(),
        text: naming(Entity { kind, iri }),
    };
    let sorted = |mut names: Vec<Name>| {
        names.sort_by(|a, b| (&a.text, &a.iri).cmp(&(&b.text, &b.iri)));
        names
    };
    let facts = |wanted: bool| {
        let is_listed = |c| {
            terms
                .as_class(c)
                .is_some_and(|class| figure.classes.contains(&class))
        };
        let facts = figure
            .facts
            .iter()
            .filter(|&&(c, holds)| holds == wanted && !is_listed(c));
        facts
            .map(|(class, _)| write(class, terms, naming))
            .collect()
    };
    let values = figure.values.iter().map(|(&(p, y), &range)| {
        let within = |range| format!("a value in {}", write(&range, terms, naming));
        DataValue {
            property: name(EntityKind::DataProperty, p.0),
            value: match (reading.literal(y), range) {
                (Some(literal), _) => write(&literal, terms, naming),
                (None, Some((range, false))) => {
                    let (own, outside) = (reading.range(y), write(&range, terms, naming));
                    format!("{} but not in {outside}", within(own))
                }
                (None, Some((range, true))) => within(range),
                (None, None) => within(reading.range(y)),
            },
            count: reading.world.graph.data[y].copies,
        }
    });
    let edges = figure.edges.iter().filter_map(|&(r, y)| {
        Some(Edge {
            property: name(EntityKind::ObjectProperty, r.property.0),
            inverse: r.inverted,
            to: sketch.figures.get_index_of(&y)?,
            count: reading.weight(x, y),
        })
    });
    let rest = reading.element(x).rest;
    let repeats = match rest {
        Rest::Like(y) => sketch.figures.get_index_of(&y),
        _ => None,
    };
    let individuals = reading
        .names(x)
        .iter()
        .map(|&iri| name(EntityKind::Individual, iri));
    let mut classes = figure.classes.clone();
    classes.sort_by_cached_key(|&class| {
        let is_asked = figure
            .facts
            .iter()
            .any(|&(c, _)| terms.as_class(c) == Some(class));
        let Name { iri, text } = name(EntityKind::Class, class.0);
        (!is_asked, reading.told.is_defined(class), text, iri)
    });
    let classes = classes.iter().map(|class| name(EntityKind::Class, class.0));
    Element {
        individuals: sorted(individuals.collect()),
        classes: classes.collect(),
        is: facts(true),
        is_not: facts(false),
        values: values.collect(),
        edges: edges.collect(),
        unshown: figure.unshown,
        repeats,
        goes_on: rest != Rest::Here && repeats.is_none(),
    }
}
