//! Each stage of reasoning, and the whole of it, on generated ontologies: `cargo bench`.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, SamplingMode, Throughput, criterion_group, criterion_main};
use owlr::{Loader, Monitor, Phase, Reasoner};

fn document(axioms: impl Iterator<Item = String>) -> String {
    let axioms: Vec<_> = axioms.collect();
    let axioms = axioms.join("\n");
    format!("Prefix(:=<http://example.org/>)\nOntology(\n{axioms}\n)")
}

/// OWL 2 EL in the manner of an anatomy: a tree of kinds, a transitive part-of that cuts across it,
/// and a defined class for the parts of every tenth kind.
fn anatomy(classes: usize) -> String {
    let kinds = (1..classes).map(|i| {
        let (parent, whole) = ((i - 1) / 4, i / 7);
        let mut axioms = format!(
            "SubClassOf(:C{i} :C{parent}) SubClassOf(:C{i} ObjectSomeValuesFrom(:partOf :C{whole}))"
        );
        if i % 10 == 0 {
            axioms += &format!(" EquivalentClasses(:P{i} ObjectSomeValuesFrom(:partOf :C{i}))");
        }
        axioms
    });
    document(kinds.chain(["TransitiveObjectProperty(:partOf)".into()]))
}

/// Disjunctions and counting in the manner of a pizza menu: dishes with closure axioms, and defined
/// kinds that only reasoning by cases can fill.
fn menu(dishes: usize) -> String {
    const INGREDIENTS: usize = 30;
    let ingredients = (0..INGREDIENTS).map(|i| {
        let origin = if i % 3 == 0 { "Meat" } else { "Plant" };
        format!(
            "SubClassOf(:I{i} :{origin}) \
             EquivalentClasses(:Without{i} ObjectAllValuesFrom(:has ObjectComplementOf(:I{i})))"
        )
    });
    let dishes = (0..dishes).map(|dish| {
        let parts = [dish, dish / 3 + 1, dish / 11 + 2].map(|i| format!(":I{}", i % INGREDIENTS));
        let some = parts.iter().map(|part| format!("ObjectSomeValuesFrom(:has {part})"));
        format!(
            "SubClassOf(:D{dish} ObjectIntersectionOf({} ObjectAllValuesFrom(:has ObjectUnionOf({}))))",
            some.collect::<String>(),
            parts.join(" ")
        )
    });
    let all: String = (0..INGREDIENTS).map(|i| format!(" :I{i}")).collect();
    document(ingredients.chain(dishes).chain([
        format!("DisjointClasses({all})"),
        "EquivalentClasses(:Vegan ObjectAllValuesFrom(:has :Plant))".into(),
        "EquivalentClasses(:Rich ObjectMinCardinality(3 :has))".into(),
    ]))
}

/// Assertions: a family tree with an inverse, a functional property and a partition.
fn pedigree(people: usize) -> String {
    let births = (1..people).map(|i| format!("ObjectPropertyAssertion(:mother :p{i} :p{})", i / 3));
    document(births.chain([
        "FunctionalObjectProperty(:mother) InverseObjectProperties(:mother :child)".into(),
        "ObjectPropertyDomain(:mother :Person) ObjectPropertyRange(:mother :Woman)".into(),
        "DisjointUnion(:Person :Man :Woman)".into(),
        "EquivalentClasses(:Parent ObjectSomeValuesFrom(:child :Person))".into(),
    ]))
}

/// A generated ontology, a question about it, and the stages that have real work to do for that.
struct Case {
    name: String,
    text: String,
    ask: fn(&Reasoner),
    stages: &'static [Phase],
}

impl Case {
    /// Loads the ontology and asks the question. Gives the time in each phase.
    fn run(&self) -> Vec<(Phase, Duration)> {
        let monitor = Monitor::new();
        let loader = Loader::new().text("generated", &self.text);
        let ontology = loader.monitor(&monitor).load().expect("well-formed");
        (self.ask)(&Reasoner::new(&ontology).monitor(&monitor));
        monitor.statistics().phases
    }

    fn time_in(&self, stage: Phase) -> Duration {
        let found = self.run().into_iter().find(|&(phase, _)| phase == stage);
        found.expect("the question goes through this stage").1
    }
}

fn cases() -> Vec<Case> {
    use Phase::{
        Classification, Consistency, Entailment, Normalisation, Reading, Realisation, Saturation,
    };
    let classify = |reasoner: &Reasoner| _ = black_box(reasoner.classify().expect("consistent"));
    let anatomies = [5_000, 50_000].map(|size| Case {
        name: format!("anatomy-{size}"),
        text: anatomy(size),
        ask: classify,
        stages: &[Reading, Normalisation, Saturation, Classification],
    });
    let menus = [30, 300].map(|size| Case {
        name: format!("menu-{size}"),
        text: menu(size),
        ask: classify,
        stages: &[Saturation, Classification],
    });
    let pedigrees = [
        Case {
            name: "pedigree-realize".into(),
            text: pedigree(1_000),
            ask: |reasoner| _ = black_box(reasoner.realize().expect("consistent")),
            stages: &[Reading, Consistency, Realisation],
        },
        Case {
            name: "pedigree-entails".into(),
            text: pedigree(10_000),
            ask: |reasoner| {
                let answer = reasoner.entails("p7 Type Parent and not Man");
                assert!(answer.expect("an answer"));
            },
            stages: &[Entailment],
        },
    ];
    (anatomies.into_iter().chain(menus).chain(pedigrees)).collect()
}

fn stages(criterion: &mut Criterion) {
    for case in cases() {
        for &stage in case.stages {
            let mut group = criterion.benchmark_group(stage.to_string());
            group.sampling_mode(SamplingMode::Flat);
            if stage == Phase::Reading {
                group.throughput(Throughput::Bytes(case.text.len() as u64));
            }
            group.bench_function(&case.name, |bencher| {
                bencher.iter_custom(|runs| (0..runs).map(|_| case.time_in(stage)).sum());
            });
        }
        let mut group = criterion.benchmark_group("whole");
        group.sampling_mode(SamplingMode::Flat);
        group.bench_function(&case.name, |bencher| bencher.iter(|| case.run()));
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = stages
}
criterion_main!(benches);
