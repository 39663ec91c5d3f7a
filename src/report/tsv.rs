//! Tab-separated rows of full IRIs, sorted. A hierarchy lists everything in the order of IRIs, so
//! writing the kinds of row in alphabetical order is all the sorting there is.

use super::text::printable;
use crate::model::EntityKind;
use crate::reasoner::{Entailments, Hierarchy, Realization};

/// Long enough for most rows, so that the buffer seldom moves. Unused pages cost nothing.
const ROW_BYTES: usize = 128;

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
}

pub fn classification(hierarchies: &[&Hierarchy<'_>]) -> String {
    let groups = hierarchies.iter().flat_map(|hierarchy| hierarchy.groups());
    let links: usize = groups.map(|group| group.parents().len()).sum();
    let mut rows = String::with_capacity(links * ROW_BYTES);
    let mut blocks: Vec<_> = (hierarchies.iter())
        .flat_map(|&hierarchy| {
            [Row::Equivalent, Row::Below, Row::Unsatisfiable]
                .map(|row| (row.name(hierarchy.kind()), row, hierarchy))
        })
        .collect();
    blocks.sort_by_key(|&(name, ..)| name);
    for (name, row, hierarchy) in blocks {
        let mut push = |iris: &[&str]| push_row(&mut rows, name, iris);
        match row {
            Row::Equivalent => hierarchy.groups().for_each(|group| {
                let others = group.members().skip(1);
                others.for_each(|other| push(&[group.representative(), other]));
            }),
            Row::Below => hierarchy.groups().for_each(|group| {
                let parents = group.parents();
                parents.for_each(|parent| push(&[group.representative(), parent.representative()]));
            }),
            Row::Unsatisfiable => hierarchy.unsatisfiable().for_each(|iri| push(&[iri])),
        }
    }
    rows
}

pub fn realization(realization: &Realization<'_>) -> String {
    let mut rows = String::with_capacity(realization.individuals().len() * ROW_BYTES);
    for individual in realization.individuals() {
        for class in individual.types() {
            push_row(
                &mut rows,
                "type",
                &[individual.iri(), class.representative()],
            );
        }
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
