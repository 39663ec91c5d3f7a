//! `owlr explain`, and the explanation of an inconsistency, as a user sees them.

use std::fs;
use std::num::NonZeroUsize;

use insta::assert_snapshot;
use owlr::{Notation, Ontology, Reasoner};
use serde_json::{Value, json};

use crate::cli::{Run, finish, owlr, run_on};
use crate::limits::pigeonholes;
use crate::support::ontology;

const ANIMALS: &str = "ontologies/animals.ttl";
const INCONSISTENT: &str = "DisjointClasses(:Cat :Dog) SubClassOf(:Cat :Pet)
    ObjectPropertyRange(:walks :Dog)
    ClassAssertion(:Cat :tom)
    ObjectPropertyAssertion(:walks :ann :tom)";
const TWO_WAYS: &str = "SubClassOf(:B :D)
    SubClassOf(:A ObjectIntersectionOf(:Ä :B))
    SubClassOf(:A :C)
    SubClassOf(:C :D)";

fn run(arguments: &[&str]) -> Run {
    finish(owlr(arguments), "")
}

fn json(run: &Run) -> Value {
    serde_json::from_str(&run.out).unwrap()
}

/// The first justification, indented, with `[` and `]` around what matters.
fn argument(axioms: &str, goal: &str, notation: Notation) -> Vec<String> {
    let ontology = ontology(axioms);
    let why = Reasoner::new(&ontology).explain(goal, NonZeroUsize::MIN);
    let line = |step: &owlr::Step| {
        let mut text = step.axiom().text(notation).to_owned();
        for span in step.axiom().highlights(notation).iter().rev() {
            text.insert(span.end, ']');
            text.insert(span.start, '[');
        }
        "  ".repeat(step.depth()) + &text
    };
    let why = why.unwrap();
    why.justifications()[0].steps().iter().map(line).collect()
}

#[test]
fn the_manual_shows_what_explain_prints() {
    for (page, arguments) in [
        ("README.md", &["explain", ANIMALS][..]),
        (
            "docs/explain.md",
            &["explain", "Lion SubClassOf Carnivore", ANIMALS],
        ),
    ] {
        let run = run(arguments);
        assert!(run.code == 0 && run.out.contains('│'), "{run}");
        assert!(
            fs::read_to_string(page).unwrap().contains(&run.out),
            "{run}"
        );
    }
}

#[test]
fn an_argument_runs_from_the_subject_to_the_conclusion() {
    let axioms = "EquivalentClasses(:Goal ObjectIntersectionOf(:D ObjectSomeValuesFrom(:s :C)))
        SubClassOf(:B :C) SubObjectPropertyOf(:r :s)
        SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:A :D)";
    assert_eq!(
        argument(axioms, "A SubClassOf Goal", Notation::Manchester),
        [
            "A SubClassOf r some B",
            "  r SubPropertyOf s",
            "  B SubClassOf C",
            "A SubClassOf D",
            "Goal EquivalentTo D and (s some C)",
        ]
    );
}

#[test]
fn only_operands_that_can_be_spared_go_unmarked() {
    for (axiom, goal, marked) in [
        (
            "SubClassOf(:A ObjectIntersectionOf(:B :C :D))",
            "A ⊑ C",
            "[A ⊑ ]B ⊓ [C] ⊓ D",
        ),
        (
            "SubClassOf(ObjectUnionOf(:A :B) :C)",
            "A ⊑ C",
            "[A] ⊔ B[ ⊑ C]",
        ),
        (
            "SubClassOf(:A ObjectUnionOf(:B :C))",
            "A ⊓ ¬B ⊑ C",
            "A ⊑ B ⊔ C",
        ),
        (
            "EquivalentClasses(:A ObjectUnionOf(:B :C))",
            "C ⊑ A",
            "[A ≡ ]B ⊔ [C]",
        ),
        (
            "EquivalentClasses(:A ObjectIntersectionOf(:B :C))",
            "B ⊓ C ⊑ A",
            "A ≡ B ⊓ C",
        ),
        (
            "SubClassOf(:A ObjectMaxCardinality(1 :r ObjectUnionOf(:B :C)))",
            "A ⊑ ≤1 r.B",
            "[A ⊑ ≤1 r.(B] ⊔ C[)]",
        ),
        (
            "SubClassOf(:A ObjectExactCardinality(1 :r ObjectIntersectionOf(:B :C)))",
            "A ⊑ ∃r.B",
            "A ⊑ =1 r.(B ⊓ C)",
        ),
        (
            "ClassAssertion(ObjectComplementOf(ObjectOneOf(:b :c)) :a)",
            "a ≠ c",
            "[(¬{]b, [c})(a)]",
        ),
        (
            "DisjointUnion(:A :B :C :D)",
            "B DisjointWith D",
            "[A DisjointUnionOf B], C[, D]",
        ),
        (
            "DifferentIndividuals(:a :b :c)",
            "b ≠ c",
            "[DifferentIndividuals: ]a, [b, c]",
        ),
    ] {
        assert_eq!(argument(axiom, goal, Notation::DescriptionLogic), [marked]);
    }
}

