//! Regular languages as minimal deterministic automata.
//!
//! An automaton reads whole characters, not bytes, so that a path's length is a string's length.
//! Symbols that it cannot tell apart share a class, and so one column of its table.

use std::collections::VecDeque;
use std::hash::Hash;
use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Subset;

/// A character, numbered without gaps, or an octet.
pub type Symbol = u32;

/// The characters of XML 1.1.
pub const CHARACTERS: [Range<u32>; 3] = [1..0xD800, 0xE000..0xFFFE, 0x1_0000..0x11_0000];
pub const SYMBOLS: Symbol = symbols_below(0x11_0000);

/// The number of characters before a code point, which for a character is its symbol.
pub const fn symbols_below(code: u32) -> Symbol {
    match code {
        0..0xD800 => code.saturating_sub(1),
        0xD800..0xE000 => 0xD7FF,
        0xE000..0xFFFE => code - 0x801,
        0xFFFE..0x1_0000 => 0xF7FD,
        _ => code - 0x803,
    }
}

pub fn is_character(c: char) -> bool {
    CHARACTERS.iter().any(|range| range.contains(&c.into()))
}

pub fn symbols(text: &str) -> impl Iterator<Item = Symbol> + Clone {
    text.chars().map(|c| symbols_below(c.into()))
}

pub fn spell(word: &[Symbol]) -> String {
    let code = |&symbol: &Symbol| CHARACTERS.into_iter().flatten().nth(symbol as usize);
    word.iter()
        .filter_map(code)
        .filter_map(char::from_u32)
        .collect()
}

/// Numbers things in the order in which they turn up.
pub type Numbering<T> = IndexSet<T, FxBuildHasher>;

/// A partition of the symbols into classes, as runs with their first symbols.
#[derive(Clone, Debug, PartialEq)]
pub struct Alphabet(Vec<(Symbol, usize)>);

impl Alphabet {
    /// Groups symbols by a key that changes only at the given ones. Also gives each class's key.
    pub fn group<K: Hash + Eq>(
        changes: impl Iterator<Item = Symbol>,
        key: impl Fn(Symbol) -> K,
    ) -> (Self, Numbering<K>) {
        let mut starts: Vec<Symbol> = changes.chain([0]).filter(|&s| s < SYMBOLS).collect();
        starts.sort_unstable();
        starts.dedup();
        let mut keys = Numbering::default();
        let mut runs: Vec<_> = starts
            .into_iter()
            .map(|start| (start, keys.insert_full(key(start)).0))
            .collect();
        runs.dedup_by_key(|run| run.1);
        (Self(runs), keys)
    }

    fn starts(&self) -> impl Iterator<Item = Symbol> {
        self.0.iter().map(|run| run.0)
    }

    fn class(&self, symbol: Symbol) -> usize {
        self.0[self.0.partition_point(|run| run.0 <= symbol) - 1].1
    }

    pub fn runs(&self) -> impl Iterator<Item = (Range<Symbol>, usize)> {
        let ends = self.starts().skip(1).chain([SYMBOLS]);
        self.0
            .iter()
            .zip(ends)
            .map(|(&(start, class), end)| (start..end, class))
    }
}

/// Complete, and every state is reachable from state 0, where it starts.
#[derive(Clone, Debug, PartialEq)]
pub struct Automaton {
    pub alphabet: Alphabet,
    /// For each state, the next one by class.
    pub next: Vec<Vec<usize>>,
    pub accepting: Vec<bool>,
}

impl Automaton {
    /// For each state, the length of the shortest word that leads to the given verdict.
    pub fn distances(&self, verdict: bool) -> Vec<Option<usize>> {
        let mut sources = vec![Vec::new(); self.next.len()];
        for (state, row) in self.next.iter().enumerate() {
            row.iter().for_each(|&target| sources[target].push(state));
        }
        let mut distances = vec![None; self.next.len()];
        let goals = (0..self.next.len()).filter(|&state| self.accepting[state] == verdict);
        let mut queue: VecDeque<_> = goals.map(|state| (state, 0)).collect();
        while let Some((state, distance)) = queue.pop_front() {
            if distances[state].is_none() {
                distances[state] = Some(distance);
                queue.extend(sources[state].iter().map(|&source| (source, distance + 1)));
            }
        }
        distances
    }

