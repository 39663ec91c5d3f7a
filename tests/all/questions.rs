//! Documents of questions, and questions that go beyond what an ontology may state.

use owlr::{Error, Loader, Reasoner};

use crate::support::{assert_entailments, document, ontology};

const FARM: &str = "ObjectPropertyAssertion(:owns :ann :daisy) ClassAssertion(:Cow :daisy)
    SubClassOf(:Cow ObjectSomeValuesFrom(:eats :Grass)) DifferentIndividuals(:ann :daisy)
    Declaration(Class(:Horse)) Declaration(AnnotationProperty(:note))";

/// What of the document does not follow from [`FARM`], as `line: axiom`.
fn not_entailed(text: &str) -> Result<Vec<String>, Error> {
    let answer = Reasoner::new(&ontology(FARM)).entails_all(Loader::new().text("q", text))?;
    let axioms = answer.not_entailed().iter();
    let show = |a: &owlr::LocatedAxiom| format!("{}: {}", a.location().line(), a.text());
    Ok(axioms.map(show).collect())
}

fn turtle(triples: &str) -> String {
    format!("@prefix : <http://example.org/> . {triples}")
}

#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let Err(Error::Question(fault)) = not_entailed(text) else {
        panic!("{text} must be refused");
    };
    assert_eq!(fault.location().unwrap().to_string(), "q:1");
    assert!(fault.message().contains(cause), "{fault}");
}

#[test]
fn a_document_may_have_names_that_the_ontology_lacks() {
    let found = not_entailed(&document(
        "SubClassOf(ObjectIntersectionOf(:Cow :New) :New)
         SubClassOf(:Cow :New)
         ClassAssertion(<urn:other#Cow> :daisy)",
    ));
    let expected = ["2: Cow SubClassOf New", "3: daisy Type <urn:other#Cow>"];
    assert_eq!(found.unwrap(), expected);
}

#[test]
fn triples_are_read_with_the_declarations_of_the_ontology() {
    let found = not_entailed(&turtle(
        ":ann :owns :daisy ; :note 1 .\n:daisy :owns :ann .",
    ));
    assert_eq!(found.unwrap(), ["2: daisy owns ann"]);
}

#[test]
fn anonymous_individuals_stand_for_some_elements() {
    let found = not_entailed(&turtle(
        ":ann :owns [ a :Cow ; :eats [ a :Grass ] ] . [] :eats [] . [] a :Grass .
         :ann :owns [ a :Grass ] .
         [] a :Horse .
         _:both a :Cow ; :owns [] .",
    ));
    let expected = [
        "2: ann Type owns some Grass",
        "3: owl:Thing SubClassOf owl:topObjectProperty some Horse",
        "4: owl:Thing SubClassOf owl:topObjectProperty some (Cow and (owns some owl:Thing))",
    ];
    assert_eq!(found.unwrap(), expected);
}

#[test]
fn an_anonymous_individual_can_be_compared_with_named_ones() {
    let found = not_entailed(&document(
        "ClassAssertion(:Cow _:x) DifferentIndividuals(_:x :ann) SameIndividual(_:x :daisy)
         ClassAssertion(:Cow _:y) DifferentIndividuals(_:y :daisy)
         NegativeObjectPropertyAssertion(:owns :ann _:z) SameIndividual(_:z :daisy)
         ObjectPropertyAssertion(:owns _:w _:w)",
    ));
    let lines: String = found.unwrap().iter().map(|line| &line[..1]).collect();
    assert_eq!(lines, "234");
}

#[test]
fn what_cannot_be_read_or_tested_is_never_entailed() {
    assert_refused(&turtle("_:x :owns _:y . _:y :owns _:x ."), "cycle");
    assert_refused(&turtle("_:x :owns _:y ; :eats _:y ."), "cycle");
    assert_refused(&turtle(":ann :onws :daisy ."), "onws> is not declared");
    assert_refused(&turtle(":ann :owns 'daisy' ."), "cannot be read");
    assert_refused(
        &turtle(":Cow <http://www.w3.org/2002/07/owl#disjointWith> 1 ."),
        "cannot be read",
    );
    assert_refused(&document("Import(<urn:absent>)"), "urn:absent");
    assert_refused(&document("DifferentIndividuals(_:x _:y)"), "anonymous");
    assert_refused(&document("SubClassOf(:Cow ObjectOneOf(_:x))"), "anonymous");
    assert_refused(
        &document("DLSafeRule(Body() Head(ClassAtom(:Cow :ann)))"),
        "rule",
    );
    let chain = (0..5000).map(|i| format!("_:n{i} :owns _:n{} .", i + 1));
    assert_refused(&turtle(&chain.collect::<String>()), "too long");
}

#[test]
fn a_non_simple_property_can_be_asked_about_unless_its_paths_must_be_counted() {
    let ontology = ontology(
        "TransitiveObjectProperty(:r) TransitiveObjectProperty(:s)
         ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r ObjectComplementOf(:A))
         ObjectPropertyDomain(:s ObjectComplementOf(:A)) ObjectPropertyRange(:s ObjectOneOf(:a))",
    );
    assert_entailments(
        &ontology,
        &[
            "Irreflexive: r",
            "Asymmetric: r",
            "r DisjointWith s",
            "Functional: s",
            "Thing SubClassOf s max 1",
            "r min 2 SubClassOf A",
            "A DisjointWith r Self",
            "s some Thing SubClassOf s exactly 1",
        ],
        &["Functional: r", "Irreflexive: s", "A SubClassOf r max 3"],
    );
    for question in [
        "A SubClassOf r min 2",
        "r max 1 SubClassOf A",
        "A EquivalentTo r max 1",
        "a Type s Self",
        "A SubClassOf r exactly 2",
        "A SubClassOf r max 0 (not (s Self))",
    ] {
        let answer = Reasoner::new(&ontology).entails(question);
        assert!(matches!(answer, Err(Error::Question(_))), "{question}");
    }
}
