//! What the writer writes, the parser reads.

use super::write;
use crate::load::model_of;
use crate::model::{Axiom, ClassExpr, ExprId, Signature};
use crate::syntax::names::Names;
use crate::syntax::question::parse_axiom;

#[test]
fn every_kind_of_axiom_is_written_as_it_was_typed() {
    let model = model_of(
        r#"DisjointClasses(:A :B :C :not :Twin <urn:x#Twin> :L) DisjointObjectProperties(:r :s :t)
        DisjointDataProperties(:p :q :u) DifferentIndividuals(:a :b :c) Declaration(Datatype(:d))
        AnnotationAssertion(rdfs:label :L "Crohn's disease")"#,
    );
    let signature = Signature::of(&model.terms, model.statements.iter().map(|s| &s.axiom));
    let names = Names::new(&model, &signature);
    let typed = r#"A and (B or (not C)) SubClassOf r some (inverse s only {a, b})
        r value a EquivalentTo (r Self) or (r min 2 owl:Thing) or (s exactly 1 (not A))
        EquivalentClasses: A, 'not', 'Crohn\'s disease'
        <urn:x#Twin> DisjointWith p max 3 (xsd:integer[>= -1, < 5] or (not {1.5, true}))
        DisjointClasses: p some d, p only (d and rdfs:Literal), p value "a\"\\"@en
        A DisjointUnionOf B, C
        A HasKey r, inverse s, p
        inverse r SubPropertyOf s
        r o inverse s SubPropertyOf t
        r EquivalentTo s
        DisjointProperties: r, s, t
        r InverseOf s
        r Domain A or B
        r Range not A
        InverseFunctional: r
        p SubPropertyOf q
        EquivalentProperties: p, q, u
        p DisjointWith q
        p Domain A
        p Range xsd:string[pattern "a+"]
        Functional: p
        d EquivalentTo {"1"^^xsd:float, "1"^^xsd:decimal}
        a SameAs b
        DifferentIndividuals: a, b, c
        a Type r max 1 A
        a inverse r b
        a not r b
        a p 5
        a not p "5""#;
    for line in typed.lines().map(str::trim) {
        let mut terms = model.terms.clone();
        let axioms = parse_axiom(line, &mut terms, &names).expect(line);
        let naming = |entity| names.spelling(&terms, entity);
        assert_eq!(write(&axioms[0], &terms, &naming), line);
    }
}

#[test]
fn an_expression_of_exponential_length_is_cut_short() {
    let mut terms = model_of("").terms;
    let double = |part, _| terms.expression(ClassExpr::And([part, part].into()));
    let axiom = Axiom::SubClassOf((0..100).fold(ExprId::THING, double), ExprId::THING);
    assert!(write(&axiom, &terms, &|_| "A".into()).ends_with('…'));
}
