//! Cuts a text into parts that threads read into models of their own, to be appended in order.

use std::ops::Range;

use rayon::prelude::*;

/// A smaller part takes less time to read than to hand over and append.
const LEAST_BYTES: usize = 128 << 10;
/// Every part interns the common names again, and parts are appended one by one.
const MOST_PARTS: usize = 4;

/// Where the parts after the first should start, to share the work among the threads.
pub fn even_cuts(text: &str) -> Vec<usize> {
    let parts = match text.len() / LEAST_BYTES {
        0 | 1 => 1,
        most => most.min(MOST_PARTS).min(rayon::current_num_threads()),
    };
    (1..parts).map(|part| text.len() / parts * part).collect()
}

/// Reads the first part, given its end, and at the same time each later one. The starts ascend.
pub fn read_parts<F: Send, L: Send>(
    text: &str,
    mut starts: Vec<usize>,
    first: impl FnOnce(usize) -> F + Send,
    later: impl Fn(Range<usize>) -> L + Sync,
) -> (F, Vec<L>) {
    if starts.is_empty() {
        return (first(text.len()), Vec::new());
    }
    starts.dedup();
    starts.push(text.len());
    let ranges = starts.par_windows(2).map(|pair| pair[0]..pair[1]);
    rayon::join(|| first(starts[0]), || ranges.map(&later).collect())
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
