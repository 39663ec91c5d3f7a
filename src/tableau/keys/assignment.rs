//! Keys over ranges: a value that may be one of a few is given one of them, as a decision.
//!
//! A matching of members to values says which, so that as many members as possible stay apart.

use std::cmp::Reverse;
use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::{Holding, Identity, Member};
use crate::datatypes::{Value, ValueSet};
use crate::model::id_type;
use crate::normalize::{Kb, KeyPart, KeyRule, Restriction, Role};
use crate::tableau::Tableau;
use crate::tableau::choose::Premises;
use crate::tableau::graph::{Dilemma, NodeId};
use crate::tableau::matching::{Demand, Hole};
use crate::tableau::pigeonholes::{Flock, Pigeon};
use crate::tableau::trail::{Fact, FactId, Step, Why};

id_type!(ValueId);

#[derive(Clone)]
pub struct Keys {
    /// Those that are below a property of some key.
    roles: Arc<FxHashSet<Role>>,
    values: IndexSet<Value, FxBuildHasher>,
    /// The needs for their values that individuals have counted on any branch, and the sum of those.
    counted: FxHashSet<(NodeId, Restriction)>,
    counted_values: u64,
    /// What the last matching gave each node. The node may be gone.
    hints: FxHashMap<NodeId, Value>,
}

impl Keys {
    pub fn new(kb: &Kb) -> Self {
        let keyed = kb
            .keys
            .iter()
            .flat_map(|key| &key.parts)
            .filter_map(|part| match part {
                KeyPart::Edge(role) => Some(*role),
                KeyPart::Path(_) => None,
            });
        let keyed: FxHashSet<Role> = keyed.collect();
        let all = (0..if keyed.is_empty() {
            0
        } else {
            kb.roles.count()
        })
            .map(Role::new);
        let below = all.filter(|&role| kb.roles.supers(role).iter().any(|it| keyed.contains(it)));
        Self {
            roles: Arc::new(below.collect()),
            values: IndexSet::default(),
            counted: FxHashSet::default(),
            counted_values: 0,
            hints: FxHashMap::default(),
        }
    }

    pub fn reads(&self, role: Role) -> bool {
        self.roles.contains(&role)
    }

    /// For a need of an individual, whose proxies may stand for that many values.
    pub fn note_counted(&mut self, x: NodeId, need: Restriction) {
        if self.reads(need.role) && self.counted.insert((x, need)) {
            self.counted_values = self.counted_values.saturating_add(need.count);
        }
    }

    fn id(&mut self, value: Value) -> ValueId {
        ValueId::new(self.values.insert_full(value).0)
    }
}

/// One value for each property of a key.
type Tuple = SmallVec<[Identity; 2]>;

/// What a holding may be. Value nodes that were narrowed by the same sets are alike.
#[derive(PartialEq, Eq, Hash)]
enum Domain {
    One(Identity),
    Within(Vec<usize>),
}

/// The tuple of each hole of a flock, and the nodes that each demand would give its tuple to.
pub struct Tuples {
    all: IndexSet<Tuple, FxBuildHasher>,
    nodes: Vec<Vec<NodeId>>,
}

