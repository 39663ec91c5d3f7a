//! The lines that were edited lately, as git tells. Logic cannot tell which of two axioms that
//! conflict is the mistake, but the newer one mostly is. Outside git, nothing is recent.

use std::ops::Range;
use std::path::Path;
use std::process::Command;

use rustc_hash::FxHashMap;

use crate::reasoner::Location;

/// What differs from the first is not committed, and from the second, is of the last commit or merge.
const BASES: [&str; 2] = ["HEAD", "HEAD~1"];

/// For each file that was asked about, the lines that differ from each base.
#[derive(Debug, Default)]
pub struct Edits(FxHashMap<String, [Vec<Range<usize>>; 2]>);

impl Edits {
    /// The smaller, the newer.
    pub fn age(&mut self, location: &Location) -> usize {
        let file = location.file();
        let edits = (self.0.entry(file.into()))
            .or_insert_with(|| BASES.map(|base| changed(file.as_ref(), base).unwrap_or_default()));
        let has_line =
            |lines: &Vec<Range<usize>>| lines.iter().any(|r| r.contains(&location.line()));
        edits.iter().position(has_line).unwrap_or(BASES.len())
    }
}

fn changed(file: &Path, base: &str) -> Option<Vec<Range<usize>>> {
    let file = file.canonicalize().ok()?;
    let output = Command::new("git")
        .current_dir(file.parent()?)
        .args([
            "--no-optional-locks",
            "--literal-pathspecs",
            "diff-index",
            "-p",
            "-U0",
            base,
            "--",
        ])
        .arg(file.file_name()?)
        .output();
    Some(
        String::from_utf8_lossy(&output.ok()?.stdout)
            .lines()
            .filter_map(hunk)
            .collect(),
    )
}

/// The new lines of a heading such as `@@ -7,2 +8,3 @@`.
fn hunk(line: &str) -> Option<Range<usize>> {
    let new = line
        .strip_prefix("@@ -")?
        .split(' ')
        .nth(1)?
        .strip_prefix('+')?;
    let (start, count) = new.split_once(',').unwrap_or((new, "1"));
    let start: usize = start.parse().ok()?;
    Some(start..start.checked_add(count.parse().ok()?)?)
}

#[test]
fn a_hunk_gives_its_new_lines() {
    let lines = [
        "@@ -7,2 +8,3 @@ x",
        "@@ -1 +4 @@",
        "@@ -5 +4,0 @@",
        "+@@ -1 +1 @@",
    ];
    assert_eq!(lines.map(hunk), [Some(8..11), Some(4..5), Some(4..4), None]);
}
