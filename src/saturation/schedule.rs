//! Decides which contexts are worked on next.
//!
//! Work goes in batches. The contexts of a batch are worked on in parallel against a graph that
//! nobody writes to, and then `update` writes the results back one by one. That needs no locks,
//! and gives the same graph for any number of threads.
//!
//! Each kind of work waits until there is none of the kinds before it, because every core or guess
//! that is made too early is work for nothing:
//!
//! 1. close labels;
//! 2. in the first pass, compare the options of choices;
//! 3. amend links and close riders;
//! 4. repair failed guesses;
//! 5. find pairs of riders;
//! 6. trust links;
//! 7. in the second pass, guess.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::agenda::{Agenda, Direction, Rank, Ranks, Sweep};
use super::anchors::{anchored, is_tame};
use super::choices::Disjunctions;
use super::context::{Context, ContextId, Graph, Stage};
use super::flow::{Flow, RoleSet};
use super::obstacles::{Listener, announce};
use super::repair::Lesson;
use super::riders::{Staleness, Tick, Unpaired};
use super::workers::Workspaces;
use crate::control::{Control, Stopped};
use crate::normalize::{Atom, Kb};

/// Large enough to keep threads busy, small enough that results are soon seen by others.
const BATCH: usize = 2048;
/// Taking guesses back may cost this many times the contexts of the first pass, and a few more.
const RETRIES_PER_CONTEXT: usize = 2;
const SPARE_RETRIES: usize = 1000;
/// The contexts that nothing leads to any more are looked for after one move per this many.
const CONTEXTS_PER_MOVE: usize = 2;

/// A context with a link into another, and the roles of its links there.
#[derive(Clone, Copy)]
pub struct Source {
    pub id: ContextId,
    pub roles: RoleSet,
}

#[derive(Default)]
pub struct Status {
    pub rank: Rank,
    /// Every context that ever had an uncovered link here.
    pub predecessors: SmallVec<[Source; 2]>,
    /// Every context with a rider that ever had an own link here.
    pub watchers: Vec<Source>,
    pub stale: Staleness,
    pub unpaired: Unpaired,
    /// What its next closing does about choices.
    pub mode: Disjunctions,
    /// The roles of all the uncovered links that it ever had.
    pub roles: RoleSet,
    /// The links that its label ever pushed along.
    pub pushes: RoleSet,
    pub has_limits: bool,
    /// It is wanted for its own sake: a plain context, or a countermodel.
    pub is_root: bool,
    /// Some root may lead to it. Any other context is not worth working on.
    pub is_used: bool,
    /// Work on it was skipped because it was not used.
    pub is_dormant: bool,
    /// It needed a context or a rider that could not be made.
    pub is_stuck: bool,
    /// It will be open whatever is guessed, so nothing is.
    pub is_hopeless: bool,
    /// It clashed while guessing, and waits for repair.
    pub has_failed: bool,
}

pub struct Scheduler<'a> {
    pub kb: &'a Kb,
    pub flow: &'a Flow<'a>,
    goals: &'a [Atom],
    control: &'a Control,
    listener: Listener<'a>,
    pub workspaces: Workspaces<'a>,
    pub graph: Graph,
    pub status: Vec<Status>,
    pub ranks: Ranks,
    pub tick: Tick,
    pub to_close: Agenda,
    pub to_choose: Agenda,
    pub to_ride: Agenda,
    pub to_pair: Agenda,
    pub to_trust: Agenda,
    /// Atoms for the next closing.
    pub given: FxHashMap<ContextId, Vec<Atom>>,
    pub failures: Vec<(ContextId, Vec<Lesson>)>,
    /// While judging, the contexts that have come up for work, and so may have become unfinished.
    pub stirred: Vec<ContextId>,
    pub retries_left: usize,
    pub seeds: usize,
    pub rider_count: usize,
    /// Since unused contexts were last looked for.
    pub moves: usize,
}

