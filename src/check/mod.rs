//! The checks of an ontology repository.

mod coherence;
mod culprit;
mod equivalence;
mod ledger;
mod outcome;
mod own_tests;
mod recent;
mod structure;
mod unexplained;

use std::cell::RefCell;
use std::path::Path;

pub use ledger::Ledger;
pub use outcome::{
    Check, Checked, Explanation, Finding, Level, Outcome, Related, Report, Run, Verdict,
};

use crate::load::config::{Config, Entry};
use crate::reasoner::{Error, Location, Reasoner};

/// The checking of one ontology, which was loaded with its annotations.
pub struct Checker<'a> {
    pub reasoner: &'a Reasoner<'static>,
    pub file: &'a Path,
    pub config: &'a Config,
    /// Whether minor breaches of the profile count in full.
    pub strict: bool,
    pub ledger: &'a Ledger,
    pub edits: RefCell<recent::Edits>,
}

impl Checker<'_> {
    /// What needs no reasoning comes first, so that it is known even if time runs out.
    pub fn run(&self) -> Result<(), Error> {
        self.warnings();
        self.profile();
        let (allowed, tests) = (self.allowed_unsatisfiable(), self.prepare_tests());
        if self.coherence(&allowed)? {
            self.equivalences()?;
            self.run_tests(&tests)?;
        }
        Ok(())
    }

    fn is_on(&self, check: Check) -> bool {
        self.config.level(check) != Level::Off
    }

    /// A finding at the level of its check.
    fn finding(&self, check: Check, message: String) -> Finding {
        Finding::new(check, self.config.level(check), message)
    }

    /// A finding at a line of the settings.
    fn finding_at(&self, check: Check, entry: &Entry, message: String) -> Finding {
        let place = |path: &Path| Location::new(path.to_string_lossy().into(), entry.line, None);
        Finding {
            location: self.config.path.as_deref().map(place),
            ..self.finding(check, message)
        }
    }
}
