//! Axioms and expressions on one line of Manchester syntax, for people to read. Logical axioms
//! over named individuals come out in a form that the parser beside this reads back.

use std::borrow::Cow;
use std::ops::Range;

use super::expression::{AND, NOT, OR, RESTRICTIONS};
use super::section::{CHARACTERISTICS, COMPOSE};
use crate::model::vocabulary::{XSD_BOOLEAN, XSD_DECIMAL, XSD_INTEGER, XSD_STRING};
use crate::model::{
    AnnotationAxiom, AnnotationProperty, AnnotationSubject, AnnotationValue, AnonymousId, Axiom,
    Bound, Class, ClassExpr, DataArgument, DataProperty, DataRange, Datatype, Entity, EntityKind,
    ExprId, Facet, Individual, IndividualArgument, Iri, LiteralId, PropertyExpr, RangeId, RuleAtom,
    Terms,
};
use crate::syntax::names::short_name;
use crate::syntax::scope::FACETS;
use marks::{At, Joined};
pub use marks::{Needless, Written};

/// How axioms are written for people.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `Cow SubClassOf eats only Plant`
    #[default]
    Manchester,
    /// `Cow ⊑ ∀eats.Plant`
    DescriptionLogic,
}

/// Expressions share their parts, so a small document can hold one that is exponentially long when
/// written out. Nobody reads this far.
const MAX_BYTES: usize = 20_000;

/// What to call an entity. The result is written as it is: see [`word`].
pub type Naming<'a> = &'a dyn Fn(Entity) -> String;

/// An axiom, or any part of one.
pub fn write(phrase: &impl Phrase, terms: &Terms, naming: Naming) -> String {
    let whole = Needless::default();
    write_marked(phrase, terms, naming, Notation::Manchester, &whole).text
}

/// Like [`write`], but in either notation, and with the places of what is not needless.
pub fn write_marked(
    phrase: &impl Phrase,
    terms: &Terms,
    naming: Naming,
    notation: Notation,
    needless: &Needless,
) -> Written {
    let mut writer = Writer {
        text: String::new(),
        terms,
        naming,
        is_symbolic: notation == Notation::DescriptionLogic,
        needless,
        path: Vec::new(),
        gaps: Vec::new(),
    };
    phrase.write(&mut writer);
    let mut text = writer.text;
    if text.len() > MAX_BYTES {
        text.truncate(text.floor_char_boundary(MAX_BYTES));
        text.push('…');
    }
    Written::around(text, &writer.gaps)
}

/// A name or a label as one token: in quotes, unless it is a plain word and no operator.
pub fn word(name: &str) -> Cow<'_, str> {
    let operators = [AND, OR, NOT, RESTRICTIONS, COMPOSE, &["inverse"]];
    let is_plain = name.starts_with(char::is_alphabetic)
        && (name.chars()).all(|c| c.is_alphanumeric() || "_-:".contains(c))
        && !(operators.into_iter().flatten()).any(|word| word.eq_ignore_ascii_case(name));
    if is_plain {
        name.into()
    } else {
        quoted(name, '\'').into()
    }
}

fn quoted(text: &str, mark: char) -> String {
    let inside = (text.replace('\\', "\\\\")).replace(mark, &format!("\\{mark}"));
    format!("{mark}{inside}{mark}")
}

pub struct Writer<'a> {
    text: String,
    terms: &'a Terms,
    naming: Naming<'a>,
    is_symbolic: bool,
    needless: &'a Needless,
    /// Of the operand that is being written.
    path: Vec<usize>,
    /// Where needless operands were written, in order.
    gaps: Vec<Range<usize>>,
}

/// Something that has a form in Manchester syntax.
pub trait Phrase {
    fn write(&self, out: &mut Writer);
}

/// Writes the phrases one after the other.
macro_rules! put {
    ($out:ident: $($phrase:expr),+) => {{
        if $out.text.len() <= MAX_BYTES {
            $($phrase.write($out);)+
        }
    }};
}

mod marks;
mod symbols;

macro_rules! phrases {
    ($($value:ident: $type:ty, $out:ident => $body:expr;)*) => {$(
        impl Phrase for $type {
            fn write(&self, $out: &mut Writer) {
                let $value = self;
                $body
            }
        }
    )*};
}

