//! `owlr check-consistency`.

use std::path::PathBuf;

use super::{Failure, Session, Status};
use crate::cli::options::OutputFormat;
use crate::reasoner::Ontology;
use crate::report::{json, verdict};

/// Tell whether the ontology has a model
#[derive(Debug, clap::Args)]
#[command(after_help = "Exits with 1 if the ontology is inconsistent.")]
pub struct CheckConsistency {
    /// The files of the ontology, or - for standard input [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: OutputFormat,
}

impl CheckConsistency {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let ontology = session.load(&self.files)?;
        let reasoner = session.reasoner(ontology);
        let consistent = session.watch(|| reasoner.is_consistent())?;
        write_verdict(session, self.format, ontology, consistent)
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
