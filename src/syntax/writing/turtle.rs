//! Writes Turtle.

use std::fmt::Write;

use super::triples::{Description, Term, topics};
use super::vocabulary::TYPE;
use super::{append_all, new_line};
use crate::model::{Document, Terms};
use crate::syntax::prefixes::Prefixes;
use crate::syntax::structure::Tree;

pub fn write(header: &Document, trees: &[Tree], terms: &Terms) -> String {
    let prefixes = &Prefixes::new(&header.prefixes);
    let mut out = String::new();
    for (name, namespace) in prefixes.iter() {
        out.extend(["@prefix ", name, ": "]);
        bracketed(&mut out, namespace);
        out += " .\n";
    }
    append_all(&mut out, &topics(trees, terms), |out, topic| {
        let mut writer = Writer { out, prefixes };
        for description in topic.describe(header, terms) {
            writer.description(&description);
        }
    });
    out
}

fn bracketed(out: &mut String, iri: &str) {
    out.push('<');
    for c in iri.chars() {
        match c {
            '\0'..=' ' | '<' | '>' | '"' | '{' | '}' | '|' | '^' | '`' | '\\' => {
                _ = write!(out, "\\u{:04X}", u32::from(c))
            }
            _ => out.push(c),
        }
    }
    out.push('>');
}

struct Writer<'a> {
    out: &'a mut String,
    prefixes: &'a Prefixes<'a>,
}

impl Writer<'_> {
    fn description(&mut self, description: &Description) {
        self.out.push('\n');
        match &description.subject {
            Some(subject) => self.term(subject, 0),
            None => self.out.push_str("[]"),
        }
        self.properties(&description.properties, 1);
        self.out.push_str(" .\n");
    }

    fn properties(&mut self, properties: &[(&str, Term)], depth: usize) {
        for (position, (predicate, object)) in properties.iter().enumerate() {
            if position > 0 {
                self.out.push_str(" ;");
                new_line(self.out, depth);
            } else {
                self.out.push(' ');
            }
            match *predicate {
                TYPE => self.out.push('a'),
                other => self.iri(other),
            }
            self.out.push(' ');
            self.term(object, depth);
        }
    }

    fn iri(&mut self, iri: &str) {
        match self.prefixes.split(iri) {
            Some((prefix, local)) => self.out.extend([prefix, ":", local]),
            None => bracketed(self.out, iri),
        }
    }

    fn term(&mut self, term: &Term, depth: usize) {
        match term {
            Term::Iri(iri) => self.iri(iri),
            Term::Blank(label) => _ = write!(self.out, "_:{label}"),
            Term::Literal(text, language, datatype) => {
                self.string(text);
                if let Some(language) = language {
                    self.out.extend(["@", language]);
                } else if let Some(datatype) = datatype {
                    self.out.push_str("^^");
                    self.iri(datatype);
                }
            }
            Term::List(members) => {
                self.out.push('(');
                for member in members {
                    new_line(self.out, depth + 1);
                    self.term(member, depth + 1);
                }
                self.out.push_str(" )");
            }
            Term::Nested(properties) => {
                self.out.push('[');
                self.properties(properties, depth + 1);
                self.out.push_str(" ]");
            }
        }
    }

    fn string(&mut self, text: &str) {
        self.out.push('"');
        for c in text.chars() {
            match c {
                '"' | '\\' => self.out.extend(['\\', c]),
                '\n' => self.out.push_str("\\n"),
                '\r' => self.out.push_str("\\r"),
                '\t' => self.out.push_str("\\t"),
                '\0'..='\x1f' => _ = write!(self.out, "\\u{:04X}", u32::from(c)),
                _ => self.out.push(c),
            }
        }
        self.out.push('"');
    }
}
