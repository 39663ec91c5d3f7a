//! `ulimit -v` and `ulimit -d`. They count addresses that are set aside, whether touched or not.

use std::num::NonZeroUsize;

use crate::cli::limit::{Bytes, Limit, Origin};
use crate::reasoner::WORKER_STACK_BYTES;

/// The stacks of the default threads take at most one part in so many of the limit.
const STACK_SHARE: u64 = 4;

/// The reserve for the reports takes at most one part in so many of the limit.
const RESERVE_SHARE: u64 = 32;

/// The tighter of the two, if there is any.
#[cfg(target_os = "linux")]
fn tightest() -> Option<(Bytes, Origin)> {
    let read = |(resource, origin)| {
        let mut limit = libc::rlimit {
            rlim_cur: 0,
            rlim_max: 0,
        };
        // SAFETY: the pointer is to a whole `rlimit`, which is all that the call writes.
        let is_read = unsafe { libc::getrlimit(resource, &raw mut limit) } == 0;
        let is_set = is_read && limit.rlim_cur != libc::RLIM_INFINITY;
        is_set.then_some((Bytes(limit.rlim_cur as _), origin))
    };
    let both = [
        (libc::RLIMIT_AS, Origin::AddressLimit),
        (libc::RLIMIT_DATA, Origin::DataLimit),
    ];
    both.into_iter()
        .filter_map(read)
        .min_by_key(|limit| limit.0)
}

#[cfg(not(target_os = "linux"))]
fn tightest() -> Option<(Bytes, Origin)> {
    None
}

/// The limit to blame when the system refuses memory.
pub fn refusal() -> Limit {
    tightest().map_or(Limit::Refusal, |(size, origin)| Limit::Memory(size, origin))
}

/// How many threads to start by default, if one for each processor is too many.
pub fn affordable_threads() -> Option<NonZeroUsize> {
    let (Bytes(limit), _) = tightest()?;
    let most = usize::try_from(limit / STACK_SHARE / WORKER_STACK_BYTES as u64).ok()?;
    let processors = std::thread::available_parallelism().ok()?;
    (most < processors.get()).then(|| NonZeroUsize::new(most).unwrap_or(NonZeroUsize::MIN))
}

/// How much of a reserve of this size leaves enough for the work.
pub(super) fn affordable_reserve(wanted: usize) -> usize {
    let most = tightest().and_then(|(Bytes(limit), _)| (limit / RESERVE_SHARE).try_into().ok());
    most.map_or(wanted, |most: usize| most.min(wanted))
}

/// Under a limit, keeps the allocators from setting aside addresses that they may never use.
/// It is for the first allocation of the process, and makes none.
pub(super) fn economise() {
    if tightest().is_none() {
        return;
    }
    super::allocator::take_small_arenas();
    // glibc would set 64 MiB aside for each thread, for the few bytes that starting it takes.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it takes no pointer, and sets a number under the allocator's own lock.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
    }
}
