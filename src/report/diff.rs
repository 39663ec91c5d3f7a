//! What is said of the difference between two versions. A [`Page`] gives it its look.

use super::explanation::Page;
use super::explanation::Words::{self, Bad, Caution, Good, Plain, Quoted};
use super::text::counted;
use super::verdict::left_out;
use crate::diff::{Change, Diff, Fact, Side};
use crate::model::{Entity, EntityKind, Iri};
use crate::syntax::manchester::Notation;
use crate::syntax::names::Names;

/// Enough names to recognise a list by. The JSON report has them all.
const NAMES_SHOWN: usize = 5;

/// What lines start with.
#[derive(Clone, Copy)]
pub struct Marks {
    gained: Words<'static>,
    lost: Words<'static>,
    detail: Words<'static>,
}

pub const SIGNS: Marks = Marks {
    gained: Good("+ "),
    lost: Bad("- "),
    detail: Plain("    "),
};
pub const BULLETS: Marks = Marks {
    gained: Plain("- "),
    lost: Plain("- "),
    detail: Plain("  - "),
};

pub fn write(page: &mut impl Page, diff: &Diff, notation: Notation, marks: Marks) {
    let Diff { old, new } = diff;
    let [gained, lost] = [new, old].map(|side| side.changes.len());
    let counts = format!(
        ": {} gained, {}",
        counted(gained, "inference", "inferences"),
        counted(lost, "lost", "lost")
    );
    match (old.is_consistent, new.is_consistent) {
        (false, false) => page.headline(&[
            Bad("Both versions are inconsistent"),
            Plain(", so both entail everything"),
        ]),
        _ if diff.is_empty() => {
            page.headline(&[Good("No difference"), Plain(" in what is inferred")])
        }
        _ => page.headline(&[Bad("Different"), Plain(&counts)]),
    }
    for (side, version) in [(old, "old"), (new, "new")] {
        if let Some(left_out) = left_out(side.ontology) {
            let warning = format!("Not all of the {version} version was reasoned with{left_out}.");
            page.sentence(&[Caution(&warning)]);
        }
    }
    let sections = [
        (new, "Gained:", marks.gained, "added"),
        (old, "Lost:", marks.lost, "removed"),
    ];
    let sections = sections.map(|(side, heading, mark, edit)| Section {
        side,
        names: side.ontology.names(),
        notation,
        heading,
        mark,
        detail: marks.detail,
        edit,
    });
    for section in &sections {
        section.changes(page);
    }
    for section in &sections {
        section.own_classes(page);
    }
}

struct Section<'a> {
    side: &'a Side<'a>,
    names: Names<'a>,
    notation: Notation,
    heading: &'a str,
    mark: Words<'a>,
    detail: Words<'a>,
    /// What has happened to the axioms and classes that only this side has.
    edit: &'a str,
}

impl Section<'_> {
    fn name(&self, kind: EntityKind, iri: Iri) -> String {
        (self.names).spelling(&self.side.ontology.model.terms, Entity { kind, iri })
    }

    fn class(&self, iri: Iri) -> String {
        self.name(EntityKind::Class, iri)
    }

    fn changes(&self, page: &mut impl Page) {
        if !self.side.changes.is_empty() {
            page.sentence(&[Plain(self.heading)]);
        }
        for Change { fact, cause } in &self.side.changes {
            self.fact(page, fact);
            for axiom in cause.iter().flat_map(|cause| &cause.edited) {
                let (text, place) = (axiom.text(self.notation), axiom.location().to_string());
                page.headline(&[
                    self.detail,
                    Plain(self.edit),
                    Plain(" at "),
                    Quoted(&place),
                    Plain(": "),
                    Quoted(text),
                ]);
            }
        }
    }

    fn fact(&self, page: &mut impl Page, fact: &Fact) {
        let (same, under) = match self.notation {
            Notation::Manchester => (" EquivalentTo ", " SubClassOf "),
            Notation::DescriptionLogic => (" ≡ ", " ⊑ "),
        };
        let axiom = match *fact {
            Fact::Inconsistent => {
                return page.headline(&[self.mark, Plain("the ontology is inconsistent")]);
            }
            Fact::Unsatisfiable { class, ref below } => {
                page.headline(&[
                    self.mark,
                    Quoted(&self.class(class)),
                    Plain(" is unsatisfiable"),
                ]);
                let lead = format!(
                    "with {} under it: ",
                    counted(below.len(), "class", "classes")
                );
                return self.list(below, |names| {
                    page.headline(&[&[self.detail, Plain(&lead)], names].concat())
                });
            }
            Fact::Equivalent(ref all) => {
                Vec::from_iter(all.iter().map(|&iri| self.class(iri))).join(same)
            }
            Fact::Subclass { class, parent } => self.class(class) + under + &self.class(parent),
            Fact::Type { individual, class } => {
                let (member, class) = (
                    self.name(EntityKind::Individual, individual),
                    self.class(class),
                );
                match self.notation {
                    Notation::Manchester => format!("{member} Type {class}"),
                    Notation::DescriptionLogic => format!("{class}({member})"),
                }
            }
        };
        page.headline(&[self.mark, Quoted(&axiom)]);
    }

    fn own_classes(&self, page: &mut impl Page) {
        let classes = &self.side.own_classes;
        let lead = format!(
            "{} {}: ",
            counted(classes.len(), "class", "classes"),
            self.edit
        );
        self.list(classes, |names| {
            page.sentence(&[&[Plain(&lead)], names].concat())
        });
    }

    /// Writes the first few of the classes, if there are any.
    fn list(&self, classes: &[Iri], write: impl FnOnce(&[Words])) {
        let (shown, rest) = classes.split_at(classes.len().min(NAMES_SHOWN));
        let shown: Vec<_> = shown.iter().map(|&iri| self.class(iri)).collect();
        let more = format!(" and {}", counted(rest.len(), "more", "more"));
        let mut words: Vec<_> = (shown.iter())
            .flat_map(|name| [Quoted(name), Plain(", ")])
            .collect();
        if words.pop().is_some() {
            words.extend((!rest.is_empty()).then_some(Plain(&more)));
            write(&words);
        }
    }
}
