//! `owlr check`, `owlr init` and `owlr.toml`.

use std::fs;

use serde_json::Value;

use crate::cli::owlr;
use crate::support::document;

struct Repository(tempfile::TempDir);

impl Repository {
    fn with(axioms: &str) -> Self {
        let repository = Self(tempfile::tempdir().unwrap());
        repository.write("o.ofn", &document(axioms));
        repository
    }

    fn write(&self, file: &str, text: &str) {
        fs::write(self.0.path().join(file), text).unwrap();
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.0.path().join(file)).unwrap()
    }

    fn run(&self, arguments: &[&str]) -> (i32, String) {
        let output = owlr(arguments).current_dir(&self.0).output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        (output.status.code().unwrap(), text)
    }

    /// `errors` has the kind, file and line of each.
    #[track_caller]
    fn assert(&self, flags: &[&str], code: i32, errors: &[&str]) {
        let (actual, text) = self.run(&[&["check", "--format", "json"], flags].concat());
        let report: Value = serde_json::from_str(&text).unwrap();
        let found: Vec<_> = (report["ontologies"].as_array().unwrap().iter())
            .flat_map(|ontology| ontology["findings"].as_array().unwrap())
            .filter(|finding| finding["level"] == "error")
            .map(|f| format!("{} {}:{}", f["kind"], f["file"], f["line"]).replace('"', ""))
            .collect();
        assert_eq!(found, errors, "{text}");
        assert_eq!(actual, code);
    }
}

#[test]
fn one_run_reports_every_fault_and_the_settings_can_excuse_each() {
    let repository = Repository::with(
        "\nSubClassOf(:A owl:Nothing)\nSubClassOf(:B :C)\nSubClassOf(:C :B)
         ObjectPropertyDomain(:r owl:Nothing)
         TransitiveObjectProperty(:s) FunctionalObjectProperty(:s)",
    );
    let all = [
        "unsatisfiable-classes o.ofn:2",
        "unsatisfiable-properties o.ofn:5",
        "equivalent-classes o.ofn:4",
        "non-simple-property o.ofn:6",
    ];
    repository.assert(&[], 1, &all);
    repository.write(
        "owlr.toml",
        "allow-unsatisfiable = ['A']\nequivalent-classes-allowed = 'all'
         checks = { profile = 'off', unsatisfiable-properties = 'warn' }",
    );
    repository.assert(&[], 0, &[]);
    for format in ["text", "json", "markdown", "github", "junit", "sarif"] {
        assert!(
            repository
                .run(&["check", "--format", format])
                .1
                .contains("left out")
        );
    }
    let flags = ["--profile", "dl", "--equivalent-classes-allowed", "none"];
    repository.assert(&flags, 1, &all[2..]);
    assert_eq!(repository.run(&["check", "--strict"]).0, 2);
}

#[test]
fn a_subclass_of_an_allowed_class_is_not_allowed_with_it() {
    let repository = Repository::with("SubClassOf(:A owl:Nothing)\nSubClassOf(:B :A)");
    repository.write("owlr.toml", "allow-unsatisfiable = ['A']");
    repository.assert(&[], 1, &["unsatisfiable-classes o.ofn:2"]);
}

#[test]
fn only_an_axiom_of_two_classes_asserts_their_equivalence() {
    Repository::with("EquivalentClasses(:A :B)").assert(&[], 0, &[]);
    Repository::with("EquivalentClasses(:A :B :C)").assert(&[], 1, &["equivalent-classes o.ofn:1"]);
}

#[test]
fn the_checked_file_is_blamed_and_classes_of_imports_alone_do_not_count() {
    let repository = Repository::with("Import(<i.ofn>)\nDisjointClasses(:A :B)");
    let imported = "SubClassOf(:C :A) SubClassOf(:C :B) SubClassOf(:X :Y) SubClassOf(:Y :X)";
    repository.write("i.ofn", &document(imported));
    repository.assert(&["o.ofn"], 1, &["unsatisfiable-classes o.ofn:2"]);
    repository.write("owlr.toml", "ontologies = ['o.ofn', 'i.ofn']");
    let both = [
        "unsatisfiable-classes o.ofn:2",
        "equivalent-classes i.ofn:1",
    ];
    repository.assert(&[], 1, &both);
}

