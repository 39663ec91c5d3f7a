//! What is true of the elements of a model, of which only a finite part is at hand.
//!
//! Truth has three values. `None` is for what depends on the rest of the model, on a data value
//! that was left open, or on a chain of properties.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::told::Told;
use crate::datatypes::{Value, ValueSet};
use crate::engine::World;
use crate::model::{
    Bound, Class, ClassExpr, DataProperty, DataRange, EntityKind, ExprId, Individual, Iri,
    LiteralId, ObjectProperty, PropertyExpr, RangeId, Signature, Terms,
};
use crate::normalize::{Atom, Property, Role};
use crate::tableau::{Element, Point, Rest};

pub type Truth = Option<bool>;

pub struct Reading<'a> {
    pub world: &'a World,
    pub terms: &'a Terms,
    pub signature: &'a Signature,
    pub told: &'a Told,
    atoms: FxHashMap<Class, Atom>,
    hosts: FxHashMap<Iri, usize>,
    names: FxHashMap<usize, Vec<Iri>>,
    known: RefCell<FxHashMap<(usize, ExprId), Truth>>,
}

fn any(parts: impl Iterator<Item = Truth>) -> Truth {
    let mut so_far = Some(false);
    for part in parts {
        match part {
            Some(true) => return part,
            Some(false) => {}
            None => so_far = None,
        }
    }
    so_far
}

fn not(truth: Truth) -> Truth {
    truth.map(|holds| !holds)
}

/// Whether a number between the two meets the bound.
fn meets(bound: Bound, limit: u32, (least, most): (u64, u64)) -> Truth {
    let limit = u64::from(limit);
    let (low, high) = match bound {
        Bound::Min => (limit, u64::MAX),
        Bound::Max => (0, limit),
        Bound::Exact => (limit, limit),
    };
    if most < low || least > high {
        Some(false)
    } else {
        (low <= least && most <= high).then_some(true)
    }
}

impl<'a> Reading<'a> {
    pub fn new(
        world: &'a World,
        terms: &'a Terms,
        told: &'a Told,
        signature: &'a Signature,
    ) -> Self {
        let (mut hosts, mut names) = (FxHashMap::default(), FxHashMap::<_, Vec<_>>::default());
        for (name, point) in world.kb.abox.names.iter().zip(&world.graph.individuals) {
            if let (&Some(iri), &Point::Element(x)) = (name, point)
                && signature.contains(EntityKind::Individual, iri)
            {
                hosts.insert(iri, x);
                names.entry(x).or_default().push(iri);
            }
        }
        let classes = world.kb.classes.iter().enumerate();
        Self {
            world,
            terms,
            signature,
            told,
            atoms: classes
                .map(|(index, &iri)| (Class(iri), Atom::new(index)))
                .collect(),
            hosts,
            names,
            known: RefCell::default(),
        }
    }

