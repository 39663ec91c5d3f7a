//! A model in which a question fails, to be looked at.

use std::sync::Arc;

use super::Engine;
use crate::control::{Phase, Stopped};
use crate::model::Axiom;
use crate::normalize::{Kb, Purpose, Tuning};
use crate::saturation::Outcome;
use crate::tableau::{Assumption, Snapshot, Subject};

/// Above this depth the tableau builds what saturation could vouch for, so that it can be shown.
const BUILT_DEPTH: u32 = 4;

#[derive(Debug)]
pub struct World {
    /// Says what the atoms and roles of the graph mean.
    pub kb: Arc<Kb>,
    pub graph: Snapshot,
}

impl Engine<'_> {
    /// The position of the first question that is not entailed, and a model whose subject shows
    /// that. `None` if all are entailed.
    pub fn world(mut self, questions: &[Axiom]) -> Result<Option<(usize, World)>, Stopped> {
        self.tuning = Tuning {
            cache: false,
            vouched_from: BUILT_DEPTH,
            ..self.tuning
        };
        let kb = self.compile(Purpose::Questions(questions))?;
        let saturation = self.saturate(&kb, kb.counterexamples.concat())?;
        let Some(mut tableau) = self.model(&kb, &saturation)? else {
            return Ok(None);
        };
        let _phase = self.control.enter(Phase::Entailment);
        for position in 0..questions.len() {
            for &atom in &kb.counterexamples[position] {
                if matches!(saturation.outcome(atom), Outcome::Clashed) {
                    continue;
                }
                let _task = self.control.working_on(None, Some(atom.index()));
                if tableau.assume(Assumption::Has(Subject::Probe, atom))? {
                    let mut graph = tableau.snapshot();
                    self.control.check()?;
                    graph.unfold();
                    drop(tableau);
                    return Ok(Some((position, World { kb, graph })));
                }
                tableau.retract();
            }
        }
        Ok(None)
    }
}
