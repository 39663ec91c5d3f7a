//! Whether the individuals are as saturation has taken them to be: see its `anchors`.
//!
//! An atom that an individual has to have is given to it as a decision. If it cannot be, or the
//! individual says more than saturation has allowed for, the models that rely on it block no node
//! on this branch.

use super::Tableau;
use super::choose::Premises;
use super::graph::{NodeId, Standing};
use super::trail::{Fact, Step, Why};
use crate::saturation::Reliance;

impl Tableau<'_> {
    /// Whether nothing has gone against a reliance so far.
    pub(super) fn trusts_anchors(&self) -> bool {
        !self.trail.still_has(self.distrust, Fact::Distrust)
    }

    /// For a graph that is otherwise complete. True if it changed something.
    pub(super) fn uphold_reliances(&mut self) -> Step<bool> {
        if self.individuals == 0 || !self.trusts_anchors() {
            return Ok(false);
        }
        let mut wanted = None;
        for reliance in self.saturation.reliances() {
            let (root, _) = self.root_of(reliance.individual, reliance.nominal);
            let mut missing =
                (reliance.required.iter()).filter(|&&it| !self.graph[root].label.has(it));
            let missing = missing.next().copied();
            let is_refuted = |atom| self.is_refuted(root, atom, &mut Premises::new());
            if !self.says_no_more(root, reliance) || missing.is_some_and(is_refuted) {
                self.distrust_anchors();
                return Ok(true);
            }
            wanted = wanted.or(missing.map(|atom| Fact::Has(root, atom)));
        }
        wanted.map_or(Ok(false), |fact| self.decide(fact).map(|()| true))
    }

    fn says_no_more(&self, root: NodeId, reliance: &Reliance) -> bool {
        let (node, is_back) = (&self.graph[root], |role| {
            self.kb.roles.is_sub(reliance.back, role)
        });
        let mut sent = node.universals.iter().filter(|(all, _)| is_back(all.role));
        sent.all(|(all, _)| reliance.allowed.binary_search(&all.filler).is_ok())
            && !node.limits.iter().any(|(limit, _)| is_back(limit.role))
    }

    fn distrust_anchors(&mut self) {
        self.distrust = self.trail.push(Fact::Distrust, Why::default());
        for x in (0..self.graph.size()).map(NodeId::new) {
            if self.graph[x].standing == (Standing::Vouched { is_reliant: true }) {
                self.graph.touch(x);
            }
        }
    }
}
