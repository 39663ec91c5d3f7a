//! Each kind of inference, as axioms.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Plan;
use crate::model::Individual::Named;
use crate::model::{
    AnnotationAxiom, AnnotationHierarchy, AnnotationProperty, Axiom, Class, DataProperty, Entity,
    EntityKind, Iri, ObjectProperty, Terms,
};
use crate::normalize::Request;
use crate::reasoner::{Error, Group, Hierarchy, Ontology, Reasoner};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generator {
    Links(EntityKind),
    Equivalences(EntityKind),
    Types,
    PropertyValues,
    SameIndividuals,
}

/// Fails for an inconsistent ontology, unless nothing is to be inferred.
pub fn axioms(reasoner: &Reasoner, plan: &Plan, terms: &mut Terms) -> Result<Vec<Axiom>, Error> {
    let hierarchy = |kind| match kind {
        EntityKind::ObjectProperty => reasoner.classify_object_properties(),
        EntityKind::DataProperty => reasoner.classify_data_properties(),
        _ => reasoner.classify(),
    };
    let mut axioms = Vec::new();
    if plan.generators.contains(&Generator::Types) {
        for individual in reasoner.realize()?.individuals() {
            let classes = Group::upwards(individual.types())
                .into_iter()
                .flat_map(Group::iris);
            let own = classes.filter(|&&iri| Class(iri) != Class::THING);
            axioms.extend(own.map(|&iri| {
                Axiom::ClassAssertion(terms.class(Class(iri)), Named(individual.name()))
            }));
        }
    }
    for &generator in &plan.generators {
        match generator {
            Generator::Links(kind) => {
                axioms.extend(links(hierarchy(kind)?, plan.includes_indirect, terms))
            }
            Generator::Equivalences(kind) => axioms.extend(equivalences(hierarchy(kind)?, terms)),
            Generator::Types | Generator::PropertyValues | Generator::SameIndividuals => {}
        }
    }
    let wants = |generator| plan.generators.contains(&generator);
    if wants(Generator::PropertyValues) {
        axioms.extend(inherited_triples(reasoner.ontology));
    }
    if wants(Generator::PropertyValues) || wants(Generator::SameIndividuals) {
        axioms.extend(assertions(
            reasoner,
            wants(Generator::PropertyValues),
            wants(Generator::SameIndividuals),
            terms,
        )?);
    }
    Ok(axioms)
}

/// An RDFS property that has nothing but a super-property is read as an undeclared annotation
/// property. Its triples still hold of the properties above it.
fn inherited_triples(ontology: &Ontology) -> Vec<Axiom> {
    let hierarchy = AnnotationHierarchy::of(&ontology.model);
    let axioms = ontology.model.statements.iter().map(|s| &s.axiom);
    let mut known: FxHashSet<_> = axioms
        .clone()
        .filter(|a| !a.is_logical())
        .cloned()
        .collect();
    let mut found = Vec::new();
    for axiom in axioms {
        if let Axiom::Annotation(AnnotationAxiom::Assertion(property, subject, value)) = *axiom
            && !known.contains(&Axiom::Declaration(Entity {
                kind: EntityKind::AnnotationProperty,
                iri: property.0,
            }))
        {
            let above = hierarchy
                .upwards(property.0)
                .into_iter()
                .map(AnnotationProperty);
            let triples =
                above.map(|p| Axiom::Annotation(AnnotationAxiom::Assertion(p, subject, value)));
            found.extend(triples.filter(|triple| known.insert(triple.clone())));
        }
    }
    found
}

/// That a name is under the top goes without saying. An unsatisfiable one is put under the bottom.
pub fn links(hierarchy: &Hierarchy, includes_indirect: bool, terms: &mut Terms) -> Vec<Axiom> {
    let [top, bottom] = hierarchy.kind().top_and_bottom();
    let mut link = |sub, sup| match hierarchy.kind() {
        EntityKind::ObjectProperty => {
            Axiom::SubObjectPropertyOf(ObjectProperty(sub).into(), ObjectProperty(sup).into())
        }
        EntityKind::DataProperty => Axiom::SubDataPropertyOf(DataProperty(sub), DataProperty(sup)),
        _ => Axiom::SubClassOf(terms.class(Class(sub)), terms.class(Class(sup))),
    };
    let mut axioms: Vec<_> = hierarchy
        .unsatisfiable_iris()
        .iter()
        .map(|&iri| link(iri, bottom))
        .collect();
    for group in hierarchy.groups() {
        let above = if includes_indirect {
            Group::upwards(group.parents())
        } else {
            group.parents().collect()
        };
        for &sup in above
            .into_iter()
            .flat_map(Group::iris)
            .filter(|&&sup| sup != top)
        {
            axioms.extend(group.iris().iter().map(|&sub| link(sub, sup)));
        }
    }
    axioms
}

