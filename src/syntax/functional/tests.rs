//! Functional syntax, and with it the structural grammar.

use super::*;
use crate::load::model_of;
use crate::model::{
    Bound, Class, ClassExpr, DataRange, ObjectProperty, PropertyExpr, RuleAtom, vocabulary,
};
use crate::syntax::{MAX_NESTING, on_main_sized_stack};

fn read_text(text: &str, retain: Retain) -> Parsed<Model> {
    let mut model = Model {
        retain,
        ..Model::default()
    };
    let document = model.add_document("test".into());
    read(text, document, &mut model, &Control::default()).map(|()| model)
}

const DOCUMENT: &str = r#"# a comment
Prefix( : = <urn:e#> ) Prefix(é:=<urn:é#>)
Ontology (<urn:e> <urn:e/1> Import(<urn:other>)
Annotation(Annotation(:note _:n) :note "no ) end # here")
SubClassOf(Annotation(:note :Unseen) é:A\(1\) # why
    ObjectMaxCardinality(3 ObjectInverseOf(:r)))
AnnotationAssertion(rdfs:label :B "say \"\\\n\""@EN)
AnnotationAssertion(:note :Unseen "1"^^:unseen) AnnotationPropertyRange(:note :Unseen)
)"#;

#[test]
fn a_document_is_read_with_its_header_and_places() {
    let mut model = read_text(DOCUMENT, Retain::Labels).unwrap();
    let (header, terms) = (&model.documents[0], &mut model.terms);
    let iris = [
        header.iri.unwrap(),
        header.version.unwrap(),
        header.imports[0].iri,
    ];
    assert_eq!(
        iris.map(|iri| &terms[iri]),
        ["urn:e", "urn:e/1", "urn:other"]
    );
    assert_eq!(header.prefixes[1], ("é".into(), "urn:é#".into()));

    let (a, r) = (
        Class(terms.iri("urn:é#A(1)")),
        ObjectProperty(terms.iri("urn:e#r")),
    );
    let at_most = ClassExpr::Cardinality(
        Bound::Max,
        3,
        PropertyExpr::from(r).inverse(),
        ExprId::THING,
    );
    assert_eq!(
        model.statements[0].axiom,
        Axiom::SubClassOf(terms.class(a), terms.expression(at_most))
    );
    assert_eq!(terms.text_literal(r#"say "\\n""#, Some("en")).index(), 0);
    let lines: Vec<_> = model.statements.iter().map(|s| s.place.line).collect();
    assert_eq!(lines, [5, 7]);
}

#[test]
fn annotations_are_interned_only_if_retained() {
    let lean = read_text(DOCUMENT, Retain::Labels).unwrap();
    assert_eq!(lean.terms.find_iri("urn:e#Unseen"), None);
    let full = read_text(DOCUMENT, Retain::Everything).unwrap();
    assert_eq!((full.statements.len(), full.annotations.len()), (4, 1));
    assert_eq!(full.documents[0].annotations[0].annotations.len(), 1);
}

#[test]
fn short_lists_from_the_owl_api_keep_their_meaning() {
    let model = model_of(
        "SubClassOf(ObjectIntersectionOf() ObjectOneOf()) SubClassOf(owl:Thing ObjectUnionOf())
        SubObjectPropertyOf(ObjectPropertyChain(:r) :s) SubObjectPropertyOf(:r :s)",
    );
    assert_eq!(model.statements[0].axiom, model.statements[1].axiom);
    assert_eq!(model.statements[2].axiom, model.statements[3].axiom);
}

#[test]
fn rules_have_every_kind_of_atom() {
    let model = model_of(
        r#"DLSafeRule(Annotation(rdfs:label "r") Body(ClassAtom(:A Variable(:x))
            DataRangeAtom(xsd:integer Variable(:v)) ObjectPropertyAtom(:r Variable(:x) :a)
            DataPropertyAtom(:p _:b "1") BuiltInAtom(:less Variable(:v) "2"))
        Head(SameIndividualAtom(:a :b) DifferentIndividualsAtom(:a Variable(:x))))"#,
    );
    let Axiom::Rule(rule) = &model.statements[0].axiom else {
        panic!("not a rule");
    };
    use RuleAtom as A;
    let [
        A::Class(..),
        A::DataRange(range, _),
        A::ObjectProperty(..),
        A::DataProperty(..),
        A::BuiltIn(..),
    ] = *rule.body
    else {
        panic!("{rule:?}");
    };
    assert!(matches!(model.terms[range], DataRange::Datatype(d) if d.0 == vocabulary::XSD_INTEGER));
    assert!(matches!(*rule.head, [A::Same(..), A::Different(..)]));
}

#[test]
fn errors_point_at_their_cause() {
    for (body, cause) in [
        ("SubClassOf(:A !)", "expected a class, found `)`"),
        ("SubClassOf(:A :B !:C)", "`)` to close `SubClassOf`"),
        (
            "SubClassOf(:A :B !SubClassOf(:B :C)",
            "`)` to close `SubClassOf`",
        ),
        ("!SubclassOf(:A :B)", "did you mean `SubClassOf`"),
        ("SubClassOf(!x:A :B)", "`x:` is not declared"),
        ("AnnotationAssertion(:p :A !x:B)", "`x:` is not declared"),
        ("SubClassOf(!A :B)", "needs a prefix"),
        ("SubClassOf(!_:a :B)", "`_:`"),
        ("SubClassOf(!<urn:a <urn:b>)", "no closing `>`"),
        ("SubClassOf(!DataOneOf() :B)", "expected a class expression"),
        (
            "SubClassOf(:A ObjectMinCardinality(!-1 :r))",
            "not negative",
        ),
        (
            "SubClassOf(:A ObjectMinCardinality(!4294967296 :r))",
            "above the limit",
        ),
        ("DataPropertyAssertion(:p :a !\"x)", "never closed"),
        ("!ObjectUnionOf(:A :B)", "expected an axiom"),
        ("DisjointClasses(!)", "expected a class"),
        (") !SubClassOf(:A :B", "nothing after"),
    ] {
        let text = format!("Prefix(:=<urn:e#>) Ontology({body})");
        let error = read_text(&text.replace('!', ""), Retain::Labels).unwrap_err();
        assert!(error.message.contains(cause), "{body}: {}", error.message);
        assert_eq!(Some(error.offset), text.find('!'), "{body}");
    }
}

#[test]
fn a_truncated_document_is_an_error() {
    for (cut, _) in DOCUMENT.char_indices() {
        assert!(
            read_text(&DOCUMENT[..cut], Retain::Labels).is_err(),
            "{cut}"
        );
    }
}

#[test]
fn nesting_is_limited() {
    on_main_sized_stack(|| {
        for (axiom, opening, innermost) in [
            ("SubClassOf(<a>", "ObjectUnionOf(", "<a>"),
            ("SubClassOf(<a>", "ObjectMinCardinality(1 <r>", "<a>"),
            ("DataPropertyRange(<p>", "DataUnionOf(", "<d>"),
            ("SymmetricObjectProperty(", "ObjectInverseOf(", "<r>"),
        ] {
            let nested = |depth| {
                let (open, close) = (opening.repeat(depth), ")".repeat(depth));
                read_text(
                    &format!("Ontology({axiom} {open}{innermost}{close}))"),
                    Retain::Labels,
                )
            };
            assert!(nested(MAX_NESTING).is_ok());
            assert!(
                nested(MAX_NESTING + 1)
                    .unwrap_err()
                    .message
                    .contains("levels deep")
            );
        }
    });
}
