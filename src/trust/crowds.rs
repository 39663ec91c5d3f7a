//! Nested cardinalities whose successors crowd on a few individuals, in the notation of `grammar`.
//!
//! Proxies below proxies have to become roots here, and what is learned of one is applied to the
//! next. The plain tableau cannot finish these, so ways of counting are compared with each other,
//! and with the finder, whose models owe nothing to what was learned.

use super::generate::Family;
use super::grammar::{Flavour, flavour};
use super::optimisations::agrees;
use super::random::Random;
use super::subject::Subject;
use super::term::Case;
use super::{Check, Evidence, Fault};
use crate::normalize::Tuning;

pub const FLAVOURS: [Flavour; 1] = [flavour("crowds", &[CROWDS])];

const CROWDS: &str = "
prelude 1 equal(:C0 one(:i0 :i1)) $limit
prelude 1 equal(:C0 one(:i0 :i1 :i2)) $limit
prelude 1 equal(:C0 one(:i0 :i1 :i2)) DifferentIndividuals(:i0 :i1 :i2) $limit
limit 2 sub(:C0 max($total inverse(:r0)))
limit 1 sub(:C0 max($n inverse(:r0) $a))
a 1 :C0
a 1 :C1
a 1 :C2
a 1 :C3
a 1 :C4
n 1 1
n 1 2
n 1 3
total 1 2
total 1 3
total 1 4
total 1 5
total 1 7
s 8 :r0
s 1 inverse(:r0)
i 1 :i0
i 1 :i1
i 2 :i3
e 1 min($n $s $a)
e 2 exactly($n $s $a)
e 1 max($n $s $a)
axiom 3 sub($a $e)
axiom 3 sub($a.1 $e) sub($a.1 $e) sub($a.1 exactly($total :r0))
axiom 2 sub($a and(exactly($n :r0 $a.1) min($n :r0 $a.2) only(:r0 or($a.1 $a.2 :C0))))
axiom 2 sub(and($a $a) owl:Nothing)
axiom 1 type($a $i)
axiom 1 edge(:r0 $i $i)
axiom ? type($a $i)";

#[test]
fn ways_of_counting_agree() {
    let check = Check {
        cases: 16,
        evidence: ("ontologies consistent", 40),
        run: compare_ways,
    };
    check.assert_on(Family::Crowds);
}

fn compare_ways(case: &Case, random: &mut Random) -> Result<Evidence, Fault> {
    let (subject, usual) = (Subject::of(case), Tuning::default());
    let expected = subject.entailments(usual)?;
    let eager = Tuning {
        finder: false,
        unfold_limit: *random.pick(&[1, 2]),
        stall: *random.pick(&[0, usual.stall]),
        ..usual
    };
    for tuning in [eager, usual.with_finder_first()] {
        agrees(case, &subject, tuning, &expected)?;
    }
    let mut evidence = Evidence::default();
    evidence.note(expected.is_some());
    Ok(evidence)
}
