//! Pushing an atom to a successor, and reading what its rider returns.

use smallvec::{SmallVec, smallvec};

use super::{OwnLink, Pair, Riders, State};
use crate::normalize::{Atom, Role};
use crate::saturation::atom_map::AtomMap;
use crate::saturation::context::{Context, ContextId, Graph, Link, bundle};
use crate::saturation::flow::{Flow, RoleSet};

/// A rider that has been pushed and does not exist yet.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Request {
    pub target: ContextId,
    pub atom: Atom,
}

/// The pushed atom may not ride.
pub struct Hazard;

/// The way to one successor: a bundle of links, or an own link.
pub struct Edge<'a> {
    pub id: ContextId,
    pub target: &'a Context,
    pub(super) riders: Option<&'a Riders>,
    /// The position of the bundle's first link. It means nothing for an own link.
    pub leader: u32,
    pub roles: SmallVec<[Role; 2]>,
    pub role_set: RoleSet,
}

impl<'a> Edge<'a> {
    /// For the bundle of this one of the links.
    pub fn of(flow: &Flow, graph: &'a Graph, links: &[Link], link: &Link) -> Self {
        let roles = match link.is_bundled {
            true => bundle(links, link).map(|member| member.role).collect(),
            false => SmallVec::from_buf_and_len([link.role; 2], 1),
        };
        Self {
            leader: link.leader,
            ..Self::new(flow, graph, link.target, roles)
        }
    }

    /// One for each successor of the context, sorted by their roles.
    pub fn all(flow: &Flow, graph: &'a Graph, context: &Context) -> Vec<Self> {
        let links = (0..).zip(&context.links);
        let leaders = links.filter(|&(at, link)| link.leader == at && !link.is_covered());
        let mut edges = Vec::with_capacity(context.links.len());
        edges.extend(leaders.map(|(_, link)| Self::of(flow, graph, &context.links, link)));
        edges.sort_unstable_by(|a, b| a.roles.cmp(&b.roles));
        edges
    }

    /// `None` until the filler has a context that has been closed.
    pub fn own(flow: &Flow, graph: &'a Graph, link: OwnLink) -> Option<Self> {
        let id = graph.by_atom[link.filler.index()].filter(|&id| !graph[id].is_fresh())?;
        Some(Self::new(flow, graph, id, smallvec![link.role]))
    }

    fn new(flow: &Flow, graph: &'a Graph, id: ContextId, roles: SmallVec<[Role; 2]>) -> Self {
        let target = &graph[id];
        Self {
            id,
            target,
            riders: target.riders.as_deref(),
            leader: 0,
            role_set: roles.iter().map(|&role| flow.only(role)).collect(),
            roles,
        }
    }

    /// With another target of the same kind.
    pub fn towards(self, graph: &'a Graph, id: ContextId) -> Self {
        let target = &graph[id];
        let riders = target.riders.as_deref();
        Self {
            id,
            target,
            riders,
            ..self
        }
    }

    /// Whether a universal on this role pushes along it.
    #[inline]
    pub fn is_along(&self, flow: &Flow, role: Role) -> bool {
        flow.below(role).meets(self.role_set)
            && self.roles.iter().any(|&own| flow.is_below(own, role))
    }

    fn takes_riders(&self, flow: &Flow) -> bool {
        flow.kb().tuning.riders && !flow.kb().is_value(self.target.filler)
    }

    /// ```text
    ///  x ─r→ y    x pushes h    ∀r⁻.A ∈ delta(y, h)
    ///  ────────────────────────────────────────────
    ///                  x gets A
    /// ```
    /// Until a rider is closed its delta is taken to be its atom. Anything more will be news.
    #[inline]
    pub fn push(
        &self,
        flow: &Flow,
        atom: Atom,
        requests: &mut Vec<Request>,
        mut get: impl FnMut(Atom),
    ) -> Result<(), Hazard> {
        let rider = (self.riders).and_then(|riders| Some((riders, *riders.states.get(&atom)?)));
        let alone = [atom];
        let delta = match rider {
            Some((_, State::Bare)) => &alone[..],
            Some((riders, State::Effective(id))) => {
                let effect = &riders.effects[id.index()];
                if !effect.returns.meets(self.role_set) {
                    return Ok(());
                }
                &effect.delta
            }
            _ if self.target.has(atom) || self.target.clashed => return Ok(()),
            Some((_, State::Hazard)) => return Err(Hazard),
            None if flow.reach(atom).is_hazard || !self.takes_riders(flow) => return Err(Hazard),
            None => {
                let target = self.id;
                requests.push(Request { target, atom });
                &alone[..]
            }
        };
        for &sender in delta {
            if flow.reach(sender).returns.meets(self.role_set) {
                for role in &self.roles {
                    flow.sent(sender, role.inverse()).for_each(&mut get);
                }
            }
        }
        Ok(())
    }

    /// The target's hazards of two riders that lie among these atoms.
    pub fn pairs_among<T: Default>(&self, pushed: &AtomMap<T>) -> impl Iterator<Item = Pair> {
        let pairs = self.riders.map_or(&[][..], |riders| &riders.pairs);
        (pairs.iter().copied())
            .filter(|&[first, second]| pushed.has(first) && pushed.has(second))
            .filter(|pair| !pair.iter().any(|&atom| self.target.has(atom)))
    }
}
