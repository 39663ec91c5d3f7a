//! The rules that stay within one label.

use rustc_hash::FxHashMap;

use super::labels::rules;
use crate::datatypes::ValueSet;
use crate::normalize::{Atom, Choice, Kb, Rule};

/// Looking through more joins than this for a clash costs more than it saves.
const LOOKAHEAD: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bound {
    /// Only what holds in every model.
    Lower,
    /// All that the calculus can derive on a branch without a clash.
    Upper,
}

/// What is known of the element beside its label.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    /// Sorted atoms that it has from the start.
    pub certain: &'a [Atom],
    /// If it is a data value, it has one of these fillers.
    pub fillers: &'a [Atom],
    /// Whether a test can deny it a class.
    pub is_tested: bool,
    /// If not, a nominal ends it: it is merged into that individual.
    pub keeps_nominals: bool,
}

pub struct Workspace<'a> {
    kb: &'a Kb,
    bound: Bound,
    /// For each atom, the requested classes that an element with it is tested for.
    candidates: FxHashMap<Atom, Vec<Atom>>,
    is_present: Vec<bool>,
    pub atoms: Vec<Atom>,
    pub nominals: Vec<Atom>,
    /// The atoms before this position have had their rules applied.
    applied: usize,
    /// Those that are not taken, for the lower bound.
    choices: Vec<Choice>,
    pub steps: usize,
}

impl<'a> Workspace<'a> {
    pub fn new(kb: &'a Kb, bound: Bound) -> Self {
        let mut candidates: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for signs in &kb.wanted.classes {
            (candidates.entry(signs.necessary).or_default()).push(signs.sufficient);
        }
        Self {
            kb,
            bound,
            candidates,
            is_present: vec![false; kb.atom_count()],
            atoms: Vec::new(),
            nominals: Vec::new(),
            applied: 0,
            choices: Vec::new(),
            steps: 0,
        }
    }

    pub fn add(&mut self, atoms: &[Atom], setting: Setting) {
        self.steps += atoms.len();
        for &atom in atoms {
            if self.is_present[atom.index()] || self.is_ruled_out(atom, setting.certain) {
                continue;
            }
            self.is_present[atom.index()] = true;
            if !setting.keeps_nominals && self.kb.individual(atom).is_some() {
                self.nominals.push(atom);
            } else {
                self.atoms.push(atom);
            }
        }
    }

    pub fn is_closed(&self) -> bool {
        self.applied == self.atoms.len()
    }

    pub fn has_open_choice(&self) -> bool {
        !self.choices.is_empty()
    }

    /// Ends the work on a label. The caller takes the atoms and the nominals.
    pub fn reset(&mut self) {
        for atom in self.atoms.iter().chain(&self.nominals) {
            self.is_present[atom.index()] = false;
        }
        self.applied = 0;
        self.choices.clear();
    }

    pub fn close(&mut self, setting: Setting) {
        while !self.is_closed() {
            while let Some(&atom) = self.atoms.get(self.applied) {
                self.applied += 1;
                self.apply(atom, setting);
            }
            for choice in std::mem::take(&mut self.choices) {
                self.propagate_unit(choice, setting);
            }
        }
    }

    fn apply(&mut self, atom: Atom, setting: Setting) {
        let kb = self.kb;
        self.add(kb.implied(atom), setting);
        if kb.prefers_join_lookup(atom, self.applied) {
            for position in 0..self.applied {
                for then in kb.joins_with(atom, self.atoms[position]) {
                    self.add(&[then], setting);
                }
            }
        } else {
            for join in kb.joins(atom) {
                if self.is_present[join.partner.index()] {
                    self.add(&[join.then], setting);
                }
            }
        }
        self.steps += 1 + kb.joins(atom).len().min(3 * self.applied) / 8;
        for &rule in kb.rules(atom) {
            match (rule, self.bound) {
                (Rule::Choose(choice), Bound::Lower) => self.choices.push(choice),
                (Rule::Choose(choice), Bound::Upper) => self.take_all(choice, setting),
                (Rule::Suspect(class), _) => self.deny(class, setting),
                _ => {}
            }
        }
        for class in self.candidates.get(&atom).cloned().unwrap_or_default() {
            self.deny(class, setting);
        }
    }

    fn deny(&mut self, class: Atom, setting: Setting) {
        if setting.is_tested && setting.certain.binary_search(&class).is_err() {
            self.add(self.kb.complement(class).as_slice(), setting);
        }
    }

    fn take_all(&mut self, choice: Choice, setting: Setting) {
        let options = self.kb.options(choice);
        if !(options.iter()).any(|option| setting.certain.binary_search(option).is_ok()) {
            for &option in options {
                if self.leaves_a_value(option, setting) {
                    self.add(&[option], setting);
                }
            }
        }
    }

    fn propagate_unit(&mut self, choice: Choice, setting: Setting) {
        let options = self.kb.options(choice);
        let has = |atom: Atom| self.is_present[atom.index()];
        self.steps += options.len();
        if options.iter().copied().any(has) {
            return;
        }
        let mut viable = options.iter().copied().filter(|&option| {
            !clashes(self.kb, option, &self.atoms, has) && self.leaves_a_value(option, setting)
        });
        match (viable.next(), viable.next()) {
            (only, None) => self.add(&[only.unwrap_or(Atom::BOTTOM)], setting),
            _ => self.choices.push(choice),
        }
    }

    fn is_ruled_out(&self, atom: Atom, certain: &[Atom]) -> bool {
        let has = |atom| certain.binary_search(&atom).is_ok();
        !certain.is_empty() && !has(atom) && clashes(self.kb, atom, certain, has)
    }

    fn leaves_a_value(&self, option: Atom, setting: Setting) -> bool {
        let allows = |&filler: &Atom| {
            value_sets(self.kb, option).all(|set| {
                value_sets(self.kb, filler).all(|other| match other.as_single() {
                    Some(value) => set.contains(&value),
                    None => !set.intersect(other).is_empty(),
                })
            })
        };
        setting.fillers.is_empty() || setting.fillers.iter().any(allows)
    }
}

pub fn value_sets(kb: &Kb, atom: Atom) -> impl Iterator<Item = &ValueSet> {
    kb.rules(atom).iter().filter_map(|rule| match rule {
        Rule::Within(set) => Some(kb.values(*set)),
        _ => None,
    })
}

/// Whether the atom clashes at once with a label, which is given as a list and as a test.
fn clashes(kb: &Kb, atom: Atom, label: &[Atom], has: impl Fn(Atom) -> bool) -> bool {
    let is_excluded = |rule: &Rule| match *rule {
        Rule::Mark(mark) => {
            rules(kb, label).any(|it| matches!(it, Rule::Mark(m) if m.excludes(mark)))
        }
        _ => false,
    };
    let mut joins = kb.joins(atom).iter().take(LOOKAHEAD);
    joins.any(|join| join.then == Atom::BOTTOM && has(join.partner))
        || kb.rules(atom).iter().any(is_excluded)
}
