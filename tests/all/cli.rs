//! The `owlr` binary as a user runs it. `INSTA_UPDATE=always cargo test` rewrites the snapshots.

use std::fs;
use std::process::Command;

use insta::assert_snapshot;

use crate::support::document;

const INCONSISTENT: &str = "ClassAssertion(:A :a) SubClassOf(:A :B) DisjointClasses(:A :B)";
const PEOPLE: &str =
    "SubClassOf(:Mother :Parent) SubClassOf(:Mother :Woman) SubClassOf(:Stone :Mineral)
    ObjectPropertyDomain(:bore :Mother) ObjectPropertyAssertion(:bore :eve :abel)
    InverseFunctionalObjectProperty(:bore) ObjectPropertyAssertion(:bore :hawwa :abel)
    ClassAssertion(:Woman :ada) SubObjectPropertyOf(ObjectInverseOf(:bore) ObjectInverseOf(:child))
    EquivalentObjectProperties(:child :kid) ObjectPropertyRange(:never owl:Nothing)
    SubDataPropertyOf(:nickname :name) DataPropertyDomain(:nil owl:Nothing)";
const NOT_DL: &str = "SubClassOf(:A :B) TransitiveObjectProperty(:r)
    FunctionalObjectProperty(:r)
    IrreflexiveObjectProperty(:r)
    AsymmetricObjectProperty(:r)
    SubClassOf(:A ObjectMaxCardinality(2 :r))
    SubObjectPropertyOf(ObjectPropertyChain(:r :s :r) :s)";

pub fn owlr(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_owlr"));
    command.args(arguments);
    command
        .env_remove("OWLR_ONTOLOGY")
        .env_remove("CLICOLOR_FORCE");
    command
}

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl std::fmt::Display for Run {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { code, out, err } = self;
        write!(f, "exit {code}\n--- stdout\n{out}--- stderr\n{err}")
    }
}

