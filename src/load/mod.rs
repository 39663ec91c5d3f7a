//! Files to one model: encodings, format detection and imports.

mod catalog;
mod closure;
mod config;
mod detect;
mod discover;
mod error;
mod input;
mod questions;
#[cfg(test)]
mod tests;

use closure::Closure;
pub use discover::discover;
pub use error::LoadError;
pub use input::{Input, decode};
pub use questions::load_questions;

use crate::control::{Control, Phase};
use crate::model::{Model, Notice, Retain, Signature};
use crate::syntax::{Format, rdf};

#[derive(Clone, Debug, Default)]
pub struct LoadOptions {
    /// The syntax of the inputs, if it is not to be told from their content.
    pub format: Option<Format>,
    pub retain: Retain,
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
    let mut closure = Closure::new(model, &[], control);
    let mut notices = closure.read_all(inputs, options.format)?;
    let (mut model, known) = (closure.model, Signature::default());
    notices.extend(rdf::map(closure.graphs, &known, &mut model, control)?);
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
