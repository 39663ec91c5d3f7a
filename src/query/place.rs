//! Where a class or a property stands in its hierarchy.

use rustc_hash::FxHashSet;

use crate::model::Iri;
use crate::reasoner::{Group, Hierarchy};

/// Lists are in no special order. Unsatisfiable names are only ever equivalents.
pub struct Place {
    pub is_satisfiable: bool,
    /// With the name itself.
    pub equivalents: Vec<Iri>,
    pub parents: Vec<Iri>,
    pub ancestors: Vec<Iri>,
    pub children: Vec<Iri>,
    pub descendants: Vec<Iri>,
}

impl Place {
    pub fn of(hierarchy: &Hierarchy, name: Iri) -> Self {
        if let Some(group) = hierarchy.group_of(name) {
            return Self {
                is_satisfiable: true,
                equivalents: group.iris().to_vec(),
                parents: names(group.parents()),
                ancestors: names(reach(group.parents(), Group::parents)),
                children: names(group.children()),
                descendants: names(reach(group.children(), Group::children)),
            };
        }
        let bottom = hierarchy.kind().top_and_bottom()[1];
        Self {
            is_satisfiable: false,
            equivalents: [hierarchy.unsatisfiable_iris(), &[bottom]].concat(),
            parents: names(hierarchy.groups().filter(|g| g.children().len() == 0)),
            ancestors: names(hierarchy.groups()),
            children: Vec::new(),
            descendants: Vec::new(),
        }
    }
}

pub fn names<'h>(groups: impl IntoIterator<Item = Group<'h>>) -> Vec<Iri> {
    groups.into_iter().flat_map(Group::iris).copied().collect()
}

/// The groups to start from and all that `next` leads to, each once, depth first.
pub fn reach<'h, Next: Iterator<Item = Group<'h>>>(
    start: impl IntoIterator<Item = Group<'h>>,
    next: impl Fn(Group<'h>) -> Next,
) -> Vec<Group<'h>> {
    let mut pending = Vec::from_iter(start);
    let (mut seen, mut found) = (FxHashSet::default(), Vec::new());
    while let Some(group) = pending.pop() {
        if seen.insert(group.index()) {
            found.push(group);
            pending.extend(next(group));
        }
    }
    found
}
