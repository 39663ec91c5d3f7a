//! The spaces whose values have a position on the real line, so that a facet is an interval.
//!
//! The reals are four interleaved lines, which makes each numeric datatype a union of whole lines.
//! A float's position is its rank. A date or time with a zone stands at its instant, which it
//! shares with those of other zones.

use std::iter::{empty, once};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::calendar::{Calendar, DAY, MAX_ZONE, month_of, month_start};
use super::number::Number;
use super::steps::{Cut, Intervals, Span};
use super::{Count, MANY, NONE, ONE, total};

/// A binary floating-point format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Precision {
    Single,
    Double,
}

impl Precision {
    /// The rank of positive infinity. Zero has rank 0, the negative of rank `r` has rank `-1 - r`,
    /// and NaN comes after infinity.
    pub fn infinity(self) -> i128 {
        match self {
            Self::Single => f32::INFINITY.to_bits().into(),
            Self::Double => f64::INFINITY.to_bits().into(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Line {
    Integer,
    /// The decimals that are not integers.
    Decimal,
    /// The rationals that are not decimals.
    Fraction,
    /// No literal is on this line. Its point with position `q` is the number `q + √2`.
    Irrational,
    Boolean,
    Float(Precision),
    Local(Calendar),
    Zoned(Calendar),
}

/// A value on a line.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    pub line: Line,
    pub position: Number,
    /// In minutes, and 0 on lines that have no zones.
    pub zone: i16,
}

impl Point {
    pub fn new(line: Line, position: Number) -> Self {
        Self {
            line,
            position,
            zone: 0,
        }
    }

    pub fn rational(number: Number) -> Self {
        Self::new(Line::of_rational(&number), number)
    }

    pub fn zoned(calendar: Calendar, local: &Number, zone: i16) -> Self {
        Self {
            line: Line::Zoned(calendar),
            position: local - &zone_seconds(zone),
            zone,
        }
    }

    pub fn is_in(&self, intervals: &Intervals) -> bool {
        if self.line != Line::Irrational {
            return *intervals.at(&self.position);
        }
        *intervals.beyond(|cut| {
            let gap = (&cut.at - &self.position).ratio();
            gap.is_negative() || gap.numer().pow(2) < gap.denom().pow(2) * 2
        })
    }
}

pub fn zone_seconds(zone: i16) -> Number {
    Number::Small(i64::from(zone) * 60)
}

/// Where the values of a line lie, zones aside.
#[derive(Clone, Copy)]
pub enum Grid {
    Integers,
    Days,
    /// The start of every so many months.
    Months(i128),
    Decimals,
    /// One of the three dense lines of reals.
    Reals(Line),
}

impl Grid {
    pub fn count(self, span: &Span) -> Count {
        if span.is_empty() {
            return NONE;
        }
        match (self, span.as_point()) {
            (Self::Reals(line), Some(point)) if Line::of_rational(point) != line => NONE,
            (Self::Decimals | Self::Reals(_), Some(_)) => ONE,
            (Self::Decimals | Self::Reals(_), None) => MANY,
            _ => span.map(|cut| self.to_index(cut)).integer_count(),
        }
    }

    pub fn positions(self, span: &Span) -> Box<dyn Iterator<Item = Number>> {
        if self.count(span) == NONE {
            return Box::new(empty());
        }
        match (self, span.as_point()) {
            (_, Some(point)) => Box::new(once(point.clone())),
            (Self::Decimals, _) => Box::new(dense(Line::Decimal, span)),
            (Self::Reals(line), _) => Box::new(dense(line, span)),
            _ => {
                let indices = span.map(|cut| self.to_index(cut)).integers();
                Box::new(indices.map(move |index| self.position(index)))
            }
        }
    }

    /// Moves a cut to the scale on which a discrete grid is the integers.
    fn to_index(self, cut: &Cut) -> Cut {
        let index = match (self, cut.at.floor().to_i128()) {
            (Self::Days, Some(second)) => second.div_euclid(DAY),
            (Self::Months(months), Some(second)) => month_of(second).div_euclid(months),
            _ => return cut.clone(),
        };
        Cut {
            at: index.into(),
            after: cut.after || self.position(index.into()) != cut.at,
        }
    }

    fn position(self, index: Number) -> Number {
        match (self, index.to_i128()) {
            (Self::Days, Some(day)) => (day * DAY).into(),
            (Self::Months(months), Some(index)) => month_start(index * months).into(),
            _ => index,
        }
    }
}

/// Positions on a dense line, inside a span that is more than a point.
fn dense(line: Line, span: &Span) -> impl Iterator<Item = Number> + use<> {
    let one = || BigInt::from(1);
    let end = |cut: &Option<Cut>| cut.as_ref().map(|cut| cut.at.ratio());
    let (low, high) = (end(&span.low), end(&span.high));
    let low = low.unwrap_or_else(|| high.clone().unwrap_or_default() - one());
    let width = high.unwrap_or_else(|| &low + one()) - &low;
    // A whole cell of this binary grid fits in the span, and has no integer inside it.
    let coarse = (width.denom().bits() + 2).saturating_sub(width.numer().bits());
    let cell = (low * (one() << coarse)).floor().to_integer() + 1;
    let scale = one() << (coarse + 65);
    let start: BigInt = cell << 65;
    let nudge = match line {
        Line::Fraction => BigRational::new(one(), &scale * 3),
        Line::Irrational => -BigRational::new((scale.pow(2) << 1u8).sqrt(), scale.clone()),
        _ => BigRational::default(),
    };
    (1..u64::MAX).map(move |step| (BigRational::new(&start + step, scale.clone()) + &nudge).into())
}

impl Line {
    pub const COUNT: usize = 7 + 2 * Calendar::ALL.len();
    pub const REALS: [Self; 4] = [
        Self::Integer,
        Self::Decimal,
        Self::Fraction,
        Self::Irrational,
    ];

    /// In the order of [`Self::index`].
    pub fn all() -> impl Iterator<Item = Self> {
        let floats = [Precision::Single, Precision::Double].map(Self::Float);
        let dates = Calendar::ALL.map(|calendar| [Self::Local(calendar), Self::Zoned(calendar)]);
        let plain = Self::REALS.into_iter().chain([Self::Boolean]).chain(floats);
        plain.chain(dates.into_iter().flatten())
    }

    pub fn index(self) -> usize {
        match self {
            Self::Integer => 0,
            Self::Decimal => 1,
            Self::Fraction => 2,
            Self::Irrational => 3,
            Self::Boolean => 4,
            Self::Float(precision) => 5 + precision as usize,
            Self::Local(calendar) => 7 + 2 * calendar as usize,
            Self::Zoned(calendar) => 8 + 2 * calendar as usize,
        }
    }

    fn of_rational(number: &Number) -> Self {
        if number.is_integer() {
            Self::Integer
        } else if number.is_decimal() {
            Self::Decimal
        } else {
            Self::Fraction
        }
    }

    /// The grid, and the part of it that holds values.
    fn layout(self) -> (Grid, Span) {
        let days = |days: i128| Span {
            low: Some(Cut::before(Number::ZERO)),
            high: Some(Cut::before((days * DAY).into())),
        };
        match self {
            Self::Integer => (Grid::Integers, Span::ALL),
            Self::Decimal | Self::Fraction | Self::Irrational => (Grid::Reals(self), Span::ALL),
            Self::Boolean => (Grid::Integers, Span::between(0, 1)),
            Self::Float(precision) => {
                let nan = precision.infinity() + 1;
                (Grid::Integers, Span::between(-nan, nan))
            }
            Self::Local(calendar) | Self::Zoned(calendar) => match calendar {
                Calendar::DateTime => (Grid::Decimals, Span::ALL),
                Calendar::Time => (Grid::Decimals, days(1)),
                Calendar::Date => (Grid::Days, Span::ALL),
                Calendar::YearMonth => (Grid::Months(1), Span::ALL),
                Calendar::Year => (Grid::Months(12), Span::ALL),
                Calendar::MonthDay => (Grid::Days, days(366)),
                Calendar::Month => (Grid::Months(1), days(366)),
                Calendar::Day => (Grid::Days, days(31)),
            },
        }
    }

    /// The intervals as each zone sees them in its local time.
    fn local_spans(self, intervals: &Intervals) -> impl Iterator<Item = (Grid, Span, i16)> {
        let reach = if matches!(self, Self::Zoned(_)) {
            MAX_ZONE
        } else {
            0
        };
        intervals.pieces().flat_map(move |(span, _)| {
            let (grid, domain) = self.layout();
            (-reach..=reach).map(move |zone| {
                let local = span.map(|cut| Cut {
                    at: &cut.at + &zone_seconds(zone),
                    after: cut.after,
                });
                (grid, local.meet(&domain), zone)
            })
        })
    }

    pub fn count(self, intervals: &Intervals) -> Count {
        total(
            self.local_spans(intervals)
                .map(|(grid, span, _)| grid.count(&span)),
        )
    }

    pub fn points(self, intervals: &Intervals) -> impl Iterator<Item = Point> {
        self.local_spans(intervals)
            .flat_map(move |(grid, span, zone)| {
                grid.positions(&span).map(move |local| match self {
                    Self::Zoned(calendar) => Point::zoned(calendar, &local, zone),
                    _ => Point::new(self, local),
                })
            })
    }
}
