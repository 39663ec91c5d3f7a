//! Questions against the functional syntax that they mean.

use super::*;
use crate::load::model_of;
use crate::model::{Model, Signature};
use crate::syntax::scope::DocumentScope;

const GO: &str = "<http://purl.obolibrary.org/obo/GO_0008150>";

fn ontology() -> Model {
    model_of(&format!(
        r#"DisjointClasses(:Cow :Plant :Herbivore :Range :Head :C1 :C2 :C3 {GO} <urn:a#Twin> <urn:b#Twin>)
        DisjointObjectProperties(:eats :partOf :type :R1) DisjointDataProperties(:age :value)
        DifferentIndividuals(:daisy :mary :Cow) Declaration(Datatype(:adult))
        AnnotationAssertion(rdfs:label :C1 "mad cow") AnnotationAssertion(rdfs:label :C1 "vache"@fr)
        AnnotationAssertion(rdfs:label :C2 "Crohn's disease") AnnotationAssertion(rdfs:label :R1 "part of")
        AnnotationAssertion(rdfs:label :C3 "twice") AnnotationAssertion(rdfs:label :C2 "twice")"#
    ))
}

fn ask<T>(read: impl FnOnce(&mut Terms, &Names) -> T) -> T {
    let model = ontology();
    let signature = Signature::of(&model.terms, model.statements.iter().map(|s| &s.axiom));
    read(&mut model.terms.clone(), &Names::new(&model, &signature))
}

/// Each line is a question, `=>` and its meaning.
fn rows(table: &str) -> impl Iterator<Item = (&str, &str)> {
    table
        .lines()
        .map(|row| row.trim().split_once(" => ").unwrap())
}

fn scope() -> DocumentScope {
    let mut scope = DocumentScope::default();
    scope.declare("", "http://example.org/");
    scope.declare("obo", "http://purl.obolibrary.org/obo/");
    scope
}

fn assert_axioms(table: &str) {
    ask(|terms, names| {
        for (question, meaning) in rows(table) {
            let meant = Ok(functional::axioms(meaning, terms, scope()).unwrap());
            assert_eq!(parse_axiom(question, terms, names), meant, "{question}");
            if !meaning.contains("obo:") {
                assert_eq!(parse_axiom(meaning, terms, names), meant, "{meaning}");
            }
        }
    });
}

fn assert_expressions(table: &str) {
    ask(|terms, names| {
        for (question, meaning) in rows(table) {
            let meant = Ok(functional::expression(meaning, terms, scope()).unwrap());
            assert_eq!(
                parse_expression(question, terms, names),
                meant,
                "{question}"
            );
        }
    });
}

#[test]
fn names_may_be_written_in_many_ways() {
    assert_expressions(
        r"Cow => :Cow
        :Cow => :Cow
        <http://example.org/Cow> => :Cow
        http://example.org/Cow => :Cow
        GO:0008150 => obo:GO_0008150
        GO_0008150 => obo:GO_0008150
        'mad cow' => :C1
        vache => :C1
        'Crohn's disease' => :C2
        'Crohn\'s disease' => :C2
        Thing => owl:Thing
        owl:Nothing => owl:Nothing
        ObjectSomeValuesFrom('part of' Cow) => ObjectSomeValuesFrom(:R1 :Cow)",
    );
}

#[test]
fn class_expressions_bind_as_in_protege() {
    assert_expressions(
        "Cow or Plant and not Head => ObjectUnionOf(:Cow ObjectIntersectionOf(:Plant ObjectComplementOf(:Head)))
        eats some Cow and Plant => ObjectIntersectionOf(ObjectSomeValuesFrom(:eats :Cow) :Plant)
        eats only (Plant or partOf some Plant) => ObjectAllValuesFrom(:eats ObjectUnionOf(:Plant ObjectSomeValuesFrom(:partOf :Plant)))
        not eats value daisy => ObjectComplementOf(ObjectHasValue(:eats :daisy))
        Cow that inverse (eats) min 2 Range => ObjectIntersectionOf(:Cow ObjectMinCardinality(2 ObjectInverseOf(:eats) :Range))
        inverse eats max 1 AND eats Self => ObjectIntersectionOf(ObjectMaxCardinality(1 ObjectInverseOf(:eats)) ObjectHasSelf(:eats))
        eats exactly 0 {daisy, Cow} => ObjectExactCardinality(0 :eats ObjectOneOf(:daisy :Cow))
        ∀eats.(Plant⊔¬Cow) => ObjectAllValuesFrom(:eats ObjectUnionOf(:Plant ObjectComplementOf(:Cow)))
        ∃eats⁻.∃'part of'.⊤ => ObjectSomeValuesFrom(ObjectInverseOf(:eats) ObjectSomeValuesFrom(:R1 owl:Thing))
        ≥2eats.Cow ⊓ ≤ 1 partOf => ObjectIntersectionOf(ObjectMinCardinality(2 :eats :Cow) ObjectMaxCardinality(1 :partOf))
        ∃eats.Self => ObjectHasSelf(:eats)
        ∃eats.'mad cow' => ObjectSomeValuesFrom(:eats :C1)",
    );
}