/// Each member of a set with its representative, which every syntax can say as it is.
pub fn equivalences(hierarchy: &Hierarchy, terms: &mut Terms) -> Vec<Axiom> {
    let pairs = hierarchy.groups().flat_map(|group| {
        let members = group.iris();
        members
            .iter()
            .skip(1)
            .map(move |&other| [members[0], other])
    });
    let axioms = pairs.map(|pair| match hierarchy.kind() {
        EntityKind::ObjectProperty => {
            Axiom::EquivalentObjectProperties(sorted(pair.map(|iri| ObjectProperty(iri).into())))
        }
        EntityKind::DataProperty => Axiom::EquivalentDataProperties(sorted(pair.map(DataProperty))),
        _ => Axiom::EquivalentClasses(sorted(pair.map(|iri| terms.class(Class(iri))))),
    });
    axioms.collect()
}

fn sorted<T: Ord>(mut pair: [T; 2]) -> Box<[T]> {
    pair.sort_unstable();
    pair.into()
}

/// What a stated axiom says, in the form in which it would be inferred.
pub fn pairwise(axiom: &Axiom) -> Vec<Axiom> {
    /// In a longer list only the pairs with the first member count as stated.
    const LONGEST: usize = 64;
    fn split<T: Copy + Ord>(list: &[T], make: fn(Box<[T]>) -> Axiom) -> Vec<Axiom> {
        let firsts = if list.len() > LONGEST { 1 } else { list.len() };
        let pairs =
            (0..firsts).flat_map(|i| list[i + 1..].iter().map(move |&other| [list[i], other]));
        pairs.map(|pair| make(sorted(pair))).collect()
    }
    match axiom {
        Axiom::EquivalentClasses(list) => split(list, Axiom::EquivalentClasses),
        Axiom::EquivalentObjectProperties(list) => split(list, Axiom::EquivalentObjectProperties),
        Axiom::EquivalentDataProperties(list) => split(list, Axiom::EquivalentDataProperties),
        Axiom::SameIndividual(list) => split(list, Axiom::SameIndividual),
        other => vec![other.clone()],
    }
}

fn assertions(
    reasoner: &Reasoner,
    values: bool,
    same: bool,
    grown: &mut Terms,
) -> Result<Vec<Axiom>, Error> {
    let (terms, signature) = (&reasoner.ontology.model.terms, &reasoner.ontology.signature);
    let own = |kind: EntityKind| {
        signature
            .iris(kind)
            .filter(move |&iri| values && iri != kind.top_and_bottom()[0])
    };
    let request = Request {
        classes: Vec::new(),
        object_properties: own(EntityKind::ObjectProperty)
            .map(ObjectProperty)
            .collect(),
        data_properties: own(EntityKind::DataProperty).map(DataProperty).collect(),
        same,
    };
    let found = reasoner.ask_if_consistent(terms, signature, |engine| engine.retrieve(&request))?;
    let found = found.ok_or(Error::Inconsistent)?;
    let mut axioms = Vec::new();
    for (&r, pairs) in request.object_properties.iter().zip(found.pairs) {
        axioms.extend(
            pairs
                .into_iter()
                .map(|(a, b)| Axiom::ObjectPropertyAssertion(r.into(), Named(a), Named(b))),
        );
    }
    for (&p, values) in request.data_properties.iter().zip(found.values) {
        axioms.extend(
            values
                .into_iter()
                .map(|(a, value)| Axiom::DataPropertyAssertion(p, Named(a), grown.literal(value))),
        );
    }
    let mut sets: FxHashMap<Iri, Vec<Iri>> = FxHashMap::default();
    for (name, element) in found.same {
        sets.entry(element).or_default().push(name);
    }
    for mut names in sets.into_values() {
        names.sort_unstable_by_key(|&name| &terms[name]);
        let same = |&other| Axiom::SameIndividual(sorted([Named(names[0]), Named(other)]));
        axioms.extend(names[1..].iter().map(same));
    }
    Ok(axioms)
}
