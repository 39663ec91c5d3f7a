//! Answers do not depend on names, order, syntax or the number of threads.

use std::collections::BTreeMap;

use super::generate::Family;
use super::optimisations::agrees;
use super::random::Random;
use super::subject::Subject;
use super::term::{Case, Term};
use super::{Check, Evidence, Fault, pool, write};
use crate::normalize::Tuning;

#[test]
fn names_order_syntax_and_threads_change_no_answer() {
    let check = Check {
        cases: 120,
        evidence: ("ontologies consistent", 70),
        run: compare_disguises,
    };
    check.assert();
}

#[test]
fn disguises_change_no_answer_in_mid_size_ontologies() {
    let check = Check {
        cases: 12,
        evidence: ("ontologies consistent", 70),
        run: compare_disguises,
    };
    check.assert_on(Family::MidSize);
}

fn compare_disguises(case: &Case, random: &mut Random) -> Result<Evidence, Fault> {
    let expected = Subject::of(case).entailments(Tuning::default())?;
    let other = disguise(case, random);
    let mut declarations = other.declarations();
    random.shuffle(&mut declarations);
    pool(2 + random.below(3)).install(|| {
        let subject = Subject::written(&other, declarations, write::owl_xml);
        agrees(case, &subject, Tuning::default(), &expected)
    })?;
    let mut evidence = Evidence::default();
    evidence.note(expected.is_some());
    Ok(evidence)
}

/// The questions keep their order, so that their answers can be compared.
fn disguise(case: &Case, random: &mut Random) -> Case {
    let mut names = Vec::from_iter(case.names());
    random.shuffle(&mut names);
    let renamed = |(number, name)| (name, format!("{}é-{number}", &Term::head(name)[..2]));
    let names = names.into_iter().enumerate().map(renamed).collect();
    let mut axioms = rewrite(&case.axioms, &names, random);
    random.shuffle(&mut axioms);
    let questions = rewrite(&case.questions, &names, random);
    Case { axioms, questions }
}

fn rewrite(terms: &[Term], names: &BTreeMap<&Term, String>, random: &mut Random) -> Vec<Term> {
    let one = |term: &Term| match term {
        Term::Word(word) => Term::Word(names.get(term).unwrap_or(word).clone()),
        Term::Form(keyword, parts) => {
            let mut parts = rewrite(parts, names, random);
            if term.is_set() {
                random.shuffle(&mut parts);
            }
            Term::Form(keyword.clone(), parts)
        }
    };
    terms.iter().map(one).collect()
}
