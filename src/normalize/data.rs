//! Data ranges and data axioms as concepts.
//!
//! A data value is a node like any other, but no class axiom applies to it. A data range is one
//! set of values, unless it mentions an unknown datatype: then it keeps its Boolean structure.

use rustc_hash::FxHashMap;

use super::concept::{Concept, Values};
use super::kb::{Group, SetId};
use super::roles::Role;
use super::translate::{Translator, distinct_operands};
use crate::datatypes::{Value, ValueSet};
use crate::model::{Axiom, DataProperty, DataRange, Datatype, EntityKind, LiteralId, RangeId};

#[derive(Default)]
pub struct DataTerms {
    pub definitions: FxHashMap<Datatype, RangeId>,
    roles: FxHashMap<DataProperty, Role>,
    ranges: FxHashMap<RangeId, Range>,
    literals: FxHashMap<LiteralId, Range>,
    unknown: FxHashMap<Datatype, Concept>,
}

impl DataTerms {
    pub fn opaque_literals(&self) -> impl Iterator<Item = Concept> {
        let opaque = self
            .literals
            .values()
            .filter(|range| range.values.is_none());
        opaque.map(|range| range.concept)
    }

    pub fn mentions(&self, literal: LiteralId) -> bool {
        self.literals.contains_key(&literal)
    }

    pub fn literals(&self) -> impl Iterator<Item = (LiteralId, Concept)> {
        self.literals.iter().map(|(&id, range)| (id, range.concept))
    }
}

/// A translated data range, with its values if they are known.
#[derive(Clone)]
pub struct Range {
    pub concept: Concept,
    values: Option<ValueSet>,
}

impl Range {
    pub fn complement(&self) -> Self {
        Self {
            concept: !self.concept,
            values: self.values.as_ref().map(ValueSet::complement),
        }
    }

    /// Its values, or else its concept.
    pub fn known(self) -> Result<ValueSet, Concept> {
        self.values.ok_or(self.concept)
    }

    pub fn opaque(concept: Concept) -> Self {
        Self {
            concept,
            values: None,
        }
    }
}

