//! The role hierarchy as the global restrictions of OWL 2 DL see it: which roles are simple, and
//! whether the chains are regular.
//!
//! A role is an object property or its inverse, taken modulo equivalence. Role R *depends on*
//!
//! - each non-simple role strictly below it, and
//! - for a chain S₁ … Sₙ ⊑ R or its mirror image, each non-simple Sᵢ, except S₁ if S₁ ≡ R or else
//!   Sₙ if Sₙ ≡ R, and except both in R R ⊑ R.
//!
//! The hierarchy is regular if no role depends on itself, which is when each role's automaton can
//! be built from those of the roles it depends on. Properties are numbered in the order of their
//! IRIs, so that no choice made here depends on the order of the axioms.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::graph::{Graph, trace};
use crate::model::{Axiom, Characteristic, ObjectProperty, Place, PropertyExpr, Statement, Terms};

/// `parts ⊑ whole`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Chain {
    whole: usize,
    parts: Vec<usize>,
}

/// The chains and transitivity axioms that say the same thing, by index among the statements.
#[derive(Debug)]
struct Stated {
    chain: Chain,
    statements: Vec<usize>,
    place: Place,
}

/// A chain that cannot be kept.
#[derive(Debug)]
pub struct Irregular {
    /// Its index among the statements.
    pub statement: usize,
    /// With it, each of these properties would depend on the next. The last is the first.
    /// A place is that of an axiom that makes the one before depend on this one.
    pub cycle: Vec<(ObjectProperty, Option<Place>)>,
}

/// Why a property is not simple.
#[derive(Debug)]
pub struct Composite {
    /// The way down to the nearest property that is transitive, implied by a chain, or built in:
    /// each is included in the one before, inverted or not, by the axiom at the place.
    pub steps: Vec<(PropertyExpr, Option<Place>)>,
    /// Where that is said, and whether as transitivity. `None` for a built-in property.
    pub axiom: Option<(Place, bool)>,
}

/// Role `2i` is property `i`, and role `2i + 1` its inverse.
#[derive(Debug)]
pub struct Roles {
    properties: Vec<ObjectProperty>,
    numbers: FxHashMap<ObjectProperty, usize>,
    /// From each role to those stated to be above it.
    above: Graph,
    /// Where each edge of `above` is first stated.
    places: FxHashMap<(usize, usize), Place>,
    /// The least role equivalent to each role.
    class: Vec<usize>,
    chains: Vec<Stated>,
    /// Reachability in `above` from the composite roles.
    non_simple: Vec<Option<usize>>,
}

/// Whether the axiom only puts something under the top property, where everything is anyway.
pub fn is_trivial(axiom: &Axiom) -> bool {
    matches!(axiom,
        Axiom::SubObjectPropertyOf(_, r)
        | Axiom::SubPropertyChainOf(_, r)
        | Axiom::Characteristic(Characteristic::Transitive, r)
        if r.property == ObjectProperty::TOP)
}

impl Roles {
    /// The hierarchy without the chains that make it irregular, and those chains.
    pub fn regular(terms: &Terms, statements: &[Statement]) -> (Self, Vec<Irregular>) {
        let mut roles = Self::stated(terms, statements);
        let (kept, irregular) = roles.choose_chains();
        roles.non_simple = roles.find_non_simple(&kept);
        let mut kept = kept.into_iter();
        roles.chains.retain(|_| kept.next() == Some(true));
        (roles, irregular)
    }

    /// The hierarchy by the letter of OWL 2 DL: with all chains, and a composite bottom property.
    pub fn as_written(terms: &Terms, statements: &[Statement]) -> Self {
        let mut roles = Self::stated(terms, statements);
        let built_in = [ObjectProperty::TOP, ObjectProperty::BOTTOM].map(|p| 2 * roles.numbers[&p]);
        let composite = roles
            .chains
            .iter()
            .map(|stated| stated.chain.whole)
            .chain(built_in);
        roles.non_simple = roles.above.reach(composite.flat_map(|r| [r, r ^ 1]));
        roles
    }

