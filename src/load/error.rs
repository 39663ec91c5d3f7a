//! Why an ontology could not be loaded.

use std::io;
use std::path::PathBuf;

use crate::control::Stopped;
use crate::model::Model;
use crate::syntax::SyntaxError;
use crate::syntax::lines::Lines;
use crate::syntax::rdf::MapError;

#[derive(Debug, thiserror::Error)]
pub enum LoadError {
    #[error("cannot read {file}: {source}")]
    Io { file: String, source: io::Error },
    /// Lines and columns count from 1, columns in characters.
    #[error("{file}:{line}:{column}: {message}")]
    Syntax {
        file: String,
        line: u32,
        column: usize,
        message: String,
        /// The line itself, clipped around the column if it is long. It may hold control characters.
        excerpt: String,
        /// The column within the excerpt.
        excerpt_column: usize,
    },
    #[error("{file} {reason}")]
    Unreadable { file: String, reason: String },
    /// A fault that is found in a graph, which has no columns.
    #[error("{file}:{line}: {message}")]
    Mapping {
        file: String,
        line: u32,
        message: String,
    },
    /// The place is that of the import.
    #[error("{file}:{line}: {message}")]
    Import {
        file: String,
        line: u32,
        message: String,
    },
    #[error(
        "no ontology found in {}; name a file, set OWLR_ONTOLOGY, or list it under `ontologies` in owlr.toml",
        folder.display()
    )]
    NoOntology { folder: PathBuf },
    #[error("several ontologies qualify; name one of them:{}", listed(candidates))]
    SeveralOntologies { candidates: Vec<PathBuf> },
    #[error("reading was stopped")]
    Stopped,
}

fn listed(paths: &[PathBuf]) -> String {
    paths
        .iter()
        .map(|path| format!("\n  {}", path.display()))
        .collect()
}

impl LoadError {
    /// `reason` ends a sentence that starts with the file's name.
    pub(super) fn unreadable(file: &str, reason: impl Into<String>) -> Self {
        let (file, reason) = (file.into(), reason.into());
        Self::Unreadable { file, reason }
    }

    pub(super) fn mapping(model: &Model, error: MapError) -> Self {
        match error {
            MapError::Stopped => Self::Stopped,
            MapError::TooDeep(place) => Self::Mapping {
                file: model.documents[place.document.index()].name.clone(),
                line: place.line,
                message: SyntaxError::too_deep(0).message,
            },
        }
    }

    pub(super) fn syntax(file: &str, text: &str, error: SyntaxError) -> Self {
        let at = Lines::new(text).locate(error.offset);
        Self::Syntax {
            file: file.into(),
            line: at.line,
            column: at.column,
            message: error.message,
            excerpt: at.excerpt,
            excerpt_column: at.excerpt_column,
        }
    }
}

impl From<Stopped> for LoadError {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}
