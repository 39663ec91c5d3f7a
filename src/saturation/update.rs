//! Writes the results of a batch back to the graph.

use super::choices::Disjunctions;
use super::closure::{Closed, Growth};
use super::context::{ContextId, Link, Stage, Trust};
use super::flow::RoleSet;
use super::repair::Unguessed;
use super::riders::{OwnLink, Pairing, Ride, Staleness, Unpaired, Update};
use super::schedule::{Scheduler, Source};
use super::successors::{Amendment, Destination, Move};
use crate::normalize::Atom;

impl Scheduler<'_> {
    /// Replaces the context's links.
    pub(super) fn relink(&mut self, id: ContextId, mut links: Box<[Link]>) -> Box<[Link]> {
        let old = std::mem::take(&mut self.graph[id].links);
        let mut relinked = if old.len() > links.len() {
            RoleSet::ALL
        } else {
            RoleSet::NONE
        };
        let mut targets = Vec::new();
        let mut own_roles = RoleSet::NONE;
        for (position, link) in links.iter_mut().enumerate() {
            if link.target == ContextId::PENDING {
                link.target = self.plain(link.filler);
            }
            let (before, roles) = (old.get(position), self.flow.only(link.role));
            let shape = |link: &Link| (link.role, link.target, link.needed, link.leader);
            if before.map_or(!link.is_covered(), |before| shape(before) != shape(link)) {
                relinked |= if link.is_bundled { RoleSet::ALL } else { roles };
                if !link.is_covered() {
                    listen(
                        &mut self.status[link.target.index()].predecessors,
                        id,
                        roles,
                    );
                    own_roles |= roles;
                    if !self.status[link.target.index()].is_used {
                        targets.push(link.target);
                    }
                }
            }
            if link.trust == Trust::Withheld && !link.is_covered() {
                self.to_trust.add(id, self.status[id.index()].rank);
            }
        }
        self.graph[id].links = links;
        self.status[id.index()].roles |= own_roles;
        targets.into_iter().for_each(|it| self.put_to_use(it));
        if !relinked.is_empty() {
            self.status[id.index()].stale.relinked |= relinked;
            self.ask_amendments_around(id);
        }
        old
    }

    /// Points links to the contexts that they must lead to. False if one could not be made.
    fn apply_moves(&mut self, links: &mut [Link], moves: Vec<Move>) -> bool {
        moves.into_iter().all(|Move { leader, to }| {
            let target = match to {
                Destination::Existing(id) => Some(id),
                Destination::New(key) => self.context(links[leader as usize].filler, key),
            };
            let Some(target) = target else { return false };
            self.moves += 1;
            let trust = self.graph.first_trust();
            for link in links.iter_mut() {
                if link.leader == leader && link.target != target {
                    (link.target, link.cursor, link.trust) = (target, 0, trust);
                    link.is_checked = false;
                }
            }
            true
        })
    }

    pub(super) fn record_closings(&mut self, batch: &[ContextId], results: Vec<Closed>) {
        let mut growths = Vec::new();
        let mut clashed = Vec::new();
        // All links come first, so that new ones hear of changes made in this same batch.
        for (&id, result) in batch.iter().zip(results) {
            let mode = std::mem::take(&mut self.status[id.index()].mode);
            if !self.given.is_empty() {
                self.given.remove(&id);
            }
            match result {
                Closed::Unchanged => {}
                Closed::Read(links) => self.graph[id].links = links,
                Closed::Changed(mut change) => {
                    if !change.moves.is_empty() {
                        let has_moved = self.apply_moves(&mut change.links, change.moves);
                        self.status[id.index()].is_stuck |= !has_moved;
                        self.ask_closing(id);
                    }
                    let old_links = self.relink(id, change.links);
                    growths.extend(change.growth.map(|it| (id, it, old_links, mode)));
                }
                Closed::Clashed(lessons) if lessons.is_empty() => clashed.push(id),
                Closed::Clashed(lessons) => {
                    self.status[id.index()].has_failed = true;
                    self.failures.push((id, lessons));
                }
            }
        }
        for (id, growth, old_links, mode) in growths {
            self.grow(id, growth, old_links);
            if mode == Disjunctions::Leave {
                self.note_choices(id);
            }
        }
        clashed.into_iter().for_each(|id| self.refute(id));
    }

    fn grow(&mut self, id: ContextId, growth: Growth, old_links: Box<[Link]>) {
        let is_guessing = self.graph.is_guessing();
        let context = &mut self.graph[id];
        let was_fresh = context.is_fresh();
        let before = Unguessed {
            label: std::mem::replace(&mut context.label, growth.label),
            links: old_links,
            extras: std::mem::replace(&mut context.extras, growth.extras),
        };
        context.universals = growth.universals;
        if is_guessing && !was_fresh {
            context.attempt.get_or_insert_default().remember(before);
        } else {
            context.certain = context.universals.len() as u32;
            context.known = context.label.len() as u32;
        }
        let is_narrowed = !context.extras().values.is_empty();
        let status = &mut self.status[id.index()];
        status.has_limits = !context.extras().limits.is_empty();
        status.pushes |= growth.reach.pushes;
        status.stale.gained.extend(growth.gained);
        self.uncheck(id, growth.reach.pushes);
        let context = &self.graph[id];
        if !context.links.is_empty() || context.riders.is_some() {
            self.ask_amendments_around(id);
        }
        let returns = growth.reach.returns;
        self.tell_predecessors(id, returns, Self::ask_closing);
        if was_fresh || is_narrowed {
            self.tell_predecessors(id, RoleSet::ALL, Self::ask_amendments_around);
        } else {
            self.tell_predecessors(id, self.flow.counted, |this, source| {
                if this.status[source.index()].has_limits {
                    this.ask_amendments_around(source);
                }
            });
        }
        let is_structural = was_fresh || growth.reach.is_hazard;
        self.tell_owners(id, if is_structural { RoleSet::ALL } else { returns });
    }

    /// The context has clashed for good. In the first pass, that makes its core unsatisfiable.
    pub(super) fn refute(&mut self, id: ContextId) {
        let is_guessing = self.graph.is_guessing();
        let context = &mut self.graph[id];
        let before = Unguessed {
            label: std::mem::replace(&mut context.label, [Atom::BOTTOM].into()),
            links: std::mem::take(&mut context.links),
            extras: context.extras.take(),
        };
        if is_guessing {
            context.attempt.get_or_insert_default().remember(before);
        }
        (context.universals, context.riders) = Default::default();
        (context.clashed, context.certain) = (true, 0);
        self.tell_predecessors(id, RoleSet::ALL, Self::ask_closing);
        self.tell_owners(id, RoleSet::ALL);
    }

    pub(super) fn record_rides(&mut self, batch: &[ContextId], mut results: Vec<Ride>) {
        // As with links, the watchers come first.
        for (&id, ride) in batch.iter().zip(&mut results) {
            if ride.has_amended {
                self.graph[id].is_amended = true;
                let links = ride.amendment.links.as_mut();
                let links = links.unwrap_or(&mut self.graph[id].links);
                (links.iter_mut()).for_each(|link| link.is_checked = !link.is_covered());
            }
            if ride.amendment.changes_links() {
                self.status[id.index()].stale.needs_amending = true;
                continue;
            }
            let status = &mut self.status[id.index()];
            let stale = std::mem::replace(&mut status.stale, Staleness::since(self.tick));
            if let Some(riders) = &mut self.graph[id].riders {
                riders.note_ride(ride.closed_arrivals, &ride.own_links);
                if ride.may_pair_anew || stale.is_own() {
                    status.unpaired.is_total = true;
                    self.ask_pairing(id);
                }
            }
            ride.own_links.iter().for_each(|&link| self.watch(id, link));
        }
        for (&id, ride) in batch.iter().zip(results) {
            self.admit(id, &ride.requests);
            self.update_riders(id, ride.updates);
            let changes_links = ride.amendment.changes_links();
            let Amendment {
                links,
                moves,
                atoms,
            } = ride.amendment;
            if changes_links {
                let links = links.unwrap_or_else(|| self.graph[id].links.clone());
                self.move_links(id, links, moves);
            }
            match self.graph.stage {
                Stage::Judging => self.status[id.index()].is_stuck |= !atoms.is_empty(),
                Stage::Deriving | Stage::Guessing => self.give(id, atoms),
            }
        }
    }

    /// Gives the context these links, after these moves, or else leaves it stuck.
    fn move_links(&mut self, id: ContextId, mut links: Box<[Link]>, moves: Vec<Move>) {
        let may_move = self.graph.stage != Stage::Judging && !self.status[id.index()].is_stuck;
        self.status[id.index()].is_stuck = !(may_move && self.apply_moves(&mut links, moves));
        if may_move {
            self.relink(id, links);
            self.ask_closing(id);
        }
    }

    fn watch(&mut self, id: ContextId, link: OwnLink) {
        let target = self.plain(link.filler);
        let roles = self.flow.only(link.role);
        self.status[target.index()]
            .watchers
            .push(Source { id, roles });
    }

    fn update_riders(&mut self, id: ContextId, updates: Vec<(Atom, Update)>) {
        let Some(riders) = &mut self.graph[id].riders else {
            return;
        };
        let record = |(atom, update)| riders.record(self.flow, atom, update, self.tick);
        let roles: RoleSet = updates.into_iter().map(record).collect();
        if !roles.is_empty() {
            self.graph.dates[id.index()].news = self.tick;
            self.tell_predecessors(id, roles, Self::ask_ride);
            self.tell_watchers(id, roles, Self::ask_ride);
        }
    }

    pub(super) fn record_pairing(&mut self, id: ContextId, pairing: Pairing) {
        self.status[id.index()].unpaired = Unpaired::since(self.tick);
        self.admit(id, &pairing.requests);
        let condemned = pairing.alone.iter().map(|&atom| (atom, Update::Hazard));
        self.update_riders(id, condemned.collect());
        if let Some(riders) = &mut self.graph[id].riders
            && !pairing.pairs.is_empty()
        {
            riders.add_pairs(&pairing.pairs);
            self.graph.dates[id.index()].pairs = self.tick;
            self.tell_predecessors(id, RoleSet::ALL, Self::ask_pairing);
            self.tell_watchers(id, RoleSet::ALL, Self::ask_pairing);
        }
        if !pairing.moves.is_empty() {
            self.move_links(id, self.graph[id].links.clone(), pairing.moves);
        }
    }

    /// Nothing has to move, so its links may read what their targets have guessed.
    pub(super) fn grant_trust(&mut self, id: ContextId) {
        if self.status[id.index()].is_stuck {
            return;
        }
        let mut is_granted = false;
        for link in self.graph[id].links.iter_mut() {
            if link.trust == Trust::Withheld && !link.is_covered() {
                (link.trust, link.is_checked, is_granted) = (Trust::Granted, false, true);
            }
        }
        if is_granted {
            self.ask_closing(id);
            self.ask_amendment(id);
        }
    }
}

fn listen(sources: &mut smallvec::SmallVec<[Source; 2]>, id: ContextId, roles: RoleSet) {
    match sources.last_mut() {
        Some(last) if last.id == id => last.roles |= roles,
        _ => sources.push(Source { id, roles }),
    }
}