#[test]
fn a_long_list_shows_only_what_matters() {
    let members: String = (0..5000).map(|number| format!(":C{number} ")).collect();
    let axiom = format!("DisjointClasses({members})");
    assert_eq!(
        argument(&axiom, "C10 DisjointWith C4000", Notation::Manchester),
        ["[DisjointClasses: ]… 10 more …, [C10], … 3,989 more …[, C4000], … 999 more …"]
    );
}

#[test]
fn symbols_can_be_typed_back() {
    for axiom in [
        "SubClassOf(ObjectComplementOf(ObjectSomeValuesFrom(ObjectInverseOf(:r) :B)) :A)",
        "SubClassOf(:A ObjectUnionOf(ObjectHasSelf(:r) ObjectHasValue(:r :a)))",
        "SubClassOf(:A DataMinCardinality(2 :p DataUnionOf(xsd:int DataComplementOf(xsd:decimal))))",
        "DisjointClasses(:A ObjectUnionOf(:B :C))",
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)",
        "InverseObjectProperties(:r :s)",
        "ObjectPropertyDomain(:r :A)",
        "ObjectPropertyRange(:r ObjectIntersectionOf(:A :B))",
        "DataPropertyDomain(:p :A)",
        "DataPropertyRange(:p xsd:int)",
        "TransitiveObjectProperty(:r)",
        "ClassAssertion(ObjectAllValuesFrom(:r :A) :a)",
        "NegativeDataPropertyAssertion(:p :a \"x\")",
        "SameIndividual(:a :b)",
    ] {
        let [symbols] = &argument(axiom, axiom, Notation::DescriptionLogic)[..] else {
            panic!("{axiom} is its own justification");
        };
        assert_eq!(
            argument(axiom, symbols, Notation::DescriptionLogic),
            [&**symbols]
        );
    }
}

#[test]
fn max_and_all_give_more_justifications() {
    let count = |options: &[&str]| {
        let arguments = [&["explain", "A SubClassOf D", "--format=json"], options].concat();
        json(&run_on(TWO_WAYS, &arguments))["justifications"]
            .as_array()
            .unwrap()
            .len()
    };
    assert_eq!(
        [count(&[]), count(&["--max=2"]), count(&["--max=9"])],
        [1, 2, 2]
    );
    assert_snapshot!(run_on(TWO_WAYS, &["explain", "A SubClassOf D", "--all"]));
    assert_eq!(run_on(TWO_WAYS, &["explain", "--max=0"]).code, 2);
}

#[test]
fn json_counts_highlights_in_characters() {
    let run = run_on(TWO_WAYS, &["explain", "A SubClassOf B", "--format=json"]);
    let step = json!({
        "file": "<stdin>", "line": 2, "axiom": "A SubClassOf Ä and B", "depth": 0,
        "highlights": [{"start": 0, "end": 13}, {"start": 19, "end": 20}],
    });
    assert_eq!(json(&run)["justifications"], json!([{"axioms": [step]}]));
}

#[test]
fn a_tautology_needs_no_axiom_and_a_typo_is_an_error() {
    let tautology = run_on(TWO_WAYS, &["explain", "A and B SubClassOf A"]);
    assert!(
        tautology.code == 0 && tautology.out.contains("needs no axiom"),
        "{tautology}"
    );
    let denied = run_on(TWO_WAYS, &["explain", "D SubClassOf A"]);
    assert!(
        denied.code == 1 && denied.out.starts_with("Not entailed: D"),
        "{denied}"
    );
    assert_eq!(run_on(TWO_WAYS, &["explain", "A SubClassOf E"]).code, 2);
}

#[test]
fn an_absent_file_is_not_taken_for_an_axiom() {
    let absent = run(&["explain", ANIMALS, "my plants.ttl"]);
    assert!(
        absent.code == 2 && absent.err.contains("cannot read"),
        "{absent}"
    );
    assert_eq!(run(&["explain", ANIMALS, "Cow⊑∀eats.Plant"]).code, 0);
}

#[test]
fn an_inconsistency_is_the_reason_for_every_axiom() {
    assert_snapshot!(run_on(INCONSISTENT, &["explain", "Cat SubClassOf Pet"]));
}

