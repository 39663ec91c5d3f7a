//! Closing riders: working out their deltas, and finding those that are hazards alone.
//!
//! Nothing records who has read a rider. A context looks at the news of its successors since its
//! last ride, and closes again those of its riders that hold an atom which can send one of them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::edge::{Edge, Hazard, Request};
use super::{Effect, OwnLink, Rider, Riders, Tick};
use crate::normalize::{Atom, Restriction, Universal};
use crate::saturation::context::{Context, Graph, Link};
use crate::saturation::covering::{can_supply, suits};
use crate::saturation::flow::RoleSet;
use crate::saturation::successors::{Amendment, Demands, counts, counts_backwards};
use crate::saturation::workspace::{Checkpoint, Workspace};

/// What has happened to a context since its last ride.
#[derive(Default)]
pub struct Staleness {
    /// The news from this batch on is unread.
    pub since: Tick,
    /// Its links have not been checked since it or a successor changed.
    pub needs_amending: bool,
    /// The atoms that its label has gained.
    pub gained: Vec<Atom>,
    /// The roles of the links that have come, gone or moved.
    pub relinked: RoleSet,
    /// Something has changed that any rider may depend on.
    pub is_total: bool,
}

pub enum Update {
    Effect(Effect),
    Hazard,
}

/// What amending a context and closing its riders gave.
#[derive(Default)]
pub struct Ride {
    /// If this changes the links, the riders have been left for the next ride.
    pub amendment: Amendment,
    pub requests: Vec<Request>,
    pub updates: Vec<(Atom, Update)>,
    /// Those that no rider of the context had before.
    pub own_links: Vec<OwnLink>,
    pub closed_arrivals: usize,
    pub has_closed_any: bool,
}

/// What the news of its successors means to a context.
#[derive(Default)]
struct Alerts {
    /// A rider is stale if its delta has one of these.
    atoms: FxHashSet<Atom>,
    /// Or if it has one of these own links, which are sorted.
    own_links: Vec<OwnLink>,
    /// The context itself pushes a rider that there is news of.
    concern_label: bool,
}

