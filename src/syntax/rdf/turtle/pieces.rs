//! Cuts Turtle into pieces whose line is known, and into runs of statements.

use memchr::memchr2;

use crate::syntax::lines::Lines;
use crate::syntax::window::Window;

/// Text that ends after a line break, after a `]`, or before a string. It is empty at the end.
pub struct Piece<'a> {
    pub bytes: &'a [u8],
    has_comment: bool,
    pub line: u32,
    /// If the piece ends with `]`, the line of its `[`: that is where `:p [ ... ]` was written.
    pub closes_bracket_of: Option<u32>,
}

#[derive(Clone)]
pub struct Pieces<'a> {
    pub text: &'a str,
    pub at: usize,
    end: usize,
    lines: Lines<'a>,
    /// The lines of those that are open.
    pub brackets: Vec<u32>,
}

impl<'a> Pieces<'a> {
    pub fn new(window: &'a Window) -> Self {
        let text = window.text();
        Self {
            text,
            at: 0,
            end: text.len(),
            lines: window.lines(),
            brackets: Vec::new(),
        }
    }

    /// Takes at least so many bytes off the front, up to a line that seems to end a statement.
    /// `None` if there is no such line.
    pub fn cut(&mut self, least: usize) -> Option<Self> {
        let front = self.clone();
        loop {
            let Piece {
                bytes, has_comment, ..
            } = self.next();
            if bytes.is_empty() {
                *self = front;
                return None;
            }
            if self.at - front.at >= least
                && !has_comment
                && bytes.ends_with(b"\n")
                && bytes.trim_ascii_end().ends_with(b".")
            {
                return Some(Self {
                    end: self.at,
                    ..front
                });
            }
        }
    }

    /// The text that follows these pieces.
    pub fn all_after(self) -> Self {
        Self {
            at: self.end,
            ..self
        }
        .with_all_after()
    }

    /// Goes on to the end of the text.
    pub fn with_all_after(self) -> Self {
        Self {
            end: self.text.len(),
            ..self
        }
    }

    pub fn next(&mut self) -> Piece<'a> {
        let (rest, line) = (
            &self.text.as_bytes()[self.at..self.end],
            self.lines.line(self.at),
        );
        let mut closes_bracket_of = None;
        let (mut end, mut has_comment) = (0, false);
        if let Some(&quote @ (b'"' | b'\'')) = rest.first() {
            end = string_length(rest, quote);
        }
        while let Some(&byte) = rest.get(end) {
            end += 1;
            match byte {
                b'"' | b'\'' => {
                    end -= 1;
                    break;
                }
                b'\n' => break,
                b'\r' if rest.get(end) != Some(&b'\n') => break,
                b']' => {
                    closes_bracket_of = self.brackets.pop();
                    break;
                }
                b'[' => self.brackets.push(line),
                b'\\' => end += 1,
                b'<' => end += memchr2(b'>', b'\n', &rest[end..]).unwrap_or(rest.len() - end),
                b'#' => {
                    has_comment = true;
                    end += memchr2(b'\r', b'\n', &rest[end..]).unwrap_or(rest.len() - end);
                }
                _ => {}
            }
        }
        let bytes = &rest[..end.min(rest.len())];
        self.at += bytes.len();
        Piece {
            bytes,
            has_comment,
            line,
            closes_bracket_of,
        }
    }
}

/// The length of the string that `rest` starts with.
fn string_length(rest: &[u8], quote: u8) -> usize {
    let long = [quote; 3];
    let delimiter = if rest.starts_with(&long) {
        &long[..]
    } else {
        &long[..1]
    };
    let mut end = delimiter.len();
    while let Some(found) = rest.get(end..).and_then(|tail| memchr2(quote, b'\\', tail)) {
        end += found;
        match rest[end] {
            b'\\' => end += 1,
            _ if rest[end..].starts_with(delimiter) => return end + delimiter.len(),
            _ => {}
        }
        end += 1;
    }
    rest.len()
}
