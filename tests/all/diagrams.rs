//! `owlr classify` as a diagram, and with `--root` and `--depth`.

use insta::assert_snapshot;

use crate::cli::{Run, finish, owlr};
use crate::support::document;

const ZOO: &str = r#"SubClassOf(:Mammal :Animal) SubClassOf(:Cow :Mammal) SubClassOf(:Calf :Cow)
    EquivalentClasses(:Cow :Bos) ObjectPropertyDomain(:eats :Animal) SubClassOf(:Oak owl:Thing)
    SubClassOf(:Eater ObjectSomeValuesFrom(:eats owl:Thing)) SubClassOf(:Unicorn owl:Nothing)
    AnnotationAssertion(rdfs:label :Eater "<b>\"x\"]; \\N &lt;")"#;

fn classify(axioms: &str, flags: &str) -> Run {
    let mut command = owlr(&["classify", "-"]);
    command.args(flags.split(' '));
    finish(command, &document(axioms))
}

#[test]
fn diagrams_mark_what_is_inferred_equivalent_unsatisfiable_or_cut_off() {
    let runs = ["text", "dot", "mermaid"]
        .map(|format| classify(ZOO, &format!("--root Animal --depth 2 --format {format}")).out);
    assert_snapshot!(runs.join("\n"));
}

#[test]
fn depth_counts_the_shortest_way_from_the_root() {
    let axioms =
        "SubClassOf(:B :A) SubClassOf(:C :B) SubClassOf(:C :Z) SubClassOf(:D :C) SubClassOf(:E :D)";
    for format in ["text", "dot"] {
        let run = classify(axioms, &format!("--depth 3 --format {format}"));
        assert!(run.out.contains('D') && !run.out.contains('E'), "{run}");
    }
}

#[test]
fn a_scope_that_cannot_be_drawn_is_refused() {
    for (flags, cause) in [
        ("--depth 1 --format tsv", "need --format text"),
        ("--root Cow --format json", "need --format text"),
        ("--root Unicorn", "is unsatisfiable"),
        ("--root eats", "is not a class"),
        ("--root Mamal", "Mammal"),
    ] {
        let run = classify(ZOO, flags);
        assert!(run.code == 2 && run.err.contains(cause), "{run}");
    }
    let run = classify("ClassAssertion(owl:Nothing :a)", "--format dot");
    assert!(run.code == 1 && run.out.is_empty(), "{run}");
}