impl Workspace<'_> {
    /// Brings a context's links, and then its riders, up to date.
    pub fn ride(&mut self, graph: &Graph, context: &Context, stale: &Staleness) -> Ride {
        self.with(context, |this| {
            let mut ride = Ride::default();
            let mut demands = Demands::new(this.kb, context);
            let edges = Edge::all(this.flow, graph, context);
            let mut alerts = this.alerts(graph, context, &edges, stale.since);
            if stale.needs_amending || alerts.concern_label {
                ride.amendment = this.amend(graph, context, &mut demands, &mut ride.requests);
            }
            if let Some(riders) = &context.riders
                && !ride.amendment.changes_links()
            {
                let chosen = this.stale_riders(riders, stale, &mut alerts);
                let mut closer = Closer {
                    pushing: edges.iter().map(|edge| edge.role_set).collect(),
                    start: this.checkpoint(),
                    graph,
                    context,
                    edges,
                    demands,
                    own: FxHashMap::default(),
                    requests: &mut ride.requests,
                };
                for rider in &chosen {
                    let update = closer.close(this, rider);
                    ride.updates.extend(update.map(|it| (rider.atom, it)));
                }
                let is_new = |link: &OwnLink| riders.own_links.binary_search(link).is_err();
                ride.own_links = closer.own.into_keys().filter(is_new).collect();
                ride.closed_arrivals = riders.arrivals.len();
                ride.has_closed_any = !chosen.is_empty();
            }
            ride
        })
    }

    fn alerts(&self, graph: &Graph, context: &Context, edges: &[Edge], since: Tick) -> Alerts {
        let mut alerts = Alerts::default();
        for edge in edges {
            alerts.concern_label |= self.hear(edge, since, &mut alerts.atoms);
        }
        for &link in context.riders.iter().flat_map(|riders| &riders.own_links) {
            if let Some(edge) = Edge::own(self.flow, graph, link) {
                let has_changed = edge.riders().is_some_and(|riders| riders.changed >= since);
                if self.hear(&edge, since, &mut alerts.atoms) || has_changed {
                    alerts.own_links.push(link);
                }
            }
        }
        alerts
    }

    /// Collects the atoms that push a rider with news along the edge. True if the label has one.
    fn hear(&self, edge: &Edge, since: Tick, senders: &mut FxHashSet<Atom>) -> bool {
        let news = edge.riders().map_or(&[][..], |riders| &riders.news);
        let unread = news.iter().rev().take_while(|news| news.tick >= since);
        let mut concerns_label = false;
        for news in unread.filter(|news| news.roles.meets(edge.role_set)) {
            for sender in self.flow.senders(news.rider) {
                if edge.is_along(self.kb, sender.role) {
                    if self.has(sender.atom) {
                        concerns_label = true;
                    } else {
                        senders.insert(sender.atom);
                    }
                }
            }
        }
        concerns_label
    }

    fn stale_riders<'r>(
        &self,
        riders: &'r Riders,
        stale: &Staleness,
        alerts: &mut Alerts,
    ) -> Vec<Rider<'r>> {
        let (kb, flow) = (self.kb, self.flow);
        let gained = flow.reach_of_all(&stale.gained);
        let joins = || stale.gained.iter().map(|&atom| kb.joins(atom));
        let is_total = stale.is_total
            || gained.is_hazard
            || gained.has_marks
            || riders.arrivals.len() == riders.states.len()
            || joins().map(<[_]>::len).sum::<usize>() > JOINS_PER_RIDER * riders.states.len();
        let is_live = |rider: &Rider| !self.has(rider.atom);
        if is_total {
            return riders.iter().filter(is_live).collect();
        }
        let arrivals = riders.arrivals.iter().filter_map(|&atom| riders.get(atom));
        let mut chosen: Vec<Rider> = arrivals.filter(is_live).collect();
        alerts.atoms.extend(joins().flatten().map(|it| it.partner));
        let relinked = stale.relinked;
        if alerts.atoms.is_empty()
            && alerts.own_links.is_empty()
            && relinked.is_empty()
            && gained.pushes.is_empty()
        {
            return chosen;
        }
        let is_stale = |rider: &Rider| {
            let atom_is_stale = |atom: &Atom| {
                alerts.atoms.contains(atom) || flow.reach(*atom).pushes.meets(relinked)
            };
            let link_is_stale = |link: &OwnLink| {
                gained.pushes.meets(flow.only(link.role))
                    || alerts.own_links.binary_search(link).is_ok()
            };
            rider.delta.iter().any(atom_is_stale)
                || rider.links().iter().any(link_is_stale)
                || !relinked.is_empty() && rider.effect.is_some_and(|effect| effect.has_needs)
        };
        chosen.extend(riders.iter().filter(is_stale).filter(is_live));
        chosen.sort_unstable_by_key(|rider| rider.atom);
        chosen.dedup_by_key(|rider| rider.atom);
        chosen
    }
}

/// Closing a rider costs about as much as looking at this many joins to see whether it is stale.
const JOINS_PER_RIDER: usize = 16;

/// Closes the riders of one context, which the workspace holds.
struct Closer<'a> {
    graph: &'a Graph,
    context: &'a Context,
    edges: Vec<Edge<'a>>,
    /// The roles of all the edges.
    pushing: RoleSet,
    start: Checkpoint,
    demands: Demands<'a>,
    /// For each own link, what comes back along it whoever owns it. `None` if that is a hazard.
    own: FxHashMap<OwnLink, Option<Vec<Atom>>>,
    requests: &'a mut Vec<Request>,
}

impl<'a> Closer<'a> {
    /// `None` if the rider is as it was.
    fn close(&mut self, space: &mut Workspace, rider: &Rider) -> Option<Update> {
        let earlier_requests = self.requests.len();
        // The old delta is kept, since a rider may be its own descendant.
        space.add_all(rider.delta);
        let update = match self.saturate(space) {
            Ok(links) => self.effect(space, rider, links).map(Update::Effect),
            Err(Hazard) => {
                self.requests.truncate(earlier_requests);
                Some(Update::Hazard)
            }
        };
        space.roll_back(self.start);
        update
    }

    fn effect(&self, space: &Workspace, rider: &Rider, mut links: Vec<OwnLink>) -> Option<Effect> {
        let delta = &space.label()[self.start.atoms..];
        let has_needs = space.links.len() > self.start.links;
        links.sort_unstable();
        let is_same = delta.len() == rider.delta.len()
            && delta.iter().all(|&atom| rider.has(atom))
            && links == rider.links()
            && has_needs == rider.effect.is_some_and(|effect| effect.has_needs);
        (!is_same).then(|| {
            let mut delta: Box<[Atom]> = delta.into();
            delta.sort_unstable();
            Effect {
                returns: space.flow.reach_of_all(&delta).returns,
                delta,
                links: links.into(),
                has_needs,
            }
        })
    }

