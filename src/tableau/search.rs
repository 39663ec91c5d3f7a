//! The main loop, and the questions that are put to it.

use super::agenda::{Queue, QueueState};
use super::graph::{Graph, Life, NodeId, Origin};
use super::invariants::Digest;
use super::keys::Keys;
use super::rule_changes::Fixpoint;
use super::trail::{Clash, Depth, Fact, FactId, Step, Trail, Why};
use super::{Assumption, Scope, Subject, Tableau};
use crate::control::{Control, Counter, Stopped};
use crate::normalize::{Atom, IndividualId, Kb};
use crate::saturation::Saturation;

const BACKTRACKS_PER_ASSUMPTION: usize = 8;

/// The state just before a decision or an assumption, when every fact had been applied.
#[derive(Clone, Copy, Debug)]
pub struct Checkpoint {
    pub facts: usize,
    changes: usize,
    pub nodes: usize,
    to_expand: QueueState,
    to_choose: QueueState,
    rule_fixpoint: Option<Fixpoint>,
    digest: Option<Digest>,
}

/// Counts that have not been passed on to the [`Control`].
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub nodes: usize,
    pub decisions: usize,
    pub backtracks: usize,
    /// How often a node has looked at its integer programs.
    pub counts: usize,
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.nodes += other.nodes;
        self.decisions += other.decisions;
        self.backtracks += other.backtracks;
        self.counts += other.counts;
    }
}

impl<'a> Tableau<'a> {
    /// A model of the knowledge base, or `None` if it has none. With no individuals in scope,
    /// the model is empty, and a test of `TOP` has the last word.
    pub fn model(
        kb: &'a Kb,
        saturation: &'a Saturation,
        scope: Scope,
        control: &'a Control,
    ) -> Result<Option<Self>, Stopped> {
        let mut tableau = Self::empty(kb, saturation, control);
        let is_loaded = scope == Scope::Terminology || tableau.load_assertions().is_ok();
        let has_model = is_loaded && tableau.solve()?;
        if has_model && scope == Scope::Everything && tableau.trusts_anchors() {
            saturation.confirm_reliances();
        }
        Ok(has_model.then_some(tableau))
    }

    /// If the assertions have no model, the individuals that the proof of that went through. A
    /// lemma may hide some more.
    pub fn culprits(
        kb: &'a Kb,
        saturation: &'a Saturation,
        control: &'a Control,
    ) -> Result<Option<Vec<IndividualId>>, Stopped> {
        let mut tableau = Self::empty(kb, saturation, control);
        let Why(first, second) = match tableau.load_assertions() {
            Err(Clash(why)) => why,
            Ok(()) if tableau.solve()? => return Ok(None),
            Ok(()) => tableau.last_clash,
        };
        let mut found = Vec::new();
        tableau.trail.trace([first, second], |_, entry| {
            let nodes = entry.fact.nodes().into_iter().flatten().map(NodeId::index);
            found.extend(
                nodes
                    .filter(|&index| index < kb.abox.names.len())
                    .map(IndividualId::new),
            );
            true
        });
        Ok(Some(found))
    }

    pub(super) fn empty(kb: &'a Kb, saturation: &'a Saturation, control: &'a Control) -> Self {
        Self {
            last_clash: Why::default(),
            kb,
            saturation,
            control,
            trail: Trail::default(),
            graph: Graph::default(),
            individuals: 0,
            probe: None,
            assumptions: Vec::new(),
            checkpoints: Vec::new(),
            placed: Vec::new(),
            crowded: Vec::new(),
            to_expand: Queue::default(),
            to_choose: Default::default(),
            strategy: Default::default(),
            focus: Default::default(),
            introduced: Default::default(),
            lemmas: Default::default(),
            terms: Default::default(),
            literals: Default::default(),
            nogoods: Default::default(),
            activity: Default::default(),
            pace: Default::default(),
            optimism: Default::default(),
            finder: Default::default(),
            conjecture: None,
            plan: Default::default(),
            exclusions: Default::default(),
            keys: Keys::new(kb),
            hints: Default::default(),
            failures: vec![0; kb.atom_count()],
            cache: Default::default(),
            distrust: FactId::GIVEN,
            rule_fixpoint: None,

            tally: Tally::default(),
        }
    }

