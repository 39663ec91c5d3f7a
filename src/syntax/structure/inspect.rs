//! What writers ask of a tree.

use super::{Keyword as K, Tree};
use crate::model::{Entity, Iri};

impl Tree {
    /// The keyword, the annotations and the operands. A leaf counts as an empty `Ontology`.
    pub fn parts(&self) -> (K, &[Tree], &[Tree]) {
        let Self::Construct(keyword, parts) = self else {
            return (K::Ontology, &[], &[]);
        };
        let is_annotation = |part: &&Tree| matches!(part, Self::Construct(K::Annotation, _));
        let (annotations, operands) =
            parts.split_at(parts.iter().take_while(is_annotation).count());
        (*keyword, annotations, operands)
    }

    pub fn iri(&self) -> Option<Iri> {
        match self {
            Self::Entity(entity) => Some(entity.iri),
            Self::Iri(iri) => Some(*iri),
            _ => None,
        }
    }

    /// The operand that an axiom is about.
    pub fn subject(&self) -> &Tree {
        match self.parts() {
            (K::Declaration, _, [typed]) => typed.subject(),
            (K::SubObjectPropertyOf, _, [Self::Construct(K::ObjectPropertyChain, _), subject])
            | (K::ClassAssertion, _, [_, subject])
            | (
                K::AnnotationAssertion
                | K::ObjectPropertyAssertion
                | K::DataPropertyAssertion
                | K::NegativeObjectPropertyAssertion
                | K::NegativeDataPropertyAssertion,
                _,
                [_, subject, _],
            )
            | (_, _, [subject, ..]) => subject,
            _ => self,
        }
    }

    pub fn declared(&self) -> Option<Entity> {
        match (self, self.subject()) {
            (Self::Construct(K::Declaration, _), Self::Entity(entity)) => Some(*entity),
            _ => None,
        }
    }

    /// The ontology's own property that is the predicate of this construct's triple.
    pub fn predicate(&self) -> Option<Iri> {
        match self.parts() {
            (
                K::Annotation
                | K::AnnotationAssertion
                | K::ObjectPropertyAssertion
                | K::DataPropertyAssertion,
                _,
                [property, ..],
            ) => property.iri(),
            _ => None,
        }
    }

    pub fn for_each_leaf(&self, visit: &mut impl FnMut(&Tree)) {
        match self {
            Self::Construct(_, parts) | Self::Group(parts) => {
                parts.iter().for_each(|part| part.for_each_leaf(visit));
            }
            leaf => visit(leaf),
        }
    }
}
