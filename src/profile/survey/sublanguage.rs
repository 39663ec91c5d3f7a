//! What the grammars of EL, QL and RL share. An axiom gets one finding for each: the first fault.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::entities::{is_datatype_of_el_and_ql, is_in_datatype_map};
use super::finding::{Findings, Profile, ViolationKind};
use super::positions::Positions;
use super::{el, ql, rl};
use crate::model::vocabulary::{self, OWL_RATIONAL, OWL_REAL};
use crate::model::{
    Axiom, Bound, Characteristic, ClassExpr, DataRange, Entity, EntityKind, Iri, Part, StatementId,
};
use crate::profile::describe::Describer;

pub type Fault = (ViolationKind, Cow<'static, str>);

pub struct Grammars<'a> {
    describer: &'a Describer<'a>,
    ql: Positions<'a>,
    rl: Positions<'a>,
    datatypes: FxHashMap<(Profile, Iri), bool>,
}

impl<'a> Grammars<'a> {
    pub fn new(describer: &'a Describer<'a>) -> Self {
        Self {
            describer,
            ql: Positions::new(describer.terms, ql::expression),
            rl: Positions::new(describer.terms, rl::expression),
            datatypes: FxHashMap::default(),
        }
    }

    pub fn check(&mut self, id: StatementId, parts: &[Part], findings: &mut Findings) {
        let axiom = &self.describer.model.statements[id.0].axiom;
        let faults = [
            (Profile::El, el::axiom(self.describer.terms, axiom, parts)),
            (Profile::Ql, ql::axiom(&mut self.ql, axiom)),
            (Profile::Rl, rl::axiom(&mut self.rl, axiom)),
        ];
        for (profile, fault) in faults {
            let in_parts = || parts.iter().find_map(|&part| self.part(profile, part));
            if let Some((kind, detail)) = fault.or_else(in_parts) {
                findings.add(profile, kind, id, detail);
            }
        }
    }

    /// The faults that do not depend on where the part stands.
    fn part(&mut self, profile: Profile, part: Part) -> Option<Fault> {
        use vocabulary::{
            OWL_BOTTOM_DATA_PROPERTY, OWL_BOTTOM_OBJECT_PROPERTY, OWL_TOP_DATA_PROPERTY,
            OWL_TOP_OBJECT_PROPERTY,
        };
        let (kind, detail) = match part {
            Part::Anonymous(_) if profile != Profile::Rl => (
                ViolationKind::AnonymousIndividual,
                "the profile has none".into(),
            ),
            Part::Range(id) => {
                let construct = match &self.describer.terms[id] {
                    DataRange::Datatype(_) | DataRange::And(_) => return None,
                    DataRange::OneOf(list) if profile == Profile::El && list.len() == 1 => {
                        return None;
                    }
                    DataRange::OneOf(_) => "an enumeration of literals",
                    DataRange::Or(_) => "`or` in a data range",
                    DataRange::Not(_) => "`not` in a data range",
                    DataRange::Restriction(..) => "a datatype with facets",
                };
                (ViolationKind::Expression, construct.into())
            }
            Part::Entity(Entity { kind, iri }) => {
                let kind = match iri {
                    _ if kind == EntityKind::Datatype && !self.has_datatype(profile, iri) => {
                        ViolationKind::Datatype
                    }
                    OWL_TOP_OBJECT_PROPERTY
                    | OWL_BOTTOM_OBJECT_PROPERTY
                    | OWL_TOP_DATA_PROPERTY
                    | OWL_BOTTOM_DATA_PROPERTY
                        if profile == Profile::Rl =>
                    {
                        ViolationKind::Expression
                    }
                    _ => return None,
                };
                (kind, self.describer.name(iri).into_owned().into())
            }
            _ => return None,
        };
        Some((kind, detail))
    }

    /// One of the ontology's own is judged by its definition.
    fn has_datatype(&mut self, profile: Profile, datatype: Iri) -> bool {
        let terms = self.describer.terms;
        let judge = || match profile {
            _ if !vocabulary::is_reserved(&terms[datatype]) => true,
            Profile::Rl => {
                is_in_datatype_map(terms, datatype) && !matches!(datatype, OWL_REAL | OWL_RATIONAL)
            }
            _ => is_datatype_of_el_and_ql(terms, datatype),
        };
        *self
            .datatypes
            .entry((profile, datatype))
            .or_insert_with(judge)
    }
}

/// The fault of an axiom whose kind the profile lacks.
pub fn lacking(axiom: &Axiom) -> Option<Fault> {
    let name = match axiom {
        Axiom::DisjointUnion(..) => "a disjoint union",
        Axiom::SubPropertyChainOf(..) => "a property chain",
        Axiom::DisjointObjectProperties(_) | Axiom::DisjointDataProperties(_) => {
            "disjoint properties"
        }
        Axiom::InverseObjectProperties(..) => "inverse properties",
        Axiom::FunctionalDataProperty(_) => "a functional data property",
        Axiom::Characteristic(characteristic, _) => match characteristic {
            Characteristic::Functional => "a functional object property",
            Characteristic::InverseFunctional => "an inverse functional property",
            Characteristic::Reflexive => "a reflexive property",
            Characteristic::Irreflexive => "an irreflexive property",
            Characteristic::Symmetric => "a symmetric property",
            Characteristic::Asymmetric => "an asymmetric property",
            Characteristic::Transitive => "a transitive property",
        },
        Axiom::HasKey(_) => "a key",
        Axiom::SameIndividual(_) => "equal individuals",
        Axiom::NegativeObjectPropertyAssertion(..) | Axiom::NegativeDataPropertyAssertion(..) => {
            "a negative assertion"
        }
        Axiom::Rule(_) => "a SWRL rule",
        _ => "this axiom",
    };
    Some((ViolationKind::Axiom, name.into()))
}

/// What a message calls the outermost construct of an expression.
pub fn construct(expression: &ClassExpr) -> &'static str {
    match expression {
        // No other class is ever out of place.
        ClassExpr::Class(_) => "owl:Thing",
        ClassExpr::And(_) => "`and`",
        ClassExpr::Or(_) => "`or`",
        ClassExpr::Not(_) => "`not`",
        ClassExpr::OneOf(_) => "an enumeration",
        ClassExpr::Some(..) | ClassExpr::DataSome(..) => "`some`",
        ClassExpr::All(..) | ClassExpr::DataAll(..) => "`only`",
        ClassExpr::HasValue(..) | ClassExpr::DataHasValue(..) => "`value`",
        ClassExpr::HasSelf(_) => "`Self`",
        ClassExpr::Cardinality(bound, ..) | ClassExpr::DataCardinality(bound, ..) => match bound {
            Bound::Min => "`min`",
            Bound::Max => "`max`",
            Bound::Exact => "`exactly`",
        },
    }
}
