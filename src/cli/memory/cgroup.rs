//! The memory that the Linux control groups of this process have left, in versions 1 and 2.
//!
//! `sysinfo` reads the same files, but counts the page cache as used. A container that has read or
//! built much would then seem full, although the kernel drops that cache on demand.

use std::fs;
use std::path::{Path, PathBuf};

/// What one version calls things. Usage and cache include the groups below.
struct Version {
    limits: &'static [&'static str],
    usage: &'static str,
    /// Keys of `memory.stat`.
    reclaimable: &'static [&'static str],
}

const V1: Version = Version {
    limits: &["memory.limit_in_bytes"],
    usage: "memory.usage_in_bytes",
    reclaimable: &["total_active_file", "total_inactive_file"],
};

/// Above `memory.high` a process is not killed, but all but halted.
const V2: Version = Version {
    limits: &["memory.max", "memory.high"],
    usage: "memory.current",
    reclaimable: &["active_file", "inactive_file", "slab_reclaimable"],
};

/// Version 1 writes "no limit" as a number near 2⁶³.
const UNLIMITED: u64 = 1 << 62;

/// The folders of the process's own group, and of all those above it that can be seen.
pub struct Cgroups(Vec<(PathBuf, &'static Version)>);

impl Cgroups {
    /// `root` is that of the file system. Without its `proc`, there are no groups.
    pub fn of_this_process(root: &Path) -> Self {
        let read = |name| fs::read(root.join("proc/self").join(name)).unwrap_or_default();
        let (groups, mounts) = (read("cgroup"), read("mountinfo"));
        let groups = String::from_utf8_lossy(&groups);
        let mut folders = Vec::new();
        for mount in String::from_utf8_lossy(&mounts)
            .lines()
            .filter_map(Mount::parse)
        {
            let Some(own) = groups.lines().find_map(|line| mount.group(line)) else {
                continue;
            };
            // A container has its own group, not the topmost, at the mount point.
            let Ok(below) = Path::new(own).strip_prefix(&mount.group) else {
                continue;
            };
            let top = root.join(mount.point.trim_start_matches('/'));
            let version = if mount.is_v2 { &V2 } else { &V1 };
            folders.extend(below.ancestors().map(|group| (top.join(group), version)));
        }
        Self(folders)
    }

    /// The bytes that can still be filled under the tightest limit, if there is one.
    pub fn room(&self) -> Option<u64> {
        let rooms = (self.0.iter()).filter_map(|(folder, version)| version.room(folder));
        rooms.min()
    }
}

impl Version {
    fn room(&self, folder: &Path) -> Option<u64> {
        let read = |name: &str| fs::read_to_string(folder.join(name)).ok();
        let number = |name: &str| read(name)?.trim().parse::<u64>().ok();
        let limits = self.limits.iter().filter_map(|name| number(name));
        let limit = limits.min().filter(|&limit| limit < UNLIMITED)?;
        let statistics = read("memory.stat").unwrap_or_default();
        let used = (statistics.lines().filter_map(|line| line.split_once(' ')))
            .filter(|(key, _)| self.reclaimable.contains(key))
            .filter_map(|(_, bytes)| bytes.parse().ok())
            .fold(number(self.usage)?, u64::saturating_sub);
        Some(limit.saturating_sub(used))
    }
}

/// A hierarchy of groups that may control memory.
struct Mount {
    /// The group that is at `point`.
    group: String,
    point: String,
    is_v2: bool,
}

impl Mount {
    /// From a line of `mountinfo`, such as `40 36 0:36 / /sys/fs/cgroup rw - cgroup2 none rw`.
    fn parse(line: &str) -> Option<Self> {
        let (place, system) = line.split_once(" - ")?;
        let mut system = system.split(' ');
        let is_v2 = match (system.next()?, system.nth(1)?) {
            ("cgroup2", _) => true,
            ("cgroup", options) if has_memory(options) => false,
            _ => return None,
        };
        let unescape = |path: &str| path.replace("\\040", " ").replace("\\134", "\\");
        let mut paths = place.split(' ').skip(3).map(unescape);
        Some(Self {
            group: paths.next()?,
            point: paths.next()?,
            is_v2,
        })
    }

    /// The group in a line such as `4:memory:/jobs/7`, if the line is about this hierarchy.
    fn group<'a>(&self, line: &'a str) -> Option<&'a str> {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let is_meant = match self.is_v2 {
            true => controllers.is_empty(),
            false => has_memory(controllers),
        };
        is_meant.then_some(group)
    }
}

fn has_memory(list: &str) -> bool {
    list.split(',').any(|item| item == "memory")
}

#[cfg(test)]
mod tests {
    use super::*;

    const V2_MOUNT: &str = "30 20 0:26 / /cg rw shared:4 - cgroup2 cgroup2 rw,nsdelegate";

    fn room(groups: &str, mounts: &str, files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        let process = [
            ("proc/self/cgroup", groups),
            ("proc/self/mountinfo", mounts),
        ];
        for (name, text) in process.iter().chain(files) {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, format!("{text}\n")).unwrap();
        }
        Cgroups::of_this_process(root.path()).room()
    }

    #[test]
    fn the_ancestor_with_the_least_room_decides() {
        let files = [
            ("cg/a/memory.max", "1000"),
            ("cg/a/memory.current", "900"),
            ("cg/a/b/memory.max", "max"),
            ("cg/a/b/memory.current", "50"),
            ("cg/a/b/c/memory.max", "500"),
            ("cg/a/b/c/memory.current", "50"),
        ];
        assert_eq!(room("0::/a/b/c", V2_MOUNT, &files), Some(100));
        assert_eq!(room("0::/a/b/c", V2_MOUNT, &files[2..]), Some(450));
        assert_eq!(room("0::/a/b", V2_MOUNT, &files[2..]), None);
    }

    #[test]
    fn the_page_cache_is_room_but_shared_memory_is_not() {
        let files = [
            ("cg/memory.max", "2000"),
            ("cg/memory.high", "1000"),
            ("cg/memory.current", "1000"),
            (
                "cg/memory.stat",
                "anon 100\nfile 900\nshmem 200\nactive_file 300\ninactive_file 400",
            ),
        ];
        assert_eq!(room("0::/", V2_MOUNT, &files), Some(700));
    }

    #[test]
    fn version_one_is_found_in_a_container_beside_an_empty_version_two() {
        let groups = "5:cpu:/other\n4:memory:/docker/x/job\n0::/";
        let mounts = format!(
            "{V2_MOUNT}\n31 20 0:27 / /cpu rw - cgroup cgroup rw,cpu\n\
             32 20 0:28 /docker/x /my\\040memory ro - cgroup cgroup rw,memory"
        );
        let files = [
            ("my memory/job/memory.limit_in_bytes", "9223372036854771712"),
            ("my memory/job/memory.usage_in_bytes", "10"),
            ("my memory/memory.limit_in_bytes", "1000"),
            ("my memory/memory.usage_in_bytes", "800"),
            (
                "my memory/memory.stat",
                "inactive_file 1\ntotal_inactive_file 300",
            ),
        ];
        assert_eq!(room(groups, &mounts, &files), Some(500));
        assert_eq!(room(groups, &mounts, &files[..2]), None);
    }

    #[test]
    fn files_that_make_no_sense_are_no_limit() {
        assert_eq!(room("", "", &[]), None);
        let files = [("cg/memory.max", "lots"), ("cg/memory.current", "1")];
        assert_eq!(room("0::/\n:", &format!(" - \n{V2_MOUNT}"), &files), None);
    }
}
