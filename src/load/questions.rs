//! Documents whose axioms are asked of an ontology, and so are read in its vocabulary.

use super::closure::Closure;
use super::{Input, LoadError, LoadOptions, Loaded};
use crate::control::{Control, Phase};
use crate::model::{
    AnnotationAxiom, AnnotationProperty, Axiom, EntityKind, Model, Notice, NoticeKind, Retain,
    Signature, vocabulary,
};

/// Reads the inputs into a model of their own, whose terms have grown from the ontology's. What
/// they import is read with them, unless it is part of the ontology.
pub fn load_questions(
    inputs: &[Input],
    options: &LoadOptions,
    ontology: &Model,
    known: &Signature,
    control: &Control,
) -> Result<Loaded, LoadError> {
    let _phase = control.enter(Phase::Reading);
    let model = Model {
        terms: ontology.terms.clone(),
        retain: Retain::Everything,
        ..Model::default()
    };
    // The caller refuses whatever is left out, and names it all in one message.
    let options = LoadOptions {
        ignores_missing_imports: true,
        ..options.clone()
    };
    let mut closure = Closure::new(model, &ontology.documents, &options, control);
    let mut notices = closure.read_all(inputs)?;
    let mut model = closure.model;
    let first_mapped = model.statements.len();
    notices.extend(closure.readers.finish(known, &mut model)?);

    // A triple with an unknown predicate is mapped to an annotation. In a question, a misspelt
    // property would thus be entailed.
    let own = Signature::of(&model.terms, model.statements.iter().map(|s| &s.axiom));
    let is = |kind, iri| known.contains(kind, iri) || own.contains(kind, iri);
    let is_doubtful = |AnnotationProperty(iri)| {
        let is_so_in_ontology = iri.index() < ontology.terms.iri_count()
            && !is(EntityKind::ObjectProperty, iri)
            && !is(EntityKind::DataProperty, iri);
        !is_so_in_ontology
            && !is(EntityKind::AnnotationProperty, iri)
            && !vocabulary::is_reserved(&model.terms[iri])
    };
    for statement in &model.statements[first_mapped..] {
        let properties = match statement.axiom {
            Axiom::Annotation(AnnotationAxiom::SubPropertyOf(p, q)) => [p, q],
            Axiom::Annotation(
                AnnotationAxiom::Assertion(p, ..)
                | AnnotationAxiom::Domain(p, _)
                | AnnotationAxiom::Range(p, _),
            ) => [p, p],
            _ => continue,
        };
        let doubtful = properties.into_iter().find(|&p| is_doubtful(p));
        notices.extend(doubtful.map(|property| Notice {
            kind: NoticeKind::UnreadTriple,
            place: statement.place,
            detail: format!(
                "<{}> is not declared as a kind of property that fits here",
                &model.terms[property.0]
            ),
        }));
    }
    Ok(Loaded { model, notices })
}
