//! How many elements of each kind meet some bounds: an integer program, solved by branch and price.
//!
//! Elements come from *pools* of limited size, and the *kind* of one is a set of traits. A variable
//! is a pool and a kind. There are exponentially many, so each is made only when the simplex method
//! has a use for it. A fractional solution is split on the number of elements that have all of some
//! traits, as in Vanderbeck, "On Dantzig-Wolfe Decomposition in Integer Programming".

use super::pricing::{Kinds, Weights};
use super::simplex::{Overflow, Progress, Sense, Simplex};
use crate::control::Control;
use crate::model::id_type;

id_type!(TraitId);
id_type!(PoolId);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Kind(Vec<bool>);

impl Kind {
    pub fn none(traits: usize) -> Self {
        Self(vec![false; traits])
    }

    pub fn has(&self, one: TraitId) -> bool {
        self.0[one.index()]
    }

    pub fn set(&mut self, one: TraitId, holds: bool) {
        self.0[one.index()] = holds;
    }

    pub fn traits(&self) -> impl Iterator<Item = TraitId> {
        (0..self.0.len())
            .map(TraitId::new)
            .filter(|&it| self.has(it))
    }

    pub fn includes(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(own, its)| own >= its)
    }
}

impl FromIterator<bool> for Kind {
    fn from_iter<I: IntoIterator<Item = bool>>(holds: I) -> Self {
        Self(holds.into_iter().collect())
    }
}

/// At least so many elements have the trait, or at most so many lack it. So more traits never hurt.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    pub about: TraitId,
    pub sense: Sense,
    pub count: u64,
}

impl Bound {
    pub fn counts(&self, kind: &Kind) -> bool {
        kind.has(self.about) == (self.sense == Sense::AtLeast)
    }
}

/// Traits that no element has all of.
pub type Nogood = Vec<TraitId>;

#[derive(Clone, Debug, Default)]
pub struct Pool {
    pub least: u64,
    pub most: Option<u64>,
    pub nogoods: Vec<Nogood>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    pub pool: PoolId,
    pub kind: Kind,
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub traits: usize,
    pub bounds: Vec<Bound>,
    /// A new kind is taken from the first pool that has one.
    pub pools: Vec<Pool>,
    /// For all pools.
    pub nogoods: Vec<Nogood>,
    /// These are tried first.
    pub columns: Vec<Column>,
    /// Whether there may be others.
    pub is_open: bool,
}

/// The parts of a program that are enough to leave it no solution, each by its position.
#[derive(Debug)]
pub struct Core {
    pub bounds: Vec<bool>,
    /// The pools whose least size matters.
    pub forced: Vec<bool>,
    pub nogoods: Vec<bool>,
    pub pool_nogoods: Vec<Vec<bool>>,
}

#[derive(Debug)]
pub enum Verdict {
    Solved(Vec<(Column, u64)>),
    Infeasible(Core),
    /// The numbers grew too large, or the work was stopped.
    Unknown,
}

#[derive(Clone, PartialEq, Eq)]
enum Sum {
    Bound(usize),
    Pool(PoolId),
    /// The elements of a pool that have all of some traits.
    Including(Column),
}

#[derive(Clone)]
struct Row {
    sum: Sum,
    sense: Sense,
    count: u64,
}

struct Solver<'a> {
    program: &'a Program,
    control: &'a Control,
    columns: Vec<Column>,
    /// For each pool, made when first needed.
    kinds: Vec<Option<Kinds<'a>>>,
    core: Core,
}

impl Program {
    pub fn solve(&self, control: &Control) -> Verdict {
        let unused = |nogoods: &[Nogood]| vec![false; nogoods.len()];
        let mut solver = Solver {
            program: self,
            control,
            columns: self.columns.clone(),
            kinds: self.pools.iter().map(|_| None).collect(),
            core: Core {
                bounds: vec![false; self.bounds.len()],
                forced: vec![false; self.pools.len()],
                nogoods: unused(&self.nogoods),
                pool_nogoods: self.pools.iter().map(|it| unused(&it.nogoods)).collect(),
            },
        };
        solver.add_simple_columns();
        match solver.branch() {
            _ if control.check().is_err() => Verdict::Unknown,
            Ok(Some(amounts)) => Verdict::Solved(amounts),
            Ok(None) => Verdict::Infeasible(solver.core),
            Err(Overflow) => Verdict::Unknown,
        }
    }