    pub fn element(&self, x: usize) -> &'a Element {
        &self.world.graph.elements[x]
    }

    /// The individuals that an element is.
    pub fn names(&self, x: usize) -> &[Iri] {
        self.names.get(&x).map_or(&[], Vec::as_slice)
    }

    pub fn host(&self, individual: Individual) -> Option<usize> {
        match individual {
            Individual::Named(iri) => self.hosts.get(&iri).copied(),
            Individual::Anonymous(_) => None,
        }
    }

    /// The ontology's classes that an element is known to be in, but for `owl:Thing`.
    pub fn classes(&self, x: usize) -> Vec<Class> {
        let (kb, label) = (&self.world.kb, &self.element(x).label);
        let lazy = kb.lazy.iter().map(|&(atom, _)| atom);
        let unlabelled = lazy.filter(|atom| label.binary_search(atom).is_err());
        (label.iter().copied().chain(unlabelled))
            .filter_map(|atom| kb.classes.get(atom.index()).map(|&iri| Class(iri)))
            .filter(|&class| class != Class::THING && self.is_own(class))
            .filter(|&class| self.is_in(x, class) == Some(true))
            .collect()
    }

    pub fn is_own(&self, class: Class) -> bool {
        self.signature.contains(EntityKind::Class, class.0)
    }

    fn property(&self, kind: EntityKind, iri: Iri) -> Option<&'a Property> {
        let mut all = self.world.kb.properties.iter();
        all.find(|p| (p.entity.kind, p.entity.iri) == (kind, iri))
    }

    fn ends(&self, x: usize, role: Option<Role>) -> Vec<Point> {
        let fits = |sub| role.is_some_and(|role| self.world.kb.roles.is_sub(sub, role));
        let edges = self.element(x).edges.iter().filter(|&&(sub, _)| fits(sub));
        let mut ends: Vec<Point> = edges.map(|&(_, to)| to).collect();
        ends.sort_unstable();
        ends.dedup();
        ends
    }

    /// The elements that single edges lead to.
    pub fn neighbours(&self, x: usize, r: PropertyExpr) -> Vec<usize> {
        let role = self
            .property(EntityKind::ObjectProperty, r.property.0)
            .map(|p| p.role);
        let role = role.map(|role| if r.inverted { role.inverse() } else { role });
        let element = |point| match point {
            Point::Element(y) => Some(y),
            Point::Value(_) => None,
        };
        self.ends(x, role).into_iter().filter_map(element).collect()
    }

    pub fn values(&self, x: usize, p: DataProperty) -> Vec<usize> {
        let role = self.property(EntityKind::DataProperty, p.0).map(|p| p.role);
        let value = |point| match point {
            Point::Value(y) => Some(y),
            Point::Element(_) => None,
        };
        self.ends(x, role).into_iter().filter_map(value).collect()
    }

    /// How many neighbours of `x` the element `y` stands for.
    pub fn weight(&self, x: usize, y: usize) -> u64 {
        let y = self.element(y);
        if y.parent == Some(x) { y.copies } else { 1 }
    }

    /// The least and the most neighbours that may pass a test.
    fn count(&self, x: usize, r: PropertyExpr, test: impl Fn(usize) -> Truth) -> (u64, u64) {
        let property = self.property(EntityKind::ObjectProperty, r.property.0);
        let is_open = self.element(x).is_open
            || r.property == ObjectProperty::TOP
            || property.is_some_and(|p| !p.is_simple);
        let (mut least, mut most) = (0u64, if is_open { u64::MAX } else { 0 });
        for y in self.neighbours(x, r) {
            let (passes, weight) = (test(y), self.weight(x, y));
            least = least.saturating_add(if passes == Some(true) { weight } else { 0 });
            most = most.saturating_add(if passes == Some(false) { 0 } else { weight });
        }
        (least, most)
    }

    /// Likewise for values. Two data nodes may be one value, unless both are fixed.
    fn count_values(&self, x: usize, p: DataProperty, test: impl Fn(usize) -> Truth) -> (u64, u64) {
        let is_open = self.element(x).is_open || p == DataProperty::TOP;
        let (mut least, mut most) = (0, if is_open { u64::MAX } else { 0 });
        let mut fixed = Vec::new();
        for y in self.values(x, p) {
            let (passes, datum) = (test(y), &self.world.graph.data[y]);
            if passes == Some(true) {
                least = datum.copies.max(least);
                fixed.extend(datum.values.as_single());
            }
            most = most.saturating_add(if passes == Some(false) {
                0
            } else {
                datum.copies
            });
        }
        fixed.sort_unstable();
        fixed.dedup();
        (least.max(fixed.len() as u64), most)
    }

    fn is_in(&self, x: usize, class: Class) -> Truth {
        let (element, atom) = (self.element(x), *self.atoms.get(&class)?);
        let has = |atom| element.label.binary_search(&atom).is_ok();
        let lazy = &self.world.kb.lazy;
        match lazy.binary_search_by_key(&atom, |&(class, _)| class) {
            _ if class == Class::NOTHING => Some(false),
            _ if has(atom) => Some(true),
            Ok(index) if lazy[index].1.is_some_and(has) => Some(false),
            Ok(_) => match self.told.unions.get(&class) {
                Some(parts) => any(parts.iter().map(|&part| self.holds(x, part))),
                None => self.holds(x, *self.told.definitions(class).first()?),
            },
            Err(_) => (element.rest != Rest::Elsewhere).then_some(false),
        }
    }

    pub fn holds(&self, x: usize, class: ExprId) -> Truth {
        // The entry stands while it is worked out, which ends a definition that names itself.
        if let Some(&known) = self.known.borrow().get(&(x, class)) {
            return known;
        }
        self.known.borrow_mut().insert((x, class), None);
        let is = |y, a| self.host(a).map(|host| host == y);
        let some = |counts| meets(Bound::Min, 1, counts);
        let truth = match self.terms[class] {
            ClassExpr::Class(class) => self.is_in(x, class),
            ClassExpr::And(ref parts) => not(any(parts.iter().map(|&c| not(self.holds(x, c))))),
            ClassExpr::Or(ref parts) => any(parts.iter().map(|&c| self.holds(x, c))),
            ClassExpr::Not(c) => not(self.holds(x, c)),
            ClassExpr::OneOf(ref members) => any(members.iter().map(|&a| is(x, a))),
            ClassExpr::Some(r, c) => some(self.count(x, r, |y| self.holds(y, c))),
            ClassExpr::All(r, c) => not(some(self.count(x, r, |y| not(self.holds(y, c))))),
            ClassExpr::HasValue(r, a) => some(self.count(x, r, |y| is(y, a))),
            ClassExpr::HasSelf(r) => some(self.count(x, r, |y| Some(x == y))),
            ClassExpr::Cardinality(bound, limit, r, c) => {
                meets(bound, limit, self.count(x, r, |y| self.holds(y, c)))
            }
            ClassExpr::DataSome(p, range) => {
                some(self.count_values(x, p, |y| self.lies_in(y, range)))
            }
            ClassExpr::DataAll(p, range) => not(some(
                self.count_values(x, p, |y| not(self.lies_in(y, range))),
            )),
            ClassExpr::DataHasValue(p, value) => {
                some(self.count_values(x, p, |y| self.is_among(y, &self.singleton(value)?)))
            }
            ClassExpr::DataCardinality(bound, limit, p, range) => meets(
                bound,
                limit,
                self.count_values(x, p, |y| self.lies_in(y, range)),
            ),
        };
        self.known.borrow_mut().insert((x, class), truth);
        truth
    }

    pub fn lies_in(&self, y: usize, range: RangeId) -> Truth {
        self.is_among(y, &self.value_set(range)?)
    }

    pub fn is_among(&self, y: usize, set: &ValueSet) -> Truth {
        let values = &self.world.graph.data[y].values;
        if values.intersect(set).is_empty() {
            Some(false)
        } else {
            values
                .intersect(&set.complement())
                .is_empty()
                .then_some(true)
        }
    }

    fn singleton(&self, literal: LiteralId) -> Option<ValueSet> {
        Value::of(self.terms, literal).ok().map(ValueSet::singleton)
    }

    fn value_set(&self, range: RangeId) -> Option<ValueSet> {
        match &self.terms[range] {
            _ if range == RangeId::LITERAL => Some(ValueSet::all()),
            DataRange::Datatype(datatype) => match self.told.datatypes.get(datatype) {
                Some(&definition) => self.value_set(definition),
                None => ValueSet::of_datatype(self.terms, *datatype),
            },
            DataRange::And(parts) => (parts.iter()).try_fold(ValueSet::all(), |set, &part| {
                Some(set.intersect(&self.value_set(part)?))
            }),
            DataRange::Or(parts) => (parts.iter()).try_fold(ValueSet::empty(), |set, &part| {
                Some(set.union(&self.value_set(part)?))
            }),
            DataRange::Not(inner) => Some(self.value_set(*inner)?.complement()),
            DataRange::OneOf(members) => (members.iter())
                .try_fold(ValueSet::empty(), |set, &one| {
                    Some(set.union(&self.singleton(one)?))
                }),
            DataRange::Restriction(datatype, facets) => {
                ValueSet::of_restriction(self.terms, *datatype, facets).ok()
            }
        }
    }

    /// A literal of the ontology or the question, if the data node has no other value.
    pub fn literal(&self, y: usize) -> Option<LiteralId> {
        let value = Ok(self.world.graph.data[y].values.as_single()?);
        self.terms
            .literals()
            .find(|&literal| Value::of(self.terms, literal) == value)
    }

    /// The narrowest range of the ontology or the question that a data node lies in.
    pub fn range(&self, y: usize) -> RangeId {
        let mut best = (RangeId::LITERAL, ValueSet::all());
        for range in self.terms.ranges() {
            if let Some(set) = self.value_set(range)
                && self.is_among(y, &set) == Some(true)
                && set.intersect(&best.1.complement()).is_empty()
                && !best.1.intersect(&set.complement()).is_empty()
            {
                best = (range, set);
            }
        }
        best.0
    }
}
