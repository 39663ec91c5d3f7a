//! The changes, none of them to the meaning, that RDF and Manchester syntax force on axioms.

use rustc_hash::FxHashSet;

use crate::model::vocabulary::is_reserved;
use crate::model::{Document, Entity, EntityKind as E, Iri, Signature, Terms};
use crate::syntax::names::built_in;
use crate::syntax::rdf::is_built_in_annotation_property;
use crate::syntax::structure::{Keyword as K, Tree};

/// Makes equivalences binary, turns inverses round, and declares what needs a kind.
pub fn for_rdf(trees: &mut Vec<Tree>, header: &Document, signature: &Signature, terms: &Terms) {
    let mut pairs = Vec::new();
    for tree in trees.iter_mut() {
        let (keyword, annotations, operands) = tree.parts();
        let with = |keyword, operands: &[&Tree]| {
            let parts = annotations.iter().chain(operands.iter().copied());
            Tree::Construct(keyword, parts.cloned().collect())
        };
        *tree = match (keyword, operands) {
            (
                K::EquivalentClasses
                | K::EquivalentObjectProperties
                | K::EquivalentDataProperties
                | K::SameIndividual,
                [first, second, _, ..],
            ) => {
                let later = operands[1..].windows(2);
                pairs.extend(later.map(|pair| with(keyword, &[&pair[0], &pair[1]])));
                with(keyword, &[first, second])
            }
            (K::ObjectPropertyAssertion, [inverse @ Tree::Construct(..), a, b]) => {
                with(keyword, &[inverse.subject(), b, a])
            }
            (K::InverseObjectProperties, [r @ Tree::Construct(..), s]) => match s {
                Tree::Construct(..) => with(keyword, &[r.subject(), s.subject()]),
                _ => with(keyword, &[s, r]),
            },
            (K::AnnotationAssertion, [property, Tree::Iri(subject), value])
                if header.iri == Some(*subject) =>
            {
                with(K::Annotation, &[property, value])
            }
            _ => continue,
        };
    }
    trees.append(&mut pairs);
    let mut wanted = mentioned(trees, terms);
    wanted.retain(|&Entity { kind, iri }| {
        let is = |kind| signature.contains(kind, iri);
        // Uses of one name as several kinds of property are told apart best with no new declaration.
        let properties = [E::AnnotationProperty, E::ObjectProperty, E::DataProperty];
        let is_mixed = properties.contains(&kind)
            && properties
                .into_iter()
                .any(|other| other != kind && is(other));
        kind != E::Individual && !is_reserved(&terms[iri]) && !is_mixed
    });
    declare(trees, wanted);
}

/// Declares every name, since each needs a frame.
pub fn for_frames(trees: &mut Vec<Tree>, signature: &Signature, terms: &Terms) {
    let mut wanted = mentioned(trees, terms);
    wanted.retain(|entity| {
        let iri = &terms[entity.iri];
        !built_in::contains(entity.kind, iri) && !is_built_in_annotation_property(iri)
    });
    let mut annotated: FxHashSet<Iri> = FxHashSet::default();
    for tree in trees.iter() {
        match tree.subject() {
            Tree::Entity(entity) if tree.parts().0 != K::Annotation => _ = wanted.insert(*entity),
            Tree::Iri(iri) => _ = annotated.insert(*iri),
            _ => {}
        }
        if let (K::SubClassOf, _, [Tree::Construct(..), Tree::Entity(class)]) = tree.parts() {
            wanted.insert(*class);
        }
    }
    for entity in &wanted {
        annotated.remove(&entity.iri);
    }
    // An annotation property is the one kind of entity that changes no answer.
    wanted.extend(annotated.into_iter().map(|iri| {
        let known = (E::LOGICAL.into_iter()).find(|&kind| signature.contains(kind, iri));
        let kind = known.unwrap_or(E::AnnotationProperty);
        Entity { kind, iri }
    }));
    declare(trees, wanted);
}

fn mentioned(trees: &[Tree], terms: &Terms) -> FxHashSet<Entity> {
    let mut found = FxHashSet::default();
    for tree in trees {
        tree.for_each_leaf(&mut |leaf| match leaf {
            Tree::Entity(entity) => _ = found.insert(*entity),
            Tree::Literal(id) => {
                let (kind, iri) = (E::Datatype, terms.written(*id).datatype.0);
                found.insert(Entity { kind, iri });
            }
            _ => {}
        });
    }
    found
}

fn declare(trees: &mut Vec<Tree>, mut wanted: FxHashSet<Entity>) {
    for entity in trees.iter().filter_map(Tree::declared) {
        wanted.remove(&entity);
    }
    trees.extend(wanted.into_iter().map(|entity| {
        let typed = Tree::Construct(K::of_entity(entity.kind), vec![Tree::Entity(entity)]);
        Tree::Construct(K::Declaration, vec![typed])
    }));
}
