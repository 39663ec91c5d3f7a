//! The facts that hold after an edit and did not before, without those that follow from the rest.
//!
//! Only direct links and types are candidates, since all others follow from those. A candidate is
//! dropped if it held before, directly or not, for any names of its groups: equivalences, which
//! held or are reported themselves, carry it to the other names.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Fact;
use crate::model::{Iri, Terms};
use crate::reasoner::{Group, Hierarchy, Realization};

/// `terms` are those of `after`.
pub fn gains(terms: &Terms, before: &Realization, after: &Realization) -> Vec<Fact> {
    let past = Past {
        terms,
        classes: before.classes(),
        unsatisfiable: before.classes().unsatisfiable().collect(),
    };
    let mut facts = past.unsatisfiable(after.classes());
    let groups = || after.classes().groups();
    facts.extend(groups().filter_map(|group| past.equivalence(group)));
    for group in groups() {
        // An unsatisfiable class was under everything, which says nothing of its new equivalents.
        let mut names = group.iris().iter().copied();
        let Some(class) = names.find(|&iri| !past.unsatisfiable.contains(&terms[iri])) else {
            continue;
        };
        let were: Vec<_> = past.groups(group).collect();
        let parents = group
            .parents()
            .filter(|&parent| !past.reaches(&were, parent));
        facts.extend(parents.map(|parent| Fact::Subclass {
            class,
            parent: parent.iris()[0],
        }));
    }
    for individual in after.individuals() {
        let known = before.individual(individual.iri());
        let were: Vec<_> = known.into_iter().flat_map(|known| known.types()).collect();
        let types = individual
            .types()
            .filter(|&class| !past.reaches(&were, class));
        facts.extend(types.map(|class| Fact::Type {
            individual: individual.name(),
            class: class.iris()[0],
        }));
    }
    facts
}

/// The hierarchy before the edit, asked about the names and groups after it.
struct Past<'a> {
    terms: &'a Terms,
    classes: &'a Hierarchy<'a>,
    unsatisfiable: FxHashSet<&'a str>,
}

/// Names with the same standing were equivalent.
#[derive(PartialEq, Eq, Hash)]
enum Standing {
    Group(usize),
    Unsatisfiable,
    Absent(Iri),
}

impl<'a> Past<'a> {
    fn group(&self, name: Iri) -> Option<Group<'a>> {
        self.classes.group(&self.terms[name])
    }

    /// The groups that the members were in.
    fn groups(&self, now: Group) -> impl Iterator<Item = Group<'a>> {
        now.iris().iter().filter_map(|&name| self.group(name))
    }

    /// Whether what was in the groups `from` was known to be in a member of `goal`.
    fn reaches(&self, from: &[Group<'a>], goal: Group) -> bool {
        let goals: Vec<_> = self.groups(goal).collect();
        let is_goal = |group: Group| goals.contains(&group);
        let is_near = |&group: &Group| is_goal(group) || group.parents().any(is_goal);
        is_goal(self.classes.top())
            || from.iter().any(is_near)
            || (!goals.is_empty() && above(from).any(is_goal))
    }

    fn equivalence(&self, group: Group) -> Option<Fact> {
        if group.iris().len() == 1 {
            return None;
        }
        let standing = |name| match self.group(name) {
            Some(group) => Standing::Group(group.index()),
            None if self.unsatisfiable.contains(&self.terms[name]) => Standing::Unsatisfiable,
            None => Standing::Absent(name),
        };
        let (mut names, mut seen) = (group.iris().to_vec(), FxHashSet::default());
        names.retain(|&name| seen.insert(standing(name)));
        (names.len() > 1).then_some(Fact::Equivalent(names))
    }

    /// A class that was under another one with the same fate is listed with that one.
    fn unsatisfiable(&self, after: &Hierarchy) -> Vec<Fact> {
        let mut broken = after.unsatisfiable_iris().to_vec();
        broken.retain(|&name| !self.unsatisfiable.contains(&self.terms[name]));
        let mut first = FxHashMap::default();
        for &name in &broken {
            if let Some(group) = self.group(name) {
                first.entry(group.index()).or_insert(name);
            }
        }
        let is_broken = |group: &Group| first.contains_key(&group.index());
        let heir_of = |group: Group<'a>| {
            (group.parents().find(is_broken)).or_else(|| above(&[group]).skip(1).find(is_broken))
        };
        let mut below: FxHashMap<Iri, Vec<Iri>> = FxHashMap::default();
        broken.retain(|&name| {
            let source = std::iter::successors(self.group(name), |&group| heir_of(group)).last();
            let root = source.map_or(name, |group| first[&group.index()]);
            if root != name {
                below.entry(root).or_default().push(name);
            }
            root == name
        });
        let fact = |class| Fact::Unsatisfiable {
            class,
            below: below.remove(&class).unwrap_or_default(),
        };
        broken.into_iter().map(fact).collect()
    }
}

/// The groups and all that are above them.
fn above<'a>(groups: &[Group<'a>]) -> impl Iterator<Item = Group<'a>> + use<'a> {
    let (mut pending, mut seen) = (groups.to_vec(), FxHashSet::default());
    std::iter::from_fn(move || {
        let group = pending.pop()?;
        pending.extend(group.parents().filter(|parent| seen.insert(parent.index())));
        Some(group)
    })
}
