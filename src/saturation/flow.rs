//! What each atom can send along links, worked out once.
//!
//! Most of what a context learns is of no concern to most of its neighbours. The sets of roles
//! here let that be seen with one `and`. They only filter: whoever passes the filter still asks
//! the role hierarchy.

use std::ops::{BitOr, BitOrAssign};
use std::sync::OnceLock;

use crate::normalize::{Atom, Join, Kb, Restriction, Role, Rule, Table, Universal};

/// Roles of links. The commonest have a bit each, and the rest share one, so two sets may meet
/// without having a role in common.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RoleSet(u32);

impl RoleSet {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u32::MAX);
    const SHARED_BIT: usize = 31;
    const SHARED: Self = Self(1 << Self::SHARED_BIT);

    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }
}

impl BitOr for RoleSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for RoleSet {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl FromIterator<Self> for RoleSet {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Self>>(sets: I) -> Self {
        sets.into_iter().fold(Self::NONE, Self::bitor)
    }
}

/// A summary of the rules of one atom, or of several.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reach {
    /// The links along which its universals push to a successor.
    pub pushes: RoleSet,
    /// The links along which its universals return to a predecessor.
    pub returns: RoleSet,
    /// It has to do with counting, nominals, loops or values, which only a real context handles.
    pub is_hazard: bool,
    pub has_marks: bool,
}

impl FromIterator<Self> for Reach {
    #[inline]
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        parts.into_iter().fold(Self::default(), |a, b| Self {
            pushes: a.pushes | b.pushes,
            returns: a.returns | b.returns,
            is_hazard: a.is_hazard | b.is_hazard,
            has_marks: a.has_marks | b.has_marks,
        })
    }
}

/// An atom that sends a certain other one along this role. For a range it is `TOP`.
#[derive(Clone, Copy)]
pub struct Sender {
    pub atom: Atom,
    pub role: Role,
}

pub struct Flow<'a> {
    kb: &'a Kb,
    /// Empty for a role that no link can have.
    bits: Vec<RoleSet>,
    below: Vec<RoleSet>,
    reaches: Vec<Reach>,
    /// The links that some limit counts, at either end.
    pub counted: RoleSet,
    /// Those, and the links that some universal pushes along.
    pub worth_covering: RoleSet,
    /// The links that may need amending though their source pushes nothing along them.
    pub constrained: RoleSet,
    senders: OnceLock<Table<Sender>>,
    light_joins: OnceLock<Table<Join>>,
}

impl<'a> Flow<'a> {
    pub fn new(kb: &'a Kb) -> Self {
        let bits = bits(kb);
        let mut below = vec![RoleSet::NONE; bits.len()];
        for (index, &bit) in bits.iter().enumerate() {
            for sup in kb.roles.supers(Role::new(index)) {
                below[sup.index()] |= bit;
            }
        }
        let of_rule = |rule: &Rule| match rule {
            Rule::ForAll(all) => Reach {
                pushes: below[all.role.index()],
                returns: below[all.role.inverse().index()],
                ..Reach::default()
            },
            Rule::AtLeast(_) | Rule::Choose(_) | Rule::Suspect(_) => Reach::default(),
            Rule::Mark(_) => Reach {
                has_marks: true,
                ..Reach::default()
            },
            Rule::AtMost(_)
            | Rule::Counted
            | Rule::Is(_)
            | Rule::Loop(_)
            | Rule::Value
            | Rule::Within(_) => Reach {
                is_hazard: true,
                ..Reach::default()
            },
        };
        let reaches = atoms(kb).map(|atom| kb.rules(atom).iter().map(of_rule).collect());
        let reaches: Vec<Reach> = reaches.collect();
        let (mut counted, mut several) = (RoleSet::NONE, RoleSet::NONE);
        for rule in atoms(kb).flat_map(|atom| kb.rules(atom)) {
            match rule {
                Rule::AtMost(Restriction { role, .. }) => {
                    counted |= below[role.index()] | below[role.inverse().index()];
                }
                Rule::AtLeast(need) if need.count > 1 => several |= bits[need.role.index()],
                _ => {}
            }
        }
        let is_bound = |role: &Role| !kb.ranges(*role).is_empty() || kb.roles.has_disjoint(*role);
        let bound = (0..bits.len()).map(Role::new).filter(is_bound);
        let base = match kb.tuning.skip_inert_links {
            true => counted,
            false => RoleSet::ALL,
        };
        Self {
            worth_covering: base | reaches.iter().map(|reach| reach.pushes).collect(),
            constrained: base | several | bound.map(|role| bits[role.index()]).collect(),
            counted,
            reaches,
            kb,
            bits,
            below,
            senders: OnceLock::new(),
            light_joins: OnceLock::new(),
        }
    }

