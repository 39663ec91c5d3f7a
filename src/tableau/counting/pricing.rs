//! The search for a kind that would help an integer program: a set of traits that holds no nogood
//! and has a positive weight.

use super::program::{Kind, TraitId};

/// The weight of a kind is the constant, the gains of its traits, and the weight of each pattern
/// that it has all of.
pub struct Weights<'a> {
    pub constant: i128,
    /// None is negative.
    pub gains: &'a [i128],
    pub patterns: Vec<(&'a Kind, i128)>,
}

/// The kinds that some nogoods allow, explored one trait at a time.
pub struct Kinds<'a> {
    nogoods: Vec<&'a [TraitId]>,
    /// For each trait, the positions of its nogoods.
    occurrences: Vec<Vec<usize>>,
    chosen: Kind,
    /// For each trait, how many reasons there are not to choose it.
    bans: Vec<u32>,
    /// The nogoods that have kept a search from a trait of some worth.
    pub used: Vec<bool>,
}

/// A trait that was chosen or passed over, and the traits that this banned.
struct Branch {
    position: usize,
    may_pass: bool,
    banned: Vec<TraitId>,
}

impl<'a> Kinds<'a> {
    /// No nogood may be empty.
    pub fn new(traits: usize, nogoods: Vec<&'a [TraitId]>) -> Self {
        let mut occurrences = vec![Vec::new(); traits];
        for (position, nogood) in nogoods.iter().enumerate() {
            (nogood.iter()).for_each(|one| occurrences[one.index()].push(position));
        }
        Self {
            used: vec![false; nogoods.len()],
            nogoods,
            occurrences,
            chosen: Kind::none(traits),
            bans: vec![0; traits],
        }
    }

    pub fn may_add(&self, kind: &Kind, one: TraitId) -> bool {
        let is_completed = |&nogood: &usize| {
            (self.nogoods[nogood].iter()).all(|&other| other == one || kind.has(other))
        };
        !self.occurrences[one.index()].iter().any(is_completed)
    }

    /// A depth-first search with the sum of the gains that are left as its bound. It also gives
    /// `None` once `is_stopped`.
    pub fn find(&mut self, weights: &Weights, is_stopped: impl Fn() -> bool) -> Option<Kind> {
        let is_wanted = |one: &TraitId| {
            let mut patterns = weights.patterns.iter();
            weights.gains[one.index()] > 0 || patterns.any(|(it, gain)| *gain > 0 && it.has(*one))
        };
        let all = (0..self.bans.len()).map(TraitId::new);
        let mut order: Vec<TraitId> = all.filter(is_wanted).collect();
        order.sort_by_key(|one| std::cmp::Reverse(weights.gains[one.index()]));
        self.chosen = Kind::none(self.bans.len());
        self.bans.fill(1);
        order.iter().for_each(|one| self.bans[one.index()] = 0);
        for position in 0..self.nogoods.len() {
            if let &[only] = self.nogoods[position] {
                self.ban(only, position, &mut Vec::new());
            }
        }
        let (mut branches, mut next) = (Vec::<Branch>::new(), 0);
        while !is_stopped() {
            if self.bound(weights, &order) > 0 {
                let is_free = |&position: &usize| self.bans[order[position].index()] == 0;
                let Some(position) = (next..order.len()).find(is_free) else {
                    return Some(self.chosen.clone());
                };
                branches.push(self.choose(order[position], position, weights));
                next = position + 1;
                continue;
            }
            loop {
                let branch = branches.pop()?;
                let one = order[branch.position];
                self.chosen.set(one, false);
                (branch.banned.iter()).for_each(|other| self.bans[other.index()] -= 1);
                if branch.may_pass {
                    self.bans[one.index()] += 1;
                    next = branch.position + 1;
                    branches.push(Branch {
                        may_pass: false,
                        banned: vec![one],
                        ..branch
                    });
                    break;
                }
            }
        }
        None
    }

    fn ban(&mut self, one: TraitId, nogood: usize, banned: &mut Vec<TraitId>) {
        if self.bans[one.index()] == 0 {
            self.used[nogood] = true;
            self.bans[one.index()] += 1;
            banned.push(one);
        }
    }

    /// A trait that can be in nothing's way is never worth passing over.
    fn choose(&mut self, one: TraitId, position: usize, weights: &Weights) -> Branch {
        self.chosen.set(one, true);
        let mut branch = Branch {
            position,
            may_pass: (weights.patterns.iter()).any(|(it, gain)| *gain < 0 && it.has(one)),
            banned: Vec::new(),
        };
        for at in 0..self.occurrences[one.index()].len() {
            let nogood = self.occurrences[one.index()][at];
            let traits = self.nogoods[nogood];
            if traits.iter().any(|it| self.bans[it.index()] > 0) {
                continue;
            }
            branch.may_pass = true;
            let mut open = traits.iter().filter(|&&it| !self.chosen.has(it));
            if let (Some(&last), None) = (open.next(), open.next()) {
                self.ban(last, nogood, &mut branch.banned);
            }
        }
        branch
    }

    fn bound(&self, weights: &Weights, order: &[TraitId]) -> i128 {
        let is_possible = |one: &TraitId| self.bans[one.index()] == 0;
        let possible = order.iter().filter(|one| is_possible(one));
        let patterns = weights.patterns.iter().filter(|(pattern, gain)| {
            if *gain > 0 {
                pattern.traits().all(|one| is_possible(&one))
            } else {
                self.chosen.includes(pattern)
            }
        });
        weights.constant
            + possible.map(|one| weights.gains[one.index()]).sum::<i128>()
            + patterns.map(|(_, gain)| gain).sum::<i128>()
    }
}
