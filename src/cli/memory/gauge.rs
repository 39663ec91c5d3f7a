//! Measures the room that is left, as seldom as is safe.

use std::path::Path;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use sysinfo::System;

use super::cgroup::Cgroups;
use super::{shortage, ulimit};
use crate::cli::limit::{Bytes, Limit, Origin};

/// More than the threads of one process fill with fresh memory.
const FILL_BYTES_PER_SECOND: f64 = 8e9;
const SHORTEST_PAUSE: Duration = Duration::from_millis(1);
/// Other processes fill memory too.
const LONGEST_PAUSE: Duration = Duration::from_millis(500);
/// A run that is shorter than this never pays for asking the system.
const FIRST_PAUSE: Duration = Duration::from_millis(15);
/// One part in so many of what the system allows is left for the reports, and for the kernel.
const MARGIN_SHARE: u64 = 16;
const LEAST_MARGIN: u64 = 16 << 20;
const MOST_MARGIN: u64 = 1 << 30;

static CGROUPS: LazyLock<Cgroups> = LazyLock::new(|| Cgroups::of_this_process(Path::new("/")));

pub struct Gauge {
    /// By `--max-memory`.
    asked: Option<Bytes>,
    /// When the resident size could first have passed `asked`.
    asked_due: Instant,
    /// When the system could first have run out.
    system_due: Instant,
    /// What the system allowed at the last measurement, and the room that was left of it.
    allowed: Option<(Limit, u64)>,
}

impl Gauge {
    pub fn new(asked: Option<Bytes>) -> Self {
        let now = Instant::now();
        Self {
            asked,
            asked_due: now,
            system_due: now + FIRST_PAUSE,
            allowed: None,
        }
    }

    /// How long [`Self::reached`] has nothing to measure.
    pub fn pause(&self) -> Duration {
        let due = (self.asked).map_or(self.system_due, |_| self.system_due.min(self.asked_due));
        due.saturating_duration_since(Instant::now())
    }

    pub fn reached(&mut self) -> Option<Limit> {
        if shortage::is_refused() {
            return Some(self.refusal());
        }
        let now = Instant::now();
        if let Some(asked) = self.asked.filter(|_| now >= self.asked_due) {
            match asked.0.checked_sub(resident()) {
                Some(left) => self.asked_due = now + time_to_fill(left),
                None => return Some(Limit::Memory(asked, Origin::Flag)),
            }
        }
        if now >= self.system_due {
            self.system_due = now + LONGEST_PAUSE;
            let (room, origin) = self.room()?;
            let (size, left) = allowance(resident(), room);
            let limit = Limit::Memory(size, origin);
            self.allowed = Some((limit, room));
            shortage::set_room(room);
            match left {
                0 => return Some(limit),
                _ => self.system_due = now + time_to_fill(left),
            }
        }
        None
    }

    /// A refusal is that of `ulimit`, unless the request was too large for the room.
    fn refusal(&self) -> Limit {
        match self.allowed {
            Some((limit, room)) if shortage::refused_bytes() >= room => limit,
            _ => ulimit::refusal(),
        }
    }

    /// How much more this process can fill, and what says so.
    fn room(&self) -> Option<(u64, Origin)> {
        let machine = System::new().ok().and_then(|mut system| {
            system.refresh_memory();
            // Swapping is slow, so it takes `--max-memory` to allow it.
            let swap = self.asked.map_or(0, |_| system.free_swap());
            (system.total_memory() > 0).then(|| (system.available_memory() + swap, Origin::Machine))
        });
        let cgroup = CGROUPS.room().map(|room| (room, Origin::Cgroup));
        machine.into_iter().chain(cgroup).min_by_key(|room| room.0)
    }
}

fn resident() -> u64 {
    Bytes::resident().map_or(0, |bytes| bytes.0)
}

/// The limit in whole mebibytes, and how much of it is left.
fn allowance(resident: u64, room: u64) -> (Bytes, u64) {
    let all = resident.saturating_add(room);
    let margin = (all / MARGIN_SHARE).clamp(LEAST_MARGIN, MOST_MARGIN);
    let limit = all.saturating_sub(margin) >> 20 << 20;
    (Bytes(limit), limit.saturating_sub(resident))
}

fn time_to_fill(bytes: u64) -> Duration {
    let time = Duration::try_from_secs_f64(bytes as f64 / FILL_BYTES_PER_SECOND);
    time.map_or(LONGEST_PAUSE, |time| {
        time.clamp(SHORTEST_PAUSE, LONGEST_PAUSE)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    const MIB: u64 = 1 << 20;

    #[test]
    fn the_limit_leaves_a_margin_and_does_not_move_as_the_process_grows() {
        assert_eq!(
            allowance(100 * MIB, 1500 * MIB),
            (Bytes(1500 * MIB), 1400 * MIB)
        );
        assert_eq!(allowance(1550 * MIB, 50 * MIB), (Bytes(1500 * MIB), 0));
        assert_eq!(allowance(MIB, 0), (Bytes(0), 0));
    }

    #[test]
    fn less_room_is_measured_more_often() {
        assert_eq!(time_to_fill(0), SHORTEST_PAUSE);
        assert!(time_to_fill(100 * MIB) < time_to_fill(1000 * MIB));
        assert_eq!(time_to_fill(u64::MAX), LONGEST_PAUSE);
    }
}
