//! Lines, and the parts of a `tag: value {qualifiers} ! comment` clause.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr, memchr_iter, memchr2, memmem};

use crate::syntax::parts::SEARCHED_BYTES;

#[derive(Clone, Copy, Debug)]
pub struct Clause<'a> {
    pub tag: &'a str,
    /// All that follows the colon.
    pub rest: &'a str,
    pub line: u32,
    pub offset: usize,
}

pub enum Line<'a> {
    /// `[Term]`, with the word as its tag.
    Heading(Clause<'a>),
    Clause(Clause<'a>),
    Malformed {
        offset: usize,
    },
}

/// The lines that are neither blank nor comments.
#[derive(Clone)]
pub struct Lines<'a> {
    text: &'a str,
    terminator: u8,
    offset: usize,
    line: u32,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let is_bare_return = |at: usize| bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
        let terminator = if memchr2(b'\n', b'\r', bytes).is_some_and(is_bare_return) {
            b'\r'
        } else {
            b'\n'
        };
        Self {
            text,
            terminator,
            offset: 0,
            line: 0,
        }
    }

    /// Where the first Term after this offset starts, if it is near.
    pub fn next_term(&self, from: usize) -> Option<usize> {
        let heading = [&[self.terminator][..], b"[Term]"].concat();
        memmem::find(
            &self.text.as_bytes()[from..self.text.len().min(from + SEARCHED_BYTES)],
            &heading,
        )
        .map(|at| from + at + 1)
    }

    /// Moves on to the start of a range, which is that of a line, and returns the range's lines.
    pub fn seek(&mut self, range: Range<usize>) -> Self {
        let passed = &self.text.as_bytes()[self.offset..range.start];
        let breaks = u32::try_from(memchr_iter(self.terminator, passed).count());
        self.line = self.line.saturating_add(breaks.unwrap_or(u32::MAX));
        self.offset = range.start;
        Self {
            text: &self.text[..range.end],
            ..*self
        }
    }
}

impl<'a> Iterator for Lines<'a> {
    type Item = Line<'a>;

    #[inline]
    fn next(&mut self) -> Option<Line<'a>> {
        loop {
            let (offset, ahead) = (self.offset, self.text.get(self.offset..)?);
            let length = memchr(self.terminator, ahead.as_bytes()).unwrap_or(ahead.len());
            (self.offset, self.line) = (offset + length + 1, self.line.saturating_add(1));
            let text = ahead[..length].trim_ascii();
            let clause = |(tag, rest): (&'a str, &'a str)| Clause {
                tag: tag.trim_ascii(),
                rest: rest.trim_ascii_start(),
                line: self.line,
                offset,
            };
            let line = match text.as_bytes().first() {
                None | Some(b'!' | b'#') => continue,
                Some(b'[') => text[1..].split_once(']').map(clause).map(Line::Heading),
                _ => text
                    .bytes()
                    .position(|byte| byte == b':')
                    .map(|at| Line::Clause(clause((&text[..at], &text[at + 1..])))),
            };
            return Some(line.unwrap_or(Line::Malformed { offset }));
        }
    }
}

pub type Qualifiers<'a> = Vec<(&'a str, Cow<'a, str>)>;

/// A reference to a database, with its description.
pub type Xref<'a> = (Cow<'a, str>, Option<Cow<'a, str>>);

/// Takes the parts of a value from its front.
#[derive(Clone, Copy)]
pub struct Cursor<'a>(pub &'a str);

