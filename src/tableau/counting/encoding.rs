//! The integer program of a problem, and the facts that each of its parts rests on.
//!
//! Every model gives a solution: each neighbour goes into the pool of a node that it is, or if
//! there is none, into the pool of the others, with the traits that it truly has. So a program
//! without a solution is a clash, provided that the nodes whose pools must be filled all differ.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smallvec::smallvec;

use super::exclusion::{Among, Exclusion};
use super::problem::Problem;
use super::program::{Column, Core, Kind, Nogood, Pool, PoolId, Program, TraitId};
use crate::datatypes::ValueSet;
use crate::normalize::{Atom, Role};
use crate::tableau::Tableau;
use crate::tableau::choose::Premises;
use crate::tableau::consequences::Consequences;
use crate::tableau::graph::NodeId;
use crate::tableau::trail::FactId;

type Reasoned = (Nogood, Premises);

/// The neighbours that the program takes to be different elements.
pub enum Forced {
    All,
    Only(Vec<NodeId>),
    /// Nor does it know their edges.
    None,
}

pub enum Members {
    /// Any elements that no other pool has.
    Unnamed,
    Values(ValueSet),
    /// They are alike for the program, and have this kind so far.
    Nodes(Vec<NodeId>, Kind),
}

/// What is known of the kinds, whichever neighbours are forced.
pub struct Knowledge {
    /// What follows from each trait that serves a need.
    services: Vec<(TraitId, Role, Consequences)>,
    exclusions: Vec<(Among<NodeId>, Reasoned)>,
    /// The roots that exclusions leave as the only elements of some kind.
    roots: Vec<NodeId>,
}

#[derive(Default)]
pub struct Encoding {
    pub program: Program,
    /// For each pool.
    pub members: Vec<Members>,
    bounds: Vec<FactId>,
    nogoods: Vec<Premises>,
    pool_nogoods: Vec<Vec<Premises>>,
    /// Why the pools do not overlap.
    partition: Vec<FactId>,
}

impl Encoding {
    fn add_pool(&mut self, members: Members, least: u64, most: Option<u64>, own: Vec<Reasoned>) {
        let (nogoods, premises) = own.into_iter().unzip();
        self.program.pools.push(Pool {
            least,
            most,
            nogoods,
        });
        self.members.push(members);
        self.pool_nogoods.push(premises);
    }

    /// The nodes that the core takes to differ.
    pub fn forced_by(&self, core: &Core) -> Vec<NodeId> {
        let nodes = chosen(&self.members, &core.forced).flat_map(|members| match members {
            Members::Nodes(nodes, _) => &nodes[..],
            Members::Unnamed | Members::Values(_) => &[],
        });
        nodes.copied().collect()
    }

    pub fn reasons(&self, core: &Core) -> Vec<FactId> {
        let pools = self.pool_nogoods.iter().zip(&core.pool_nogoods);
        let own = pools.flat_map(|(premises, is_used)| chosen(premises, is_used));
        let nogoods = chosen(&self.nogoods, &core.nogoods).chain(own).flatten();
        let all = chosen(&self.bounds, &core.bounds).chain(nogoods);
        all.chain(&self.partition).copied().collect()
    }
}

fn chosen<'a, T>(items: &'a [T], is_chosen: &'a [bool]) -> impl Iterator<Item = &'a T> {
    let both = items.iter().zip(is_chosen);
    both.filter_map(|(item, &is_chosen)| is_chosen.then_some(item))
}

/// Sorted, without any that another makes idle. Of equal ones the first is kept.
fn tidy(mut nogoods: Vec<Reasoned>) -> Vec<Reasoned> {
    nogoods.sort_by(|(a, _), (b, _)| (a.len(), a).cmp(&(b.len(), b)));
    nogoods.dedup_by(|a, b| a.0 == b.0);
    let alone = nogoods.iter().filter(|it| it.0.len() == 1);
    let alone: Vec<TraitId> = alone.map(|it| it.0[0]).collect();
    nogoods.retain(|(it, _)| it.len() < 2 || !it.iter().any(|one| alone.contains(one)));
    nogoods
}

