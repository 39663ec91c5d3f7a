//! All that is inferred about one class, individual or property.

use super::disjoint;
use super::place::{Place, names, reach};
use crate::model::{
    Axiom, Characteristic, Class, ClassExpr, DataProperty, Entity, EntityKind, ExprId, Iri,
    Literal, ObjectProperty, PropertyExpr, RangeId, Terms,
};
use crate::normalize::Request;
use crate::reasoner::{Error, Group, InputError, Reasoner};

const CHARACTERISTICS: [Characteristic; 7] = [
    Characteristic::Functional,
    Characteristic::InverseFunctional,
    Characteristic::Reflexive,
    Characteristic::Irreflexive,
    Characteristic::Symmetric,
    Characteristic::Asymmetric,
    Characteristic::Transitive,
];

/// What a list of names is to the entity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Equivalents,
    Parents,
    /// Those that are not parents.
    Ancestors,
    Children,
    /// The most general ones.
    Disjoint,
    Instances,
    /// The most specific ones.
    Types,
    OtherTypes,
    SameAs,
    Inverses,
    /// The most specific named ones.
    Domains,
    Ranges,
}

/// Every list is sorted by IRI.
#[derive(Debug)]
pub struct Portrait {
    pub entity: Entity,
    /// An unsatisfiable name is in every relation or in none, so nothing more is said of it.
    pub is_satisfiable: bool,
    pub lists: Vec<(Topic, Vec<Iri>)>,
    /// Whether each holds, or `None` where OWL 2 DL does not allow the question.
    pub characteristics: Vec<(Characteristic, Option<bool>)>,
    pub object_values: Vec<(Iri, Iri)>,
    pub data_values: Vec<(Iri, Literal)>,
}

/// One portrait for each role that the name has.
pub fn about(reasoner: &Reasoner, typed: &str) -> Result<Vec<Portrait>, Error> {
    let fault = |message| Error::Question(InputError::new(message));
    let mut entities = reasoner.ontology.names().entities(typed).map_err(fault)?;
    entities.retain(|entity| entity.kind != EntityKind::Datatype);
    if entities.is_empty() {
        let message = format!("{typed} is a datatype, not a class, an individual or a property");
        return Err(fault(message));
    }
    let mut terms = reasoner.ontology.model.terms.clone();
    (entities.into_iter())
        .map(|entity| Portrait::of(reasoner, &mut terms, entity))
        .collect()
}

impl Portrait {
    fn of(reasoner: &Reasoner, terms: &mut Terms, entity: Entity) -> Result<Self, Error> {
        let mut portrait = Self {
            entity,
            is_satisfiable: true,
            lists: Vec::new(),
            characteristics: Vec::new(),
            object_values: Vec::new(),
            data_values: Vec::new(),
        };
        match entity.kind {
            EntityKind::Individual => {
                portrait.types(reasoner)?;
                portrait.values(reasoner, terms)
            }
            EntityKind::ObjectProperty => portrait.object_property(reasoner, terms),
            EntityKind::DataProperty => portrait.data_property(reasoner, terms),
            _ => portrait.class(reasoner, terms),
        }?;
        for (_, list) in &mut portrait.lists {
            list.sort_unstable_by_key(|&iri| &terms[iri]);
        }
        Ok(portrait)
    }

    /// Whether there is more to say.
    fn stands_at(&mut self, place: Place) -> bool {
        self.is_satisfiable = place.is_satisfiable;
        if place.is_satisfiable {
            let further = without(place.ancestors, &place.parents);
            let others = without(place.equivalents, &[self.entity.iri]);
            self.lists.extend([
                (Topic::Equivalents, others),
                (Topic::Parents, place.parents),
                (Topic::Ancestors, further),
                (Topic::Children, place.children),
            ]);
        }
        self.is_satisfiable
    }

    fn class(&mut self, reasoner: &Reasoner, terms: &mut Terms) -> Result<(), Error> {
        let name = self.entity.iri;
        if self.stands_at(Place::of(reasoner.classify()?, name)) {
            let class = terms.class(Class(name));
            let disjoint = disjoint::most_general(reasoner, terms, name)?;
            let instances = reasoner.members(terms, class, &[])?;
            (self.lists).extend([(Topic::Disjoint, disjoint), (Topic::Instances, instances)]);
        }
        Ok(())
    }

    fn types(&mut self, reasoner: &Reasoner) -> Result<(), Error> {
        let name = self.entity.iri;
        let text = &reasoner.ontology.model.terms[name];
        if let Some(individual) = reasoner.realize()?.individual(text) {
            let above = reach(individual.types().flat_map(Group::parents), Group::parents);
            self.lists.extend([
                (Topic::Types, names(individual.types())),
                (Topic::OtherTypes, names(above)),
                (Topic::SameAs, without(individual.names().to_vec(), &[name])),
            ]);
        }
        Ok(())
    }

