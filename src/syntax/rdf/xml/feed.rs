//! Rewrites XML, part by part, into the plain form that `oxrdfxml` reads rightly, and remembers where
//! each tag came from.
//!
//! Left alone, that parser takes a truncated file for a whole one, refuses text that a comment or
//! a CDATA section divides, refuses every declared encoding but UTF-8, knows only the simplest
//! entity declarations and expands them without bound. So entities are expanded here, comments
//! dropped, CDATA escaped, and tags checked for balance.

use std::borrow::Cow;

use memchr::{memchr, memmem};

use super::attributes::{Attribute, Content, Scope, Scopes};
use crate::syntax::SyntaxError;
use crate::syntax::doctype::Entities;
use crate::syntax::lines::Lines;
use crate::syntax::window::Window;

/// The least size of a part: worth a task of its own, yet small enough to stay in the cache.
const PART: usize = 1 << 16;

#[derive(Clone, Copy, Default)]
pub struct Origin {
    /// Where the tag or text starts in the source.
    pub offset: usize,
    /// The line on which its element starts, also for an end tag.
    pub line: u32,
}

/// Some whole children of `rdf:RDF` after its start tag, which can be parsed on their own.
#[derive(Default)]
pub struct Part {
    pub xml: String,
    /// For each tag or text, where it ends in `xml`.
    pub origins: Vec<(usize, Origin)>,
    /// What is wrong with the source right after this part.
    pub error: Option<SyntaxError>,
}

#[derive(Clone)]
struct Element<'a> {
    name: Cow<'a, str>,
    line: u32,
    scope: Scope,
}

pub struct Feed<'a> {
    text: &'a str,
    /// Whether the document ends with the text.
    is_last: bool,
    /// Whether the next part needs more text.
    is_waiting: bool,
    at: usize,
    lines: Lines<'a>,
    /// The line of the last start tag.
    line: u32,
    entities: Entities,
    scopes: Scopes<'a>,
    open: Vec<Element<'a>>,
    attributes: Vec<Attribute<'a>>,
    /// Whether the last tag was a start tag, so that white space may be a literal's value.
    after_start: bool,
    out: String,
    origins: Vec<(usize, Origin)>,
    /// The rewritten start tag of `rdf:RDF`.
    root: String,
}

/// A feed between two children of the root, while its window moves.
pub struct Pause {
    line: u32,
    entities: Entities,
    scopes: Scopes<'static>,
    open: Vec<Element<'static>>,
    root: String,
}

fn is_blank(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_whitespace())
}

fn fail<T>(offset: usize, message: impl Into<String>) -> Result<T, SyntaxError> {
    Err(SyntaxError::new(offset, message))
}

impl<'a> Feed<'a> {
    pub fn new(window: &'a Window, base: &str) -> Self {
        let text = window.text();
        Self {
            text,
            is_last: window.is_last(),
            is_waiting: false,
            at: text.len() - text.trim_start_matches('\u{feff}').len(),
            line: 1,
            lines: window.lines(),
            entities: Entities::default(),
            scopes: Scopes::new(base),
            open: Vec::new(),
            attributes: Vec::new(),
            after_start: false,
            out: String::new(),
            origins: Vec::new(),
            root: String::new(),
        }
    }

    pub fn is_waiting(&self) -> bool {
        self.is_waiting
    }

    /// With the offset that it got to.
    pub fn pause(self) -> (Pause, usize) {
        let own = |Element { name, line, scope }| Element {
            name: name.into_owned().into(),
            line,
            scope,
        };
        let pause = Pause {
            line: self.line,
            entities: self.entities,
            scopes: self.scopes.into_owned(),
            open: self.open.into_iter().map(own).collect(),
            root: self.root,
        };
        (pause, self.at)
    }

    /// The window has read so many more bytes since the pause.
    pub fn resume(mut pause: Pause, window: &'a Window, more: usize) -> Self {
        pause.entities.allow_for(more);
        Self {
            at: 0,
            line: pause.line,
            entities: pause.entities,
            scopes: pause.scopes,
            open: pause.open,
            root: pause.root,
            ..Self::new(window, "")
        }
    }

    pub fn prefixes(&self) -> Vec<(String, String)> {
        self.scopes.prefixes.clone()
    }

