//! The names of documents as a CI service knows them: from the root of the repository, with `/`.

use std::path::{Component, Path, PathBuf};

/// The working folder, and the root of the repository around it.
#[derive(Debug)]
pub struct Checkout {
    working: PathBuf,
    root: PathBuf,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Document {
    /// A path from the root.
    Inside(String),
    /// An absolute path.
    Outside(String),
    /// The address of a download.
    Remote(String),
    StandardInput,
}

impl Checkout {
    /// Outside a git repository, the root is the working folder.
    pub fn here() -> Self {
        let working = resolved(Path::new("."));
        let root = (working.ancestors()).find(|folder| folder.join(".git").exists());
        Self::new(&working, root.unwrap_or(&working))
    }

    pub(super) fn new(working: &Path, root: &Path) -> Self {
        Self {
            working: working.into(),
            root: root.into(),
        }
    }

    pub(super) fn document(&self, name: &str) -> Document {
        if matches!(name, "-" | "<stdin>") {
            return Document::StandardInput;
        }
        if name.starts_with("http://") || name.starts_with("https://") {
            return Document::Remote(name.into());
        }
        let path = resolved(&self.working.join(name));
        match path.strip_prefix(&self.root) {
            Ok(inside) if inside == "" => Document::Inside(".".into()),
            Ok(inside) => Document::Inside(with_slashes(inside)),
            Err(_) => Document::Outside(with_slashes(&path)),
        }
    }
}

impl Document {
    pub fn name(&self) -> &str {
        match self {
            Self::Inside(name) | Self::Outside(name) | Self::Remote(name) => name,
            Self::StandardInput => "<stdin>",
        }
    }
}

/// Follows symbolic links, since the lines are those of the target. A file may be missing.
fn resolved(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| {
        let mut plain = PathBuf::new();
        for component in path.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir if plain.pop() => {}
                _ => plain.push(component),
            }
        }
        plain
    })
}

fn with_slashes(path: &Path) -> String {
    let path = path.to_string_lossy();
    if cfg!(windows) {
        let path = path.replace(r"\\?\UNC\", r"\\").replace(r"\\?\", "");
        path.replace('\\', "/")
    } else {
        path.into()
    }
}
