//! `owlr sparql`.

use crate::cli::{Run, finish, owlr};
use crate::support::document;

const FAMILY: &str = r#"SubClassOf(:Parent ObjectUnionOf(:Mother :Father))
    SubClassOf(:Mother :Adult) SubClassOf(:Father :Adult) ObjectPropertyDomain(:child :Parent)
    SubObjectPropertyOf(:child :kin) TransitiveObjectProperty(:kin) SubClassOf(:Ghost owl:Nothing)
    ObjectPropertyAssertion(:child :a :b) ObjectPropertyAssertion(:child :b :c)
    Declaration(NamedIndividual(:z)) DataPropertyAssertion(:age :a "070"^^xsd:int)
    AnnotationAssertion(rdfs:comment :a "a <b> & c")"#;

const SHOP: &str = "@prefix : <urn:shop:> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    @prefix owl: <http://www.w3.org/2002/07/owl#> .
    :Camera rdfs:subClassOf :Device . :Netbook rdfs:subClassOf :Device .
    :sells rdfs:domain :Shop ; rdfs:range :Product . :discounts rdfs:subPropertyOf :sells .
    :maker a owl:FunctionalProperty . :lens rdfs:subPropertyOf :part .
    :cam a :Camera ; :maker :acme, :acmeInc ; :colour \"red\" ; :lens :zoom .
    :book a :Netbook . :corner :discounts :cam .";

fn ask(ontology: &str, query: &str, flags: &[&str]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("ontology");
    std::fs::write(&file, ontology).unwrap();
    let arguments = [&["sparql", file.to_str().unwrap(), query], flags].concat();
    finish(owlr(&arguments), "")
}

/// The rows of the table, with commas between them.
fn rows(ontology: &str, query: &str) -> String {
    let run = ask(ontology, query, &[]);
    assert_eq!((run.code, &*run.err), (0, ""), "{query}: {run}");
    let lines: Vec<_> = run.out.lines().collect();
    let cells = |line: &&str| Vec::from_iter(line.split_whitespace()).join(" ");
    Vec::from_iter(lines[1..lines.len() - 1].iter().map(cells)).join(", ")
}

#[test]
fn every_part_of_a_query_sees_the_entailments() {
    for (pattern, expected) in [
        ("?x a :Adult", ":a, :b"),
        (":a :kin ?x", ":b, :c"),
        (":z :child* ?x", ":z"),
        ("?x ^:child/a :Adult", ":b, :c"),
        ("?x a :Adult FILTER NOT EXISTS { ?y :kin ?x }", ":a"),
        ("?x a owl:Thing MINUS { ?x a :Parent }", ":c, :z"),
        (
            "?y :child ?z OPTIONAL { ?y :kin ?x FILTER(?x != ?z) }",
            ", :c",
        ),
        ("{ SELECT (COUNT(*) AS ?x) { ?y :kin ?z } }", "3"),
        (":a a ?x", ":Adult, :Parent, owl:NamedIndividual, owl:Thing"),
        (":Parent rdfs:subClassOf ?x", ":Adult, :Parent, owl:Thing"),
        ("?x rdfs:subClassOf :Mother", ":Ghost, :Mother, owl:Nothing"),
        ("?x owl:equivalentClass owl:Nothing", ":Ghost, owl:Nothing"),
        (
            "?x rdfs:subPropertyOf :kin",
            ":child, :kin, owl:bottomObjectProperty",
        ),
        ("?x :age 70", ":a"),
        (":a :age ?x", "\"070\"^^xsd:int"),
        (":a rdfs:comment ?x", "\"a <b> & c\""),
        ("?x a owl:DatatypeProperty", ":age"),
    ] {
        let query = format!("SELECT ?x {{ {pattern} }}");
        assert_eq!(rows(&document(FAMILY), &query), expected, "{pattern}");
    }
    let query = "SELECT ?x { ?x a :Adult } ORDER BY DESC(?x)";
    assert_eq!(rows(&document(FAMILY), query), ":b, :a");
}

#[test]
fn plain_rdfs_needs_no_declarations() {
    for (pattern, expected) in [
        ("?x a :Device", ":book, :cam"),
        ("?x a :Shop", ":corner"),
        ("?x a :Product", ":cam"),
        (":corner :sells ?x", ":cam"),
        (":cam :part ?x", ":zoom"),
        (":acme owl:sameAs ?x", ":acme, :acmeInc"),
        ("?x :colour 'red'", ":cam"),
    ] {
        let query = format!("SELECT ?x {{ {pattern} }}");
        assert_eq!(rows(SHOP, &query), expected, "{pattern}");
    }
}

