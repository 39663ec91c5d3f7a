//! The many axioms of OWL 2 as a few kinds of statement about concepts, roles and individuals.

use rustc_hash::FxHashMap;

use super::concept::{Concept, Concepts};
use super::data::DataTerms;
use super::kb::{Abox, Atom, IndividualId};
use super::key::KeyAxiom;
use super::request::Translated;
use super::roles::{Role, RoleAxioms};
use super::safe_rule::RuleAxiom;
use super::tuning::Tuning;
use crate::datatypes::ValueSet;
use crate::model::{
    AnonymousId, Axiom, Bound, Characteristic, Class, ClassExpr, Entity, EntityKind, ExprId,
    Individual, Iri, ObjectProperty, PropertyExpr, Signature, Terms,
};

#[derive(Debug)]
pub struct Theory {
    pub concepts: Concepts,
    pub classes: Vec<Iri>,
    /// The number of atoms in use: the classes, and those that questions made up.
    pub atoms: usize,
    pub roles: RoleAxioms,
    pub properties: Vec<(Entity, Role)>,
    pub inclusions: Vec<(Concept, Concept)>,
    pub equivalences: Vec<(Concept, Concept)>,
    pub disjoint: Vec<Vec<Concept>>,
    pub types: Vec<(IndividualId, Concept)>,
    pub abox: Abox,
    pub keys: Vec<KeyAxiom>,
    pub value_sets: Vec<ValueSet>,
    pub groups: usize,
    pub rules: Vec<RuleAxiom>,
    /// The literals of unknown datatypes, if there are rules.
    pub opaque: Vec<Concept>,
    pub request: Translated,
}

pub struct Translator<'a> {
    pub terms: &'a Terms,
    pub theory: Theory,
    pub data: DataTerms,
    atom_by_iri: Vec<Atom>,
    individual_by_iri: Vec<Option<IndividualId>>,
    anonymous: FxHashMap<AnonymousId, IndividualId>,
    object_roles: FxHashMap<ObjectProperty, Role>,
    translated: Vec<Option<Concept>>,
    enumerate_from: usize,
}

/// The operands of an axiom form a set, but one that is only said to differ from itself does.
pub fn distinct_operands<T: Copy + Ord>(operands: &[T]) -> Vec<T> {
    let mut set = operands.to_vec();
    set.sort_unstable();
    set.dedup();
    if set.len() == 1 && operands.len() > 1 {
        set.push(set[0]);
    }
    set
}

pub fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    (0..items.len()).flat_map(move |i| items[..i].iter().map(move |&first| (first, items[i])))
}

impl<'a> Translator<'a> {
    /// The signature must hold every class that the axioms and questions mention. The first
    /// atoms are set aside for the `proxied` properties.
    pub fn new(
        terms: &'a Terms,
        signature: &Signature,
        axioms: &[&Axiom],
        proxied: &[Iri],
        tuning: Tuning,
    ) -> Self {
        let mut classes = vec![Class::THING.0, Class::NOTHING.0];
        classes.extend(proxied);
        let is_own = |&iri: &Iri| !matches!(Class(iri), Class::THING | Class::NOTHING);
        classes.extend(signature.iris(EntityKind::Class).filter(is_own));
        let mut atom_by_iri = vec![Atom::TOP; terms.iri_count()];
        atom_by_iri[Class::NOTHING.0.index()] = Atom::BOTTOM;
        for (index, iri) in classes.iter().enumerate().skip(2 + proxied.len()) {
            atom_by_iri[iri.index()] = Atom::new(index);
        }
        let mut translator = Self {
            terms,
            theory: Theory {
                concepts: Concepts::new(
                    classes.len(),
                    terms.expression_count().saturating_sub(classes.len()),
                ),
                atoms: classes.len(),
                classes,
                roles: RoleAxioms::default(),
                properties: Vec::new(),
                inclusions: Vec::new(),
                equivalences: Vec::new(),
                disjoint: Vec::new(),
                types: Vec::new(),
                abox: Abox::default(),
                keys: Vec::new(),
                value_sets: Vec::new(),
                groups: 0,
                rules: Vec::new(),
                opaque: Vec::new(),
                request: Translated::default(),
            },
            data: DataTerms::default(),
            atom_by_iri,
            individual_by_iri: vec![None; terms.iri_count()],
            anonymous: FxHashMap::default(),
            object_roles: FxHashMap::default(),
            enumerate_from: tuning.enumerate_from,
            translated: vec![None; terms.expression_count()],
        };
        for axiom in axioms {
            if let Axiom::DatatypeDefinition(datatype, range) = axiom {
                translator.data.definitions.insert(*datatype, *range);
            }
        }
        translator
    }