impl Translator<'_> {
    pub fn fresh_data_role(&mut self) -> Role {
        let role = self.theory.roles.fresh();
        self.concepts().data_roles.insert(role);
        role
    }

    /// `None` for the top property, which has every value of everything and needs no edges.
    pub fn data_role(&mut self, property: DataProperty) -> Option<Role> {
        if property != DataProperty::TOP && !self.data.roles.contains_key(&property) {
            let role = self.fresh_data_role();
            self.data.roles.insert(property, role);
            self.name_role(EntityKind::DataProperty, property.0, role);
            if property == DataProperty::BOTTOM {
                self.range(role, Concept::BOTTOM);
            }
        }
        self.data.roles.get(&property).copied()
    }

    pub fn data_roles(&mut self, properties: &[DataProperty]) -> Vec<Role> {
        properties
            .iter()
            .filter_map(|&property| self.data_role(property))
            .collect()
    }

    /// Some set of values of which nothing is known.
    pub fn fresh_values(&mut self) -> Concept {
        let group = Group::new(self.theory.groups);
        self.theory.groups += 1;
        self.concepts().values(Values::Opaque(group))
    }

    fn known_values(&mut self, values: ValueSet) -> Range {
        let concept = if values.is_empty() {
            Concept::BOTTOM
        } else {
            let id = SetId::new(self.theory.value_sets.len());
            self.theory.value_sets.push(values.clone());
            self.concepts().values(Values::Known(id))
        };
        Range {
            concept,
            values: Some(values),
        }
    }

    pub fn literal(&mut self, id: LiteralId) -> Range {
        if let Some(known) = self.data.literals.get(&id) {
            return known.clone();
        }
        let range = match Value::of(self.terms, id) {
            Ok(value) => self.known_values(ValueSet::singleton(value)),
            Err(_) => {
                let parts = [
                    self.fresh_values(),
                    self.datatype(self.terms.written(id).datatype).concept,
                ];
                Range::opaque(self.concepts().and(parts))
            }
        };
        self.data.literals.insert(id, range.clone());
        range
    }

    pub fn datatype(&mut self, datatype: Datatype) -> Range {
        if let Some(&definition) = self.data.definitions.get(&datatype) {
            return self.data_range(definition);
        }
        if let Some(values) = ValueSet::of_datatype(self.terms, datatype) {
            return self.known_values(values);
        }
        let concept = self
            .data
            .unknown
            .get(&datatype)
            .copied()
            .unwrap_or_else(|| self.fresh_values());
        self.data.unknown.insert(datatype, concept);
        Range::opaque(concept)
    }

    pub fn data_range(&mut self, id: RangeId) -> Range {
        if let Some(known) = self.data.ranges.get(&id) {
            return known.clone();
        }
        let range = match &self.terms[id] {
            _ if id == RangeId::LITERAL => Range {
                concept: Concept::TOP,
                values: Some(ValueSet::all()),
            },
            &DataRange::Datatype(datatype) => self.datatype(datatype),
            &DataRange::Not(inner) => self.data_range(inner).complement(),
            DataRange::And(parts) => {
                let parts: Vec<_> = parts
                    .iter()
                    .map(|&part| self.data_range(part).complement())
                    .collect();
                self.data_union(&parts).complement()
            }
            DataRange::Or(parts) => {
                let parts: Vec<_> = parts.iter().map(|&part| self.data_range(part)).collect();
                self.data_union(&parts)
            }
            DataRange::OneOf(members) => self.data_enumeration(members),
            DataRange::Restriction(datatype, facets) => {
                match ValueSet::of_restriction(self.terms, *datatype, facets) {
                    Ok(values) => self.known_values(values),
                    Err(_) => unreachable!("a faulty restriction is not admitted"),
                }
            }
        };
        self.data.ranges.insert(id, range.clone());
        range
    }

    /// Halving keeps a long enumeration from being copied once for each member.
    fn data_union(&mut self, parts: &[Range]) -> Range {
        fn union(parts: &[Range]) -> Option<ValueSet> {
            match parts {
                [] => Some(ValueSet::empty()),
                [only] => only.values.clone(),
                _ => {
                    let (left, right) = parts.split_at(parts.len() / 2);
                    Some(union(left)?.union(&union(right)?))
                }
            }
        }
        match (parts, union(parts)) {
            ([only], _) => only.clone(),
            (_, Some(values)) => self.known_values(values),
            (_, None) => Range::opaque(self.concepts().or(parts.iter().map(|part| part.concept))),
        }
    }

    pub fn data_enumeration(&mut self, members: &[LiteralId]) -> Range {
        let members: Vec<_> = members.iter().map(|&member| self.literal(member)).collect();
        self.data_union(&members)
    }

    pub fn data_at_least(&mut self, count: u64, property: DataProperty, range: &Range) -> Concept {
        match self.data_role(property) {
            Some(role) => self.concepts().at_least(count, role, range.concept),
            None if range
                .values
                .as_ref()
                .is_some_and(|values| values.size_up_to(count) < count) =>
            {
                Concept::BOTTOM
            }
            None => Concept::TOP,
        }
    }

    pub fn data_some(&mut self, property: DataProperty, range: RangeId) -> Concept {
        let range = self.data_range(range);
        self.data_at_least(1, property, &range)
    }

    pub fn data_all(&mut self, property: DataProperty, range: RangeId) -> Concept {
        let outside = self.data_range(range).complement();
        !self.data_at_least(1, property, &outside)
    }

    pub fn data_has_value(&mut self, property: DataProperty, value: LiteralId) -> Concept {
        let value = self.literal(value);
        self.data_at_least(1, property, &value)
    }

    pub fn two_values(&mut self, property: DataProperty) -> Concept {
        let any = self.data_range(RangeId::LITERAL);
        self.data_at_least(2, property, &any)
    }

    pub fn data_axiom(&mut self, axiom: &Axiom) {
        match axiom {
            &Axiom::SubDataPropertyOf(sub, sup) => {
                if let [sub, sup] = self.data_roles(&[sub, sup])[..] {
                    self.theory.roles.include(sub, sup);
                }
            }
            Axiom::EquivalentDataProperties(list) => {
                let roles = self.data_roles(list);
                self.equivalent_roles(&roles);
            }
            Axiom::DisjointDataProperties(list) => {
                let roles = self.data_roles(&distinct_operands(list));
                self.disjoint_roles(&roles);
            }
            &Axiom::DataPropertyDomain(p, c) => {
                let inclusion = (self.data_some(p, RangeId::LITERAL), self.concept(c));
                self.theory.inclusions.push(inclusion);
            }
            &Axiom::DataPropertyRange(p, range) => {
                let restriction = self.data_all(p, range);
                self.always(restriction);
            }
            &Axiom::FunctionalDataProperty(p) => {
                let breach = self.two_values(p);
                self.always(!breach);
            }
            &Axiom::DataPropertyAssertion(p, a, value) => {
                let related = self.data_has_value(p, value);
                self.assert(a, related);
            }
            &Axiom::NegativeDataPropertyAssertion(p, a, value) => {
                let related = self.data_has_value(p, value);
                self.assert(a, !related);
            }
            Axiom::HasKey(key) => {
                let key = self.key(key);
                self.theory.keys.push(key);
            }
            // Definitions are unfolded where they are used.
            Axiom::DatatypeDefinition(..) => {}
            _ => unreachable!("every other axiom has been translated"),
        }
    }
}
