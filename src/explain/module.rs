//! A part of an ontology, as a document of its own, that says all it says about some names.

use super::locality::{Index, Method};
use crate::model::{
    AnnotationAxiom, AnnotationSubject, Axiom, Document, Entity, EntityKind, Signature, StatementId,
};
use crate::reasoner::{Error, InputError, Ontology};
use crate::syntax::functional;

pub struct Module<'o> {
    ontology: &'o Ontology,
    /// In the order in which they were written.
    pub logical: Vec<StatementId>,
    /// The seed, and all names in the logical axioms.
    pub entities: Vec<Entity>,
}

impl<'o> Module<'o> {
    /// Axioms that reasoning leaves out belong to it too, for the reasoners that can use them.
    pub fn of(ontology: &'o Ontology, names: &[&str], method: Method) -> Result<Self, Error> {
        let (model, known) = (&ontology.model, ontology.names());
        let mut entities = Vec::new();
        for name in names {
            let found = known.entities(name);
            entities.extend(found.map_err(|why| Error::Question(InputError::new(why)))?);
        }
        let axioms = model.statements.iter().map(|statement| &statement.axiom);
        let index = Index::new(&model.terms, axioms.collect());
        let positions = ontology.pool.install(|| index.module(&entities, method));
        let signature = Signature::of(&model.terms, positions.iter().map(|&at| index.axiom(at)));
        for kind in EntityKind::LOGICAL {
            entities.extend(signature.iris(kind).map(|iri| Entity { kind, iri }));
        }
        entities.retain(|entity| !crate::model::vocabulary::is_reserved(&model.terms[entity.iri]));
        entities.sort_unstable_by_key(|entity| (entity.kind, &model.terms[entity.iri]));
        entities.dedup();
        let logical = positions.into_iter().map(StatementId).collect();
        Ok(Self {
            ontology,
            logical,
            entities,
        })
    }

    /// Functional syntax, with the declarations and annotations of its names. It has no name of
    /// its own, since it is not the ontology that it came from.
    pub fn document(&self) -> String {
        let model = &self.ontology.model;
        let mut is_named = vec![false; model.terms.iri_count()];
        self.entities
            .iter()
            .for_each(|entity| is_named[entity.iri.index()] = true);
        let describes = |id: &StatementId| {
            matches!(
                model.statements[id.0].axiom,
                Axiom::Annotation(AnnotationAxiom::Assertion(_, AnnotationSubject::Iri(iri), _)) if is_named[iri.index()]
            )
        };
        let descriptions = (0..model.statements.len())
            .map(StatementId)
            .filter(describes);
        let stated: Vec<_> = self
            .logical
            .iter()
            .copied()
            .chain(descriptions)
            .map(|id| model.annotated(id))
            .collect();

        let mut properties = Vec::new();
        let mut pending: Vec<_> = stated
            .iter()
            .flat_map(|(_, annotations)| *annotations)
            .collect();
        while let Some(annotation) = pending.pop() {
            properties.push(annotation.property.0);
            pending.extend(&annotation.annotations);
        }
        for (axiom, _) in &stated {
            if let Axiom::Annotation(AnnotationAxiom::Assertion(property, ..)) = axiom {
                properties.push(property.0);
            }
        }
        properties.sort_unstable();
        properties.dedup();
        properties.retain(|&iri| !crate::model::vocabulary::is_reserved(&model.terms[iri]));
        let kind = EntityKind::AnnotationProperty;
        let declared = self
            .entities
            .iter()
            .copied()
            .chain(properties.into_iter().map(|iri| Entity { kind, iri }));
        let declarations: Vec<_> = declared.map(Axiom::Declaration).collect();

        let header = Document {
            prefixes: model
                .documents
                .first()
                .map_or_else(Vec::new, |first| first.prefixes.clone()),
            ..Document::default()
        };
        let declarations = declarations.iter().map(|axiom| (axiom, &[][..]));
        functional::write(&header, declarations.chain(stated), &model.terms)
    }
}
