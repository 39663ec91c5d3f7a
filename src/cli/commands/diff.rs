//! `owlr diff`.

use std::path::PathBuf;
use std::sync::Arc;

use clap::ValueEnum;

use super::{Failure, Session, Status};
use crate::cli::options::NotationName;
use crate::diff::Diff;
use crate::load::{self, Revision};
use crate::reasoner::{Error, Loader};
use crate::report::explanation::Markdown;
use crate::report::{diff, diff_json};

/// Show the inferences that an edit has gained and lost
#[derive(Debug, clap::Args)]
#[command(
    override_usage = "owlr diff [OPTIONS] <OLD> <NEW>\n       owlr diff [OPTIONS] --git <REV> [FILE]",
    after_help = "Exits with 1 if there is a difference.\n\nExample: owlr diff --git main --explain"
)]
pub struct Compare {
    /// The old and the new version; with --git, the one file [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Take the old version, with its imports and catalogs, from this Git revision
    #[arg(long, value_name = "REV")]
    git: Option<String>,

    /// Name the added or removed axioms that cause each change
    #[arg(long)]
    explain: bool,

    /// How to write axioms
    #[arg(long, default_value = "manchester")]
    notation: NotationName,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
}

impl Compare {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let [old, new] = self.versions(session)?;
        let old = session.load_version(old)?;
        let new = session.load_version(new.beside(old))?;
        let [old, new] = session.reasoners([old, new]);
        let found = session.watch(|| Diff::between(&old, &new, self.explain))?;
        let notation = self.notation.into();
        match self.format {
            Format::Text => {
                session.write_text(|text| diff::write(text, &found, notation, diff::SIGNS))
            }
            Format::Json => session.write(|| diff_json::report(&found, notation)),
            Format::Markdown => session.write(|| {
                let mut page = Markdown::default();
                diff::write(&mut page, &found, notation, diff::BULLETS);
                Ok(page.into_string())
            }),
        }?;
        Ok(found.is_empty().into())
    }

    fn versions(&self, session: &Session) -> Result<[Loader; 2], Failure> {
        let usage = |message: &str| Err(Failure::Usage(message.into()));
        let (revision, file) = match (&self.git, &self.files[..]) {
            (None, [old, new]) if old == "-" && new == "-" => {
                return usage("standard input can be read only once");
            }
            (None, [old, new]) => return Ok([session.loader(&[old])?, session.loader(&[new])?]),
            (None, _) => return usage("two files are needed, OLD and NEW, or else --git REV"),
            (Some(revision), []) => (revision, load::discover().map_err(Error::in_loading)?),
            (Some(revision), [file]) if file != "-" => (revision, file.clone()),
            (Some(_), _) => return usage("--git compares one file of a repository with its past"),
        };
        let past = session.watch(|| Revision::of(&file, revision));
        let past = past.map_err(|error| Failure::Usage(error.to_string()))?;
        let present = session.loader(&[file])?;
        Ok([present.clone().files(Arc::new(past)), present])
    }
}