#[test]
fn data_ranges_and_literals() {
    assert_expressions(
        r#"age some integer[>=18,<65] => DataSomeValuesFrom(:age DatatypeRestriction(xsd:integer xsd:minInclusive "18"^^xsd:integer xsd:maxExclusive "65"^^xsd:integer))
        age only (adult or not {1.5, -2f, 1e3, true}) => DataAllValuesFrom(:age DataUnionOf(:adult DataComplementOf(DataOneOf("1.5"^^xsd:decimal "-2"^^xsd:float "1e3"^^xsd:double "true"^^xsd:boolean))))
        value value "a \"b\""@EN => DataHasValue(:value "a \"b\""@en)
        age value "1"^^xsd:byte => DataHasValue(:age "1"^^xsd:byte)
        age min 1 xsd:string[pattern "a.*"] => DataMinCardinality(1 :age DatatypeRestriction(xsd:string xsd:pattern "a.*"))
        age max 1 => DataMaxCardinality(1 :age)"#,
    );
}

#[test]
fn class_axioms() {
    assert_axioms(
        "Cow SubClassOf Herbivore => SubClassOf(:Cow :Herbivore)
        Cow SubClassOf: Plant, Head => SubClassOf(:Cow :Plant) SubClassOf(:Cow :Head)
        Range subClassOf:Cow => SubClassOf(:Range :Cow)
        eats min 2 SubClassOf Cow => SubClassOf(ObjectMinCardinality(2 :eats) :Cow)
        not Cow SubClassOf Plant => SubClassOf(ObjectComplementOf(:Cow) :Plant)
        not (Cow or Head) SubClassOf Plant => SubClassOf(ObjectComplementOf(ObjectUnionOf(:Cow :Head)) :Plant)
        Cow and Plant SubClassOf Nothing => SubClassOf(ObjectIntersectionOf(:Cow :Plant) owl:Nothing)
        inverse eats some Cow ⊑ Plant => SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:eats) :Cow) :Plant)
        Cow ⊒ ∀eats.Plant => SubClassOf(ObjectAllValuesFrom(:eats :Plant) :Cow)
        Cow ⊑ = 1 eats => SubClassOf(:Cow ObjectExactCardinality(1 :eats))
        (Cow) EquivalentTo Plant => EquivalentClasses(:Cow :Plant)
        Cow DisjointWith Plant => DisjointClasses(:Cow :Plant)
        DisjointClasses: Cow, Plant, Head => DisjointClasses(:Cow :Plant :Head)
        Cow DisjointUnionOf Plant, Head => DisjointUnion(:Cow :Plant :Head)
        Cow HasKey age, eats => HasKey(:Cow (:eats) (:age))
        adult EquivalentTo integer => DatatypeDefinition(:adult xsd:integer)",
    );
}

#[test]
fn property_axioms() {
    assert_axioms(
        "eats SubPropertyOf inverse partOf => SubObjectPropertyOf(:eats ObjectInverseOf(:partOf))
        eats o partOf SubPropertyOf: eats => SubObjectPropertyOf(ObjectPropertyChain(:eats :partOf) :eats)
        eats⁻ ∘ partOf ⊑ eats => SubObjectPropertyOf(ObjectPropertyChain(ObjectInverseOf(:eats) :partOf) :eats)
        eats SubPropertyChain: eats o partOf => SubObjectPropertyOf(ObjectPropertyChain(:eats :partOf) :eats)
        inverse (eats) ≡ partOf => EquivalentObjectProperties(ObjectInverseOf(:eats) :partOf)
        eats DisjointWith partOf => DisjointObjectProperties(:eats :partOf)
        eats InverseOf partOf => InverseObjectProperties(:eats :partOf)
        eats Domain Cow => ObjectPropertyDomain(:eats :Cow)
        eats Range Range => ObjectPropertyRange(:eats :Range)
        Transitive: partOf => TransitiveObjectProperty(:partOf)
        Symmetric(eats) => SymmetricObjectProperty(:eats)
        eats Characteristics: Irreflexive => IrreflexiveObjectProperty(:eats)
        Functional age => FunctionalDataProperty(:age)
        age ⊑ value => SubDataPropertyOf(:age :value)
        age Range int or string => DataPropertyRange(:age DataUnionOf(xsd:int xsd:string))
        DisjointProperties: age, value => DisjointDataProperties(:age :value)",
    );
}

