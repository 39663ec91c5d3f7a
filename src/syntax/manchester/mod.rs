//! Manchester syntax, and the symbols of description logic, which may be mixed with it.
//!
//! `p some X` is an object or a data restriction according to what `p` is, so the parser needs a
//! [`TypedScope`].

mod annotation;
mod axiom;
mod data;
mod document;
mod expression;
mod frame;
mod heading;
mod lexer;
mod rule;
mod scope;
mod section;
#[cfg(test)]
mod tests;
mod writer;

pub use document::{read, scan};
use lexer::{Headings, Lexer, Token};
pub use writer::{Naming, Needless, Notation, Phrase, Written, word, write, write_marked};

use super::scope::{Name, Resolved, Scope, kind_phrase};
use super::{MAX_NESTING, Parsed, SyntaxError};
use crate::model::{Axiom, DataProperty, EntityKind, ExprId, Individual, Iri, Terms};

const PROPERTIES: &[EntityKind] = &[EntityKind::ObjectProperty, EntityKind::DataProperty];

/// A scope that knows the kinds of its names.
pub trait TypedScope: Scope {
    fn could_be(&self, name: Name, kinds: &[EntityKind], terms: &Terms) -> bool;

    /// The first of the kinds that the name has. `usage` is the kind that the text around it suggests.
    fn kind(
        &self,
        name: Name,
        kinds: &[EntityKind],
        usage: impl FnOnce() -> Option<EntityKind>,
        terms: &Terms,
    ) -> Resolved<EntityKind>;
}

/// A text that is one axiom. A list after the keyword makes it several.
pub fn axioms(text: &str, terms: &mut Terms, scope: impl TypedScope) -> Parsed<Vec<Axiom>> {
    Parser::whole(text, terms, scope, Parser::axioms)
}

/// A text that is one class expression.
pub fn expression(text: &str, terms: &mut Terms, scope: impl TypedScope) -> Parsed<ExprId> {
    Parser::whole(text, terms, scope, Parser::class)
}

struct Parser<'a, N> {
    at: Lexer<'a>,
    terms: &'a mut Terms,
    scope: N,
    depth: usize,
}

impl<'a, N: TypedScope> Parser<'a, N> {
    fn whole<T>(
        text: &'a str,
        terms: &'a mut Terms,
        scope: N,
        read: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let at = Lexer::new(text, Headings::Absent)?;
        let mut parser = Self {
            at,
            terms,
            scope,
            depth: 0,
        };
        let value = read(&mut parser)?;
        match parser.at.token {
            Token::End => Ok(value),
            _ => Err(parser.at.expected("nothing more")),
        }
    }

    fn advance(&mut self) -> Parsed<()> {
        self.at = self.at.next()?;
        Ok(())
    }

    fn eat(&mut self, spellings: &[&str]) -> Parsed<bool> {
        let found = self.at.is(spellings);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    /// A keyword in a place where a name could stand too: a class may be called `Not`.
    fn eat_prefix(&mut self, spellings: &[&str]) -> Parsed<bool> {
        let is_name = !spellings.contains(&self.at.spelling())
            && self.at.is(spellings)
            && (self.could_be(self.at, PROPERTIES)
                || self.could_be(self.at, &[EntityKind::Class, EntityKind::Individual]));
        Ok(!is_name && self.eat(spellings)?)
    }

    fn expect(&mut self, symbol: &str) -> Parsed<()> {
        if self.eat(&[symbol])? {
            Ok(())
        } else {
            Err(self.at.expected(&format!("`{symbol}`")))
        }
    }

    /// Blames the current token for a failure.
    fn here<T>(&self, meaning: Resolved<T>) -> Parsed<T> {
        meaning.map_err(|cause| SyntaxError::new(self.at.start, cause))
    }

    fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == MAX_NESTING {
            return Err(SyntaxError::too_deep(self.at.start));
        }
        self.depth += 1;
        let value = inside(self);
        self.depth -= 1;
        value
    }

    /// What stands between an opening bracket, which has been read, and its partner.
    fn until<T>(
        &mut self,
        bracket: &str,
        inside: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let value = self.nested(inside)?;
        self.expect(bracket)?;
        Ok(value)
    }

    fn separated<T>(
        &mut self,
        separators: &[&str],
        mut member: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut members = vec![member(self)?];
        while self.eat(separators)? {
            members.push(member(self)?);
        }
        Ok(members)
    }

    fn list<T>(&mut self, member: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.separated(&[","], member)
    }

    fn could_be(&self, at: Lexer, kinds: &[EntityKind]) -> bool {
        at.name()
            .is_some_and(|name| self.scope.could_be(name, kinds, self.terms))
    }

    /// The kind of the name that is next.
    fn kind(&self, kinds: &[EntityKind]) -> Parsed<EntityKind> {
        let name = self
            .at
            .name()
            .ok_or_else(|| self.at.expected(kind_phrase(kinds[0])))?;
        self.here((self.scope).kind(name, kinds, || self.property_usage(), self.terms))
    }

    fn entity(&mut self, kind: EntityKind) -> Parsed<Iri> {
        let name = self
            .at
            .name()
            .ok_or_else(|| self.at.expected(kind_phrase(kind)))?;
        let iri = self.scope.resolve(name, Some(kind), self.terms);
        let iri = self.here(iri)?;
        self.advance()?;
        Ok(iri)
    }

    fn data_property(&mut self) -> Parsed<DataProperty> {
        self.entity(EntityKind::DataProperty).map(DataProperty)
    }

    fn node_id(&self) -> Option<&'a str> {
        match self.at.name()? {
            Name::Full(text) | Name::Short(text) => text.strip_prefix("_:"),
            Name::Quoted(_) => None,
        }
    }

    fn individual(&mut self) -> Parsed<Individual> {
        let Some(label) = self.node_id() else {
            return self.entity(EntityKind::Individual).map(Individual::Named);
        };
        let id = self.scope.anonymous(label, self.terms);
        let id = self.here(id)?;
        self.advance()?;
        Ok(Individual::Anonymous(id))
    }
}
