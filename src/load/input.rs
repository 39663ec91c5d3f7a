//! Where a document comes from, and its content as text.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::encoding::{self, Decoded};
use super::files::{Files, Kind, without_gz};
use super::{LoadError, gzip};
use crate::control::Control;

/// What is escaped when a path becomes an IRI.
pub(super) const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b':')
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    Path(PathBuf),
    Text { name: String, text: String },
    Bytes { name: String, bytes: Vec<u8> },
}

impl Input {
    /// What messages call it.
    pub(super) fn name(&self, files: &dyn Files) -> String {
        match self {
            Self::Path(path) => files.name(path),
            Self::Text { name, .. } | Self::Bytes { name, .. } => name.clone(),
        }
    }

    /// The content, unpacked and decoded.
    pub(super) fn decode(
        &self,
        files: &dyn Files,
        control: &Control,
    ) -> Result<Decoded<'_>, LoadError> {
        let file = self.name(files);
        let bytes = match self {
            Self::Text { text, .. } => return Ok(Decoded::certain(text)),
            Self::Bytes { bytes, .. } => Cow::from(bytes),
            Self::Path(path) if files.kind(path) == Some(Kind::Folder) => {
                return Err(LoadError::unreadable(
                    &file,
                    "is a folder; name a file in it",
                ));
            }
            Self::Path(path) => match files.read(path) {
                Ok(bytes) => bytes.into(),
                Err(source) => return Err(LoadError::Io { file, source }),
            },
        };
        encoding::decode(&file, gzip::unpack(&file, bytes, control)?.into_owned())
    }

    /// The IRI against which relative ones are resolved if the document names no other.
    pub(super) fn base(&self) -> String {
        let path = without_gz(match self {
            Self::Path(path) => path,
            Self::Text { name, .. } | Self::Bytes { name, .. } => Path::new(name),
        });
        let path = std::path::absolute(&path).unwrap_or(path);
        let path = (path.to_string_lossy()).replace(std::path::MAIN_SEPARATOR, "/");
        let path = utf8_percent_encode(path.trim_start_matches('/'), ESCAPED);
        format!("file:///{path}")
    }
}