    fn rows(&self) -> Vec<Row> {
        let row = |sum, sense, count| Row { sum, sense, count };
        let bounds = self.bounds.iter().enumerate();
        let mut rows: Vec<Row> = bounds
            .map(|(at, bound)| row(Sum::Bound(at), bound.sense, bound.count))
            .collect();
        for (at, pool) in self.pools.iter().enumerate() {
            let sum = || Sum::Pool(PoolId::new(at));
            rows.extend((pool.least > 0).then(|| row(sum(), Sense::AtLeast, pool.least)));
            rows.extend(pool.most.map(|most| row(sum(), Sense::AtMost, most)));
        }
        rows
    }

    fn rows_with(&self, column: &Column, rows: &[Row]) -> Vec<usize> {
        let is_summed = |&at: &usize| match &rows[at].sum {
            Sum::Bound(bound) => self.bounds[*bound].counts(&column.kind),
            Sum::Pool(pool) => column.pool == *pool,
            Sum::Including(part) => column.pool == part.pool && column.kind.includes(&part.kind),
        };
        (0..rows.len()).filter(is_summed).collect()
    }

    fn traits_of(&self, sense: Sense) -> impl Iterator<Item = TraitId> {
        let bounds = self.bounds.iter().filter(move |bound| bound.sense == sense);
        bounds.map(|bound| bound.about)
    }

    /// The position of an empty nogood, among the shared ones and then those of the pool.
    fn emptiness(&self, pool: PoolId) -> Option<usize> {
        self.nogoods_of(pool).position(<[TraitId]>::is_empty)
    }

    fn nogoods_of(&self, pool: PoolId) -> impl Iterator<Item = &[TraitId]> {
        let all = self.nogoods.iter().chain(&self.pools[pool.index()].nogoods);
        all.map(Vec::as_slice)
    }
}

