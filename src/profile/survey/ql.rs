//! The grammar of OWL 2 QL (Profiles, section 3.2).

use std::slice::from_ref as one;

use super::positions::Position::{self, Name, Sub, Super, Thing};
use super::positions::Positions;
use super::sublanguage::{Fault, lacking};
use crate::model::Characteristic::{Functional, InverseFunctional, Transitive};
use crate::model::{Axiom, Class, ClassExpr, ExprId};

pub fn axiom(positions: &mut Positions, axiom: &Axiom) -> Option<Fault> {
    match axiom {
        Axiom::SubClassOf(sub, sup) => {
            (positions.check(one(sub), Sub)).or_else(|| positions.check(one(sup), Super))
        }
        Axiom::EquivalentClasses(list) | Axiom::DisjointClasses(list) => positions.check(list, Sub),
        Axiom::ObjectPropertyDomain(_, c)
        | Axiom::ObjectPropertyRange(_, c)
        | Axiom::DataPropertyDomain(_, c) => positions.check(one(c), Super),
        Axiom::ClassAssertion(c, _) => positions.check(one(c), Name),
        Axiom::DisjointUnion(..)
        | Axiom::SubPropertyChainOf(..)
        | Axiom::Characteristic(Functional | InverseFunctional | Transitive, _)
        | Axiom::FunctionalDataProperty(_)
        | Axiom::HasKey(_)
        | Axiom::SameIndividual(_)
        | Axiom::NegativeObjectPropertyAssertion(..)
        | Axiom::NegativeDataPropertyAssertion(..)
        | Axiom::Rule(_) => lacking(axiom),
        _ => None,
    }
}

pub fn expression(expression: &ClassExpr, position: Position) -> Option<(&[ExprId], Position)> {
    Some(match (expression, position) {
        (ClassExpr::Class(Class::THING), _)
        | (ClassExpr::Class(_), Sub | Super | Name)
        | (ClassExpr::DataSome(..), Sub | Super) => (&[], position),
        (ClassExpr::Some(_, filler), Sub) => (one(filler), Thing),
        (ClassExpr::Some(_, filler), Super) => (one(filler), Name),
        (ClassExpr::And(list), Super) => (list, Super),
        (ClassExpr::Not(operand), Super) => (one(operand), Sub),
        _ => return None,
    })
}
