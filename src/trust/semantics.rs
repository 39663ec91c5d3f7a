//! Finite interpretations, and the truth of axioms in them.
//!
//! This is written from the tables of the W3C's "OWL 2 Direct Semantics", and shares nothing with
//! the engines but `model`.

use std::collections::{BTreeMap, BTreeSet};

use super::datum::{Datum, Definitions};
use super::swrl;
use crate::model::{
    Axiom, Bound, Characteristic, Class, ClassExpr, DataProperty, ExprId, Individual, Key,
    ObjectProperty, PropertyExpr, RangeId, Terms,
};

/// Elements are numbered from 0, and a set has one bit for each.
pub type Set = u128;
pub const MOST_ELEMENTS: usize = Set::BITS as usize;
/// The successors of each element.
type Relation = Vec<Set>;

/// What has no entry is empty.
#[derive(Clone, Debug, Default)]
pub struct Interpretation {
    pub size: usize,
    pub individuals: BTreeMap<Individual, usize>,
    pub classes: BTreeMap<Class, Set>,
    pub edges: BTreeMap<ObjectProperty, Relation>,
    pub values: BTreeMap<(DataProperty, usize), BTreeSet<Datum>>,
    /// The values that are one choice among several. No variable of a rule stands for them.
    pub inexact: BTreeSet<(DataProperty, usize, Datum)>,
    pub datatypes: Definitions,
}

pub fn has(set: Set, x: usize) -> bool {
    set >> x & 1 == 1
}

fn all_pairs<T>(items: &[T], test: impl Fn(&T, &T) -> bool) -> bool {
    (0..items.len()).all(|i| items[..i].iter().all(|other| test(other, &items[i])))
}

fn is_within(bound: Bound, limit: u32, count: usize) -> bool {
    match bound {
        Bound::Min => count >= limit as usize,
        Bound::Max => count <= limit as usize,
        Bound::Exact => count == limit as usize,
    }
}

impl Interpretation {
    fn those(&self, test: impl Fn(usize) -> bool) -> Set {
        (0..self.size).fold(0, |set, x| set | Set::from(test(x)) << x)
    }

    fn domain(&self) -> Set {
        Set::MAX >> (MOST_ELEMENTS - self.size)
    }

    fn always(&self, test: impl Fn(usize) -> bool) -> bool {
        (0..self.size).all(test)
    }

    fn class(&self, class: Class) -> Set {
        match class {
            Class::THING => self.domain(),
            Class::NOTHING => 0,
            _ => self.classes.get(&class).copied().unwrap_or(0),
        }
    }

    pub fn successors(&self, r: PropertyExpr, x: usize) -> Set {
        match (r.property, self.edges.get(&r.property)) {
            (ObjectProperty::TOP, _) => self.domain(),
            (ObjectProperty::BOTTOM, _) | (_, None) => 0,
            (_, Some(edges)) if r.inverted => self.those(|y| has(edges[y], x)),
            (_, Some(edges)) => edges[x],
        }
    }

    fn ends_of(&self, steps: &[PropertyExpr], x: usize) -> Set {
        steps.iter().fold(1 << x, |reached, &step| {
            let starts = (0..self.size).filter(|&y| has(reached, y));
            starts.fold(0, |next, y| next | self.successors(step, y))
        })
    }

    fn includes(&self, steps: &[PropertyExpr], sup: PropertyExpr) -> bool {
        self.always(|x| self.ends_of(steps, x) & !self.successors(sup, x) == 0)
    }

    fn excludes(&self, r: PropertyExpr, s: PropertyExpr) -> bool {
        self.always(|x| self.successors(r, x) & self.successors(s, x) == 0)
    }

    pub fn data(&self, p: DataProperty, x: usize) -> &BTreeSet<Datum> {
        const NONE: &BTreeSet<Datum> = &BTreeSet::new();
        assert_ne!(p, DataProperty::TOP, "its extension is infinite");
        self.values.get(&(p, x)).unwrap_or(NONE)
    }