fn listed<T>(members: &[T]) -> Joined<'_, T> {
    Joined(members, ", ")
}

/// An operand, in brackets unless it is a name or has brackets of its own.
#[derive(Clone, Copy)]
struct Operand<T>(T);

fn entity(kind: EntityKind, iri: Iri) -> Entity {
    Entity { kind, iri }
}

phrases! {
    text: str, out => out.text += text;
    entity: Entity, out => out.text += &(out.naming)(*entity);
    iri: Iri, out => put!(out: word(&short_name(&out.terms[*iri])).into_owned());
    class: Class, out => put!(out: entity(EntityKind::Class, class.0));
    datatype: Datatype, out => put!(out: entity(EntityKind::Datatype, datatype.0));
    p: DataProperty, out => put!(out: entity(EntityKind::DataProperty, p.0));
    p: AnnotationProperty, out => put!(out: entity(EntityKind::AnnotationProperty, p.0));
    r: PropertyExpr, out => {
        let name = entity(EntityKind::ObjectProperty, r.property.0);
        match (r.inverted, out.is_symbolic) {
            (false, _) => put!(out: name),
            (true, false) => put!(out: "inverse ", name),
            (true, true) => put!(out: name, "⁻"),
        }
    };
    id: AnonymousId, out => put!(out: format!("_:x{}", id.index()));
    individual: Individual, out => match *individual {
        Individual::Named(iri) => put!(out: entity(EntityKind::Individual, iri)),
        Individual::Anonymous(id) => put!(out: id),
    };
    bound: Bound, out => put!(out: match bound {
        Bound::Min => " min ",
        Bound::Max => " max ",
        Bound::Exact => " exactly ",
    });
    operand: Operand<ExprId>, out => match out.terms[operand.0] {
        ClassExpr::Class(_) | ClassExpr::OneOf(_) => put!(out: operand.0),
        ClassExpr::And(_) | ClassExpr::Or(_) => put!(out: "(", operand.0, ")"),
        _ if out.is_symbolic => put!(out: operand.0),
        _ => put!(out: "(", operand.0, ")"),
    };
    operand: Operand<RangeId>, out => match out.terms[operand.0] {
        DataRange::And(_) | DataRange::Or(_) | DataRange::Not(_) => put!(out: "(", operand.0, ")"),
        _ => put!(out: operand.0),
    };
    argument: IndividualArgument, out => match argument {
        IndividualArgument::Variable(name) => put!(out: "?", name),
        IndividualArgument::Individual(individual) => put!(out: individual),
    };
    argument: DataArgument, out => match argument {
        DataArgument::Variable(name) => put!(out: "?", name),
        DataArgument::Literal(literal) => put!(out: literal),
    };
}

impl Writer<'_> {
    /// `neutral` is what the connective makes of no operands.
    fn connect<T: Copy>(&mut self, operands: &[T], connective: &str, neutral: &str)
    where
        Operand<T>: Phrase,
    {
        let operands: Vec<_> = operands.iter().copied().map(Operand).collect();
        match operands[..] {
            [] => neutral.write(self),
            _ => Joined(&operands, connective).write(self),
        }
    }

    /// Two operands stand around a keyword, and any other number after one.
    fn relate<T: Phrase>(&mut self, operands: &[T], between: &str, before: &str) {
        let out = self;
        match operands {
            [_, _] => put!(out: Joined(operands, &format!(" {between} "))),
            _ => put!(out: before, ": ", listed(operands)),
        }
    }
}

