//! What is marked as mattering in an axiom follows from that axiom, and is enough.

use super::subject::{Subject, within_budget};
use super::{Check, Evidence, require};
use crate::explain::oracle::{Goal, entails};
use crate::explain::parts::trim;
use crate::normalize::Tuning;

const GOALS: usize = 3;

#[test]
fn trimmed_axioms_are_weaker_and_suffice() {
    let check = Check {
        cases: 100,
        evidence: ("axioms with a needless operand", 5),
        run: |case, random| {
            let subject = Subject::of(case);
            let (mut terms, mut questions) = (subject.terms().clone(), subject.questions.clone());
            let mut axioms = subject.admitted();
            axioms.retain(|axiom| axiom.is_logical());
            random.shuffle(&mut questions);
            within_budget(Tuning::default(), |control| {
                let mut evidence = Evidence::default();
                for question in questions.into_iter().take(GOALS) {
                    let goal = Goal::Axioms(vec![question]);
                    if !entails(&terms, axioms.iter().copied(), &goal, control)? {
                        continue;
                    }
                    let trimmed = trim(&axioms, &mut terms, &mut |terms, axioms| {
                        entails(terms, axioms, &goal, control)
                    })?;
                    let used = trimmed.iter().map(|trimmed| &trimmed.used);
                    let suffice = entails(&terms, used, &goal, control)?;
                    require(suffice, || format!("too little is left for {goal:?}"))?;
                    for (&axiom, trimmed) in axioms.iter().zip(trimmed) {
                        evidence.note(trimmed.needless.reaches(&[]));
                        if trimmed.used != *axiom {
                            let rest = Goal::Axioms(vec![trimmed.used]);
                            let is_weaker = entails(&terms, [axiom], &rest, control)?;
                            require(is_weaker, || format!("{axiom:?} does not entail {rest:?}"))?;
                        }
                    }
                }
                Ok(evidence)
            })
        },
    };
    check.assert();
}