impl Tableau<'_> {
    /// A node with this many values can be given some that no other has.
    pub(super) fn plenty_for_keys(&self) -> u64 {
        (self.graph.size() as u64).saturating_add(self.keys.counted_values)
    }

    /// Whether it has few values left, but more than one.
    pub(in crate::tableau) fn is_unsettled(&self, y: NodeId) -> bool {
        let scarce = self.scarce_values(y, self.plenty_for_keys());
        self.graph[y].is_alive() && scarce.is_some_and(|it| it.left.size_up_to(2) > 1)
    }

    /// For a node that has just been left with one value.
    pub(in crate::tableau) fn note_single_value(
        &mut self,
        y: NodeId,
        values: &ValueSet,
        why: FactId,
    ) {
        let is_keyed = |role: Role| self.keys.reads(role.inverse());
        if !self.kb.keys.is_empty()
            && self.graph[y].edges.iter().any(|edge| is_keyed(edge.role))
            && let Some(value) = values.as_single()
        {
            let value = self.keys.id(value);
            self.settle_value(y, value, why.into());
        }
    }

    pub(in crate::tableau) fn settle_value(
        &mut self,
        y: NodeId,
        value: ValueId,
        why: Why,
    ) -> FactId {
        self.graph.holders.entry(value).or_default().push(y);
        self.trail.push(Fact::Equals(y, value), why)
    }

    pub(in crate::tableau) fn apply_unequal(
        &mut self,
        y: NodeId,
        value: ValueId,
        fact: FactId,
    ) -> Step {
        let others = ValueSet::singleton(self.keys.values[value.index()].clone()).complement();
        self.narrow_values(y, &others, fact)
    }

    /// A value that rests on a decision is compared at once, so that a clash is near its cause.
    pub(in crate::tableau) fn apply_equals(
        &mut self,
        y: NodeId,
        value: ValueId,
        fact: FactId,
    ) -> Step {
        let single = ValueSet::singleton(self.keys.values[value.index()].clone());
        self.fix_value(y, &single, fact)?;
        if !self.kb.tuning.eager_keys || self.is_certain(fact) {
            return Ok(());
        }
        let owners = |y: NodeId| self.graph.edges(y).map(|edge| edge.to);
        let holders = self.graph.holders[&value]
            .iter()
            .filter(|&&z| self.graph[z].is_alive());
        let others: Vec<NodeId> = holders.flat_map(|&z| owners(z)).collect();
        let mut merges = Vec::new();
        for a in owners(y) {
            for key in self
                .kb
                .keys
                .iter()
                .filter(|key| self.graph[a].label.has(key.member))
            {
                let rivals = others
                    .iter()
                    .filter(|&&b| b != a)
                    .filter_map(|&b| self.member(key, b));
                merges.extend(rivals.filter_map(|rival| {
                    Some((
                        a,
                        rival.node,
                        self.agreement(&self.member(key, a)?, &rival)?,
                    ))
                }));
            }
        }
        for (a, b, premises) in merges {
            let why = self.trail.all(premises).into();
            self.trail.push(Fact::Same(a, b), why);
        }
        Ok(())
    }

    /// True if a member has a value that has to be decided.
    pub(super) fn call_for_values(&mut self, key: &KeyRule, members: &[Member]) -> bool {
        let holdings = members
            .iter()
            .flat_map(|member| member.holdings.iter().flatten());
        let unsettled = holdings.filter(|it| it.identity == Identity::Unsettled);
        let nodes: Vec<NodeId> = unsettled.map(|holding| holding.node).collect();
        if nodes.is_empty() || members.len() < 2 {
            return false;
        }
        // The key has to see each of the values that a proxy stands for.
        let proxy = nodes.iter().find(|&&y| self.graph[y].is_proxy());
        if let Some(owner) = proxy.and_then(|&y| self.graph[y].parent) {
            self.give_up_counting(owner);
            return true;
        }
        if self.kb.tuning.pigeonholes {
            self.match_values(key);
        }
        (nodes.into_iter()).for_each(|y| self.add_dilemma_once(y, Dilemma::Value, FactId::GIVEN));
        true
    }

    fn match_values(&mut self, key: &KeyRule) {
        let (flock, tuples) = self.key_flock(key);
        let (matching, _) = flock.matching(&Vec::from_iter(0..flock.pigeons.len()), self);
        if matching.violator.is_some() {
            self.pace.call_for_look();
        }
        for (nodes, holes) in tuples.nodes.iter().zip(matching.taken) {
            let tuple = holes.iter().flat_map(|hole| &tuples.all[hole.index()]);
            for (&y, identity) in nodes.iter().zip(tuple) {
                if let Identity::Value(value) = identity {
                    self.keys.hints.insert(y, value.clone());
                }
            }
        }
    }

    /// True if the node needs no decision.
    pub(in crate::tableau) fn choose_value(&mut self, y: NodeId) -> bool {
        let Some(last) = self.graph[y].values.last().filter(|_| self.is_unsettled(y)) else {
            return true;
        };
        let id = |value: &Value| self.keys.values.get_index_of(value).map(ValueId::new);
        let holders = |value: &Value| {
            let known = id(value).and_then(|id| self.graph.holders.get(&id));
            known.map_or(0, Vec::len)
        };
        let was_last =
            |value: &Value| id(value).and_then(|id| self.phase(Fact::Equals(y, id))) == Some(true);
        let hint = self.keys.hints.get(&y).filter(|it| last.left.contains(it));
        let chosen = hint
            .filter(|_| !self.pace.is_stalled())
            .cloned()
            .or_else(|| {
                let values = last.left.values(self.graph.size()).into_iter();
                values.min_by_key(|it| (!was_last(it), Some(it) != hint, holders(it)))
            });
        if let Some(value) = chosen {
            let (value, why) = (self.keys.id(value), self.decision_marker());
            self.settle_value(y, value, why);
        }
        false
    }

    /// Members that differ need different tuples.
    pub(in crate::tableau) fn key_flock(&self, key: &KeyRule) -> (Flock, Tuples) {
        let mut members = self.members(key);
        let mut holdings = members.iter().flat_map(|it| it.holdings.iter().flatten());
        if holdings.all(Holding::is_settled) {
            members.clear();
        }
        let mut tuples = Tuples {
            all: IndexSet::default(),
            nodes: Vec::new(),
        };
        let mut lists: FxHashMap<Vec<Domain>, Rc<[Hole]>> = FxHashMap::default();
        let mut flock = Flock::default();
        let held: Vec<_> = members.iter().map(|it| self.distinct_tuples(it)).collect();
        let most = held.iter().map(|(own, _)| own.len()).sum();
        for (member, (own, mut premises)) in members.iter().zip(held) {
            let mut demands = SmallVec::new();
            for tuple in own {
                let holes = lists
                    .entry(tuple.iter().map(|it| self.domain(it)).collect())
                    .or_insert_with(|| self.tuples_of(&tuple, most, &mut tuples));
                demands.push(Demand {
                    amount: 1,
                    holes: holes.clone(),
                });
                premises.extend(tuple.iter().flat_map(|it| [it.why.0, it.why.1]));
                tuples.nodes.push(tuple.iter().map(|it| it.node).collect());
            }
            flock.pigeons.push(Pigeon {
                node: member.node,
                demands,
                premises,
                chooser: None,
            });
        }
        flock.capacities = vec![1; tuples.all.len()];
        flock.reasons = vec![Premises::new(); tuples.all.len()];
        (flock, tuples)
    }

    /// Some tuples of the member that are known to differ, and why. They differ in the property that
    /// has most values, and have the first value of each other one.
    fn distinct_tuples<'m>(&self, member: &'m Member) -> (Vec<Vec<&'m Holding>>, Premises) {
        let firsts: Vec<&Holding> = member.holdings.iter().map(|held| &held[0]).collect();
        let mut premises = smallvec![member.fact];
        let parts = member.holdings.iter().enumerate();
        let Some((part, held)) = parts.max_by_key(|(_, held)| held.len()) else {
            return (vec![firsts], premises);
        };
        let mut found: Vec<Vec<&Holding>> = Vec::new();
        // Values that were made together differ, so the largest such group goes first.
        let groups = |it: &Holding| self.graph[it.node].all_marks().map(|(mark, _)| mark.group);
        let sizes = self.graph.group_sizes(held.iter().map(|it| it.node));
        let mut held = Vec::from_iter(held);
        held.sort_by_cached_key(|it| Reverse(groups(it).map(|group| (sizes[&group], group)).max()));
        for holding in held {
            let apart =
                (found.iter()).map(|tuple| self.known_apart(tuple[part].node, holding.node));
            if let Some(reasons) = apart.collect::<Option<Vec<Why>>>() {
                premises.extend(reasons.iter().flat_map(|why| [why.0, why.1]));
                let mut tuple = firsts.clone();
                tuple[part] = holding;
                found.push(tuple);
            }
        }
        (found, premises)
    }

    fn domain(&self, holding: &Holding) -> Domain {
        let narrowings = self.graph[holding.node].values.iter();
        match &holding.identity {
            Identity::Unsettled => Domain::Within(narrowings.map(|it| it.by.identity()).collect()),
            one => Domain::One(one.clone()),
        }
    }

    /// No more than there are demands: one that has so many is in no Hall set.
    fn tuples_of(&self, holdings: &[&Holding], most: usize, tuples: &mut Tuples) -> Rc<[Hole]> {
        let mut found = vec![Tuple::new()];
        for holding in holdings {
            let choices = match (&holding.identity, self.graph[holding.node].values.last()) {
                (Identity::Unsettled, Some(last)) => last
                    .left
                    .values(most)
                    .into_iter()
                    .map(Identity::Value)
                    .collect(),
                (one, _) => vec![one.clone()],
            };
            let longer = found.iter().flat_map(|tuple| {
                choices
                    .iter()
                    .map(|last| tuple.iter().chain([last]).cloned().collect())
            });
            found = longer.take(most).collect();
        }
        found
            .into_iter()
            .map(|tuple| Hole::new(tuples.all.insert_full(tuple).0))
            .collect()
    }
}
