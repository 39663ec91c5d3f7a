//! A thread that watches long work, to draw its progress and to enforce the limits.

use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::interrupt::Reprieve;
use super::limit::{Bytes, Limit};
use super::memory::{Gauge, shortage, ulimit};
use crate::reasoner::Monitor;

/// Work that ends sooner shows no bar, which would only flicker.
const BAR_DELAY: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);
/// Too short for anyone to notice that Ctrl-C waits for the bar to be cleared.
const TICK: Duration = Duration::from_millis(20);
/// Reports recurse over the depth of expressions, as they do on the main thread.
const STACK_BYTES: usize = 8 << 20;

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
        let _cover = shortage::Cover::begin();
        let expire = Mutex::new(Some(expire));
        let expire = |limit| {
            if let Some(expire) = expire.lock().ok().and_then(|mut once| once.take()) {
                expire(limit);
            }
            shortage::stop_watching();
        };
        std::thread::scope(|scope| {
            let (_working, done) = mpsc::channel::<()>();
            let watcher = std::thread::Builder::new()
                .stack_size(STACK_BYTES)
                .spawn_scoped(scope, move || {
                    shortage::become_watcher();
                    if let Some(limit) = self.wait(&done) {
                        expire(limit);
                    }
                });
            if watcher.is_err() {
                // Under a `ulimit`, it is the stack that there was no room for.
                expire(match ulimit::refusal() {
                    Limit::Refusal => Limit::Threads,
                    limit => limit,
                });
            }
            work()
        })
    }

    fn reached(&self, memory: &mut Gauge) -> Option<Limit> {
        let time = self.timeout.filter(|&most| self.started.elapsed() >= most);
        let signal = self.reprieve.filter(|reprieve| reprieve.is_interrupted());
        (memory.reached().or(time.map(Limit::Time))).or(signal.map(|_| Limit::Patience))
    }

    /// Returns the limit that is reached before the work is done, if any.
    fn wait(&self, done: &mpsc::Receiver<()>) -> Option<Limit> {
        let mut memory = Gauge::new(self.max_memory);
        let mut shown: Option<(Option<Reprieve>, ProgressBar)> = None;
        let mut next_drawing = BAR_DELAY;
        let reached = loop {
            if let Some(limit) = self.reached(&mut memory) {
                break Some(limit);
            }
            if done.recv_timeout(TICK.min(memory.pause())) != Err(RecvTimeoutError::Timeout)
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
