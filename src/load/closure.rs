//! The imports closure: a worklist of documents, each of which is read once.

use std::collections::hash_map::Entry;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::catalog::{self, Catalog};
use super::{Input, LoadError, detect};
use crate::control::Control;
use crate::model::{Document, Import, Iri, Model, Notice, NoticeKind};
use crate::syntax::{Format, functional, obo, owl_xml, rdf};

pub struct Closure<'a> {
    pub model: Model,
    /// Documents in RDF, which are mapped to axioms once all declarations are known.
    pub graphs: Vec<rdf::Graph>,
    /// For each document, the folders whose catalogs speak for it, the weightiest first: that of
    /// the input that led to it, and then those of the files on the way.
    folders: Vec<Vec<PathBuf>>,
    catalogs: FxHashMap<PathBuf, Catalog>,
    /// Canonical paths.
    files: FxHashSet<PathBuf>,
    /// The IRIs under which an import is met already.
    met: FxHashSet<Iri>,
    notices: Vec<Notice>,
    control: &'a Control,
}

impl<'a> Closure<'a> {
    /// `model` has no documents yet. Imports of those in `given` need not be followed.
    pub fn new(model: Model, given: &[Document], control: &'a Control) -> Self {
        Self {
            model,
            graphs: Vec::new(),
            folders: Vec::new(),
            catalogs: FxHashMap::default(),
            files: FxHashSet::default(),
            met: given.iter().flat_map(names).collect(),
            notices: Vec::new(),
            control,
        }
    }

    /// Reads the inputs and all that they import, and returns a notice for each missing import.
    pub fn read_all(
        &mut self,
        inputs: &[Input],
        format: Option<Format>,
    ) -> Result<Vec<Notice>, LoadError> {
        for input in inputs {
            self.read(input, format, Vec::new())?;
        }
        let mut unresolved = Vec::new();
        let mut next = 0;
        while let Some(document) = self.model.documents.get(next) {
            for import in document.imports.clone() {
                if !self.met.contains(&import.iri) {
                    unresolved.extend(self.follow(import)?.map(|why| (import, why)));
                }
            }
            next += 1;
        }
        // A document that was read later may be the one.
        unresolved.retain(|(import, _)| !self.met.contains(&import.iri));
        let notice = |(import, why): (Import, String)| Notice {
            kind: NoticeKind::MissingImport,
            place: import.place,
            detail: format!("<{}> {why}", &self.model.terms[import.iri]),
        };
        let missing = unresolved.into_iter().map(notice);
        Ok(self.notices.drain(..).chain(missing).collect())
    }

    /// Reads the imported document, or else returns why not.
    fn follow(&mut self, import: Import) -> Result<Option<String>, LoadError> {
        let folders = self.folders[import.place.document.index()].clone();
        Ok(match self.look_up(import.iri, &folders)? {
            None => Some(format!("has no file in a {}", catalog::FILE_NAME)),
            Some(path) if !path.is_file() => {
                Some(format!("is listed as {}, which is no file", path.display()))
            }
            Some(path) => {
                self.met.insert(import.iri);
                self.read(&Input::Path(path), None, folders)?;
                None
            }
        })
    }

    fn look_up(&mut self, iri: Iri, folders: &[PathBuf]) -> Result<Option<PathBuf>, LoadError> {
        for folder in folders {
            let catalog = match self.catalogs.entry(folder.clone()) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(Catalog::in_folder(folder)?),
            };
            if let Some(file) = catalog.file(&self.model.terms[iri]) {
                return Ok(Some(file.into()));
            }
        }
        Ok(None)
    }

    fn read(
        &mut self,
        input: &Input,
        format: Option<Format>,
        mut folders: Vec<PathBuf>,
    ) -> Result<(), LoadError> {
        if let Input::Path(path) = input {
            if (path.canonicalize()).is_ok_and(|path| !self.files.insert(path)) {
                return Ok(());
            }
            let folder = path.parent().map(Path::to_owned);
            folders.extend(folder.filter(|folder| !folders.contains(folder)));
        }
        let file = input.name();
        self.control.reading(&file);
        let (base, text) = (input.base(), input.text()?);
        let text = text.trim_start_matches('\u{feff}');
        let format = match format.map_or_else(|| detect::detect(text), Ok) {
            Ok(format) => format,
            Err(reason) => return Err(LoadError::UnknownFormat { file, reason }),
        };
        let (model, control) = (&mut self.model, self.control);
        let document = model.add_document(file.clone());
        self.folders.push(folders);
        let outcome = match format {
            Format::Functional => functional::read(text, document, model, control),
            Format::RdfXml => rdf::read_rdf_xml(text, &base, document, model, control)
                .map(|graph| self.graphs.push(graph)),
            Format::Turtle => rdf::read_turtle(text, &base, document, model, control)
                .map(|graph| self.graphs.push(graph)),
            Format::Obo => obo::read(text, document, model, control)
                .map(|notices| self.notices.extend(notices)),
            Format::OwlXml => owl_xml::read(text, &base, document, model, control),
        };
        control.check()?;
        self.met.extend(names(&model.documents[document.index()]));
        outcome.map_err(|error| LoadError::syntax(&file, text, error))
    }
}

/// An import is met by a document that has its IRI as ontology IRI or version IRI.
fn names(document: &Document) -> impl Iterator<Item = Iri> + use<> {
    [document.iri, document.version].into_iter().flatten()
}
