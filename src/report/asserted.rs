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

/// Visits the child and the parent of each link between classes that an axiom states.
pub fn for_each_class_link(terms: &Terms, axiom: &Axiom, mut visit: impl FnMut(Iri, Iri)) {
    let mut link = |children: &[ExprId], parents: &[Iri]| {
        for child in children.iter().filter_map(|&child| terms.as_class(child)) {
            parents.iter().for_each(|&parent| visit(child.0, parent));
        }
    };
    match axiom {
        Axiom::SubClassOf(sub, sup) => link(&[*sub], &conjuncts(terms, &[*sup])),
        Axiom::EquivalentClasses(list) => {
            let mut definitions = list.to_vec();
            definitions.retain(|&operand| terms.as_class(operand).is_none());
            link(list, &conjuncts(terms, &definitions));
        }
        Axiom::DisjointUnion(whole, parts) => link(parts, &[whole.0]),
        _ => {}
    }
}

impl Asserted {
    pub fn new(model: &Model, hierarchy: &Hierarchy<'_>) -> Self {
        use EntityKind::{Class, DataProperty, ObjectProperty};
        let terms = &model.terms;
        let index = |iri: Iri| hierarchy.group_of(iri).map(Group::index);
        let (mut links, mut types) = (FxHashSet::default(), FxHashSet::default());
        let mut link = |child, parent| links.extend(index(child).zip(index(parent)));
        for statement in &model.statements {
            match (hierarchy.kind(), &statement.axiom) {
                (Class, &Axiom::ClassAssertion(c, model::Individual::Named(individual))) => {
                    let classes = conjuncts(terms, &[c]).into_iter().filter_map(index);
                    types.extend(classes.map(|class| (individual, class)));
                }
                (Class, axiom) => for_each_class_link(terms, axiom, &mut link),
                (ObjectProperty, Axiom::SubObjectPropertyOf(r, s)) if r.inverted == s.inverted => {
                    link(r.property.0, s.property.0);
                }
                (DataProperty, Axiom::SubDataPropertyOf(p, q)) => link(p.0, q.0),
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
