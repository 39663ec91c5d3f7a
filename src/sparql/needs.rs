//! What must be computed for the patterns of a query, and where that falls short of them.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::patterns::Patterns;
use crate::model::vocabulary::{self, OWL, RDFS, STANDARD_PREFIXES};
use crate::model::{
    AnnotationAxiom, AnnotationHierarchy, AnnotationSubject, AnnotationValue, Axiom, Entity,
    EntityKind, Individual, Iri, Retain,
};
use crate::reasoner::Ontology;

/// A term of the built-in vocabulary, as its namespace and its local name.
pub type Word = (&'static str, &'static str);

pub const SUB_CLASS_OF: Word = (RDFS, "subClassOf");
pub const EQUIVALENT_CLASS: Word = (OWL, "equivalentClass");
pub const SUB_PROPERTY_OF: Word = (RDFS, "subPropertyOf");
pub const EQUIVALENT_PROPERTY: Word = (OWL, "equivalentProperty");
pub const SAME_AS: Word = (OWL, "sameAs");
pub const ANNOTATION_PROPERTY: Word = (OWL, "AnnotationProperty");
pub const ONTOLOGY: Word = (OWL, "Ontology");
const RELATIONS: [Word; 5] = [
    SUB_CLASS_OF,
    EQUIVALENT_CLASS,
    SUB_PROPERTY_OF,
    EQUIVALENT_PROPERTY,
    SAME_AS,
];

/// The types that every name of a kind has.
pub const DECLARATIONS: [(EntityKind, Word); 7] = [
    (EntityKind::Class, (OWL, "Class")),
    (EntityKind::ObjectProperty, (OWL, "ObjectProperty")),
    (EntityKind::DataProperty, (OWL, "DatatypeProperty")),
    (EntityKind::AnnotationProperty, ANNOTATION_PROPERTY),
    (EntityKind::Datatype, (RDFS, "Datatype")),
    (EntityKind::Individual, (OWL, "NamedIndividual")),
    (EntityKind::Individual, (OWL, "Thing")),
];

const BUILT_IN_ANNOTATIONS: [Word; 9] = [
    (RDFS, "label"),
    (RDFS, "comment"),
    (RDFS, "seeAlso"),
    (RDFS, "isDefinedBy"),
    (OWL, "deprecated"),
    (OWL, "versionInfo"),
    (OWL, "priorVersion"),
    (OWL, "backwardCompatibleWith"),
    (OWL, "incompatibleWith"),
];

#[derive(Debug, Default)]
pub struct Needs {
    /// Their instances are needed.
    pub classes: Vec<Iri>,
    pub all_types: bool,
    pub declarations: bool,
    pub relations: BTreeSet<Word>,
    /// Of any kind.
    pub properties: BTreeSet<Iri>,
    pub warnings: Vec<String>,
}

impl Needs {
    pub fn of(patterns: &Patterns, ontology: &Ontology) -> Self {
        let terms = &ontology.model.terms;
        let all_types = patterns.any_class || patterns.any_predicate;
        let mut needs = Self {
            all_types,
            declarations: all_types || patterns.any_node,
            ..Self::default()
        };
        for class in &patterns.classes {
            needs.class(class, ontology);
        }
        for predicate in &patterns.predicates {
            needs.predicate(predicate, ontology);
        }
        for node in &patterns.nodes {
            if terms.find_iri(node).is_none() && !vocabulary::is_reserved(node) {
                needs.lacks(node, "name");
            }
        }
        if patterns.any_predicate {
            needs.relations.extend(RELATIONS);
            let all = (0..terms.iri_count()).map(Iri::new);
            needs.properties.extend(all.filter(|&iri| !is_top(iri)));
            needs.warnings.push(
                "an open predicate matches types, values, hierarchies, owl:sameAs and \
                 annotations, but no other axioms"
                    .into(),
            );
        }
        let mut statements = ontology.model.statements.iter();
        if statements.any(|statement| needs.misses(&statement.axiom, ontology)) {
            needs.warnings.push(
                "the ontology has blank nodes that the query could match, but variables bind to \
                 named things only"
                    .into(),
            );
        }
        needs
    }

    fn class(&mut self, text: &str, ontology: &Ontology) {
        let mut declarations = DECLARATIONS.iter().map(|&(_, word)| word).chain([ONTOLOGY]);
        let found = ontology.model.terms.find_iri(text);
        if declarations.any(|word| is(text, word)) {
            self.declarations = true;
        } else if found != Some(vocabulary::OWL_NOTHING) {
            let class = found.filter(|&iri| ontology.signature.contains(EntityKind::Class, iri));
            self.classes.extend(class);
            if vocabulary::is_reserved(text) {
                self.is_incomplete(text);
            } else if class.is_none() {
                self.lacks(text, "class");
            }
        }
    }

