//! What the names in a text stand for. A document coins names; a question may only use known ones.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::excerpt;
use crate::model::vocabulary::{RDF, STANDARD_PREFIXES, XSD};
use crate::model::{AnonymousId, Document, EntityKind, Iri, Terms};

/// A name as written, without its delimiters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name<'a> {
    /// `<http://example.org/Cow>`
    Full(&'a str),
    /// `Cow` or `ex:Cow`
    Short(&'a str),
    /// `'mad cow'`, with its backslashes
    Quoted(&'a str),
}

/// The cause of a failure. The parser adds the position.
pub type Resolved<T> = Result<T, String>;

pub trait Scope {
    /// Whether lists may be shorter than the grammar allows, as they are in files from the OWL API.
    const FORGIVING: bool;

    /// The entity of this kind or, with no kind, an IRI that need not name an entity.
    fn resolve(&mut self, name: Name, kind: Option<EntityKind>, terms: &mut Terms)
    -> Resolved<Iri>;

    fn anonymous(&mut self, label: &str, terms: &mut Terms) -> Resolved<AnonymousId>;

    fn facet(&mut self, name: Name, terms: &mut Terms) -> Resolved<Iri> {
        self.resolve(name, None, terms)
    }

    /// Fails where [`Self::resolve`] would, for a name that is not kept.
    fn verify(&mut self, name: Name, terms: &mut Terms) -> Resolved<()> {
        self.resolve(name, None, terms).map(drop)
    }
}

/// The facets of OWL 2: how Manchester syntax writes each, its namespace and its local name.
pub const FACETS: [(&str, &str, &str); 11] = [
    (">=", XSD, "minInclusive"),
    (">", XSD, "minExclusive"),
    ("<=", XSD, "maxInclusive"),
    ("<", XSD, "maxExclusive"),
    ("length", XSD, "length"),
    ("minLength", XSD, "minLength"),
    ("maxLength", XSD, "maxLength"),
    ("pattern", XSD, "pattern"),
    ("totalDigits", XSD, "totalDigits"),
    ("fractionDigits", XSD, "fractionDigits"),
    ("langRange", RDF, "langRange"),
];

/// The prefixes and anonymous individuals of one document.
#[derive(Clone, Debug)]
pub struct DocumentScope {
    namespaces: FxHashMap<String, String>,
    anonymous: FxHashMap<String, AnonymousId>,
    /// What relative IRIs are relative to, in a syntax that cannot say.
    base: Option<oxiri::Iri<String>>,
    expanded: String,
}

impl Default for DocumentScope {
    fn default() -> Self {
        let standard = STANDARD_PREFIXES.iter();
        Self {
            namespaces: standard.map(|&(p, n)| (p.into(), n.into())).collect(),
            anonymous: FxHashMap::default(),
            base: None,
            expanded: String::new(),
        }
    }
}

/// Whether the IRI starts with a scheme, or with what a sloppy file uses as one.
#[inline]
pub fn is_absolute(iri: &str) -> bool {
    iri.bytes().find(|byte| b":/?#".contains(byte)) == Some(b':')
}

#[cold]
fn undeclared(prefix: &str) -> String {
    format!("the prefix `{}:` is not declared", excerpt(prefix))
}

impl DocumentScope {
    pub fn declare(&mut self, prefix: &str, namespace: &str) {
        self.namespaces
            .insert(prefix.into(), namespace.trim_ascii().into());
    }

    /// The id in this scope of each anonymous individual of a part that was read apart.
    pub fn adopt(&mut self, part: Self, terms: &mut Terms) -> Vec<AnonymousId> {
        let mut labels: Vec<_> = part.anonymous.into_iter().collect();
        labels.sort_unstable_by_key(|&(_, id)| id);
        let adopt =
            |(label, _)| *(self.anonymous.entry(label)).or_insert_with(|| terms.anonymous());
        labels.into_iter().map(adopt).collect()
    }

    /// Makes relative IRIs relative to the ontology's IRI, those of the prefixes included.
    pub fn set_base(&mut self, ontology: &str, header: &mut Document) {
        self.base = oxiri::Iri::parse(ontology.to_owned()).ok();
        for (prefix, namespace) in &mut header.prefixes {
            *namespace = self.absolute(namespace).into_owned();
            self.declare(prefix, namespace);
        }
    }

    /// An IRI that stood in angle brackets, without the spaces around it.
    #[inline]
    pub fn absolute<'a>(&self, reference: &'a str) -> Cow<'a, str> {
        let reference = reference.trim_ascii();
        match &self.base {
            Some(base) if !is_absolute(reference) => {
                base.resolve_unchecked(reference).into_inner().into()
            }
            _ => reference.into(),
        }
    }

    pub fn namespace(&self, prefix: &str) -> Resolved<&str> {
        let namespace = self.namespaces.get(prefix).map(String::as_str);
        namespace.ok_or_else(|| undeclared(prefix))
    }

    #[inline]
    pub fn expand<'a>(&'a mut self, name: Name<'a>) -> Resolved<&'a str> {
        let text = match name {
            Name::Full(iri) => match self.absolute(iri) {
                Cow::Borrowed(iri) => return Ok(iri),
                Cow::Owned(iri) => {
                    self.expanded = iri;
                    return Ok(&self.expanded);
                }
            },
            Name::Short(text) => text,
            Name::Quoted(text) => {
                return Err(format!("expected an IRI, found '{}'", excerpt(text)));
            }
        };
        let Some(colon) = text.bytes().position(|byte| byte == b':') else {
            let text = excerpt(text);
            return Err(format!(
                "`{text}` is not an IRI: a name needs a prefix, as in `:{text}`"
            ));
        };
        let (prefix, local) = (&text[..colon], &text[colon + 1..]);
        let Some(namespace) = self.namespaces.get(prefix) else {
            return Err(undeclared(prefix));
        };
        self.expanded.clone_from(namespace);
        self.expanded
            .push_str(&unescape(local, |c| c.is_ascii_punctuation()));
        Ok(&self.expanded)
    }
}

