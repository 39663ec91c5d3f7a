//! Riders: pushed atoms that share one successor, in place of a context for each set of them.
//!
//! With inverse and transitive roles, every whole tells its parts what they are part of, and so a
//! context would be needed for each path to a part. Instead a link stays on its target `c`, and
//! each pushed atom `h` that `c` lacks becomes a *rider* `(c, h)`. Its *delta* is what `h` alone
//! adds to `L(c)`. The delta's universals make riders on the successors of `c`, and it takes what
//! those return. A need that no link of `c` supplies is the rider's *own link*, to the plain
//! context of the filler.
//!
//! A *hazard* is a set of one or two riders that may not share an element.
//!
//! - One, if its delta has a clash, an open choice, or anything to do with counting, nominals,
//!   loops or values; or if an own link is counted at either end, or leads to a data value, or to
//!   a context that clashed or is open; or if it pushes a hazard.
//! - Two, if their deltas meet in a join whose conclusion neither has, or hold marks that exclude
//!   each other; or if one pushes along an own link of the other, and gets back a hazard or an
//!   atom that neither has; or if together they push a hazard.
//!
//! A context that itself pushes a hazard moves the link to a core that holds the rider's atom, or
//! one of the two. Apart from bundling, nothing else enlarges a core. What a pair would lead to is
//! never worked out. Any rider may be taken for a hazard, which is done where pairs get too many.
//!
//! **Soundness.** A delta follows from the core of `c` and from `h`, by the rules that a context
//! has. What it returns goes only to those who push `h`, and a core holds only what was pushed.
//!
//! **Completeness.** Unravel a complete context. An element is a context `c` with the set `S` of
//! riders that its parent pushes, and its label is `L(c)` with their deltas. It has a child for
//! each uncovered link of `c` and each own link in `S`. The root has `S = ∅`.
//!
//! 1. No `S` holds a hazard. If a child's did, then the at most two riders of the parent that push
//!    it would be a hazard, and if `L(c)` pushed it alone, the link would have moved. On an own
//!    link the owner may be a third, and is left out, which only makes the hazard wider.
//! 2. A rule has at most two premises. If they lie in `L(c)` and one delta, it was applied when
//!    that rider was closed. If they lie in two deltas, one of those has its conclusion.
//! 3. What a child returns comes from its context or from one rider. Whoever pushed that rider
//!    has read it, and on another's own link, one of the two has it.
//! 4. No delta has a limit or a counted atom, and no own link is counted. So each limit counts
//!    just what it counts in the contexts, where the verdict checks it.
//!
//! An own link to a nominal is judged with the verdict: see `anchors`.
//!
//! So the tree is a model, and its root has exactly `L(c)`. Deltas, hazards and cores only grow,
//! so the work ends.

mod close;
mod edge;
mod pairs;
mod stale;
mod witness;

use rustc_hash::FxHashMap;

pub use self::close::{Pushings, Ride, Update};
pub use self::edge::{Edge, Request};
pub use self::pairs::{Pairing, Places, Unpaired, break_up};
pub use self::stale::Staleness;
use super::flow::{Flow, Reach, RoleSet};
use crate::model::id_type;
use crate::normalize::{Atom, Role};

id_type! {
    /// The number of a batch, which dates the changes that it made.
    Tick
}
id_type!(EffectId);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    /// Its delta is just its atom, as far as is known.
    Bare,
    Effective(EffectId),
    Hazard,
}

/// A successor that only a rider calls for: the plain context of the filler.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OwnLink {
    pub role: Role,
    pub filler: Atom,
}

/// What a rider adds to its context.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Effect {
    /// Sorted.
    delta: Box<[Atom]>,
    links: Box<[OwnLink]>,
    returns: RoleSet,
    /// It has needs, be they own links or supplied by the context.
    has_needs: bool,
}

/// A rider has become a hazard, or has more to return along these links.
#[derive(Clone, Copy, Debug)]
struct News {
    tick: Tick,
    rider: Atom,
    roles: RoleSet,
}

/// Two riders, the smaller first.
pub type Pair = [Atom; 2];

/// The riders of one context. One whose atom has joined the label stays, and means nothing.
#[derive(Debug, Default)]
pub struct Riders {
    states: FxHashMap<Atom, State>,
    effects: Vec<Effect>,
    /// Those that have yet to be closed.
    arrivals: Vec<Atom>,
    /// The hazards of two riders, sorted.
    pairs: Vec<Pair>,
    /// The own links of all its riders, past and present. Sorted.
    own_links: Vec<OwnLink>,
    /// The oldest first.
    news: Vec<News>,
}

/// When a context last had something to tell those who push to it.
#[derive(Clone, Copy, Default)]
pub struct Dates {
    pub news: Tick,
    pub pairs: Tick,
    /// A change of the context itself that matters to an own link into it.
    pub change: Tick,
}

/// A rider that is no hazard.
#[derive(Clone, Copy)]
struct Rider<'a> {
    atom: Atom,
    delta: &'a [Atom],
    effect: Option<&'a Effect>,
}