    fn stated(terms: &Terms, statements: &[Statement]) -> Self {
        let built_in = [ObjectProperty::TOP, ObjectProperty::BOTTOM].map(PropertyExpr::from);
        let mut inclusions = Vec::from(built_in.map(|r| (r, r.inverse())));
        let mut origins = vec![None; inclusions.len()];
        let mut chains = Vec::new();
        for (index, Statement { axiom, place }) in statements.iter().enumerate() {
            match axiom {
                _ if is_trivial(axiom) => {}
                &Axiom::SubObjectPropertyOf(r, s) => inclusions.push((r, s)),
                Axiom::EquivalentObjectProperties(list) => {
                    let ring = list.iter().zip(list.iter().cycle().skip(1));
                    inclusions.extend(ring.map(|(&r, &s)| (r, s)));
                }
                &Axiom::InverseObjectProperties(r, s) => {
                    inclusions.extend([(r, s.inverse()), (s.inverse(), r)]);
                }
                &Axiom::Characteristic(Characteristic::Symmetric, r) => {
                    inclusions.push((r, r.inverse()));
                }
                &Axiom::Characteristic(Characteristic::Transitive, r) => {
                    chains.push((index, vec![r, r], r));
                }
                Axiom::SubPropertyChainOf(parts, whole) => match **parts {
                    [only] => inclusions.push((only, *whole)),
                    _ => chains.push((index, parts.to_vec(), *whole)),
                },
                _ => {}
            }
            origins.resize(inclusions.len(), Some(*place));
        }

        let in_chains = chains
            .iter()
            .flat_map(|(_, parts, r)| parts.iter().chain([r]));
        let mut properties: Vec<_> = (inclusions.iter().flat_map(|(r, s)| [r, s]))
            .chain(in_chains)
            .map(|r| r.property)
            .collect();
        properties.sort_unstable();
        properties.dedup();
        properties.sort_unstable_by_key(|property| &terms[property.0]);
        let numbers: FxHashMap<_, _> = properties.iter().copied().zip(0..).collect();
        let role = |r: PropertyExpr| 2 * numbers[&r.property] + usize::from(r.inverted);

        let edges = inclusions
            .iter()
            .flat_map(|&(r, s)| [(role(r), role(s)), (role(r) ^ 1, role(s) ^ 1)]);
        let mut places = FxHashMap::default();
        for (edge, origin) in edges
            .clone()
            .zip(origins.iter().flat_map(|&origin| [origin; 2]))
        {
            if let Some(place) = origin {
                places.entry(edge).or_insert(place);
            }
        }
        let above = Graph::new(2 * properties.len(), edges.collect());
        let mut distinct = BTreeMap::<_, Vec<_>>::new();
        for (index, parts, whole) in chains {
            let chain = Chain {
                whole: role(whole),
                parts: parts.into_iter().map(role).collect(),
            };
            distinct.entry(chain).or_default().push(index);
        }
        let chains = distinct.into_iter().map(|(chain, indices)| Stated {
            chain,
            place: statements[indices[0]].place,
            statements: indices,
        });
        Self {
            class: above.components(),
            chains: chains.collect(),
            non_simple: Vec::new(),
            properties,
            numbers,
            above,
            places,
        }
    }

