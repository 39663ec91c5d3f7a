//! From a clash back to the decision that caused it.

use super::Tableau;
use super::trail::{Clash, Fact, Step, Why};

impl Tableau<'_> {
    /// Undoes the latest decision that the clash depends on, and records that it failed.
    /// False if there is no such decision, so that the assumptions have no model.
    pub(super) fn backjump(&mut self, Clash(why): Clash) -> Step<bool> {
        self.tally.backtracks += 1;
        let depth = self.trail.depth(why);
        let Some(culprit) = (depth.decision as usize).checked_sub(1) else {
            return Ok(false);
        };
        if depth.assumption > depth.decision {
            self.make_room_for_assumptions(why, culprit);
            return Ok(true);
        }
        let start = self.checkpoints[culprit].facts;
        let (mut causes, mut traits, mut involved) = (Vec::new(), Vec::new(), Vec::new());
        let is_far = self.checkpoints.len() - culprit > self.kb.tuning.far_jump;
        self.trail.trace([why.0, why.1], |id, entry| {
            if is_far {
                involved.extend(entry.fact.nodes().into_iter().flatten());
            }
            if id.index() < start {
                causes.push(id);
            } else if let Fact::Trait(one) = entry.fact {
                traits.push(one);
            }
            id.index() >= start
        });
        // The decision follows its marker on the trail.
        let decision = self.trail.entries[start + 1].fact;
        if let Fact::Has(x, atom) = decision {
            self.learn(x, atom, &causes);
            self.failures[atom.index()] = self.failures[atom.index()].saturating_add(1);
        }
        self.backtrack(culprit);
        if is_far {
            self.focus.add(involved);
        }
        self.focus.wake();
        let why = self.trail.all(causes).into();
        match decision {
            Fact::Has(x, atom) => self.deny(x, atom, why)?,
            Fact::Same(x, y) => self.set_apart(x, y, why),
            Fact::Differ(x, y) => _ = self.trail.push(Fact::Same(x, y), why),
            Fact::Apart(y, z) => {
                let fact = self.trail.push(Fact::Tied(y, z), why);
                self.graph.tied.insert((y.min(z), y.max(z)), fact);
            }
            Fact::Cohort(x) => self.rule_out(x, None, traits, why),
            Fact::Recruit(x, y) => self.rule_out(x, Some(y), traits, why),
            _ => unreachable!("nothing else is decided"),
        }
        Ok(true)
    }

    /// An assumption contradicts decisions that were taken before it was made. They are undone,
    /// and taken again after it.
    fn make_room_for_assumptions(&mut self, why: Why, culprit: usize) {
        let floor = self
            .placed
            .iter()
            .copied()
            .rfind(|&placed| placed < culprit)
            .map_or(0, |placed| placed + 1);
        let mut earliest = culprit;
        self.trail.trace([why.0, why.1], |_, entry| {
            let is_above = entry.depth.decision as usize > floor;
            if is_above {
                earliest = earliest.min(entry.depth.decision as usize - 1);
            }
            is_above
        });
        self.backtrack(earliest);
    }
}
