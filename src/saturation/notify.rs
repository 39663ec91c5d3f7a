//! Putting the contexts that a change concerns on the agendas.

use super::context::{ContextId, Stage};
use super::flow::RoleSet;
use super::schedule::Scheduler;
use crate::normalize::Atom;

impl Scheduler<'_> {
    pub(super) fn ask_closing(&mut self, id: ContextId) {
        self.to_close.add(id, self.status[id.index()].rank);
    }

    pub(super) fn ask_ride(&mut self, id: ContextId) {
        if !self.is_inert(id) {
            self.to_ride.add(id, self.status[id.index()].rank);
        }
    }

    /// It has no riders, and no link that amending could change. That is so for most contexts in
    /// OWL 2 EL. A guess can undo a cover, so after the first pass no context is inert.
    fn is_inert(&self, id: ContextId) -> bool {
        let status = &self.status[id.index()];
        !status.roles.meets(status.pushes | self.flow.constrained)
            && self.graph.stage == Stage::Deriving
            && !status.stale.needs_amending
            && self.graph[id].riders.is_none()
    }

    pub(super) fn ask_pairing(&mut self, id: ContextId) {
        self.to_pair.add(id, self.status[id.index()].rank);
    }

    pub(super) fn ask_amendment(&mut self, id: ContextId) {
        if !self.is_inert(id) {
            self.status[id.index()].stale.needs_amending = true;
            self.ask_ride(id);
        }
    }

    /// What it pushes along links with these roles has to be looked at again.
    pub(super) fn uncheck(&mut self, id: ContextId, roles: RoleSet) {
        for link in self.graph[id].links.iter_mut() {
            link.is_checked &= !self.flow.only(link.role).meets(roles);
        }
    }

    /// Its links or their targets have changed. Under a limit of one, that concerns the
    /// predecessors that it would count.
    pub(super) fn ask_amendments_around(&mut self, id: ContextId) {
        self.ask_amendment(id);
        let limits = self.graph[id].extras().limits.iter();
        let counted = (limits.filter(|limit| limit.count == 1))
            .map(|limit| self.flow.below(limit.role.inverse()));
        self.tell_predecessors(id, counted.collect(), Self::ask_amendment);
    }

    pub(super) fn give(&mut self, id: ContextId, atoms: Vec<Atom>) {
        if !atoms.is_empty() {
            self.given.entry(id).or_default().extend(atoms);
            self.ask_closing(id);
        }
    }

    pub(super) fn note_choices(&mut self, id: ContextId) {
        let extras = self.graph[id].extras();
        let is_hopeless =
            self.graph.is_guessing() && extras.is_nominal || self.status[id.index()].is_hopeless;
        if !extras.choices.is_empty() && !is_hopeless {
            self.to_choose.add(id, self.status[id.index()].rank);
        }
    }

    /// Has its links and all its riders looked at again.
    pub(super) fn review(&mut self, id: ContextId) {
        let status = &mut self.status[id.index()];
        (status.stale.is_total, status.unpaired.is_total) = (true, true);
        self.uncheck(id, RoleSet::ALL);
        self.ask_amendments_around(id);
        self.ask_pairing(id);
    }

    /// Asks for every kind of work on it.
    pub(super) fn wake(&mut self, id: ContextId) {
        self.ask_closing(id);
        self.review(id);
        self.note_choices(id);
        self.to_trust.add(id, self.status[id.index()].rank);
    }

    pub(super) fn put_to_use(&mut self, id: ContextId) {
        if self.status[id.index()].is_used {
            return;
        }
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            let status = &mut self.status[id.index()];
            if !std::mem::replace(&mut status.is_used, true) {
                if std::mem::take(&mut status.is_dormant) {
                    self.wake(id);
                }
                pending.extend(self.graph[id].edges().map(|link| link.target));
            }
        }
    }

    pub(super) fn tell_predecessors(
        &mut self,
        id: ContextId,
        roles: RoleSet,
        ask: fn(&mut Self, ContextId),
    ) {
        if roles.is_empty() {
            return;
        }
        for position in 0..self.status[id.index()].predecessors.len() {
            let source = self.status[id.index()].predecessors[position];
            if source.roles.meets(roles) {
                ask(self, source.id);
            }
        }
    }

    pub(super) fn tell_watchers(
        &mut self,
        id: ContextId,
        roles: RoleSet,
        ask: fn(&mut Self, ContextId),
    ) {
        for position in 0..self.status[id.index()].watchers.len() {
            let source = self.status[id.index()].watchers[position];
            if source.roles.meets(roles) {
                ask(self, source.id);
            }
        }
    }

    /// The context has changed in a way that matters to own links with these roles.
    pub(super) fn tell_owners(&mut self, id: ContextId, roles: RoleSet) {
        if !roles.is_empty() && !self.status[id.index()].watchers.is_empty() {
            self.graph.dates[id.index()].change = self.tick;
            self.tell_watchers(id, roles, Self::ask_ride);
        }
    }
}
