//! How functional syntax spells the leaves of the structural grammar.

use super::lexer::{Lexer, Token};
use crate::model::{
    AnnotationValue, Datatype, Entity, EntityKind, Facet, Individual, Iri, LiteralId, Terms,
};
use crate::syntax::scope::{Name, Resolved, Scope, kind_phrase, unescape};
use crate::syntax::structure::{Keyword, Source, cardinality};
use crate::syntax::{Parsed, SyntaxError};

pub struct Tokens<'a, N> {
    pub lexer: Lexer<'a>,
    pub scope: N,
}

impl<'a, N: Scope> Tokens<'a, N> {
    /// Moves past the current token, or blames it for the failure.
    #[inline]
    fn take<T>(&mut self, meaning: Resolved<T>) -> Parsed<T> {
        let value = meaning.map_err(|cause| SyntaxError::new(self.lexer.start, cause))?;
        self.lexer.advance()?;
        Ok(value)
    }

    #[inline]
    pub fn iri(&mut self, kind: Option<EntityKind>, terms: &mut Terms) -> Parsed<Iri> {
        let Token::Name(name) = self.lexer.token else {
            return Err(self.expected(kind.map_or("an IRI", kind_phrase)));
        };
        let iri = self.scope.resolve(name, kind, terms);
        self.take(iri)
    }

    fn skip_iri(&mut self, terms: &mut Terms) -> Parsed<()> {
        let Token::Name(name) = self.lexer.token else {
            return Err(self.expected("an IRI or a literal"));
        };
        let verdict = self.scope.verify(name, terms);
        self.take(verdict)
    }

    #[inline]
    fn node_id(&self) -> Option<&'a str> {
        match self.lexer.token {
            Token::Name(Name::Short(word)) => word.strip_prefix("_:"),
            _ => None,
        }
    }
}

impl<N: Scope> Source for Tokens<'_, N> {
    const FORGIVING: bool = N::FORGIVING;

    fn offset(&self) -> usize {
        self.lexer.start
    }

    fn expected(&self, wanted: &str) -> SyntaxError {
        self.lexer.expected(wanted)
    }

    #[inline]
    fn keyword(&self) -> Option<Keyword> {
        match self.lexer.token {
            Token::Open(keyword) => Some(keyword),
            _ => None,
        }
    }

    fn open(&mut self) -> Parsed<()> {
        self.lexer.advance()
    }

    fn open_cardinality(&mut self) -> Parsed<u32> {
        self.open()?;
        match self.lexer.token {
            Token::Name(Name::Short(digits)) => self.take(cardinality(digits)),
            _ => Err(self.expected("a number")),
        }
    }

    fn open_named(&mut self, terms: &mut Terms) -> Parsed<Iri> {
        self.open()?;
        self.iri(None, terms)
    }

    #[inline]
    fn at_close(&self) -> bool {
        matches!(self.lexer.token, Token::Close)
    }

    #[inline]
    fn close(&mut self, keyword: Keyword) -> Parsed<()> {
        if !self.at_close() {
            return Err(self.expected(&format!("`)` to close `{}`", keyword.name())));
        }
        self.lexer.advance()
    }

    #[inline]
    fn entity(&mut self, kind: EntityKind, terms: &mut Terms) -> Parsed<Iri> {
        self.iri(Some(kind), terms)
    }

    fn declared(&mut self, terms: &mut Terms) -> Parsed<Entity> {
        let Some((keyword, kind)) = self.keyword().and_then(|k| Some((k, k.entity_kind()?))) else {
            return Err(self.expected("an entity, as in `Class(:Cow)`"));
        };
        self.open()?;
        let iri = self.entity(kind, terms)?;
        self.close(keyword)?;
        Ok(Entity { kind, iri })
    }

    fn individual(&mut self, terms: &mut Terms) -> Parsed<Individual> {
        let Some(label) = self.node_id() else {
            return self
                .entity(EntityKind::Individual, terms)
                .map(Individual::Named);
        };
        let id = self.scope.anonymous(label, terms);
        self.take(id).map(Individual::Anonymous)
    }

    fn literal(&mut self, terms: &mut Terms) -> Parsed<LiteralId> {
        let Token::String(quoted) = self.lexer.token else {
            return Err(self.expected("a literal in quotation marks"));
        };
        let text = unescape(quoted, |c| matches!(c, '"' | '\\'));
        self.lexer.advance()?;
        match self.lexer.token {
            Token::Language(tag) => self.take(Ok(terms.text_literal(&text, Some(tag)))),
            Token::Carets => {
                self.lexer.advance()?;
                let datatype = Datatype(self.entity(EntityKind::Datatype, terms)?);
                Ok(terms.typed_literal(&text, datatype))
            }
            _ => Ok(terms.text_literal(&text, None)),
        }
    }

    fn facet(&mut self, terms: &mut Terms) -> Parsed<Facet> {
        let Token::Name(name) = self.lexer.token else {
            return Err(self.expected("a facet"));
        };
        let name = self.scope.facet(name, terms);
        Ok(Facet {
            name: self.take(name)?,
            value: self.literal(terms)?,
        })
    }

    fn import(&mut self, terms: &mut Terms) -> Parsed<Iri> {
        let iri = self.open_named(terms)?;
        self.close(Keyword::Import)?;
        Ok(iri)
    }

    fn annotation_value(&mut self, terms: &mut Terms) -> Parsed<AnnotationValue> {
        if let Some(label) = self.node_id() {
            let id = self.scope.anonymous(label, terms);
            return self.take(id).map(AnnotationValue::Anonymous);
        }
        match self.lexer.token {
            Token::String(_) => self.literal(terms).map(AnnotationValue::Literal),
            Token::Name(_) => self.iri(None, terms).map(AnnotationValue::Iri),
            _ => Err(self.expected("an IRI or a literal")),
        }
    }

    fn skip_annotation_value(&mut self, terms: &mut Terms) -> Parsed<()> {
        if self.node_id().is_some() {
            return self.lexer.advance();
        }
        if !matches!(self.lexer.token, Token::String(_)) {
            return self.skip_iri(terms);
        }
        self.lexer.advance()?;
        match self.lexer.token {
            Token::Language(_) => self.lexer.advance(),
            Token::Carets => self.lexer.advance().and_then(|()| self.skip_iri(terms)),
            _ => Ok(()),
        }
    }

    fn open_key_list(&mut self) -> Parsed<()> {
        self.lexer
            .expect(Token::Bracket, "`(` and a list of properties")
    }

    fn at_key_list_end(&self) -> bool {
        self.at_close()
    }

    fn close_key_list(&mut self) -> Parsed<()> {
        self.lexer.expect(Token::Close, "`)`")
    }
}
