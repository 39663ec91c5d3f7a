//! Making contexts and riders, within their budgets.

use super::context::{Context, ContextId, Key};
use super::riders::{Dates, Request, Staleness};
use super::schedule::{Scheduler, Status};
use crate::normalize::Atom;

/// Cores can multiply exponentially. Past some contexts for each atom and each seed, links stay
/// where they are and their contexts are left open.
const CONTEXTS_PER_ATOM: usize = 4;
/// The share of the seeds is the spare contexts once for every so many, up to so many times.
const SEEDS_PER_SHARE: usize = 8;
const MOST_SHARES: usize = 50;
/// Likewise for riders, each of which takes about a hundredth of the memory of a context.
const RIDERS_PER_CONTEXT: usize = 64;
/// Where a few contexts push everything to each other, as reflexive roles make them do, the tableau
/// is far quicker. So saturation ends if it has this many riders for each context that it has made.
const HOPELESS_RIDERS: usize = 256;

impl Scheduler<'_> {
    fn context_budget(&self) -> usize {
        let shares = (1 + self.seeds / SEEDS_PER_SHARE).min(MOST_SHARES);
        let spare = self.kb.tuning.spare_contexts;
        spare * shares + spare.min(CONTEXTS_PER_ATOM) * self.kb.atom_count()
    }

    pub(super) fn is_exhausted(&self) -> bool {
        let spare = self.kb.tuning.spare_contexts;
        self.rider_count > spare.min(HOPELESS_RIDERS) * self.graph.contexts.len() + spare
    }

    /// The context of just this atom. Those of the fillers that it is told to need are made with
    /// it, so that they can be closed first.
    pub(super) fn plain(&mut self, atom: Atom) -> ContextId {
        if let Some(id) = self.graph.by_atom[atom.index()] {
            return id;
        }
        let mut fillers = Vec::new();
        let id = self.make(atom, Key::plain(atom), &mut fillers);
        while let Some(filler) = fillers.pop() {
            if self.graph.by_atom[filler.index()].is_none() {
                self.make(filler, Key::plain(filler), &mut fillers);
            }
        }
        id
    }

    /// `None` if there is none and no more may be made.
    pub(super) fn context(&mut self, filler: Atom, key: Key) -> Option<ContextId> {
        if let Some(atom) = key.as_plain() {
            return Some(self.plain(atom));
        }
        let may_make = self.graph.contexts.len() < self.context_budget();
        let known = self.graph.by_key.get(&key).copied();
        known.or_else(|| may_make.then(|| self.make(filler, key, &mut Vec::new())))
    }

    fn make(&mut self, filler: Atom, key: Key, fillers: &mut Vec<Atom>) -> ContextId {
        let id = ContextId::new(self.graph.contexts.len());
        match key.as_plain() {
            Some(atom) => self.graph.by_atom[atom.index()] = Some(id),
            None => drop(self.graph.by_key.insert(key.clone(), id)),
        }
        let is_root = key.as_plain().is_some();
        self.graph.contexts.push(Context {
            filler,
            key,
            ..Context::default()
        });
        self.graph.dates.push(Dates::default());
        self.status.push(Status {
            stale: Staleness::since(self.tick),
            rank: self.ranks.of(self.kb, filler, fillers),
            is_root,
            is_used: true,
            ..Status::default()
        });
        self.ask_closing(id);
        id
    }

    /// Makes the riders that a context has pushed, or else leaves it stuck.
    pub(super) fn admit(&mut self, source: ContextId, requests: &[Request]) {
        let budget = RIDERS_PER_CONTEXT * self.context_budget();
        for &Request { target, atom } in requests {
            if self.rider_count > budget {
                self.status[source.index()].is_stuck = true;
                return;
            }
            let riders = self.graph[target].riders.get_or_insert_default();
            if riders.admit(atom) {
                self.rider_count += 1;
                self.ask_ride(target);
            }
        }
    }
}
