//! A graph indexed by subject, with the reading of lists.

use rustc_hash::FxHashSet;

use crate::model::{Iri, Terms};
use crate::syntax::rdf::graph::{Graph, Node, Triple, TripleId};
use crate::syntax::rdf::words::{Word, Words};

/// Why some triples make no axiom.
pub type Fault = &'static str;

pub struct View<'a> {
    pub graph: Graph,
    words: &'a Words,
    /// The first triple of each blank node, then of each IRI; `next` chains the others in order.
    /// Both count from 1, with 0 for none.
    first: Vec<u32>,
    next: Vec<u32>,
}

impl<'a> View<'a> {
    pub fn new(graph: Graph, words: &'a Words, terms: &Terms) -> Self {
        let mut view = Self {
            first: vec![0; graph.blanks + terms.iri_count()],
            next: vec![0; graph.triples.len()],
            graph,
            words,
        };
        for index in (0..view.next.len()).rev() {
            if let Some(slot) = view.slot(view.graph.triples[index].subject) {
                view.next[index] = std::mem::replace(&mut view.first[slot], index as u32 + 1);
            }
        }
        view
    }

    fn slot(&self, node: Node) -> Option<usize> {
        match node {
            Node::Blank(blank) => Some(blank.index()),
            Node::Iri(iri) => Some(self.graph.blanks + iri.index()),
            Node::Literal(_) => None,
        }
    }

    /// Adds a triple that is no part of its subject's description.
    pub fn append(&mut self, triple: Triple) -> TripleId {
        self.graph.triples.push(triple);
        TripleId::new(self.graph.triples.len() - 1)
    }

    /// Whether the triple was written, and not appended.
    pub fn is_written(&self, id: TripleId) -> bool {
        id.index() < self.next.len()
    }

    pub fn triples(&self) -> impl Iterator<Item = (TripleId, Triple)> {
        let triples = self.graph.triples.iter().enumerate();
        triples.map(|(index, &triple)| (TripleId::new(index), triple))
    }

    #[inline]
    pub fn word(&self, iri: Iri) -> Option<Word> {
        self.words.get(iri)
    }

    #[inline]
    pub fn node_word(&self, node: Node) -> Option<Word> {
        match node {
            Node::Iri(iri) => self.word(iri),
            _ => None,
        }
    }

    pub fn about(&self, subject: Node) -> impl Iterator<Item = (TripleId, Triple)> {
        let mut link = self.slot(subject).map_or(0, |slot| self.first[slot]);
        std::iter::from_fn(move || {
            let index = link.checked_sub(1)? as usize;
            link = self.next[index];
            Some((TripleId::new(index), self.graph.triples[index]))
        })
    }

    pub fn objects(&self, subject: Node, word: Word) -> impl Iterator<Item = (TripleId, Node)> {
        self.about(subject)
            .filter(move |(_, triple)| self.word(triple.predicate) == Some(word))
            .map(|(id, triple)| (id, triple.object))
    }

    pub fn object(&self, subject: Node, word: Word) -> Option<Node> {
        self.objects(subject, word).next().map(|(_, node)| node)
    }

    pub fn types(&self, subject: Node) -> impl Iterator<Item = Word> {
        let types = self.objects(subject, Word::Type);
        types.filter_map(|(_, node)| self.node_word(node))
    }

    /// The cells of a list, each with its member. A name of which nothing is said ends a list as
    /// `rdf:nil` does, being most likely a misspelling of it.
    pub fn list(&self, mut cell: Node) -> Result<Vec<(Node, Node)>, Fault> {
        /// Shorter lists, which are nearly all, are not worth a set of visited cells.
        const SHORT: usize = 32;
        let mut cells = Vec::new();
        let mut visited = FxHashSet::default();
        while self.node_word(cell) != Some(Word::Nil) {
            if matches!(cell, Node::Iri(_))
                && !cells.is_empty()
                && self.about(cell).next().is_none()
            {
                break;
            }
            let member = self.object(cell, Word::First);
            cells.push((cell, member.ok_or("a list lacks an rdf:first")?));
            if cells.len() > SHORT && !visited.insert(cell) {
                return Err("a list runs in a circle");
            }
            cell = self
                .object(cell, Word::Rest)
                .ok_or("a list lacks an rdf:rest")?;
        }
        Ok(cells)
    }

    /// The members of a list, or none if it is malformed.
    pub fn members(&self, list: Node) -> impl Iterator<Item = Node> {
        let cells = self.list(list).unwrap_or_default();
        cells.into_iter().map(|(_, member)| member)
    }

    /// A value that is equal for equal nodes. Literals are not interned, so their ids will not do.
    pub fn identity(&self, node: Node) -> impl Eq + std::hash::Hash {
        match node {
            Node::Literal(id) => (None, Some(self.graph.literal(id))),
            _ => (Some(node), None),
        }
    }
}
