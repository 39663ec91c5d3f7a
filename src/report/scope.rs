//! The part of a hierarchy that is drawn.

use rustc_hash::FxHashSet;

use crate::model::Iri;
use crate::reasoner::{Group, Hierarchy};

#[derive(Clone, Copy, Debug, Default)]
pub struct Scope {
    /// A satisfiable class. Without one, the drawing starts at the top.
    pub root: Option<Iri>,
    /// The most links between the root and a group, by the shortest way.
    pub depth: Option<usize>,
}

impl Scope {
    pub(super) fn is_whole(self) -> bool {
        self.root.is_none() && self.depth.is_none()
    }

    pub(super) fn root<'h>(self, hierarchy: &'h Hierarchy<'_>) -> Group<'h> {
        let root = self.root.and_then(|root| hierarchy.group_of(root));
        root.unwrap_or(hierarchy.top())
    }

    /// The groups within the scope, level by level.
    pub(super) fn groups<'h>(self, hierarchy: &'h Hierarchy<'_>) -> Vec<Group<'h>> {
        let (mut groups, mut seen) = (Vec::new(), FxHashSet::default());
        let mut level = vec![self.root(hierarchy)];
        for _ in 0..self.depth.unwrap_or(usize::MAX) {
            if level.is_empty() {
                break;
            }
            let children = level.iter().flat_map(|group| group.children());
            let next = children.filter(|c| seen.insert(c.index())).collect();
            groups.extend(std::mem::replace(&mut level, next));
        }
        groups.extend(level);
        groups
    }
}
