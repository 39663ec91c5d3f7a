//! At-least and at-most restrictions, met by arithmetic.
//!
//! After Ohlbach and Koehler, "Modal Logics, Description Logics and Arithmetic Reasoning". The
//! *kind* of a neighbour says which needs it serves and which limits it stays out of. An integer
//! program says how many of each kind would do. Its elements come from pools: a node that exists
//! already holds one, a region of data values as many as it has, and there is no end of others.
//!
//! The solution is carried out by decisions. A node that exists is given its kind. For new elements
//! one *proxy* node is made for each kind, and stands for all of them. A proxy is no root, so it can
//! be multiplied. If a decision fails, the traits that the clash used are excluded together, and
//! the program is solved again. If the clash used that the proxy is none of some roots, those
//! become pools: that is how enumerations are found. If the program has no solution, its core is a
//! clash.
//!
//! Where a proxy cannot be multiplied after all, its parent gives up counting and makes its
//! successors one by one.
//!
//! | To see | Read |
//! |---|---|
//! | Which restrictions and neighbours are counted together | `problem` |
//! | Their integer program, and the reasons for its parts | `encoding`, `regions` |
//! | How that is solved | `program`, `pricing`, `simplex` |
//! | The decisions, and what is learned when one fails | `plan`, `exclusion` |

mod encoding;
mod exclusion;
mod plan;
mod pricing;
mod problem;
mod program;
mod regions;
mod simplex;

use std::sync::Arc;

use self::encoding::Forced;
use self::exclusion::Exclusion;
pub use self::exclusion::{Exclusions, Failure};
pub use self::plan::Plan;
use self::problem::Problem;
use self::program::Verdict;
use super::Tableau;
use super::graph::{Change, Dilemma, Life, NodeId, Origin};
use super::trail::{Clash, Fact, FactId, Step};
use crate::datatypes::ValueSet;
use crate::normalize::{Atom, Restriction, Role, pairs};

/// Something that is true or false of a neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Trait {
    /// The role leads to it, and it has the atom.
    Serves(Role, Atom),
    /// The role does not lead to it, or it lacks the atom.
    Avoids(Role, Atom),
}

#[derive(Clone, Debug)]
pub struct Proxy {
    node: NodeId,
    traits: Arc<[Trait]>,
    region: Option<ValueSet>,
    decision: FactId,
}

#[derive(Clone, Debug, Default)]
pub struct Counting {
    pub is_given_up: bool,
    /// Those that are left to arithmetic. One for no successors only calls for counting its role.
    pub needs: Vec<(Restriction, FactId)>,
    pub proxies: Vec<Proxy>,
    pub exclusions: Vec<(Exclusion<NodeId>, FactId)>,
}

impl Counting {
    pub const NONE: Self = Self {
        is_given_up: false,
        needs: Vec::new(),
        proxies: Vec::new(),
        exclusions: Vec::new(),
    };

    #[inline]
    pub fn is_on(&self) -> bool {
        !self.is_given_up && !self.needs.is_empty()
    }

    fn has(&self, need: Restriction) -> bool {
        self.needs.iter().any(|&(other, _)| other == need)
    }
}

