//! What a run shares with whoever watches it: the stop signal, what it is at, and counters.

use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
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
    /// Times that a SWRL rule was matched against the individuals.
    RuleEvaluations,
    /// Steps of the current phase that are finished.
    StepsDone,
    /// Steps of the current phase, or 0 if their number is unknown.
    StepsTotal,
}

const COUNTERS: usize = Counter::StepsTotal as usize + 1;

/// A kind of axiom that saturation cannot finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    Unions,
    Cardinalities,
    Nominals,
    DataRanges,
    /// Those that are unfolded lazily, so that each possible member needs a test.
    Definitions,
    /// Those that carry a class to the successors of an element, and so multiply contexts.
    Propagation,
    Keys,
    Rules,
}

const OBSTACLES: [(Obstacle, &str); 8] = [
    (Obstacle::Unions, "unions"),
    (Obstacle::Cardinalities, "cardinality restrictions"),
    (Obstacle::Nominals, "nominals"),
    (Obstacle::DataRanges, "data ranges"),
    (
        Obstacle::Definitions,
        "definitions that use 'only', 'not' or 'max'",
    ),
    (
        Obstacle::Propagation,
        "inverse or chained properties or 'only' restrictions",
    ),
    (Obstacle::Keys, "keys"),
    (Obstacle::Rules, "SWRL rules"),
];

/// A set, which is shown as a list in an ontology engineer's words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Obstacles(u16);

impl Obstacles {
    pub fn add(&mut self, obstacle: Obstacle) {
        self.add_if(true, obstacle);
    }

    pub fn add_if(&mut self, applies: bool, obstacle: Obstacle) {
        self.0 |= u16::from(applies) << obstacle as u16;
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl fmt::Display for Obstacles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let members = OBSTACLES
            .iter()
            .filter(|(kind, _)| self.0 >> *kind as u16 & 1 == 1);
        let words: Vec<_> = members.map(|&(_, words)| words).collect();
        match &words[..] {
            [most @ .., last] if !most.is_empty() => write!(f, "{} and {last}", most.join(", ")),
            _ => f.write_str(&words.concat()),
        }
    }
}

/// A finished saturation. It is asked only at a limit, since the answer takes a walk.
pub trait Obstructed: Send + Sync {
    /// Of the atom with this index, or else of the individuals.
    fn obstacles(&self, atom: Option<usize>) -> Obstacles;
}

/// What the work was at, at one moment.
pub struct Activity {
    pub phase: Phase,
    pub document: Option<String>,
    /// The class, property or individual that had been worked on longest.
    pub subject: Option<Iri>,
    atom: Option<usize>,
    noted: Obstacles,
    saturation: Option<Arc<dyn Obstructed>>,
}

impl Activity {
    /// The kinds of axiom that made the work hard, as far as is known.
    pub fn obstacles(&self) -> Obstacles {
        (self.saturation.as_ref()).map_or(self.noted, |saturation| saturation.obstacles(self.atom))
    }
}

/// A test that a thread is at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Task {
    subject: Option<Iri>,
    atom: Option<usize>,
}

/// Ends a task when dropped.
#[must_use]
pub struct TaskGuard<'a>(&'a Control, Task);

impl Drop for TaskGuard<'_> {
    fn drop(&mut self) {
        let tasks = &mut self.0.focus().tasks;
        if let Some(position) = tasks.iter().rposition(|&task| task == self.1) {
            tasks.remove(position);
        }
    }
}

#[derive(Debug, Default)]
struct Focus {
    phase: Phase,
    /// The phases that have been entered and not left.
    unfinished: usize,
    /// The oldest first.
    tasks: Vec<Task>,
    /// The last that was given to [`Control::passing`] in this phase.
    passed: Option<Iri>,
    noted: Obstacles,
    /// The one that the tableau works from.
    saturation: Option<Weak<dyn Obstructed>>,
}

#[derive(Clone, Debug, Default)]
struct Clock {
    phase: Phase,
    since: Option<Instant>,
    /// The document that is being read.
    document: Option<String>,
    spent: Vec<(Phase, Duration)>,
}

/// What the works on several ontologies have in common.
#[derive(Debug, Default)]
struct Run {
    stop: AtomicBool,
    overflow: AtomicBool,
    counters: [AtomicU64; COUNTERS],
    clock: Mutex<Clock>,
    /// How many more calls of [`Control::check`] may succeed.
    #[cfg(test)]
    steps_left: Option<AtomicU64>,
}

/// A number of calls of [`Control::check`]. On one thread it measures work the same way on every
/// machine, as time does not.
#[cfg(test)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Steps(pub u64);

#[derive(Debug, Default)]
pub struct Control {
    run: Arc<Run>,
    focus: Mutex<Focus>,
}

/// Ends the timing of a phase when dropped.
#[must_use]
pub struct PhaseGuard<'a>(&'a Control);