    #[inline]
    pub fn kb(&self) -> &'a Kb {
        self.kb
    }

    /// The set of just this role of a link.
    #[inline]
    pub fn only(&self, role: Role) -> RoleSet {
        self.bits[role.index()]
    }

    /// The roles of links that are this one or below it.
    #[inline]
    pub fn below(&self, role: Role) -> RoleSet {
        self.below[role.index()]
    }

    /// Whether the role of a link is the other or below it.
    #[inline]
    pub fn is_below(&self, role: Role, sup: Role) -> bool {
        let only = self.only(role);
        self.below(sup).meets(only) && (only != RoleSet::SHARED || self.kb.roles.is_sub(role, sup))
    }

    #[inline]
    pub fn reach(&self, atom: Atom) -> Reach {
        self.reaches[atom.index()]
    }

    pub fn reach_of_all(&self, atoms: &[Atom]) -> Reach {
        atoms.iter().map(|&atom| self.reach(atom)).collect()
    }

    /// What the atom sends along an edge with this role.
    #[inline]
    pub fn sent(&self, atom: Atom, role: Role) -> impl Iterator<Item = Atom> + use<'a> {
        let kb = self.kb;
        let applies = move |all: &Universal| kb.roles.is_sub(role, all.role);
        kb.universals(atom).filter(applies).map(|all| all.filler)
    }

    /// The atoms that can send this one along a link, in either direction.
    pub fn senders(&self, filler: Atom) -> &[Sender] {
        let build = || {
            let kb = self.kb;
            let mut entries = Vec::new();
            for atom in atoms(kb) {
                let sender = |Universal { role, filler }| (filler.index(), Sender { atom, role });
                entries.extend(kb.universals(atom).map(sender));
            }
            for role in (0..self.bits.len()).map(Role::new) {
                if !self.only(role).is_empty() {
                    let atom = Atom::TOP;
                    let sender = |range: &Atom| (range.index(), Sender { atom, role });
                    entries.extend(kb.ranges(role).iter().map(sender));
                }
            }
            Table::group(kb.atom_count(), entries.iter().copied())
        };
        &self.senders.get_or_init(build)[filler.index()]
    }

    /// Each join once, under the premise that has fewer of them.
    pub fn light_joins(&self) -> &Table<Join> {
        self.light_joins.get_or_init(|| {
            let kb = self.kb;
            let weight = |atom: Atom| (kb.joins(atom).len(), atom);
            let mut table = Table::default();
            for atom in atoms(kb) {
                let joins = kb.joins(atom).iter().copied();
                table.push_row(joins.filter(|join| weight(atom) < weight(join.partner)));
            }
            table
        })
    }
}

fn atoms(kb: &Kb) -> impl Iterator<Item = Atom> {
    (0..kb.atom_count()).map(Atom::new)
}

fn bits(kb: &Kb) -> Vec<RoleSet> {
    let mut uses = vec![0_usize; kb.roles.count()];
    for rule in atoms(kb).flat_map(|atom| kb.rules(atom)) {
        if let Rule::AtLeast(need) = rule {
            uses[need.role.index()] += 1;
        }
    }
    let mut used: Vec<usize> = (0..uses.len()).filter(|&role| uses[role] > 0).collect();
    used.sort_by_key(|&role| std::cmp::Reverse(uses[role]));
    let mut bits = vec![RoleSet::NONE; uses.len()];
    if kb.has_limits {
        // Identifying a grandchild with its grandparent turns a link round.
        for &role in &used {
            bits[Role::new(role).inverse().index()] = RoleSet::SHARED;
        }
    }
    for (place, &role) in used.iter().enumerate() {
        bits[role] = RoleSet(1 << place.min(RoleSet::SHARED_BIT));
    }
    bits
}