impl<'a> Rider<'a> {
    fn has(&self, atom: Atom) -> bool {
        self.delta.binary_search(&atom).is_ok()
    }

    fn links(&self) -> &'a [OwnLink] {
        self.effect.map_or(&[], |effect| &effect.links)
    }
}

impl Riders {
    /// True if the rider is new.
    pub fn admit(&mut self, atom: Atom) -> bool {
        let count = self.states.len();
        self.states.entry(atom).or_insert(State::Bare);
        let is_new = self.states.len() > count;
        if is_new {
            self.arrivals.push(atom);
        }
        is_new
    }

    /// Forgets all that was derived, since the label has shrunk.
    pub fn restart(&mut self) {
        self.states.values_mut().for_each(|it| *it = State::Bare);
        self.arrivals = self.states.keys().copied().collect();
        self.effects.clear();
        self.pairs.clear();
    }

    /// Records what closing a rider gave. Returns the links into the context that it is news to.
    pub fn record(&mut self, flow: &Flow, atom: Atom, update: Update, tick: Tick) -> RoleSet {
        let old = self.states.get(&atom).copied().unwrap_or(State::Bare);
        let (new, roles) = match (old, update) {
            (State::Hazard, _) => return RoleSet::NONE,
            (State::Bare, Update::Hazard) => (State::Hazard, RoleSet::ALL),
            (State::Effective(id), Update::Hazard) => {
                self.effects[id.index()] = Effect::default();
                (State::Hazard, RoleSet::ALL)
            }
            (State::Bare, Update::Effect(effect)) => {
                let roles = gain(flow, &[atom], &effect.delta).returns;
                self.effects.push(effect);
                let id = EffectId::new(self.effects.len() - 1);
                (State::Effective(id), roles)
            }
            (State::Effective(id), Update::Effect(effect)) => {
                let roles = gain(flow, &self.effects[id.index()].delta, &effect.delta).returns;
                self.effects[id.index()] = effect;
                (old, roles)
            }
        };
        self.states.insert(atom, new);
        if !roles.is_empty() {
            let rider = atom;
            self.news.push(News { tick, rider, roles });
        }
        roles
    }

    /// Notes that these riders have been closed, and these own links made.
    pub fn note_ride(&mut self, closed_arrivals: usize, own_links: &[OwnLink]) {
        self.arrivals.drain(..closed_arrivals);
        if self.arrivals.is_empty() {
            self.arrivals = Vec::new();
        }
        if !own_links.is_empty() {
            self.own_links.extend_from_slice(own_links);
            self.own_links.sort_unstable();
        }
    }

    /// Those that are no hazard.
    pub fn atoms(&self) -> impl Iterator<Item = Atom> {
        let mut atoms: Vec<Atom> = self.iter().map(|rider| rider.atom).collect();
        atoms.sort_unstable();
        atoms.into_iter()
    }

    /// Of those that are no hazard, each with the delta of its rider.
    pub fn own_links(&self) -> impl Iterator<Item = (&OwnLink, &[Atom])> {
        let riders = self.iter().filter(|_| !self.own_links.is_empty());
        riders.flat_map(|rider| rider.links().iter().map(move |link| (link, rider.delta)))
    }

    pub fn add_pairs(&mut self, pairs: &[Pair]) {
        self.pairs.extend_from_slice(pairs);
        self.pairs.sort();
    }

    /// The pairs whose smaller rider is this one.
    fn pairs_from(&self, first: Atom) -> impl Iterator<Item = Pair> {
        let start = self.pairs.partition_point(|pair| pair[0] < first);
        let rest = self.pairs[start..].iter().copied();
        rest.take_while(move |pair| pair[0] == first)
    }

    #[inline]
    fn view<'a>(&'a self, atom: &'a Atom, state: State) -> Option<Rider<'a>> {
        let effect = match state {
            State::Hazard => return None,
            State::Bare => None,
            State::Effective(id) => Some(&self.effects[id.index()]),
        };
        Some(Rider {
            atom: *atom,
            delta: effect.map_or(std::slice::from_ref(atom), |effect| &effect.delta),
            effect,
        })
    }

    fn get(&self, atom: Atom) -> Option<Rider<'_>> {
        let (atom, &state) = self.states.get_key_value(&atom)?;
        self.view(atom, state)
    }

    /// `None` for a hazard, and for a rider that is missing or has not been closed.
    #[cfg(test)]
    pub fn delta_and_links(&self, atom: Atom) -> Option<(&[Atom], &[OwnLink])> {
        let rider = self.get(atom).filter(|_| !self.arrivals.contains(&atom))?;
        Some((rider.delta, rider.links()))
    }

    /// All that are no hazard.
    fn iter(&self) -> impl Iterator<Item = Rider<'_>> {
        (self.states.iter()).filter_map(|(atom, &state)| self.view(atom, state))
    }
}

/// Both lists are sorted.
fn gain(flow: &Flow, old: &[Atom], new: &[Atom]) -> Reach {
    let gained = new.iter().filter(|atom| old.binary_search(atom).is_err());
    gained.map(|&atom| flow.reach(atom)).collect()
}