impl Tableau<'_> {
    pub(super) fn knowledge(&mut self, problem: &Problem) -> Knowledge {
        let x = problem.owner;
        let service = |(id, role, filler)| (id, role, self.successor_consequences(x, role, filler));
        let services: Vec<_> = problem.services().map(service).collect();
        let mut exclusions: Vec<_> = (self.evident_nogoods(problem, &services).into_iter())
            .map(|nogood| (Among::All, nogood))
            .collect();
        let mut roots = Vec::new();
        for (Exclusion { traits, among }, mut premises) in self.exclusions(problem) {
            let ids: Option<Nogood> = traits.iter().map(|&one| problem.id(one)).collect();
            let Some(mut nogood) = ids else { continue };
            nogood.sort_unstable();
            if let Among::Unnamed(named) = &among {
                for &root in named.iter() {
                    let (root, merges) = self.representative(root);
                    roots.push(root);
                    premises.extend((merges != FactId::GIVEN).then_some(merges));
                }
            }
            exclusions.push((among, (nogood, premises)));
        }
        roots.sort_unstable();
        roots.dedup();
        Knowledge {
            services,
            exclusions,
            roots,
        }
    }

    /// Those that would otherwise be learned from one clash each.
    fn evident_nogoods(
        &self,
        problem: &Problem,
        services: &[(TraitId, Role, Consequences)],
    ) -> Vec<Reasoned> {
        let (roles, mut found) = (&self.kb.roles, Vec::new());
        for (position, (id, role, follows)) in services.iter().enumerate() {
            for (avoids, above, filler) in problem.avoidances() {
                let reason = follows
                    .reason(filler)
                    .filter(|_| roles.is_sub(*role, above));
                found.extend(reason.map(|reason| (vec![*id, avoids], smallvec![reason])));
            }
            for (other, its_role, its) in &services[..position] {
                let reason = match roles.are_disjoint(*role, *its_role) {
                    true => Some(Default::default()),
                    false => follows.clash_with(its),
                };
                found.extend(reason.map(|why| (vec![*other, *id], smallvec![why.0, why.1])));
            }
        }
        found
    }

    pub(super) fn encode(&self, problem: &Problem, known: &Knowledge, forced: Forced) -> Encoding {
        let mut encoding = Encoding::default();
        encoding.program.traits = problem.traits.len();
        encoding.program.is_open = true;
        (encoding.program.bounds, encoding.bounds) = problem.bounds().unzip();
        let shared = known.those(|among| matches!(among, Among::All));
        (encoding.program.nogoods, encoding.nogoods) = tidy(shared).into_iter().unzip();
        let neighbours = match &forced {
            Forced::All => &problem.neighbours[..],
            Forced::Only(distinct) => distinct,
            Forced::None => &[],
        };
        if problem.is_data {
            self.add_regions(problem, known, neighbours, &mut encoding);
        } else {
            let own = known.those(|among| matches!(among, Among::Unnamed(_)));
            encoding.add_pool(Members::Unnamed, 0, None, tidy(own));
            let column = |proxy: &super::Proxy| Column {
                pool: PoolId::new(0),
                kind: self.kind_of(problem, proxy.node),
            };
            encoding.program.columns = problem.proxies.iter().map(column).collect();
        }
        let sees_edges = !matches!(forced, Forced::None);
        self.add_nodes(problem, known, neighbours, sees_edges, &mut encoding);
        encoding
    }

    /// Nodes that are alike share a pool.
    fn add_nodes(
        &self,
        problem: &Problem,
        known: &Knowledge,
        forced: &[NodeId],
        sees_edges: bool,
        encoding: &mut Encoding,
    ) {
        let others = known.roots.iter().filter(|root| !forced.contains(root));
        let nodes = (forced.iter().map(|&y| (y, true))).chain(others.map(|&y| (y, false)));
        let mut pools: IndexMap<_, (Vec<NodeId>, Vec<Premises>), FxBuildHasher> =
            IndexMap::default();
        for (y, is_forced) in nodes {
            let mut own = self.nogoods_of_node(problem, known, y, sees_edges);
            own.extend(known.those(|among| matches!(among, Among::Node(it) if *it == y)));
            let (nogoods, reasons): (Vec<_>, Vec<_>) = tidy(own).into_iter().unzip();
            let (nodes, premises) = pools
                .entry((is_forced, nogoods, self.kind_of(problem, y)))
                .or_default();
            nodes.push(y);
            premises.resize(reasons.len(), Premises::new());
            (premises.iter_mut().zip(reasons)).for_each(|(all, more)| all.extend(more));
        }
        for ((is_forced, nogoods, kind), (nodes, premises)) in pools {
            let (pool, size) = (PoolId::new(encoding.members.len()), nodes.len() as u64);
            let column = Column {
                pool,
                kind: kind.clone(),
            };
            encoding.program.columns.push(column);
            let own = nogoods.into_iter().zip(premises).collect();
            let least = if is_forced { size } else { 0 };
            encoding.add_pool(Members::Nodes(nodes, kind), least, Some(size), own);
        }
    }

    fn nogoods_of_node(
        &self,
        problem: &Problem,
        known: &Knowledge,
        y: NodeId,
        sees_edges: bool,
    ) -> Vec<Reasoned> {
        let (label, mut found) = (&self.graph[y].label, Vec::<Reasoned>::new());
        for (id, _, follows) in &known.services {
            let mut premises = Premises::new();
            let mut atoms = follows.atoms();
            if let Some((_, reason)) = atoms.find(|it| self.is_refuted(y, it.0, &mut premises)) {
                premises.push(reason);
                found.push((vec![*id], premises));
            }
        }
        for (avoids, above, filler) in problem.avoidances() {
            let edge = self
                .edge_under(problem.owner, above, y)
                .filter(|_| sees_edges);
            let held = label.get(filler);
            found.extend(edge.zip(held).map(|(a, b)| (vec![avoids], smallvec![a, b])));
            for (id, role, follows) in &known.services {
                let edge = self
                    .kb
                    .roles
                    .is_sub(*role, above)
                    .then_some(FactId::GIVEN)
                    .or(edge);
                let reasons = match (edge, held, follows.reason(filler)) {
                    (Some(FactId::GIVEN), _, Some(_)) => None,
                    (_, _, implied) => edge.zip(held.or(implied)),
                };
                found.extend(reasons.map(|(a, b)| (vec![*id, avoids], smallvec![a, b])));
            }
        }
        found
    }

    fn add_regions(
        &self,
        problem: &Problem,
        known: &Knowledge,
        taken: &[NodeId],
        encoding: &mut Encoding,
    ) {
        // Each set, whether the nogood is for values inside it or outside, and that nogood.
        let mut cuts: Vec<(ValueSet, bool, Option<Reasoned>)> = Vec::new();
        for (id, _, follows) in &known.services {
            for (atom, reason) in follows.atoms() {
                let nogood = || Some((vec![*id], smallvec![reason]));
                cuts.extend(self.sets_of(atom).map(|set| (set.clone(), false, nogood())));
            }
        }
        for (avoids, above, filler) in problem.avoidances().filter(|it| it.2 != Atom::TOP) {
            let under = known
                .services
                .iter()
                .filter(|it| self.kb.roles.is_sub(it.1, above));
            for (id, ..) in under {
                let nogood = || Some((vec![*id, avoids], Premises::new()));
                cuts.extend(
                    self.sets_of(filler)
                        .map(|set| (set.clone(), true, nogood())),
                );
            }
        }
        for (among, nogood) in &known.exclusions {
            if let Among::Values(set) = among {
                cuts.push((set.clone(), true, Some(nogood.clone())));
            }
        }
        let scarce = (problem.proxies.iter()).filter_map(|it| self.few_values(problem, it.node));
        cuts.extend(scarce.map(|set| (set.clone(), true, None)));
        let mut sets: IndexMap<usize, ValueSet, FxBuildHasher> = IndexMap::default();
        let mut place = |set: &ValueSet| sets.insert_full(set.identity(), set.clone()).0;
        let places: Vec<usize> = cuts.iter().map(|cut| place(&cut.0)).collect();
        let sets: Vec<ValueSet> = sets.into_values().collect();
        let values = taken.iter().filter_map(|&y| self.single_value(y));
        encoding.partition.extend(values.map(|(_, fact)| fact));
        for region in self.regions(problem, &sets, taken) {
            let applying = cuts
                .iter()
                .zip(&places)
                .filter(|(cut, at)| region.is_in[**at] == cut.1);
            let own = tidy(applying.filter_map(|(cut, _)| cut.2.clone()).collect());
            let pool = PoolId::new(encoding.members.len());
            for proxy in &problem.proxies {
                let values = self.graph[proxy.node].values.last();
                if values.is_none_or(|it| !it.left.intersect(&region.values).is_empty()) {
                    let kind = self.kind_of(problem, proxy.node);
                    encoding.program.columns.push(Column { pool, kind });
                }
            }
            encoding.add_pool(Members::Values(region.values), 0, region.capacity, own);
        }
    }
}

impl Knowledge {
    fn those(&self, applies: impl Fn(&Among<NodeId>) -> bool) -> Vec<Reasoned> {
        let found = self.exclusions.iter().filter(|(among, _)| applies(among));
        found.map(|(_, nogood)| nogood.clone()).collect()
    }
}
