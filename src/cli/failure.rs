//! Why a command ends without a result.

use std::io;

use super::Status;
use super::limit::{Bytes, Limit, Origin};
use super::memory::ulimit;
use crate::reasoner::{Error, WORKER_STACK_BYTES};

const STACK: Bytes = Bytes(WORKER_STACK_BYTES as u64);

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Library(Error),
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
    #[error("{error}; each takes {STACK} of the {size} that {origin} allows")]
    Stacks {
        error: Error,
        size: Bytes,
        origin: Origin,
    },
}

impl From<Error> for Failure {
    /// Under a `ulimit`, threads are likely to fail for want of room for their stacks.
    fn from(error: Error) -> Self {
        match (&error, ulimit::refusal()) {
            (Error::Threads(_), Limit::Memory(size, origin)) => Self::Stacks {
                error,
                size,
                origin,
            },
            _ => Self::Library(error),
        }
    }
}

impl Failure {
    pub fn status(&self) -> Status {
        match self {
            Self::Library(Error::Inconsistent) => Status::No,
            Self::Library(Error::Stopped(_) | Error::Overflow | Error::Threads(_))
            | Self::Limit { .. }
            | Self::Stacks { .. } => Status::NoAnswer,
            Self::Library(Error::Load(_) | Error::Question(_))
            | Self::Usage(_)
            | Self::Strict
            | Self::Output { .. }
            | Self::Json(_) => Status::BadInput,
        }
    }
}
