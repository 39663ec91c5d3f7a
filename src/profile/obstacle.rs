//! What keeps a single axiom from the engines.

use super::roles::Roles;
use crate::model::{
    Axiom, Bound, Characteristic, ClassExpr, DataProperty, Datatype, Entity, EntityKind, ExprId,
    ObjectProperty, Part, PropertyExpr, Terms,
};

#[derive(Clone, Copy, Debug)]
pub enum Obstacle {
    Rule,
    Key,
    Datatype(Datatype),
    DataProperty(DataProperty),
    /// The property stands where only a simple one keeps reasoning decidable.
    NonSimple(ObjectProperty),
}

/// The first obstacle in each class expression, found in one pass from the parts up.
pub struct Obstacles<'a> {
    roles: &'a Roles,
    expressions: Vec<Option<Obstacle>>,
}

impl<'a> Obstacles<'a> {
    pub fn new(terms: &Terms, roles: &'a Roles) -> Self {
        let mut obstacles = Self {
            roles,
            expressions: Vec::with_capacity(terms.expression_count()),
        };
        for id in (0..terms.expression_count()).map(ExprId::new) {
            let mut found = match terms[id] {
                // These say `Thing`, `some` and `only`, and count nothing.
                ClassExpr::Cardinality(_, 0, ..) | ClassExpr::Cardinality(Bound::Min, 1, ..) => {
                    None
                }
                ClassExpr::Cardinality(_, _, r, _) | ClassExpr::HasSelf(r) => {
                    obstacles.of_simple(r)
                }
                _ => None,
            };
            terms.for_each_part(id.into(), &mut |part| {
                found = found.or(obstacles.of_part(part));
            });
            obstacles.expressions.push(found);
        }
        obstacles
    }

    pub fn of_axiom(&self, axiom: &Axiom) -> Option<Obstacle> {
        use Characteristic::{Asymmetric, Functional, InverseFunctional, Irreflexive};
        match axiom {
            Axiom::Declaration(_) => None,
            Axiom::Rule(_) => Some(Obstacle::Rule),
            Axiom::HasKey(_) => Some(Obstacle::Key),
            Axiom::DatatypeDefinition(datatype, _) => Some(Obstacle::Datatype(*datatype)),
            Axiom::Characteristic(Functional | InverseFunctional | Irreflexive | Asymmetric, r) => {
                self.of_simple(*r)
            }
            Axiom::DisjointObjectProperties(list) => list.iter().find_map(|&r| self.of_simple(r)),
            _ => {
                let mut found = None;
                axiom.for_each_part(&mut |part| found = found.or(self.of_part(part)));
                found
            }
        }
    }

    /// Outside definitions and rules, data ranges and literals occur only beside a data property.
    fn of_part(&self, part: Part) -> Option<Obstacle> {
        match part {
            Part::Expression(id) => self.expressions[id.index()],
            Part::Entity(Entity {
                kind: EntityKind::DataProperty,
                iri,
            }) => Some(Obstacle::DataProperty(DataProperty(iri))),
            _ => None,
        }
    }

    fn of_simple(&self, r: PropertyExpr) -> Option<Obstacle> {
        (!self.roles.is_simple(r.property)).then_some(Obstacle::NonSimple(r.property))
    }
}
