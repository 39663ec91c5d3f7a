//! Files to one model: encodings, format detection and imports.

mod address;
mod catalog;
mod closure;
pub mod config;
mod detect;
mod discover;
mod encoding;
mod error;
mod fetch;
mod files;
mod git;
mod gzip;
mod input;
mod missing;
mod nearby;
mod questions;
mod readers;
mod streaming;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::Arc;

use closure::Closure;
pub use discover::{discover, discover_all};
pub use error::LoadError;
pub use files::{Disk, Files, Kind, is_named_like_an_ontology};
pub use git::Revision;
pub use input::Input;
pub use questions::load_questions;

use crate::control::{Control, Phase};
use crate::model::{Model, Notice, Retain, Signature};
use crate::syntax::Format;

#[derive(Clone, Debug)]
pub struct LoadOptions {
    /// The syntax of the inputs, if it is not to be told from their content.
    pub format: Option<Format>,
    pub retain: Retain,
    /// Asked before the catalogs that are found.
    pub catalogs: Vec<PathBuf>,
    pub ignores_missing_imports: bool,
    /// The folder for downloaded imports. Without one, nothing is downloaded.
    pub cache: Option<PathBuf>,
    pub files: Arc<dyn Files>,
}

impl Default for LoadOptions {
    fn default() -> Self {
        Self {
            format: None,
            retain: Retain::default(),
            catalogs: Vec::new(),
            ignores_missing_imports: false,
            cache: None,
            files: Arc::new(Disk),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Loaded {
    pub model: Model,
    pub notices: Vec<Notice>,
}

/// Reads the inputs, and what they import, into one model. This is all of [`Phase::Reading`].
pub fn load(
    inputs: &[Input],
    options: &LoadOptions,
    control: &Control,
) -> Result<Loaded, LoadError> {
    let _phase = control.enter(Phase::Reading);
    let model = Model {
        retain: options.retain,
        ..Model::default()
    };
    let mut closure = Closure::new(model, &[], options, control);
    let mut notices = closure.read_all(inputs)?;
    let (mut model, known) = (closure.model, Signature::default());
    notices.extend(closure.readers.finish(&known, &mut model)?);
    Ok(Loaded { model, notices })
}

/// The model of some axioms in functional syntax, in which `:` is `http://example.org/`.
#[cfg(test)]
pub fn model_of(axioms: &str) -> Model {
    let input = Input::Text {
        name: "test.ofn".into(),
        text: format!("Prefix(:=<http://example.org/>) Ontology({axioms}\n)"),
    };
    match load(&[input], &LoadOptions::default(), &Control::default()) {
        Ok(loaded) => loaded.model,
        Err(error) => panic!("{error}"),
    }
}
