//! Step functions on the real line. With `bool` for values, they are unions of intervals.

use std::iter::{once, successors};
use std::num::Saturating;

use super::number::Number;
use super::{Count, MANY, Subset};

/// The gap just before or just after a number.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cut {
    pub at: Number,
    pub after: bool,
}

impl Cut {
    pub fn before(at: Number) -> Self {
        Self { at, after: false }
    }

    pub fn after(at: Number) -> Self {
        Self { at, after: true }
    }

    fn next_integer(&self) -> Number {
        if self.at.is_integer() && !self.after {
            self.at.clone()
        } else {
            &self.at.floor() + &Number::ONE
        }
    }
}

/// An interval. A missing end is infinitely far.
#[derive(Clone, Debug)]
pub struct Span {
    pub low: Option<Cut>,
    pub high: Option<Cut>,
}

impl Span {
    pub const ALL: Self = Self {
        low: None,
        high: None,
    };

    pub fn closed(low: Option<i128>, high: Option<i128>) -> Self {
        Self {
            low: low.map(|low| Cut::before(low.into())),
            high: high.map(|high| Cut::after(high.into())),
        }
    }

    pub fn between(low: i128, high: i128) -> Self {
        Self::closed(Some(low), Some(high))
    }

    /// Everything above the bound, or everything below it.
    pub fn ray(at: Number, above: bool, inclusive: bool) -> Self {
        let cut = Some(Cut {
            at,
            after: above != inclusive,
        });
        let (low, high) = if above { (cut, None) } else { (None, cut) };
        Self { low, high }
    }

    pub fn is_empty(&self) -> bool {
        matches!((&self.low, &self.high), (Some(low), Some(high)) if low >= high)
    }

    /// The number, if it is the only one.
    pub fn as_point(&self) -> Option<&Number> {
        let (low, high) = (self.low.as_ref()?, self.high.as_ref()?);
        (low.at == high.at && low < high).then_some(&low.at)
    }

    pub fn contains(&self, number: &Number) -> bool {
        let cut = Cut::before(number.clone());
        self.low.as_ref().is_none_or(|low| *low <= cut)
            && self.high.as_ref().is_none_or(|high| cut < *high)
    }

    pub fn meet(&self, other: &Self) -> Self {
        Self {
            low: self.low.iter().chain(&other.low).max().cloned(),
            high: self.high.iter().chain(&other.high).min().cloned(),
        }
    }

    pub fn map(&self, change: impl Fn(&Cut) -> Cut) -> Self {
        Self {
            low: self.low.as_ref().map(&change),
            high: self.high.as_ref().map(&change),
        }
    }

    /// The first integer in it, and the first beyond it.
    pub fn integer_ends(&self) -> (Option<Number>, Option<Number>) {
        let end = |cut: &Option<Cut>| cut.as_ref().map(Cut::next_integer);
        (end(&self.low), end(&self.high))
    }

    pub fn integer_count(&self) -> Count {
        let (Some(first), Some(end)) = self.integer_ends() else {
            return MANY;
        };
        let count = (&end - &first).max(Number::ZERO).to_i128();
        count.map_or(MANY, |count| Saturating(count.unsigned_abs()))
    }

    /// Distinct integers in it: all of them if they are finitely many.
    pub fn integers(&self) -> impl Iterator<Item = Number> + use<> {
        let (first, end) = self.integer_ends();
        let (start, step) = match (first, &end) {
            (None, Some(end)) => (end - &Number::ONE, Number::Small(-1)),
            (first, _) => (first.unwrap_or(Number::ZERO), Number::ONE),
        };
        successors(Some(start), move |number| Some(number + &step))
            .take_while(move |number| end.as_ref().is_none_or(|end| number < end))
    }
}

/// The cuts ascend, and neighbouring values differ.
#[derive(Clone, Debug, PartialEq)]
pub struct Steps<V> {
    first: V,
    rest: Vec<(Cut, V)>,
}

pub type Intervals = Steps<bool>;

impl<V: Subset> Steps<V> {
    pub fn flat(first: V) -> Self {
        Self {
            first,
            rest: Vec::new(),
        }
    }

    /// The value on the span, and nothing elsewhere.
    pub fn on(span: Span, value: V) -> Self {
        let mut steps = Self::constant(false);
        if !span.is_empty() {
            match span.low {
                Some(low) => steps.push(low, value),
                None => steps.first = value,
            }
            if let Some(high) = span.high {
                steps.push(high, V::constant(false));
            }
        }
        steps
    }

    /// Sets the value from a cut onwards, which lies beyond all the cuts so far.
    pub fn push(&mut self, cut: Cut, value: V) {
        if *self.value(self.rest.len()) != value {
            self.rest.push((cut, value));
        }
    }

    fn value(&self, cuts_passed: usize) -> &V {
        cuts_passed
            .checked_sub(1)
            .map_or(&self.first, |last| &self.rest[last].1)
    }

    pub fn at(&self, number: &Number) -> &V {
        self.beyond(|cut| (&cut.at, cut.after) <= (number, false))
    }

    /// The value after the last of the cuts that are `passed`.
    pub fn beyond(&self, passed: impl Fn(&Cut) -> bool) -> &V {
        self.value(self.rest.partition_point(|(cut, _)| passed(cut)))
    }

    /// The steps whose value is not plainly nothing.
    pub fn pieces(&self) -> impl Iterator<Item = (Span, &V)> {
        let cuts = || self.rest.iter().map(|(cut, _)| Some(cut));
        let ends = once(None).chain(cuts()).zip(cuts().chain(once(None)));
        let nothing = V::constant(false);
        ends.enumerate()
            .map(|(index, ends)| (ends, self.value(index)))
            .filter(move |(_, value)| **value != nothing)
            .map(|((low, high), value)| {
                (
                    Span {
                        low: low.cloned(),
                        high: high.cloned(),
                    },
                    value,
                )
            })
    }
}

impl<V: Subset> Subset for Steps<V> {
    fn constant(full: bool) -> Self {
        Self::flat(V::constant(full))
    }

    fn intersect(&self, other: &Self) -> Self {
        let mut result = Self::flat(self.first.intersect(&other.first));
        let (mut mine, mut theirs) = (0, 0);
        loop {
            let next = [self.rest.get(mine), other.rest.get(theirs)].map(|step| step.map(|s| &s.0));
            let Some(cut) = next.into_iter().flatten().min() else {
                return result;
            };
            mine += usize::from(next[0] == Some(cut));
            theirs += usize::from(next[1] == Some(cut));
            result.push(cut.clone(), self.value(mine).intersect(other.value(theirs)));
        }
    }

    fn complement(&self) -> Self {
        let rest = self.rest.iter();
        Self {
            first: self.first.complement(),
            rest: rest
                .map(|(cut, value)| (cut.clone(), value.complement()))
                .collect(),
        }
    }
}
