//! Whether one version states an axiom of another, whatever the syntax and the order of operands.
//!
//! Axioms of both are copied into one arena, with every set sorted, so that equal structure is equal
//! ids. All anonymous individuals count as one, since they have no names to be matched by.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{
    AnonymousId, Axiom, ClassExpr, DataProperty, DataRange, ExprId, Individual, Iri, LiteralId,
    NewId, NewIds, PropertyExpr, RangeId, Renumber, Terms,
};

/// The axioms of a version.
#[derive(Default)]
pub struct Stated {
    axioms: FxHashSet<Axiom>,
    /// Axioms that say the same of each pair of their operands, which syntaxes split differently.
    lists: Vec<Vec<Operand>>,
    /// Positions in `lists`, ascending.
    lists_with: FxHashMap<(Relation, Operand), Vec<usize>>,
    terms: Terms,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Relation {
    Same,
    Apart,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operand {
    Class(ExprId),
    Object(PropertyExpr),
    Data(DataProperty),
    Individual(Individual),
}

fn pairwise(axiom: &Axiom) -> Option<(Relation, Vec<Operand>)> {
    use Relation::{Apart, Same};
    fn each<T: Copy>(list: &[T], operand: fn(T) -> Operand) -> Vec<Operand> {
        list.iter().copied().map(operand).collect()
    }
    Some(match axiom {
        Axiom::EquivalentClasses(list) => (Same, each(list, Operand::Class)),
        Axiom::DisjointClasses(list) => (Apart, each(list, Operand::Class)),
        Axiom::EquivalentObjectProperties(list) => (Same, each(list, Operand::Object)),
        Axiom::DisjointObjectProperties(list) => (Apart, each(list, Operand::Object)),
        Axiom::EquivalentDataProperties(list) => (Same, each(list, Operand::Data)),
        Axiom::DisjointDataProperties(list) => (Apart, each(list, Operand::Data)),
        Axiom::SameIndividual(list) => (Same, each(list, Operand::Individual)),
        Axiom::DifferentIndividuals(list) => (Apart, each(list, Operand::Individual)),
        _ => return None,
    })
}

impl Stated {
    pub fn new<'a>(terms: &Terms, axioms: impl IntoIterator<Item = &'a Axiom>) -> Self {
        let (copier, mut stated) = (Copier::new(terms, Terms::default()), Self::default());
        for axiom in axioms {
            let axiom = copier.axiom(axiom);
            if let Some((relation, operands)) = pairwise(&axiom) {
                for &operand in &operands {
                    let lists = stated.lists_with.entry((relation, operand)).or_default();
                    lists.push(stated.lists.len());
                }
                stated.lists.push(operands);
            }
            stated.axioms.insert(axiom);
        }
        stated.terms = copier.target.into_inner();
        stated
    }

    /// Tells whether an axiom over other terms is among these.
    pub fn into_test(mut self, terms: &Terms) -> impl Fn(&Axiom) -> bool {
        let copier = Copier::new(terms, std::mem::take(&mut self.terms));
        move |axiom| {
            let axiom = copier.axiom(axiom);
            self.axioms.contains(&axiom)
                || match pairwise(&axiom) {
                    Some((Relation::Same, operands)) => self.are_chained(&operands),
                    Some((Relation::Apart, operands)) => self.are_apart(&operands),
                    None => false,
                }
        }
    }

    fn lists_with(&self, relation: Relation, operand: Operand) -> &[usize] {
        (self.lists_with.get(&(relation, operand))).map_or(&[], Vec::as_slice)
    }

    fn are_chained(&self, operands: &[Operand]) -> bool {
        let mut pending = Vec::from_iter(operands.first().copied());
        let (mut reached, mut opened) = (FxHashSet::default(), FxHashSet::default());
        while let Some(operand) = pending.pop() {
            if reached.insert(operand) {
                let lists = self.lists_with(Relation::Same, operand).iter();
                let lists = lists.filter(|&&list| opened.insert(list));
                pending.extend(lists.flat_map(|&list| &self.lists[list]));
            }
        }
        operands.iter().all(|operand| reached.contains(operand))
    }

    fn are_apart(&self, operands: &[Operand]) -> bool {
        let lists = |operand| self.lists_with(Relation::Apart, operand);
        let share_one = |a, b| (lists(a).iter()).any(|list| lists(b).binary_search(list).is_ok());
        (operands.iter().enumerate()).all(|(position, &a)| {
            operands[..position]
                .iter()
                .all(|&b| a != b && share_one(a, b))
        })
    }
}

/// Copies from one arena into the shared one.
struct Copier<'a> {
    source: &'a Terms,
    target: RefCell<Terms>,
    expressions: RefCell<FxHashMap<ExprId, ExprId>>,
    ranges: RefCell<FxHashMap<RangeId, RangeId>>,
}

