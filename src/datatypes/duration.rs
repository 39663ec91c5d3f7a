//! Durations: a number of months and a number of seconds, never of opposite signs.
//!
//! XSD orders two durations only if adding them to each of four dates orders the sums alike. For a
//! fixed number of months that is a bound on the seconds, so a set is intervals month by month.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::calendar::{DAY, MAX_YEAR_DIGITS, month_start};
use super::line::Grid;
use super::number::{Number, is_digits};
use super::steps::{Cut, Intervals, Span, Steps};
use super::{Count, Subset, total};

/// The four dates, as months.
const REFERENCES: [i128; 4] = [1696 * 12 + 8, 1697 * 12 + 1, 1903 * 12 + 2, 1903 * 12 + 6];

/// A bound that mixes months with seconds takes a step for each month. This is over 1,000 years.
const MAX_MONTH_STEPS: i128 = 13_100;

/// A datatype of durations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Units {
    Any,
    YearMonth,
    DayTime,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Duration {
    pub months: Number,
    pub seconds: Number,
}

impl Duration {
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        let end = |length: &Self, date: i128| {
            Some(&length.seconds + &month_start(date + length.months.to_i128()?).into())
        };
        let [first, others @ ..] =
            REFERENCES.map(|date| Some(end(self, date)?.cmp(&end(other, date)?)));
        first.filter(|_| others == [first; 3])
    }
}

/// For each number of months, the numbers of seconds.
pub type Durations = Steps<Intervals>;

impl Units {
    pub fn parse(self, text: &str) -> Option<Duration> {
        let body = text.strip_prefix('-').unwrap_or(text).strip_prefix('P')?;
        if body.is_empty() || body.ends_with('T') {
            return None;
        }
        let (mut date, mut time) = body.split_once('T').unwrap_or((body, ""));
        let (mut months, mut seconds) = (Number::ZERO, Number::ZERO);
        if self != Self::DayTime {
            months = take(&mut date, &[('Y', 12), ('M', 1)])?;
        }
        if self != Self::YearMonth {
            let clock = take(&mut time, &[('H', 3600), ('M', 60), ('S', 1)])?;
            seconds = &take(&mut date, &[('D', DAY)])? + &clock;
        }
        let fits = months.to_i128()? / 12 < 10i128.pow(MAX_YEAR_DIGITS as u32);
        let negative = text.starts_with('-');
        (fits && date.is_empty() && time.is_empty()).then(|| Duration {
            months: months.negated_if(negative),
            seconds: seconds.negated_if(negative),
        })
    }

    pub fn space(self) -> Durations {
        let zero = Span::between(0, 0);
        match self {
            Self::Any => Durations::constant(true),
            Self::YearMonth => Durations::flat(Intervals::on(zero, true)),
            Self::DayTime => Durations::on(zero, Intervals::constant(true)),
        }
    }

    /// A set that has, of this datatype, just the values above the bound, or just those below.
    /// `None` if the bound is too large.
    pub fn beyond(self, bound: &Duration, above: bool, inclusive: bool) -> Option<Durations> {
        if self == Self::YearMonth && bound.seconds == Number::ZERO {
            let months = Span::ray(bound.months.clone(), above, inclusive);
            return Some(Durations::on(months, Intervals::constant(true)));
        }
        let own = bound.months.to_i128()?;
        let row = |months: i128| {
            let gaps = REFERENCES.map(|date| month_start(date + own) - month_start(date + months));
            let gap = gaps
                .into_iter()
                .reduce(if above { i128::max } else { i128::min });
            let limit = &bound.seconds + &gap.unwrap_or(0).into();
            Intervals::on(Span::ray(limit, above, inclusive && months == own), true)
        };
        if self == Self::DayTime {
            return Some(Durations::flat(row(0)));
        }
        let reach = own + bound.seconds.to_i128()? / (28 * DAY);
        if reach.abs() > MAX_MONTH_STEPS {
            return None;
        }
        let (first, last) = (reach.min(0) - 1, reach.max(0) + 1);
        let mut rows = Durations::constant(!above);
        for months in first..=last {
            rows.push(Cut::before(months.into()), row(months));
        }
        rows.push(Cut::after(last.into()), Intervals::constant(above));
        Some(rows)
    }
}

/// Adds up the fields at the start of the text, each of which may be missing.
fn take(text: &mut &str, fields: &[(char, i128)]) -> Option<Number> {
    let mut sum = Number::ZERO;
    for &(letter, weight) in fields {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        if let Some(after) = rest.strip_prefix(letter) {
            let digits = &text[..text.len() - rest.len()];
            let amount =
                Number::parse_decimal(digits).filter(|_| letter == 'S' || is_digits(digits))?;
            sum = &sum + &(amount.ratio() * BigInt::from(weight)).into();
            *text = after;
        }
    }
    Some(sum)
}

impl Durations {
    pub fn contains(&self, duration: &Duration) -> bool {
        *self.at(&duration.months).at(&duration.seconds)
    }

    /// Disjoint products of months and seconds, none of them empty, whose signs agree.
    fn boxes(&self) -> impl Iterator<Item = (Span, Span)> {
        let signs = [
            (Span::between(0, 0), Span::ALL),
            (Span::closed(Some(1), None), Span::closed(Some(0), None)),
            (Span::closed(None, Some(-1)), Span::closed(None, Some(0))),
        ];
        let all = self.pieces().flat_map(|(months, row)| {
            row.pieces()
                .map(move |(seconds, _)| (months.clone(), seconds))
        });
        all.flat_map(move |(months, seconds)| {
            signs
                .each_ref()
                .map(|sign| (months.meet(&sign.0), seconds.meet(&sign.1)))
        })
        .filter(|(months, seconds)| months.integer_count().0 > 0 && !seconds.is_empty())
    }

    pub fn count(&self) -> Count {
        total(
            self.boxes()
                .map(|(months, seconds)| months.integer_count() * Grid::Decimals.count(&seconds)),
        )
    }

    pub fn members(&self) -> impl Iterator<Item = Duration> {
        self.boxes().flat_map(|(months, seconds)| {
            months.integers().flat_map(move |months| {
                Grid::Decimals
                    .positions(&seconds)
                    .map(move |seconds| Duration {
                        months: months.clone(),
                        seconds,
                    })
            })
        })
    }
}
