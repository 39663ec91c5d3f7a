//! Whether some axioms entail a goal, at a cost that depends on those axioms alone.

use crate::control::{Control, Stopped};
use crate::engine::Engine;
use crate::model::{Axiom, Excerpt, Signature, Terms};

/// What is to be explained.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Goal {
    Inconsistency,
    /// All of these hold.
    Axioms(Vec<Axiom>),
}

impl Goal {
    pub fn axioms(&self) -> &[Axiom] {
        match self {
            Self::Inconsistency => &[],
            Self::Axioms(axioms) => axioms,
        }
    }
}

/// The axioms and the goal must be fit for the engines, as any subset of the admitted ones is.
pub fn entails<'a>(
    terms: &Terms,
    axioms: impl IntoIterator<Item = &'a Axiom>,
    goal: &Goal,
    control: &Control,
) -> Result<bool, Stopped> {
    let ask = |engine: Engine, questions: &[Axiom]| match goal {
        Goal::Inconsistency => Ok(!engine.is_consistent()?),
        Goal::Axioms(_) => engine.entails_all(questions),
    };
    on_excerpt(terms, axioms, goal.axioms(), control, ask)
}

/// Whether each question follows, or `None` if the axioms are inconsistent.
pub fn answers<'a>(
    terms: &Terms,
    axioms: impl IntoIterator<Item = &'a Axiom>,
    questions: &[Axiom],
    control: &Control,
) -> Result<Option<Vec<bool>>, Stopped> {
    on_excerpt(terms, axioms, questions, control, |engine, questions| {
        engine.entails(questions)
    })
}

/// Asks an engine that has copies of just these axioms and questions.
fn on_excerpt<'a, T>(
    terms: &Terms,
    axioms: impl IntoIterator<Item = &'a Axiom>,
    questions: &[Axiom],
    control: &Control,
    ask: impl FnOnce(Engine, &[Axiom]) -> Result<T, Stopped>,
) -> Result<T, Stopped> {
    control.check()?;
    let excerpt = Excerpt::new(terms);
    let axioms: Vec<_> = axioms.into_iter().map(|a| excerpt.copy(a)).collect();
    let questions: Vec<_> = questions.iter().map(|a| excerpt.copy(a)).collect();
    let terms = excerpt.finish();
    let signature = Signature::of(&terms, axioms.iter().chain(&questions));
    let engine = Engine::new(&terms, axioms.iter().collect(), &signature, control);
    ask(engine, &questions)
}
