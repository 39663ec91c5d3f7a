//! RDF documents against the same axioms in functional syntax.

use std::collections::HashSet;

use super::{map, read_rdf_xml, read_turtle};
use crate::control::Control;
use crate::model::{Annotation, Axiom, Model, Notice, NoticeKind, Retain, Signature, StatementId};
use crate::syntax::lines::Lines;
use crate::syntax::{MAX_NESTING, SyntaxError, functional};

const BASE: &str = "http://example.org/o";

fn turtle(body: &str) -> String {
    format!("@prefix : <#> . @prefix swrl: <http://www.w3.org/2003/11/swrl#> . {body}")
}

fn xml(body: &str) -> String {
    format!(
        "<rdf:RDF xmlns='{BASE}#' xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' \
         xmlns:rdfs='http://www.w3.org/2000/01/rdf-schema#' \
         xmlns:owl='http://www.w3.org/2002/07/owl#'>{body}</rdf:RDF>"
    )
}

fn load(documents: &[&str], retain: Retain) -> Result<(Model, Vec<Notice>), SyntaxError> {
    let mut model = Model {
        retain,
        ..Model::default()
    };
    let (control, mut graphs) = (Control::default(), Vec::new());
    for text in documents {
        let read = if text.starts_with('<') {
            read_rdf_xml
        } else {
            read_turtle
        };
        let document = model.add_document(String::new());
        graphs.push(read(text, BASE, document, &mut model, &control)?);
    }
    let notices = map(graphs, &Signature::default(), &mut model, &control)
        .map_err(|error| SyntaxError::new(0, format!("{error:?}")))?;
    Ok((model, notices))
}

fn add_functional(model: &mut Model, axioms: &str) {
    let text = format!("Prefix(:=<{BASE}#>) Ontology({axioms})");
    let document = model.add_document(String::new());
    functional::read(&text, document, model, &Control::default()).unwrap();
}

/// Compares all but the declarations, with their annotations.
#[track_caller]
fn assert_axioms(mut model: Model, expected: &str) {
    let read = model.statements.len();
    add_functional(&mut model, expected);
    let collect = |range: std::ops::Range<usize>| -> HashSet<(&Axiom, Option<&Vec<Annotation>>)> {
        range
            .map(|index| {
                (
                    &model.statements[index].axiom,
                    model.annotations.get(&StatementId(index)),
                )
            })
            .filter(|(axiom, _)| !matches!(axiom, Axiom::Declaration(_)))
            .collect()
    };
    let (found, expected) = (collect(0..read), collect(read..model.statements.len()));
    let difference: Vec<_> = found.symmetric_difference(&expected).collect();
    assert!(difference.is_empty(), "{difference:?}");
}

#[track_caller]
fn assert_reads(document: &str, expected: &str) {
    let (model, notices) = load(&[document], Retain::Everything).unwrap();
    assert_eq!(notices, []);
    assert_axioms(model, expected);
}

fn logical_lines(document: &str) -> Vec<u32> {
    let (model, _) = load(&[document], Retain::Labels).unwrap();
    let logical = model
        .statements
        .iter()
        .filter(|statement| statement.axiom.is_logical());
    logical.map(|statement| statement.place.line).collect()
}

#[test]
fn class_expressions_and_class_axioms() {
    assert_reads(
        &turtle(
            ":r a owl:ObjectProperty . :d a owl:DatatypeProperty .
            :A rdfs:subClassOf
                [ a owl:Restriction ; owl:onProperty [ owl:inverseOf :r ] ; owl:allValuesFrom [ owl:complementOf :B ] ],
                [ owl:onProperty :r ; owl:hasSelf true ], [ owl:onProperty :r ; owl:hasValue :a ],
                [ owl:onProperty :r ; owl:maxQualifiedCardinality 2 ; owl:onClass [ owl:oneOf (:a :b) ] ],
                [ owl:onProperty :d ; owl:cardinality '1' ], [ owl:onProperty :d ; owl:hasValue 'x'@EN ] ;
              owl:equivalentClass [ a owl:Class ; owl:unionOf (:B :C) ] ; owl:disjointWith :D ;
              owl:disjointUnionOf (:B :C) ; owl:hasKey (:d :r) .
            [] a owl:AllDisjointClasses ; owl:members (:B :C :D :B) .",
        ),
        r#"SubClassOf(:A ObjectAllValuesFrom(ObjectInverseOf(:r) ObjectComplementOf(:B)))
        SubClassOf(:A ObjectHasSelf(:r)) SubClassOf(:A ObjectHasValue(:r :a))
        SubClassOf(:A ObjectMaxCardinality(2 :r ObjectOneOf(:a :b)))
        SubClassOf(:A DataExactCardinality(1 :d)) SubClassOf(:A DataHasValue(:d "x"@en))
        EquivalentClasses(:A ObjectUnionOf(:B :C)) DisjointClasses(:A :D)
        DisjointUnion(:A :B :C) HasKey(:A (:r) (:d)) DisjointClasses(:B :C :D)"#,
    );
}

