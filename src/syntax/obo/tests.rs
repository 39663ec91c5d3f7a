use super::*;
use crate::model::{AnnotationAxiom, AnnotationValue, Terms};
use crate::syntax::functional;

fn parse(text: &str, retain: Retain) -> Parsed<(Model, Vec<Notice>)> {
    let mut model = Model {
        retain,
        ..Model::default()
    };
    let document = model.add_document("test.obo".into());
    let notices = read(text, document, &mut model, &Control::default())?;
    Ok((model, notices))
}

/// `expected` is in functional syntax, with `:` for the OBO namespace and `t:` for bare names.
#[track_caller]
fn assert_means(stanzas: &str, expected: &str) {
    let (mut model, notices) = parse(&format!("ontology: t\n{stanzas}"), Retain::Labels).unwrap();
    assert_eq!(notices, []);
    let (count, obo) = (model.statements.len(), identifiers::OBO);
    let text = format!("Prefix(:=<{obo}>) Prefix(t:=<{obo}t#>) Ontology({expected})");
    functional::read(&text, DocumentId::new(0), &mut model, &Control::default()).unwrap();
    let logical = |statements: &[crate::model::Statement]| -> Vec<Axiom> {
        statements
            .iter()
            .map(|statement| statement.axiom.clone())
            .filter(Axiom::is_logical)
            .collect()
    };
    assert_eq!(
        logical(&model.statements[..count]),
        logical(&model.statements[count..])
    );
}

fn texts(model: &Model) -> Vec<&str> {
    let text = |statement: &crate::model::Statement| match statement.axiom {
        Axiom::Annotation(AnnotationAxiom::Assertion(_, _, AnnotationValue::Literal(id))) => {
            Some(id)
        }
        _ => None,
    };
    let terms: &Terms = &model.terms;
    model
        .statements
        .iter()
        .filter_map(text)
        .map(|id| terms.written(id).lexical)
        .collect()
}

