//! The prefixes of a document that is being written.

use std::collections::BTreeMap;

use crate::model::vocabulary::STANDARD_PREFIXES;

pub struct Prefixes<'a> {
    by_name: BTreeMap<&'a str, &'a str>,
    by_namespace: BTreeMap<&'a str, &'a str>,
}

impl<'a> Prefixes<'a> {
    /// The standard ones, and those of the declared ones that every syntax can write.
    pub fn new(declared: &'a [(String, String)]) -> Self {
        let mut by_name: BTreeMap<&str, &str> = declared
            .iter()
            .map(|(name, namespace)| (&**name, &**namespace))
            .filter(|(name, _)| {
                name.is_empty() || name.starts_with(char::is_alphabetic) && is_plain(name)
            })
            .collect();
        by_name.extend(STANDARD_PREFIXES);
        let pairs = by_name
            .iter()
            .rev()
            .map(|(&name, &namespace)| (name, namespace));
        let by_namespace = pairs
            .chain(STANDARD_PREFIXES)
            .map(|(name, namespace)| (namespace, name))
            .collect();
        Self {
            by_name,
            by_namespace,
        }
    }

    /// Names and namespaces, sorted by name.
    pub fn iter(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.by_name
            .iter()
            .map(|(&name, &namespace)| (name, namespace))
    }

    /// The prefix name and the local name, if the IRI can be written with them.
    pub fn split<'i>(&self, iri: &'i str) -> Option<(&'a str, &'i str)> {
        let (namespace, local) = iri.split_at(iri.rfind(['#', '/', ':'])? + 1);
        let name = self
            .by_namespace
            .get(namespace)
            .filter(|_| is_plain(local))?;
        Some((name, local))
    }
}

/// Narrower than any syntax's rule for a name, so that it serves them all.
fn is_plain(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))
}
