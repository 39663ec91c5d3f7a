//! At-least restrictions: the rule that makes nodes.

use smallvec::SmallVec;

use super::Tableau;
use super::graph::{Change, Edge, NodeId, Origin};
use super::trail::{Fact, FactId, Step, Why};
use crate::normalize::{Atom, Group, Mark, Restriction};

impl Tableau<'_> {
    pub(super) fn add_node(&mut self, parent: Option<NodeId>, filler: Atom) -> Step<NodeId> {
        self.tally.nodes += 1;
        let x = self.graph.add_node(parent, filler);
        self.graph[x].is_value = self.kb.is_value(filler);
        if self.graph[x].depth > u32::from(self.graph[x].is_value) {
            self.graph.blockable.push(x);
        }
        self.add_atom(x, Atom::TOP, Why::default())?;
        Ok(x)
    }

    /// Meets the node's next need, or takes the node off the queue.
    pub(super) fn expand(&mut self, x: NodeId) -> Step {
        let next = self.graph[x].needs.waiting().first().copied();
        let Some((need, fact)) = next.filter(|_| self.may_work(x)) else {
            self.to_expand.advance();
            return Ok(());
        };
        self.graph.change(x, Change::NeedMet).needs.done += 1;
        if need.count > 1 && self.kb.is_value(need.filler) {
            self.check_supply(x, need, fact)?;
        }
        if self.meet_by_conjecture(x, need, fact)?
            || self.will_count(x, need, fact)
            || self.is_met(x, need)
        {
            Ok(())
        } else if let Some((y, seen)) = self.evident_neighbour(x, need) {
            self.add_saturated(y, need.filler, seen.into())
        } else {
            self.apply_at_least(x, need, fact)
        }
    }

    /// Whether an edge leads to a neighbour of the kind that a restriction counts.
    #[inline]
    pub(super) fn matches(&self, edge: &Edge, restriction: Restriction) -> bool {
        self.kb.roles.is_sub(edge.role, restriction.role)
            && self.graph[edge.to].label.has(restriction.filler)
    }

    /// A tree node that merely points to a root may be blocked, so the root cannot rely on it.
    pub(super) fn is_stranger(&self, x: NodeId, neighbour: NodeId) -> bool {
        self.graph[x].is_root()
            && self.graph[neighbour]
                .parent
                .is_some_and(|parent| parent != x)
    }

    fn is_met(&self, x: NodeId, need: Restriction) -> bool {
        let mut distinct = SmallVec::<[NodeId; 8]>::new();
        for edge in self.graph.edges(x) {
            if self.matches(&edge, need)
                && !self.is_stranger(x, edge.to)
                && !self.is_proxy_of(x, edge.to)
                && distinct
                    .iter()
                    .all(|&other| self.marked_apart(other, edge.to).is_some())
            {
                distinct.push(edge.to);
                if distinct.len() as u64 == need.count {
                    return true;
                }
            }
        }
        false
    }

    /// A neighbour that is seen to be what the need asks for, and only lacks the atom. Without
    /// this, whoever is found to be a grandparent would be given another child.
    fn evident_neighbour(&self, x: NodeId, need: Restriction) -> Option<(NodeId, FactId)> {
        let applies = self.kb.tuning.evident_neighbours && need.count == 1;
        let filler = self.kb.detector(need.filler).filter(|_| applies)?;
        let edge = self.graph.edges(x).find(|edge| {
            self.matches(edge, Restriction { filler, ..need })
                && !self.is_stranger(x, edge.to)
                && !self.is_proxy_of(x, edge.to)
        })?;
        Some((edge.to, self.graph[edge.to].label.get(filler)?))
    }

    /// ```text
    ///                  ≥n r.C ∈ L(x)
    ///  ──────────────────────────────────────────────
    ///   x ─r→ yᵢ    C ∈ L(yᵢ)    yᵢ ≠ yⱼ    (n new yᵢ)
    /// ```
    fn apply_at_least(
        &mut self,
        x: NodeId,
        need @ Restriction {
            count,
            role,
            filler,
        }: Restriction,
        fact: FactId,
    ) -> Step {
        if count == 1
            && let Some(individual) = self.kb.individual(filler)
        {
            let (root, named) = self.root_of(individual, filler);
            self.add_edge(x, role, root, Why(fact, named));
            return Ok(());
        }
        let group = Group::new(self.kb.group_count() + self.graph.size());
        for member in 0..count {
            if self.control.check().is_err() {
                break;
            }
            let y = self.add_node(Some(x), filler)?;
            self.set_origin(y, Origin::Witness(need, member as u32));
            self.add_edge(x, role, y, fact.into());
            self.add_saturated(y, filler, fact.into())?;
            if count > 1 {
                let marked = self.trail.push(Fact::Marked(y), fact.into());
                self.add_mark(
                    y,
                    Mark {
                        group,
                        member: member as u32,
                    },
                    marked,
                )?;
            }
        }
        Ok(())
    }
}
