//! `owlr query`.

use std::ffi::{OsStr, OsString};

use super::arguments::question_and_files;
use super::check_consistency::write_verdict;
use super::{Failure, Session, Status};
use crate::cli::options::{OutputFormat, Relations};
use crate::query;
use crate::reasoner::Error;
use crate::report::{self, about, diagnostics};

/// List the subclasses, superclasses, equivalents or instances of a class expression
#[derive(Debug, clap::Args)]
#[command(
    override_usage = "owlr query [OPTIONS] <EXPRESSION> [FILE]...\n       \
                      owlr query [OPTIONS] --about <NAME> [FILE]...",
    after_help = "\
With no relation chosen, lists the equivalents, the subclasses and the instances.
EXPRESSION and FILE may come in either order. Exits with 1 if the ontology is inconsistent.

Examples:
  owlr query \"eats only Plant\" animals.ttl
  owlr query --superclasses --direct \"Woman and hasChild some Parent\" family.ofn
  owlr query --about tom family.ofn"
)]
pub struct Query {
    /// In Manchester syntax, such as "Animal and eats some Plant"
    expression: Option<OsString>,

    /// The files of the ontology, or - for standard input [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<OsString>,

    #[command(flatten)]
    relations: Relations,

    /// Show all that is inferred about this class, individual or property
    #[arg(long, value_name = "NAME", conflicts_with = "Relations")]
    about: Option<String>,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: OutputFormat,
}

impl Query {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        match (&self.about, &self.expression) {
            (Some(name), _) => self.about(session, name),
            (None, Some(first)) => self.expression(session, first),
            (None, None) => {
                let message = "a class expression or --about NAME is needed";
                Err(Failure::Usage(message.into()))
            }
        }
    }

    fn expression(&self, session: &Session, first: &OsStr) -> Result<Status, Failure> {
        let wanted = "a class expression is needed as well as the file, such as \"r some A\"";
        let (class, files) = question_and_files(first, &self.files, wanted)?;
        let ontology = session.load(files)?;
        let reasoner = session.reasoner(ontology);
        let (relations, depth) = (self.relations.chosen(), self.relations.depth());
        let found = match session.watch(|| reasoner.query(class, &relations, depth)) {
            Err(Error::Inconsistent) => {
                return write_verdict(session, self.format, ontology, false);
            }
            found => found?,
        };
        match self.format {
            OutputFormat::Text => {
                session.write_text(|text| report::query::text(text, ontology, class, &found, depth))
            }
            OutputFormat::Tsv => {
                if !found.is_satisfiable() {
                    let message = "the expression is unsatisfiable";
                    session.remark(|text| diagnostics::warning(text, message));
                }
                session.write(|| Ok(report::query::tsv(ontology, &found)))
            }
            OutputFormat::Json => {
                session.write(|| report::query::json(ontology, class, &found, depth))
            }
        }?;
        Ok(Status::Yes)
    }

    fn about(&self, session: &Session, name: &str) -> Result<Status, Failure> {
        let ontology = session.load(self.expression.iter().chain(&self.files))?;
        let reasoner = session.reasoner(ontology);
        let found = match session.watch(|| query::about(&reasoner, name)) {
            Err(Error::Inconsistent) => {
                return write_verdict(session, self.format, ontology, false);
            }
            found => found?,
        };
        match self.format {
            OutputFormat::Text => session.write_text(|text| about::text(text, ontology, &found)),
            OutputFormat::Tsv => session.write(|| Ok(about::tsv(ontology, &found))),
            OutputFormat::Json => session.write(|| about::json(ontology, &found)),
        }?;
        Ok(Status::Yes)
    }
}
