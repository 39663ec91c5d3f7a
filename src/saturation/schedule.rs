//! Decides which context is worked on next, and writes the results back.
//!
//! Work goes in batches. The contexts of a batch are closed in parallel against a graph that
//! nobody writes to, and then replaced one by one. That needs no locks, and gives the same graph
//! for any number of threads. Links are moved only when all labels are closed, because every
//! core that is made too early is a context saturated for nothing.

use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::closure::{Disjunctions, Workspace};
use super::context::{Context, ContextId, Core, Graph};
use super::obstacles::{Listener, announce};
use super::successors::{Amendment, amend};
use crate::control::{Control, Stopped};
use crate::normalize::{Atom, Kb};

/// Large enough to keep threads busy, small enough that results are soon seen by others.
const BATCH: usize = 2048;
/// The least work that is worth handing to another thread.
const GRAIN: usize = 32;
/// Cores can multiply exponentially. Past this many contexts, plus some for each atom, links stay
/// where they are and their contexts are left open.
const CONTEXT_BUDGET: usize = 100_000;
const CONTEXTS_PER_ATOM: usize = 4;

#[derive(Default)]
pub struct Status {
    /// Every context that ever linked here.
    pub predecessors: SmallVec<[ContextId; 4]>,
    /// Seeds and links that point here now. A context with none is not worth amending.
    users: u32,
    is_queued: bool,
    /// Its links have not been checked since it was last closed.
    pub needs_amending: bool,
    has_new_choices: bool,
}

pub struct Scheduler<'a> {
    kb: &'a Kb,
    control: &'a Control,
    listener: Listener<'a>,
    pub graph: Graph,
    pub status: Vec<Status>,
    by_core: FxHashMap<Core, ContextId>,
    workspaces: Vec<Mutex<Option<Workspace<'a>>>>,
    to_close: VecDeque<ContextId>,
    to_amend: Vec<ContextId>,
    to_choose: Vec<ContextId>,
    given: FxHashMap<ContextId, Vec<Atom>>,
    /// While guessing, the labels as they were before.
    known: Option<FxHashMap<ContextId, Box<[Atom]>>>,
}

impl<'a> Scheduler<'a> {
    pub fn new(kb: &'a Kb, seeds: &[Atom], control: &'a Control, listener: Listener<'a>) -> Self {
        let mut scheduler = Self {
            kb,
            control,
            listener,
            graph: Graph {
                contexts: Vec::with_capacity(seeds.len()),
                by_atom: vec![None; kb.atom_count()],
            },
            status: Vec::with_capacity(seeds.len()),
            by_core: FxHashMap::default(),
            workspaces: (0..rayon::current_num_threads())
                .map(|_| Mutex::default())
                .collect(),
            to_close: VecDeque::new(),
            to_amend: Vec::new(),
            to_choose: Vec::new(),
            given: FxHashMap::default(),
            known: None,
        };
        for &seed in seeds {
            let id = scheduler.context(seed, smallvec![seed]);
            scheduler.status[id.index()].users += 1;
        }
        scheduler
    }

    /// The first pass.
    pub fn derive(&mut self) -> Result<(), Stopped> {
        self.run(Disjunctions::Compare)?;
        for id in super::bounds::overdrawn(self.kb, &self.graph) {
            self.given.insert(id, vec![Atom::BOTTOM]);
            self.enqueue(id);
        }
        self.run(Disjunctions::Compare)
    }

    /// The second pass. Returns the earlier labels of the contexts that it changed.
    pub fn guess(&mut self) -> Result<FxHashMap<ContextId, Box<[Atom]>>, Stopped> {
        self.known = Some(FxHashMap::default());
        for index in 0..self.graph.contexts.len() {
            self.note_choices(ContextId::new(index));
        }
        self.run(Disjunctions::Guess)?;
        Ok(self.known.take().unwrap_or_default())
    }

    fn run(&mut self, mode: Disjunctions) -> Result<(), Stopped> {
        loop {
            if !self.to_close.is_empty() {
                let batch: Vec<_> = self
                    .to_close
                    .drain(..BATCH.min(self.to_close.len()))
                    .collect();
                batch
                    .iter()
                    .for_each(|id| self.status[id.index()].is_queued = false);
                self.close(&batch, Disjunctions::Leave)?;
            } else if !self.to_amend.is_empty() {
                self.amend_all()?;
            } else if !self.to_choose.is_empty() {
                let all = std::mem::take(&mut self.to_choose);
                all.chunks(BATCH)
                    .try_for_each(|batch| self.close(batch, mode))?;
                all.iter()
                    .for_each(|id| self.status[id.index()].has_new_choices = false);
            } else {
                return Ok(());
            }
        }
    }

    fn context(&mut self, filler: Atom, core: Core) -> ContextId {
        let fresh = ContextId::new(self.graph.contexts.len());
        let id = match core[..] {
            [only] => *self.graph.by_atom[only.index()].get_or_insert(fresh),
            _ => *self.by_core.entry(core.clone()).or_insert(fresh),
        };
        if id == fresh {
            self.graph.contexts.push(Context {
                filler,
                core,
                ..Context::default()
            });
            self.status.push(Status::default());
            self.enqueue(id);
        }
        id
    }

    fn enqueue(&mut self, id: ContextId) {
        if !std::mem::replace(&mut self.status[id.index()].is_queued, true) {
            self.to_close.push_back(id);
        }
    }

