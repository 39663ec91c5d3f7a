//! What the axioms say of each class in so many words.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::model::{Axiom, Class, ClassExpr, Datatype, ExprId, RangeId, Terms};

#[derive(Default)]
pub struct Told {
    /// The conjuncts of each class's superclasses and definitions.
    conditions: FxHashMap<Class, Vec<ExprId>>,
    definitions: FxHashMap<Class, Vec<ExprId>>,
    /// The parts of each class that is a disjoint union.
    pub unions: FxHashMap<Class, Box<[ExprId]>>,
    /// The classes that are defined as a union with each class in it.
    wholes: FxHashMap<Class, Vec<Class>>,
    pub datatypes: FxHashMap<Datatype, RangeId>,
}

impl Told {
    pub fn of(terms: &Terms, axioms: &[&Axiom]) -> Self {
        let mut told = Self::default();
        for axiom in axioms {
            match axiom {
                &&Axiom::SubClassOf(sub, sup) => {
                    if let Some(class) = terms.as_class(sub) {
                        conjuncts(terms, sup, told.conditions.entry(class).or_default());
                    }
                }
                Axiom::EquivalentClasses(list) => {
                    for class in list.iter().filter_map(|&c| terms.as_class(c)) {
                        for &other in list.iter().filter(|&&c| terms.as_class(c) != Some(class)) {
                            told.definitions.entry(class).or_default().push(other);
                            if let ClassExpr::Or(parts) = &terms[other] {
                                for part in parts.iter().filter_map(|&c| terms.as_class(c)) {
                                    told.wholes.entry(part).or_default().push(class);
                                }
                            }
                            conjuncts(terms, other, told.conditions.entry(class).or_default());
                        }
                    }
                }
                Axiom::DisjointUnion(class, list) => {
                    told.unions.insert(*class, list.clone());
                    for part in list.iter().filter_map(|&c| terms.as_class(c)) {
                        told.wholes.entry(part).or_default().push(*class);
                    }
                }
                &&Axiom::DatatypeDefinition(name, range) => _ = told.datatypes.insert(name, range),
                _ => {}
            }
        }
        told
    }

    pub fn conditions(&self, class: Class) -> &[ExprId] {
        self.conditions.get(&class).map_or(&[], Vec::as_slice)
    }

    pub fn definitions(&self, class: Class) -> &[ExprId] {
        self.definitions.get(&class).map_or(&[], Vec::as_slice)
    }

    pub fn is_defined(&self, class: Class) -> bool {
        self.definitions.contains_key(&class) || self.unions.contains_key(&class)
    }

    pub fn parents(&self, terms: &Terms, class: Class) -> impl Iterator<Item = Class> {
        let named = self
            .conditions(class)
            .iter()
            .filter_map(|&c| terms.as_class(c));
        let wholes = self.wholes.get(&class).into_iter().flatten().copied();
        named.chain(wholes).filter(|&parent| parent != Class::THING)
    }

    /// The class itself comes first, and then the nearest.
    pub fn ancestors(&self, terms: &Terms, class: Class) -> IndexSet<Class> {
        let mut found = IndexSet::from([class]);
        let mut next = 0;
        while let Some(&class) = found.get_index(next) {
            found.extend(self.parents(terms, class));
            next += 1;
        }
        found
    }

    /// Those that no other one is told to be strictly below.
    pub fn most_specific(&self, terms: &Terms, classes: &[Class]) -> Vec<Class> {
        let above: Vec<_> = classes.iter().map(|&c| self.ancestors(terms, c)).collect();
        let is_below = |i: usize, j: usize| above[i].contains(&classes[j]);
        (0..classes.len())
            .filter(|&j| !(0..classes.len()).any(|i| is_below(i, j) && !is_below(j, i)))
            .map(|j| classes[j])
            .collect()
    }
}

/// Adds those that the list lacks.
pub fn conjuncts(terms: &Terms, class: ExprId, list: &mut Vec<ExprId>) {
    let mut seen = IndexSet::from([class]);
    let mut next = 0;
    while let Some(&part) = seen.get_index(next) {
        match &terms[part] {
            ClassExpr::And(parts) => seen.extend(parts.iter().copied()),
            _ if part == ExprId::THING || list.contains(&part) => {}
            _ => list.push(part),
        }
        next += 1;
    }
}
