//! Ctrl-C and other requests to end. They end the process at once, as they do by default, except
//! in the moments when it has something to clear away.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

struct Signals {
    are_fatal: Arc<AtomicBool>,
    /// The last one that came, or 0.
    received: Arc<AtomicUsize>,
}

static SIGNALS: LazyLock<Signals> = LazyLock::new(|| {
    let signals = Signals {
        are_fatal: Arc::new(true.into()),
        received: Arc::default(),
    };
    for signal in [SIGINT, SIGTERM] {
        // A signal that cannot be handled keeps its default, which only skips the clearing away.
        let _ = flag::register_conditional_default(signal, signals.are_fatal.clone())
            .and_then(|_| flag::register_usize(signal, signals.received.clone(), signal as usize));
    }
    signals
});

/// While this lives, a signal waits. It ends the process when this is dropped. There is at most
/// one at a time.
#[must_use]
pub struct Reprieve {
    signals: &'static Signals,
    survives_ctrl_c: bool,
}

impl Reprieve {
    pub fn begin() -> Self {
        SIGNALS.are_fatal.store(false, SeqCst);
        Self {
            signals: &SIGNALS,
            survives_ctrl_c: false,
        }
    }

    /// One after which Ctrl-C is forgotten, since it was meant to end only the work in hand.
    pub fn for_a_question() -> Self {
        let mut reprieve = Self::begin();
        reprieve.survives_ctrl_c = true;
        reprieve
    }

    pub fn is_interrupted(&self) -> bool {
        self.signals.received.load(SeqCst) != 0
    }
}

impl Drop for Reprieve {
    fn drop(&mut self) {
        self.signals.are_fatal.store(true, SeqCst);
        if let signal @ 1.. = self.signals.received.swap(0, SeqCst)
            && !(self.survives_ctrl_c && signal == SIGINT as usize)
        {
            // This fails only for a signal that it does not know.
            let _ = low_level::emulate_default_handler(signal as i32);
        }
    }
}
