//! Why an axiom does not follow: a model that breaks it, cut down to what matters.
//!
//! `cases` says what a counterexample would be, the engine finds a model with one, `truth` reads
//! that model, `sketch` picks the part to show, and `headline` sums it up. `slips` guesses what the
//! author forgot to say, and `hints` keeps the guesses that reasoning confirms.

mod cases;
pub mod headline;
mod hints;
mod sketch;
mod slips;
mod told;
mod truth;

pub use self::cases::Case;
pub use self::sketch::{Figure, Sketch};
pub use self::slips::Slip;
use self::told::Told;
pub use self::truth::Reading;
use super::locality::{Index, Method, entities};
use crate::control::{Control, Stopped};
use crate::engine::{Engine, World};
use crate::model::{Axiom, Signature, Terms};

/// The search for counterexamples among some admitted axioms.
pub struct Inquiry<'a> {
    /// The ontology's terms, with those of the questions and the guesses.
    terms: Terms,
    axioms: Vec<&'a Axiom>,
    index: Index<'a>,
    told: Told,
    signature: &'a Signature,
    control: &'a Control,
}

/// A model, and the way in which its subject breaks a question.
pub struct Refutation {
    pub case: Case,
    pub world: World,
}

impl<'a> Inquiry<'a> {
    /// The axioms are made of the `stated` terms. The questions may have more.
    pub fn new(
        stated: &'a Terms,
        axioms: Vec<&'a Axiom>,
        terms: Terms,
        signature: &'a Signature,
        control: &'a Control,
    ) -> Self {
        Self {
            terms,
            index: Index::new(stated, axioms.clone()),
            told: Told::of(stated, &axioms),
            axioms,
            signature,
            control,
        }
    }

    /// The added axioms, and the module for their names and those of the questions. A model of
    /// that is one of all the axioms, if every other class and property is empty.
    fn relevant<'r>(&'r self, questions: &[Axiom], added: &'r [Axiom]) -> Vec<&'r Axiom> {
        let seed = entities(&self.terms, questions.iter().chain(added));
        let module = self.index.module(&seed, Method::Bottom).into_iter();
        module
            .map(|position| self.axioms[position])
            .chain(added)
            .collect()
    }

    /// `None` if all the questions are entailed.
    pub fn refute(&mut self, questions: &[Axiom]) -> Result<Option<Refutation>, Stopped> {
        self.refute_with(questions, &[])
    }

    fn refute_with(
        &mut self,
        questions: &[Axiom],
        added: &[Axiom],
    ) -> Result<Option<Refutation>, Stopped> {
        let mut cases: Vec<Case> = (questions.iter())
            .flat_map(|question| cases::of(question, &mut self.terms))
            .collect();
        let tests: Vec<Axiom> = cases.iter().map(|case| case.test.clone()).collect();
        let mut signature = Signature::of(&self.terms, &tests);
        signature.include(self.signature);
        let axioms = self.relevant(questions, added);
        let found = Engine::new(&self.terms, axioms, &signature, self.control).world(&tests)?;
        Ok(found.map(|(position, world)| Refutation {
            case: cases.swap_remove(position),
            world,
        }))
    }

    pub fn read<'r>(&'r self, world: &'r World) -> Reading<'r> {
        Reading::new(world, &self.terms, &self.told, self.signature)
    }
}