impl Drop for PhaseGuard<'_> {
    fn drop(&mut self) {
        self.0.clock().book();
        self.0.focus().unfinished -= 1;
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
    /// One that stops by itself after so many steps.
    #[cfg(test)]
    pub fn with_budget(budget: Steps) -> Self {
        let run = Run {
            steps_left: Some(budget.0.into()),
            ..Run::default()
        };
        Self {
            run: run.into(),
            focus: Mutex::default(),
        }
    }

    /// For work on another ontology in the same run. It stops and counts with this one, and has
    /// an [`Activity`] of its own.
    pub fn beside(&self) -> Self {
        Self {
            run: self.run.clone(),
            focus: Mutex::default(),
        }
    }

    fn clock(&self) -> MutexGuard<'_, Clock> {
        self.run
            .clock
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    fn focus(&self) -> MutexGuard<'_, Focus> {
        self.focus.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes every later [`Self::check`] fail.
    pub fn stop(&self) {
        self.run.stop.store(true, Relaxed);
    }

    /// Stops the work because a rule needs a number that is too large to compute.
    pub fn overflow(&self) {
        self.run.overflow.store(true, Relaxed);
        self.stop();
    }

    pub fn has_overflowed(&self) -> bool {
        self.run.overflow.load(Relaxed)
    }

    /// Cheap enough for inner loops.
    #[inline]
    pub fn check(&self) -> Result<(), Stopped> {
        #[cfg(test)]
        if let Some(left) = &self.run.steps_left
            && left.fetch_sub(1, Relaxed) == 0
        {
            self.stop();
        }
        if self.run.stop.load(Relaxed) {
            Err(Stopped)
        } else {
            Ok(())
        }
    }

    /// Starts a phase. Phases do not nest: where engines run side by side, the time goes to the
    /// phase that any of them entered last.
    pub fn enter(&self, phase: Phase) -> PhaseGuard<'_> {
        let mut focus = self.focus();
        (focus.phase, focus.unfinished) = (phase, focus.unfinished + 1);
        (focus.passed, focus.noted) = (None, Obstacles::default());
        if matches!(
            phase,
            Phase::Reading | Phase::Normalisation | Phase::Saturation
        ) {
            focus.saturation = None;
        }
        drop(focus);
        let mut clock = self.clock();
        clock.book();
        (clock.phase, clock.since) = (phase, Some(Instant::now()));
        clock.document = None;
        for counter in [Counter::StepsDone, Counter::StepsTotal] {
            self.run.counters[counter as usize].store(0, Relaxed);
        }
        PhaseGuard(self)
    }

    /// The phase that was entered last.
    pub fn phase(&self) -> Phase {
        self.clock().phase
    }

    /// Whether some phase has yet to end.
    pub fn is_at_work(&self) -> bool {
        self.focus().unfinished > 0
    }

    /// Notes a test of a class, property or individual, and the index of the atom that is tested.
    pub fn working_on(&self, subject: Option<Iri>, atom: Option<usize>) -> TaskGuard<'_> {
        let task = Task { subject, atom };
        self.focus().tasks.push(task);
        TaskGuard(self, task)
    }

    /// Notes where work that is not cut into tests has got to, until the next phase.
    pub fn passing(&self, subject: Option<Iri>, obstacles: Obstacles) {
        let mut focus = self.focus();
        (focus.passed, focus.noted) = (subject.or(focus.passed), obstacles);
    }

    /// Notes what the tableau works from, for as long as that lives.
    pub fn saturated(&self, saturation: Weak<dyn Obstructed>) {
        self.focus().saturation = Some(saturation);
    }

    /// To be taken before [`Self::stop`], which ends the tasks.
    pub fn activity(&self) -> Activity {
        let Clock {
            phase: latest,
            document,
            ..
        } = self.clock().clone();
        let focus = self.focus();
        let phase = if focus.unfinished > 0 {
            focus.phase
        } else {
            latest
        };
        let oldest = focus.tasks.first();
        // Between two tests nothing is hard.
        let is_testing =
            oldest.is_some() || matches!(phase, Phase::Consistency | Phase::Realisation);
        let saturation = focus.saturation.as_ref().filter(|_| is_testing);
        Activity {
            phase,
            document,
            subject: oldest.map_or(focus.passed, |task| task.subject),
            atom: oldest.and_then(|task| task.atom),
            noted: focus.noted,
            saturation: saturation.and_then(Weak::upgrade),
        }
    }

    /// Notes the document that is being read, until the next phase.
    pub fn reading(&self, document: &str) {
        self.clock().document = Some(document.into());
    }

    /// The time in each phase so far, in the order of first entry.
    pub fn times(&self) -> Vec<(Phase, Duration)> {
        let mut clock = self.clock().clone();
        clock.book();
        clock.spent
    }

    pub fn add(&self, counter: Counter, amount: usize) {
        self.run.counters[counter as usize].fetch_add(amount as u64, Relaxed);
    }

    pub fn count(&self, counter: Counter) -> u64 {
        self.run.counters[counter as usize].load(Relaxed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_subject_is_the_oldest_that_is_still_worked_on() {
        let control = Control::default();
        let [first, _second, _third] =
            [1, 2, 3].map(|n| control.working_on(Some(Iri::new(n)), None));
        assert_eq!(control.activity().subject, Some(Iri::new(1)));
        drop(first);
        assert_eq!(control.activity().subject, Some(Iri::new(2)));
    }

    #[test]
    fn a_budget_allows_so_many_steps_and_no_more() {
        let control = Control::with_budget(Steps(2));
        let beside = control.beside();
        let steps = [&control, &beside, &control, &beside].map(|it| it.check().is_ok());
        assert_eq!(steps, [true, true, false, false]);
    }

    #[test]
    fn obstacles_read_as_a_list() {
        let mut set = Obstacles::default();
        let shown = [Obstacle::Nominals, Obstacle::Unions, Obstacle::Keys].map(|obstacle| {
            set.add(obstacle);
            set.to_string()
        });
        assert_eq!(
            shown,
            [
                "nominals",
                "unions and nominals",
                "unions, nominals and keys"
            ]
        );
    }
}
