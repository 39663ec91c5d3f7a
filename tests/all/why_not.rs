//! Counterexamples, witnesses and hints.

use owlr::Reasoner;
use owlr::example::{Example, Slip};

use crate::cli::{finish, owlr, run_on};
use crate::support::ontology;

#[track_caller]
fn why_not(axioms: &str, question: &str) -> Example {
    let ontology = ontology(axioms);
    let found = Reasoner::new(&ontology).counterexample(question);
    found.unwrap().expect("it is not entailed")
}

#[track_caller]
fn assert_hints(axioms: &str, question: &str, expected: &[&[(Slip, &str)]]) {
    let hints = why_not(axioms, question).hints;
    let hints: Vec<Vec<(Slip, &str)>> = (hints.iter())
        .map(|hint| {
            hint.additions
                .iter()
                .map(|(slip, axiom)| (*slip, &**axiom))
                .collect()
        })
        .collect();
    assert_eq!(hints, expected);
}

const PLAIN: &str = "SubClassOf(:Plain :Pizza)
    SubClassOf(:Plain ObjectSomeValuesFrom(:hasTopping :Cheese))
    SubClassOf(:Cheese :Topping) SubClassOf(:Meat :Topping)
    EquivalentClasses(:Veggie
        ObjectIntersectionOf(:Pizza ObjectAllValuesFrom(:hasTopping ObjectComplementOf(:Meat))))";

#[test]
fn the_definition_of_the_failing_class_is_followed() {
    let example = why_not(PLAIN, "Plain SubClassOf Veggie");
    assert_eq!(example.headline, "a Plain with a topping that is a Meat");
    assert_eq!(example.elements[0].is_not, ["Veggie"]);
}

#[test]
fn closure_and_disjointness_are_combined_where_neither_is_enough() {
    let closure = (
        Slip::MissingClosure,
        "Plain SubClassOf hasTopping only Cheese",
    );
    let disjoint = (Slip::NotDisjoint, "Cheese DisjointWith Meat");
    let question = "Plain SubClassOf Veggie";
    assert_hints(PLAIN, question, &[&[closure, disjoint]]);
    assert_hints(
        &format!("{PLAIN} DisjointClasses(:Cheese :Meat)"),
        question,
        &[&[closure]],
    );
}

#[test]
fn a_hint_that_would_empty_the_subject_is_not_offered() {
    let axioms =
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:B :C) DisjointClasses(:C :D)
        SubClassOf(:A ObjectSomeValuesFrom(:s :D)) SubObjectPropertyOf(:s :r)";
    assert_hints(axioms, "A SubClassOf r only C", &[]);
}

#[test]
fn individuals_may_be_the_same() {
    let axioms = "ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :a :c)";
    assert_hints(
        axioms,
        "a Type r min 2",
        &[&[(Slip::NotDifferent, "b DifferentFrom c")]],
    );
    assert_hints(
        axioms,
        "a Type r max 2",
        &[&[(Slip::MissingClosure, "a Type r only {b, c}")]],
    );
}

#[test]
fn necessary_conditions_are_not_sufficient() {
    let axioms =
        "SubClassOf(:Parent :Person) SubClassOf(:Parent ObjectSomeValuesFrom(:child :Person))
        ClassAssertion(:Person :a) ObjectPropertyAssertion(:child :a :a)";
    let definition = "Parent EquivalentTo Person and (child some Person)";
    assert_hints(
        axioms,
        "a Type Parent",
        &[&[(Slip::OnlyNecessary, definition)]],
    );
}

#[test]
fn an_infinite_model_loops_back() {
    let ontology = ontology("SubClassOf(:A ObjectSomeValuesFrom(:r :A))");
    let witness = Reasoner::new(&ontology).witness("A").unwrap().unwrap();
    let repeats: Vec<_> = witness
        .elements
        .iter()
        .map(|element| element.repeats)
        .collect();
    assert_eq!(repeats, [None, None, Some(1)]);
}

