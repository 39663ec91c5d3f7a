//! The imports closure: a worklist of imports, in which each document is read once.
//!
//! Catalogs are exhausted before a file is looked for nearby, and that before anything is
//! downloaded, since a document that is found in a surer way may turn out to be the one.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::address::{Address, folder_of};
use super::catalog::Catalogs;
use super::missing::{self, Missing, Why};
use super::nearby::Nearby;
use super::readers::Readers;
use super::{Input, LoadError, LoadOptions, fetch};
use crate::control::Control;
use crate::model::{Document, Import, Iri, Model, Notice};
use crate::syntax::Format;

/// The largest ontologies have some hundreds of modules, while a server could make up any number.
const MAX_IMPORTS: usize = 10_000;

/// Where the imports of a document are looked for. The weightiest come first: the places of the
/// input that led to the document, and then those of the files on the way.
#[derive(Clone, Default)]
struct Origin {
    catalogs: Vec<PathBuf>,
    folders: Vec<PathBuf>,
    /// The document's own folder, if it is a file.
    folder: Option<PathBuf>,
}

pub struct Closure<'a> {
    pub model: Model,
    pub readers: Readers<'a>,
    /// One for each document.
    origins: Vec<Origin>,
    catalogs: Catalogs<'a>,
    nearby: Nearby<'a>,
    /// The identities of the files that have been read.
    read: FxHashSet<PathBuf>,
    /// The IRIs under which an import is met already.
    met: FxHashSet<Iri>,
    imported: FxHashSet<Iri>,
    pending: VecDeque<Import>,
    options: &'a LoadOptions,
    control: &'a Control,
}

impl<'a> Closure<'a> {
    /// `model` has no documents yet. Imports of those in `given` need not be followed.
    pub fn new(
        model: Model,
        given: &[Document],
        options: &'a LoadOptions,
        control: &'a Control,
    ) -> Self {
        let files = &*options.files;
        Self {
            model,
            readers: Readers::new(files, control),
            origins: Vec::new(),
            catalogs: Catalogs::new(files, control),
            nearby: Nearby::new(files, control),
            read: FxHashSet::default(),
            met: given.iter().flat_map(names).collect(),
            imported: FxHashSet::default(),
            pending: VecDeque::new(),
            options,
            control,
        }
    }

    /// Reads the inputs and all that they import. A missing import is an error, or else a notice.
    pub fn read_all(&mut self, inputs: &[Input]) -> Result<Vec<Notice>, LoadError> {
        for catalog in &self.options.catalogs {
            self.catalogs.check(catalog)?;
        }
        for input in inputs {
            let origin = Origin {
                catalogs: self.options.catalogs.clone(),
                ..Origin::default()
            };
            self.read(input, &input.base(), self.options.format, origin)?;
        }
        let given = self.model.documents.len();
        let mut missing = self.follow_imports()?;
        for document in &mut self.model.documents[given..] {
            document.is_imported = true;
        }
        missing.retain(|missing| !self.met.contains(&missing.import.iri));
        missing.sort_by_key(|missing| missing.import.place);
        let mut named = FxHashSet::default();
        missing.retain(|missing| named.insert(missing.import.iri));

        if let (Some(first), false) = (missing.first(), self.options.ignores_missing_imports) {
            let catalog = self.origin(first.import).catalogs.first();
            let could_fetch = self.options.cache.is_none()
                && missing.iter().any(|missing| self.url(missing).is_some());
            let catalog = catalog.map(PathBuf::as_path);
            missing::error(&missing, &self.model, catalog, could_fetch).map_or(Ok(()), Err)?;
        }
        Ok(missing.iter().map(|m| m.notice(&self.model)).collect())
    }

    fn follow_imports(&mut self) -> Result<Vec<Missing>, LoadError> {
        let (mut unlisted, mut absent, mut missing) =
            (VecDeque::new(), VecDeque::new(), Vec::new());
        loop {
            self.control.check()?;
            if let Some(import) = self.pending.pop_front() {
                unlisted.extend(self.try_catalogs(import)?);
            } else if let Some(next) = unlisted.pop_front() {
                absent.extend(self.try_nearby(next)?);
            } else if let Some(next) = absent.pop_front() {
                missing.extend(self.try_download(next)?);
            } else {
                return Ok(missing);
            }
        }
    }

