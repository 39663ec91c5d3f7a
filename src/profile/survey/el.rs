//! The grammar of OWL 2 EL (Profiles, section 2.2).

use super::finding::ViolationKind;
use super::logic::{axiom_has_inverse, has_inverse};
use super::sublanguage::{Fault, construct, lacking};
use crate::model::Characteristic::{Reflexive, Transitive};
use crate::model::{Axiom, ClassExpr, Part, Terms};

const INVERSE: &str = "the inverse of a property";

pub fn axiom(terms: &Terms, axiom: &Axiom, parts: &[Part]) -> Option<Fault> {
    let misplaced = match axiom {
        Axiom::Characteristic(kind, _) if !matches!(kind, Reflexive | Transitive) => {
            return lacking(axiom);
        }
        Axiom::DisjointUnion(..)
        | Axiom::DisjointObjectProperties(_)
        | Axiom::DisjointDataProperties(_)
        | Axiom::InverseObjectProperties(..)
        | Axiom::Rule(_) => return lacking(axiom),
        _ if axiom_has_inverse(axiom) => INVERSE,
        _ => parts.iter().find_map(|&part| match part {
            Part::Expression(id) => expression(&terms[id]),
            _ => None,
        })?,
    };
    Some((ViolationKind::Expression, misplaced.into()))
}

fn expression(expression: &ClassExpr) -> Option<&'static str> {
    match expression {
        ClassExpr::OneOf(list) => (list.iter().any(|member| *member != list[0]))
            .then_some("an enumeration of several individuals"),
        ClassExpr::Class(_)
        | ClassExpr::And(_)
        | ClassExpr::Some(..)
        | ClassExpr::HasValue(..)
        | ClassExpr::HasSelf(_)
        | ClassExpr::DataSome(..)
        | ClassExpr::DataHasValue(..) => has_inverse(expression).then_some(INVERSE),
        other => Some(construct(other)),
    }
}
