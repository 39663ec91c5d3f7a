//! The triples of one document, each with the line on which it was written.
//!
//! Literals stay in one text buffer of the graph's own: most belong to annotations that are
//! dropped, and only the others are ever interned.

use indexmap::IndexSet;
use oxrdf::{BlankNode, NamedOrBlankNode, Term};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::header;
use crate::model::{Datatype, DocumentId, Iri, LiteralId, Model, Terms, id_type, vocabulary};

// Like `Iri`, these have no alignment, which keeps a node within five bytes.
id_type!(
    #[repr(C, packed)]
    BlankId
);
id_type!(
    #[repr(C, packed)]
    TextId
);
id_type!(TripleId);
id_type!(
    #[repr(C, packed)]
    LanguageId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Iri(Iri),
    Blank(BlankId),
    Literal(TextId),
}

#[derive(Clone, Copy, Debug)]
pub struct Triple {
    pub subject: Node,
    pub predicate: Iri,
    pub object: Node,
    pub line: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tag {
    Typed(Datatype),
    Language(LanguageId),
}

const _: () = assert!(size_of::<Triple>() <= 20);

#[derive(Clone, Copy, Debug)]
#[repr(C, packed)]
struct Text {
    /// Where it ends in the text of the graph.
    end: usize,
    tag: Tag,
}

#[derive(Debug, Default)]
pub struct Graph {
    pub(super) document: DocumentId,
    pub(super) triples: Vec<Triple>,
    pub(super) blanks: usize,
    /// The node that stands for the ontology itself.
    pub(super) ontology: Option<Node>,
    text: String,
    literals: Vec<Text>,
    languages: IndexSet<Box<str>, FxBuildHasher>,
}

impl Graph {
    pub(super) fn literal(&self, id: TextId) -> (&str, Tag) {
        let previous = id.index().checked_sub(1);
        let start = previous.map_or(0, |last| self.literals[last].end);
        let Text { end, tag } = self.literals[id.index()];
        (&self.text[start..end], tag)
    }

    pub(super) fn intern(&self, id: TextId, terms: &mut Terms) -> LiteralId {
        match self.literal(id) {
            (text, Tag::Typed(datatype)) => terms.typed_literal(text, datatype),
            (text, Tag::Language(tag)) => {
                terms.text_literal(text, Some(&self.languages[tag.index()]))
            }
        }
    }
}

/// Collects what any of the RDF parsers yields.
pub struct GraphBuilder<'a> {
    model: &'a mut Model,
    graph: Graph,
    /// Nodes that the parser made up have a number, which is quicker to look up than a label.
    numbered: FxHashMap<u128, BlankId>,
    labelled: FxHashMap<BlankNode, BlankId>,
    last_subject: Iri,
}

impl<'a> GraphBuilder<'a> {
    pub fn new(document: DocumentId, model: &'a mut Model) -> Self {
        Self {
            model,
            graph: Graph {
                document,
                ..Graph::default()
            },
            numbered: FxHashMap::default(),
            labelled: FxHashMap::default(),
            last_subject: vocabulary::OWL_THING,
        }
    }

    pub fn add(&mut self, triple: oxrdf::Triple, line: u32) {
        let subject = match triple.subject {
            NamedOrBlankNode::NamedNode(name) => {
                if self.model.terms[self.last_subject] != *name.as_str() {
                    self.last_subject = self.model.terms.iri(name.as_str());
                }
                Node::Iri(self.last_subject)
            }
            NamedOrBlankNode::BlankNode(blank) => self.blank(blank),
        };
        let predicate = self.model.terms.iri(triple.predicate.as_str());
        let object = match triple.object {
            Term::NamedNode(name) => Node::Iri(self.model.terms.iri(name.as_str())),
            Term::BlankNode(blank) => self.blank(blank),
            Term::Literal(literal) => self.literal(&literal),
        };
        self.graph.triples.push(Triple {
            subject,
            predicate,
            object,
            line,
        });
    }

    /// Moves the triple that was added last to another line.
    pub fn move_last(&mut self, line: u32) {
        if let Some(triple) = self.graph.triples.last_mut() {
            triple.line = line;
        }
    }

    fn blank(&mut self, blank: BlankNode) -> Node {
        let fresh = BlankId::new(self.graph.blanks);
        let id = match blank.as_ref().unique_id() {
            Some(number) => *self.numbered.entry(number).or_insert(fresh),
            None => *self.labelled.entry(blank).or_insert(fresh),
        };
        self.graph.blanks += usize::from(id == fresh);
        Node::Blank(id)
    }

    fn literal(&mut self, literal: &oxrdf::Literal) -> Node {
        let graph = &mut self.graph;
        let tag = match literal.language() {
            Some("") => Tag::Typed(Datatype(vocabulary::XSD_STRING)),
            Some(language) => {
                let known = graph.languages.get_index_of(language);
                let index = known.unwrap_or_else(|| graph.languages.insert_full(language.into()).0);
                Tag::Language(LanguageId::new(index))
            }
            None => Tag::Typed(Datatype(self.model.terms.iri(literal.datatype().as_str()))),
        };
        graph.text.push_str(literal.value());
        let end = graph.text.len();
        graph.literals.push(Text { end, tag });
        Node::Literal(TextId::new(graph.literals.len() - 1))
    }

    /// Fills in the document's name, version, imports and prefixes.
    pub fn finish(mut self, mut prefixes: Vec<(String, String)>) -> Graph {
        prefixes.sort();
        let document = &mut self.model.documents[self.graph.document.index()];
        document.prefixes = prefixes;
        self.graph.ontology = header::read(&self.graph, &self.model.terms, document);
        self.graph
    }
}
