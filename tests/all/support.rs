//! Small ontologies in functional syntax, and answers in a short form.

use owlr::{Error, Hierarchy, Ontology, Reasoner};

/// A document in which `:` is `http://example.org/` and the axioms start on line 1.
pub fn document(axioms: &str) -> String {
    format!("Prefix(:=<http://example.org/>) Ontology({axioms}\n)")
}

pub fn ontology(axioms: &str) -> Ontology {
    let ontology = Ontology::parse(document(axioms)).unwrap();
    assert_eq!(ontology.warnings(), []);
    ontology
}

/// The hierarchy as sorted facts over local names: `A<B` for a direct link to anything but the
/// top, `A=B` for an equivalence, and `!A` for an unsatisfiable class.
pub fn facts(hierarchy: &Hierarchy<'_>) -> Vec<String> {
    let local = |iri: &str| iri.rsplit(['/', '#']).next().unwrap().to_owned();
    let mut facts: Vec<_> = (hierarchy.unsatisfiable())
        .map(|class| format!("!{}", local(class)))
        .collect();
    for group in hierarchy.groups() {
        let name = local(group.representative());
        let others = group.members().skip(1);
        facts.extend(others.map(|other| format!("{name}={}", local(other))));
        let parents = group.parents().filter(|&parent| parent != hierarchy.top());
        facts.extend(parents.map(|parent| format!("{name}<{}", local(parent.representative()))));
    }
    facts.sort();
    facts
}

/// `expected` is all the [`facts`], separated by spaces.
#[track_caller]
pub fn assert_hierarchy(axioms: &str, expected: &str) {
    let mut expected: Vec<_> = expected.split_whitespace().collect();
    expected.sort_unstable();
    let ontology = ontology(axioms);
    assert_eq!(
        facts(Reasoner::new(&ontology).classify().unwrap()),
        expected
    );
}

/// The ontology is consistent until `last_straw` is added.
#[track_caller]
pub fn assert_broken_by(axioms: &str, last_straw: &str) {
    assert!(Reasoner::new(&ontology(axioms)).is_consistent().unwrap());
    let broken = ontology(&format!("{axioms} {last_straw}"));
    assert!(!Reasoner::new(&broken).is_consistent().unwrap());
    let reasoner = Reasoner::new(&broken);
    assert!(matches!(reasoner.classify(), Err(Error::Inconsistent)));
}

#[track_caller]
pub fn assert_entailments(ontology: &Ontology, entailed: &[&str], not_entailed: &[&str]) {
    let reasoner = Reasoner::new(ontology);
    for axiom in entailed {
        assert!(reasoner.entails(axiom).unwrap(), "{axiom} must follow");
    }
    for axiom in not_entailed {
        assert!(!reasoner.entails(axiom).unwrap(), "{axiom} must not follow");
    }
}
