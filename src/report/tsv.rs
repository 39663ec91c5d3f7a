//! Tab-separated rows of full IRIs, sorted. A hierarchy lists everything in the order of IRIs, so
//! writing the kinds of row in alphabetical order is all the sorting there is.

use super::text::printable;
use crate::reasoner::{Entailments, Hierarchy};

/// Long enough for most rows, so that the buffer seldom moves. Unused pages cost nothing.
const ROW_BYTES: usize = 128;

pub fn hierarchy(hierarchy: &Hierarchy<'_>) -> String {
    let links: usize = hierarchy.groups().map(|group| group.parents().len()).sum();
    let mut rows = String::with_capacity(links * ROW_BYTES);
    let mut row = |kind: &str, iris: &[&str]| {
        rows.push_str(kind);
        for iri in iris {
            rows.push('\t');
            push_iri(&mut rows, iri);
        }
        rows.push('\n');
    };
    for group in hierarchy.groups() {
        for member in group.members().skip(1) {
            row("equivalent", &[group.representative(), member]);
        }
    }
    for group in hierarchy.groups() {
        for parent in group.parents() {
            row(
                "subclass",
                &[group.representative(), parent.representative()],
            );
        }
    }
    for class in hierarchy.unsatisfiable() {
        row("unsatisfiable", &[class]);
    }
    rows
}

pub fn entailment(entailed: bool) -> &'static str {
    if entailed { "entailed" } else { "not-entailed" }
}

/// The verdict if it is yes, and otherwise a row for each axiom, in the order of their places.
pub fn entailments(all: &Entailments) -> String {
    let verdict = entailment(all.all_entailed());
    if all.all_entailed() {
        return format!("{verdict}\n");
    }
    let rows = all.not_entailed().iter().map(|axiom| {
        let (file, line) = (printable(axiom.location().file()), axiom.location().line());
        format!("{verdict}\t{file}\t{line}\t{}\n", printable(axiom.text()))
    });
    rows.collect()
}

/// No valid IRI holds a control character. One in a sloppy IRI is percent-encoded, as it could
/// otherwise forge a column or a row.
fn push_iri(rows: &mut String, iri: &str) {
    // Without an early exit, the scan is vectorised.
    if iri.bytes().fold(u8::MAX, u8::min) >= b' ' {
        rows.push_str(iri);
        return;
    }
    for character in iri.chars() {
        match character {
            ..' ' => rows.push_str(&format!("%{:02X}", u32::from(character))),
            _ => rows.push(character),
        }
    }
}
