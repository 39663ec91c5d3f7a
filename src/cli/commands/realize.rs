//! `owlr realize`.

use std::path::PathBuf;

use super::check_consistency::write_verdict;
use super::{Failure, Session, Status};
use crate::cli::options::OutputFormat;
use crate::reasoner::Error;
use crate::report::{json, outline, tsv};

/// Show the most specific classes of each individual
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Exits with 1 if the ontology is inconsistent.

Examples:
  owlr realize family.ofn
  owlr realize --format tsv -o types.tsv schema.owl data.ttl")]
pub struct Realize {
    /// The files of the ontology, or - for standard input [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: OutputFormat,
}

impl Realize {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let ontology = session.load(&self.files)?;
        let reasoner = session.reasoner(ontology);
        let individuals = match session.watch(|| reasoner.realize()) {
            Err(Error::Inconsistent) => {
                return write_verdict(session, self.format, ontology, false);
            }
            individuals => individuals?,
        };
        match self.format {
            OutputFormat::Text => {
                session.write_text(|text| outline::realization(text, ontology, individuals))
            }
            OutputFormat::Tsv => {
                session.stream(ontology, |sink| tsv::realization(individuals, sink))
            }
            OutputFormat::Json => session.stream(ontology, |sink| {
                json::realization(ontology, individuals, sink)
            }),
        }?;
        Ok(Status::Yes)
    }
}
