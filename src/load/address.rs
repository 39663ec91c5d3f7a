//! URI references, as catalogs and imports have them, resolved to a file or a URL.

use std::fmt;
use std::path::{Component, Path, PathBuf};

use percent_encoding::percent_decode_str;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Address {
    Path(PathBuf),
    /// Any absolute IRI that is not a file of this machine.
    Remote(String),
}

impl Address {
    /// Where a reference leads. If this is a path, it is that of a folder.
    pub fn join(&self, reference: &str) -> Self {
        let reference = reference.trim();
        let path = match (reference.strip_prefix("file:"), self) {
            (Some(path), _) => path,
            _ if has_scheme(reference) => return Self::Remote(reference.into()),
            (None, Self::Path(_)) => reference,
            (None, Self::Remote(base)) => {
                let base = oxiri::Iri::parse_unchecked(base.as_str());
                return Self::Remote(base.resolve_unchecked(reference).into_inner());
            }
        };
        let path = match path.strip_prefix("//") {
            Some(rest) => match rest.trim_start_matches("localhost") {
                path if path.starts_with('/') => path,
                _ => return Self::Remote(reference.into()),
            },
            None => path,
        };
        // Catalogs that were written on Windows may have its separator.
        let path = (percent_decode_str(path).decode_utf8_lossy()).replace('\\', "/");
        let path = match path.as_bytes() {
            [b'/', _, b':', ..] if cfg!(windows) => &path[1..],
            _ => &path,
        };
        let path = match self {
            Self::Path(folder) => folder.join(path),
            Self::Remote(_) => path.into(),
        };
        Self::Path((path.components().filter(|&part| part != Component::CurDir)).collect())
    }

    /// The base that an `xml:base` attribute sets.
    pub fn rebase(&self, reference: &str) -> Self {
        match self.join(reference) {
            remote @ Self::Remote(_) if !reference.is_empty() => remote,
            _ if reference.ends_with("..") => self.join(reference),
            _ => self.join(&reference[..reference.rfind('/').map_or(0, |end| end + 1)]),
        }
    }
}

/// One letter before a colon is a drive.
fn has_scheme(reference: &str) -> bool {
    reference.split_once(':').is_some_and(|(scheme, _)| {
        scheme.len() > 1 && (scheme.chars()).all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
    })
}

pub fn folder_of(file: &Path) -> &Path {
    file.parent().unwrap_or(file)
}

/// The part of an IRI that would be the name of its file.
pub fn last_segment(iri: &str) -> &str {
    let iri = iri.trim_end_matches(['/', '#']);
    iri.rsplit(['/', ':']).next().unwrap_or(iri)
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Path(path) => path.display().fmt(f),
            Self::Remote(url) => f.write_str(url),
        }
    }
}
