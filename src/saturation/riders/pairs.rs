//! Finding the hazards of two riders.
//!
//! This is done when all riders are closed and no link has to move, since it reads all the riders
//! of a context at once.

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use super::edge::{Edge, Request};
use super::{OwnLink, Pair, Rider, Riders, Tick};
use crate::model::id_type;
use crate::normalize::{Atom, Mark, Role, Rule};
use crate::saturation::atom_map::AtomMap;
use crate::saturation::context::{Context, Graph};
use crate::saturation::demands::Demands;
use crate::saturation::flow::Flow;
use crate::saturation::successors::{Destination, Move};
use crate::saturation::workspace::Workspace;

/// A rider in this many pairs is made a hazard alone, which is wider and so just as safe. One core
/// with its atom then does for all its partners. Imports of Uberon need the fewest contexts from 12
/// to 16, and up to 45% more at 8 or without a limit.
const MANY_PARTNERS: usize = 12;
/// Pairs can be quadratic in the riders. Past this many in one context, one rider of each further
/// pair is made a hazard alone without counting.
const PAIR_LIMIT: usize = 1 << 14;

/// Each atom that riders push along each own link is a rider there. Past this many for one role,
/// the owners are made hazards alone instead.
const CROSSING_LIMIT: usize = 1 << 14;

/// The new hazards of a context.
#[derive(Default)]
pub struct Pairing {
    pub pairs: Vec<Pair>,
    pub alone: Vec<Atom>,
    /// For the links along which the context itself pushes both riders of a pair.
    pub moves: Vec<Move>,
    pub requests: Vec<Request>,
}

id_type! {
    /// A rider's place in [`Finder::riders`].
    Place
}

pub type Places = SmallVec<[Place; 4]>;

/// What has happened to a context since its pairs were last looked for.
#[derive(Clone, Copy, Default)]
pub struct Unpaired {
    /// The pairs that its successors found from this batch on are new.
    since: Tick,
    /// Its riders, label or links have changed, so any pair may be new.
    pub is_total: bool,
}

impl Unpaired {
    pub fn since(since: Tick) -> Self {
        Self {
            since,
            is_total: false,
        }
    }
}

/// The riders that push each atom along one edge. If the label pushes it, there are none.
type Pushes = AtomMap<Places>;

struct Finder<'a> {
    flow: &'a Flow<'a>,
    graph: &'a Graph,
    context: &'a Context,
    space: &'a Workspace<'a>,
    unpaired: Unpaired,
    demands: Demands<'a>,
    riders: Vec<Rider<'a>>,
    known: &'a [Pair],
    pairs: FxHashSet<Pair>,
    is_alone: Vec<bool>,
    moves: Vec<Move>,
    requests: Vec<Request>,
}

impl Workspace<'_> {
    pub fn pair(&mut self, graph: &Graph, context: &Context, unpaired: Unpaired) -> Pairing {
        let mut table = std::mem::take(&mut self.scratch.holders);
        let mut partners = std::mem::take(&mut self.scratch.partners);
        let pairing = self.with(context, |this| {
            let all = context.riders.iter().flat_map(|riders| riders.iter());
            let mut riders =
                Vec::with_capacity(context.riders.as_ref().map_or(0, |it| it.states.len()));
            riders.extend(all.filter(|rider| !this.has(rider.atom)));
            let mut finder = Finder {
                flow: this.flow,
                graph,
                context,
                space: this,
                unpaired,
                demands: Demands::new(this.flow, context),
                known: (context.riders.as_deref()).map_or(&[], |it: &Riders| &it.pairs),
                pairs: FxHashSet::default(),
                is_alone: vec![false; riders.len()],
                riders,
                moves: Vec::new(),
                requests: Vec::new(),
            };
            if unpaired.is_total && finder.riders.len() > 1 {
                finder.joins(&mut table);
                finder.marks();
            }
            finder.own_links(&mut table);
            finder.links(&mut table);
            finder.condemn_the_much_paired(&mut partners);
            finder.finish()
        });
        (self.scratch.holders, self.scratch.partners) = (table, partners);
        pairing
    }
}

impl<'a> Finder<'a> {
    fn condemn_the_much_paired(&mut self, partners: &mut AtomMap<usize>) {
        if self.pairs.is_empty() || self.known.len() + self.pairs.len() < MANY_PARTNERS {
            return;
        }
        partners.clear();
        for &atom in self.known.iter().chain(&self.pairs).flatten() {
            *partners.entry(atom) += 1;
        }
        for (rider, is_alone) in self.riders.iter().zip(&mut self.is_alone) {
            *is_alone |= (partners.get(rider.atom)).is_some_and(|&count| count >= MANY_PARTNERS);
        }
    }

