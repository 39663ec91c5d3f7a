//! Closing riders: working out their deltas, and finding those that are hazards alone.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::edge::{Edge, Hazard, Request};
use super::stale::{Alerts, Staleness};
use super::{Effect, OwnLink, Rider};
use crate::normalize::{Atom, Restriction, Universal};
use crate::saturation::atom_map::AtomMap;
use crate::saturation::context::{Context, Graph, Link};
use crate::saturation::covering::{can_supply, suits};
use crate::saturation::demands::Demands;
use crate::saturation::flow::RoleSet;
use crate::saturation::successors::{Amendment, counts, counts_backwards};
use crate::saturation::workspace::{Checkpoint, Workspace};

pub enum Update {
    Effect(Effect),
    Hazard,
}

/// What amending a context and closing its riders gave.
#[derive(Default)]
pub struct Ride {
    /// If this changes the links, the riders have been left for the next ride.
    pub amendment: Amendment,
    pub has_amended: bool,
    pub requests: Vec<Request>,
    pub updates: Vec<(Atom, Update)>,
    /// Those that no rider of the context had before.
    pub own_links: Vec<OwnLink>,
    pub closed_arrivals: usize,
    /// Its pairs may have changed, for what its successors or its riders have.
    pub may_pair_anew: bool,
}

impl Workspace<'_> {
    /// Brings a context's links, and then its riders, up to date.
    pub fn ride(&mut self, graph: &Graph, context: &Context, stale: &Staleness) -> Ride {
        let atoms = std::mem::take(&mut self.scratch.alerts);
        let mut alerts = Alerts::new(self.flow, graph, context, stale, atoms);
        let mut chosen = alerts.stale_riders(self, context, stale);
        alerts.atoms.clear();
        self.scratch.alerts = alerts.atoms;
        let mut ride = Ride {
            closed_arrivals: (context.riders.as_ref()).map_or(0, |it| it.arrivals.len()),
            ..Ride::default()
        };
        ride.has_amended = stale.needs_amending || !alerts.targets.is_empty();
        if !ride.has_amended && chosen.is_empty() {
            return ride;
        }
        self.with(context, |this| {
            let mut demands = Demands::new(this.flow, context);
            if ride.has_amended {
                for link in &mut this.links {
                    link.is_checked &= !alerts.targets.contains(&link.target);
                }
                ride.amendment = this.amend(graph, context, &mut demands, &mut ride.requests);
            }
            chosen.retain(|rider| !this.has(rider.atom));
            if let Some(riders) = &context.riders
                && !chosen.is_empty()
                && !ride.amendment.changes_links()
            {
                let edges = Edge::all(this.flow, graph, context);
                let mut groups: Vec<Range<usize>> = Vec::new();
                for alike in edges.chunk_by(|a, b| a.roles == b.roles) {
                    let start = groups.last().map_or(0, |last| last.end);
                    groups.push(start..start + alike.len());
                }
                let mut pushed = std::mem::take(&mut this.scratch.pushings);
                let mut closer = Closer {
                    pushing: edges.iter().map(|edge| edge.role_set).collect(),
                    start: this.checkpoint(),
                    graph,
                    context,
                    edges,
                    groups,
                    pushed: &mut pushed,
                    returned: Vec::new(),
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
                pushed.clear();
                this.scratch.pushings = pushed;
                ride.may_pair_anew = !riders.arrivals.is_empty()
                    || !riders.own_links.is_empty()
                    || !ride.updates.is_empty();
            }
        });
        ride
    }
}

/// What came of pushing an atom along one group of edges.
pub struct Pushed {
    group: usize,
    /// In [`Closer::returned`]. `None` for a hazard.
    returned: Option<Range<usize>>,
}

pub type Pushings = SmallVec<[Pushed; 1]>;

/// Closes the riders of one context, which the workspace holds.
struct Closer<'a> {
    graph: &'a Graph,
    context: &'a Context,
    /// Sorted by their roles.
    edges: Vec<Edge<'a>>,
    /// The runs of edges that have the same roles.
    groups: Vec<Range<usize>>,
    pushed: &'a mut AtomMap<Pushings>,
    returned: Vec<Atom>,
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
        // The old delta is kept, since a rider may be its own descendant.
        space.add_all(rider.delta);
        let update = match self.saturate(space) {
            Ok(links) => self.effect(space, rider, links).map(Update::Effect),
            Err(Hazard) => Some(Update::Hazard),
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
                    self.push_along_links(space, universal)?;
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

    /// Many riders push the same, so each atom is pushed once along the links with one role.
    fn push_along_links(
        &mut self,
        space: &mut Workspace,
        universal: Universal,
    ) -> Result<(), Hazard> {
        let (flow, atom) = (space.flow, universal.filler);
        for (group, alike) in self.groups.iter().enumerate() {
            let edges = &self.edges[alike.clone()];
            if !edges[0].is_along(flow, universal.role) {
                continue;
            }
            let outcomes = self.pushed.entry(atom);
            let known = outcomes.iter().position(|outcome| outcome.group == group);
            let position = known.unwrap_or_else(|| {
                let start = self.returned.len();
                let mut keep = |back| {
                    if !self.returned[start..].contains(&back) {
                        self.returned.push(back);
                    }
                };
                let push = |edge: &Edge| edge.push(flow, atom, self.requests, &mut keep);
                let rides = edges.iter().try_for_each(push).is_ok();
                let returned = rides.then_some(start..self.returned.len());
                outcomes.push(Pushed { group, returned });
                outcomes.len() - 1
            });
            space.add_all(&self.returned[outcomes[position].returned.clone().ok_or(Hazard)?]);
        }
        Ok(())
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
        let universals = target.universals.iter();
        let returning = universals.filter(|all| space.flow.is_below(need.role, all.role.inverse()));
        let mut atoms: Vec<Atom> = returning.map(|all| all.filler).collect();
        let mut outcome = Ok(());
        self.demands.along(&edge.roles, |atom| {
            if outcome.is_ok() {
                outcome = edge.push(space.flow, atom, self.requests, |back| atoms.push(back));
            }
        });
        outcome?;
        let delta = &space.label()[self.start.atoms..];
        atoms.retain(|atom| !space.has(*atom) || delta.contains(atom));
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
    if !edge.is_along(space.flow, universal.role) {
        return Ok(());
    }
    let flow = space.flow;
    edge.push(flow, universal.filler, requests, |atom| space.add(atom))
}
