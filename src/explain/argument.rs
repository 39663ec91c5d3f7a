//! The order in which a justification reads as an argument, from its subject to its conclusion.
//!
//! An axiom that tells of one thing stands, indented, under the first axiom that brings that thing
//! up. One that draws on several, such as a disjointness or a definition that is met, waits until
//! they have been brought up, and begins a new line of argument.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::vocabulary::{OWL_NOTHING, OWL_THING};
use crate::model::{Axiom, EntityKind, Part, Terms};

/// The place of an axiom in an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Turn {
    pub index: usize,
    pub depth: usize,
}

/// The entities and anonymous individuals in some parts, in the order of writing.
pub fn topics(terms: &Terms, parts: &[Part]) -> Vec<Part> {
    let (mut topics, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending: Vec<Part> = parts.iter().rev().copied().collect();
    while let Some(part) = pending.pop() {
        match part {
            _ if !seen.insert(part) => {}
            Part::Entity(entity) if matches!(entity.iri, OWL_THING | OWL_NOTHING) => {}
            Part::Entity(_) | Part::Anonymous(_) => topics.push(part),
            _ => {
                let start = pending.len();
                terms.for_each_part(part, &mut |inner| pending.push(inner));
                pending[start..].reverse();
            }
        }
    }
    topics
}

struct Claim {
    /// What it tells of, so that any one of these leads to it.
    subjects: Vec<Part>,
    /// What it draws on.
    premises: Vec<Part>,
    /// Its premises, and then all else that it brings up.
    topics: Vec<Part>,
}

impl Claim {
    fn of(terms: &Terms, axiom: &Axiom) -> Self {
        let mut parts = Vec::new();
        axiom.for_each_part(&mut |part| parts.push(part));
        let is_name = |part: &Part| match *part {
            Part::Expression(id) => terms.as_class(id).is_some(),
            _ => true,
        };
        let (leading, is_lone): (Vec<Part>, bool) = match *axiom {
            Axiom::ClassAssertion(_, a)
            | Axiom::ObjectPropertyAssertion(_, a, _)
            | Axiom::DataPropertyAssertion(_, a, _) => (vec![a.into()], true),
            Axiom::EquivalentClasses(_)
            | Axiom::EquivalentObjectProperties(_)
            | Axiom::EquivalentDataProperties(_)
            | Axiom::InverseObjectProperties(..)
            | Axiom::SameIndividual(_) => (parts.iter().copied().filter(is_name).collect(), true),
            Axiom::DisjointClasses(_)
            | Axiom::DisjointObjectProperties(_)
            | Axiom::DisjointDataProperties(_)
            | Axiom::DifferentIndividuals(_)
            | Axiom::NegativeObjectPropertyAssertion(..)
            | Axiom::NegativeDataPropertyAssertion(..)
            | Axiom::HasKey(_)
            | Axiom::Rule(_) => (parts.clone(), false),
            Axiom::SubPropertyChainOf(ref chain, _) => (parts[..chain.len()].into(), false),
            _ => (
                parts.first().copied().into_iter().collect(),
                parts.first().is_some_and(is_name),
            ),
        };
        let premises = topics(terms, &leading);
        Self {
            subjects: if is_lone { premises.clone() } else { vec![] },
            topics: topics(terms, &[leading, parts].concat()),
            premises,
        }
    }
}

struct Argument<'a> {
    claims: &'a [Claim],
    /// The claims that tell of each topic that has not been brought up.
    waiting: FxHashMap<Part, Vec<usize>>,
    raised: FxHashSet<Part>,
    is_taken: Vec<bool>,
    turns: Vec<Turn>,
}

/// Orders the axioms. Ties keep the order that they come in.
pub fn arrange(terms: &Terms, axioms: &[&Axiom], goal: &[Axiom]) -> Vec<Turn> {
    let claims: Vec<Claim> = axioms.iter().map(|axiom| Claim::of(terms, axiom)).collect();
    let mut argument = Argument {
        claims: &claims,
        waiting: FxHashMap::default(),
        raised: FxHashSet::default(),
        is_taken: vec![false; claims.len()],
        turns: Vec::new(),
    };
    let mut objects = FxHashSet::default();
    for (index, claim) in claims.iter().enumerate() {
        for &subject in &claim.subjects {
            argument.waiting.entry(subject).or_default().push(index);
        }
        objects.extend(&claim.topics[claim.premises.len()..]);
    }
    for axiom in goal {
        let opening = argument.raise(&Claim::of(terms, axiom).premises);
        argument.follow(opening);
    }
    while let Some(next) = argument.next_line(&objects) {
        let subject = claims[next].subjects.first().copied();
        let mut opening = argument.raise(subject.as_slice());
        if !std::mem::replace(&mut argument.is_taken[next], true) {
            opening.insert(0, next);
        }
        argument.follow(opening);
    }
    argument.turns
}

impl Argument<'_> {
    /// Brings the topics up, and takes the claims that tell of them.
    fn raise(&mut self, topics: &[Part]) -> Vec<usize> {
        self.raised.extend(topics);
        (topics.iter().filter_map(|topic| self.waiting.remove(topic)))
            .flatten()
            .filter(|&index| !std::mem::replace(&mut self.is_taken[index], true))
            .collect()
    }

    fn follow(&mut self, opening: Vec<usize>) {
        let turns = |indices: Vec<usize>, depth| {
            (indices.into_iter().rev()).map(move |index| Turn { index, depth })
        };
        let mut pending: Vec<Turn> = turns(opening, 0).collect();
        while let Some(turn) = pending.pop() {
            self.turns.push(turn);
            let next = self.raise(&self.claims[turn.index].topics);
            pending.extend(turns(next, turn.depth + 1));
        }
    }

    /// A claim whose premises are all there; else one that starts from something that nothing
    /// leads to, an individual if possible; else the one that lacks least.
    fn next_line(&self, objects: &FxHashSet<Part>) -> Option<usize> {
        let open = (0..self.claims.len()).filter(|&index| !self.is_taken[index]);
        open.min_by_key(|&index| {
            let Claim {
                subjects, premises, ..
            } = &self.claims[index];
            let lacking = premises.iter().filter(|p| !self.raised.contains(p)).count();
            let is_source = subjects.first().is_some_and(|s| !objects.contains(s));
            let is_of_individual = subjects.first().is_some_and(|subject| match subject {
                Part::Entity(entity) => entity.kind == EntityKind::Individual,
                _ => true,
            });
            (lacking > 0, !is_of_individual, !is_source, lacking)
        })
    }
}