    pub fn name_individuals(&mut self, signature: &Signature) {
        for iri in signature.iris(EntityKind::Individual) {
            self.individual(Individual::Named(iri));
        }
    }

    pub fn finish(mut self) -> Theory {
        if !self.theory.rules.is_empty() {
            self.theory.opaque = self.data.opaque_literals().collect();
        }
        if !self.theory.request.data_roles.is_empty() {
            self.theory.request.literals = self.data.literals().collect();
        }
        self.theory
    }

    pub fn concepts(&mut self) -> &mut Concepts {
        &mut self.theory.concepts
    }

    pub fn fresh_individual(&mut self, name: Option<Iri>) -> IndividualId {
        self.theory.abox.names.push(name);
        IndividualId::new(self.theory.abox.names.len() - 1)
    }

    pub fn individual(&mut self, individual: Individual) -> IndividualId {
        let (known, name) = match individual {
            Individual::Named(iri) => (self.individual_by_iri[iri.index()], Some(iri)),
            Individual::Anonymous(id) => (self.anonymous.get(&id).copied(), None),
        };
        known.unwrap_or_else(|| {
            let fresh = self.fresh_individual(name);
            match individual {
                Individual::Named(iri) => self.individual_by_iri[iri.index()] = Some(fresh),
                Individual::Anonymous(id) => _ = self.anonymous.insert(id, fresh),
            }
            fresh
        })
    }

    pub fn nominal(&mut self, individual: Individual) -> Concept {
        let individual = self.individual(individual);
        self.concepts().nominal(individual)
    }

    pub fn role(&mut self, expression: PropertyExpr) -> Role {
        let known = self.object_roles.get(&expression.property).copied();
        let role = known.unwrap_or_else(|| self.new_role(expression.property));
        if expression.inverted {
            role.inverse()
        } else {
            role
        }
    }

    pub fn roles(&mut self, expressions: &[PropertyExpr]) -> Vec<Role> {
        expressions
            .iter()
            .map(|&expression| self.role(expression))
            .collect()
    }

    /// The top property relates any two elements by way of a hub that all of them point to.
    fn new_role(&mut self, property: ObjectProperty) -> Role {
        let role = self.theory.roles.fresh();
        self.object_roles.insert(property, role);
        self.name_role(EntityKind::ObjectProperty, property.0, role);
        if property == ObjectProperty::TOP {
            let (spoke, hub) = (self.theory.roles.fresh(), self.fresh_individual(None));
            let hub = self.concepts().nominal(hub);
            let points_to_hub = self.concepts().some(spoke, hub);
            self.always(points_to_hub);
            self.theory.roles.chain(vec![spoke, spoke.inverse()], role);
        } else if property == ObjectProperty::BOTTOM {
            self.range(role, Concept::BOTTOM);
        }
        role
    }

    pub fn name_role(&mut self, kind: EntityKind, iri: Iri, role: Role) {
        self.theory.properties.push((Entity { kind, iri }, role));
    }

    pub fn class(&self, class: Class) -> Concept {
        Concept::class(self.atom_by_iri[class.0.index()])
    }

    pub fn concept(&mut self, id: ExprId) -> Concept {
        if let Some(concept) = self.translated[id.index()] {
            return concept;
        }
        let concept = match &self.terms[id] {
            ClassExpr::Class(class) => self.class(*class),
            ClassExpr::And(parts) => {
                let parts = self.concept_list(parts);
                self.concepts().and(parts)
            }
            ClassExpr::Or(parts) => self.union(parts),
            ClassExpr::Not(inner) => !self.concept(*inner),
            ClassExpr::OneOf(members) => self.enumeration(members),
            &ClassExpr::Some(r, c) => self.object_cardinality(Bound::Min, 1, r, c),
            &ClassExpr::All(r, c) => {
                let (role, filler) = (self.role(r), self.concept(c));
                self.concepts().all(role, filler)
            }
            &ClassExpr::HasValue(r, value) => self.has_value(r, value),
            &ClassExpr::HasSelf(r) => {
                let role = self.role(r);
                self.concepts().has_self(role)
            }
            &ClassExpr::Cardinality(bound, count, r, c) => {
                self.object_cardinality(bound, count, r, c)
            }
            &ClassExpr::DataSome(p, range) => self.data_some(p, range),
            &ClassExpr::DataAll(p, range) => self.data_all(p, range),
            &ClassExpr::DataHasValue(p, value) => self.data_has_value(p, value),
            &ClassExpr::DataCardinality(bound, count, p, range) => {
                let range = self.data_range(range);
                self.cardinality(bound, count, |this, count| {
                    this.data_at_least(count, p, &range)
                })
            }
        };
        self.translated[id.index()] = Some(concept);
        concept
    }