#[test]
fn many_successors_are_counted() {
    let axioms = "SubClassOf(:A ObjectMinCardinality(1000000 :r :B))";
    let example = why_not(axioms, "A SubClassOf r max 999999");
    assert_eq!(example.elements.len(), 2);
    assert_eq!(example.elements[0].edges[0].count, 1_000_000);
}

#[test]
fn data_values_are_shown() {
    let axioms = r#"DataPropertyAssertion(:age :a "7"^^xsd:integer)"#;
    let example = why_not(axioms, "a Type age some xsd:integer[> 17]");
    assert_eq!(example.elements[0].values[0].value, "7");
}

#[test]
fn what_follows_has_no_counterexample() {
    let consistent = ontology("SubClassOf(:A :B)");
    let reasoner = Reasoner::new(&consistent);
    assert_eq!(reasoner.counterexample("A SubClassOf B").unwrap(), None);
    assert_eq!(reasoner.witness("A and not B").unwrap(), None);
    let broken = ontology("SubClassOf(:A :B) ClassAssertion(owl:Nothing :a)");
    assert_eq!(
        Reasoner::new(&broken)
            .counterexample("B SubClassOf A")
            .unwrap(),
        None
    );
}

#[test]
fn labels_stay_text_in_diagrams() {
    let axioms = r#"Declaration(Class(:B)) AnnotationAssertion(rdfs:label :A "<b>\"]; &lt;\\N
%%{x}")  SubClassOf(:A :C)"#;
    let draw = |format| run_on(axioms, &["explain", "A SubClassOf B", "--format", format]);
    let (dot, mermaid) = (draw("dot"), draw("mermaid"));
    assert_eq!((dot.code, mermaid.code), (1, 1));
    assert!(
        dot.out.contains(r#"<b>\"]; &amp;lt;\\\\N %%{x}"#),
        "{}",
        dot.out
    );
    let escaped = "#60;b#62;#34;#93;#59; #38;lt#59;#92;#92;N #37;#37;#123;x#125;";
    assert!(mermaid.out.contains(escaped), "{}", mermaid.out);
}

#[test]
fn json_has_the_elements_and_the_hints() {
    let parsed = |arguments: &[&str]| -> serde_json::Value {
        serde_json::from_str(&run_on(PLAIN, arguments).out).unwrap()
    };
    let report = parsed(&["explain", "Plain SubClassOf Veggie", "--format", "json"]);
    let example = &report["counterexample"];
    assert_eq!(example["elements"][0]["edges"][0]["to"], 1);
    assert_eq!(example["hints"][0]["add"][0]["kind"], "missing-closure");
    let report = parsed(&["satisfiable", "Plain", "--model", "--format", "json"]);
    let topping = &report["witness"]["elements"][1];
    assert_eq!(topping["classes"][0]["iri"], "http://example.org/Cheese");
}

#[test]
fn a_closure_counts_the_values_of_subproperties_and_inverses() {
    let axioms = "SubObjectPropertyOf(:mother ObjectInverseOf(:child)) ObjectPropertyAssertion(:mother :b :a)";
    assert_hints(
        axioms,
        "a Type child max 1",
        &[&[(Slip::MissingClosure, "a Type child only {b}")]],
    );
}

#[test]
fn the_manual_shows_what_is_printed() {
    let printed = |arguments: &[&str]| finish(owlr(arguments), "").out;
    for (page, out) in [
        (
            "README.md",
            printed(&[
                "explain",
                "ada Type hasChild max 3",
                "ontologies/family.ofn",
            ]),
        ),
        (
            "docs/why-not.md",
            printed(&[
                "explain",
                "Pizza SubClassOf VegetarianPizza",
                "ontologies/pizza.owl",
            ]),
        ),
    ] {
        let page = std::fs::read_to_string(page).unwrap();
        assert!(
            out.contains("Counterexample") && page.contains(&out),
            "{out}"
        );
    }
}
