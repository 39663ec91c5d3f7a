//! No optimisation changes the class hierarchy of an ontology in the style of the Relation Ontology.

use std::collections::BTreeSet;
use std::path::PathBuf;

use super::generate::Family;
use super::hierarchies::subsumes;
use super::random::Random;
use super::subject::Subject;
use super::term::Case;
use super::tunings::any_tuning;
use super::{Check, Evidence, Fault, require, seeds, write};
use crate::model::{Class, EntityKind, Iri};
use crate::normalize::Tuning;

const CASES: u64 = 100;

#[test]
fn optimisations_change_no_subsumption() {
    let check = Check {
        cases: CASES,
        evidence: ("classes satisfiable", 75),
        run: compare_hierarchies,
    };
    check.assert_on(Family::Relations);
}

/// For comparing two builds. Each file is named after its seed.
#[test]
#[ignore = "writes to the directory that OWLR_TRUST_DIRECTORY names"]
fn cases_are_written_as_owl_2_dl_documents() {
    let directory = std::env::var_os("OWLR_TRUST_DIRECTORY").map(PathBuf::from);
    let directory = directory.expect("OWLR_TRUST_DIRECTORY is not set");
    std::fs::create_dir_all(&directory).unwrap();
    for seed in seeds(CASES) {
        let case = Family::Relations.generate(seed);
        assert!(!Subject::of(&case).admitted().is_empty(), "seed {seed}");
        let text = write::functional(&[case.declarations(), case.axioms].concat());
        std::fs::write(directory.join(format!("{seed}.ofn")), text).unwrap();
    }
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
    let expected = subsumptions(&subject, &classes, Tuning::PLAIN)?;
    for tuning in [Tuning::default(), any_tuning(random), any_tuning(random)] {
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
