//! More pigeons than holes, across nodes.
//!
//! Resolution needs exponentially many steps to see that 31 guests do not fit on 30 seats (Haken,
//! "The Intractability of Resolution"), and matching needs few. So a search that has stalled looks
//! for *flocks*: nodes that each need some holes of limited capacity. If some of them are pairwise
//! rivals and have no matching, the Hall set is a clash. If they have one, it guides the choices.
//!
//! | Pigeons | Holes | Rivals if | Found in |
//! |---|---|---|---|
//! | Members of an enumeration | Its individuals | They differ | `enumerations` |
//! | Nodes with successors in one | Its individuals, with their limits on the inverse | They differ | `enumerations` |
//! | Members of a key's class | The values of the key | They differ | `keys` |
//! | Nodes with one disjunction | Its options | An edge keeps them from taking the same | `colours` |

mod colours;
mod enumerations;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Tableau;
use super::choose::Premises;
use super::graph::NodeId;
use super::matching::{Demand, Matching, Violator};
use super::trail::{Clash, FactId, Step, Why};
use crate::normalize::{Atom, pairs};

/// Search is as quick for fewer demands.
const SMALLEST_FLOCK: usize = 3;

pub struct Pigeon {
    pub node: NodeId,
    pub demands: SmallVec<[Demand; 1]>,
    /// Why it has those demands, and no other holes will do.
    pub premises: Premises,
    /// The node whose choice of an option decides its first demand.
    pub chooser: Option<NodeId>,
}

#[derive(Default)]
pub struct Flock {
    pub pigeons: Vec<Pigeon>,
    /// For each hole, how many rivals it has room for, and why.
    pub capacities: Vec<u64>,
    pub reasons: Vec<Premises>,
    /// The option that stands for each hole, where there is one.
    pub options: Vec<Atom>,
}

impl Flock {
    /// Also the pigeon that each demand belongs to.
    pub fn matching(&self, pigeons: &[usize], tableau: &Tableau) -> (Matching, Vec<usize>) {
        let own = |&at: &usize| {
            self.pigeons[at]
                .demands
                .iter()
                .map(move |it| (it.clone(), at))
        };
        let (demands, owners): (Vec<_>, _) = pigeons.iter().flat_map(own).unzip();
        (
            Matching::of(&demands, &self.capacities, tableau.control),
            owners,
        )
    }
}

/// One look at the graph.
#[derive(Default)]
struct Look {
    steps: usize,
    hints: FxHashMap<NodeId, Atom>,
}

impl Tableau<'_> {
    pub(super) fn look_for_pigeonholes(&mut self) -> Step {
        let mut look = Look {
            steps: self.trail.entries.len(),
            ..Look::default()
        };
        let found = self.overfull_flock(&mut look);
        self.pace.has_pigeonhole = found.is_some();
        self.pace.charge_look(look.steps);
        self.hints = look.hints;
        found.map_or(Ok(()), |premises| {
            Err(Clash(self.trail.all_distinct(premises).into()))
        })
    }

    fn overfull_flock(&self, look: &mut Look) -> Option<Vec<FactId>> {
        let mut flocks = vec![self.enumerated_members()];
        flocks.extend(self.enumerated_successors());
        flocks.extend(self.kb.keys.iter().map(|key| self.key_flock(key).0));
        let by_denial = |y, z| {
            self.lacks_atom_of(y, z)
                .or_else(|| self.lacks_atom_of(z, y))
        };
        let differ = |y, z| self.known_apart(y, z).or_else(|| by_denial(y, z));
        let found = flocks
            .iter()
            .find_map(|flock| self.refute(flock, differ, look));
        found.or_else(|| self.overfull_colouring(look))
    }

    /// Tries maximal sets of rivals, grown greedily, until each pigeon has been in one.
    fn refute(
        &self,
        flock: &Flock,
        rivalry: impl Fn(NodeId, NodeId) -> Option<Why>,
        look: &mut Look,
    ) -> Option<Vec<FactId>> {
        let pigeons = &flock.pigeons;
        let sizes = pigeons
            .iter()
            .flat_map(|it| &it.demands)
            .map(|it| it.holes.len());
        look.steps += sizes.sum::<usize>();
        let rivalry = |a: usize, b: usize| rivalry(pigeons[a].node, pigeons[b].node);
        let mut is_tried = vec![false; pigeons.len()];
        for seed in 0..pigeons.len() {
            if is_tried[seed] || self.control.check().is_err() {
                continue;
            }
            let mut rivals = vec![seed];
            let (new, old): (Vec<_>, Vec<_>) = (0..pigeons.len()).partition(|&at| !is_tried[at]);
            for other in new.into_iter().chain(old).filter(|&at| at != seed) {
                let agreeing = rivals
                    .iter()
                    .take_while(|&&at| rivalry(at, other).is_some());
                let agreeing = agreeing.count();
                look.steps += agreeing + 1;
                rivals.extend((agreeing == rivals.len()).then_some(other));
            }
            rivals.iter().for_each(|&at| is_tried[at] = true);
            let demands = rivals.iter().flat_map(|&at| &pigeons[at].demands);
            if demands.filter(|it| it.amount > 0).count() < SMALLEST_FLOCK {
                continue;
            }
            let (matching, owners) = flock.matching(&rivals, self);
            look.steps += matching.steps;
            if let Some(Violator { demands, holes }) = matching.violator {
                let mut crowd: Vec<usize> = demands.iter().map(|&at| owners[at]).collect();
                crowd.dedup();
                let own = crowd.iter().flat_map(|&at| &pigeons[at].premises);
                let full = holes.iter().flat_map(|hole| &flock.reasons[hole.index()]);
                let apart = pairs(&crowd).filter_map(|(a, b)| rivalry(a, b));
                let apart = apart.flat_map(|why| [why.0, why.1]);
                return Some(own.chain(full).copied().chain(apart).collect());
            }
            for (holes, &at) in matching.taken.iter().zip(&owners).rev() {
                let option = holes.first().and_then(|it| flock.options.get(it.index()));
                look.hints.extend(pigeons[at].chooser.zip(option.copied()));
            }
        }
        None
    }
}
