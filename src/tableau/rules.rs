//! DL-safe rules, applied when the graph is otherwise complete.
//!
//! After Motik, Sattler and Studer, "Query Answering for OWL-DL with Rules". The graph is then a
//! model, so a rule holds if its head does wherever its body matches. What a match adds has the
//! matched facts as its premises, and is taken back with them.

use super::Tableau;
use super::graph::NodeId;
use super::trail::{Clash, Fact, FactId, Step, Why};
use crate::control::Counter;
use crate::datatypes::{BuiltIn, Value, ValueSet};
use crate::normalize::{Condition, Datum, Effect, SafeRule, Slot};

#[derive(Clone)]
enum Bound {
    Free,
    Element(NodeId),
    /// With the node that it was read from.
    Datum(Datum, Option<NodeId>),
}

#[derive(Clone)]
struct Match {
    slots: Vec<Bound>,
    premises: Vec<FactId>,
    /// Two nodes that it needs to be different, and that might be the same.
    doubt: Option<(NodeId, NodeId)>,
}

impl Match {
    fn node(&self, slot: Slot) -> NodeId {
        match self.slots[slot.index()] {
            Bound::Element(x) => x,
            _ => unreachable!("the plan binds an individual first"),
        }
    }

    fn datum(&self, slot: Slot) -> Option<&Datum> {
        match &self.slots[slot.index()] {
            Bound::Datum(datum, _) => Some(datum),
            _ => None,
        }
    }

    fn values(&self, slots: &[Slot]) -> Option<Vec<Value>> {
        let value = |&slot| match self.datum(slot)? {
            Datum::Known(value) => Some(value.clone()),
            Datum::Opaque(_) => None,
        };
        slots.iter().map(value).collect()
    }
}

/// One way to meet a condition.
#[derive(Default)]
struct Way {
    binds: Option<(Slot, Bound)>,
    premises: [FactId; 3],
    doubt: Option<(NodeId, NodeId)>,
}

impl Way {
    fn given(Why(first, second): Why) -> Self {
        Self {
            premises: [first, second, FactId::GIVEN],
            ..Self::default()
        }
    }

    fn binding(slot: Slot, bound: Bound, why: Why) -> Self {
        Self {
            binds: Some((slot, bound)),
            ..Self::given(why)
        }
    }
}

