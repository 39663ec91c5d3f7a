//! `owlr classify`.

use std::path::PathBuf;

use super::check_consistency::write_verdict;
use super::{Failure, Session, Status};
use crate::cli::options::OutputFormat;
use crate::reasoner::Error;
use crate::report::{json, outline, tsv};

/// Show the inferred class hierarchy
#[derive(Debug, clap::Args)]
#[command(after_help = "Exits with 1 if the ontology is inconsistent.")]
pub struct Classify {
    /// The files of the ontology, or - for standard input [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Show the hierarchies of the object and data properties as well
    #[arg(long)]
    properties: bool,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: OutputFormat,
}

impl Classify {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let ontology = session.load(&self.files)?;
        let reasoner = session.reasoner(ontology);
        let classify = || {
            let mut hierarchies = vec![reasoner.classify()?];
            if self.properties {
                hierarchies.push(reasoner.classify_object_properties()?);
                hierarchies.push(reasoner.classify_data_properties()?);
            }
            Ok(hierarchies)
        };
        let hierarchies = match session.watch(classify) {
            Err(Error::Inconsistent) => {
                return write_verdict(session, self.format, ontology, false);
            }
            hierarchies => hierarchies?,
        };
        match self.format {
            OutputFormat::Text => {
                session.write_text(|text| outline::classification(text, ontology, &hierarchies))
            }
            OutputFormat::Tsv => {
                session.stream(ontology, |sink| tsv::classification(&hierarchies, sink))
            }
            OutputFormat::Json => session.write(|| json::classification(ontology, &hierarchies)),
        }?;
        Ok(Status::Yes)
    }
}