    fn values(&mut self, reasoner: &Reasoner, terms: &Terms) -> Result<(), Error> {
        let (name, signature) = (self.entity.iri, &reasoner.ontology.signature);
        let object = signature
            .iris(EntityKind::ObjectProperty)
            .map(ObjectProperty);
        let data = signature.iris(EntityKind::DataProperty).map(DataProperty);
        let request = Request {
            object_properties: object.filter(|&r| r != ObjectProperty::TOP).collect(),
            data_properties: data.filter(|&p| p != DataProperty::TOP).collect(),
            ..Request::default()
        };
        let found = reasoner.ask_if_consistent(terms, signature, |e| e.retrieve(&request))?;
        let found = found.ok_or(Error::Inconsistent)?;
        for (property, pairs) in request.object_properties.iter().zip(found.pairs) {
            let own = pairs.into_iter().filter(|pair| pair.0 == name);
            (self.object_values).extend(own.map(|(_, other)| (property.0, other)));
        }
        for (property, values) in request.data_properties.iter().zip(found.values) {
            let own = values.into_iter().filter(|pair| pair.0 == name);
            (self.data_values).extend(own.map(|(_, value)| (property.0, value)));
        }
        (self.object_values).sort_unstable_by_key(|&(r, other)| (&terms[r], &terms[other]));
        self.data_values.sort_by_cached_key(|(property, value)| {
            let written = (value.lexical.clone(), value.language.clone());
            (&terms[*property], written, &terms[value.datatype.0])
        });
        Ok(())
    }

    fn object_property(&mut self, reasoner: &Reasoner, terms: &mut Terms) -> Result<(), Error> {
        let hierarchy = reasoner.classify_object_properties()?;
        if !self.stands_at(Place::of(hierarchy, self.entity.iri)) {
            return Ok(());
        }
        let own = PropertyExpr::from(ObjectProperty(self.entity.iri));
        let groups: Vec<_> = hierarchy.groups().collect();
        let inversions = groups.iter().map(|group| {
            Axiom::InverseObjectProperties(own, ObjectProperty(group.iris()[0]).into())
        });
        let characteristics = CHARACTERISTICS.map(|which| Axiom::Characteristic(which, own));
        let questions = characteristics.into_iter().chain(inversions).collect();
        let mut verdicts = admissible_verdicts(reasoner, terms, questions)?.into_iter();
        self.characteristics = CHARACTERISTICS.into_iter().zip(&mut verdicts).collect();
        let inverses = (groups.into_iter().zip(verdicts)).filter(|found| found.1 == Some(true));
        (self.lists).push((Topic::Inverses, names(inverses.map(|found| found.0))));
        for (topic, property) in [(Topic::Domains, own), (Topic::Ranges, own.inverse())] {
            let subjects = ClassExpr::Some(property, ExprId::THING);
            (self.lists).push((topic, tightest(reasoner, terms, subjects)?));
        }
        Ok(())
    }

    fn data_property(&mut self, reasoner: &Reasoner, terms: &mut Terms) -> Result<(), Error> {
        let own = DataProperty(self.entity.iri);
        let place = Place::of(reasoner.classify_data_properties()?, own.0);
        // OWL 2 DL allows the top data property only above others.
        if self.stands_at(place) && own != DataProperty::TOP {
            let question = vec![Axiom::FunctionalDataProperty(own)];
            let verdicts = admissible_verdicts(reasoner, terms, question)?;
            self.characteristics = [Characteristic::Functional]
                .into_iter()
                .zip(verdicts)
                .collect();
            let subjects = ClassExpr::DataSome(own, RangeId::LITERAL);
            (self.lists).push((Topic::Domains, tightest(reasoner, terms, subjects)?));
        }
        Ok(())
    }
}

fn without(mut names: Vec<Iri>, unwanted: &[Iri]) -> Vec<Iri> {
    names.retain(|name| !unwanted.contains(name));
    names
}

/// The most specific named classes that include the expression.
fn tightest(reasoner: &Reasoner, terms: &mut Terms, class: ClassExpr) -> Result<Vec<Iri>, Error> {
    let class = terms.expression(class);
    let place = reasoner.place(terms, class)?;
    Ok(if place.equivalents.is_empty() {
        place.parents
    } else {
        place.equivalents
    })
}

/// `None` for a question that cannot be put to the engines.
fn admissible_verdicts(
    reasoner: &Reasoner,
    terms: &Terms,
    mut questions: Vec<Axiom>,
) -> Result<Vec<Option<bool>>, Error> {
    let ontology = reasoner.ontology;
    let mut is_admissible = vec![true; questions.len()];
    for (index, _) in (ontology.admission).objections(&ontology.model, terms, &questions) {
        is_admissible[index] = false;
    }
    let mut admissions = is_admissible.iter();
    questions.retain(|_| admissions.next() == Some(&true));
    let mut verdicts = reasoner.verdicts(terms, &questions)?.into_iter();
    let verdict = |is_admissible| if is_admissible { verdicts.next() } else { None };
    Ok(is_admissible.into_iter().map(verdict).collect())
}
