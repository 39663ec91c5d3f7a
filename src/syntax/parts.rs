//! Shares a text among threads, in waves. One thread leads: it appends the parts of the last wave
//! to the model and reads on from there, while each of the others reads a part further ahead into
//! a model of its own.

use std::ops::Range;

use rayon::prelude::*;

use super::Parsed;

/// A smaller part takes less time to read than to hand over and append.
const LEAST_BYTES: usize = 128 << 10;
/// The model of a part is to stay in the cache, and to add little to the peak of memory.
const MOST_BYTES: usize = 1 << 20;
/// Appending a part takes about a third of the time of reading it, so the lead has no time for more.
const MOST_PARTS: usize = 3;
/// How far past a cut the start of a part is looked for.
pub const SEARCHED_BYTES: usize = 64 << 10;

/// The ascending offsets near which the parts of one wave start and end.
pub type Wave = Vec<usize>;

pub fn waves(text: &str) -> Vec<Wave> {
    let parts = match text.len() / LEAST_BYTES {
        0 | 1 => return Vec::new(),
        most => (most.min(rayon::current_num_threads()) - 1).min(MOST_PARTS),
    };
    if parts == 0 {
        return Vec::new();
    }
    let size = text.len().div_ceil(parts + 1).min(MOST_BYTES);
    let lead = size * (MOST_PARTS - parts) / MOST_PARTS;
    let wave = |start| (0..=parts).map(move |part| text.len().min(start + part * size));
    let starts = (size..text.len()).step_by(lead + parts * size);
    starts.map(|start| wave(start).collect()).collect()
}

/// `snap` moves a cut on to where a part can start. `plan` makes the job of reading a part, and is
/// called in the order of the text. `lead` appends parts, and then reads up to an offset.
pub fn read_waves<P: Send, Job: FnOnce() -> P + Send>(
    text: &str,
    waves: &[Wave],
    snap: impl Fn(usize) -> Option<usize>,
    mut plan: impl FnMut(Range<usize>) -> Job + Send,
    mut lead: impl FnMut(Vec<P>, usize) -> Parsed<()> + Send,
) -> Parsed<()> {
    let mut parts = Vec::new();
    for wave in waves {
        let snap = |&cut| {
            if cut < text.len() {
                snap(cut)
            } else {
                Some(cut)
            }
        };
        let mut cuts: Vec<_> = wave.iter().filter_map(snap).collect();
        cuts.dedup();
        let [start, _, ..] = cuts[..] else { continue };
        let read_parts = || {
            let jobs: Vec<_> = cuts.windows(2).map(|pair| plan(pair[0]..pair[1])).collect();
            jobs.into_par_iter().map(|job| job()).collect()
        };
        let outcome;
        (outcome, parts) = rayon::join(|| lead(parts, start), read_parts);
        outcome?;
    }
    lead(parts, text.len())
}

/// Everything in a model, with its ids.
#[cfg(test)]
pub fn contents(model: &crate::model::Model) -> String {
    let mut annotations: Vec<_> = model.annotations.iter().collect();
    annotations.sort_by_key(|entry| entry.0);
    let (terms, documents) = (model.terms.contents(), &model.documents);
    format!(
        "{terms} {documents:?} {:?} {annotations:?}",
        model.statements
    )
}
