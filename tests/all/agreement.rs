//! Every way of asking a question gives the same answer.

use owlr::{Group, Hierarchy, Loader, Ontology, Reasoner};

use crate::support::{facts, ontology};

const SHOP: &str = r#"
    EquivalentClasses(:Adult DataSomeValuesFrom(:age DatatypeRestriction(xsd:integer xsd:minInclusive "18"^^xsd:integer)))
    EquivalentClasses(:Aged DataSomeValuesFrom(:age rdfs:Literal))
    SubClassOf(:Ageless DataMinCardinality(2 :years)) FunctionalDataProperty(:age)
    SubDataPropertyOf(:years :age) EquivalentDataProperties(:code :id)
    DataPropertyRange(:void DataIntersectionOf(xsd:integer xsd:string))
    HasKey(:Aged () (:id))
    DataPropertyAssertion(:years :ann "40"^^xsd:byte) DataPropertyAssertion(:id :ann "7")
    ClassAssertion(:Aged :anna) DataPropertyAssertion(:code :anna "7")
    ClassAssertion(:Aged :bob) Declaration(NamedIndividual(:cat))
    InverseObjectProperties(:sells :soldBy) InverseObjectProperties(:soldBy :vends)
    SubObjectPropertyOf(ObjectInverseOf(:auctions) :soldBy)
    SubObjectPropertyOf(:steals :sells) DisjointObjectProperties(:steals :vends)"#;

fn ontologies() -> [Ontology; 3] {
    let load = |name| Ontology::load(format!("ontologies/{name}")).unwrap();
    [ontology(SHOP), load("animals.ttl"), load("family.ofn")]
}

fn names<'h>(hierarchy: &'h Hierarchy) -> Vec<&'h str> {
    let satisfiable = hierarchy.groups().flat_map(Group::members);
    satisfiable.chain(hierarchy.unsatisfiable()).collect()
}

fn reaches(from: Group, to: Group) -> bool {
    from == to || from.parents().any(|parent| reaches(parent, to))
}

fn is_below(hierarchy: &Hierarchy, sub: &str, sup: &str) -> bool {
    let sup = hierarchy.group(sup);
    (hierarchy.group(sub)).is_none_or(|sub| sup.is_some_and(|sup| reaches(sub, sup)))
}

/// Asks all the axioms as a document, and a sample of them one by one.
#[track_caller]
fn assert_agrees(reasoner: &Reasoner, expected: &[(String, bool)]) {
    let lines: Vec<_> = expected.iter().map(|(axiom, _)| axiom.as_str()).collect();
    let document = Loader::new().text("all", format!("Ontology({})", lines.join("\n")));
    let answer = reasoner.entails_all(document).unwrap();
    let found = (answer.not_entailed().iter()).map(|axiom| lines[axiom.location().line() - 1]);
    let false_ones = expected.iter().filter(|row| !row.1).map(|row| &row.0);
    assert_eq!(found.collect::<Vec<_>>(), false_ones.collect::<Vec<_>>());
    for (axiom, holds) in expected.iter().step_by(7) {
        assert_eq!(reasoner.entails(axiom).unwrap(), *holds, "{axiom}");
    }
}

#[test]
fn hierarchies_agree_with_entailment_and_satisfiability() {
    for ontology in &ontologies() {
        let reasoner = Reasoner::new(ontology);
        for (hierarchy, keyword, member) in [
            (reasoner.classify(), "SubClassOf", ""),
            (
                reasoner.classify_object_properties(),
                "SubObjectPropertyOf",
                "min 1",
            ),
            (
                reasoner.classify_data_properties(),
                "SubDataPropertyOf",
                "min 1",
            ),
        ] {
            let hierarchy = hierarchy.unwrap();
            let (names, mut expected) = (names(hierarchy), Vec::new());
            for sub in names
                .iter()
                .filter(|name| !name.ends_with("#topDataProperty"))
            {
                let satisfiable = reasoner.is_satisfiable(&format!("<{sub}> {member}"));
                assert_eq!(
                    satisfiable.unwrap(),
                    hierarchy.group(sub).is_some(),
                    "{sub}"
                );
                for sup in &names {
                    let axiom = format!("{keyword}(<{sub}> <{sup}>)");
                    expected.push((axiom, is_below(hierarchy, sub, sup)));
                }
            }
            assert_agrees(&reasoner, &expected);
        }
    }
}

#[test]
fn realization_agrees_with_entailment_and_classification() {
    for ontology in &ontologies() {
        let reasoner = Reasoner::new(ontology);
        let classified = facts(reasoner.classify().unwrap());
        let realization = reasoner.realize().unwrap();
        let classes = realization.classes();
        assert_eq!(facts(classes), classified);
        let mut expected = Vec::new();
        for individual in realization.individuals() {
            let name = individual.iri();
            for class in names(classes) {
                let mut types = individual.types();
                let holds = types.any(|group| is_below(classes, group.representative(), class));
                expected.push((format!("ClassAssertion(<{class}> <{name}>)"), holds));
            }
            for other in realization.individuals().map(owlr::Individual::iri) {
                let holds = other == name || individual.same_as().any(|same| same == other);
                expected.push((format!("SameIndividual(<{name}> <{other}>)"), holds));
            }
        }
        assert_agrees(&reasoner, &expected);
    }
}

#[test]
fn properties_and_individuals_are_placed_by_data_and_keys() {
    let ontology = ontology(SHOP);
    let reasoner = Reasoner::new(&ontology);
    let object = facts(reasoner.classify_object_properties().unwrap());
    assert_eq!(object, ["!steals", "auctions<sells", "sells=vends"]);
    let data = facts(reasoner.classify_data_properties().unwrap());
    assert_eq!(data, ["!void", "code=id", "years<age"]);

    let realization = reasoner.realize().unwrap();
    let anna = realization.individual("http://example.org/anna").unwrap();
    assert!(anna.same_as().eq(["http://example.org/ann"]));
    let types = anna.types().map(Group::representative);
    assert!(types.eq(["http://example.org/Adult"]));
    let cat = realization.individual("http://example.org/cat").unwrap();
    assert!(cat.types().eq([realization.classes().top()]));
    assert!(realization.individual("http://example.org/Adult").is_none());
}
