//! The faults that have been proved so far, for a run that may never finish.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::model::Entity;

/// Only an engine that has all of an ontology's axioms, and no others, may add to it.
#[derive(Debug, Default)]
pub struct Proofs(Mutex<Proved>);

#[derive(Debug, Default)]
pub struct Proved {
    pub is_inconsistent: bool,
    /// An individual that cannot exist, if the inconsistency came down to one.
    pub individual: Option<Entity>,
    /// Classes and properties, in no order and with repeats.
    pub unsatisfiable: Vec<Entity>,
}

impl Proofs {
    pub fn inconsistent(&self, individual: Option<Entity>) {
        let mut proved = self.proved();
        proved.is_inconsistent = true;
        proved.individual = proved.individual.or(individual);
    }

    pub fn unsatisfiable(&self, entity: Entity) {
        self.proved().unsatisfiable.push(entity);
    }

    pub fn take(&self) -> Proved {
        std::mem::take(&mut self.proved())
    }

    fn proved(&self) -> MutexGuard<'_, Proved> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
