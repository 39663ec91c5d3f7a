//! Which individuals are the same in every model.
//!
//! Only those that share a node in a model can be. So each model splits the groups that may be the
//! same, and each test looks for a model that parts some pairs.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::streak::Streak;
use crate::control::Stopped;
use crate::model::Iri;
use crate::normalize::IndividualId;
use crate::tableau::{Assumption, Tableau};

/// Individuals that no model has parted yet, in order.
type Group = Vec<IndividualId>;

/// For each individual, the name of the first that is the same as it.
pub fn representatives(
    named: &[(IndividualId, Iri)],
    model: &Tableau,
) -> Result<Vec<Iri>, Stopped> {
    // For each individual that is the same as an earlier one, that one.
    let mut earlier: FxHashMap<IndividualId, IndividualId> = FxHashMap::default();
    let mut sharing: IndexMap<IndividualId, Vec<(IndividualId, bool)>, FxBuildHasher> =
        IndexMap::default();
    for &(individual, _) in named {
        let (host, is_certain) = model.host(individual);
        if host != individual {
            sharing
                .entry(host)
                .or_default()
                .push((individual, is_certain));
        }
    }
    let position = |individual| named.binary_search_by_key(&individual, |it| it.0).ok();
    let mut groups = Vec::new();
    for (host, mut members) in sharing {
        members.extend(position(host).map(|_| (host, true)));
        members.sort_unstable();
        let mut certain = members.iter().filter(|it| it.1).map(|it| it.0);
        let first = certain.next();
        earlier.extend(certain.filter_map(|other| Some((other, first?))));
        let open = members.into_iter().map(|it| it.0);
        groups.push(
            open.filter(|it| !earlier.contains_key(it))
                .collect::<Group>(),
        );
    }
    groups.retain(|group| group.len() > 1);
    if !groups.is_empty() {
        settle(groups, &mut model.clone(), &mut earlier)?;
    }
    let representative = |&(individual, name): &(IndividualId, Iri)| {
        let first = std::iter::successors(earlier.get(&individual), |it| earlier.get(it)).last();
        first
            .and_then(|&it| position(it))
            .map_or(name, |at| named[at].1)
    };
    Ok(named.iter().map(representative).collect())
}

fn settle(
    mut groups: Vec<Group>,
    tableau: &mut Tableau,
    earlier: &mut FxHashMap<IndividualId, IndividualId>,
) -> Result<(), Stopped> {
    let mut streak = Streak::default();
    while let Some(last) = groups.len().checked_sub(1) {
        let pairs = (0..=last).rev().flat_map(|at| {
            groups[at]
                .rchunks_exact(2)
                .map(move |it| (at, it[0], it[1]))
        });
        let tested: Vec<_> = pairs.take(streak.size(tableau.kb())).collect();
        let untouched = tested.last().map_or(last, |it| it.0);
        let different = tested.iter().map(|&(_, a, b)| Assumption::Different(a, b));
        let has_model = tableau.assume_all(different, |model| {
            for group in groups.split_off(untouched) {
                let mut parts: IndexMap<_, Group, FxBuildHasher> = IndexMap::default();
                for member in group {
                    parts.entry(model.host(member).0).or_default().push(member);
                }
                groups.extend(parts.into_values().filter(|part| part.len() > 1));
            }
        })?;
        streak.note(has_model);
        if let (false, &[(_, first, second)]) = (has_model, &tested[..]) {
            earlier.insert(second, first);
            groups[last].pop();
            groups.pop_if(|group| group.len() < 2);
        }
    }
    Ok(())
}
