//! Warnings, and the places in documents that they and errors point to.

use std::fmt;
use std::sync::Arc;

use crate::model::{Model, Notice, NoticeKind, Place};

/// A place in a document.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    file: Arc<str>,
    line: u32,
    column: Option<usize>,
}

impl Location {
    pub(crate) fn new(file: Arc<str>, line: u32, column: Option<usize>) -> Self {
        Self { file, line, column }
    }

    pub(crate) fn of(model: &Model, place: Place) -> Self {
        let file = model.documents[place.document.index()].name.as_str();
        Self::new(file.into(), place.line, None)
    }

    /// The document's path or name, as it was given.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line as usize
    }

    /// The column in characters, counted from 1, if it is known.
    pub fn column(&self) -> Option<usize> {
        self.column
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)?;
        self.column.map_or(Ok(()), |column| write!(f, ":{column}"))
    }
}

/// Something in a document that was left out of reasoning, or whose meaning was guessed.
///
/// ```
/// let ontology = owlr::Ontology::parse(
///     "Prefix(:=<http://example.org/>) Ontology(
///         TransitiveObjectProperty(:partOf)
///         FunctionalObjectProperty(:partOf)
///     )",
/// )?;
/// let warning = &ontology.warnings()[0];
/// assert_eq!(warning.kind(), owlr::WarningKind::NonSimpleProperty);
/// assert_eq!(warning.location().line(), 3);
/// # Ok::<(), owlr::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    kind: NoticeKind,
    location: Location,
    detail: String,
}

impl Warning {
    /// The notices in the order of their kinds, and then of their places.
    pub(super) fn sorted(model: &Model, mut notices: Vec<Notice>) -> Vec<Self> {
        let documents = model.documents.iter();
        let files: Vec<Arc<str>> = documents.map(|d| d.name.as_str().into()).collect();
        notices.sort();
        let warning = |notice: Notice| {
            let file = files[notice.place.document.index()].clone();
            Self {
                kind: notice.kind,
                location: Location::new(file, notice.place.line, None),
                detail: notice.detail,
            }
        };
        notices.into_iter().map(warning).collect()
    }

    /// What it is about.
    pub fn kind(&self) -> NoticeKind {
        self.kind
    }

    /// Where the cause was written.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// What sets it apart from others of its kind, for people to read. It may quote the input.
    pub fn detail(&self) -> &str {
        &self.detail
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let summary = self.kind.summary();
        write!(f, "{}: {summary}: {}", self.location, self.detail)
    }
}
