//! A search for a model in which no limit of an individual counts a tree node.
//!
//! One early choice can give an individual a limit that every tree then has to share, and the
//! search spends its time on merging. So on every other run after a restart, its first decision
//! is to hope that nominals need not be introduced, and each time that they would be is a clash.
//!
//! The hope has no meaning of its own. All that is learned from it has it as a premise, so no
//! answer rests on it, and if it fails, it is only dropped.

use super::Tableau;
use super::trail::{Clash, Fact, FactId, Step, Why};

#[derive(Clone, Copy, Default)]
pub struct Optimism {
    /// In this search.
    has_introduced: bool,
    has_failed: bool,
    is_due: bool,
    /// It may have been undone.
    decision: FactId,
}

impl Optimism {
    pub fn begin_search(&mut self) {
        *self = Self { decision: self.decision, ..Self::default() };
    }

    pub fn fail(&mut self) {
        (self.has_failed, self.is_due) = (true, false);
    }

    pub fn restart(&mut self) {
        self.is_due = !self.is_due && self.has_introduced && !self.has_failed;
    }
}

impl Tableau<'_> {
    fn hope(&self) -> Option<FactId> {
        let decision = self.optimism.decision;
        let entry = self.trail.entries.get(decision.index())?;
        (entry.fact == Fact::Hope).then_some(decision)
    }

    /// True if it decided to hope.
    pub(super) fn hope_if_due(&mut self) -> bool {
        let is_due = self.optimism.is_due && self.kb.tuning.optimism && self.hope().is_none();
        if is_due {
            self.optimism.decision = self.open_decision(Fact::Hope);
        }
        is_due
    }

    /// For a limit that counts a tree node from outside its root's own tree, for these reasons.
    pub(super) fn before_introducing(&mut self, limit: FactId, Why(edge, filler): Why) -> Step {
        self.optimism.has_introduced = true;
        self.hope().map_or(Ok(()), |hope| {
            Err(Clash(Why(hope, self.trail.all([limit, edge, filler]))))
        })
    }
}
