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

use std::ops::Range;

use clause::{Line, Lines};
use identifiers::Identifiers;
use stanza::{Definitions, Stanza};

use super::parts::{Wave, read_waves, waves};
use super::{Parsed, SyntaxError};
use crate::control::Control;
use crate::model::{Annotation, Axiom, DocumentId, Model, Notice, NoticeKind, Place, Retain};

struct Reader<'a, 'm> {
    model: &'m mut Model,
    document: DocumentId,
    identifiers: Identifiers<'a>,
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
    read_cut(text, &waves(text), document, model, control)
}

/// Reads a document in the parts of these waves, each of which starts with a Term.
fn read_cut(
    text: &str,
    waves: &[Wave],
    document: DocumentId,
    model: &mut Model,
    control: &Control,
) -> Parsed<Vec<Notice>> {
    let (identifiers, lines, retain) = (Identifiers::scan(text), Lines::new(text), model.retain);
    model.expect_text(text.len());
    let mut reader = Reader::new(identifiers.clone(), document, model, control);
    let (mut lines_ahead, mut own_lines, identifiers) =
        (lines.clone(), lines.clone(), &identifiers);
    let plan = |range: Range<usize>| {
        let lines = lines_ahead.seek(range.clone());
        move || -> Parsed<_> {
            let (mut model, _) = Model::part(retain);
            model.expect_text(range.len());
            let mut reader = Reader::new(identifiers.clone(), document, &mut model, control);
            reader.sections(lines, false)?;
            Ok((reader.definitions, reader.notices, model, range.end))
        }
    };
    let lead = |parts: Vec<Parsed<_>>, end| {
        let mut start = 0;
        for part in parts {
            let (definitions, notices, model): (_, Vec<_>, _);
            (definitions, notices, model, start) = part?;
            let new = reader.model.append(model, document, Vec::new());
            reader.append_definitions(definitions, &new);
            reader.notices.extend(notices);
        }
        reader.sections(own_lines.seek(start..end), start == 0)
    };
    read_waves(text, waves, |cut| lines.next_term(cut), plan, lead)?;
    reader.finish_definitions();
    Ok(reader.notices)
}

impl<'a, 'm> Reader<'a, 'm> {
    fn new(
        identifiers: Identifiers<'a>,
        document: DocumentId,
        model: &'m mut Model,
        control: &'m Control,
    ) -> Self {
        Self {
            identifiers,
            model,
            document,
            definitions: Definitions::default(),
            notices: Vec::new(),
            control,
        }
    }

    fn sections(&mut self, lines: Lines<'a>, has_header: bool) -> Parsed<()> {
        let mut clauses = Vec::new();
        let mut heading = None;
        for line in lines {
            match line {
                Line::Clause(clause) => clauses.push(clause),
                Line::Heading(next) => {
                    if has_header || heading.is_some() {
                        self.section(heading, &clauses)?;
                    }
                    heading = Some(next);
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
        if has_header || heading.is_some() {
            self.section(heading, &clauses)?;
        }
        Ok(())
    }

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
