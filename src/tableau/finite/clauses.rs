//! A SAT solver with a budget, and cardinalities for it.

pub use batsat::Lit;
use batsat::{Callbacks, Solver, SolverInterface, SolverOpts, lbool};

use crate::control::{Control, Stopped};

/// The solver is stopped after this many conflicts, so that the clock and the budget can be read.
const CONFLICTS_PER_CALL: u64 = 200;

pub enum Answer<T> {
    Found(T),
    None,
    /// The work that was allowed is done.
    Unknown,
    TooLarge,
}

#[derive(Default)]
struct Pause {
    conflicts: u64,
}

impl Callbacks for Pause {
    fn on_start(&mut self) {
        self.conflicts = 0;
    }

    fn on_new_clause(&mut self, _: &[Lit], _: batsat::ClauseKind) {
        self.conflicts += 1;
    }

    fn stop(&self) -> bool {
        self.conflicts >= CONFLICTS_PER_CALL
    }
}

pub struct Clauses {
    solver: Solver<Pause>,
    pub truth: Lit,
    count: u64,
    /// All but the solver's own.
    work: u64,
    most_work: u64,
    most_clauses: u64,
    buffer: Vec<Lit>,
}

/// How many of some literals hold, in unary: Sinz, "Towards an Optimal CNF Encoding of Boolean
/// Cardinality Constraints".
pub struct Counter {
    counted: Vec<Lit>,
    /// Row `k` says of each prefix that more than `k` of it hold.
    rows: Vec<Vec<Lit>>,
}

impl Counter {
    pub fn of(counted: Vec<Lit>) -> Self {
        Self {
            counted,
            rows: Vec::new(),
        }
    }

    pub fn at_least(&mut self, count: u64, clauses: &mut Clauses) -> Lit {
        let truth = clauses.truth;
        if count > self.counted.len() as u64 {
            return !truth;
        }
        while (self.rows.len() as u64) < count {
            let mut row = vec![!truth; self.rows.len() + 1];
            for (position, &one) in self.counted.iter().enumerate().skip(self.rows.len()) {
                let (now, before) = (clauses.defined(), row[position]);
                let fewer = self.rows.last().map_or(truth, |row| row[position]);
                clauses.add([!before, now]);
                clauses.add([!fewer, !one, now]);
                clauses.add([!now, before, one]);
                clauses.add([!now, fewer]);
                row.push(now);
            }
            self.rows.push(row);
        }
        let row = (count as usize).checked_sub(1);
        row.map_or(truth, |row| self.rows[row][self.counted.len()])
    }
}

impl Clauses {
    pub fn new() -> Self {
        let mut solver = Solver::new(SolverOpts::default(), Pause::default());
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Self {
            solver,
            truth,
            count: 0,
            work: 0,
            most_work: 0,
            most_clauses: 0,
            buffer: Vec::new(),
        }
    }

    /// The solver tries it as false first, and later as what it was last.
    pub fn fresh(&mut self) -> Lit {
        Lit::new(self.solver.new_var_default(), true)
    }

    /// The solver always tries it as false first.
    pub fn reluctant(&mut self) -> Lit {
        Lit::new(self.solver.new_var(lbool::FALSE, true), true)
    }

    /// Its value has to follow from those of others, since the solver never guesses it.
    fn defined(&mut self) -> Lit {
        Lit::new(self.solver.new_var(lbool::UNDEF, false), true)
    }

    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.buffer.clear();
        self.buffer.extend(clause);
        self.count += 1;
        self.work += self.buffer.len() as u64;
        self.solver.add_clause_reuse(&mut self.buffer);
    }

    pub fn both(&mut self, first: Lit, second: Lit) -> Lit {
        let both = self.defined();
        self.add([!both, first]);
        self.add([!both, second]);
        self.add([both, !first, !second]);
        both
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    pub fn work(&self) -> u64 {
        self.work + self.solver.num_propagations()
    }

    pub fn charge(&mut self, work: u64) {
        self.work += work;
    }

    /// So much more of each.
    pub fn allow(&mut self, work: u64, clauses: u64) {
        (self.most_work, self.most_clauses) = (self.work() + work, self.count + clauses);
    }

    pub fn has_room(&self, clauses: u64) -> bool {
        self.count.saturating_add(clauses) <= self.most_clauses
    }

    /// The answer, if it has to be given now.
    pub fn shortage<T>(&self) -> Option<Answer<T>> {
        match self.count > self.most_clauses {
            true => Some(Answer::TooLarge),
            false => (self.work() > self.most_work).then_some(Answer::Unknown),
        }
    }

    pub fn solve(&mut self, assumed: &[Lit], control: &Control) -> Result<Answer<()>, Stopped> {
        loop {
            control.check()?;
            if let Some(answer) = self.shortage() {
                return Ok(answer);
            }
            let result = self.solver.solve_limited(assumed);
            if result == lbool::TRUE {
                return Ok(Answer::Found(()));
            } else if result == lbool::FALSE {
                return Ok(Answer::None);
            }
        }
    }

    /// In the last solution. A variable that is newer than that is false.
    pub fn holds(&self, literal: Lit) -> bool {
        let value = self.solver.get_model().get(literal.var().idx() as usize);
        (value == Some(&lbool::TRUE)) == literal.sign()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_counter_says_how_many_hold() {
        let mut clauses = Clauses::new();
        let counted: Vec<Lit> = (0..5).map(|_| clauses.fresh()).collect();
        let mut counter = Counter::of(counted.clone());
        let at_least: Vec<Lit> = (0..7).map(|k| counter.at_least(k, &mut clauses)).collect();
        clauses.allow(1 << 30, 1 << 30);
        for pattern in 0..32_u32 {
            let sign =
                |(bit, &one): (usize, &Lit)| if pattern >> bit & 1 == 1 { one } else { !one };
            let fixed: Vec<Lit> = counted.iter().enumerate().map(sign).collect();
            for (count, &claim) in (0..).zip(&at_least) {
                let mut allows = |claim| {
                    let answer =
                        clauses.solve(&[&fixed[..], &[claim]].concat(), &Control::default());
                    matches!(answer, Ok(Answer::Found(())))
                };
                let is_true = pattern.count_ones() >= count;
                assert_eq!((allows(claim), allows(!claim)), (is_true, !is_true));
            }
        }
    }
}
