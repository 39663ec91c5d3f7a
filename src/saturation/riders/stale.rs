//! Which riders have to be closed again.
//!
//! Nothing records who has read a rider. A context looks at the news of its successors since its
//! last ride, and closes again those of its riders that hold an atom which can send one of them.

use super::edge::Edge;
use super::{OwnLink, Rider, Riders, Tick};
use crate::normalize::Atom;
use crate::saturation::atom_map::AtomSet;
use crate::saturation::context::{Context, ContextId, Graph};
use crate::saturation::flow::{Flow, RoleSet};
use crate::saturation::workspace::Workspace;

/// Closing a rider costs about as much as looking at this many joins to see whether it is stale.
const JOINS_PER_RIDER: usize = 64;
/// Likewise for news, which a much-shared successor has far more of than any one context pushes.
const NEWS_PER_PUSHER: usize = 64;

/// What has happened to a context since its last ride.
#[derive(Default)]
pub struct Staleness {
    /// The news from this batch on is unread.
    since: Tick,
    /// Its links have not been looked at since it or a successor changed.
    pub needs_amending: bool,
    /// The atoms that its label has gained, if it has riders.
    pub gained: Vec<Atom>,
    /// The roles of the links that have come, gone or moved.
    pub relinked: RoleSet,
    /// Something has changed that any rider may depend on.
    pub is_total: bool,
}

impl Staleness {
    pub fn since(since: Tick) -> Self {
        Self {
            since,
            ..Self::default()
        }
    }

    /// Whether the context itself has changed.
    pub fn is_own(&self) -> bool {
        self.is_total || !self.gained.is_empty() || !self.relinked.is_empty()
    }
}

/// What the news of its successors means to a context.
pub struct Alerts {
    /// A rider is stale if its delta has one of these.
    pub atoms: AtomSet,
    /// Or if it has one of these own links, which are sorted.
    own_links: Vec<OwnLink>,
    /// The successors with news of a rider that the label itself pushes.
    pub targets: Vec<ContextId>,
    /// There was too much news to read, so any rider may be stale.
    is_total: bool,
}

impl Alerts {
    /// The set must be empty.
    pub fn new(
        flow: &Flow,
        graph: &Graph,
        context: &Context,
        stale: &Staleness,
        atoms: AtomSet,
    ) -> Self {
        let mut alerts = Self {
            atoms,
            own_links: Vec::new(),
            targets: Vec::new(),
            is_total: false,
        };
        let since = stale.since;
        for (position, link) in (0..).zip(&context.links) {
            let is_edge = link.leader == position && !link.is_covered();
            if is_edge && graph.dates[link.target.index()].news >= since {
                let edge = Edge::of(flow, graph, &context.links, link);
                if alerts.hear(flow, context, &edge, since) {
                    alerts.targets.push(link.target);
                }
            }
        }
        for &link in context.riders.iter().flat_map(|riders| &riders.own_links) {
            let Some(target) = graph.by_atom[link.filler.index()] else {
                continue;
            };
            let dates = graph.dates[target.index()];
            let edge = (dates.news >= since).then(|| Edge::own(flow, graph, link));
            let is_heard = |edge| alerts.hear(flow, context, &edge, since);
            if edge.flatten().is_some_and(is_heard) || dates.change >= since {
                alerts.own_links.push(link);
            }
        }
        alerts
    }

    /// Collects the atoms that push a rider with news along the edge. True if the label may have one.
    fn hear(&mut self, flow: &Flow, context: &Context, edge: &Edge, since: Tick) -> bool {
        let news = edge.riders.map_or(&[][..], |riders| &riders.news);
        let unread = &news[news.partition_point(|news| news.tick < since)..];
        let riders = context.riders.as_ref().map_or(0, |it| it.states.len());
        if unread.len() > NEWS_PER_PUSHER * (riders + context.universals.len()) {
            self.is_total = true;
            return true;
        }
        let mut concerns_label = false;
        for news in unread.iter().filter(|news| news.roles.meets(edge.role_set)) {
            for sender in flow.senders(news.rider) {
                if edge.is_along(flow, sender.role) && !self.atoms.has(sender.atom) {
                    if context.has(sender.atom) {
                        concerns_label = true;
                    } else {
                        self.atoms.insert(sender.atom);
                    }
                }
            }
        }
        concerns_label
    }

    /// Some of those given may have joined the label.
    pub(super) fn stale_riders<'r>(
        &mut self,
        space: &Workspace,
        context: &'r Context,
        stale: &Staleness,
    ) -> Vec<Rider<'r>> {
        let Some(riders): Option<&Riders> = context.riders.as_deref() else {
            return Vec::new();
        };
        let (kb, flow) = (space.kb, space.flow);
        let gained = flow.reach_of_all(&stale.gained);
        let joins = || stale.gained.iter().map(|&atom| kb.joins(atom));
        if stale.is_total
            || self.is_total
            || gained.is_hazard && !context.extras().loops.is_empty()
            || riders.arrivals.len() == riders.states.len()
            || joins().map(<[_]>::len).sum::<usize>() > JOINS_PER_RIDER * riders.states.len()
        {
            return riders.iter().collect();
        }
        let arrivals = riders.arrivals.iter().filter_map(|&atom| riders.get(atom));
        let mut chosen: Vec<Rider> = arrivals.collect();
        (joins().flatten()).for_each(|join| self.atoms.insert(join.partner));
        if self.atoms.entries().is_empty() && self.own_links.is_empty() && !stale.is_own() {
            return chosen;
        }
        let relinked = stale.relinked;
        let atom_is_stale = |&atom: &Atom| {
            self.atoms.has(atom)
                || !relinked.is_empty() && flow.reach(atom).pushes.meets(relinked)
                || gained.has_marks && flow.reach(atom).has_marks
        };
        let link_is_stale = |link: &OwnLink| {
            gained.pushes.meets(flow.only(link.role)) || self.own_links.binary_search(link).is_ok()
        };
        // Links supply needs, and limits and counted atoms decide whether an own link is counted.
        let needs_are_stale = !relinked.is_empty() || gained.is_hazard;
        let is_stale = |rider: &Rider| {
            rider.delta.iter().any(atom_is_stale)
                || rider.links().iter().any(link_is_stale)
                || needs_are_stale && rider.effect.is_some_and(|effect| effect.has_needs)
        };
        chosen.extend(riders.iter().filter(is_stale));
        chosen.sort_unstable_by_key(|rider| rider.atom);
        chosen.dedup_by_key(|rider| rider.atom);
        chosen
    }
}
