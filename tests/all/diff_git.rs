//! `owlr diff --git`, on repositories that the tests make. They need the `git` program.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::cli::{Run, finish, owlr};
use crate::support::document;

const CATALOG: &str = r#"<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
    <uri name="http://example.org/base" uri="parts/../parts/my base.ofn"/></catalog>"#;

fn git(folder: &Path, arguments: &str) {
    let mut command = Command::new("git");
    // A hook that runs the tests must not pass its own repository on.
    for variable in ["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"] {
        command.env_remove(variable);
    }
    command.env("GIT_CONFIG_GLOBAL", folder.join("absent"));
    command.args(["-c", "user.name=test", "-c", "user.email=test@example.org"]);
    let output = command
        .args(arguments.split(' '))
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
}

fn write(folder: &Path, path: &str, text: &str) {
    let path = folder.join(path);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

fn repository(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (path, text) in files {
        write(folder.path(), path, text);
    }
    git(folder.path(), "init");
    commit(folder.path());
    folder
}

fn commit(folder: &Path) {
    git(folder, "add .");
    git(folder, "commit -m edit");
}

fn diff(folder: &Path, arguments: &[&str]) -> Run {
    let mut command = owlr(&["diff"]);
    command.args(arguments).current_dir(folder);
    finish(command, "")
}

#[test]
fn imports_and_catalogs_come_from_the_revision() {
    let top = document("Import(<http://example.org/base>) Import(<http://example.org/near>)");
    let near = |axioms| document(&format!("<http://example.org/near> {axioms}"));
    let folder = repository(&[
        ("catalog-v001.xml", CATALOG),
        ("parts/my base.ofn", &document("SubClassOf(:A :B)")),
        ("src/top.ofn", &top),
        ("src/more/near.ofn", &near("SubClassOf(:C :D)")),
    ]);
    let root = folder.path();
    assert_eq!(diff(root, &["--git", "HEAD", "src/top.ofn"]).code, 0);

    fs::remove_dir_all(root.join("parts")).unwrap();
    write(
        root,
        "catalog-v001.xml",
        &CATALOG.replace("parts/../parts/my ", ""),
    );
    write(root, "base.ofn", &document(""));
    write(root, "src/more/near.ofn", &near(""));
    commit(root);
    let elsewhere = tempfile::tempdir().unwrap();
    let whole = root.join("src/top.ofn");
    for (folder, file) in [
        (&*root.join("src"), None),
        (&root.join("src/more"), Some("../top.ofn")),
        (elsewhere.path(), whole.to_str()),
    ] {
        let run = diff(
            folder,
            &[&["--git", "HEAD~1", "--explain"], file.as_slice()].concat(),
        );
        assert_eq!(run.code, 1, "{run}");
        for cause in [
            "HEAD~1:parts/my base.ofn:1: A SubClassOf B",
            "HEAD~1:src/more/near.ofn:1: C SubClassOf D",
        ] {
            assert!(run.out.contains(cause), "{run}");
        }
    }
}

#[cfg(unix)]
#[test]
fn symbolic_links_are_those_of_the_revision() {
    let folder = repository(&[
        ("v1/a.ofn", &document("SubClassOf(:A :B)")),
        ("v2/a.ofn", &document("")),
    ]);
    let link = folder.path().join("latest");
    std::os::unix::fs::symlink("v1", &link).unwrap();
    commit(folder.path());
    fs::remove_file(&link).unwrap();
    std::os::unix::fs::symlink("v2", &link).unwrap();
    let run = diff(folder.path(), &["--git", "HEAD", "latest/a.ofn"]);
    assert!(run.out.contains("- A SubClassOf B"), "{run}");
}

#[test]
fn each_failure_says_its_cause() {
    let folder = repository(&[("a.ofn", "Ontology(\nSubClassOf(")]);
    let root = folder.path();
    write(root, "a.ofn", &document(""));
    write(root, "b.ofn", &document(""));
    let without = |variable: &str, value: &Path, folder: &Path| {
        let mut command = owlr(&["diff", "--git", "HEAD", "a.ofn"]);
        command.env(variable, value).current_dir(folder);
        finish(command, "")
    };
    fs::create_dir(root.join("empty")).unwrap();
    for (run, cause) in [
        (diff(root, &["--git", "HEAD", "a.ofn"]), "HEAD:a.ofn:2"),
        (
            diff(root, &["--git", "HEAD", "b.ofn"]),
            "HEAD:b.ofn: there is no such file at that revision",
        ),
        (
            diff(root, &["--git", "nonesuch", "a.ofn"]),
            "no revision nonesuch",
        ),
        (diff(root, &["--git=--all", "a.ofn"]), "no revision --all"),
        (diff(root, &["--git", "HEAD..HEAD", "a.ofn"]), "no revision"),
        (diff(root, &["--git", "HEAD", "a.ofn", "b.ofn"]), "one file"),
        (diff(root, &["a.ofn"]), "two files"),
        (without("PATH", &root.join("empty"), root), "cannot run git"),
        (
            without("GIT_CEILING_DIRECTORIES", root, &root.join("empty")),
            "cannot find the Git repository",
        ),
    ] {
        assert!(run.code == 2 && run.err.contains(cause), "{run}");
    }
}
