//! Documents against the functional syntax that they mean.

use super::*;
use crate::model::Retain;
use crate::syntax::{assert_means, on_main_sized_stack};

fn read_text(text: &str, retain: Retain) -> Parsed<Model> {
    let mut model = Model {
        retain,
        ..Model::default()
    };
    let document = model.add_document("test".into());
    scan(text, document, &mut model)?;
    read(
        text,
        document,
        &mut model,
        &Signature::default(),
        &Control::default(),
    )
    .map(|()| model)
}

#[test]
fn every_frame_and_section_is_read() {
    for retain in [Retain::Labels, Retain::Everything] {
        let model = read_text(
            include_str!("../../../../fuzz/seeds/constructs.omn"),
            retain,
        )
        .unwrap();
        assert_means(
            &model,
            include_str!("../../../../fuzz/seeds/constructs.ofn"),
        );
    }
}

#[test]
fn the_kinds_of_undeclared_names_follow_from_any_use() {
    let text = r#"Ontology: <urn:e>
        Class: A SubClassOf: p min 1, q only d, r min 1, u some (not {1})
        Individual: _:a Facts: p 1
        DataProperty: v SubPropertyOf: q"#;
    assert_means(
        &read_text(text, Retain::Labels).unwrap(),
        r#"Prefix(:=<urn:e#>) Ontology(<urn:e> Declaration(Class(:A)) Declaration(DataProperty(:v))
        SubClassOf(:A DataMinCardinality(1 :p)) SubClassOf(:A DataAllValuesFrom(:q :d))
        SubClassOf(:A ObjectMinCardinality(1 :r))
        SubClassOf(:A DataSomeValuesFrom(:u DataComplementOf(DataOneOf("1"^^xsd:integer))))
        DataPropertyAssertion(:p _:a "1"^^xsd:integer) SubDataPropertyOf(:v :q))"#,
    );
}

#[test]
fn a_declared_datatype_hides_a_built_in_one() {
    let text = "Ontology: <urn:e> Datatype: date Class: Thing SubClassOf: p only (date or int)";
    assert_means(
        &read_text(text, Retain::Labels).unwrap(),
        "Ontology(<urn:e> Declaration(Datatype(<#date>)) Declaration(Class(owl:Thing))
        SubClassOf(owl:Thing DataAllValuesFrom(<#p> DataUnionOf(<#date> xsd:int))))",
    );
}

#[test]
fn a_prefix_may_be_spelled_like_a_heading() {
    let text = "Prefix: Ontology: <#> Ontology: <urn:e> Class: Ontology:A subClassOf: <#B>";
    assert_means(
        &read_text(text, Retain::Labels).unwrap(),
        "Ontology(<urn:e> Declaration(Class(<urn:e#A>)) SubClassOf(< urn:e#A > <#B>))",
    );
}

#[test]
fn imports_and_axioms_have_their_lines() {
    let text = "Ontology: <urn:e>\nImport: <urn:other>\nClass: A\nSubClassOf:\nB,\n\nC";
    let model = read_text(text, Retain::Labels).unwrap();
    let lines: Vec<u32> = model.statements.iter().map(|s| s.place.line).collect();
    assert_eq!(lines, [3, 5, 7]);
    assert_eq!(model.documents[0].imports[0].place.line, 2);
}

#[test]
fn a_fault_is_reported_where_it_is() {
    for (body, cause) in [
        (
            "Class: A SubClassOf: B !SubClasOf: C",
            "did you mean `SubClassOf:`",
        ),
        ("Class: A SubClassOf: B !C", "expected `,`"),
        ("Class: A !Domain: B", "cannot follow"),
        ("Class: A SubClassOf: !x:B", "not declared"),
        ("Class: A SubClassOf: r some !Class: B", "expected a class"),
        ("Rule: A(?x) !B(?x)", "`->`"),
    ] {
        let marked = format!("Ontology: <urn:e> {body}");
        let error = read_text(&marked.replace('!', ""), Retain::Labels).unwrap_err();
        assert!(error.message.contains(cause), "{body}: {}", error.message);
        assert_eq!(Some(error.offset), marked.find('!'), "{body}");
    }
}

#[test]
fn nesting_is_limited() {
    on_main_sized_stack(|| {
        for opening in ["(", "not ", "r some ", "Annotations: "] {
            let text = format!(
                "Ontology: <urn:e> Class: A SubClassOf: {}",
                opening.repeat(5000)
            );
            let error = read_text(&text, Retain::Labels).unwrap_err();
            assert!(error.message.contains("levels deep"), "{}", error.message);
        }
    });
}
