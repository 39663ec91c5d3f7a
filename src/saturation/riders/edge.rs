//! Pushing an atom to a successor, and reading what its rider returns.

use smallvec::{SmallVec, smallvec};

use super::{OwnLink, Pair, Riders, State};
use crate::normalize::{Atom, Kb, Role};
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
    id: ContextId,
    pub target: &'a Context,
    pub roles: SmallVec<[Role; 2]>,
    pub role_set: RoleSet,
    /// The target takes no riders, so all that it lacks is a hazard.
    is_eager: bool,
}

impl<'a> Edge<'a> {
    /// For the bundle of this one of the links.
    pub fn of(flow: &Flow, graph: &'a Graph, links: &[Link], link: &Link) -> Self {
        let roles = bundle(links, link).map(|member| member.role);
        Self::new(flow, graph, link.target, roles.collect())
    }

    /// One for each successor of the context.
    pub fn all(flow: &Flow, graph: &'a Graph, context: &Context) -> Vec<Self> {
        let links = (0..).zip(&context.links);
        let leaders = links.filter(|&(at, link)| link.leader == at && !link.is_covered());
        (leaders.map(|(_, link)| Self::of(flow, graph, &context.links, link))).collect()
    }

    /// `None` until the filler has a context that has been closed.
    pub fn own(flow: &Flow, graph: &'a Graph, link: OwnLink) -> Option<Self> {
        let id = graph.by_atom[link.filler.index()].filter(|&id| !graph[id].is_fresh())?;
        Some(Self::new(flow, graph, id, smallvec![link.role]))
    }

    fn new(flow: &Flow, graph: &'a Graph, id: ContextId, roles: SmallVec<[Role; 2]>) -> Self {
        let (kb, target) = (flow.kb(), &graph[id]);
        Self {
            id,
            target,
            role_set: roles.iter().map(|&role| flow.only(role)).collect(),
            roles,
            is_eager: !kb.tuning.riders || kb.is_value(target.filler),
        }
    }

    /// Whether a universal on this role pushes along it.
    #[inline]
    pub fn is_along(&self, kb: &Kb, role: Role) -> bool {
        self.roles.iter().any(|&own| kb.roles.is_sub(own, role))
    }

    #[inline]
    pub(super) fn riders(&self) -> Option<&'a Riders> {
        self.target.riders.as_deref()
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
        let rider = (self.riders()).and_then(|riders| Some((riders, *riders.states.get(&atom)?)));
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
            None if self.is_eager || flow.reach(atom).is_hazard => return Err(Hazard),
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

    pub fn has_pairs(&self) -> bool {
        self.riders().is_some_and(|riders| !riders.pairs.is_empty())
    }

    /// The target's hazards of two riders that lie among these sorted atoms.
    pub fn pairs_among(&self, pushed: &[Atom]) -> impl Iterator<Item = Pair> {
        let riders = self.riders().filter(|_| self.has_pairs()).into_iter();
        riders
            .flat_map(|riders| pushed.iter().flat_map(|&first| riders.pairs_from(first)))
            .filter(|[_, second]| pushed.binary_search(second).is_ok())
            .filter(|pair| !pair.iter().any(|&atom| self.target.has(atom)))
    }
}
