//! Data values and ranges for the few datatypes that cases use, independent of `datatypes`.

use crate::model::{DataRange, Facet, LiteralId, RangeId, Terms};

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
        let literal = &terms[literal];
        let text = &*literal.lexical;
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

    pub fn is_in(&self, terms: &Terms, range: RangeId) -> bool {
        match &terms[range] {
            DataRange::Datatype(datatype) => self.has_type(&terms[datatype.0]),
            DataRange::And(parts) => parts.iter().all(|&part| self.is_in(terms, part)),
            DataRange::Or(parts) => parts.iter().any(|&part| self.is_in(terms, part)),
            DataRange::Not(inner) => !self.is_in(terms, *inner),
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
}
