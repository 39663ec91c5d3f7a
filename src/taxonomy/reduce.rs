//! From any edges that generate a hierarchy to its equivalent sets and direct parents.

use super::{GroupId, Taxonomy};
use crate::control::{Control, Stopped};
use crate::model::Iri;
use crate::normalize::Atom;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Unvisited,
    /// On Tarjan's stack, at this position.
    Stacked(u32),
    Grouped(GroupId),
    Unsatisfiable,
}

struct Reducer<'a, F> {
    names: &'a [Iri],
    supers: F,
    progress: Vec<Progress>,
    taxonomy: Taxonomy,
    /// For each group, the last group that it was found to lie above.
    above: Vec<GroupId>,
    candidates: Vec<GroupId>,
    pending: Vec<GroupId>,
}

/// `names[i]` is the name of atom `i`. Everything is below `TOP`, with or without an edge.
pub fn reduce<'a>(
    names: &[Iri],
    supers: impl Fn(Atom) -> &'a [Atom],
    control: &Control,
) -> Result<Taxonomy, Stopped> {
    let mut reducer = Reducer {
        names,
        supers,
        progress: vec![Progress::Unvisited; names.len()],
        taxonomy: Taxonomy::default(),
        above: Vec::new(),
        candidates: Vec::new(),
        pending: Vec::new(),
    };
    reducer.progress[Atom::BOTTOM.index()] = Progress::Unsatisfiable;
    reducer.group_top();
    reducer.group_the_rest(control)?;
    let group = |progress: &Progress| match progress {
        Progress::Grouped(group) => Some(*group),
        _ => None,
    };
    Ok(Taxonomy {
        group_of: reducer.progress.iter().map(group).collect(),
        ..reducer.taxonomy
    })
}

impl<'a, F: Fn(Atom) -> &'a [Atom]> Reducer<'_, F> {
    fn group_top(&mut self) {
        let (mut members, mut pending) = (Vec::new(), vec![Atom::TOP]);
        while let Some(atom) = pending.pop() {
            if self.progress[atom.index()] == Progress::Unvisited {
                self.progress[atom.index()] = Progress::Grouped(GroupId::TOP);
                members.push(self.names[atom.index()]);
                pending.extend((self.supers)(atom));
            }
        }
        self.taxonomy.members.push_row(members);
        self.taxonomy.parents.push_row([]);
        self.above.push(GroupId::TOP);
    }

    /// Tarjan's algorithm, which finishes each set of equivalents after all that are above it.
    fn group_the_rest(&mut self, control: &Control) -> Result<(), Stopped> {
        let mut stack: Vec<Atom> = Vec::new();
        // For each atom being visited: its position on the stack, the lowest position that it
        // reaches, and the edges left to follow.
        let mut path: Vec<(u32, u32, std::slice::Iter<Atom>)> = Vec::new();
        for start in (0..self.names.len()).map(Atom::new) {
            let mut next =
                Some(start).filter(|start| self.progress[start.index()] == Progress::Unvisited);
            loop {
                if let Some(atom) = next {
                    let position = stack.len() as u32;
                    self.progress[atom.index()] = Progress::Stacked(position);
                    stack.push(atom);
                    path.push((position, position, (self.supers)(atom).iter()));
                }
                let Some((position, lowest, edges)) = path.last_mut() else {
                    break;
                };
                next = edges
                    .find(|sup| {
                        if let Progress::Stacked(other) = self.progress[sup.index()] {
                            *lowest = other.min(*lowest);
                        }
                        self.progress[sup.index()] == Progress::Unvisited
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
        let names = members.iter().map(|member| self.names[member.index()]);
        let group = GroupId::new(self.taxonomy.len());
        let mut outcome = Progress::Grouped(group);
        self.candidates.clear();
        for sup in members.iter().flat_map(|&member| (self.supers)(member)) {
            match self.progress[sup.index()] {
                Progress::Grouped(other) => self.candidates.push(other),
                Progress::Unsatisfiable => outcome = Progress::Unsatisfiable,
                Progress::Unvisited | Progress::Stacked(_) => {}
            }
        }
        members
            .iter()
            .for_each(|member| self.progress[member.index()] = outcome);
        if outcome == Progress::Unsatisfiable {
            self.taxonomy.unsatisfiable.extend(names);
            return;
        }
        self.taxonomy.members.push_row(names);
        self.above.push(GroupId::TOP);
        self.keep_direct(group);
        self.taxonomy
            .parents
            .push_row(self.candidates.iter().copied());
    }

    /// Drops the candidates that lie above another. No group lies above one with a smaller id.
    fn keep_direct(&mut self, group: GroupId) {
        self.candidates
            .retain(|&candidate| candidate != GroupId::TOP);
        self.candidates.sort_unstable_by(|a, b| b.cmp(a));
        self.candidates.dedup();
        let Some(&highest) = self.candidates.last() else {
            return self.candidates.push(GroupId::TOP);
        };
        self.candidates.retain(|&candidate| {
            if self.above[candidate.index()] == group {
                return false;
            }
            self.pending.push(candidate);
            while let Some(lower) = self.pending.pop() {
                for &parent in self.taxonomy.parents(lower) {
                    if parent >= highest
                        && std::mem::replace(&mut self.above[parent.index()], group) != group
                    {
                        self.pending.push(parent);
                    }
                }
            }
            true
        });
    }
}
