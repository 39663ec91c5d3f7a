//! Warnings and errors, in the manner of a compiler.

use unicode_width::UnicodeWidthStr;

use super::text::{BAD, CAUTION, FAINT, STRONG, Text, counted, printable};
use crate::reasoner::{InputError, Location, Warning};

/// Enough places to see the pattern. The JSON report has them all.
const PLACES_SHOWN: usize = 3;

pub fn warning(text: &mut Text, message: &str) {
    text.styled(CAUTION, "warning")
        .styled(STRONG, &format!(": {message}"))
        .end_line();
}

pub fn note(text: &mut Text, message: &str) {
    text.styled(FAINT, &format!("note: {message}")).end_line();
}

/// Warnings that are sorted by kind, in one paragraph for each kind.
pub fn warnings(text: &mut Text, warnings: &[Warning]) {
    for alike in warnings.chunk_by(|a, b| a.kind() == b.kind()) {
        let places = counted(alike.len(), "place", "places");
        warning(text, &format!("{} ({places})", alike[0].kind().summary()));
        let (shown, rest) = alike.split_at(alike.len().min(PLACES_SHOWN));
        for warning in shown {
            text.plain(&format!("  {}: {}", warning.location(), warning.detail()))
                .end_line();
        }
        if !rest.is_empty() {
            let more = counted(rest.len(), "more", "more");
            text.styled(
                FAINT,
                &format!("  and {more}; `owlr check-consistency --format json` lists them all"),
            )
            .end_line();
        }
    }
}

/// Any lines after the first are set as notes under it.
pub fn error(text: &mut Text, message: &str) {
    let mut lines = message.lines();
    text.styled(BAD, "error")
        .styled(STRONG, &format!(": {}", lines.next().unwrap_or_default()))
        .end_line();
    for line in lines {
        text.plain("  ").plain(line.trim_start()).end_line();
    }
}

pub fn input_error(text: &mut Text, fault: &InputError) {
    error(text, &fault.to_string());
    if let Some((line, column)) = &fault.excerpt {
        excerpt(text, fault.location(), line, *column);
    }
}

/// A faulty line, with a mark under the column.
pub fn excerpt(text: &mut Text, location: Option<&Location>, excerpt: &str, column: usize) {
    let line = location.map_or_else(String::new, |location| location.line().to_string());
    let excerpt = printable(excerpt);
    let before: String = excerpt.chars().take(column.saturating_sub(1)).collect();
    text.styled(FAINT, &format!(" {line} | "))
        .plain(&excerpt)
        .end_line();
    text.styled(FAINT, &format!(" {} | ", " ".repeat(line.len())))
        .plain(&" ".repeat(before.width()))
        .styled(BAD, "^")
        .end_line();
}
