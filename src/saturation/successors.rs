//! The rules that change a context's successors: universals, ranges and functional roles.
//!
//! A successor is shared by all who link to it, so nothing is ever added to one. What is pushed
//! to it rides on it, or if that is a hazard, the link is moved to a context with a larger core.

use smallvec::SmallVec;

use super::borrowing::Move;
use super::context::{Context, Graph, Link, Stage, Trust, bundle};
use super::covering::cover;
use super::riders::{Edge, Request};
use super::workspace::Workspace;
use crate::normalize::{Atom, Kb, Restriction, Role};

/// What a context needs before its links are right.
#[derive(Default)]
pub struct Amendment {
    /// Replaces the context's links, if some were covered, uncovered, bundled or added.
    pub links: Option<Box<[Link]>>,
    pub moves: Vec<Move>,
    pub atoms: Vec<Atom>,
}

impl Amendment {
    pub fn changes_links(&self) -> bool {
        self.links.is_some() || !self.moves.is_empty()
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

/// What a context pushes along each role, found when it is first asked for.
pub struct Demands<'a> {
    kb: &'a Kb,
    context: &'a Context,
    by_role: Vec<(Role, Vec<Atom>)>,
}

impl<'a> Demands<'a> {
    pub fn new(kb: &'a Kb, context: &'a Context) -> Self {
        Self {
            kb,
            context,
            by_role: Vec::new(),
        }
    }

    /// Sorted.
    pub fn along(&mut self, role: Role) -> &[Atom] {
        let known = self.by_role.iter().position(|(other, _)| *other == role);
        let position = known.unwrap_or_else(|| {
            let universals = self.context.universals.iter();
            let mut atoms: Vec<Atom> = universals
                .filter(|all| self.kb.roles.is_sub(role, all.role))
                .map(|all| all.filler)
                .chain(self.kb.ranges(role).iter().copied())
                .collect();
            atoms.sort_unstable();
            atoms.dedup();
            self.by_role.push((role, atoms));
            self.by_role.len() - 1
        });
        &self.by_role[position].1
    }

    /// Along any of the roles. Sorted.
    pub fn along_any(&mut self, roles: &[Role]) -> Vec<Atom> {
        let mut atoms = Vec::new();
        for &role in roles {
            atoms.extend_from_slice(self.along(role));
        }
        if roles.len() > 1 {
            atoms.sort_unstable();
            atoms.dedup();
        }
        atoms
    }
}

impl Workspace<'_> {
    /// The workspace must hold the context. That and its successors should be closed, since a
    /// link that moves too early makes a context for nothing.
    pub fn amend(
        &mut self,
        graph: &Graph,
        context: &Context,
        demands: &mut Demands,
        requests: &mut Vec<Request>,
    ) -> Amendment {
        let kb = self.kb;
        let mut amendment = Amendment::default();
        let mut links = context.links.to_vec();
        if graph.stage != Stage::Judging {
            cover(kb, graph, &context.extras().limits, &mut links);
        }
        if kb.has_limits {
            bundle_successors(kb, graph, context, &mut links, &mut amendment.atoms);
            absorb_grandchildren(kb, graph, context, &mut links, &mut amendment.atoms);
        }
        for (position, link) in (0..).zip(&links) {
            if link.is_covered() || link.leader != position {
                continue;
            }
            let members = || bundle(&links, link);
            let is_opposed = |a: &Link| members().any(|b| kb.roles.are_disjoint(a.role, b.role));
            let lacks_values =
                |a: &Link| a.count > 1 && graph.target(a).has_fewer_values(a.count.into());
            if members().any(|member| is_opposed(member) || lacks_values(member)) {
                amendment.atoms.push(Atom::BOTTOM);
            }
            let mut added = Vec::new();
            let is_split = members().any(|member| member.target != link.target);
            if !is_split {
                let edge = Edge::of(self.flow, graph, &links, link);
                let reads = members().all(|member| member.trust != Trust::Withheld);
                let pushed = demands.along_any(&edge.roles);
                let atoms = reads.then_some(&mut amendment.atoms);
                added = self.push_all(graph, &edge, &pushed, atoms, requests);
            }
            if is_split || !added.is_empty() {
                let keys = || members().map(|member| &graph.target(member).key);
                let key = (graph.target(link).key.clone())
                    .including(keys().flat_map(|key| key.core.iter().copied()).chain(added))
                    .excluding(keys().flat_map(|key| key.excluded.iter().copied()));
                let leader = link.leader;
                amendment.moves.push(Move { leader, key });
            }
        }
        let shape = |link: &Link| (link.needed, link.leader);
        if !links.iter().map(shape).eq(context.links.iter().map(shape)) {
            amendment.links = Some(links.into());
        }
        amendment
    }

