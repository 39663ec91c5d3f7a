//! Which of OWL 2 DL, EL, QL and RL an ontology is in, and what keeps it out of the others.
//!
//! This goes by the letter of the W3C's grammars and restrictions. What the engines accept is wider.

mod anonymous;
mod chains;
mod dl;
mod el;
mod entities;
mod finding;
mod logic;
mod parts;
mod positions;
mod ql;
mod rl;
mod sublanguage;
#[cfg(test)]
mod tests;

use finding::Findings;
pub use finding::{Finding, Profile, ViolationKind};

use super::describe::Describer;
use super::roles::Roles;
use crate::model::{Model, StatementId};

#[derive(Debug)]
pub struct Survey {
    /// Sorted by profile, kind and place.
    pub findings: Vec<Finding>,
    pub logic: String,
}

/// Annotations are checked as far as the model has retained them.
pub fn survey(model: &Model) -> Survey {
    let terms = &model.terms;
    let roles = Roles::as_written(terms, &model.statements);
    let describer = Describer {
        model,
        terms,
        roles: &roles,
    };
    let mut findings = Findings::new(model);
    let mut walker = parts::Walker::new(terms);
    let mut entities = entities::Entities::new(&describer);
    let mut dl = dl::Restrictions::new(&describer);
    let mut grammars = sublanguage::Grammars::new(&describer);
    let mut logic = logic::Logic::default();
    for (index, statement) in model.statements.iter().enumerate() {
        let (id, axiom) = (StatementId(index), &statement.axiom);
        let parts = walker.parts(axiom);
        entities.note(id, parts, &mut findings);
        if axiom.is_logical() {
            dl.check(id, parts, &mut findings);
            grammars.check(id, parts, &mut findings);
            logic.note(terms, axiom, parts);
        }
    }
    entities.finish(&mut findings);
    dl.finish(&mut findings);
    anonymous::check_forest(model, &mut findings);
    chains::check_order(&describer, &mut findings);
    chains::check_ranges(&describer, &mut findings);
    Survey {
        findings: findings.sorted(),
        logic: logic.name(),
    }
}
