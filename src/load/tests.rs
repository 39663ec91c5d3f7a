//! Loading several documents, and failing to.

use super::*;
use crate::model::{Axiom, NoticeKind};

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
            ignores_missing_imports: true,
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
    let detail = "<urn:absent> is in no catalog and in no file nearby";
    assert_eq!(notices, [(NoticeKind::MissingImport, 2, detail)]);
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

/// Loads the first of some files, which are put in a fresh folder.
fn load_files(files: &[(&str, &str)]) -> Result<Loaded, LoadError> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let first = Input::Path(folder.path().join(files[0].0));
    let options = LoadOptions {
        ignores_missing_imports: true,
        ..LoadOptions::default()
    };
    load(&[first], &options, &Control::default())
}

#[test]
fn imports_are_followed_through_catalogs_and_each_file_is_read_once() {
    let catalog = r#"<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
        <uri name="urn:self" uri="./a.ofn"/> <uri name="urn:gone" uri="gone.ofn"/>
        <group xml:base="my%20parts/"><uri name="urn:b?x&amp;y" uri="b.ofn"/></group>
        <uri name="urn:far" uri="http://example.org/far.owl"/></catalog>"#;
    let Loaded { model, notices } = load_files(&[
        (
            "a.ofn",
            "Ontology(<urn:a> Import(<urn:b?x&y>) Import(<urn:gone>)\nImport(<urn:far>))",
        ),
        ("catalog-v001.xml", catalog),
        (
            "my parts/b.ofn",
            "Ontology(Import(<urn:a>) Import(<urn:self>) Import(<urn:c>))",
        ),
        (
            "my parts/catalog-v001.xml",
            "<catalog><uri name='urn:c' uri='../c.ttl'/></catalog>",
        ),
        ("c.ttl", "<urn:i> a <urn:C> ."),
    ])
    .unwrap();
    assert_eq!((model.documents.len(), model.statements.len()), (3, 1));
    let [gone, far] = &notices[..] else {
        panic!("{notices:?}");
    };
    assert!(gone.detail.ends_with("gone.ofn, which is no file"));
    assert!(far.detail.starts_with("<urn:far>") && far.place.line == 2);
}

#[test]
fn a_broken_catalog_is_an_error_only_if_it_is_needed() {
    let catalog = (
        "catalog-v001.xml",
        "<catalog>\n<uri name='urn:b' uri=b/></catalog>",
    );
    assert!(load_files(&[("a.ofn", "Ontology()"), catalog]).is_ok());
    let error = load_files(&[("a.ofn", "Ontology(Import(<urn:b>))"), catalog]).unwrap_err();
    assert!(
        error.to_string().contains("catalog-v001.xml:2:1"),
        "{error}"
    );
}

/// Each has a string that looks like statements, an anonymous individual that comes back, and a
/// place for a fault.
const LONG_DOCUMENTS: [&str; 5] = [
    "\u{feff}@prefix : <urn:e#> .\n_:x a :A .\n:a :p [\n :q \"\"\"one .\n:b :p :c .\n\"\"\"\n] .\n\
     @prefix : <urn:f#> .\n:é a :A ;\n :q 'é' .\n_:x a :B .\nFAULT\n:c a :A .",
    "@prefix : <urn:e#> .\n:g {\n:a a :A .\n:b a [\n a :A\n] .\n}\nFAULT\n:c a :A .\n",
    "<urn:a> <urn:p> _:x .\n<urn:b> <urn:p> \"b\" .\n_:x <urn:p> <urn:c> <urn:g> .\nFAULT\n",
    "Prefix(:=<urn:e#>) Ontology(<urn:o>\nClassAssertion(:A _:x)\nClassAssertion(:A :a)\n\
     DataPropertyAssertion(:p :a \"one)\nSubClassOf(:A :B)\")\nClassAssertion(:B _:y)\n\
     ClassAssertion(:B _:x)\nFAULT\nImport(<urn:late>)\n)\n# end\n",
    "<!DOCTYPE r [<!ENTITY e 'urn:e#'>]><rdf:RDF xml:lang='en' xmlns='urn:e#' \
     xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>\nMANY<A rdf:nodeID='x'/>\nFAULT\n</rdf:RDF>\n",
];

#[test]
fn a_streamed_document_is_read_as_a_whole_one_or_not_at_all() {
    use super::streaming::{Stream, Streamed};
    let element = "<A rdf:about='&e;a'>\n<p>one\n</p><q rdf:nodeID='x'/>\n</A>\n";
    for document in LONG_DOCUMENTS {
        let document = document.replace("MANY", &element.repeat(3000));
        let steps = if document.len() < 1000 {
            (1..200).step_by(3)
        } else {
            (70_000..140_000).step_by(23_456)
        };
        let mut streamed = 0;
        for step in steps {
            for fault in ["", "<)"] {
                let (name, bytes) = ("test".into(), document.replace("FAULT", fault).into());
                let (input, control) = (&Input::Bytes { name, bytes }, &Control::default());
                let read = |step: usize| {
                    let (mut model, base, files) = (Model::default(), "urn:base", &Disk);
                    let stream = Stream {
                        input,
                        base,
                        files,
                        control,
                    };
                    let graph = match stream.read_in_steps(step, None, &mut model) {
                        Some(Streamed::Graph(graph)) => Some(graph),
                        Some(Streamed::Axioms) => None,
                        None => {
                            assert!(model.documents.is_empty() && model.statements.is_empty());
                            return None;
                        }
                    };
                    let terms = model.terms.contents();
                    Some(format!(
                        "{graph:?} {terms} {:?} {:?}",
                        model.documents, model.statements
                    ))
                };
                let (whole, found) = (read(1 << 20), read(step));
                assert_eq!(whole.is_some(), fault.is_empty(), "{document:.300}");
                assert!(found.is_none() || found == whole, "{step} {document:.300}");
                streamed += usize::from(found.is_some());
            }
        }
        assert!(streamed > 1, "{document:.300}");
    }
}
