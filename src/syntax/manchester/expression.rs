//! Class expressions and property expressions. `or` binds least, then `and`, then all the rest.

use super::data::is_literal;
use super::lexer::Token;
use super::section::Section;
use super::{PROPERTIES, Parser, TypedScope};
use crate::model::{
    Bound, Class, ClassExpr, DataProperty, EntityKind, ExprId, ObjectProperty, PropertyExpr,
    RangeId,
};
use crate::syntax::Parsed;
use crate::syntax::structure::cardinality;

pub const OR: &[&str] = &["or", "⊔"];
pub const AND: &[&str] = &["and", "that", "⊓"];
pub const NOT: &[&str] = &["not", "¬"];
pub const RESTRICTIONS: &[&str] = &["some", "only", "value", "min", "max", "exactly", "Self"];

#[derive(Clone, Copy, Debug)]
pub enum Property {
    Object(PropertyExpr),
    Data(DataProperty),
}

#[derive(Clone, Copy)]
enum Quantifier {
    Some,
    All,
    Count(Bound, u32),
}

impl<N: TypedScope> Parser<'_, N> {
    pub(super) fn class(&mut self) -> Parsed<ExprId> {
        let operands = self.separated(OR, |parser| {
            let operands = parser.separated(AND, |parser| parser.nested(Self::primary))?;
            Ok(parser.join(operands, ClassExpr::And))
        })?;
        Ok(self.join(operands, ClassExpr::Or))
    }

    fn join(
        &mut self,
        operands: Vec<ExprId>,
        connective: fn(Box<[ExprId]>) -> ClassExpr,
    ) -> ExprId {
        match *operands {
            [only] => only,
            _ => self.terms.expression(connective(operands.into())),
        }
    }

    fn primary(&mut self) -> Parsed<ExprId> {
        let expression = if self.eat_prefix(NOT)? {
            ClassExpr::Not(self.nested(Self::primary)?)
        } else if self.at.is(&["∃", "∀", "≥", ">=", "≤", "<=", "="]) {
            self.symbolic_restriction()?
        } else if let Some(property) = self.property_before(|parser| parser.at.is(RESTRICTIONS))? {
            self.restriction(property)?
        } else if self.eat(&["("])? {
            return self.until(")", Self::class);
        } else {
            self.atom()?
        };
        Ok(self.terms.expression(expression))
    }

    fn atom(&mut self) -> Parsed<ClassExpr> {
        Ok(if self.eat(&["{"])? {
            ClassExpr::OneOf(
                self.until("}", |parser| parser.list(Self::individual))?
                    .into(),
            )
        } else if self.eat(&["⊤"])? {
            ClassExpr::Class(Class::THING)
        } else if self.eat(&["⊥"])? {
            ClassExpr::Class(Class::NOTHING)
        } else if self.at.name().is_none() {
            return Err(self.at.expected("a class expression"));
        } else if self.at.spelling() == "inverse" && !self.could_be(self.at, &[EntityKind::Class])
            || self.at_property_and_word()?
        {
            self.property()?;
            return Err(self
                .at
                .expected("`some`, `only`, `value`, `min`, `max`, `exactly` or `Self`"));
        } else {
            ClassExpr::Class(Class(self.entity(EntityKind::Class)?))
        })
    }

    /// Whether a restriction with a misspelt keyword seems to be next.
    fn at_property_and_word(&self) -> Parsed<bool> {
        let next = self.at.next()?;
        Ok(next.name().is_some()
            && Section::at(next).is_none()
            && !self.could_be(self.at, &[EntityKind::Class])
            && self.could_be(self.at, PROPERTIES))
    }

    /// The property that is next, if what follows it passes the test.
    pub(super) fn property_before(&mut self, test: fn(&Self) -> bool) -> Parsed<Option<Property>> {
        let start = self.at;
        let found = self.skip_property()? && test(self);
        self.at = start;
        found.then(|| self.property()).transpose()
    }

    /// Moves past anything that has the shape of a property, whatever its name means.
    pub(super) fn skip_property(&mut self) -> Parsed<bool> {
        // Nobody brackets a property more often, and looking further would take quadratic time.
        const MOST_BRACKETS: usize = 4;
        let mut brackets = 0;
        while brackets < MOST_BRACKETS {
            if self.eat(&["("])? {
                brackets += 1;
            } else if !self.eat_prefix(&["inverse"])? {
                break;
            }
        }
        if self.at.name().is_none() {
            return Ok(false);
        }
        self.advance()?;
        self.eat(&["⁻"])?;
        while brackets > 0 && self.eat(&[")"])? {
            brackets -= 1;
        }
        Ok(brackets == 0)
    }

    pub(super) fn property(&mut self) -> Parsed<Property> {
        let is_bare = !self.at.is(&["inverse", "("]) && !self.at.next()?.is(&["⁻"]);
        if is_bare && self.kind(PROPERTIES)? == EntityKind::DataProperty {
            return self.data_property().map(Property::Data);
        }
        self.object_property().map(Property::Object)
    }

    /// The kind of property that the next name is, to judge by its filler or value.
    pub(super) fn property_usage(&self) -> Option<EntityKind> {
        let mut at = self.at.next().ok()?;
        if at.is(&["Self"]) {
            return Some(EntityKind::ObjectProperty);
        } else if at.is(&["min", "max", "exactly"]) {
            at = at.next().ok()?.next().ok()?;
        } else if at.is(RESTRICTIONS) {
            at = at.next().ok()?;
        }
        while at.is(&["(", "{", "not"]) {
            at = at.next().ok()?;
        }
        if self.could_be(at, &[EntityKind::Class, EntityKind::Individual]) {
            return Some(EntityKind::ObjectProperty);
        }
        (is_literal(at) || self.could_be(at, &[EntityKind::Datatype]))
            .then_some(EntityKind::DataProperty)
    }

    pub(super) fn object_property(&mut self) -> Parsed<PropertyExpr> {
        let property = if self.eat_prefix(&["inverse"])? {
            self.nested(Self::object_property)?.inverse()
        } else if self.eat(&["("])? {
            self.until(")", Self::object_property)?
        } else {
            ObjectProperty(self.entity(EntityKind::ObjectProperty)?).into()
        };
        Ok(if self.eat(&["⁻"])? {
            property.inverse()
        } else {
            property
        })
    }

    fn restriction(&mut self, property: Property) -> Parsed<ClassExpr> {
        let keyword = self.at;
        self.advance()?;
        let quantifier = match (keyword.spelling().to_ascii_lowercase().as_str(), property) {
            ("some", _) => Quantifier::Some,
            ("only", _) => Quantifier::All,
            ("min", _) => self.count(Bound::Min)?,
            ("max", _) => self.count(Bound::Max)?,
            ("exactly", _) => self.count(Bound::Exact)?,
            ("value", Property::Object(r)) => {
                return Ok(ClassExpr::HasValue(r, self.individual()?));
            }
            ("value", Property::Data(p)) => return Ok(ClassExpr::DataHasValue(p, self.literal()?)),
            (_, Property::Object(r)) => return Ok(ClassExpr::HasSelf(r)),
            (_, Property::Data(_)) => {
                return Err(keyword.expected("a restriction on a data property"));
            }
        };
        let has_filler = !matches!(quantifier, Quantifier::Count(..)) || self.at_filler();
        self.quantified(quantifier, property, has_filler)
    }

    /// `∃r.C`, `∀r.C`, `≥2 r.C`, `≤1 r`, `=3 r.C`
    fn symbolic_restriction(&mut self) -> Parsed<ClassExpr> {
        let symbol = self.at.spelling();
        self.advance()?;
        if !matches!(symbol, "∃" | "∀") {
            self.at
                .cut_word(self.at.spelling().find(|c: char| c.is_alphabetic()));
        }
        let quantifier = match symbol {
            "∃" => Quantifier::Some,
            "∀" => Quantifier::All,
            "≥" | ">=" => self.count(Bound::Min)?,
            "≤" | "<=" => self.count(Bound::Max)?,
            _ => self.count(Bound::Exact)?,
        };
        self.at.cut_word(self.at.spelling().find('.'));
        let property = self.property()?;
        self.at
            .cut_word(self.at.spelling().starts_with('.').then_some(1));
        let has_filler =
            self.eat(&["."])? || matches!(quantifier, Quantifier::All) || self.at_filler();
        self.quantified(quantifier, property, has_filler)
    }

    fn count(&mut self, bound: Bound) -> Parsed<Quantifier> {
        if self.at.spelling().is_empty() {
            return Err(self.at.expected("a number"));
        }
        let number = self.here(cardinality(self.at.spelling()))?;
        self.advance()?;
        Ok(Quantifier::Count(bound, number))
    }

    fn at_filler(&self) -> bool {
        match self.at.token {
            Token::Name(_) => {
                let is_keyword = self.at.is(AND)
                    || self.at.is(OR)
                    || (!N::FORGIVING && Section::at(self.at).is_some());
                let kinds = [EntityKind::Class, EntityKind::Datatype];
                !is_keyword || self.could_be(self.at, &kinds) || self.could_be(self.at, PROPERTIES)
            }
            _ => self.at.is(&["(", "{", "¬", "⊤", "⊥", "∃", "∀", "≥", "≤"]),
        }
    }

    fn quantified(
        &mut self,
        quantifier: Quantifier,
        property: Property,
        has_filler: bool,
    ) -> Parsed<ClassExpr> {
        Ok(match property {
            Property::Object(r) => {
                if matches!(quantifier, Quantifier::Some) && self.eat_prefix(&["Self"])? {
                    return Ok(ClassExpr::HasSelf(r));
                }
                let filler = if has_filler {
                    self.nested(Self::primary)?
                } else {
                    ExprId::THING
                };
                match quantifier {
                    Quantifier::Some => ClassExpr::Some(r, filler),
                    Quantifier::All => ClassExpr::All(r, filler),
                    Quantifier::Count(bound, n) => ClassExpr::Cardinality(bound, n, r, filler),
                }
            }
            Property::Data(p) => {
                let filler = if has_filler {
                    self.nested(Self::data_primary)?
                } else {
                    RangeId::LITERAL
                };
                match quantifier {
                    Quantifier::Some => ClassExpr::DataSome(p, filler),
                    Quantifier::All => ClassExpr::DataAll(p, filler),
                    Quantifier::Count(bound, n) => ClassExpr::DataCardinality(bound, n, p, filler),
                }
            }
        })
    }
}