    /// Whether the assumptions so far and this one have a model. Either way, it stays in force
    /// until it is retracted.
    pub fn assume(&mut self, assumption: Assumption) -> Result<bool, Stopped> {
        if self.assumptions.is_empty() {
            self.prepare_for(assumption.individual(self.kb));
            // The last test may have undone a part of the ontology's own model.
            self.solve()?;
        }
        self.control.add(Counter::Tests, 1);
        self.assumptions.push(assumption);
        self.solve()
    }

    /// Looks for one model of the assumptions so far and all of these, and shows it to `look`.
    /// Several of them together can be much harder than each alone, so that search is soon given
    /// up: for more than one, false says nothing.
    pub fn assume_all(
        &mut self,
        assumptions: impl IntoIterator<Item = Assumption>,
        look: impl FnOnce(&mut Self),
    ) -> Result<bool, Stopped> {
        let (assumptions, earlier) = (Vec::from_iter(assumptions), self.assumptions.len());
        if earlier == 0 {
            self.prepare_for(assumptions.first().and_then(|it| it.individual(self.kb)));
            self.solve()?;
        }
        self.control.add(Counter::Tests, 1);
        let patience = match assumptions.len() {
            1 => usize::MAX,
            count => BACKTRACKS_PER_ASSUMPTION * count,
        };
        self.assumptions.extend(assumptions);
        let has_model = self.solve_within(patience)?;
        if has_model {
            look(self);
        }
        self.assumptions.truncate(earlier + 1);
        self.retract();
        Ok(has_model)
    }

    /// Takes back the latest assumption.
    pub fn retract(&mut self) {
        self.assumptions.pop();
        if let Some(&checkpoint) = self.placed.get(self.assumptions.len()) {
            self.backtrack(checkpoint);
        }
    }