impl Scope for DocumentScope {
    const FORGIVING: bool = true;

    #[inline]
    fn resolve(&mut self, name: Name, _: Option<EntityKind>, terms: &mut Terms) -> Resolved<Iri> {
        Ok(terms.iri(self.expand(name)?))
    }

    fn anonymous(&mut self, label: &str, terms: &mut Terms) -> Resolved<AnonymousId> {
        if let Some(&known) = self.anonymous.get(label) {
            return Ok(known);
        }
        let id = terms.anonymous();
        self.anonymous.insert(label.into(), id);
        Ok(id)
    }

    fn verify(&mut self, name: Name, _: &mut Terms) -> Resolved<()> {
        self.expand(name).map(drop)
    }
}

/// Drops the backslash before each character that may be escaped, and keeps every other one.
pub fn unescape(text: &str, is_escapable: impl Fn(char) -> bool) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|&next| character == '\\' && is_escapable(next));
        plain.push(escaped.unwrap_or(character));
    }
    plain.into()
}

/// The length of the text up to its first `quote` that no backslash escapes.
pub fn quoted_length(text: &[u8], quote: u8) -> Option<usize> {
    let mut at = 0;
    loop {
        at += memchr::memchr2(quote, b'\\', text.get(at..)?)?;
        if text[at] == quote {
            return Some(at);
        }
        at += 2;
    }
}

/// The kind as a message names it.
pub fn kind_phrase(kind: EntityKind) -> &'static str {
    match kind {
        EntityKind::Class => "a class",
        EntityKind::ObjectProperty => "an object property",
        EntityKind::DataProperty => "a data property",
        EntityKind::AnnotationProperty => "an annotation property",
        EntityKind::Datatype => "a datatype",
        EntityKind::Individual => "an individual",
    }
}
