//! A cursor over the tags of an OWL/XML document, with their attributes expanded.

use std::borrow::Cow;

use quick_xml::Reader;
use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;

use super::base::Bases;
use super::draft;
use crate::model::EntityKind;
use crate::syntax::doctype::Entities;
use crate::syntax::structure::Keyword;
use crate::syntax::{Parsed, SyntaxError, excerpt};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Construct(Keyword),
    Entity(EntityKind),
    AnonymousIndividual,
    Literal,
    Iri,
    AbbreviatedIri,
    FacetRestriction,
    /// Of the drafts.
    EntityAnnotation,
    Close,
    End,
}

impl Tag {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "Literal" => Self::Literal,
            "IRI" => Self::Iri,
            "AbbreviatedIRI" => Self::AbbreviatedIri,
            "AnonymousIndividual" => Self::AnonymousIndividual,
            "FacetRestriction" => Self::FacetRestriction,
            _ => {
                let Some(keyword) = Keyword::named(name) else {
                    return draft::tag(name);
                };
                keyword
                    .entity_kind()
                    .map_or(Self::Construct(keyword), Self::Entity)
            }
        })
    }
}

pub struct Elements<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    /// Where the reader started, which is after the prolog.
    origin: usize,
    entities: Entities,
    pub bases: Bases,
    /// How many elements are open, the current one included.
    depth: usize,
    /// Whether the current tag is its own end tag, as `<Class/>` is.
    is_empty: bool,
    pub tag: Tag,
    pub start: usize,
    pub attributes: Vec<(&'a str, Cow<'a, str>)>,
}

/// The entities that the prolog declares, and where it ends. The XML reader would take a `>` in a
/// quoted value for the end of a declaration.
fn prolog(text: &str) -> Parsed<(Entities, usize)> {
    let (mut entities, mut rest) = (Entities::default(), text);
    loop {
        rest = rest.trim_start();
        let offset = text.len() - rest.len();
        let split = if rest.starts_with("<!DOCTYPE") {
            let end;
            (entities, end) = Entities::read(text, offset)?;
            Some(text.split_at(end))
        } else if rest.starts_with("<!--") {
            rest.split_once("-->")
        } else {
            rest.strip_prefix("<?")
                .and_then(|inside| inside.split_once("?>"))
        };
        match split {
            Some((_, after)) => rest = after,
            None => return Ok((entities, offset)),
        }
    }
}

impl<'a> Elements<'a> {
    pub fn new(text: &'a str, base: &str) -> Parsed<Self> {
        let (entities, origin) = prolog(text)?;
        if !text[origin..].starts_with('<') {
            return Err(SyntaxError::new(origin, "expected `<Ontology>`"));
        }
        let mut elements = Self {
            text,
            reader: Reader::from_str(&text[origin..]),
            origin,
            entities,
            bases: Bases::new(base, text),
            depth: 0,
            is_empty: false,
            tag: Tag::End,
            start: origin,
            attributes: Vec::new(),
        };
        elements.advance()?;
        Ok(elements)
    }

    fn position(&self) -> usize {
        self.origin + self.reader.buffer_position() as usize
    }

    /// The next event, and the text that it spans.
    #[inline]
    fn event(&mut self) -> Parsed<(Event<'a>, &'a str)> {
        self.start = self.position();
        match self.reader.read_event() {
            Ok(event) => Ok((
                event,
                self.text
                    .get(self.start..self.position())
                    .unwrap_or_default(),
            )),
            Err(error) => {
                let offset = self.origin + self.reader.error_position() as usize;
                Err(SyntaxError::new(offset, error.to_string()))
            }
        }
    }

    /// Moves to the next tag.
    pub fn advance(&mut self) -> Parsed<()> {
        if self.tag == Tag::Close {
            self.depth = self.depth.saturating_sub(1);
            self.bases.leave(self.depth);
        }
        if std::mem::take(&mut self.is_empty) {
            self.tag = Tag::Close;
            return Ok(());
        }
        loop {
            self.tag = match self.event()? {
                (Event::Start(tag), written) => {
                    self.enter(written, tag.len(), tag.name().0.len())?
                }
                (Event::Empty(tag), written) => {
                    self.is_empty = true;
                    self.enter(written, tag.len(), tag.name().0.len())?
                }
                (Event::End(_), _) => Tag::Close,
                (Event::Eof, _) => Tag::End,
                (Event::Comment(_) | Event::PI(_), _) => continue,
                (_, written) => match written.trim_ascii_start() {
                    "" => continue,
                    stray => {
                        let message =
                            format!("expected an element, found `{}`", excerpt(stray.trim_end()));
                        return Err(SyntaxError::new(self.position() - stray.len(), message));
                    }
                },
            };
            return Ok(());
        }
    }

