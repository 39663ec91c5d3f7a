//! Small models, found by a SAT solver and checked by the tableau.
//!
//! Where nominals and limits leave room for few elements, a model has to use each many times over.
//! The tableau makes a new node first and merges later, and can search for hours. So a search that
//! has stalled shares its time with a *finder*, which grounds the rules over a few elements, after
//! McCune's MACE and Claessen and Sörensson, "New Techniques that Improve MACE-style Finite Model
//! Finding".
//!
//! What it finds is only a *conjecture*. A new tableau takes that as its one decision, and completes
//! a graph by its own rules. If it does, it replaces the tableau that stalled. If not, the finder is
//! told the clash, which is how it hears of data values, keys, SWRL rules and the roles that it
//! leaves out. So no answer rests on the finder, and it never says that there is no model.
//!
//! | To see | Read |
//! |---|---|
//! | The rules as clauses | `grounding`, `constants`, `clauses` |
//! | Which successors are left to the tableau | `roles` |
//! | How the tableau follows a conjecture | `conjecture` |

mod clauses;
mod conjecture;
mod constants;
mod grounding;
mod roles;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::clauses::Answer;
pub use self::conjecture::Conjecture;
use self::constants::Givens;
use self::grounding::Grounding;
use self::roles::Roles;
use super::Tableau;
use crate::control::Stopped;

/// How many elements there may be beside the individuals that are known to differ.
const SPARE_ELEMENTS: [usize; 9] = [3, 6, 9, 13, 18, 26, 38, 56, 84];
/// A grounding that would take the finder past this is given up.
const MOST_CLAUSES: u64 = 2_000_000;
/// Work is counted in changes to a graph, or in literals that are added or propagated.
const WORK_PER_CLASH: u64 = 500;
const WORK_PER_COUNT: u64 = 1000;
const FIRST_TURN: u64 = 50_000;
/// Up to about this, it gets as much work as the search has done. Then it gets a quarter.
const EQUAL_SHARE: u64 = 2_000_000;

/// One size of domain.
#[derive(Default)]
struct Attempt {
    /// Kept from one search to the next, with all that the solver has learned.
    grounding: Option<Box<Grounding>>,
    is_too_large: bool,
    /// These two are of the present search.
    has_failed: bool,
    spent: u64,
}

#[derive(Default)]
pub struct Finder {
    givens: Option<Arc<Givens>>,
    attempts: [Attempt; SPARE_ELEMENTS.len()],
    roles: Roles,
    /// What it may spend before it has earned anything, because it has succeeded before.
    advance: u64,
    /// The graph's clock when the search began.
    start: u64,
    /// What it has to have earned before it is looked at again.
    due: u64,
}

/// A solver cannot be copied, so each thread starts its own.
impl Clone for Finder {
    fn clone(&self) -> Self {
        Self {
            givens: self.givens.clone(),
            advance: self.advance,
            ..Self::default()
        }
    }
}

impl Finder {
    fn spent(&self) -> u64 {
        self.attempts.iter().map(|it| it.spent).sum()
    }

    fn clauses(&self) -> u64 {
        let groundings = self.attempts.iter().flat_map(|it| &it.grounding);
        groundings.map(|it| it.clauses.count()).sum()
    }

    /// Each size gets half the work of the one before it. Also gives how much it gets now.
    fn next_turn(&self) -> Option<(usize, u64)> {
        let attempts = self.attempts.iter().enumerate();
        let open = attempts.filter(|(_, it)| !it.has_failed && !it.is_too_large);
        let turns = open.map(|(index, it)| (index, it.spent + FIRST_TURN.max(self.advance / 2)));
        let fairest = (turns.enumerate()).min_by_key(|&(rank, (_, work))| work << rank);
        fairest.map(|(_, turn)| turn)
    }
}

impl Tableau<'_> {
    /// At the start of a search.
    pub(super) fn prepare_finder(&mut self) {
        let (finder, tuning) = (&mut self.finder, &self.kb.tuning);
        finder.start = self.graph.clock;
        finder.advance = finder.advance.max(tuning.finder_advance);
        finder.due = match (tuning.finder, finder.advance) {
            (false, _) => u64::MAX,
            (true, 0) => FIRST_TURN + (self.trail.entries.len() + self.kb.atom_count()) as u64,
            (true, _) => 0,
        };
        if finder.givens.is_some() {
            finder.roles = Roles::default();
            (finder.attempts.iter_mut()).for_each(|it| (it.has_failed, it.spent) = (false, 0));
        }
    }

    /// Of this search.
    fn work(&self) -> u64 {
        let (clashes, counts) = (self.tally.backtracks as u64, self.tally.counts as u64);
        self.graph.clock - self.finder.start + WORK_PER_CLASH * clashes + WORK_PER_COUNT * counts
    }

    /// Gives the finder its share of the work. True if this tableau has become one with a model
    /// of the assumptions.
    #[inline]
    pub(super) fn share_with_finder(&mut self) -> Result<bool, Stopped> {
        let work = self.work();
        let earned = work.min(EQUAL_SHARE + work / 4);
        if earned < self.finder.due || self.conjecture.is_some() {
            return Ok(false);
        }
        let mut finder = std::mem::take(&mut self.finder);
        let found = self.run_finder(&mut finder, earned);
        self.finder = finder;
        let Some(mut model) = found? else {
            return Ok(false);
        };
        model.finder = std::mem::take(&mut self.finder);
        model.cache = std::mem::take(&mut self.cache);
        model.failures = std::mem::take(&mut self.failures);
        model.tally += self.tally;
        *self = model;
        Ok(true)
    }

    fn run_finder(&self, finder: &mut Finder, earned: u64) -> Result<Option<Self>, Stopped> {
        let givens = (finder.givens).get_or_insert_with(|| Arc::new(self.givens()));
        let givens = givens.clone();
        finder.due = u64::MAX;
        if finder.roles.finite().is_empty() && !finder.roles.relieve(self) {
            // Without trees to go by, any role may matter.
            (givens.made.iter()).for_each(|&role| _ = finder.roles.make_finite(role));
        }
        while let Some((index, work)) = finder.next_turn() {
            let size = givens.distinct() + SPARE_ELEMENTS[index];
            let is_new = finder.attempts[index].grounding.is_none();
            let outlay = if is_new { givens.clauses(size) } else { 0 };
            let room = MOST_CLAUSES.saturating_sub(finder.clauses());
            if outlay >= room {
                finder.attempts[index].give_up();
                continue;
            }
            let due = (finder.spent() + outlay + work).saturating_sub(finder.advance);
            if earned < due {
                finder.due = due;
                if finder.spent() > 0 {
                    finder.advance /= 2;
                }
                break;
            }
            let attempt = &mut finder.attempts[index];
            let grounding = (attempt.grounding)
                .get_or_insert_with(|| Box::new(Grounding::new(givens.clone(), size)));
            let before = grounding.clauses.work();
            grounding.clauses.allow(outlay + work, room);
            let answer = self.conjecture_from(grounding, &mut finder.roles, outlay + work)?;
            attempt.spent += grounding.clauses.work() - before;
            match answer {
                Answer::Found(model) => {
                    finder.advance = finder.advance.max(2 * finder.spent());
                    return Ok(Some(model));
                }
                Answer::None => attempt.has_failed = true,
                Answer::TooLarge => attempt.give_up(),
                Answer::Unknown => {}
            }
        }
        Ok(None)
    }
}

impl Attempt {
    fn give_up(&mut self) {
        (self.grounding, self.is_too_large) = (None, true);
    }
}
