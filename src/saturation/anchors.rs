//! Links to individuals that leave a context complete.
//!
//! One `value` restriction high in a hierarchy gives every context a link to a nominal. An *anchor*
//! is a context with a nominal in its label. Take a model of the ontology, and add the
//! tree that a context unravels into, with the individual in the place of each anchor. That is a
//! model again, if for each such link:
//!
//! 1. the individual has all that the anchor and its riders have;
//! 2. no limit of the individual is on the role that leads back;
//! 3. what the individual sends back, the source has;
//! 4. the source does not care what else the individual is, or whether two of them are one.
//!
//! The last is checked here. The others are a [`Reliance`], which the tableau checks on its graph.
//! They hold in any graph if nothing is pushed and no rule at all is on the role that leads back.

use rustc_hash::{FxHashMap, FxHashSet};

use super::context::{Context, ContextId, Graph, Link};
use super::riders::OwnLink;
use super::schedule::Scheduler;
use crate::normalize::{Atom, IndividualId, Kb, Role, Rule};

/// What a model has to say of an individual, for the contexts that link to it to be complete.
#[derive(Debug)]
pub struct Reliance {
    pub individual: IndividualId,
    pub nominal: Atom,
    pub required: Vec<Atom>,
    /// From the individual to those that link to it.
    pub back: Role,
    /// What it may send along that role. Sorted.
    pub allowed: Vec<Atom>,
}

#[derive(Default)]
pub struct Anchors {
    pub reliances: Vec<Reliance>,
    /// The contexts that are complete only if all of those hold.
    pub reliant: FxHashSet<ContextId>,
    pub are_used: bool,
}

pub fn anchored(kb: &Kb, context: &Context) -> Option<(IndividualId, Atom)> {
    if !context.extras().is_nominal || !kb.tuning.anchors || context.clashed {
        return None;
    }
    let mut atoms = context.key.core.iter().chain(context.label.iter());
    atoms.find_map(|&atom| Some((kb.individual(atom)?, atom)))
}

/// Whether it is an anchor, or has no nominal and each of its links to an anchor may do.
pub fn is_tame(kb: &Kb, graph: &Graph, context: &Context) -> bool {
    if context.extras().is_nominal {
        return anchored(kb, context).is_some();
    }
    let may_do = |link: &Link| {
        let (target, roles) = (graph.target(link), &kb.roles);
        let is_under = |role: Role| roles.is_sub(link.role, role);
        let is_shared = |other: &Link| other.count > 1 && other.needed < other.count;
        let mut own = context.extras().limits.iter();
        let mut its = target.extras().limits.iter();
        !target.extras().is_nominal
            || link.count == 1
                && !roles.has_disjoint(link.role)
                && own.all(|limit| !is_under(limit.role) || target.has(limit.filler))
                && its.all(|limit| !roles.is_sub(link.role.inverse(), limit.role))
                && !(context.links.iter()).any(|other| is_shared(other) && is_under(other.role))
    };
    !kb.has_nominals || context.edges().all(may_do) && has_tame_riders(kb, graph, context)
}

/// Likewise for the own links of its riders, which no limit may be on at all.
fn has_tame_riders(kb: &Kb, graph: &Graph, context: &Context) -> bool {
    let roles = &kb.roles;
    let may_do = |(link, delta): (&OwnLink, &[Atom])| {
        let target = graph.by_atom[link.filler.index()].map(|id| &graph[id]);
        let Some(target) = target.filter(|it| it.extras().is_nominal) else {
            return true;
        };
        let is_many = |rule: &Rule| match rule {
            Rule::AtLeast(need) => need.count > 1 && need.filler == link.filler,
            _ => false,
        };
        let is_limited = |it: &Context, role| {
            (it.extras().limits.iter()).any(|limit| roles.is_sub(role, limit.role))
        };
        !(delta.iter().flat_map(|&atom| kb.rules(atom)).any(is_many)
            || roles.has_disjoint(link.role)
            || is_limited(context, link.role)
            || is_limited(target, link.role.inverse()))
    };
    (context.riders.iter()).all(|riders| riders.own_links().all(may_do))
}