    /// Takes a start tag apart. The lengths are of all between its brackets, and of its name.
    fn enter(&mut self, written: &'a str, length: usize, name_length: usize) -> Parsed<Tag> {
        let inside = written.get(1..=length).unwrap_or_default();
        let name = inside.get(..name_length).unwrap_or_default();
        let tag = Tag::named(name).or_else(|| Tag::named(name.split_once(':')?.1));
        let tag = tag.ok_or_else(|| self.error(Keyword::unknown(name)))?;
        self.depth += 1;
        self.attributes.clear();
        for attribute in Attributes::new(inside, name_length).with_checks(false) {
            let attribute = attribute
                .map_err(|_| self.error("each attribute must be written name=\"value\""))?;
            let (key, _) = self.borrowed(attribute.key.0);
            let (raw, offset) = self.borrowed(&attribute.value);
            let value = self.entities.expand(raw, offset)?;
            if key == "xml:base" {
                self.bases
                    .enter(self.depth, &value)
                    .map_err(|cause| SyntaxError::new(offset, cause))?;
            }
            self.attributes.push((draft::attribute(key), value));
        }
        if tag == Tag::Construct(Keyword::Annotation) {
            self.attributes.extend(draft::implied_property(name));
        }
        if self.attributes.len() > 1 {
            self.attributes.sort_unstable();
            if let Some(pair) = self
                .attributes
                .windows(2)
                .find(|pair| pair[0].0 == pair[1].0)
            {
                return Err(self.error(format!("`{}` is given twice", excerpt(pair[0].0))));
            }
        }
        Ok(tag)
    }

    /// The part of the text that the reader lent out as these bytes, and its offset.
    fn borrowed(&self, bytes: &[u8]) -> (&'a str, usize) {
        let offset = bytes
            .as_ptr()
            .addr()
            .wrapping_sub(self.text.as_ptr().addr());
        let part = self
            .text
            .get(offset..)
            .and_then(|rest| rest.get(..bytes.len()));
        (part.unwrap_or_default(), offset)
    }

    /// The text in the current element. The cursor moves to its end tag; its attributes stay.
    pub fn content(&mut self) -> Parsed<Cow<'a, str>> {
        let (start, mut content) = (self.start, Cow::Borrowed(""));
        while !std::mem::take(&mut self.is_empty) {
            content += match self.event()? {
                (Event::Text(_), raw) if raw.contains('\r') => self
                    .entities
                    .expand(&unify_line_ends(raw), self.start)?
                    .into_owned()
                    .into(),
                (Event::Text(_), raw) => self.entities.expand(raw, self.start)?,
                (Event::CData(data), _) => Cow::Owned(unify_line_ends(self.borrowed(&data).0)),
                (Event::Comment(_) | Event::PI(_), _) => continue,
                (Event::End(_), _) => break,
                (Event::Eof, _) => {
                    return Err(SyntaxError::new(start, "this element is never closed"));
                }
                _ => {
                    return Err(
                        self.error("expected text or an end tag; in text, `<` is written `&lt;`")
                    );
                }
            };
        }
        (self.tag, self.start) = (Tag::Close, start);
        Ok(content)
    }

    pub fn attribute(&self, key: &str) -> Option<&str> {
        let found = self.attributes.iter().find(|(known, _)| *known == key);
        found.map(|(_, value)| value.trim_ascii())
    }

    pub fn required(&self, key: &str) -> Parsed<&str> {
        self.attribute(key)
            .ok_or_else(|| self.error(format!("this element needs the attribute `{key}`")))
    }

    /// Blames the current tag.
    pub fn error(&self, message: impl Into<String>) -> SyntaxError {
        SyntaxError::new(self.start, message)
    }

    #[cold]
    pub fn expected(&self, wanted: &str) -> SyntaxError {
        let written = self
            .text
            .get(self.start..)
            .unwrap_or_default()
            .trim_start_matches(['<', '/']);
        let name = written
            .split([' ', '\t', '\r', '\n', '/', '>'])
            .next()
            .unwrap_or(written);
        let found = match self.tag {
            Tag::End => "the end of the text".into(),
            Tag::Close => format!("the end of `{name}`"),
            _ => format!("`<{name}>`"),
        };
        self.error(format!("expected {wanted}, found {found}"))
    }
}

fn unify_line_ends(raw: &str) -> String {
    raw.replace("\r\n", "\n").replace('\r', "\n")
}
