//! SWRL rules: what follows from them, which are left out, and how they are explained.

use owlr::{Ontology, Reasoner};

use crate::cli::{finish, owlr, run_on};
use crate::support::{assert_broken_by, assert_entailments, assert_hierarchy, document, ontology};

/// Functional syntax for `body -> head`, in which `?x` is a variable, `#add` a built-in and `'1` an
/// integer.
fn rule(text: &str) -> String {
    let word = |word: &str| match word.split_at_checked(1) {
        Some(("?", name)) => format!("Variable(:{name})"),
        Some(("#", name)) => format!("BuiltInAtom(<http://www.w3.org/2003/11/swrlb#{name}>"),
        Some(("'", digits)) => format!("\"{digits}\"^^xsd:integer"),
        Some(("C", "")) => "ClassAtom(".into(),
        Some(("O", "")) => "ObjectPropertyAtom(".into(),
        Some(("D", "")) => "DataPropertyAtom(".into(),
        Some(("R", "")) => "DataRangeAtom(".into(),
        Some(("=", "")) => "SameIndividualAtom(".into(),
        Some(("!", "=")) => "DifferentIndividualsAtom(".into(),
        _ => word.into(),
    };
    let atom = |atom: &str| Vec::from_iter(atom.split_whitespace().map(word)).join(" ") + ")";
    let atoms = |list: &str| String::from_iter(list.trim().split_terminator(',').map(atom));
    let (body, head) = text.split_once("->").unwrap();
    format!("DLSafeRule(Body({}) Head({}))\n", atoms(body), atoms(head))
}

#[track_caller]
fn check(rules: &[&str], axioms: &str, entailed: &[&str], not_entailed: &[&str]) {
    let rules: String = rules.iter().copied().map(rule).collect();
    assert_entailments(&ontology(&(rules + axioms)), entailed, not_entailed);
}

#[test]
fn a_rule_applies_by_cases() {
    check(
        &[
            "C :A ?x -> C :G ?x",
            "C :B ?x -> C :G ?x",
            "O :r ?x ?y, C :H ?y -> C :K ?x",
        ],
        "ClassAssertion(ObjectUnionOf(:A :B) :a) ClassAssertion(:H :b) ClassAssertion(:H :c)
         ClassAssertion(ObjectSomeValuesFrom(:r ObjectOneOf(:b :c)) :a)",
        &["a Type G", "a Type K"],
        &["a Type A", "b Type G"],
    );
}

#[test]
fn a_rule_is_silent_on_what_has_no_name() {
    check(
        &["O :r ?x ?y -> C :G ?x", "C :A ?x -> C :B ?x"],
        "ClassAssertion(ObjectSomeValuesFrom(:r :A) :a) ObjectPropertyAssertion(:r :b :c)
         ObjectPropertyAssertion(:r :d _:n)",
        &["b Type G"],
        &["a Type G", "d Type G", "A SubClassOf B"],
    );
}

#[test]
fn a_body_sees_paths_through_elements_without_names() {
    check(
        &["O :t ?x ?y -> O :s ?y ?x"],
        "TransitiveObjectProperty(:t) ClassAssertion(ObjectSomeValuesFrom(:t ObjectHasValue(:t :b)) :a)",
        &["b s a"],
        &["a s b"],
    );
}

#[test]
fn different_names_are_not_different_individuals() {
    check(
        &["O :r ?x ?y, != ?x ?y -> C :G ?x", "O :s ?x ?y -> = ?x ?y"],
        "ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :c :d)
         ClassAssertion(:A :c) ClassAssertion(ObjectComplementOf(:A) :d)
         ObjectPropertyAssertion(:s :e :c)",
        &["c Type G", "e Type G", "e SameAs c"],
        &["a Type G"],
    );
}

#[test]
fn a_rule_fires_on_what_only_a_question_supplies() {
    let rules = ["O :r ?x ?y -> C :G ?x", "C :A ?x -> C :B ?x"];
    let axioms = "Declaration(NamedIndividual(:a)) Declaration(NamedIndividual(:b))";
    check(
        &rules,
        axioms,
        &["{a} and r value b SubClassOf G", "{b} and A SubClassOf B"],
        &["a Type G", "b Type B", "r value b SubClassOf G"],
    );
}

#[test]
fn a_rule_fires_after_a_merge() {
    check(
        &[
            "O :r ?x ?y, O :s ?y ?z -> C :G ?x",
            "O :r ?x ?y, = ?x ?y -> C :H ?x",
        ],
        "ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:s :c :d)
         SubClassOf(:M ObjectIntersectionOf(ObjectOneOf(:b) ObjectOneOf(:c)))
         SubClassOf(:N ObjectIntersectionOf(ObjectOneOf(:a) ObjectOneOf(:b)))",
        &["M SubClassOf inverse r some G", "N SubClassOf H"],
        &["a Type G", "a Type H"],
    );
}

