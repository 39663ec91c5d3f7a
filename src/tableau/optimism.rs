//! A search for a model in which the limits of individuals count few tree nodes.
//!
//! One early choice can give an individual a limit that every tree then has to share, and the
//! search spends its time on merging. So on every other run after a restart, its first decision
//! is to hope that no node past some generation has to become a root, and each time that one would
//! is a clash. If the hope fails, the next allows one more generation.
//!
//! A hope has no meaning of its own. All that is learned from it has it as a premise, so no answer
//! rests on it, and if it fails, it is only dropped.

use super::Tableau;
use super::graph::NodeId;
use super::trail::{Clash, Fact, FactId, Step, Why};

#[derive(Clone, Copy, Default)]
pub struct Optimism {
    /// In this search.
    has_introduced: bool,
    generation: u32,
    is_due: bool,
    /// It may have been undone.
    decision: FactId,
}

impl Optimism {
    pub fn begin_search(&mut self) {
        *self = Self {
            decision: self.decision,
            ..Self::default()
        };
    }

    pub fn fail(&mut self, generation: u32) {
        self.generation = generation + 1;
    }

    pub fn restart(&mut self) {
        self.is_due = !self.is_due && self.has_introduced;
    }
}

impl Tableau<'_> {
    /// With the last generation that it allows.
    fn hope(&self) -> Option<(FactId, u32)> {
        let decision = self.optimism.decision;
        match self.trail.entries.get(decision.index())?.fact {
            Fact::Hope(generation) => Some((decision, generation)),
            _ => None,
        }
    }

    /// True if it decided to hope.
    pub(super) fn hope_if_due(&mut self) -> bool {
        let is_due = self.optimism.is_due && self.kb.tuning.optimism && self.hope().is_none();
        if is_due {
            self.optimism.decision = self.open_decision(Fact::Hope(self.optimism.generation));
        }
        is_due
    }

    /// For a limit that counts a tree node from outside its root's own tree, for these reasons.
    pub(super) fn before_introducing(
        &mut self,
        y: NodeId,
        limit: FactId,
        Why(edge, filler): Why,
    ) -> Step {
        self.optimism.has_introduced = true;
        let Some((hope, allowed)) = self.hope() else {
            return Ok(());
        };
        let lineage = std::iter::successors(Some(y), |&x| self.graph.base(x));
        if lineage.filter(|&x| !self.graph[x].is_root()).count() <= allowed as usize {
            return Ok(());
        }
        Err(Clash(Why(hope, self.trail.all([limit, edge, filler]))))
    }
}
