//! Lists of operands, some of which may be needless: those are noted, and long runs are left out.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{MAX_BYTES, Phrase, Writer};

/// A longer run of needless operands is only counted.
const LONGEST_RUN: usize = 3;

/// Operands of an axiom, each by its path. A path has a step for each list that it enters, which is
/// the position in that list. The two sides of a class inclusion count as a list.
#[derive(Clone, Debug, Default)]
pub struct Needless(BTreeSet<Vec<usize>>);

impl Needless {
    pub fn set(&mut self, list: &[usize], positions: Range<usize>, is_needless: bool) {
        for path in positions.map(|position| [list, &[position]].concat()) {
            if is_needless {
                self.0.insert(path);
            } else {
                self.0.remove(&path);
            }
        }
    }

    pub fn contains(&self, list: &[usize], position: usize) -> bool {
        !self.0.is_empty() && self.0.contains(&[list, &[position]].concat())
    }

    /// Whether anything at or under the path is needless.
    pub fn reaches(&self, path: &[usize]) -> bool {
        let next = self.0.range(path.to_vec()..).next();
        next.is_some_and(|next| next.starts_with(path))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Written {
    pub text: String,
    /// The bytes that matter, in order, or nothing if all do.
    pub highlights: Vec<Range<usize>>,
}

impl Written {
    pub(super) fn around(text: String, gaps: &[Range<usize>]) -> Self {
        let mut highlights = Vec::new();
        if !gaps.is_empty() {
            let clamp = |offset| text.floor_char_boundary(offset);
            let starts = [0].into_iter().chain(gaps.iter().map(|gap| gap.end));
            let ends = gaps.iter().map(|gap| gap.start).chain([text.len()]);
            highlights.extend(
                starts
                    .zip(ends)
                    .map(|(start, end)| clamp(start)..clamp(end)),
            );
            highlights.retain(|span| !span.is_empty());
        }
        Self { text, highlights }
    }
}

/// The operand at a position of its list.
pub struct At<'a, T>(pub usize, pub &'a T);

impl<T: Phrase> Phrase for At<'_, T> {
    fn write(&self, out: &mut Writer) {
        out.path.push(self.0);
        self.1.write(out);
        out.path.pop();
    }
}

/// Phrases with a separator between them.
pub struct Joined<'a, T>(pub &'a [T], pub &'a str);

impl<T: Phrase> Phrase for Joined<'_, T> {
    fn write(&self, out: &mut Writer) {
        let Self(members, separator) = *self;
        let (mut position, mut any_matters) = (0, false);
        while position < members.len() && out.text.len() <= MAX_BYTES {
            let is_needless = |&position: &usize| out.needless.contains(&out.path, position);
            let run = (position..members.len()).take_while(is_needless).count();
            let start = out.text.len();
            if position > 0 {
                put!(out: separator);
            }
            if run == 0 {
                // A separator matters only between two operands that do.
                if position > 0 && !any_matters {
                    out.gaps.push(start..out.text.len());
                }
                put!(out: At(position, &members[position]));
                any_matters = true;
            } else {
                if run > LONGEST_RUN {
                    put!(out: format!("… {} more …", indicatif::HumanCount(run as u64)));
                } else {
                    for (next, member) in (position..).zip(&members[position..position + run]) {
                        let before = if next > position { separator } else { "" };
                        put!(out: before, At(next, member));
                    }
                }
                out.gaps.push(start..out.text.len());
            }
            position += run.max(1);
        }
    }
}
