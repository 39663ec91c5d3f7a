//! Bipartite matching with capacities, by shortest augmenting paths.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::control::Control;
use crate::model::id_type;

id_type!(Hole);

/// For so many different holes of a list. Demands that share one list are quicker to meet.
#[derive(Clone)]
pub struct Demand {
    pub amount: u64,
    pub holes: Rc<[Hole]>,
}

/// Demands that cannot all be met, and the full holes that they compete for (Hall's theorem).
pub struct Violator {
    pub demands: Vec<usize>,
    pub holes: Vec<Hole>,
}

pub struct Matching {
    /// For each demand.
    pub taken: Vec<Vec<Hole>>,
    pub violator: Option<Violator>,
    /// How many holes were looked at.
    pub steps: usize,
    /// For each hole, the demands that have it.
    holders: Vec<Vec<usize>>,
}

impl Matching {
    /// If it is stopped, it has no violator, and some demands are not met.
    pub fn of(demands: &[Demand], capacities: &[u64], control: &Control) -> Self {
        let mut matching = Self {
            taken: vec![Vec::new(); demands.len()],
            violator: None,
            steps: 0,
            holders: vec![Vec::new(); capacities.len()],
        };
        matching.take_greedily(demands, capacities);
        for (at, demand) in demands.iter().enumerate() {
            while (matching.taken[at].len() as u64) < demand.amount {
                if matching.violator.is_some() || control.check().is_err() {
                    return matching;
                }
                matching.violator = matching.augment(at, demands, capacities).err();
            }
        }
        matching
    }

    fn has_room(&self, hole: Hole, capacities: &[u64]) -> bool {
        (self.holders[hole.index()].len() as u64) < capacities[hole.index()]
    }

    fn take(&mut self, demand: usize, hole: Hole) {
        self.taken[demand].push(hole);
        self.holders[hole.index()].push(demand);
    }

    /// Those with the fewest holes go first.
    fn take_greedily(&mut self, demands: &[Demand], capacities: &[u64]) {
        let mut order: Vec<usize> = (0..demands.len()).collect();
        order.sort_by_key(|&at| demands[at].holes.len());
        // For each list, how many of its first holes are full.
        let mut full: FxHashMap<*const [Hole], usize> = FxHashMap::default();
        for at in order {
            let Demand { amount, holes } = &demands[at];
            let first = full.entry(Rc::as_ptr(holes)).or_default();
            let filled = holes[*first..]
                .iter()
                .take_while(|&&it| !self.has_room(it, capacities));
            *first += filled.count();
            for &hole in &holes[*first..] {
                if self.taken[at].len() as u64 == *amount {
                    break;
                }
                self.steps += 1;
                if self.has_room(hole, capacities) {
                    self.take(at, hole);
                }
            }
        }
    }

    fn augment(
        &mut self,
        start: usize,
        demands: &[Demand],
        capacities: &[u64],
    ) -> Result<(), Violator> {
        // For each hole that is reached, who wants it. For each demand, what it would give up.
        let mut wanted_by: FxHashMap<Hole, usize> = FxHashMap::default();
        let mut gives_up = FxHashMap::from_iter([(start, None)]);
        let (mut queue, mut read) = (VecDeque::from([start]), FxHashSet::default());
        while let Some(at) = queue.pop_front() {
            let Demand { amount, holes } = &demands[at];
            if *amount == 1 && !read.insert(Rc::as_ptr(holes)) {
                continue;
            }
            for &hole in holes.iter() {
                self.steps += 1;
                if wanted_by.contains_key(&hole) || self.taken[at].contains(&hole) {
                    continue;
                }
                wanted_by.insert(hole, at);
                if self.has_room(hole, capacities) {
                    let mut freed = Some(hole);
                    while let Some(hole) = freed {
                        let taker = wanted_by[&hole];
                        freed = gives_up[&taker];
                        if let Some(old) = freed {
                            self.taken[taker].retain(|&it| it != old);
                            self.holders[old.index()].retain(|&it| it != taker);
                        }
                        self.take(taker, hole);
                    }
                    return Ok(());
                }
                for &holder in &self.holders[hole.index()] {
                    gives_up.entry(holder).or_insert_with(|| {
                        queue.push_back(holder);
                        Some(hole)
                    });
                }
            }
        }
        let mut violator = Violator {
            demands: gives_up.into_keys().collect(),
            holes: wanted_by.into_keys().collect(),
        };
        violator.demands.sort_unstable();
        Err(violator)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matching(demands: &[(u64, &[usize])], capacities: &[u64]) -> Matching {
        let demand = |&(amount, holes): &(u64, &[usize])| Demand {
            amount,
            holes: holes.iter().copied().map(Hole::new).collect(),
        };
        let demands: Vec<Demand> = demands.iter().map(demand).collect();
        Matching::of(&demands, capacities, &Control::default())
    }

    #[test]
    fn a_demand_makes_way_for_another() {
        let found = matching(&[(1, &[0, 2]), (2, &[0, 1])], &[1, 1, 1]);
        assert!(found.violator.is_none());
        assert_eq!(found.taken[0], [Hole::new(2)]);
    }

    #[test]
    fn a_violator_has_only_the_demands_that_compete() {
        let demands: [(u64, &[usize]); 4] =
            [(1, &[2, 3]), (2, &[0, 1]), (1, &[0, 1]), (1, &[0, 1])];
        assert!(matching(&demands, &[2, 2, 1, 1]).violator.is_none());
        let violator = matching(&demands, &[2, 1, 1, 1]).violator.unwrap();
        assert_eq!(violator.demands, [1, 2, 3]);
    }
}
