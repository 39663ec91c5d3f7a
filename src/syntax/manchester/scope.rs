//! What the names in a document stand for, and their kinds: as declared, or else as used.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::TypedScope;
use crate::model::vocabulary::{XSD, is_reserved};
use crate::model::{AnonymousId, Entity, EntityKind, Iri, Signature, Terms};
use crate::syntax::excerpt;
use crate::syntax::names::built_in;
use crate::syntax::scope::{DocumentScope, Name, Resolved, Scope, unescape};

/// The names that the grammar gives to XML Schema.
pub const RESERVED_DATATYPES: [&str; 4] = ["integer", "decimal", "float", "string"];

pub struct FrameScope<'a> {
    pub names: DocumentScope,
    /// The entities of other documents.
    known: &'a Signature,
    declared: FxHashSet<Entity>,
    /// Undeclared names that stood where only a data property or a datatype can.
    inferred: FxHashSet<Entity>,
    /// Undeclared names that were read as object properties, which is the default.
    assumed: FxHashSet<Iri>,
}

impl<'a> FrameScope<'a> {
    pub fn new(known: &'a Signature, declared: FxHashSet<Entity>) -> Self {
        Self {
            names: DocumentScope::default(),
            known,
            declared,
            inferred: FxHashSet::default(),
            assumed: FxHashSet::default(),
        }
    }

    /// How many kinds were inferred, if any name was read on an assumption that they could change.
    pub fn doubts(&self) -> usize {
        if self.assumed.is_empty() {
            0
        } else {
            self.inferred.len()
        }
    }

    fn is_declared(&self, kind: EntityKind, iri: Iri) -> bool {
        self.known.contains(kind, iri) || self.declared.contains(&Entity { kind, iri })
    }

    fn has_kind(&self, iri: &str, kind: EntityKind, terms: &Terms) -> bool {
        terms
            .find_iri(iri)
            .is_some_and(|iri| self.is_declared(kind, iri))
            || built_in::contains(kind, iri)
    }

    /// A name with no prefix has the default one, unless it is only known as a built-in name.
    fn expand<'n>(
        &self,
        name: Name<'n>,
        kind: Option<EntityKind>,
        terms: &Terms,
    ) -> Resolved<Cow<'n, str>> {
        let word = match name {
            Name::Full(iri) => return Ok(self.names.absolute(iri)),
            Name::Short(word) | Name::Quoted(word) => unescape(word, |c| c.is_ascii_punctuation()),
        };
        if let Some((prefix, local)) = word.split_once(':') {
            return Ok([self.names.namespace(prefix)?, local].concat().into());
        }
        let is_datatype = kind == Some(EntityKind::Datatype);
        if is_datatype && RESERVED_DATATYPES.contains(&&*word) {
            return Ok([XSD, &word].concat().into());
        }
        let own = self
            .names
            .namespace("")
            .map(|namespace| [namespace, &word].concat());
        if let Some(kind) = kind
            && let Some(iri) = built_in::named(kind, &word)
            && !own
                .as_ref()
                .is_ok_and(|own| self.has_kind(own, kind, terms))
        {
            return Ok(iri.into());
        }
        own.map(Cow::Owned).map_err(|_| {
            format!(
                "`{}` has no prefix, and no `Prefix: : <…>` says what that means",
                excerpt(&word)
            )
        })
    }
}

impl Scope for &mut FrameScope<'_> {
    const FORGIVING: bool = true;

    fn resolve(
        &mut self,
        name: Name,
        kind: Option<EntityKind>,
        terms: &mut Terms,
    ) -> Resolved<Iri> {
        let text = self.expand(name, kind, terms)?;
        let iri = terms.iri(&text);
        match kind.filter(|&kind| !self.is_declared(kind, iri) && !is_reserved(&text)) {
            Some(kind @ (EntityKind::DataProperty | EntityKind::Datatype)) => {
                self.inferred.insert(Entity { kind, iri });
            }
            Some(EntityKind::ObjectProperty) => {
                self.assumed.insert(iri);
            }
            _ => {}
        }
        Ok(iri)
    }

    fn anonymous(&mut self, label: &str, terms: &mut Terms) -> Resolved<AnonymousId> {
        self.names.anonymous(label, terms)
    }

    fn verify(&mut self, name: Name, terms: &mut Terms) -> Resolved<()> {
        self.expand(name, None, terms).map(drop)
    }
}

impl TypedScope for &mut FrameScope<'_> {
    fn could_be(&self, name: Name, kinds: &[EntityKind], terms: &Terms) -> bool {
        kinds.iter().any(|&kind| {
            self.expand(name, Some(kind), terms).is_ok_and(|iri| {
                let is_inferred = |iri| self.inferred.contains(&Entity { kind, iri });
                self.has_kind(&iri, kind, terms) || terms.find_iri(&iri).is_some_and(is_inferred)
            })
        })
    }

    fn kind(
        &self,
        name: Name,
        kinds: &[EntityKind],
        usage: impl FnOnce() -> Option<EntityKind>,
        terms: &Terms,
    ) -> Resolved<EntityKind> {
        let mut declared = kinds.iter().copied().filter(|&kind| {
            (self.expand(name, Some(kind), terms)).is_ok_and(|iri| self.has_kind(&iri, kind, terms))
        });
        if let (Some(only), None) = (declared.next(), declared.next()) {
            return Ok(only);
        }
        let used = || {
            kinds
                .iter()
                .copied()
                .find(|&kind| self.could_be(name, &[kind], terms))
        };
        Ok(usage().or_else(used).unwrap_or(kinds[0]))
    }
}
