//! The files of a Git repository as they were at a revision, read with the `git` program.
//!
//! Paths are those of the working tree. One that leads out of the repository is read from the disk.

use std::collections::BTreeMap;
use std::io::{self, Cursor, ErrorKind, Read};
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};

use super::files::{Disk, Files, Kind};

/// As many symbolic links as Linux follows in one path.
const MAX_LINKS: usize = 40;

#[derive(Debug, thiserror::Error)]
pub enum GitError {
    #[error("cannot run git: {0}")]
    NoProgram(io::Error),
    #[error("cannot find the Git repository of {file}: {why}")]
    NoRepository { file: String, why: String },
    #[error(
        "the repository has no revision {0}\nin a shallow clone, it may have to be fetched first"
    )]
    NoRevision(String),
    #[error("git failed: {0}")]
    Failed(String),
}

/// The id of an object, in hexadecimal.
#[derive(Debug)]
struct Id(String);

#[derive(Debug)]
enum Entry {
    Folder,
    File(Id),
    Link(Id),
}

#[derive(Debug)]
pub struct Revision {
    /// As it was typed.
    name: String,
    root: PathBuf,
    /// By absolute path. Submodules have no content here, and are not listed.
    entries: BTreeMap<PathBuf, Entry>,
}

/// What git prints. The repository is the one around the folder, even within a hook of another.
fn git(folder: &Path, arguments: &[&str]) -> Result<Vec<u8>, GitError> {
    let mut command = Command::new("git");
    command.arg("-C").arg(folder).args(arguments);
    command.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE");
    let output = command
        .stdin(Stdio::null())
        .output()
        .map_err(GitError::NoProgram)?;
    if output.status.success() {
        return Ok(output.stdout);
    }
    let message = String::from_utf8_lossy(&output.stderr);
    Err(GitError::Failed(
        message.trim().trim_start_matches("fatal: ").into(),
    ))
}

fn path_of(bytes: &[u8]) -> PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}

impl Revision {
    /// A revision of the repository that a file is in.
    pub fn of(file: &Path, name: &str) -> Result<Self, GitError> {
        let no_repository = |why: String| GitError::NoRepository {
            file: file.display().to_string(),
            why,
        };
        let path = std::path::absolute(file).map_err(|why| no_repository(why.to_string()))?;
        let folder = path
            .ancestors()
            .find(|above| above.is_dir())
            .unwrap_or(&path);
        let root = match git(folder, &["rev-parse", "--show-toplevel"]) {
            Err(GitError::Failed(why)) => return Err(no_repository(why)),
            root => root?,
        };
        let root = path_of(root.strip_suffix(b"\n").unwrap_or(&root));
        let root = root
            .canonicalize()
            .map_err(|why| no_repository(why.to_string()))?;

        // No revision starts like an option, and what is passed on from here is only an id.
        let no_revision = || GitError::NoRevision(name.into());
        if name.starts_with(['-', '^']) {
            return Err(no_revision());
        }
        let id_of = |name: &str| {
            let id = git(&root, &["rev-parse", "--verify", "--quiet", name]);
            id.map(|id| String::from_utf8_lossy(&id).trim().to_owned())
                .map_err(|_| no_revision())
        };
        let commit = id_of(&format!("{}^{{commit}}", id_of(name)?))?;
        let listing = git(&root, &["ls-tree", "-r", "-t", "-z", &commit])?;
        let rows = listing.split(|&byte| byte == 0).filter_map(row);
        let mut entries: BTreeMap<_, _> =
            rows.map(|(path, entry)| (root.join(path), entry)).collect();
        // The search for catalogs ends at the folder that has a `.git`.
        entries.extend([root.clone(), root.join(".git")].map(|path| (path, Entry::Folder)));
        Ok(Self {
            name: name.into(),
            root,
            entries,
        })
    }

    fn content(&self, id: &Id) -> io::Result<Vec<u8>> {
        git(&self.root, &["cat-file", "blob", &id.0]).map_err(io::Error::other)
    }

