//! Axioms whose addition makes a question follow, and does no evident harm.
//!
//! Each guess is tried alone. If none is enough, the harmless ones are added, a new counterexample
//! gives further guesses, and a set that is enough is shrunk until all of it is needed.

use indexmap::IndexSet;

use super::sketch::Sketch;
use super::slips::{Slip, guesses};
use super::{Inquiry, Refutation};
use crate::control::Stopped;
use crate::engine::Engine;
use crate::model::{Axiom, ClassExpr, ExprId};

/// How many counterexamples guesses are drawn from.
const ROUNDS: usize = 4;
/// How many guesses are tried in all, and how many hints are offered.
const GUESSES: usize = 16;
const HINTS: usize = 3;

pub type Addition = (Slip, Axiom);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Effect {
    /// The ontology is inconsistent, or a class that should have members has none.
    Harm,
    NotEnough,
    Enough,
}

fn axioms(additions: &[Addition]) -> Vec<Axiom> {
    additions.iter().map(|(_, axiom)| axiom.clone()).collect()
}

impl Inquiry<'_> {
    /// Each hint is a set of axioms that is enough, and of which none can be spared.
    pub fn hints(
        &mut self,
        questions: &[Axiom],
        first: &Refutation,
    ) -> Result<Vec<Vec<Addition>>, Stopped> {
        let (mut tried, mut kept) = (IndexSet::new(), Vec::new());
        let mut fresh = self.guess(first);
        for _ in 0..ROUNDS {
            fresh.retain(|guess| tried.len() < GUESSES && tried.insert(guess.clone()));
            let (mut hints, mut harmless) = (Vec::<Vec<Addition>>::new(), Vec::new());
            for guess in fresh {
                // A larger axiom of the same kind only says more than is needed.
                if hints.len() < HINTS && hints.iter().all(|hint| hint[0].0 != guess.0) {
                    let alone = vec![guess];
                    match self.effect(questions, &alone)? {
                        Effect::Enough => hints.push(alone),
                        Effect::NotEnough => harmless.extend(alone),
                        Effect::Harm => {}
                    }
                }
            }
            if !hints.is_empty() || harmless.is_empty() {
                return Ok(hints);
            }
            for guess in harmless {
                kept.push(guess);
                match kept.len() {
                    1 => {}
                    _ => match self.effect(questions, &kept)? {
                        Effect::Enough => return Ok(vec![self.shrink(questions, kept)?]),
                        Effect::NotEnough => {}
                        Effect::Harm => _ = kept.pop(),
                    },
                }
            }
            let next = self.refute_with(questions, &axioms(&kept))?;
            fresh = next.map_or_else(Vec::new, |next| self.guess(&next));
        }
        Ok(Vec::new())
    }

    fn guess(&mut self, Refutation { case, world }: &Refutation) -> Vec<Addition> {
        let reading = self.read(world);
        let guesses = guesses(&reading, &Sketch::of(&reading, case, false), &self.axioms);
        guesses
            .iter()
            .map(|guess| guess.axiom(&mut self.terms))
            .collect()
    }

    fn shrink(
        &mut self,
        questions: &[Axiom],
        mut enough: Vec<Addition>,
    ) -> Result<Vec<Addition>, Stopped> {
        for position in (0..enough.len()).rev() {
            let spared = enough.remove(position);
            if self.effect(questions, &enough)? != Effect::Enough {
                enough.insert(position, spared);
            }
        }
        Ok(enough)
    }

    fn effect(&mut self, questions: &[Axiom], added: &[Addition]) -> Result<Effect, Stopped> {
        let added = axioms(added);
        let mut asked = questions.to_vec();
        for axiom in questions.iter().chain(&added) {
            let subjects = self.subjects(axiom).into_iter();
            asked.extend(subjects.map(|class| Axiom::SubClassOf(class, ExprId::NOTHING)));
        }
        let axioms = self.relevant(questions, &added);
        let engine = Engine::new(&self.terms, axioms, self.signature, self.control);
        let Some(answers) = engine.entails(&asked)? else {
            return Ok(Effect::Harm);
        };
        let (follows, is_empty) = answers.split_at(questions.len());
        Ok(match (is_empty.contains(&true), follows.contains(&false)) {
            (true, _) => Effect::Harm,
            (false, true) => Effect::NotEnough,
            (false, false) => Effect::Enough,
        })
    }

    /// The classes that an axiom is about. It would hold for a poor reason if they were empty.
    fn subjects(&mut self, axiom: &Axiom) -> Vec<ExprId> {
        match *axiom {
            Axiom::SubClassOf(sub, _) => vec![sub],
            Axiom::EquivalentClasses(ref list)
            | Axiom::DisjointClasses(ref list)
            | Axiom::DisjointUnion(_, ref list) => list.to_vec(),
            Axiom::ObjectPropertyDomain(r, _) | Axiom::ObjectPropertyRange(r, _) => {
                vec![self.terms.expression(ClassExpr::Some(r, ExprId::THING))]
            }
            _ => Vec::new(),
        }
    }
}
