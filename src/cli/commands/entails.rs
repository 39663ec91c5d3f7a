//! `owlr entails`.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use super::arguments::question_and_file;
use super::{Failure, Session, Status};
use crate::cli::options::OutputFormat;
use crate::report::{diagnostics, json, tsv, verdict};

const IF_INCONSISTENT: &str = "it entails every axiom";

/// Tell whether an axiom, or every axiom of a document, follows from the ontology
#[derive(Debug, clap::Args)]
#[command(
    override_usage = "owlr entails [OPTIONS] <AXIOM> [FILE]\n       \
                      owlr entails [OPTIONS] --axioms <DOCUMENT> [FILE]",
    after_help = "AXIOM and FILE may come in either order. \
                  Exits with 1 if an axiom is not entailed."
)]
pub struct Entails {
    /// In Manchester syntax, such as "Cow SubClassOf eats only Plant" or "daisy Type Cow"
    axiom: Option<OsString>,

    /// The ontology, or - for standard input [default: found from the current folder]
    file: Option<OsString>,

    /// Ask every logical axiom of this ontology document, and list those that do not follow
    #[arg(long, value_name = "DOCUMENT")]
    axioms: Option<PathBuf>,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: OutputFormat,
}

impl Entails {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let usage = |message: &str| Err(Failure::Usage(message.into()));
        let (first, second) = (self.axiom.as_deref(), self.file.as_deref());
        match (&self.axioms, first) {
            (None, Some(first)) => self.one(session, first, second),
            (None, None) => usage("an axiom or --axioms DOCUMENT is needed"),
            (Some(_), _) if second.is_some() => usage("give an axiom or --axioms, not both"),
            (Some(document), Some(file)) if document == "-" && file == "-" => {
                usage("the ontology and the axioms cannot both be standard input")
            }
            (Some(document), file) => self.all(session, document, file.map(Path::new)),
        }
    }

    fn one(
        &self,
        session: &Session,
        first: &OsStr,
        second: Option<&OsStr>,
    ) -> Result<Status, Failure> {
        let wanted = "an axiom is needed as well as the file, such as \"A SubClassOf B\"";
        let (axiom, file) = question_and_file(first, second, wanted)?;
        let ontology = session.load(file)?;
        let reasoner = session.reasoner(ontology);
        let entailed = session.watch(|| reasoner.entails(axiom))?;
        let consistent = session.consistency(&reasoner, IF_INCONSISTENT)?;
        match self.format {
            OutputFormat::Text => {
                session.write_text(|text| verdict::entailment(text, ontology, axiom, entailed))
            }
            OutputFormat::Tsv => session.write_row(tsv::entailment(entailed)),
            OutputFormat::Json => {
                session.write(|| json::entailment(ontology, consistent, axiom, entailed))
            }
        }?;
        Ok(entailed.into())
    }

    fn all(
        &self,
        session: &Session,
        document: &Path,
        file: Option<&Path>,
    ) -> Result<Status, Failure> {
        let documents = session.loader(document)?;
        let ontology = session.load(file)?;
        let reasoner = session.reasoner(ontology);
        let answer = session.watch(|| reasoner.entails_all(documents))?;
        session.remark(|text| diagnostics::warnings(text, answer.warnings()));
        if answer.tested() == 0 {
            let message = format!("{} has no logical axiom to test", document.display());
            session.remark(|text| diagnostics::warning(text, &message));
        }
        let consistent = session.consistency(&reasoner, IF_INCONSISTENT)?;
        match self.format {
            OutputFormat::Text => {
                session.write_text(|text| verdict::entailments(text, ontology, &answer))
            }
            OutputFormat::Tsv => session.write(|| Ok(tsv::entailments(&answer))),
            OutputFormat::Json => {
                session.write(|| json::entailments(ontology, consistent, &answer))
            }
        }?;
        Ok(answer.all_entailed().into())
    }
}
