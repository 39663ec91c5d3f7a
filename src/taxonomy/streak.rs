//! How many memberships one test takes on: the more, the longer every test has had a model.

use crate::normalize::Kb;

/// How many tests in a row have had a model.
#[derive(Clone, Copy, Default)]
pub struct Streak(u32);

impl Streak {
    /// For the next test.
    pub fn size(self, kb: &Kb) -> usize {
        2usize.saturating_pow(self.0.saturating_sub(kb.tuning.streak_before_crowds))
    }

    pub fn note(&mut self, has_model: bool) {
        self.0 = if has_model { self.0 + 1 } else { 0 };
    }
}
