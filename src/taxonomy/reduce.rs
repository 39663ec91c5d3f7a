//! From any edges that generate a hierarchy to its equivalent sets and direct parents.

use rayon::prelude::*;

use super::{GroupId, Taxonomy};
use crate::control::{Control, Stopped};
use crate::model::Iri;
use crate::normalize::{Atom, Table};

/// The fewest groups that are worth handing to another thread.
const GRAIN: usize = 512;
/// Groups differ in cost, so a thread that is done early should find a share left.
const SHARES_PER_THREAD: usize = 4;

/// The edges from one atom.
#[derive(Clone, Copy)]
pub struct Supers<'a> {
    pub atoms: &'a [Atom],
    /// Whether they lead to all that is above it in one step.
    pub is_closed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Unvisited,
    /// On Tarjan's stack, at this position.
    Stacked(u32),
    Grouped(GroupId),
    Unsatisfiable,
}

struct Grouper<'a> {
    supers: &'a [Supers<'a>],
    progress: Vec<Progress>,
    members: Table<Atom>,
    unsatisfiable: Vec<Atom>,
    /// Until an edge to `BOTTOM` is followed, no group has to be checked for one.
    has_met_bottom: bool,
}

/// `names[i]` is the name of atom `i`. Everything is below `TOP`, with or without an edge.
pub fn reduce(names: &[Iri], supers: &[Supers], control: &Control) -> Result<Taxonomy, Stopped> {
    let mut grouper = Grouper {
        supers,
        progress: vec![Progress::Unvisited; names.len()],
        members: Table::default(),
        unsatisfiable: Vec::new(),
        has_met_bottom: false,
    };
    grouper.progress[Atom::BOTTOM.index()] = Progress::Unsatisfiable;
    grouper.group_top();
    grouper.group_the_rest(control)?;
    let group = |progress: &Progress| match progress {
        Progress::Grouped(group) => Some(*group),
        _ => None,
    };
    let group_of: Vec<_> = grouper.progress.iter().map(group).collect();
    let groups = Groups {
        supers,
        members: &grouper.members,
        group_of: &group_of,
    };
    let name = |atom: &Atom| names[atom.index()];
    Ok(Taxonomy {
        parents: groups.direct_parents(control)?,
        members: grouper.members.map(name),
        unsatisfiable: grouper.unsatisfiable.iter().map(name).collect(),
        group_of,
    })
}

impl Grouper<'_> {
    fn group_top(&mut self) {
        let (mut members, mut pending) = (Vec::new(), vec![Atom::TOP]);
        while let Some(atom) = pending.pop() {
            if self.progress[atom.index()] == Progress::Unvisited {
                self.progress[atom.index()] = Progress::Grouped(GroupId::TOP);
                members.push(atom);
                pending.extend(self.supers[atom.index()].atoms);
            }
        }
        self.members.push_row(members);
    }

    /// Tarjan's algorithm, which finishes each set of equivalents after all that are above it.
    fn group_the_rest(&mut self, control: &Control) -> Result<(), Stopped> {
        let mut stack: Vec<Atom> = Vec::new();
        // For each atom being visited: its position on the stack, the lowest position that it
        // reaches, and the edges left to follow.
        let mut path: Vec<(u32, u32, std::slice::Iter<Atom>)> = Vec::new();
        for start in (0..self.supers.len()).map(Atom::new) {
            let mut next =
                Some(start).filter(|start| self.progress[start.index()] == Progress::Unvisited);
            loop {
                if let Some(atom) = next {
                    let position = stack.len() as u32;
                    self.progress[atom.index()] = Progress::Stacked(position);
                    stack.push(atom);
                    path.push((position, position, self.supers[atom.index()].atoms.iter()));
                }
                let Some((position, lowest, edges)) = path.last_mut() else {
                    break;
                };
                next = edges
                    .find(|sup| {
                        match self.progress[sup.index()] {
                            Progress::Unvisited => return true,
                            Progress::Stacked(other) => *lowest = other.min(*lowest),
                            Progress::Unsatisfiable => self.has_met_bottom = true,
                            Progress::Grouped(_) => {}
                        }
                        false
                    })
                    .copied();
                if next.is_none() {
                    control.check()?;
                    let (position, lowest) = (*position, *lowest);
                    path.pop();
                    if lowest == position {
                        self.add_group(&stack[position as usize..]);
                        stack.truncate(position as usize);
                    } else if let Some((_, below, _)) = path.last_mut() {
                        *below = lowest.min(*below);
                    }
                }
            }
        }
        Ok(())
    }

    fn add_group(&mut self, members: &[Atom]) {
        let mut supers = (members.iter()).flat_map(|member| self.supers[member.index()].atoms);
        let outcome = if self.has_met_bottom
            && supers.any(|sup| self.progress[sup.index()] == Progress::Unsatisfiable)
        {
            self.unsatisfiable.extend(members);
            Progress::Unsatisfiable
        } else {
            self.members.push_row(members.iter().copied());
            Progress::Grouped(GroupId::new(self.members.rows() - 1))
        };
        for member in members {
            self.progress[member.index()] = outcome;
        }
    }
}

