//! Which SWRL rules may have ceased to hold since the last time that all of them did.
//!
//! Between a [`Fixpoint`] and the present the graph has only grown, because backtracking restores
//! the fixpoint of its checkpoint. A rule that held then fails now only if its body has a new
//! match, or its head has ceased to hold for an old one. Variables stand for individuals, so:
//!
//! - A new match needs a new atom on an individual, a new edge between two, a change to a data
//!   value of one, or a merge of two. Paths are read off atoms. Any other node that is merged into
//!   an individual hands over its atoms and edges as new facts.
//! - That two individuals come to differ makes no new match. A body takes any two nodes to differ,
//!   and there is no fixpoint while the head fails for such a match.
//! - A head ceases to hold only if an individual is merged away, or a data value of one changes.

use rustc_hash::FxHashSet;

use super::Tableau;
use super::graph::{Change, NodeId};
use super::trail::Fact;
use crate::normalize::{Atom, Condition, Effect, Role, SafeRule};

/// The lengths of the trail and of the graph's log at a time when every rule held.
#[derive(Clone, Copy, Debug)]
pub struct Fixpoint {
    facts: usize,
    changes: usize,
}

/// What has happened to the individuals since a fixpoint, if none was merged away.
#[derive(Default)]
pub struct Changes {
    atoms: FxHashSet<Atom>,
    /// Closed under inverses and super-roles.
    roles: FxHashSet<Role>,
    has_values: bool,
}

impl Changes {
    pub fn affect(&self, rule: &SafeRule) -> bool {
        let is_affected = |condition: &Condition| match condition {
            Condition::Has(_, atom) => self.atoms.contains(atom),
            Condition::Edge(_, role, _) => self.roles.contains(role),
            Condition::Path(_, reaches, _) => self.atoms.iter().any(|a| reaches.contains_key(a)),
            Condition::Data(..) | Condition::Within(..) => self.has_values,
            Condition::Named(_)
            | Condition::Individual(..)
            | Condition::Literal(..)
            | Condition::Same(..)
            | Condition::Different(..)
            | Condition::BuiltIn(..) => false,
        };
        let gives_value = |effect: &Effect| matches!(effect, Effect::Data(..));
        rule.body.iter().any(is_affected) || self.has_values && rule.head.iter().any(gives_value)
    }
}

impl Tableau<'_> {
    /// Every rule must hold.
    pub(super) fn note_rule_fixpoint(&mut self) {
        self.rule_fixpoint = self.kb.tuning.skip_idle_rules.then_some(Fixpoint {
            facts: self.trail.entries.len(),
            changes: self.graph.log.len(),
        });
    }

    /// `None` if any rule may fail.
    pub(super) fn changes_since_rule_fixpoint(&self) -> Option<Changes> {
        let (since, mut found) = (self.rule_fixpoint?, Changes::default());
        let is_individual = |x: NodeId| x.index() < self.individuals;
        let is_held_value = |y: NodeId| {
            let node = &self.graph[y];
            node.is_value && node.edges.iter().any(|edge| is_individual(edge.to))
        };
        for &(x, change) in &self.graph.log[since.changes..] {
            match change {
                Change::Died if is_individual(x) => return None,
                Change::Died | Change::Values => found.has_values |= is_held_value(x),
                _ => {}
            }
        }
        for entry in &self.trail.entries[since.facts..] {
            match entry.fact {
                Fact::Has(x, atom) => {
                    found.has_values |= is_held_value(x);
                    if is_individual(x) {
                        found.atoms.insert(atom);
                    }
                }
                Fact::Edge(x, role, y) => {
                    found.has_values |= is_held_value(x) || is_held_value(y);
                    if is_individual(x) && is_individual(y) {
                        let supers = self.kb.roles.supers(role).iter();
                        found
                            .roles
                            .extend(supers.flat_map(|&sup| [sup, sup.inverse()]));
                    }
                }
                _ => {}
            }
        }
        // An individual without a name may turn out to be one of several that have one.
        (!found.atoms.contains(&self.kb.safe_rules.named)).then_some(found)
    }
}
