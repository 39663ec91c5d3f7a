//! Where a document comes from, and its bytes as text.

use std::borrow::Cow;
use std::fmt::Write;
use std::path::{Path, PathBuf};

use super::LoadError;
use crate::syntax::SyntaxError;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    Path(PathBuf),
    Text { name: String, text: String },
}

impl Input {
    /// What messages call it.
    pub(super) fn name(&self) -> String {
        match self {
            Self::Path(path) => path.display().to_string(),
            Self::Text { name, .. } => name.clone(),
        }
    }

    pub(super) fn text(&self) -> Result<Cow<'_, str>, LoadError> {
        match self {
            Self::Text { text, .. } => Ok(text.into()),
            Self::Path(path) => match std::fs::read(path) {
                Ok(bytes) => decode(&self.name(), bytes).map(Cow::Owned),
                Err(source) => Err(LoadError::Io {
                    file: self.name(),
                    source,
                }),
            },
        }
    }

    /// The IRI against which relative ones are resolved if the document names no other.
    pub(super) fn base(&self) -> String {
        let path = match self {
            Self::Path(path) => path,
            Self::Text { name, .. } => Path::new(name),
        };
        let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
        let path = path
            .to_string_lossy()
            .replace(std::path::MAIN_SEPARATOR, "/");
        let mut iri = String::from("file:///");
        for byte in path.trim_start_matches('/').bytes() {
            if byte.is_ascii_alphanumeric() || b"/:-._~".contains(&byte) {
                iri.push(byte.into());
            } else {
                // Writing to a string cannot fail.
                let _ = write!(iri, "%{byte:02X}");
            }
        }
        iri
    }
}

/// The bytes of a file or a stream as text.
pub fn decode(file: &str, bytes: Vec<u8>) -> Result<String, LoadError> {
    String::from_utf8(bytes).map_err(|error| {
        let reason = match error.as_bytes() {
            [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] => "is compressed; unpack it first",
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => "is in UTF-16; save it as UTF-8",
            bytes => {
                let offset = error.utf8_error().valid_up_to();
                let cause = SyntaxError::new(offset, "this is not UTF-8; save the file as UTF-8");
                return LoadError::syntax(file, &String::from_utf8_lossy(bytes), cause);
            }
        };
        LoadError::UnknownFormat {
            file: file.into(),
            reason: reason.into(),
        }
    })
}
