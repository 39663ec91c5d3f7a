//! Loading: documents to an ontology that is ready to be reasoned over.

use std::fmt;
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::Arc;

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{Error, InputError, Location, Monitor, Warning};
use crate::control::{Control, Phase};
use crate::load::{self, Files, Input, LoadOptions, Loaded};
use crate::model::{EntityKind, Iri, Model, Retain, Signature};
use crate::profile::{self, Admission};
use crate::syntax::Format;
use crate::syntax::names::Names;

/// Readers and engines recurse over the depth of expressions. Only the pages in use cost memory.
pub const WORKER_STACK_BYTES: usize = 64 << 20;

/// The axioms of one or more documents. It does not change once it is loaded.
///
/// ```
/// let ontology = owlr::Ontology::parse(
///     "@prefix : <http://example.org/> .
///      @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
///      :Cow rdfs:subClassOf :Animal .",
/// )?;
/// assert!(ontology.warnings().is_empty());
/// # Ok::<(), owlr::Error>(())
/// ```
pub struct Ontology {
    pub(crate) model: Model,
    /// Of all statements, so that a class keeps its place even if its axioms are left out.
    pub(crate) signature: Signature,
    pub(crate) admission: Admission,
    pub(crate) pool: Arc<ThreadPool>,
    warnings: Vec<Warning>,
}

impl Ontology {
    /// Reads a file, whose syntax is told from its content.
    ///
    /// # Errors
    ///
    /// As for [`Loader::load`].
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Loader::new().file(path).load()
    }

    /// Reads a document from memory. Messages call it `<text>`.
    ///
    /// # Errors
    ///
    /// As for [`Loader::load`].
    pub fn parse(text: impl Into<String>) -> Result<Self, Error> {
        Loader::new().text("<text>", text).load()
    }

    /// What was left out of reasoning or guessed, sorted by kind and then by place.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// How many axioms, triples and imports play no part in reasoning; each has a warning. Unless
    /// this is 0, what is found to follow does follow, but more may.
    pub fn left_out(&self) -> usize {
        let warnings = self.warnings.iter();
        warnings.filter(|w| w.kind().leaves_out()).count()
    }

    pub(crate) fn names(&self) -> Names<'_> {
        Names::new(&self.model, &self.signature)
    }

    /// The class that a name typed by itself stands for.
    pub(crate) fn class(&self, typed: &str) -> Result<Iri, Error> {
        let fault = |message| Error::Question(InputError::new(message));
        let entities = self.names().entities(typed).map_err(fault)?;
        let class = entities.iter().find(|e| e.kind == EntityKind::Class);
        (class.map(|class| class.iri)).ok_or_else(|| fault(format!("{typed} is not a class")))
    }
}

impl fmt::Debug for Ontology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let documents: Vec<_> = self.model.documents.iter().map(|d| &d.name).collect();
        f.debug_struct("Ontology")
            .field("documents", &documents)
            .field("axioms", &self.model.statements.len())
            .finish_non_exhaustive()
    }
}

/// Loads an [`Ontology`] from several documents, or with options.
///
/// ```
/// use std::num::NonZeroUsize;
///
/// let ontology = owlr::Loader::new()
///     .file("ontologies/animals.ttl")
///     .file("ontologies/family.ofn")
///     .threads(NonZeroUsize::MIN)
///     .load()?;
/// assert_eq!(ontology.left_out(), 0);
/// # Ok::<(), owlr::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Loader {
    inputs: Vec<Input>,
    options: LoadOptions,
    threads: Option<NonZeroUsize>,
    pool: Option<Arc<ThreadPool>>,
    monitor: Monitor,
}

impl Loader {
    /// A loader with no documents.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file.
    pub fn file(mut self, path: impl AsRef<Path>) -> Self {
        self.inputs.push(Input::Path(path.as_ref().into()));
        self
    }

    /// Adds a document from memory, with the name that messages call it by.
    pub fn text(mut self, name: impl Into<String>, text: impl Into<String>) -> Self {
        let (name, text) = (name.into(), text.into());
        self.inputs.push(Input::Text { name, text });
        self
    }

