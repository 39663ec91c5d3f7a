//! Why there is no answer.

use std::fmt;

use super::Location;
use crate::control::{Control, Phase};
use crate::load::LoadError;
use crate::syntax::question::QuestionError;

/// Why there is no answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A document cannot be found, read or parsed.
    #[error(transparent)]
    Load(InputError),
    /// A question cannot be understood, or is not one that can be decided.
    #[error(transparent)]
    Question(InputError),
    /// The ontology has no model, so the question has no useful answer.
    #[error("the ontology is inconsistent")]
    Inconsistent,
    /// A [`Monitor`](super::Monitor) stopped the work in this phase.
    #[error("stopped during {0}")]
    Stopped(Phase),
    /// A built-in of a SWRL rule has a result that is too large to compute exactly.
    #[error("no answer: a rule computes a number of more than 2,400 digits")]
    Overflow,
    /// The operating system refused to start the worker threads.
    #[error("cannot start the worker threads: {0}")]
    Threads(#[source] std::io::Error),
}

/// A fault in a document or a question.
///
/// ```
/// let Err(owlr::Error::Load(fault)) = owlr::Ontology::parse("Ontology(\nSubClassOf(") else {
///     panic!("the text is cut short");
/// };
/// assert_eq!(fault.location().map(|location| location.line()), Some(2));
/// ```
#[derive(Debug, thiserror::Error)]
pub struct InputError {
    message: String,
    location: Option<Location>,
    /// The faulty line, or a piece of it, and the column of the fault within that.
    pub(crate) excerpt: Option<(String, usize)>,
}

impl InputError {
    pub(crate) fn new(message: String) -> Self {
        Self {
            message,
            location: None,
            excerpt: None,
        }
    }

    pub(super) fn at(self, location: Location) -> Self {
        Self {
            location: Some(location),
            ..self
        }
    }

    /// What is wrong, without the location. It may quote the input.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where the fault is, if it is at one place in a document.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(location) = &self.location {
            write!(f, "{location}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl Error {
    pub(crate) fn stopped(control: &Control) -> Self {
        match control.has_overflowed() {
            true => Self::Overflow,
            false => Self::Stopped(control.phase()),
        }
    }

    pub(crate) fn in_loading(error: LoadError) -> Self {
        match error {
            LoadError::Stopped => Self::Stopped(Phase::Reading),
            LoadError::Syntax {
                file,
                line,
                column,
                message,
                excerpt,
                excerpt_column,
            } => Self::Load(InputError {
                message,
                location: Some(Location::new(file.into(), line, Some(column))),
                excerpt: Some((excerpt, excerpt_column)),
            }),
            LoadError::Mapping {
                file,
                line,
                message,
            }
            | LoadError::Import {
                file,
                line,
                message,
            } => Self::Load(InputError::new(message).at(Location::new(file.into(), line, None))),
            other => Self::Load(InputError::new(other.to_string())),
        }
    }

    pub(crate) fn in_query(
        file: &str,
        (line, column): (u32, usize),
        excerpt: &str,
        message: String,
    ) -> Self {
        Self::Question(InputError {
            message,
            location: Some(Location::new(file.into(), line, Some(column))),
            excerpt: Some((excerpt.into(), column)),
        })
    }

    pub(super) fn in_question(text: &str, error: QuestionError) -> Self {
        Self::Question(InputError {
            excerpt: Some((text.into(), error.column)),
            ..InputError::new(error.message)
        })
    }
}
