//! `owlr shell`, driven through a pipe.

use std::fs;
use std::io::{BufRead, BufReader, PipeReader, Write};
use std::path::Path;
use std::process::{Child, Stdio};

use crate::cli::{finish, owlr};
use crate::support::document;

/// A running shell, whose results and errors come through one pipe.
struct Dialogue {
    child: Child,
    output: BufReader<PipeReader>,
}

impl Dialogue {
    fn start(file: &Path, options: &[&str]) -> Self {
        let (output, sink) = std::io::pipe().unwrap();
        let mut command = owlr(&[&["shell"], options].concat());
        command.arg(file).stdin(Stdio::piped());
        command.stdout(sink.try_clone().unwrap()).stderr(sink);
        let (child, output) = (command.spawn().unwrap(), BufReader::new(output));
        Self { child, output }
    }

    /// The help that is asked for next marks the end of the answer.
    fn ask(&mut self, line: &str) -> String {
        writeln!(self.child.stdin.as_ref().unwrap(), "{line}\nhelp").unwrap();
        let mut said = String::new();
        while !said.contains("Ctrl-D\n") {
            assert_ne!(self.output.read_line(&mut said).unwrap(), 0, "{said}");
        }
        said[..said.find("query EXPRESSION").unwrap()].trim().into()
    }

    fn end(mut self) -> i32 {
        self.child.wait().unwrap().code().unwrap()
    }
}

#[test]
fn each_command_answers_as_on_the_command_line() {
    let file = "ontologies/animals.ttl";
    let (mut script, mut expected) = (String::from("# a comment\n\n"), String::new());
    for (line, arguments) in [
        ("eats only Plant", &["query", "eats only Plant"][..]),
        (
            "superclasses Cow --direct",
            &["query", "--superclasses", "--direct", "Cow"],
        ),
        ("about daisy", &["query", "--about", "daisy"]),
        (
            "entails \"daisy Type Herbivore\"",
            &["entails", "daisy Type Herbivore"],
        ),
        ("satisfiable MadCow", &["satisfiable", "MadCow"]),
        (
            "explain Cow SubClassOf Herbivore",
            &["explain", "Cow SubClassOf Herbivore"],
        ),
        (
            "explain Herbivore SubClassOf Cow",
            &["explain", "Herbivore SubClassOf Cow"],
        ),
        ("explain", &["explain"]),
    ] {
        script += &format!("{line}\n");
        expected += &(finish(owlr(&[arguments, &[file]].concat()), "").out + "\n");
    }
    let run = finish(owlr(&["shell", file]), &(script + "quit\nabout Cow\n"));
    assert_eq!((run.code, run.err.as_str(), run.out), (0, "", expected));
}

#[test]
fn an_error_ends_the_question_and_shows_in_the_exit_code() {
    let script = "entails Cwo SubClassOf Animal\nabout\nCow --drect\nentails Cow SubClassOf Animal";
    let run = finish(owlr(&["shell", "ontologies/animals.ttl"]), script);
    assert_eq!(run.err.matches("error: ").count(), 3, "{run}");
    assert_eq!(
        (run.code, run.out.trim()),
        (2, "Entailed: Cow SubClassOf Animal")
    );
}

#[test]
fn answers_follow_the_files_and_are_never_stale() {
    let folder = tempfile::tempdir().unwrap();
    let (main, import) = (
        folder.path().join("main.ofn"),
        folder.path().join("part.ofn"),
    );
    let write_import =
        |axioms| fs::write(&import, document(&format!("<urn:part> {axioms}"))).unwrap();
    fs::write(&main, document("Import(<urn:part>) SubClassOf(:A :B)")).unwrap();
    write_import("SubClassOf(:B :C)");
    let mut shell = Dialogue::start(&main, &[]);
    let question = "entails A SubClassOf C";
    assert_eq!(shell.ask(question), "Entailed: A SubClassOf C");
    assert_eq!(shell.ask(question), "Entailed: A SubClassOf C");

    write_import("SubClassOf(:C :B)");
    assert_eq!(
        shell.ask(question),
        "note: read the ontology again\nNot entailed: A SubClassOf C"
    );

    fs::write(&main, document("SubClassOf(:A")).unwrap();
    for _ in 0..2 {
        let said = shell.ask(question);
        assert!(
            said.contains("main.ofn:2") && !said.contains("ntailed"),
            "{said}"
        );
    }
    fs::write(&main, document("SubClassOf(:A :C)")).unwrap();
    assert!(shell.ask(question).ends_with("\nEntailed: A SubClassOf C"));
    assert_eq!(shell.end(), 2);
}

#[test]
fn a_time_limit_ends_one_question() {
    const HOLES: usize = 16;
    let seat = |pigeon, hole| format!("P{pigeon}H{hole}");
    let mut axioms = String::new();
    let mut all_seated = Vec::new();
    for pigeon in 0..=HOLES {
        let seats: Vec<_> = (0..HOLES).map(|hole| seat(pigeon, hole)).collect();
        all_seated.push(format!("({})", seats.join(" or ")));
    }
    for hole in 0..HOLES {
        let seats: Vec<_> = (0..=HOLES).map(|pigeon| seat(pigeon, hole)).collect();
        axioms += &format!("DisjointClasses(:{})", seats.join(" :"));
    }
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("pigeons.ofn");
    fs::write(&file, document(&axioms)).unwrap();
    let mut shell = Dialogue::start(&file, &["--timeout", "2"]);
    let said = shell.ask(&format!("satisfiable {}", all_seated.join(" and ")));
    assert!(
        said.starts_with("error: no answer: the time limit"),
        "{said}"
    );
    assert_eq!(shell.ask("satisfiable P0H0"), "Satisfiable: P0H0");
    assert_eq!(shell.end(), 3);
}
