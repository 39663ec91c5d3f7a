//! The restrictions of a node that bear on each other, and how far its neighbours meet them now.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::program::{Bound, Column, Kind, Pool, PoolId, Program, TraitId, Verdict};
use super::simplex::Sense;
use super::{Proxy, Trait};
use crate::normalize::{Atom, Restriction, Role};
use crate::tableau::Tableau;
use crate::tableau::choose::Premises;
use crate::tableau::graph::NodeId;
use crate::tableau::trail::FactId;

pub struct Problem {
    pub owner: NodeId,
    pub needs: Vec<(Restriction, FactId)>,
    pub limits: Vec<(Restriction, FactId)>,
    /// Those that serve the needs, and those that avoid the limits.
    pub traits: IndexSet<Trait, FxBuildHasher>,
    /// The nodes that help or hinder, other than proxies, oldest first.
    pub neighbours: Vec<NodeId>,
    pub proxies: Vec<Proxy>,
    pub is_data: bool,
}

impl Problem {
    pub fn id(&self, one: Trait) -> Option<TraitId> {
        self.traits.get_index_of(&one).map(TraitId::new)
    }

    /// Each with the fact that states it.
    pub fn bounds(&self) -> impl Iterator<Item = (Bound, FactId)> {
        let bound = |sense, one, count, fact| {
            let about = self.id(one)?;
            Some((
                Bound {
                    about,
                    sense,
                    count,
                },
                fact,
            ))
        };
        let lower = self.needs.iter().filter_map(move |&(it, fact)| {
            bound(
                Sense::AtLeast,
                Trait::Serves(it.role, it.filler),
                it.count,
                fact,
            )
        });
        lower.chain(self.limits.iter().filter_map(move |&(it, fact)| {
            bound(
                Sense::AtMost,
                Trait::Avoids(it.role, it.filler),
                it.count,
                fact,
            )
        }))
    }

    /// The role and filler of each trait that serves a need.
    pub fn services(&self) -> impl Iterator<Item = (TraitId, Role, Atom)> + Clone {
        self.traits
            .iter()
            .enumerate()
            .filter_map(|(at, one)| match *one {
                Trait::Serves(role, atom) => Some((TraitId::new(at), role, atom)),
                Trait::Avoids(..) => None,
            })
    }

    /// The role and filler of each trait that avoids a limit.
    pub fn avoidances(&self) -> impl Iterator<Item = (TraitId, Role, Atom)> + Clone {
        self.traits
            .iter()
            .enumerate()
            .filter_map(|(at, one)| match *one {
                Trait::Avoids(role, atom) => Some((TraitId::new(at), role, atom)),
                Trait::Serves(..) => None,
            })
    }
}