#[test]
fn properties_datatypes_and_assertions() {
    assert_reads(
        &turtle(
            ":r a owl:ObjectProperty, owl:FunctionalProperty ; owl:propertyChainAxiom (:s :t) ; rdfs:domain :A .
            [ owl:inverseOf :s, :t ] .
            :d a owl:DatatypeProperty, owl:FunctionalProperty ; rdfs:range [ owl:datatypeComplementOf :Age ] .
            :Age a rdfs:Datatype ; owl:equivalentClass [ owl:onDatatype xsd:int ; owl:withRestrictions ([ xsd:minInclusive 0 ]) ] .
            [] a owl:AllDisjointProperties ; owl:members (:d :e :f) .
            :a a :A ; :r :b ; :d 1 ; owl:sameAs :c .
            [] a owl:AllDifferent ; owl:distinctMembers (:a :b) .
            [] a owl:NegativePropertyAssertion ; owl:sourceIndividual :b ; owl:assertionProperty :d ; owl:targetValue 'x' .",
        ),
        r#"FunctionalObjectProperty(:r) SubObjectPropertyOf(ObjectPropertyChain(:s :t) :r) ObjectPropertyDomain(:r :A)
        InverseObjectProperties(ObjectInverseOf(:s) :t)
        FunctionalDataProperty(:d) DataPropertyRange(:d DataComplementOf(:Age))
        DatatypeDefinition(:Age DatatypeRestriction(xsd:int xsd:minInclusive "0"^^xsd:integer))
        DisjointDataProperties(:d :e :f) ClassAssertion(:A :a) ObjectPropertyAssertion(:r :a :b)
        DataPropertyAssertion(:d :a "1"^^xsd:integer) SameIndividual(:a :c) DifferentIndividuals(:a :b)
        NegativeDataPropertyAssertion(:d :b "x")"#,
    );
}

#[test]
fn owl_1_and_rdfs_idioms() {
    assert_reads(
        &turtle(
            ":A a owl:Class, rdfs:Class ; owl:intersectionOf (:B _:shared) .
            :B owl:unionOf () . :C rdfs:subClassOf _:shared, [ owl:intersectionOf (:B) ] .
            _:shared a owl:Restriction, owl:Class ; owl:onProperty :r ; owl:minCardinality 1 ; owl:maxCardinality 2 .
            :d a rdf:Property ; rdfs:range [ a owl:DataRange ; owl:oneOf ('x') ] ; rdfs:domain :A .
            :Old a owl:DeprecatedClass .",
        ),
        r#"EquivalentClasses(:A ObjectIntersectionOf(:B ObjectIntersectionOf(ObjectMinCardinality(1 :r) ObjectMaxCardinality(2 :r))))
        EquivalentClasses(:B owl:Nothing) SubClassOf(:C :B)
        SubClassOf(:C ObjectIntersectionOf(ObjectMinCardinality(1 :r) ObjectMaxCardinality(2 :r)))
        DataPropertyRange(:d DataOneOf("x")) DataPropertyDomain(:d :A)
        AnnotationAssertion(owl:deprecated :Old "true"^^xsd:boolean)"#,
    );
}

#[test]
fn kinds_come_from_any_document_in_any_order() {
    let first = turtle(
        ":a :r :b ; :d 'x' ; :note 'y' . :r rdfs:subPropertyOf :s . :d rdfs:subPropertyOf :e . :A a owl:Class ; :e 'z' .",
    );
    let second = turtle(":s a owl:TransitiveProperty . :d a owl:DatatypeProperty .");
    for documents in [[&*first, &second], [&second, &first]] {
        assert_axioms(
            load(&documents, Retain::Labels).unwrap().0,
            r#"ObjectPropertyAssertion(:r :a :b) DataPropertyAssertion(:d :a "x")
            SubObjectPropertyOf(:r :s) TransitiveObjectProperty(:s)
            SubDataPropertyOf(:d :e) DataPropertyAssertion(:e :A "z")"#,
        );
    }
}

