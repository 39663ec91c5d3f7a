//! The named individuals, each under its most specific classes.

use std::fmt;

use rustc_hash::FxHashMap;

use super::hierarchy::Rank;
use super::{Group, Hierarchy};
use crate::model::{EntityKind, Iri, Terms};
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
    /// Every name in order, with the index of its element.
    names: Vec<(Iri, usize)>,
    elements: Vec<Element>,
}

/// Individuals that are the same.
struct Element {
    names: Vec<Iri>,
    types: Vec<Rank>,
}

impl<'o> Realization<'o> {
    pub(super) fn new(terms: &'o Terms, found: taxonomy::Realization) -> Self {
        let (classes, ranks) = Hierarchy::with_ranks(terms, &found.taxonomy, EntityKind::Class);
        let mut individuals = found.individuals;
        individuals.sort_by_key(|placed| &terms[placed.iri]);
        let mut names = Vec::with_capacity(individuals.len());
        let mut elements = Vec::new();
        let mut by_representative = FxHashMap::default();
        for placed in individuals {
            let element = *by_representative.entry(placed.same_as).or_insert_with(|| {
                let mut types: Vec<_> = placed.types.iter().map(|t| ranks[t.index()]).collect();
                types.sort_unstable();
                let names = Vec::with_capacity(1);
                elements.push(Element { names, types });
                elements.len() - 1
            });
            elements[element].names.push(placed.iri);
            names.push((placed.iri, element));
        }
        Self {
            terms,
            classes,
            names,
            elements,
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

    fn at(&self, position: usize) -> Individual<'_> {
        let (name, element) = self.names[position];
        Individual {
            realization: self,
            name,
            element: &self.elements[element],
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
    name: Iri,
    element: &'r Element,
}

impl<'r> Individual<'r> {
    /// Its name.
    pub fn iri(self) -> &'r str {
        &self.realization.terms[self.name]
    }

    /// Its most specific classes. The group of `owl:Thing` is among them only if no other is.
    pub fn types(self) -> impl ExactSizeIterator<Item = Group<'r>> {
        let classes = &self.realization.classes;
        self.element.types.iter().map(|&rank| classes.at(rank))
    }

    /// The other individuals that are the same as this one in every model.
    pub fn same_as(self) -> impl Iterator<Item = &'r str> {
        let others = self.names().iter().filter(move |&&name| name != self.name);
        others.map(move |&name| &self.realization.terms[name])
    }

    pub(crate) fn name(self) -> Iri {
        self.name
    }

    /// Its own name and those of the individuals that are the same, in order.
    pub(crate) fn names(self) -> &'r [Iri] {
        &self.element.names
    }
}

impl fmt::Debug for Individual<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Individual").field(&self.iri()).finish()
    }
}