    /// Adds a document from memory that may be compressed, or in any encoding that a file can be in.
    pub fn bytes(mut self, name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        let (name, bytes) = (name.into(), bytes.into());
        self.inputs.push(Input::Bytes { name, bytes });
        self
    }

    /// Adds an XML catalog, which is asked for imports before those that are found by the files.
    pub fn catalog(mut self, path: impl AsRef<Path>) -> Self {
        self.options.catalogs.push(path.as_ref().into());
        self
    }

    /// Makes an import that is not found a warning instead of an error.
    pub fn ignore_missing_imports(mut self, ignore: bool) -> Self {
        self.options.ignores_missing_imports = ignore;
        self
    }

    /// Downloads imports that are not found on this machine, and keeps them in this folder.
    /// Without it, loading never uses the network and writes nothing.
    pub fn fetch_imports(mut self, cache: impl AsRef<Path>) -> Self {
        self.options.cache = Some(cache.as_ref().into());
        self
    }

    /// Reads the added documents in this syntax, instead of telling it from the content.
    pub fn format(mut self, format: Format) -> Self {
        self.options.format = Some(format);
        self
    }

    /// Keeps all annotations, where by default only labels and deprecation are kept.
    pub fn keep_annotations(mut self, keep: bool) -> Self {
        self.options.retain = if keep {
            Retain::Everything
        } else {
            Retain::Labels
        };
        self
    }

    /// The number of threads that load the ontology and later reason over it. The default is one
    /// for each processor. Answers do not depend on it.
    pub fn threads(mut self, threads: NonZeroUsize) -> Self {
        self.threads = Some(threads);
        self
    }

    /// Reports the loading to the monitor, which can also stop it.
    pub fn monitor(mut self, monitor: &Monitor) -> Self {
        self.monitor = monitor.clone();
        self
    }

    /// Reads documents and catalogs from these files instead of the disk.
    pub(crate) fn files(mut self, files: Arc<dyn Files>) -> Self {
        self.options.files = files;
        self
    }

    pub(super) fn load_questions(
        self,
        ontology: &Ontology,
        control: &Control,
    ) -> Result<Loaded, Error> {
        let (model, known) = (&ontology.model, &ontology.signature);
        load::load_questions(&self.inputs, &self.options, model, known, control)
            .map_err(Error::in_loading)
    }

    /// Works on the threads of another ontology, so that both together use no more.
    pub(crate) fn beside(mut self, other: &Ontology) -> Self {
        self.pool = Some(other.pool.clone());
        self
    }

    /// Reads the documents into one ontology, with all that they import. An import is looked up in
    /// `catalog-v001.xml`, beside the file or above it, and then among the files nearby.
    ///
    /// # Errors
    ///
    /// [`Error::Load`], [`Error::Stopped`] and [`Error::Threads`].
    pub fn load(self) -> Result<Ontology, Error> {
        let pool = match self.pool {
            Some(shared) => shared,
            None => ThreadPoolBuilder::new()
                .num_threads(self.threads.map_or(0, NonZeroUsize::get))
                .stack_size(WORKER_STACK_BYTES)
                .build()
                .map_err(|error| Error::Threads(std::io::Error::other(error)))?
                .into(),
        };
        let control = self.monitor.control();
        let Loaded { model, mut notices } = pool
            .install(|| load::load(&self.inputs, &self.options, control))
            .map_err(Error::in_loading)?;

        let _phase = control.enter(Phase::Normalisation);
        let axioms = model.statements.iter().map(|statement| &statement.axiom);
        let (signature, (admission, left_out)) = pool.join(
            || Signature::of(&model.terms, axioms),
            || profile::admit(&model),
        );
        if let Some((place, message)) = admission.oversized {
            return Err(Error::Load(
                InputError::new(message).at(Location::of(&model, place)),
            ));
        }
        notices.extend(left_out);
        Ok(Ontology {
            warnings: Warning::sorted(&model, notices),
            model,
            signature,
            admission,
            pool,
        })
    }
}
