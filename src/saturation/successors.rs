//! The rules that change a context's successors: universals, ranges and functional roles.
//!
//! A successor is shared by all who link to it, so nothing is ever added to one. What is pushed
//! to it rides on it, or if that is a hazard, the link is moved to a context with a larger core.

use smallvec::SmallVec;

use super::atom_map::AtomSet;
use super::context::{Context, ContextId, Graph, Key, Link, Stage, Trust, bundle};
use super::covering::{cover, is_cover_intact};
use super::demands::Demands;
use super::riders::{Edge, Request, break_up};
use super::workspace::Workspace;
use crate::normalize::{Atom, Kb, Restriction, Role};

/// The leader of a bundle, and the context that it must lead to.
pub struct Move {
    pub leader: u32,
    pub to: Destination,
}

pub enum Destination {
    Existing(ContextId),
    /// One that may have to be made.
    New(Key),
}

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

impl Workspace<'_> {
    /// The workspace must hold the context and its links. That and its successors should be
    /// closed, since a link that moves too early makes a context for nothing.
    pub fn amend(
        &mut self,
        graph: &Graph,
        context: &Context,
        demands: &mut Demands,
        requests: &mut Vec<Request>,
    ) -> Amendment {
        let kb = self.kb;
        let mut amendment = Amendment::default();
        let mut links = self.links.clone();
        let limits = &context.extras().limits;
        // At first, some targets may not have been closed when the context was.
        let has_moved = || links.iter().any(|it| !it.is_checked && !it.is_covered());
        let is_broken = || has_moved() && !is_cover_intact(kb, graph, limits, &links);
        if graph.stage != Stage::Judging
            && (!limits.is_empty() || !context.is_amended || is_broken())
        {
            cover(self.flow, graph, limits, &mut links, 0);
        }
        if (links.iter()).any(|link| self.flow.only(link.role).meets(self.flow.counted)) {
            bundle_successors(kb, graph, context, &mut links, &mut amendment.atoms);
            absorb_grandchildren(kb, graph, context, &mut links, &mut amendment.atoms);
        }
        let shape = |link: &Link| (link.needed, link.leader);
        let has_changed = !links.iter().map(shape).eq(context.links.iter().map(shape));
        let is_due = |link: &&Link| !link.is_covered() && (!link.is_checked || link.is_bundled);
        let due = links.iter().filter(is_due);
        demands.prepare(due.map(|link| self.flow.only(link.role)).collect());
        let mut pushed = std::mem::take(&mut self.scratch.pushed);
        let mut pushed_along = SmallVec::<[Role; 2]>::new();
        // Links with one role push the same.
        let leaders = (0..).zip(&links).filter(|&(at, link)| link.leader == at);
        let mut leaders: SmallVec<[&Link; 16]> = leaders.map(|(_, link)| link).collect();
        leaders.sort_by_key(|link| link.role);
        for link in leaders.into_iter().filter(|link| !link.is_covered()) {
            let members = || bundle(&links, link);
            let is_opposed = |a: &Link| members().any(|b| kb.roles.are_disjoint(a.role, b.role));
            let lacks_values =
                |a: &Link| a.count > 1 && graph.target(a).has_fewer_values(a.count.into());
            if members().any(|member| is_opposed(member) || lacks_values(member)) {
                amendment.atoms.push(Atom::BOTTOM);
            }
            let to = if members().any(|member| member.target != link.target) {
                let keys = || members().map(|member| &graph.target(member).key);
                let key = Key::default()
                    .including(keys().flat_map(|key| key.core.iter().copied()))
                    .excluding(keys().flat_map(|key| key.excluded.iter().copied()));
                Some(Destination::New(key))
            } else if is_due(&link) {
                let edge = Edge::of(self.flow, graph, &links, link);
                if pushed_along != edge.roles {
                    pushed_along.clone_from(&edge.roles);
                    pushed.clear();
                    demands.along(&edge.roles, |atom| pushed.insert(atom));
                }
                let reads = members().all(|member| member.trust != Trust::Withheld);
                let returned = reads.then_some(&mut amendment.atoms);
                self.destination(graph, edge, &pushed, returned, requests)
            } else {
                None
            };
            let leader = link.leader;
            amendment.moves.extend(to.map(|to| Move { leader, to }));
        }
        pushed.clear();
        self.scratch.pushed = pushed;
        amendment.links = has_changed.then(|| links.into());
        amendment
    }

    /// ```text
    ///  ∀r.A ∈ L(x)    x ─r→ K    A is in a hazard of K that x pushes
    ///  ─────────────────────────────────────────────────────────────
    ///                        x ─r→ K ∪ {A}
    /// ```
    /// Applied for as long as it leads to contexts that exist. `None` if the link can stay.
    fn destination<'g>(
        &mut self,
        graph: &'g Graph,
        mut edge: Edge<'g>,
        pushed: &AtomSet,
        mut returned: Option<&mut Vec<Atom>>,
        requests: &mut Vec<Request>,
    ) -> Option<Destination> {
        let mut destination = None;
        loop {
            let hazards = self.push_all(graph, &edge, pushed, returned.take(), requests);
            if hazards.is_empty() {
                return destination;
            }
            let key = edge.target.key.clone().including(hazards);
            match graph.by_key.get(&key) {
                Some(&id) if !graph[id].is_fresh() && key != edge.target.key => {
                    destination = Some(Destination::Existing(id));
                    edge = edge.towards(graph, id);
                }
                _ => return Some(Destination::New(key)),
            }
        }
    }

    /// Gives the atoms that are in hazards. If there are none, the pushed atoms ride, and what they
    /// return goes to `returned`.
    fn push_all(
        &mut self,
        graph: &Graph,
        edge: &Edge,
        pushed: &AtomSet,
        returned: Option<&mut Vec<Atom>>,
        requests: &mut Vec<Request>,
    ) -> Vec<Atom> {
        let (mut hazards, mut back) = (Vec::new(), Vec::new());
        let earlier_requests = requests.len();
        for &(atom, ()) in pushed.entries() {
            let start = back.len();
            let keep_new = |atom| {
                if !self.has(atom) {
                    back.push(atom);
                }
            };
            let rides = edge.push(self.flow, atom, requests, keep_new).is_ok();
            // It may be the target's guess that makes the rider return something unwelcome. In a
            // context of its own, that can be refused.
            let is_doubtful = back.len() > start && graph.is_guessing() && returned.is_some();
            if !rides || is_doubtful && !edge.target.has(atom) && !self.can_take(graph, &back) {
                back.truncate(start);
                hazards.push(atom);
            }
        }
        break_up(edge.pairs_among(pushed).collect(), &mut hazards);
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
