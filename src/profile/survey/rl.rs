//! The grammar of OWL 2 RL (Profiles, section 4.2).

use std::slice::from_ref as one;

use super::positions::Position::{self, Equivalent, Sub, Super};
use super::positions::Positions;
use super::sublanguage::{Fault, lacking};
use crate::model::{Axiom, Bound, Characteristic, Class, ClassExpr, ExprId};

pub fn axiom(positions: &mut Positions, axiom: &Axiom) -> Option<Fault> {
    match axiom {
        Axiom::SubClassOf(sub, sup) => {
            (positions.check(one(sub), Sub)).or_else(|| positions.check(one(sup), Super))
        }
        Axiom::EquivalentClasses(list) => positions.check(list, Equivalent),
        Axiom::DisjointClasses(list) => positions.check(list, Sub),
        Axiom::HasKey(key) => positions.check(one(&key.class), Sub),
        Axiom::ObjectPropertyDomain(_, c)
        | Axiom::ObjectPropertyRange(_, c)
        | Axiom::DataPropertyDomain(_, c)
        | Axiom::ClassAssertion(c, _) => positions.check(one(c), Super),
        Axiom::DisjointUnion(..)
        | Axiom::Characteristic(Characteristic::Reflexive, _)
        | Axiom::Rule(_) => lacking(axiom),
        _ => None,
    }
}

pub fn expression(expression: &ClassExpr, position: Position) -> Option<(&[ExprId], Position)> {
    Some(match (expression, position) {
        (ClassExpr::Class(Class::THING), _) => return None,
        (ClassExpr::Class(_) | ClassExpr::HasValue(..) | ClassExpr::DataHasValue(..), _)
        | (
            ClassExpr::OneOf(_) | ClassExpr::DataSome(..) | ClassExpr::Some(_, ExprId::THING),
            Sub,
        )
        | (
            ClassExpr::DataAll(..)
            | ClassExpr::DataCardinality(Bound::Max, 0 | 1, ..)
            | ClassExpr::Cardinality(Bound::Max, 0 | 1, _, ExprId::THING),
            Super,
        ) => (&[], position),
        (ClassExpr::And(list), _) | (ClassExpr::Or(list), Sub) => (list, position),
        (ClassExpr::Some(_, c), Sub) | (ClassExpr::All(_, c), Super) => (one(c), position),
        (ClassExpr::Not(c) | ClassExpr::Cardinality(Bound::Max, 0 | 1, _, c), Super) => {
            (one(c), Sub)
        }
        _ => return None,
    })
}