impl Tableau<'_> {
    /// Whether the need is left to arithmetic.
    pub(super) fn will_count(&mut self, x: NodeId, need: Restriction, fact: FactId) -> bool {
        let node = &self.graph[x];
        let shares_a_limit = || {
            let mut limits = node.limits.iter().map(|(limit, _)| limit.role);
            limits.any(|role| {
                let is_under = |other: Restriction| self.kb.roles.is_sub(other.role, role);
                is_under(need) && node.counting().needs.iter().any(|it| is_under(it.0))
            })
        };
        let is_due = need.count > self.kb.tuning.unfold_limit
            || node.is_counting() && (node.counting().has(need) || shares_a_limit());
        is_due && !self.names_its_successor(need) && self.start_counting(x, need, fact)
    }

    /// Counts instead of merging successors, if the limit has many to choose from.
    pub(super) fn counts_limit(&mut self, x: NodeId, limit: Restriction, crowd: usize) -> bool {
        let is_under = |need: Restriction| {
            self.kb.roles.is_sub(need.role, limit.role) && !self.names_its_successor(need)
        };
        let node = &self.graph[x];
        let mut needs = node.needs.all.iter().copied();
        crowd as u64 > self.kb.tuning.unfold_limit
            && (needs.find(|&(need, _)| is_under(need) && !node.counting().has(need)))
                .is_some_and(|(need, fact)| self.start_counting(x, need, fact))
    }

    /// Has the parent count, rather than try each nominal for each of some successors that are alike.
    pub(super) fn counts_enumeration(&mut self, y: NodeId) -> bool {
        let (Origin::Witness(need, _), Some(x)) = (self.graph[y].origin, self.graph[y].parent)
        else {
            return false;
        };
        let stated = self.graph[x].needs.all.iter().find(|it| it.0 == need);
        need.count > 1
            && self.kb.tuning.count_enumerations
            && (stated.copied()).is_some_and(|(_, fact)| self.start_counting(x, need, fact))
    }

    /// In a search that has stalled, a node with many neighbours shares them out among its limits
    /// before they choose for themselves.
    pub(super) fn count_if_contested(&mut self, x: NodeId) {
        let limits = &self.graph[x].limits;
        let qualified = limits.iter().filter(|it| it.0.filler != Atom::TOP);
        let is_contested = |limit: &Restriction| {
            let is_under = |role| self.kb.roles.is_sub(role, limit.role);
            let rivals = qualified.clone().filter(|it| is_under(it.0.role));
            let neighbours = self.graph.edges(x).filter(|edge| is_under(edge.role));
            rivals.count() > 1
                && neighbours.count() as u64 > limit.count.max(self.kb.tuning.unfold_limit)
        };
        if let Some(limit) = qualified.clone().map(|it| it.0).find(is_contested) {
            self.start_counting(x, Restriction { count: 0, ..limit }, FactId::GIVEN);
            self.focus.add(vec![x]);
            self.focus.wake();
        }
    }

    /// A `value` restriction, whose successor is certain.
    fn names_its_successor(&self, need: Restriction) -> bool {
        need.count == 1
            && (self.kb.individual(need.filler).is_some()
                || self.sets_of(need.filler).any(|it| it.size_up_to(2) == 1))
    }

    /// Takes out the successors that were made for the need. False if the node has given up.
    fn start_counting(&mut self, x: NodeId, need: Restriction, fact: FactId) -> bool {
        if self.graph[x].counting().is_given_up {
            return false;
        }
        if !self.graph[x].counting().has(need) {
            let node = self.graph.change(x, Change::Counted);
            node.counting_mut().needs.push((need, fact));
            self.graph.touch(x);
            if x.index() < self.individuals && self.kb.is_value(need.filler) {
                self.keys.note_counted(x, need);
            }
            self.remove_witnesses(x, need);
        }
        self.add_dilemma_once(x, Dilemma::Count, FactId::GIVEN);
        true
    }

    /// Other needs may have been met by the same nodes, so those are looked at again.
    fn remove_witnesses(&mut self, x: NodeId, need: Restriction) {
        let is_witness = |&y: &NodeId| {
            self.graph[y].parent == Some(x)
                && matches!(self.graph[y].origin, Origin::Witness(its, _) if its == need)
        };
        let neighbours = self.graph.edges(x).map(|edge| edge.to);
        let witnesses: Vec<NodeId> = neighbours.filter(is_witness).collect();
        if witnesses.is_empty() {
            return;
        }
        for y in witnesses {
            if self.graph[y].is_alive() {
                self.remove(y, Life::Pruned);
            }
        }
        for (other, fact) in self.distinct_needs(x) {
            let node = &self.graph[x];
            if !node.counting().has(other) && !node.needs.waiting().contains(&(other, fact)) {
                self.add_need(x, other, fact);
            }
        }
    }

    pub(super) fn give_up_counting(&mut self, x: NodeId) {
        let counting = self.graph.change(x, Change::GaveUp).counting_mut();
        counting.is_given_up = true;
        let needs = counting.needs.clone();
        self.graph.touch(x);
        let proxies: Vec<NodeId> = self.proxies(x).map(|proxy| proxy.node).collect();
        (proxies.into_iter()).for_each(|y| self.remove(y, Life::Pruned));
        for (need, fact) in needs.into_iter().filter(|(need, _)| need.count > 0) {
            self.add_need(x, need, fact);
        }
    }

    /// For a node that has to become a root. If it is a proxy, the next one will have to as well, and
    /// each takes a new plan. So many are made at once instead. True if so.
    ///
    /// An individual that others can point to leaves its crowd, if there is a smaller one. The roots
    /// that are made for those may be all that it needs.
    pub(super) fn unfold_crowd(&mut self, y: NodeId) -> bool {
        let crowd = |x: NodeId| {
            let counts = self.graph[x].counting().needs.iter().map(|it| it.0.count);
            (counts.max()).filter(|&count| count > self.kb.tuning.roots_one_by_one)
        };
        let parent = self.graph[y].parent.filter(|_| self.graph[y].is_proxy());
        let Some((x, size)) = parent.and_then(|x| Some((x, crowd(x)?))) else {
            return false;
        };
        let is_nominal = (self.graph[x].label.keys()).any(|it| self.kb.individual(it).is_some());
        if is_nominal && (self.graph.elements().filter_map(crowd)).any(|other| other < size) {
            return false;
        }
        self.give_up_counting(x);
        true
    }

    /// Those that are alive.
    fn proxies(&self, x: NodeId) -> impl Iterator<Item = &Proxy> + Clone {
        let all = self.graph[x].counting().proxies.iter();
        all.filter(|proxy| self.graph[proxy.node].is_alive())
    }

    #[inline]
    pub(super) fn is_proxy_of(&self, x: NodeId, y: NodeId) -> bool {
        self.graph[y].is_proxy() && self.graph[y].parent == Some(x)
    }

    /// The fact that a proxy is not this root, which is a part of the decision that made it.
    pub(super) fn unnamed(&mut self, y: NodeId, root: NodeId) -> FactId {
        let (Origin::Proxy(position), Some(x)) = (self.graph[y].origin, self.graph[y].parent)
        else {
            unreachable!("only a proxy is unnamed");
        };
        let decision = self.graph[x].counting().proxies[position as usize].decision;
        self.trail.push(Fact::Unnamed(y, root), decision.into())
    }

    /// Takes one step towards meeting the needs that are counted. True if there is none to take now.
    pub(super) fn count(&mut self, x: NodeId) -> Step<bool> {
        if !self.graph[x].is_counting() {
            return Ok(true);
        }
        if self.follow_plan(x)? || self.suspend_if_blocked(x) {
            return Ok(false);
        }
        self.tally.counts += 1;
        for problem in self.problems(x) {
            let is_new = |it: &&(Restriction, FactId)| !self.graph[x].counting().has(it.0);
            let new: Vec<_> = problem.needs.iter().filter(is_new).copied().collect();
            for &(need, fact) in &new {
                self.start_counting(x, need, fact);
            }
            if !new.is_empty() || !self.work_on(&problem)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// How many successors each proxy of a finished node stands for.
    pub(super) fn proxy_sizes(&self, x: NodeId) -> Vec<(NodeId, u64)> {
        let problems = self.problems(x).into_iter();
        let sizes = problems.filter_map(|problem| self.present_sizes(&problem));
        sizes.flatten().collect()
    }

    fn work_on(&mut self, problem: &Problem) -> Step<bool> {
        let x = problem.owner;
        if self.awaits_merging(problem) {
            // The at-most rule comes first, and brings the node back here.
            return Ok(true);
        }
        if self.uphold_proxies(problem)? || self.merge_equal_values(problem) {
            return Ok(false);
        }
        if !self.can_count_values(problem) {
            self.give_up_counting(x);
            return Ok(false);
        }
        if self.present_sizes(problem).is_some() {
            return Ok(true);
        }
        let known = self.knowledge(problem);
        let strict = self.encode(problem, &known, Forced::All);
        match strict.program.solve(self.control) {
            Verdict::Solved(amounts) => {
                self.plan = self.plan_for(problem, &strict, amounts);
                let has_moved = self.follow_plan(x)?;
                debug_assert!(has_moved || self.control.check().is_err());
                if !has_moved {
                    self.give_up_counting(x);
                }
            }
            Verdict::Unknown => self.give_up_counting(x),
            Verdict::Infeasible(core) => {
                let mut attempts = Vec::new();
                if !problem.neighbours.is_empty() {
                    attempts.push(Forced::None);
                }
                let crowd = strict.forced_by(&core);
                let mergeable = self.mergeable_pair(&crowd);
                if mergeable.is_some() {
                    attempts.push(Forced::Only(self.distinct_neighbours(problem)));
                }
                // What fails without the neighbours that were picked fails for other picks too.
                for forced in attempts {
                    let relaxed = self.encode(problem, &known, forced);
                    if let Verdict::Infeasible(core) = relaxed.program.solve(self.control) {
                        return Err(self.clash(relaxed.reasons(&core), &relaxed.forced_by(&core)));
                    }
                }
                let Some((y, z)) = mergeable else {
                    return Err(self.clash(strict.reasons(&core), &crowd));
                };
                self.decide(Fact::Same(y, z))?;
            }
        }
        Ok(false)
    }

    fn mergeable_pair(&self, nodes: &[NodeId]) -> Option<(NodeId, NodeId)> {
        pairs(nodes).find(|&(y, z)| self.known_apart(y, z).is_none())
    }

    /// The nodes must be known to differ.
    fn clash(&mut self, mut premises: Vec<FactId>, distinct: &[NodeId]) -> Clash {
        let apart = pairs(distinct).filter_map(|(y, z)| self.known_apart(y, z));
        premises.extend(apart.flat_map(|why| [why.0, why.1]));
        Clash(self.trail.all_distinct(premises).into())
    }
}