    /// Leaves the delta in the workspace, and gives the own links.
    fn saturate(&mut self, space: &mut Workspace) -> Result<Vec<OwnLink>, Hazard> {
        let (flow, start) = (space.flow, self.start);
        let (mut links, mut own_edges) = (Vec::new(), Vec::new());
        let mut done = start;
        while space.has_unapplied_atoms() {
            space.apply_rules(self.graph).map_err(|_| Hazard)?;
            if flow.reach_of_all(&space.label()[done.atoms..]).is_hazard {
                return Err(Hazard);
            }
            let now = space.checkpoint();
            for position in done.links..now.links {
                let need = space.links[position];
                if self.is_supplied(space, &need) {
                    continue;
                }
                let (role, filler) = (need.role, need.filler);
                links.push(OwnLink { role, filler });
                if let Some(edge) = self.open(space, &need)? {
                    for earlier in start.universals..done.universals {
                        push(space, &edge, space.universals[earlier], self.requests)?;
                    }
                    own_edges.push(edge);
                }
            }
            for position in done.universals..now.universals {
                let universal = space.universals[position];
                if flow.below(universal.role).meets(self.pushing) {
                    for edge in &self.edges {
                        push(space, edge, universal, self.requests)?;
                    }
                }
                for edge in &own_edges {
                    push(space, edge, universal, self.requests)?;
                }
            }
            done = now;
        }
        let choices = &space.extras.choices[start.choices..];
        if choices.iter().all(|&choice| space.is_taken(choice)) {
            Ok(links)
        } else {
            Err(Hazard)
        }
    }

    /// Covering, for a need of a rider.
    fn is_supplied(&self, space: &Workspace, need: &Link) -> bool {
        let (kb, limits) = (space.kb, &self.context.extras().limits);
        let supplies = |link: &Link| {
            link.needed >= need.count
                && suits(kb, self.graph, link, need)
                && can_supply(kb, limits, link)
        };
        kb.tuning.covering
            && need.count < u32::MAX
            && !kb.is_value(need.filler)
            && self.context.edges().any(supplies)
    }

    /// Makes an own link, and takes what comes back for the context's label. `None` if the target
    /// is not there yet, in which case its arrival will be news.
    fn open(&mut self, space: &mut Workspace, need: &Link) -> Result<Option<Edge<'a>>, Hazard> {
        let (kb, role, filler) = (space.kb, need.role, need.filler);
        if kb.is_value(filler) || kb.roles.are_disjoint(role, role) {
            return Err(Hazard);
        }
        let link = OwnLink { role, filler };
        let edge = Edge::own(space.flow, self.graph, link);
        if !self.own.contains_key(&link) {
            let returned = match &edge {
                Some(edge) => self.returned(space, need, edge).ok(),
                None => Some(Vec::new()),
            };
            self.own.insert(link, returned);
        }
        space.add_all(self.own[&link].as_ref().ok_or(Hazard)?);
        Ok(edge)
    }

    fn returned(
        &mut self,
        space: &Workspace,
        need: &Link,
        edge: &Edge,
    ) -> Result<Vec<Atom>, Hazard> {
        let (kb, context, target) = (space.kb, self.context, edge.target);
        let is_counted = |limit: &Restriction| counts(kb, self.graph, need, limit);
        let counts_back = |limit: &Restriction| counts_backwards(kb, context, need, limit);
        if target.clashed
            || target.is_open
            || context.extras().limits.iter().any(is_counted)
            || target.extras().limits.iter().any(counts_back)
        {
            return Err(Hazard);
        }
        let back = need.role.inverse();
        let universals = target.universals.iter();
        let returning = universals.filter(|all| kb.roles.is_sub(back, all.role));
        let mut atoms: Vec<Atom> = returning.map(|all| all.filler).collect();
        for &atom in self.demands.along(need.role) {
            edge.push(space.flow, atom, self.requests, |back| atoms.push(back))?;
        }
        atoms.retain(|&atom| !context.has(atom));
        Ok(atoms)
    }
}

#[inline]
fn push(
    space: &mut Workspace,
    edge: &Edge,
    universal: Universal,
    requests: &mut Vec<Request>,
) -> Result<(), Hazard> {
    if !edge.is_along(space.kb, universal.role) {
        return Ok(());
    }
    let flow = space.flow;
    edge.push(flow, universal.filler, requests, |atom| space.add(atom))
}