impl Phrase for ExprId {
    fn write(&self, out: &mut Writer) {
        if out.is_symbolic {
            return symbols::class(*self, out);
        }
        match &out.terms[*self] {
            ClassExpr::Class(class) => put!(out: class),
            ClassExpr::And(list) => out.connect(list, " and ", "owl:Thing"),
            ClassExpr::Or(list) => out.connect(list, " or ", "owl:Nothing"),
            &ClassExpr::Not(c) => put!(out: "not ", Operand(c)),
            ClassExpr::OneOf(list) => put!(out: "{", listed(list), "}"),
            &ClassExpr::Some(r, c) => put!(out: r, " some ", Operand(c)),
            &ClassExpr::All(r, c) => put!(out: r, " only ", Operand(c)),
            ClassExpr::HasValue(r, a) => put!(out: r, " value ", a),
            ClassExpr::HasSelf(r) => put!(out: r, " Self"),
            &ClassExpr::Cardinality(bound, n, r, c) => {
                put!(out: r, bound, n.to_string(), " ", Operand(c));
            }
            &ClassExpr::DataSome(p, range) => put!(out: p, " some ", Operand(range)),
            &ClassExpr::DataAll(p, range) => put!(out: p, " only ", Operand(range)),
            ClassExpr::DataHasValue(p, value) => put!(out: p, " value ", value),
            &ClassExpr::DataCardinality(bound, n, p, range) => {
                put!(out: p, bound, n.to_string(), " ", Operand(range));
            }
        }
    }
}

impl Phrase for RangeId {
    fn write(&self, out: &mut Writer) {
        match &out.terms[*self] {
            DataRange::Datatype(datatype) => put!(out: datatype),
            DataRange::And(list) if out.is_symbolic => out.connect(list, " ⊓ ", "rdfs:Literal"),
            DataRange::Or(list) if out.is_symbolic => out.connect(list, " ⊔ ", "¬rdfs:Literal"),
            &DataRange::Not(range) if out.is_symbolic => put!(out: "¬", Operand(range)),
            DataRange::And(list) => out.connect(list, " and ", "rdfs:Literal"),
            DataRange::Or(list) => out.connect(list, " or ", "not rdfs:Literal"),
            &DataRange::Not(range) => put!(out: "not ", Operand(range)),
            DataRange::OneOf(list) => put!(out: "{", listed(list), "}"),
            DataRange::Restriction(base, facets) => put!(out: base, "[", listed(facets), "]"),
        }
    }
}

impl Phrase for Facet {
    fn write(&self, out: &mut Writer) {
        let iri = &out.terms[self.name];
        let mut facets = FACETS.iter();
        match facets.find(|(_, namespace, local)| iri.strip_prefix(namespace) == Some(local)) {
            Some((short, ..)) => put!(out: short, " ", self.value),
            None => put!(out: self.name, " ", self.value),
        }
    }
}

impl Phrase for LiteralId {
    fn write(&self, out: &mut Writer) {
        let literal = out.terms.written(*self);
        let (lexical, datatype) = (literal.lexical, literal.datatype);
        let is_bare = matches!(datatype.0, XSD_BOOLEAN | XSD_INTEGER | XSD_DECIMAL)
            && super::data::bare_literal(lexical) == Some((lexical, datatype.0));
        match &literal.language {
            _ if is_bare => put!(out: lexical),
            Some(tag) => put!(out: quoted(lexical, '"'), "@", tag),
            None if datatype.0 == XSD_STRING => put!(out: quoted(lexical, '"')),
            None => put!(out: quoted(lexical, '"'), "^^", datatype),
        }
    }
}

