//! Data values, and the mapping from literals to them. Identical values are equal in Rust.

use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::automaton::{is_character, symbols};
use super::calendar::Calendar;
use super::duration::Duration;
use super::kind::{Encoding, Kind, Shape};
use super::line::{Line, Point, Precision};
use super::number::{Number, split_sign};
use super::steps::Span;
use super::words::TAGS;
use super::xml;
use crate::model::{LiteralId, Terms};

/// Why a literal has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LiteralFault {
    IllFormed,
    UnknownDatatype,
}

/// An element of the data domain. Its order is arbitrary but fixed, and is not that of facets.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(pub(super) Datum);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Datum {
    Point(Point),
    Duration(Duration),
    String(Arc<str>),
    /// A string and its language tag.
    Tagged(Arc<str>, Arc<str>),
    Uri(Arc<str>),
    Binary(Encoding, Arc<[u8]>),
    Xml(Arc<str>),
    /// One of the values that are in no known datatype.
    Foreign(u64),
}

impl Value {
    pub fn of(terms: &Terms, literal: LiteralId) -> Result<Self, LiteralFault> {
        let literal = terms.written(literal);
        let datum = match literal.language {
            Some(tag) => text(literal.lexical)
                .filter(|_| TAGS.accepts(symbols(tag)))
                .map(|text| Datum::Tagged(text, tag.into())),
            None => {
                let kind =
                    Kind::of(terms, literal.datatype).ok_or(LiteralFault::UnknownDatatype)?;
                Datum::parse(kind, literal.lexical)
            }
        };
        datum.map(Self).ok_or(LiteralFault::IllFormed)
    }
}

const WHITE_SPACE: [char; 4] = [' ', '\t', '\n', '\r'];

impl Datum {
    pub(super) fn parse(kind: Kind, lexical: &str) -> Option<Self> {
        let trimmed = lexical.trim_matches(WHITE_SPACE);
        let rational = |number| Self::Point(Point::rational(number));
        Some(match kind {
            // These have no lexical forms, or only ones that come with a tag.
            Kind::Literal | Kind::Real | Kind::PlainLiteral | Kind::LangString => return None,
            Kind::Rational => rational(Number::parse_fraction(trimmed)?),
            Kind::Decimal => rational(Number::parse_decimal(trimmed)?),
            Kind::Integer(least, most) => rational(
                Number::parse_integer(trimmed).filter(|n| Span::closed(least, most).contains(n))?,
            ),
            Kind::Float(precision) => Self::Point(Point::new(
                Line::Float(precision),
                float_rank(precision, trimmed)?.into(),
            )),
            Kind::Boolean => Self::Point(Point::new(
                Line::Boolean,
                match trimmed {
                    "true" | "1" => Number::ONE,
                    "false" | "0" => Number::ZERO,
                    _ => return None,
                },
            )),
            Kind::String(Shape::Any) => Self::String(text(lexical)?),
            Kind::String(Shape::Normalized) => {
                Self::String(text(&lexical.replace(WHITE_SPACE, " "))?)
            }
            Kind::String(shape) => Self::String(
                text(&collapse(lexical, " "))
                    .filter(|text| shape.language().accepts(symbols(text)))?,
            ),
            Kind::Uri => Self::Uri(text(trimmed)?),
            Kind::Binary(Encoding::Hex) => Self::Binary(Encoding::Hex, hex(trimmed)?),
            Kind::Binary(Encoding::Base64) => Self::Binary(
                Encoding::Base64,
                BASE64_STANDARD.decode(collapse(lexical, "")).ok()?.into(),
            ),
            Kind::Calendar(calendar) => Self::Point(match calendar.parse(trimmed)? {
                (local, Some(zone)) => Point::zoned(calendar, &local, zone),
                (local, None) => Point::new(Line::Local(calendar), local),
            }),
            Kind::DateTimeStamp => {
                let (local, zone) = Calendar::DateTime.parse(trimmed)?;
                Self::Point(Point::zoned(Calendar::DateTime, &local, zone?))
            }
            Kind::Duration(units) => Self::Duration(units.parse(trimmed)?),
            Kind::Xml => Self::Xml(xml::canonical(lexical)?.into()),
        })
    }
}

fn text(text: &str) -> Option<Arc<str>> {
    text.chars().all(is_character).then(|| text.into())
}

pub(super) fn collapse(text: &str, separator: &str) -> String {
    let words: Vec<&str> = text
        .split(WHITE_SPACE)
        .filter(|word| !word.is_empty())
        .collect();
    words.join(separator)
}

fn hex(text: &str) -> Option<Arc<[u8]>> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    let octet = |pair: &[u8]| Some((digit(&pair[0])? * 16 + digit(pair.get(1)?)?) as u8);
    text.as_bytes().chunks(2).map(octet).collect()
}

fn float_rank(precision: Precision, text: &str) -> Option<i128> {
    if text == "NaN" {
        return Some(precision.infinity() + 1);
    }
    let (negative, magnitude) = split_sign(text);
    let rank = match precision {
        // The second is how Java writes it, and so how many published files do.
        _ if matches!(magnitude, "INF" | "Infinity") => precision.infinity(),
        _ if !magnitude.starts_with(|c: char| c.is_ascii_digit() || c == '.') => return None,
        Precision::Single => magnitude.parse::<f32>().ok()?.to_bits().into(),
        Precision::Double => magnitude.parse::<f64>().ok()?.to_bits().into(),
    };
    Some(if negative { -1 - rank } else { rank })
}
