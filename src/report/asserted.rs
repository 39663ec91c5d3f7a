//! The links and types that the ontology states outright, to tell them from the new ones.
//!
//! A link is stated if a class is said to be under, or equivalent to, its parent or an intersection
//! that names its parent; if it is a part in its parent's disjoint union; or if a property is said
//! to be under its parent. A type is stated in the same way as a superclass. That something is
//! under the top goes without saying.

use rustc_hash::FxHashSet;

use crate::model::{self, Axiom, ClassExpr, EntityKind, ExprId, Iri, Model, Terms};
use crate::reasoner::{Group, Hierarchy};

/// Groups go by their index.
pub struct Asserted {
    top: usize,
    /// Child and parent.
    links: FxHashSet<(usize, usize)>,
    types: FxHashSet<(Iri, usize)>,
}

/// The named classes that the expressions are, or are intersections of.
fn conjuncts(terms: &Terms, expressions: &[ExprId]) -> Vec<Iri> {
    let (mut pending, mut opened) = (expressions.to_vec(), FxHashSet::default());
    let mut classes = Vec::new();
    while let Some(expression) = pending.pop() {
        match &terms[expression] {
            ClassExpr::And(parts) if opened.insert(expression) => pending.extend(parts),
            ClassExpr::Class(class) => classes.push(class.0),
            _ => {}
        }
    }
    classes
}

impl Asserted {
    pub fn new(model: &Model, hierarchy: &Hierarchy<'_>) -> Self {
        use EntityKind::{Class, DataProperty, ObjectProperty};
        let terms = &model.terms;
        let index = |iri: Iri| hierarchy.group_of(iri).map(Group::index);
        let named = |expression: &ExprId| Some(terms.as_class(*expression)?.0);
        let (mut links, mut types) = (FxHashSet::default(), FxHashSet::default());
        let mut link = |child: Option<Iri>, parents: &[Iri]| {
            let child = child.and_then(index);
            links.extend(parents.iter().filter_map(|&p| child.zip(index(p))));
        };
        for statement in &model.statements {
            match (hierarchy.kind(), &statement.axiom) {
                (Class, Axiom::SubClassOf(sub, sup)) => {
                    link(named(sub), &conjuncts(terms, &[*sup]))
                }
                // All the named operands are in one group.
                (Class, Axiom::EquivalentClasses(list)) => {
                    link(list.iter().find_map(named), &conjuncts(terms, list));
                }
                (Class, Axiom::DisjointUnion(whole, parts)) => {
                    parts.iter().for_each(|part| link(named(part), &[whole.0]));
                }
                (Class, &Axiom::ClassAssertion(c, model::Individual::Named(individual))) => {
                    let classes = conjuncts(terms, &[c]).into_iter().filter_map(index);
                    types.extend(classes.map(|class| (individual, class)));
                }
                (ObjectProperty, Axiom::SubObjectPropertyOf(r, s)) if r.inverted == s.inverted => {
                    link(Some(r.property.0), &[s.property.0]);
                }
                (DataProperty, Axiom::SubDataPropertyOf(p, q)) => link(Some(p.0), &[q.0]),
                _ => {}
            }
        }
        let top = hierarchy.top().index();
        Self { top, links, types }
    }

    pub fn links(&self, child: Group<'_>, parent: Group<'_>) -> bool {
        parent.index() == self.top || self.links.contains(&(child.index(), parent.index()))
    }

    pub fn types(&self, individual: Iri, class: Group<'_>) -> bool {
        class.index() == self.top || self.types.contains(&(individual, class.index()))
    }
}