impl<'a> Solver<'a> {
    fn kinds(&mut self, pool: PoolId) -> &mut Kinds<'a> {
        let program = self.program;
        self.kinds[pool.index()]
            .get_or_insert_with(|| Kinds::new(program.traits, program.nogoods_of(pool).collect()))
    }

    /// One column of the first pool for each at-least bound, so that an element meets two of them
    /// only if it must.
    fn add_simple_columns(&mut self) {
        let (program, pool) = (self.program, PoolId::new(0));
        if !program.is_open || program.pools.is_empty() || program.emptiness(pool).is_some() {
            return;
        }
        for one in program.traits_of(Sense::AtLeast) {
            let mut kind = Kind::none(program.traits);
            if self.kinds(pool).may_add(&kind, one) {
                kind.set(one, true);
                let column = self.outside_limits(Column { pool, kind }, &[]);
                self.columns.push(column);
            }
        }
    }

    /// Takes the column out of all the at-most bounds that it can be, but into no pattern that is
    /// against it.
    fn outside_limits(&mut self, mut column: Column, patterns: &[(&Kind, i128)]) -> Column {
        for one in self.program.traits_of(Sense::AtMost) {
            let is_costly = (patterns.iter()).any(|(it, gain)| *gain < 0 && it.has(one));
            if !is_costly && self.kinds(column.pool).may_add(&column.kind, one) {
                column.kind.set(one, true);
            }
        }
        column
    }

    fn branch(&mut self) -> Result<Option<Vec<(Column, u64)>>, Overflow> {
        let mut branches = vec![self.program.rows()];
        while let Some(rows) = branches.pop() {
            let Some(simplex) = self.relax(&rows)? else {
                continue;
            };
            let (used, denominator) = (simplex.numerators(), simplex.denominator());
            let floor = |amount: i128| u64::try_from(amount / denominator).map_err(|_| Overflow);
            let mut fractional = used.iter().filter(|(_, it)| it % denominator != 0);
            let size = |&&(at, _): &&(usize, i128)| self.columns[at].kind.traits().count();
            // No other fractional column includes the largest one, so its sum is fractional too.
            let Some(&(largest, _)) = fractional.by_ref().max_by_key(size) else {
                let whole = |&(at, it): &(usize, i128)| Ok((self.columns[at].clone(), floor(it)?));
                return used.iter().map(whole).collect::<Result<_, _>>().map(Some);
            };
            let part = &self.columns[largest];
            let summed = used.iter().filter(|&&(at, _)| {
                self.columns[at].pool == part.pool && self.columns[at].kind.includes(&part.kind)
            });
            let below = floor(summed.map(|(_, amount)| amount).sum())?;
            for (sense, count) in [(Sense::AtMost, below), (Sense::AtLeast, below + 1)] {
                // An earlier cut of the same sum is weaker.
                let (sum, mut narrower) = (Sum::Including(part.clone()), rows.clone());
                narrower.retain(|row| row.sum != sum || row.sense != sense);
                narrower.push(Row { sum, sense, count });
                branches.push(narrower);
            }
        }
        Ok(None)
    }

    /// A rational solution. If there is none, the reason is added to the core.
    fn relax(&mut self, rows: &[Row]) -> Result<Option<Simplex>, Overflow> {
        let program = self.program;
        let bounds: Vec<_> = rows.iter().map(|row| (row.sense, row.count)).collect();
        let mut simplex = Simplex::new(&bounds);
        let mut entries: Vec<_> = (self.columns.iter())
            .map(|column| program.rows_with(column, rows))
            .collect();
        while self.control.check().is_ok() {
            match simplex.step(&entries)? {
                Progress::Feasible => return Ok(Some(simplex)),
                Progress::Pivoted => {}
                Progress::Stuck(weights) => {
                    let Some(column) = self.price(rows, &weights) else {
                        self.blame(rows, &weights);
                        break;
                    };
                    entries.push(program.rows_with(&column, rows));
                    self.columns.push(column);
                }
            }
        }
        Ok(None)
    }

    fn price(&mut self, rows: &[Row], weights: &[i128]) -> Option<Column> {
        let (program, control) = (self.program, self.control);
        let (mut gains, mut shared) = (vec![0; program.traits], 0);
        for (bound, &weight) in program.bounds.iter().zip(weights) {
            gains[bound.about.index()] += weight.abs();
            shared += weight.min(0);
        }
        let pools = (0..program.pools.len()).map(PoolId::new);
        for pool in pools.filter(|&pool| program.is_open && program.emptiness(pool).is_none()) {
            let mut own = Weights {
                constant: shared,
                gains: &gains,
                patterns: Vec::new(),
            };
            for (row, &weight) in rows.iter().zip(weights).filter(|(_, it)| **it != 0) {
                match &row.sum {
                    Sum::Pool(its) if *its == pool => own.constant += weight,
                    Sum::Including(it) if it.pool == pool => own.patterns.push((&it.kind, weight)),
                    _ => {}
                }
            }
            let kinds = self.kinds(pool);
            kinds.used.fill(false);
            if let Some(kind) = kinds.find(&own, || control.check().is_err()) {
                return Some(self.outside_limits(Column { pool, kind }, &own.patterns));
            }
        }
        None
    }

    /// Notes the rows that have a weight, and the nogoods that the last pricing ran into.
    fn blame(&mut self, rows: &[Row], weights: &[i128]) {
        let (program, core) = (self.program, &mut self.core);
        for (row, &weight) in rows.iter().zip(weights) {
            match row.sum {
                Sum::Bound(at) => core.bounds[at] |= weight != 0,
                Sum::Pool(pool) => core.forced[pool.index()] |= weight > 0,
                Sum::Including(_) => {}
            }
        }
        for (pool, kinds) in self.kinds.iter().enumerate() {
            let emptiness = program.emptiness(PoolId::new(pool));
            let all = core.nogoods.iter_mut().chain(&mut core.pool_nogoods[pool]);
            for (at, is_blamed) in all.enumerate() {
                *is_blamed |= emptiness == Some(at) || kinds.as_ref().is_some_and(|it| it.used[at]);
            }
        }
    }
}

#[cfg(test)]
mod tests;