impl Tableau<'_> {
    /// True if it added or decided something.
    pub(super) fn apply_rules(&mut self) -> Step<bool> {
        if self.individuals == 0 || self.kb.safe_rules.plans.is_empty() {
            return Ok(false);
        }
        let (facts, mut doubts) = (self.trail.entries.len(), Vec::new());
        let changes = self.changes_since_rule_fixpoint();
        let may_fail = |rule: &&SafeRule| changes.as_ref().is_none_or(|since| since.affect(rule));
        for rule in self.kb.safe_rules.plans.iter().filter(may_fail) {
            self.control.add(Counter::RuleEvaluations, 1);
            for found in self.unmet_matches(rule) {
                if let Some(pair) = found.doubt {
                    doubts.push(pair);
                    continue;
                }
                let why = self.trail.all(found.premises.iter().copied());
                for &effect in &rule.head {
                    if !self.holds(effect, &found) {
                        self.bring_about(effect, &found, why)?;
                    }
                }
            }
        }
        if self.trail.entries.len() > facts || self.control.check().is_err() {
            return Ok(true);
        }
        if doubts.is_empty() {
            #[cfg(test)]
            for rule in &self.kb.safe_rules.plans {
                assert!(self.unmet_matches(rule).is_empty(), "{rule:?} was skipped");
            }
            self.note_rule_fixpoint();
        }
        // That two nodes differ sets off nothing else, so all of these can be decided at once.
        for &(x, y) in &doubts {
            if self.known_apart(x, y).is_none() {
                let why = self.decision_marker();
                self.set_apart(x, y, why);
            }
        }
        Ok(!doubts.is_empty())
    }

    /// The matches of the body for which the head does not hold.
    fn unmet_matches(&self, rule: &SafeRule) -> Vec<Match> {
        let start = Match {
            slots: vec![Bound::Free; rule.slots],
            premises: Vec::new(),
            doubt: None,
        };
        let (mut pending, mut found) = (vec![(0, start)], Vec::new());
        while let Some((met, so_far)) = pending.pop() {
            if self.control.check().is_err() {
                break;
            }

            let Some(condition) = rule.body.get(met) else {
                if !rule.head.iter().all(|&effect| self.holds(effect, &so_far)) {
                    found.push(so_far);
                }
                continue;
            };
            for way in self.ways(condition, &so_far) {
                let mut next = so_far.clone();
                if let Some((slot, bound)) = way.binds {
                    next.slots[slot.index()] = bound;
                }
                next.premises
                    .extend(way.premises.iter().filter(|&&fact| fact != FactId::GIVEN));
                next.doubt = next.doubt.or(way.doubt);
                pending.push((met + 1, next));
            }
        }
        found
    }

    fn ways(&self, condition: &Condition, so_far: &Match) -> Vec<Way> {
        let (kb, graph) = (self.kb, &self.graph);
        let one = |way: Option<Way>| Vec::from_iter(way);
        let to = |slot, y, why| self.way_to(so_far, slot, y, why);
        match *condition {
            Condition::Named(slot) => {
                let alive = (0..self.individuals)
                    .map(NodeId::new)
                    .filter(|&x| graph[x].is_alive());
                alive.filter_map(|x| to(slot, x, Why::default())).collect()
            }
            Condition::Individual(slot, individual, nominal) => {
                let (x, is_it) = self.root_of(individual, nominal);
                vec![Way::binding(slot, Bound::Element(x), is_it.into())]
            }
            Condition::Literal(slot, ref datum) => vec![Way::binding(
                slot,
                Bound::Datum(datum.clone(), None),
                Why::default(),
            )],
            Condition::Has(x, atom) => one(graph[so_far.node(x)]
                .label
                .get(atom)
                .map(|fact| Way::given(fact.into()))),
            Condition::Edge(x, role, y) => {
                let edges = graph
                    .edges(so_far.node(x))
                    .filter(|edge| kb.roles.is_sub(edge.role, role));
                edges
                    .filter_map(|edge| to(y, edge.to, edge.fact.into()))
                    .collect()
            }
            Condition::Path(x, ref reaches, y) => {
                let reached =
                    graph[so_far.node(x)]
                        .label
                        .entries()
                        .iter()
                        .filter_map(|&(atom, fact)| {
                            let &target = reaches.get(&atom)?;
                            let (root, is_it) = self.root_of(target, kb.nominal(target)?);
                            to(y, root, Why(fact, is_it))
                        });
                reached.collect()
            }
            Condition::Data(x, role, v) => {
                let edges = graph
                    .edges(so_far.node(x))
                    .filter(|edge| kb.roles.is_sub(edge.role, role));
                let held = edges.filter_map(|edge| {
                    let (datum, fact) = self.datum(edge.to)?;
                    let fits = so_far.datum(v).is_none_or(|wanted| *wanted == datum);
                    fits.then(|| {
                        Way::binding(v, Bound::Datum(datum, Some(edge.to)), Why(edge.fact, fact))
                    })
                });
                held.collect()
            }
            Condition::Same(x, y) => one(to(y, so_far.node(x), Why::default())),
            Condition::Different(x, y) => {
                let (x, y) = (so_far.node(x), so_far.node(y));
                let doubtful = Way {
                    doubt: Some((x, y)),
                    ..Way::default()
                };
                one((x != y).then(|| self.known_apart(x, y).map_or(doubtful, Way::given)))
            }
            Condition::Within(v, ref range) => one(match (&so_far.slots[v.index()], range) {
                (Bound::Datum(Datum::Known(value), _), Ok(set)) => {
                    set.contains(value).then(Way::default)
                }
                (Bound::Datum(..), Ok(set)) => set.complement().is_empty().then(Way::default),
                (&Bound::Datum(_, Some(y)), &Err(atom)) => {
                    graph[y].label.get(atom).map(|fact| Way::given(fact.into()))
                }
                _ => None,
            }),
            Condition::BuiltIn(built_in, ref slots) => one(self.computed(built_in, slots, so_far)),
        }
    }

    /// Tests the built-in, or binds its first argument if that is free.
    fn computed(&self, built_in: BuiltIn, slots: &[Slot], so_far: &Match) -> Option<Way> {
        let operands = so_far.values(&slots[1..])?;
        let way = match so_far.datum(slots[0]) {
            Some(_) => built_in.holds(&so_far.values(slots)?).then(Way::default),
            None => built_in.apply(&operands).map(|value| {
                let bound = Bound::Datum(Datum::Known(value), None);
                Way::binding(slots[0], bound, Why::default())
            }),
        };
        if way.is_none() && built_in.overflows(&operands) {
            self.control.overflow();
        }
        way
    }

    /// If the slot stands for the node, or is free and the node has a name.
    fn way_to(&self, so_far: &Match, slot: Slot, y: NodeId, why: Why) -> Option<Way> {
        if let Bound::Element(bound) = so_far.slots[slot.index()] {
            return (bound == y).then(|| Way::given(why));
        }
        let mut way = Way::binding(slot, Bound::Element(y), why);
        way.premises[2] = self.graph[y].label.get(self.kb.safe_rules.named)?;
        Some(way)
    }

    /// The one value that a data node can be.
    fn datum(&self, y: NodeId) -> Option<(Datum, FactId)> {
        let node = &self.graph[y];
        let known = node
            .values
            .last()
            .and_then(|last| Some((Datum::Known(last.left.as_single()?), last.why)));
        let opaque = &self.kb.safe_rules.opaque;
        known.or_else(|| {
            let mut label = node.label.entries().iter();
            label
                .find(|(atom, _)| opaque.contains(atom))
                .map(|&(atom, fact)| (Datum::Opaque(atom), fact))
        })
    }

    fn holds(&self, effect: Effect, found: &Match) -> bool {
        let (graph, roles) = (&self.graph, &self.kb.roles);
        match effect {
            Effect::Has(x, atom) => graph[found.node(x)].label.has(atom),
            Effect::Edge(x, role, y) => graph
                .between(found.node(x), found.node(y))
                .any(|(other, _)| roles.is_sub(other, role)),
            Effect::Data(x, role, v) => graph.edges(found.node(x)).any(|edge| {
                roles.is_sub(edge.role, role)
                    && match found.datum(v) {
                        Some(&Datum::Opaque(atom)) => graph[edge.to].label.has(atom),
                        wanted => self
                            .datum(edge.to)
                            .is_some_and(|(held, _)| Some(&held) == wanted),
                    }
            }),
            Effect::Same(x, y) => found.node(x) == found.node(y),
            Effect::Different(x, y) => {
                let (x, y) = (found.node(x), found.node(y));
                x != y && self.known_apart(x, y).is_some()
            }
        }
    }

    fn bring_about(&mut self, effect: Effect, found: &Match, fact: FactId) -> Step {
        let why = Why::from(fact);
        match effect {
            Effect::Has(x, atom) => self.add_saturated(found.node(x), atom, why)?,
            Effect::Edge(x, role, y) => self.add_edge(found.node(x), role, found.node(y), why),
            Effect::Data(x, role, v) => {
                let filler = match found.datum(v) {
                    Some(&Datum::Opaque(atom)) => atom,
                    _ => self.kb.safe_rules.any_value,
                };
                let y = self.add_node(Some(found.node(x)), filler)?;
                self.add_edge(found.node(x), role, y, why);
                let made = self.add_atom(y, filler, why)?;
                if let Some(Datum::Known(value)) = found.datum(v) {
                    self.narrow_values(y, &ValueSet::singleton(value.clone()), made)?;
                }
            }
            Effect::Same(x, y) => {
                _ = self
                    .trail
                    .push(Fact::Same(found.node(x), found.node(y)), why)
            }
            Effect::Different(x, y) if found.node(x) == found.node(y) => return Err(Clash(why)),
            Effect::Different(x, y) => _ = self.set_apart(found.node(x), found.node(y), why),
        }
        Ok(())
    }
}