    pub fn next_part(&mut self) -> Option<Part> {
        if self.is_waiting || self.is_last && self.at == self.text.len() {
            return None;
        }
        let start = (self.at, self.line, self.open.clone(), self.root.clone());
        self.out.reserve(2 * PART);
        self.out.push_str(&self.root);
        let error = self.fill().err();
        if error.is_some() && !self.is_last && !start.2.is_empty() && start.3 == self.root {
            (self.at, self.line, self.open, _) = start;
            self.is_waiting = true;
            return None;
        } else if error.is_some() {
            (self.at, self.is_last) = (self.text.len(), true);
        }
        Some(Part {
            xml: std::mem::take(&mut self.out),
            origins: std::mem::take(&mut self.origins),
            error,
        })
    }

    fn fill(&mut self) -> Result<(), SyntaxError> {
        let enough = PART + 2 * self.root.len();
        while self.at < self.text.len() {
            if self.out.len() > enough && self.open.len() == 1 && !self.root.is_empty() {
                return Ok(());
            }
            let whole = self.out.len();
            self.step().inspect_err(|_| self.out.truncate(whole))?;
        }
        match self.open.last() {
            Some(Element { name, line, .. }) => fail(
                self.text.trim_end().len(),
                format!("the file ends before <{name}> of line {line} is closed"),
            ),
            None if !self.is_last => fail(self.at, "the file goes on"),
            None => Ok(()),
        }
    }

    fn step(&mut self) -> Result<(), SyntaxError> {
        let rest = &self.text[self.at..];
        match rest.as_bytes() {
            [b'<', b'/', ..] => self.end_tag(),
            [b'<', b'?', ..] => self.section("<?", "?>").map(drop),
            [b'<', b'!', b'-', b'-', ..] => self.section("<!--", "-->").map(drop),
            _ if rest.starts_with("<![CDATA[") => {
                let offset = self.at;
                let data = self.section("<![CDATA[", "]]>")?;
                push_lines(&mut self.out, &quick_xml::escape::partial_escape(data));
                self.mark(offset, self.line);
                Ok(())
            }
            _ if rest.starts_with("<!DOCTYPE") => {
                (self.entities, self.at) = Entities::read(self.text, self.at)?;
                Ok(())
            }
            [b'<', ..] => self.start_tag(),
            _ => self.characters(),
        }
    }

    fn mark(&mut self, offset: usize, line: u32) {
        self.origins.push((self.out.len(), Origin { offset, line }));
    }

