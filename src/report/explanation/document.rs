//! A justification as an ontology document of its own.

use crate::explain::Justification;
use crate::model::vocabulary::{RDFS_LABEL, is_reserved};
use crate::model::{
    AnnotationAxiom, AnnotationSubject, Axiom, Document, Entity, EntityKind, Signature,
};
use crate::reasoner::Ontology;
use crate::syntax::functional;

const KINDS: [EntityKind; 5] = [
    EntityKind::Class,
    EntityKind::ObjectProperty,
    EntityKind::DataProperty,
    EntityKind::Datatype,
    EntityKind::Individual,
];

/// The axioms whole, in functional syntax. Their names and those of what they justify are declared
/// and keep their labels, so the same question can be put to the document.
pub fn document(ontology: &Ontology, justification: &Justification) -> String {
    let (model, terms) = (&ontology.model, &ontology.model.terms);
    let steps = justification.steps().iter();
    let axioms = steps.map(|step| &model.statements[step.axiom().statement.0].axiom);
    let of_goal: Vec<_> = (justification.goal.iter().copied().map(Axiom::Declaration)).collect();
    let signature = Signature::of(terms, axioms.clone().chain(&of_goal));
    let declarations: Vec<_> = (KINDS.into_iter())
        .flat_map(|kind| signature.iris(kind).map(move |iri| Entity { kind, iri }))
        .filter(|entity| !is_reserved(&terms[entity.iri]))
        .map(Axiom::Declaration)
        .collect();
    let stated = model.statements.iter().map(|statement| &statement.axiom);
    let labels = stated.filter(|axiom| match axiom {
        Axiom::Annotation(AnnotationAxiom::Assertion(property, AnnotationSubject::Iri(iri), _)) => {
            property.0 == RDFS_LABEL && KINDS.iter().any(|&kind| signature.contains(kind, *iri))
        }
        _ => false,
    });
    let header = Document {
        prefixes: (model.documents.iter().flat_map(|d| d.prefixes.clone())).collect(),
        ..Document::default()
    };
    let all = declarations.iter().chain(labels).chain(axioms);
    functional::write(&header, all.map(|axiom| (axiom, &[][..])), terms)
}
