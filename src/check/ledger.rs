//! The findings so far. Another thread may ask for the report at any time, when a limit is reached.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::{Check, Checked, Finding, Level, Outcome, Report, Run};
use crate::load::config::Config;

#[derive(Debug, Default)]
pub struct Ledger(Mutex<Pages>);

#[derive(Debug, Default)]
struct Pages {
    ontologies: Vec<Checked>,
    current: usize,
}

impl Ledger {
    /// Starts afresh. Every check counts as skipped until it is done.
    pub fn plan(&self, files: impl IntoIterator<Item = String>, config: &Config) {
        let run = |&check: &Check| Run {
            check,
            level: config.level(check),
            outcome: Outcome::Skipped,
        };
        let ontologies = files.into_iter().map(|file| Checked {
            file,
            checks: Check::ALL.iter().map(run).collect(),
            findings: Vec::new(),
        });
        *self.pages() = Pages {
            ontologies: ontologies.collect(),
            current: 0,
        };
    }

    /// Goes on to the next ontology.
    pub fn turn(&self) {
        self.pages().current += 1;
    }

    pub fn add(&self, finding: Finding) {
        if finding.level != Level::Off {
            self.edit(|checked| checked.findings.push(finding));
        }
    }

    /// The check has added all its findings.
    pub fn done(&self, check: Check) {
        self.edit(|checked| {
            for run in &mut checked.checks {
                if run.check == check && run.level != Level::Off {
                    run.outcome = Outcome::Passed;
                }
            }
        });
    }

    /// Ends the run. The ontologies that were not reached have no answer either.
    pub fn abandon(&self, finding: &Finding) {
        let mut pages = self.pages();
        let current = pages.current;
        for checked in pages.ontologies.iter_mut().skip(current) {
            checked.findings.push(finding.clone());
        }
    }

    pub fn report(&self) -> Report {
        let mut ontologies = self.pages().ontologies.clone();
        for Checked {
            checks, findings, ..
        } in &mut ontologies
        {
            // The sort is stable, and root causes were added first.
            findings.sort_by_key(|found| (found.level, found.check.rank()));
            for run in checks {
                match findings.iter().find(|found| found.check == run.check) {
                    Some(worst) if worst.level == Level::Error => run.outcome = Outcome::Failed,
                    Some(_) => run.outcome = Outcome::Warned,
                    None => {}
                }
            }
        }
        Report { ontologies }
    }

    fn edit(&self, change: impl FnOnce(&mut Checked)) {
        let mut pages = self.pages();
        let current = pages.current;
        if let Some(checked) = pages.ontologies.get_mut(current) {
            change(checked);
        }
    }

    fn pages(&self) -> MutexGuard<'_, Pages> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Check {
    /// A class may inherit its fault from a property and the reverse, so the two keep their order.
    fn rank(self) -> Self {
        match self {
            Self::UnsatisfiableProperties => Self::UnsatisfiableClasses,
            other => other,
        }
    }
}
