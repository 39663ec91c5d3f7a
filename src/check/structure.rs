//! The checks that need no reasoning: what was left out or guessed, and the profile.

use super::{Check, Checker, Explanation, Finding, Level};
use crate::profile::survey::{Profile, ViolationKind};

impl Checker<'_> {
    pub(super) fn warnings(&self) {
        for warning in self.reasoner.ontology.warnings() {
            let kind = warning.kind();
            let check = if kind.leaves_out() {
                Check::LeftOut
            } else {
                Check::Reading
            };
            let message = format!("{}: {}", kind.summary(), warning.detail());
            self.ledger.add(Finding {
                kind: kind.code(),
                location: Some(warning.location().clone()),
                ..self.finding(check, message)
            });
        }
        self.ledger.done(Check::LeftOut);
        self.ledger.done(Check::Reading);
    }

    pub(super) fn profile(&self) {
        if !self.is_on(Check::Profile) && !self.is_on(Check::Declarations) {
            return;
        }
        let report = self.reasoner.ontology.profile();
        for violation in report.violations(self.config.profile.unwrap_or(Profile::Dl)) {
            let kind = violation.kind();
            let mut message = format!("{}: {}", kind.summary(), violation.detail());
            if !kind.is_minor() {
                message = format!("not in {}: {message}", violation.profile());
            }
            let mut finding = match kind {
                ViolationKind::Undeclared => self.finding(Check::Declarations, message),
                _ => self.finding(Check::Profile, message),
            };
            if kind == ViolationKind::UnknownDatatype && !self.strict {
                finding.level = finding.level.max(Level::Warn);
            }
            self.ledger.add(Finding {
                kind: kind.code(),
                location: Some(violation.location()),
                explanation: violation.axiom().map(Explanation::Axiom),
                ..finding
            });
        }
        self.ledger.done(Check::Profile);
        self.ledger.done(Check::Declarations);
    }
}
