//! The first phase of the revised simplex method, in exact arithmetic.
//!
//! The inverse of the basis is kept multiplied by its determinant, so that every entry is an
//! integer (Edmonds, "Systems of Distinct Representatives and Linear Algebra"). Pivots follow
//! Bland's rule, so they cannot cycle. Every coefficient is 0 or 1, and a column is the list of the
//! rows in which it has a 1.

/// A number left the range of `i128`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Overflow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    AtLeast,
    AtMost,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Variable {
    /// What an at-least row still misses. It never comes back into the basis.
    Shortfall,
    Slack(usize),
    Column(usize),
}

pub enum Progress {
    Feasible,
    Pivoted,
    /// No column helps. The weights of the rows are positive for at-least rows and negative for
    /// at-most rows, and only a column whose rows have a positive sum would help.
    Stuck(Vec<i128>),
}

pub struct Simplex {
    senses: Vec<Sense>,
    basis: Vec<Variable>,
    /// Each row of the inverse, followed by the value of its basic variable.
    rows: Vec<Vec<i128>>,
    determinant: i128,
}

/// Far enough below the range of `i128` that no product of two, or sum of many, leaves it.
const LARGEST: u128 = 1 << 62;

impl Simplex {
    pub fn new(bounds: &[(Sense, u64)]) -> Self {
        let size = bounds.len();
        let row = |(position, &(_, bound)): (usize, &(Sense, u64))| {
            let mut row = vec![0; size + 1];
            (row[position], row[size]) = (1, bound.into());
            row
        };
        let variable = |(position, &(sense, _)): (usize, &(Sense, u64))| match sense {
            Sense::AtLeast => Variable::Shortfall,
            Sense::AtMost => Variable::Slack(position),
        };
        Self {
            senses: bounds.iter().map(|bound| bound.0).collect(),
            basis: bounds.iter().enumerate().map(variable).collect(),
            rows: bounds.iter().enumerate().map(row).collect(),
            determinant: 1,
        }
    }

    /// Columns may be appended between steps.
    pub fn step(&mut self, columns: &[Vec<usize>]) -> Result<Progress, Overflow> {
        let mut weights = vec![0; self.rows.len() + 1];
        let rows = self.rows.iter().zip(&self.basis);
        for (row, _) in rows.filter(|(_, variable)| **variable == Variable::Shortfall) {
            (weights.iter_mut().zip(row)).for_each(|(weight, entry)| *weight += entry);
        }
        if weights.pop() == Some(0) {
            return Ok(Progress::Feasible);
        }
        let sign = |row: usize| match self.senses[row] {
            Sense::AtLeast => -1,
            Sense::AtMost => 1,
        };
        let sum = |row: &[i128], column: &[usize]| column.iter().map(|&at| row[at]).sum::<i128>();
        let (entering, direction): (_, Vec<i128>) =
            if let Some(at) = (0..weights.len()).find(|&at| sign(at) * weights[at] > 0) {
                let direction = self.rows.iter().map(|row| sign(at) * row[at]);
                (Variable::Slack(at), direction.collect())
            } else if let Some(at) = columns.iter().position(|it| sum(&weights, it) > 0) {
                let direction = self.rows.iter().map(|row| sum(row, &columns[at]));
                (Variable::Column(at), direction.collect())
            } else {
                return Ok(Progress::Stuck(weights));
            };
        self.pivot(entering, &direction)?;
        Ok(Progress::Pivoted)
    }

    fn pivot(&mut self, entering: Variable, direction: &[i128]) -> Result<(), Overflow> {
        let size = self.rows.len();
        let is_small = |number: &i128| number.unsigned_abs() <= LARGEST;
        if !direction.iter().all(is_small) {
            return Err(Overflow);
        }
        let by_ratio = |&a: &usize, &b: &usize| {
            let key = |one: usize, other: usize| {
                (self.rows[one][size] * direction[other], self.basis[one])
            };
            key(a, b).cmp(&key(b, a))
        };
        let leaving = (0..size).filter(|&at| direction[at] > 0).min_by(by_ratio);
        let Some(leaving) = leaving else {
            unreachable!("the variable lessens a shortfall, so that row bounds it");
        };
        let (pivot, old) = (direction[leaving], self.determinant);
        let pivot_row = self.rows[leaving].clone();
        for (at, (row, &factor)) in self.rows.iter_mut().zip(direction).enumerate() {
            if at == leaving || factor == 0 && pivot == old {
                continue;
            }
            for (entry, by) in row.iter_mut().zip(&pivot_row) {
                *entry = *entry * pivot - factor * by;
                if old != 1 && *entry != 0 {
                    *entry /= old;
                }
            }
            if !row.iter().all(is_small) {
                return Err(Overflow);
            }
        }
        (self.basis[leaving], self.determinant) = (entering, pivot);
        Ok(())
    }

    /// The columns that are used, with their amounts times [`Self::denominator`].
    pub fn numerators(&self) -> Vec<(usize, i128)> {
        let amount = |(row, variable): (&Vec<i128>, &Variable)| match (*variable, row.last()) {
            (Variable::Column(column), Some(&amount @ 1..)) => Some((column, amount)),
            _ => None,
        };
        let mut used: Vec<_> = self
            .rows
            .iter()
            .zip(&self.basis)
            .filter_map(amount)
            .collect();
        used.sort_unstable();
        used
    }

    pub fn denominator(&self) -> i128 {
        self.determinant
    }
}