    fn finish(self) -> Pairing {
        let condemned = self
            .riders
            .iter()
            .zip(&self.is_alone)
            .filter(|(_, is)| **is);
        let mut alone: Vec<Atom> = condemned.map(|(rider, _)| rider.atom).collect();
        alone.sort_unstable();
        let is_needed = |pair: &Pair| pair.iter().all(|atom| alone.binary_search(atom).is_err());
        Pairing {
            pairs: self.pairs.into_iter().filter(is_needed).collect(),
            alone,
            moves: self.moves,
            requests: self.requests,
        }
    }

    fn places(&self) -> impl Iterator<Item = (Place, Rider<'a>)> {
        (self.riders.iter().enumerate()).map(|(index, &rider)| (Place::new(index), rider))
    }

    /// The two may be the same.
    fn hazard(&mut self, a: Place, b: Place) {
        if self.is_alone[a.index()] || self.is_alone[b.index()] {
            return;
        }
        let mut pair = [a, b].map(|place| self.riders[place.index()].atom);
        pair.sort_unstable();
        if self.known.binary_search(&pair).is_ok() || self.pairs.contains(&pair) {
            return;
        }
        if a == b || self.known.len() + self.pairs.len() >= PAIR_LIMIT {
            self.is_alone[a.index()] = true;
        } else {
            self.pairs.insert(pair);
        }
    }

    /// Each of the first with each of the second.
    fn hazards(&mut self, first: &[Place], second: &[Place]) {
        if first.len() * second.len() > PAIR_LIMIT {
            let fewer = std::cmp::min_by_key(first, second, |places| places.len());
            fewer.iter().for_each(|&place| self.hazard(place, place));
            return;
        }
        for &a in first {
            second.iter().for_each(|&b| self.hazard(a, b));
        }
    }

    /// Two riders derive the atom together: a hazard, unless one of them has it anyway.
    fn derive(&mut self, atom: Atom, first: &[Place], second: &[Place]) {
        let lacking = |places: &[Place]| -> Places {
            let lacks = |place: &Place| !self.riders[place.index()].has(atom);
            places.iter().copied().filter(lacks).collect()
        };
        if !self.space.has(atom) {
            let (first, second) = (lacking(first), lacking(second));
            self.hazards(&first, &second);
        }
    }

    fn joins(&mut self, holders: &mut AtomMap<Places>) {
        let space = self.space;
        holders.clear();
        for (place, rider) in self.places() {
            for &atom in rider.delta {
                if !space.kb.joins(atom).is_empty() && !space.has(atom) {
                    holders.entry(atom).push(place);
                }
            }
        }
        if holders.entries().len() < 2 {
            return;
        }
        let joins = space.flow.light_joins();
        for (atom, first) in holders.entries() {
            for join in &joins[atom.index()] {
                if let Some(second) = holders.get(join.partner) {
                    self.derive(join.then, first, second);
                }
            }
        }
    }

    fn marks(&mut self) {
        let space = self.space;
        let mut marked: Vec<(Mark, Place)> = Vec::new();
        for (place, rider) in self.places() {
            let atoms = (rider.delta.iter()).filter(|&&atom| space.flow.reach(atom).has_marks);
            for rule in atoms.flat_map(|&atom| space.kb.rules(atom)) {
                if let Rule::Mark(mark) = *rule {
                    marked.push((mark, place));
                }
            }
        }
        marked.sort_unstable();
        for group in marked.chunk_by(|a, b| a.0.group == b.0.group) {
            let mut earlier = Vec::new();
            for same in group.chunk_by(|a, b| a.0 == b.0) {
                let places: Places = same.iter().map(|&(_, place)| place).collect();
                self.hazards(&places, &earlier);
                earlier.extend(places);
            }
        }
    }

    fn fill(&mut self, pushes: &mut Pushes, roles: &[Role]) {
        let flow = self.flow;
        pushes.clear();
        for &role in roles {
            for (place, rider) in self.places() {
                let sends = |atom: &&Atom| flow.reach(**atom).pushes.meets(flow.only(role));
                for &atom in rider.delta.iter().filter(sends) {
                    for sent in flow.sent(atom, role) {
                        let places = pushes.entry(sent);
                        if places.last() != Some(&place) {
                            places.push(place);
                        }
                    }
                }
            }
        }
        self.demands.along(roles, |atom| pushes.entry(atom).clear());
    }

    fn has_pairs_to_inherit(&self, edge: &Edge) -> bool {
        let Unpaired { since, is_total } = self.unpaired;
        let date = self.graph.dates[edge.id.index()].pairs;
        date > Tick::default() && (is_total || date >= since)
    }

    /// Those who push a pair of a successor are a hazard here.
    fn links(&mut self, pushes: &mut Pushes) {
        let mut edges = Edge::all(self.flow, self.graph, self.context);
        edges.retain(|edge| self.has_pairs_to_inherit(edge));
        for alike in edges.chunk_by(|a, b| a.roles == b.roles) {
            self.fill(pushes, &alike[0].roles);
            alike.iter().for_each(|edge| self.inherit(edge, pushes));
        }
    }

