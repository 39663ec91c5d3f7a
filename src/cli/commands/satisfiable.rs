//! `owlr satisfiable`.

use std::ffi::OsString;

use super::arguments::question_and_files;
use super::{Failure, Session, Status};
use crate::cli::options::OutputFormat;
use crate::report::{json, verdict};

/// Tell whether a class expression can have a member
#[derive(Debug, clap::Args)]
#[command(after_help = "EXPRESSION and FILE may come in either order. \
                        Exits with 1 if the expression is unsatisfiable.")]
pub struct Satisfiable {
    /// In Manchester syntax, such as "Cow and eats some Animal"
    expression: OsString,

    /// The files of the ontology, or - for standard input [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<OsString>,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: OutputFormat,
}

impl Satisfiable {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let wanted = "a class expression is needed as well as the file, such as \"A and not B\"";
        let (class, files) = question_and_files(&self.expression, &self.files, wanted)?;
        let ontology = session.load(files)?;
        let reasoner = session.reasoner(ontology);
        let satisfiable = session.watch(|| reasoner.is_satisfiable(class))?;
        let consistent = session.consistency(&reasoner, "no class is satisfiable")?;
        match self.format {
            OutputFormat::Text => session
                .write_text(|text| verdict::satisfiability(text, ontology, class, satisfiable)),
            OutputFormat::Tsv if satisfiable => session.write_row("satisfiable"),
            OutputFormat::Tsv => session.write_row("unsatisfiable"),
            OutputFormat::Json => {
                session.write(|| json::satisfiability(ontology, consistent, class, satisfiable))
            }
        }?;
        Ok(satisfiable.into())
    }
}
