//! Integer feasibility by branch and bound over an exact simplex.

use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::control::{Control, Stopped};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    AtLeast,
    AtMost,
}

/// A bound on the sum of some variables.
#[derive(Clone, Debug)]
pub struct Inequality {
    pub variables: Vec<usize>,
    pub sense: Sense,
    pub bound: u64,
}

/// Natural numbers that meet all the inequalities, if there are any.
pub fn solve(
    variables: usize,
    inequalities: &[Inequality],
    control: &Control,
) -> Result<Option<Vec<u64>>, Stopped> {
    let mut branches = vec![inequalities.to_vec()];
    while let Some(branch) = branches.pop() {
        let Some(point) = relaxation(variables, &branch, control)? else {
            continue;
        };
        let floor = |value: &BigRational| value.to_integer().to_u64().unwrap_or(u64::MAX);
        let Some(variable) = point.iter().position(|value| !value.is_integer()) else {
            return Ok(Some(point.iter().map(floor).collect()));
        };
        let below = floor(&point[variable]);
        for (sense, bound) in [(Sense::AtMost, below), (Sense::AtLeast, below + 1)] {
            // An earlier cut of the same kind is weaker, and would only slow the simplex down.
            let mut narrower = branch.clone();
            narrower.retain(|other| other.variables != [variable] || other.sense != sense);
            narrower.push(Inequality {
                variables: vec![variable],
                sense,
                bound,
            });
            branches.push(narrower);
        }
    }
    Ok(None)
}

/// A rational solution, by the dual simplex method with Bland's rule.
fn relaxation(
    variables: usize,
    inequalities: &[Inequality],
    control: &Control,
) -> Result<Option<Vec<BigRational>>, Stopped> {
    // Each row is an equation over the variables and one slack each, with the constant last.
    let width = variables + inequalities.len();
    let mut basis: Vec<usize> = (variables..width).collect();
    let equation = |(inequality, &slack): (&Inequality, &usize)| {
        let sign = if inequality.sense == Sense::AtMost {
            BigRational::one()
        } else {
            -BigRational::one()
        };
        let mut row = vec![BigRational::zero(); width + 1];
        inequality
            .variables
            .iter()
            .for_each(|&variable| row[variable] = sign.clone());
        row[slack] = BigRational::one();
        row[width] = sign * BigRational::from_integer(inequality.bound.into());
        row
    };
    let mut rows: Vec<Vec<BigRational>> = inequalities.iter().zip(&basis).map(equation).collect();
    while let Some(leaving) = (0..rows.len())
        .filter(|&row| rows[row][width].is_negative())
        .min_by_key(|&row| basis[row])
    {
        control.check()?;
        let Some(entering) = rows[leaving][..width].iter().position(Signed::is_negative) else {
            return Ok(None);
        };
        let pivot: Vec<BigRational> = rows[leaving]
            .iter()
            .map(|cell| cell / &rows[leaving][entering])
            .collect();
        for row in rows.iter_mut().filter(|row| !row[entering].is_zero()) {
            let factor = row[entering].clone();
            row.iter_mut()
                .zip(&pivot)
                .filter(|(_, by)| !by.is_zero())
                .for_each(|(cell, by)| *cell -= &factor * by);
        }
        (rows[leaving], basis[leaving]) = (pivot, entering);
    }
    let mut point = vec![BigRational::zero(); width];
    for (row, variable) in rows.iter().zip(basis) {
        point[variable] = row[width].clone();
    }
    point.truncate(variables);
    Ok(Some(point))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each two of three variables sum to exactly `total`, so each is half of it.
    fn halves(total: u64) -> Option<Vec<u64>> {
        let sums = [[0, 1], [1, 2], [0, 2]].into_iter().flat_map(|pair| {
            [Sense::AtLeast, Sense::AtMost].map(|sense| Inequality {
                variables: pair.to_vec(),
                sense,
                bound: total,
            })
        });
        solve(3, &sums.collect::<Vec<_>>(), &Control::default()).unwrap()
    }

    #[test]
    fn a_fractional_solution_is_not_enough() {
        assert_eq!(halves(4_000_000_000), Some(vec![2_000_000_000; 3]));
        assert_eq!(halves(4_000_000_001), None);
    }
}
