//! `owlr shell`.

use std::path::PathBuf;

use super::{Failure, Session, Status};
use crate::cli::shell::{self, Format};
use crate::load;
use crate::reasoner::Error;

/// Load the ontology once, and answer questions at a prompt
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Type help for the commands. The ontology is read again when one of its files has changed.
--timeout and Ctrl-C end a question, not the shell.

Examples:
  owlr shell animals.ttl
  owlr shell family.ofn < questions.txt")]
pub struct Shell {
    /// The files of the ontology [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// How to write the answers
    #[arg(long, default_value = "text")]
    format: Format,
}

impl Shell {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let usage = |message: &str| Err(Failure::Usage(message.into()));
        if self.files.iter().any(|file| file == "-") {
            return usage("the shell reads questions from standard input, so it needs a FILE");
        }
        if session.output_file().is_some() {
            return usage("the shell answers on standard output, so it takes no --output");
        }
        let mut files = self.files.clone();
        if files.is_empty() {
            files.push(load::discover().map_err(Error::in_loading)?);
        }
        shell::run(session, &files, self.format)
    }
}
