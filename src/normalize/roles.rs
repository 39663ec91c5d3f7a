//! Roles and their hierarchy.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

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
            let opposed = supers.iter().flat_map(|sup| &told_disjoint[sup.index()]);
            roles.opposed.push_row(opposed.copied());
            roles.supers.push_row(supers);
        }
        Ok(roles.indexed())
    }
}

#[derive(Debug, Default)]
pub struct Roles {
    /// Sorted, and including the role itself.
    supers: Table<Role>,
    /// A row of bits for each list of supers: exact up to [`WIDEST_ROW`] roles, and a Bloom filter
    /// past that.
    rows: Vec<u64>,
    /// A power of two.
    words_per_row: usize,
    /// The roles that are told to be disjoint with a super-role.
    opposed: Table<Role>,
}

/// Keeps the rows of ten thousand properties within a few megabytes.
const WIDEST_ROW: usize = 4096;

/// Roles that stand for "any of these", numbered after the others.
pub struct Unions {
    first: usize,
    members: IndexSet<Vec<Role>, FxBuildHasher>,
}

impl Unions {
    pub fn after(roles: &Roles) -> Self {
        Self {
            first: roles.count(),
            members: IndexSet::default(),
        }
    }

    /// The members must be sorted.
    pub fn of(&mut self, members: Vec<Role>) -> Role {
        match members[..] {
            [only] => only,
            _ => Role::new(self.first + 2 * self.members.insert_full(members).0),
        }
    }
}

impl Roles {
    /// Puts each union above its members. No edge is ever made with one.
    pub fn with_unions(mut self, unions: &Unions) -> Self {
        if unions.members.is_empty() {
            return self;
        }
        let inclusions = unions
            .members
            .iter()
            .enumerate()
            .flat_map(|(index, members)| {
                let union = Role::new(unions.first + 2 * index);
                let both_ways = move |member: &Role| {
                    [
                        (member.index(), union),
                        (member.inverse().index(), union.inverse()),
                    ]
                };
                members.iter().flat_map(both_ways)
            });
        let above = Table::group(unions.first, inclusions);
        let mut supers = Table::default();
        for role in (0..unions.first).map(Role::new) {
            let mut row = self.supers(role).to_vec();
            row.extend(self.supers(role).iter().flat_map(|sup| &above[sup.index()]));
            row.sort_unstable();
            row.dedup();
            supers.push_row(row);
        }
        for index in 0..2 * unions.members.len() {
            supers.push_row([Role::new(unions.first + index)]);
            self.opposed.push_row([]);
        }
        Self { supers, ..self }.indexed()
    }

    fn indexed(mut self) -> Self {
        self.words_per_row = self.count().clamp(64, WIDEST_ROW).next_power_of_two() / 64;
        let mut rows = vec![0; self.count() * self.words_per_row];
        for role in (0..self.count()).map(Role::new) {
            for &sup in self.supers(role) {
                rows[self.word(role, sup)] |= 1 << (sup.index() % 64);
            }
        }
        Self { rows, ..self }
    }

    #[inline]
    fn word(&self, sub: Role, sup: Role) -> usize {
        sub.index() * self.words_per_row + ((sup.index() / 64) & (self.words_per_row - 1))
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.supers.rows()
    }

    #[inline]
    pub fn is_sub(&self, sub: Role, sup: Role) -> bool {
        self.rows[self.word(sub, sup)] >> (sup.index() % 64) & 1 == 1
            && (self.count() <= WIDEST_ROW || self.is_listed_above(sub, sup))
    }

    #[cold]
    fn is_listed_above(&self, sub: Role, sup: Role) -> bool {
        self.supers(sub).binary_search(&sup).is_ok()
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