impl<'a> Scheduler<'a> {
    pub fn new(
        flow: &'a Flow,
        seeds: &[Atom],
        goals: &'a [Atom],
        control: &'a Control,
        listener: Listener<'a>,
    ) -> Self {
        let kb = flow.kb();
        let mut scheduler = Self {
            kb,
            flow,
            goals,
            control,
            listener,
            workspaces: Workspaces::new(flow),
            graph: Graph {
                contexts: Vec::with_capacity(seeds.len()),
                by_atom: vec![None; kb.atom_count()],
                ..Graph::default()
            },
            status: Vec::with_capacity(seeds.len()),
            ranks: Ranks::new(kb),
            tick: Tick::new(1),
            to_close: Agenda::default(),
            to_choose: Agenda::default(),
            to_ride: Agenda::default(),
            to_pair: Agenda::default(),
            to_trust: Agenda::default(),
            given: FxHashMap::default(),
            failures: Vec::new(),
            stirred: Vec::new(),
            retries_left: 0,
            seeds: seeds.len(),
            rider_count: 0,
            moves: 0,
        };
        for &seed in seeds {
            scheduler.plain(seed);
        }
        scheduler
    }

    /// The first pass.
    pub fn derive(&mut self) -> Result<(), Stopped> {
        self.run()?;
        if self.is_cut_short() {
            return Ok(());
        }
        for id in super::bounds::overdrawn(self.kb, &self.graph) {
            self.give(id, vec![Atom::BOTTOM]);
        }
        self.run()
    }

    /// Whether the work ends early, and leaves every context open.
    pub fn is_cut_short(&self) -> bool {
        self.are_goals_refuted() || self.is_exhausted()
    }

    /// A clash after guessing proves nothing.
    fn are_goals_refuted(&self) -> bool {
        let is_refuted = |&goal: &Atom| self.graph.plain(goal).is_some_and(|it| it.clashed);
        self.graph.stage == Stage::Deriving
            && !self.goals.is_empty()
            && self.goals.iter().all(is_refuted)
    }

    /// The second pass.
    pub fn guess(&mut self) -> Result<(), Stopped> {
        self.graph.stage = Stage::Guessing;
        self.retries_left = RETRIES_PER_CONTEXT * self.graph.contexts.len() + SPARE_RETRIES;
        // A link that leads to a nominal can only move to another that does, with no fewer limits.
        for id in self.hopeless(|context| !is_tame(self.kb, &self.graph, context)) {
            self.status[id.index()].is_hopeless = true;
        }
        self.graph.ids().for_each(|id| self.note_choices(id));
        self.run()
    }

    /// The contexts from which a path of edges, perhaps empty, leads to one that is sure to be open.
    pub(super) fn hopeless(&self, is_open: impl Fn(&Context) -> bool) -> FxHashSet<ContextId> {
        if !self.kb.tuning.skip_hopeless_contexts {
            return FxHashSet::default();
        }
        let graph = &self.graph;
        let mut pending: Vec<_> = graph.ids().filter(|&id| is_open(&graph[id])).collect();
        let mut found: FxHashSet<_> = pending.iter().copied().collect();
        while let Some(id) = pending.pop() {
            for source in &self.status[id.index()].predecessors {
                let is_linked = || graph[source.id].edges().any(|link| link.target == id);
                let is_anchor = || anchored(self.kb, &graph[source.id]).is_some();
                if !found.contains(&source.id) && is_linked() && !is_anchor() {
                    found.insert(source.id);
                    pending.push(source.id);
                }
            }
        }
        found
    }

    /// Works until there is nothing to do, or nothing more to find out.
    pub fn run(&mut self) -> Result<(), Stopped> {
        let mut direction = Direction::Up;
        loop {
            if self.is_cut_short() {
                return Ok(());
            } else if !self.to_close.is_empty() {
                self.sweep(Direction::Up, |it| &mut it.to_close, Self::close)?;
            } else if !self.to_choose.is_empty() && !self.graph.is_guessing() {
                self.choose(Disjunctions::Compare);
            } else if !self.to_ride.is_empty() {
                // Riders are asked for on the way down, and what they return is read going up.
                direction = match direction {
                    Direction::Up => Direction::Down,
                    Direction::Down => Direction::Up,
                };
                self.find_unused();
                self.sweep(direction, |it| &mut it.to_ride, Self::ride)?;
            } else if !self.failures.is_empty() {
                self.repair();
            } else if !self.to_pair.is_empty() {
                self.sweep(Direction::Up, |it| &mut it.to_pair, Self::pair)?;
            } else if !self.to_trust.is_empty() {
                let ids = self.to_trust.take_all();
                (self.awake(ids).into_iter()).for_each(|id| self.grant_trust(id));
            } else if !self.to_choose.is_empty() {
                self.choose(Disjunctions::Guess);
            } else {
                return Ok(());
            }
        }
    }

