//! Sets of literals that are never all true, and unit propagation on them.
//!
//! A nogood watches its first two literals, and is looked at only when one of those becomes true
//! (Moskewicz and others, "Chaff"). A backjump undoes only the decisions from the one at fault, so
//! a fact can come later on the trail than it might have. When such a fact is undone, its nogood
//! is looked at again. Nogoods follow from the rules, so to miss or forget one is safe.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::literals::{Literal, Literals};
use crate::model::id_type;
use crate::tableau::Tableau;
use crate::tableau::trail::{Clash, Depth, FactId, Step, Why};

id_type!(NogoodId);

/// When the long nogoods are this many, half of them are forgotten, and the limit grows by a tenth.
const FIRST_LIMIT: usize = 4000;
/// One of up to this many literals is never forgotten.
const SHORT: usize = 3;

#[derive(Clone)]
struct Nogood {
    literals: Box<[Literal]>,
    /// A hash of the set. Of two sets with the same hash, only the first is learned.
    print: u64,
    /// The number of nogoods that had been learned when it last gave a fact or a clash.
    last_used: u64,
}

#[derive(Clone, Copy)]
struct Watch {
    nogood: NogoodId,
    /// Another literal of it. While that is false, the nogood need not be read.
    guard: Literal,
}

#[derive(Clone, Default)]
pub struct Nogoods {
    all: Vec<Nogood>,
    prints: FxHashSet<u64>,
    /// For each literal.
    watches: Vec<Vec<Watch>>,
    /// These are looked at whatever they watch.
    due: Vec<NogoodId>,
    /// The facts that nogoods have given, in order.
    implied: Vec<(FactId, Depth, NogoodId)>,
    learned: u64,
    long: usize,
    limit: usize,
}

impl Nogoods {
    pub fn has_due(&self) -> bool {
        !self.due.is_empty()
    }

    /// It watches the literals that will be the first to lose their value.
    pub fn add(&mut self, mut nogood: Vec<Literal>, literals: &Literals) {
        nogood.sort_unstable();
        nogood.dedup();
        let print = FxBuildHasher.hash_one(&nogood);
        let is_trivial = nogood.windows(2).any(|pair| pair[0] == !pair[1]);
        if nogood.is_empty() || is_trivial || !self.prints.insert(print) {
            return;
        }
        nogood.sort_by_key(|&it| literals.fact(it).map(std::cmp::Reverse));
        self.learned += 1;
        self.long += usize::from(nogood.len() > SHORT);
        self.watches.resize(literals.count(), Vec::new());
        self.all.push(Nogood {
            literals: nogood.into(),
            print,
            last_used: self.learned,
        });
        let id = NogoodId::new(self.all.len() - 1);
        self.watch(id);
        self.due.push(id);
    }

    fn watch(&mut self, nogood: NogoodId) {
        let literals = &self.all[nogood.index()].literals;
        for (position, literal) in literals.iter().enumerate().take(2) {
            let guard = *literals.get(1 - position).unwrap_or(literal);
            self.watches[literal.index()].push(Watch { nogood, guard });
        }
    }

    /// To the checkpoint at this position, which had this many facts.
    pub fn backtrack(&mut self, position: usize, facts: usize) {
        while let Some((_, depth, nogood)) = self.implied.pop_if(|it| it.0.index() >= facts) {
            if depth.decision.max(depth.assumption) as usize <= position {
                self.due.push(nogood);
            }
        }
    }

    /// Keeps the long nogoods that were used last.
    pub fn forget_if_full(&mut self) {
        if self.long < self.limit.max(FIRST_LIMIT) {
            return;
        }
        self.limit = self.long + self.long / 10;
        let long = self.all.iter().filter(|it| it.literals.len() > SHORT);
        let mut dates: Vec<u64> = long.map(|it| it.last_used).collect();
        let middle = dates.len() / 2;
        let (_, &mut median, _) = dates.select_nth_unstable(middle);
        let is_kept = |it: &Nogood| it.literals.len() <= SHORT || it.last_used > median;
        let mut kept = 0..;
        let ids: Vec<Option<NogoodId>> = (self.all.iter())
            .map(|it| is_kept(it).then(|| kept.next().map(NogoodId::new))?)
            .collect();
        let renumber = |id: &mut NogoodId| ids[id.index()].map(|new| *id = new).is_some();
        self.due.retain_mut(renumber);
        self.implied.retain_mut(|it| renumber(&mut it.2));
        (self.watches.iter_mut()).for_each(|list| list.retain_mut(|it| renumber(&mut it.nogood)));
        self.all.retain(is_kept);
        self.prints = self.all.iter().map(|it| it.print).collect();
        self.long = self
            .all
            .iter()
            .filter(|it| it.literals.len() > SHORT)
            .count();
    }

    /// Moves each watch of a true literal to one that is not. Where there is none, the nogood is due.
    fn notice(&mut self, literal: Literal, literals: &Literals) {
        let Some(mut watches) = self.watches.get_mut(literal.index()).map(std::mem::take) else {
            return;
        };
        watches.retain_mut(|watch| {
            if literals.fact(!watch.guard).is_some() {
                return true;
            }
            let own = &mut self.all[watch.nogood.index()].literals;
            if own.len() > 1 && own[0] == literal {
                own.swap(0, 1);
            }
            watch.guard = own[0];
            if literals.fact(!own[0]).is_some() {
                return true;
            }
            let Some(open) = (2..own.len()).find(|&at| literals.fact(own[at]).is_none()) else {
                self.due.push(watch.nogood);
                return true;
            };
            own.swap(1, open);
            self.watches[own[1].index()].push(*watch);
            false
        });
        self.watches[literal.index()] = watches;
    }
}

impl Tableau<'_> {
    /// Until a nogood gives a fact that rules have to see.
    pub(in crate::tableau) fn apply_nogoods(&mut self) -> Step {
        while let Some(literal) = self.literals.fresh.pop() {
            self.nogoods.notice(literal, &self.literals);
        }
        while let Some(id) = self.nogoods.due.pop() {
            self.apply_nogood(id)?;
        }
        Ok(())
    }

    fn apply_nogood(&mut self, id: NogoodId) -> Step {
        let own = &self.nogoods.all[id.index()].literals;
        let mut open = own.iter().filter(|&&it| self.literals.fact(it).is_none());
        let conclusion = match (open.next(), open.next()) {
            (None, _) => None,
            (Some(&last), None) if self.literals.fact(!last).is_none() => {
                let Some(fact) = self.statable(!last) else {
                    return Ok(());
                };
                Some((!last, fact))
            }
            _ => return Ok(()),
        };
        let premises = own.iter().filter_map(|&it| self.literals.fact(it));
        let why = Why(self.trail.all(premises), FactId::PARTICULAR);
        self.nogoods.all[id.index()].last_used = self.nogoods.learned;
        let (literal, fact) = conclusion.ok_or(Clash(why))?;
        let next = FactId::new(self.trail.entries.len());
        self.nogoods.implied.push((next, self.trail.depth(why), id));
        self.state(literal, fact, why)
    }
}
