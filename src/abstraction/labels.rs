//! Sets of atoms, each stored once.

use std::ops::Index;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::model::id_type;
use crate::normalize::{Atom, Kb, Restriction, Rule};

id_type!(Label);

impl Label {
    pub const EMPTY: Self = Self::new(0);
}

pub struct Labels {
    /// Each is sorted.
    sets: IndexSet<Box<[Atom]>, FxBuildHasher>,
    inclusions: FxHashMap<(Label, Label), bool>,
}

impl Default for Labels {
    fn default() -> Self {
        Self {
            sets: IndexSet::from_iter([Box::default()]),
            inclusions: FxHashMap::default(),
        }
    }
}

impl Labels {
    /// Leaves the list empty, to be used again.
    pub fn intern(&mut self, atoms: &mut Vec<Atom>) -> Label {
        atoms.sort_unstable();
        atoms.dedup();
        let known = self.sets.get_index_of(&atoms[..]);
        let index = known.unwrap_or_else(|| self.sets.insert_full(atoms[..].into()).0);
        atoms.clear();
        Label::new(index)
    }

    pub fn union(&mut self, labels: impl IntoIterator<Item = Label>) -> Label {
        let mut labels = Vec::from_iter(labels);
        labels.sort_unstable();
        labels.dedup();
        let mut atoms = labels.iter().flat_map(|&it| &self[it]).copied().collect();
        self.intern(&mut atoms)
    }

    pub fn has(&self, label: Label, atom: Atom) -> bool {
        self[label].binary_search(&atom).is_ok()
    }

    pub fn is_subset(&mut self, part: Label, whole: Label) -> bool {
        let sets = &self.sets;
        let is_in = |atom| sets[whole.index()].binary_search(atom).is_ok();
        part == Label::EMPTY
            || *(self.inclusions.entry((part, whole)))
                .or_insert_with(|| sets[part.index()].iter().all(is_in))
    }
}

impl Index<Label> for Labels {
    type Output = [Atom];

    fn index(&self, label: Label) -> &[Atom] {
        &self.sets[label.index()]
    }
}

pub fn rules<'a>(kb: &'a Kb, atoms: &'a [Atom]) -> impl Iterator<Item = Rule> + Clone {
    atoms.iter().flat_map(|&atom| kb.rules(atom)).copied()
}

pub fn at_least<'a>(kb: &'a Kb, atoms: &'a [Atom]) -> impl Iterator<Item = Restriction> + Clone {
    rules(kb, atoms).filter_map(|rule| match rule {
        Rule::AtLeast(restriction) => Some(restriction),
        _ => None,
    })
}

pub fn at_most<'a>(kb: &'a Kb, atoms: &'a [Atom]) -> impl Iterator<Item = Restriction> + Clone {
    rules(kb, atoms).filter_map(|rule| match rule {
        Rule::AtMost(restriction) => Some(restriction),
        _ => None,
    })
}

/// The roles along which an element with these atoms has at most one neighbour of any kind.
pub fn functional<'a>(kb: &'a Kb, atoms: &'a [Atom]) -> impl Iterator<Item = Restriction> + Clone {
    at_most(kb, atoms).filter(|limit| limit.count == 1 && limit.filler == Atom::TOP)
}
