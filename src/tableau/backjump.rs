//! From a clash back to the decision that caused it.

use super::Tableau;
use super::counting::Failure;
use super::trail::{Clash, Entry, Fact, FactId, Step, Why};

impl Tableau<'_> {
    /// Undoes the latest decision that the clash depends on, and records why it failed.
    /// False if there is no such decision, so that the assumptions have no model.
    pub(super) fn backjump(&mut self, Clash(why): Clash) -> Step<bool> {
        self.tally.backtracks += 1;
        let (depth, tuning) = (self.trail.depth(why), &self.kb.tuning);
        let Some(culprit) = (depth.decision as usize).checked_sub(1) else {
            return Ok(false);
        };
        if depth.assumption > depth.decision {
            self.make_room_for_assumptions(why, culprit);
            return Ok(true);
        }
        let (checkpoint, length) = (self.checkpoints[culprit], self.trail.entries.len());
        let start = checkpoint.facts;
        self.pace.note_clash(length, length - start, tuning);
        // The decision follows its marker on the trail.
        let decided = FactId::new(start + 1);
        let decision = self.trail[decided].fact;
        if decision == Fact::Conjecture {
            // The search that checks it has failed. Any later one goes on without it.
            if self.conjecture.is_none() {
                self.backtrack(culprit);
            }
            return Ok(self.conjecture.is_none());
        }
        if let Fact::Hope(generation) = decision {
            // Like an assumption, it fails only if it does so without any other decision.
            let earliest = self.earliest_decision(why, 0);
            if earliest == culprit {
                self.optimism.fail(generation);
            }
            self.backtrack(earliest);
            return Ok(true);
        }
        let (mut causes, mut failure, mut involved) = (Vec::new(), Failure::default(), Vec::new());
        let is_far = self.checkpoints.len() - culprit > tuning.far_jump || self.pace.is_stalled();
        self.trail.trace([why.0, why.1], |id, entry| {
            if is_far {
                involved.extend(entry.fact.nodes().into_iter().flatten());
            }
            // If an earlier decision fails in its turn, it has to be known which parts of it did.
            let is_cause =
                id.index() < start || entry.fact.is_part_of_plan() && entry.why.0.index() < start;
            if is_cause {
                causes.push(id);
            } else if entry.why.0 == decided || entry.why.1 == decided {
                debug_assert!(
                    entry.fact.is_part_of_plan()
                        || !matches!(decision, Fact::Proxy(_) | Fact::Recruit(..))
                );
                failure.note(entry);
            }
            !is_cause
        });
        let exclusion = match decision {
            Fact::Proxy(x) => Some((x, self.exclusion(x, None, decided, failure, &causes))),
            Fact::Recruit(x, y) => Some((x, self.exclusion(x, Some(y), decided, failure, &causes))),
            Fact::Has(x, atom) => {
                self.learn_lemma(x, atom, &causes);
                self.failures[atom.index()] = self.failures[atom.index()].saturating_add(1);
                None
            }
            _ => None,
        };
        let is_learning = tuning.nogoods && self.pace.is_stalled();
        let lesson = is_learning.then(|| self.analyse(why, checkpoint)).flatten();
        self.backtrack_keeping(culprit, &mut causes);
        if is_far {
            self.focus.add(involved);
        }
        self.focus.wake();
        if let Some((x, exclusion)) = exclusion {
            let why = self.trail.all(causes.drain(..));
            self.exclude(x, exclusion, why);
        }
        if let Some(asserted) = lesson.and_then(|lesson| self.take_in(lesson)) {
            return asserted.map(|()| true);
        }
        let why = self.trail.all(causes).into();
        match decision {
            Fact::Has(x, atom) => self.deny(x, atom, why)?,
            Fact::Same(x, y) => _ = self.set_apart(x, y, why),
            Fact::Differ(x, y) => _ = self.trail.push(Fact::Same(x, y), why),
            Fact::Equals(y, value) => _ = self.trail.push(Fact::Unequal(y, value), why),
            Fact::Proxy(_) | Fact::Recruit(..) => {}
            _ => unreachable!("nothing else is decided"),
        }
        Ok(true)
    }

    /// Those of the facts that are undone are stated again. Their premises must stay.
    fn backtrack_keeping(&mut self, position: usize, facts: &mut Vec<FactId>) {
        let start = self.checkpoints[position].facts;
        let undone = facts.extract_if(.., |fact| fact.index() >= start);
        let undone: Vec<Entry> = undone.map(|fact| self.trail[fact]).collect();
        self.backtrack(position);
        facts.extend(undone.iter().map(|it| self.trail.push(it.fact, it.why)));
    }

    /// Undoes the decisions since the last assumption, if the search has stalled long enough.
    pub(super) fn restart_if_due(&mut self) {
        let first = self.placed.last().map_or(0, |placed| placed + 1);
        if let Some(checkpoint) = self.checkpoints.get(first)
            && (self.pace)
                .take_restart(self.trail.entries.len() - checkpoint.facts, &self.kb.tuning)
        {
            self.backtrack(first);
            self.optimism.restart();
            self.focus.wake();
        }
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
        let earliest = self.earliest_decision(why, floor);
        self.backtrack(earliest);
    }

    /// The position of the first that the facts depend on, from this position on. There must be one.
    fn earliest_decision(&mut self, why: Why, floor: usize) -> usize {
        let mut earliest = usize::MAX;
        self.trail.trace([why.0, why.1], |_, entry| {
            let is_above = entry.depth.decision as usize > floor;
            if is_above {
                earliest = earliest.min(entry.depth.decision as usize - 1);
            }
            is_above
        });
        earliest
    }
}