impl Tableau<'_> {
    pub(in crate::tableau) fn distinct_needs(&self, x: NodeId) -> Vec<(Restriction, FactId)> {
        let mut needs = self.graph[x].needs.all.clone();
        needs.sort_unstable();
        needs.dedup_by_key(|(need, _)| *need);
        needs
    }

    /// One for each group of needs that share limits, if any of them is counted already. The
    /// successors along disjoint roles must differ, so those are counted together as well.
    pub(super) fn problems(&self, x: NodeId) -> Vec<Problem> {
        let (node, roles) = (&self.graph[x], &self.kb.roles);
        let counted = &node.counting().needs;
        let mut rest = self.distinct_needs(x);
        rest.retain(|&(need, _)| !self.names_its_successor(need));
        rest.extend(counted.iter().filter(|(need, _)| need.count == 0));
        let mut other_limits = node.limits.clone();
        let mut other_proxies: Vec<&Proxy> = self.proxies(x).collect();
        let mut problems = Vec::new();
        for &(seed, _) in counted {
            let mut needs: Vec<_> = rest.extract_if(.., |it| it.0 == seed).collect();
            let (mut limits, mut proxies) = (Vec::new(), Vec::<Proxy>::new());
            let (mut used, mut size) = (Vec::new(), 0);
            let is_data = self.kb.is_value(seed.filler) || self.has_value_along(x, seed.role);
            while size < needs.len() + limits.len() + proxies.len() {
                size = needs.len() + limits.len() + proxies.len();
                let edges = proxies.iter().flat_map(|it| self.graph.between(x, it.node));
                used = (needs.iter().map(|it| it.0.role).chain(edges.map(|it| it.0))).collect();
                used.sort_unstable();
                used.dedup();
                limits.extend(other_limits.extract_if(.., |(limit, _)| {
                    used.iter().any(|&role| roles.is_sub(role, limit.role))
                }));
                let is_related = |role: Role| {
                    limits.iter().any(|(it, _)| roles.is_sub(role, it.role))
                        || used.iter().any(|&it| roles.are_disjoint(role, it))
                };
                let serves = |proxy: &Proxy, (need, _): &(Restriction, FactId)| {
                    proxy
                        .traits
                        .contains(&Trait::Serves(need.role, need.filler))
                };
                needs.extend(rest.extract_if(.., |need| {
                    is_related(need.0.role) || proxies.iter().any(|proxy| serves(proxy, need))
                }));
                let joined = other_proxies.extract_if(.., |proxy| {
                    needs.iter().any(|need| serves(proxy, need))
                        || (self.graph.between(x, proxy.node)).any(|(role, _)| is_related(role))
                });
                proxies.extend(joined.cloned());
            }
            if !needs.is_empty() {
                problems.push(self.problem(x, needs, limits, proxies, &used, is_data));
            }
        }
        problems
    }

    fn has_value_along(&self, x: NodeId, role: Role) -> bool {
        let mut edges = self.graph.edges(x);
        edges.any(|edge| self.graph[edge.to].is_value && self.kb.roles.is_sub(edge.role, role))
    }

    fn problem(
        &self,
        x: NodeId,
        needs: Vec<(Restriction, FactId)>,
        limits: Vec<(Restriction, FactId)>,
        proxies: Vec<Proxy>,
        used: &[Role],
        is_data: bool,
    ) -> Problem {
        let roles = &self.kb.roles;
        let real = || needs.iter().map(|it| it.0).filter(|need| need.count > 0);
        let edges = self.graph.edges(x).filter(|edge| {
            if self.is_stranger(x, edge.to) {
                return limits.iter().any(|it| self.matches(edge, it.0));
            }
            limits.iter().any(|it| roles.is_sub(edge.role, it.0.role))
                || real().any(|need| self.matches(edge, need))
                || is_data && used.iter().any(|&it| roles.are_disjoint(edge.role, it))
        });
        let mut neighbours: Vec<NodeId> = edges.map(|edge| edge.to).collect();
        neighbours.retain(|&y| !self.is_proxy_of(x, y));
        neighbours.sort_unstable();
        neighbours.dedup();
        let services = real().map(|it| Trait::Serves(it.role, it.filler));
        let avoidances = limits
            .iter()
            .map(|(it, _)| Trait::Avoids(it.role, it.filler));
        Problem {
            owner: x,
            traits: services.chain(avoidances).collect(),
            needs,
            limits,
            neighbours,
            proxies,
            is_data,
        }
    }

    pub(super) fn edge_under(&self, x: NodeId, role: Role, y: NodeId) -> Option<FactId> {
        let mut edges = self.graph.between(x, y);
        let (_, fact) = edges.find(|&(other, _)| self.kb.roles.is_sub(other, role))?;
        Some(fact)
    }

    /// A node that may yet get the filler of a limit is not taken to avoid it.
    pub(super) fn has_trait(&self, x: NodeId, y: NodeId, one: Trait) -> bool {
        match one {
            Trait::Serves(role, atom) => {
                self.graph[y].label.has(atom) && self.edge_under(x, role, y).is_some()
            }
            Trait::Avoids(role, atom) => {
                self.edge_under(x, role, y).is_none()
                    || !self.graph[y].label.has(atom)
                        && self.is_refuted(y, atom, &mut Premises::new())
            }
        }
    }

    pub(super) fn kind_of(&self, problem: &Problem, y: NodeId) -> Kind {
        let traits = problem.traits.iter();
        traits
            .map(|&one| self.has_trait(problem.owner, y, one))
            .collect()
    }

    fn counts_for(&self, x: NodeId, y: NodeId, limit: Restriction) -> bool {
        self.has_trait(x, y, Trait::Serves(limit.role, limit.filler))
    }

    pub(super) fn awaits_merging(&self, problem: &Problem) -> bool {
        let (x, neighbours) = (problem.owner, problem.neighbours.iter());
        neighbours.clone().any(|&y| self.is_stranger(x, y))
            || problem.limits.iter().any(|&(limit, _)| {
                let counted = neighbours
                    .clone()
                    .filter(|&&y| self.counts_for(x, y, limit));
                counted.count() as u64 > limit.count
            })
    }

    /// Some neighbours that are known to differ, those that count for most limits first.
    pub(super) fn distinct_neighbours(&self, problem: &Problem) -> Vec<NodeId> {
        let mut order = problem.neighbours.clone();
        order.sort_by_cached_key(|&y| {
            let limits = problem.limits.iter();
            let load = limits.filter(|it| self.counts_for(problem.owner, y, it.0));
            std::cmp::Reverse((load.count(), self.graph[y].marks.entries().len()))
        });
        let mut distinct = Vec::new();
        for y in order {
            if distinct.iter().all(|&z| self.known_apart(y, z).is_some()) {
                distinct.push(y);
            }
        }
        distinct
    }

    /// How many elements each proxy could stand for, if that meets the restrictions with the other
    /// neighbours as they are.
    pub(super) fn present_sizes(&self, problem: &Problem) -> Option<Vec<(NodeId, u64)>> {
        let fixed: Vec<Kind> = (problem.neighbours.iter())
            .map(|&y| self.kind_of(problem, y))
            .collect();
        let remainder = |(bound, _): (Bound, FactId)| {
            let met = fixed.iter().filter(|kind| bound.counts(kind)).count() as u64;
            let count = match bound.sense {
                Sense::AtLeast => bound.count.saturating_sub(met),
                Sense::AtMost => bound.count.checked_sub(met)?,
            };
            Some(Bound { count, ..bound })
        };
        let mut program = Program {
            traits: problem.traits.len(),
            bounds: problem.bounds().map(remainder).collect::<Option<_>>()?,
            pools: vec![Pool::default()],
            ..Program::default()
        };
        let places = self.places_of_proxies(problem, &mut program.pools);
        let mut owners = Vec::new();
        for (proxy, pools) in problem.proxies.iter().zip(places) {
            let kind = self.kind_of(problem, proxy.node);
            for pool in pools {
                let kind = kind.clone();
                program.columns.push(Column { pool, kind });
                owners.push(proxy.node);
            }
        }
        let Verdict::Solved(amounts) = program.solve(self.control) else {
            return None;
        };
        let mut sizes: Vec<_> = problem.proxies.iter().map(|it| (it.node, 0)).collect();
        for (column, amount) in amounts {
            let y = owners[program.columns.iter().position(|it| *it == column)?];
            sizes.iter_mut().find(|it| it.0 == y)?.1 += amount;
        }
        Some(sizes)
    }

    /// The pools that each proxy can draw from. The first has no end, and others are added to it.
    fn places_of_proxies(&self, problem: &Problem, pools: &mut Vec<Pool>) -> Vec<Vec<PoolId>> {
        let scarce: Vec<_> = (problem.proxies.iter())
            .map(|proxy| self.few_values(problem, proxy.node))
            .collect();
        let sets: Vec<_> = scarce.iter().flatten().copied().cloned().collect();
        let mut places = vec![Vec::new(); sets.len()];
        if !sets.is_empty() {
            let regions = self.regions(problem, &sets, &problem.neighbours);
            for region in regions.iter().filter(|it| it.is_in.contains(&true)) {
                let inside = places.iter_mut().zip(&region.is_in).filter(|it| *it.1);
                inside.for_each(|(own, _)| own.push(PoolId::new(pools.len())));
                pools.push(Pool {
                    most: region.capacity,
                    ..Pool::default()
                });
            }
        }
        let mut places = places.into_iter();
        let place = |values: &Option<_>| values.and_then(|_| places.next());
        let found = scarce.iter().map(place);
        found.map(|it| it.unwrap_or(vec![PoolId::new(0)])).collect()
    }
}
