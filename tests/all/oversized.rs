//! Documents beyond the limits are refused, and long ones within them are read.

use owlr::{Error, Ontology, Reasoner};

const RDF: &str = r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    xmlns:owl="http://www.w3.org/2002/07/owl#">"#;

#[track_caller]
fn assert_refused(text: String, cause: &str) {
    let Err(Error::Load(fault)) = Ontology::parse(text) else {
        panic!("the document was not refused");
    };
    assert!(fault.message().contains(cause), "{fault}");
    assert!(fault.location().is_some(), "{fault}");
}

#[test]
fn deep_nesting_is_refused_in_every_syntax() {
    let rdf = format!("{RDF}<owl:Class rdf:about='urn:A'>");
    for [head, open, core, close, tail] in [
        [
            "Ontology(SubClassOf(<urn:A> ",
            "ObjectComplementOf(",
            "<urn:B>",
            ")",
            "))",
        ],
        [
            "Ontology: <urn:e> Class: A SubClassOf: ",
            "not (",
            "B",
            ")",
            "",
        ],
        [
            "<Ontology xmlns='http://www.w3.org/2002/07/owl#'><SubClassOf><Class IRI='urn:A'/>",
            "<ObjectComplementOf>",
            "<Class IRI='urn:B'/>",
            "</ObjectComplementOf>",
            "</SubClassOf></Ontology>",
        ],
        [
            "@prefix owl: <http://www.w3.org/2002/07/owl#> . <urn:A> owl:equivalentClass ",
            "[ owl:complementOf ",
            "<urn:B>",
            "]",
            ".",
        ],
        [
            &rdf,
            "<owl:complementOf><owl:Class>",
            "",
            "</owl:Class></owl:complementOf>",
            "</owl:Class></rdf:RDF>",
        ],
    ] {
        let text = [head, &open.repeat(2000), core, &close.repeat(2000), tail].concat();
        assert_refused(text, "levels deep");
    }
}

#[test]
fn entities_neither_explode_nor_reach_other_files() {
    let mut growing = format!("<!ENTITY e0 '{}'>", "a".repeat(10_000));
    for level in 1..=30 {
        growing += &format!("<!ENTITY e{level} '&e{0};&e{0};'>", level - 1);
    }
    for (entities, cause) in [
        (&*growing, "far more text"),
        ("<!ENTITY e30 SYSTEM 'Cargo.toml'>", "never read"),
    ] {
        for body in [
            format!("{RDF}<owl:Class rdf:about='urn:&e30;'/></rdf:RDF>"),
            "<Ontology xmlns='http://www.w3.org/2002/07/owl#' ontologyIRI='urn:&e30;'/>".into(),
        ] {
            assert_refused(format!("<!DOCTYPE a [{entities}]>{body}"), cause);
        }
    }
}

#[test]
fn a_long_chain_of_subclasses_needs_no_stack() {
    let link = |index| format!("SubClassOf(<urn:C{index}> <urn:C{}>)", index + 1);
    let chain: String = (0..100_000).map(link).collect();
    let ontology = Ontology::parse(format!("Ontology({chain})")).unwrap();
    let reasoner = Reasoner::new(&ontology);
    assert_eq!(reasoner.classify().unwrap().groups().count(), 100_002);
}
