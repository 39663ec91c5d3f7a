//! A thread that watches long work, to draw its progress and to enforce the limits.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::interrupt::Reprieve;
use super::limit::{Bytes, Limit};
use crate::reasoner::Monitor;

/// Work that ends sooner shows no bar, which would only flicker.
const BAR_DELAY: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);
/// Too short for anyone to notice that Ctrl-C waits for the bar to be cleared.
const TICK: Duration = Duration::from_millis(20);
/// A thread can fill only a few megabytes of fresh memory in this time.
const MEMORY_TICK: Duration = Duration::from_millis(1);

pub struct Watch<'a> {
    pub monitor: &'a Monitor,
    /// When the run began.
    pub started: Instant,
    pub timeout: Option<Duration>,
    pub max_memory: Option<Bytes>,
    pub shows_progress: bool,
    /// The caller's, if a signal is to count as a limit.
    pub reprieve: Option<&'a Reprieve>,
}

impl Watch<'_> {
    /// Does the work. If a limit is reached first, `expire` is called on another thread, and
    /// this does not return before `expire` does. So an `expire` that ends the process never cuts
    /// a result short, and needs no help from work that is blocked on its input.
    pub fn over<T>(&self, work: impl FnOnce() -> T, expire: impl FnOnce(Limit) + Send) -> T {
        let has_limit =
            self.timeout.is_some() || self.max_memory.is_some() || self.reprieve.is_some();
        if !has_limit && !self.shows_progress {
            return work();
        }
        std::thread::scope(|scope| {
            let (_working, done) = mpsc::channel::<()>();
            scope.spawn(move || {
                if let Some(limit) = self.wait(&done) {
                    expire(limit);
                }
            });
            work()
        })
    }

    fn reached(&self) -> Option<Limit> {
        let time = self.timeout.filter(|&most| self.started.elapsed() >= most);
        let memory = (self.max_memory).filter(|&most| Bytes::resident() > Some(most));
        let signal = self.reprieve.filter(|reprieve| reprieve.is_interrupted());
        (memory.map(Limit::Memory).or(time.map(Limit::Time))).or(signal.map(|_| Limit::Patience))
    }

    /// Returns the limit that is reached before the work is done, if any.
    fn wait(&self, done: &mpsc::Receiver<()>) -> Option<Limit> {
        let tick = self.max_memory.map_or(TICK, |_| MEMORY_TICK);
        let mut shown: Option<(Option<Reprieve>, ProgressBar)> = None;
        let mut next_drawing = BAR_DELAY;
        let reached = loop {
            if let Some(limit) = self.reached() {
                break Some(limit);
            }
            if done.recv_timeout(tick) != Err(RecvTimeoutError::Timeout)
                || shown
                    .iter()
                    .flat_map(|shown| &shown.0)
                    .any(Reprieve::is_interrupted)
            {
                break None;
            }
            if self.shows_progress && self.started.elapsed() >= next_drawing {
                let reprieve = || self.reprieve.is_none().then(Reprieve::begin);
                let show = || (reprieve(), ProgressBar::no_length());
                self.draw(&shown.get_or_insert_with(show).1);
                next_drawing = self.started.elapsed() + REDRAW;
            }
        };
        if let Some((_reprieve, bar)) = shown {
            bar.finish_and_clear();
        }
        reached
    }

    fn draw(&self, bar: &ProgressBar) {
        let progress = self.monitor.progress();
        let template = match progress {
            Some(_) => "{spinner} {msg} [{bar:30}] {human_pos}/{human_len}",
            None => "{spinner} {msg}",
        };
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style.progress_chars("=> "));
        }
        let (done, total) = progress.unwrap_or_default();
        bar.update(|state| {
            state.set_len(total);
            state.set_pos(done);
        });
        let seconds = self.started.elapsed().as_secs();
        bar.set_message(format!("{seconds} s, {}", self.monitor.phase()));
    }
}
