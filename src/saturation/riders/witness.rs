//! Riders for the tableau: a complete context with a set of riders that holds no hazard unravels
//! into a model just as the context alone does, with the deltas in the label of its root.

use super::{Rider, Riders};
use crate::normalize::Atom;

impl Riders {
    /// The deltas of riders that hold no hazard and have all these atoms between them, sorted.
    pub fn adding(&self, missing: impl Iterator<Item = Atom>) -> Option<Vec<Atom>> {
        let missing: Vec<Atom> = missing.collect();
        let (mut chosen, mut added) = (Vec::new(), Vec::new());
        for rider in missing.iter().filter_map(|&atom| self.get(atom)) {
            let Rider { atom, delta, .. } = rider;
            if !added.contains(&atom) {
                chosen.push(atom);
                added.extend_from_slice(delta);
            }
        }
        chosen.sort_unstable();
        added.sort_unstable();
        added.dedup();
        let mut pairs = chosen.iter().flat_map(|&first| self.pairs_from(first));
        let is_enough = missing.iter().all(|atom| added.binary_search(atom).is_ok());
        let is_safe = pairs.all(|[_, second]| chosen.binary_search(&second).is_err());
        (is_enough && is_safe).then_some(added)
    }
}
