//! mimalloc, but a request that cannot be met ends the run at a limit, where Rust would abort.

use std::alloc::{GlobalAlloc, Layout};
use std::ffi::{c_int, c_long};

use mimalloc::MiMalloc;

use super::shortage;

/// The position of `mi_option_arena_reserve` in `mimalloc.h`. The crate has no name for it.
const ARENA_RESERVE: c_int = 23;
const DEFAULT_ARENA_KIB: c_long = 1 << 20;
/// The least that mimalloc takes. It doubles the size after every eight arenas.
const SMALL_ARENA_KIB: c_long = 32 << 10;

// SAFETY: these are the signatures of `mimalloc.h`. `mi_option_get` checks its index, and
// `mi_collect` may be called on any thread at any time.
unsafe extern "C" {
    safe fn mi_collect(force: bool);
    safe fn mi_option_get(option: c_int) -> c_long;
    fn mi_option_set(option: c_int, value: c_long);
}

/// The global allocator of the `owlr` binary. It may end the process.
pub struct Allocator;

/// `filled` is how many bytes are likely to be written at once.
#[inline(always)]
fn serve(filled: usize, request: impl Fn() -> *mut u8 + Copy) -> *mut u8 {
    if shortage::has_room_for(filled) {
        let block = request();
        if !block.is_null() {
            return block;
        }
    }
    shortage::endure(filled, request)
}

// SAFETY: every block comes from `MiMalloc` and goes back to it, with the caller's arguments. A
// request that fails changes nothing, so it can be repeated. `shortage` does not unwind.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        serve(layout.size(), move || unsafe { MiMalloc.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        serve(layout.size(), move || unsafe {
            MiMalloc.alloc_zeroed(layout)
        })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        serve(layout.size().min(size), move || unsafe {
            MiMalloc.realloc(block, layout, size)
        })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}

/// Gives freed memory back to the system now, so that it no longer counts as resident.
pub fn return_unused() {
    mi_collect(true);
}

/// Has address space taken in small steps, so that some is left for the stacks of threads.
pub(super) fn take_small_arenas() {
    // Any other value is the user's choice, or belongs to another option in a later version.
    if mi_option_get(ARENA_RESERVE) == DEFAULT_ARENA_KIB {
        // SAFETY: the options are plain variables, and the process has started no thread yet.
        unsafe { mi_option_set(ARENA_RESERVE, SMALL_ARENA_KIB) };
    }
}
