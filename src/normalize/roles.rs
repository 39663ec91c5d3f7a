//! Roles and their hierarchy.

use super::table::Table;
use crate::control::{Control, Stopped};
use crate::model::id_type;

id_type! {
    /// A property, or its inverse if the lowest bit is set.
    Role
}

impl Role {
    #[inline]
    pub const fn inverse(self) -> Self {
        Self(self.0 ^ 1)
    }

    fn bit(self) -> u64 {
        1 << (self.0 % 64)
    }
}

#[derive(Clone, Debug)]
pub struct Chain {
    pub steps: Vec<Role>,
    pub sup: Role,
}

/// Role axioms as they are collected. Each is stored with its mirror image on the inverses.
#[derive(Debug, Default)]
pub struct RoleAxioms {
    count: usize,
    inclusions: Vec<(Role, Role)>,
    disjoint: Vec<(Role, Role)>,
    pub chains: Vec<Chain>,
}

impl RoleAxioms {
    pub fn fresh(&mut self) -> Role {
        self.count += 2;
        Role::new(self.count - 2)
    }

    pub fn include(&mut self, sub: Role, sup: Role) {
        self.inclusions
            .extend([(sub, sup), (sub.inverse(), sup.inverse())]);
    }

    pub fn separate(&mut self, r: Role, s: Role) {
        for (r, s) in [(r, s), (s, r)] {
            self.disjoint.extend([(r, s), (r.inverse(), s.inverse())]);
        }
    }

    pub fn chain(&mut self, steps: Vec<Role>, sup: Role) {
        match steps[..] {
            [] => {}
            [only] => self.include(only, sup),
            _ => {
                let mirrored = steps.iter().rev().map(|step| step.inverse()).collect();
                self.chains.push(Chain { steps, sup });
                self.chains.push(Chain {
                    steps: mirrored,
                    sup: sup.inverse(),
                });
            }
        }
    }

    pub fn close(&self, control: &Control) -> Result<Roles, Stopped> {
        let by_first = |pairs: &[(Role, Role)]| {
            Table::group(
                self.count,
                pairs.iter().map(|&(first, second)| (first.index(), second)),
            )
        };
        let (told, told_disjoint) = (by_first(&self.inclusions), by_first(&self.disjoint));
        let mut roles = Roles::default();
        let mut seen_from = vec![None; self.count];
        for role in (0..self.count).map(Role::new) {
            control.check()?;
            let mut supers = vec![role];
            seen_from[role.index()] = Some(role);
            let mut next = 0;
            while let Some(&current) = supers.get(next) {
                next += 1;
                let unseen = |sup: &&Role| seen_from[sup.index()].replace(role) != Some(role);
                supers.extend(told[current.index()].iter().filter(unseen));
            }
            supers.sort_unstable();
            roles
                .filters
                .push(supers.iter().fold(0, |bits, sup| bits | sup.bit()));
            let opposed = supers.iter().flat_map(|sup| &told_disjoint[sup.index()]);
            roles.opposed.push_row(opposed.copied());
            roles.supers.push_row(supers);
        }
        Ok(roles)
    }
}

#[derive(Debug, Default)]
pub struct Roles {
    /// Sorted, and including the role itself.
    supers: Table<Role>,
    /// A Bloom filter over each list of supers, since most tests fail.
    filters: Vec<u64>,
    /// The roles that are told to be disjoint with a super-role.
    opposed: Table<Role>,
}

impl Roles {
    pub fn count(&self) -> usize {
        self.filters.len()
    }

    #[inline]
    pub fn is_sub(&self, sub: Role, sup: Role) -> bool {
        self.filters[sub.index()] & sup.bit() != 0
            && (sub == sup || self.supers(sub).binary_search(&sup).is_ok())
    }

    #[inline]
    pub fn supers(&self, role: Role) -> &[Role] {
        &self.supers[role.index()]
    }

    #[inline]
    pub fn has_disjoint(&self, role: Role) -> bool {
        !self.opposed[role.index()].is_empty()
    }

    /// Whether no pair of elements can be related by both.
    pub fn are_disjoint(&self, r: Role, s: Role) -> bool {
        self.opposed[r.index()]
            .iter()
            .any(|&other| self.is_sub(s, other))
    }
}
