//! Three SPARQL queries on a generated university, each as a whole process:
//! `cargo bench --bench querying`. `OWLR_BENCH_FILE` adds a file in the vocabulary of LUBM.

use std::path::Path;
use std::process::Command;

use criterion::{Criterion, criterion_group, criterion_main};

const VOCABULARY: &str = "http://www.lehigh.edu/~zhp2/2004/0401/univ-bench.owl#";
const UNIVERSITY: &str = "<http://www.University0.edu>";

/// Students are known only by their courses, and groups reach the university only by transitivity.
fn university(departments: usize) -> String {
    let mut text = format!(
        "Prefix(:=<{VOCABULARY}>) Ontology(
        Declaration(ObjectProperty(:advisor)) Declaration(ObjectProperty(:takesCourse))
        Declaration(ObjectProperty(:teacherOf)) Declaration(ObjectProperty(:subOrganizationOf))
        EquivalentClasses(:Student ObjectSomeValuesFrom(:takesCourse :Course))
        ObjectPropertyDomain(:teacherOf :Faculty) ObjectPropertyRange(:teacherOf :Course)
        TransitiveObjectProperty(:subOrganizationOf)\n"
    );
    for d in 0..departments {
        let mut link = |property: &str, from: &str, to: &str| {
            text += &format!("ObjectPropertyAssertion(:{property} :d{d}{from} {to})\n");
        };
        link("subOrganizationOf", "", UNIVERSITY);
        for i in 0..100 {
            link("teacherOf", &format!("t{}", i % 40), &format!(":d{d}c{i}"));
        }
        for i in 0..500 {
            let student = format!("s{i}");
            link("advisor", &student, &format!(":d{d}t{}", i % 37));
            for step in [1, 7, 13] {
                link(
                    "takesCourse",
                    &student,
                    &format!(":d{d}c{}", i * step % 100),
                );
            }
        }
        for i in 0..15 {
            text += &format!(
                "ClassAssertion(:ResearchGroup :d{d}g{i})
                ObjectPropertyAssertion(:subOrganizationOf :d{d}g{i} :d{d})\n"
            );
        }
    }
    text + ")"
}

fn rows(file: &Path, pattern: &str) -> usize {
    let query = format!("PREFIX ub: <{VOCABULARY}> SELECT * {{ {pattern} }}");
    let mut command = Command::new(env!("CARGO_BIN_EXE_owlr"));
    let command = command
        .args(["sparql", "--format", "tsv", &query])
        .arg(file);
    let output = command.output().expect("owlr starts");
    assert!(output.status.success(), "{output:?}");
    String::from_utf8_lossy(&output.stdout).lines().count() - 1
}

fn measure(criterion: &mut Criterion, name: &str, file: &Path) {
    let triangle = "?x a ub:Student; ub:advisor ?y; ub:takesCourse ?z .
        ?y a ub:Faculty; ub:teacherOf ?z . ?z a ub:Course";
    let groups = format!("?x a ub:ResearchGroup; ub:subOrganizationOf {UNIVERSITY}");
    let mut group = criterion.benchmark_group(name);
    for (query, pattern) in [
        ("students", "?x a ub:Student"),
        ("triangle", triangle),
        ("groups", &groups),
    ] {
        println!("{name}/{query}: {} rows", rows(file, pattern));
        group.bench_function(query, |bencher| bencher.iter(|| rows(file, pattern)));
    }
}

fn querying(criterion: &mut Criterion) {
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    std::fs::write(&file, university(15)).expect("room for the file");
    measure(criterion, "university", file.path());
    if let Some(path) = std::env::var_os("OWLR_BENCH_FILE") {
        measure(criterion, "file", path.as_ref());
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = querying
}
criterion_main!(benches);
