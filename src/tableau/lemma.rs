//! Learning: a clash at one node becomes a lemma about every node, in this test and later ones.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Tableau;
use super::choose::Premises;
use super::graph::{Node, NodeId};
use super::trail::{Depth, Fact, FactId};
use crate::normalize::Atom;

/// Lemmas are read before every decision, so only the newest for each atom are kept.
const LEMMAS_PER_ATOM: usize = 48;
/// A longer lemma will hardly apply again.
const LENGTH_LIMIT: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Condition {
    Has(Atom),
    Lacks(Atom),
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

    /// Whether a lemma forbids adding the atom. If so, the reason is added to the premises.
    pub fn refute(&self, node: &Node, atom: Atom, premises: &mut Premises) -> bool {
        let fact = |condition: &Condition| match *condition {
            Condition::Has(other) if other == atom => Some(FactId::GIVEN),
            Condition::Has(other) => node.label.get(other),
            Condition::Lacks(other) => node.lacks.get(other),
        };
        let mut lemmas = self.0.get(&atom).into_iter().flatten();
        let found = lemmas.find(|lemma| lemma.iter().all(|condition| fact(condition).is_some()));
        premises.extend(found.iter().flat_map(|lemma| lemma.iter().filter_map(fact)));
        found.is_some()
    }
}

impl Tableau<'_> {
    /// The atom at `x` clashed with `causes`. If those all come down to the label of `x` and to
    /// what is certain of individuals, then the same label would clash anywhere.
    pub(super) fn learn(&mut self, x: NodeId, atom: Atom, causes: &[FactId]) {
        let (graph, individuals) = (&self.graph, self.individuals);
        let mut lemma = vec![Condition::Has(atom)];
        let mut is_general = self.kb.tuning.lemmas;
        self.trail.trace(causes.iter().copied(), |_, entry| {
            match (entry.fact, entry.fact.nodes()) {
                (Fact::Both, _) => return is_general,
                (Fact::Has(_, Atom::TOP), _) => {}
                (Fact::Has(y, other), _) if y == x => lemma.push(Condition::Has(other)),
                (Fact::Lacks(y, other), _) if y == x => lemma.push(Condition::Lacks(other)),
                (_, Some(nodes)) if nodes.iter().any(|&y| graph.is_below(y, x)) => {
                    return is_general;
                }
                (_, Some(nodes)) if nodes.iter().all(|&y| y != x && y.index() < individuals) => {
                    is_general &= entry.depth == Depth::default();
                }
                _ => is_general = false,
            }
            false
        });
        if is_general && lemma.len() <= LENGTH_LIMIT {
            self.lemmas.add(lemma.into());
        }
    }
}