    /// The absolute path without `..`, and with the symbolic links of the revision followed.
    fn resolve(&self, path: &Path) -> Option<PathBuf> {
        let mut rest = std::env::current_dir().ok()?.join(path);
        'links: for _ in 0..=MAX_LINKS {
            let (mut done, mut parts) = (PathBuf::new(), rest.components());
            while let Some(part) = parts.next() {
                match part {
                    Component::ParentDir => _ = done.pop(),
                    Component::CurDir => {}
                    Component::Normal(name) if !done.starts_with(&self.root) => {
                        done.push(name);
                        done = done.canonicalize().unwrap_or(done);
                    }
                    part => done.push(part),
                }
                if let Some(Entry::Link(id)) = self.entries.get(&done) {
                    done.pop();
                    rest = done.join(path_of(&self.content(id).ok()?)).join(parts);
                    continue 'links;
                }
            }
            return Some(done);
        }
        None
    }

    /// The resolved path, unless it is outside the repository.
    fn inside(&self, path: &Path) -> Result<PathBuf, Option<PathBuf>> {
        match self.resolve(path) {
            Some(path) if path.starts_with(&self.root) => Ok(path),
            outside => Err(outside),
        }
    }
}

/// `MODE TYPE ID<tab>PATH`
fn row(row: &[u8]) -> Option<(PathBuf, Entry)> {
    let tab = memchr::memchr(b'\t', row)?;
    let mut words = str::from_utf8(&row[..tab]).ok()?.split(' ');
    let entry = match (words.next()?, words.next()?, Id(words.next()?.into())) {
        (_, "tree", _) => Entry::Folder,
        ("120000", "blob", id) => Entry::Link(id),
        (_, "blob", id) => Entry::File(id),
        _ => return None,
    };
    Some((path_of(&row[tab + 1..]), entry))
}

impl Files for Revision {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        match self.inside(path) {
            Err(Some(outside)) => Disk.open(&outside),
            _ => Ok(Box::new(Cursor::new(self.read(path)?))),
        }
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        match self.inside(path).map(|path| self.entries.get(&path)) {
            Ok(Some(Entry::File(id))) => self.content(id),
            Err(Some(outside)) => Disk.read(&outside),
            _ => Err(io::Error::new(
                ErrorKind::NotFound,
                "there is no such file at that revision",
            )),
        }
    }

    fn kind(&self, path: &Path) -> Option<Kind> {
        match self.inside(path) {
            Ok(path) => self.entries.get(&path).map(|entry| match entry {
                Entry::Folder => Kind::Folder,
                Entry::File(_) | Entry::Link(_) => Kind::File,
            }),
            Err(outside) => Disk.kind(&outside?),
        }
    }

    fn identity(&self, path: &Path) -> Option<PathBuf> {
        match self.inside(path) {
            Ok(path) => self.entries.contains_key(&path).then_some(path),
            Err(outside) => Disk.identity(&outside?),
        }
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let resolved = match self.inside(folder) {
            Ok(resolved) => resolved,
            Err(outside) => return outside.map_or_else(Vec::new, |path| Disk.list(&path)),
        };
        let below = self.entries.range(resolved.clone()..).map(|(path, _)| path);
        (below.take_while(|path| path.starts_with(&resolved)))
            .filter(|path| path.parent() == Some(&resolved))
            .filter_map(|path| path.file_name())
            .filter(|name| !name.as_encoded_bytes().starts_with(b"."))
            .map(|name| folder.join(name))
            .collect()
    }

    fn name(&self, path: &Path) -> String {
        let resolved = self.resolve(path).unwrap_or_default();
        match resolved.strip_prefix(&self.root) {
            Ok(within) => {
                let within = (within.to_string_lossy()).replace(std::path::MAIN_SEPARATOR, "/");
                format!("{}:{within}", self.name)
            }
            Err(_) => Disk.name(path),
        }
    }
}
