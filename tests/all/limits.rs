//! Work that would never end is ended by a limit, a signal or another thread.

use std::io::Write;
use std::process::{Child, Stdio};

use owlr::{Error, Monitor, Phase, Reasoner};

use crate::cli::{owlr, run_on};
use crate::support::ontology;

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
    assert_no_answer(child, "the memory limit of 64 MiB was reached");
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
        run.err.ends_with("during classification, at Hard\n"),
        "{run}"
    );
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
    let document = crate::support::document(&pigeonholes());
    let input = child.stdin.take();
    input.unwrap().write_all(document.as_bytes()).unwrap();
    let mut kill = std::process::Command::new("sh");
    kill.args(["-c", &format!("kill -TERM {}", child.id())]);
    assert!(kill.status().unwrap().success());
    assert!(child.wait().unwrap().signal().is_some());
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 0);
}
