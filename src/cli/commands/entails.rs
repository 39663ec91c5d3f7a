//! `owlr entails`.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use super::arguments::{is_question, question_and_files};
use super::{Failure, Session, Status};
use crate::cli::options::OutputFormat;
use crate::report::{diagnostics, json, tsv, verdict};

const IF_INCONSISTENT: &str = "it entails every axiom";

/// Tell whether an axiom, or every axiom of a document, follows from the ontology
#[derive(Debug, clap::Args)]
#[command(
    override_usage = "owlr entails [OPTIONS] <AXIOM> [FILE]...\n       \
                      owlr entails [OPTIONS] --axioms <DOCUMENT> [FILE]...",
    after_help = "\
AXIOM and FILE may come in either order. Exits with 1 if an axiom is not entailed.

Examples:
  owlr entails \"Cow SubClassOf Herbivore\" animals.ttl
  owlr entails \"ada Type hasChild min 3\" family.ofn
  owlr entails --axioms expected.ttl animals.ttl"
)]
pub struct Entails {
    /// In Manchester syntax, such as "Cow SubClassOf eats only Plant" or "daisy Type Cow"
    axiom: Option<OsString>,

    /// The files of the ontology, or - for standard input [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<OsString>,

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
        match (&self.axioms, self.axiom.as_deref()) {
            (None, Some(first)) => self.one(session, first),
            (None, None) => usage("an axiom or --axioms DOCUMENT is needed"),
            (Some(document), first) => {
                let rest = self.files.iter().map(OsString::as_os_str);
                let files: Vec<_> = first.into_iter().chain(rest).map(Path::new).collect();
                if files.len() > 1 && files.iter().any(|file| is_question(file.as_os_str())) {
                    usage("give an axiom or --axioms, not both")
                } else if document == "-" && files.contains(&document.as_path()) {
                    usage("the ontology and the axioms cannot both be standard input")
                } else {
                    self.all(session, document, &files)
                }
            }
        }
    }

    fn one(&self, session: &Session, first: &OsStr) -> Result<Status, Failure> {
        let wanted = "an axiom is needed as well as the file, such as \"A SubClassOf B\"";
        let (axiom, files) = question_and_files(first, &self.files, wanted)?;
        let ontology = session.load(files)?;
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

    fn all(&self, session: &Session, document: &Path, files: &[&Path]) -> Result<Status, Failure> {
        let documents = session.loader(&[document])?;
        let ontology = session.load(files)?;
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
