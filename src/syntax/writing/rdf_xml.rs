//! Writes RDF/XML.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::triples::{Term, topics};
use super::vocabulary::{NIL, SWRL, TYPE, iri};
use super::xml::{self, attribute, content};
use super::{append_all, new_line};
use crate::model::vocabulary::{OWL, RDFS, STANDARD_PREFIXES};
use crate::model::{Document, Iri, Terms};
use crate::syntax::prefixes::Prefixes;
use crate::syntax::structure::{Keyword as K, Tree};

const XML: &str = "http://www.w3.org/XML/1998/namespace";

pub fn write(header: &Document, trees: &[Tree], terms: &Terms) -> String {
    let namespaces = namespaces(header, trees, terms);
    let mut out = [xml::DECLARATION, "<rdf:RDF"].concat();
    for (name, namespace) in &namespaces {
        let colon = if name.is_empty() { "" } else { ":" };
        out += "\n   ";
        attribute(&mut out, &["xmlns", colon, name].concat(), namespace);
    }
    out.push('>');
    let pairs = namespaces
        .iter()
        .map(|(name, namespace)| (&**name, *namespace));
    let prefixes = &(pairs.chain(STANDARD_PREFIXES))
        .map(|(name, namespace)| (namespace, name))
        .collect();
    append_all(&mut out, &topics(trees, terms), |out, topic| {
        let mut writer = Writer { out, prefixes };
        for description in topic.describe(header, terms) {
            writer.out.push('\n');
            writer.node(description.subject.as_ref(), &description.properties, 1);
        }
    });
    out + "\n</rdf:RDF>\n"
}

/// The document's prefixes, and a new one for each other namespace that has a predicate.
fn namespaces<'a>(
    header: &'a Document,
    trees: &[Tree],
    terms: &'a Terms,
) -> BTreeMap<String, &'a str> {
    fn gather(tree: &Tree, found: &mut FxHashSet<Iri>) {
        match tree {
            Tree::Facet(facet) => _ = found.insert(facet.name),
            Tree::Construct(_, parts) => {
                found.extend(tree.predicate());
                parts.iter().for_each(|part| gather(part, found));
            }
            _ => {}
        }
    }
    let mut named: BTreeMap<String, &str> = (Prefixes::new(&header.prefixes).iter())
        .filter(|&(name, namespace)| {
            name != "xmlns" && !namespace.is_empty() && (name == "xml") == (namespace == XML)
        })
        .map(|(name, namespace)| (name.to_owned(), namespace))
        .collect();
    let mut predicates = FxHashSet::default();
    trees.iter().for_each(|tree| gather(tree, &mut predicates));
    let mut needed: BTreeSet<&str> = (predicates.into_iter())
        .filter_map(|iri| Some(xml::split(&terms[iri])?.0))
        .collect();
    needed.extend((trees.iter().any(|tree| tree.parts().0 == K::DLSafeRule)).then_some(SWRL));
    for namespace in named.values() {
        needed.remove(namespace);
    }
    let mut count = 0;
    for namespace in needed {
        let mut words = namespace.rsplit(|c: char| !c.is_ascii_alphabetic());
        let word = words.find(|word| !word.is_empty() && !word.to_lowercase().starts_with("xml"));
        let word = if namespace == XML {
            "xml"
        } else {
            word.unwrap_or("ns")
        };
        let mut name = word.to_owned();
        while named.contains_key(&name) {
            count += 1;
            name = format!("{word}{count}");
        }
        named.insert(name, namespace);
    }
    named
}

struct Writer<'a> {
    out: &'a mut String,
    /// By namespace.
    prefixes: &'a FxHashMap<&'a str, &'a str>,
}

impl Writer<'_> {
    /// Starts an element, and returns its name.
    fn open(&mut self, iri: &str, depth: usize) -> String {
        let (namespace, local) = xml::split(iri).unwrap_or((iri, ""));
        let name = match self.prefixes[namespace] {
            "" => local.to_owned(),
            prefix => [prefix, ":", local].concat(),
        };
        new_line(self.out, depth);
        self.out.extend(["<", &name]);
        name
    }

    fn close(&mut self, name: &str, depth: usize) {
        new_line(self.out, depth);
        self.out.extend(["</", name, ">"]);
    }

    fn refer(&mut self, by_iri: &str, term: &Term) {
        match term {
            Term::Iri(iri) => attribute(self.out, by_iri, iri),
            Term::Blank(label) => attribute(self.out, "rdf:nodeID", &label.to_string()),
            _ => {}
        }
    }

    fn node(&mut self, subject: Option<&Term>, properties: &[(&str, Term)], depth: usize) {
        let is_standard = |class| {
            xml::split(class).is_some_and(|(namespace, _)| {
                [OWL, RDFS, SWRL].contains(&namespace) && self.prefixes.contains_key(namespace)
            })
        };
        let (class, properties) = match properties {
            [(TYPE, Term::Iri(class)), rest @ ..] if is_standard(class) => (*class, rest),
            all => (iri!(rdf Description), all),
        };
        let name = self.open(class, depth);
        if let Some(subject) = subject {
            self.refer("rdf:about", subject);
        }
        if properties.is_empty() {
            return self.out.push_str("/>");
        }
        self.out.push('>');
        for (predicate, object) in properties {
            self.property(predicate, object, depth + 1);
        }
        self.close(&name, depth);
    }

    fn property(&mut self, predicate: &str, object: &Term, depth: usize) {
        let name = self.open(predicate, depth);
        match object {
            Term::Iri(_) | Term::Blank(_) => {
                self.refer("rdf:resource", object);
                return self.out.push_str("/>");
            }
            Term::Literal(text, language, datatype) => {
                for (key, value) in [("xml:lang", language), ("rdf:datatype", datatype)] {
                    if let Some(value) = value {
                        attribute(self.out, key, value);
                    }
                }
                return content(self.out, text, &name);
            }
            Term::Nested(properties) => {
                self.out.push('>');
                self.node(None, properties, depth + 1);
            }
            Term::List(members) if members.is_empty() => {
                attribute(self.out, "rdf:resource", NIL);
                return self.out.push_str("/>");
            }
            Term::List(members) if members.iter().any(|one| matches!(one, Term::Literal(..))) => {
                self.cells(members, depth + 1);
            }
            Term::List(members) => {
                self.out.push_str(" rdf:parseType=\"Collection\">");
                for member in members {
                    match member {
                        Term::Nested(properties) => self.node(None, properties, depth + 1),
                        named => self.node(Some(named), &[], depth + 1),
                    }
                }
            }
        }
        self.close(&name, depth);
    }

    /// A collection cannot hold a literal, so such a list is spelled out.
    fn cells(&mut self, members: &[Term], depth: usize) {
        for member in members {
            self.out.push_str(" rdf:parseType=\"Resource\">");
            self.property(iri!(rdf first), member, depth);
            self.open(iri!(rdf rest), depth);
        }
        attribute(self.out, "rdf:resource", NIL);
        self.out.push_str("/>");
        (self.out).extend(std::iter::repeat_n("</rdf:rest>", members.len() - 1));
    }
}