    /// ```text
    ///  ∀r.A ∈ L(x)    x ─r→ K    A is in a hazard of K that x pushes
    ///  ─────────────────────────────────────────────────────────────
    ///                        x ─r→ K ∪ {A}
    /// ```
    /// Gives the atoms that have to join the core. If there are none, the pushed atoms ride, and
    /// what they return goes to `returned`.
    fn push_all(
        &mut self,
        graph: &Graph,
        edge: &Edge,
        pushed: &[Atom],
        returned: Option<&mut Vec<Atom>>,
        requests: &mut Vec<Request>,
    ) -> Vec<Atom> {
        let (mut hazards, mut back) = (Vec::new(), Vec::new());
        let earlier_requests = requests.len();
        for &atom in pushed {
            let start = back.len();
            let keep_new = |atom| back.extend((!self.has(atom)).then_some(atom));
            let rides = edge.push(self.flow, atom, requests, keep_new).is_ok();
            // It may be the target's guess that makes the rider return something unwelcome. In a
            // context of its own, that can be refused.
            let is_doubtful = graph.is_guessing() && returned.is_some() && back.len() > start;
            if !rides || is_doubtful && !edge.target.has(atom) && !self.can_take(graph, &back) {
                back.truncate(start);
                hazards.push(atom);
            }
        }
        hazards.extend(edge.pairs_among(pushed).flatten());
        if !hazards.is_empty() {
            requests.truncate(earlier_requests);
        } else if let Some(returned) = returned {
            returned.append(&mut back);
        }
        hazards
    }
}

/// ```text
///  ≤1 r.C ∈ L(x)    x ─r→ y    x ─r→ z    C ∈ L(y) ∩ L(z)
///  ──────────────────────────────────────────────────────
///                         y = z
/// ```
/// No link under a limit of one is covered, since its supplier would be under it too.
fn bundle_successors(
    kb: &Kb,
    graph: &Graph,
    context: &Context,
    links: &mut [Link],
    atoms: &mut Vec<Atom>,
) {
    for limit in &context.extras().limits {
        let counted = || links.iter().filter(|link| counts(kb, graph, link, limit));
        if counted().any(|link| u64::from(link.count) > limit.count) {
            atoms.push(Atom::BOTTOM);
        }
        let leaders: SmallVec<[u32; 8]> = counted().map(|link| link.leader).collect();
        if let (1, 2.., Some(&first)) = (limit.count, leaders.len(), leaders.iter().min()) {
            for link in links
                .iter_mut()
                .filter(|link| leaders.contains(&link.leader))
            {
                (link.leader, link.is_bundled) = (first, true);
            }
        }
    }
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
        if link.is_covered() {
            continue;
        }
        let child = graph.target(&link);
        let applies =
            |limit: &&Restriction| limit.count == 1 && counts_backwards(kb, context, &link, limit);
        for limit in child.extras().limits.iter().filter(applies) {
            let counted = child.edges().filter(|down| counts(kb, graph, down, limit));
            for down in counted.flat_map(|down| bundle(&child.links, down)) {
                let role = down.role.inverse();
                let own = (graph.target(down).key.core.iter())
                    .chain([&down.filler])
                    .chain(kb.ranges(down.role));
                atoms.extend(own.filter(|&&atom| !context.has(atom)));
                if !bundle(links, &links[position]).any(|other| kb.roles.is_sub(other.role, role)) {
                    (links[position].is_bundled, links[position].needed) = (true, link.count);
                    links.push(Link {
                        role,
                        cursor: 0,
                        ..links[position]
                    });
                }
            }
        }
    }
}
