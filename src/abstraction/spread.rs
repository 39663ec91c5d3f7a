//! Pushes atoms along the asserted edges until no label grows.

use rustc_hash::FxHashSet;

use super::Halt;
use super::contexts::{ContextId, Contexts};
use super::families::Families;
use super::labels::Label;
use crate::control::Control;
use crate::normalize::{Assertions, Edge, IndividualId, Role};

/// So many pushes are sorted and applied at a time. An individual that gets several at once needs
/// no context for the steps in between.
const BATCH: usize = 1 << 20;

pub struct Spread<'a> {
    pub assertions: &'a Assertions,
    pub families: &'a Families,
    pub control: &'a Control,
    pub contexts: Contexts<'a>,
    /// For each individual.
    pub context: Vec<ContextId>,
    /// For each individual, the label that its neighbours have heard of.
    pub announced: Vec<Label>,
    /// The ends, both ways round, of the edges that an at-most restriction may merge.
    pub tight: FxHashSet<(IndividualId, IndividualId)>,
    pub inbox: Vec<(IndividualId, Label)>,
}

impl<'a> Spread<'a> {
    pub fn label(&self, individual: IndividualId) -> Label {
        self.contexts[self.context[individual.index()]].label
    }

    pub fn edges(&self, individual: IndividualId) -> &'a [Edge] {
        &self.assertions.edges[individual.index()]
    }

    /// The roles that the edge can come to have.
    pub fn roles<'e>(&self, from: IndividualId, edge: &'e Edge) -> &'e [Role]
    where
        'a: 'e,
    {
        if self.families.is_counted(edge.role) && self.tight.contains(&(from, edge.to)) {
            self.families.relatives(edge.role)
        } else {
            std::slice::from_ref(&edge.role)
        }
    }

    pub fn send(&mut self, to: IndividualId, atoms: Label) {
        let label = self.label(to);
        if !self.contexts.labels.is_subset(atoms, label) && self.inbox.last() != Some(&(to, atoms))
        {
            self.inbox.push((to, atoms));
        }
    }

    pub fn push_along(&mut self, from: IndividualId, edge: &Edge) {
        for &role in self.roles(from, edge) {
            let pushed = self.contexts.pushed(self.label(from), role);
            self.send(edge.to, pushed);
        }
    }

    /// True if any label has grown since the last time.
    pub fn run(&mut self) -> Result<bool, Halt> {
        self.deliver(&mut Vec::new())?;
        let is_stale = |&it: &IndividualId| self.label(it) != self.announced[it.index()];
        let mut pending: Vec<_> = self.assertions.individuals().filter(is_stale).collect();
        let has_grown = !pending.is_empty();
        while !pending.is_empty() {
            for individual in std::mem::take(&mut pending) {
                self.control.check()?;
                let label = self.label(individual);
                if std::mem::replace(&mut self.announced[individual.index()], label) != label {
                    for edge in self.edges(individual) {
                        self.push_along(individual, edge);
                    }
                }
                if self.inbox.len() > BATCH {
                    self.deliver(&mut pending)?;
                }
            }
            self.deliver(&mut pending)?;
        }
        Ok(has_grown)
    }

    fn deliver(&mut self, receivers: &mut Vec<IndividualId>) -> Result<(), Halt> {
        self.inbox.sort_unstable();
        self.inbox.dedup();
        for parcels in self.inbox.chunk_by(|a, b| a.0 == b.0) {
            let (individual, contexts) = (parcels[0].0, &mut self.contexts);
            let more = contexts.labels.union(parcels.iter().map(|it| it.1));
            let context = &mut self.context[individual.index()];
            *context = contexts.enlarge(*context, more)?;
            receivers.push(individual);
        }
        self.inbox.clear();
        Ok(())
    }
}
