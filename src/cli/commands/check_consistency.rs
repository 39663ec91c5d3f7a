//! `owlr check-consistency`.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::{Failure, Session, Status};
use crate::cli::options::{NotationName, OutputFormat};
use crate::reasoner::{Ontology, Reasoner};
use crate::report::{diagnostics, explanation, json, verdict};

/// Tell whether the ontology has a model, and if not, why
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Exits with 1 if the ontology is inconsistent.

Examples:
  owlr check-consistency pizza.owl
  owlr check-consistency --no-explain --timeout 60 schema.owl data.ttl")]
pub struct CheckConsistency {
    /// The files of the ontology, or - for standard input [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Give the verdict alone
    #[arg(long)]
    no_explain: bool,

    /// How to write axioms
    #[arg(long, default_value = "manchester")]
    notation: NotationName,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: OutputFormat,
}

impl CheckConsistency {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let ontology = session.load(&self.files)?;
        let reasoner = session.reasoner(ontology);
        let consistent = session.watch(|| reasoner.is_consistent())?;
        if consistent || self.no_explain || matches!(self.format, OutputFormat::Tsv) {
            return write_verdict(session, self.format, ontology, consistent);
        }
        self.explain(session, &reasoner)?;
        Ok(Status::No)
    }

    /// No limit takes the verdict away: it is written first, or else held ready.
    fn explain(&self, session: &Session, reasoner: &Reasoner) -> Result<(), Failure> {
        let (ontology, notation) = (reasoner.ontology, self.notation.into());
        let is_json = matches!(self.format, OutputFormat::Json);
        let mut unwritten = if is_json {
            json::consistency(ontology, false)?
        } else {
            session.text(|text| verdict::consistency(text, ontology, false))
        };
        if !is_json && session.writes_in_turns() {
            session.put(&std::mem::take(&mut unwritten))?;
        }
        let explain = || -> Result<String, Failure> {
            let diagnosis = reasoner.diagnose(NonZeroUsize::MIN)?;
            if is_json {
                return Ok(explanation::json::diagnosis(
                    ontology, &diagnosis, notation,
                )?);
            }
            let causes = session.text(|text| explanation::causes(text, &diagnosis, notation));
            Ok(format!("{unwritten}{causes}"))
        };
        let result = session.watch_briefly(explain, |limit| {
            session.put(&unwritten)?;
            let message = format!(
                "{limit} before the inconsistency was explained; `owlr explain` keeps trying"
            );
            session.remark(|text| diagnostics::warning(text, &message));
            Ok(Status::No)
        });
        session.put(&result?)
    }
}

pub(super) fn write_verdict(
    session: &Session,
    format: OutputFormat,
    ontology: &Ontology,
    consistent: bool,
) -> Result<Status, Failure> {
    match format {
        OutputFormat::Text => {
            session.write_text(|text| verdict::consistency(text, ontology, consistent))
        }
        OutputFormat::Tsv if consistent => session.write_row("consistent"),
        OutputFormat::Tsv => session.write_row("inconsistent"),
        OutputFormat::Json => session.write(|| json::consistency(ontology, consistent)),
    }?;
    Ok(consistent.into())
}
