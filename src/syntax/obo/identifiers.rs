//! OBO identifiers to IRIs. That depends on the header and on the Typedefs, which usually come
//! last, so both are scanned before anything else is read.

use memchr::memmem;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use rustc_hash::FxHashMap;

use super::clause::{Clause, Cursor, Line, Lines, unescape};
use crate::model::{Iri, Terms, vocabulary};

pub const OBO: &str = "http://purl.obolibrary.org/obo/";
pub const OBO_IN_OWL: &str = "http://www.geneontology.org/formats/oboInOwl#";
/// What the OWL API calls an ontology that has no name.
const UNNAMED: &str = "TEMP";
const ENCODED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'_')
    .remove(b'-')
    .remove(b'.')
    .remove(b'*');

#[derive(Clone, Copy, Debug, Default)]
pub struct Relation<'a> {
    /// It is an annotation property.
    pub is_metadata: bool,
    /// It relates the classes themselves, not their members.
    pub is_class_level: bool,
    /// The prefixed identifier that a bare one is short for.
    expansion: Option<&'a str>,
}

#[derive(Clone)]
pub struct Identifiers<'a> {
    pub default_namespace: Option<&'a str>,
    pub ontology: &'a str,
    pub spaces: FxHashMap<&'a str, &'a str>,
    relations: FxHashMap<&'a str, Relation<'a>>,
    buffer: String,
}

/// The clauses up to the first heading.
fn clauses(text: &str) -> impl Iterator<Item = Clause<'_>> {
    Lines::new(text).map_while(|line| match line {
        Line::Clause(clause) => Some(clause),
        _ => None,
    })
}

impl<'a> Identifiers<'a> {
    pub fn scan(text: &'a str) -> Self {
        let mut identifiers = Self {
            default_namespace: None,
            ontology: UNNAMED,
            spaces: FxHashMap::default(),
            relations: FxHashMap::default(),
            buffer: String::new(),
        };
        for clause in clauses(text) {
            let mut cursor = Cursor(clause.rest);
            match (clause.tag, cursor.word(), cursor.word()) {
                ("ontology", Some(name), _) => identifiers.ontology = name,
                ("default-namespace", ..) => identifiers.default_namespace = Some(clause.rest),
                ("idspace", Some(space), Some(namespace)) => {
                    _ = identifiers.spaces.insert(space, namespace)
                }
                _ => {}
            }
        }
        const HEADING: &str = "[Typedef]";
        for start in memmem::find_iter(text.as_bytes(), HEADING) {
            let before = text[..start].trim_end_matches([' ', '\t']);
            if before.is_empty() || before.ends_with(['\n', '\r']) {
                identifiers.scan_typedef(&text[start + HEADING.len()..]);
            }
        }
        identifiers
    }

    fn scan_typedef(&mut self, stanza: &'a str) {
        let words =
            || clauses(stanza).filter_map(|clause| Some((clause.tag, Cursor(clause.rest).word()?)));
        let Some((_, id)) = words().find(|&(tag, _)| tag == "id") else {
            return;
        };
        let relation = self.relations.entry(id).or_default();
        for (tag, word) in words() {
            match tag {
                "is_metadata_tag" => relation.is_metadata = word == "true",
                "is_class_level" => relation.is_class_level = word == "true",
                "xref" if !id.contains(':') && word.contains(':') => {
                    // The first one in RO or BFO, or else the first of all.
                    let known = relation.expansion.into_iter().chain([word]);
                    relation.expansion =
                        known.min_by_key(|id| !id.starts_with("RO") && !id.starts_with("BFO"));
                }
                _ => {}
            }
        }
    }

    #[inline]
    pub fn relation(&self, id: &str) -> Relation<'a> {
        self.relations.get(id).copied().unwrap_or_default()
    }

    /// The identifier may still have its escapes.
    pub fn iri(&mut self, id: &str, terms: &mut Terms) -> Iri {
        let id = if id.contains(':') {
            id
        } else {
            self.relation(id).expansion.unwrap_or(id)
        };
        let (id, buffer) = (unescape(id), &mut self.buffer);
        buffer.clear();
        let (space, local) = id.split_once(':').unwrap_or(("", &id));
        let standard = || {
            vocabulary::STANDARD_PREFIXES
                .iter()
                .find(|(prefix, _)| *prefix == space)
                .map(|(_, namespace)| namespace)
        };
        if matches!(space, "http" | "https" | "ftp" | "urn") {
            return terms.iri(&id);
        } else if let Some(namespace) = standard().or_else(|| self.spaces.get(space)) {
            buffer.extend([namespace, local]);
            return terms.iri(buffer);
        } else if !space.is_empty() {
            buffer.extend([OBO, space, if local.contains('_') { "_#" } else { "_" }]);
        } else if self.ontology.contains(':') {
            buffer.extend([self.ontology, "#"]);
        } else {
            buffer.extend([OBO, self.ontology, "#"]);
        }
        buffer.extend(utf8_percent_encode(local, ENCODED));
        terms.iri(buffer)
    }
}
