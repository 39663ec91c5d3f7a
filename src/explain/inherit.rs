//! Which unsatisfiable names are so because others are, as far as single axioms show it.

use rustc_hash::FxHashMap;

use super::trivial::{Extent, Replacement};
use crate::model::{Axiom, Class, DataProperty, Entity, EntityKind, ExprId, PropertyExpr, Terms};

/// What a name needs to be inhabited.
#[derive(Clone, Copy)]
enum Need {
    Class(ExprId),
    Named(Class),
    Role(PropertyExpr),
    Data(DataProperty),
}

/// Names are known by their positions in the list of the unsatisfiable ones.
pub struct Inheritance<'a> {
    terms: &'a Terms,
    positions: FxHashMap<Entity, usize>,
    /// For each name, the others whose needs may fail with it.
    dependants: Vec<Vec<(usize, Need)>>,
    /// For each name, whether some need of it fails once all other names are empty.
    may_inherit: Vec<bool>,
}

impl<'a> Inheritance<'a> {
    pub fn new(terms: &'a Terms, axioms: &[&Axiom], broken: &[Entity]) -> Self {
        let mut this = Self {
            terms,
            positions: broken.iter().copied().zip(0..).collect(),
            dependants: vec![Vec::new(); broken.len()],
            may_inherit: vec![false; broken.len()],
        };
        axioms.iter().for_each(|axiom| this.read(axiom));
        this
    }

    pub fn position(&self, entity: Entity) -> Option<usize> {
        self.positions.get(&entity).copied()
    }

    pub fn may_inherit(&self, name: usize) -> bool {
        self.may_inherit[name]
    }

    /// The names that are empty with this one, given which others are.
    pub fn heirs(&self, name: usize, is_empty: impl Fn(usize) -> bool) -> Vec<usize> {
        let fails = |need| self.fails(need, |other| other == name || is_empty(other));
        let failing = self.dependants[name]
            .iter()
            .filter(|&&(_, need)| fails(need));
        failing.map(|&(heir, _)| heir).collect()
    }

    fn fails(&self, need: Need, mut is_empty: impl FnMut(usize) -> bool) -> bool {
        let mut reading = Replacement {
            terms: self.terms,
            extent: Extent::Empty,
            is_replaced: |entity| self.position(entity).is_some_and(&mut is_empty),
        };
        match need {
            Need::Class(class) => reading.class(class, Extent::Empty),
            Need::Named(class) => reading.named_class(class, Extent::Empty),
            Need::Role(role) => reading.role(role, Extent::Empty),
            Need::Data(property) => reading.data(property, Extent::Empty),
        }
    }

    fn read(&mut self, axiom: &Axiom) {
        match *axiom {
            Axiom::SubClassOf(sub, sup) => self.note(Need::Class(sub), Need::Class(sup)),
            Axiom::EquivalentClasses(ref list) => self.mutual(list, Need::Class),
            Axiom::DisjointUnion(whole, ref parts) => {
                for &part in parts {
                    self.note(Need::Class(part), Need::Named(whole));
                }
            }
            Axiom::SubObjectPropertyOf(sub, sup) => self.note(Need::Role(sub), Need::Role(sup)),
            Axiom::EquivalentObjectProperties(ref list) => self.mutual(list, Need::Role),
            Axiom::InverseObjectProperties(r, s) => self.mutual(&[r, s], Need::Role),
            Axiom::ObjectPropertyDomain(r, c) | Axiom::ObjectPropertyRange(r, c) => {
                self.note(Need::Role(r), Need::Class(c));
            }
            Axiom::SubDataPropertyOf(sub, sup) => self.note(Need::Data(sub), Need::Data(sup)),
            Axiom::EquivalentDataProperties(ref list) => self.mutual(list, Need::Data),
            Axiom::DataPropertyDomain(p, c) => self.note(Need::Data(p), Need::Class(c)),
            _ => {}
        }
    }

    /// Each needs the first, and the first needs each.
    fn mutual<T: Copy>(&mut self, list: &[T], need: fn(T) -> Need) {
        for &other in list.iter().skip(1) {
            self.note(need(list[0]), need(other));
            self.note(need(other), need(list[0]));
        }
    }

    fn note(&mut self, subject: Need, need: Need) {
        let named = |kind, iri| self.position(Entity { kind, iri });
        let class = |class: Class| named(EntityKind::Class, class.0);
        let heir = match subject {
            Need::Class(expression) => self.terms.as_class(expression).and_then(class),
            Need::Named(name) => class(name),
            Need::Role(role) => named(EntityKind::ObjectProperty, role.property.0),
            Need::Data(property) => named(EntityKind::DataProperty, property.0),
        };
        let Some(heir) = heir else { return };
        // The names that make the need fail, and those that could each do so alone.
        let mut sources = Vec::new();
        let inherits = self.fails(need, |name| {
            sources.push(name);
            name != heir
        });
        let fails_anyway = self.fails(need, |name| {
            sources.push(name);
            false
        });
        if inherits && !fails_anyway {
            self.may_inherit[heir] = true;
            sources.sort_unstable();
            sources.dedup();
            for source in sources.into_iter().filter(|&source| source != heir) {
                self.dependants[source].push((heir, need));
            }
        }
    }
}
