//! Classification and realisation, with as few tableau tests as possible.

mod candidates;
mod classify;
mod memberships;
mod realize;
mod reduce;
mod sameness;
mod streak;
mod told;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

pub use classify::{Classifier, seeds};
pub use memberships::test_memberships;
use rayon::prelude::*;
pub use realize::{Placed, Realization};
pub use sameness::representatives;

use crate::control::{Control, Counter, Stopped};
use crate::model::{Iri, id_type};
use crate::normalize::Table;
use crate::tableau::Tableau;

/// Runs the test on the items in their order, on threads that each have a copy of the model.
fn test_each<'a, T: Copy + Sync>(
    items: &[T],
    model: &Tableau<'a>,
    control: &Control,
    test: impl Fn(&mut Tableau<'a>, T) -> Result<(), Stopped> + Sync,
) -> Result<(), Stopped> {
    let next = AtomicUsize::new(0);
    (0..rayon::current_num_threads().min(items.len()))
        .into_par_iter()
        .try_for_each(|_| {
            let mut tableau = model.clone();
            while let Some(&item) = items.get(next.fetch_add(1, Relaxed)) {
                test(&mut tableau, item)?;
                control.add(Counter::StepsDone, 1);
            }
            Ok(())
        })
}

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
    /// By atom.
    group_of: Vec<Option<GroupId>>,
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
