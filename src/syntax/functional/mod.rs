//! The OWL 2 functional-style syntax.

mod lexer;
mod source;

use lexer::{Lexer, Token};
use source::Tokens;

use super::Parsed;
use super::scope::{DocumentScope, Name};
use super::structure::{Keyword, Source, read_ontology};
use crate::control::Control;
use crate::model::{DocumentId, Model};

pub fn read(text: &str, document: DocumentId, model: &mut Model, control: &Control) -> Parsed<()> {
    let mut tokens = Tokens {
        lexer: Lexer::new(text)?,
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
    read_ontology(&mut tokens, text, document, model, control)?;
    tokens
        .lexer
        .expect(Token::End, "nothing after the `)` that closes the ontology")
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