    /// Moves past a delimited section, and returns what is inside.
    fn section(&mut self, opening: &str, closing: &str) -> Result<&'a str, SyntaxError> {
        let rest = &self.text[self.at + opening.len()..];
        let Some(length) = memmem::find(rest.as_bytes(), closing.as_bytes()) else {
            return fail(self.at, format!("this {opening} has no {closing}"));
        };
        self.at += opening.len() + length + closing.len();
        Ok(&rest[..length])
    }

    fn characters(&mut self) -> Result<(), SyntaxError> {
        let (offset, rest) = (self.at, &self.text[self.at..]);
        let (data, after) = rest.split_at(memchr(b'<', rest.as_bytes()).unwrap_or(rest.len()));
        self.at += data.len();
        let before_start = !matches!(after.as_bytes().get(1), Some(b'/' | b'!' | b'?'));
        let in_literal = self
            .open
            .last()
            .is_some_and(|top| top.scope.content.is_literal());
        if !in_literal && (before_start || !self.after_start) && is_blank(data) {
            return Ok(());
        }
        if data.contains("&#") {
            // A CR that is written as a reference is no line end, so it stays.
            let mut lines = String::new();
            push_lines(&mut lines, data);
            let expanded = self.entities.expand(&lines, offset)?;
            self.out += &quick_xml::escape::partial_escape(expanded);
        } else if data.contains('&') {
            let expanded = self.entities.expand(data, offset)?;
            push_lines(&mut self.out, &quick_xml::escape::partial_escape(expanded));
        } else {
            push_lines(&mut self.out, data);
        }
        self.mark(self.at - data.trim_start().len(), self.line);
        Ok(())
    }

    fn skip_space(&mut self) {
        self.at = self.text.len() - self.text[self.at..].trim_ascii_start().len();
    }

    fn eat(&mut self, token: &str) -> bool {
        self.skip_space();
        let found = self.text[self.at..].starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    fn name(&mut self, expected: &str) -> Result<&'a str, SyntaxError> {
        let rest = &self.text[self.at..];
        let ends = |byte| matches!(byte, 0..=b' ' | b'/' | b'<' | b'=' | b'>' | b'"' | b'\'');
        let length = rest.bytes().position(ends).unwrap_or(rest.len());
        if length == 0 {
            return fail(self.at, format!("expected {expected}"));
        }
        self.at += length;
        Ok(&rest[..length])
    }

    fn attribute(&mut self) -> Result<Attribute<'a>, SyntaxError> {
        let name = self.name("an attribute or the end of the tag")?;
        if !self.eat("=") || !(self.eat("\"") || self.eat("'")) {
            return fail(self.at, format!("expected =\"...\" after {name}"));
        }
        let (offset, rest) = (self.at, &self.text[self.at..]);
        let Some(length) = memchr(self.text.as_bytes()[offset - 1], rest.as_bytes()) else {
            return fail(
                offset - 1,
                format!("the value of {name} has no closing quote"),
            );
        };
        let raw = &rest[..length];
        if raw.contains('<') && raw.contains('\n') {
            return fail(
                offset - 1,
                format!("the value of {name} has no closing quote"),
            );
        }
        self.at += length + 1;
        let value = self.entities.expand(raw, offset)?;
        Ok(Attribute { name, value })
    }

    fn start_tag(&mut self) -> Result<(), SyntaxError> {
        let offset = self.at;
        self.line = self.lines.line(offset);
        self.at += 1;
        let name = self.name("the name of an element; a < in text is written &lt;")?;
        let closes_itself = loop {
            if self.eat(">") {
                break false;
            } else if self.eat("/>") {
                break true;
            }
            let attribute = self.attribute()?;
            self.attributes.push(attribute);
        };
        let is_empty = closes_itself || self.text[self.at..].starts_with("</");
        let (parent, depth) = (self.open.last().map(|top| top.scope), self.open.len());
        let start = self.out.len();
        self.out.push('<');
        self.out.push_str(name);
        let (attributes, out) = (&mut self.attributes, &mut self.out);
        let scope = self
            .scopes
            .rewrite(attributes, parent, depth, is_empty, out);
        self.out.push_str(if closes_itself { "/>" } else { ">" });
        if parent.is_none() && scope.content == Content::Nodes {
            self.root = self.out[start..].to_owned();
        }
        self.escape_in_text(start);
        let line = self.line;
        self.mark(offset, line);
        self.after_start = !closes_itself;
        if !closes_itself {
            let name = name.into();
            self.open.push(Element { name, line, scope });
        }
        Ok(())
    }

    /// Makes text of the tag that was just written, if it stands in a typed literal.
    fn escape_in_text(&mut self, start: usize) {
        if self
            .open
            .last()
            .is_some_and(|top| top.scope.content == Content::Text)
        {
            let tag = self.out.split_off(start);
            self.out.push_str(&quick_xml::escape::partial_escape(tag));
        }
    }

    fn end_tag(&mut self) -> Result<(), SyntaxError> {
        let offset = self.at;
        self.at += 2;
        let found = self.name("the name of an element")?;
        if !self.eat(">") {
            return fail(self.at, "expected >");
        }
        let Some(Element { name, line, .. }) = self.open.pop() else {
            return fail(offset, format!("</{found}> closes nothing"));
        };
        if name != found {
            let message =
                format!("expected </{name}> for the element of line {line}, found </{found}>");
            return fail(offset, message);
        }
        let start = self.out.len();
        self.out.extend(["</", &name, ">"]);
        self.escape_in_text(start);
        self.mark(offset, line);
        self.after_start = false;
        Ok(())
    }
}

/// Appends text with the line ends that XML prescribes.
fn push_lines(out: &mut String, text: &str) {
    if text.contains('\r') {
        out.push_str(&text.replace("\r\n", "\n").replace('\r', "\n"));
    } else {
        out.push_str(text);
    }
}
