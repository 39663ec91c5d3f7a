//! Data ranges and literals.

use super::expression::{AND, NOT, OR};
use super::lexer::{Lexer, Token};
use super::{Parser, TypedScope};
use crate::model::vocabulary::{XSD_BOOLEAN, XSD_DECIMAL, XSD_DOUBLE, XSD_FLOAT, XSD_INTEGER};
use crate::model::{DataRange, Datatype, EntityKind, Facet, Iri, LiteralId, RangeId};
use crate::syntax::Parsed;
use crate::syntax::scope::{FACETS, unescape};

impl<N: TypedScope> Parser<'_, N> {
    pub(super) fn range(&mut self) -> Parsed<RangeId> {
        let operands = self.separated(OR, |parser| {
            let operands = parser.separated(AND, |parser| parser.nested(Self::data_primary))?;
            Ok(parser.join_ranges(operands, DataRange::And))
        })?;
        Ok(self.join_ranges(operands, DataRange::Or))
    }

    fn join_ranges(
        &mut self,
        operands: Vec<RangeId>,
        connective: fn(Box<[RangeId]>) -> DataRange,
    ) -> RangeId {
        if let [only] = *operands {
            return only;
        }
        self.terms.range(connective(operands.into()))
    }

    pub(super) fn data_primary(&mut self) -> Parsed<RangeId> {
        let range = if self.eat(NOT)? {
            DataRange::Not(self.nested(Self::data_primary)?)
        } else if self.eat(&["("])? {
            return self.until(")", Self::range);
        } else if self.eat(&["⊤"])? {
            return Ok(RangeId::LITERAL);
        } else if self.eat(&["{"])? {
            DataRange::OneOf(self.until("}", |parser| parser.list(Self::literal))?.into())
        } else {
            let datatype = Datatype(self.entity(EntityKind::Datatype)?);
            if self.eat(&["["])? {
                let facets = self.until("]", |parser| parser.list(Self::facet))?;
                DataRange::Restriction(datatype, facets.into())
            } else {
                DataRange::Datatype(datatype)
            }
        };
        Ok(self.terms.range(range))
    }

    fn facet(&mut self) -> Parsed<Facet> {
        let spelling = match self.at.spelling() {
            "≥" => ">=",
            "≤" => "<=",
            other => other,
        };
        let known = FACETS
            .iter()
            .find(|&&(short, _, local)| spelling == short || spelling == local);
        let name = match (known, self.at.name()) {
            (Some((_, namespace, local)), _) => self.terms.iri(&format!("{namespace}{local}")),
            (None, Some(name)) if spelling.is_empty() || spelling.contains(':') => {
                let name = self.scope.facet(name, self.terms);
                self.here(name)?
            }
            _ => {
                return Err(self
                    .at
                    .expected("a facet, such as `>=`, `<`, `length` or `pattern`"));
            }
        };
        self.advance()?;
        Ok(Facet {
            name,
            value: self.literal()?,
        })
    }

    pub(super) fn literal(&mut self) -> Parsed<LiteralId> {
        let Token::String(quoted, language) = self.at.token else {
            let (lexical, datatype) =
                bare_literal(self.at.spelling()).ok_or_else(|| self.at.expected("a literal"))?;
            self.advance()?;
            return Ok(self.terms.typed_literal(lexical, Datatype(datatype)));
        };
        let text = unescape(quoted, |c| matches!(c, '"' | '\\'));
        self.advance()?;
        if language.is_none() && self.eat(&["^^"])? {
            let datatype = Datatype(self.entity(EntityKind::Datatype)?);
            return Ok(self.terms.typed_literal(&text, datatype));
        }
        Ok(self.terms.text_literal(&text, language))
    }
}

pub(super) fn is_literal(at: Lexer) -> bool {
    matches!(at.token, Token::String(..)) || bare_literal(at.spelling()).is_some()
}

/// The lexical form and the datatype of `true`, `5`, `5.0`, `5e3` or `5.0f`.
pub(super) fn bare_literal(word: &str) -> Option<(&str, Iri)> {
    if matches!(word, "true" | "false") {
        return Some((word, XSD_BOOLEAN));
    }
    let number = word.strip_suffix(['f', 'F']).unwrap_or(word);
    let datatype = match number {
        _ if number.len() < word.len() => XSD_FLOAT,
        _ if number.contains(['e', 'E']) => XSD_DOUBLE,
        _ if number.contains('.') => XSD_DECIMAL,
        _ => XSD_INTEGER,
    };
    let has_digit = number.contains(|c: char| c.is_ascii_digit());
    (has_digit && number.parse::<f64>().is_ok()).then_some((number, datatype))
}
