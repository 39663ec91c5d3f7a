//! Inconsistency, and unsatisfiable classes and properties: one finding for each root cause.

use std::num::NonZeroUsize;

use super::unexplained::Unexplained;
use super::{Check, Checker, Explanation, Finding};
use crate::explain::Cause;
use crate::model::{Entity, EntityKind};
use crate::reasoner::Error;

const CHECKS: [Check; 2] = [Check::UnsatisfiableClasses, Check::UnsatisfiableProperties];

pub(super) const INCONSISTENT: &str = "the ontology is inconsistent";

pub(super) fn check_of(kind: EntityKind) -> Check {
    CHECKS[usize::from(kind != EntityKind::Class)]
}

/// The message about so many entities, of which the first has this name.
pub(super) fn unsatisfiable(check: Check, name: &str, count: usize) -> String {
    let noun = match check {
        Check::UnsatisfiableClasses => "class",
        _ => "property",
    };
    match count {
        ..=1 => format!("the {noun} {name} is unsatisfiable"),
        _ => format!(
            "the {noun} {name} is unsatisfiable, with {} more",
            count - 1
        ),
    }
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
        let unexplained = Unexplained {
            ontology: self.reasoner.ontology,
            allowed: allowed.into(),
            levels: [Check::Consistency, CHECKS[0], CHECKS[1]]
                .map(|check| (check, self.config.level(check))),
        };
        let proofs = self.reasoner.proofs.clone();
        (self.ledger).provide(move || unexplained.findings(proofs.take()));
        let [classes, properties] = CHECKS.map(|check| self.is_on(check));
        let mut broken = self.reasoner.unsatisfiable_entities(classes, properties)?;
        if let Some(broken) = &mut broken {
            self.ledger.done(Check::Consistency);
            broken.retain(|entity| !allowed.contains(entity));
        } else {
            self.reasoner.proofs.inconsistent(None);
        }
        let diagnosis = (self.reasoner).diagnose_among(broken.as_deref(), NonZeroUsize::MIN)?;
        if !diagnosis.is_consistent() {
            let finding = self.finding(Check::Consistency, INCONSISTENT.into());
            let finding = match diagnosis.causes().first() {
                Some(cause) => self.explained(finding, cause),
                None => finding,
            };
            self.ledger.conclude(&[], vec![finding]);
            return Ok(false);
        }
        let findings = diagnosis
            .causes()
            .iter()
            .flat_map(|cause| self.cause(cause));
        self.ledger.conclude(&CHECKS, findings.collect());
        Ok(true)
    }

    /// A cause that breaks both classes and properties fails both checks, each at its own level.
    fn cause(&self, cause: &Cause) -> Vec<Finding> {
        let all: Vec<_> = cause.roots().iter().chain(cause.derived()).collect();
        let Some(&root) = all.first() else {
            return Vec::new();
        };
        let mut findings = Vec::new();
        let mut checks = CHECKS;
        checks.sort_by_key(|&check| check != check_of(root.kind));
        for check in checks {
            let own: Vec<_> = all.iter().filter(|e| check_of(e.kind) == check).collect();
            let Some(first) = own.first() else { continue };
            let mut message = unsatisfiable(check, first.name(), own.len());
            let is_root = check == check_of(root.kind);
            if !is_root {
                message += &format!(", for the same reason as {}", root.name());
            }
            let mut finding = self.explained(self.finding(check, message), cause);
            finding.entities = own.iter().map(|entity| entity.iri().into()).collect();
            finding.explanation.take_if(|_| !is_root);
            findings.push(finding);
        }
        findings
    }

    fn explained(&self, mut finding: Finding, cause: &Cause) -> Finding {
        self.blame(&mut finding, cause.repairs(), cause.justifications());
        finding.explanation = Some(Explanation::Cause(cause.clone()));
        finding
    }
}
