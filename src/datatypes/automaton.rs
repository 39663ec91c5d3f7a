//! Regular languages as minimal deterministic automata.
//!
//! An automaton reads whole characters, not bytes, so that a path's length is a string's length.
//! Symbols that it cannot tell apart share a class, and so one column of its table.

use std::hash::Hash;
use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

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
    /// For each state, the moves into it, as a class and a source.
    fn incoming(&self) -> Vec<Vec<(usize, usize)>> {
        let mut incoming = vec![Vec::new(); self.next.len()];
        for (state, row) in self.next.iter().enumerate() {
            for (class, &target) in row.iter().enumerate() {
                incoming[target].push((class, state));
            }
        }
        incoming
    }

    /// Which states accept some word.
    pub fn live(&self) -> Vec<bool> {
        let incoming = self.incoming();
        let mut live = self.accepting.clone();
        let mut pending: Vec<usize> = (0..live.len()).filter(|&state| live[state]).collect();
        while let Some(state) = pending.pop() {
            let sources = incoming[state].iter().map(|&(_, source)| source);
            pending.extend(sources.filter(|&source| !std::mem::replace(&mut live[source], true)));
        }
        live
    }

    /// Hopcroft's algorithm: a number for each state, shared by those that accept the same words.
    /// The numbers first appear in order.
    fn blocks(&self) -> Vec<usize> {
        let incoming = self.incoming();
        let mut block_of: Vec<usize> = self
            .accepting
            .iter()
            .map(|&accepts| accepts.into())
            .collect();
        let mut blocks = vec![FxHashSet::default(); 2];
        for (state, &block) in block_of.iter().enumerate() {
            blocks[block].insert(state);
        }
        // The smaller half of a split is the new block, so each block is a splitter just once.
        let mut splitter = 1;
        while let Some(targets) = blocks.get(splitter) {
            let mut moves: Vec<_> = targets.iter().flat_map(|&state| &incoming[state]).collect();
            moves.sort_unstable();
            for moves in moves.chunk_by(|a, b| a.0 == b.0) {
                let mut sources: Vec<_> = moves.iter().map(|m| (block_of[m.1], m.1)).collect();
                sources.sort_unstable();
                for hit in sources.chunk_by(|a, b| a.0 == b.0) {
                    let block = &mut blocks[hit[0].0];
                    if hit.len() < block.len() {
                        let mut half: FxHashSet<_> =
                            hit.iter().filter_map(|hit| block.take(&hit.1)).collect();
                        if half.len() > block.len() {
                            std::mem::swap(&mut half, block);
                        }
                        half.iter()
                            .for_each(|&state| block_of[state] = blocks.len());
                        blocks.push(half);
                    }
                }
            }
            splitter += 1;
        }
        let mut order = Numbering::default();
        block_of
            .into_iter()
            .map(|block| order.insert_full(block).0)
            .collect()
    }

    pub fn into_language(self) -> Language {
        if !self.accepting.contains(&!self.accepting[0]) {
            return Language::Constant(self.accepting[0]);
        }
        let blocks = self.blocks();
        let (mut next, mut accepting) = (Vec::new(), Vec::new());
        for state in 0..blocks.len() {
            if blocks[state] == next.len() {
                next.push(
                    self.next[state]
                        .iter()
                        .map(|&target| blocks[target])
                        .collect(),
                );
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
