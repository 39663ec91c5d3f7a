//! Imports that were not found, and what to do about them.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use percent_encoding::{percent_decode_str, utf8_percent_encode};
use quick_xml::escape::escape;

use super::address::{Address, last_segment};
use super::input::ESCAPED;
use super::{LoadError, catalog};
use crate::model::{Import, Model, Notice, NoticeKind};

/// Enough to see the pattern.
const SHOWN: usize = 5;

pub struct Missing {
    pub import: Import,
    pub why: Why,
}

pub enum Why {
    Unknown,
    Listed(Address),
    Ambiguous(Vec<PathBuf>),
    Download(String),
}

impl Missing {
    fn describe(&self, model: &Model) -> String {
        let why = match &self.why {
            Why::Unknown => "is in no catalog and in no file nearby".into(),
            Why::Listed(Address::Path(path)) => {
                format!("is listed as {}, which is no file", path.display())
            }
            Why::Listed(url) => format!("is listed as {url}, which is not on this machine"),
            Why::Ambiguous(paths) => {
                let paths: Vec<_> = paths.iter().map(|p| p.display().to_string()).collect();
                format!("could be any of {}", paths.join(", "))
            }
            Why::Download(cause) => format!("could not be downloaded: {cause}"),
        };
        format!("<{}> {why}", &model.terms[self.import.iri])
    }

    pub fn notice(&self, model: &Model) -> Notice {
        Notice {
            kind: NoticeKind::MissingImport,
            place: self.import.place,
            detail: self.describe(model),
        }
    }

    fn catalog_line(&self, model: &Model) -> String {
        let iri = &model.terms[self.import.iri];
        let file = percent_decode_str(last_segment(iri)).decode_utf8_lossy();
        let file = utf8_percent_encode(&file, ESCAPED);
        format!(r#"<uri name="{}" uri="imports/{file}"/>"#, escape(iri))
    }
}

/// The error for missing imports, if there are any. `catalog` is the one that should list them.
pub fn error(
    missing: &[Missing],
    model: &Model,
    catalog: Option<&Path>,
    could_fetch: bool,
) -> Option<LoadError> {
    let file = |m: &Missing| &model.documents[m.import.place.document.index()].name;
    let (shown, rest) = missing.split_at(missing.len().min(SHOWN));
    let (first, others) = shown.split_first()?;
    let mut message = format!("the import {}", first.describe(model));
    // Writing to a string cannot fail.
    for other in others {
        let (line, what) = (other.import.place.line, other.describe(model));
        let _ = write!(message, "\n{}:{line}: the import {what}", file(other));
    }
    if !rest.is_empty() {
        let _ = write!(message, "\nand {} more", rest.len());
    }
    let lines: String = (shown.iter().map(|m| m.catalog_line(model) + "\n")).collect();
    let _ = match catalog {
        Some(path) => write!(
            message,
            "\nlist the path of your copy in {}:\n{lines}",
            path.display()
        ),
        None => write!(
            message,
            "\nlist the path of your copy in a {} beside the ontology, or one given with --catalog:\n\
             <catalog xmlns=\"urn:oasis:names:tc:entity:xmlns:xml:catalog\">\n{lines}</catalog>\n",
            catalog::FILE_NAME
        ),
    };
    if could_fetch {
        message.push_str("or download it with --fetch-imports, ");
    }
    message.push_str("or go on without it with --ignore-missing-imports");
    Some(LoadError::Import {
        file: file(first).clone(),
        line: first.import.place.line,
        message,
    })
}
