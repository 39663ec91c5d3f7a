//! The built-ins of SWRL, by section 8 of the submission and the XPath functions that it cites.

use std::cmp::Ordering;
use std::sync::Arc;

use super::arithmetic::{Numeric, Operation, Undefined};
use super::automaton::symbols;
use super::calendar::MAX_ZONE;
use super::line::{Line, Point, zone_seconds};
use super::number::Number;
use super::pattern::{self, PatternFault};
use super::value::{Datum, Value, collapse};

const SWRLB: &str = "http://www.w3.org/2003/11/swrlb#";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BuiltIn {
    Equal,
    NotEqual,
    /// True of two values whose order passes this test.
    Order {
        wanted: Ordering,
        or_equal: bool,
    },
    Arithmetic(Operation),
    BooleanNot,
    Concat,
    Length,
    UpperCase,
    LowerCase,
    NormalizeSpace,
    Substring,
    Before,
    After,
    EqualIgnoreCase,
    Contains,
    ContainsIgnoreCase,
    StartsWith,
    EndsWith,
    Matches,
}

impl BuiltIn {
    pub fn named(iri: &str, arity: usize) -> Option<Self> {
        let (built_in, least, most) = Self::signature(iri)?;
        (least..=most).contains(&arity).then_some(built_in)
    }

    /// Whether there is such a built-in, with whatever number of arguments.
    pub fn is_known(iri: &str) -> bool {
        Self::signature(iri).is_some()
    }

    /// With the least and the greatest number of arguments.
    fn signature(iri: &str) -> Option<(Self, usize, usize)> {
        let order = |wanted, or_equal| (Self::Order { wanted, or_equal }, 2, 2);
        let unary = |operation| (Self::Arithmetic(operation), 2, 2);
        let binary = |operation| (Self::Arithmetic(operation), 3, 3);
        Some(match iri.strip_prefix(SWRLB)? {
            "equal" => (Self::Equal, 2, 2),
            "notEqual" => (Self::NotEqual, 2, 2),
            "lessThan" => order(Ordering::Less, false),
            "lessThanOrEqual" => order(Ordering::Less, true),
            "greaterThan" => order(Ordering::Greater, false),
            "greaterThanOrEqual" => order(Ordering::Greater, true),
            "add" => (Self::Arithmetic(Operation::Add), 2, usize::MAX),
            "multiply" => (Self::Arithmetic(Operation::Multiply), 2, usize::MAX),
            "subtract" => binary(Operation::Subtract),
            "divide" => binary(Operation::Divide),
            "integerDivide" => binary(Operation::IntegerDivide),
            "mod" => binary(Operation::Mod),
            "pow" => binary(Operation::Pow),
            "unaryPlus" => unary(Operation::Add),
            "unaryMinus" => unary(Operation::Negate),
            "abs" => unary(Operation::Abs),
            "ceiling" => unary(Operation::Ceiling),
            "floor" => unary(Operation::Floor),
            "round" => unary(Operation::Round),
            "roundHalfToEven" => (Self::Arithmetic(Operation::RoundHalfToEven), 2, 3),
            "booleanNot" => (Self::BooleanNot, 2, 2),
            "stringConcat" => (Self::Concat, 1, usize::MAX),
            "stringLength" => (Self::Length, 2, 2),
            "upperCase" => (Self::UpperCase, 2, 2),
            "lowerCase" => (Self::LowerCase, 2, 2),
            "normalizeSpace" => (Self::NormalizeSpace, 2, 2),
            "substring" => (Self::Substring, 3, 4),
            "substringBefore" => (Self::Before, 3, 3),
            "substringAfter" => (Self::After, 3, 3),
            "stringEqualIgnoreCase" => (Self::EqualIgnoreCase, 2, 2),
            "contains" => (Self::Contains, 2, 2),
            "containsIgnoreCase" => (Self::ContainsIgnoreCase, 2, 2),
            "startsWith" => (Self::StartsWith, 2, 2),
            "endsWith" => (Self::EndsWith, 2, 2),
            "matches" => (Self::Matches, 2, 2),
            _ => return None,
        })
    }

    /// Whether the first argument can be computed from the others.
    pub fn computes(self) -> bool {
        !matches!(
            self,
            Self::NotEqual
                | Self::Order { .. }
                | Self::EqualIgnoreCase
                | Self::Contains
                | Self::ContainsIgnoreCase
                | Self::StartsWith
                | Self::EndsWith
                | Self::Matches
        )
    }

    /// Whether the result for these operands is too large to work out. [`Self::apply`] and
    /// [`Self::holds`] then say nothing of the built-in, and no answer may rest on them.
    pub fn overflows(self, rest: &[Value]) -> bool {
        matches!(self, Self::Arithmetic(operation)
            if operation.apply(rest) == Err(Undefined::TooLarge))
    }