    fn sweep(
        &mut self,
        direction: Direction,
        agenda: fn(&mut Self) -> &mut Agenda,
        work: fn(&mut Self, &[ContextId]) -> Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        let mut sweep = Sweep::new(direction);
        while let Some(ids) = agenda(self).next(&mut sweep) {
            for batch in self.awake(ids).chunks(BATCH) {
                work(self, batch)?;
                self.tick = Tick::new(self.tick.index() + 1);
                if self.is_exhausted() {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// Those that are worth working on.
    fn awake(&mut self, mut ids: Vec<ContextId>) -> Vec<ContextId> {
        if self.graph.stage == Stage::Judging {
            self.stirred.extend(&ids);
        }
        ids.retain(|&id| {
            let status = &mut self.status[id.index()];
            status.is_dormant |= !status.is_used;
            status.is_used
                && !status.has_failed
                && !self.graph[id].clashed
                && !self.graph[id].is_open
        });
        ids
    }

    /// The choices are made in the next sweep, after those of the successors.
    fn choose(&mut self, mode: Disjunctions) {
        for id in self.to_choose.take_all() {
            self.status[id.index()].mode = mode;
            self.ask_closing(id);
        }
    }

    fn close(&mut self, batch: &[ContextId]) -> Result<(), Stopped> {
        let (graph, status, given) = (&self.graph, &self.status, &self.given);
        let results = self.workspaces.map(batch, self.control, |workspace, id| {
            let given = given.get(id).map_or(&[][..], Vec::as_slice);
            workspace.close(graph, &graph[*id], given, status[id.index()].mode)
        })?;
        self.record_closings(batch, results);
        announce(self.kb, &self.graph, batch, self.listener);
        Ok(())
    }

    fn ride(&mut self, batch: &[ContextId]) -> Result<(), Stopped> {
        let (waiting, ready): (Vec<_>, Vec<_>) =
            batch.iter().partition(|&&id| self.to_close.has(id));
        waiting.into_iter().for_each(|id| self.ask_ride(id));
        let (graph, status) = (&self.graph, &self.status);
        let results = self.workspaces.map(&ready, self.control, |workspace, id| {
            workspace.ride(graph, &graph[*id], &status[id.index()].stale)
        })?;
        self.record_rides(&ready, results);
        Ok(())
    }

    fn pair(&mut self, batch: &[ContextId]) -> Result<(), Stopped> {
        let (graph, status) = (&self.graph, &self.status);
        let results = (self.workspaces).map(batch, self.control, |workspace, id| {
            workspace.pair(graph, &graph[*id], status[id.index()].unpaired)
        })?;
        for (&id, pairing) in batch.iter().zip(results) {
            self.record_pairing(id, pairing);
        }
        Ok(())
    }

    /// Finds the contexts that no root leads to any more.
    fn find_unused(&mut self) {
        if self.moves * CONTEXTS_PER_MOVE < self.graph.contexts.len() {
            return;
        }
        self.moves = 0;
        self.status
            .iter_mut()
            .for_each(|it| it.is_used = it.is_root);
        let roots = self
            .graph
            .ids()
            .filter(|id| self.status[id.index()].is_root);
        let mut pending: Vec<_> = roots.collect();
        while let Some(id) = pending.pop() {
            for link in self.graph[id].edges() {
                if !std::mem::replace(&mut self.status[link.target.index()].is_used, true) {
                    pending.push(link.target);
                }
            }
        }
    }
}
