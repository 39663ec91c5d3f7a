//! What is learned when a neighbour cannot be of some kind.
//!
//! It is a fact of the branch, which keeps the same decision from being taken again. It is also
//! stored with the conditions that it rests on, for other branches, and if it can be, other nodes.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Trait;
use super::problem::Problem;
use crate::datatypes::ValueSet;
use crate::normalize::IndividualId;
use crate::tableau::Tableau;
use crate::tableau::choose::Premises;
use crate::tableau::graph::{Change, NodeId};
use crate::tableau::learning::{Condition, TermId, taint};
use crate::tableau::trail::{Entry, Fact, FactId};

/// All are read before a program is set up, so only the newest for each trait are kept.
const EXCLUSIONS_PER_TRAIT: usize = 512;

#[derive(Clone, Debug)]
pub enum Among<N> {
    All,
    Node(N),
    /// The elements that are none of these roots.
    Unnamed(Arc<[N]>),
    Values(ValueSet),
}

/// No neighbour among some has all of these traits.
#[derive(Clone, Debug)]
pub struct Exclusion<N> {
    pub traits: Arc<[Trait]>,
    pub among: Among<N>,
}

impl<N: Copy> Exclusion<N> {
    fn map<M>(&self, mut change: impl FnMut(N) -> Option<M>) -> Option<Exclusion<M>> {
        let among = match &self.among {
            Among::All => Among::All,
            Among::Node(y) => Among::Node(change(*y)?),
            Among::Unnamed(roots) => {
                Among::Unnamed(roots.iter().map(|&it| change(it)).collect::<Option<_>>()?)
            }
            Among::Values(set) => Among::Values(set.clone()),
        };
        let traits = self.traits.clone();
        Some(Exclusion { traits, among })
    }
}

type Stored = Arc<(Exclusion<TermId>, Box<[Condition]>)>;

/// By the node that they are about, unless they are about any, and by their first trait.
#[derive(Clone, Default)]
pub struct Exclusions(FxHashMap<(Option<TermId>, Option<Trait>), VecDeque<Stored>>);

/// The parts of a decision that a clash has used.
#[derive(Default)]
pub struct Failure {
    traits: Vec<Trait>,
    roots: Vec<NodeId>,
    needs_region: bool,
}

impl Failure {
    /// For a fact that has the decision as its premise.
    pub fn note(&mut self, entry: &Entry) {
        match entry.fact {
            Fact::Serves(_, role, filler) => self.traits.push(Trait::Serves(role, filler)),
            Fact::Avoids(_, role, filler) => self.traits.push(Trait::Avoids(role, filler)),
            Fact::Unnamed(_, root) => self.roots.push(root),
            Fact::InRegion(_) => self.needs_region = true,
            _ => {}
        }
    }
}

impl Tableau<'_> {
    /// Before the decision is undone. `member` is the node that it was about, unless that is a proxy.
    pub(in crate::tableau) fn exclusion(
        &mut self,
        x: NodeId,
        member: Option<NodeId>,
        decision: FactId,
        mut failure: Failure,
        causes: &[FactId],
    ) -> Exclusion<NodeId> {
        failure.traits.sort_unstable();
        failure.traits.dedup();
        failure.roots.sort_unstable();
        failure.roots.dedup();
        let mut proxies = self.graph[x].counting().proxies.iter();
        let region = proxies.find(|it| it.decision == decision && failure.needs_region);
        let among = match (member, region.and_then(|proxy| proxy.region.clone())) {
            (Some(y), _) => Among::Node(y),
            (None, Some(region)) => Among::Values(region),
            (None, None) if failure.roots.is_empty() => Among::All,
            (None, None) => Among::Unnamed(failure.roots.into()),
        };
        let traits = failure.traits.into();
        let exclusion = Exclusion { traits, among };
        if self.kb.tuning.stored_exclusions {
            self.store(x, &exclusion, causes);
        }
        exclusion
    }

    fn store(&mut self, x: NodeId, exclusion: &Exclusion<NodeId>, causes: &[FactId]) -> Option<()> {
        let individuals = self.individuals;
        let is_other = |y: NodeId| (y != x && y.index() < individuals).then_some(());
        let general = exclusion
            .map(is_other)
            .and_then(|_| self.conditions(x, causes, true));
        let (owner, conditions) = match general {
            Some(conditions) => (None, conditions),
            None => (Some(self.term(x)?), self.ground_conditions(causes)?),
        };
        let exclusion = exclusion.map(|y| self.term(y))?;
        let key = (owner, exclusion.traits.first().copied());
        let list = self.exclusions.0.entry(key).or_default();
        list.truncate(EXCLUSIONS_PER_TRAIT - 1);
        list.push_front(Arc::new((exclusion, conditions.into())));
        Some(())
    }

    /// After the decision is undone.
    pub(in crate::tableau) fn exclude(
        &mut self,
        x: NodeId,
        exclusion: Exclusion<NodeId>,
        why: FactId,
    ) {
        let node = self.graph.change(x, Change::Exclusion);
        node.counting_mut().exclusions.push((exclusion, why));
    }

    /// The fact that the node is this very individual. Without it, a clash that has used an exclusion
    /// about the individual would seem to hold of any node with its label.
    fn identity(&self, y: NodeId) -> Option<FactId> {
        let individual = (y.index() < self.individuals).then(|| IndividualId::new(y.index()))?;
        let nominal = self.kb.nominal(individual);
        let fact = nominal.and_then(|nominal| self.graph[y].label.get(nominal));
        Some(fact.unwrap_or(FactId::PARTICULAR))
    }

    /// Those that hold now, with their reasons. Some may be about other problems.
    pub(super) fn exclusions(&self, problem: &Problem) -> Vec<(Exclusion<NodeId>, Premises)> {
        let (x, mut found) = (problem.owner, Vec::new());
        let owners = [None].into_iter().chain(self.graph[x].term.map(Some));
        for owner in owners {
            let firsts = problem.traits.iter().copied().map(Some).chain([None]);
            let lists = firsts.filter_map(|first| self.exclusions.0.get(&(owner, first)));
            for (exclusion, conditions) in lists.flatten().map(Arc::as_ref) {
                if exclusion
                    .traits
                    .iter()
                    .all(|one| problem.traits.contains(one))
                {
                    let facts = conditions.iter().map(|&it| self.fact_for(x, it));
                    let tainted = owner.map(|_| FactId::PARTICULAR).or(taint(conditions));
                    let premises: Option<Premises> = facts.chain(tainted.map(Some)).collect();
                    found.extend(premises.and_then(|premises| {
                        Some((exclusion.map(|term| self.node_of_term(term))?, premises))
                    }));
                }
            }
        }
        let own = self.graph[x].counting().exclusions.iter();
        found.extend(own.map(|(it, fact)| (it.clone(), Premises::from_slice(&[*fact]))));
        for (exclusion, premises) in &mut found {
            let named = match &exclusion.among {
                Among::Node(y) => std::slice::from_ref(y),
                Among::Unnamed(roots) => roots,
                Among::All | Among::Values(_) => &[],
            };
            premises.extend(named.iter().filter_map(|&y| self.identity(y)));
        }
        found.retain(|(it, _)| {
            !it.traits.is_empty() || !problem.is_data || matches!(it.among, Among::Values(_))
        });
        found
    }
}