#[test]
fn only_root_causes_are_explained() {
    let heirs: String = (0..7)
        .map(|n| format!("SubClassOf(:Heir{n} :Root)"))
        .collect();
    let axioms = format!(
        "SubClassOf(:Root :A)\nSubClassOf(:Root :B)\nDisjointClasses(:A :B :C)\n{heirs}
        ObjectPropertyRange(:never owl:Nothing)"
    );
    assert_snapshot!(run_on(&axioms, &["explain"]));
    let causes = &json(&run_on(&axioms, &["explain", "--format=json"]))["causes"];
    assert_eq!(causes[0]["roots"][0]["iri"], "http://example.org/Root");
    assert_eq!(causes[0]["derived"].as_array().unwrap().len(), 7);
    let sound = run_on(TWO_WAYS, &["explain"]);
    assert!(
        sound.code == 0 && sound.out.starts_with("Consistent, and"),
        "{sound}"
    );
}

#[test]
fn labels_stay_text_and_namesakes_are_told_apart() {
    let axioms = "SubClassOf(:A ObjectIntersectionOf(:B :C)) SubClassOf(:C :D)
        AnnotationAssertion(rdfs:label :A \"<b>`a`\n# \u{1b}[2J\")
        AnnotationAssertion(rdfs:label :B \"twin\") AnnotationAssertion(rdfs:label :C \"twin\")";
    let shown = |format| run_on(axioms, &["explain", "A SubClassOf D", "--format", format]).out;
    assert_snapshot!(shown("text") + &shown("markdown"));
}

#[test]
fn a_justification_is_a_document_that_answers_the_same_question() {
    let goal = "'mad cow' SubClassOf Giraffe";
    let document = run(&["explain", goal, ANIMALS, "--format=ofn"]).out;
    assert!(!document.contains("Lion"), "{document}");
    let ontology = Ontology::parse(document).unwrap();
    assert!(Reasoner::new(&ontology).entails(goal).unwrap());
    let denied = run(&["explain", "Cow SubClassOf Lion", ANIMALS, "--format=ofn"]);
    assert_eq!((denied.code, &*denied.out), (1, ""));
}

#[test]
fn check_consistency_explains_after_its_verdict() {
    let check =
        |options: &[&str]| run_on(INCONSISTENT, &[&["check-consistency"], options].concat());
    assert_snapshot!(check(&[]));
    assert_eq!(check(&["--no-explain"]).out, "Inconsistent\n");
    assert_eq!(check(&["--format=tsv"]).out, "inconsistent\n");
    let cause = &json(&check(&["--format=json"]))["causes"][0];
    assert_eq!(
        cause["justifications"][0]["axioms"]
            .as_array()
            .unwrap()
            .len(),
        4
    );

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("result");
    assert_eq!(check(&["-o", file.to_str().unwrap()]).code, 1);
    assert_eq!(fs::read_to_string(file).unwrap(), check(&[]).out);
}

#[test]
fn a_limit_that_cuts_the_explanation_short_keeps_the_verdict() {
    // The clash is seen at once. Whether it remains without `:Easy` is never found out.
    let axioms = pigeonholes()
        + "ClassAssertion(ObjectIntersectionOf(:Hard :Easy) :a) SubClassOf(:Easy owl:Nothing)";
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("result");
    let check = |option: &str| {
        let run = run_on(&axioms, &["check-consistency", "--timeout=2", option]);
        assert!(
            run.code == 1 && run.err.contains("before the inconsistency was"),
            "{run}"
        );
        run
    };
    std::thread::scope(|scope| {
        scope.spawn(|| assert_eq!(check("--format=text").out, "Inconsistent\n"));
        scope.spawn(|| assert_eq!(json(&check("--format=json"))["consistent"], false));
        check(&format!("--output={}", file.display()));
    });
    assert_eq!(fs::read_to_string(file).unwrap(), "Inconsistent\n");
}

#[test]
fn an_inconsistency_is_found_among_thousands_of_assertions() {
    let link = |n| format!("ObjectPropertyAssertion(:knows :p{n} :p{})\n", n + 1);
    let axioms = (0..1500).map(link).collect::<String>()
        + "ObjectPropertyDomain(:knows :Person) DisjointClasses(:Person :Stone)
           ClassAssertion(:Stone :p1234)";
    let run = crate::cli::finish(
        crate::cli::owlr(&["check-consistency", "-"]),
        &crate::support::document(&axioms),
    );
    assert!(
        run.code == 1 && run.out.contains("p1234 knows p1235"),
        "{run}"
    );
    assert!(!run.out.contains("p1233"), "{run}");
}
