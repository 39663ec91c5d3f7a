//! Tab-separated rows of full IRIs, sorted. A hierarchy lists everything in the order of IRIs, so
//! writing the kinds of row in alphabetical order is all the sorting there is.

use std::io::{self, Write};
use std::ops::Range;

use super::pieces;
use super::text::printable;
use crate::model::EntityKind;
use crate::reasoner::{Entailments, Hierarchy, Realization};

/// The rows of this many groups or individuals fit in a processor's cache.
const PIECE_GROUPS: usize = 512;

#[derive(Clone, Copy)]
enum Row {
    Equivalent,
    Below,
    Unsatisfiable,
}

impl Row {
    fn name(self, kind: EntityKind) -> &'static str {
        match (self, kind) {
            (Self::Equivalent, EntityKind::ObjectProperty) => "equivalent-object-property",
            (Self::Equivalent, EntityKind::DataProperty) => "equivalent-data-property",
            (Self::Equivalent, _) => "equivalent",
            (Self::Below, EntityKind::ObjectProperty) => "sub-object-property",
            (Self::Below, EntityKind::DataProperty) => "sub-data-property",
            (Self::Below, _) => "subclass",
            (Self::Unsatisfiable, EntityKind::ObjectProperty) => "unsatisfiable-object-property",
            (Self::Unsatisfiable, EntityKind::DataProperty) => "unsatisfiable-data-property",
            (Self::Unsatisfiable, _) => "unsatisfiable",
        }
    }

    /// Gives the IRIs of each row about these groups, or about the names that are in none.
    fn render(
        self,
        hierarchy: &Hierarchy<'_>,
        groups: Range<usize>,
        mut push: impl FnMut(&[&str]),
    ) {
        let groups = hierarchy.groups_in(groups);
        match self {
            Self::Equivalent => groups.for_each(|group| {
                let others = group.members().skip(1);
                others.for_each(|other| push(&[group.representative(), other]));
            }),
            Self::Below => groups.for_each(|group| {
                let parents = group.parents();
                parents.for_each(|parent| push(&[group.representative(), parent.representative()]));
            }),
            Self::Unsatisfiable => hierarchy.unsatisfiable().for_each(|iri| push(&[iri])),
        }
    }
}

pub fn classification(
    hierarchies: &[&Hierarchy<'_>],
    sink: &mut (dyn Write + Send),
) -> io::Result<()> {
    let mut blocks: Vec<_> = (hierarchies.iter())
        .flat_map(|&hierarchy| {
            [Row::Equivalent, Row::Below, Row::Unsatisfiable]
                .map(|row| (row.name(hierarchy.kind()), row, hierarchy))
        })
        .collect();
    blocks.sort_by_key(|&(name, ..)| name);
    let mut parts = Vec::new();
    for (name, row, hierarchy) in blocks {
        let count = hierarchy.groups().len();
        let step = match row {
            Row::Below => PIECE_GROUPS,
            Row::Equivalent | Row::Unsatisfiable => count,
        };
        let ranges = (0..count)
            .step_by(step)
            .map(|start| start..count.min(start + step));
        parts.extend(ranges.map(|range| (name, row, hierarchy, range)));
    }
    pieces::write(&parts, sink, |(name, row, hierarchy, range), rows| {
        row.render(hierarchy, range.clone(), |iris| push_row(rows, name, iris));
    })
}

pub fn realization(realization: &Realization<'_>, sink: &mut (dyn Write + Send)) -> io::Result<()> {
    let count = realization.individuals().len();
    let starts = Vec::from_iter((0..count).step_by(PIECE_GROUPS));
    pieces::write(&starts, sink, |&start, rows| {
        for individual in (start..count.min(start + PIECE_GROUPS)).map(|it| realization.at(it)) {
            for class in individual.types() {
                push_row(rows, "type", &[individual.iri(), class.representative()]);
            }
        }
    })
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

fn push_row(rows: &mut String, name: &str, iris: &[&str]) {
    rows.push_str(name);
    for iri in iris {
        rows.push('\t');
        push_iri(rows, iri);
    }
    rows.push('\n');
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