#[test]
fn a_question_is_read_with_the_kinds_of_its_ontology() {
    let (mut ontology, control) = (Model::default(), Control::default());
    add_functional(&mut ontology, "Declaration(ObjectProperty(:r))");
    let known = Signature::of(&ontology.terms, [&ontology.statements[0].axiom]);
    let mut model = Model {
        terms: ontology.terms,
        ..Model::default()
    };
    let document = model.add_document(String::new());
    let graph = read_turtle(&turtle(":a :r :b ."), BASE, document, &mut model, &control).unwrap();
    map(vec![graph], &known, &mut model, &control).unwrap();
    assert_axioms(model, "ObjectPropertyAssertion(:r :a :b)");
}

#[test]
fn annotations_nest_and_are_dropped_unless_retained() {
    let document = turtle(
        ":A rdfs:label 'a' ; rdfs:comment 'b' ; rdfs:subClassOf [ owl:complementOf :B ] .
        _:x a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ;
            owl:annotatedTarget [ owl:complementOf :B ] ; rdfs:label 'c' .
        [] a owl:Annotation ; owl:annotatedSource _:x ; owl:annotatedProperty rdfs:label ;
            owl:annotatedTarget 'c' ; rdfs:comment 'd' .",
    );
    assert_reads(
        &document,
        r#"AnnotationAssertion(rdfs:label :A "a") AnnotationAssertion(rdfs:comment :A "b")
        SubClassOf(Annotation(Annotation(rdfs:comment "d") rdfs:label "c") :A ObjectComplementOf(:B))"#,
    );
    let (model, notices) = load(&[&document], Retain::Labels).unwrap();
    assert_eq!((model.statements.len(), notices), (2, vec![]));
    assert_axioms(
        model,
        r#"AnnotationAssertion(rdfs:label :A "a") SubClassOf(:A ObjectComplementOf(:B))"#,
    );
}

#[test]
fn undeclared_properties_make_individuals_only_where_something_follows() {
    let text = turtle(
        ":A rdfs:subClassOf [ owl:onProperty :r ; owl:someValuesFrom :B ] ; :r :B ; :p :B .
        :p owl:equivalentProperty :q . :d rdfs:domain :A . :a :r :b ; :d 'x' .",
    );
    let (model, notices) = load(&[&text], Retain::Labels).unwrap();
    assert_eq!(notices.len(), 2);
    assert!(
        notices
            .iter()
            .all(|notice| notice.detail.contains("undeclared"))
    );
    assert_axioms(
        model,
        r#"SubClassOf(:A ObjectSomeValuesFrom(:r :B)) EquivalentObjectProperties(:p :q)
        DataPropertyDomain(:d :A) ObjectPropertyAssertion(:r :a :b) DataPropertyAssertion(:d :a "x")"#,
    );
}

#[test]
fn forms_from_the_drafts_of_owl_2() {
    assert_reads(
        &turtle(
            "[ owl:propertyChain (:r :s) ] rdfs:subPropertyOf :t .
            :d rdfs:range [ a owl:DataRange ; owl:onDataRange xsd:int ;
                owl:withRestrictions ([ xsd:minExclusive 5 ]) ] .",
        ),
        r#"SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)
        DataPropertyRange(:d DatatypeRestriction(xsd:int xsd:minExclusive "5"^^xsd:integer))"#,
    );
}

#[test]
fn a_facet_outside_a_list_makes_the_range_unknown_with_a_notice() {
    let text = turtle(
        ":d rdfs:range [ a owl:DataRange ; owl:onDataRange xsd:int ; xsd:minExclusive 5 ] .",
    );
    let (model, notices) = load(&[&text], Retain::Labels).unwrap();
    assert!(notices[0].detail.contains("owl:withRestrictions"));
    let crate::model::Axiom::DataPropertyRange(_, range) = model.statements.last().unwrap().axiom
    else {
        panic!("the axiom is gone");
    };
    let crate::model::DataRange::Datatype(datatype) = model.terms[range] else {
        panic!("the facet was read");
    };
    assert!(model.terms[datatype.0].contains("unread-range"));
}

#[test]
fn a_misspelt_nil_ends_a_list_with_a_notice() {
    let text = turtle(":A owl:unionOf [ rdf:first :B ; rdf:rest rdf:Nil ] .");
    let (model, notices) = load(&[&text], Retain::Labels).unwrap();
    assert_eq!(notices[0].kind, NoticeKind::UnterminatedList);
    assert_axioms(model, "EquivalentClasses(:A :B)");
}