    fn try_catalogs(&mut self, import: Import) -> Result<Option<Missing>, LoadError> {
        if self.met.contains(&import.iri) {
            return Ok(None);
        }
        let (iri, origin) = (
            &self.model.terms[import.iri],
            &self.origins[import.place.document.index()],
        );
        let listed = self.catalogs.look_up(iri, &origin.catalogs)?;
        // A file may import another by its path. What was downloaded may not.
        let direct = || (origin.folder.clone()).map(|folder| Address::Path(folder).join(iri));
        match listed.clone().or_else(direct) {
            Some(Address::Path(path)) if self.options.files.is_file(&path) => {
                self.import_file(import, path).map(|()| None)
            }
            _ => {
                let why = listed.map_or(Why::Unknown, Why::Listed);
                Ok(Some(Missing { import, why }))
            }
        }
    }

    fn try_nearby(&mut self, missing: Missing) -> Result<Option<Missing>, LoadError> {
        let import = missing.import;
        if self.met.contains(&import.iri) {
            return Ok(None);
        }
        // A catalog that names a URL has chosen a release, which a file nearby need not be.
        if let Why::Listed(Address::Remote(_)) = missing.why {
            return Ok(Some(missing));
        }
        for folder in self.origin(import).folders.clone() {
            let mut found = (self.nearby).find(&self.model.terms[import.iri], &folder, &self.read);
            if found.len() > 1 {
                let why = Why::Ambiguous(found);
                return Ok(Some(Missing { import, why }));
            } else if let Some(path) = found.pop() {
                return self.import_file(import, path).map(|()| None);
            }
        }
        Ok(Some(missing))
    }

    fn try_download(&mut self, missing: Missing) -> Result<Option<Missing>, LoadError> {
        let import = missing.import;
        if self.met.contains(&import.iri) {
            return Ok(None);
        }
        let (Some(cache), Some(name)) = (&self.options.cache, self.url(&missing)) else {
            return Ok(Some(missing));
        };
        let failed = |cause: String| {
            let why = Why::Download(cause);
            Ok(Some(Missing { import, why }))
        };
        self.control.reading(&name);
        let mut download = match fetch::fetch(&name, cache, self.control) {
            Ok(download) => download,
            Err(cause) => return failed(cause.to_string()),
        };
        let bytes = std::mem::take(&mut download.body);
        let origin = self.origin(import).clone();
        match self.read(&Input::Bytes { name, bytes }, &download.url, None, origin) {
            // A server's error page has added nothing to the model.
            Err(page @ LoadError::Unreadable { .. }) => return failed(page.to_string()),
            outcome => outcome?,
        }
        self.met.insert(import.iri);
        download.keep().map(|()| None).map_err(|source| {
            let file = cache.display().to_string();
            LoadError::Io { file, source }
        })
    }

    fn url(&self, missing: &Missing) -> Option<String> {
        let url = match &missing.why {
            Why::Listed(Address::Remote(url)) => url,
            Why::Ambiguous(_) => return None,
            _ => &self.model.terms[missing.import.iri],
        };
        fetch::can_fetch(url).then(|| url.to_owned())
    }

    fn origin(&self, import: Import) -> &Origin {
        &self.origins[import.place.document.index()]
    }

    fn import_file(&mut self, import: Import, path: PathBuf) -> Result<(), LoadError> {
        self.met.insert(import.iri);
        let input = Input::Path(path);
        self.read(&input, &input.base(), None, self.origin(import).clone())
    }

    /// `origin` is that of the importer.
    fn read(
        &mut self,
        input: &Input,
        base: &str,
        format: Option<Format>,
        mut origin: Origin,
    ) -> Result<(), LoadError> {
        origin.folder = None;
        if let Input::Path(path) = input {
            if (self.options.files.identity(path)).is_some_and(|path| !self.read.insert(path)) {
                return Ok(());
            }
            origin.folder = Some(folder_of(path).into());
        }
        self.readers.read(input, base, format, &mut self.model)?;
        let document = &self.model.documents[self.origins.len()];
        self.met.extend(names(document));
        for import in &document.imports {
            if self.imported.insert(import.iri) && self.imported.len() > MAX_IMPORTS {
                return Err(LoadError::Import {
                    file: document.name.clone(),
                    line: import.place.line,
                    message: format!("more than {MAX_IMPORTS} ontologies are imported"),
                });
            }
            self.pending.push_back(*import);
        }
        if let (Some(folder), false) = (origin.folder.clone(), document.imports.is_empty()) {
            self.add_folder(&folder, &mut origin);
        }
        self.origins.push(origin);
        Ok(())
    }

    fn add_folder(&self, folder: &Path, origin: &mut Origin) {
        if !origin.folders.iter().any(|known| known == folder) {
            origin.folders.push(folder.into());
            origin.catalogs.extend(self.catalogs.around(folder));
        }
    }
}

/// An import is met by a document that has its IRI as ontology IRI or version IRI.
fn names(document: &Document) -> impl Iterator<Item = Iri> + use<> {
    [document.iri, document.version].into_iter().flatten()
}
