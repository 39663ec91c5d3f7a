//! Text for a terminal. Whatever comes from an ontology passes through [`printable`], so it can
//! neither break a line nor send an escape sequence.

use std::borrow::Cow;

use anstyle::{AnsiColor, Style};

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const CAUTION: Style = AnsiColor::Yellow.on_default().bold();
pub const NEW: Style = AnsiColor::Cyan.on_default();

/// Replaces each control character, and each mark that reorders text, by one harmless character.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let replace = |c| match c {
        c if !is_unsafe(c) => c,
        c if c.is_whitespace() => ' ',
        _ => char::REPLACEMENT_CHARACTER,
    };
    text.chars().map(replace).collect()
}

/// `1 class`, `1,200 classes`.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    let noun = if count == 1 { one } else { many };
    format!("{} {noun}", indicatif::HumanCount(count as u64))
}

/// Lines being written, with or without colour.
#[derive(Debug)]
pub struct Text {
    buffer: String,
    coloured: bool,
}

impl Text {
    pub fn new(coloured: bool) -> Self {
        Self {
            buffer: String::new(),
            coloured,
        }
    }

    pub(super) fn is_coloured(&self) -> bool {
        self.coloured
    }

    pub(super) fn styled(&mut self, style: Style, text: &str) -> &mut Self {
        let text = printable(text);
        if self.coloured && style != PLAIN {
            self.buffer += &format!("{style}{text}{style:#}");
        } else {
            self.buffer += &text;
        }
        self
    }

    pub(super) fn plain(&mut self, text: &str) -> &mut Self {
        self.styled(PLAIN, text)
    }

    pub(super) fn end_line(&mut self) {
        self.buffer.push('\n');
    }

    pub fn into_string(self) -> String {
        self.buffer
    }
}
