//! The entailed triples that a query needs.

use rustc_hash::FxHashMap;

use super::graph::Graph;
use super::needs::{
    ANNOTATION_PROPERTY, DECLARATIONS, EQUIVALENT_CLASS, EQUIVALENT_PROPERTY, Needs, ONTOLOGY,
    SAME_AS, SUB_CLASS_OF, SUB_PROPERTY_OF, Word,
};
use crate::model::vocabulary::{self, RDF};
use crate::model::{
    AnnotationAxiom, AnnotationHierarchy, AnnotationSubject, AnnotationValue, Axiom, Class,
    DataProperty, EntityKind, Iri, ObjectProperty,
};
use crate::normalize::Request;
use crate::reasoner::{Error, Group, Hierarchy, Ontology, Reasoner};

const TYPE: Word = (RDF, "type");

/// Fails for an inconsistent ontology, whatever is needed.
pub fn graph(reasoner: &Reasoner, needs: &Needs) -> Result<Graph, Error> {
    let ontology = reasoner.ontology;
    let mut graph = Graph::new(ontology.model.terms.clone());
    if needs.all_types {
        let is_a = graph.word(TYPE);
        for individual in reasoner.realize()?.individuals() {
            for &class in Group::upwards(individual.types())
                .into_iter()
                .flat_map(Group::iris)
            {
                graph.link(individual.name(), is_a, class);
            }
        }
    }
    assertions(reasoner, needs, &mut graph)?;
    for &relation in &needs.relations {
        let hierarchies = match relation {
            SUB_CLASS_OF | EQUIVALENT_CLASS => vec![reasoner.classify()?],
            SUB_PROPERTY_OF | EQUIVALENT_PROPERTY => vec![
                reasoner.classify_object_properties()?,
                reasoner.classify_data_properties()?,
            ],
            _ => Vec::new(),
        };
        for hierarchy in hierarchies {
            links(hierarchy, relation, &mut graph);
        }
    }
    if !reasoner.is_consistent()? {
        return Err(Error::Inconsistent);
    }
    if needs.declarations {
        declarations(ontology, &mut graph);
    }
    annotations(ontology, needs, &mut graph);
    Ok(graph)
}

fn assertions(reasoner: &Reasoner, needs: &Needs, graph: &mut Graph) -> Result<(), Error> {
    let signature = &reasoner.ontology.signature;
    let properties =
        |kind| (needs.properties.iter().copied()).filter(move |&iri| signature.contains(kind, iri));
    let classes: &[Iri] = if needs.all_types { &[] } else { &needs.classes };
    let request = Request {
        classes: (classes.iter())
            .map(|&class| graph.terms().class(Class(class)))
            .collect(),
        object_properties: properties(EntityKind::ObjectProperty)
            .map(ObjectProperty)
            .collect(),
        data_properties: properties(EntityKind::DataProperty)
            .map(DataProperty)
            .collect(),
        same: needs.relations.contains(&SAME_AS),
    };
    let has_properties = request.object_properties.len() + request.data_properties.len() > 0;
    if classes.is_empty() && !has_properties && !request.same {
        return Ok(());
    }
    let found = reasoner
        .ask_if_consistent(graph.terms(), signature, |engine| engine.retrieve(&request))?
        .ok_or(Error::Inconsistent)?;

    let (is_a, same_as) = (graph.word(TYPE), graph.word(SAME_AS));
    for (&class, instances) in classes.iter().zip(found.instances) {
        for instance in instances {
            graph.link(instance, is_a, class);
        }
    }
    for (property, pairs) in request.object_properties.iter().zip(found.pairs) {
        for (a, b) in pairs {
            graph.link(a, property.0, b);
        }
    }
    for (property, values) in request.data_properties.iter().zip(found.values) {
        for (a, value) in values {
            let value = graph.terms().literal(value);
            graph.value(a, property.0, value);
        }
    }
    let mut sets: FxHashMap<Iri, Vec<Iri>> = FxHashMap::default();
    for (name, element) in found.same {
        sets.entry(element).or_default().push(name);
    }
    for names in sets.values() {
        graph.link_all(names, same_as, names);
    }
    Ok(())
}

fn links(hierarchy: &Hierarchy, relation: Word, graph: &mut Graph) {
    let predicate = graph.word(relation);
    let mut bottom = hierarchy.unsatisfiable_iris().to_vec();
    bottom.push(hierarchy.kind().top_and_bottom()[1]);
    graph.link_all(&bottom, predicate, &bottom);
    for group in hierarchy.groups() {
        if matches!(relation, EQUIVALENT_CLASS | EQUIVALENT_PROPERTY) {
            graph.link_all(group.iris(), predicate, group.iris());
            continue;
        }
        graph.link_all(&bottom, predicate, group.iris());
        for above in Group::upwards([group]) {
            graph.link_all(group.iris(), predicate, above.iris());
        }
    }
}

/// Of the ontology's own names, whether it states them or not.
fn declarations(ontology: &Ontology, graph: &mut Graph) {
    let (model, is_a) = (&ontology.model, graph.word(TYPE));
    for (kind, word) in DECLARATIONS {
        let class = graph.word(word);
        for name in ontology.signature.iris(kind) {
            if !vocabulary::is_reserved(&model.terms[name]) {
                graph.link(name, is_a, class);
            }
        }
    }
    let class = graph.word(ONTOLOGY);
    for name in model.documents.iter().filter_map(|document| document.iri) {
        graph.link(name, is_a, class);
    }
}

/// The asserted ones, under their own property and each that is stated to be above it.
fn annotations(ontology: &Ontology, needs: &Needs, graph: &mut Graph) {
    let model = &ontology.model;
    let hierarchy = AnnotationHierarchy::of(model);
    let mut asserted = Vec::new();
    for statement in &model.statements {
        if let Axiom::Annotation(AnnotationAxiom::Assertion(p, AnnotationSubject::Iri(s), value)) =
            statement.axiom
        {
            asserted.push((s, p.0, value));
        }
    }
    for document in &model.documents {
        let own = document.annotations.iter();
        asserted.extend(own.filter_map(|a| Some((document.iri?, a.property.0, a.value))));
    }
    let mut needed: FxHashMap<Iri, Vec<Iri>> = FxHashMap::default();
    for (subject, property, value) in asserted {
        let properties = needed.entry(property).or_insert_with(|| {
            let all = hierarchy.upwards(property).into_iter();
            all.filter(|iri| needs.properties.contains(iri)).collect()
        });
        for &property in &*properties {
            match value {
                AnnotationValue::Iri(object) => graph.link(subject, property, object),
                AnnotationValue::Literal(literal) => graph.value(subject, property, literal),
                AnnotationValue::Anonymous(_) => {}
            }
        }
    }
    let [is_a, below, kind] = [TYPE, SUB_PROPERTY_OF, ANNOTATION_PROPERTY].map(|w| graph.word(w));
    let declared = ontology.signature.iris(EntityKind::AnnotationProperty);
    for property in hierarchy.properties().chain(declared) {
        if needs.relations.contains(&SUB_PROPERTY_OF) {
            graph.link_all(&[property], below, &hierarchy.upwards(property));
        }
        if needs.declarations && !vocabulary::is_reserved(&model.terms[property]) {
            graph.link(property, is_a, kind);
        }
    }
}