impl Phrase for Axiom {
    fn write(&self, out: &mut Writer) {
        const EQUIVALENT: &str = "EquivalentTo";
        const DISJOINT: &str = "DisjointWith";
        if out.is_symbolic && symbols::axiom(self, out) {
            return;
        }
        match self {
            Self::Declaration(entity) => put!(out: format!("{:?}: ", entity.kind), entity),

            Self::SubClassOf(sub, sup) => put!(out: At(0, sub), " SubClassOf ", At(1, sup)),
            Self::EquivalentClasses(list) => out.relate(list, EQUIVALENT, "EquivalentClasses"),
            Self::DisjointClasses(list) => out.relate(list, DISJOINT, "DisjointClasses"),
            Self::DisjointUnion(class, list) => put!(out: class, " DisjointUnionOf ", listed(list)),

            Self::SubObjectPropertyOf(r, s) => put!(out: r, " SubPropertyOf ", s),
            Self::SubPropertyChainOf(chain, r) => {
                put!(out: Joined(chain, " o "), " SubPropertyOf ", r);
            }
            Self::EquivalentObjectProperties(list) => {
                out.relate(list, EQUIVALENT, "EquivalentProperties");
            }
            Self::DisjointObjectProperties(list) => {
                out.relate(list, DISJOINT, "DisjointProperties");
            }
            Self::InverseObjectProperties(r, s) => put!(out: r, " InverseOf ", s),
            Self::ObjectPropertyDomain(r, c) => put!(out: r, " Domain ", c),
            Self::ObjectPropertyRange(r, c) => put!(out: r, " Range ", c),
            Self::Characteristic(characteristic, r) => {
                let row = CHARACTERISTICS.iter().find(|row| row.1 == *characteristic);
                put!(out: row.map_or("", |row| row.0), ": ", r);
            }

            Self::SubDataPropertyOf(p, q) => put!(out: p, " SubPropertyOf ", q),
            Self::EquivalentDataProperties(list) => {
                out.relate(list, EQUIVALENT, "EquivalentProperties");
            }
            Self::DisjointDataProperties(list) => out.relate(list, DISJOINT, "DisjointProperties"),
            Self::DataPropertyDomain(p, c) => put!(out: p, " Domain ", c),
            Self::DataPropertyRange(p, range) => put!(out: p, " Range ", range),
            Self::FunctionalDataProperty(p) => put!(out: "Functional: ", p),
            Self::DatatypeDefinition(name, range) => put!(out: name, " EquivalentTo ", range),
            Self::HasKey(key) => {
                let (objects, data) = (&key.object_properties, &key.data_properties);
                let has_both = !objects.is_empty() && !data.is_empty();
                let between = if has_both { ", " } else { "" };
                put!(out: key.class, " HasKey ", listed(objects), between, listed(data));
            }

            Self::SameIndividual(list) => out.relate(list, "SameAs", "SameIndividual"),
            Self::DifferentIndividuals(list) => {
                out.relate(list, "DifferentFrom", "DifferentIndividuals");
            }
            Self::ClassAssertion(c, a) => put!(out: a, " Type ", c),
            Self::ObjectPropertyAssertion(r, a, b) => put!(out: a, " ", r, " ", b),
            Self::NegativeObjectPropertyAssertion(r, a, b) => put!(out: a, " not ", r, " ", b),
            Self::DataPropertyAssertion(p, a, value) => put!(out: a, " ", p, " ", value),
            Self::NegativeDataPropertyAssertion(p, a, value) => {
                put!(out: a, " not ", p, " ", value);
            }

            Self::Rule(rule) => put!(out: "Rule: ", listed(&rule.body), " -> ", listed(&rule.head)),
            Self::Annotation(axiom) => put!(out: axiom),
        }
    }
}

impl Phrase for RuleAtom {
    fn write(&self, out: &mut Writer) {
        match self {
            Self::Class(c, x) => put!(out: Operand(*c), "(", x, ")"),
            Self::DataRange(range, v) => put!(out: Operand(*range), "(", v, ")"),
            Self::ObjectProperty(r, x, y) => put!(out: r, "(", x, ", ", y, ")"),
            Self::DataProperty(p, x, v) => put!(out: p, "(", x, ", ", v, ")"),
            Self::Same(x, y) => put!(out: "SameAs(", x, ", ", y, ")"),
            Self::Different(x, y) => put!(out: "DifferentFrom(", x, ", ", y, ")"),
            Self::BuiltIn(name, arguments) => put!(out: name, "(", listed(arguments), ")"),
        }
    }
}

impl Phrase for AnnotationAxiom {
    fn write(&self, out: &mut Writer) {
        match self {
            Self::Assertion(property, subject, value) => {
                match subject {
                    AnnotationSubject::Iri(iri) => put!(out: iri),
                    AnnotationSubject::Anonymous(id) => put!(out: id),
                }
                put!(out: " Annotations: ", property, " ");
                match value {
                    AnnotationValue::Iri(iri) => put!(out: iri),
                    AnnotationValue::Anonymous(id) => put!(out: id),
                    AnnotationValue::Literal(literal) => put!(out: literal),
                }
            }
            Self::SubPropertyOf(p, q) => put!(out: p, " SubPropertyOf ", q),
            Self::Domain(p, iri) => put!(out: p, " Domain ", iri),
            Self::Range(p, iri) => put!(out: p, " Range ", iri),
        }
    }
}
