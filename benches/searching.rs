//! Shapes on which plain search explodes, from text to answer: `cargo bench --bench searching`.

use criterion::{Criterion, criterion_group, criterion_main};
use owlr::{Loader, Reasoner};

/// The pattern once for each number, which stands in it as `#`.
fn each(count: usize, pattern: &str) -> String {
    let one = |number: usize| pattern.replace('#', &number.to_string()) + " ";
    (0..count).map(one).collect()
}

fn enumeration(size: usize) -> String {
    let members = each(size, ":e#");
    format!("EquivalentClasses(:E ObjectOneOf({members})) DifferentIndividuals({members}) ")
}

fn pigeons(count: usize) -> String {
    let members = each(count, ":i#");
    each(count, "ClassAssertion(:P :i#)") + &format!("DifferentIndividuals({members}) ")
}

fn days(taken: usize, all: usize) -> String {
    let early = each(all - taken + 1, ":e#");
    enumeration(all)
        + &format!(
            "SubClassOf(:Event ObjectExactCardinality({taken} :on :E))
            SubClassOf(:Event ObjectMaxCardinality({taken} :on))
            EquivalentClasses(:Early ObjectSomeValuesFrom(:on ObjectOneOf({early})))"
        )
}

fn parts(count: usize) -> String {
    let kinds = each(count, ":K#");
    each(count, "SubClassOf(:Car ObjectExactCardinality(2 :has :K#))")
        + &format!(
            "DisjointClasses({kinds})
            SubClassOf(:Car ObjectAllValuesFrom(:has ObjectUnionOf({kinds})))
            EquivalentClasses(:Full ObjectExactCardinality({} :has))",
            2 * count
        )
}

fn seats(count: usize) -> String {
    enumeration(count)
        + &pigeons(count + 1)
        + "SubClassOf(:P ObjectSomeValuesFrom(:on :E)) InverseFunctionalObjectProperty(:on)"
}

fn keys(count: usize) -> String {
    pigeons(count + 1)
        + &format!(
            r#"HasKey(:P () (:id)) SubClassOf(:P DataSomeValuesFrom(:id DatatypeRestriction(
            xsd:positiveInteger xsd:maxInclusive "{count}"^^xsd:integer)))"#
        )
}

fn searching(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("searching");
    group.sample_size(10);
    for (name, axioms, is_consistent) in [
        ("15 of 31 days", days(15, 31), true),
        ("200 of 365 days", days(200, 365), true),
        ("100 kinds of part", parts(100), true),
        ("101 guests", seats(100), false),
        ("901 keys", keys(900), false),
    ] {
        let text = format!("Prefix(:=<http://example.org/>) Ontology({axioms})");
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                let ontology = Loader::new().bytes(name, text.clone()).load().unwrap();
                let reasoner = Reasoner::new(&ontology);
                assert_eq!(reasoner.is_consistent().unwrap(), is_consistent);
                if is_consistent {
                    reasoner.classify().unwrap();
                }
            });
        });
    }
    group.finish();
}

criterion_group!(benches, searching);
criterion_main!(benches);
