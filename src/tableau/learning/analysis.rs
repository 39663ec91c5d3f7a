//! From a clash to nogoods.
//!
//! The facts since the decision at fault are replaced by their premises, newest first, until one
//! is left: the first unique implication point (Marques-Silva and Sakallah, "GRASP"). With the
//! older facts that it needed, that is a nogood.
//!
//! Each step on the way is a nogood too. The rules work forwards only, and a disjunction waits for
//! its turn. As a nogood, a step works both ways and at once, just where clashes have been.
//! The steps before that point are taken as well, or nothing would keep it from being reached again.

use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::literals::Literal;
use crate::tableau::Tableau;
use crate::tableau::choose::Premises;
use crate::tableau::search::Checkpoint;
use crate::tableau::trail::{Depth, Fact, FactId, Step, Why};

/// A step with more premises than this would hardly work backwards.
const STEP_LIMIT: usize = 64;

pub struct Lesson {
    steps: Vec<Vec<Literal>>,
    nogood: Vec<Literal>,
    /// The literal that the nogood makes false once the decision is undone, and the other facts.
    assertion: Option<(Literal, Vec<FactId>)>,
}

impl Tableau<'_> {
    /// The nearest facts that have literals, from which these follow. Those that hold in every
    /// model are left out. `None` if it takes a decision or an assumption that has no literal.
    pub(super) fn antecedents(
        &mut self,
        facts: impl IntoIterator<Item = FactId>,
    ) -> Option<Premises> {
        let (mut found, mut is_whole) = (Premises::new(), true);
        let (graph, individuals) = (&self.graph, self.individuals);
        self.trail.trace(facts, |id, entry| {
            if entry.depth == Depth::default() {
                return false;
            }
            is_whole &= entry.fact != Fact::Assumed;
            let mut nodes = entry.fact.nodes().into_iter().flatten();
            let has_literal = entry.fact.claim().is_some()
                && nodes.all(|x| x.index() < individuals || graph[x].has_name());
            found.extend(has_literal.then_some(id));
            is_whole && !has_literal
        });
        is_whole.then_some(found)
    }

    fn premises(&mut self, fact: FactId) -> Option<Premises> {
        let Why(first, second) = self.trail[fact].why;
        self.antecedents([first, second])
    }

    fn literals_of(&mut self, facts: &[FactId]) -> Option<Vec<Literal>> {
        facts.iter().map(|&fact| self.literal(fact)).collect()
    }

    /// Before the decision that has this checkpoint is undone.
    pub(in crate::tableau) fn analyse(
        &mut self,
        clash: Why,
        culprit: Checkpoint,
    ) -> Option<Lesson> {
        let (mut recent, mut older) = (BinaryHeap::new(), Vec::new());
        let (mut seen, mut steps, mut decided) = (FxHashSet::default(), Vec::new(), Vec::new());
        let mut premises = self.antecedents([clash.0, clash.1])?;
        steps.push(self.literals_of(&premises)?);
        let mut last = None;
        loop {
            for fact in premises.drain(..).filter(|&fact| seen.insert(fact)) {
                match fact.index() < culprit.facts {
                    true => older.extend(last.is_none().then_some(fact)),
                    false => recent.push(fact),
                }
            }
            let Some(fact) = recent.pop() else { break };
            let literal = self.literal(fact)?;
            self.activity.bump(literal.variable());
            let mut nodes = self.trail[fact].fact.nodes().into_iter().flatten();
            if last.is_none()
                && recent.is_empty()
                && decided.is_empty()
                && nodes.all(|x| x.index() < culprit.nodes)
                && self.statable(!literal).is_some()
            {
                last = Some(literal);
            }
            if last.is_some() && self.trail[fact].why.1 == FactId::PARTICULAR && recent.is_empty() {
                break;
            }
            let Some(earlier) = self.premises(fact) else {
                decided.extend(last.is_none().then_some(literal));
                continue;
            };
            steps.push([self.literals_of(&earlier)?, vec![!literal]].concat());
            premises = earlier;
        }
        steps.retain(|step| step.len() <= STEP_LIMIT);
        let older = self.minimised(older);
        let mut nogood = self.literals_of(&older)?;
        (nogood.iter()).for_each(|literal| self.activity.bump(literal.variable()));
        nogood.extend(last.into_iter().chain(decided));
        let assertion = last.map(|literal| (literal, older));
        Some(Lesson {
            steps,
            nogood,
            assertion,
        })
    }

    /// Without the facts that follow from the others.
    fn minimised(&mut self, mut facts: Vec<FactId>) -> Vec<FactId> {
        facts.sort_unstable();
        let mut implied: FxHashSet<FactId> = facts.iter().copied().collect();
        let mut independent = FxHashSet::default();
        let levels: FxHashSet<Depth> = facts.iter().map(|&fact| self.trail[fact].depth).collect();
        let entries = &self.trail.entries;
        facts.retain(|&fact| {
            let mut path = vec![fact];
            while let Some(&top) = path.last() {
                let entry = &entries[top.index()];
                let is_open = |it: &FactId| {
                    entries[it.index()].depth != Depth::default() && !implied.contains(it)
                };
                let open = [entry.why.0, entry.why.1].into_iter().find(is_open);
                let is_hopeless = |it: FactId| {
                    let entry = &entries[it.index()];
                    independent.contains(&it)
                        || entry.fact.claim().is_some() && !levels.contains(&entry.depth)
                };
                if entry.fact == Fact::Assumed || open.is_some_and(is_hopeless) {
                    independent.extend(path);
                    return true;
                }
                match open {
                    Some(premise) => path.push(premise),
                    None => implied.extend(path.pop()),
                }
            }
            false
        });
        facts
    }

    /// After the decision is undone. `None` unless that gives a fact which keeps the same clash
    /// from coming back.
    pub(in crate::tableau) fn take_in(&mut self, lesson: Lesson) -> Option<Step> {
        self.nogoods.forget_if_full();
        for nogood in lesson.steps.into_iter().chain([lesson.nogood]) {
            self.nogoods.add(nogood, &self.literals);
        }
        let (literal, premises) = lesson.assertion?;
        let fact = self
            .statable(!literal)
            .filter(|_| self.literals.fact(!literal).is_none())?;
        let why = Why(self.trail.all(premises), FactId::PARTICULAR);
        Some(self.state(!literal, fact, why))
    }
}
