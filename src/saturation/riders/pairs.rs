//! Finding the hazards of two riders.
//!
//! This is done when all riders are closed and no link has to move, since it reads all the riders
//! of a context at once.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::edge::{Edge, Request};
use super::{OwnLink, Pair, Rider, Riders};
use crate::model::id_type;
use crate::normalize::{Atom, Mark, Role, Rule};
use crate::saturation::context::{Context, Graph};
use crate::saturation::successors::Demands;
use crate::saturation::workspace::Workspace;

/// Pairs can be quadratic in the riders. Past this many in one context, one rider of each further
/// pair is made a hazard alone, which is wider and so just as safe.
const PAIR_LIMIT: usize = 1 << 14;

/// The new hazards of a context.
#[derive(Default)]
pub struct Pairing {
    pub pairs: Vec<Pair>,
    pub alone: Vec<Atom>,
    /// The context itself pushes both riders of a hazard.
    pub must_move: bool,
    pub requests: Vec<Request>,
}

id_type! {
    /// A rider's place in [`Finder::riders`].
    Place
}

type Places = SmallVec<[Place; 4]>;

/// Who pushes which atoms along one edge.
struct Pushes {
    /// Sorted. The label pushes these, so they need no rider.
    always: Vec<Atom>,
    /// Sorted, and without the atoms of `always`.
    by_riders: Vec<(Atom, Place)>,
}

impl Pushes {
    /// Sorted.
    fn atoms(&self) -> Vec<Atom> {
        let mut atoms = self.always.clone();
        atoms.extend(self.by_riders.iter().map(|&(atom, _)| atom));
        atoms.sort();
        atoms.dedup();
        atoms
    }

    /// Empty for an atom that is always pushed.
    fn pushers(&self, atom: Atom) -> Places {
        let start = self.by_riders.partition_point(|&(other, _)| other < atom);
        let rest = self.by_riders[start..].iter();
        (rest.map_while(|&(other, place)| (other == atom).then_some(place))).collect()
    }
}

struct Finder<'a> {
    space: &'a Workspace<'a>,
    graph: &'a Graph,
    demands: Demands<'a>,
    riders: Vec<Rider<'a>>,
    known: &'a [Pair],
    pairs: FxHashSet<Pair>,
    is_alone: Vec<bool>,
    must_move: bool,
    requests: Vec<Request>,
}

impl Workspace<'_> {
    pub fn pair(&mut self, graph: &Graph, context: &Context) -> Pairing {
        self.with(context, |this| {
            let all = context.riders.iter().flat_map(|riders| riders.iter());
            let riders: Vec<Rider> = all.filter(|rider| !this.has(rider.atom)).collect();
            let mut finder = Finder {
                space: this,
                graph,
                demands: Demands::new(this.kb, context),
                known: (context.riders.as_deref()).map_or(&[], |it: &Riders| &it.pairs),
                pairs: FxHashSet::default(),
                is_alone: vec![false; riders.len()],
                riders,
                must_move: false,
                requests: Vec::new(),
            };
            if finder.riders.len() > 1 {
                finder.joins();
                finder.marks();
            }
            finder.own_links();
            for edge in Edge::all(this.flow, graph, context) {
                if edge.has_pairs() {
                    finder.inherit(&edge);
                }
            }
            finder.finish()
        })
    }
}

impl<'a> Finder<'a> {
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
            must_move: self.must_move,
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

    fn joins(&mut self) {
        let space = self.space;
        let mut holders: FxHashMap<Atom, Places> = FxHashMap::default();
        for (place, rider) in self.places() {
            for &atom in rider.delta {
                if !space.kb.joins(atom).is_empty() && !space.has(atom) {
                    holders.entry(atom).or_default().push(place);
                }
            }
        }
        if holders.len() < 2 {
            return;
        }
        let joins = space.flow.light_joins();
        for (atom, first) in &holders {
            for join in &joins[atom.index()] {
                if let Some(second) = holders.get(&join.partner) {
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

    fn pushes(&mut self, roles: &[Role]) -> Pushes {
        let flow = self.space.flow;
        let always = self.demands.along_any(roles);
        let mut by_riders = Vec::new();
        for &role in roles {
            for (place, rider) in self.places() {
                for &atom in rider.delta {
                    if flow.reach(atom).pushes.meets(flow.only(role)) {
                        by_riders.extend(flow.sent(atom, role).map(|sent| (sent, place)));
                    }
                }
            }
        }
        by_riders.sort_unstable();
        by_riders.dedup();
        by_riders.retain(|(atom, _)| always.binary_search(atom).is_err());
        Pushes { always, by_riders }
    }

    /// Those who push a pair of a successor are a hazard here.
    fn inherit(&mut self, edge: &Edge) {
        let pushes = self.pushes(&edge.roles);
        for pair in edge.pairs_among(&pushes.atoms()) {
            match pair.map(|atom| pushes.pushers(atom)) {
                [first, second] if first.is_empty() && second.is_empty() => self.must_move = true,
                [always, others] | [others, always] if always.is_empty() => {
                    others.iter().for_each(|&place| self.hazard(place, place));
                }
                [first, second] => self.hazards(&first, &second),
            }
        }
    }

    fn own_links(&mut self) {
        let mut owned: Vec<(OwnLink, Place)> = Vec::new();
        for (place, rider) in self.places() {
            owned.extend(rider.links().iter().map(|&link| (link, place)));
        }
        owned.sort_unstable();
        for same_role in owned.chunk_by(|a, b| a.0.role == b.0.role) {
            let pushes = self.pushes(&[same_role[0].0.role]);
            let atoms = std::cell::LazyCell::new(|| pushes.atoms());
            for same in same_role.chunk_by(|a, b| a.0 == b.0) {
                let owners: Places = same.iter().map(|&(_, place)| place).collect();
                let Some(edge) = Edge::own(self.space.flow, self.graph, same[0].0) else {
                    continue;
                };
                self.cross(&edge, &owners, &pushes);
                if edge.has_pairs() {
                    for pair in edge.pairs_among(&atoms) {
                        let pushers = pair.map(|atom| pushes.pushers(atom));
                        (owners.iter()).for_each(|&owner| self.inherit_owned(owner, &pushers));
                    }
                }
            }
        }
    }

    /// One rider pushes along the own link of another.
    fn cross(&mut self, edge: &Edge, owners: &[Place], pushes: &Pushes) {
        let space = self.space;
        for same in pushes.by_riders.chunk_by(|a, b| a.0 == b.0) {
            let mut back: SmallVec<[Atom; 8]> = SmallVec::new();
            let keep_new = |atom| back.extend((!space.has(atom)).then_some(atom));
            if (edge.push(space.flow, same[0].0, &mut self.requests, keep_new)).is_err() {
                back = smallvec![Atom::BOTTOM];
            }
            if !back.is_empty() {
                let pushers: Places = same.iter().map(|&(_, place)| place).collect();
                (back.iter()).for_each(|&atom| self.derive(atom, owners, &pushers));
            }
        }
    }

    /// These push the two riders of a hazard along the owner's link.
    fn inherit_owned(&mut self, owner: Place, pushers: &[Places; 2]) {
        let comes_with_owner = |places: &Places| places.is_empty() || places.contains(&owner);
        match (pushers.each_ref().map(comes_with_owner), pushers) {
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