    fn predicate(&mut self, text: &str, ontology: &Ontology) {
        if let Some(&relation) = RELATIONS.iter().find(|&&word| is(text, word)) {
            self.relations.insert(relation);
            return;
        }
        let found = ontology.model.terms.find_iri(text);
        let property = found.filter(|&iri| !is_top(iri));
        self.properties.extend(property);
        if vocabulary::is_reserved(text) {
            if !BUILT_IN_ANNOTATIONS.iter().any(|&word| is(text, word)) {
                self.is_incomplete(text);
            }
        } else if !property.is_some_and(|iri| is_property(iri, ontology)) {
            self.lacks(text, "property");
        }
    }

    /// Whether the axiom gives a needed triple that has a blank node.
    fn misses(&self, axiom: &Axiom, ontology: &Ontology) -> bool {
        use Individual::Anonymous;
        let property = match *axiom {
            Axiom::ClassAssertion(class, Anonymous(_)) => {
                let class = ontology.model.terms.as_class(class);
                return self.all_types || class.is_some_and(|c| self.classes.contains(&c.0));
            }
            Axiom::ObjectPropertyAssertion(r, Anonymous(_), _)
            | Axiom::ObjectPropertyAssertion(r, _, Anonymous(_)) => r.property.0,
            Axiom::DataPropertyAssertion(p, Anonymous(_), _) => p.0,
            Axiom::Annotation(
                AnnotationAxiom::Assertion(p, AnnotationSubject::Anonymous(_), _)
                | AnnotationAxiom::Assertion(p, _, AnnotationValue::Anonymous(_)),
            ) => p.0,
            _ => return false,
        };
        self.properties.contains(&property)
    }

    fn lacks(&mut self, iri: &str, noun: &str) {
        (self.warnings).push(format!("the ontology has no {noun} <{iri}>"));
    }

    fn is_incomplete(&mut self, iri: &str) {
        let short = STANDARD_PREFIXES
            .iter()
            .find_map(|(name, namespace)| Some(format!("{name}:{}", iri.strip_prefix(namespace)?)));
        self.warnings.push(format!(
            "patterns with {} are not reasoned about, so answers may be missing; \
             `owlr entails` can test any axiom",
            short.as_deref().unwrap_or(iri)
        ));
    }
}

fn is(iri: &str, (namespace, local): Word) -> bool {
    iri.strip_prefix(namespace) == Some(local)
}

fn is_top(iri: Iri) -> bool {
    iri == vocabulary::OWL_TOP_OBJECT_PROPERTY || iri == vocabulary::OWL_TOP_DATA_PROPERTY
}

fn is_property(iri: Iri, ontology: &Ontology) -> bool {
    use EntityKind::{AnnotationProperty, DataProperty, ObjectProperty};
    let mut kinds = [ObjectProperty, DataProperty, AnnotationProperty].into_iter();
    kinds.any(|kind| ontology.signature.contains(kind, iri))
        || (AnnotationHierarchy::of(&ontology.model).properties()).any(|other| other == iri)
}

/// A triple is sure not to have been dropped as an annotation only if its property is declared to
/// be of another kind. Even `rdfs:label` may have lost its sub-properties, and an unknown name
/// may stand in an annotation.
pub fn lacks_annotations(patterns: &Patterns, ontology: &Ontology) -> bool {
    let (model, signature) = (&ontology.model, &ontology.signature);
    if model.retain == Retain::Everything {
        return false;
    }
    let mut kept = FxHashSet::default();
    for statement in &model.statements {
        if let Axiom::Declaration(Entity { kind, iri }) = statement.axiom
            && matches!(kind, EntityKind::ObjectProperty | EntityKind::DataProperty)
            && !signature.contains(EntityKind::AnnotationProperty, iri)
        {
            kept.insert(iri);
        }
    }
    let is_whole = |text: &String| {
        let found = model.terms.find_iri(text);
        found.is_some_and(|iri| kept.contains(&iri))
            || [SUB_CLASS_OF, EQUIVALENT_CLASS, SAME_AS]
                .into_iter()
                .any(|word| is(text, word))
    };
    let is_known =
        |text: &String| model.terms.find_iri(text).is_some() || vocabulary::is_reserved(text);
    patterns.any_predicate
        || patterns.any_class
        || (patterns.classes.iter()).any(|class| is(class, ANNOTATION_PROPERTY))
        || !patterns.predicates.iter().all(is_whole)
        || !patterns.nodes.iter().all(is_known)
}
