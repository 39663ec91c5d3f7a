//! When a search has stalled, and when it starts again.
//!
//! A search is getting on while its trail keeps reaching new lengths. Many easy clashes, one for
//! each individual, are no stall. Restarts come at the intervals of Luby, Sinclair and Zuckerman,
//! "Optimal Speedup of Las Vegas Algorithms". Those grow without bound, so the search still ends.

use crate::normalize::Tuning;

#[derive(Clone, Copy, Default)]
pub struct Pace {
    record: usize,
    /// Since the trail last had its greatest length on this run.
    clashes: u64,
    is_stalled: bool,
    restarts: u64,
    /// The facts that were undone since the last restart.
    wasted: usize,
    /// Likewise since pigeonholes were last looked for, less what that cost.
    credit: isize,
    /// The last look found one, so the next may too.
    pub has_pigeonhole: bool,
    is_due_to_look: bool,
}

/// 1, 1, 2, 1, 1, 2, 4, …
fn luby(position: u64) -> u64 {
    let mut rest = position + 1;
    while !(rest + 1).is_power_of_two() {
        rest -= (1 << rest.ilog2()) - 1;
    }
    rest.div_ceil(2)
}

impl Pace {
    pub fn is_stalled(&self) -> bool {
        self.is_stalled
    }

    /// With the length of the trail, and how much of it is about to be undone.
    pub fn note_clash(&mut self, length: usize, undone: usize, tuning: &Tuning) {
        if length > self.record {
            (self.record, self.clashes) = (length, 0);
        }
        self.is_stalled |= self.clashes >= tuning.stall;
        self.clashes += 1;
        self.wasted += undone;
        self.credit += undone as isize;
        self.is_due_to_look =
            tuning.pigeonholes && self.is_stalled && (self.has_pigeonhole || self.credit >= 0);
    }

    /// Even though the search has not stalled.
    pub fn call_for_look(&mut self) {
        self.is_due_to_look = true;
    }

    /// Whether to look for pigeonholes now. That is at most once for each clash or call.
    pub fn take_look(&mut self) -> bool {
        std::mem::take(&mut self.is_due_to_look)
    }

    /// A look that finds nothing has to be paid for by this much search for each step that it took.
    pub fn charge_look(&mut self, steps: usize) {
        const FACTS_PER_STEP: usize = 8;
        self.credit = -((FACTS_PER_STEP * steps) as isize);
    }

    /// A restart undoes no more facts than clashes have since the last one.
    pub fn take_restart(&mut self, undone: usize, tuning: &Tuning) -> bool {
        let interval = luby(self.restarts).saturating_mul(tuning.restart_interval);
        let is_due = self.is_stalled && self.clashes >= interval && self.wasted >= undone;
        if is_due {
            (self.restarts, self.clashes, self.wasted) = (self.restarts + 1, 0, 0);
            self.record = 0;
        }
        is_due
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn intervals_follow_lubys_sequence() {
        let intervals: Vec<u64> = (0..15).map(super::luby).collect();
        assert_eq!(intervals, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }
}
