//! Text in XML 1.0.

use crate::syntax::excerpt;

pub const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/// A parser changes a bare CR anywhere, and other white space in an attribute.
fn escape(out: &mut String, text: &str, is_attribute: bool) {
    let mut start = 0;
    for (at, byte) in text.bytes().enumerate() {
        let reference = match byte {
            b'&' => "&amp;",
            b'<' => "&lt;",
            b'>' => "&gt;",
            b'\r' => "&#13;",
            b'"' if is_attribute => "&quot;",
            b'\n' if is_attribute => "&#10;",
            b'\t' if is_attribute => "&#9;",
            _ => continue,
        };
        out.extend([&text[start..at], reference]);
        start = at + 1;
    }
    out.push_str(&text[start..]);
}

pub fn attribute(out: &mut String, name: &str, value: &str) {
    out.extend([" ", name, "=\""]);
    escape(out, value, true);
    out.push('"');
}

/// Ends a start tag, and then its element after this text.
pub fn content(out: &mut String, text: &str, name: &str) {
    out.push('>');
    escape(out, text, false);
    out.extend(["</", name, ">"]);
}

/// Fails on a character that XML has not, even as a reference.
pub fn check(document: &str) -> Result<(), String> {
    let is_foreign = |c| matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}');
    let Some((at, character)) = document.char_indices().find(|&(_, c)| is_foreign(c)) else {
        return Ok(());
    };
    let before = document[..at].rsplit(['>', '\n']).next().unwrap_or("");
    let (code, before) = (u32::from(character), excerpt(before));
    Err(format!(
        "the character U+{code:04X} after {before:?}; Turtle and functional syntax can"
    ))
}

/// The namespace, and the longest end of the IRI that can be the local name of an element.
pub fn split(iri: &str) -> Option<(&str, &str)> {
    let starts = |c| {
        matches!(c, 'A'..='Z' | '_' | 'a'..='z' | '\u{c0}'..='\u{d6}' | '\u{d8}'..='\u{f6}'
            | '\u{f8}'..='\u{2ff}' | '\u{370}'..='\u{37d}' | '\u{37f}'..='\u{1fff}'
            | '\u{200c}'..='\u{200d}' | '\u{2070}'..='\u{218f}' | '\u{2c00}'..='\u{2fef}'
            | '\u{3001}'..='\u{d7ff}' | '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{fffd}'
            | '\u{10000}'..='\u{effff}')
    };
    let continues = |c| {
        starts(c)
            || matches!(c, '-' | '.' | '0'..='9' | '\u{b7}' | '\u{300}'..='\u{36f}' | '\u{203f}'..='\u{2040}')
    };
    let stem = iri.trim_end_matches(continues).len();
    Some(iri.split_at(stem + iri[stem..].find(starts)?))
}
