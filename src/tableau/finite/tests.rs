use crate::control::Control;
use crate::load::model_of;
use crate::model::Signature;
use crate::normalize::{self, Purpose, Tuning};
use crate::saturation::Saturation;
use crate::tableau::{Assumption, Scope, Snapshot, Subject, Tableau};

/// A model of the class `A`, with the finder going first.
fn model(axioms: &str) -> Option<Snapshot> {
    let model = model_of(axioms);
    let axioms: Vec<_> = model.statements.iter().map(|it| &it.axiom).collect();
    let (terms, control) = (&model.terms, &Control::default());
    let signature = Signature::of(terms, axioms.iter().copied());
    let tuning = Tuning::PLAIN.with_finder_first();
    let kb = normalize::compile(
        terms,
        &axioms,
        &signature,
        Purpose::Hierarchy,
        tuning,
        control,
    );
    let (kb, saturation) = (kb.unwrap(), Saturation::default());
    let class = (kb.classes.iter()).position(|&iri| terms[iri].ends_with("A"));
    let assumption = Assumption::Has(Subject::Probe, normalize::Atom::new(class.unwrap()));
    let tableau = Tableau::model(&kb, &saturation, Scope::Everything, control);
    let mut tableau = tableau.unwrap()?;
    (tableau.assume(assumption).unwrap()).then(|| tableau.snapshot())
}

/// Its tree has 15 nodes.
fn levels() -> String {
    let level = |n| {
        let next = n + 1;
        format!(
            "SubClassOf(:L{n} ObjectIntersectionOf(ObjectMinCardinality(2 :r :L{next})
                ObjectMaxCardinality(3 ObjectInverseOf(:r))))"
        )
    };
    "SubClassOf(:A :L0)".to_owned() + &String::from_iter((0..3).map(level))
}

#[test]
fn elements_are_used_more_than_once() {
    let found = model(&levels()).unwrap();
    assert!(found.elements.len() < 1 + 2 + 4 + 8);
    assert!(
        found
            .elements
            .iter()
            .any(|it| it.parent.is_none() && it.edges.len() > 2)
    );
}

#[test]
fn values_that_the_finder_cannot_see_keep_elements_apart() {
    let axioms = r#"FunctionalDataProperty(:p) SubClassOf(:L1 DataHasValue(:p "1"))
        SubClassOf(:L2 DataHasValue(:p "2"))"#;
    assert!(model(&(levels() + axioms)).is_some());
    assert!(model(&(levels() + axioms + "SubClassOf(:L2 :L1)")).is_none());
}

#[test]
fn a_class_with_only_infinite_models_is_left_to_the_tableau() {
    let axioms = "InverseFunctionalObjectProperty(:next) SubClassOf(:N ObjectSomeValuesFrom(:next :N))
        SubClassOf(:A ObjectIntersectionOf(:N ObjectAllValuesFrom(ObjectInverseOf(:next) owl:Nothing)))";
    let found = model(axioms).unwrap();
    assert!(found.elements.iter().any(|it| it.parent.is_some()));
}
