//! The symbols of description logic. What has no short form in them keeps its Manchester keyword.

use super::{At, CHARACTERISTICS, Joined, MAX_BYTES, Operand, Phrase, Writer, listed};
use crate::model::{Axiom, Bound, ClassExpr, ExprId};

fn counting(bound: Bound, number: u32) -> String {
    match bound {
        Bound::Min => format!("≥{number} "),
        Bound::Max => format!("≤{number} "),
        Bound::Exact => format!("={number} "),
    }
}

pub fn class(id: ExprId, out: &mut Writer) {
    match &out.terms[id] {
        _ if id == ExprId::THING => put!(out: "⊤"),
        _ if id == ExprId::NOTHING => put!(out: "⊥"),
        ClassExpr::Class(class) => put!(out: class),
        ClassExpr::And(list) => out.connect(list, " ⊓ ", "⊤"),
        ClassExpr::Or(list) => out.connect(list, " ⊔ ", "⊥"),
        &ClassExpr::Not(c) => put!(out: "¬", Operand(c)),
        ClassExpr::OneOf(list) => put!(out: "{", listed(list), "}"),
        &ClassExpr::Some(r, c) => put!(out: "∃", r, ".", Operand(c)),
        &ClassExpr::All(r, c) => put!(out: "∀", r, ".", Operand(c)),
        ClassExpr::HasValue(r, a) => put!(out: "∃", r, ".{", a, "}"),
        ClassExpr::HasSelf(r) => put!(out: "∃", r, ".Self"),
        &ClassExpr::Cardinality(bound, n, r, c) => {
            put!(out: counting(bound, n), r, ".", Operand(c));
        }
        &ClassExpr::DataSome(p, range) => put!(out: "∃", p, ".", Operand(range)),
        &ClassExpr::DataAll(p, range) => put!(out: "∀", p, ".", Operand(range)),
        ClassExpr::DataHasValue(p, value) => put!(out: "∃", p, ".{", value, "}"),
        &ClassExpr::DataCardinality(bound, n, p, range) => {
            put!(out: counting(bound, n), p, ".", Operand(range));
        }
    }
}

/// Writes nothing, and returns `false`, if the axiom has no form in symbols.
pub fn axiom(axiom: &Axiom, out: &mut Writer) -> bool {
    match axiom {
        Axiom::SubClassOf(sub, sup) => put!(out: At(0, sub), " ⊑ ", At(1, sup)),
        Axiom::EquivalentClasses(list) if list.len() == 2 => put!(out: Joined(list, " ≡ ")),
        Axiom::DisjointClasses(list) if list.len() == 2 => {
            out.connect(list, " ⊓ ", "⊤");
            put!(out: " ⊑ ⊥");
        }

        Axiom::SubObjectPropertyOf(r, s) => put!(out: r, " ⊑ ", s),
        Axiom::SubPropertyChainOf(chain, r) => put!(out: Joined(chain, " ∘ "), " ⊑ ", r),
        Axiom::EquivalentObjectProperties(list) if list.len() == 2 => {
            put!(out: Joined(list, " ≡ "));
        }
        Axiom::InverseObjectProperties(r, s) => put!(out: r, " ≡ ", s.inverse()),
        Axiom::ObjectPropertyDomain(r, c) => put!(out: "∃", r, ".⊤ ⊑ ", c),
        &Axiom::ObjectPropertyRange(r, c) => put!(out: "⊤ ⊑ ∀", r, ".", Operand(c)),
        Axiom::Characteristic(characteristic, r) => {
            let row = CHARACTERISTICS.iter().find(|row| row.1 == *characteristic);
            put!(out: row.map_or("", |row| row.0), "(", r, ")");
        }

        Axiom::SubDataPropertyOf(p, q) => put!(out: p, " ⊑ ", q),
        Axiom::EquivalentDataProperties(list) if list.len() == 2 => put!(out: Joined(list, " ≡ ")),
        Axiom::DataPropertyDomain(p, c) => put!(out: "∃", p, ".rdfs:Literal ⊑ ", c),
        &Axiom::DataPropertyRange(p, range) => put!(out: "⊤ ⊑ ∀", p, ".", Operand(range)),
        Axiom::FunctionalDataProperty(p) => put!(out: "Functional(", p, ")"),
        Axiom::DatatypeDefinition(name, range) => put!(out: name, " ≡ ", range),

        Axiom::SameIndividual(list) if list.len() == 2 => put!(out: Joined(list, " ≈ ")),
        Axiom::DifferentIndividuals(list) if list.len() == 2 => put!(out: Joined(list, " ≠ ")),
        Axiom::ClassAssertion(c, a) if out.terms.as_class(*c).is_some() => {
            put!(out: c, "(", a, ")");
        }
        Axiom::ClassAssertion(c, a) => put!(out: "(", c, ")(", a, ")"),
        Axiom::ObjectPropertyAssertion(r, a, b) => put!(out: r, "(", a, ", ", b, ")"),
        Axiom::NegativeObjectPropertyAssertion(r, a, b) => put!(out: "¬", r, "(", a, ", ", b, ")"),
        Axiom::DataPropertyAssertion(p, a, v) => put!(out: p, "(", a, ", ", v, ")"),
        Axiom::NegativeDataPropertyAssertion(p, a, v) => put!(out: "¬", p, "(", a, ", ", v, ")"),
        _ => return false,
    }
    true
}