#[test]
fn tests_fail_at_their_lines_and_a_typo_is_bad_input() {
    let repository = Repository::with(
        "SubClassOf(:Cow :Animal) ClassAssertion(:Cow :a) ClassAssertion(:Tree :b)",
    );
    let tests = |entailed: &str, not_entailed: &str, instance: &str| {
        let text = format!(
            "[[tests]]\nentailed = ['{entailed}']\nnot-entailed = ['{not_entailed}']
             instances.Animal = ['{instance}']"
        );
        repository.write("owlr.toml", &text);
    };
    tests("Cow SubClassOf Animal", "Animal SubClassOf Cow", "a");
    repository.assert(&[], 0, &[]);
    tests("Animal SubClassOf Cow", "Cow SubClassOf Animal", "b");
    let failures = [
        "entailed owlr.toml:2",
        "not-entailed owlr.toml:3",
        "missing-instances owlr.toml:4",
        "unexpected-instances owlr.toml:4",
    ];
    repository.assert(&[], 1, &failures);
    assert_eq!(
        repository
            .run(&["check"])
            .1
            .matches("Counterexample")
            .count(),
        2
    );
    tests("Cow SubClassOf Animal", "Animl SubClassOf Cow", "c");
    repository.assert(&[], 2, &["load owlr.toml:3", "load owlr.toml:4"]);
    repository.write("o.ofn", &document("ClassAssertion(owl:Nothing :a)"));
    assert_eq!(repository.run(&["check"]).0, 2);
    repository.write("owlr.toml", "");
    repository.assert(&[], 1, &["consistency o.ofn:1"]);
}

#[test]
fn faults_in_the_settings_have_their_place() {
    let repository = Repository::with("");
    for (settings, place, message) in [
        ("\ncatalogue = 'x'", "2:1", "did you mean `catalog`?"),
        ("a = 1\nversion = 2", "2:11", "install a newer owlr"),
        (
            "[checks]\nprofile = 'warning'",
            "2:11",
            "did you mean `warn`?",
        ),
        ("[checks]\nload = 'off'", "2:8", "always an error"),
        ("ontologies = 'o.ofn'", "1:14", "expected a list"),
        ("[[tests]]\nontology = 'x'", "2:12", "would not run"),
    ] {
        repository.write("owlr.toml", settings);
        let (code, text) = repository.run(&["check"]);
        assert_eq!(code, 2);
        assert!(
            text.starts_with(&format!("owlr.toml:{place}:")) && text.contains(message),
            "{text}"
        );
    }
}

#[test]
fn a_run_without_an_answer_replaces_every_report() {
    let repository = Repository::with("SubClassOf(");
    let check = [
        "check",
        "--report",
        "json=r.json",
        "--report",
        "markdown=r.md",
    ];
    let assert = |flags: &[&str], code, json, markdown| {
        assert_eq!(repository.run(&[&check, flags].concat()).0, code);
        assert!(repository.read("r.json").contains(json));
        assert!(repository.read("r.md").contains(markdown));
    };
    assert(&["o.ofn"], 2, "bad-input", "**Bad input**");
    let chain: String = (0..20_000)
        .map(|n| format!("SubClassOf(:A{n} :A{})\n", n + 1))
        .collect();
    repository.write("o.ofn", &document(&chain));
    assert(
        &["o.ofn", "--max-memory", "1K"],
        3,
        "no-answer",
        "**No answer**",
    );
}

#[test]
fn a_report_never_replaces_an_input() {
    let repository = Repository::with("");
    assert_eq!(repository.run(&["check", "--report", "text=o.ofn"]).0, 2);
    assert_eq!(repository.read("o.ofn"), document(""));
}

#[test]
fn many_findings_of_one_kind_are_counted() {
    let axioms: String = (0..100)
        .map(|n| format!("SubClassOf(:A{n} :B)\n"))
        .collect();
    let (code, text) = Repository::with(&axioms).run(&["check"]);
    assert_eq!((code, text.matches("warning[").count()), (0, 3));
    assert!(text.contains("and 98 more"), "{text}");
}

#[test]
fn init_writes_settings_once_and_their_catalog_serves_every_command() {
    let repository = Repository::with("Import(<urn:i>)");
    repository.write("i.txt", &document("SubClassOf(:A :B)"));
    repository.write(
        "c.txt",
        r#"<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:i" uri="i.txt"/></catalog>"#,
    );
    assert_eq!(repository.run(&["check"]).0, 2);
    assert_eq!(repository.run(&["init", "--catalog", "c.txt"]).0, 0);
    let written = repository.read("owlr.toml");
    repository.assert(&[], 0, &[]);
    assert_eq!(repository.run(&["entails", "A SubClassOf B", "o.ofn"]).0, 0);
    assert_eq!(repository.run(&["init", "i.txt"]).0, 2);
    assert_eq!(repository.read("owlr.toml"), written);
}
