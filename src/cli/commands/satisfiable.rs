//! `owlr satisfiable`.

use std::ffi::OsString;

use super::arguments::question_and_files;
use super::{Failure, Session, Status};
use crate::reasoner::example::Example;
use crate::reasoner::{Error, Reasoner};
use crate::report::{counter, counter_graph, counter_json, diagnostics, json, verdict};

/// Tell whether a class expression can have a member
#[derive(Debug, clap::Args)]
#[command(after_help = "\
EXPRESSION and FILE may come in either order. Exits with 1 if the expression is unsatisfiable.

Examples:
  owlr satisfiable \"Cow and eats some Animal\" animals.ttl
  owlr satisfiable --model \"Cow and eats some Plant\" animals.ttl")]
pub struct Satisfiable {
    /// In Manchester syntax, such as "Cow and eats some Animal"
    expression: OsString,

    /// The files of the ontology, or - for standard input [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<OsString>,

    /// Show a member of the class, in a small part of a model
    #[arg(long)]
    model: bool,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Format {
    Text,
    Tsv,
    Json,
    /// The model, for Graphviz
    Dot,
    /// The model, as a Mermaid flowchart
    Mermaid,
}

impl Satisfiable {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        if self.model && matches!(self.format, Format::Tsv) {
            let message = "--model is written as text, json, dot or mermaid";
            return Err(Failure::Usage(message.into()));
        }
        let wanted = "a class expression is needed as well as the file, such as \"A and not B\"";
        let (class, files) = question_and_files(&self.expression, &self.files, wanted)?;
        let ontology = session.load(files)?;
        let reasoner = session.reasoner(ontology);
        let (satisfiable, witness) = session.watch(|| self.ask(&reasoner, class))?;
        let consistent = session.consistency(&reasoner, "no class is satisfiable")?;
        match (self.format, &witness) {
            (Format::Text, _) => session.write_text(|text| {
                verdict::satisfiability(text, ontology, class, satisfiable);
                if let Some(witness) = &witness {
                    counter::text(text, "Witness", witness);
                }
            }),
            (Format::Tsv, _) if satisfiable => session.write_row("satisfiable"),
            (Format::Tsv, _) => session.write_row("unsatisfiable"),
            (Format::Json, _) if self.model => session
                .write(|| counter_json::witness(ontology, consistent, class, witness.as_ref())),
            (Format::Json, _) => {
                session.write(|| json::satisfiability(ontology, consistent, class, satisfiable))
            }
            (Format::Dot, Some(witness)) => session.write(|| Ok(counter_graph::dot(witness))),
            (Format::Mermaid, Some(witness)) => {
                session.write(|| Ok(counter_graph::mermaid(witness)))
            }
            (Format::Dot | Format::Mermaid, None) => {
                let message = "the expression is unsatisfiable, so there is no model to draw";
                session.remark(|text| diagnostics::warning(text, message));
                Ok(())
            }
        }?;
        Ok(satisfiable.into())
    }

    fn ask(&self, reasoner: &Reasoner, class: &str) -> Result<(bool, Option<Example>), Error> {
        if self.model || matches!(self.format, Format::Dot | Format::Mermaid) {
            let witness = reasoner.witness(class)?;
            Ok((witness.is_some(), witness))
        } else {
            Ok((reasoner.is_satisfiable(class)?, None))
        }
    }
}
