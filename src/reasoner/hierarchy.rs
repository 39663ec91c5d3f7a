//! An inferred hierarchy in its canonical form.
//!
//! Groups are numbered in the order of their representatives' IRIs. So sorting by number is sorting
//! by IRI, and nothing that can be observed depends on how the engines found the groups.

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::model::{EntityKind, Iri, Terms, id_type, vocabulary};
use crate::taxonomy::{GroupId, Taxonomy};

id_type! {
    /// A group's position in the order of the representatives.
    Rank
}

/// A list for each group, in one buffer.
struct Lists<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T> Lists<T> {
    fn with_capacity(groups: usize) -> Self {
        let mut starts = Vec::with_capacity(groups + 1);
        starts.push(0);
        let items = Vec::with_capacity(groups);
        Self { starts, items }
    }

    fn push(&mut self, list: impl IntoIterator<Item = T>) -> &mut [T] {
        let start = self.items.len();
        self.items.extend(list);
        self.starts.push(self.items.len());
        &mut self.items[start..]
    }

    fn of(&self, group: Rank) -> &[T] {
        &self.items[self.starts[group.index()]..self.starts[group.index() + 1]]
    }
}

/// Names in groups of equivalent ones, linked to their direct parents and children. Unsatisfiable
/// names stand apart. Names are full IRIs, and every list is sorted by IRI.
///
/// ```
/// let ontology = owlr::Ontology::load("ontologies/cars.owx")?;
/// let reasoner = owlr::Reasoner::new(&ontology);
/// let classes = reasoner.classify()?;
///
/// let land_rover = classes.group("http://example.org/cars#LandRover").expect("satisfiable");
/// let parents: Vec<&str> = land_rover.parents().map(|p| p.representative()).collect();
/// assert_eq!(
///     parents,
///     ["http://example.org/cars#Car", "http://example.org/cars#FourWheelDrive"]
/// );
/// # Ok::<(), owlr::Error>(())
/// ```
pub struct Hierarchy<'o> {
    terms: &'o Terms,
    kind: EntityKind,
    top: Rank,
    representatives: Vec<&'o str>,
    /// The representative comes first.
    members: Lists<Iri>,
    parents: Lists<Rank>,
    unsatisfiable: Vec<Iri>,
    children: OnceLock<Lists<Rank>>,
    /// Indexed by IRI.
    ranks: OnceLock<Vec<Option<Rank>>>,
}

impl<'o> Hierarchy<'o> {
    pub(crate) fn new(terms: &'o Terms, taxonomy: &Taxonomy, kind: EntityKind) -> Self {
        Self::with_ranks(terms, taxonomy, kind).0
    }

    /// Also returns the rank of each of the taxonomy's groups.
    pub(super) fn with_ranks(
        terms: &'o Terms,
        taxonomy: &Taxonomy,
        kind: EntityKind,
    ) -> (Self, Vec<Rank>) {
        let top = match kind {
            EntityKind::ObjectProperty => vocabulary::OWL_TOP_OBJECT_PROPERTY,
            EntityKind::DataProperty => vocabulary::OWL_TOP_DATA_PROPERTY,
            _ => vocabulary::OWL_THING,
        };
        let precedence = |iri: Iri| (iri != top, &terms[iri]);
        let mut by_iri = vec![None; terms.iri_count()];
        for group in taxonomy.groups() {
            let least = match *taxonomy.members(group) {
                [only] => Some(only),
                ref members => members.iter().copied().min_by_key(|&iri| precedence(iri)),
            };
            by_iri[least.unwrap_or(top).index()] = Some(group);
        }
        let mut order: Vec<(&str, GroupId)> = Vec::with_capacity(taxonomy.len());
        let named = by_iri.into_iter().enumerate();
        order.extend(named.filter_map(|(iri, group)| group.map(|g| (&terms[Iri::new(iri)], g))));
        // The stable sort is the one that profits from runs, and most files are nearly sorted.
        order.par_sort_by_key(|&(text, _)| text);
        let mut ranks = vec![Rank::default(); taxonomy.len()];
        for (rank, (_, group)) in order.iter().enumerate() {
            ranks[group.index()] = Rank::new(rank);
        }

        let mut members = Lists::with_capacity(order.len());
        let mut parents = Lists::with_capacity(order.len());
        let list_members = || {
            for &(_, group) in &order {
                let list = members.push(taxonomy.members(group).iter().copied());
                list.sort_unstable_by_key(|&iri| precedence(iri));
            }
            order.iter().map(|&(text, _)| text).collect()
        };
        let list_parents = || {
            for &(_, group) in &order {
                let above = taxonomy.parents(group).iter();
                let list = parents.push(above.map(|parent| ranks[parent.index()]));
                list.sort_unstable();
            }
        };
        let (representatives, ()) = rayon::join(list_members, list_parents);
        let mut unsatisfiable = taxonomy.unsatisfiable().to_vec();
        unsatisfiable.sort_by_key(|&iri| &terms[iri]);
        let hierarchy = Self {
            terms,
            kind,
            top: ranks[GroupId::TOP.index()],
            representatives,
            members,
            parents,
            unsatisfiable,
            children: OnceLock::new(),
            ranks: OnceLock::new(),
        };
        (hierarchy, ranks)
    }

