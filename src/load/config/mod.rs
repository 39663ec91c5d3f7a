//! `owlr.toml`, the settings of an ontology repository.

mod checks;

use std::path::{Path, PathBuf};

use serde::Deserialize;

pub use checks::{Check, Level};

use super::{Disk, Input, LoadError};
use crate::control::Control;
use crate::syntax::SyntaxError;

pub const FILE_NAME: &str = "owlr.toml";

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Config {
    /// The file gives these relative to itself; here they lead there from the working folder.
    pub ontologies: Vec<PathBuf>,
}

impl Config {
    pub fn read(path: &Path) -> Result<Self, LoadError> {
        let input = Input::Path(path.into());
        let content = input.decode(&Disk, &Control::default())?;
        let text = content.text();
        let mut config: Self = toml::from_str(text).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            LoadError::syntax(
                &input.name(&Disk),
                text,
                SyntaxError::new(offset, error.message()),
            )
        })?;
        for ontology in &mut config.ontologies {
            *ontology = path.parent().unwrap_or(path).join(&ontology);
        }
        Ok(config)
    }
}
