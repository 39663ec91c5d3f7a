//! Runs one kind of work on many contexts at once, each thread in a workspace of its own.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::flow::Flow;
use super::workspace::Workspace;
use crate::control::{Control, Stopped};

/// The least work that is worth handing to another thread.
const GRAIN: usize = 4;
/// Enough parts to even out the load. More would only have to be put together again.
const PARTS_PER_THREAD: usize = 16;

pub struct Workspaces<'a> {
    flow: &'a Flow<'a>,
    slots: Vec<Mutex<Option<Workspace<'a>>>>,
}

impl<'a> Workspaces<'a> {
    pub fn new(flow: &'a Flow<'a>) -> Self {
        let slots = (0..rayon::current_num_threads()).map(|_| Mutex::default());
        Self {
            flow,
            slots: slots.collect(),
        }
    }

    /// The work must not itself wait for other threads.
    pub fn with<T>(&self, work: impl FnOnce(&mut Workspace<'a>) -> T) -> T {
        let slot = &self.slots[rayon::current_thread_index().unwrap_or(0) % self.slots.len()];
        let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
        work(slot.get_or_insert_with(|| Workspace::new(self.flow)))
    }

    /// The results are in the order of the items.
    pub fn map<I: Sync, T: Send>(
        &self,
        items: &[I],
        control: &Control,
        work: impl Fn(&mut Workspace<'a>, &I) -> T + Sync,
    ) -> Result<Vec<T>, Stopped> {
        let some = |items: &[I]| -> Result<Vec<T>, Stopped> {
            self.with(|workspace| {
                let mut results = Vec::with_capacity(items.len());
                for item in items {
                    control.check()?;
                    results.push(work(workspace, item));
                }
                Ok(results)
            })
        };
        if items.len() <= GRAIN || self.slots.len() == 1 {
            return some(items);
        }
        let size = GRAIN.max(items.len() / (PARTS_PER_THREAD * self.slots.len()));
        let parts: Result<Vec<_>, _> = items.par_chunks(size).map(some).collect();
        let mut results = Vec::with_capacity(items.len());
        parts?.into_iter().for_each(|part| results.extend(part));
        Ok(results)
    }
}
