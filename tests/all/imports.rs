//! Finding imports on this machine, and reasoning over several files.

use std::fs;

use tempfile::TempDir;

use crate::cli::{Run, finish, owlr};

const MAIN: &str =
    "Ontology(<urn:main>\nImport(<http://example.org/parts/b.owl>) SubClassOf(<urn:A> <urn:B>))";
const PART: &str =
    "Ontology(<http://example.org/parts/b.owl> Import(<urn:main>) SubClassOf(<urn:B> <urn:C>))";
const NAMELESS: &str = "Ontology(SubClassOf(<urn:B> <urn:C>))";
const QUESTION: &str = "<urn:A> SubClassOf <urn:C>";

/// A repository with these files.
pub fn tree(files: &[(&str, &str)]) -> TempDir {
    let root = tempfile::tempdir().unwrap();
    for (name, text) in files.iter().chain(&[(".git/HEAD", "")]) {
        let path = root.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    root
}

fn run_in(root: &TempDir, folder: &str, arguments: &[&str]) -> Run {
    let mut command = owlr(arguments);
    command.current_dir(root.path().join(folder));
    finish(command, "")
}

fn ask(files: &[(&str, &str)], arguments: &[&str]) -> Run {
    let root = tree(&[&[("src/a.ofn", MAIN)], files].concat());
    run_in(
        &root,
        "src",
        &[&["entails", QUESTION, "a.ofn"], arguments].concat(),
    )
}

#[track_caller]
fn assert_entailed(run: Run) {
    assert_eq!((run.code, run.err.as_str()), (0, ""));
}

#[test]
fn a_catalog_above_rewrites_by_the_longest_start() {
    let catalog = "<catalog><rewriteURI uriStartString='http://example.org/' rewritePrefix='wrong/'/>
        <group xml:base='my%20lib/'>
        <rewriteURI uriStartString='http://example.org/parts/' rewritePrefix='v-'/></group></catalog>";
    assert_entailed(ask(
        &[("catalog-v001.xml", catalog), ("my lib/v-b.owl", NAMELESS)],
        &[],
    ));
}

#[test]
fn next_catalogs_may_be_absent_or_form_a_cycle() {
    let first =
        "<catalog><nextCatalog catalog='gone.xml'/><nextCatalog catalog='catalog-v001.xml'/>
        <nextCatalog catalog='../lib/more.xml'/></catalog>";
    let next = "<catalog><uri name='http://example.org/parts/b.owl' uri='x.ofn'/></catalog>";
    let files = [
        ("src/catalog-v001.xml", first),
        ("lib/more.xml", next),
        ("lib/x.ofn", NAMELESS),
    ];
    assert_entailed(ask(&files, &[]));
}

#[test]
fn a_given_catalog_outranks_the_one_beside_the_file() {
    let catalog = "<catalog><uri name='http://example.org/parts/b.owl' uri='x.ofn'/></catalog>";
    let files = [
        ("src/catalog-v001.xml", catalog),
        ("src/x.ofn", "Ontology(Declaration(Class(<urn:C>)))"),
        ("lib/given.xml", catalog),
        ("lib/x.ofn", NAMELESS),
    ];
    assert_eq!(ask(&files, &[]).code, 1);
    assert_entailed(ask(&files, &["--catalog", "../lib/given.xml"]));
    assert!(
        ask(&files, &["--catalog", "typo.xml"])
            .err
            .contains("cannot read typo.xml")
    );
}

#[test]
fn a_file_nearby_is_matched_by_its_ontology_iri_or_version_iri() {
    let decoy = (
        "src/b.owl",
        "Ontology(<urn:other/b.owl> Import(<urn:absent>))",
    );
    assert_entailed(ask(&[("src/imports/x.ofn", PART), decoy], &[]));
    let versioned = "<urn:b> a owl:Ontology; owl:versionIRI <http://example.org/parts/b.owl> .
        <urn:B> rdfs:subClassOf <urn:C> .";
    assert_entailed(ask(&[("src/x.ttl", versioned)], &[]));
}

#[test]
fn two_files_nearby_are_not_chosen_between_unless_one_has_the_name() {
    let run = ask(&[("src/x.ofn", PART), ("src/y.ofn", PART)], &[]);
    assert!(
        run.code == 2 && run.err.contains("any of x.ofn, y.ofn"),
        "{run}"
    );
    assert_entailed(ask(&[("src/x.ofn", PART), ("src/b.owl", PART)], &[]));
}

#[test]
fn the_line_that_a_missing_import_prints_mends_it() {
    let run = ask(&[], &[]);
    assert_eq!(run.code, 2);
    assert!(
        run.err
            .starts_with("error: a.ofn:2: the import <http://example.org/parts/b.owl>")
    );
    let catalog = &run.err[run.err.find("<catalog").unwrap()..run.err.find("or download").unwrap()];
    let files = [
        ("src/catalog-v001.xml", catalog),
        ("src/imports/b.owl", NAMELESS),
    ];
    assert_entailed(ask(&files, &[]));
}

#[test]
fn a_missing_import_may_be_ignored_and_the_verdict_says_so() {
    let root = tree(&[("a.ofn", MAIN)]);
    let run = run_in(
        &root,
        "",
        &["check-consistency", "--ignore-missing-imports", "--strict"],
    );
    assert_eq!(
        (run.code, &*run.out),
        (0, "Consistent (1 import left out)\n")
    );
    assert!(run.err.contains("a.ofn:2"));
}

#[test]
fn a_file_is_imported_by_its_path() {
    let main = "Ontology(Import(<lib/x.ofn>) SubClassOf(<urn:A> <urn:B>))";
    let root = tree(&[("a.ofn", main), ("lib/x.ofn", NAMELESS)]);
    assert_entailed(run_in(&root, "", &["entails", QUESTION, "a.ofn"]));
}

#[test]
fn several_files_are_one_ontology_and_share_their_declarations() {
    let root = tree(&[
        (
            "schema.ttl",
            "<urn:age> a owl:DatatypeProperty; rdfs:domain <urn:Aged> .",
        ),
        (
            "more.omn",
            "Ontology: <urn:more>\nClass: <urn:Person> SubClassOf: <urn:age> min 1",
        ),
        (
            "data.ofn",
            "Ontology(ClassAssertion(<urn:Person> <urn:ada>))",
        ),
    ]);
    let question = "<urn:ada> Type <urn:Aged>";
    assert_entailed(run_in(
        &root,
        "",
        &["entails", "more.omn", question, "data.ofn", "schema.ttl"],
    ));
    assert_eq!(run_in(&root, "", &["classify", "-", "-"]).code, 2);
}

#[test]
fn strict_refuses_to_leave_an_axiom_out() {
    let axioms = "TransitiveObjectProperty(:r) FunctionalObjectProperty(:r)";
    let run = crate::cli::run_on(axioms, &["classify", "--strict", "-q"]);
    assert_eq!((run.code, &*run.out), (2, ""));
    assert!(run.err.contains("<stdin>:1") && run.err.contains("--strict"));
    assert_eq!(
        crate::cli::run_on("SubClassOf(:A :B)", &["classify", "--strict"]).code,
        0
    );
}

#[test]
fn the_number_of_imports_is_limited() {
    let imports: String = (0..=10_000).map(|n| format!("Import(<urn:{n}>)")).collect();
    let run = crate::cli::run_on(&imports, &["classify", "--ignore-missing-imports"]);
    assert!(
        run.code == 2 && run.err.contains("more than 10000"),
        "{run}"
    );
}
