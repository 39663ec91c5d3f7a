//! Finds an import that no catalog lists, among the files nearby, by the IRIs in their headers.

use std::io::Read;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::address::last_segment;
use super::files::{Files, Kind, is_named_like_an_ontology, without_gz};
use super::readers::Readers;
use super::{Input, encoding, gzip};
use crate::control::Control;
use crate::model::Model;

/// The search starts from wherever a file is, which may be a home folder, so it is bounded.
const MAX_DEPTH: usize = 3;
const MAX_ENTRIES: usize = 5000;
/// Only a file that mentions the last segment of the IRI this early is worth parsing.
const START_BYTES: u64 = 64 << 10;
const BUILD_FOLDERS: [&str; 2] = ["target", "node_modules"];

pub struct Nearby<'a> {
    folders: FxHashMap<PathBuf, Vec<Candidate>>,
    files: &'a dyn Files,
    control: &'a Control,
}

struct Candidate {
    path: PathBuf,
    start: String,
    /// The ontology IRI and the version IRI, once the file has been parsed.
    names: Option<Vec<String>>,
}

impl<'a> Nearby<'a> {
    pub fn new(files: &'a dyn Files, control: &'a Control) -> Self {
        let folders = FxHashMap::default();
        Self {
            folders,
            files,
            control,
        }
    }

    /// The files in and below a folder that are this ontology, apart from those that are `read`.
    /// If one has the IRI's last segment for its name, only that one.
    pub fn find(&mut self, iri: &str, folder: &Path, read: &FxHashSet<PathBuf>) -> Vec<PathBuf> {
        let (files, control) = (self.files, self.control);
        let candidates = self.folders.entry(folder.into());
        let candidates = candidates.or_insert_with(|| candidates_in(folder, files, read));
        let segment = last_segment(iri);
        // OBO names its ontology without the extension.
        let obo_name = format!("{}\n", segment.trim_end_matches(".owl"));
        let mut found = Vec::new();
        for Candidate { path, start, names } in candidates {
            if (start.contains(segment) || start.contains(&obo_name))
                && (names.get_or_insert_with(|| names_of(path, files, control)))
                    .iter()
                    .any(|name| name == iri)
            {
                found.push(path.clone());
            }
        }
        let is_namesake = |path: &PathBuf| without_gz(path).ends_with(segment);
        if found.iter().any(is_namesake) {
            found.retain(is_namesake);
        }
        found
    }
}

fn candidates_in(folder: &Path, files: &dyn Files, read: &FxHashSet<PathBuf>) -> Vec<Candidate> {
    let mut entries: Vec<_> = files.list(folder).into_iter().map(|p| (p, 0)).collect();
    let mut seen = read.clone();
    seen.extend(files.identity(folder));
    let mut is_new = |path: &Path| files.identity(path).is_some_and(|path| seen.insert(path));
    let mut candidates = Vec::new();
    for next in 0..MAX_ENTRIES {
        let Some((path, depth)) = entries.get(next).cloned() else {
            break;
        };
        let is_built = BUILD_FOLDERS.iter().any(|name| path.ends_with(name));
        match files.kind(&path) {
            Some(Kind::Folder) if depth < MAX_DEPTH && !is_built && is_new(&path) => {
                entries.extend(files.list(&path).into_iter().map(|path| (path, depth + 1)));
            }
            Some(Kind::File) if is_named_like_an_ontology(&path) && is_new(&path) => {
                let (start, names) = (start_of(&path, files).unwrap_or_default(), None);
                candidates.push(Candidate { path, start, names });
            }
            _ => {}
        }
    }
    candidates
}

fn start_of(path: &Path, files: &dyn Files) -> Option<String> {
    let mut bytes = Vec::new();
    (files
        .open(path)
        .ok()?
        .take(START_BYTES)
        .read_to_end(&mut bytes))
    .ok()?;
    if gzip::is_packed(&bytes) {
        bytes = gzip::unpack_start(&bytes, START_BYTES);
    }
    Some(encoding::decode("", bytes).ok()?.text().replace('\r', "\n"))
}

/// A file with a fault after its header still has its names, so that importing it shows the fault.
fn names_of(path: &Path, files: &dyn Files, control: &Control) -> Vec<String> {
    let (input, mut model) = (Input::Path(path.into()), Model::default());
    let _ = Readers::new(files, control).read(&input, &input.base(), None, &mut model);
    let names = model.documents.iter().flat_map(|d| [d.iri, d.version]);
    (names.flatten().map(|iri| model.terms[iri].to_owned())).collect()
}
