//! The drafts of 2007 and 2008, which Protégé 4.0 and the OWL API 2 wrote.

use std::borrow::Cow;

use super::elements::Tag;
use super::source::Tags;
use crate::model::vocabulary::RDFS;
use crate::model::{AnnotationAxiom, AnnotationSubject, Axiom, EntityKind, Model, Place, Retain};
use crate::syntax::Parsed;
use crate::syntax::scope::FACETS;
use crate::syntax::structure::{Keyword, Parser, Source};

/// What an element of the drafts is today.
pub fn tag(name: &str) -> Option<Tag> {
    Some(Tag::Construct(match name {
        "OWLClass" => return Some(Tag::Entity(EntityKind::Class)),
        "Individual" => return Some(Tag::Entity(EntityKind::Individual)),
        "Constant" => return Some(Tag::Literal),
        "DatatypeFacetRestriction" => return Some(Tag::FacetRestriction),
        "EntityAnnotation" => return Some(Tag::EntityAnnotation),
        "Imports" => Keyword::Import,
        "Label" | "Comment" => Keyword::Annotation,
        "InverseObjectProperty" => Keyword::ObjectInverseOf,
        "SubObjectPropertyChain" | "PropertyChain" => Keyword::ObjectPropertyChain,
        "ObjectExistsSelf" => Keyword::ObjectHasSelf,
        "AntisymmetricObjectProperty" => Keyword::AsymmetricObjectProperty,
        "SameIndividuals" => Keyword::SameIndividual,
        _ => return None,
    }))
}

/// What an attribute is called today.
#[inline]
pub fn attribute(key: &str) -> &str {
    // The drafts put attributes in their namespace.
    let bare = ["owl11xml:", "owl2xml:", "ox:"]
        .iter()
        .find_map(|prefix| key.strip_prefix(prefix));
    match bare.unwrap_or(key) {
        "URI" => "IRI",
        "datatypeURI" => "datatypeIRI",
        "ontologyURI" => "ontologyIRI",
        "versionURI" => "versionIRI",
        other => other,
    }
}

/// The attribute that `<Label>` and `<Comment>` leave unsaid.
pub fn implied_property(element: &str) -> Option<(&'static str, Cow<'static, str>)> {
    let local = match element.rsplit(':').next()? {
        "Label" => "label",
        "Comment" => "comment",
        _ => return None,
    };
    Some(("annotationURI", [RDFS, local].concat().into()))
}

/// A facet could be given by its local name.
pub fn facet(name: &str) -> Cow<'_, str> {
    let known = FACETS
        .iter()
        .find(|&&(short, _, local)| name == local || name == short);
    known.map_or(name.into(), |&(_, namespace, local)| {
        [namespace, local].concat().into()
    })
}

/// An entity and its annotations, which are a declaration and annotation assertions today.
pub fn entity_annotation(tags: &mut Tags, model: &mut Model, place: Place) -> Parsed<()> {
    tags.open()?;
    let on_axiom = Parser::new(tags, &mut model.terms, model.retain).annotations()?;
    let entity = tags.declared(&mut model.terms)?;
    model.add(Axiom::Declaration(entity), place, Vec::new());
    for annotation in Parser::new(tags, &mut model.terms, Retain::Everything).annotations()? {
        if model.retain.keeps_assertions_of(annotation.property) {
            let subject = AnnotationSubject::Iri(entity.iri);
            let assertion =
                AnnotationAxiom::Assertion(annotation.property, subject, annotation.value);
            model.add(Axiom::Annotation(assertion), place, on_axiom.clone());
        }
    }
    if !tags.at_close() {
        return Err(tags.expected("`</EntityAnnotation>`"));
    }
    tags.finish(())
}
