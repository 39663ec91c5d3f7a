//! No optimisation changes the class hierarchy of an ontology in the style of the Relation Ontology.

use std::collections::BTreeSet;

use super::generate::Family;
use super::hierarchies::subsumes;
use super::random::Random;
use super::subject::Subject;
use super::term::Case;
use super::tunings::any_tuning;
use super::{Check, Evidence, Fault, require};
use crate::model::{Class, EntityKind, Iri};
use crate::normalize::Tuning;

#[test]
fn optimisations_change_no_subsumption() {
    let check = Check {
        cases: 100,
        evidence: ("classes satisfiable", 75),
        run: compare_hierarchies,
    };
    check.assert_on(Family::Relations);
}

/// Each class with each of its subsumers. In an inconsistent ontology that is every pair.
type Subsumptions = BTreeSet<(Iri, Iri)>;

fn compare_hierarchies(case: &Case, random: &mut Random) -> Result<Evidence, Fault> {
    let subject = Subject::of(&Case {
        axioms: case.axioms.clone(),
        questions: Vec::new(),
    });
    let own = || subject.signature.iris(EntityKind::Class);
    let classes: Vec<Iri> = own().chain([Class::THING.0, Class::NOTHING.0]).collect();
    let expected = subsumptions(&subject, &classes, Tuning::default())?;
    for tuning in [any_tuning(random), any_tuning(random), Tuning::PLAIN] {
        let found = subsumptions(&subject, &classes, tuning)?;
        require(found == expected, || {
            let names = |&(sub, sup): &(Iri, Iri)| (&subject.terms()[sub], &subject.terms()[sup]);
            let missed = Vec::from_iter(expected.difference(&found).map(names));
            let invented = Vec::from_iter(found.difference(&expected).map(names));
            format!("missed {missed:?} and invented {invented:?} with {tuning:?}")
        })?;
    }
    let mut evidence = Evidence::default();
    own().for_each(|class| evidence.note(!expected.contains(&(class, Class::NOTHING.0))));
    Ok(evidence)
}

fn subsumptions(subject: &Subject, classes: &[Iri], tuning: Tuning) -> Result<Subsumptions, Fault> {
    let taxonomy = subject.ask(tuning, |engine| engine.classify())?;
    let pairs = classes
        .iter()
        .flat_map(|&sub| classes.iter().map(move |&sup| (sub, sup)));
    let holds = |&(sub, sup): &(Iri, Iri)| {
        (taxonomy.as_ref()).is_none_or(|taxonomy| subsumes(taxonomy, sub, sup))
    };
    Ok(pairs.filter(holds).collect())
}