    pub fn concept_list(&mut self, ids: &[ExprId]) -> Vec<Concept> {
        ids.iter().map(|&id| self.concept(id)).collect()
    }

    pub fn union(&mut self, ids: &[ExprId]) -> Concept {
        if ids.len() >= self.enumerate_from
            && let Some(concept) = self.some_of_values(ids)
        {
            return concept;
        }
        let parts = self.concept_list(ids);
        self.concepts().or(parts)
    }

    fn enumeration(&mut self, members: &[Individual]) -> Concept {
        let members: Vec<_> = members.iter().map(|&member| self.nominal(member)).collect();
        self.concepts().or(members)
    }

    /// `r value a or r value b` as `r some {a, b}`, which can be counted and matched.
    fn some_of_values(&mut self, ids: &[ExprId]) -> Option<Concept> {
        let terms = self.terms;
        match terms[*ids.first()?] {
            ClassExpr::HasValue(property, _) => {
                let value = |&id: &ExprId| match terms[id] {
                    ClassExpr::HasValue(its, value) if its == property => Some(value),
                    _ => None,
                };
                let values: Vec<_> = ids.iter().map(value).collect::<Option<_>>()?;
                let (filler, role) = (self.enumeration(&values), self.role(property));
                Some(self.concepts().some(role, filler))
            }
            ClassExpr::DataHasValue(property, _) => {
                let value = |&id: &ExprId| match terms[id] {
                    ClassExpr::DataHasValue(its, value) if its == property => Some(value),
                    _ => None,
                };
                let values: Vec<_> = ids.iter().map(value).collect::<Option<_>>()?;
                let range = self.data_enumeration(&values);
                Some(self.data_at_least(1, property, &range))
            }
            _ => None,
        }
    }

    pub fn has_value(&mut self, property: PropertyExpr, value: Individual) -> Concept {
        let (role, value) = (self.role(property), self.nominal(value));
        self.concepts().some(role, value)
    }

    fn object_cardinality(
        &mut self,
        bound: Bound,
        count: u32,
        r: PropertyExpr,
        c: ExprId,
    ) -> Concept {
        let (role, filler) = (self.role(r), self.concept(c));
        self.cardinality(bound, count, |this, count| {
            this.concepts().at_least(count, role, filler)
        })
    }

    fn cardinality(
        &mut self,
        bound: Bound,
        count: u32,
        at_least: impl Fn(&mut Self, u64) -> Concept,
    ) -> Concept {
        let count = u64::from(count);
        match bound {
            Bound::Min => at_least(self, count),
            Bound::Max => !at_least(self, count + 1),
            Bound::Exact => {
                let bounds = [at_least(self, count), !at_least(self, count + 1)];
                self.concepts().and(bounds)
            }
        }
    }

    pub fn always(&mut self, concept: Concept) {
        self.theory.inclusions.push((Concept::TOP, concept));
    }

    pub fn range(&mut self, role: Role, filler: Concept) {
        let restriction = self.concepts().all(role, filler);
        self.always(restriction);
    }

    fn functional(&mut self, role: Role) {
        let restriction = !self.concepts().at_least(2, role, Concept::TOP);
        self.always(restriction);
    }

    pub fn equivalent_roles(&mut self, roles: &[Role]) {
        for pair in roles.windows(2) {
            self.theory.roles.include(pair[0], pair[1]);
            self.theory.roles.include(pair[1], pair[0]);
        }
    }

    pub fn disjoint_roles(&mut self, roles: &[Role]) {
        pairs(roles).for_each(|(r, s)| self.theory.roles.separate(r, s));
    }

    fn disjoint_classes(&mut self, list: &[ExprId]) {
        let members = self.concept_list(&distinct_operands(list));
        self.theory.disjoint.push(members);
    }

    pub fn assert(&mut self, individual: Individual, concept: Concept) {
        let individual = self.individual(individual);
        self.theory.types.push((individual, concept));
    }

