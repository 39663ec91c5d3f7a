//! The links of a hierarchy that the ontology states outright, to tell them from the new ones.
//!
//! A link is stated if a class is said to be under, or equivalent to, its parent or an intersection
//! that names its parent; or if it is a part in its parent's disjoint union. That a class is under
//! `owl:Thing` goes without saying.

use rustc_hash::FxHashSet;

use crate::model::{Axiom, Class, ClassExpr, ExprId, Model};
use crate::reasoner::{Group, Hierarchy};

pub struct Asserted {
    top: usize,
    /// Child and parent, by their index among the groups.
    links: FxHashSet<(usize, usize)>,
}

impl Asserted {
    pub fn new(model: &Model, hierarchy: &Hierarchy<'_>) -> Self {
        let terms = &model.terms;
        let index = |class: Class| hierarchy.group_of(class.0).map(Group::index);
        let named = |expression: &ExprId| index(terms.as_class(*expression)?);
        let mut links = FxHashSet::default();
        let mut pending = Vec::new();
        for statement in &model.statements {
            let (child, above) = match &statement.axiom {
                Axiom::SubClassOf(sub, sup) => (named(sub), std::slice::from_ref(sup)),
                // All the named operands are in one group.
                Axiom::EquivalentClasses(list) => (list.iter().find_map(named), &**list),
                Axiom::DisjointUnion(whole, parts) => {
                    links.extend(
                        parts
                            .iter()
                            .filter_map(|part| named(part).zip(index(*whole))),
                    );
                    continue;
                }
                _ => continue,
            };
            let Some(child) = child else { continue };
            pending.extend_from_slice(above);
            let mut opened = FxHashSet::default();
            while let Some(expression) = pending.pop() {
                match &terms[expression] {
                    ClassExpr::And(parts) if opened.insert(expression) => pending.extend(parts),
                    _ => links.extend(named(&expression).map(|parent| (child, parent))),
                }
            }
        }
        let top = hierarchy.top().index();
        Self { top, links }
    }

    pub fn links(&self, child: Group<'_>, parent: Group<'_>) -> bool {
        parent.index() == self.top || self.links.contains(&(child.index(), parent.index()))
    }
}
