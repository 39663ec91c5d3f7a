//! The OBO flat file format, versions 1.2 and 1.4.
//!
//! The meaning is that of "OBO Flat File Format 1.4 Syntax and Semantics", as the OWL API reads
//! it. Only lines with a logical meaning are read strictly; text is taken as it comes.

mod annotations;
mod clause;
mod header;
mod identifiers;
mod stanza;
#[cfg(test)]
mod tests;

use clause::{Line, Lines};
use identifiers::Identifiers;
use stanza::{Definitions, Stanza};

use super::{Parsed, SyntaxError};
use crate::control::Control;
use crate::model::{Annotation, Axiom, DocumentId, Model, Notice, NoticeKind, Place, Retain};

struct Reader<'a, 'm> {
    model: &'m mut Model,
    document: DocumentId,
    identifiers: Identifiers<'a>,
    default_namespace: Option<&'a str>,
    definitions: Definitions,
    notices: Vec<Notice>,
    control: &'m Control,
}

pub fn read(
    text: &str,
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Parsed<Vec<Notice>> {
    let mut reader = Reader {
        identifiers: Identifiers::scan(text),
        model,
        document,
        default_namespace: None,
        definitions: Definitions::default(),
        notices: Vec::new(),
        control,
    };
    let mut clauses = Vec::new();
    let mut heading = None;
    for line in Lines::new(text) {
        match line {
            Line::Clause(clause) => clauses.push(clause),
            Line::Heading(next) => {
                reader.section(heading.replace(next), &clauses)?;
                clauses.clear();
            }
            Line::Malformed { offset } => {
                return Err(SyntaxError::new(
                    offset,
                    "expected `tag: value` or a heading such as `[Term]`",
                ));
            }
        }
    }
    reader.section(heading, &clauses)?;
    reader.finish_definitions();
    Ok(reader.notices)
}

impl<'a> Reader<'a, '_> {
    fn section(
        &mut self,
        heading: Option<clause::Clause>,
        clauses: &[clause::Clause<'a>],
    ) -> Parsed<()> {
        self.control.check()?;
        let Some(heading) = heading else {
            return self.header(clauses);
        };
        match heading.tag {
            "Term" => self.stanza(Stanza::Term, &heading, clauses),
            "Typedef" => self.stanza(Stanza::Typedef, &heading, clauses),
            "Instance" => self.stanza(Stanza::Instance, &heading, clauses),
            other => {
                self.leave_out(
                    heading.line,
                    format!("[{}] is no kind of stanza", super::excerpt(other)),
                );
                Ok(())
            }
        }
    }

    fn keeps_everything(&self) -> bool {
        self.model.retain == Retain::Everything
    }

    fn place(&self, line: u32) -> Place {
        Place {
            document: self.document,
            line,
        }
    }

    fn add(&mut self, axiom: Axiom, line: u32, annotations: Vec<Annotation>) {
        self.model.add(axiom, self.place(line), annotations);
    }

    fn leave_out(&mut self, line: u32, detail: String) {
        self.notices.push(Notice {
            kind: NoticeKind::UnreadClause,
            place: self.place(line),
            detail,
        });
    }
}
