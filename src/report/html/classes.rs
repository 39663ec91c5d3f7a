//! What the page knows of each class. Classes, axioms and individuals go by their positions.

use std::borrow::Cow;
use std::ops::Not;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::Inferences;
use crate::explain::Diagnosis;
use crate::model::vocabulary::{OWL_DEPRECATED, OWL_NOTHING, OWL_THING};
use crate::model::{
    AnnotationAxiom, AnnotationSubject, AnnotationValue, Axiom, EntityKind, ExprId, Iri, Model,
    Part, Terms,
};
use crate::reasoner::{Group, Individual, Ontology};
use crate::report::asserted::{Asserted, for_each_class_link};
use crate::report::names::distinct_names;
use crate::syntax::manchester;
use crate::syntax::names::short_name;

#[derive(Serialize)]
pub struct Classes<'a> {
    /// `owl:Thing`, and then the others by name, the deprecated ones last.
    classes: Vec<Class<'a>>,
    /// The text, the document and the line.
    axioms: Vec<(String, usize, u32)>,
    individuals: Vec<String>,
    #[serde(skip)]
    positions: FxHashMap<Iri, usize>,
}

/// Of equivalent classes, one leads. Only it has inferred parents and instances.
#[derive(Default, Serialize)]
struct Class<'a> {
    name: Cow<'a, str>,
    id: Cow<'a, str>,
    iri: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    leader: Option<usize>,
    #[serde(skip_serializing_if = "Not::not")]
    unsatisfiable: bool,
    #[serde(skip_serializing_if = "Not::not")]
    deprecated: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    asserted: Vec<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    inferred: Vec<usize>,
    /// The inferred parents that no axiom states.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    fresh: Vec<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    axioms: Vec<usize>,
    /// The other axioms that name it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    uses: Vec<usize>,
    /// The direct ones, each with whether no axiom states it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    instances: Vec<(usize, bool)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    causes: Vec<usize>,
}

impl<'a> Classes<'a> {
    pub fn new(ontology: &'a Ontology, inferred: Option<Inferences>, faults: &Diagnosis) -> Self {
        let terms = &ontology.model.terms;
        let named = ontology.signature.iris(EntityKind::Class);
        let iris = named.filter(|&iri| iri != OWL_NOTHING).chain([OWL_THING]);
        let distinct = distinct_names(ontology, iris);
        let mut names: Vec<_> = distinct.iris().map(|iri| (iri, distinct.of(iri))).collect();
        let deprecated = deprecated(&ontology.model);
        names.sort_by_cached_key(|&(iri, ref name)| {
            let is_last = deprecated.contains(&iri);
            (iri != OWL_THING, is_last, name.to_lowercase(), &terms[iri])
        });
        let class = |(iri, name): (Iri, _)| Class {
            name,
            id: short_name(&terms[iri]),
            iri: &terms[iri],
            deprecated: deprecated.contains(&iri),
            ..Class::default()
        };
        let mut all = Self {
            positions: names.iter().map(|name| name.0).zip(0..).collect(),
            classes: names.into_iter().map(class).collect(),
            axioms: Vec::new(),
            individuals: Vec::new(),
        };
        all.add_axioms(ontology);
        if let Some(inferred) = inferred {
            let asserted = Asserted::new(&ontology.model, inferred.classes);
            all.add_links(inferred, &asserted);
            all.add_instances(ontology, inferred, &asserted);
        }
        for (index, cause) in faults.causes().iter().enumerate() {
            let broken = cause.roots().iter().chain(cause.derived());
            for entity in broken.filter(|entity| entity.is_class()) {
                if let Some(class) = terms.find_iri(entity.iri()).and_then(|iri| all.get(iri)) {
                    class.causes.push(index);
                }
            }
        }
        all
    }

