//! Work that would never end is ended by a limit, a signal or another thread.

use std::io::Write;
use std::process::{Child, Stdio};

use owlr::{Error, Monitor, Phase, Reasoner};
use serde_json::Value;

use crate::cli::{finish, owlr, run_on};
use crate::support::{document, ontology};

/// `:Hard` puts 21 pigeons into 20 holes, which takes any search over clauses for ever to refute.
pub fn pigeonholes() -> String {
    let (pigeons, holes) = (0..21, 0..20);
    let somewhere = pigeons.clone().map(|pigeon| {
        let places: String = holes.clone().map(|h| format!(":in{pigeon}_{h} ")).collect();
        format!("SubClassOf(:Hard ObjectUnionOf({places}))")
    });
    let alone = holes.clone().map(|hole| {
        let guests: String = pigeons.clone().map(|p| format!(":in{p}_{hole} ")).collect();
        format!("DisjointClasses({guests})")
    });
    somewhere.chain(alone).collect()
}

fn reading_standard_input(options: &[&str]) -> Child {
    let mut command = owlr(&[&["classify", "-"], options].concat());
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    command.stderr(Stdio::piped()).spawn().unwrap()
}

#[track_caller]
fn assert_no_answer(child: Child, why: &str) {
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stdout), (Some(3), &[][..]));
    let message = format!("error: no answer: {why} during reading, at <stdin>\n");
    assert_eq!(String::from_utf8_lossy(&output.stderr), message);
}

#[test]
fn the_time_limit_holds_while_input_is_awaited() {
    let mut child = reading_standard_input(&["--timeout", "0.05"]);
    let _never_closed = child.stdin.take();
    assert_no_answer(child, "the time limit of 0.05 s ran out");
}

#[test]
fn the_memory_limit_holds_while_input_pours_in() {
    let mut child = reading_standard_input(&["--max-memory", "64M"]);
    let (mut input, mebibyte) = (child.stdin.take().unwrap(), vec![b' '; 1 << 20]);
    let taken = (0..512).take_while(|_| input.write_all(&mebibyte).is_ok());
    assert!(taken.count() < 512);
    assert_no_answer(
        child,
        "the memory limit of 64 MiB (--max-memory) was reached",
    );
}

#[test]
fn limits_that_are_not_reached_change_nothing() {
    let run = run_on(
        "",
        &["check-consistency", "--max-memory=4G", "--timeout=600"],
    );
    assert_eq!((run.code, &*run.out), (0, "Consistent\n"));
}

#[test]
fn a_limit_names_the_class_that_was_being_tested() {
    let run = run_on(&pigeonholes(), &["classify", "--timeout=2", "--threads=1"]);
    assert_eq!((run.code, &*run.out), (3, ""));
    assert!(
        run.err
            .ends_with("during classification, at Hard; made hard by unions\n"),
        "{run}"
    );
}

#[test]
fn a_limit_names_the_class_of_whichever_version_is_hard() {
    let folder = tempfile::tempdir().unwrap();
    let easy = "SubClassOf(:Soft ObjectSomeValuesFrom(:r :Easy))";
    std::fs::write(folder.path().join("easy.ofn"), document(easy)).unwrap();
    std::fs::write(folder.path().join("hard.ofn"), document(&pigeonholes())).unwrap();
    for [old, new] in [["easy.ofn", "hard.ofn"], ["hard.ofn", "easy.ofn"]] {
        let mut command = owlr(&["diff", old, new, "--timeout=2", "--threads=2"]);
        command.current_dir(&folder);
        let run = finish(command, "");
        let end = "during classification, at Hard; made hard by unions\n";
        assert!(run.code == 3 && run.err.ends_with(end), "{run}");
    }
}

#[test]
fn a_limit_names_the_kinds_of_axiom_that_a_question_reaches() {
    let axioms = pigeonholes()
        + "SubClassOf(:Far ObjectSomeValuesFrom(:r :Hard)) SubClassOf(:Far ObjectMaxCardinality(3 :r))
           SubClassOf(:Elsewhere ObjectHasValue(:r :a))";
    let run = run_on(
        &axioms,
        &["entails", "--timeout=2", "Far SubClassOf owl:Nothing"],
    );
    let end = "during entailment; made hard by unions and cardinality restrictions\n";
    assert!(run.code == 3 && run.err.ends_with(end), "{run}");
}

/// The level, line and message of each finding about coherence, from a check that runs out of time.
fn proved(axioms: &str, settings: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("o.ofn"), document(axioms)).unwrap();
    std::fs::write(folder.path().join("owlr.toml"), settings).unwrap();
    let mut command = owlr(&[
        "check",
        "o.ofn",
        "--timeout=3",
        "--threads=2",
        "--format=json",
    ]);
    command.current_dir(&folder);
    let run = finish(command, "");
    assert_eq!(run.code, 3, "{run}");
    let report: Value = serde_json::from_str(&run.out).unwrap();
    let findings = report["ontologies"][0]["findings"]
        .as_array()
        .unwrap()
        .iter();
    findings
        .filter(|f| f["check"] != "declarations" && f["check"] != "answer")
        .map(|f| format!("{} {} {}", f["level"], f["line"], f["message"]).replace('"', ""))
        .map(|line| line.replace("; the run ended before this was explained", ""))
        .collect()
}

