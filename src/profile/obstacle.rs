//! What keeps a single axiom from the engines.

use rustc_hash::FxHashMap;

use super::rules::{self, RuleFault};
use crate::datatypes::{FacetFault, LiteralFault, Value, ValueSet};
use crate::model::{
    Axiom, DataProperty, DataRange, Datatype, Entity, EntityKind, LiteralId, ObjectProperty, Part,
    RangeId, RuleAtom, Terms,
};

#[derive(Clone, Copy, Debug)]
pub enum Obstacle {
    /// A rule is asked about.
    RuleAsked,
    Rule(RuleFault),
    /// The top data property stands where it would limit the values that there are.
    TopDataProperty,
    /// The top data property is restricted to a range of which the size is not known.
    UnknownSize,
    IllFormed(LiteralId),
    /// See [`Obstacles::fault`].
    Restriction(RangeId),
    BuiltInDefined(Datatype),
    /// The property stands where only a simple one keeps reasoning decidable.
    NonSimple(ObjectProperty),
}

/// A use of a datatype that is not built in.
#[derive(Clone, Copy, Debug)]
pub enum Foreign {
    Mention(Datatype),
    Literal(Datatype),
}

/// Finds the first obstacle in each axiom. Each distinct part is looked at once.
pub struct Obstacles<'a> {
    terms: &'a Terms,
    /// By id, for the expressions that have been looked at.
    expressions: Vec<Option<Option<Obstacle>>>,
    /// By id: whether the literal has been found to have a value.
    has_value: Vec<bool>,
    data: FxHashMap<Part, Option<Obstacle>>,
    faults: FxHashMap<RangeId, FacetFault>,
    /// What has been met since the caller last emptied this.
    pub foreign: Vec<Foreign>,
}

impl<'a> Obstacles<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        Self {
            terms,
            expressions: vec![None; terms.expression_count()],
            has_value: vec![false; terms.literals().count()],
            data: FxHashMap::default(),
            faults: FxHashMap::default(),
            foreign: Vec::new(),
        }
    }

    /// What is wrong with the range of an [`Obstacle::Restriction`].
    pub fn fault(&self, restriction: RangeId) -> &FacetFault {
        &self.faults[&restriction]
    }

    pub fn of_axiom(&mut self, axiom: &Axiom) -> Option<Obstacle> {
        let is_top =
            |atom: &RuleAtom| matches!(atom, RuleAtom::DataProperty(DataProperty::TOP, ..));
        let limited: &[DataProperty] = match axiom {
            Axiom::Declaration(_) => return None,
            Axiom::Rule(rule) if rule.body.iter().chain(&rule.head).any(is_top) => {
                &[DataProperty::TOP]
            }
            &Axiom::DatatypeDefinition(datatype, _) if self.is_built_in(datatype) => {
                return Some(Obstacle::BuiltInDefined(datatype));
            }
            Axiom::SubDataPropertyOf(_, DataProperty::TOP) => &[],
            Axiom::SubDataPropertyOf(p, _) | Axiom::FunctionalDataProperty(p) => {
                std::slice::from_ref(p)
            }
            Axiom::EquivalentDataProperties(list) | Axiom::DisjointDataProperties(list) => list,
            Axiom::HasKey(key) => &key.data_properties,
            _ => &[],
        };
        let mut found = (limited.contains(&DataProperty::TOP)).then_some(Obstacle::TopDataProperty);
        axiom.for_each_part(&mut |part| found = found.or_else(|| self.of_part(part)));
        found.or_else(|| match axiom {
            Axiom::Rule(rule) => rules::fault(self.terms, rule).map(Obstacle::Rule),
            _ => None,
        })
    }

    fn is_built_in(&self, datatype: Datatype) -> bool {
        ValueSet::of_datatype(self.terms, datatype).is_some()
    }

    fn of_part(&mut self, part: Part) -> Option<Obstacle> {
        match part {
            Part::Expression(id) => self.expressions[id.index()].unwrap_or_else(|| {
                let found = self.inside(part);
                *self.expressions[id.index()].insert(found)
            }),
            Part::Entity(entity) if entity.kind != EntityKind::Datatype => None,
            Part::Anonymous(_) => None,
            Part::Literal(id) if self.has_value[id.index()] => None,
            Part::Literal(id)
                if !self.data.contains_key(&part) && Value::of(self.terms, id).is_ok() =>
            {
                self.has_value[id.index()] = true;
                None
            }
            _ => self.data.get(&part).copied().unwrap_or_else(|| {
                let found = self.of_data(part);
                self.data.insert(part, found);
                found
            }),
        }
    }

    fn inside(&mut self, whole: Part) -> Option<Obstacle> {
        let (terms, mut found) = (self.terms, None);
        terms.for_each_part(whole, &mut |part| {
            found = found.or_else(|| self.of_part(part))
        });
        found
    }

    fn of_data(&mut self, part: Part) -> Option<Obstacle> {
        let terms = self.terms;
        match part {
            Part::Entity(Entity { iri, .. }) if !self.is_built_in(Datatype(iri)) => {
                self.foreign.push(Foreign::Mention(Datatype(iri)));
                None
            }
            Part::Literal(id) => match Value::of(terms, id).err()? {
                LiteralFault::IllFormed => Some(Obstacle::IllFormed(id)),
                LiteralFault::UnknownDatatype => {
                    self.foreign
                        .push(Foreign::Literal(terms.written(id).datatype));
                    None
                }
            },
            Part::Range(id) if let DataRange::Restriction(datatype, facets) = &terms[id] => {
                let fault = ValueSet::of_restriction(terms, *datatype, facets).err()?;
                self.faults.insert(id, fault);
                Some(Obstacle::Restriction(id))
            }
            _ => self.inside(part),
        }
    }
}
