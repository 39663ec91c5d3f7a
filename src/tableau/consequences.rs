//! What an element would have to be, seen without making a node for it.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Tableau;
use super::choose::LOOKAHEAD_LIMIT;
use super::graph::NodeId;
use super::trail::{FactId, Why};
use crate::normalize::{Atom, Group, Role, Rule};

/// Some atoms and a part of what they imply, each with the fact that called for it.
#[derive(Default)]
pub struct Consequences {
    atoms: IndexMap<Atom, FactId, FxBuildHasher>,
    marks: FxHashMap<Group, (u32, FactId)>,
    /// Atoms that cannot be added.
    refuted: Vec<(Atom, FactId)>,
}

impl Consequences {
    pub fn atoms(&self) -> impl Iterator<Item = (Atom, FactId)> {
        self.atoms.iter().map(|(&atom, &fact)| (atom, fact))
    }

    pub fn reason(&self, atom: Atom) -> Option<FactId> {
        let is_top = (atom == Atom::TOP).then_some(FactId::GIVEN);
        is_top.or_else(|| self.atoms.get(&atom).copied())
    }

    /// Why no element has both, if that is evident.
    pub fn clash_with(&self, other: &Self) -> Option<Why> {
        let by_join = |one: &Self, other: &Self| {
            let mut refuted = one.refuted.iter();
            refuted.find_map(|&(atom, fact)| Some(Why(fact, other.reason(atom)?)))
        };
        let by_mark = self.marks.iter().find_map(|(group, &(member, fact))| {
            let &(its, reason) = other.marks.get(group)?;
            (its != member).then_some(Why(fact, reason))
        });
        by_mark
            .or_else(|| by_join(self, other))
            .or_else(|| by_join(other, self))
    }
}

impl Tableau<'_> {
    pub(super) fn consequences(
        &self,
        given: impl IntoIterator<Item = (Atom, FactId)>,
    ) -> Consequences {
        let (kb, mut found) = (self.kb, Consequences::default());
        for (atom, fact) in given {
            let mut pending = [&[atom], self.saturation.known(atom)].concat();
            while let Some(atom) = pending.pop() {
                if atom == Atom::TOP || found.atoms.contains_key(&atom) {
                    continue;
                }
                found.atoms.insert(atom, fact);
                pending.extend(kb.implied(atom));
                for rule in kb.rules(atom) {
                    if let Rule::Mark(mark) = rule {
                        found.marks.entry(mark.group).or_insert((mark.member, fact));
                    }
                }
                let joins = kb.joins(atom).iter().take(LOOKAHEAD_LIMIT);
                let fatal = joins.filter(|join| join.then == Atom::BOTTOM);
                found.refuted.extend(fatal.map(|join| (join.partner, fact)));
            }
        }
        found
    }

    /// Of being a neighbour of the node along the role, with the filler.
    pub(super) fn successor_consequences(
        &self,
        x: NodeId,
        role: Role,
        filler: Atom,
    ) -> Consequences {
        let given = [&filler].into_iter().chain(self.kb.ranges(role));
        let universals = self.graph[x].universals.iter();
        let pushed = universals.filter(|(all, _)| self.kb.roles.is_sub(role, all.role));
        let given = given.map(|&atom| (atom, FactId::GIVEN));
        self.consequences(given.chain(pushed.map(|&(all, fact)| (all.filler, fact))))
    }
}
