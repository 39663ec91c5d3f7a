//! `owlr query`, and the library call behind it.

use owlr::{Depth, Reasoner, Relation};

use crate::cli::{Run, finish, owlr};
use crate::support::{document, ontology};

const FARM: &str = "SubClassOf(:Cow :Grazer) SubClassOf(:Calf :Cow) EquivalentClasses(:Cow :Bovine)
    EquivalentClasses(:Grazer ObjectIntersectionOf(:Animal ObjectSomeValuesFrom(:eats :Grass)))
    SubClassOf(:Grass :Plant) DisjointClasses(:Animal :Plant) SubClassOf(:Sphinx :Cow)
    SubClassOf(:Sphinx :Plant) SubClassOf(:Faster ObjectAllValuesFrom(:eats owl:Nothing))
    ClassAssertion(:Calf :daisy) ClassAssertion(ObjectSomeValuesFrom(:eats :Plant) :slug)";

fn query(axioms: &str, arguments: &[&str]) -> Run {
    finish(
        owlr(&[&["query"], arguments, &["-"]].concat()),
        &document(axioms),
    )
}

/// With local names, spaces between cells, and commas between rows.
fn rows(axioms: &str, arguments: &[&str]) -> String {
    let run = query(axioms, &[arguments, &["--format", "tsv"]].concat());
    assert_eq!(run.code, 0, "{run}");
    let short =
        (run.out.replace("http://example.org/", "")).replace("http://www.w3.org/2002/07/owl#", "");
    short.trim_end().replace('\t', " ").replace('\n', ", ")
}

#[test]
fn an_expression_has_its_place_among_the_named_classes() {
    let eater = "eats some Plant";
    for (arguments, expected) in [
        (&[eater][..], "Bovine, Calf, Cow, Grazer, daisy, slug"),
        (&[eater, "--subclasses", "--direct"], "Grazer"),
        (&[eater, "--instances"], "daisy, slug"),
        (&[eater, "--instances", "--direct"], "slug"),
        (&[eater, "--superclasses", "--equivalents"], "Thing"),
        (&["Animal and eats some Grass", "--equivalents"], "Grazer"),
        (
            &["Cow and not Calf", "--superclasses", "--direct"],
            "Bovine, Cow",
        ),
        (&["Cow", "--superclasses"], "Animal, Grazer, Thing"),
        (&["Cow", "--equivalents"], "Bovine, Cow"),
        (&["Cow", "--instances", "--direct"], ""),
        (&["Cow or not Cow", "--equivalents"], "Thing"),
        (&["{daisy}", "--superclasses", "--direct"], "Calf"),
        (
            &["not (eats some owl:Thing)", "--equivalents", "--subclasses"],
            "Faster",
        ),
    ] {
        assert_eq!(rows(FARM, arguments), expected, "{arguments:?}");
    }
}

#[test]
fn an_unsatisfiable_expression_is_said_to_be_so() {
    let class = "Cow and Plant";
    assert_eq!(rows(FARM, &[class]), "Sphinx, Nothing");
    assert!(
        query(FARM, &[class])
            .out
            .starts_with("Unsatisfiable: Cow and Plant\n")
    );
    let run = query(FARM, &[class, "--instances", "--format", "tsv"]);
    assert_eq!(run.err, "warning: the expression is unsatisfiable\n");
    let json = query(FARM, &[class, "--format", "json"]).out;
    assert!(json.contains("\"satisfiable\": false"), "{json}");
}

#[test]
fn inconsistency_is_exit_1_and_a_bad_question_exit_2() {
    let broken = format!("{FARM} ClassAssertion(:Sphinx :x)");
    for arguments in [
        &["Cow"][..],
        &["not Cow"],
        &["Cow", "--instances"],
        &["--about", "x"],
    ] {
        let run = query(&broken, arguments);
        assert_eq!((run.code, run.out.as_str()), (1, "Inconsistent\n"));
    }
    let transitive = format!("{FARM} TransitiveObjectProperty(:eats)");
    for arguments in [
        &["Cwo"][..],
        &["eats max 2"],
        &["--about", "Cwo"],
        &["--about", "Cow", "--direct"],
    ] {
        let run = query(&transitive, arguments);
        assert_eq!((run.code, run.out.as_str()), (2, ""), "{arguments:?}");
    }
}

#[test]
fn the_fresh_class_is_none_of_the_ontology() {
    let ontology = ontology("SubClassOf(<urn:owlr:query> :A) Declaration(Class(:B))");
    let reasoner = Reasoner::new(&ontology);
    let found = (reasoner.query("A or B", &[Relation::Subclasses], Depth::All)).unwrap();
    assert_eq!(
        found.get(Relation::Subclasses).unwrap(),
        [
            "http://example.org/A",
            "http://example.org/B",
            "urn:owlr:query"
        ]
    );
    assert_eq!(found.get(Relation::Instances), None);
}

#[test]
fn about_a_class_gives_its_place_and_the_most_general_disjoint_classes() {
    assert_eq!(
        rows(FARM, &["--about", "Cow"]),
        "class children Calf, class disjoint_with Faster, class disjoint_with Plant, \
         class equivalents Bovine, class instances daisy, class other_ancestors Animal, \
         class other_ancestors Thing, class parents Grazer"
    );
    assert_eq!(rows(FARM, &["--about", "Sphinx"]), "class unsatisfiable");
}

#[test]
fn disjoint_classes_are_found_among_many_that_are_not() {
    let mut axioms = String::from(
        "SubClassOf(:X ObjectAllValuesFrom(:r owl:Nothing)) DisjointClasses(:B1 :B2 :B3)
        SubClassOf(:A7 ObjectSomeValuesFrom(:r :X)) SubClassOf(:B250 ObjectSomeValuesFrom(:r :X))",
    );
    axioms.extend((0..600).map(|n| format!("SubClassOf(:B{n} :A{n}) ")));
    assert_eq!(
        rows(&axioms, &["--about", "X"]),
        "class disjoint_with A7, class disjoint_with B250, class parents Thing"
    );
}

#[test]
fn about_a_punned_name_shows_each_role() {
    let axioms = r#"SubClassOf(:Eagle :Bird) ClassAssertion(:Species :Eagle) SubClassOf(:Species :Taxon)
        InverseObjectProperties(:hunts :fears) ObjectPropertyAssertion(:fears :hare :Eagle)
        InverseFunctionalObjectProperty(:hunts) ObjectPropertyAssertion(:hunts :aquila :hare)
        SubDataPropertyOf(:latin :name) DataPropertyAssertion(:latin :aquila "Aquila"@la)"#;
    assert_eq!(
        rows(axioms, &["--about", "Eagle"]),
        "class other_ancestors Thing, class parents Bird, \
         individual data_values latin \"Aquila\"@la, individual data_values name \"Aquila\"@la, \
         individual object_values hunts hare, individual other_types Taxon, \
         individual other_types Thing, individual same_as aquila, individual types Species"
    );
}

#[test]
fn about_a_property_gives_what_it_inherits() {
    let axioms = "SubObjectPropertyOf(:mother :parent) FunctionalObjectProperty(:parent)
        InverseObjectProperties(:mother :bore) ObjectPropertyDomain(:parent :Child)
        ObjectPropertyDomain(:bore :Woman)";
    assert_eq!(
        rows(axioms, &["--about", "mother"]),
        "object_property characteristics functional, object_property domains Child, \
         object_property inverses bore, object_property other_ancestors topObjectProperty, \
         object_property parents parent, object_property ranges Woman"
    );
}
