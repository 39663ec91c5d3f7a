//! The lower bound: atoms that each individual has in every model.

use rustc_hash::{FxHashMap, FxHashSet};

use super::contexts::{Contexts, Position};
use super::labels::{Label, Labels, at_least, rules};
use super::values::Samples;
use super::workspace::Bound;
use super::{Halt, Problem};
use crate::normalize::{Atom, IndividualId, Kb, Role, Rule, Table};

pub struct Lower {
    pub labels: Labels,
    /// For each individual.
    pub certain: Vec<Label>,
    /// An owner for each sample that the labels leave out, so that its value is checked once.
    pub witnesses: Vec<IndividualId>,
}

pub fn bound(problem: Problem, samples: &Samples) -> Result<Lower, Halt> {
    let Problem { kb, assertions, .. } = problem;
    let mut spread = problem.spread(Bound::Lower, Labels::default());
    let told = kb.abox.types.iter().map(|&(it, atom)| (it.index(), atom));
    let told = Table::group(kb.abox.names.len(), told);
    let is_restricted = restricted_roles(problem);
    let mut replacements: FxHashMap<Atom, Vec<Atom>> = FxHashMap::default();
    let (mut atoms, mut witnesses) = (Vec::new(), Vec::new());
    for individual in assertions.individuals() {
        problem.control.check()?;
        let index = individual.index();
        if index < told.rows() {
            atoms.extend(told[index].iter().copied().chain(kb.nominal(individual)));
        } else if assertions.names[index].is_some() {
            atoms.extend(kb.keys.iter().map(|key| key.named));
        }
        atoms.extend(assertions.types(individual));
        for edges in assertions.edges[index].chunk_by(|a, b| a.role == b.role) {
            atoms.extend(kb.ranges(edges[0].role.inverse()));
        }
        for &sample in &samples.atoms[index] {
            if let Some(known) = replacements.get(&sample) {
                atoms.extend(known);
                continue;
            }
            let effects = sole_effects(kb, sample, &is_restricted, &mut spread.contexts)?;
            witnesses.extend(effects.is_some().then_some(individual));
            let replacement = effects.unwrap_or_else(|| vec![sample]);
            atoms.extend(&replacement);
            replacements.insert(sample, replacement);
        }
        let start = spread.contexts.labels.intern(&mut atoms);
        let (certain, met) = (Label::EMPTY, Label::EMPTY);
        let context = (spread.contexts).close(start, Position::Individual { certain, met })?;
        spread.context.push(context);
    }
    spread.announced = vec![Label::EMPTY; assertions.names.len()];
    spread.run()?;
    Ok(Lower {
        labels: spread.contexts.labels,
        certain: spread.announced,
        witnesses,
    })
}

/// For each role, whether a rule other than a range says anything of its edges.
fn restricted_roles(problem: Problem) -> Vec<bool> {
    let Problem { kb, families, .. } = problem;
    let atoms: Vec<_> = (0..problem.first_sample.index()).map(Atom::new).collect();
    let mentioned: FxHashSet<Role> = (rules(kb, &atoms))
        .filter_map(|rule| match rule {
            Rule::ForAll(universal) => Some(universal.role),
            Rule::AtLeast(restriction) => Some(restriction.role),
            _ => None,
        })
        .collect();
    let is_restricted = |role| {
        families.is_counted(role)
            || kb.denies_unknown_datatype
            || kb.roles.has_disjoint(role)
            || (kb.roles.supers(role).iter()).any(|sup| mentioned.contains(sup))
    };
    (0..kb.roles.count())
        .map(Role::new)
        .map(is_restricted)
        .collect()
}

/// What the value gives its owner, if that is the same for every owner and in every model. Then
/// labels need not say who has such a value, and `n` optional properties do not make `2ⁿ` of them.
fn sole_effects(
    kb: &Kb,
    sample: Atom,
    is_restricted: &[bool],
    contexts: &mut Contexts,
) -> Result<Option<Vec<Atom>>, Halt> {
    let restriction = at_least(kb, &[sample]).next();
    let Some(restriction) = restriction.filter(|it| !is_restricted[it.role.index()]) else {
        return Ok(None);
    };
    let value = contexts.lone_value(restriction)?;
    if contexts[value].has_open_choice {
        return Ok(None);
    }
    // The detector of a domain does nothing but imply a class.
    let is_passive = |atom: Atom| {
        let mut requested = kb.wanted.classes.iter();
        !kb.is_class(atom)
            && kb.rules(atom).is_empty()
            && kb.joins(atom).is_empty()
            && !requested.any(|signs| signs.necessary == atom || signs.sufficient == atom)
    };
    let effect = |atom| match is_passive(atom) {
        true => kb.implied(atom).to_vec(),
        false => vec![atom],
    };
    let upwards = &contexts.labels[contexts[value].upwards];
    Ok(Some(upwards.iter().copied().flat_map(effect).collect()))
}
