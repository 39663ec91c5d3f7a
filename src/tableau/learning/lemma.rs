//! Lemmas: a clash at one node says something of every node, in this test and later ones.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::literals::Literal;
use crate::normalize::Atom;
use crate::tableau::Tableau;
use crate::tableau::choose::Premises;
use crate::tableau::graph::NodeId;
use crate::tableau::trail::{Depth, Fact, FactId};

/// Lemmas are read before every decision, so only the newest for each atom are kept.
const LEMMAS_PER_ATOM: usize = 48;
/// A longer lemma will hardly apply again.
const LENGTH_LIMIT: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Has(Atom),
    Lacks(Atom),
    /// It does not depend on the node.
    Ground(Literal),
}

/// A further premise of what these conditions have led to. A ground one is about its own nodes, and
/// would not do for others that have the same facts.
pub fn taint(conditions: &[Condition]) -> Option<FactId> {
    let is_ground = |it: &Condition| matches!(it, Condition::Ground(_));
    conditions
        .iter()
        .any(is_ground)
        .then_some(FactId::PARTICULAR)
}

/// Sets of conditions that no element meets all of, listed under each atom that they require.
#[derive(Clone, Default)]
pub struct Lemmas(FxHashMap<Atom, VecDeque<Arc<[Condition]>>>);

impl Lemmas {
    fn add(&mut self, lemma: Arc<[Condition]>) {
        for condition in lemma.iter() {
            if let Condition::Has(atom) = condition {
                let list = self.0.entry(*atom).or_default();
                list.truncate(LEMMAS_PER_ATOM - 1);
                list.push_front(lemma.clone());
            }
        }
    }
}

impl Tableau<'_> {
    #[inline]
    pub(in crate::tableau) fn fact_for(&self, x: NodeId, condition: Condition) -> Option<FactId> {
        match condition {
            Condition::Has(atom) => self.graph[x].label.get(atom),
            Condition::Lacks(atom) => self.graph[x].lacks.get(atom),
            Condition::Ground(literal) => self.literals.fact(literal),
        }
    }

    /// Whether a lemma forbids adding the atom. If so, the reason is added to the premises.
    pub(in crate::tableau) fn is_refuted_by_lemma(
        &self,
        x: NodeId,
        atom: Atom,
        premises: &mut Premises,
    ) -> bool {
        let fact = |&condition: &Condition| match condition {
            Condition::Has(other) if other == atom => Some(FactId::GIVEN),
            _ => self.fact_for(x, condition),
        };
        let mut lemmas = self.lemmas.0.get(&atom).into_iter().flatten();
        let found = lemmas.find(|lemma| lemma.iter().all(|condition| fact(condition).is_some()));
        if let Some(lemma) = found {
            premises.extend(lemma.iter().filter_map(fact).chain(taint(lemma)));
        }
        found.is_some()
    }

    /// The atom at `x` clashed with `causes`.
    pub(in crate::tableau) fn learn_lemma(&mut self, x: NodeId, atom: Atom, causes: &[FactId]) {
        if self.kb.tuning.lemmas
            && let Some(mut lemma) = self.conditions(x, causes, self.pace.is_stalled())
            && lemma.len() < LENGTH_LIMIT
        {
            lemma.insert(0, Condition::Has(atom));
            self.lemmas.add(lemma.into());
        }
    }

    /// If the facts all come down to the label of `x` and to individuals, then what follows from
    /// them for `x` follows for any node that meets these conditions. Unless there may be ground
    /// ones, what is needed of individuals must be certain.
    pub(in crate::tableau) fn conditions(
        &mut self,
        x: NodeId,
        facts: &[FactId],
        may_be_ground: bool,
    ) -> Option<Vec<Condition>> {
        let (graph, individuals) = (&self.graph, self.individuals);
        let (mut conditions, mut ground, mut is_general) = (Vec::new(), Vec::new(), true);
        self.trail.trace(facts.iter().copied(), |id, entry| {
            match (entry.fact, entry.fact.nodes()) {
                (Fact::Both, _) => return is_general,
                (Fact::Hope(_), _) => ground.push(id),
                (Fact::Has(_, Atom::TOP), _) => {}
                (Fact::Has(y, atom), _) if y == x => conditions.push(Condition::Has(atom)),
                (Fact::Lacks(y, atom), _) if y == x => conditions.push(Condition::Lacks(atom)),
                (_, Some(nodes)) if nodes.iter().any(|&y| graph.is_below(y, x)) => {
                    return is_general;
                }
                (_, Some(nodes)) if nodes.iter().all(|&y| y != x && y.index() < individuals) => {
                    if entry.depth != Depth::default() {
                        is_general &= may_be_ground;
                        ground.push(id);
                    }
                }
                _ => is_general = false,
            }
            false
        });
        if !is_general {
            return None;
        }
        conditions.extend(self.ground_conditions(&ground)?);
        Some(conditions)
    }

    pub(in crate::tableau) fn ground_conditions(
        &mut self,
        facts: &[FactId],
    ) -> Option<Vec<Condition>> {
        let facts = self.antecedents(facts.iter().copied())?.into_iter();
        facts
            .map(|fact| self.literal(fact).map(Condition::Ground))
            .collect()
    }
}