    fn note_choices(&mut self, id: ContextId) {
        let extras = self.graph.contexts[id.index()].extras();
        let is_hopeless = self.known.is_some() && extras.is_nominal;
        if !extras.choices.is_empty()
            && !is_hopeless
            && !std::mem::replace(&mut self.status[id.index()].has_new_choices, true)
        {
            self.to_choose.push(id);
        }
    }

    fn connect(&mut self, source: ContextId, target: ContextId) {
        let status = &mut self.status[target.index()];
        if status.predecessors.last() != Some(&source) {
            status.predecessors.push(source);
        }
        status.users += 1;
        if status.users == 1 && status.needs_amending {
            self.to_amend.push(target);
        }
    }

    fn close(&mut self, batch: &[ContextId], mode: Disjunctions) -> Result<(), Stopped> {
        let close_some = |ids: &[ContextId]| -> Result<Vec<(ContextId, Context)>, Stopped> {
            let slot = &self.workspaces
                [rayon::current_thread_index().unwrap_or(0) % self.workspaces.len()];
            let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
            let workspace = slot.get_or_insert_with(|| Workspace::new(self.kb));
            let live = ids
                .iter()
                .filter(|id| !self.graph.contexts[id.index()].clashed);
            live.map(|&id| {
                self.control.check()?;
                let given = self.given.get(&id).map_or(&[][..], Vec::as_slice);
                Ok((
                    id,
                    workspace.close(&self.graph, &self.graph.contexts[id.index()], given, mode),
                ))
            })
            .collect()
        };
        let mut closed: Vec<_> = batch
            .par_chunks(GRAIN)
            .map(close_some)
            .collect::<Result<_, _>>()?;
        // New links are registered first, so that they hear of changes made in this same batch.
        for (id, new) in closed.iter_mut().flatten() {
            let old_links = self.graph.contexts[id.index()].links.len();
            for link in new.links.iter_mut().skip(old_links) {
                if link.target == ContextId::PENDING {
                    link.target = self.context(link.filler, smallvec![link.filler]);
                }
                self.connect(*id, link.target);
            }
        }
        closed
            .into_iter()
            .flatten()
            .for_each(|(id, new)| self.replace(id, new));
        let (contexts, is_guessing) = (&self.graph.contexts, self.known.is_some());
        announce(self.kb, contexts, batch, is_guessing, self.listener);
        Ok(())
    }

    fn replace(&mut self, id: ContextId, new: Context) {
        if !self.given.is_empty() {
            self.given.remove(&id);
        }
        let old = std::mem::replace(&mut self.graph.contexts[id.index()], new);
        let new = &self.graph.contexts[id.index()];
        let has_grown = new.clashed || new.label.len() > old.label.len();
        let is_news = new.clashed
            || new.universals.len() > old.universals.len()
            || has_grown && self.kb.has_limits;
        // The links of a context with limits matter to its predecessors.
        let has_limits = !new.extras().limits.is_empty();
        if !new.links.is_empty() {
            self.ask_amendment(id);
        }
        if is_news || has_limits {
            for position in 0..self.status[id.index()].predecessors.len() {
                match self.status[id.index()].predecessors[position] {
                    source if is_news => self.enqueue(source),
                    source => self.ask_amendment(source),
                }
            }
        }
        if has_grown {
            self.note_choices(id);
            if let Some(known) = &mut self.known {
                known.entry(id).or_insert(old.label);
            }
        }
    }

    fn ask_amendment(&mut self, id: ContextId) {
        if !std::mem::replace(&mut self.status[id.index()].needs_amending, true) {
            self.to_amend.push(id);
        }
    }

    fn amend_all(&mut self) -> Result<(), Stopped> {
        let mut ids = std::mem::take(&mut self.to_amend);
        ids.retain(|id| {
            let status = &mut self.status[id.index()];
            status.users > 0 && std::mem::take(&mut status.needs_amending)
        });
        let amendments: Vec<(ContextId, Amendment)> = ids
            .par_iter()
            .with_min_len(GRAIN)
            .filter(|_| self.control.check().is_ok())
            .map(|&id| {
                (
                    id,
                    amend(self.kb, &self.graph, &self.graph.contexts[id.index()]),
                )
            })
            .filter(|(_, amendment)| !amendment.is_empty())
            .collect();
        self.control.check()?;
        for (id, amendment) in amendments {
            if self.graph.contexts.len() < CONTEXT_BUDGET + CONTEXTS_PER_ATOM * self.kb.atom_count()
            {
                self.apply(id, amendment);
            } else {
                self.status[id.index()].needs_amending = true;
            }
        }
        Ok(())
    }

    fn apply(&mut self, id: ContextId, amendment: Amendment) {
        let old = std::mem::take(&mut self.graph.contexts[id.index()].links);
        let old_count = old.len();
        let mut links = amendment.links.map_or(old, Vec::into_boxed_slice);
        links[old_count..]
            .iter()
            .for_each(|link| self.connect(id, link.target));
        for (leader, core) in amendment.moves {
            let target = self.context(links[leader as usize].filler, core);
            for link in links
                .iter_mut()
                .filter(|link| link.leader == leader && link.target != target)
            {
                self.status[link.target.index()].users -= 1;
                (link.target, link.cursor) = (target, 0);
                self.connect(id, target);
            }
        }
        self.graph.contexts[id.index()].links = links;
        if !amendment.atoms.is_empty() {
            self.given.insert(id, amendment.atoms);
        }
        self.enqueue(id);
    }
}
