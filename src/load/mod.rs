//! Files to one model: encodings, format detection and imports.

mod config;
mod detect;
mod discover;
mod error;
mod input;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

pub use discover::discover;
pub use error::LoadError;
pub use input::{Input, decode};

use crate::control::{Control, Phase};
use crate::model::{Model, Notice, NoticeKind, Retain};
use crate::syntax::{Format, functional, owl_xml, rdf};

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

/// Reads the inputs into one model. This is all of [`Phase::Reading`].
pub fn load(
    inputs: &[Input],
    options: &LoadOptions,
    control: &Control,
) -> Result<Loaded, LoadError> {
    let _phase = control.enter(Phase::Reading);
    let mut loader = Loader {
        model: Model {
            retain: options.retain,
            ..Model::default()
        },
        graphs: Vec::new(),
        control,
    };
    let mut pending: VecDeque<&Input> = inputs.iter().collect();
    while let Some(input) = pending.pop_front() {
        loader.read(input, options.format)?;
    }
    let mut model = loader.model;
    let mut notices = missing_imports(&model);
    notices.extend(rdf::map(loader.graphs, &mut model, control)?);
    Ok(Loaded { model, notices })
}

struct Loader<'a> {
    model: Model,
    /// Documents in RDF, which are mapped to axioms once all declarations are known.
    graphs: Vec<rdf::Graph>,
    control: &'a Control,
}

impl Loader<'_> {
    fn read(&mut self, input: &Input, format: Option<Format>) -> Result<(), LoadError> {
        let (file, base, text) = (input.name(), input.base(), input.text()?);
        let text = text.trim_start_matches('\u{feff}');
        let format = match format.map_or_else(|| detect::detect(text), Ok) {
            Ok(format) => format,
            Err(reason) => return Err(LoadError::UnknownFormat { file, reason }),
        };
        let (model, control) = (&mut self.model, self.control);
        let document = model.add_document(file.clone());
        let outcome = match format {
            Format::Functional => functional::read(text, document, model, control),
            Format::RdfXml => rdf::read_rdf_xml(text, &base, document, model, control)
                .map(|graph| self.graphs.push(graph)),
            Format::Turtle => rdf::read_turtle(text, &base, document, model, control)
                .map(|graph| self.graphs.push(graph)),
            Format::OwlXml => owl_xml::read(text, &base, document, model, control),
        };
        control.check()?;
        outcome.map_err(|error| LoadError::syntax(&file, text, error))
    }
}

/// An import is met by a document that has its IRI as ontology IRI or version IRI.
fn missing_imports(model: &Model) -> Vec<Notice> {
    let documents = model.documents.iter();
    let read: FxHashSet<_> = documents
        .clone()
        .flat_map(|d| [d.iri, d.version])
        .flatten()
        .collect();
    documents
        .flat_map(|document| &document.imports)
        .filter(|import| !read.contains(&import.iri))
        .map(|import| Notice {
            kind: NoticeKind::MissingImport,
            place: import.place,
            detail: format!("<{}>", &model.terms[import.iri]),
        })
        .collect()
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
