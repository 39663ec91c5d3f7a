//! A small map from which only the newest entry is ever removed.
//!
//! That order makes removal from an open-addressed table a single write: no entry that is still
//! there has probed past the slot.

use crate::normalize::{Atom, Group};

pub trait Key: Copy + Eq {
    const VACANT: Self;
    fn number(self) -> usize;
}

macro_rules! keys {
    ($($name:ty),*) => {$(
        impl Key for $name {
            const VACANT: Self = Self::new(u32::MAX as usize);

            fn number(self) -> usize {
                self.index()
            }
        }
    )*};
}
keys!(Atom, Group);

/// Up to this many entries are searched in order.
const SMALL: usize = 8;

#[derive(Clone, Debug, Default)]
pub struct Ledger<K, V> {
    entries: Vec<(K, V)>,
    /// Empty, or a power of two that is at least twice the number of entries.
    slots: Vec<(K, V)>,
}

impl<K: Key, V: Copy + Default> Ledger<K, V> {
    /// Oldest first.
    #[inline]
    pub fn entries(&self) -> &[(K, V)] {
        &self.entries
    }

    pub fn keys(&self) -> impl ExactSizeIterator<Item = K> {
        self.entries.iter().map(|entry| entry.0)
    }

    #[inline]
    fn slot(&self, key: K) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot =
            ((key.number() as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize & mask;
        while self.slots[slot].0 != key && self.slots[slot].0 != K::VACANT {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline]
    pub fn get(&self, key: K) -> Option<V> {
        if self.slots.is_empty() {
            return self
                .entries
                .iter()
                .find(|entry| entry.0 == key)
                .map(|entry| entry.1);
        }
        let (found, value) = self.slots[self.slot(key)];
        (found == key).then_some(value)
    }

    #[inline]
    pub fn has(&self, key: K) -> bool {
        self.get(key).is_some()
    }

    /// The key must be new.
    #[inline]
    pub fn push(&mut self, key: K, value: V) {
        self.entries.push((key, value));
        if 2 * self.entries.len() <= self.slots.len() {
            let slot = self.slot(key);
            self.slots[slot] = (key, value);
        } else if self.entries.len() > SMALL {
            self.reserve(self.entries.len());
        }
    }

    /// Makes room for this many more entries.
    pub fn reserve(&mut self, more: usize) {
        let wanted = 2 * (self.entries.len() + more);
        if wanted > self.slots.len().max(2 * SMALL) {
            self.slots.clear();
            self.slots
                .resize(wanted.next_power_of_two(), (K::VACANT, V::default()));
            for position in 0..self.entries.len() {
                let slot = self.slot(self.entries[position].0);
                self.slots[slot] = self.entries[position];
            }
        }
    }

    #[inline]
    pub fn pop(&mut self) {
        if let Some((key, _)) = self.entries.pop()
            && !self.slots.is_empty()
        {
            let slot = self.slot(key);
            self.slots[slot].0 = K::VACANT;
        }
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        self.slots.clear();
    }
}
