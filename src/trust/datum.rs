//! Values, ranges and built-ins for the few datatypes that cases use, independent of `datatypes`.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use crate::model::{DataRange, Datatype, Facet, LiteralId, RangeId, Terms};

/// The range that each defined datatype stands for.
pub type Definitions = BTreeMap<Datatype, RangeId>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Datum {
    /// A decimal number, times 100.
    Hundredths(i64),
    Float(u32),
    Boolean(bool),
    Text(String),
}

fn local_name(iri: &str) -> &str {
    iri.rsplit('#').next().unwrap()
}

impl Datum {
    pub fn of(terms: &Terms, literal: LiteralId) -> Self {
        let literal = terms.written(literal);
        let text = literal.lexical;
        match local_name(&terms[literal.datatype.0]) {
            "integer" | "byte" | "decimal" => {
                Self::Hundredths((text.parse::<f64>().unwrap() * 100.0).round() as i64)
            }
            "float" => Self::Float(text.parse::<f32>().unwrap().to_bits()),
            "boolean" => Self::Boolean(matches!(text, "true" | "1")),
            "string" => Self::Text(text.into()),
            other => panic!("the evaluator does not know literals of {other}"),
        }
    }

    /// A value of each set that the grammar's ranges can tell apart.
    pub fn representatives() -> impl Iterator<Item = Self> {
        let numbers = (-8..20).map(|quarters| Self::Hundredths(25 * quarters));
        numbers
            .chain([1f32, 2.0].map(|n| Self::Float(n.to_bits())))
            .chain([true, false].map(Self::Boolean))
            .chain(["a", "b"].map(|text| Self::Text(text.into())))
    }

    pub fn is_in(&self, terms: &Terms, definitions: &Definitions, range: RangeId) -> bool {
        let is_in = |range: &RangeId| self.is_in(terms, definitions, *range);
        match &terms[range] {
            DataRange::Datatype(datatype) => {
                (definitions.get(datatype)).map_or_else(|| self.has_type(&terms[datatype.0]), is_in)
            }
            DataRange::And(parts) => parts.iter().all(is_in),
            DataRange::Or(parts) => parts.iter().any(is_in),
            DataRange::Not(inner) => !is_in(inner),
            DataRange::OneOf(members) => members.iter().any(|&m| Self::of(terms, m) == *self),
            DataRange::Restriction(datatype, facets) => {
                self.has_type(&terms[datatype.0]) && facets.iter().all(|&f| self.meets(terms, f))
            }
        }
    }

    fn has_type(&self, datatype: &str) -> bool {
        match local_name(datatype) {
            "Literal" => true,
            "decimal" => matches!(self, Self::Hundredths(_)),
            "integer" => matches!(self, Self::Hundredths(n) if n % 100 == 0),
            "nonNegativeInteger" => matches!(self, Self::Hundredths(n @ 0..) if n % 100 == 0),
            "boolean" => matches!(self, Self::Boolean(_)),
            "string" => matches!(self, Self::Text(_)),
            other => panic!("the evaluator does not know the datatype {other}"),
        }
    }

    fn meets(&self, terms: &Terms, facet: Facet) -> bool {
        let bound = &Self::of(terms, facet.value);
        match local_name(&terms[facet.name]) {
            "minInclusive" => self >= bound,
            "minExclusive" => self > bound,
            "maxInclusive" => self <= bound,
            "maxExclusive" => self < bound,
            other => panic!("the evaluator does not know the facet {other}"),
        }
    }

    fn as_float(&self) -> Option<f32> {
        match *self {
            Self::Hundredths(n) => Some(n as f32 / 100.0),
            Self::Float(bits) => Some(f32::from_bits(bits)),
            _ => None,
        }
    }

    /// Whether a built-in is true of these arguments. Cases compare only with numbers.
    pub fn satisfy(built_in: &str, arguments: &[Self]) -> bool {
        let order = |other: &Self| arguments[0].as_float()?.partial_cmp(&other.as_float()?);
        let test = match local_name(built_in) {
            "equal" => Ordering::is_eq,
            "notEqual" => Ordering::is_ne,
            "lessThan" => Ordering::is_lt,
            "lessThanOrEqual" => Ordering::is_le,
            "greaterThan" => Ordering::is_gt,
            "greaterThanOrEqual" => Ordering::is_ge,
            _ => {
                let result = Self::computed(built_in, &arguments[1..]);
                return result.is_some_and(|result| order(&result) == Some(Ordering::Equal));
            }
        };
        order(&arguments[1]).is_some_and(test)
    }

    /// `None` if an operand is no number. Cases multiply only by integers, so the result is exact.
    pub fn computed(built_in: &str, operands: &[Self]) -> Option<Self> {
        let (x, y) = (operands[0].as_float()?, operands[1].as_float()?);
        let result = match local_name(built_in) {
            "add" => x + y,
            "subtract" => x - y,
            "multiply" => x * y,
            other => panic!("the evaluator does not know the built-in {other}"),
        };
        Some(match operands {
            [Self::Hundredths(_), Self::Hundredths(_)] => {
                Self::Hundredths((result * 100.0).round() as i64)
            }
            _ => Self::Float(result.to_bits()),
        })
    }
}
