//! The findings so far. Another thread may ask for the report at any time, when a limit is reached.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::{Check, Checked, Finding, Level, Outcome, Report, Run};
use crate::load::config::Config;

#[derive(Default)]
pub struct Ledger(Mutex<Pages>);

#[derive(Default)]
struct Pages {
    ontologies: Vec<Checked>,
    current: usize,
    /// Gives the findings of the check that is under way, should it not finish.
    provisional: Option<Box<dyn FnOnce() -> Vec<Finding> + Send>>,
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
            ..Pages::default()
        };
    }

    /// Goes on to the next ontology.
    pub fn turn(&self) {
        let mut pages = self.pages();
        pages.fall_back();
        pages.current += 1;
    }

    /// Says what to report if the run ends before [`Self::conclude`].
    pub fn provide(&self, findings: impl FnOnce() -> Vec<Finding> + Send + 'static) {
        self.pages().provisional = Some(Box::new(findings));
    }

    /// Ends the checks with these findings in place of the provisional ones, unless a limit has
    /// just made those final. So a report has one or the other.
    pub fn conclude(&self, checks: &[Check], findings: Vec<Finding>) {
        let mut pages = self.pages();
        if pages.provisional.take().is_some() {
            pages.add(findings);
            checks.iter().for_each(|&check| pages.done(check));
        }
    }

    pub fn add(&self, finding: Finding) {
        self.pages().add([finding]);
    }

    /// The check has added all its findings.
    pub fn done(&self, check: Check) {
        self.pages().done(check);
    }

    /// Ends the run. The ontologies that were not reached have no answer either.
    pub fn abandon(&self, finding: &Finding) {
        let mut pages = self.pages();
        pages.fall_back();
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

    fn pages(&self) -> MutexGuard<'_, Pages> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Pages {
    fn add(&mut self, findings: impl IntoIterator<Item = Finding>) {
        if let Some(checked) = self.ontologies.get_mut(self.current) {
            let shown = findings
                .into_iter()
                .filter(|found| found.level != Level::Off);
            checked.findings.extend(shown);
        }
    }

    fn done(&mut self, check: Check) {
        let checked = self.ontologies.get_mut(self.current);
        for run in checked.into_iter().flat_map(|checked| &mut checked.checks) {
            if run.check == check && run.level != Level::Off {
                run.outcome = Outcome::Passed;
            }
        }
    }

    fn fall_back(&mut self) {
        if let Some(findings) = self.provisional.take() {
            self.add(findings());
        }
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
