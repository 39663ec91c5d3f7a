//! What keeps a single axiom from the engines.

use crate::model::{
    Axiom, DataProperty, Datatype, Entity, EntityKind, ExprId, ObjectProperty, Part, Terms,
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
pub struct Obstacles {
    expressions: Vec<Option<Obstacle>>,
}

impl Obstacles {
    pub fn new(terms: &Terms) -> Self {
        let mut obstacles = Self {
            expressions: Vec::with_capacity(terms.expression_count()),
        };
        for id in (0..terms.expression_count()).map(ExprId::new) {
            let mut found = None;
            terms.for_each_part(id.into(), &mut |part| {
                found = found.or(obstacles.of_part(part));
            });
            obstacles.expressions.push(found);
        }
        obstacles
    }

    pub fn of_axiom(&self, axiom: &Axiom) -> Option<Obstacle> {
        match axiom {
            Axiom::Declaration(_) => None,
            Axiom::Rule(_) => Some(Obstacle::Rule),
            Axiom::HasKey(_) => Some(Obstacle::Key),
            Axiom::DatatypeDefinition(datatype, _) => Some(Obstacle::Datatype(*datatype)),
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
}
