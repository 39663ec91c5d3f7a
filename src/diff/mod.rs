//! What an edit means: the inferences that one version of an ontology has and another lacks.
//!
//! A loss is a gain of the old version over the new one, so everything here is done once each way.

mod cause;
mod gains;
mod structure;

pub use cause::Cause;

use crate::model::{EntityKind, Iri};
use crate::reasoner::{Error, Ontology, Realization, Reasoner};

/// Something that follows from a version. The names are that version's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fact {
    Inconsistent,
    /// `below` are classes that share its fate, and that are under it in the other version.
    Unsatisfiable {
        class: Iri,
        below: Vec<Iri>,
    },
    /// No two of them are equivalent in the other version.
    Equivalent(Vec<Iri>),
    Subclass {
        class: Iri,
        parent: Iri,
    },
    Type {
        individual: Iri,
        class: Iri,
    },
}

#[derive(Debug)]
pub struct Change {
    pub fact: Fact,
    pub cause: Option<Cause>,
}

/// A version, with what only it has.
#[derive(Debug)]
pub struct Side<'o> {
    pub ontology: &'o Ontology,
    pub is_consistent: bool,
    /// In the order of the kinds of [`Fact`], and then of IRIs.
    pub changes: Vec<Change>,
    /// Sorted by IRI.
    pub own_classes: Vec<Iri>,
}

#[derive(Debug)]
pub struct Diff<'o> {
    pub old: Side<'o>,
    pub new: Side<'o>,
}

impl<'o> Diff<'o> {
    /// With `explains`, each change has its cause.
    pub fn between(old: &Reasoner<'o>, new: &Reasoner<'o>, explains: bool) -> Result<Self, Error> {
        // One reasoner does not keep all threads busy, and both remember their answers.
        let both = || rayon::join(|| inferences(old), || inferences(new));
        let (before, after) = new.ontology.pool.install(both);
        before.and(after)?;
        Ok(Self {
            old: Side::of(old, new, explains)?,
            new: Side::of(new, old, explains)?,
        })
    }

    /// A class of which nothing follows is no difference.
    pub fn is_empty(&self) -> bool {
        self.old.changes.is_empty() && self.new.changes.is_empty()
    }
}

impl<'o> Side<'o> {
    fn of(own: &Reasoner<'o>, other: &Reasoner<'o>, explains: bool) -> Result<Self, Error> {
        let (ontology, inferred) = (own.ontology, inferences(own)?);
        let facts = match (inferred, inferences(other)?) {
            (Some(after), Some(before)) => gains::gains(&ontology.model.terms, before, after),
            (None, Some(_)) => vec![Fact::Inconsistent],
            // The other version entails everything.
            (_, None) => Vec::new(),
        };
        let mut causes = if explains && !facts.is_empty() {
            cause::causes(own, other.ontology, &facts)?.into_iter()
        } else {
            Vec::new().into_iter()
        };
        let changes = facts.into_iter().map(|fact| Change {
            fact,
            cause: causes.next().flatten(),
        });
        Ok(Self {
            ontology,
            is_consistent: inferred.is_some(),
            changes: changes.collect(),
            own_classes: own_classes(ontology, other.ontology),
        })
    }
}

/// `None` for an inconsistent version.
fn inferences<'r, 'o>(reasoner: &'r Reasoner<'o>) -> Result<Option<&'r Realization<'o>>, Error> {
    match reasoner.realize() {
        Err(Error::Inconsistent) => Ok(None),
        found => found.map(Some),
    }
}

fn own_classes(own: &Ontology, other: &Ontology) -> Vec<Iri> {
    use crate::model::vocabulary::{OWL_NOTHING, OWL_THING};
    let terms = &own.model.terms;
    let is_shared = |iri: Iri| {
        let there = other.model.terms.find_iri(&terms[iri]);
        matches!(iri, OWL_THING | OWL_NOTHING)
            || there.is_some_and(|iri| other.signature.contains(EntityKind::Class, iri))
    };
    let classes = own.signature.iris(EntityKind::Class);
    let mut classes: Vec<_> = classes.filter(|&iri| !is_shared(iri)).collect();
    classes.sort_unstable_by_key(|&iri| &terms[iri]);
    classes
}
