//! The limits on time and memory.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

const UNITS: [&str; 5] = ["B", "KiB", "MiB", "GiB", "TiB"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bytes(pub u64);

impl Bytes {
    /// The physical memory that this process has now, if the system tells.
    pub fn resident() -> Option<Self> {
        memory_stats::memory_stats().map(|memory| Self(memory.physical_mem as u64))
    }
}

impl FromStr for Bytes {
    type Err = &'static str;

    /// A number and a unit: `K`, `KB` and `KiB` all mean 1,024 bytes. A bare number is bytes.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim();
        let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
        let is_meant = |full: &&str| {
            let short = [&full[..1], &full.replace('i', "")];
            unit.is_empty() || (short.iter().chain([full])).any(|u| u.eq_ignore_ascii_case(unit))
        };
        let (number, power) = (
            number.trim().parse::<f64>(),
            UNITS.iter().position(is_meant),
        );
        (number.ok().zip(power))
            .map(|(number, power)| number * 1024f64.powi(power as i32))
            .filter(|&bytes| bytes >= 1.0)
            .map(|bytes| Self(bytes as u64))
            .ok_or("expected a size above 0, such as 500M or 1.5G")
    }
}

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let power = (self.0.max(1).ilog(1024) as usize).min(UNITS.len() - 1);
        let number = self.0 as f64 / 1024f64.powi(power as i32);
        write!(f, "{} {}", (number * 100.0).round() / 100.0, UNITS[power])
    }
}

/// Where a limit on memory comes from.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
pub enum Origin {
    Flag,
    Machine,
    Cgroup,
    AddressLimit,
    DataLimit,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Flag => "--max-memory",
            Self::Machine => "what this machine has available",
            Self::Cgroup => "what the cgroup or container has available",
            Self::AddressLimit => "ulimit -v",
            Self::DataLimit => "ulimit -d",
        })
    }
}

/// A limit that has been reached.
#[derive(Clone, Copy, Debug)]
pub enum Limit {
    Time(Duration),
    Memory(Bytes, Origin),
    /// The system gave no more memory, for a reason that it does not tell.
    Refusal,
    /// The system would not start the thread that enforces the limits.
    Threads,
    /// Ctrl-C, where it does not end the process.
    Patience,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Time(time) => write!(f, "the time limit of {} s ran out", time.as_secs_f64()),
            Self::Memory(size, origin) => {
                write!(f, "the memory limit of {size} ({origin}) was reached")
            }
            Self::Refusal => f.write_str("the system refused more memory"),
            Self::Threads => f.write_str("the system refused another thread"),
            Self::Patience => f.write_str("interrupted"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Bytes;

    #[test]
    fn sizes_are_read_as_people_write_them() {
        for (text, shown) in [
            ("900", "900 B"),
            ("2048k", "2 MiB"),
            ("500 MB", "500 MiB"),
            ("1.5GiB", "1.5 GiB"),
        ] {
            assert_eq!(text.parse::<Bytes>().unwrap().to_string(), shown);
        }
        for text in ["", "0", "-1G", "G", "inf", "5X", "1e3", "5 M B"] {
            assert!(text.parse::<Bytes>().is_err(), "{text}");
        }
    }
}
