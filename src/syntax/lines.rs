//! Byte offsets to lines and columns.

use memchr::{memchr, memchr_iter};

/// Characters shown on each side of the column when a line is too long to show whole.
const CONTEXT: usize = 80;

/// Counts only the text between one offset and the next, so a pass over a file counts it once.
#[derive(Clone, Debug)]
pub struct Lines<'a> {
    text: &'a str,
    terminator: u8,
    offset: usize,
    breaks: usize,
}

/// A position as a message shows it. Lines and columns count from 1, columns in characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Location {
    pub line: u32,
    pub column: usize,
    /// The line, clipped around the column if it is long.
    pub excerpt: String,
    pub excerpt_column: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            terminator: memchr(b'\n', text.as_bytes()).map_or(b'\r', |_| b'\n'),
            offset: 0,
            breaks: 0,
        }
    }

    /// For a text that follows so many lines, which end in a line feed.
    pub fn after(breaks: usize, text: &'a str) -> Self {
        match breaks {
            0 => Self::new(text),
            _ => Self {
                text,
                terminator: b'\n',
                offset: 0,
                breaks,
            },
        }
    }

    pub fn line(&mut self, offset: usize) -> u32 {
        let offset = offset.min(self.text.len());
        let between = &self.text.as_bytes()[offset.min(self.offset)..offset.max(self.offset)];
        let breaks = memchr_iter(self.terminator, between).count();
        if offset < self.offset {
            self.breaks -= breaks;
        } else {
            self.breaks += breaks;
        }
        self.offset = offset;
        u32::try_from(self.breaks + 1).unwrap_or(u32::MAX)
    }

    /// An offset in the blank end of the text moves back to the last thing written.
    pub fn locate(&mut self, offset: usize) -> Location {
        let offset = self
            .text
            .floor_char_boundary(offset.min(self.text.trim_end().len()));
        let (before, after) = self.text.split_at(offset);
        let before = before
            .rsplit(char::from(self.terminator))
            .next()
            .unwrap_or(before);
        let after = after.split(['\n', '\r']).next().unwrap_or(after);
        let column = before.chars().count() + 1;

        let hidden = column.saturating_sub(CONTEXT + 1);
        let mut excerpt = String::from(if hidden > 0 { "…" } else { "" });
        excerpt.extend(before.chars().skip(hidden));
        let excerpt_column = excerpt.chars().count() + 1;
        let mut rest = after.chars();
        excerpt.extend(rest.by_ref().take(2 * CONTEXT + 1 - excerpt_column));
        excerpt.extend(rest.next().map(|_| '…'));
        Location {
            line: self.line(offset),
            column,
            excerpt,
            excerpt_column,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_ending_counts_once() {
        for text in ["a\nb\néc\n", "a\r\nb\r\néc\r\n", "a\rb\réc\r"] {
            let mut lines = Lines::new(text);
            let at = lines.locate(text.find('c').unwrap());
            assert_eq!((at.line, at.column, at.excerpt.as_str()), (3, 2, "éc"));
            assert_eq!(lines.line(text.find('b').unwrap()), 2);
        }
    }

    #[test]
    fn a_huge_line_is_clipped_around_the_column() {
        let text = format!("{0}!{0}", "é".repeat(5000));
        let at = Lines::new(&text).locate(10_000);
        assert_eq!(at.column, 5001);
        assert_eq!(at.excerpt.chars().nth(at.excerpt_column - 1), Some('!'));
        assert!(at.excerpt.chars().count() < 200);
    }
}