#[test]
fn a_rule_fires_on_a_merge_alone() {
    check(
        &["= :a :b -> C :G :a"],
        "SubClassOf(:M ObjectIntersectionOf(ObjectOneOf(:a) ObjectOneOf(:b)))",
        &["M SubClassOf G"],
        &["a Type G"],
    );
}

#[test]
fn a_rule_fires_on_a_path_that_only_a_question_supplies() {
    check(
        &["O :t ?x ?y, C :B ?y -> C :G ?x"],
        "TransitiveObjectProperty(:t) ClassAssertion(:A :a) ClassAssertion(:B :b)",
        &["{a} and t some (t value b) SubClassOf G"],
        &["a Type G", "{a} and t some B SubClassOf G"],
    );
}

#[test]
fn a_rule_fires_again_after_backtracking() {
    check(
        &["C :A ?x -> C :G ?x", "C :B ?x -> C :H ?x"],
        "ClassAssertion(ObjectUnionOf(:A :B) :a)
         SubClassOf(:P ObjectIntersectionOf(ObjectOneOf(:a) ObjectComplementOf(:G)))
         SubClassOf(:Q ObjectIntersectionOf(ObjectOneOf(:a) ObjectComplementOf(:H)))",
        &["P SubClassOf H", "Q SubClassOf G", "a Type G or H"],
        &["a Type G", "a Type H"],
    );
}

#[test]
fn a_rule_fires_when_a_value_becomes_exact() {
    check(
        &["D :p ?x ?v, #greaterThan ?v '1 -> C :G ?x"],
        r#"ClassAssertion(DataSomeValuesFrom(:p xsd:integer) :a) SubClassOf(:P ObjectOneOf(:a))
           SubClassOf(:P DataAllValuesFrom(:p DataOneOf("2"^^xsd:integer)))"#,
        &["P SubClassOf G"],
        &["a Type G"],
    );
}

#[test]
fn a_rule_fires_through_a_chain_that_another_rule_completes() {
    check(
        &[
            "O :t ?x ?y, C :B ?y -> C :G ?x",
            "C :A ?x -> O :sub :c ?x, C :B :b",
        ],
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s :s) :t) SubObjectPropertyOf(:sub ObjectInverseOf(:r))
         ClassAssertion(ObjectSomeValuesFrom(:s ObjectHasValue(:s :b)) :c) ClassAssertion(:A :a)",
        &["a Type G"],
        &["c Type G"],
    );
}

#[test]
fn a_body_sees_the_top_property() {
    check(
        &["O owl:topObjectProperty ?x ?y, C :A ?y -> C :G ?x"],
        "ClassAssertion(:A :a) ClassAssertion(:B :b)",
        &["b Type G"],
        &["B SubClassOf G"],
    );
}

#[test]
fn a_rule_classifies_a_class_whose_members_all_have_names() {
    let axioms = "SubClassOf(:A :B) SubClassOf(:B ObjectOneOf(:a))";
    assert_hierarchy(&(rule("C :A ?x -> C :G ?x") + axioms), "A<B A<G");
}

#[test]
fn an_empty_head_is_a_contradiction() {
    assert_broken_by(&rule("C :A ?x ->"), "ClassAssertion(:A :a)");
    assert_broken_by(&rule("#lessThan '2 '1 ->"), &rule("#lessThan '1 '2 ->"));
}

#[test]
fn computed_values_feed_rules_and_axioms() {
    check(
        &[
            "D :w ?x ?w, D :h ?x ?h, #multiply ?a ?w ?h -> D :area ?x ?a",
            "D :area ?x ?a, #greaterThan ?a '10 -> C :Large ?x",
        ],
        r#"DataPropertyAssertion(:w :a "3"^^xsd:int) SubClassOf(:A DataHasValue(:h "4.0"^^xsd:decimal))
           ClassAssertion(:A :a) ClassAssertion(:A :b) DataPropertyAssertion(:w :b "2"^^xsd:int)
           SubClassOf(DataHasValue(:area "8"^^xsd:integer) :Eight)"#,
        &["a area 12", "a Type Large", "b Type Eight"],
        &["b Type Large", "a Type Eight"],
    );
}

#[test]
fn a_number_that_is_too_large_gives_no_answer() {
    let axioms = rule("D :p ?x ?v, #pow ?w ?v ?v -> D :q ?x ?w")
        + r#"DataPropertyAssertion(:p :a "99999999999"^^xsd:integer)"#;
    let run = run_on(&axioms, &["classify"]);
    assert!(run.code == 3 && run.err.contains("digits"), "{run}");
}

