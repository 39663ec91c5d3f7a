//! What the model just found says about the neighbours of an individual.

use super::graph::NodeId;
use super::{Subject, Tableau};
use crate::datatypes::ValueSet;
use crate::normalize::{Atom, IndividualId, Role};

/// A data value of an individual. Each flag says whether that much holds in every model.
pub struct Held<'t> {
    pub is_certain: bool,
    /// Its atoms, the one that it was made for first.
    pub label: Vec<(Atom, bool)>,
    pub values: Option<(&'t ValueSet, bool)>,
    /// Whether it must differ from others, so that it may be left with only one of its values.
    pub is_constrained: bool,
}

impl Tableau<'_> {
    /// Whether the individual has the atom in this model, and if so whether it does in all.
    pub fn has(&self, individual: IndividualId, atom: Atom) -> Option<bool> {
        let (x, is_certain) = self.follow_merges(self.node_of(Subject::Individual(individual)));
        let fact = self.graph[x].label.get(atom)?;
        Some(is_certain && self.is_certain(fact))
    }

    /// The hosts that a simple role leads to, and whether it does in every model.
    pub fn neighbours(
        &self,
        individual: IndividualId,
        role: Role,
    ) -> impl Iterator<Item = (IndividualId, bool)> {
        let named = self
            .along(individual, role)
            .filter(|(y, _)| y.index() < self.individuals);
        named.map(|(y, is_certain)| (IndividualId::new(y.index()), is_certain))
    }

    pub fn data_values(
        &self,
        individual: IndividualId,
        role: Role,
    ) -> impl Iterator<Item = Held<'_>> {
        self.along(individual, role).map(|(y, is_certain)| {
            let node = &self.graph[y];
            let label = node.label.entries().iter();
            Held {
                is_certain,
                label: label
                    .map(|&(atom, fact)| (atom, self.is_certain(fact)))
                    .collect(),
                values: node
                    .values
                    .last()
                    .map(|last| (&last.left, self.is_certain(last.why))),
                is_constrained: node.is_proxy() || self.is_constrained(y),
            }
        })
    }

    fn along(&self, individual: IndividualId, role: Role) -> impl Iterator<Item = (NodeId, bool)> {
        let (x, is_certain) = self.follow_merges(self.node_of(Subject::Individual(individual)));
        let edges = self
            .graph
            .edges(x)
            .filter(move |edge| self.kb.roles.is_sub(edge.role, role));
        edges.map(move |edge| (edge.to, is_certain && self.is_certain(edge.fact)))
    }
}