    pub fn kb(&self) -> &'a Kb {
        self.kb
    }

    /// Whether the model holds anything but data values.
    pub fn has_element(&self) -> bool {
        (0..self.individuals).any(|index| !self.graph[NodeId::new(index)].is_value)
    }

    pub fn is_satisfiable(&mut self, atom: Atom) -> Result<bool, Stopped> {
        let has_model = self.assume(Assumption::Has(Subject::Probe, atom))?;
        self.retract();
        Ok(has_model)
    }

    /// The subject's atoms in the model just found, each with whether it holds in every model
    /// of the assumptions.
    pub fn label(&self, subject: Subject) -> impl Iterator<Item = (Atom, bool)> {
        let own = self.follow_certain_merges(self.node_of(subject));
        let (x, _) = self.follow_merges(own);
        let entries = self.graph[x].label.entries().iter();
        entries.map(move |&(atom, fact)| {
            let fact = if x == own {
                Some(fact)
            } else {
                self.graph[own].label.get(atom)
            };
            (atom, fact.is_some_and(|fact| self.is_certain(fact)))
        })
    }

    /// The last node that this one is in every model. What it had for certain before a decision
    /// merged it away still holds.
    pub(super) fn follow_certain_merges(&self, mut x: NodeId) -> NodeId {
        while let Life::Merged(into, same) = self.graph[x].life
            && self.is_certain(same)
        {
            x = into;
        }
        x
    }

    /// The individual whose node this one shares in the model, and whether it does in every model.
    pub fn host(&self, individual: IndividualId) -> (IndividualId, bool) {
        let (x, is_certain) = self.follow_merges(NodeId::new(individual.index()));
        (IndividualId::new(x.index()), is_certain)
    }

    pub(super) fn is_certain(&self, fact: FactId) -> bool {
        self.trail[fact].depth.decision == 0
    }

    pub(super) fn follow_merges(&self, mut x: NodeId) -> (NodeId, bool) {
        let mut is_certain = true;
        while let Life::Merged(into, same) = self.graph[x].life {
            (x, is_certain) = (into, is_certain && self.is_certain(same));
        }
        (x, is_certain)
    }

    pub(super) fn node_of(&self, subject: Subject) -> NodeId {
        match subject {
            Subject::Probe => self.probe.unwrap_or_default(),
            Subject::Individual(individual) => NodeId::new(individual.index()),
        }
    }

    pub(super) fn solve(&mut self) -> Result<bool, Stopped> {
        self.solve_within(usize::MAX)
    }

    /// Also false after more backtracks than `patience`.
    fn solve_within(&mut self, patience: usize) -> Result<bool, Stopped> {
        self.pace = Default::default();
        self.optimism.begin_search();
        self.prepare_finder();
        let result = self.search(patience);
        let Tally {
            nodes,
            decisions,
            backtracks,
            ..
        } = std::mem::take(&mut self.tally);
        for (counter, amount) in [
            (Counter::Nodes, nodes),
            (Counter::Decisions, decisions),
            (Counter::Backtracks, backtracks),
        ] {
            if amount > 0 {
                self.control.add(counter, amount);
            }
        }
        result
    }

    pub(super) fn search(&mut self, patience: usize) -> Result<bool, Stopped> {
        let mut turn = self.first_turn();
        loop {
            self.control.check()?;
            if self.graph.size() > turn {
                if self.share_with_finder()? {
                    return Ok(true);
                }
                turn = self.take_turns();
            }
            if self.tally.backtracks > patience && !self.placed.is_empty() || self.is_out_of_work()
            {
                return Ok(false);
            }
            let mut clash = match self.step() {
                Ok(true) => continue,
                // A rule that was stopped half-way may have left work undone.
                Ok(false) => return self.control.check().map(|()| true),
                Err(clash) => clash,
            };
            loop {
                self.last_clash = clash.0;
                match self.backjump(clash) {
                    Ok(true) => break,
                    Ok(false) => return Ok(false),
                    Err(next) => clash = next,
                }
            }
            if self.pace.is_stalled() && self.share_with_finder()? {
                return Ok(true);
            }
            self.restart_if_due();
        }
    }

    /// Does the most urgent thing; false if nothing is left.
    fn step(&mut self) -> Step<bool> {
        if self.trail.applied < self.trail.entries.len() {
            self.propagate()?;
        } else if !self.literals.fresh.is_empty() || self.nogoods.has_due() {
            self.apply_nogoods()?;
        } else if let Some(x) = self.crowded.pop() {
            self.check_limits(x)?;
        } else if let Some(&assumption) = self.assumptions.get(self.placed.len()) {
            self.place(assumption)?;
        } else if self.adopt_conjecture()? || self.hope_if_due() {
        } else if let Some(x) = self.next_to_expand() {
            self.expand(x)?;
        } else if self.pace.take_look() {
            self.look_for_pigeonholes()?;
        } else if self.pace.is_stalled()
            && let Some((x, dilemma, fact)) = self.most_active()
        {
            self.work_on_dilemma(x, dilemma, fact)?;
        } else if let Some(x) = self.next_in_focus().or_else(|| self.to_choose.front()) {
            self.choose(x)?;
        } else {
            self.assert_invariants();
            return Ok(self.review_blocking()
                || self.apply_keys()
                || self.apply_rules()?
                || self.uphold_reliances()?);
        }
        Ok(true)
    }

    /// Opens a checkpoint, and gives the fact that everything resting on it descends from.
    fn checkpoint(&mut self, depth: impl FnOnce(u32) -> Depth) -> FactId {
        self.checkpoints.push(Checkpoint {
            facts: self.trail.entries.len(),
            changes: self.graph.log.len(),
            nodes: self.graph.size(),
            to_expand: self.to_expand.state(),
            to_choose: self.to_choose.state(),
            rule_fixpoint: self.rule_fixpoint,
            digest: self.digest(),
        });
        let marker = self.trail.push(Fact::Assumed, Why::default());
        self.trail.entries[marker.index()].depth = depth(self.checkpoints.len() as u32);
        marker
    }

    /// The fact must not be an atom: see [`Self::decide`].
    pub(super) fn open_decision(&mut self, fact: Fact) -> FactId {
        let why = self.decision_marker();
        self.trail.push(fact, why)
    }

    pub(super) fn decision_marker(&mut self) -> Why {
        self.tally.decisions += 1;
        self.checkpoint(|decision| Depth {
            decision,
            assumption: 0,
        })
        .into()
    }

    /// An atom must not be in its label yet.
    pub(super) fn decide(&mut self, fact: Fact) -> Step {
        if let Fact::Has(x, atom) = fact {
            let why = self.decision_marker();
            self.add_atom(x, atom, why)?;
        } else {
            self.open_decision(fact);
        }
        Ok(())
    }

    fn place(&mut self, assumption: Assumption) -> Step {
        self.placed.push(self.checkpoints.len());
        let assumed = self.checkpoint(|assumption| Depth {
            decision: 0,
            assumption,
        });
        let (subject, atom) = match assumption {
            Assumption::Has(subject, atom) | Assumption::Outside(subject, atom) => (subject, atom),
            Assumption::Different(a, b) => return self.place_apart([a, b], assumed),
        };
        if matches!(subject, Subject::Probe) && self.probe.is_none() {
            let probe = self.add_node(None, atom)?;
            self.set_origin(probe, Origin::Probe);
            self.probe = Some(probe);
        }
        let (x, merges) = self.representative(self.node_of(subject));
        let why = Why(assumed, merges);
        match (assumption, self.kb.complement(atom)) {
            (Assumption::Has(..), _) => self.add_saturated(x, atom, why),
            (_, Some(complement)) => self.add_saturated(x, complement, why),
            (_, None) => self.deny(x, atom, why),
        }
    }

    fn place_apart(&mut self, [a, b]: [IndividualId; 2], assumed: FactId) -> Step {
        let (x, first) = self.representative(NodeId::new(a.index()));
        let (y, second) = self.representative(NodeId::new(b.index()));
        let why = Why(assumed, self.trail.both(first, second));
        if x == y {
            return Err(Clash(why));
        }
        self.set_apart(x, y, why);
        Ok(())
    }

    /// Restores the state of a checkpoint, and drops it with all later ones.
    pub(super) fn backtrack(&mut self, position: usize) {
        let checkpoint = self.checkpoints[position];
        self.checkpoints.truncate(position);
        self.placed.retain(|&placed| placed < position);
        self.crowded
            .drain(..)
            .for_each(|x| self.graph[x].is_crowded = false);
        self.graph.truncate(checkpoint.nodes);
        self.graph.undo_changes(checkpoint.changes);
        self.trail
            .entries
            .drain(checkpoint.facts..)
            .rev()
            .for_each(|entry| self.graph.undo_fact(entry.fact));
        self.trail.applied = checkpoint.facts;
        let (strategy, graph) = (self.strategy, &self.graph);
        (self.to_expand).restore(checkpoint.to_expand, |x| strategy.to_expand(graph, x));
        (self.to_choose).restore(checkpoint.to_choose, |x| strategy.to_choose(graph, x));
        self.literals.backtrack(checkpoint.facts);
        self.nogoods.backtrack(position, checkpoint.facts);
        self.activity.backtrack();
        self.plan.clear();
        debug_assert_eq!(self.digest(), checkpoint.digest, "a change was not undone");
        self.rule_fixpoint = checkpoint.rule_fixpoint;
        self.probe = self.probe.filter(|probe| probe.index() < checkpoint.nodes);
        self.introduced.retain(|_, roots| {
            roots.retain(|root| root.index() < checkpoint.nodes);
            !roots.is_empty()
        });
    }
}
