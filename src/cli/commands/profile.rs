//! `owlr profile`.

use std::path::PathBuf;

use clap::ValueEnum;

use super::{Failure, Session, Status};
use crate::profile::survey;
use crate::report::{diagnostics, profile};

/// Tell whether the ontology is in OWL 2 DL, EL, QL and RL, and name its logic
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Exits with 1 if a required profile is not met. Minor violations, such as missing declarations, \
count only with --strict.

Examples:
  owlr profile pizza.owl
  owlr profile --require DL --strict pizza.owl")]
pub struct Profile {
    /// The files of the ontology, or - for standard input [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Exit with 1 unless the ontology is in this profile; may be repeated
    #[arg(long, value_name = "PROFILE", ignore_case = true)]
    require: Vec<ProfileName>,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: ReportFormat,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
#[value(rename_all = "UPPER")]
pub enum ProfileName {
    Dl,
    El,
    Ql,
    Rl,
}

impl From<ProfileName> for survey::Profile {
    fn from(name: ProfileName) -> Self {
        match name {
            ProfileName::Dl => Self::Dl,
            ProfileName::El => Self::El,
            ProfileName::Ql => Self::Ql,
            ProfileName::Rl => Self::Rl,
        }
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum ReportFormat {
    Text,
    Json,
}

impl Profile {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let ontology = session.load_annotated(&self.files)?;
        // What is only kept from the engines is judged here like any other axiom.
        let warnings = ontology.warnings().iter();
        let of_reading: Vec<_> = warnings.filter(|w| w.kind().is_unread()).cloned().collect();
        session.remark(|text| diagnostics::warnings(text, &of_reading));
        let (report, strict) = (session.watch(|| ontology.profile()), session.is_strict());
        let required: Vec<_> = self.require.iter().map(|&name| name.into()).collect();
        match self.format {
            ReportFormat::Text => {
                session.write_text(|text| profile::text(text, ontology, &report, &required, strict))
            }
            ReportFormat::Json => session.write(|| profile::json(ontology, &report, strict)),
        }?;
        Ok(required.iter().all(|&p| report.meets(p, strict)).into())
    }
}
