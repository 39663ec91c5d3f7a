//! Inconsistency, and unsatisfiable classes and properties: one finding for each root cause.

use std::num::NonZeroUsize;

use super::{Check, Checker, Explanation, Finding};
use crate::explain::{Cause, Unsatisfiable};
use crate::model::Entity;
use crate::reasoner::Error;

const CHECKS: [Check; 2] = [Check::UnsatisfiableClasses, Check::UnsatisfiableProperties];

fn check_of(entity: &Unsatisfiable) -> Check {
    CHECKS[usize::from(!entity.is_class())]
}

impl Checker<'_> {
    /// An unknown name is an error, unless it may be meant for another ontology.
    pub(super) fn allowed_unsatisfiable(&self) -> Vec<Entity> {
        let is_only_one = self.config.ontologies.len() <= 1 && self.config.covers(self.file);
        let (names, mut allowed) = (self.reasoner.ontology.names(), Vec::new());
        for entry in &self.config.allowed_unsatisfiable {
            match names.entities(&entry.text) {
                Ok(entities) => allowed.extend(entities),
                Err(why) if is_only_one => {
                    self.ledger.add(self.finding_at(Check::Load, entry, why))
                }
                Err(_) => {}
            }
        }
        allowed
    }

    /// Returns whether the ontology is consistent.
    pub(super) fn coherence(&self, allowed: &[Entity]) -> Result<bool, Error> {
        let [classes, properties] = CHECKS.map(|check| self.is_on(check));
        let mut broken = self.reasoner.unsatisfiable_entities(classes, properties)?;
        if let Some(broken) = &mut broken {
            self.ledger.done(Check::Consistency);
            broken.retain(|entity| !allowed.contains(entity));
        }
        let diagnosis = (self.reasoner).diagnose_among(broken.as_deref(), NonZeroUsize::MIN)?;
        if !diagnosis.is_consistent() {
            let finding = self.finding(Check::Consistency, "the ontology is inconsistent".into());
            self.ledger.add(match diagnosis.causes().first() {
                Some(cause) => self.explained(finding, cause),
                None => finding,
            });
            return Ok(false);
        }
        for cause in diagnosis.causes() {
            self.cause(cause);
        }
        for check in CHECKS {
            self.ledger.done(check);
        }
        Ok(true)
    }

    /// A cause that breaks both classes and properties fails both checks, each at its own level.
    fn cause(&self, cause: &Cause) {
        let all: Vec<_> = cause.roots().iter().chain(cause.derived()).collect();
        let Some(&root) = all.first() else { return };
        let mut checks = CHECKS;
        checks.sort_by_key(|&check| check != check_of(root));
        for check in checks {
            let own: Vec<_> = all.iter().filter(|e| check_of(e) == check).collect();
            let Some(first) = own.first() else { continue };
            let noun = if first.is_class() {
                "class"
            } else {
                "property"
            };
            let mut message = format!("the {noun} {} is unsatisfiable", first.name());
            if own.len() > 1 {
                message += &format!(", with {} more", own.len() - 1);
            }
            let is_root = check == check_of(root);
            if !is_root {
                message += &format!(", for the same reason as {}", root.name());
            }
            let mut finding = self.explained(self.finding(check, message), cause);
            finding.entities = own.iter().map(|entity| entity.iri().into()).collect();
            finding.explanation.take_if(|_| !is_root);
            self.ledger.add(finding);
        }
    }

    fn explained(&self, mut finding: Finding, cause: &Cause) -> Finding {
        self.blame(&mut finding, cause.repairs(), cause.justifications());
        finding.explanation = Some(Explanation::Cause(cause.clone()));
        finding
    }
}
