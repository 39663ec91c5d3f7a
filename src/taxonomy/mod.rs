//! Classification, with as few tableau tests as possible.

mod candidates;
mod classify;
mod reduce;
mod told;

pub use classify::{Classifier, seeds};

use crate::model::{Iri, id_type};
use crate::normalize::Table;

id_type! {
    /// A set of equivalent, satisfiable names.
    GroupId
}

impl GroupId {
    pub const TOP: Self = Self::new(0);
}

/// A hierarchy without its transitive edges. Parents have smaller ids than their children.
#[derive(Clone, Debug, Default)]
pub struct Taxonomy {
    members: Table<Iri>,
    parents: Table<GroupId>,
    unsatisfiable: Vec<Iri>,
}

impl Taxonomy {
    pub fn len(&self) -> usize {
        self.members.rows()
    }

    pub fn groups(&self) -> impl Iterator<Item = GroupId> + use<> {
        (0..self.len()).map(GroupId::new)
    }

    /// In no special order.
    pub fn members(&self, group: GroupId) -> &[Iri] {
        &self.members[group.index()]
    }

    pub fn parents(&self, group: GroupId) -> &[GroupId] {
        &self.parents[group.index()]
    }

    /// Without the bottom name itself.
    pub fn unsatisfiable(&self) -> &[Iri] {
        &self.unsatisfiable
    }
}
