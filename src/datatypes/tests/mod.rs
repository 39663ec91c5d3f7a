//! Tests of value spaces. A literal is written `lexical^datatype` or `text@tag`, and a range as a
//! datatype followed by `; facet literal` for each facet.

mod algebra;
mod built_ins;
mod distinct;
mod literals;
mod ranges;

use super::{FacetFault, LiteralFault, Value, ValueSet};
use crate::model::vocabulary::{STANDARD_PREFIXES, XSD};
use crate::model::{Datatype, Facet, Iri, LiteralId, Terms};

const ENDLESS: u64 = u64::MAX;

fn iri(terms: &mut Terms, name: &str) -> Iri {
    let (prefix, local) = name.split_once(':').unwrap_or(("xsd", name));
    let namespace = STANDARD_PREFIXES
        .iter()
        .find(|row| row.0 == prefix)
        .map_or(XSD, |row| row.1);
    terms.iri(&format!("{namespace}{local}"))
}

fn literal(terms: &mut Terms, text: &str) -> LiteralId {
    if let Some((lexical, name)) = text.rsplit_once('^') {
        let datatype = Datatype(iri(terms, name));
        return terms.typed_literal(lexical, datatype);
    }
    let (text, tag) = text.rsplit_once('@').unwrap_or((text, ""));
    terms.text_literal(text, Some(tag))
}

fn try_value(text: &str) -> Result<Value, LiteralFault> {
    let mut terms = Terms::default();
    let literal = literal(&mut terms, text);
    Value::of(&terms, literal)
}

fn value(text: &str) -> Value {
    try_value(text).unwrap_or_else(|fault| panic!("{text}: {fault:?}"))
}

fn try_range(text: &str) -> Result<ValueSet, FacetFault> {
    let mut terms = Terms::default();
    let mut parts = text.split("; ");
    let datatype = Datatype(iri(&mut terms, parts.next().unwrap()));
    let facet = |part: &str| {
        let (name, value) = part.split_once(' ').unwrap();
        let name = match name {
            ">=" => "minInclusive",
            ">" => "minExclusive",
            "<=" => "maxInclusive",
            "<" => "maxExclusive",
            name => name,
        };
        Facet {
            name: iri(&mut terms, name),
            value: literal(&mut terms, value),
        }
    };
    let facets: Vec<Facet> = parts.map(facet).collect();
    match ValueSet::of_datatype(&terms, datatype) {
        Some(set) if facets.is_empty() => Ok(set),
        _ => ValueSet::of_restriction(&terms, datatype, &facets),
    }
}

fn range(text: &str) -> ValueSet {
    try_range(text).unwrap_or_else(|fault| panic!("{text}: {fault}"))
}

fn minus(a: &ValueSet, b: &ValueSet) -> ValueSet {
    a.intersect(&b.complement())
}

/// A xorshift generator.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 11) as usize % bound
    }
}