#[test]
fn a_bare_relation_is_short_for_its_cross_reference() {
    assert_means(
        "[Term]\nid: X:1\nis_a: X:2 ! two\nrelationship: part_of X:3\nrelationship: near X:a_b
         relationship: note X:4
         [Typedef]\nid: part_of\nxref: OLD:1\nxref: BFO:0000050\nis_transitive: true
         [Typedef]\nid: note\nis_metadata_tag: true",
        "SubClassOf(:X_1 :X_2) SubClassOf(:X_1 ObjectSomeValuesFrom(:BFO_0000050 :X_3))
         SubClassOf(:X_1 ObjectSomeValuesFrom(t:near <http://purl.obolibrary.org/obo/X_#a_b>))
         TransitiveObjectProperty(:BFO_0000050)",
    );
}

#[test]
fn qualifiers_change_the_restriction() {
    assert_means(
        r#"[Term]
        id: X:1
        relationship: r X:2 {cardinality="2", source="me"} ! a {brace}
        relationship: r X:2 {maxCardinality=0}
        relationship: r X:2 {all_only="true"}
        is_a: X:2 {gci_relation="r", gci_filler="X:3"}"#,
        "SubClassOf(:X_1 ObjectExactCardinality(2 t:r :X_2))
         SubClassOf(:X_1 ObjectAllValuesFrom(t:r ObjectComplementOf(:X_2)))
         SubClassOf(:X_1 ObjectAllValuesFrom(t:r :X_2))
         SubClassOf(ObjectIntersectionOf(:X_1 ObjectSomeValuesFrom(t:r :X_3)) :X_2)",
    );
}

#[test]
fn a_definition_gathers_its_clauses_from_all_stanzas_of_a_term() {
    assert_means(
        "[Term]\r\nintersection_of: X:2\r\nid: X:1\r\n[Term]\r\nid: X:1\r\nintersection_of: r X:3\r\n",
        "EquivalentClasses(:X_1 ObjectIntersectionOf(:X_2 ObjectSomeValuesFrom(t:r :X_3)))",
    );
}

#[test]
fn the_header_brings_namespaces_and_axioms() {
    assert_means(
        r"idspace: e http://example.org/
          owl-axioms: Prefix(e:=<http://example.org/>)\nOntology(\nSubClassOf(e:A ObjectComplementOf(e:B))\n)
          [Instance]
          id: e:a
          instance_of: e:A",
        "SubClassOf(<http://example.org/A> ObjectComplementOf(<http://example.org/B>))
         ClassAssertion(<http://example.org/A> <http://example.org/a>)",
    );
}

#[test]
fn sloppy_text_is_taken_as_it_comes() {
    let text = r#"[Term]
        id: X:1
        name: 2-{[a]b}c!d\! ! comment
        comment: a set {x, y} or \q {note="n"}
        xref: Wiki:two words "told"
        def: "unclosed [A:1]
        synonym: "s" EXACT [A:with space, B:2 "b"]"#;
    let (model, _) = parse(text, Retain::Everything).unwrap();
    assert_eq!(
        texts(&model),
        [
            "X:1",
            "2-{[a]b}c!d!",
            "a set {x, y} or q",
            "Wiki:two words",
            "unclosed [A:1]",
            "s"
        ]
    );
    assert_eq!(
        texts(&parse(text, Retain::Labels).unwrap().0),
        ["2-{[a]b}c!d!"]
    );
}

#[test]
fn a_logical_line_is_never_half_read() {
    for (text, line, cause) in [
        ("[Term]\nid: X:1\nis_a: X:2 X:3", 3, "one identifier"),
        ("[Term]\nid: X:1\nrelationship: X:2", 3, "two identifiers"),
        (
            "[Term]\nid: X:1\nrelationship: r X:2 {cardinality=\"many\"}",
            3,
            "whole number",
        ),
        ("[Term]\nid: X:1\nis_a: X:2 {all_only", 3, "qualifiers"),
        ("[Term]\nid: X:1\n\nid: X:2", 4, "second `id`"),
        ("[Term]\nname: x", 1, "no `id`"),
        ("[Term]\nid: X:1\nstray", 3, "tag: value"),
    ] {
        let error = parse(text, Retain::Labels).unwrap_err();
        assert_eq!(
            text[..error.offset].matches('\n').count() + 1,
            line,
            "{text}"
        );
        assert!(error.message.contains(cause), "{}", error.message);
    }
}

#[test]
fn what_owl_cannot_say_is_named() {
    let (_, notices) = parse(
        "[Typedef]\nid: r\nunion_of: s\n[Trem]\nid: X:1",
        Retain::Labels,
    )
    .unwrap();
    assert_eq!(
        notices
            .iter()
            .map(|notice| notice.place.line)
            .collect::<Vec<_>>(),
        [3, 4]
    );
}

#[test]
fn cuts_change_neither_the_model_nor_the_first_error() {
    let valid = "ontology: o\ndefault-namespace: n\nidspace: Y urn:y#\n\
        [Term]\nid: X:1\nname: é [Term]\nintersection_of: X:2 {source=\"a\"}\n\
        [Term]\nid: X:2\nalt_id: X:5\nrelationship: part_of Y:3\n[Odd]\nid: X:6\n\
        [Term]\nid: X:1\nintersection_of: part_of Y:3 {source=\"b\"}\nunion_of: X:7\n\
        [Term]\nid: X:4\nname: é [Term]\nis_a: X:2\n[Odd]\n\
        [Typedef]\nid: part_of\nxref: BFO:0000050\n";
    let faulty = (valid.replace("id: X:2", "")).replace("is_a:", "is_a");
    for (text, is_valid) in [(valid, true), (&faulty, false)] {
        for ending in ["\n", "\r\n", "\r"] {
            let text = text.replace('\n', ending);
            let read = |cuts: &[Vec<usize>]| {
                let (mut model, document) = Model::part(Retain::Everything);
                super::read_cut(&text, cuts, document, &mut model, &Control::default())
                    .map(|notices| (notices, crate::syntax::parts::contents(&model)))
            };
            let whole = read(&[]);
            assert_eq!(whole.is_ok(), is_valid, "{whole:?}");
            for cut in (0..text.len()).step_by(9) {
                let waves = [
                    vec![cut / 3, cut / 2, cut],
                    vec![cut.midpoint(text.len()), text.len()],
                ];
                assert_eq!(read(&waves), whole, "{cut}");
                assert_eq!(read(&waves[..1]), whole, "{cut}");
            }
        }
    }
}
