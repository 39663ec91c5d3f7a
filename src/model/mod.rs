//! An ontology as data: interned terms, and axioms that know where they were written.
//!
//! The shapes follow the OWL 2 Structural Specification. Readers write into a [`Model`];
//! everything after them only reads it.

mod annotation;
mod axiom;
mod document;
mod excerpt;
mod expression;
mod iri;
mod literals;
mod notice;
mod renumber;
mod rule;
mod signature;
mod terms;
pub mod vocabulary;
mod walk;

pub use annotation::{
    Annotation, AnnotationAxiom, AnnotationHierarchy, AnnotationSubject, AnnotationValue,
};
pub use axiom::{Axiom, Characteristic, Key};
pub use document::{Document, DocumentId, Import, Model, Place, Retain, Statement, StatementId};
pub use excerpt::Excerpt;
pub use expression::{
    AnnotationProperty, AnonymousId, Bound, Class, ClassExpr, DataProperty, DataRange, Datatype,
    Entity, EntityKind, ExprId, Facet, Individual, Literal, LiteralId, ObjectProperty,
    PropertyExpr, RangeId,
};
pub use iri::Iri;
pub use notice::{Notice, NoticeKind};
pub use renumber::{NewId, NewIds, Numbering, Renumber};
pub use rule::{DataArgument, IndividualArgument, Rule, RuleAtom};
pub use signature::Signature;
pub use terms::Terms;
pub use walk::Part;

/// Defines a dense index into an arena as a type of its own.
macro_rules! id_type {
    ($(#[$meta:meta])* $name:ident) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id_type;
