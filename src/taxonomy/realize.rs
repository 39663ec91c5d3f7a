//! The most specific classes of each named individual, and which individuals are the same.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::candidates::Candidates;
use super::streak::Streak;
use super::{Classifier, GroupId, Taxonomy, representatives, test_each};
use crate::control::{Counter, Stopped};
use crate::model::Iri;
use crate::normalize::{Atom, IndividualId};
use crate::tableau::{Assumption, Subject, Tableau};

/// How many individuals are tested in one model, at most.
const CROWD: usize = 4096;
/// More than one, so that threads finish at about the same time.
const CROWDS_PER_THREAD: usize = 4;

#[derive(Clone, Debug)]
pub struct Placed {
    pub iri: Iri,
    /// The direct ones.
    pub types: Vec<GroupId>,
    /// The same for all individuals that are entailed to be the same.
    pub same_as: Iri,
}

#[derive(Clone, Debug)]
pub struct Realization {
    pub taxonomy: Taxonomy,
    pub individuals: Vec<Placed>,
}

impl Classifier<'_> {
    /// The tableau must hold a model of the ontology with its individuals.
    pub fn realize(&self, taxonomy: Taxonomy, tableau: &Tableau) -> Result<Realization, Stopped> {
        let (kb, saturation) = (self.kb, self.saturation);
        let named = kb.abox.named();
        let candidates = |individual| {
            let label: Vec<_> = tableau.label(Subject::Individual(individual)).collect();
            Candidates::new(kb, saturation, &label)
        };
        let settle_at_once = |&(individual, _): &(IndividualId, Iri)| {
            let candidates = candidates(individual);
            if candidates.is_settled() {
                taxonomy.most_specific(candidates.known).into()
            } else {
                OnceLock::new()
            }
        };
        let types: Vec<OnceLock<Vec<GroupId>>> = named.par_iter().map(settle_at_once).collect();
        let open: Vec<usize> = (0..named.len())
            .filter(|&index| types[index].get().is_none())
            .collect();

        let crowds: Vec<&[usize]> = crowds(&open).collect();
        self.control.add(Counter::StepsTotal, crowds.len());
        test_each(&crowds, tableau, self.control, |tableau, crowd| {
            let _task = self.control.working_on(Some(named[crowd[0]].1), None);
            let member = |&index: &usize| (named[index].0, candidates(named[index].0));
            let mut members: Vec<_> = crowd.iter().map(member).collect();
            self.settle_together(&mut members, tableau)?;
            for (&index, (_, candidates)) in crowd.iter().zip(members) {
                types[index].get_or_init(|| taxonomy.most_specific(candidates.known));
            }
            Ok(())
        })?;
        let same = representatives(&named, tableau)?;
        let place =
            |((&(_, iri), types), same_as): ((&(IndividualId, Iri), OnceLock<_>), Iri)| Placed {
                iri,
                types: types.into_inner().unwrap_or_default(),
                same_as,
            };
        Ok(Realization {
            individuals: named.iter().zip(types).zip(same).map(place).collect(),
            taxonomy,
        })
    }

    /// A test takes again all the decisions after the first one that it contradicts, so one model
    /// should serve many individuals. The longer every test has had a model, the more join in.
    fn settle_together(
        &self,
        members: &mut [(IndividualId, Candidates)],
        tableau: &mut Tableau,
    ) -> Result<(), Stopped> {
        let (kb, saturation) = (self.kb, self.saturation);
        let mut streak = Streak::default();
        loop {
            let open = members.iter_mut().filter_map(|(individual, candidates)| {
                Some(((*individual, candidates.next()?), candidates))
            });
            let (memberships, mut tested): (Vec<_>, Vec<_>) = open.take(streak.size(kb)).unzip();
            if memberships.is_empty() {
                return Ok(());
            }
            let refute = |model: &mut Tableau| {
                for (&(individual, class), candidates) in memberships.iter().zip(&mut tested) {
                    candidates.refute(
                        kb,
                        saturation,
                        &[class],
                        model.label(Subject::Individual(individual)),
                    );
                }
            };
            let outside = memberships.iter().copied().map(Assumption::outside);
            let has_model = tableau.assume_all(outside, refute)?;
            streak.note(has_model);
            if let (false, &[(_, class)]) = (has_model, &memberships[..]) {
                tested[0].prove(kb, saturation, class);
            }
        }
    }
}

pub(super) fn crowds<T>(items: &[T]) -> impl Iterator<Item = &[T]> {
    let share = items.len() / (CROWDS_PER_THREAD * rayon::current_num_threads());
    items.chunks(share.clamp(4, CROWD))
}

impl Taxonomy {
    /// The lowest groups of a set of classes that holds all its own subsumers.
    fn most_specific(&self, classes: impl IntoIterator<Item = Atom>) -> Vec<GroupId> {
        let mut groups: Vec<GroupId> = classes
            .into_iter()
            .filter_map(|class| self.group_of[class.index()])
            .collect();
        groups.sort_unstable();
        groups.dedup();
        let mut above: Vec<GroupId> = groups
            .iter()
            .flat_map(|&group| self.parents(group))
            .copied()
            .collect();
        above.sort_unstable();
        groups.retain(|group| above.binary_search(group).is_err());
        groups
    }
}
