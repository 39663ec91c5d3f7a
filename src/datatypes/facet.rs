//! What each facet leaves of a datatype.

use super::Subset;
use super::automaton::{Language, symbols};
use super::calendar::{Calendar, MAX_ZONE};
use super::kind::{Kind, Shape};
use super::line::{Line, Point, Precision, zone_seconds};
use super::number::Number;
use super::pattern::{self, PatternFault};
use super::regions::Regions;
use super::steps::{Intervals, Span};
use super::value::{Datum, Value};
use super::words::{TAGS, Tagged, Words};
use crate::model::vocabulary::{RDF, STANDARD_PREFIXES, XSD};
use crate::model::{Datatype, Facet, Iri, Terms};

/// Counting needs no limit, but a set of few strings may have to be written out.
const MAX_LEAST_LENGTH: i64 = 1 << 24;
const MAX_GREATEST_LENGTH: i64 = 1 << 32;

/// How much of a facet's value a message quotes.
const QUOTED_CHARACTERS: usize = 60;

/// Why a datatype restriction has no meaning.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FacetFault {
    #[error("{0} is not a known datatype, so it has no facets")]
    UnknownDatatype(String),
    #[error("{facet} is not a facet of {datatype} in OWL 2")]
    NotAllowed { facet: String, datatype: String },
    #[error("{value:?} is not a value for {facet} on {datatype}")]
    BadValue {
        value: String,
        facet: String,
        datatype: String,
    },
    #[error("{value:?} is too large a value for {facet}")]
    TooLarge { value: String, facet: String },
    #[error("the pattern {value:?} {fault}")]
    Pattern { value: String, fault: PatternFault },
}

impl FacetFault {
    pub fn is_oversized_pattern(&self) -> bool {
        matches!(
            self,
            Self::Pattern {
                fault: PatternFault::TooLarge,
                ..
            }
        )
    }
}

/// A [`FacetFault`] without the names.
enum Flaw {
    NotAllowed,
    BadValue,
    TooLarge,
    Pattern(PatternFault),
}

pub fn restrict(
    terms: &Terms,
    datatype: Datatype,
    facets: &[Facet],
) -> Result<Regions, FacetFault> {
    let kind = Kind::of(terms, datatype)
        .ok_or_else(|| FacetFault::UnknownDatatype(short(terms, datatype.0)))?;
    facets.iter().try_fold(Regions::of(kind), |regions, facet| {
        match allowed(terms, kind, facet) {
            Ok(allowed) => Ok(regions.intersect(&allowed)),
            Err(flaw) => Err(describe(terms, datatype, facet, flaw)),
        }
    })
}

fn short(terms: &Terms, iri: Iri) -> String {
    let iri = &terms[iri];
    let abbreviate = |(prefix, namespace): &(&str, &str)| {
        Some(format!("{prefix}:{}", iri.strip_prefix(namespace)?))
    };
    STANDARD_PREFIXES
        .iter()
        .find_map(abbreviate)
        .unwrap_or_else(|| format!("<{iri}>"))
}

fn describe(terms: &Terms, datatype: Datatype, facet: &Facet, flaw: Flaw) -> FacetFault {
    let mut characters = terms.written(facet.value).lexical.chars();
    let mut value: String = characters.by_ref().take(QUOTED_CHARACTERS).collect();
    value.extend(characters.next().map(|_| '…'));
    let (facet, datatype) = (short(terms, facet.name), short(terms, datatype.0));
    match flaw {
        Flaw::NotAllowed => FacetFault::NotAllowed { facet, datatype },
        Flaw::BadValue => FacetFault::BadValue {
            value,
            facet,
            datatype,
        },
        Flaw::TooLarge => FacetFault::TooLarge { value, facet },
        Flaw::Pattern(fault) => FacetFault::Pattern { value, fault },
    }
}

/// A set that has, of the datatype's values, just those that satisfy the facet.
fn allowed(terms: &Terms, kind: Kind, facet: &Facet) -> Result<Regions, Flaw> {
    let value = Value::of(terms, facet.value).ok().map(|value| value.0);
    let lexical = terms.written(facet.value).lexical;
    let has_tags = matches!(kind, Kind::PlainLiteral | Kind::LangString);
    let is_text = has_tags || matches!(kind, Kind::String(_) | Kind::Uri);
    let has_length = is_text || matches!(kind, Kind::Binary(_));
    let name = &terms[facet.name];
    let words = match name.strip_prefix(XSD) {
        Some("minInclusive") => return bounded(kind, value, lexical, true, true),
        Some("minExclusive") => return bounded(kind, value, lexical, true, false),
        Some("maxInclusive") => return bounded(kind, value, lexical, false, true),
        Some("maxExclusive") => return bounded(kind, value, lexical, false, false),
        Some("length") if has_length => {
            let length = length(value, MAX_LEAST_LENGTH)?;
            of_lengths(Some(length), Some(length))
        }
        Some("minLength") if has_length => of_lengths(Some(length(value, MAX_LEAST_LENGTH)?), None),
        Some("maxLength") if has_length => {
            of_lengths(None, Some(length(value, MAX_GREATEST_LENGTH)?))
        }
        Some("pattern") if is_text => {
            Words::flat(pattern::compile(string(&value)?).map_err(Flaw::Pattern)?)
        }
        None if has_tags && name.strip_prefix(RDF) == Some("langRange") => {
            let mut regions = Regions::constant(false);
            regions.tagged = Tagged::new(matching_tags(string(&value)?)?, Words::constant(true));
            return Ok(regions);
        }
        _ => return Err(Flaw::NotAllowed),
    };
    let mut regions = Regions::constant(false);
    regions.tagged = Tagged::new(Language::Constant(true), words.clone());
    regions.binaries = [words.clone(), words.clone()];
    (regions.strings, regions.uris) = (words.clone(), words);
    Ok(regions)
}