    pub fn extension(&self, terms: &Terms, class: ExprId) -> Set {
        let of = |class: &ExprId| self.extension(terms, *class);
        let having = |bound, limit, r, fillers: Set| {
            let count = |x| (self.successors(r, x) & fillers).count_ones() as usize;
            self.those(|x| is_within(bound, limit, count(x)))
        };
        let count_data = |p, range: RangeId, x| {
            let values = self.data(p, x).iter();
            values
                .filter(|value| value.is_in(terms, &self.datatypes, range))
                .count()
        };
        match &terms[class] {
            ClassExpr::Class(class) => self.class(*class),
            ClassExpr::And(parts) => parts.iter().fold(self.domain(), |set, c| set & of(c)),
            ClassExpr::Or(parts) => parts.iter().fold(0, |set, c| set | of(c)),
            ClassExpr::Not(inner) => self.domain() & !of(inner),
            ClassExpr::OneOf(members) => {
                self.those(|x| members.iter().any(|a| self.individuals[a] == x))
            }
            ClassExpr::Some(r, c) => having(Bound::Min, 1, *r, of(c)),
            ClassExpr::All(r, c) => having(Bound::Max, 0, *r, !of(c)),
            ClassExpr::HasValue(r, a) => having(Bound::Min, 1, *r, 1 << self.individuals[a]),
            ClassExpr::HasSelf(r) => self.those(|x| has(self.successors(*r, x), x)),
            ClassExpr::Cardinality(bound, limit, r, c) => having(*bound, *limit, *r, of(c)),
            &ClassExpr::DataSome(p, range) => self.those(|x| count_data(p, range, x) > 0),
            &ClassExpr::DataAll(p, range) => {
                self.those(|x| count_data(p, range, x) == self.data(p, x).len())
            }
            &ClassExpr::DataHasValue(p, literal) => {
                self.those(|x| self.data(p, x).contains(&Datum::of(terms, literal)))
            }
            &ClassExpr::DataCardinality(bound, limit, p, range) => {
                self.those(|x| is_within(bound, limit, count_data(p, range, x)))
            }
        }
    }

    pub fn satisfies(&self, terms: &Terms, axiom: &Axiom) -> bool {
        let of = |class: &ExprId| self.extension(terms, *class);
        let at = |a: &Individual| self.individuals[a];
        let are_disjoint = |list: &[ExprId]| all_pairs(list, |c, d| of(c) & of(d) == 0);
        let are_equal = |r, s| self.includes(&[r], s) && self.includes(&[s], r);
        let has_value = |p, a, literal| self.data(p, at(&a)).contains(&Datum::of(terms, literal));
        match axiom {
            Axiom::Declaration(_) | Axiom::Annotation(_) => true,
            Axiom::SubClassOf(sub, sup) => of(sub) & !of(sup) == 0,
            Axiom::EquivalentClasses(list) => all_pairs(list, |c, d| of(c) == of(d)),
            Axiom::DisjointClasses(list) => are_disjoint(list),
            Axiom::DisjointUnion(class, list) => {
                are_disjoint(list) && self.class(*class) == list.iter().fold(0, |s, c| s | of(c))
            }
            &Axiom::SubObjectPropertyOf(sub, sup) => self.includes(&[sub], sup),
            Axiom::SubPropertyChainOf(steps, sup) => self.includes(steps, *sup),
            Axiom::EquivalentObjectProperties(list) => all_pairs(list, |&r, &s| are_equal(r, s)),
            Axiom::DisjointObjectProperties(list) => all_pairs(list, |&r, &s| self.excludes(r, s)),
            &Axiom::InverseObjectProperties(r, s) => are_equal(r, s.inverse()),
            Axiom::ObjectPropertyDomain(r, c) => {
                self.those(|x| self.successors(*r, x) != 0) & !of(c) == 0
            }
            Axiom::ObjectPropertyRange(r, c) => {
                let outside = !of(c);
                self.always(|x| self.successors(*r, x) & outside == 0)
            }
            &Axiom::Characteristic(characteristic, r) => self.is(characteristic, r),
            &Axiom::SubDataPropertyOf(p, q) => {
                self.always(|x| self.data(p, x).is_subset(self.data(q, x)))
            }
            Axiom::EquivalentDataProperties(list) => {
                self.always(|x| all_pairs(list, |&p, &q| self.data(p, x) == self.data(q, x)))
            }
            Axiom::DisjointDataProperties(list) => self
                .always(|x| all_pairs(list, |&p, &q| self.data(p, x).is_disjoint(self.data(q, x)))),
            Axiom::DataPropertyDomain(p, c) => {
                self.those(|x| !self.data(*p, x).is_empty()) & !of(c) == 0
            }
            &Axiom::DataPropertyRange(p, range) => self.always(|x| {
                self.data(p, x)
                    .iter()
                    .all(|v| v.is_in(terms, &self.datatypes, range))
            }),
            &Axiom::FunctionalDataProperty(p) => self.always(|x| self.data(p, x).len() <= 1),
            Axiom::HasKey(key) => self.keeps(key, of(&key.class)),
            Axiom::SameIndividual(list) => all_pairs(list, |a, b| at(a) == at(b)),
            Axiom::DifferentIndividuals(list) => all_pairs(list, |a, b| at(a) != at(b)),
            Axiom::ClassAssertion(c, a) => has(of(c), at(a)),
            Axiom::ObjectPropertyAssertion(r, a, b) => has(self.successors(*r, at(a)), at(b)),
            Axiom::NegativeObjectPropertyAssertion(r, a, b) => {
                !has(self.successors(*r, at(a)), at(b))
            }
            &Axiom::DataPropertyAssertion(p, a, literal) => has_value(p, a, literal),
            &Axiom::NegativeDataPropertyAssertion(p, a, literal) => !has_value(p, a, literal),
            &Axiom::DatatypeDefinition(datatype, range) => Datum::representatives().all(|v| {
                let is_in = |range| v.is_in(terms, &self.datatypes, range);
                is_in(self.datatypes[&datatype]) == is_in(range)
            }),
            Axiom::Rule(rule) => swrl::holds(rule, self, terms),
        }
    }

