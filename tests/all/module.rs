//! `owlr module`.

use crate::cli::{finish, owlr};
use crate::support::{assert_entailments, document};

const ZOO: &str = r#"SubClassOf(Annotation(:source "a farmer") :Cow :Mammal) SubClassOf(:Mammal :Animal)
    SubClassOf(:Calf :Cow) SubClassOf(:Oak :Tree) AnnotationAssertion(rdfs:label :Cow "dairy cow")
    AnnotationAssertion(rdfs:label :Oak "oak")"#;

fn module(arguments: &[&str]) -> crate::cli::Run {
    finish(
        owlr(&[&["module", "-"], arguments].concat()),
        &document(ZOO),
    )
}

#[test]
fn a_module_is_a_document_with_the_entailments_and_annotations_of_its_names() {
    let run = module(&["-t", "'dairy cow'"]);
    let ontology = owlr::Ontology::parse(&run.out).unwrap();
    assert_entailments(&ontology, &["'dairy cow' SubClassOf Animal"], &[]);
    assert!(
        ontology.profile().is_strictly_in(owlr::Profile::Dl),
        "{run}"
    );
    assert!(run.out.contains("a farmer"), "{run}");
    assert!(
        !run.out.contains("Calf") && !run.out.contains("Oak"),
        "{run}"
    );
}

#[test]
fn the_method_says_which_way_a_module_grows() {
    let count = |arguments: &[&str]| module(arguments).out.matches("SubClassOf").count();
    assert_eq!(count(&["-t", "Cow", "--method", "TOP"]), 1);
    assert_eq!(count(&["-t", "Cow", "--method", "star"]), 0);
    assert_eq!(
        count(&["-t", "Calf", "-t", "Mammal", "--method", "star"]),
        2
    );
}

#[test]
fn names_come_from_a_file_and_a_typo_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let terms = folder.path().join("terms.txt");
    std::fs::write(&terms, "# trees\r\nhttp://example.org/Oak # oak\r\n\r\n").unwrap();
    let run = module(&["-T", terms.to_str().unwrap(), "--format", "json"]);
    let report: serde_json::Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!(report["axioms"][0]["axiom"], "oak SubClassOf Tree");
    assert_eq!(report["axioms"][0]["line"], 2);
    let typo = module(&["-t", "Mamal"]);
    assert!(typo.code == 2 && typo.err.contains("Mammal"), "{typo}");
}
