//! A thread that watches long work, to draw its progress and to enforce the time limit.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::reasoner::Monitor;

/// Work that ends sooner shows no bar, which would only flicker.
const BAR_DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

pub struct Watch<'a> {
    pub monitor: &'a Monitor,
    /// When the run began.
    pub started: Instant,
    pub limit: Option<Duration>,
    pub shows_progress: bool,
}

impl Watch<'_> {
    /// Does the work. If the time limit passes first, `expire` is called on another thread, and
    /// this does not return before `expire` does. So an `expire` that ends the process never cuts
    /// a result short, and needs no help from work that is blocked on its input.
    pub fn over<T>(&self, work: impl FnOnce() -> T, expire: impl FnOnce(Duration) + Send) -> T {
        if self.limit.is_none() && !self.shows_progress {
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

    /// Returns the time limit if it passes before the work is done.
    fn wait(&self, done: &mpsc::Receiver<()>) -> Option<Duration> {
        let mut bar = None;
        let passed = loop {
            let left = (self.limit).map(|limit| limit.saturating_sub(self.started.elapsed()));
            if left.is_some_and(|left| left.is_zero()) {
                break self.limit;
            }
            let pause = left.map_or(TICK, |left| left.min(TICK));
            if done.recv_timeout(pause) != Err(RecvTimeoutError::Timeout) {
                break None;
            }
            if self.shows_progress && self.started.elapsed() >= BAR_DELAY {
                self.draw(bar.get_or_insert_with(ProgressBar::no_length));
            }
        };
        bar.inspect(ProgressBar::finish_and_clear);
        passed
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
