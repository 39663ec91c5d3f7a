//! `owlr classify`.

use std::path::PathBuf;

use super::check_consistency::write_verdict;
use super::{Failure, Session, Status};
use crate::cli::options::OutputFormat;
use crate::reasoner::Error;
use crate::report::{json, tree, tsv};

/// Show the inferred class hierarchy
#[derive(Debug, clap::Args)]
#[command(after_help = "Exits with 1 if the ontology is inconsistent.")]
pub struct Classify {
    /// The ontology, or - for standard input [default: found from the current folder]
    file: Option<PathBuf>,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: OutputFormat,
}

impl Classify {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let ontology = session.load(self.file.as_deref())?;
        let reasoner = session.reasoner(ontology);
        let classes = match session.watch(|| reasoner.classify()) {
            Err(Error::Inconsistent) => {
                return write_verdict(session, self.format, ontology, false);
            }
            classes => classes?,
        };
        match self.format {
            OutputFormat::Text => {
                session.write_text(|text| tree::hierarchy(text, ontology, classes))
            }
            OutputFormat::Tsv => session.write(|| Ok(tsv::hierarchy(classes))),
            OutputFormat::Json => session.write(|| json::hierarchy(ontology, classes)),
        }?;
        Ok(Status::Yes)
    }
}
