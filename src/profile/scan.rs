//! The two passes over all statements that admission needs. Neither waits for the other.

use super::definitions::{Definition, top_data_range};
use super::obstacle::{Foreign, Obstacle, Obstacles};
use super::polarity::Polarities;
use super::roles::{Irregular, Roles, is_trivial};
use crate::model::{Axiom, ExprId, Place, Statement, Terms};

/// What can be told of each statement by itself. Statements are given by their index.
#[derive(Default)]
pub struct Scan {
    /// For each statement, whether it says anything to the engines.
    pub admitted: Vec<bool>,
    pub obstacles: Vec<(usize, Obstacle)>,
    pub foreign: Vec<(Place, Foreign)>,
    pub definitions: Vec<Definition>,
    /// The statements that may restrict the top data property.
    pub with_top_data: Vec<usize>,
    pub rules: Vec<usize>,
}

impl Scan {
    pub fn of(terms: &Terms, statements: &[Statement], obstacles: &mut Obstacles) -> Self {
        let mut scan = Self {
            admitted: Vec::with_capacity(statements.len()),
            ..Self::default()
        };
        let mentions_top_data = (0..terms.expression_count())
            .any(|id| top_data_range(&terms[ExprId::new(id)]).is_some());
        for (index, Statement { axiom, place }) in statements.iter().enumerate() {
            (scan.admitted).push(!matches!(axiom, Axiom::Annotation(_)) && !is_trivial(axiom));
            if let Some(obstacle) = obstacles.of_axiom(axiom) {
                scan.obstacles.push((index, obstacle));
            } else if let Axiom::DatatypeDefinition(datatype, range) = *axiom {
                scan.definitions.push(Definition {
                    statement: index,
                    datatype,
                    range,
                });
            } else if mentions_top_data || matches!(axiom, Axiom::DataPropertyRange(..)) {
                scan.with_top_data.push(index);
            }
            if matches!(axiom, Axiom::Rule(_)) {
                scan.rules.push(index);
            }
            if !obstacles.foreign.is_empty() {
                (scan.foreign).extend(obstacles.foreign.drain(..).map(|used| (*place, used)));
            }
        }
        scan
    }
}

/// The role hierarchy, and the statements that it rules out.
pub struct Hierarchy {
    pub roles: Roles,
    pub irregular: Vec<Irregular>,
    pub obstacles: Vec<(usize, Obstacle)>,
}

impl Hierarchy {
    pub fn of(terms: &Terms, statements: &[Statement]) -> Self {
        let (roles, irregular) = Roles::regular(terms, statements);
        let polarities = Polarities::new(terms, &roles);
        let obstacle = |(index, statement): (usize, &Statement)| {
            let property = polarities.against_stating(&statement.axiom)?;
            Some((index, Obstacle::NonSimple(property)))
        };
        Self {
            obstacles: statements.iter().enumerate().filter_map(obstacle).collect(),
            roles,
            irregular,
        }
    }
}
