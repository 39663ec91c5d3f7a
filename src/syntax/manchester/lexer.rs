//! The tokens of Manchester syntax, with the symbols of description logic.
//!
//! No word is reserved: the parser knows a keyword by where it stands, so a class may be `Range`.
//! In a document, the words that open frames and sections end in a colon and are tokens of their own.

use super::heading::Heading;
use crate::syntax::scope::{Name, quoted_length};
use crate::syntax::{Parsed, SyntaxError, excerpt};

const SYMBOLS: &str = "()[]{},=<>^⊑⊒≡⊓⊔¬∃∀≥≤⊤⊥⁻∘∈≠≈";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    /// A name, a keyword or a number.
    Name(Name<'a>),
    Heading(Heading),
    Symbol(&'a str),
    /// The inside of a string, with its backslashes, and its language tag.
    String(&'a str, Option<&'a str>),
    End,
}

/// Which words are [`Heading`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Headings {
    /// None: the text is a question.
    Absent,
    /// Those that end at their colon, because `Class:Cow` could be a prefixed name.
    Spaced,
    All,
}

/// A position in the text. To look ahead, advance a copy.
#[derive(Clone, Copy, Debug)]
pub struct Lexer<'a> {
    text: &'a str,
    pub headings: Headings,
    pub token: Token<'a>,
    pub start: usize,
    end: usize,
}

fn ends_word(c: char) -> bool {
    !c.is_ascii_alphanumeric() && (c.is_whitespace() || c == '"' || SYMBOLS.contains(c))
}

fn word_length(text: &str) -> usize {
    let mut is_escaped = false;
    let end = text.find(|c: char| {
        let ends = ends_word(c) && (!is_escaped || !c.is_ascii_punctuation());
        is_escaped = c == '\\';
        ends
    });
    end.unwrap_or(text.len())
}

/// An apostrophe with more of a word after it, as in `'Crohn's disease'`, does not close a label.
fn label_length(text: &str) -> Option<usize> {
    let mut length = 0;
    loop {
        length += quoted_length(&text.as_bytes()[length..], b'\'')?;
        if text[length + 1..]
            .chars()
            .next()
            .is_none_or(|c| ends_word(c) || c == '.')
        {
            return Some(length);
        }
        length += 1;
    }
}

/// What tells `<urn:a>` from the facets in `[<5,>1]`.
fn iri_length(text: &str) -> Option<usize> {
    let length = text.find(['>', '<', '"', '\n'])?;
    let is_facet =
        text.starts_with(|c: char| c.is_whitespace() || c.is_ascii_digit() || "=+-.".contains(c));
    (text[length..].starts_with('>') && !is_facet).then_some(length)
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, headings: Headings) -> Parsed<Self> {
        let token = Token::End;
        Self {
            text,
            headings,
            token,
            start: 0,
            end: 0,
        }
        .next()
    }

    /// The position of the following token.
    pub fn next(self) -> Parsed<Self> {
        let mut rest = self.text[self.end..].trim_start();
        while rest.starts_with('#') {
            rest = rest
                .find(['\n', '\r'])
                .map_or("", |end| rest[end..].trim_start());
        }
        let start = self.text.len() - rest.len();
        let unclosed = || SyntaxError::new(start, "this quotation mark is never closed");
        let symbol = |length| (Token::Symbol(&rest[..length]), length);
        let (token, length) = match rest.chars().next() {
            None => (Token::End, 0),
            Some('"') => {
                let n = quoted_length(&rest.as_bytes()[1..], b'"').ok_or_else(unclosed)?;
                let tag = rest[n + 2..]
                    .strip_prefix('@')
                    .map(|tag| &tag[..word_length(tag)]);
                (
                    Token::String(&rest[1..=n], tag),
                    n + 2 + tag.map_or(0, |tag| tag.len() + 1),
                )
            }
            Some('\'') => {
                let n = label_length(&rest[1..]).ok_or_else(unclosed)?;
                (Token::Name(Name::Quoted(&rest[1..=n])), n + 2)
            }
            _ if ["<=", ">=", "^^"].iter().any(|pair| rest.starts_with(pair)) => symbol(2),
            Some('<') => match iri_length(&rest[1..]) {
                Some(n) => (Token::Name(Name::Full(&rest[1..=n])), n + 2),
                None => symbol(1),
            },
            Some('.') if !rest[1..].starts_with(|c: char| c.is_ascii_digit()) => symbol(1),
            Some(c) if SYMBOLS.contains(c) => symbol(c.len_utf8()),
            Some(_) => {
                let word = &rest[..word_length(rest)];
                self.heading(word)
                    .unwrap_or((Token::Name(Name::Short(word)), word.len()))
            }
        };
        Ok(Self {
            token,
            start,
            end: start + length,
            ..self
        })
    }

    fn heading(&self, word: &str) -> Option<(Token<'a>, usize)> {
        let (name, rest) = word.split_once(':')?;
        let heading = match (self.headings, rest) {
            (Headings::Spaced | Headings::All, "") => Heading::in_any_case(name),
            (Headings::All, _) => Heading::named(name),
            _ => None,
        };
        Some((Token::Heading(heading?), name.len() + 1))
    }

    /// The token as it stands in the text.
    pub fn written(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    pub fn name(&self) -> Option<Name<'a>> {
        match self.token {
            Token::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The token, if it is a symbol or a bare word, and otherwise nothing.
    pub fn spelling(&self) -> &'a str {
        match self.token {
            Token::Symbol(text) | Token::Name(Name::Short(text)) => text,
            _ => "",
        }
    }

    /// Whether the token is one of these words, in either case, or symbols.
    pub fn is(&self, spellings: &[&str]) -> bool {
        spellings
            .iter()
            .any(|known| known.eq_ignore_ascii_case(self.spelling()))
    }

    /// Ends a bare word early, as the dot of `∃eats.Plant` does.
    pub fn cut_word(&mut self, length: Option<usize>) {
        if let (Token::Name(Name::Short(word)), Some(length @ 1..)) = (self.token, length) {
            self.token = Token::Name(Name::Short(&word[..length]));
            self.end = self.start + length;
        }
    }

    #[cold]
    pub fn expected(&self, wanted: &str) -> SyntaxError {
        let found = match self.token {
            Token::End => "the end of the text".into(),
            Token::String(..) => "a string (labels go in 'single quotes')".into(),
            _ => format!("`{}`", excerpt(self.written())),
        };
        SyntaxError::new(self.start, format!("expected {wanted}, found {found}"))
    }
}
