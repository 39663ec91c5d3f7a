//! From a solution of the integer program to the decisions that carry it out.

use std::sync::Arc;

use super::encoding::{Encoding, Members};
use super::problem::Problem;
use super::program::{Bound, Column, Kind};
use super::simplex::Sense;
use super::{Proxy, Trait};
use crate::datatypes::ValueSet;
use crate::normalize::Atom;
use crate::tableau::Tableau;
use crate::tableau::graph::{Change, NodeId, Origin};
use crate::tableau::trail::{Fact, FactId, Step, Why};

#[derive(Clone)]
enum Move {
    Proxy(Arc<[Trait]>, Option<ValueSet>),
    Recruit(NodeId, Arc<[Trait]>),
}

/// The decisions that a node has yet to take. It is dropped at every backtrack.
#[derive(Clone, Default)]
pub struct Plan {
    owner: NodeId,
    /// The next one last.
    moves: Vec<Move>,
}

impl Plan {
    pub fn clear(&mut self) {
        self.moves.clear();
    }
}

/// By how much a solution is within each bound.
struct Slack(Vec<(Bound, u64)>);

impl Slack {
    fn of(bounds: &[Bound], amounts: &[(Column, u64)]) -> Self {
        let slack = |&bound: &Bound| {
            let counted = amounts.iter().filter(|(it, _)| bound.counts(&it.kind));
            let sum = counted.map(|it| it.1).fold(0, u64::saturating_add);
            (bound, sum.abs_diff(bound.count))
        };
        Self(bounds.iter().map(slack).collect())
    }

    /// The traits of the kind that so many elements do not have yet, and cannot do without.
    fn needed(&mut self, problem: &Problem, kind: &Kind, present: &Kind, amount: u64) -> Kind {
        let mut needed = Kind::none(problem.traits.len());
        for one in kind.traits().filter(|&one| !present.has(one)) {
            let is_its = |bound: &Bound| bound.about == one;
            if self.0.iter().all(|it| !is_its(&it.0) || it.1 >= amount) {
                let own = self.0.iter_mut().filter(|it| is_its(&it.0));
                own.for_each(|it| it.1 -= amount);
            } else {
                needed.set(one, true);
            }
        }
        needed
    }
}

