//! `owlr diff OLD NEW`.

use std::fs;

use insta::assert_snapshot;

use crate::cli::{Run, finish, owlr};
use crate::support::document;

fn compare(old: &str, new: &str, flags: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old"), old).unwrap();
    fs::write(folder.path().join("new"), new).unwrap();
    let mut command = owlr(&["diff", "old", "new"]);
    command.args(flags).current_dir(&folder);
    finish(command, "")
}

/// `A<B` is a subclass, `A=B` an equivalence, `!A` an unsatisfiable class and `a:A` a type.
fn axioms(short: &str) -> String {
    let axiom = |word: &str| {
        let forms = [
            ('<', "SubClassOf(:1 :2)"),
            ('=', "EquivalentClasses(:1 :2)"),
            (':', "ClassAssertion(:2 :1)"),
            ('!', "SubClassOf(:2 owl:Nothing)"),
        ];
        let fill = |(mark, form): (char, &str)| {
            word.split_once(mark)
                .map(|(a, b)| form.replace('1', a).replace('2', b))
        };
        forms.into_iter().find_map(fill).unwrap()
    };
    document(&Vec::from_iter(short.split_whitespace().map(axiom)).join("\n"))
}

/// Checks the edit, and that undoing it swaps gains and losses.
#[track_caller]
fn assert_changes(old: &str, new: &str, gained: &[&str], lost: &[&str]) {
    for (old, new, gained, lost) in [(old, new, gained, lost), (new, old, lost, gained)] {
        let run = compare(&axioms(old), &axioms(new), &[]);
        let marked =
            |mark| Vec::from_iter(run.out.lines().filter_map(|line| line.strip_prefix(mark)));
        assert_eq!(
            (&marked("+ ")[..], &marked("- ")[..]),
            (gained, lost),
            "{run}"
        );
        assert_eq!(run.code, i32::from(gained.len() + lost.len() > 0), "{run}");
    }
}

#[test]
fn consequences_of_a_link_are_not_repeated() {
    assert_changes("A<B C<D x:A", "A<B B<C C<D x:A", &["B SubClassOf C"], &[]);
    assert_changes("A<B B<C", "A<B B<C A<C", &[], &[]);
    assert_changes("A<B B<C", "A<B A<C", &[], &["B SubClassOf C"]);
    assert_changes("A<C", "A<M M<C", &["A SubClassOf M", "M SubClassOf C"], &[]);
    assert_changes("A<B", "B<A", &["B SubClassOf A"], &["A SubClassOf B"]);
}

#[test]
fn an_equivalence_carries_parents_children_and_members() {
    assert_changes(
        "A<P B<Q C<B x:B",
        "A<P B<Q C<B x:B A=B",
        &["A EquivalentTo B"],
        &[],
    );
    assert_changes("A=B C<A", "A=B B=C", &["A EquivalentTo C"], &[]);
}

#[test]
fn an_unsatisfiable_class_neither_gains_nor_loses_parents() {
    assert_changes(
        "A<B B<C D<C",
        "A<B B<C D<C !B",
        &["B is unsatisfiable"],
        &[],
    );
    assert_changes("!A A<B", "!A A<C", &[], &[]);
    assert_changes(
        "A<B B<C",
        "!A !C",
        &["C is unsatisfiable"],
        &["B SubClassOf C"],
    );
    assert_changes(
        "!A",
        "A=B B<C",
        &["A EquivalentTo B", "B SubClassOf C"],
        &["A is unsatisfiable"],
    );
}

#[test]
fn only_the_most_specific_types_change() {
    assert_changes("A<B x:B", "A<B x:A y:A", &["x Type A", "y Type A"], &[]);
}

#[test]
fn inconsistency_is_the_only_change() {
    assert_changes(
        "x:A A<B",
        "x:A !A C<D",
        &["the ontology is inconsistent"],
        &[],
    );
    let run = compare(&axioms("x:A !A"), &axioms("y:B !B"), &[]);
    assert!(
        run.code == 0 && run.out.contains("Both versions are inconsistent"),
        "{run}"
    );
}

#[test]
fn reports_name_the_causes_and_what_was_left_out() {
    let both = r#"SubClassOf(:Calf :Cow) SubClassOf(:Foal :Horse) AnnotationAssertion(rdfs:label :Pet "<b>`pet`")"#;
    let old = document(&format!("{both}\nSubClassOf(:Cow :Pet)"));
    let new = document(&format!(
        "{both}\nSubClassOf(:Cow :Beast)\nDisjointClasses(:Horse :Foal :Beast) SubClassOf(:Colt :Foal)
        TransitiveObjectProperty(:r) FunctionalObjectProperty(:r)"
    ));
    let runs = ["text", "markdown", "json"]
        .map(|format| compare(&old, &new, &["-q", "--explain", "--format", format]).to_string());
    assert_snapshot!(runs.join("\n"));
}

#[test]
fn syntax_and_order_are_no_edit() {
    let old = "@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        :C owl:equivalentClass [ a owl:Class ; owl:intersectionOf (:B :A) ] .
        :C owl:disjointWith :D , :E . :E owl:disjointWith :D . :X owl:equivalentClass :Y . :Y owl:equivalentClass :A .";
    let new = document(
        "EquivalentClasses(ObjectIntersectionOf(:A :B) :C) DisjointClasses(:D :E :C) EquivalentClasses(:A :X :Y)
        SubClassOf(:X ObjectIntersectionOf(:B :D))",
    );
    let run = compare(old, &new, &["--explain"]);
    let causes: Vec<_> = run
        .out
        .lines()
        .filter(|line| line.contains(" at "))
        .collect();
    assert_eq!(
        causes,
        ["    added at new:2: X SubClassOf B and D"],
        "{run}"
    );
}
