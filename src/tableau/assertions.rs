//! The first nodes of a graph: one root for each individual, with what is asserted of it.

use super::Tableau;
use super::graph::NodeId;
use super::trail::{Fact, Step, Why};
use crate::normalize::{Atom, IndividualId};

impl Tableau<'_> {
    pub(super) fn load_assertions(&mut self) -> Step {
        let (abox, given) = (&self.kb.abox, Why::default());
        let root = |individual: IndividualId| NodeId::new(individual.index());
        self.individuals = abox.names.len();
        for individual in (0..self.individuals).map(IndividualId::new) {
            let nominal = self.kb.nominal(individual).unwrap_or(Atom::TOP);
            let x = self.add_node(None, nominal)?;
            self.add_saturated(x, nominal, given)?;
        }
        for &(a, b) in &abox.same {
            self.trail.push(Fact::Same(root(a), root(b)), given);
        }
        for &(a, role, b) in &abox.edges {
            self.add_edge(root(a), role, root(b), given);
        }
        abox.types
            .iter()
            .try_for_each(|&(a, atom)| self.add_saturated(root(a), atom, given))
    }
}
