//! The IRI interner: every IRI is stored once, in one buffer.

use std::hash::BuildHasher;
use std::sync::Arc;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::id_type;

id_type! {
    /// An interned IRI. Ids follow the order of first mention, so output never sorts by them.
    /// It has no alignment, so that the tag beside it in an axiom or a triple costs one byte.
    #[repr(C, packed)]
    Iri
}

#[derive(Clone, Debug, Default)]
pub struct Interner {
    text: String,
    ends: Vec<usize>,
    /// Half of the hash rides along, so that growing the table never reads the text again.
    table: HashTable<(Iri, u32)>,
}

fn short_hash(text: &str) -> u32 {
    FxBuildHasher.hash_one(text.as_bytes()) as u32
}

pub(super) fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Interner {
    pub fn intern(shared: &mut Arc<Self>, text: &str) -> Iri {
        let hash = short_hash(text);
        (shared.find_hashed(text, hash)).unwrap_or_else(|| Arc::make_mut(shared).insert(text, hash))
    }

    fn insert(&mut self, text: &str, hash: u32) -> Iri {
        let iri = Iri::new(self.ends.len());
        self.text.push_str(text);
        self.ends.push(self.text.len());
        self.table
            .insert_unique(widen(hash), (iri, hash), |entry| widen(entry.1));
        iri
    }

    pub fn find(&self, text: &str) -> Option<Iri> {
        self.find_hashed(text, short_hash(text))
    }

    fn find_hashed(&self, text: &str, hash: u32) -> Option<Iri> {
        self.table
            .find(widen(hash), |&(iri, other)| {
                other == hash && self.text(iri) == text
            })
            .map(|entry| entry.0)
    }

    #[inline]
    pub fn text(&self, iri: Iri) -> &str {
        let start = iri.index().checked_sub(1).map_or(0, |last| self.ends[last]);
        &self.text[start..self.ends[iri.index()]]
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }
}
