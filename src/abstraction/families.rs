//! The roles that an edge can gain when nodes are merged.
//!
//! An at-most restriction on `s` merges the targets of edges below `s`, and each of those edges
//! then has the roles of the others. So all roles below `s` are one *family*, as are their
//! inverses, and an edge never gains a role from outside its family.

use super::labels::rules;
use super::partition::Partition;
use crate::model::id_type;
use crate::normalize::{Atom, Kb, Role, Rule, Table};

id_type!(Family);

pub struct Families {
    family: Vec<Family>,
    members: Table<Role>,
    /// By family: whether some at-most restriction counts its edges, at either end.
    is_counted: Vec<bool>,
    /// The roles of the `Self` restrictions.
    pub loops: Vec<Role>,
}

impl Families {
    pub fn of(kb: &Kb) -> Self {
        let count = kb.roles.count();
        let roles = || (0..count).map(Role::new);
        let (mut is_limited, mut loops) = (vec![false; count], Vec::new());
        let atoms: Vec<_> = (0..kb.atom_count()).map(Atom::new).collect();
        for rule in rules(kb, &atoms) {
            match rule {
                Rule::AtMost(limit) => {
                    is_limited[limit.role.index()] = true;
                    is_limited[limit.role.inverse().index()] = true;
                }
                Rule::Loop(role) => loops.extend([role, role.inverse()]),
                _ => {}
            }
        }
        let mut partition = Partition::discrete(count);
        for role in roles() {
            for sup in kb.roles.supers(role) {
                if is_limited[sup.index()] {
                    partition.unite(role.index(), sup.index());
                }
            }
        }
        let family: Vec<_> = (0..count)
            .map(|it| Family::new(partition.find(it)))
            .collect();
        let mut is_counted = vec![false; count];
        for role in roles() {
            is_counted[family[role.index()].index()] |= is_limited[role.index()];
        }
        Self {
            members: Table::group(count, roles().map(|it| (family[it.index()].index(), it))),
            family,
            is_counted,
            loops,
        }
    }

    pub fn family(&self, role: Role) -> Family {
        self.family[role.index()]
    }

    pub fn relatives(&self, role: Role) -> &[Role] {
        &self.members[self.family(role).index()]
    }

    pub fn is_counted(&self, role: Role) -> bool {
        self.is_counted[self.family(role).index()]
    }

    /// Whether an edge that is made with `role` can come to imply `sup`.
    pub fn may_imply(&self, kb: &Kb, role: Role, sup: Role) -> bool {
        (self.relatives(role).iter()).any(|&relative| kb.roles.is_sub(relative, sup))
    }

    pub fn may_be_disjoint(&self, kb: &Kb, role: Role) -> bool {
        (self.relatives(role).iter()).any(|&relative| kb.roles.has_disjoint(relative))
    }
}
