//! `owlr explain`.

use std::ffi::OsString;
use std::num::NonZeroUsize;

use clap::ValueEnum;

use super::arguments::optional_axiom_and_files;
use super::{Failure, Session, Status};
use crate::cli::options::NotationName;
use crate::explain::Justification;
use crate::reasoner::{Ontology, Reasoner};
use crate::report::explanation::{self, Markdown, json};
use crate::report::{counter, counter_graph, counter_json, diagnostics};

/// Tell why an axiom follows or why not; with no axiom, what is broken and how to repair it
#[derive(Debug, clap::Args)]
#[command(after_help = "\
AXIOM and FILE may come in either order. Exits with 1 if the axiom is not entailed.

Examples:
  owlr explain animals.ttl
  owlr explain \"Cow SubClassOf Herbivore\" animals.ttl
  owlr explain --max 3 --format markdown \"tom Type Uncle\" family.ofn")]
pub struct Explain {
    /// In Manchester syntax, such as "Cow SubClassOf eats only Plant" or "daisy Type Cow"
    axiom: Option<OsString>,

    /// The files of the ontology, or - for standard input [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<OsString>,

    /// Show up to this many justifications of the axiom, or of each fault
    #[arg(long, value_name = "N", default_value = "1", value_parser = count)]
    max: NonZeroUsize,

    /// Show every justification; there can be very many
    #[arg(long, conflicts_with = "max")]
    all: bool,

    /// How to write axioms
    #[arg(long, default_value = "manchester")]
    notation: NotationName,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: ExplainFormat,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum ExplainFormat {
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
    /// The first justification, as an ontology in functional syntax
    Ofn,
    /// The counterexample, for Graphviz
    Dot,
    /// The counterexample, as a Mermaid flowchart
    Mermaid,
}

fn count(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().or(Err("expected a whole number above 0"))
}

impl Explain {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let (axiom, files) = optional_axiom_and_files(self.axiom.as_deref(), &self.files)?;
        if axiom.is_none() && matches!(self.format, ExplainFormat::Dot | ExplainFormat::Mermaid) {
            let message = "dot and mermaid draw the counterexample to an axiom, so one is needed";
            return Err(Failure::Usage(message.into()));
        }
        let reasoner = session.reasoner(session.load(files)?);
        match axiom {
            Some(axiom) => self.axiom(session, &reasoner, axiom),
            None => self.faults(session, &reasoner),
        }
    }

    fn most(&self) -> NonZeroUsize {
        match self.format {
            ExplainFormat::Ofn | ExplainFormat::Dot | ExplainFormat::Mermaid => NonZeroUsize::MIN,
            _ if self.all => NonZeroUsize::MAX,
            _ => self.max,
        }
    }

    fn axiom(
        &self,
        session: &Session,
        reasoner: &Reasoner,
        axiom: &str,
    ) -> Result<Status, Failure> {
        let (ontology, notation) = (reasoner.ontology, self.notation.into());
        let why = session.watch(|| reasoner.explain(axiom, self.most()))?;
        let why_not = match self.format {
            _ if why.is_entailed() => None,
            ExplainFormat::Ofn => None,
            _ => session.watch(|| reasoner.counterexample(axiom))?,
        };
        match (self.format, &why_not) {
            (ExplainFormat::Text, _) => session.write_text(|text| {
                explanation::explanation(text, ontology, axiom, &why, notation);
                if let Some(example) = &why_not {
                    counter::text(text, "Counterexample", example);
                }
            }),
            (ExplainFormat::Markdown, _) => session.write(|| {
                let mut page = Markdown::default();
                explanation::explanation(&mut page, ontology, axiom, &why, notation);
                Ok(page.into_string() + &why_not.iter().map(counter::markdown).collect::<String>())
            }),
            (ExplainFormat::Json, Some(example)) => {
                session.write(|| counter_json::counterexample(ontology, axiom, example))
            }
            (ExplainFormat::Json, None) => {
                session.write(|| json::explanation(ontology, axiom, &why, notation))
            }
            (ExplainFormat::Ofn, _) => {
                session.consistency(reasoner, "it entails every axiom")?;
                let first = why.justifications().first();
                write_document(session, ontology, first, "the axiom is not entailed")
            }
            (ExplainFormat::Dot, Some(example)) => {
                session.write(|| Ok(counter_graph::dot(example)))
            }
            (ExplainFormat::Mermaid, Some(example)) => {
                session.write(|| Ok(counter_graph::mermaid(example)))
            }
            (ExplainFormat::Dot | ExplainFormat::Mermaid, None) => {
                session.consistency(reasoner, "it entails every axiom")?;
                let message = "the axiom is entailed, so there is no counterexample to draw";
                session.remark(|text| diagnostics::warning(text, message));
                Ok(())
            }
        }?;
        Ok(why.is_entailed().into())
    }

    fn faults(&self, session: &Session, reasoner: &Reasoner) -> Result<Status, Failure> {
        let (ontology, notation) = (reasoner.ontology, self.notation.into());
        let faults = session.watch(|| reasoner.diagnose(self.most()))?;
        match self.format {
            ExplainFormat::Text => {
                session.write_text(|text| explanation::diagnosis(text, ontology, &faults, notation))
            }
            ExplainFormat::Markdown => write_markdown(session, |page| {
                explanation::diagnosis(page, ontology, &faults, notation);
            }),
            ExplainFormat::Json => session.write(|| json::diagnosis(ontology, &faults, notation)),
            ExplainFormat::Ofn => {
                let first = (faults.causes().iter()).find_map(|c| c.justifications().first());
                write_document(session, ontology, first, "nothing is unsatisfiable")
            }
            ExplainFormat::Dot | ExplainFormat::Mermaid => unreachable!("refused before loading"),
        }?;
        Ok(Status::Yes)
    }
}

fn write_markdown(session: &Session, render: impl FnOnce(&mut Markdown)) -> Result<(), Failure> {
    session.write(|| {
        let mut page = Markdown::default();
        render(&mut page);
        Ok(page.into_string())
    })
}

/// An empty document would be the justification of a tautology, so for none nothing is written.
fn write_document(
    session: &Session,
    ontology: &Ontology,
    justification: Option<&Justification>,
    otherwise: &str,
) -> Result<(), Failure> {
    let Some(justification) = justification else {
        let message = format!("{otherwise}, so there is no justification to write");
        session.remark(|text| diagnostics::warning(text, &message));
        return Ok(());
    };
    session.write(|| Ok(explanation::document(ontology, justification)))
}
