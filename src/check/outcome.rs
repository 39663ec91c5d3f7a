//! What `owlr check` found, as plain data from which every report is written.
//!
//! Whatever keeps a run from passing is a [`Finding`] of [`Level::Error`]: a load error and a
//! limit too. A report that shows the findings can therefore never read as a pass by mistake.

use crate::explain::{Cause, Justification};
use crate::reasoner::Location;
use crate::reasoner::example::Example;

pub use crate::load::config::{Check, Level};

/// One run.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// At least one. Each was loaded and checked by itself.
    pub ontologies: Vec<Checked>,
}

/// One ontology with its imports.
#[derive(Clone, Debug)]
pub struct Checked {
    /// Its path. If the run failed before an ontology was found, that of the settings, or `.`.
    pub file: String,
    /// Every check, in the order of [`Check::ALL`].
    pub checks: Vec<Run>,
    /// Errors before warnings, and root causes first.
    pub findings: Vec<Finding>,
}

#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub check: Check,
    pub level: Level,
    pub outcome: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Passed,
    /// It has findings, but only warnings.
    Warned,
    Failed,
    /// It is off, has nothing to test, or could not be run after another failed.
    Skipped,
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub check: Check,
    /// Never [`Level::Off`]. It may be lower than the level of the check.
    pub level: Level,
    /// Tells findings of one check apart, such as `undeclared`. Else the code of the check.
    pub kind: &'static str,
    /// A sentence that may quote the input, control characters included.
    pub message: String,
    /// The likeliest culprit. Without one, the finding is about [`Checked::file`] as a whole.
    pub location: Option<Location>,
    /// The other places that play a part.
    pub related: Vec<Related>,
    /// The IRIs of the entities that it is about.
    pub entities: Vec<String>,
    pub explanation: Option<Explanation>,
}

#[derive(Clone, Debug)]
pub struct Related {
    pub location: Location,
    /// Mostly the axiom that stands there.
    pub message: String,
}

#[derive(Clone, Debug)]
pub enum Explanation {
    /// Of an inconsistency or of unsatisfiable entities.
    Cause(Cause),
    /// Why something follows that should not.
    Justifications(Vec<Justification>),
    /// Why something does not follow that should.
    Counterexample(Box<Example>),
    /// The axiom at fault.
    Axiom(String),
    /// The line of a syntax error, and the column within it.
    Excerpt(String, usize),
}

/// The worse, the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Passed,
    Failed,
    NoAnswer,
    BadInput,
}

impl Finding {
    pub fn new(check: Check, level: Level, message: String) -> Self {
        Self {
            check,
            level,
            kind: check.code(),
            message,
            location: None,
            related: Vec::new(),
            entities: Vec::new(),
            explanation: None,
        }
    }
}

impl Report {
    pub fn findings(&self) -> impl Iterator<Item = &Finding> {
        self.ontologies.iter().flat_map(|checked| &checked.findings)
    }

    pub fn count(&self, level: Level) -> usize {
        self.findings().filter(|found| found.level == level).count()
    }

    pub fn verdict(&self) -> Verdict {
        let verdicts = self.ontologies.iter().map(Checked::verdict);
        verdicts.max().unwrap_or(Verdict::NoAnswer)
    }
}

impl Checked {
    pub fn findings_of(&self, check: Check) -> impl Iterator<Item = &Finding> {
        (self.findings.iter()).filter(move |found| found.check == check)
    }

    pub fn verdict(&self) -> Verdict {
        let errors = (self.findings.iter()).filter(|found| found.level == Level::Error);
        let verdicts = errors.map(|found| match found.check {
            Check::Load => Verdict::BadInput,
            Check::Answer => Verdict::NoAnswer,
            _ => Verdict::Failed,
        });
        verdicts.max().unwrap_or(Verdict::Passed)
    }
}

impl Outcome {
    pub fn code(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Warned => "warned",
            Self::Failed => "failed",
            Self::Skipped => "skipped",
        }
    }
}

impl Verdict {
    pub fn code(self) -> &'static str {
        match self {
            Self::Passed => "passed",
            Self::Failed => "failed",
            Self::NoAnswer => "no-answer",
            Self::BadInput => "bad-input",
        }
    }
}
