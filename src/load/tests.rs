//! Loading several documents, and failing to.

use super::*;
use crate::model::Axiom;

fn load_texts(
    texts: &[&str],
    format: Option<Format>,
    control: &Control,
) -> Result<Loaded, LoadError> {
    let input = |(n, text): (usize, &&str)| Input::Text {
        name: format!("{n}.owl"),
        text: text.to_string(),
    };
    let inputs: Vec<_> = texts.iter().enumerate().map(input).collect();
    load(
        &inputs,
        &LoadOptions {
            format,
            ..LoadOptions::default()
        },
        control,
    )
}

#[test]
fn documents_in_any_syntax_inform_each_other() {
    let texts = [
        "\u{feff}<urn:a> <urn:r> <urn:b> .",
        "\u{feff}Ontology(Import(<urn:two>)\nImport(<urn:absent>))",
        "\u{feff}<Ontology ontologyIRI='urn:two'><Declaration><ObjectProperty IRI='urn:r'/></Declaration></Ontology>",
    ];
    let Loaded { model, notices } = load_texts(&texts, None, &Control::default()).unwrap();
    let is_assertion = |axiom: &Axiom| matches!(axiom, Axiom::ObjectPropertyAssertion(..));
    assert!(model.statements.iter().any(|s| is_assertion(&s.axiom)));
    let notices: Vec<_> = notices
        .iter()
        .map(|n| (n.kind, n.place.line, n.detail.as_str()))
        .collect();
    assert_eq!(notices, [(NoticeKind::MissingImport, 2, "<urn:absent>")]);
}

#[test]
fn a_syntax_error_has_its_place_and_its_line() {
    let error = load_texts(
        &["Ontology(\r\n SubClassOf(<é>)\r\n)"],
        None,
        &Control::default(),
    )
    .unwrap_err();
    assert_eq!(error.to_string(), "0.owl:2:16: expected a class, found `)`");
    assert!(matches!(error, LoadError::Syntax { excerpt, .. } if excerpt == " SubClassOf(<é>)"));
}

#[test]
fn a_given_format_overrides_the_content() {
    let error = load_texts(&["Ontology()"], Some(Format::OwlXml), &Control::default()).unwrap_err();
    assert_eq!(error.to_string(), "0.owl:1:1: expected `<Ontology>`");
}

#[test]
fn stopping_is_no_syntax_error() {
    let control = Control::default();
    control.stop();
    let outcome = load_texts(&["Ontology(SubClassOf(<a> <b>))"], None, &control);
    assert!(matches!(outcome, Err(LoadError::Stopped)));
}

#[test]
fn bytes_that_are_not_utf8_are_located() {
    let error = decode("a.owl", b"Ontology(\n<caf\xe9>)".to_vec()).unwrap_err();
    assert!(
        error
            .to_string()
            .starts_with("a.owl:2:5: this is not UTF-8")
    );
}