fn string(value: &Option<Datum>) -> Result<&str, Flaw> {
    match value {
        Some(Datum::String(text)) => Ok(text),
        _ => Err(Flaw::BadValue),
    }
}

fn length(value: Option<Datum>, limit: i64) -> Result<i128, Flaw> {
    match value {
        Some(Datum::Point(Point {
            line: Line::Integer,
            position,
            ..
        })) if position >= Number::ZERO => position
            .to_i128()
            .filter(|&length| length <= limit.into())
            .ok_or(Flaw::TooLarge),
        _ => Err(Flaw::BadValue),
    }
}

fn of_lengths(least: Option<i128>, most: Option<i128>) -> Words {
    Words::on(Span::closed(least, most), Language::Constant(true))
}

/// The extended filtering of RFC 4647, section 3.3.2.
fn matching_tags(range: &str) -> Result<Language, Flaw> {
    let range = range.to_ascii_lowercase();
    let subtags = || range.split('-');
    let example: Vec<&str> = subtags()
        .map(|subtag| if subtag == "*" { "a" } else { subtag })
        .collect();
    if !Shape::Language
        .language()
        .accepts(symbols(&example.join("-")))
    {
        return Err(Flaw::BadValue);
    }
    let mut pattern: String = subtags()
        .take(1)
        .map(|first| if first == "*" { "[^-]+" } else { first })
        .collect();
    for subtag in subtags().skip(1).filter(|&subtag| subtag != "*") {
        pattern += &format!("(-[^-]{{2,}})*-{subtag}");
    }
    let tags = pattern::compile(&(pattern + "(-.*)?")).map_err(|_| Flaw::TooLarge)?;
    Ok(tags.intersect(&TAGS))
}

/// The values above a bound, or below it.
fn bounded(
    kind: Kind,
    bound: Option<Datum>,
    lexical: &str,
    above: bool,
    inclusive: bool,
) -> Result<Regions, Flaw> {
    let mut regions = Regions::constant(false);
    let mut keep = |line: Line, span: Span| regions.lines[line.index()] = Intervals::on(span, true);
    let ray = |at: Number| Span::ray(at, above, inclusive);
    match kind {
        Kind::Real | Kind::Rational | Kind::Decimal | Kind::Integer(..) => {
            let at = number(bound, lexical, Kind::Decimal, &Line::REALS)?;
            Line::REALS
                .into_iter()
                .for_each(|line| keep(line, ray(at.clone())));
        }
        Kind::Float(precision) => {
            let line = Line::Float(precision);
            let rank = number(bound, lexical, kind, &[line])?;
            keep(line, floats(precision, rank, above, inclusive));
        }
        Kind::Calendar(_) | Kind::DateTimeStamp => {
            let calendar = match kind {
                Kind::Calendar(calendar) => calendar,
                _ => Calendar::DateTime,
            };
            let (local, zoned) = (Line::Local(calendar), Line::Zoned(calendar));
            let (bound, other) = match bound {
                Some(Datum::Point(point)) if point.line == local => (point, zoned),
                Some(Datum::Point(point)) if point.line == zoned => (point, local),
                _ => return Err(Flaw::BadValue),
            };
            // A time without a zone is ordered against one with a zone only if every zone agrees.
            let margin = zone_seconds(MAX_ZONE).negated_if(!above);
            keep(other, Span::ray(&bound.position + &margin, above, false));
            keep(bound.line, ray(bound.position));
        }
        Kind::Duration(units) => {
            let Some(Datum::Duration(bound)) = bound else {
                return Err(Flaw::BadValue);
            };
            regions.durations = units
                .beyond(&bound, above, inclusive)
                .ok_or(Flaw::TooLarge)?;
        }
        _ => return Err(Flaw::NotAllowed),
    }
    Ok(regions)
}

/// The position of a numeric bound on one of the lines. A number of another space, as in
/// `xsd:double[>= 0]`, is read as XSD reads every bound: as text, in the restricted datatype.
fn number(bound: Option<Datum>, lexical: &str, kind: Kind, lines: &[Line]) -> Result<Number, Flaw> {
    match bound {
        Some(Datum::Point(point)) if lines.contains(&point.line) => Ok(point.position),
        Some(Datum::Point(Point {
            line: Line::Integer | Line::Decimal | Line::Float(_),
            ..
        })) => match Datum::parse(kind, lexical) {
            Some(Datum::Point(point)) => Ok(point.position),
            _ => Err(Flaw::BadValue),
        },
        _ => Err(Flaw::BadValue),
    }
}

/// The two zeros compare as equal, and NaN compares with nothing.
fn floats(precision: Precision, rank: Number, above: bool, inclusive: bool) -> Span {
    let ordered = Span::closed(None, Some(precision.infinity()));
    let rank = match rank {
        Number::Small(-1 | 0) => Number::Small(if above == inclusive { -1 } else { 0 }),
        rank if ordered.contains(&rank) => rank,
        _ => return Span::between(1, 0),
    };
    Span::ray(rank, above, inclusive).meet(&ordered)
}
