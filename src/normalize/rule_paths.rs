//! How the body of a SWRL rule sees a role that is not simple.
//!
//! A path may run through elements that the graph does not show, so it is read off labels: each
//! individual `b` has an atom for `∃r.{b}`. Those atoms spread through everything around `b`, and
//! nothing that carries them can be shared with another individual. So they start only from an
//! individual that is *in demand* for the role, which is one that fits the body around the end of
//! the path. For the first atom of `r(x, y), A(x), s(y, z)`, with `N` for all individuals:
//!
//! ```text
//!  N ⊓ ∃r⁻.(N ⊓ A) ⊓ ∃s.N ⊑ Demand(r)        ∃r.({b} ⊓ Demand(r)) ⊑ Reaches(r, b)
//! ```
//!
//! No match is lost. The concept on the left is a part of the body with its variables forgotten,
//! so it holds of `y` in every match. It is exact, so `y` then carries `Demand(r)`, and `x` carries
//! the atom of `y`. None is gained, since that atom still implies `∃r.{b}`.

use rustc_hash::FxHashMap;

use super::absorb::Absorber;
use super::concept::Concept;
use super::kb::{Atom, IndividualId};
use super::roles::Role;
use super::safe_rule::{Condition, Slot};

/// How many links of a body a demand looks along. Each costs an automaton, any number is correct,
/// and few bodies are longer.
const DEMAND_DEPTH: usize = 3;

pub struct Paths {
    /// The atom of all that a slot can stand for.
    individuals: Atom,
    /// The atom of those in demand for each role. `None` if everyone is.
    demands: Option<FxHashMap<Role, Atom>>,
}

impl Paths {
    pub fn new(individuals: Atom, on_demand: bool) -> Self {
        Self {
            individuals,
            demands: on_demand.then(FxHashMap::default),
        }
    }

    /// Turns each edge condition on a role that is not simple into one on a path to the targets.
    pub fn replace_edges(
        &mut self,
        absorber: &mut Absorber,
        body: &mut [Condition],
        targets: &[IndividualId],
        is_simple: impl Fn(Role) -> bool,
    ) {
        let mut paths = Vec::new();
        for (position, condition) in body.iter().enumerate() {
            if let Condition::Edge(from, role, to) = *condition
                && !is_simple(role)
            {
                let demand = self.demand(absorber, body, role, to);
                let reaches = |&target: &IndividualId| {
                    let nominal = absorber.concepts.nominal(target);
                    let end = absorber.concepts.and([nominal, demand]);
                    let path = absorber.concepts.some(role, end);
                    (absorber.detector(path), target)
                };
                let reaches = targets.iter().map(reaches).collect();
                paths.push((position, Condition::Path(from, reaches, to)));
            }
        }
        for (position, path) in paths {
            body[position] = path;
        }
    }

    /// Puts whoever can be `end` in a match in demand for the role, and gives all who are.
    fn demand(
        &mut self,
        absorber: &mut Absorber,
        body: &[Condition],
        role: Role,
        end: Slot,
    ) -> Concept {
        let Some(demands) = &mut self.demands else {
            return Concept::TOP;
        };
        let demand = *demands
            .entry(role)
            .or_insert_with(|| absorber.rules.fresh_atom());
        let mut unused = vec![true; body.len()];
        let fitting = self.roll_up(absorber, body, end, &mut unused, DEMAND_DEPTH);
        let fits = absorber.detector(fitting);
        absorber.rules.imply(fits, demand);
        absorber.concepts.name(demand)
    }

    /// A concept that holds of the slot in every match. It follows each link at most once.
    fn roll_up(
        &self,
        absorber: &mut Absorber,
        body: &[Condition],
        slot: Slot,
        unused: &mut [bool],
        depth: usize,
    ) -> Concept {
        let mut parts = vec![absorber.concepts.name(self.individuals)];
        for (position, condition) in body.iter().enumerate() {
            let (role, next) = match *condition {
                Condition::Has(x, atom) | Condition::Individual(x, _, atom) if x == slot => {
                    parts.push(absorber.concepts.name(atom));
                    continue;
                }
                Condition::Edge(x, role, y) if x == slot => (role, y),
                Condition::Edge(x, role, y) if y == slot => (role.inverse(), x),
                _ => continue,
            };
            if depth > 0 && std::mem::take(&mut unused[position]) {
                let filler = self.roll_up(absorber, body, next, unused, depth - 1);
                parts.push(absorber.concepts.some(role, filler));
            }
        }
        absorber.concepts.and(parts)
    }
}