impl Tableau<'_> {
    pub(super) fn plan_for(
        &self,
        problem: &Problem,
        encoding: &Encoding,
        amounts: Vec<(Column, u64)>,
    ) -> Plan {
        let program = &encoding.program;
        let mut slack = Slack::of(&program.bounds, &amounts);
        let listed = |kind: &Kind| kind.traits().map(|it| problem.traits[it.index()]).collect();
        let serves = |kind: &Kind| {
            let mut needs = program
                .bounds
                .iter()
                .filter(|it| it.sense == Sense::AtLeast);
            needs.any(|need| need.counts(kind))
        };
        let (mut proxies, mut recruits) = (Vec::new(), Vec::new());
        let mut used = vec![0; program.pools.len()];
        let nothing = Kind::none(program.traits);
        for (Column { pool, kind }, amount) in amounts {
            let region = match &encoding.members[pool.index()] {
                Members::Unnamed => None,
                Members::Values(region) => Some(region),
                Members::Nodes(nodes, present) => {
                    for &y in nodes[used[pool.index()]..].iter().take(amount as usize) {
                        // An avoidance that holds for want of an edge may not once it has one.
                        let mut sure = present.clone();
                        if !present.includes(&kind) {
                            (problem.avoidances()).for_each(|(one, ..)| sure.set(one, false));
                        }
                        recruits.push(Move::Recruit(
                            y,
                            listed(&slack.needed(problem, &kind, &sure, 1)),
                        ));
                    }
                    used[pool.index()] += amount as usize;
                    continue;
                }
            };
            let is_present = |kind: &Kind| {
                let mut proxies = problem.proxies.iter().map(|proxy| proxy.node);
                proxies.any(|y| {
                    self.kind_of(problem, y).includes(kind) && self.covers(problem, y, region)
                })
            };
            if !is_present(&kind) {
                let needed = slack.needed(problem, &kind, &nothing, amount);
                if serves(&needed) && !is_present(&needed) {
                    proxies.push(Move::Proxy(listed(&needed), region.cloned()));
                }
            }
        }
        Plan {
            owner: problem.owner,
            moves: proxies.into_iter().chain(recruits).rev().collect(),
        }
    }

    /// Whether a proxy can stand for as many as a region is asked for.
    fn covers(&self, problem: &Problem, y: NodeId, region: Option<&ValueSet>) -> bool {
        let scarce = self.few_values(problem, y).zip(region);
        scarce.is_none_or(|(own, region)| !own.intersect(region).is_empty())
    }

    /// True if it decided something.
    pub(super) fn follow_plan(&mut self, x: NodeId) -> Step<bool> {
        while let Some(next) = self.plan.moves.pop_if(|_| self.plan.owner == x) {
            match next {
                Move::Proxy(traits, region) => self.add_proxy(x, traits, region)?,
                Move::Recruit(y, traits) => {
                    if !self.graph[y].is_alive()
                        || traits.iter().all(|&it| self.has_trait(x, y, it))
                    {
                        continue;
                    }
                    let decision = self.open_decision(Fact::Recruit(x, y));
                    self.give_traits(x, y, &traits, decision)?;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }

    fn add_proxy(&mut self, x: NodeId, traits: Arc<[Trait]>, region: Option<ValueSet>) -> Step {
        let decision = self.open_decision(Fact::Proxy(x));
        let fillers = traits.iter().filter_map(|one| match *one {
            Trait::Serves(_, filler) => Some(filler),
            Trait::Avoids(..) => None,
        });
        let y = self.add_node(Some(x), fillers.max().unwrap_or(Atom::TOP))?;
        let proxies = &mut self.graph.change(x, Change::Proxy).counting_mut().proxies;
        let position = proxies.len() as u32;
        proxies.push(Proxy {
            node: y,
            traits: traits.clone(),
            region: region.clone(),
            decision,
        });
        self.set_origin(y, Origin::Proxy(position));
        self.give_traits(x, y, &traits, decision)?;
        region.map_or(Ok(()), |region| {
            let fact = self.trail.push(Fact::InRegion(y), decision.into());
            self.narrow_values(y, &region, fact)
        })
    }

    fn give_traits(&mut self, x: NodeId, y: NodeId, traits: &[Trait], decision: FactId) -> Step {
        for &one in traits {
            if let Trait::Serves(role, filler) = one {
                let why = self
                    .trail
                    .push(Fact::Serves(y, role, filler), decision.into());
                self.add_edge(x, role, y, why.into());
                self.add_saturated(y, filler, why.into())?;
            }
        }
        self.avoid(x, y, traits, decision).map(drop)
    }

    /// Denies the fillers of the limits that the node is to avoid and has an edge for. True if there
    /// was one.
    fn avoid(&mut self, x: NodeId, y: NodeId, traits: &[Trait], decision: FactId) -> Step<bool> {
        let mut has_denied = false;
        for &one in traits {
            if let Trait::Avoids(role, filler) = one
                && !self.has_trait(x, y, one)
                && let Some(edge) = self.edge_under(x, role, y)
            {
                let fact = self
                    .trail
                    .push(Fact::Avoids(y, role, filler), decision.into());
                self.deny(y, filler, Why(fact, edge))?;
                has_denied = true;
            }
        }
        Ok(has_denied)
    }

    /// A proxy may have gained edges since it was made. True if that called for more facts.
    pub(super) fn uphold_proxies(&mut self, problem: &Problem) -> Step<bool> {
        let mut has_changed = false;
        for proxy in &problem.proxies {
            has_changed |= self.avoid(problem.owner, proxy.node, &proxy.traits, proxy.decision)?;
        }
        Ok(has_changed)
    }
}
