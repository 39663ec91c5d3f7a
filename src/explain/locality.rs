//! Locality modules: subsets of the axioms that hold every justification over some names.
//!
//! An axiom is outside the module while it is local for the names so far. As in a SAT solver, it
//! *watches* only the names that keep it so, and is looked at again when one of those comes in.

use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::trivial::{Extent, Replacement};
use crate::model::{Axiom, ClassExpr, Entity, EntityKind, Part, Terms};
use crate::normalize::Table;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Keeps what lies above the seed.
    Bottom,
    /// Keeps what lies below the seed.
    Top,
    /// Both in turn, until nothing more goes.
    Star,
}

pub struct Index<'a> {
    terms: &'a Terms,
    axioms: Vec<&'a Axiom>,
    /// For each [`Extent`].
    watches: [OnceLock<Watches>; 2],
}

/// The state of all axioms before any name has come in.
struct Watches {
    by_iri: Table<u32>,
    /// The axioms of every module. They watch their names too, which puts them in order.
    global: Vec<usize>,
}

impl<'a> Index<'a> {
    pub fn new(terms: &'a Terms, axioms: Vec<&'a Axiom>) -> Self {
        Self {
            terms,
            axioms,
            watches: Default::default(),
        }
    }

    pub fn terms(&self) -> &'a Terms {
        self.terms
    }

    pub fn axiom(&self, position: usize) -> &'a Axiom {
        self.axioms[position]
    }

    /// The positions of the module's axioms, ascending. Only logical axioms are in a module.
    pub fn module(&self, seed: &[Entity], method: Method) -> Vec<usize> {
        let mut module = match method {
            Method::Bottom => self.outwards(seed, Extent::Empty),
            Method::Top => self.outwards(seed, Extent::Full),
            Method::Star => self.star_within(self.outwards(seed, Extent::Empty), seed),
        };
        module.sort_unstable();
        module
    }

    /// The module for which other names have the extent, the axioms nearest to the seed first.
    pub fn outwards(&self, seed: &[Entity], extent: Extent) -> Vec<usize> {
        let watches = self.watches[extent as usize].get_or_init(|| self.watch(extent));
        let mut growth = Growth::new(self, seed, extent);
        growth.spread(Some(&watches.by_iri));
        for &position in &watches.global {
            growth.examine(position);
            growth.spread(Some(&watches.by_iri));
        }
        growth.module.into_iter().collect()
    }

    /// The star module of some of the axioms, in their order.
    pub fn star_within(&self, mut positions: Vec<usize>, seed: &[Entity]) -> Vec<usize> {
        let mut extent = Extent::Full;
        for round in 0.. {
            let mut growth = Growth::new(self, seed, extent);
            positions.iter().for_each(|&at| growth.examine(at));
            growth.spread(None);
            if growth.module.len() == positions.len() && round > 0 {
                break;
            }
            positions.retain(|position| growth.module.contains(position));
            extent = extent.opposite();
        }
        positions
    }

    fn watch(&self, extent: Extent) -> Watches {
        let (terms, mut pairs, mut global) = (self.terms, Vec::new(), Vec::new());
        for (position, &axiom) in self.axioms.iter().enumerate() {
            let mut watch = |entity: Entity| pairs.push((entity.iri.index(), position as u32));
            let is_replaced = |entity| {
                watch(entity);
                true
            };
            if !(Replacement {
                terms,
                extent,
                is_replaced,
            })
            .satisfies(axiom)
            {
                global.push(position);
                // An assertion is near its individuals, not near all members of its class.
                let mut names = entities(terms, [axiom]);
                if names.iter().any(|name| name.kind == EntityKind::Individual) {
                    names.retain(|name| name.kind == EntityKind::Individual);
                }
                names.into_iter().for_each(watch);
            }
        }
        let by_iri = Table::group(terms.iri_count(), pairs.iter().copied());
        Watches { by_iri, global }
    }
}

type OrderedSet<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;

/// The names in some axioms, in the order of their first mention.
pub fn entities<'a>(terms: &Terms, axioms: impl IntoIterator<Item = &'a Axiom>) -> Vec<Entity> {
    let mut names = Names::default();
    for axiom in axioms {
        axiom.for_each_part(&mut |part| names.add(terms, part));
    }
    names.entities.into_iter().collect()
}

#[derive(Default)]
struct Names {
    entities: OrderedSet<Entity>,
    compounds: FxHashSet<Part>,
}

impl Names {
    fn add(&mut self, terms: &Terms, part: Part) {
        let is_name = |id| terms.as_class(id).is_some();
        match part {
            Part::Entity(entity) => _ = self.entities.insert(entity),
            _ if matches!(part, Part::Expression(id) if is_name(id))
                || self.compounds.insert(part) =>
            {
                terms.for_each_part(part, &mut |inner| self.add(terms, inner));
            }
            _ => {}
        }
    }
}

/// One extraction.
struct Growth<'a> {
    index: &'a Index<'a>,
    extent: Extent,
    names: Names,
    /// How many of the names have woken their watchers.
    spread: usize,
    /// Restrictions in the module. They speak of other elements, so their names come in later.
    deferred: Vec<Part>,
    watchers: FxHashMap<Entity, SmallVec<[u32; 4]>>,
    module: OrderedSet<usize>,
}

impl<'a> Growth<'a> {
    fn new(index: &'a Index<'a>, seed: &[Entity], extent: Extent) -> Self {
        let mut names = Names::default();
        names.entities.extend(seed);
        Self {
            index,
            extent,
            names,
            spread: 0,
            deferred: Vec::new(),
            watchers: FxHashMap::default(),
            module: OrderedSet::default(),
        }
    }

    fn examine(&mut self, position: usize) {
        if self.module.contains(&position) {
            return;
        }
        let (terms, extent, axiom) = (self.index.terms, self.extent, self.index.axioms[position]);
        let is_replaced = |entity| {
            let is_outside = !self.names.entities.contains(&entity);
            if is_outside {
                self.watchers
                    .entry(entity)
                    .or_default()
                    .push(position as u32);
            }
            is_outside
        };
        if !(Replacement {
            terms,
            extent,
            is_replaced,
        })
        .satisfies(axiom)
        {
            self.module.insert(position);
            axiom.for_each_part(&mut |part| self.admit(part));
        }
    }

    fn admit(&mut self, part: Part) {
        let terms = self.index.terms;
        match part {
            Part::Expression(id) => match &terms[id] {
                ClassExpr::Class(_) => self.names.add(terms, part),
                ClassExpr::And(_) if self.names.compounds.insert(part) => {
                    terms.for_each_part(part, &mut |conjunct| self.admit(conjunct));
                }
                _ => self.deferred.push(part),
            },
            _ => self.names.add(terms, part),
        }
    }

    fn next_name(&mut self) -> Option<Entity> {
        if self.spread == self.names.entities.len() {
            for part in self.deferred.drain(..) {
                self.names.add(self.index.terms, part);
            }
        }
        self.names.entities.get_index(self.spread).copied()
    }

    fn spread(&mut self, first_watchers: Option<&Table<u32>>) {
        while let Some(entity) = self.next_name() {
            self.spread += 1;
            let mut woken = self.watchers.remove(&entity).unwrap_or_default();
            if let Some(table) = first_watchers.filter(|t| entity.iri.index() < t.rows()) {
                woken.extend_from_slice(&table[entity.iri.index()]);
            }
            woken.sort_unstable();
            woken.dedup();
            woken.iter().for_each(|&at| self.examine(at as usize));
        }
    }
}
