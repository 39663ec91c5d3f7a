//! The named individuals, each under its most specific classes.

use std::fmt;

use indexmap::IndexSet;
use rayon::slice::ParallelSliceMut;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::hierarchy::Rank;
use super::{Group, Hierarchy};
use crate::model::{EntityKind, Iri, Terms, id_type};
use crate::taxonomy;

/// The most specific classes of each named individual, and which individuals are the same. Names
/// are full IRIs, and every list is sorted by IRI.
///
/// ```
/// let ontology = owlr::Ontology::load("ontologies/family.ofn")?;
/// let reasoner = owlr::Reasoner::new(&ontology);
/// let individuals = reasoner.realize()?;
///
/// let tom = individuals.individual("http://example.org/family#tom").expect("named in the file");
/// let mut types = tom.types().flat_map(|group| group.members());
/// assert!(types.any(|class| class == "http://example.org/family#Uncle"));
/// # Ok::<(), owlr::Error>(())
/// ```
pub struct Realization<'o> {
    terms: &'o Terms,
    classes: Hierarchy<'o>,
    /// Every name in order, with its types.
    names: Vec<(Iri, TypesId)>,
    types: IndexSet<Vec<Rank>, FxBuildHasher>,
    /// The sets of two or more individuals that are the same, each in order.
    sets: Vec<Vec<Iri>>,
    set_of: FxHashMap<Iri, usize>,
}

id_type! {
    /// A list of most specific classes, which many individuals may share.
    TypesId
}

impl<'o> Realization<'o> {
    pub(super) fn new(terms: &'o Terms, found: taxonomy::Realization) -> Self {
        let (classes, ranks) = Hierarchy::with_ranks(terms, &found.taxonomy, EntityKind::Class);
        let mut names = Vec::with_capacity(found.individuals.len());
        let mut types = IndexSet::default();
        let mut sets: FxHashMap<Iri, Vec<Iri>> = FxHashMap::default();
        for placed in found.individuals {
            let mut own: Vec<_> = placed.types.iter().map(|t| ranks[t.index()]).collect();
            own.sort_unstable();
            names.push((placed.iri, TypesId::new(types.insert_full(own).0)));
            if placed.same_as != placed.iri {
                let set = sets.entry(placed.same_as);
                set.or_insert_with(|| vec![placed.same_as]).push(placed.iri);
            }
        }
        names.par_sort_by_key(|&(name, _)| &terms[name]);
        let mut sets = Vec::from_iter(sets.into_values());
        let mut set_of = FxHashMap::default();
        for (index, set) in sets.iter_mut().enumerate() {
            set.sort_unstable_by_key(|&name| &terms[name]);
            set_of.extend(set.iter().map(|&name| (name, index)));
        }
        Self {
            terms,
            classes,
            names,
            types,
            sets,
            set_of,
        }
    }

    /// The hierarchy that the types are groups of.
    pub fn classes(&self) -> &Hierarchy<'o> {
        &self.classes
    }

    /// Every named individual.
    pub fn individuals(&self) -> impl ExactSizeIterator<Item = Individual<'_>> {
        (0..self.names.len()).map(|position| self.at(position))
    }

    /// The individual of this name, if the ontology has one.
    pub fn individual(&self, iri: &str) -> Option<Individual<'_>> {
        let found = (self.names).binary_search_by_key(&iri, |&(name, _)| &self.terms[name]);
        found.ok().map(|position| self.at(position))
    }

    pub(crate) fn at(&self, position: usize) -> Individual<'_> {
        let (name, types) = &self.names[position];
        Individual {
            realization: self,
            name,
            types: &self.types[types.index()],
        }
    }
}

impl fmt::Debug for Realization<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Realization")
            .field("individuals", &self.names.len())
            .finish_non_exhaustive()
    }
}

/// A named individual in a [`Realization`].
#[derive(Clone, Copy)]
pub struct Individual<'r> {
    realization: &'r Realization<'r>,
    name: &'r Iri,
    types: &'r [Rank],
}

impl<'r> Individual<'r> {
    /// Its name.
    pub fn iri(self) -> &'r str {
        &self.realization.terms[*self.name]
    }

    /// Its most specific classes. The group of `owl:Thing` is among them only if no other is.
    pub fn types(self) -> impl ExactSizeIterator<Item = Group<'r>> {
        let classes = &self.realization.classes;
        self.types.iter().map(|&rank| classes.at(rank))
    }

    /// The other individuals that are the same as this one in every model.
    pub fn same_as(self) -> impl Iterator<Item = &'r str> {
        let others = self.names().iter().filter(move |&name| name != self.name);
        others.map(move |&name| &self.realization.terms[name])
    }

    pub(crate) fn name(self) -> Iri {
        *self.name
    }

    /// Its own name and those of the individuals that are the same, in order.
    pub(crate) fn names(self) -> &'r [Iri] {
        let Realization { sets, set_of, .. } = self.realization;
        (set_of.get(self.name)).map_or(std::slice::from_ref(self.name), |&index| &sets[index])
    }
}

impl fmt::Debug for Individual<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Individual").field(&self.iri()).finish()
    }
}