impl<'a> Cursor<'a> {
    /// Up to the first of these bytes that is not escaped, or the end.
    #[inline]
    fn until(&mut self, is_end: impl Fn(u8) -> bool) -> &'a str {
        let mut is_escaped = false;
        let end = self.0.bytes().position(|byte| {
            let ends = !is_escaped && is_end(byte);
            is_escaped = !is_escaped && byte == b'\\';
            ends
        });
        let (taken, rest) = self.0.split_at(end.unwrap_or(self.0.len()));
        self.0 = rest.trim_ascii_start();
        taken
    }

    fn eat(&mut self, mark: char) -> bool {
        self.0
            .strip_prefix(mark)
            .map(|rest| self.0 = rest.trim_ascii_start())
            .is_some()
    }

    /// An identifier or a keyword, with its escapes still in it.
    #[inline]
    pub fn word(&mut self) -> Option<&'a str> {
        Some(self.until(|byte| byte.is_ascii_whitespace() || byte == b'{' || byte == b'!'))
            .filter(|word| !word.is_empty())
    }

    pub fn quoted(&mut self) -> Option<Cow<'a, str>> {
        self.0 = self.0.strip_prefix('"')?;
        let text = self.until(|byte| byte == b'"');
        self.eat('"');
        Some(unescape(text))
    }

    /// Free text. A brace that opens no qualifiers, and a `!` within a word, are part of it.
    pub fn text(&mut self) -> Cow<'a, str> {
        let whole = self.0;
        loop {
            self.until(|byte| byte == b'{' || byte == b'!');
            let before = &whole[..whole.len() - self.0.len()];
            let mut ahead = *self;
            let is_end = match self.0.bytes().next() {
                Some(b'!') => before.is_empty() || before.ends_with([' ', '\t']),
                Some(_) => ahead.qualifiers().is_some() && ahead.is_done(),
                None => true,
            };
            if is_end {
                return unescape(before.trim_ascii_end());
            }
            self.0 = &self.0[1..];
        }
    }

    /// `[A:1, B:2 "description"]`, if it is there.
    pub fn xrefs(&mut self) -> Vec<Xref<'a>> {
        let mut xrefs = Vec::new();
        let mut has_more = self.eat('[');
        while has_more {
            let id = unescape(
                self.until(|byte| matches!(byte, b',' | b']' | b'"' | b'{'))
                    .trim_ascii_end(),
            );
            xrefs.extend(Some((id, self.quoted())).filter(|(id, _)| !id.is_empty()));
            self.qualifiers();
            self.until(|byte| matches!(byte, b',' | b']'));
            has_more = self.eat(',');
        }
        self.eat(']');
        xrefs
    }

    /// The value of an `xref` clause. Its identifier may hold spaces.
    pub fn xref(&mut self) -> Xref<'a> {
        let mut described = *self;
        let id = described.until(|byte| matches!(byte, b'"' | b'!' | b'{'));
        match described.quoted() {
            None => (self.text(), None),
            description => {
                *self = described;
                (unescape(id.trim_ascii_end()), description)
            }
        }
    }

    /// `{key="value", key=value}`, or none at all. `None` if they are malformed.
    #[inline]
    pub fn qualifiers(&mut self) -> Option<Qualifiers<'a>> {
        let mut qualifiers = Vec::new();
        if self.eat('{') {
            while !self.eat('}') {
                let key = self
                    .until(|byte| matches!(byte, b'=' | b'{' | b'}' | b'"'))
                    .trim_ascii_end();
                if !self.eat('=') {
                    return None;
                }
                let value = self.quoted().unwrap_or_else(|| {
                    unescape(
                        self.until(|byte| matches!(byte, b',' | b'{' | b'}'))
                            .trim_ascii_end(),
                    )
                });
                qualifiers.push((key, value));
                self.eat(',');
            }
        }
        Some(qualifiers)
    }

    /// Whether at most a comment is left.
    pub fn is_done(&self) -> bool {
        self.0.is_empty() || self.0.starts_with('!')
    }
}

/// Any character may be escaped, and a backslash at the end stands for itself.
#[inline]
pub fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let mut characters = text.chars();
    let next = || match characters.next()? {
        '\\' => Some(match characters.next().unwrap_or('\\') {
            'n' => '\n',
            't' => '\t',
            'W' => ' ',
            other => other,
        }),
        other => Some(other),
    };
    std::iter::from_fn(next).collect()
}
