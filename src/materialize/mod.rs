//! An ontology with what follows from it, as a document.

mod infer;
mod redundant;

use rustc_hash::FxHashSet;

pub use self::infer::Generator;
use crate::model::{
    Annotation, AnnotationAxiom, AnnotationProperty, AnnotationValue, Axiom, Datatype, Document,
    Entity, EntityKind, Iri, Signature, StatementId, Terms, vocabulary,
};
use crate::reasoner::{Error, Hierarchy, Ontology, Reasoner};
use crate::syntax::{self, Format, WriteError};

/// The mark of an inferred axiom, as ROBOT and the OBO tools know it.
const IS_INFERRED: &str = "http://www.geneontology.org/formats/oboInOwl#is_inferred";

#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub generators: Vec<Generator>,
    pub includes_indirect: bool,
    pub only_new: bool,
    pub marks_inferred: bool,
    pub removes_redundant: bool,
}

pub struct Draft<'o> {
    ontology: &'o Ontology,
    terms: Terms,
    header: Document,
    kept: Vec<StatementId>,
    declarations: Vec<Axiom>,
    inferred: Vec<Axiom>,
    /// The annotations on each inferred axiom.
    mark: Vec<Annotation>,
    pub removed: usize,
}

impl<'o> Draft<'o> {
    /// The ontology must have been loaded with its annotations.
    pub fn of(reasoner: &Reasoner<'o>, plan: &Plan) -> Result<Self, Error> {
        let ontology = reasoner.ontology;
        let model = &ontology.model;
        let mut draft = Self::empty(ontology);
        draft.inferred = infer::axioms(reasoner, plan, &mut draft.terms)?;
        let stated = model.statements.iter().map(|statement| &statement.axiom);
        let stated: FxHashSet<_> = stated
            .filter(|axiom| axiom.is_logical())
            .flat_map(infer::pairwise)
            .collect();
        draft.inferred.retain(|axiom| !stated.contains(axiom));

        if plan.only_new {
            let used = Signature::of(&draft.terms, &draft.inferred);
            for kind in EntityKind::LOGICAL {
                draft.declare(kind, used.iris(kind));
            }
        } else {
            draft.header = header(&model.documents);
            let is_given = |id: &StatementId| {
                !model.documents[model.statements[id.0].place.document.index()].is_imported
            };
            draft.kept = (0..model.statements.len())
                .map(StatementId)
                .filter(is_given)
                .collect();
        }
        if plan.removes_redundant {
            draft.removed =
                redundant::remove(model, &mut draft.kept, &draft.inferred, &draft.terms);
        }
        if plan.marks_inferred && !draft.inferred.is_empty() {
            let iri = draft.terms.iri(IS_INFERRED);
            let value = draft
                .terms
                .typed_literal("true", Datatype(vocabulary::XSD_STRING));
            draft.mark.push(Annotation {
                property: AnnotationProperty(iri),
                value: AnnotationValue::Literal(value),
                annotations: Vec::new(),
            });
            draft.declare(EntityKind::AnnotationProperty, [iri].into_iter());
        }
        Ok(draft)
    }

    /// Only the hierarchies, stated or not, with the labels of their names.
    pub fn of_hierarchies(ontology: &'o Ontology, hierarchies: &[&Hierarchy]) -> Self {
        let mut draft = Self::empty(ontology);
        for hierarchy in hierarchies {
            draft
                .inferred
                .extend(infer::links(hierarchy, false, &mut draft.terms));
            draft
                .inferred
                .extend(infer::equivalences(hierarchy, &mut draft.terms));
            draft.declare(hierarchy.kind(), hierarchy.iris());
        }
        let statements = &ontology.model.statements;
        let is_label = |id: &StatementId| match statements[id.0].axiom {
            Axiom::Annotation(AnnotationAxiom::Assertion(
                property,
                crate::model::AnnotationSubject::Iri(iri),
                _,
            )) => {
                property.0 == vocabulary::RDFS_LABEL
                    && hierarchies
                        .iter()
                        .any(|one| ontology.signature.contains(one.kind(), iri))
            }
            _ => false,
        };
        draft.kept = (0..statements.len())
            .map(StatementId)
            .filter(is_label)
            .collect();
        draft
    }

    fn empty(ontology: &'o Ontology) -> Self {
        Self {
            ontology,
            terms: ontology.model.terms.clone(),
            header: Document {
                prefixes: header(&ontology.model.documents).prefixes,
                ..Document::default()
            },
            kept: Vec::new(),
            declarations: Vec::new(),
            inferred: Vec::new(),
            mark: Vec::new(),
            removed: 0,
        }
    }

    fn declare(&mut self, kind: EntityKind, iris: impl Iterator<Item = Iri>) {
        let own = iris.filter(|&iri| !vocabulary::is_reserved(&self.terms[iri]));
        self.declarations
            .extend(own.map(|iri| Axiom::Declaration(Entity { kind, iri })));
    }

    /// The new axioms in Manchester syntax, sorted.
    pub fn inferences(&self) -> Vec<String> {
        let names = self.ontology.names();
        let naming = |entity| names.spelling(&self.terms, entity);
        let mut texts: Vec<_> = self
            .inferred
            .iter()
            .map(|axiom| syntax::manchester::write(axiom, &self.terms, &naming))
            .collect();
        texts.sort_unstable();
        texts
    }

    pub fn write(&self, format: Format) -> Result<String, WriteError> {
        let Ontology {
            model,
            signature,
            pool,
            ..
        } = self.ontology;
        let mut axioms: Vec<_> = self.kept.iter().map(|&id| model.annotated(id)).collect();
        axioms.extend(self.declarations.iter().map(|axiom| (axiom, &[][..])));
        axioms.extend(self.inferred.iter().map(|axiom| (axiom, &self.mark[..])));
        pool.install(|| syntax::write(format, &self.header, &axioms, signature, &self.terms))
    }
}

/// Several given files become one, under the name of the first.
fn header(documents: &[Document]) -> Document {
    let mut given = documents.iter().filter(|document| !document.is_imported);
    let mut header = given.next().cloned().unwrap_or_default();
    for other in given {
        let names = [other.iri, other.version];
        header
            .imports
            .retain(|import| !names.contains(&Some(import.iri)));
        let is_outside = |import: &&crate::model::Import| {
            let mut given = documents.iter().filter(|document| !document.is_imported);
            !given.any(|document| [document.iri, document.version].contains(&Some(import.iri)))
        };
        header
            .imports
            .extend(other.imports.iter().filter(is_outside));
        header.annotations.extend(other.annotations.iter().cloned());
        header.prefixes.splice(..0, other.prefixes.iter().cloned());
    }
    header
}
