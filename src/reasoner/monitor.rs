//! Watching and stopping the work from another thread.

use std::sync::Arc;
use std::time::Duration;

use crate::control::{Control, Counter, Phase};

/// A handle on running work. Clones share one state, and can be sent to other threads.
///
/// ```
/// use owlr::{Error, Monitor, Ontology, Reasoner};
///
/// let ontology = Ontology::load("ontologies/pizza.owl")?;
/// let monitor = Monitor::new();
/// let reasoner = Reasoner::new(&ontology).monitor(&monitor);
/// monitor.stop();
/// assert!(matches!(reasoner.classify(), Err(Error::Stopped(_))));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<Control>);

/// What the work under a [`Monitor`] has cost so far. The counts describe how an answer was found,
/// and may differ between runs and versions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statistics {
    /// The time in each phase, in the order in which they began.
    pub phases: Vec<(Phase, Duration)>,
    /// Classes whose superclasses the saturation found exactly.
    pub settled_classes: u64,
    /// Classes that needed the tableau.
    pub open_classes: u64,
    /// Satisfiability tests run by the tableau.
    pub tableau_tests: u64,
}

impl Monitor {
    /// A monitor that has seen no work.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes all running and future work under this monitor end with
    /// [`Error::Stopped`](super::Error::Stopped).
    pub fn stop(&self) {
        self.0.stop();
    }

    /// The phase that began last.
    pub fn phase(&self) -> Phase {
        self.0.phase()
    }

    /// The steps of the current phase that are done, and their total, if that is known.
    pub fn progress(&self) -> Option<(u64, u64)> {
        let total = self.0.count(Counter::StepsTotal);
        (total > 0).then(|| (self.0.count(Counter::StepsDone).min(total), total))
    }

    /// The times and counts so far.
    pub fn statistics(&self) -> Statistics {
        Statistics {
            phases: self.0.times(),
            settled_classes: self.0.count(Counter::SettledClasses),
            open_classes: self.0.count(Counter::OpenClasses),
            tableau_tests: self.0.count(Counter::Tests),
        }
    }

    /// See [`Control::beside`].
    pub(crate) fn beside(&self) -> Self {
        Self(Arc::new(self.0.beside()))
    }

    pub(crate) fn control(&self) -> &Control {
        &self.0
    }
}
