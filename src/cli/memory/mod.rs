//! Keeping within the memory that there is.
//!
//! The machine and a cgroup bound what a process has touched, and kill it for passing that. So a
//! [`Gauge`] measures the room that is left, and the run ends a little before there is none.
//! `ulimit` bounds what a process has asked for, and refuses more. The [`Allocator`] turns such a
//! refusal into a limit.

mod allocator;
mod cgroup;
mod gauge;
pub mod shortage;
pub mod ulimit;

pub use allocator::{Allocator, return_unused};
pub use gauge::Gauge;
