//! Triples of interned terms, indexed for the evaluator.

use std::cell::{OnceCell, RefCell};
use std::cmp::Ordering;
use std::convert::Infallible;
use std::hash::{Hash, Hasher};

use indexmap::IndexSet;
use oxrdf::{BlankNode, NamedNode, Term};
use rustc_hash::FxHashMap;
use spareval::{InternalQuad, QueryableDataset};

use super::needs::Word;
use crate::datatypes::Value;
use crate::model::{AnonymousId, Datatype, Iri, LiteralId, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Node {
    Iri(Iri),
    Literal(Spelled),
    /// Only a query makes these.
    Blank(AnonymousId),
}

/// A literal that keeps its spelling, but is equal to any other of the same value.
#[derive(Clone, Copy, Debug)]
pub struct Spelled {
    written: LiteralId,
    /// The first literal that had the value.
    value: LiteralId,
}

impl PartialEq for Spelled {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl Eq for Spelled {}

impl PartialOrd for Spelled {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Spelled {
    fn cmp(&self, other: &Self) -> Ordering {
        self.value.cmp(&other.value)
    }
}

impl Hash for Spelled {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

type Triple = [Node; 3];

/// The ontology's terms, and those that the query adds.
struct Dictionary {
    terms: Terms,
    values: FxHashMap<Value, LiteralId>,
    blanks: IndexSet<BlankNode>,
}

impl Dictionary {
    fn literal(&mut self, written: LiteralId) -> Node {
        let value = Value::of(&self.terms, written).map_or(written, |value| {
            *self.values.entry(value).or_insert(written)
        });
        Node::Literal(Spelled { written, value })
    }
}

pub struct Graph {
    dictionary: RefCell<Dictionary>,
    triples: Vec<Triple>,
    /// The triples, rotated to the left by 0, 1 and 2 places and sorted. Whichever parts a pattern
    /// fixes, they come first in one of these.
    indexes: [OnceCell<Vec<Triple>>; 3],
}

impl Graph {
    pub(super) fn new(terms: Terms) -> Self {
        Self {
            dictionary: RefCell::new(Dictionary {
                terms,
                values: FxHashMap::default(),
                blanks: IndexSet::new(),
            }),
            triples: Vec::new(),
            indexes: Default::default(),
        }
    }

    pub(super) fn terms(&mut self) -> &mut Terms {
        &mut self.dictionary.get_mut().terms
    }

    pub(super) fn word(&mut self, (namespace, local): Word) -> Iri {
        self.terms().iri(&format!("{namespace}{local}"))
    }

    pub(super) fn link(&mut self, subject: Iri, predicate: Iri, object: Iri) {
        (self.triples).push([subject, predicate, object].map(Node::Iri));
    }

    pub(super) fn link_all(&mut self, subjects: &[Iri], predicate: Iri, objects: &[Iri]) {
        for &subject in subjects {
            for &object in objects {
                self.link(subject, predicate, object);
            }
        }
    }

    pub(super) fn value(&mut self, subject: Iri, predicate: Iri, literal: LiteralId) {
        let value = self.dictionary.get_mut().literal(literal);
        (self.triples).push([Node::Iri(subject), Node::Iri(predicate), value]);
    }

    fn matching(&self, mut pattern: [Option<Node>; 3]) -> impl Iterator<Item = Triple> {
        let rotation = match pattern {
            [None, Some(_), _] => 1,
            [_, None, Some(_)] => 2,
            _ => 0,
        };
        let index = self.indexes[rotation].get_or_init(|| {
            let mut index = self.triples.clone();
            index.iter_mut().for_each(|t| t.rotate_left(rotation));
            // Stable, so that every index keeps the same spelling of a value.
            index.sort();
            index.dedup();
            index
        });
        pattern.rotate_left(rotation);
        let compare = |triple: &Triple| {
            let fixed = pattern.iter().flatten();
            triple[..fixed.clone().count()].iter().cmp(fixed)
        };
        let start = index.partition_point(|triple| compare(triple).is_lt());
        let end = index.partition_point(|triple| compare(triple).is_le());
        index[start..end].iter().copied().map(move |mut triple| {
            triple.rotate_right(rotation);
            triple
        })
    }
}

impl<'a> QueryableDataset<'a> for &'a Graph {
    type InternalTerm = Node;
    type Error = Infallible;

    fn internal_quads_for_pattern(
        &self,
        subject: Option<&Node>,
        predicate: Option<&Node>,
        object: Option<&Node>,
        graph_name: Option<Option<&Node>>,
    ) -> impl Iterator<Item = Result<InternalQuad<Node>, Infallible>> + use<'a> {
        let graph: &'a Graph = self;
        let pattern = [subject, predicate, object].map(|node| node.copied());
        let triples = (graph_name == Some(None)).then(|| graph.matching(pattern));
        (triples.into_iter().flatten()).map(|[subject, predicate, object]| {
            Ok(InternalQuad {
                subject,
                predicate,
                object,
                graph_name: None,
            })
        })
    }

    fn internalize_term(&self, term: Term) -> Result<Node, Infallible> {
        let dictionary = &mut *self.dictionary.borrow_mut();
        let terms = &mut dictionary.terms;
        Ok(match term {
            Term::NamedNode(name) => Node::Iri(terms.iri(name.as_str())),
            Term::BlankNode(blank) => {
                Node::Blank(AnonymousId::new(dictionary.blanks.insert_full(blank).0))
            }
            Term::Literal(literal) => {
                let written = if literal.language().is_some() {
                    terms.text_literal(literal.value(), literal.language())
                } else {
                    let datatype = Datatype(terms.iri(literal.datatype().as_str()));
                    terms.typed_literal(literal.value(), datatype)
                };
                dictionary.literal(written)
            }
        })
    }

    fn externalize_term(&self, node: Node) -> Result<Term, Infallible> {
        let Dictionary { terms, blanks, .. } = &*self.dictionary.borrow();
        let named = |iri: Iri| NamedNode::new_unchecked(&terms[iri]);
        Ok(match node {
            Node::Iri(iri) => named(iri).into(),
            Node::Blank(id) => blanks[id.index()].clone().into(),
            Node::Literal(Spelled { written, .. }) => {
                let (literal, text) = (terms.written(written), terms.written(written).lexical);
                Term::Literal(match literal.language {
                    Some(tag) => oxrdf::Literal::new_language_tagged_literal_unchecked(text, tag),
                    None => oxrdf::Literal::new_typed_literal(text, named(literal.datatype.0)),
                })
            }
        })
    }
}
