//! Dates and times of XSD 1.1, as seconds since the start of the year 0 of the Gregorian calendar.
//!
//! A part that a datatype lacks is taken from that start. The year 0 is a leap year and its first
//! month is a long one, so every recurring day has a place.

use super::number::{Number, is_digits};

pub const DAY: i128 = 86_400;

/// The greatest offset of a time zone, in minutes.
pub const MAX_ZONE: i16 = 14 * 60;

/// Keeps all arithmetic on dates within `i128`.
pub const MAX_YEAR_DIGITS: usize = 18;

/// A datatype of dates or times.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Calendar {
    DateTime,
    Time,
    Date,
    YearMonth,
    Year,
    MonthDay,
    Month,
    Day,
}

/// The second at which a month starts. January of the year 0 is month 0.
pub fn month_start(month: i128) -> i128 {
    const DAYS_BEFORE: [i128; 12] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
    let (year, month) = (month.div_euclid(12), month.rem_euclid(12) as usize);
    let last = if month < 2 { year - 1 } else { year };
    let leap_days = last.div_euclid(4) - last.div_euclid(100) + last.div_euclid(400) + 1;
    (year * 365 + leap_days + DAYS_BEFORE[month]) * DAY
}

/// The month in which a second lies.
pub fn month_of(second: i128) -> i128 {
    const MEAN_MONTH: i128 = 146_097 * DAY / 4800;
    let mut month = second.div_euclid(MEAN_MONTH) + 1;
    while month_start(month) > second {
        month -= 1;
    }
    month
}

impl Calendar {
    pub const ALL: [Self; 8] = [
        Self::DateTime,
        Self::Time,
        Self::Date,
        Self::YearMonth,
        Self::Year,
        Self::MonthDay,
        Self::Month,
        Self::Day,
    ];

    /// The local time in seconds, and the offset of the zone in minutes.
    pub fn parse(self, text: &str) -> Option<(Number, Option<i16>)> {
        let (text, zone) = split_zone(text)?;
        let local = match self {
            Self::DateTime => {
                let (day, clock) = text.split_once('T')?;
                &Number::from(date(day)?) + &time(clock)?
            }
            Self::Time => Some(time(text)?)
                .filter(|time| *time != DAY.into())
                .unwrap_or(Number::ZERO),
            Self::Date => date(text)?.into(),
            Self::YearMonth => month_start(year_month(text)?).into(),
            Self::Year => month_start(year(text)? * 12).into(),
            Self::MonthDay => {
                let (month, day) = text.strip_prefix("--")?.split_once('-')?;
                day_start(two_digits(month, 1, 12)? - 1, day)?.into()
            }
            Self::Month => month_start(two_digits(text.strip_prefix("--")?, 1, 12)? - 1).into(),
            Self::Day => day_start(0, text.strip_prefix("---")?)?.into(),
        };
        Some((local, zone))
    }
}

fn split_zone(text: &str) -> Option<(&str, Option<i16>)> {
    if let Some(rest) = text.strip_suffix('Z') {
        return Some((rest, Some(0)));
    }
    let [.., sign @ (b'+' | b'-'), _, _, b':', _, _] = text.as_bytes() else {
        return Some((text, None));
    };
    let (rest, zone) = text.split_at(text.len() - 6);
    let minutes = (two_digits(&zone[1..3], 0, 14)? * 60 + two_digits(&zone[4..], 0, 59)?) as i16;
    (minutes <= MAX_ZONE).then_some((rest, Some(if *sign == b'-' { -minutes } else { minutes })))
}

fn two_digits(text: &str, least: i128, most: i128) -> Option<i128> {
    let number = text.parse().ok()?;
    (text.len() == 2 && is_digits(text) && (least..=most).contains(&number)).then_some(number)
}

fn year(text: &str) -> Option<i128> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let longest = if digits.starts_with('0') {
        4
    } else {
        MAX_YEAR_DIGITS
    };
    let fits = is_digits(digits) && (4..=longest).contains(&digits.len());
    text.parse().ok().filter(|_| fits)
}

fn year_month(text: &str) -> Option<i128> {
    let (years, month) = text.rsplit_once('-')?;
    Some(year(years)? * 12 + two_digits(month, 1, 12)? - 1)
}

fn day_start(month: i128, day: &str) -> Option<i128> {
    let start = month_start(month) + (two_digits(day, 1, 31)? - 1) * DAY;
    (start < month_start(month + 1)).then_some(start)
}

fn date(text: &str) -> Option<i128> {
    let (month, day) = text.rsplit_once('-')?;
    day_start(year_month(month)?, day)
}

fn time(text: &str) -> Option<Number> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':')?;
    let (whole, fraction) = seconds.split_once('.').unwrap_or((seconds, "0"));
    two_digits(whole, 0, 59).filter(|_| is_digits(fraction))?;
    let minutes = two_digits(hours, 0, 24)? * 60 + two_digits(minutes, 0, 59)?;
    let time = &Number::from(minutes * 60) + &Number::parse_decimal(seconds)?;
    (time <= DAY.into()).then_some(time)
}