    fn is(&self, characteristic: Characteristic, r: PropertyExpr) -> bool {
        match characteristic {
            Characteristic::Functional => self.always(|x| self.successors(r, x).count_ones() <= 1),
            Characteristic::InverseFunctional => self.is(Characteristic::Functional, r.inverse()),
            Characteristic::Reflexive => self.includes(&[], r),
            Characteristic::Irreflexive => self.always(|x| !has(self.successors(r, x), x)),
            Characteristic::Symmetric => self.includes(&[r.inverse()], r),
            Characteristic::Asymmetric => self.excludes(r, r.inverse()),
            Characteristic::Transitive => self.includes(&[r, r], r),
        }
    }

    pub fn named(&self) -> Set {
        (self.individuals.iter())
            .filter(|(individual, _)| matches!(individual, Individual::Named(_)))
            .fold(0, |set, (_, x)| set | 1 << x)
    }

    /// A key binds only named elements, and only by named values.
    fn keeps(&self, key: &Key, members: Set) -> bool {
        let named = self.named();
        let bound: Vec<_> = (0..self.size)
            .filter(|&x| has(members & named, x))
            .collect();
        all_pairs(&bound, |&x, &y| {
            (key.object_properties.iter())
                .any(|&r| self.successors(r, x) & self.successors(r, y) & named == 0)
                || (key.data_properties.iter())
                    .any(|&p| self.data(p, x).is_disjoint(self.data(p, y)))
        })
    }

    /// Adds the edges and values that inclusions between properties call for, and no others. Gives
    /// each defined datatype its meaning.
    pub fn close(&mut self, axioms: &[&Axiom]) {
        let mut inclusions: Vec<(Vec<PropertyExpr>, PropertyExpr)> = Vec::new();
        let mut data_inclusions = Vec::new();
        for axiom in axioms {
            match **axiom {
                Axiom::SubObjectPropertyOf(r, s) => inclusions.push((vec![r], s)),
                Axiom::SubPropertyChainOf(ref steps, s) => inclusions.push((steps.to_vec(), s)),
                Axiom::EquivalentObjectProperties(ref list) => {
                    inclusions.extend(square(list).map(|(r, s)| (vec![r], s)));
                }
                Axiom::InverseObjectProperties(r, s) => {
                    inclusions.extend([(vec![r.inverse()], s), (vec![s.inverse()], r)]);
                }
                Axiom::Characteristic(Characteristic::Symmetric, r) => {
                    inclusions.push((vec![r.inverse()], r));
                }
                Axiom::Characteristic(Characteristic::Transitive, r) => {
                    inclusions.push((vec![r, r], r));
                }
                Axiom::SubDataPropertyOf(p, q) => data_inclusions.push((p, q)),
                Axiom::EquivalentDataProperties(ref list) => data_inclusions.extend(square(list)),
                Axiom::DatatypeDefinition(name, range) => _ = self.datatypes.insert(name, range),
                _ => {}
            }
        }
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for x in 0..self.size {
                for (steps, sup) in &inclusions {
                    let missing = self.ends_of(steps, x) & !self.successors(*sup, x);
                    for y in (0..self.size).filter(|&y| has(missing, y)) {
                        has_grown |= self.relate(x, *sup, y);
                    }
                }
                for &(p, q) in &data_inclusions {
                    for value in self.data(p, x).clone() {
                        has_grown |= self.values.entry((q, x)).or_default().insert(value);
                    }
                }
            }
        }
    }

    /// Whether the edge is new.
    pub fn relate(&mut self, x: usize, r: PropertyExpr, y: usize) -> bool {
        let (x, y) = if r.inverted { (y, x) } else { (x, y) };
        let edges = (self.edges.entry(r.property)).or_insert_with(|| vec![0; self.size]);
        let is_new = !has(edges[x], y);
        edges[x] |= 1 << y;
        is_new
    }
}

fn square<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    (items.iter()).flat_map(move |&first| items.iter().map(move |&second| (first, second)))
}
