//! `owlr init`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

use super::profile::ReportFormat;
use super::{Failure, Session, Status};
use crate::load::config::{self, FILE_NAME};
use crate::load::{self, LoadError};
use crate::reasoner::Error;

/// Write an owlr.toml in this folder, with the settings of `owlr check`
#[derive(Debug, clap::Args)]
#[command(after_help = "An owlr.toml that is there already is never overwritten.")]
pub struct Init {
    /// The ontologies to check, each by itself [default: found from the current folder]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// How to write the result
    #[arg(long, default_value = "text")]
    format: ReportFormat,
}

impl Init {
    pub fn run(&self, session: &Session) -> Result<Status, Failure> {
        let usage = |message: &str| Failure::Usage(message.into());
        if fs::symlink_metadata(FILE_NAME).is_ok() {
            return Err(usage(
                "owlr.toml is there already; edit it, or remove it first",
            ));
        }
        let files = match self.files.as_slice() {
            [] => vec![load::discover().map_err(Error::in_loading)?],
            named => named.to_vec(),
        };
        let files: Vec<_> = files
            .iter()
            .map(|file| portable(file))
            .collect::<Result<_, _>>()?;
        let catalog = match session.catalogs() {
            [] => None,
            [only] => Some(portable(only)?),
            _ => return Err(usage("owlr.toml holds one catalog")),
        };
        let settings = config::template(&files, catalog.as_deref())
            .ok_or_else(|| usage("owlr.toml cannot hold a path that is not UTF-8"))?;
        create(&settings).map_err(|source| Failure::Output {
            target: FILE_NAME.into(),
            source,
        })?;
        match self.format {
            ReportFormat::Text => {
                session.write_row("Wrote owlr.toml. Run `owlr check` to check the ontology.")
            }
            ReportFormat::Json => session.write(|| {
                let result = serde_json::json!({"file": FILE_NAME, "ontologies": files});
                Ok(serde_json::to_string_pretty(&result)? + "\n")
            }),
        }?;
        Ok(Status::Yes)
    }
}

/// The path of a file that exists, relative to the working folder if it is below it.
fn portable(path: &Path) -> Result<PathBuf, Error> {
    let found = fs::metadata(path).and_then(|found| {
        (found.is_file().then(env::current_dir)).unwrap_or(Err(io::Error::other("it is no file")))
    });
    let here = found.map_err(|source| {
        let file = path.display().to_string();
        Error::in_loading(LoadError::Io { file, source })
    })?;
    Ok(path.strip_prefix(here).unwrap_or(path).into())
}

fn create(settings: &str) -> io::Result<()> {
    let mut draft = (tempfile::Builder::new().prefix(".owlr-"))
        .make_in(".", |draft| fs::File::create_new(draft))?;
    draft.write_all(settings.as_bytes())?;
    draft.persist_noclobber(FILE_NAME)?;
    Ok(())
}
