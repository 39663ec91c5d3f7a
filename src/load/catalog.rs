//! XML catalogs (OASIS), which say in which file an imported ontology is kept.

use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::path::{Component, Path, PathBuf};

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::{FxHashMap, FxHashSet};

use super::address::{Address, folder_of};
use super::files::Files;
use super::{Input, LoadError};
use crate::control::Control;
use crate::syntax::SyntaxError;

pub const FILE_NAME: &str = "catalog-v001.xml";

/// The catalogs that have been needed so far, each read once.
pub struct Catalogs<'a> {
    read: FxHashMap<PathBuf, Catalog>,
    files: &'a dyn Files,
    control: &'a Control,
}

impl<'a> Catalogs<'a> {
    pub fn new(files: &'a dyn Files, control: &'a Control) -> Self {
        let read = FxHashMap::default();
        Self {
            read,
            files,
            control,
        }
    }

    /// The catalogs in a folder and above it, nearest first, up to the root of a Git repository.
    pub fn around(&self, folder: &Path) -> Vec<PathBuf> {
        let mut folder = folder.to_owned();
        let mut found = Vec::new();
        while let Some(identity) = self.files.identity(&folder) {
            found.extend(Some(folder.join(FILE_NAME)).filter(|path| self.files.is_file(path)));
            if identity.parent().is_none() || self.files.kind(&folder.join(".git")).is_some() {
                break;
            }
            match folder.components().next_back() {
                Some(Component::Normal(_)) => drop(folder.pop()),
                _ => folder.push(".."),
            }
        }
        found
    }

    /// What the first catalog that knows the IRI says. Each is followed by its next catalogs.
    pub fn look_up(&mut self, iri: &str, paths: &[PathBuf]) -> Result<Option<Address>, LoadError> {
        let mut pending: Vec<_> = paths.iter().rev().cloned().collect();
        let mut asked = FxHashSet::default();
        while let Some(path) = pending.pop() {
            // The standard has a next catalog that is absent passed over.
            if !self.files.is_file(&path) || !asked.insert(self.files.identity(&path)) {
                continue;
            }
            let catalog = self.get(&path)?;
            if let Some(address) = catalog.look_up(iri) {
                return Ok(Some(address));
            }
            pending.extend(catalog.next.iter().rev().cloned());
        }
        Ok(None)
    }

    /// Fails unless the file is a catalog.
    pub fn check(&mut self, path: &Path) -> Result<(), LoadError> {
        self.get(path).map(drop)
    }

    fn get(&mut self, path: &Path) -> Result<&Catalog, LoadError> {
        Ok(match self.read.entry(path.into()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let input = Input::Path(path.into());
                let content = input.decode(self.files, self.control)?;
                let catalog = Catalog::parse(content.text(), folder_of(path));
                new.insert(
                    catalog.map_err(|e| {
                        LoadError::syntax(&input.name(self.files), content.text(), e)
                    })?,
                )
            }
        })
    }
}

#[derive(Debug, Default)]
struct Catalog {
    /// The `uri` entries, by name. Of two, the first counts.
    exact: FxHashMap<String, Address>,
    rewrites: Vec<Rewrite>,
    next: Vec<PathBuf>,
}

#[derive(Debug)]
struct Rewrite {
    start: String,
    prefix: String,
    base: Address,
}

impl Catalog {
    /// An exact entry outranks a rewrite, and a longer rewrite a shorter one.
    fn look_up(&self, iri: &str) -> Option<Address> {
        self.exact.get(iri).cloned().or_else(|| {
            let fitting = self.rewrites.iter().filter(|r| iri.starts_with(&r.start));
            let best = fitting.min_by_key(|rewrite| Reverse(rewrite.start.len()))?;
            Some((best.base).join(&format!("{}{}", best.prefix, &iri[best.start.len()..])))
        })
    }

    fn parse(text: &str, folder: &Path) -> Result<Self, SyntaxError> {
        let mut catalog = Self::default();
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        let folder = Address::Path(folder.into());
        // Where the references of each open element start from.
        let mut bases: Vec<Address> = Vec::new();
        let mut has_root = false;
        loop {
            let offset = reader.buffer_position() as usize;
            let fault = |cause: quick_xml::Error| SyntaxError::new(offset, cause.to_string());
            match reader.read_event().map_err(fault)? {
                Event::Start(root) if !has_root && root.local_name().as_ref() != b"catalog" => {
                    return Err(SyntaxError::new(offset, "expected `<catalog>`"));
                }
                Event::Start(_) if bases.len() > crate::syntax::MAX_NESTING => {
                    return Err(SyntaxError::new(offset, "the catalog is nested too deep"));
                }
                Event::Start(element) => {
                    has_root = true;
                    let outer = bases.last().unwrap_or(&folder);
                    bases.push(catalog.element(&element, outer).map_err(fault)?);
                }
                Event::End(_) => drop(bases.pop()),
                Event::Eof if !has_root && !text.trim().is_empty() => {
                    return Err(SyntaxError::new(0, "expected `<catalog>`"));
                }
                Event::Eof if bases.is_empty() => return Ok(catalog),
                Event::Eof => return Err(SyntaxError::new(offset, "the catalog is cut short")),
                _ => {}
            }
        }
    }

    /// Notes the element if it is an entry, and returns its base.
    fn element(&mut self, element: &BytesStart, outer: &Address) -> quick_xml::Result<Address> {
        let attribute = |name| -> quick_xml::Result<Option<String>> {
            let attribute = element.try_get_attribute(name)?;
            let value = attribute.map(|found| found.unescape_value()).transpose()?;
            Ok(value.map(|value| value.trim().to_owned()))
        };
        let base = attribute("xml:base")?.map_or_else(|| outer.clone(), |base| outer.rebase(&base));
        match element.local_name().as_ref() {
            b"uri" => {
                if let (Some(name), Some(uri)) = (attribute("name")?, attribute("uri")?) {
                    self.exact.entry(name).or_insert_with(|| base.join(&uri));
                }
            }
            b"rewriteURI" => {
                let parts = attribute("uriStartString")?.zip(attribute("rewritePrefix")?);
                self.rewrites.extend(parts.map(|(start, prefix)| Rewrite {
                    start,
                    prefix,
                    base: base.clone(),
                }));
            }
            b"nextCatalog" => {
                if let Some(Address::Path(path)) = attribute("catalog")?.map(|c| base.join(&c)) {
                    self.next.push(path);
                }
            }
            _ => {}
        }
        Ok(base)
    }
}
