//! Text to model and back: one submodule for each syntax.

mod doctype;
mod format;
pub mod functional;
#[cfg(any(test, feature = "horned-owl"))]
pub mod horned;
pub mod lines;
pub mod manchester;
pub mod names;
pub mod obo;
pub mod owl_xml;
mod parts;
pub mod prefixes;
pub mod question;
pub mod rdf;
mod scope;
mod structure;
pub mod window;
mod writing;

pub use format::Format;
pub use writing::{WriteError, write};

use crate::control::Stopped;

/// How deep expressions may nest. Every stage may recurse this far.
pub const MAX_NESTING: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// In bytes from the start of the text.
    pub offset: usize,
    pub message: String,
}

type Parsed<T> = Result<T, SyntaxError>;

impl SyntaxError {
    #[cold]
    pub fn new(offset: usize, message: impl Into<String>) -> Self {
        Self {
            offset,
            message: message.into(),
        }
    }

    #[cold]
    pub fn too_deep(offset: usize) -> Self {
        Self::new(
            offset,
            format!("nested more than {MAX_NESTING} levels deep"),
        )
    }
}

/// A stopped reader fails like any other. Its caller tells the two apart by asking the control.
impl From<Stopped> for SyntaxError {
    fn from(_: Stopped) -> Self {
        Self::new(0, "reading was stopped")
    }
}

/// The start of some input, short enough for a message.
pub fn excerpt(text: &str) -> String {
    const LENGTH: usize = 80;
    let mut characters = text.chars();
    let mut start: String = characters.by_ref().take(LENGTH).collect();
    start.extend(characters.next().map(|_| '…'));
    start
}

/// The keyword that is closest to the word, if about three letters in four are right.
fn misspelt<'k>(word: &str, keywords: impl Iterator<Item = &'k str>) -> Option<&'k str> {
    let word = excerpt(word).to_lowercase();
    keywords
        .map(|keyword| {
            (
                strsim::osa_distance(&word, &keyword.to_lowercase()),
                keyword,
            )
        })
        .filter(|(edits, keyword)| *edits <= keyword.len() / 4)
        .min()
        .map(|(_, keyword)| keyword)
}

/// Runs a test with the 8 MB of stack that a main thread usually has.
#[cfg(test)]
fn on_main_sized_stack(test: fn()) {
    let thread = std::thread::Builder::new().stack_size(8 << 20);
    thread.spawn(test).unwrap().join().unwrap();
}

/// Asserts that a model has the name, the annotations and the axioms of a document in functional
/// syntax, in its order.
#[cfg(test)]
#[track_caller]
fn assert_means(model: &crate::model::Model, meaning: &str) {
    use crate::model::Model;
    let show = |model: &Model| {
        let header = &model.documents[0];
        let mut lines = vec![format!(
            "{:?}",
            (header.iri, header.version, &header.annotations)
        )];
        lines.extend(
            model
                .statements
                .iter()
                .enumerate()
                .map(|(index, statement)| {
                    let annotations = model.annotations.get(&crate::model::StatementId(index));
                    format!("{:?} {annotations:?}", statement.axiom)
                }),
        );
        // The two documents share no anonymous individuals.
        let numbered = |line: &String| {
            let parts = line.split("AnonymousId(");
            parts
                .map(|part| part.trim_start_matches(char::is_numeric))
                .collect::<String>()
        };
        lines.iter().map(numbered).collect::<Vec<_>>()
    };
    let mut meant = Model {
        terms: model.terms.clone(),
        retain: model.retain,
        ..Model::default()
    };
    let document = meant.add_document("meaning".into());
    functional::read(meaning, document, &mut meant, &Default::default()).unwrap();
    assert_eq!(show(model), show(&meant));
}
