//! Can variables take values from their sets so that given pairs differ? This is list colouring.
//!
//! A variable with more values than neighbours can always choose last, so it is dropped. The sets
//! that remain are small, and are listed. A clique is decided by bipartite matching. Anything else
//! is searched, with a matching of its cliques as the bound.

use std::cmp::Reverse;
use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::ValueSet;
use super::automaton::Numbering;
use crate::control::{Control, Stopped};

/// Whether each variable can have a value of its set, with the pairs in `apart` different.
pub fn can_differ(
    sets: &[ValueSet],
    apart: &[(usize, usize)],
    control: &Control,
) -> Result<bool, Stopped> {
    if apart.iter().any(|(a, b)| a == b) || sets.iter().any(ValueSet::is_empty) {
        return Ok(false);
    }
    let mut neighbours = vec![Vec::new(); sets.len()];
    for &(a, b) in apart {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    for list in &mut neighbours {
        control.check()?;
        list.sort_unstable();
        list.dedup();
    }
    let mut open = constrained(sets, &neighbours);
    for seed in 0..sets.len() {
        if !std::mem::take(&mut open[seed]) {
            continue;
        }
        let mut members = Numbering::from_iter([seed]);
        let mut visited = 0;
        while let Some(&variable) = members.get_index(visited) {
            members.extend(
                neighbours[variable]
                    .iter()
                    .filter(|&&other| std::mem::take(&mut open[other])),
            );
            visited += 1;
        }
        if !Colouring::new(&members, sets, &neighbours, control)?.solve()? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Which variables are left when those that can choose last are dropped, one after another.
fn constrained(sets: &[ValueSet], neighbours: &[Vec<usize>]) -> Vec<bool> {
    let mut degrees: Vec<u64> = neighbours.iter().map(|list| list.len() as u64).collect();
    let mut left = vec![true; sets.len()];
    let mut pending: Vec<usize> = (0..sets.len()).collect();
    while let Some(variable) = pending.pop() {
        if left[variable] && sets[variable].size_up_to(u64::MAX) > degrees[variable] {
            left[variable] = false;
            for &other in &neighbours[variable] {
                degrees[other] -= 1;
                pending.push(other);
            }
        }
    }
    left
}

/// One connected component. Variables and values are numbered, and all lists are in order.
struct Colouring<'a> {
    control: &'a Control,
    neighbours: Vec<Vec<usize>>,
    domains: Vec<Vec<usize>>,
    /// Beside each value of each domain, how many neighbours have taken it.
    bans: Vec<Vec<u32>>,
    chosen: Vec<Option<usize>>,
    /// For each value, how many variables have taken it.
    uses: Vec<u32>,
}

impl<'a> Colouring<'a> {
    fn new(
        members: &Numbering<usize>,
        sets: &[ValueSet],
        neighbours: &[Vec<usize>],
        control: &'a Control,
    ) -> Result<Self, Stopped> {
        fn sorted(items: impl Iterator<Item = usize>) -> Vec<usize> {
            let mut items: Vec<usize> = items.collect();
            items.sort_unstable();
            items
        }
        let mut values = Numbering::default();
        let mut listed = FxHashMap::default();
        let (mut domains, mut edges) = (Vec::new(), Vec::new());
        for &variable in members {
            control.check()?;
            let set = &sets[variable];
            let domain = listed.entry(set.identity()).or_insert_with(|| {
                sorted(
                    set.values(members.len())
                        .into_iter()
                        .map(|value| values.insert_full(value).0),
                )
            });
            domains.push(domain.clone());
            edges.push(sorted(
                neighbours[variable]
                    .iter()
                    .filter_map(|other| members.get_index_of(other)),
            ));
        }
        Ok(Self {
            control,
            neighbours: edges,
            bans: domains.iter().map(|domain| vec![0; domain.len()]).collect(),
            domains,
            chosen: vec![None; members.len()],
            uses: vec![0; values.len()],
        })
    }

    fn solve(mut self) -> Result<bool, Stopped> {
        let cliques = self.cliques()?;
        if let [whole] = &cliques[..] {
            return self.can_match(whole);
        }
        let sorts = self.sorts();
        // The variables chosen so far, each with the values that it has yet to try.
        let mut trail: Vec<(usize, Vec<usize>)> = Vec::new();
        loop {
            let open = (0..self.chosen.len()).filter(|&variable| self.chosen[variable].is_none());
            let urgency = |&variable: &usize| {
                (
                    self.options(variable).count(),
                    Reverse(self.neighbours[variable].len()),
                )
            };
            let Some(variable) = open.min_by_key(urgency) else {
                return Ok(true);
            };
            if self.can_match_all(&cliques)? {
                // Unused values of one sort are interchangeable, so one stands for all.
                let mut seen = FxHashSet::default();
                let options = self
                    .options(variable)
                    .filter(|&value| self.uses[value] > 0 || seen.insert(sorts[value]));
                trail.push((variable, options.collect()));
            }
            loop {
                let Some((variable, untried)) = trail.last_mut() else {
                    return Ok(false);
                };
                let value = untried.pop();
                self.choose(*variable, value);
                if value.is_some() {
                    break;
                }
                trail.pop();
            }
        }
    }

    fn options(&self, variable: usize) -> impl Iterator<Item = usize> {
        let values = self.domains[variable].iter().zip(&self.bans[variable]);
        values
            .filter(|(_, bans)| **bans == 0)
            .map(|(value, _)| *value)
    }

    fn choose(&mut self, variable: usize, value: Option<usize>) {
        let old = std::mem::replace(&mut self.chosen[variable], value);
        for (value, change) in [(old, -1), (value, 1)] {
            let Some(value) = value else { continue };
            self.uses[value] = self.uses[value].wrapping_add_signed(change);
            for &other in &self.neighbours[variable] {
                if let Ok(index) = self.domains[other].binary_search(&value) {
                    self.bans[other][index] = self.bans[other][index].wrapping_add_signed(change);
                }
            }
        }
    }

    /// A number for each value, shared by those that are in the same domains.
    fn sorts(&self) -> Vec<usize> {
        let mut owners = vec![Vec::new(); self.uses.len()];
        for (variable, domain) in self.domains.iter().enumerate() {
            domain
                .iter()
                .for_each(|&value| owners[value].push(variable));
        }
        let mut sorts = Numbering::default();
        owners
            .into_iter()
            .map(|owners| sorts.insert_full(owners).0)
            .collect()
    }

    /// Maximal cliques, grown greedily, that cover the variables.
    fn cliques(&self) -> Result<Vec<Vec<usize>>, Stopped> {
        let mut covered = vec![false; self.chosen.len()];
        let mut cliques = Vec::new();
        for seed in 0..covered.len() {
            if covered[seed] {
                continue;
            }
            let mut clique = vec![seed];
            let mut candidates = self.neighbours[seed].clone();
            candidates.sort_by_key(|&other| self.neighbours[other].len());
            while let Some(member) = candidates.pop() {
                self.control.check()?;
                candidates.retain(|other| self.neighbours[member].binary_search(other).is_ok());
                clique.push(member);
            }
            clique.iter().for_each(|&member| covered[member] = true);
            cliques.push(clique);
        }
        Ok(cliques)
    }

    fn can_match_all(&self, cliques: &[Vec<usize>]) -> Result<bool, Stopped> {
        for clique in cliques {
            if !self.can_match(clique)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the clique's open variables can all differ, by shortest augmenting paths.
    fn can_match(&self, clique: &[usize]) -> Result<bool, Stopped> {
        let mut holders: Vec<Option<usize>> = vec![None; self.uses.len()];
        for &root in clique
            .iter()
            .filter(|&&variable| self.chosen[variable].is_none())
        {
            // For each value reached, the variable that wants it and the value that this gives up.
            let mut wanted = vec![None; holders.len()];
            let mut queue = VecDeque::from([(root, None)]);
            let mut freed = None;
            while freed.is_none() {
                self.control.check()?;
                let Some((variable, held)) = queue.pop_front() else {
                    return Ok(false);
                };
                freed = self.options(variable).find(|&value| {
                    if wanted[value].is_none() {
                        wanted[value] = Some((variable, held));
                        queue.extend(holders[value].map(|holder| (holder, Some(value))));
                    }
                    holders[value].is_none()
                });
            }
            while let Some(value) = freed
                && let Some((variable, held)) = wanted[value]
            {
                holders[value] = Some(variable);
                freed = held;
            }
        }
        Ok(true)
    }
}