    fn chosen<'a>(&'a self, kept: &'a [bool]) -> impl Iterator<Item = (usize, &'a Chain)> {
        let chains = self.chains.iter().map(|stated| &stated.chain).enumerate();
        chains.filter(|&(index, _)| kept[index])
    }

    fn find_non_simple(&self, kept: &[bool]) -> Vec<Option<usize>> {
        let wholes = self.chosen(kept).map(|(_, chain)| chain.whole);
        let composite = wholes.chain([2 * self.numbers[&ObjectProperty::TOP]]);
        self.above.reach(composite.flat_map(|r| [r, r ^ 1]))
    }

    /// The dependency graph under some of the chains, and the edges that each chain gives it.
    fn dependencies(&self, kept: &[bool]) -> (Graph, Vec<(usize, usize, usize)>) {
        let non_simple = self.find_non_simple(kept);
        let class = &self.class;
        let mut by_chain = Vec::new();
        for (index, Chain { whole, parts }) in self.chosen(kept) {
            let is_whole = |part: &usize| class[*part] == class[*whole];
            let inner = match parts.as_slice() {
                [first, last] if is_whole(first) && is_whole(last) => &[],
                [first, rest @ ..] if is_whole(first) => rest,
                [rest @ .., last] if is_whole(last) => rest,
                all => all,
            };
            for &part in inner.iter().filter(|&&part| non_simple[part].is_some()) {
                by_chain
                    .extend([0, 1].map(|flip| (index, class[whole ^ flip], class[part ^ flip])));
            }
        }
        let edges = (self.above.edges())
            .filter(|&(sub, sup)| non_simple[sub].is_some() && class[sub] != class[sup])
            .map(|(sub, sup)| (class[sup], class[sub]))
            .chain(by_chain.iter().map(|&(_, from, to)| (from, to)));
        (Graph::new(class.len(), edges.collect()), by_chain)
    }

    /// The chains that lie on a cycle of dependencies.
    fn suspects(&self, kept: &[bool]) -> Vec<usize> {
        let (graph, by_chain) = self.dependencies(kept);
        let component = graph.components();
        let mut suspects: Vec<_> = (by_chain.into_iter())
            .filter(|&(_, from, to)| component[from] == component[to])
            .map(|(index, ..)| index)
            .collect();
        suspects.dedup();
        suspects
    }

    /// Keeps a set of chains to which none can be added. The fewest to leave out is a minimum
    /// feedback set, which is NP-hard; so the suspects are taken back one by one, and those whose
    /// absence clears the most others come last.
    fn choose_chains(&self) -> (Vec<bool>, Vec<Irregular>) {
        let mut kept = vec![true; self.chains.len()];
        let mut suspects = self.suspects(&kept);
        suspects.sort_by_cached_key(|&suspect| {
            kept[suspect] = false;
            let remaining = self.suspects(&kept).len();
            kept[suspect] = true;
            std::cmp::Reverse(remaining)
        });
        suspects.iter().for_each(|&suspect| kept[suspect] = false);
        let mut irregular = Vec::new();
        for suspect in suspects {
            kept[suspect] = true;
            let (graph, by_chain) = self.dependencies(&kept);
            if let Some(cycle) = graph.cycle() {
                kept[suspect] = false;
                let causes = cycle
                    .windows(2)
                    .map(|edge| self.cause(edge[0], edge[1], &by_chain));
                let properties = cycle.iter().map(|role| self.properties[role / 2]);
                let cycle: Vec<_> = properties.zip([None].into_iter().chain(causes)).collect();
                let statements = self.chains[suspect].statements.iter();
                irregular.extend(statements.map(|&statement| Irregular {
                    statement,
                    cycle: cycle.clone(),
                }));
            }
        }
        (kept, irregular)
    }

    /// Where the chain or the inclusion stands that makes one role depend on another.
    fn cause(&self, from: usize, to: usize, by_chain: &[(usize, usize, usize)]) -> Option<Place> {
        let chain = by_chain.iter().find(|edge| (edge.1, edge.2) == (from, to));
        let inclusions = (self.places.iter())
            .filter(|&(&(sub, sup), _)| (self.class[sup], self.class[sub]) == (from, to));
        (chain.map(|edge| self.chains[edge.0].place))
            .or_else(|| inclusions.map(|(_, &place)| place).min())
    }

    /// Properties that stand in an inclusion or a chain are numbered from 0.
    pub fn number(&self, property: ObjectProperty) -> Option<usize> {
        self.numbers.get(&property).copied()
    }

    pub fn property(&self, number: usize) -> ObjectProperty {
        self.properties[number]
    }

    pub fn property_count(&self) -> usize {
        self.properties.len()
    }

    /// The role itself, and all that include it.
    pub fn above(&self, r: PropertyExpr) -> Vec<PropertyExpr> {
        let Some(number) = self.number(r.property) else {
            return vec![r];
        };
        let reached = self.above.reach([2 * number + usize::from(r.inverted)]);
        let roles = (0..reached.len()).filter(|&role| reached[role].is_some());
        let expression = |role: usize| PropertyExpr {
            property: self.properties[role / 2],
            inverted: role % 2 == 1,
        };
        roles.map(expression).collect()
    }

    pub fn is_simple(&self, property: ObjectProperty) -> bool {
        let number = self.numbers.get(&property);
        number.is_none_or(|number| self.non_simple[2 * number].is_none())
    }

    /// The cause, for a property that is not simple.
    pub fn composite_below(&self, property: ObjectProperty) -> Composite {
        let role = 2 * self.numbers[&property];
        let path: Vec<_> = trace(&self.non_simple, role).collect();
        let step = |pair: &[usize]| {
            let (property, inverted) = (self.properties[pair[1] / 2], (pair[0] ^ pair[1]) & 1 == 1);
            let place = self.places.get(&(pair[1], pair[0])).copied();
            (PropertyExpr { property, inverted }, place)
        };
        let number = path.last().unwrap_or(&role) / 2;
        let first = (self.chains).partition_point(|stated| stated.chain.whole / 2 < number);
        let stated = self.chains.get(first);
        Composite {
            steps: path.windows(2).map(step).collect(),
            axiom: (stated.filter(|stated| stated.chain.whole / 2 == number)).map(|stated| {
                let Chain { whole, parts } = &stated.chain;
                (stated.place, *parts == [*whole; 2])
            }),
        }
    }
}
