//! The literal interner: every literal is stored once, with its text in one buffer.

use std::hash::BuildHasher;
use std::sync::Arc;

use hashbrown::HashTable;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::iri::widen;
use super::{Datatype, Literal, LiteralId};

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// Where its text ends.
    end: usize,
    /// A position in [`Literals::kinds`].
    kind: u32,
    /// Half of its hash, so that growing the table never reads the text again.
    hash: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Literals {
    text: String,
    entries: Vec<Entry>,
    /// Each pair of a datatype and a language tag that is in use.
    kinds: IndexSet<(Datatype, Option<Box<str>>), FxBuildHasher>,
    table: HashTable<LiteralId>,
}

impl Literals {
    pub fn intern(shared: &mut Arc<Self>, literal: Literal<&str>) -> LiteralId {
        let hash = FxBuildHasher.hash_one(literal) as u32;
        let is_it =
            |&id: &LiteralId| shared.entries[id.index()].hash == hash && shared.get(id) == literal;
        let known = shared.table.find(widen(hash), is_it).copied();
        known.unwrap_or_else(|| Arc::make_mut(shared).insert(literal, hash))
    }

    fn insert(&mut self, literal: Literal<&str>, hash: u32) -> LiteralId {
        let kind = (literal.datatype, literal.language.map(Box::from));
        self.text.push_str(literal.lexical);
        self.entries.push(Entry {
            end: self.text.len(),
            kind: self.kinds.insert_full(kind).0 as u32,
            hash,
        });
        let id = LiteralId::new(self.entries.len() - 1);
        (self.table).insert_unique(widen(hash), id, |id| widen(self.entries[id.index()].hash));
        id
    }

    #[inline]
    pub fn get(&self, id: LiteralId) -> Literal<&str> {
        let start = (id.index().checked_sub(1)).map_or(0, |last| self.entries[last].end);
        let Entry { end, kind, .. } = self.entries[id.index()];
        let (datatype, language) = &self.kinds[kind as usize];
        Literal {
            lexical: &self.text[start..end],
            datatype: *datatype,
            language: language.as_deref(),
        }
    }

    pub fn ids(&self) -> impl Iterator<Item = LiteralId> + use<> {
        (0..self.entries.len()).map(LiteralId::new)
    }
}