#[test]
fn a_rule_that_cannot_be_applied_is_named_with_its_cause() {
    for (text, cause) in [
        ("D :p ?x ?v, #sin ?w ?v -> C :A ?x", "sin"),
        ("D :p ?x ?v, #lessThan ?v -> C :A ?x", "1 argument"),
        ("D :p ?x ?v -> #lessThan ?v '1", "in its head"),
        ("D :p ?x ?v -> R xsd:int ?v", "in its head"),
        ("C :A ?x -> D :p ?x ?v", "?v no value"),
        ("D :p ?x ?v, #add ?v ?w '1 -> C :A ?x", "?w no value"),
        ("D :p ?x ?v -> C :A ?v", "both"),
        ("D owl:topDataProperty ?x ?v -> C :A ?x", "topDataProperty"),
        ("D :p ?x ?v, #matches ?v ?v -> C :A ?x", "pattern"),
        (r#"D :p ?x ?v, #matches ?v "[" -> C :A ?x"#, "pattern"),
        ("D :p ?x ?v, #equal ?v 'one -> C :A ?x", "not a valid"),
        ("D :p ?x ?v, #add ?w ?v '1 -> D :p ?x ?w", "never stop"),
        ("D :p ?x ?v, #add ?w ?v '1 -> D :sub ?x ?w", "never stop"),
        ("D :p ?x ?v, #add ?w ?v '1 -> D :copied ?x ?w", "never stop"),
    ] {
        let others =
            rule("D :copied ?x ?v, #equal ?w ?v -> D :p ?x ?w") + "SubDataPropertyOf(:sub :p)\n";
        let ontology = Ontology::parse(document(&(others + &rule(text)))).unwrap();
        let [warning] = ontology.warnings() else {
            panic!("{text}: {:?}", ontology.warnings());
        };
        let warning = warning.to_string();
        assert!(
            warning.contains(cause) && warning.contains(":3"),
            "{text}: {warning}"
        );
        assert!(Reasoner::new(&ontology).is_consistent().unwrap());
    }
}

const MANCHESTER: &str = "Prefix: : <http://example.org/>
Ontology:
DataProperty: age
Class: Adult
Individual: ann Facts: age 30
Individual: bob Facts: age 3
Rule: age(?x, ?n), greaterThan(?n, 17) -> Adult(?x)
";

const TURTLE: &str = "@prefix : <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix swrl: <http://www.w3.org/2003/11/swrl#> .
:age a owl:DatatypeProperty . :Adult a owl:Class . :ann :age 30 . :bob :age 3 .
:x a swrl:Variable . :n a swrl:Variable .
[] a swrl:Imp ;
  swrl:body (
    [ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate :age ; swrl:argument1 :x ; swrl:argument2 :n ]
    [ a swrl:BuiltinAtom ; swrl:builtin <http://www.w3.org/2003/11/swrlb#greaterThan> ; swrl:arguments (:n 17) ] ) ;
  swrl:head ( [ a swrl:ClassAtom ; swrl:classPredicate :Adult ; swrl:argument1 :x ] ) .
";

#[test]
fn rules_apply_in_every_syntax() {
    let mut documents = vec![MANCHESTER.to_owned(), TURTLE.to_owned()];
    for format in ["ofn", "owx", "rdf"] {
        let run = finish(
            owlr(&["reason", "-A", "none", "--format", format, "-"]),
            MANCHESTER,
        );
        assert_eq!(run.code, 0, "{run}");
        documents.push(run.out);
    }
    for text in documents {
        let ontology = Ontology::parse(text).unwrap();
        assert_entailments(&ontology, &["ann Type Adult"], &["bob Type Adult"]);
    }
}

#[test]
fn an_explanation_shows_the_rule_and_its_line() {
    for notation in ["manchester", "dl"] {
        let arguments = ["explain", "--notation", notation, "ann Type Adult", "-"];
        let run = finish(owlr(&arguments), MANCHESTER);
        let has_rule = |line: &str| line.contains("greaterThan") && line.contains(":7");
        assert!(
            run.out.lines().any(has_rule) && !run.out.contains("bob"),
            "{run}"
        );
    }
    let run = finish(
        owlr(&["explain", "--format", "ofn", "ann Type Adult", "-"]),
        MANCHESTER,
    );
    assert_entailments(&Ontology::parse(run.out).unwrap(), &["ann Type Adult"], &[]);
}

#[test]
fn a_literal_in_a_body_is_matched_by_cases() {
    let rules = [
        r#"D :p ?x "true"^^xsd:boolean -> C :G ?x"#,
        r#"D :p ?x "false"^^xsd:boolean -> C :G ?x"#,
    ];
    let axioms = "ClassAssertion(DataSomeValuesFrom(:p xsd:boolean) :a)";
    check(&rules, axioms, &["a Type G"], &[]);
    check(&rules[..1], axioms, &[], &["a Type G"]);
}
