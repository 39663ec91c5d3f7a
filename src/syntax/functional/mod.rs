//! The OWL 2 functional-style syntax.

mod lexer;
mod parts;
mod source;
#[cfg(test)]
mod tests;
mod writer;

use lexer::{Lexer, Token};
use source::Tokens;
pub use writer::{write, write_trees};

use super::parts::{Wave, waves};
use super::scope::{DocumentScope, Name, Scope};
use super::structure::{Keyword, Parser, Source};
use super::window::Window;
use super::{Parsed, SyntaxError};
use crate::control::Control;
use crate::model::{Axiom, DocumentId, ExprId, Model, Retain, Terms};

pub fn read(text: &str, document: DocumentId, model: &mut Model, control: &Control) -> Parsed<()> {
    stream(&mut Window::whole(text), document, model, control)
}

pub fn stream(
    window: &mut Window,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Parsed<()> {
    read_cut(window, waves, document, model, control)
}

/// Reads a document in the parts of the waves that each stretch of it is given.
fn read_cut(
    window: &mut Window,
    waves: impl Fn(&str) -> Vec<Wave>,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Parsed<()> {
    let mut tokens = Tokens {
        lexer: Lexer::new(window.text())?,
        scope: DocumentScope::default(),
    };
    let header = &mut model.documents[document.index()];
    while tokens.keyword() == Some(Keyword::Prefix) {
        let (prefix, namespace) = prefix(&mut tokens.lexer)?;
        tokens.scope.declare(prefix, namespace);
        header.prefixes.push((prefix.into(), namespace.into()));
    }
    tokens
        .lexer
        .expect(Token::Open(Keyword::Ontology), "`Prefix(` or `Ontology(`")?;
    for slot in [&mut header.iri, &mut header.version] {
        if let Token::Name(_) = tokens.lexer.token {
            *slot = Some(tokens.iri(None, &mut model.terms)?);
        }
    }
    if tokens.lexer.token == Token::End && !window.is_last() {
        return Err(tokens.lexer.expected("the rest of the header"));
    }
    if let Some(iri) = header.iri {
        tokens.scope.set_base(&model.terms[iri], header);
    }
    let names = tokens.scope.clone();
    loop {
        parts::read_ahead(
            &mut tokens,
            window,
            &waves,
            &names,
            document,
            model,
            control,
        )?;
        if window.is_last() {
            break;
        }
        let (done, scope) = (tokens.offset(), tokens.scope);
        window.advance(done)?;
        let lexer = Lexer::new(window.text())?;
        tokens = Tokens { lexer, scope };
    }
    tokens.close(Keyword::Ontology)?;
    tokens
        .lexer
        .expect(Token::End, "nothing after the `)` that closes the ontology")
}

/// A text that is one or more logical axioms.
pub fn axioms(text: &str, terms: &mut Terms, scope: impl Scope) -> Parsed<Vec<Axiom>> {
    let lexer = Lexer::new(text)?;
    let mut tokens = Tokens { lexer, scope };
    let mut axioms = Vec::new();
    while axioms.is_empty() || tokens.keyword().is_some() {
        let start = tokens.offset();
        let (axiom, _) = Parser::new(&mut tokens, terms, Retain::Labels).axiom()?;
        let cause = "declarations and annotations have no logical meaning";
        axioms.push(
            axiom
                .filter(Axiom::is_logical)
                .ok_or_else(|| SyntaxError::new(start, cause))?,
        );
    }
    tokens.lexer.expect(Token::End, "the end of the axiom")?;
    Ok(axioms)
}

/// A text that is one class expression.
pub fn expression(text: &str, terms: &mut Terms, scope: impl Scope) -> Parsed<ExprId> {
    let lexer = Lexer::new(text)?;
    let mut tokens = Tokens { lexer, scope };
    let expression = Parser::new(&mut tokens, terms, Retain::Labels).class()?;
    tokens
        .lexer
        .expect(Token::End, "the end of the expression")?;
    Ok(expression)
}

fn prefix<'a>(lexer: &mut Lexer<'a>) -> Parsed<(&'a str, &'a str)> {
    lexer.advance()?;
    let prefix = match lexer.token {
        Token::Name(Name::Short(word)) => word.strip_suffix(':'),
        _ => None,
    };
    let prefix = prefix.ok_or_else(|| lexer.expected("a prefix name that ends in `:`"))?;
    lexer.advance()?;
    lexer.expect(Token::Equals, "`=`")?;
    let Token::Name(Name::Full(namespace)) = lexer.token else {
        return Err(lexer.expected("an IRI in angle brackets"));
    };
    lexer.advance()?;
    lexer.expect(Token::Close, "`)` to close `Prefix`")?;
    Ok((prefix, namespace))
}
