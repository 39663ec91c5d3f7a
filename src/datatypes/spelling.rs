//! From values back to text.

use base64::prelude::{BASE64_STANDARD, Engine};
use num_bigint::BigInt;
use num_traits::Signed;

use super::arithmetic::Numeric;
use super::calendar::{Calendar, DAY, month_of, month_start};
use super::duration::Duration;
use super::kind::Encoding;
use super::line::{Line, Point, Precision, zone_seconds};
use super::number::Number;
use super::value::{Datum, Value};
use crate::model::{Datatype, Literal, vocabulary};

impl Value {
    /// The canonical literal of a number, a boolean or a string.
    pub fn literal(&self) -> Option<Literal> {
        let datatype = match &self.0 {
            Datum::String(_) => vocabulary::XSD_STRING,
            Datum::Point(point) => match point.line {
                Line::Integer => vocabulary::XSD_INTEGER,
                Line::Decimal => vocabulary::XSD_DECIMAL,
                Line::Fraction => vocabulary::OWL_RATIONAL,
                Line::Boolean => vocabulary::XSD_BOOLEAN,
                Line::Float(Precision::Single) => vocabulary::XSD_FLOAT,
                Line::Float(Precision::Double) => vocabulary::XSD_DOUBLE,
                _ => return None,
            },
            _ => return None,
        };
        let lexical = match Numeric::of(self) {
            Some(Numeric::Float(precision, float)) => scientific(precision, float),
            _ => self.spelling()?,
        };
        Some(Literal {
            lexical: lexical.into(),
            datatype: Datatype(datatype),
            language: None,
        })
    }

    /// The value as XPath casts it to a string.
    pub(super) fn spelling(&self) -> Option<String> {
        if let Some(Numeric::Float(precision, float)) = Numeric::of(self) {
            return Some(match precision {
                _ if float != 0.0 && !(1e-6..1e6).contains(&float.abs()) => {
                    scientific(precision, float)
                }
                Precision::Single => (float as f32).to_string(),
                Precision::Double => float.to_string(),
            });
        }
        Some(match &self.0 {
            Datum::String(text) | Datum::Tagged(text, _) | Datum::Uri(text) | Datum::Xml(text) => {
                text.to_string()
            }
            Datum::Binary(Encoding::Hex, octets) => {
                octets.iter().map(|octet| format!("{octet:02X}")).collect()
            }
            Datum::Binary(Encoding::Base64, octets) => BASE64_STANDARD.encode(octets),
            Datum::Duration(length) => duration(length)?,
            Datum::Point(point) => match point.line {
                Line::Integer | Line::Decimal => decimal(&point.position),
                Line::Fraction => point.position.ratio().to_string(),
                Line::Boolean => (point.position == Number::ONE).to_string(),
                Line::Local(calendar) => moment(calendar, point)?,
                Line::Zoned(calendar) => moment(calendar, point)? + &zone(point.zone),
                Line::Irrational | Line::Float(_) => return None,
            },
            Datum::Foreign(_) => return None,
        })
    }
}

fn scientific(precision: Precision, float: f64) -> String {
    let text = match precision {
        Precision::Single => format!("{:E}", float as f32),
        Precision::Double => format!("{float:E}"),
    };
    match text.contains('.') {
        true => text,
        false => text.replace('E', ".0E").replace("inf", "INF"),
    }
}

fn decimal(number: &Number) -> String {
    let ratio = number.ratio();
    if ratio.is_integer() {
        return ratio.to_string();
    }
    // There are no more places than the denominator has bits.
    let places = ratio.denom().bits() as usize;
    let digits =
        (ratio.numer().abs() * BigInt::from(10).pow(places as u32) / ratio.denom()).to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let sign = if ratio.is_negative() { "-" } else { "" };
    format!("{sign}{whole}.{}", fraction.trim_end_matches('0'))
}

/// Whole days, and the hours, minutes and seconds that remain.
fn clock(seconds: &Number) -> Option<(i128, i128, i128, Number)> {
    let minutes = seconds.floor().to_i128()?.div_euclid(60);
    let rest = seconds - &(minutes * 60).into();
    let (days, minutes) = (minutes.div_euclid(DAY / 60), minutes.rem_euclid(DAY / 60));
    Some((days, minutes / 60, minutes % 60, rest))
}

fn moment(calendar: Calendar, point: &Point) -> Option<String> {
    let (days, hours, minutes, seconds) = clock(&(&point.position + &zone_seconds(point.zone)))?;
    let months = month_of(days * DAY);
    let day = days - month_start(months) / DAY + 1;
    let (year, month) = (months.div_euclid(12), months.rem_euclid(12) + 1);
    let year = format!("{}{:04}", if year < 0 { "-" } else { "" }, year.abs());
    let pad = if seconds < Number::Small(10) { "0" } else { "" };
    let time = format!("{hours:02}:{minutes:02}:{pad}{}", decimal(&seconds));
    Some(match calendar {
        Calendar::DateTime => format!("{year}-{month:02}-{day:02}T{time}"),
        Calendar::Time => time,
        Calendar::Date => format!("{year}-{month:02}-{day:02}"),
        Calendar::YearMonth => format!("{year}-{month:02}"),
        Calendar::Year => year,
        Calendar::MonthDay => format!("--{month:02}-{day:02}"),
        Calendar::Month => format!("--{month:02}"),
        Calendar::Day => format!("---{day:02}"),
    })
}

fn zone(minutes: i16) -> String {
    let sign = if minutes < 0 { '-' } else { '+' };
    match minutes.abs() {
        0 => "Z".into(),
        minutes => format!("{sign}{:02}:{:02}", minutes / 60, minutes % 60),
    }
}

fn duration(length: &Duration) -> Option<String> {
    let negative = length.months < Number::ZERO || length.seconds < Number::ZERO;
    let months = length.months.to_i128()?.abs();
    let (days, hours, minutes, seconds) = clock(&length.seconds.clone().negated_if(negative))?;
    let fields = |amounts: [Number; 3], letters: &str| -> String {
        let all = amounts.iter().zip(letters.chars());
        all.filter(|(amount, _)| **amount != Number::ZERO)
            .map(|(amount, letter)| format!("{}{letter}", decimal(amount)))
            .collect()
    };
    let date = fields([months / 12, months % 12, days].map(Number::from), "YMD");
    let time = fields([hours.into(), minutes.into(), seconds], "HMS");
    let sign = if negative { "-" } else { "" };
    Some(match (date.is_empty(), time.is_empty()) {
        (true, true) => "PT0S".into(),
        (_, true) => format!("{sign}P{date}"),
        (_, false) => format!("{sign}P{date}T{time}"),
    })
}
