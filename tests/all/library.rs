//! What the library promises beyond the logic.

use owlr::{Error, Format, Group, Loader, Monitor, Ontology, Phase, Reasoner, WarningKind};

use crate::support::{document, facts, ontology};

#[test]
fn a_hierarchy_can_be_walked_both_ways() {
    let ontology = ontology(
        "EquivalentClasses(:Z :B) SubClassOf(:D :Z) SubClassOf(:C :Z) SubClassOf(:X owl:Nothing)",
    );
    let reasoner = Reasoner::new(&ontology);
    let classes = reasoner.classify().unwrap();
    let group = classes.group("http://example.org/Z").unwrap();
    let members: Vec<_> = group.members().collect();
    assert_eq!(members, ["http://example.org/B", "http://example.org/Z"]);
    let children: Vec<_> = group.children().map(Group::representative).collect();
    assert_eq!(children, ["http://example.org/C", "http://example.org/D"]);
    assert!(group.parents().eq([classes.top()]));
    assert!(classes.top().children().eq([group]));
    assert_eq!(classes.group("http://example.org/X"), None);
    assert_eq!(classes.group("http://example.org/Unknown"), None);
}

#[test]
fn documents_in_different_syntaxes_are_reasoned_over_together() {
    let turtle = "<http://example.org/B> <http://www.w3.org/2000/01/rdf-schema#subClassOf> \
                  <http://example.org/C> .";
    let loader = Loader::new().text("a", document("SubClassOf(:A :B)"));
    let ontology = loader.clone().text("b", turtle).load().unwrap();
    let reasoner = Reasoner::new(&ontology);
    assert_eq!(facts(reasoner.classify().unwrap()), ["A<B", "B<C"]);
    assert!(matches!(
        loader.format(Format::Turtle).load(),
        Err(Error::Load(_))
    ));
}

#[test]
fn a_class_keeps_its_place_when_its_only_axiom_is_left_out() {
    let axioms = "TransitiveObjectProperty(:r)\nSubClassOf(ObjectHasSelf(:r) :A)";
    let ontology = Ontology::parse(document(axioms)).unwrap();
    let [warning] = ontology.warnings() else {
        panic!("{:?}", ontology.warnings());
    };
    assert_eq!(warning.kind(), WarningKind::NonSimpleProperty);
    assert_eq!(warning.location().to_string(), "<text>:2");
    assert_eq!(ontology.left_out(), 1);
    let reasoner = Reasoner::new(&ontology);
    assert!(
        reasoner
            .classify()
            .unwrap()
            .group("http://example.org/A")
            .is_some()
    );
}

#[test]
fn a_question_that_cannot_be_decided_is_an_error_and_not_a_no() {
    let ontology = ontology("TransitiveObjectProperty(:r) SubClassOf(:Cow :Animal)");
    let reasoner = Reasoner::new(&ontology);
    for question in ["Cow SubClassOf r min 2", "Cwo SubClassOf Animal", "Cow", ""] {
        let answer = reasoner.entails(question);
        assert!(matches!(answer, Err(Error::Question(_))), "{answer:?}");
    }
}

#[test]
fn a_stopped_monitor_gives_no_answer() {
    let monitor = Monitor::new();
    monitor.stop();
    let loader = Loader::new().text("a", document("SubClassOf(:A :B)"));
    let stopped = loader.clone().monitor(&monitor).load();
    assert!(matches!(stopped, Err(Error::Stopped(Phase::Reading))));

    let ontology = loader.load().unwrap();
    let reasoner = Reasoner::new(&ontology).monitor(&monitor);
    assert!(matches!(reasoner.is_consistent(), Err(Error::Stopped(_))));
    assert!(matches!(
        reasoner.entails("A SubClassOf B"),
        Err(Error::Stopped(_))
    ));
    assert!(reasoner.monitor(&Monitor::new()).is_consistent().unwrap());
}

#[test]
fn one_reasoner_serves_several_threads() {
    let ontology = Ontology::load("ontologies/animals.ttl").unwrap();
    let reasoner = Reasoner::new(&ontology);
    std::thread::scope(|scope| {
        scope.spawn(|| assert_eq!(reasoner.classify().unwrap().unsatisfiable().len(), 1));
        scope.spawn(|| assert!(reasoner.entails("Cow SubClassOf Herbivore").unwrap()));
    });
}

#[test]
fn deep_expressions_do_not_need_a_deep_stack_from_the_caller() {
    let nested = "ObjectSomeValuesFrom(:r ".repeat(900) + ":X" + &")".repeat(900);
    let ontology = ontology(&format!("SubClassOf(:A {nested}) SubClassOf({nested} :B)"));
    assert_eq!(facts(Reasoner::new(&ontology).classify().unwrap()), ["A<B"]);
}
