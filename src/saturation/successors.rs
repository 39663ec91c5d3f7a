//! The rules that change a context's successors: universals, ranges and functional roles.
//!
//! A successor is shared by all who link to it, so nothing is ever added to one. Instead the
//! link is moved to a context with a larger core.

use smallvec::SmallVec;

use super::context::{Context, Core, Graph, Link};
use crate::normalize::{Atom, Kb, Restriction, Role};

/// What a context needs before its links are right.
#[derive(Default)]
pub struct Amendment {
    /// Replaces the context's links, if some were bundled or added.
    pub links: Option<Vec<Link>>,
    /// The leader of a bundle, and the core that its target must have.
    pub moves: Vec<(u32, Core)>,
    pub atoms: Vec<Atom>,
}

impl Amendment {
    pub fn is_empty(&self) -> bool {
        self.links.is_none() && self.moves.is_empty() && self.atoms.is_empty()
    }
}

/// Whether the link's successor counts towards the limit.
pub fn counts(kb: &Kb, graph: &Graph, link: &Link, limit: &Restriction) -> bool {
    kb.roles.is_sub(link.role, limit.role) && graph.target(link).has(limit.filler)
}

/// Whether the link's source counts towards a limit of its target.
pub fn counts_backwards(kb: &Kb, source: &Context, link: &Link, limit: &Restriction) -> bool {
    kb.roles.is_sub(link.role.inverse(), limit.role) && source.has(limit.filler)
}

/// The context and all its successors must be closed.
pub fn amend(kb: &Kb, graph: &Graph, context: &Context) -> Amendment {
    let mut amendment = Amendment::default();
    let mut links = context.links.to_vec();
    let bundled = bundle_successors(kb, graph, context, &mut links, &mut amendment.atoms);
    absorb_grandchildren(kb, graph, context, &mut links, &mut amendment.atoms);
    let by_leader = |a: &Link, b: &Link| a.leader == b.leader;
    let mut sorted = links.clone();
    sorted.sort_by_key(|link| link.leader);
    let mut demands = Vec::new();
    for bundle in sorted.chunk_by(by_leader) {
        let is_opposed = |a: &Link| bundle.iter().any(|b| kb.roles.are_disjoint(a.role, b.role));
        let lacks_values =
            |link: &Link| link.count > 1 && graph.target(link).has_fewer_values(link.count.into());
        if bundle
            .iter()
            .any(|link| is_opposed(link) || lacks_values(link))
        {
            amendment.atoms.push(Atom::BOTTOM);
        }
        if let Some(core) = larger_core(kb, graph, context, bundle, &mut demands) {
            amendment.moves.push((bundle[0].leader, core));
        }
    }
    if bundled || links.len() > context.links.len() {
        amendment.links = Some(links);
    }
    amendment
}

/// ```text
///  ≤1 r.C ∈ L(x)    x ─r→ y    x ─r→ z    C ∈ L(y) ∩ L(z)
///  ──────────────────────────────────────────────────────
///                         y = z
/// ```
fn bundle_successors(
    kb: &Kb,
    graph: &Graph,
    context: &Context,
    links: &mut [Link],
    atoms: &mut Vec<Atom>,
) -> bool {
    let mut changed = false;
    for limit in &context.extras().limits {
        let counted = || links.iter().filter(|link| counts(kb, graph, link, limit));
        if counted().any(|link| u64::from(link.count) > limit.count) {
            atoms.push(Atom::BOTTOM);
        }
        let leaders: SmallVec<[u32; 8]> = counted().map(|link| link.leader).collect();
        if let (1, Some(&first)) = (limit.count, leaders.iter().min()) {
            for link in links
                .iter_mut()
                .filter(|link| leaders.contains(&link.leader))
            {
                changed |= std::mem::replace(&mut link.leader, first) != first;
            }
        }
    }
    changed
}

/// ```text
///  x ─r→ y    ≤1 r⁻.C ∈ L(y)    y ─r⁻→ z    C ∈ L(x) ∩ L(z)
///  ────────────────────────────────────────────────────────
///                          x = z
/// ```
fn absorb_grandchildren(
    kb: &Kb,
    graph: &Graph,
    context: &Context,
    links: &mut Vec<Link>,
    atoms: &mut Vec<Atom>,
) {
    for position in 0..context.links.len() {
        let link = links[position];
        let child = graph.target(&link);
        let applies =
            |limit: &&Restriction| limit.count == 1 && counts_backwards(kb, context, &link, limit);
        for limit in child.extras().limits.iter().filter(applies) {
            let counted = child
                .links
                .iter()
                .filter(|down| counts(kb, graph, down, limit));
            for down in counted.flat_map(|down| child.bundle(down)) {
                let role = down.role.inverse();
                let own = graph
                    .target(down)
                    .core
                    .iter()
                    .chain([&down.filler])
                    .chain(kb.ranges(down.role));
                atoms.extend(own.filter(|&&atom| !context.has(atom)));
                if !links
                    .iter()
                    .any(|other| other.leader == link.leader && kb.roles.is_sub(other.role, role))
                {
                    links.push(Link {
                        role,
                        cursor: 0,
                        ..link
                    });
                }
            }
        }
    }
}

/// ```text
///  ∀r.A ∈ L(x)    x ─r→ K    A ∉ L(K)
///  ──────────────────────────────────
///           x ─r→ K ∪ {A}
/// ```
/// `demands` remembers what the context asks of the successors along each role.
fn larger_core(
    kb: &Kb,
    graph: &Graph,
    context: &Context,
    bundle: &[Link],
    demands: &mut Vec<(Role, Vec<Atom>)>,
) -> Option<Core> {
    let targets = || bundle.iter().map(|link| graph.target(link));
    let is_split = bundle.iter().any(|link| link.target != bundle[0].target);
    let mut core = Core::new();
    for link in bundle {
        let known = demands
            .iter()
            .position(|(role, _)| *role == link.role)
            .unwrap_or_else(|| {
                let universals = context
                    .universals
                    .iter()
                    .filter(|all| kb.roles.is_sub(link.role, all.role));
                let atoms = universals
                    .map(|all| all.filler)
                    .chain(kb.ranges(link.role).iter().copied());
                demands.push((link.role, atoms.collect()));
                demands.len() - 1
            });
        let demanded = demands[known].1.iter().chain([&link.filler]);
        core.extend(
            demanded
                .copied()
                .filter(|&atom| !targets().any(|target| target.has(atom))),
        );
    }
    if core.is_empty() && !is_split {
        return None;
    }
    core.extend(targets().flat_map(|target| target.core.iter().copied()));
    core.sort_unstable();
    core.dedup();
    Some(core)
}
