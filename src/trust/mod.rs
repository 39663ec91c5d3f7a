//! Independent checks of the engines on generated ontologies.
//!
//! Each check runs on a fixed range of seeds. `OWLR_TRUST_CASES` and `OWLR_TRUST_SEED` ask for
//! another range. A failure is shrunk and printed with its seed.

mod causes;
mod counterexamples;
mod datum;
mod disputes;
mod export;
mod generate;
mod grammar;
mod hierarchies;
mod idle_rules;
mod invariance;
mod justifications;
mod marks;
mod mid_size;
mod models;
mod optimisations;
mod random;
mod reading;
mod relation_hierarchies;
mod relations;
mod retrieval;
mod saturation;
mod semantics;
mod shrink;
mod subject;
mod term;
mod tiny;
mod tunings;
mod write;

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use self::generate::Family;
use self::random::Random;
use self::term::Case;
use crate::control::Stopped;

/// How many failures of one check are shrunk and printed.
const REPORTS: usize = 6;

/// Why a case did not pass.
#[derive(Debug)]
enum Fault {
    Slow,
    Wrong(String),
}

impl From<Stopped> for Fault {
    fn from(_: Stopped) -> Self {
        Self::Slow
    }
}

fn require(holds: bool, complaint: impl FnOnce() -> String) -> Result<(), Fault> {
    holds.then_some(()).ok_or_else(|| Fault::Wrong(complaint()))
}

/// Of the things that a check set out to confirm, how many it did.
#[derive(Clone, Copy, Debug, Default)]
struct Evidence {
    sought: usize,
    found: usize,
}

impl Evidence {
    fn note(&mut self, is_found: bool) {
        self.sought += 1;
        self.found += usize::from(is_found);
    }
}

/// This many seeds, unless the environment asks for others.
fn seeds(cases: u64) -> Range<u64> {
    let setting = |name| std::env::var(name).ok().map(|text| text.parse().unwrap());
    let first = setting("OWLR_TRUST_SEED").unwrap_or(0);
    first..first + setting("OWLR_TRUST_CASES").unwrap_or(cases)
}

struct Check {
    cases: u64,
    /// What its [`Evidence`] counts, and the least percentage that must be found.
    evidence: (&'static str, usize),
    run: fn(&Case, &mut Random) -> Result<Evidence, Fault>,
}

impl Check {
    fn on(&self, case: &Case, seed: u64) -> Result<Evidence, Fault> {
        let run = AssertUnwindSafe(|| (self.run)(case, &mut Random::for_check(seed)));
        catch_unwind(run).unwrap_or_else(|_| Err(Fault::Wrong("a panic".into())))
    }

    fn assert(&self) {
        self.assert_on(Family::General);
    }

    fn assert_on(&self, family: Family) {
        let seeds = seeds(self.cases);
        let cases = seeds.end - seeds.start;
        let (mut total, mut slow, mut wrong) = (Evidence::default(), Vec::new(), Vec::new());
        for seed in seeds {
            let case = subject::with_atomic_questions(family.generate(seed));
            match self.on(&case, seed) {
                Ok(evidence) => {
                    total.sought += evidence.sought;
                    total.found += evidence.found;
                }
                Err(Fault::Slow) => slow.push(seed),
                Err(Fault::Wrong(_)) => {
                    if wrong.len() < REPORTS {
                        self.report(case, seed, family);
                    }
                    wrong.push(seed);
                }
            }
        }
        let (Evidence { sought, found }, (what, percentage)) = (total, self.evidence);
        println!("{cases} cases, {found} of {sought} {what}; too slow to check: {slow:?}");
        assert!(wrong.is_empty(), "these seeds fail: {wrong:?}");
        assert!(slow.len() as u64 * 10 <= cases, "too many slow cases");
        assert!(
            found > 0 && found * 100 >= sought * percentage,
            "too few {what}"
        );
    }

    fn report(&self, case: Case, seed: u64, family: Family) {
        let fails = |case: &Case| matches!(self.on(case, seed), Err(Fault::Wrong(_)));
        let case = shrink::shrink(case, fails);
        let complaint = match self.on(&case, seed) {
            Err(Fault::Wrong(complaint)) => complaint,
            _ => "it fails on some runs only".into(),
        };
        let flavour = family.flavour_name(seed);
        println!("seed {seed} ({flavour}): {complaint}\n{case}");
    }
}