#[test]
fn a_check_at_a_limit_reports_the_classes_that_were_proved_unsatisfiable() {
    let axioms = pigeonholes()
        + "SubClassOf(:Hard :Late1) SubClassOf(:Hard :Late2)
           SubClassOf(:Saturated ObjectSomeValuesFrom(:r ObjectIntersectionOf(:A :B)))
           SubClassOf(:Heir :Saturated)
           SubClassOf(:Tested ObjectIntersectionOf(ObjectUnionOf(:A :B) ObjectUnionOf(:C :D)))
           DisjointClasses(:A :B :C :D)
           SubClassOf(:Guessed ObjectIntersectionOf(ObjectUnionOf(:A :B :C) ObjectUnionOf(:C :D)))";
    let expected = [
        "error 2 the class Saturated is unsatisfiable, with 1 more",
        "error 4 the class Tested is unsatisfiable",
    ];
    assert_eq!(proved(&axioms, ""), expected);
}

#[test]
fn a_check_at_a_limit_honours_the_settings() {
    let axioms = pigeonholes() + "SubClassOf(:Known owl:Nothing)\nSubClassOf(:Heir :Known)";
    let settings = "allow-unsatisfiable = ['Known']\n[checks]\nunsatisfiable-classes = 'warn'";
    assert_eq!(
        proved(&axioms, settings),
        ["warn 2 the class Heir is unsatisfiable"]
    );
    assert_eq!(
        proved(
            &axioms,
            "[checks]\nunsatisfiable-classes = 'off'\n[[tests]]\nentailed = ['Hard SubClassOf owl:Nothing']"
        ),
        [""; 0]
    );
}

/// The fault is plain from the last axiom, but its explanation starts from the nearer ones.
#[test]
fn a_check_that_cannot_explain_its_faults_still_reports_them() {
    let far = "SubClassOf(:Hard :A) SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C owl:Nothing)";
    let axioms = format!("{}{far}\nClassAssertion(:Hard :a)", pigeonholes());
    assert_eq!(
        proved(&axioms, ""),
        ["error 2 the ontology is inconsistent"]
    );
    let axioms = format!("{}{far}\nObjectPropertyDomain(:r :Hard)", pigeonholes());
    let expected = [
        "error 1 the class Hard is unsatisfiable",
        "error 2 the property r is unsatisfiable",
    ];
    assert_eq!(
        proved(&axioms, "allow-unsatisfiable = ['A', 'B', 'C']"),
        expected
    );
}

/// `owlr` under a limit such as `-v 300000`.
#[cfg(target_os = "linux")]
fn under_ulimit(limit: &str, arguments: &[&str]) -> std::process::Command {
    let mut command = std::process::Command::new("sh");
    command.args(["-c", &format!("ulimit {limit} && exec \"$0\" \"$@\"")]);
    command.arg(env!("CARGO_BIN_EXE_owlr")).args(arguments);
    command
}

#[cfg(target_os = "linux")]
#[test]
fn a_refused_allocation_ends_with_a_message_and_the_reports() {
    for (flag, more) in [("-v", "--threads=1"), ("-d", "--max-memory=1T")] {
        let arguments = ["check", "-", "--format=json", more];
        let mut command = under_ulimit(&format!("{flag} 307200"), &arguments);
        command.stdin(std::fs::File::open("/dev/zero").unwrap());
        let output = command.output().unwrap();
        assert_eq!(output.status.code(), Some(3), "{output:?}");
        let report: Value = serde_json::from_slice(&output.stdout).unwrap();
        let why = format!("the memory limit of 300 MiB (ulimit {flag}) was reached");
        let message = format!("no answer: {why} during reading, at <stdin>");
        assert_eq!(report["ontologies"][0]["findings"][0]["message"], message);
    }
}

/// Just above a gibibyte, one arena of the allocator's usual size would leave no room for stacks.
#[cfg(target_os = "linux")]
#[test]
fn a_small_ontology_fits_under_a_ulimit() {
    for limit in ["-v 250000", "-v 1150000", "-d 1100000"] {
        let run = finish(
            under_ulimit(limit, &["check-consistency", "-"]),
            &document(""),
        );
        assert_eq!((run.code, &*run.out), (0, "Consistent\n"), "{limit}: {run}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn threads_whose_stacks_do_not_fit_blame_the_ulimit() {
    let arguments = ["check-consistency", "-", "--threads=8"];
    let run = finish(under_ulimit("-v 307200", &arguments), &document(""));
    let why = "each takes 64 MiB of the 300 MiB that ulimit -v allows";
    assert!(run.code == 3 && run.err.contains(why), "{run}");
    let arguments = ["shell", "ontologies/cars.owx", "--threads=8"];
    let run = finish(under_ulimit("-v 307200", &arguments), "");
    assert!(run.code == 3 && run.err.contains(why), "{run}");
}

#[test]
fn another_thread_can_stop_a_search() {
    let (ontology, monitor) = (ontology(&pigeonholes()), Monitor::new());
    let reasoner = Reasoner::new(&ontology).monitor(&monitor);
    std::thread::scope(|scope| {
        let search = scope.spawn(|| reasoner.is_satisfiable("Hard"));
        while monitor.phase() != Phase::Entailment && !search.is_finished() {
            std::thread::yield_now();
        }
        monitor.stop();
        let answer = search.join().unwrap();
        assert!(matches!(answer, Err(Error::Stopped(Phase::Entailment))));
    });
}

#[cfg(unix)]
#[test]
fn a_signal_ends_the_run_and_leaves_no_file() {
    use std::os::unix::process::ExitStatusExt;

    let folder = tempfile::tempdir().unwrap();
    let result = folder.path().join("result");
    let mut child = reading_standard_input(&["-o", result.to_str().unwrap()]);
    let document = document(&pigeonholes());
    let input = child.stdin.take();
    input.unwrap().write_all(document.as_bytes()).unwrap();
    let mut kill = std::process::Command::new("sh");
    kill.args(["-c", &format!("kill -TERM {}", child.id())]);
    assert!(kill.status().unwrap().success());
    assert!(child.wait().unwrap().signal().is_some());
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 0);
}