/// The sets of equivalents. No group lies above one with a smaller id.
struct Groups<'a> {
    supers: &'a [Supers<'a>],
    members: &'a Table<Atom>,
    group_of: &'a [Option<GroupId>],
}

impl Groups<'_> {
    fn direct_parents(&self, control: &Control) -> Result<Table<GroupId>, Stopped> {
        let count = self.members.rows();
        let share = GRAIN.max(count.div_ceil(SHARES_PER_THREAD * rayon::current_num_threads()));
        let of_share = |number: usize| {
            let end = count.min((number + 1) * share);
            let mut search = Search {
                groups: self,
                above: vec![GroupId::TOP; end],
                pending: Vec::new(),
            };
            let (mut parents, mut direct) = (Table::default(), Vec::new());
            for group in (number * share..end).map(GroupId::new) {
                control.check()?;
                search.find_parents(group, &mut direct);
                parents.push_row(direct.drain(..));
            }
            Ok(parents)
        };
        let shares = (0..count.div_ceil(share)).into_par_iter().map(of_share);
        Ok(Table::concat(shares.collect::<Result<Vec<_>, _>>()?))
    }

    /// Visits the ends of a group's edges, each with whether all above it is visited too.
    #[inline]
    fn for_each_super(&self, group: GroupId, mut visit: impl FnMut(GroupId, bool)) {
        for member in &self.members[group.index()] {
            let Supers { atoms, is_closed } = self.supers[member.index()];
            let others = atoms.iter().filter_map(|sup| self.group_of[sup.index()]);
            others.for_each(|other| visit(other, is_closed));
            if is_closed {
                return;
            }
        }
    }
}

struct Search<'a> {
    groups: &'a Groups<'a>,
    /// For each group, the last group that it was found to lie above.
    above: Vec<GroupId>,
    pending: Vec<GroupId>,
}

impl Search<'_> {
    /// Fills the empty list with the ends of the group's edges that lie above no other.
    fn find_parents(&mut self, group: GroupId, parents: &mut Vec<GroupId>) {
        if group == GroupId::TOP {
            return;
        }
        self.groups.for_each_super(group, |other, _| {
            if other != group && other != GroupId::TOP {
                parents.push(other);
            }
        });
        let (Some(&highest), Some(&lowest)) = (parents.iter().min(), parents.iter().max()) else {
            return parents.push(GroupId::TOP);
        };
        if parents.len() == 1 {
            return;
        }
        // The lowest one rules out most others, which then need no sorting.
        self.mark_from(lowest, highest, group);
        parents.retain(|other| self.above[other.index()] != group);
        parents.sort_unstable_by(|a, b| b.cmp(a));
        parents.retain(|&other| {
            let is_direct = self.above[other.index()] != group;
            if is_direct {
                self.mark_from(other, highest, group);
            }
            is_direct
        });
        parents.push(lowest);
    }

    /// Marks `start`, and what is above it as far up as `highest`, as lying above `group`.
    fn mark_from(&mut self, start: GroupId, highest: GroupId, group: GroupId) {
        self.above[start.index()] = group;
        self.pending.push(start);
        while let Some(lower) = self.pending.pop() {
            self.groups.for_each_super(lower, |other, is_covered| {
                if other >= highest
                    && std::mem::replace(&mut self.above[other.index()], group) != group
                    && !is_covered
                {
                    self.pending.push(other);
                }
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each number is below its divisors, and directly below those that leave a prime.
    #[test]
    fn told_and_closed_edges_reduce_alike_across_shares() {
        let count = 3 * GRAIN;
        let atom = |number: usize| Atom::new(if number == 1 { 0 } else { number });
        let divisors = |n: usize| (1..n).filter(move |&d| n.is_multiple_of(d));
        let is_direct = |n: usize, d: usize| divisors(n / d).count() == 1;
        let is_closed = |n: usize| n.is_multiple_of(3);
        let edges_from = |n: usize| {
            let told = divisors(n).filter(|&d| is_closed(n) || is_direct(n, d) || d == 2);
            told.map(atom).collect()
        };
        let edges: Vec<Vec<Atom>> = (0..count).map(edges_from).collect();
        let supers: Vec<_> = (edges.iter().enumerate())
            .map(|(n, atoms)| Supers {
                atoms,
                is_closed: is_closed(n),
            })
            .collect();
        let names: Vec<_> = (0..count).map(Iri::new).collect();
        let taxonomy = reduce(&names, &supers, &Control::default()).unwrap();
        for n in 2..count {
            let parents = taxonomy.parents(taxonomy.group_of[n].unwrap()).iter();
            let mut found: Vec<_> = parents.map(|&p| taxonomy.members(p)[0].index()).collect();
            found.sort_unstable();
            let direct = divisors(n).filter(|&d| is_direct(n, d));
            assert_eq!(
                found,
                Vec::from_iter(direct.map(|d| atom(d).index())),
                "{n}"
            );
        }
    }
}
