//! `owlr.toml`, the settings of an ontology repository.

mod checks;
mod read;
mod template;

use std::path::{Path, PathBuf};

pub use checks::{Check, Equivalences, Level};
pub use template::template;

use super::LoadError;
use crate::profile::survey::Profile;

pub const FILE_NAME: &str = "owlr.toml";
/// The newest format that can be read, and the one that is written.
const VERSION: u32 = 1;

/// The file gives paths relative to itself; here they lead there from the working folder.
#[derive(Clone, Debug, Default)]
pub struct Config {
    /// `None` where there is no file, and all is as by default.
    pub path: Option<PathBuf>,
    pub ontologies: Vec<PathBuf>,
    pub catalog: Option<PathBuf>,
    pub profile: Option<Profile>,
    pub equivalences: Equivalences,
    pub allowed_unsatisfiable: Vec<Entry>,
    /// Where a check is named twice, the last counts.
    pub levels: Vec<(Check, Level)>,
    pub tests: Vec<Tests>,
}

/// A string of the file, which only an ontology can make sense of.
#[derive(Clone, Debug)]
pub struct Entry {
    pub text: String,
    pub line: u32,
}

/// One `[[tests]]` table.
#[derive(Clone, Debug, Default)]
pub struct Tests {
    /// The one of [`Config::ontologies`] that they are for, if not for all.
    pub ontology: Option<PathBuf>,
    pub entailed: Vec<Entry>,
    pub not_entailed: Vec<Entry>,
    /// Class expressions, each with all its instances.
    pub instances: Vec<(Entry, Vec<Entry>)>,
}

impl Config {
    /// That of the working folder, or of the nearest folder above it.
    pub fn nearest() -> Result<Self, LoadError> {
        // A working folder that is gone has no settings, and a full path can still be read.
        std::env::current_dir()
            .map_or_else(|_| Ok(Self::default()), |here| Self::above(&here, &here))
    }

    /// Paths below `working` are given relative to it.
    pub(super) fn above(folder: &Path, working: &Path) -> Result<Self, LoadError> {
        let mut paths = folder.ancestors().map(|above| above.join(FILE_NAME));
        match paths.find(|path| path.is_file()) {
            Some(path) => read::read(path.strip_prefix(working).unwrap_or(&path)),
            None => Ok(Self::default()),
        }
    }

    pub fn level(&self, check: Check) -> Level {
        let set = self.levels.iter().rfind(|(named, _)| *named == check);
        set.map_or(check.default_level(), |&(_, level)| level)
    }

    /// Whether the names in the settings are meant for this ontology.
    pub fn covers(&self, file: &Path) -> bool {
        self.ontologies.is_empty() || self.ontologies.iter().any(|own| is_same(own, file))
    }

    pub fn tests_of(&self, file: &Path) -> Vec<&Tests> {
        let applies = |tests: &&Tests| match &tests.ontology {
            Some(only) => is_same(only, file),
            None => self.covers(file),
        };
        self.tests.iter().filter(applies).collect()
    }
}

fn is_same(a: &Path, b: &Path) -> bool {
    a == b || (a.canonicalize()).is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}
