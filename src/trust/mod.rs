//! Independent checks of the engines on generated ontologies.
//!
//! Each check runs on a fixed range of seeds. `OWLR_TRUST_CASES` and `OWLR_TRUST_SEED` ask for
//! another range. A failure is shrunk and printed with its seed. Work is limited by a count of
//! steps, on one thread, so that a seed passes or fails alike on every machine.

mod causes;
mod cliffs;
mod counterexamples;
mod counting;
mod crowds;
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
mod swrl;
mod term;
mod tiny;
mod tunings;
mod write;

use std::mem::discriminant;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use rayon::{ThreadPool, ThreadPoolBuilder};

use self::generate::Family;
use self::random::Random;
use self::term::Case;
use crate::control::Stopped;

/// How many failures of one check are shrunk and printed.
const REPORTS: usize = 6;
/// At most one case in so many may be excused.
const CASES_PER_EXCUSE: u64 = 20;

/// Why a case did not pass.
#[derive(Debug)]
enum Fault {
    /// Under the default tuning.
    OutOfSteps,
    /// Out of steps with optimisations turned off. That is no failure as long as it is rare.
    Excused,
    Wrong(String),
    Panic,
}

impl From<Stopped> for Fault {
    fn from(_: Stopped) -> Self {
        Self::OutOfSteps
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

fn pool(threads: usize) -> ThreadPool {
    let builder = ThreadPoolBuilder::new().num_threads(threads);
    builder.build().unwrap()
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
        catch_unwind(run).unwrap_or(Err(Fault::Panic))
    }

    fn assert(&self) {
        self.assert_on(Family::General);
    }

    fn assert_on(&self, family: Family) {
        let (seeds, pool) = (seeds(self.cases), pool(1));
        let cases = seeds.end - seeds.start;
        let (mut total, mut wrong) = (Evidence::default(), Vec::new());
        let (mut unfinished, mut excused) = (Vec::new(), Vec::new());
        for seed in seeds {
            let case = family.generate(seed);
            match pool.install(|| self.on(&case, seed)) {
                Ok(evidence) => {
                    total.sought += evidence.sought;
                    total.found += evidence.found;
                }
                Err(Fault::OutOfSteps) => unfinished.push(seed),
                Err(Fault::Excused) => excused.push(seed),
                Err(fault) => {
                    if wrong.len() < REPORTS {
                        let report = pool.install(|| self.report(case, seed, &fault));
                        let flavour = family.flavour(seed).map(|it| format!(" ({})", it.name));
                        println!("seed {seed}{}: {report}", flavour.unwrap_or_default());
                    }
                    wrong.push(seed);
                }
            }
        }
        let (Evidence { sought, found }, (what, percentage)) = (total, self.evidence);
        println!("{cases} cases, {found} of {sought} {what}; excused: {excused:?}");
        assert!(
            wrong.is_empty() && unfinished.is_empty(),
            "these seeds fail: {wrong:?}, and these run out of steps: {unfinished:?}"
        );
        assert!(
            excused.len() as u64 * CASES_PER_EXCUSE <= cases,
            "too many cases run out of steps with optimisations off"
        );
        assert!(
            found > 0 && found * 100 >= sought * percentage,
            "too few {what}"
        );
    }

    /// What is wrong, and a small case with the same kind of fault.
    fn report(&self, case: Case, seed: u64, fault: &Fault) -> String {
        let is_alike = |other: Fault| discriminant(&other) == discriminant(fault);
        let case = shrink::shrink(case, |case| self.on(case, seed).is_err_and(is_alike));
        let complaint = match self.on(&case, seed) {
            Err(Fault::Wrong(complaint)) => complaint,
            Err(Fault::Panic) => "a panic".into(),
            _ => "it fails on some runs only".into(),
        };
        format!("{complaint}\n{case}")
    }
}
