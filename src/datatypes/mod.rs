//! Value spaces: is this data range empty, how many values has it, and can these values differ?
//!
//! The data domain is cut into disjoint spaces: lines of ordered values, durations, and words.
//! Each has a representation of its subsets that is closed under intersection and complement and
//! can be counted, so every answer is exact. A [`ValueSet`] is one such subset of each space, with
//! finitely many values added or taken out.

mod arithmetic;
mod automaton;
mod built_in;
mod calendar;
mod census;
mod distinct;
mod duration;
mod facet;
mod kind;
mod line;
mod number;
mod pattern;
mod regions;
mod set;
mod spelling;
mod steps;
#[cfg(test)]
mod tests;
mod value;
mod words;
mod xml;

pub use built_in::BuiltIn;
pub use distinct::can_differ;
pub use facet::FacetFault;
pub use pattern::PatternFault;
pub use set::ValueSet;
pub use value::{LiteralFault, Value};

/// A number of values. It saturates far above any cardinality that can be asked for, so
/// [`MANY`] serves for infinity too.
type Count = std::num::Saturating<u128>;

const NONE: Count = std::num::Saturating(0);
const ONE: Count = std::num::Saturating(1);
const MANY: Count = std::num::Saturating(u128::MAX);

/// Adds up counts, without computing those that can no longer matter.
fn total(counts: impl IntoIterator<Item = Count>) -> Count {
    let mut sum = NONE;
    for count in counts {
        sum += count;
        if sum == MANY {
            break;
        }
    }
    sum
}

/// The subsets of a space. Equal representations are equal sets; the converse need not hold.
trait Subset: Clone + PartialEq {
    /// Everything or nothing.
    fn constant(full: bool) -> Self;
    fn intersect(&self, other: &Self) -> Self;
    fn complement(&self) -> Self;
}

impl Subset for bool {
    fn constant(full: bool) -> Self {
        full
    }

    fn intersect(&self, other: &Self) -> Self {
        *self && *other
    }

    fn complement(&self) -> Self {
        !self
    }
}
