//! An ontology of the horned-owl crate, as a document in functional syntax.

#[cfg(test)]
mod tests;

use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::model::{Component, ForIRI, Ontology, PropertyExpression};

/// The document, or why there is none. Annotations on axioms are left out.
pub fn document<A: ForIRI>(ontology: &impl Ontology<A>) -> Result<String, String> {
    let (mut names, mut lines) = (Vec::new(), Vec::new());
    for annotated in ontology.iter() {
        let component = &annotated.component;
        let line = component.as_functional().to_string();
        match component {
            Component::DocIRI(_) => {}
            Component::OntologyID(_) => names.push(line),
            // The writer would drop the property, and so make the key say more.
            Component::HasKey(key) if key.vpe.iter().any(is_annotation_property) => {
                return Err(format!("an annotation property cannot be part of {line}"));
            }
            _ => lines.push(line),
        }
    }
    // A set of axioms has no order, and messages should not change from run to run.
    lines.sort_unstable();
    let name = names.into_iter().max().unwrap_or_default();
    Ok(format!("Ontology({name}\n{}\n)", lines.join("\n")))
}

fn is_annotation_property<A>(property: &PropertyExpression<A>) -> bool {
    matches!(property, PropertyExpression::AnnotationProperty(_))
}