fn make_set<T: Ord>(list: &mut Box<[T]>) {
    let mut members = std::mem::take(list).into_vec();
    members.sort_unstable();
    members.dedup();
    *list = members.into();
}

impl<'a> Copier<'a> {
    fn new(source: &'a Terms, target: Terms) -> Self {
        Self {
            source,
            target: target.into(),
            expressions: RefCell::default(),
            ranges: RefCell::default(),
        }
    }

    fn copy<T: Clone + Renumber>(&self, original: &T) -> T {
        let mut copy = original.clone();
        copy.renumber(self);
        copy
    }

    /// A repeated operand stays where it has a meaning: what is disjoint from itself is empty.
    fn axiom(&self, axiom: &Axiom) -> Axiom {
        let mut axiom = self.copy(axiom);
        match &mut axiom {
            Axiom::EquivalentClasses(list)
            | Axiom::DisjointClasses(list)
            | Axiom::DisjointUnion(_, list) => list.sort_unstable(),
            Axiom::EquivalentObjectProperties(list) | Axiom::DisjointObjectProperties(list) => {
                list.sort_unstable()
            }
            Axiom::EquivalentDataProperties(list) | Axiom::DisjointDataProperties(list) => {
                list.sort_unstable()
            }
            Axiom::SameIndividual(list) | Axiom::DifferentIndividuals(list) => list.sort_unstable(),
            Axiom::InverseObjectProperties(r, s) if *r > *s => std::mem::swap(r, s),
            Axiom::ObjectPropertyAssertion(r, a, b)
            | Axiom::NegativeObjectPropertyAssertion(r, a, b)
                if r.inverted =>
            {
                *r = r.inverse();
                std::mem::swap(a, b);
            }
            Axiom::HasKey(key) => {
                make_set(&mut key.object_properties);
                make_set(&mut key.data_properties);
            }
            _ => {}
        }
        axiom
    }
}

impl NewIds for Copier<'_> {}

impl NewId<Iri> for Copier<'_> {
    fn of(&self, old: Iri) -> Iri {
        self.target.borrow_mut().iri(&self.source[old])
    }
}

impl NewId<AnonymousId> for Copier<'_> {
    fn of(&self, _: AnonymousId) -> AnonymousId {
        AnonymousId::default()
    }
}

impl NewId<LiteralId> for Copier<'_> {
    fn of(&self, old: LiteralId) -> LiteralId {
        let literal = self.copy(&self.source.written(old).owned());
        self.target.borrow_mut().literal(literal)
    }
}

impl NewId<RangeId> for Copier<'_> {
    fn of(&self, old: RangeId) -> RangeId {
        if let Some(&new) = self.ranges.borrow().get(&old) {
            return new;
        }
        let mut range = self.copy(&self.source[old]);
        match &mut range {
            DataRange::And(list) | DataRange::Or(list) => make_set(list),
            DataRange::OneOf(list) => make_set(list),
            DataRange::Restriction(_, facets) => make_set(facets),
            _ => {}
        }
        let new = self.target.borrow_mut().range(range);
        self.ranges.borrow_mut().insert(old, new);
        new
    }
}

impl NewId<ExprId> for Copier<'_> {
    fn of(&self, old: ExprId) -> ExprId {
        if let Some(&new) = self.expressions.borrow().get(&old) {
            return new;
        }
        let mut expression = self.copy(&self.source[old]);
        match &mut expression {
            ClassExpr::And(list) | ClassExpr::Or(list) => make_set(list),
            ClassExpr::OneOf(list) => make_set(list),
            _ => {}
        }
        let new = self.target.borrow_mut().expression(expression);
        self.expressions.borrow_mut().insert(old, new);
        new
    }
}