#[test]
fn assertions() {
    assert_axioms(
        r#"daisy Type Cow => ClassAssertion(:Cow :daisy)
        daisy type Cow => ClassAssertion(:Cow :daisy)
        daisy type mary => ObjectPropertyAssertion(:type :daisy :mary)
        Cow Types: not Plant => ClassAssertion(ObjectComplementOf(:Plant) :Cow)
        daisy : Cow => ClassAssertion(:Cow :daisy)
        Head(daisy) => ClassAssertion(:Head :daisy)
        mary eats daisy => ObjectPropertyAssertion(:eats :mary :daisy)
        eats(mary, daisy) => ObjectPropertyAssertion(:eats :mary :daisy)
        not (mary eats daisy) => NegativeObjectPropertyAssertion(:eats :mary :daisy)
        ¬eats(mary, daisy) => NegativeObjectPropertyAssertion(:eats :mary :daisy)
        mary value 5 => DataPropertyAssertion(:value :mary "5"^^xsd:integer)
        mary not age "x" => NegativeDataPropertyAssertion(:age :mary "x")
        mary Facts: not eats daisy => NegativeObjectPropertyAssertion(:eats :mary :daisy)
        mary SameAs daisy => SameIndividual(:mary :daisy)
        mary ≠ daisy => DifferentIndividuals(:mary :daisy)
        DifferentIndividuals: mary, daisy => DifferentIndividuals(:mary :daisy)"#,
    );
}

#[test]
fn a_typo_never_parses() {
    let table = "Cow SubClassOf Herbivor => did you mean `Herbivore`?
        cow SubClassOf Plant => did you mean `Cow`
        'mad cwo' SubClassOf Cow => did you mean 'mad cow'?
        GO:0008151 SubClassOf Cow => did you mean `GO:0008150`?
        <urn:c#Twin> SubClassOf Cow => did you mean <urn:a#Twin> or <urn:b#Twin>?
        ex:Cow SubClassOf Plant => unknown name `ex:Cow`
        Twin SubClassOf Cow => <urn:b#Twin>
        'twice' SubClassOf Cow => is ambiguous
        Plant SubClasOf Cow => did you mean `SubClassOf`?
        Cow SubClassOf eat some Plant => did you mean `eats`
        Cow SubClassOf eats som Plant => expected `some`
        Cow SubClassOf eats => is an object property, not a class
        Cow SubClassOf eats some => found the end
        Cow SubClassOf eats min 2 Plnt => did you mean `Plant`
        Cow SubClassOf Plant Head => expected nothing more
        Cow SubClassOf (Plant => expected `)`
        Cow SubClassOf age some xsd:integr => did you mean `xsd:integer`
        Cow SubClassOf age some int[lenght 3] => expected a facet
        Cow SubClassOf age value 5x => expected a literal
        Cow SubClassOf eats min 99999999999 => above the limit
        mary eat daisy => did you mean `eats`
        mry eats daisy => did you mean `mary`
        Transitive: age => no characteristic but
        age InverseOf eats => cannot follow a data property
        DisjointClasses: Cow => a second operand
        DisjointClasses(:Cow) => expected a class
        SubClasOf(:Cow :Plant) => did you mean `SubClassOf`?
        SubClassOf(:Cow :Plnt) => did you mean `Plant`
        DataPropertyRange(:age DatatypeRestriction(xsd:int xsd:min \"1\")) => is not a facet
        Declaration(Class(:Cow)) => no logical meaning
        _:x Type Cow => is anonymous
        Cow => found the end";
    ask(|terms, names| {
        for (question, cause) in rows(table) {
            let error = parse_axiom(question, terms, names).expect_err(question);
            assert!(error.message.contains(cause), "{question}: {error}");
        }
        assert_eq!(
            parse_axiom("Cow ⊑ Plnt", terms, names).unwrap_err().column,
            7
        );
    });
}

#[test]
fn no_part_of_a_question_panics() {
    let question = r#"'' 'mad cow' ⊑ ≥2eats⁻.(age some int[<5, pattern "é\""@en] or {<urn:é>}) """#;
    ask(|terms, names| {
        for (cut, _) in question.char_indices() {
            let (head, tail) = question.split_at(cut);
            assert!(parse_axiom(head, terms, names).is_err());
            assert!(parse_axiom(tail, terms, names).is_err());
        }
    });
}

#[test]
fn nesting_is_limited() {
    crate::syntax::on_main_sized_stack(|| {
        for opening in [
            "(",
            "not ",
            "eats some ",
            "∃eats.",
            "inverse ",
            "ObjectComplementOf(",
        ] {
            let question = opening.repeat(2 * crate::syntax::MAX_NESTING) + "eats some Cow";
            let error = ask(|terms, names| parse_expression(&question, terms, names)).unwrap_err();
            assert!(error.message.contains("levels deep"), "{opening}: {error}");
        }
    });
}
