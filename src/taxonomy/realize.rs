//! The most specific classes of each named individual, and which individuals are the same.

use std::sync::OnceLock;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::candidates::Candidates;
use super::{Classifier, GroupId, Taxonomy, test_each};
use crate::control::{Counter, Stopped};
use crate::model::Iri;
use crate::normalize::{Atom, IndividualId};
use crate::tableau::{Assumption, Subject, Tableau};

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
        let names = kb.abox.names.iter().enumerate();
        let named: Vec<_> = names
            .filter_map(|(index, name)| Some((IndividualId::new(index), (*name)?)))
            .collect();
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
        self.control.add(Counter::StepsTotal, open.len());
        test_each(&open, tableau, self.control, |tableau, index| {
            let (individual, iri) = named[index];
            self.control.working_on(iri);
            let mut candidates = candidates(individual);
            candidates.settle(kb, saturation, tableau, Subject::Individual(individual))?;
            types[index].get_or_init(|| taxonomy.most_specific(candidates.known));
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
}

/// Only individuals that share a node in the model can be the same in every model.
fn representatives(named: &[(IndividualId, Iri)], model: &Tableau) -> Result<Vec<Iri>, Stopped> {
    let mut sharing: FxHashMap<IndividualId, Vec<(IndividualId, Iri, bool)>> = FxHashMap::default();
    let mut tableau = None;
    let mut representative = |&(individual, iri): &(IndividualId, Iri)| {
        let (host, is_certain) = model.host(individual);
        let others = sharing.entry(host).or_default();
        for &(other, other_iri, is_other_certain) in others.iter() {
            if is_certain && is_other_certain {
                return Ok(other_iri);
            }
            let tableau = tableau.get_or_insert_with(|| model.clone());
            let can_differ = tableau.assume(Assumption::Different(individual, other))?;
            tableau.retract();
            if !can_differ {
                return Ok(other_iri);
            }
        }
        others.push((individual, iri, is_certain));
        Ok(iri)
    };
    named.iter().map(&mut representative).collect()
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
