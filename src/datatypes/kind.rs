//! The datatypes that have a meaning, by name.

use std::sync::LazyLock;

use super::automaton::Language;
use super::calendar::Calendar;
use super::duration::Units;
use super::line::Precision;
use super::pattern;
use crate::model::vocabulary::{self, XSD};
use crate::model::{Datatype, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Literal,
    Real,
    Rational,
    Decimal,
    /// With its least and greatest values.
    Integer(Option<i128>, Option<i128>),
    Float(Precision),
    Boolean,
    PlainLiteral,
    LangString,
    String(Shape),
    Uri,
    Binary(Encoding),
    Calendar(Calendar),
    DateTimeStamp,
    Duration(Units),
    Xml,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Encoding {
    Hex,
    Base64,
}

/// `xsd:string` or a datatype derived from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Any,
    Normalized,
    Token,
    Language,
    Name,
    NcName,
    NmToken,
}

impl Shape {
    pub fn language(self) -> Language {
        macro_rules! once {
            ($pattern:literal) => {{
                static COMPILED: LazyLock<Language> = LazyLock::new(|| pattern::built_in($pattern));
                COMPILED.clone()
            }};
        }
        match self {
            Self::Any => Language::Constant(true),
            Self::Normalized => once!(r"[^\t\n\r]*"),
            Self::Token => once!(r"(\S+( \S+)*)?"),
            Self::Language => once!("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"),
            Self::Name => once!(r"\i\c*"),
            Self::NcName => once!(r"[\i-[:]][\c-[:]]*"),
            Self::NmToken => once!(r"\c+"),
        }
    }
}

impl Kind {
    pub fn of(terms: &Terms, datatype: Datatype) -> Option<Self> {
        Some(match datatype.0 {
            vocabulary::RDFS_LITERAL => Self::Literal,
            vocabulary::OWL_REAL => Self::Real,
            vocabulary::OWL_RATIONAL => Self::Rational,
            vocabulary::RDF_PLAIN_LITERAL => Self::PlainLiteral,
            vocabulary::RDF_LANG_STRING => Self::LangString,
            vocabulary::RDF_XML_LITERAL => Self::Xml,
            iri => return Self::of_xsd(terms[iri].strip_prefix(XSD)?),
        })
    }

    fn of_xsd(name: &str) -> Option<Self> {
        let signed = |bits: u32| Self::Integer(Some(-1 << (bits - 1)), Some((1 << (bits - 1)) - 1));
        let unsigned = |bits: u32| Self::Integer(Some(0), Some((1 << bits) - 1));
        Some(match name {
            "decimal" => Self::Decimal,
            "integer" => Self::Integer(None, None),
            "nonNegativeInteger" => Self::Integer(Some(0), None),
            "positiveInteger" => Self::Integer(Some(1), None),
            "nonPositiveInteger" => Self::Integer(None, Some(0)),
            "negativeInteger" => Self::Integer(None, Some(-1)),
            "long" => signed(64),
            "int" => signed(32),
            "short" => signed(16),
            "byte" => signed(8),
            "unsignedLong" => unsigned(64),
            "unsignedInt" => unsigned(32),
            "unsignedShort" => unsigned(16),
            "unsignedByte" => unsigned(8),
            "float" => Self::Float(Precision::Single),
            "double" => Self::Float(Precision::Double),
            "boolean" => Self::Boolean,
            "string" => Self::String(Shape::Any),
            "normalizedString" => Self::String(Shape::Normalized),
            "token" => Self::String(Shape::Token),
            "language" => Self::String(Shape::Language),
            "Name" => Self::String(Shape::Name),
            "NCName" => Self::String(Shape::NcName),
            "NMTOKEN" => Self::String(Shape::NmToken),
            "anyURI" => Self::Uri,
            "hexBinary" => Self::Binary(Encoding::Hex),
            "base64Binary" => Self::Binary(Encoding::Base64),
            "dateTime" => Self::Calendar(Calendar::DateTime),
            "dateTimeStamp" => Self::DateTimeStamp,
            "time" => Self::Calendar(Calendar::Time),
            "date" => Self::Calendar(Calendar::Date),
            "gYearMonth" => Self::Calendar(Calendar::YearMonth),
            "gYear" => Self::Calendar(Calendar::Year),
            "gMonthDay" => Self::Calendar(Calendar::MonthDay),
            "gMonth" => Self::Calendar(Calendar::Month),
            "gDay" => Self::Calendar(Calendar::Day),
            "duration" => Self::Duration(Units::Any),
            "yearMonthDuration" => Self::Duration(Units::YearMonth),
            "dayTimeDuration" => Self::Duration(Units::DayTime),
            _ => return None,
        })
    }
}