/// The contexts that link to one anchor along one role.
struct Sources {
    ids: Vec<ContextId>,
    /// Sorted.
    common: Vec<Atom>,
}

impl Scheduler<'_> {
    /// After the verdict. An anchor is no model by itself, so it ends up open.
    pub fn settle_anchors(&mut self) -> Anchors {
        let kb = self.kb;
        let ids = self.graph.ids().filter(|_| kb.has_nominals);
        let anchors: Vec<_> = ids
            .filter(|&id| self.graph[id].extras().is_nominal)
            .collect();
        anchors.iter().for_each(|&id| self.graph[id].is_open = true);
        let mut links = Vec::from_iter(if anchors.is_empty() {
            FxHashMap::default()
        } else {
            self.links_to_anchors()
        });
        links.sort_unstable_by_key(|(key, _)| *key);
        let (mut found, mut pending) = (Anchors::default(), Vec::new());
        found.are_used = !links.is_empty();
        let ruled = if found.are_used {
            roles_with_rules(kb)
        } else {
            FxHashSet::default()
        };
        for ((anchor, role), Sources { ids, common }) in links {
            let (target, back) = (&self.graph[anchor], role.inverse());
            let Some((individual, nominal)) = anchored(kb, target) else {
                continue;
            };
            let riders = target.riders.iter().flat_map(|riders| riders.atoms());
            let pushed = target.key.core.iter().copied().chain(riders);
            let required: Vec<Atom> = pushed.filter(|&atom| atom != nominal).collect();
            if required.is_empty() && !kb.roles.supers(back).iter().any(|it| ruled.contains(it)) {
                continue;
            }
            let sent = target
                .universals
                .iter()
                .filter(|it| kb.roles.is_sub(back, it.role));
            let mut allowed: Vec<Atom> = sent.map(|it| it.filler).chain(common).collect();
            allowed.sort_unstable();
            let required = required
                .into_iter()
                .chain(target.label.iter().copied())
                .collect();
            found.reliances.push(Reliance {
                individual,
                nominal,
                required,
                back,
                allowed,
            });
            pending.extend(ids);
        }
        while let Some(id) = pending.pop() {
            if !self.graph[id].is_open && found.reliant.insert(id) {
                let status = &self.status[id.index()];
                pending.extend(
                    status
                        .predecessors
                        .iter()
                        .chain(&status.watchers)
                        .map(|it| it.id),
                );
            }
        }
        found
    }

    /// From the contexts that are complete, and from their riders.
    fn links_to_anchors(&self) -> FxHashMap<(ContextId, Role), Sources> {
        let (graph, mut found) = (&self.graph, FxHashMap::<_, Sources>::default());
        for id in graph.ids().filter(|&id| !graph[id].is_open) {
            let context = &graph[id];
            let own = context.riders.iter().flat_map(|riders| riders.own_links());
            let own = own.filter_map(|(it, _)| Some((graph.by_atom[it.filler.index()]?, it.role)));
            let all = context
                .edges()
                .map(|link| (link.target, link.role))
                .chain(own);
            for key in all.filter(|&(target, _)| graph[target].extras().is_nominal) {
                let sources = found.entry(key).or_insert_with(|| Sources {
                    ids: Vec::new(),
                    common: context.label.to_vec(),
                });
                sources.ids.push(id);
                sources.common.retain(|&atom| context.has(atom));
            }
        }
        found
    }
}

fn roles_with_rules(kb: &Kb) -> FxHashSet<Role> {
    let rules = (0..kb.atom_count()).flat_map(|atom| kb.rules(Atom::new(atom)));
    let role = |rule: &Rule| match rule {
        Rule::ForAll(universal) => Some(universal.role),
        Rule::AtMost(limit) => Some(limit.role),
        _ => None,
    };
    rules.filter_map(role).collect()
}
