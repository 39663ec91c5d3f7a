//! `owlr entails`.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use super::{Failure, Session, Status};
use crate::cli::options::OutputFormat;
use crate::report::{diagnostics, json, verdict};

/// Tell whether an axiom follows from the ontology
#[derive(Debug, clap::Args)]
#[command(after_help = "AXIOM and FILE may come in either order. \
                        Exits with 1 if the axiom is not entailed.")]
pub struct Entails {
    /// In Manchester syntax, such as "Cow SubClassOf eats only Plant" or "daisy Type Cow"
    axiom: OsString,

    /// The ontology, or - for standard input [default: found from the current folder]
    file: Option<OsString>,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: OutputFormat,
}

impl Entails {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let (axiom, file) = axiom_and_file(&self.axiom, self.file.as_deref())?;
        let ontology = session.load(file)?;
        let reasoner = session.reasoner(ontology);
        let entailed = session.watch(|| reasoner.entails(axiom))?;
        // The entailment test has settled this already.
        let consistent = reasoner.is_consistent()?;
        if !consistent {
            let message = "the ontology is inconsistent, so it entails every axiom";
            session.remark(|text| diagnostics::warning(text, message));
        }
        match self.format {
            OutputFormat::Text => {
                session.write_text(|text| verdict::entailment(text, ontology, axiom, entailed))
            }
            OutputFormat::Tsv if entailed => session.write("entailed\n"),
            OutputFormat::Tsv => session.write("not-entailed\n"),
            OutputFormat::Json => {
                session.write(&json::entailment(ontology, consistent, axiom, entailed)?)
            }
        }?;
        Ok(entailed.into())
    }
}

/// The file is the argument that exists. If neither does, it is the one that looks more like a
/// path, so that the error is about a missing file and not about a strange axiom.
fn axiom_and_file<'a>(
    first: &'a OsStr,
    second: Option<&'a OsStr>,
) -> Result<(&'a str, Option<&'a Path>), Failure> {
    let exists = |argument: &OsStr| argument == "-" || Path::new(argument).exists();
    let likeness = |argument: &OsStr| {
        let text = argument.to_string_lossy();
        let extension = text.rsplit_once('.').map(|(_, extension)| extension);
        let has_extension = extension.is_some_and(|e| e.chars().all(|c| c.is_ascii_alphanumeric()));
        (exists(argument), !text.contains([' ', '(']), has_extension)
    };
    let (axiom, file) = match second {
        Some(second) if likeness(first) > likeness(second) => (second, Some(first)),
        None if exists(first) => {
            let message = "an axiom is needed as well as the file, such as \"A SubClassOf B\"";
            return Err(Failure::Usage(message.into()));
        }
        _ => (first, second),
    };
    let axiom = (axiom.to_str()).ok_or_else(|| Failure::Usage("the axiom is not UTF-8".into()))?;
    Ok((axiom, file.map(Path::new)))
}