    /// The first argument, given the others. `None` if the operation is not defined on them.
    pub fn apply(self, rest: &[Value]) -> Option<Value> {
        let string = |text: &str| Datum::String(Arc::from(text));
        Some(Value(match (self, rest) {
            (Self::Equal, [value]) => value.0.clone(),
            (Self::Arithmetic(operation), _) => return operation.apply(rest).ok(),
            (Self::BooleanNot, [Value(Datum::Point(point))]) if point.line == Line::Boolean => {
                Datum::Point(Point::new(Line::Boolean, &Number::ONE - &point.position))
            }
            (Self::Concat, _) => {
                let parts = rest.iter().map(Value::spelling);
                string(&parts.collect::<Option<String>>()?)
            }
            (Self::Length, [value]) => {
                let length = text(value)?.chars().count() as i128;
                Datum::Point(Point::rational(length.into()))
            }
            (Self::UpperCase, [value]) => string(&text(value)?.to_uppercase()),
            (Self::LowerCase, [value]) => string(&text(value)?.to_lowercase()),
            (Self::NormalizeSpace, [value]) => string(&collapse(text(value)?, " ")),
            (Self::Substring, [value, start, length @ ..]) => {
                string(&substring(text(value)?, start, length.first())?)
            }
            (Self::Before | Self::After, [whole, mark]) => {
                let (before, after) = text(whole)?.split_once(text(mark)?).unwrap_or_default();
                string(if self == Self::Before { before } else { after })
            }
            _ => return None,
        }))
    }

    pub fn holds(self, arguments: &[Value]) -> bool {
        match (self, arguments) {
            (Self::NotEqual, [a, b]) => !equal(a, b),
            (Self::Order { wanted, or_equal }, [a, b]) => {
                compare(a, b).is_some_and(|order| order == wanted || (or_equal && order.is_eq()))
            }
            (_, [first, rest @ ..]) if self.computes() => {
                self.apply(rest).is_some_and(|result| equal(first, &result))
            }
            (_, [a, b]) => (text(a).zip(text(b))).is_some_and(|(a, b)| self.holds_of_texts(a, b)),
            _ => false,
        }
    }

    fn holds_of_texts(self, a: &str, b: &str) -> bool {
        let folded = |text: &str| text.to_lowercase().to_uppercase();
        match self {
            Self::EqualIgnoreCase => folded(a) == folded(b),
            Self::Contains => a.contains(b),
            Self::ContainsIgnoreCase => folded(a).contains(&folded(b)),
            Self::StartsWith => a.starts_with(b),
            Self::EndsWith => a.ends_with(b),
            Self::Matches => pattern::search(b).is_ok_and(|found| found.accepts(symbols(a))),
            _ => false,
        }
    }

    /// What keeps the value from being the pattern of [`Self::Matches`].
    pub fn pattern_fault(pattern: &Value) -> Option<PatternFault> {
        match text(pattern) {
            Some(pattern) => pattern::search(pattern).err(),
            None => Some(PatternFault::Syntax("it is no string")),
        }
    }
}

fn text(value: &Value) -> Option<&str> {
    match &value.0 {
        Datum::String(text) | Datum::Tagged(text, _) | Datum::Uri(text) => Some(text),
        _ => None,
    }
}

/// Characters are counted from 1.
fn substring(text: &str, start: &Value, length: Option<&Value>) -> Option<String> {
    let rounded = |value| Some((Numeric::of(value)?.double() + 0.5).floor());
    let start = rounded(start)?;
    let end = match length {
        Some(length) => start + rounded(length)?,
        None => f64::INFINITY,
    };
    let numbered = (1u32..).zip(text.chars());
    let kept = numbered.filter(|&(at, _)| (start..end).contains(&f64::from(at)));
    Some(kept.map(|(_, character)| character).collect())
}

fn equal(a: &Value, b: &Value) -> bool {
    match compare(a, b) {
        Some(order) => order.is_eq(),
        // NaN is not equal to itself.
        None => a == b && Numeric::of(a).is_none(),
    }
}

fn compare(a: &Value, b: &Value) -> Option<Ordering> {
    if let Some((a, b)) = Numeric::of(a).zip(Numeric::of(b)) {
        return a.compare(&b);
    }
    match (&a.0, &b.0) {
        (Datum::String(a) | Datum::Uri(a), Datum::String(b) | Datum::Uri(b)) => Some(a.cmp(b)),
        (Datum::Tagged(a, tag), Datum::Tagged(b, other)) if tag == other => Some(a.cmp(b)),
        (Datum::Duration(a), Datum::Duration(b)) => a.compare(b),
        (Datum::Point(a), Datum::Point(b)) => match (a.line, b.line) {
            (one, other) if one == other => Some(a.position.cmp(&b.position)),
            // A time without a zone is ordered against one with a zone only if every zone agrees.
            (Line::Local(one), Line::Zoned(other)) | (Line::Zoned(one), Line::Local(other)) => {
                let (gap, margin) = (&a.position - &b.position, zone_seconds(MAX_ZONE));
                (one == other && (gap > margin || gap < -&margin)).then(|| gap.cmp(&Number::ZERO))
            }
            _ => None,
        },
        _ => None,
    }
}
