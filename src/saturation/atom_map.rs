//! A map from atoms that is looked up by index, and emptied in the time that filling it took.

use std::num::NonZeroU32;

use crate::normalize::Atom;

pub struct AtomMap<T> {
    /// For each atom, one more than the position of its entry. Grows when it has to.
    places: Vec<Option<NonZeroU32>>,
    entries: Vec<(Atom, T)>,
}

pub type AtomSet = AtomMap<()>;

impl<T> Default for AtomMap<T> {
    fn default() -> Self {
        Self {
            places: Vec::new(),
            entries: Vec::new(),
        }
    }
}

impl<T: Default> AtomMap<T> {
    #[inline]
    fn place(&self, atom: Atom) -> Option<usize> {
        let place = (*self.places.get(atom.index())?)?;
        Some(place.get() as usize - 1)
    }

    #[inline]
    pub fn has(&self, atom: Atom) -> bool {
        self.place(atom).is_some()
    }

    #[inline]
    pub fn get(&self, atom: Atom) -> Option<&T> {
        self.place(atom).map(|place| &self.entries[place].1)
    }

    /// Adds the atom if it is new.
    #[inline]
    pub fn entry(&mut self, atom: Atom) -> &mut T {
        let place = self.place(atom).unwrap_or_else(|| {
            if self.places.len() <= atom.index() {
                self.places.resize(atom.index() + 1, None);
            }
            self.entries.push((atom, T::default()));
            self.places[atom.index()] = NonZeroU32::new(self.entries.len() as u32);
            self.entries.len() - 1
        });
        &mut self.entries[place].1
    }

    /// In the order in which they were added.
    pub fn entries(&self) -> &[(Atom, T)] {
        &self.entries
    }

    pub fn clear(&mut self) {
        for (atom, _) in self.entries.drain(..) {
            self.places[atom.index()] = None;
        }
    }
}

impl AtomSet {
    #[inline]
    pub fn insert(&mut self, atom: Atom) {
        self.entry(atom);
    }
}
