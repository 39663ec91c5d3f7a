//! The OWL 2 XML serialisation. Elements are known by their local names.

mod base;
mod draft;
mod elements;
mod source;
#[cfg(test)]
mod tests;

use elements::{Elements, Tag};
use source::Tags;

use super::Parsed;
use super::scope::DocumentScope;
use super::structure::{Keyword, Source, read_ontology};
use crate::control::Control;
use crate::model::{DocumentId, Model};

pub fn read(
    text: &str,
    base: &str,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Parsed<()> {
    let mut tags = Tags {
        elements: Elements::new(text, base)?,
        scope: DocumentScope::default(),
        annotation_property: None,
    };
    if tags.keyword() != Some(Keyword::Ontology) {
        return Err(tags.expected("`<Ontology>`"));
    }
    let header = &mut model.documents[document.index()];
    for (slot, key) in [
        (&mut header.iri, "ontologyIRI"),
        (&mut header.version, "versionIRI"),
    ] {
        if let Some(reference) = tags.elements.attribute(key) {
            *slot = Some(tags.full(reference, &mut model.terms)?);
        }
    }
    if let (None, Some(reference)) = (header.iri, tags.elements.attribute("IRI")) {
        header.iri = Some(tags.full(reference, &mut model.terms)?);
    }
    tags.open()?;
    while tags.keyword() == Some(Keyword::Prefix) {
        let element = &tags.elements;
        let prefix = element.required("name")?.trim_end_matches(':');
        let namespace = element.bases.resolve(element.required("IRI")?);
        let namespace = namespace.map_err(|cause| element.error(cause))?;
        tags.scope.declare(prefix, &namespace);
        header.prefixes.push((prefix.into(), namespace.into()));
        tags.finish(())?;
    }
    read_ontology(&mut tags, text, document, model, control)?;
    match tags.elements.tag {
        Tag::End => Ok(()),
        _ => Err(tags.expected("nothing after `</Ontology>`")),
    }
}
