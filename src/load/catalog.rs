//! XML catalogs (OASIS), which say in which file an imported ontology is kept.

use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

use super::{Input, LoadError};
use crate::syntax::SyntaxError;

pub const FILE_NAME: &str = "catalog-v001.xml";

#[derive(Debug, Default)]
pub struct Catalog {
    /// The `uri` entries that lead to files, by name. Of two, the first counts.
    files: FxHashMap<String, PathBuf>,
}

impl Catalog {
    /// The catalog in a folder, which is empty if the folder has none.
    pub fn in_folder(folder: &Path) -> Result<Self, LoadError> {
        let path = folder.join(FILE_NAME);
        if !path.is_file() {
            return Ok(Self::default());
        }
        let input = Input::Path(path);
        let text = input.text()?;
        let text = text.trim_start_matches('\u{feff}');
        Self::parse(text, folder).map_err(|error| LoadError::syntax(&input.name(), text, error))
    }

    pub fn file(&self, iri: &str) -> Option<&Path> {
        self.files.get(iri).map(PathBuf::as_path)
    }

    fn parse(text: &str, folder: &Path) -> Result<Self, SyntaxError> {
        let mut catalog = Self::default();
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        // The folder that each open element's references start from, if they lead to files.
        let mut bases: Vec<Option<PathBuf>> = Vec::new();
        loop {
            let offset = reader.buffer_position() as usize;
            let fault = |cause: quick_xml::Error| SyntaxError::new(offset, cause.to_string());
            match reader.read_event().map_err(fault)? {
                Event::Start(element) => {
                    let outer = bases.last().map_or(Some(folder), Option::as_deref);
                    bases.push(catalog.element(&element, outer).map_err(fault)?);
                }
                Event::End(_) => drop(bases.pop()),
                Event::Eof if bases.is_empty() => return Ok(catalog),
                Event::Eof => return Err(SyntaxError::new(offset, "the catalog is cut short")),
                _ => {}
            }
        }
    }

    /// Notes the element if it is an entry, and returns its base.
    fn element(
        &mut self,
        element: &BytesStart,
        outer: Option<&Path>,
    ) -> quick_xml::Result<Option<PathBuf>> {
        let attribute = |name| -> quick_xml::Result<_> {
            let attribute = element.try_get_attribute(name)?;
            attribute.map(|found| found.unescape_value()).transpose()
        };
        let base = match attribute("xml:base")? {
            Some(base) => locate(&base[..base.rfind('/').map_or(0, |end| end + 1)], outer),
            None => outer.map(Path::to_owned),
        };
        if element.local_name().as_ref() == b"uri"
            && let (Some(name), Some(uri)) = (attribute("name")?, attribute("uri")?)
            && let Some(file) = locate(&uri, base.as_deref())
        {
            self.files.entry(name.trim().into()).or_insert(file);
        }
        Ok(base)
    }
}

/// The path that a URI reference stands for, if it is one on this machine.
fn locate(reference: &str, base: Option<&Path>) -> Option<PathBuf> {
    let reference = reference.trim();
    let (path, base) = match reference.strip_prefix("file:") {
        Some(path) => (path, base.unwrap_or(Path::new(""))),
        None if reference.contains("://") => return None,
        None => (reference, base?),
    };
    let path = match path.strip_prefix("//") {
        Some(rest) => Some(rest.trim_start_matches("localhost")).filter(|p| p.starts_with('/'))?,
        None => path,
    };
    Some(base.join(&*percent_decode_str(path).decode_utf8_lossy()))
}
