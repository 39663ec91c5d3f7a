//! What kind of entity each IRI is, as far as the meaning of triples depends on it.

use rustc_hash::FxHashMap;

use super::view::View;
use crate::model::{AnnotationAxiom, Axiom, EntityKind, Iri, Model, Signature, vocabulary};
use crate::syntax::rdf::graph::Node;
use crate::syntax::rdf::words::{self, Word};

/// The two halves of OWL's vocabulary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// Classes and object properties.
    Object,
    /// Data ranges and data properties.
    Data,
}

impl Sort {
    pub fn property(self) -> EntityKind {
        match self {
            Self::Object => EntityKind::ObjectProperty,
            Self::Data => EntityKind::DataProperty,
        }
    }

    pub fn of_value(node: Node) -> Self {
        match node {
            Node::Literal(_) => Self::Data,
            _ => Self::Object,
        }
    }
}

pub const PROPERTIES: [EntityKind; 3] = [
    EntityKind::ObjectProperty,
    EntityKind::DataProperty,
    EntityKind::AnnotationProperty,
];

/// How far a property whose kind was inferred makes assertions, rather than annotations.
/// Vocabularies describe themselves with undeclared properties, and that must not turn all their
/// classes into individuals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Nothing in the ontology would follow from its assertions.
    Nothing,
    /// It has no domain or range, so what it says of a mere class is a remark.
    Individuals,
}

#[derive(Clone)]
pub struct Kinds {
    /// For each IRI, one bit for each [`EntityKind`].
    bits: Vec<u8>,
    pub limited: FxHashMap<Iri, Reach>,
}

impl Kinds {
    /// The kinds of built-in IRIs, of those in the model's axioms, and of those in `known`.
    pub fn given(model: &Model, known: &Signature) -> Self {
        let terms = &model.terms;
        let mut kinds = Self {
            bits: vec![0; terms.iri_count()],
            limited: FxHashMap::default(),
        };
        let axioms = || model.statements.iter().map(|statement| &statement.axiom);
        for signature in [known, &Signature::of(terms, axioms())] {
            for kind in PROPERTIES.into_iter().chain([
                EntityKind::Class,
                EntityKind::Datatype,
                EntityKind::Individual,
            ]) {
                signature.iris(kind).for_each(|iri| kinds.add(kind, iri));
            }
        }
        for axiom in axioms() {
            if let Axiom::Annotation(
                AnnotationAxiom::SubPropertyOf(property, _)
                | AnnotationAxiom::Domain(property, _)
                | AnnotationAxiom::Range(property, _),
            ) = axiom
            {
                kinds.add(EntityKind::AnnotationProperty, property.0);
            }
        }
        for iri in (0..terms.iri_count()).map(Iri::new) {
            let kind = match iri {
                vocabulary::OWL_THING | vocabulary::OWL_NOTHING => EntityKind::Class,
                vocabulary::OWL_TOP_OBJECT_PROPERTY | vocabulary::OWL_BOTTOM_OBJECT_PROPERTY => {
                    EntityKind::ObjectProperty
                }
                vocabulary::OWL_TOP_DATA_PROPERTY | vocabulary::OWL_BOTTOM_DATA_PROPERTY => {
                    EntityKind::DataProperty
                }
                _ if words::is_built_in_datatype(&terms[iri]) => EntityKind::Datatype,
                _ if words::is_built_in_annotation_property(&terms[iri]) => {
                    EntityKind::AnnotationProperty
                }
                _ => continue,
            };
            kinds.add(kind, iri);
        }
        kinds
    }

    pub fn add(&mut self, kind: EntityKind, iri: Iri) {
        self.bits[iri.index()] |= 1 << kind as u8;
    }

    #[inline]
    pub fn has(&self, kind: EntityKind, iri: Iri) -> bool {
        self.bits[iri.index()] >> kind as u8 & 1 == 1
    }

    pub fn is_property(&self, iri: Iri) -> bool {
        PROPERTIES.into_iter().any(|kind| self.has(kind, iri))
    }

    /// Whether a triple with this object or data property is an assertion about its subject.
    pub fn reaches(&self, property: Iri, subject: Node) -> bool {
        match (self.limited.get(&property), subject) {
            (Some(Reach::Nothing), _) => false,
            (Some(Reach::Individuals), Node::Iri(iri)) => {
                !self.has(EntityKind::Class, iri) || self.has(EntityKind::Individual, iri)
            }
            _ => true,
        }
    }

    /// Whether the node can stand for a property of this kind. A blank one is an inverse.
    pub fn can_be(&self, kind: EntityKind, node: Node) -> bool {
        match node {
            Node::Iri(iri) => self.has(kind, iri),
            Node::Blank(_) => kind == EntityKind::ObjectProperty,
            Node::Literal(_) => false,
        }
    }

    /// The sort of properties that stand together: one that all have, or else one that some has.
    pub fn sort_of_properties(&self, nodes: &[Node]) -> Option<Sort> {
        let sorts = || [Sort::Object, Sort::Data].into_iter();
        let fit = |sort: Sort| {
            nodes
                .iter()
                .map(move |&node| self.can_be(sort.property(), node))
        };
        sorts()
            .find(|&sort| fit(sort).all(|fits| fits))
            .or_else(|| sorts().find(|&sort| fit(sort).any(|fits| fits)))
    }

    /// Whether the node is a class expression or a data range, if it shows.
    pub fn sort_of_range(&self, view: &View, mut node: Node) -> Option<Sort> {
        /// Operands are followed no further, because they may run in a circle.
        const DEPTH: usize = 16;
        // A type triple counts least: OWL 1 files call a union of datatypes an `owl:Class`.
        let mut typed = None;
        for _ in 0..DEPTH {
            if let Node::Iri(iri) = node {
                return match (
                    self.has(EntityKind::Class, iri),
                    self.has(EntityKind::Datatype, iri),
                ) {
                    (true, false) => Some(Sort::Object),
                    (false, true) => Some(Sort::Data),
                    _ => typed,
                };
            }
            let mut operand = None;
            for (_, triple) in view.about(node) {
                let first = || view.object(triple.object, Word::First);
                match (view.word(triple.predicate), view.node_word(triple.object)) {
                    (Some(Word::OnProperty | Word::OnProperties), _) => return Some(Sort::Object),
                    (Some(Word::OnDatatype | Word::DatatypeComplementOf), _) => {
                        return Some(Sort::Data);
                    }
                    (Some(Word::OneOf), _) if let Some(member) = first() => {
                        return Some(Sort::of_value(member));
                    }
                    (Some(Word::UnionOf | Word::IntersectionOf), _) => operand = first(),
                    (Some(Word::ComplementOf), _) => operand = Some(triple.object),
                    (Some(Word::Type), Some(Word::Datatype | Word::DataRange)) => {
                        return Some(Sort::Data);
                    }
                    (Some(Word::Type), Some(Word::Class)) => typed = Some(Sort::Object),
                    _ => {}
                }
            }
            match operand {
                Some(inner) => node = inner,
                None => break,
            }
        }
        typed
    }
}

/// The kind of entity that a type triple declares.
pub fn declared_by(word: Word) -> Option<EntityKind> {
    Some(match word {
        Word::Class | Word::RdfsClass => EntityKind::Class,
        Word::Datatype | Word::DataRange => EntityKind::Datatype,
        Word::ObjectProperty => EntityKind::ObjectProperty,
        Word::DatatypeProperty => EntityKind::DataProperty,
        Word::AnnotationProperty | Word::OntologyProperty => EntityKind::AnnotationProperty,
        Word::NamedIndividual => EntityKind::Individual,
        _ => return None,
    })
}
