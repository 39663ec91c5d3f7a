//! Why a command ends without a result.

use std::io;

use super::Status;
use super::limit::Limit;
use crate::reasoner::Error;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Library(#[from] Error),
    #[error("{0}")]
    Usage(String),
    #[error("--strict allows nothing to be left out of reasoning")]
    Strict,
    #[error("cannot write {target}: {source}")]
    Output { target: String, source: io::Error },
    #[error("cannot write JSON: {0}")]
    Json(#[from] serde_json::Error),
    #[error("no answer: {limit} {when}")]
    Limit { limit: Limit, when: String },
}

impl Failure {
    pub fn status(&self) -> Status {
        match self {
            Self::Library(Error::Inconsistent) => Status::No,
            Self::Library(Error::Stopped(_) | Error::Overflow | Error::Threads(_))
            | Self::Limit { .. } => Status::NoAnswer,
            Self::Library(Error::Load(_) | Error::Question(_))
            | Self::Usage(_)
            | Self::Strict
            | Self::Output { .. }
            | Self::Json(_) => Status::BadInput,
        }
    }
}