    /// Moore's refinement. Starting from the distances spares it a round for each link of the
    /// chains that counted repetitions make.
    pub fn into_language(self) -> Language {
        let (mut blocks, mut count) =
            number(self.distances(true).into_iter().zip(self.distances(false)));
        if count == 1 {
            return Language::Constant(self.accepting[0]);
        }
        let row = |blocks: &[usize], state: usize| -> Vec<usize> {
            self.next[state]
                .iter()
                .map(|&target| blocks[target])
                .collect()
        };
        loop {
            let (finer, more) =
                number((0..blocks.len()).map(|state| (blocks[state], row(&blocks, state))));
            if more == count {
                break;
            }
            (blocks, count) = (finer, more);
        }
        let (mut next, mut accepting) = (Vec::new(), Vec::new());
        for state in 0..blocks.len() {
            if blocks[state] == next.len() {
                next.push(row(&blocks, state));
                accepting.push(self.accepting[state]);
            }
        }
        Language::Regular(Arc::new(Self {
            alphabet: self.alphabet,
            next,
            accepting,
        }))
    }

    fn product(&self, other: &Self) -> Self {
        let (mine, theirs) = (&self.alphabet, &other.alphabet);
        let (alphabet, classes) = Alphabet::group(mine.starts().chain(theirs.starts()), |symbol| {
            (mine.class(symbol), theirs.class(symbol))
        });
        let mut states = Numbering::from_iter([(0, 0)]);
        let mut next = Vec::new();
        while let Some(&(a, b)) = states.get_index(next.len()) {
            let targets = classes
                .iter()
                .map(|&(x, y)| (self.next[a][x], other.next[b][y]));
            next.push(targets.map(|pair| states.insert_full(pair).0).collect());
        }
        let accepting = states
            .iter()
            .map(|&(a, b)| self.accepting[a] && other.accepting[b])
            .collect();
        Self {
            alphabet,
            next,
            accepting,
        }
    }
}

/// The number of each key in order of first appearance, and how many differ.
fn number<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> (Vec<usize>, usize) {
    let mut seen = Numbering::default();
    let numbers = keys.map(|key| seen.insert_full(key).0).collect();
    (numbers, seen.len())
}

/// A `Regular` language is neither empty nor everything.
#[derive(Clone, Debug, PartialEq)]
pub enum Language {
    Constant(bool),
    Regular(Arc<Automaton>),
}

impl Language {
    pub fn accepts(&self, word: impl Iterator<Item = Symbol>) -> bool {
        match self {
            Self::Constant(full) => *full,
            Self::Regular(automaton) => {
                let step =
                    |state: usize, symbol| automaton.next[state][automaton.alphabet.class(symbol)];
                automaton.accepting[word.fold(0, step)]
            }
        }
    }

    pub fn automaton(&self) -> Arc<Automaton> {
        match self {
            Self::Regular(automaton) => automaton.clone(),
            Self::Constant(full) => Arc::new(Automaton {
                alphabet: Alphabet(vec![(0, 0)]),
                next: vec![vec![0]],
                accepting: vec![*full],
            }),
        }
    }
}

impl Subset for Language {
    fn constant(full: bool) -> Self {
        Self::Constant(full)
    }

    fn intersect(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Constant(false), _) | (_, Self::Constant(true)) => self.clone(),
            (Self::Regular(a), Self::Regular(b)) if a != b => a.product(b).into_language(),
            _ => other.clone(),
        }
    }

    fn complement(&self) -> Self {
        match self {
            Self::Constant(full) => Self::Constant(!full),
            Self::Regular(automaton) => {
                let mut flipped = Automaton::clone(automaton);
                flipped
                    .accepting
                    .iter_mut()
                    .for_each(|accepts| *accepts ^= true);
                Self::Regular(Arc::new(flipped))
            }
        }
    }
}