    fn characteristic(&mut self, characteristic: Characteristic, role: Role) {
        match characteristic {
            Characteristic::Functional => self.functional(role),
            Characteristic::InverseFunctional => self.functional(role.inverse()),
            Characteristic::Reflexive | Characteristic::Irreflexive => {
                let looped = self.concepts().has_self(role);
                self.always(if characteristic == Characteristic::Reflexive {
                    looped
                } else {
                    !looped
                });
            }
            Characteristic::Symmetric => self.theory.roles.include(role, role.inverse()),
            Characteristic::Asymmetric => self.theory.roles.separate(role, role.inverse()),
            Characteristic::Transitive => self.theory.roles.chain(vec![role, role], role),
        }
    }

    pub fn axiom(&mut self, axiom: &Axiom) {
        match axiom {
            Axiom::Declaration(_) | Axiom::Annotation(_) => {}
            &Axiom::SubClassOf(sub, sup) => {
                let inclusion = (self.concept(sub), self.concept(sup));
                self.theory.inclusions.push(inclusion);
            }
            Axiom::EquivalentClasses(list) => {
                // Named classes sort first, so that the others come out as their definitions.
                let mut members = self.concept_list(list);
                members.sort_unstable_by_key(|&c| (self.theory.concepts.as_class(c).is_none(), c));
                members.dedup();
                let rest = members.iter().skip(1);
                self.theory
                    .equivalences
                    .extend(rest.map(|&other| (members[0], other)));
            }
            Axiom::DisjointClasses(list) => self.disjoint_classes(list),
            Axiom::DisjointUnion(class, list) => {
                let equivalence = (self.class(*class), self.union(list));
                self.theory.equivalences.push(equivalence);
                self.disjoint_classes(list);
            }
            // What only says that the top property is large must not bring in its hub.
            Axiom::SubObjectPropertyOf(_, r)
            | Axiom::SubPropertyChainOf(_, r)
            | Axiom::Characteristic(
                Characteristic::Transitive | Characteristic::Symmetric | Characteristic::Reflexive,
                r,
            ) if r.property == ObjectProperty::TOP => {}
            &Axiom::SubObjectPropertyOf(sub, sup) => {
                let (sub, sup) = (self.role(sub), self.role(sup));
                self.theory.roles.include(sub, sup);
            }
            Axiom::SubPropertyChainOf(steps, sup) => {
                let (steps, sup) = (self.roles(steps), self.role(*sup));
                self.theory.roles.chain(steps, sup);
            }
            Axiom::EquivalentObjectProperties(list) => {
                let roles = self.roles(list);
                self.equivalent_roles(&roles);
            }
            Axiom::DisjointObjectProperties(list) => {
                let roles = self.roles(&distinct_operands(list));
                self.disjoint_roles(&roles);
            }
            &Axiom::InverseObjectProperties(r, s) => {
                let roles = self.roles(&[r, s.inverse()]);
                self.equivalent_roles(&roles);
            }
            &Axiom::ObjectPropertyDomain(r, c) => {
                self.axiom(&Axiom::ObjectPropertyRange(r.inverse(), c))
            }
            &Axiom::ObjectPropertyRange(r, c) => {
                let (role, filler) = (self.role(r), self.concept(c));
                self.range(role, filler);
            }
            &Axiom::Characteristic(characteristic, r) => {
                let role = self.role(r);
                self.characteristic(characteristic, role);
            }
            Axiom::SameIndividual(list) => {
                for pair in list.windows(2) {
                    let same = (self.individual(pair[0]), self.individual(pair[1]));
                    self.theory.abox.same.push(same);
                }
            }
            Axiom::DifferentIndividuals(list) => {
                let members = distinct_operands(list)
                    .into_iter()
                    .map(|a| self.nominal(a))
                    .collect();
                self.theory.disjoint.push(members);
            }
            &Axiom::ClassAssertion(c, a) => {
                let concept = self.concept(c);
                self.assert(a, concept);
            }
            &Axiom::ObjectPropertyAssertion(r, a, b) => {
                let edge = (self.individual(a), self.role(r), self.individual(b));
                self.theory.abox.edges.push(edge);
            }
            &Axiom::NegativeObjectPropertyAssertion(r, a, b) => {
                let related = self.has_value(r, b);
                self.assert(a, !related);
            }
            Axiom::Rule(rule) => {
                let rule = self.safe_rule(rule);
                self.theory.rules.push(rule);
            }
            _ => self.data_axiom(axiom),
        }
    }
}