pub fn finish(command: Command, input: &str) -> Run {
    let mut command = assert_cmd::Command::from_std(command);
    let output = command.write_stdin(input).output().unwrap();
    Run {
        code: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

fn run(arguments: &[&str]) -> Run {
    finish(owlr(arguments), "")
}

/// Runs with the axioms on standard input.
pub fn run_on(axioms: &str, arguments: &[&str]) -> Run {
    finish(owlr(&[arguments, &["-"]].concat()), &document(axioms))
}

#[test]
fn classify_draws_a_tree() {
    assert_snapshot!(run(&["classify", "ontologies/pizza.owl"]));
}

#[test]
fn the_readme_shows_what_classify_prints() {
    let tree = run(&["classify", "ontologies/cars.owx"]).out;
    assert!(tree.contains("Land Rover *"));
    assert!(fs::read_to_string("README.md").unwrap().contains(&tree));
}

#[test]
fn the_tree_repeats_no_subtree_and_tells_namesakes_apart() {
    assert_snapshot!(run_on(
        r#"SubClassOf(:C :A) SubClassOf(:C :B) SubClassOf(:D :C) SubClassOf(<urn:x#D> :C)
           AnnotationAssertion(rdfs:label :A "Zelle"@de) AnnotationAssertion(rdfs:label :A "cell"@en)
           AnnotationAssertion(rdfs:label :B "cell")"#,
        &["classify"]
    ));
}

#[test]
fn a_deep_tree_has_bounded_lines() {
    let chain = (0..20_000).map(|i| format!("SubClassOf(:C{} :C{i})", i + 1));
    let tree = run_on(&chain.collect::<String>(), &["classify"]).out;
    assert!(tree.contains("[depth 20001] C20000\n"));
    assert!(tree.lines().all(|line| line.chars().count() < 150));
}

#[test]
fn a_label_cannot_drive_the_terminal() {
    let axioms = "Declaration(Class(:A)) AnnotationAssertion(rdfs:label :A \"a\u{1b}[2J\nb\")";
    let tree = run_on(axioms, &["classify"]).out;
    assert!(tree.contains("└─ a\u{fffd}[2J b\n"), "{tree}");
}

#[test]
fn tsv_is_sorted_whatever_the_order_of_axioms_and_the_threads() {
    let mut axioms = [
        "SubClassOf(<urn:z> :B)",
        "EquivalentClasses(:C :B :D)",
        "SubClassOf(:Y owl:Nothing)",
        "SubClassOf(:X :Y)",
        "SubClassOf(owl:Thing :A)",
        "SubClassOf(<urn:z> :E)",
    ];
    let first = run_on(
        &axioms.concat(),
        &["classify", "--format=tsv", "--threads=1"],
    );
    axioms.reverse();
    let second = run_on(
        &axioms.concat(),
        &["classify", "--format=tsv", "--threads=3"],
    );
    assert_eq!(first.out, second.out);
    assert!(first.out.lines().is_sorted());
    assert_snapshot!(first);
}

#[test]
fn classify_writes_json() {
    assert_snapshot!(run_on(
        r#"EquivalentClasses(:B :C ObjectUnionOf(:A :X)) SubClassOf(:X owl:Nothing)
           SubClassOf(:D ObjectSomeValuesFrom(:r :A)) ObjectPropertyDomain(:r :A)
           AnnotationAssertion(rdfs:label :A "an \"A\"")"#,
        &["classify", "--format", "json"]
    ));
}

#[test]
fn an_inconsistent_ontology_is_exit_1_in_every_format() {
    for command in ["classify", "check-consistency", "realize"] {
        for (format, start) in [
            ("text", "Inconsistent\n"),
            ("tsv", "inconsistent\n"),
            ("json", "{\n  \"consistent\": false,"),
        ] {
            let run = run_on(INCONSISTENT, &[command, "--format", format]);
            assert!(run.code == 1 && run.out.starts_with(start), "{run}");
        }
    }
}

#[test]
fn an_inconsistent_ontology_entails_everything_with_a_warning() {
    assert_snapshot!(run_on(INCONSISTENT, &["entails", "B SubClassOf A"]));
}

#[test]
fn entails_takes_its_arguments_in_either_order() {
    let file = "ontologies/animals.ttl";
    for (axiom, code, verdict) in [
        ("Cow SubClassOf Herbivore", 0, "Entailed"),
        ("Lion SubClassOf eats only Plant", 1, "Not entailed"),
    ] {
        for run in [
            run(&["entails", axiom, file]),
            run(&["entails", file, axiom]),
        ] {
            assert_eq!((run.code, run.out), (code, format!("{verdict}: {axiom}\n")));
        }
    }
    let missing = run(&["entails", "no such file.owl", "Cow SubClassOf Herbivore"]);
    assert!(missing.code == 2 && missing.err.contains("cannot read no such file.owl"));
    let alone = run(&["entails", file]);
    assert!(alone.code == 2 && alone.err.contains("an axiom is needed"));
}

#[test]
fn a_typo_is_an_error_with_a_suggestion() {
    assert_snapshot!(run(&[
        "entails",
        "Cow SubClassOf Herbivor",
        "ontologies/animals.ttl"
    ]));
}

#[test]
fn a_syntax_error_shows_its_line() {
    assert_snapshot!(run_on("\n\tSubClassOf(:猫 :B))) :C", &["classify"]));
}

#[test]
fn warnings_are_grouped_and_the_verdict_owns_up() {
    assert_snapshot!(run_on(NOT_DL, &["check-consistency"]));
}

#[test]
fn quiet_hides_warnings_but_the_result_keeps_them() {
    let run = run_on(
        NOT_DL,
        &["entails", "A SubClassOf B", "-q", "--format=json"],
    );
    assert_eq!(run.err, "");
    let report: serde_json::Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!(report["entailed"], true);
    assert_eq!(report["left_out"], 5);
    assert_eq!(report["warnings"][4]["kind"], "irregular-hierarchy");
    assert_eq!(report["warnings"][4]["line"], 6);
}

#[test]
fn the_ontology_is_found_when_no_file_is_given() {
    let folder = tempfile::tempdir().unwrap();
    let check = |variable: Option<&str>| {
        let mut command = owlr(&["check-consistency"]);
        command.current_dir(&folder);
        command.envs(variable.map(|file| ("OWLR_ONTOLOGY", file)));
        finish(command, "")
    };
    assert_eq!(check(None).code, 2);
    fs::write(folder.path().join("good.ofn"), document("")).unwrap();
    assert_eq!(check(None).code, 0);
    fs::write(folder.path().join("bad.ofn"), document(INCONSISTENT)).unwrap();
    let several = check(None);
    assert_eq!(several.code, 2);
    assert!(several.err.contains("good.ofn") && several.err.contains("bad.ofn"));
    assert_eq!(check(Some("bad.ofn")).code, 1);
}

#[test]
fn an_output_file_is_replaced_only_by_a_result() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("result");
    let name = path.to_str().unwrap();
    let old = document("");
    fs::write(&path, &old).unwrap();

    assert_eq!(run_on("SubClassOf(", &["classify", "-o", name]).code, 2);
    assert_eq!(run(&["classify", name, "-o", name]).code, 2);
    assert_eq!(fs::read_to_string(&path).unwrap(), old);

    let run = run_on("", &["check-consistency", "-o", name]);
    assert_eq!((run.code, &*run.out), (0, ""));
    assert_eq!(fs::read_to_string(&path).unwrap(), "Consistent\n");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

/// The runs in text, TSV and JSON.
fn in_every_format(run: impl Fn(&str) -> Run) -> String {
    let formats = ["--format=text", "--format=tsv", "--format=json"];
    formats.map(|format| run(format).to_string()).join("\n")
}

#[test]
fn realize_places_individuals() {
    assert_snapshot!(in_every_format(|format| run_on(
        PEOPLE,
        &["realize", format]
    )));
}

#[test]
fn properties_join_the_classes_and_leave_their_rows_alone() {
    let rows = run_on(PEOPLE, &["classify", "--properties", "--format=tsv"]).out;
    assert!(rows.lines().is_sorted());
    let classes = run_on(PEOPLE, &["classify", "--format=tsv"]).out;
    let unchanged = rows.lines().filter(|row| !row.contains("-property\t"));
    assert!(unchanged.eq(classes.lines()));
    let json = run_on(PEOPLE, &["classify", "--properties", "--format=json"]).out;
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(
        json["object_properties"][1]["equivalents"][0],
        "http://example.org/kid"
    );
    assert_eq!(
        json["unsatisfiable_data_properties"][0],
        "http://example.org/nil"
    );
    assert_snapshot!(rows + &run_on(PEOPLE, &["classify", "--properties"]).out);
}

#[test]
fn entails_lists_the_axioms_of_a_document_that_do_not_follow() {
    let questions = "@prefix : <http://example.org/animals#> .
        :daisy a :Herbivore .
        :daisy :eats [ a :Lion ] .";
    assert_snapshot!(in_every_format(|format| {
        let arguments = ["entails", "--axioms=-", "ontologies/animals.ttl", format];
        finish(owlr(&arguments), questions)
    }));
    let file = "ontologies/pizza.owl";
    assert_eq!(run(&["entails", "--axioms", file, file]).code, 0);
    assert_eq!(
        run(&["entails", "--axioms", file, "A SubClassOf B", file]).code,
        2
    );
    assert_eq!(run_on("", &["entails", "--axioms=-"]).code, 2);
}

#[test]
fn satisfiable_answers_with_its_exit_code() {
    for (axioms, class, code, word) in [
        (PEOPLE, "Woman and not Mother", 0, "satisfiable"),
        (PEOPLE, "bore some Thing and not Woman", 1, "unsatisfiable"),
        (INCONSISTENT, "Thing", 1, "unsatisfiable"),
        (PEOPLE, "Wooman", 2, ""),
    ] {
        let run = run_on(axioms, &["satisfiable", class, "--format=tsv"]);
        assert_eq!((run.code, run.out.trim()), (code, word));
        assert_eq!(run.err.contains("inconsistent"), axioms == INCONSISTENT);
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = owlr(&["classify", "ontologies/family.ofn"]);
    let output = command.stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &[][..]));
}

#[test]
fn statistics_go_to_standard_error() {
    let run = run_on(
        "SubClassOf(:A :B)",
        &["classify", "--format=tsv", "--stats"],
    );
    assert_eq!(run.out.lines().count(), 2);
    for row in ["reading", "total", "settled by saturation", "tableau tests"] {
        assert!(run.err.contains(row), "{run}");
    }
}

#[test]
fn colour_can_be_forced() {
    let out = run_on("", &["check-consistency", "--color", "always"]).out;
    assert!(out.starts_with('\u{1b}') && out.contains("Consistent"));
}

#[test]
fn bad_options_are_exit_2() {
    for option in [
        "--threads=0",
        "--timeout=-1",
        "--timeout=inf",
        "--max-memory=lots",
        "--format=xml",
        "--input-format=turtle",
        "--output=no/such/folder/file",
    ] {
        let run = run(&["classify", "ontologies/family.ofn", option]);
        assert!(run.code == 2 && run.out.is_empty(), "{option}: {run}");
    }
}

#[test]
fn a_translated_label_stands_in_only_for_an_identifier() {
    let axioms = r#"SubClassOf(:Cow :Q729) AnnotationAssertion(rdfs:label :Cow "Vaca"@pt)
        AnnotationAssertion(rdfs:label :Q729 "Bicho"@pt)"#;
    let run = finish(owlr(&["classify", "-"]), &document(axioms));
    assert!(
        run.out.contains("Bicho") && run.out.contains("Cow"),
        "{run}"
    );
}