#[test]
fn large_xml_keeps_its_lines_and_blank_nodes_across_parts() {
    let class = |index| {
        format!("<owl:Class rdf:ID='C{index}'><rdfs:subClassOf rdf:nodeID='n'/></owl:Class>\n")
    };
    let classes: String = (0..2000).map(class).collect();
    let shared = "<owl:Class rdf:nodeID='n'><owl:complementOf rdf:resource='#B'/></owl:Class>";
    assert_eq!(
        logical_lines(&xml(&format!("{classes}{shared}"))),
        Vec::from_iter(1..=2000)
    );
    let broken = xml(&format!("{classes}<x:y/>\n{classes}<x:z/>"));
    let error = load(&[&broken], Retain::Labels).unwrap_err();
    assert_eq!(Lines::new(&broken).line(error.offset), 2001);
}

#[test]
fn rules() {
    assert_reads(
        &turtle(
            ":x a swrl:Variable . :v a swrl:Variable .
            [] a swrl:Imp ;
               swrl:body ([ a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate :d ; swrl:argument1 :x ; swrl:argument2 :v ]
                          [ a swrl:BuiltinAtom ; swrl:builtin :less ; swrl:arguments (:v 'z') ]) ;
               swrl:head ([ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate :r ; swrl:argument1 :x ; swrl:argument2 :a ]) .",
        ),
        r#"DLSafeRule(Body(DataPropertyAtom(:d Variable(:x) Variable(:v)) BuiltInAtom(:less Variable(:v) "z"))
                      Head(ObjectPropertyAtom(:r Variable(:x) :a)))"#,
    );
}

#[test]
fn the_header_is_that_of_the_importing_ontology() {
    let text = turtle(
        ":other a owl:Ontology .\n<> a owl:Ontology ; owl:versionIRI :v1 ;\n owl:imports :other .",
    );
    let (model, _) = load(&[&text], Retain::Labels).unwrap();
    let document = &model.documents[0];
    assert_eq!(&model.terms[document.iri.unwrap()], BASE);
    assert!(model.terms[document.version.unwrap()].ends_with("#v1"));
    assert!(model.terms[document.imports[0].iri].ends_with("#other"));
    assert_eq!(document.imports[0].place.line, 3);
    assert_eq!(document.prefixes[0], (String::new(), format!("{BASE}#")));
}

#[test]
fn what_yields_no_axiom_is_named() {
    for (body, cause) in [
        (
            ":A rdfs:subClassOf _:x . _:x owl:complementOf _:x .",
            "contains itself",
        ),
        (
            ":A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l .",
            "circle",
        ),
        (":A owl:unionOf [ rdf:first :B ] .", "rdf:rest"),
        (
            ":A rdfs:subClassOf [ owl:someValuesFrom :B ] .",
            "owl:onProperty",
        ),
        (
            ":A rdfs:subClassOf [ owl:onProperty :r ; owl:cardinality -1 ] .",
            "whole number",
        ),
        (
            "_:p owl:inverseOf _:p ; a owl:SymmetricProperty .",
            "never reaches",
        ),
        (":A owl:subClassOf :B .", "no such property"),
        (":r a owl:ObjectProperty . :a :r 'x' .", "literal value"),
        (":a owl:sourceIndividual :b .", "no axiom"),
    ] {
        let (model, notices) = load(&[&turtle(&format!("\n{body}"))], Retain::Labels).unwrap();
        assert!(
            !model
                .statements
                .iter()
                .any(|statement| statement.axiom.is_logical()),
            "{body}"
        );
        let notice = notices.iter().find(|notice| notice.detail.contains(cause));
        let found = notice.map(|notice| (notice.kind, notice.place.line));
        assert_eq!(
            found,
            Some((NoticeKind::UnreadTriple, 2)),
            "{body}: {notices:?}"
        );
    }
    let (_, notices) = load(
        &[&turtle("[ owl:unionOf (:A [ owl:complementOf :B ]) ] .")],
        Retain::Labels,
    )
    .unwrap();
    let kinds: Vec<_> = notices.iter().map(|notice| notice.kind).collect();
    assert_eq!(kinds, [NoticeKind::UnusedExpression]);
}

