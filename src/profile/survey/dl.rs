//! The rules of OWL 2 DL for single axioms (Structural Specification, sections 7 to 11).

use rustc_hash::FxHashMap;

use super::finding::{Findings, Profile, ViolationKind as Kind};
use crate::datatypes::{FacetFault, ValueSet};
use crate::model::Characteristic::{Asymmetric, Functional, InverseFunctional, Irreflexive};
use crate::model::vocabulary::{self, OWL_TOP_DATA_PROPERTY};
use crate::model::{
    Axiom, ClassExpr, DataProperty, DataRange, Individual, Part, PropertyExpr, RangeId, StatementId,
};
use crate::profile::definitions::{self, Definition};
use crate::profile::describe::Describer;

const TOO_FEW: &str = "two different operands are needed";

pub struct Restrictions<'a> {
    describer: &'a Describer<'a>,
    definitions: Vec<Definition>,
    facet_faults: FxHashMap<RangeId, Option<String>>,
}

fn lacks_two<T: PartialEq>(operands: &[T]) -> bool {
    operands.windows(2).all(|pair| pair[0] == pair[1])
}

fn has_too_few_operands(axiom: &Axiom) -> bool {
    match axiom {
        Axiom::EquivalentClasses(list) | Axiom::DisjointUnion(_, list) => lacks_two(list),
        Axiom::EquivalentObjectProperties(list) | Axiom::DisjointObjectProperties(list) => {
            lacks_two(list)
        }
        Axiom::EquivalentDataProperties(list) | Axiom::DisjointDataProperties(list) => {
            lacks_two(list)
        }
        Axiom::SameIndividual(list) | Axiom::DifferentIndividuals(list) => lacks_two(list),
        Axiom::DisjointClasses(list) => list.len() < 2,
        Axiom::SubPropertyChainOf(list, _) => list.len() < 2,
        _ => false,
    }
}

impl<'a> Restrictions<'a> {
    pub fn new(describer: &'a Describer<'a>) -> Self {
        Self {
            describer,
            definitions: Vec::new(),
            facet_faults: FxHashMap::default(),
        }
    }

    pub fn check(&mut self, id: StatementId, parts: &[Part], findings: &mut Findings) {
        let report =
            &mut |kind, detail: &str| findings.add(Profile::Dl, kind, id, detail.to_owned());
        let axiom = &self.describer.model.statements[id.0].axiom;
        self.axiom(id, axiom, parts, report);
        let is_inclusion_in_top = matches!(*axiom,
            Axiom::SubDataPropertyOf(sub, DataProperty::TOP) if sub != DataProperty::TOP);
        for &part in parts {
            match part {
                Part::Expression(id) => self.expression(&self.describer.terms[id], report),
                Part::Range(id) => self.range(id, report),
                Part::Entity(e) if e.iri == OWL_TOP_DATA_PROPERTY && !is_inclusion_in_top => {
                    let detail = "owl:topDataProperty may only stand as a super-property";
                    report(Kind::ReservedVocabulary, detail);
                }
                _ => {}
            }
        }
    }

    fn axiom(
        &mut self,
        id: StatementId,
        axiom: &Axiom,
        parts: &[Part],
        report: &mut impl FnMut(Kind, &str),
    ) {
        if has_too_few_operands(axiom) {
            report(Kind::TooFewOperands, TOO_FEW);
        }
        match *axiom {
            Axiom::Characteristic(Functional | InverseFunctional | Irreflexive | Asymmetric, r) => {
                self.simple(r, report);
            }
            Axiom::DisjointObjectProperties(ref list) => {
                list.iter().for_each(|&r| self.simple(r, report));
            }
            Axiom::HasKey(ref key)
                if key.object_properties.is_empty() && key.data_properties.is_empty() =>
            {
                report(Kind::TooFewOperands, "a key needs a property");
            }
            Axiom::SameIndividual(_)
            | Axiom::DifferentIndividuals(_)
            | Axiom::NegativeObjectPropertyAssertion(..)
            | Axiom::NegativeDataPropertyAssertion(..)
                if parts.iter().any(|part| matches!(part, Part::Anonymous(_))) =>
            {
                report(
                    Kind::AnonymousIndividual,
                    "this axiom needs named individuals",
                );
            }
            Axiom::DatatypeDefinition(datatype, _)
                if vocabulary::is_reserved(&self.describer.terms[datatype.0]) =>
            {
                let name = self.describer.name(datatype.0);
                report(Kind::InvalidDefinition, &format!("{name} is reserved"));
            }
            Axiom::DatatypeDefinition(datatype, range) => self.definitions.push(Definition {
                statement: id.0,
                datatype,
                range,
            }),
            _ => {}
        }
    }

    fn simple(&self, r: PropertyExpr, report: &mut impl FnMut(Kind, &str)) {
        if !self.describer.roles.is_simple(r.property) {
            report(
                Kind::NonSimpleProperty,
                &self.describer.non_simple(r.property),
            );
        }
    }

    fn expression(&self, expression: &ClassExpr, report: &mut impl FnMut(Kind, &str)) {
        let is_anonymous = |member: &Individual| matches!(member, Individual::Anonymous(_));
        match expression {
            &ClassExpr::HasSelf(r) | &ClassExpr::Cardinality(_, _, r, _) => self.simple(r, report),
            ClassExpr::And(list) | ClassExpr::Or(list) if lacks_two(list) => {
                report(Kind::TooFewOperands, TOO_FEW);
            }
            ClassExpr::OneOf(list) if list.is_empty() => {
                report(Kind::TooFewOperands, "an enumeration needs a member");
            }
            ClassExpr::OneOf(list) if list.iter().any(is_anonymous) => {
                report(
                    Kind::AnonymousIndividual,
                    "an enumeration needs named individuals",
                );
            }
            ClassExpr::HasValue(_, value) if is_anonymous(value) => {
                report(
                    Kind::AnonymousIndividual,
                    "`value` needs a named individual",
                );
            }
            _ => {}
        }
    }

    fn range(&mut self, id: RangeId, report: &mut impl FnMut(Kind, &str)) {
        let terms = self.describer.terms;
        match &terms[id] {
            DataRange::And(list) | DataRange::Or(list) if lacks_two(list) => {
                report(Kind::TooFewOperands, TOO_FEW);
            }
            DataRange::OneOf(list) if list.is_empty() => {
                report(Kind::TooFewOperands, "an enumeration needs a member");
            }
            DataRange::Restriction(datatype, facets) => {
                let find = || match ValueSet::of_restriction(terms, *datatype, facets).err()? {
                    // These are limits of the engines, or a matter of XML Schema.
                    FacetFault::TooLarge { .. } | FacetFault::Pattern { .. } => None,
                    fault => Some(fault.to_string()),
                };
                if let Some(fault) = self.facet_faults.entry(id).or_insert_with(find) {
                    report(Kind::InvalidRestriction, fault);
                }
            }
            _ => {}
        }
    }

    pub fn finish(self, findings: &mut Findings) {
        for (definition, flaw) in definitions::flawed(self.describer.terms, &self.definitions) {
            let (id, detail) = (definition.statement, self.describer.flaw(definition, flaw));
            findings.add(
                Profile::Dl,
                Kind::InvalidDefinition,
                StatementId(id),
                detail,
            );
        }
    }
}