#[test]
fn each_format_is_written() {
    let select = "SELECT ?c { :a rdfs:comment ?c }";
    let construct = "CONSTRUCT { [] :of ?x } { ?x a :Adult }";
    for (query, format, expected) in [
        (select, "tsv", "?c\n\"a <b> & c\"\n"),
        (select, "csv", "c\r\na <b> & c\r\n"),
        (select, "json", r#""value":"a <b> & c""#),
        (select, "xml", "<literal>a &lt;b&gt; &amp; c</literal>"),
        ("ASK { :a :kin :c }", "text", "yes\n"),
        ("ASK { :c :kin :a }", "json", r#""boolean":false"#),
        (construct, "turtle", "_:b1 :of :b ."),
        (construct, "ntriples", "_:b0 <"),
        ("DESCRIBE :b", "turtle", ":kin :c"),
    ] {
        let run = ask(&document(FAMILY), query, &["--format", format]);
        assert!(run.code == 0 && run.out.contains(expected), "{run}");
    }
}

#[test]
fn an_answer_that_may_be_short_has_a_warning() {
    let axioms = format!("{FAMILY} ObjectPropertyAssertion(:pet :a _:cat)");
    for (pattern, expected) in [
        ("?x a :Adlut", "has no class"),
        ("?x :chlid ?y", "has no property"),
        (":nobody :child ?y", "has no name"),
        ("?x owl:disjointWith ?y", "owl:disjointWith are not"),
        ("?x a owl:Restriction", "owl:Restriction are not"),
        ("?x :pet ?y", "blank nodes"),
        (":a ?p :c", "open predicate"),
    ] {
        let run = ask(&document(&axioms), &format!("ASK {{ {pattern} }}"), &[]);
        assert!(run.code == 0 && run.err.contains(expected), "{run}");
    }
}

#[test]
fn what_cannot_be_answered_is_refused() {
    let deep = format!("ASK {}", "{".repeat(5000));
    for (query, expected) in [
        ("ASK { SERVICE <urn:s> { ?x ?p ?y } }", "SERVICE is not"),
        ("ASK { GRAPH ?g { ?x ?p ?y } }", "GRAPH is not"),
        ("ASK FROM <urn:g> { }", "FROM is not"),
        ("INSERT DATA { :a :child :z }", "updates are not"),
        ("ASK {\n ?x a ub:Student }", "the prefix ub: is not"),
        ("ASK {\n ?x a }\n", "<query>:2:7:"),
        (&deep, "nests brackets"),
    ] {
        let run = ask(&document(FAMILY), query, &[]);
        assert!(run.code == 2 && run.err.contains(expected), "{run}");
    }
    let run = ask(&document("ClassAssertion(owl:Nothing :a)"), "ASK { }", &[]);
    assert_eq!((run.code, &*run.out), (1, ""), "{run}");
}

#[test]
fn the_time_limit_ends_an_evaluation() {
    let product: String = (0..20).map(|i| format!("?x{i} a owl:Thing . ")).collect();
    let sum: String = (0..20).map(|i| format!("STR(?x{i}), ")).collect();
    let query = format!("ASK {{ {product} FILTER(CONCAT({sum} '') = '') }}");
    let run = ask(&document(FAMILY), &query, &["--timeout", "0.3"]);
    assert_eq!((run.code, &*run.out), (3, ""), "{run}");
}

#[test]
fn a_query_file_goes_with_an_ontology_on_standard_input() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("red.rq");
    std::fs::write(&file, "ASK { :cam :colour 'red' }").unwrap();
    let run = finish(owlr(&["sparql", "-", file.to_str().unwrap()]), SHOP);
    assert_eq!(run.out, "yes\n", "{run}");
}

#[test]
fn reason_writes_what_follows_from_plain_rdfs() {
    let run = finish(owlr(&["reason", "-", "-A", "all"]), SHOP);
    for axiom in [
        "(:Device :cam)",
        "(:Shop :corner)",
        "(:sells :corner :cam)",
        "(:part :cam :zoom)",
        "(:acme :acmeInc)",
        "(:colour :cam \"red\")",
    ] {
        assert!(run.out.contains(axiom), "{axiom}: {run}");
    }
}