#[test]
fn nesting_is_bounded_and_long_lists_are_not() {
    let nested = |depth| {
        let (open, close) = (
            "[ owl:onProperty :r ; owl:someValuesFrom ".repeat(depth),
            "]".repeat(depth),
        );
        load(
            &[&turtle(&format!(":A rdfs:subClassOf {open} :B {close} ."))],
            Retain::Labels,
        )
    };
    assert_eq!(nested(MAX_NESTING).unwrap().1, []);
    assert!(
        nested(MAX_NESTING + 1)
            .unwrap_err()
            .message
            .contains("TooDeep")
    );

    let members: String = (0..5000).map(|index| format!(":i{index} ")).collect();
    let cell = |index| format!("<rdf:List><rdf:first rdf:resource='#i{index}'/><rdf:rest>");
    let cells: String = (0..5000).map(cell).collect();
    let nil = "<rdf:List rdf:about='http://www.w3.org/1999/02/22-rdf-syntax-ns#nil'/>";
    let ends = "</rdf:rest></rdf:List>".repeat(5000);
    assert_reads(
        &xml(&format!(
            "<owl:AllDifferent><owl:members>{cells}{nil}{ends}</owl:members></owl:AllDifferent>"
        )),
        &format!("DifferentIndividuals({members})"),
    );
}

#[test]
fn axioms_are_placed_on_the_line_where_they_start() {
    let text = turtle(
        ":d a owl:DatatypeProperty . # it's [
        :A rdfs:subClassOf :B ,
            [
              owl:complementOf :C
            ] .
        :a :d '''x ]
              y'''
           ; :d 1 ; a <#it's>
           .",
    );
    for line_end in ["\n", "\r\n", "\r"] {
        assert_eq!(
            logical_lines(&text.replace('\n', line_end)),
            [2, 3, 6, 8, 8]
        );
    }
    let text = xml("<owl:Class rdf:ID='A'>
          <rdfs:subClassOf
             rdf:resource='#B'/> <!--
          --> <rdfs:subClassOf>
            <owl:Class><owl:complementOf rdf:resource='#C'/></owl:Class>
          </rdfs:subClassOf>
        </owl:Class>
        <A rdf:ID='a'>
        </A>");
    assert_eq!(logical_lines(&text), [2, 4, 8]);
}

#[test]
fn xml_as_real_files_write_it() {
    let body = xml("<owl:Class about='&o;A' xml:lang='en'>
          <rdfs:label>a<!-- c --> <![CDATA[<&]]>\r\n&amp;</rdfs:label>
          <rdfs:label xml:lang=''> </rdfs:label>
          <rdfs:comment rdf:parseType='Literal'/>
          <rdfs:comment rdf:datatype='#t'>a<b>c</b></rdfs:comment>
          <rdfs:subClassOf rdf:nodeID='1'/>
        </owl:Class>
        <owl:Class rdf:nodeID='1'><owl:complementOf><owl:Class rdf:ID='2B' xml:base='sub/o'/></owl:complementOf></owl:Class>");
    assert_reads(
        &format!(
            "<?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE rdf:RDF [<!ENTITY o '{BASE}#'>]>{body}"
        ),
        "AnnotationAssertion(rdfs:label :A \"a <&\n&\"@en) AnnotationAssertion(rdfs:label :A \" \")
        AnnotationAssertion(rdfs:comment :A \"\"^^rdf:XMLLiteral) AnnotationAssertion(rdfs:comment :A \"a<b>c</b>\"^^:t)
        SubClassOf(:A ObjectComplementOf(<http://example.org/sub/o#2B>))",
    );
}

#[test]
fn syntax_errors_have_their_line() {
    for (text, line, cause) in [
        (
            xml("\n<owl:Class/>\n").replace("</rdf:RDF>", ""),
            2,
            "ends before <rdf:RDF>",
        ),
        (xml("<owl:Class>\n</owl:Thing>"), 2, "expected </owl:Class>"),
        (xml("\n\n<x:Class/>\n<a b>"), 3, "prefix"),
        (xml("\nstray\n<owl:Class/>"), 2, "stray"),
        (xml("\n<owl:Class rdf:about='&x;'/>"), 2, "not declared"),
        (turtle("\n:a :b :c .\n:a x:b :c ."), 3, "prefix"),
        (turtle("\n:a :b 'open"), 2, "end of file"),
    ] {
        let error = load(&[&text], Retain::Labels).unwrap_err();
        assert!(error.message.contains(cause), "{error:?}");
        assert_eq!(Lines::new(&text).line(error.offset), line, "{error:?}");
    }
}