    fn get(&mut self, iri: Iri) -> Option<&mut Class<'a>> {
        self.classes.get_mut(*self.positions.get(&iri)?)
    }

    fn leader(&self, group: Group<'_>) -> usize {
        self.positions[&group.iris()[0]]
    }

    fn add_axioms(&mut self, ontology: &Ontology) {
        let (terms, names) = (&ontology.model.terms, ontology.names());
        let statements = ontology.model.statements.iter();
        for statement in statements.filter(|statement| statement.axiom.is_logical()) {
            let (axiom, place) = (&statement.axiom, statement.place);
            for_each_class_link(terms, axiom, |child, parent| {
                let parent = self.positions.get(&parent).copied();
                if let Some(child) = self.get(child) {
                    child.asserted.extend(parent);
                }
            });
            let (classes, subjects) = (classes_in(terms, axiom), subjects(terms, axiom));
            if classes.is_empty() {
                continue;
            }
            let index = self.axioms.len();
            for iri in classes {
                match self.get(iri) {
                    Some(class) if subjects.contains(&iri) => class.axioms.push(index),
                    Some(class) => class.uses.push(index),
                    None => {}
                }
            }
            let text = manchester::write(axiom, terms, &|entity| names.spelling(terms, entity));
            self.axioms.push((text, place.document.index(), place.line));
        }
        for (position, class) in self.classes.iter_mut().enumerate() {
            class.asserted.retain(|&parent| parent != position);
            class.asserted.sort_unstable();
            class.asserted.dedup();
        }
    }

    fn add_links(&mut self, inferred: Inferences, asserted: &Asserted) {
        for group in inferred.classes.groups() {
            let leader = self.leader(group);
            for member in &group.iris()[1..] {
                self.classes[self.positions[member]].leader = Some(leader);
            }
            for parent in group.parents() {
                let (above, class) = (self.leader(parent), &mut self.classes[leader]);
                class.inferred.push(above);
                if !asserted.links(group, parent) {
                    class.fresh.push(above);
                }
            }
        }
        for &iri in inferred.classes.unsatisfiable_iris() {
            if let Some(class) = self.get(iri) {
                class.unsatisfiable = true;
            }
        }
    }

    fn add_instances(&mut self, ontology: &Ontology, inferred: Inferences, asserted: &Asserted) {
        let Some(realization) = inferred.individuals else {
            return;
        };
        let names = distinct_names(ontology, realization.individuals().map(Individual::name));
        for individual in realization.individuals() {
            let same = individual.names();
            if same[0] != individual.name() {
                continue;
            }
            for class in individual.types() {
                let is_new = !same.iter().any(|&name| asserted.types(name, class));
                let (leader, index) = (self.leader(class), self.individuals.len());
                self.classes[leader].instances.push((index, is_new));
            }
            let same: Vec<_> = same.iter().map(|&name| names.of(name)).collect();
            self.individuals.push(same.join(" = "));
        }
    }
}

fn deprecated(model: &Model) -> FxHashSet<Iri> {
    let axioms = model.statements.iter().map(|statement| &statement.axiom);
    let marked = axioms.filter_map(|axiom| match *axiom {
        Axiom::Annotation(AnnotationAxiom::Assertion(
            property,
            AnnotationSubject::Iri(iri),
            AnnotationValue::Literal(value),
        )) if property.0 == OWL_DEPRECATED => {
            matches!(model.terms.written(value).lexical, "true" | "1").then_some(iri)
        }
        _ => None,
    });
    marked.collect()
}

/// The classes that an axiom is about.
fn subjects(terms: &Terms, axiom: &Axiom) -> FxHashSet<Iri> {
    let named = |expression: &ExprId| Some(terms.as_class(*expression)?.0);
    match axiom {
        Axiom::SubClassOf(sub, _) => named(sub).into_iter().collect(),
        Axiom::EquivalentClasses(list) | Axiom::DisjointClasses(list) => {
            list.iter().filter_map(named).collect()
        }
        Axiom::DisjointUnion(whole, _) => FxHashSet::from_iter([whole.0]),
        Axiom::HasKey(key) => named(&key.class).into_iter().collect(),
        _ => FxHashSet::default(),
    }
}

/// Each class that an axiom names, once.
fn classes_in(terms: &Terms, axiom: &Axiom) -> Vec<Iri> {
    let (mut pending, mut seen, mut classes) = (Vec::new(), FxHashSet::default(), Vec::new());
    axiom.for_each_part(&mut |part| pending.push(part));
    while let Some(part) = pending.pop() {
        match part {
            _ if !seen.insert(part) => {}
            Part::Entity(entity) if entity.kind == EntityKind::Class => classes.push(entity.iri),
            _ => terms.for_each_part(part, &mut |part| pending.push(part)),
        }
    }
    classes
}
