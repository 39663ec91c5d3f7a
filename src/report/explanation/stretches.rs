//! The text of an axiom, cut into what matters and what does not.

use crate::explain::CitedAxiom;
use crate::syntax::manchester::Notation;

/// About ten lines of a terminal. The JSON report goes on for longer.
const MOST_BYTES: usize = 1_000;

/// Each stretch, none empty, and whether it is highlighted.
pub fn stretches(axiom: &CitedAxiom, notation: Notation) -> Vec<(&str, bool)> {
    let whole = axiom.text(notation);
    let text = &whole[..whole.floor_char_boundary(MOST_BYTES)];
    let (mut stretches, mut done) = (Vec::new(), 0);
    for span in axiom.highlights(notation) {
        let (start, end) = (span.start.min(text.len()), span.end.min(text.len()));
        stretches.extend([(&text[done..start], false), (&text[start..end], true)]);
        done = end;
    }
    stretches.push((&text[done..], false));
    if text.len() < whole.len() {
        stretches.push(("…", false));
    }
    stretches.retain(|(stretch, _)| !stretch.is_empty());
    stretches
}

/// The same text in one piece.
pub fn unmarked(axiom: &CitedAxiom, notation: Notation) -> String {
    let stretches = stretches(axiom, notation).into_iter();
    stretches.map(|(stretch, _)| stretch).collect()
}
