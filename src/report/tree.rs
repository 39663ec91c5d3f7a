//! A hierarchy as an indented tree, with one line for each link.

use super::asserted::Asserted;
use super::names::DistinctNames;
use super::scope::Scope;
use super::text::{FAINT, NEW, PLAIN, Text};
use crate::model::Iri;
use crate::reasoner::{Group, Hierarchy};

/// Deeper lines state their depth instead of moving further right. Real ontologies stay well
/// within this, and a chain of n classes would otherwise print n² characters.
const MAX_INDENT: usize = 40;

/// Individuals that are the same, under one of their classes.
#[derive(Clone, Copy)]
pub struct Leaf<'a> {
    pub names: &'a [Iri],
    pub is_new: bool,
}

pub struct Tree<'a> {
    pub hierarchy: &'a Hierarchy<'a>,
    pub scope: Scope,
    pub names: &'a DistinctNames<'a>,
    /// Without it, no link between groups is marked as new.
    pub asserted: Option<&'a Asserted>,
    /// What hangs from a group, or `None` if the group is not to be drawn.
    pub leaves: &'a dyn Fn(Group) -> Option<&'a [Leaf<'a>]>,
    /// What to call all that is under a group.
    pub below: &'a str,
}

struct Line<'a> {
    /// `None` for a leaf.
    group: Option<Group<'a>>,
    names: &'a [Iri],
    is_new: bool,
}

impl<'a> Tree<'a> {
    /// Draws the tree, and returns the number of lines that it marked as new.
    pub fn draw(&self, text: &mut Text) -> usize {
        // For each group, how many levels have been drawn under it.
        let mut drawn = vec![0; self.hierarchy.groups().len()];
        let mut new_lines = 0;
        // For each ancestor of the current line, whether a sibling of it is still to come.
        let mut continues = Vec::new();
        let mut pending = vec![(Self::line(self.scope.root(self.hierarchy), false), 0, true)];
        while let Some((line, depth, is_last)) = pending.pop() {
            if depth > 0 {
                continues.truncate(depth - 1);
                text.styled(FAINT, &guides(&continues, is_last));
                continues.push(!is_last);
            }
            self.label(text, &line);
            new_lines += usize::from(line.is_new);
            if let Some(group) = line.group {
                let levels = self.scope.depth.map_or(usize::MAX, |most| most - depth);
                if levels > drawn[group.index()] {
                    drawn[group.index()] = levels;
                    let lines = self.under(group).into_iter().rev().enumerate();
                    pending.extend(lines.map(|(from_end, line)| (line, depth + 1, from_end == 0)));
                } else if self.has_lines(group) {
                    match drawn[group.index()] {
                        0 => text.styled(FAINT, " …"),
                        _ => text.styled(FAINT, &format!(" ({} above)", self.below)),
                    };
                }
            }
            text.end_line();
        }
        new_lines
    }

    fn line(group: Group<'a>, is_new: bool) -> Line<'a> {
        Line {
            group: Some(group),
            names: group.iris(),
            is_new,
        }
    }

    fn label(&self, text: &mut Text, line: &Line) {
        let (first, between) = line.group.map_or(("• ", " = "), |_| ("", " ≡ "));
        for (position, name) in line.names.iter().enumerate() {
            text.plain(if position == 0 { first } else { between })
                .styled(if line.is_new { NEW } else { PLAIN }, &self.names.of(*name));
        }
        if line.is_new {
            text.styled(NEW, " *");
        }
    }

    fn has_lines(&self, group: Group<'a>) -> bool {
        (self.leaves)(group).is_some_and(|leaves| !leaves.is_empty())
            || group.children().any(|child| (self.leaves)(child).is_some())
    }

    /// The leaves and then the groups, each in the order of the alphabet.
    fn under(&self, group: Group<'a>) -> Vec<Line<'a>> {
        let leaves = (self.leaves)(group).into_iter().flatten().map(|leaf| Line {
            group: None,
            names: leaf.names,
            is_new: leaf.is_new,
        });
        let is_new = |child| {
            self.asserted
                .is_some_and(|asserted| !asserted.links(child, group))
        };
        let children = (group.children())
            .filter(|&child| (self.leaves)(child).is_some())
            .map(|child| Self::line(child, is_new(child)));
        let mut lines: Vec<_> = leaves.chain(children).collect();
        lines.sort_by_cached_key(|line| {
            (
                line.group.is_some(),
                self.names.of(line.names[0]).to_lowercase(),
            )
        });
        lines
    }
}

fn guides(continues: &[bool], is_last: bool) -> String {
    let shown = continues.iter().take(MAX_INDENT - 1);
    let mut guides: String = shown.map(|&on| if on { "│  " } else { "   " }).collect();
    guides += if is_last { "└─ " } else { "├─ " };
    if continues.len() >= MAX_INDENT {
        guides += &format!("[depth {}] ", continues.len() + 1);
    }
    guides
}
