//! What a run shares with whoever watches it: the stop signal, the current phase, and counters.

use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::model::Iri;

/// A stage of the work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Files are read into axioms.
    #[default]
    Reading,
    /// Axioms are compiled into rules.
    Normalisation,
    /// Consequences that need no branching are derived.
    Saturation,
    /// A model of the ontology is sought.
    Consistency,
    /// Subsumptions that saturation left open are tested.
    Classification,
    /// An entailment is tested.
    Entailment,
    /// The classes of individuals are tested.
    Realisation,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Reading => "reading",
            Self::Normalisation => "normalisation",
            Self::Saturation => "saturation",
            Self::Consistency => "consistency",
            Self::Classification => "classification",
            Self::Entailment => "entailment",
            Self::Realisation => "realisation",
        })
    }
}

/// The work was stopped before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

/// Something that the engines count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Counter {
    /// Of the documents as text, after unpacking.
    BytesRead,
    /// Classes whose subsumers saturation found exactly.
    SettledClasses,
    /// Classes that needed the tableau.
    OpenClasses,
    Contexts,
    Tests,
    Nodes,
    Decisions,
    Backtracks,
    /// Steps of the current phase that are finished.
    StepsDone,
    /// Steps of the current phase, or 0 if their number is unknown.
    StepsTotal,
}

const COUNTERS: usize = Counter::StepsTotal as usize + 1;

#[derive(Clone, Debug, Default)]
struct Clock {
    phase: Phase,
    since: Option<Instant>,
    /// The document that is being read.
    document: Option<String>,
    spent: Vec<(Phase, Duration)>,
}

#[derive(Debug, Default)]
pub struct Control {
    stop: AtomicBool,
    overflow: AtomicBool,
    counters: [AtomicU64; COUNTERS],
    /// One more than the index of the name that is being worked on, or 0.
    subject: AtomicUsize,
    clock: Mutex<Clock>,
}

/// Ends the timing of a phase when dropped.
#[must_use]
pub struct PhaseGuard<'a>(&'a Control);

impl Drop for PhaseGuard<'_> {
    fn drop(&mut self) {
        self.0.clock().book();
    }
}

impl Clock {
    fn book(&mut self) {
        let Some(since) = self.since.take() else {
            return;
        };
        match self
            .spent
            .iter_mut()
            .find(|(phase, _)| *phase == self.phase)
        {
            Some((_, total)) => *total += since.elapsed(),
            None => self.spent.push((self.phase, since.elapsed())),
        }
    }
}

impl Control {
    fn clock(&self) -> MutexGuard<'_, Clock> {
        self.clock.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes every later [`Self::check`] fail.
    pub fn stop(&self) {
        self.stop.store(true, Relaxed);
    }

    /// Stops the work because a rule needs a number that is too large to compute.
    pub fn overflow(&self) {
        self.overflow.store(true, Relaxed);
        self.stop();
    }

    pub fn has_overflowed(&self) -> bool {
        self.overflow.load(Relaxed)
    }

    /// Cheap enough for inner loops.
    #[inline]
    pub fn check(&self) -> Result<(), Stopped> {
        if self.stop.load(Relaxed) {
            Err(Stopped)
        } else {
            Ok(())
        }
    }

    /// Starts a phase. Phases do not nest.
    pub fn enter(&self, phase: Phase) -> PhaseGuard<'_> {
        let mut clock = self.clock();
        clock.book();
        (clock.phase, clock.since) = (phase, Some(Instant::now()));
        clock.document = None;
        self.subject.store(0, Relaxed);
        for counter in [Counter::StepsDone, Counter::StepsTotal] {
            self.counters[counter as usize].store(0, Relaxed);
        }
        PhaseGuard(self)
    }

    /// The phase that was entered last.
    pub fn phase(&self) -> Phase {
        self.clock().phase
    }

    /// Notes the class, property or individual that a thread turns to, until the next phase.
    #[inline]
    pub fn working_on(&self, subject: Iri) {
        self.subject.store(subject.index() + 1, Relaxed);
    }

    /// What was last given to [`Self::working_on`] in this phase.
    pub fn subject(&self) -> Option<Iri> {
        self.subject.load(Relaxed).checked_sub(1).map(Iri::new)
    }

    /// Notes the document that is being read, until the next phase.
    pub fn reading(&self, document: &str) {
        self.clock().document = Some(document.into());
    }

    /// What was last given to [`Self::reading`] in this phase.
    pub fn document(&self) -> Option<String> {
        self.clock().document.clone()
    }

    /// The time in each phase so far, in the order of first entry.
    pub fn times(&self) -> Vec<(Phase, Duration)> {
        let mut clock = self.clock().clone();
        clock.book();
        clock.spent
    }

    pub fn add(&self, counter: Counter, amount: usize) {
        self.counters[counter as usize].fetch_add(amount as u64, Relaxed);
    }

    pub fn count(&self, counter: Counter) -> u64 {
        self.counters[counter as usize].load(Relaxed)
    }
}
