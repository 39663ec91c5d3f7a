//! The disk, with a record of what loading saw there, to tell when it would see something else.

use std::collections::BTreeMap;
use std::fs;
use std::hash::BuildHasher;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use rustc_hash::FxBuildHasher;

use crate::load::{Disk, Files, Kind, is_named_like_an_ontology};

/// The coarsest clock of a common file system. A file that is younger can be written again
/// without a change to its time.
const CLOCK_STEP: Duration = Duration::from_secs(2);

#[derive(Debug, Default)]
pub struct Sources(Mutex<Seen>);

#[derive(Debug, Default)]
struct Seen {
    stamps: BTreeMap<PathBuf, Option<Stamp>>,
    /// Of the files that were too young for their stamps to be trusted.
    digests: BTreeMap<PathBuf, Option<u64>>,
    kinds: BTreeMap<PathBuf, Option<Kind>>,
    folders: BTreeMap<PathBuf, Vec<PathBuf>>,
}

#[derive(Debug, PartialEq, Eq)]
struct Stamp {
    length: u64,
    modified: SystemTime,
}

/// A pipe has none, since it cannot be read twice.
fn stamp(path: &Path) -> Option<Stamp> {
    let file = path.metadata().ok().filter(fs::Metadata::is_file)?;
    let (length, modified) = (file.len(), file.modified().ok()?);
    Some(Stamp { length, modified })
}

fn digest(path: &Path) -> Option<u64> {
    Some(FxBuildHasher.hash_one(fs::read(path).ok()?))
}

fn ontologies_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths = Disk.list(folder);
    paths.retain(|path| is_named_like_an_ontology(path));
    paths
}

impl Sources {
    fn seen(&self) -> MutexGuard<'_, Seen> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Comes before the reading, so that a write during it counts as a change.
    fn note(&self, path: &Path) {
        let (mut seen, stamp) = (self.seen(), stamp(path));
        let is_young = |s: &Stamp| !s.modified.elapsed().is_ok_and(|age| age > CLOCK_STEP);
        if stamp.as_ref().is_some_and(is_young) {
            (seen.digests.entry(path.into())).or_insert_with(|| digest(path));
        }
        seen.stamps.entry(path.into()).or_insert(stamp);
    }

    pub fn have_changed(&self) -> bool {
        let seen = self.seen();
        seen.stamps.iter().any(|(path, old)| stamp(path) != *old)
            || seen.kinds.iter().any(|(path, old)| Disk.kind(path) != *old)
            || (seen.folders.iter()).any(|(path, old)| ontologies_in(path) != *old)
            || seen.digests.iter().any(|(path, old)| digest(path) != *old)
    }
}

impl Files for Sources {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        self.note(path);
        Disk.open(path)
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.note(path);
        Disk.read(path)
    }

    fn kind(&self, path: &Path) -> Option<Kind> {
        let kind = Disk.kind(path);
        self.seen().kinds.entry(path.into()).or_insert(kind);
        kind
    }

    fn identity(&self, path: &Path) -> Option<PathBuf> {
        Disk.identity(path)
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        (self.seen().folders.entry(folder.into())).or_insert_with(|| ontologies_in(folder));
        Disk.list(folder)
    }
}
