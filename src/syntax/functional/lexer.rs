//! The tokens of functional syntax, borrowed from the text.

use memchr::{memchr2, memchr3};

use crate::syntax::scope::{Name, quoted_length};
use crate::syntax::structure::Keyword;
use crate::syntax::{Parsed, SyntaxError, excerpt};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// A keyword with its opening bracket.
    Open(Keyword),
    Bracket,
    Close,
    Equals,
    Carets,
    Name(Name<'a>),
    /// The inside of a string, with its backslashes.
    String(&'a str),
    Language(&'a str),
    End,
}

const ENDS_WORD: [bool; 256] = {
    let (mut table, delimiters, mut i) = ([false; 256], b" \t\r\n()<>\"=@^", 0);
    while i < delimiters.len() {
        table[delimiters[i] as usize] = true;
        i += 1;
    }
    table
};

pub struct Lexer<'a> {
    text: &'a str,
    pub token: Token<'a>,
    pub start: usize,
    end: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Parsed<Self> {
        Self::at(text, 0)
    }

    pub fn at(text: &'a str, start: usize) -> Parsed<Self> {
        let mut lexer = Self {
            text,
            token: Token::End,
            start,
            end: start,
        };
        lexer.advance()?;
        Ok(lexer)
    }

    /// The next offset that holds neither white space nor a comment.
    #[inline]
    fn skip_blank(&self, mut at: usize) -> usize {
        let bytes = self.text.as_bytes();
        loop {
            match bytes.get(at) {
                Some(b' ' | b'\t' | b'\r' | b'\n') => at += 1,
                Some(b'#') => {
                    at = memchr2(b'\n', b'\r', &bytes[at..]).map_or(bytes.len(), |n| at + n)
                }
                _ => return at,
            }
        }
    }

    #[inline]
    fn word_end(&self, start: usize) -> usize {
        let rest = &self.text.as_bytes()[start..];
        start
            + rest
                .iter()
                .position(|&byte| ENDS_WORD[usize::from(byte)])
                .unwrap_or(rest.len())
    }

    pub fn advance(&mut self) -> Parsed<()> {
        let start = self.skip_blank(self.end);
        let (text, inside) = (self.text, start + 1);
        self.start = start;
        (self.token, self.end) = match &text.as_bytes()[start..] {
            [] => (Token::End, start),
            [b')', ..] => (Token::Close, inside),
            [b'(', ..] => (Token::Bracket, inside),
            [b'=', ..] => (Token::Equals, inside),
            [b'^', b'^', ..] => (Token::Carets, start + 2),
            [b'<', rest @ ..] => match memchr3(b'>', b'<', b'\n', rest) {
                Some(n) if rest[n] == b'>' => (
                    Token::Name(Name::Full(&text[inside..inside + n])),
                    inside + n + 1,
                ),
                _ => return Err(SyntaxError::new(start, "this IRI has no closing `>`")),
            },
            &[quote @ (b'"' | b'\''), ref rest @ ..] => {
                let Some(n) = quoted_length(rest, quote) else {
                    return Err(SyntaxError::new(
                        start,
                        "this quotation mark is never closed",
                    ));
                };
                let quoted = &text[inside..inside + n];
                match quote {
                    b'"' => (Token::String(quoted), inside + n + 1),
                    _ => (Token::Name(Name::Quoted(quoted)), inside + n + 1),
                }
            }
            [b'@', ..] => {
                let end = self.word_end(inside);
                (Token::Language(&text[inside..end]), end)
            }
            &[stray @ (b'>' | b'^'), ..] => {
                return Err(SyntaxError::new(
                    start,
                    format!("unexpected `{}`", char::from(stray)),
                ));
            }
            _ => self.word(start)?,
        };
        Ok(())
    }

    #[inline]
    fn word(&self, start: usize) -> Parsed<(Token<'a>, usize)> {
        let bytes = self.text.as_bytes();
        let mut end = self.word_end(start);
        while bytes[end - 1] == b'\\' && bytes.get(end).is_some_and(|byte| b"()=@".contains(byte)) {
            end = self.word_end(end + 1);
        }
        let word = &self.text[start..end];
        let next = self.skip_blank(end);
        if bytes.get(next) == Some(&b'(') {
            if let Some(keyword) = Keyword::named(word) {
                return Ok((Token::Open(keyword), next + 1));
            }
            // Only the class of a key stands before a bracket without being a keyword.
            if !word.contains(':') && !matches!(self.token, Token::Open(Keyword::HasKey)) {
                return Err(SyntaxError::new(start, Keyword::unknown(word)));
            }
        }
        Ok((Token::Name(Name::Short(word)), end))
    }

    #[cold]
    pub fn expected(&self, wanted: &str) -> SyntaxError {
        let found = match self.token {
            Token::End => "the end of the text".into(),
            Token::Open(keyword) => format!("`{}`", keyword.name()),
            Token::String(_) => "a literal".into(),
            _ => format!("`{}`", excerpt(&self.text[self.start..self.end])),
        };
        SyntaxError::new(self.start, format!("expected {wanted}, found {found}"))
    }

    pub fn expect(&mut self, token: Token, wanted: &str) -> Parsed<()> {
        if self.token == token {
            self.advance()
        } else {
            Err(self.expected(wanted))
        }
    }
}
