//! The order in which contexts are worked on.
//!
//! What a successor returns flows up the links, and what is pushed flows down. A context that
//! waits until those before it are done is worked on once instead of many times. No result
//! depends on the order.

use std::collections::BTreeMap;
use std::ops::Bound;

use super::context::ContextId;
use crate::model::id_type;
use crate::normalize::{Atom, Kb, Rule};

id_type! {
    /// The length of the longest path of told existentials from an atom, with cycles cut.
    Rank
}

/// The ranks of atoms, found when they are first asked for.
pub struct Ranks(Vec<Option<Rank>>);

impl Ranks {
    pub fn new(kb: &Kb) -> Self {
        Self(vec![None; kb.atom_count()])
    }

    /// Adds the fillers that are met for the first time to `fillers`.
    pub fn of(&mut self, kb: &Kb, start: Atom, fillers: &mut Vec<Atom>) -> Rank {
        let ranks = &mut self.0;
        let needs = |atom| {
            kb.rules(atom).iter().filter_map(|rule| match rule {
                Rule::AtLeast(need) => Some(need.filler),
                _ => None,
            })
        };
        let mut stack = vec![Step::Enter(start)];
        while let Some(step) = stack.pop() {
            match step {
                Step::Enter(atom) if ranks[atom.index()].is_some() => {}
                Step::Enter(atom) => {
                    ranks[atom.index()] = Some(Rank::default());
                    stack.push(Step::Leave(atom));
                    fillers.extend(needs(atom));
                    let next = needs(atom).chain(kb.implied(atom).iter().copied());
                    stack.extend(next.map(Step::Enter));
                }
                Step::Leave(atom) => {
                    let rank = |atom: Atom| ranks[atom.index()].unwrap_or_default().index();
                    let implied = kb.implied(atom).iter().map(|&then| rank(then));
                    let highest = implied.chain(needs(atom).map(|filler| rank(filler) + 1));
                    ranks[atom.index()] = Some(Rank::new(highest.max().unwrap_or(0)));
                }
            }
        }
        ranks[start.index()].unwrap_or_default()
    }
}

enum Step {
    Enter(Atom),
    Leave(Atom),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// Successors first.
    Up,
    Down,
}

/// One pass over the ranks. What is added behind it waits for the next.
pub struct Sweep {
    direction: Direction,
    last: Bound<Rank>,
}

impl Sweep {
    pub fn new(direction: Direction) -> Self {
        Self {
            direction,
            last: Bound::Unbounded,
        }
    }
}

/// A set of contexts, by rank.
#[derive(Default)]
pub struct Agenda {
    buckets: BTreeMap<Rank, Vec<ContextId>>,
    is_listed: Vec<bool>,
}

impl Agenda {
    pub fn is_empty(&self) -> bool {
        self.buckets.is_empty()
    }

    #[inline]
    pub fn has(&self, id: ContextId) -> bool {
        self.is_listed.get(id.index()).is_some_and(|&is| is)
    }

    #[inline]
    pub fn add(&mut self, id: ContextId, rank: Rank) {
        if self.is_listed.len() <= id.index() {
            self.is_listed.resize(id.index() + 1, false);
        }
        if !std::mem::replace(&mut self.is_listed[id.index()], true) {
            self.buckets.entry(rank).or_default().push(id);
        }
    }

    /// Takes out the contexts of the next rank.
    pub fn next(&mut self, sweep: &mut Sweep) -> Option<Vec<ContextId>> {
        let (&rank, _) = match sweep.direction {
            Direction::Up => self.buckets.range((sweep.last, Bound::Unbounded)).next(),
            Direction::Down => (self.buckets.range((Bound::Unbounded, sweep.last))).next_back(),
        }?;
        sweep.last = Bound::Excluded(rank);
        let ids = self.buckets.remove(&rank)?;
        for id in &ids {
            self.is_listed[id.index()] = false;
        }
        Some(ids)
    }

    pub fn take_all(&mut self) -> Vec<ContextId> {
        let mut sweep = Sweep::new(Direction::Up);
        let buckets = std::iter::from_fn(|| self.next(&mut sweep));
        buckets.flatten().collect()
    }
}
