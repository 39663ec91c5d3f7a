//! Finds the ontology when no file is named.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::config::Config;
use super::files::is_named_like_an_ontology;
use super::{Disk, Files, LoadError};

/// The ontology named by `OWLR_ONTOLOGY`, else by the nearest `owlr.toml`, else the only
/// `src/ontology/*-edit.*`, else the only ontology file in the working folder.
pub fn discover() -> Result<PathBuf, LoadError> {
    named_by_environment().map_or_else(search, Ok)
}

/// Likewise, but the settings may list several.
pub fn discover_all(config: &Config) -> Result<Vec<PathBuf>, LoadError> {
    if config.ontologies.is_empty() || named_by_environment().is_some() {
        return Ok(vec![discover()?]);
    }
    Ok(config.ontologies.clone())
}

fn named_by_environment() -> Option<PathBuf> {
    let path = env::var_os("OWLR_ONTOLOGY").filter(|path| !path.is_empty());
    path.map(PathBuf::from)
}

fn search() -> Result<PathBuf, LoadError> {
    let folder = env::current_dir().map_err(|source| LoadError::Io {
        file: "the working folder".into(),
        source,
    })?;
    discover_in(&folder, Config::nearest()?)
}

/// Paths below the folder are returned relative to it.
fn discover_in(folder: &Path, config: Config) -> Result<PathBuf, LoadError> {
    let mut found = config.ontologies;
    if found.is_empty() {
        // The working folder may be anywhere on the way down to the editors' files.
        let root = folder.ancestors().take(3).find(|root| {
            let below = root.join("src/ontology");
            below.is_dir() && below.starts_with(folder)
        });
        found = root.map_or_else(Vec::new, |root| ontology_files(&root.join("src/ontology")));
        found.retain(|path| {
            path.file_stem()
                .and_then(OsStr::to_str)
                .is_some_and(|stem| stem.ends_with("-edit"))
        });
    }
    if found.is_empty() {
        found = ontology_files(folder);
    }
    let relative = |path: &PathBuf| path.strip_prefix(folder).unwrap_or(path).to_owned();
    match found.as_slice() {
        [] => Err(LoadError::NoOntology {
            folder: folder.into(),
        }),
        [only] => Ok(relative(only)),
        several => Err(LoadError::SeveralOntologies {
            candidates: several.iter().map(relative).collect(),
        }),
    }
}

fn ontology_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Disk.list(folder);
    files.retain(|path| is_named_like_an_ontology(path) && path.is_file());
    files
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn each_way_of_finding_the_ontology_outranks_the_next() {
        let root = env::temp_dir().join(format!("owlr-discover-{}", std::process::id()));
        fs::create_dir_all(root.join("src/ontology")).unwrap();
        let write = |path: &str, text: &str| fs::write(root.join(path), text).unwrap();
        let found = |folder: &str| {
            let folder = root.join(folder);
            discover_in(&folder, Config::above(&folder, Path::new(""))?)
        };
        let error = || found("").unwrap_err().to_string();

        assert!(error().starts_with("no ontology found"));
        for name in ["a.owl", "notes.md", ".hidden.ttl"] {
            write(name, "");
        }
        assert_eq!(found("").unwrap(), Path::new("a.owl"));
        write("b.TTL", "");
        assert!(error().ends_with("\n  a.owl\n  b.TTL"));

        for name in ["x-edit.owl", "x-edit.properties", "x.owl"] {
            write(&format!("src/ontology/{name}"), "");
        }
        assert_eq!(found("").unwrap(), Path::new("src/ontology/x-edit.owl"));
        assert_eq!(found("src/ontology").unwrap(), Path::new("x-edit.owl"));

        write("owlr.toml", "ontologies = ['b.TTL']");
        assert_eq!(found("src").unwrap(), root.join("b.TTL"));
        write("owlr.toml", "\nontology = 'b.TTL'");
        assert!(
            error().contains("owlr.toml:2:1: unknown key `ontology`; did you mean `ontologies`?")
        );
        fs::remove_dir_all(&root).unwrap();
    }
}
