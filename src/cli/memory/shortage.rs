//! What a thread does when it is refused memory.
//!
//! It cannot unwind out of the allocator. So it raises a flag and waits, while the watcher stops
//! the work and writes the message and the reports, from a reserve if need be. Where the process
//! is to go on, or nobody watches, the thread takes the reserve itself. If that is not enough, it
//! writes a message that was prepared for this, and ends the process.
//!
//! Nothing is allocated while a lock of this module is held.

use std::cell::Cell;
use std::io::{self, Write};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::cli::Status;

/// Enough for the reports on a large ontology. It is never touched, so it costs only addresses.
const RESERVE_BYTES: usize = 24 << 20;
/// Less than this is filled between two measurements, and fits into their margin.
const LARGE_BYTES: usize = 16 << 20;
const PAUSE: Duration = Duration::from_millis(5);
/// Long enough for the other threads to notice a stop, and to free what they hold.
const GRACE: Duration = Duration::from_secs(1);
/// A watcher that takes longer than this is itself waiting for the thread.
const PATIENCE: Duration = Duration::from_secs(30);

static IS_REFUSED: AtomicBool = AtomicBool::new(false);
/// The most that a refused request would have filled.
static REFUSED_BYTES: AtomicUsize = AtomicUsize::new(0);
static IS_WATCHED: AtomicBool = AtomicBool::new(false);
/// What could be filled without being killed, when that was last measured. It is 0 only at first,
/// which sends the first request down the slow path. That comes before `main`, and is the last
/// moment to set the allocator up.
static ROOM: AtomicUsize = AtomicUsize::new(0);
static RESERVE: Mutex<Vec<u8>> = Mutex::new(Vec::new());
static FINAL_MESSAGE: Mutex<String> = Mutex::new(String::new());

#[derive(Clone, Copy, PartialEq, Eq)]
enum Task {
    Working,
    Watching,
    /// It can do without what it asks for.
    Reserving,
}

thread_local! {
    static TASK: Cell<Task> = const { Cell::new(Task::Working) };
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Lasts as long as one work is watched. There is at most one at a time.
#[must_use]
pub struct Cover(());

impl Cover {
    pub fn begin() -> Self {
        if lock(&RESERVE).capacity() == 0 {
            let (mut reserve, task) = (Vec::new(), TASK.replace(Task::Reserving));
            _ = reserve.try_reserve_exact(super::ulimit::affordable_reserve(RESERVE_BYTES));
            TASK.set(task);
            *lock(&RESERVE) = reserve;
        }
        IS_REFUSED.store(false, Relaxed);
        REFUSED_BYTES.store(0, Relaxed);
        IS_WATCHED.store(true, Relaxed);
        Self(())
    }
}

impl Drop for Cover {
    fn drop(&mut self) {
        stop_watching();
        ROOM.store(usize::MAX, Relaxed);
    }
}

/// Makes this thread the one that the others wait for.
pub fn become_watcher() {
    TASK.set(Task::Watching);
}

/// Leaves the threads that wait to themselves.
pub fn stop_watching() {
    IS_WATCHED.store(false, Relaxed);
}

/// Whether a thread has been refused memory during this [`Cover`].
pub(super) fn is_refused() -> bool {
    IS_REFUSED.load(Acquire)
}

pub(super) fn refused_bytes() -> u64 {
    REFUSED_BYTES.load(Relaxed) as u64
}

/// Refuses single requests for more than this. The system would grant them, and then kill the
/// process before its reports are written.
pub(super) fn set_room(bytes: u64) {
    ROOM.store(
        bytes.try_into().unwrap_or(usize::MAX).max(LARGE_BYTES),
        Relaxed,
    );
}

/// What standard error gets if there is no memory left to say more.
pub fn set_final_message(message: String) {
    *lock(&FINAL_MESSAGE) = message;
}

#[inline(always)]
pub(super) fn has_room_for(filled: usize) -> bool {
    filled < ROOM.load(Relaxed)
}

/// Repeats a request until it is met, or the process ends.
#[cold]
#[inline(never)]
pub(super) fn endure(filled: usize, request: impl Fn() -> *mut u8) -> *mut u8 {
    if ROOM
        .compare_exchange(0, usize::MAX, Relaxed, Relaxed)
        .is_ok()
    {
        super::ulimit::economise();
        let block = request();
        if !block.is_null() {
            return block;
        }
    }
    wait_for(filled, &request)
}

fn wait_for(filled: usize, request: &dyn Fn() -> *mut u8) -> *mut u8 {
    let task = TASK.get();
    if task == Task::Reserving {
        return std::ptr::null_mut();
    }
    REFUSED_BYTES.fetch_max(filled, Relaxed);
    IS_REFUSED.store(true, Release);
    let retry = || {
        let block = (task == Task::Watching || has_room_for(filled)).then(request);
        let block = block.filter(|block| !block.is_null());
        if block.is_none() {
            std::thread::sleep(PAUSE);
        }
        block
    };
    let since = Instant::now();
    while task == Task::Working && IS_WATCHED.load(Relaxed) && since.elapsed() < PATIENCE {
        if since.elapsed() < GRACE {
            std::thread::sleep(PAUSE);
            continue;
        }
        // The watcher may need a lock that this thread holds.
        release_reserve();
        if let Some(block) = retry() {
            return block;
        }
    }
    release_reserve();
    let since = Instant::now();
    while since.elapsed() < GRACE {
        if let Some(block) = retry() {
            return block;
        }
    }
    // The lock is kept, so that only one thread writes the message.
    let message = lock(&FINAL_MESSAGE);
    _ = io::stderr().write_all(message.as_bytes());
    std::process::exit(Status::NoAnswer as i32)
}

fn release_reserve() {
    *lock(&RESERVE) = Vec::new();
}
