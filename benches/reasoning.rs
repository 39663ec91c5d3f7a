//! Loading, classification and single questions on generated ontologies: `cargo bench`.

use std::hint::black_box;

use criterion::{BatchSize, BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use owlr::{Ontology, Reasoner};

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

fn parse(text: String) -> Ontology {
    Ontology::parse(text).expect("a generated ontology is well-formed")
}

fn load(criterion: &mut Criterion) {
    let text = anatomy(50_000);
    let mut group = criterion.benchmark_group("load");
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("functional", |bencher| {
        bencher.iter_batched(|| text.clone(), parse, BatchSize::PerIteration);
    });
}

fn classify(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("classify");
    let anatomies = [5_000, 50_000].map(|size| ("anatomy", size, anatomy(size)));
    let menus = [30, 300].map(|size| ("menu", size, menu(size)));
    for (name, size, text) in anatomies.into_iter().chain(menus) {
        let ontology = parse(text);
        group.bench_function(BenchmarkId::new(name, size), |bencher| {
            bencher.iter(|| {
                black_box(Reasoner::new(&ontology).classify().expect("consistent"));
            });
        });
    }
}

fn questions(criterion: &mut Criterion) {
    let ontology = parse(pedigree(10_000));
    let mut group = criterion.benchmark_group("pedigree");
    group.bench_function("consistency", |bencher| {
        bencher.iter(|| Reasoner::new(&ontology).is_consistent().expect("an answer"));
    });
    group.bench_function("entailment", |bencher| {
        let ask = || Reasoner::new(&ontology).entails("p7 Type Parent and not Man");
        bencher.iter(|| ask().expect("an answer"));
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = load, classify, questions
}
criterion_main!(benches);
