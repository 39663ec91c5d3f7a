//! One justification for a subsumption, beside classification, and the diagnosis of a broken
//! ontology: `cargo bench --bench explaining`. `OWLR_BENCH_FILE` adds an ontology of your own.

use std::hint::black_box;
use std::num::NonZeroUsize;
use std::time::Instant;

use criterion::{Criterion, criterion_group, criterion_main};
use owlr::{Ontology, Reasoner};

const ONE: NonZeroUsize = NonZeroUsize::MIN;
/// How many subsumptions are explained.
const SAMPLE: usize = 100;

/// A tree of kinds with a transitive part-of across it, and a class for the parts of some kinds.
fn anatomy(classes: usize, fault: &str) -> Ontology {
    let mut text = format!("Prefix(:=<urn:x:>) Ontology(TransitiveObjectProperty(:in) {fault}\n");
    for i in 1..classes {
        let (kind, whole) = ((i - 1) / 4, i / 7);
        text += &format!("SubClassOf(:C{i} :C{kind})\n");
        text += &format!("SubClassOf(:C{i} ObjectSomeValuesFrom(:in :C{whole}))\n");
        if i % 10 == 0 {
            text += &format!("EquivalentClasses(:P{i} ObjectSomeValuesFrom(:in :C{i}))\n");
        }
    }
    Ontology::parse(text + ")").expect("a valid ontology")
}

/// Classes at even steps through the hierarchy, each with an ancestor from 1 to 12 links above it.
fn subsumptions(ontology: &Ontology) -> Vec<String> {
    let reasoner = Reasoner::new(ontology);
    let hierarchy = reasoner.classify().expect("a consistent ontology");
    let is_inner = |group: &owlr::Group| {
        group.parents().next().is_some() && !group.representative().ends_with("#Nothing")
    };
    let below_top = |group: &owlr::Group| is_inner(group) && group.parents().any(|p| is_inner(&p));
    let groups: Vec<_> = hierarchy.groups().filter(below_top).collect();
    let sample = groups.iter().step_by(groups.len().div_ceil(SAMPLE).max(1));
    let question = |(number, &group): (usize, &owlr::Group)| {
        let mut ancestor = group;
        for _ in 0..=number % 12 {
            let parents: Vec<_> = ancestor.parents().filter(is_inner).collect();
            ancestor = *parents
                .get(number % parents.len().max(1))
                .unwrap_or(&ancestor);
        }
        let (sub, sup) = (group.representative(), ancestor.representative());
        format!("<{sub}> SubClassOf <{sup}>")
    };
    sample.enumerate().map(question).collect()
}

fn measure(criterion: &mut Criterion, name: &str, ontology: &Ontology) {
    let explain = |axiom: &str| {
        black_box(
            Reasoner::new(ontology)
                .explain(axiom, ONE)
                .expect("an answer"),
        );
    };
    let mut questions = subsumptions(ontology);
    questions.sort_by_cached_key(|question| {
        let time = |_| {
            let start = Instant::now();
            explain(question);
            start.elapsed()
        };
        (0..3).map(time).min()
    });
    let mut group = criterion.benchmark_group(name);
    group.bench_function("classify", |bencher| {
        bencher.iter(|| Reasoner::new(ontology).classify().is_ok());
    });
    let (median, worst) = (questions.get(questions.len() / 2), questions.last());
    for (which, question) in [("median", median), ("worst", worst)] {
        if let Some(question) = question {
            println!("{which} of {}: {question}", questions.len());
            group.bench_function(which, |bencher| bencher.iter(|| explain(question)));
        }
    }
    group.bench_function("diagnose", |bencher| {
        bencher.iter(|| Reasoner::new(ontology).diagnose(ONE).expect("an answer"));
    });
}

fn explaining(criterion: &mut Criterion) {
    let ontology = anatomy(20_000, "DisjointClasses(:C30 :C1)");
    measure(criterion, "anatomy", &ontology);
    if let Some(path) = std::env::var_os("OWLR_BENCH_FILE") {
        measure(
            criterion,
            "file",
            &Ontology::load(path).expect("an ontology"),
        );
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = explaining
}
criterion_main!(benches);