    pub(super) fn at(&self, rank: Rank) -> Group<'_> {
        Group {
            hierarchy: self,
            rank,
        }
    }

    /// The group above all others. It is that of `owl:Thing`, or of the top property.
    pub fn top(&self) -> Group<'_> {
        self.at(self.top)
    }

    /// Every group, the top one included.
    pub fn groups(&self) -> impl ExactSizeIterator<Item = Group<'_>> {
        self.groups_in(0..self.representatives.len())
    }

    /// The groups at these positions in [`Self::groups`].
    pub(crate) fn groups_in(
        &self,
        range: Range<usize>,
    ) -> impl ExactSizeIterator<Item = Group<'_>> {
        range.map(|rank| self.at(Rank::new(rank)))
    }

    /// The group of a name, unless the name is unsatisfiable or unknown.
    pub fn group(&self, iri: &str) -> Option<Group<'_>> {
        self.group_of(self.terms.find_iri(iri)?)
    }

    /// The names that can have no instance, apart from `owl:Nothing` and the bottom properties.
    /// They are in no group.
    pub fn unsatisfiable(&self) -> impl ExactSizeIterator<Item = &str> {
        self.unsatisfiable.iter().map(|&iri| &self.terms[iri])
    }

    /// What the names are.
    pub(crate) fn kind(&self) -> EntityKind {
        self.kind
    }

    /// Every name, satisfiable or not.
    pub(crate) fn iris(&self) -> impl Iterator<Item = Iri> {
        self.members
            .items
            .iter()
            .chain(&self.unsatisfiable)
            .copied()
    }

    pub(crate) fn unsatisfiable_iris(&self) -> &[Iri] {
        &self.unsatisfiable
    }

    pub(crate) fn group_of(&self, iri: Iri) -> Option<Group<'_>> {
        let ranks = self.ranks.get_or_init(|| {
            let mut ranks = vec![None; self.terms.iri_count()];
            for group in self.groups() {
                for member in group.iris() {
                    ranks[member.index()] = Some(group.rank);
                }
            }
            ranks
        });
        ranks[iri.index()].map(|rank| self.at(rank))
    }

    fn children(&self) -> &Lists<Rank> {
        self.children.get_or_init(|| {
            let mut links: Vec<(Rank, Rank)> = (self.groups())
                .flat_map(|child| child.parents().map(move |parent| (parent.rank, child.rank)))
                .collect();
            links.sort_unstable();
            let mut children = Lists::with_capacity(self.groups().len());
            let mut links = links.into_iter().peekable();
            for group in self.groups() {
                let below = std::iter::from_fn(|| links.next_if(|link| link.0 == group.rank));
                children.push(below.map(|link| link.1));
            }
            children
        })
    }
}

impl fmt::Debug for Hierarchy<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Hierarchy")
            .field("groups", &self.groups().len())
            .field("unsatisfiable", &self.unsatisfiable.len())
            .finish_non_exhaustive()
    }
}

/// Names that are equivalent to each other: one node of a [`Hierarchy`].
#[derive(Clone, Copy)]
pub struct Group<'h> {
    hierarchy: &'h Hierarchy<'h>,
    rank: Rank,
}

impl<'h> Group<'h> {
    /// `owl:Thing` or the top property if the group holds it, else its least IRI.
    pub fn representative(self) -> &'h str {
        self.hierarchy.representatives[self.rank.index()]
    }

    /// The representative, and then the other members.
    pub fn members(self) -> impl ExactSizeIterator<Item = &'h str> {
        let terms = self.hierarchy.terms;
        self.iris().iter().map(move |&iri| &terms[iri])
    }

    /// The groups directly above. Only the top group has none.
    pub fn parents(self) -> impl ExactSizeIterator<Item = Group<'h>> {
        self.linked(&self.hierarchy.parents)
    }

    /// The groups directly below.
    pub fn children(self) -> impl ExactSizeIterator<Item = Group<'h>> {
        self.linked(self.hierarchy.children())
    }

    fn linked(self, links: &'h Lists<Rank>) -> impl ExactSizeIterator<Item = Group<'h>> {
        let ranks = links.of(self.rank).iter();
        ranks.map(move |&rank| Self { rank, ..self })
    }

    /// The groups, and all that are above them.
    pub(crate) fn upwards(start: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let (mut pending, mut seen) = (Vec::from_iter(start), FxHashSet::default());
        let mut found = Vec::new();
        while let Some(group) = pending.pop() {
            if seen.insert(group.rank) {
                found.push(group);
                pending.extend(group.parents());
            }
        }
        found
    }

    pub(crate) fn iris(self) -> &'h [Iri] {
        self.hierarchy.members.of(self.rank)
    }

    /// Its position in [`Hierarchy::groups`].
    pub(crate) fn index(self) -> usize {
        self.rank.index()
    }
}

impl PartialEq for Group<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.hierarchy, other.hierarchy) && self.rank == other.rank
    }
}

impl Eq for Group<'_> {}

impl fmt::Debug for Group<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.members()).finish()
    }
}
