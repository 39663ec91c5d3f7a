//! The one seam between loading and the place where files are kept. Documents, catalogs and the
//! search for imports all go through it, so a closure can be read from any tree of files.

use std::fmt::Debug;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    File,
    Folder,
}

/// A tree of files. The empty path is the working folder.
pub trait Files: Debug + Send + Sync {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>>;

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.open(path)?.read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// The length of a file that can be read more than once, and a stretch at a time.
    fn size(&self, _: &Path) -> Option<u64> {
        None
    }

    /// `None` for what is absent, and for pipes and devices, which may never end.
    fn kind(&self, path: &Path) -> Option<Kind>;

    /// An absolute path that is the same for all ways of naming one file or folder.
    fn identity(&self, path: &Path) -> Option<PathBuf>;

    /// The paths in a folder, sorted, without hidden ones.
    fn list(&self, folder: &Path) -> Vec<PathBuf>;

    /// What messages call a file.
    fn name(&self, path: &Path) -> String {
        path.display().to_string()
    }

    fn is_file(&self, path: &Path) -> bool {
        self.kind(path) == Some(Kind::File)
    }
}

/// The files of this machine.
#[derive(Clone, Copy, Debug)]
pub struct Disk;

fn named(path: &Path) -> &Path {
    if path == "" { Path::new(".") } else { path }
}

impl Files for Disk {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        Ok(Box::new(File::open(path)?))
    }

    /// The threads share the copying of a large file, and its page faults.
    #[cfg(unix)]
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        use rayon::prelude::*;
        use std::io::{Seek, SeekFrom};
        use std::os::unix::fs::FileExt;
        const BLOCK: usize = 2 << 20;
        /// Room for more is asked for in a way that can fail with an error.
        const MOST: u64 = 1 << 30;

        let (mut file, mut bytes) = (File::open(path)?, Vec::new());
        let length = file.metadata()?.len();
        if (2 * BLOCK as u64..MOST).contains(&length) && rayon::current_num_threads() > 1 {
            bytes = vec![0; length as usize];
            (bytes.par_chunks_mut(BLOCK).enumerate())
                .try_for_each(|(index, block)| file.read_exact_at(block, (index * BLOCK) as u64))?;
            file.seek(SeekFrom::Start(length))?;
        }
        file.read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    fn size(&self, path: &Path) -> Option<u64> {
        let found = path.metadata().ok()?;
        found.is_file().then_some(found.len())
    }

    fn kind(&self, path: &Path) -> Option<Kind> {
        match named(path).metadata().ok()? {
            found if found.is_file() => Some(Kind::File),
            found if found.is_dir() => Some(Kind::Folder),
            _ => None,
        }
    }

    fn identity(&self, path: &Path) -> Option<PathBuf> {
        named(path).canonicalize().ok()
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let entries = fs::read_dir(named(folder)).into_iter().flatten().flatten();
        let mut paths: Vec<_> = (entries.map(|entry| entry.file_name()))
            .filter(|name| !name.as_encoded_bytes().starts_with(b"."))
            .map(|name| folder.join(name))
            .collect();
        paths.sort();
        paths
    }
}

const EXTENSIONS: [&str; 12] = [
    "owl", "ofn", "owx", "omn", "obo", "ttl", "rdf", "rdfs", "nt", "nq", "trig", "jsonld",
];

/// The path that a file would have if it were not compressed.
pub fn without_gz(path: &Path) -> PathBuf {
    match path.extension() {
        Some(extension) if extension.eq_ignore_ascii_case("gz") => path.with_extension(""),
        _ => path.into(),
    }
}

pub fn is_named_like_an_ontology(path: &Path) -> bool {
    let path = without_gz(path);
    let extension = path.extension().unwrap_or_default();
    (EXTENSIONS.iter()).any(|known| extension.eq_ignore_ascii_case(known))
}