    fn inherit(&mut self, edge: &Edge, pushes: &Pushes) {
        let mut own = Vec::new();
        for pair in edge.pairs_among(pushes) {
            match pushers(pushes, pair) {
                [[], []] => own.push(pair),
                [[], others] | [others, []] => {
                    others.iter().for_each(|&place| self.hazard(place, place));
                }
                [first, second] => self.hazards(first, second),
            }
        }
        if !own.is_empty() {
            let mut atoms = Vec::new();
            break_up(own, &mut atoms);
            self.moves.push(Move {
                leader: edge.leader,
                to: Destination::New(edge.target.key.clone().including(atoms)),
            });
        }
    }

    fn own_links(&mut self, pushes: &mut Pushes) {
        let mut owned: Vec<(OwnLink, Place)> = Vec::new();
        for (place, rider) in self.places() {
            owned.extend(rider.links().iter().map(|&link| (link, place)));
        }
        owned.sort_unstable();
        for alike in owned.chunk_by(|a, b| a.0.role == b.0.role) {
            self.own_links_with_one_role(alike, pushes);
        }
    }

    fn own_links_with_one_role(&mut self, owned: &[(OwnLink, Place)], pushes: &mut Pushes) {
        let is_total = self.unpaired.is_total;
        let mut edges: Vec<(Edge, Places)> = Vec::new();
        for same in owned.chunk_by(|a, b| a.0 == b.0) {
            if let Some(edge) = Edge::own(self.flow, self.graph, same[0].0)
                && (is_total || self.has_pairs_to_inherit(&edge))
            {
                edges.push((edge, same.iter().map(|&(_, place)| place).collect()));
            }
        }
        let Some((first, _)) = edges.first() else {
            return;
        };
        self.fill(pushes, &first.roles);
        let pushed = pushes.entries().iter().filter(|it| !it.1.is_empty());
        if is_total && pushed.count() * edges.len() > CROSSING_LIMIT {
            (owned.iter()).for_each(|&(_, owner)| self.hazard(owner, owner));
            return;
        }
        for (edge, owners) in &edges {
            if is_total {
                self.cross(edge, owners, pushes);
            }
            for pair in edge.pairs_among(pushes) {
                let pushers = pushers(pushes, pair);
                (owners.iter()).for_each(|&owner| self.inherit_owned(owner, pushers));
            }
        }
    }

    /// One rider pushes along the own link of another.
    fn cross(&mut self, edge: &Edge, owners: &[Place], pushes: &Pushes) {
        let space = self.space;
        for (atom, pushers) in pushes.entries().iter().filter(|it| !it.1.is_empty()) {
            let mut back: SmallVec<[Atom; 8]> = SmallVec::new();
            let keep_new = |atom| {
                if !space.has(atom) {
                    back.push(atom);
                }
            };
            if (edge.push(self.flow, *atom, &mut self.requests, keep_new)).is_err() {
                back = smallvec![Atom::BOTTOM];
            }
            (back.iter()).for_each(|&atom| self.derive(atom, owners, pushers));
        }
    }

    /// These push the two riders of a hazard along the owner's link.
    fn inherit_owned(&mut self, owner: Place, pushers: [&[Place]; 2]) {
        let comes_with_owner = |places: &[Place]| places.is_empty() || places.contains(&owner);
        match (pushers.map(comes_with_owner), pushers) {
            ([true, true], _) => self.hazard(owner, owner),
            ([true, false], [_, others]) | ([false, true], [others, _]) => {
                self.hazards(&[owner], others);
            }
            ([false, false], [first, second]) => {
                for &a in first {
                    for &b in second {
                        // Of three conditions the owner is left out.
                        self.hazard(a, if a == b { owner } else { b });
                    }
                }
            }
        }
    }
}

fn pushers(pushes: &Pushes, pair: Pair) -> [&[Place]; 2] {
    pair.map(|atom| pushes.get(atom).map_or(&[][..], |places| places))
}

/// Adds atoms until there is one of each pair. With that in the core, the other is one rider, whose
/// delta has what the two lead to. Those that are in most pairs are taken, so that cores are small.
pub fn break_up(pairs: Vec<Pair>, atoms: &mut Vec<Atom>) {
    let mut members = pairs.concat();
    members.sort_unstable();
    let count = |atom: Atom| {
        members.partition_point(|&it| it <= atom) - members.partition_point(|&it| it < atom)
    };
    for pair @ [first, second] in pairs {
        if !pair.iter().any(|atom| atoms.contains(atom)) {
            atoms.push(std::cmp::max_by_key(first, second, |&atom| count(atom)));
        }
    }
}
