//! Repairs: minimal sets of statements without which a fault is gone.
//!
//! A repair meets every justification, so the candidates are the paths of Reiter's hitting-set
//! tree, the shortest first. A path counts once reasoning without it finds no fault in the fault's
//! locality module, which holds every justification in the ontology.

use std::cmp::Reverse;
use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::justify::{Base, Search, Subset, extended, is_within, meet};
use crate::control::Stopped;
use crate::model::StatementId;

/// Independent faults multiply the paths. After so many, the search for the smallest repairs ends.
const PATHS: usize = 2_000;
/// Likewise after so many further justifications, each of which costs a search.
const SEARCHES: usize = 24;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Repairs {
    /// The smallest first, and among equals by [`Ranking`]. No proper subset of one is a repair.
    pub sets: Vec<Vec<StatementId>>,
    /// Whether it is known that no repair is smaller than the first.
    pub is_smallest: bool,
}

/// The likeliest culprit is the axiom in most justifications, of this fault and of the others, and
/// then the one that is nearest to what is broken.
pub(super) struct Ranking(FxHashMap<usize, usize>);

impl Ranking {
    pub fn new<'a>(justifications: impl IntoIterator<Item = &'a Subset>) -> Self {
        let mut counts = FxHashMap::default();
        for &axiom in justifications.into_iter().flatten() {
            *counts.entry(axiom).or_default() += 1;
        }
        Self(counts)
    }

    fn sorted(&self, justification: &[usize], known: &[Subset]) -> Subset {
        let mut axioms = justification.to_vec();
        axioms.sort_by_cached_key(|axiom| {
            let here = known.iter().filter(|set| set.contains(axiom)).count();
            Reverse((here, self.0.get(axiom).copied()))
        });
        axioms
    }
}

/// Up to `max` ways to make all the searches fail. `known` has some of their justifications.
pub(super) fn repairs(
    base: &Base,
    faults: &[&Search],
    known: Vec<Subset>,
    ranking: &Ranking,
    max: usize,
) -> Result<Repairs, Stopped> {
    if max == 0 {
        return Ok(Repairs::default());
    }
    let searches = known.len() + SEARCHES;
    let mut tree = Tree {
        faults,
        known,
        ranking,
    };
    let mut found = match faults.iter().any(|fault| fault.is_large()) {
        true => tree.smallest(max, searches)?,
        false => tree.breadth_first(max, searches)?,
    };
    let is_smallest = !found.is_empty();
    if !is_smallest {
        found.extend(tree.greedy()?);
    }
    let sets = found.iter().map(|set| base.statements(set)).collect();
    Ok(Repairs { sets, is_smallest })
}

struct Tree<'a> {
    faults: &'a [&'a Search<'a>],
    known: Vec<Subset>,
    ranking: &'a Ranking,
}

impl Tree<'_> {
    /// Up to `max` repairs, for as long as fewer than `searches` justifications are known.
    fn breadth_first(&mut self, max: usize, searches: usize) -> Result<Vec<Subset>, Stopped> {
        let (mut paths, mut seen) = (VecDeque::from([Subset::new()]), FxHashSet::default());
        let mut found = Vec::<Subset>::new();
        for _ in 0..PATHS {
            let may_go_on = found.len() < max && self.known.len() < searches;
            let Some(path) = paths.pop_front().filter(|_| may_go_on) else {
                break;
            };
            if found.iter().any(|repair| is_within(repair, &path)) {
                continue;
            }
            match self.suspects(&path)? {
                None => found.push(path),
                Some(suspects) => {
                    let longer = suspects.iter().map(|&axiom| extended(&path, axiom));
                    paths.extend(longer.filter(|path| seen.insert(path.clone())));
                }
            }
        }
        Ok(found)
    }

    /// Where each search is costly, the smallest repairs will do. One test tells whether a path is
    /// a repair, so justifications are sought only if no path of some length is one.
    fn smallest(&mut self, max: usize, searches: usize) -> Result<Vec<Subset>, Stopped> {
        let (mut shorter, mut seen) = (vec![Subset::new()], FxHashSet::default());
        let (mut found, mut enough) = (Vec::new(), Vec::<Subset>::new());
        while found.is_empty() && !shorter.is_empty() {
            for start in std::mem::take(&mut shorter) {
                if self.known.len() >= searches {
                    return Ok(found);
                }
                for axiom in self.suspects(&start)?.unwrap_or_default() {
                    let path = extended(&start, axiom);
                    if found.len() == max || seen.len() == PATHS {
                        return Ok(found);
                    }
                    if !seen.insert(path.clone()) {
                        continue;
                    }
                    match self.leaves_fault(&path, &mut enough)? {
                        true => shorter.push(path),
                        false => found.push(path),
                    }
                }
            }
        }
        Ok(found)
    }

    /// `enough` collects sets of axioms that have a fault, and need not be minimal.
    fn leaves_fault(&self, removed: &[usize], enough: &mut Vec<Subset>) -> Result<bool, Stopped> {
        if (self.known.iter().chain(&*enough)).any(|set| !meet(removed, set)) {
            return Ok(true);
        }
        let near = self.known.first().map_or(&[][..], |first| first);
        for fault in self.faults {
            if let Some(axioms) = fault.enough_without(removed, near)? {
                enough.push(axioms);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A justification that is left without these axioms, the likeliest culprit first.
    fn suspects(&mut self, removed: &[usize]) -> Result<Option<Subset>, Stopped> {
        let left = self.known.iter().filter(|set| !meet(set, removed));
        if let Some(shortest) = left.min_by_key(|set| set.len()) {
            return Ok(Some(self.ranking.sorted(shortest, &self.known)));
        }
        for fault in self.faults {
            if let Some(new) = fault.another(removed)? {
                self.known.push(new);
                return self.suspects(removed);
            }
        }
        Ok(None)
    }

    /// Removes the likeliest culprit until no fault is left, and puts back what need not go.
    fn greedy(&mut self) -> Result<Option<Subset>, Stopped> {
        let mut removed = Subset::new();
        while let Some(suspects) = self.suspects(&removed)? {
            let Some(&culprit) = suspects.first() else {
                return Ok(None);
            };
            removed.push(culprit);
        }
        for position in (0..removed.len()).rev() {
            let axiom = removed.remove(position);
            if self.suspects(&removed)?.is_some() {
                removed.insert(position, axiom);
            }
        }
        Ok(Some(removed))
    }
}
