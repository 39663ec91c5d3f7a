//! Counts and lists the words of a regular language whose lengths lie in a range.
//!
//! Words are paths, so counting them is a power of the automaton's matrix. Lengths never become
//! states, and a length of millions costs little more than one of hundreds.

use std::collections::BTreeMap;
use std::iter::from_fn;
use std::num::Saturating;
use std::ops::Range;
use std::sync::Arc;

use super::automaton::{Automaton, Language, Numbering, Symbol};
use super::{Count, MANY, NONE, ONE};

/// The end of a range of lengths that has none.
pub const UNBOUNDED: u64 = u64::MAX;

/// Numbers of paths by the state in which they end, in order and without zeros.
type Paths = Vec<(usize, Count)>;

fn gather(paths: impl Iterator<Item = (usize, Count)>) -> Paths {
    let mut sums = BTreeMap::new();
    for (state, count) in paths {
        *sums.entry(state).or_insert(NONE) += count;
    }
    sums.into_iter().collect()
}

fn step(paths: &Paths, matrix: &[Paths]) -> Paths {
    gather(paths.iter().flat_map(|&(state, count)| {
        matrix[state]
            .iter()
            .map(move |&(target, ways)| (target, count * ways))
    }))
}

/// Extends the paths by so many steps, or until they are `enough`.
///
/// Counts that die out, stay bounded or grow exponentially soon repeat, since they saturate, and
/// Brent's method finds the period. Those that grow polynomially are left to repeated squaring.
fn advance(
    mut paths: Paths,
    matrix: &[Paths],
    mut steps: u64,
    enough: impl Fn(&Paths) -> bool,
) -> Paths {
    let patience = 512 * matrix.len() as u64;
    let (mut mark, mut marked_at) = (paths.clone(), 0);
    for taken in 1..=patience {
        if steps == 0 || enough(&paths) {
            return paths;
        }
        paths = step(&paths, matrix);
        steps -= 1;
        if paths == mark {
            steps %= taken - marked_at;
        } else if taken.is_power_of_two() {
            (mark, marked_at) = (paths.clone(), taken);
        }
    }
    let mut power = matrix.to_vec();
    while steps > 0 {
        if steps % 2 == 1 {
            paths = step(&paths, &power);
        }
        power = power.iter().map(|row| step(row, &power)).collect();
        steps /= 2;
    }
    paths
}

/// The number of symbols from each state to each that can still accept.
fn matrix(automaton: &Automaton) -> Vec<Paths> {
    let live = automaton.live();
    let widths = gather(
        automaton
            .alphabet
            .runs()
            .map(|(run, class)| (class, Saturating(run.len() as u128))),
    );
    let row = |next: &Vec<usize>| {
        let moves = widths.iter().map(|&(class, width)| (next[class], width));
        gather(moves.filter(|&(target, _)| live[target]))
    };
    automaton.next.iter().map(row).collect()
}

/// Whether there is a cycle, found by peeling off the states that nothing leads to.
fn is_infinite(matrix: &[Paths]) -> bool {
    let mut entries = vec![0usize; matrix.len()];
    matrix
        .iter()
        .flatten()
        .for_each(|&(target, _)| entries[target] += 1);
    let mut free: Vec<usize> = (0..matrix.len())
        .filter(|&state| entries[state] == 0)
        .collect();
    while let Some(state) = free.pop() {
        for &(target, _) in &matrix[state] {
            entries[target] -= 1;
            if entries[target] == 0 {
                free.push(target);
            }
        }
    }
    entries.iter().any(|&left| left > 0)
}

pub fn count(language: &Language, lengths: Range<u64>) -> Count {
    let automaton = language.automaton();
    let mut matrix = matrix(&automaton);
    if lengths.end == UNBOUNDED && is_infinite(&matrix) {
        return MANY;
    }
    let paths = advance(vec![(0, ONE)], &matrix, lengths.start, |_| false);
    // One more state collects the words as they are accepted, and keeps them.
    let tally = matrix.len();
    for (row, _) in matrix
        .iter_mut()
        .zip(&automaton.accepting)
        .filter(|(_, accepts)| **accepts)
    {
        row.push((tally, ONE));
    }
    matrix.push(vec![(tally, ONE)]);
    let tallied = |paths: &Paths| {
        paths
            .last()
            .filter(|last| last.0 == tally)
            .map_or(NONE, |last| last.1)
    };
    let steps = lengths.end.saturating_sub(lengths.start);
    tallied(&advance(paths, &matrix, steps, |paths| {
        tallied(paths) == MANY
    }))
}

/// The words, shortest first.
pub fn words(
    language: &Language,
    mut lengths: Range<u64>,
) -> impl Iterator<Item = Vec<Symbol>> + use<> {
    let automaton = language.automaton();
    if !is_infinite(&matrix(&automaton)) {
        lengths.end = lengths.end.min(automaton.next.len() as u64);
    }
    let mut speller = Speller {
        finishing: Numbering::from_iter([automaton.accepting.clone()]),
        repeats_from: None,
        automaton,
        path: Vec::new(),
    };
    from_fn(move || {
        if !speller.increment() {
            let length = lengths.find(|&length| speller.can_finish(0, length as usize))?;
            speller.fill(length as usize, 0);
        }
        Some(speller.path.iter().map(|&(symbol, _)| symbol).collect())
    })
}

/// An odometer over the words of one length.
struct Speller {
    automaton: Arc<Automaton>,
    /// Entry `n` says which states accept a word of length `n`. The sequence ends in a cycle.
    finishing: Numbering<Vec<bool>>,
    repeats_from: Option<usize>,
    /// The current word, with the state after each symbol.
    path: Vec<(Symbol, usize)>,
}

impl Speller {
    fn can_finish(&mut self, state: usize, length: usize) -> bool {
        while self.repeats_from.is_none() && self.finishing.len() <= length {
            let last = &self.finishing[self.finishing.len() - 1];
            let rows = self.automaton.next.iter();
            let longer = rows
                .map(|row| row.iter().any(|&target| last[target]))
                .collect();
            if let (index, false) = self.finishing.insert_full(longer) {
                self.repeats_from = Some(index);
            }
        }
        let index = match self.repeats_from {
            Some(from) if length > from => from + (length - from) % (self.finishing.len() - from),
            _ => length,
        };
        self.finishing[index][state]
    }

    /// Completes the word in the first way whose next symbol is at least `least`, if there is one.
    fn fill(&mut self, length: usize, mut least: Symbol) -> bool {
        let automaton = self.automaton.clone();
        while self.path.len() < length {
            let row = &automaton.next[self.path.last().map_or(0, |last| last.1)];
            let left = length - self.path.len() - 1;
            let mut runs = automaton.alphabet.runs();
            let Some((run, class)) =
                runs.find(|(run, class)| run.end > least && self.can_finish(row[*class], left))
            else {
                return false;
            };
            self.path.push((run.start.max(least), row[class]));
            least = 0;
        }
        true
    }

    fn increment(&mut self) -> bool {
        let length = self.path.len();
        while let Some((symbol, _)) = self.path.pop() {
            if self.fill(length, symbol + 1) {
                return true;
            }
        }
        false
    }
}
