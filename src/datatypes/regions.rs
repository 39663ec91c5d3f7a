//! One subset of each of the disjoint spaces that make up the data domain.

use std::array::from_fn;
use std::iter::once_with;

use super::automaton::{Symbol, spell, symbols};
use super::calendar::Calendar;
use super::duration::Durations;
use super::kind::{Encoding, Kind};
use super::line::Line;
use super::steps::{Intervals, Span};
use super::value::Datum;
use super::words::{ANY_WORD, OCTETS, Tagged, Words};
use super::{Count, MANY, Subset, total};

#[derive(Clone, Debug, PartialEq)]
pub struct Regions {
    pub lines: [Intervals; Line::COUNT],
    pub durations: Durations,
    pub strings: Words,
    pub tagged: Tagged,
    pub uris: Words,
    /// By [`Encoding`].
    pub binaries: [Words; 2],
    /// No facet divides this space, or the next.
    xml: bool,
    foreign: bool,
}

impl Regions {
    /// The value space of a datatype.
    pub fn of(kind: Kind) -> Self {
        let mut regions = Self::constant(kind == Kind::Literal);
        let mut fill = |lines: &[Line]| {
            for line in lines {
                regions.lines[line.index()] = Intervals::constant(true);
            }
        };
        match kind {
            Kind::Literal => {}
            Kind::Real => fill(&Line::REALS),
            Kind::Rational => fill(&[Line::Integer, Line::Decimal, Line::Fraction]),
            Kind::Decimal => fill(&[Line::Integer, Line::Decimal]),
            Kind::Integer(least, most) => {
                regions.lines[Line::Integer.index()] =
                    Intervals::on(Span::closed(least, most), true);
            }
            Kind::Float(precision) => fill(&[Line::Float(precision)]),
            Kind::Boolean => fill(&[Line::Boolean]),
            Kind::Calendar(calendar) => fill(&[Line::Local(calendar), Line::Zoned(calendar)]),
            Kind::DateTimeStamp => fill(&[Line::Zoned(Calendar::DateTime)]),
            Kind::Duration(units) => regions.durations = units.space(),
            Kind::PlainLiteral | Kind::LangString => {
                regions.strings = Words::constant(kind == Kind::PlainLiteral);
                regions.tagged = Tagged::constant(true);
            }
            Kind::String(shape) => regions.strings = Words::flat(shape.language()),
            Kind::Uri => regions.uris = Words::constant(true),
            Kind::Binary(encoding) => regions.binaries[encoding as usize] = Words::constant(true),
            Kind::Xml => regions.xml = true,
        }
        regions
    }

    pub(super) fn contains(&self, datum: &Datum) -> bool {
        match datum {
            Datum::Point(point) => point.is_in(&self.lines[point.line.index()]),
            Datum::Duration(duration) => self.durations.contains(duration),
            Datum::String(text) => self.strings.contains(symbols(text)),
            Datum::Tagged(text, tag) => self.tagged.contains(text, tag),
            Datum::Uri(text) => self.uris.contains(symbols(text)),
            Datum::Binary(encoding, octets) => {
                self.binaries[*encoding as usize].contains(octets.iter().map(|&octet| octet.into()))
            }
            Datum::Xml(_) => self.xml,
            Datum::Foreign(_) => self.foreign,
        }
    }

    pub fn count(&self) -> Count {
        if self.xml || self.foreign {
            return MANY;
        }
        let lines = Line::all().map(|line| line.count(&self.lines[line.index()]));
        let texts = [&self.strings, &self.uris]
            .into_iter()
            .map(|words| words.count(&ANY_WORD));
        let binaries = self.binaries.iter().map(|words| words.count(&OCTETS));
        let others = once_with(|| self.durations.count() + self.tagged.count());
        total(lines.chain(texts).chain(binaries).chain(others))
    }

    /// Distinct members: all of them if they are finitely many.
    pub(super) fn members(&self) -> impl Iterator<Item = Datum> {
        let endless = |present: bool| 0..if present { u64::MAX } else { 0 };
        let points = Line::all().flat_map(|line| line.points(&self.lines[line.index()]));
        let binaries = [Encoding::Hex, Encoding::Base64]
            .into_iter()
            .flat_map(|encoding| {
                let octets =
                    |word: Vec<Symbol>| word.into_iter().map(|symbol| symbol as u8).collect();
                let words = self.binaries[encoding as usize].members(&OCTETS);
                words.map(move |word| Datum::Binary(encoding, octets(word)))
            });
        (endless(self.foreign).map(Datum::Foreign))
            .chain(points.map(Datum::Point))
            .chain(endless(self.xml).map(|number| Datum::Xml(number.to_string().into())))
            .chain(self.durations.members().map(Datum::Duration))
            .chain(
                self.strings
                    .members(&ANY_WORD)
                    .map(|word| Datum::String(spell(&word).into())),
            )
            .chain(
                self.tagged
                    .members()
                    .map(|(text, tag)| Datum::Tagged(text.into(), tag.into())),
            )
            .chain(
                self.uris
                    .members(&ANY_WORD)
                    .map(|word| Datum::Uri(spell(&word).into())),
            )
            .chain(binaries)
    }
}

impl Subset for Regions {
    fn constant(full: bool) -> Self {
        Self {
            lines: from_fn(|_| Subset::constant(full)),
            durations: Subset::constant(full),
            strings: Subset::constant(full),
            tagged: Subset::constant(full),
            uris: Subset::constant(full),
            binaries: from_fn(|_| Subset::constant(full)),
            xml: full,
            foreign: full,
        }
    }

    fn intersect(&self, other: &Self) -> Self {
        Self {
            lines: from_fn(|index| self.lines[index].intersect(&other.lines[index])),
            durations: self.durations.intersect(&other.durations),
            strings: self.strings.intersect(&other.strings),
            tagged: self.tagged.intersect(&other.tagged),
            uris: self.uris.intersect(&other.uris),
            binaries: from_fn(|index| self.binaries[index].intersect(&other.binaries[index])),
            xml: self.xml && other.xml,
            foreign: self.foreign && other.foreign,
        }
    }

    fn complement(&self) -> Self {
        Self {
            lines: self.lines.each_ref().map(Subset::complement),
            durations: self.durations.complement(),
            strings: self.strings.complement(),
            tagged: self.tagged.complement(),
            uris: self.uris.complement(),
            binaries: self.binaries.each_ref().map(Subset::complement),
            xml: !self.xml,
            foreign: !self.foreign,
        }
    }
}
