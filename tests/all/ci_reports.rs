//! The reports for CI services, as `owlr check` writes them in a folder of a repository.

use std::fs;

use serde_json::Value;

use crate::cli::{Run, finish, owlr};
use crate::support::document;

const BROKEN: &str = r#"Declaration(Class(:A))
    SubClassOf(:A owl:Nothing)
    AnnotationAssertion(rdfs:label :A "5%
::notice::<b>, {0}")"#;

fn check(axioms: &str, arguments: &[&str]) -> Run {
    let repository = tempfile::tempdir().unwrap();
    let folder = repository.path().join("src");
    fs::create_dir(repository.path().join(".git")).unwrap();
    fs::create_dir(&folder).unwrap();
    fs::write(folder.join("a, 5%&.ofn"), document(axioms)).unwrap();
    let mut command = owlr(&[&["check", "a, 5%&.ofn", "--format"], arguments].concat());
    command.current_dir(folder);
    finish(command, "")
}

fn sarif_run(run: &Run) -> Value {
    serde_json::from_str::<Value>(&run.out).unwrap()["runs"][0].take()
}

#[test]
fn a_finding_is_placed_from_the_root_of_the_repository() {
    let github = check(BROKEN, &["github"]);
    assert_eq!(
        (github.code, github.out.lines().count()),
        (1, 2),
        "{github}"
    );
    let start = "::error file=src/a%2C 5%25&.ofn,line=2,";
    assert!(github.out.starts_with(start), "{github}");

    let junit = check(BROKEN, &["junit"]);
    assert!(
        junit
            .out
            .contains(r#"<testsuite name="src/a, 5%&amp;.ofn""#)
    );
    assert!(junit.out.contains("::notice::&lt;b&gt;"), "{junit}");

    let run = sarif_run(&check(BROKEN, &["sarif"]));
    let place = &run["results"][0]["locations"][0]["physicalLocation"];
    assert_eq!(place["artifactLocation"]["uri"], "src/a%2C%205%25%26.ofn");
    assert_eq!(place["region"]["startLine"], 2);
}

#[test]
fn a_syntax_error_is_a_failure() {
    let [github, junit, sarif] = ["github", "junit", "sarif"].map(|f| check("SubClassOf(", &[f]));
    assert_eq!([github.code, junit.code, sarif.code], [2; 3]);
    assert!(github.out.starts_with("::error file=src/a"), "{github}");
    assert!(junit.out.contains(r#"<error type="load""#), "{junit}");
    let invocation = &sarif_run(&sarif)["invocations"][0];
    assert_eq!(invocation["executionSuccessful"], false);
}
