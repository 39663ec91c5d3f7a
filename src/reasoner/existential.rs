//! Anonymous individuals in a question, which ask whether some such elements exist.
//!
//! Assertions that share anonymous individuals hold or fail together. If the links among those
//! individuals form a tree, the group is *rolled up* into one class expression (Horrocks, Tessaris:
//! "A Conjunctive Query Language for Description Logic ABoxes"). A named individual is a nominal in
//! it, so cycles through named individuals do no harm.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use crate::model::Individual::{Anonymous, Named};
use crate::model::{
    AnonymousId, Axiom, ClassExpr, ExprId, Individual, ObjectProperty, Part, Place, PropertyExpr,
    Statement, Terms,
};
use crate::syntax::MAX_NESTING;

/// Where the question cannot be put without its anonymous individuals, and why.
pub type Refusal = (Place, &'static str);

const CYCLE: &str = "its anonymous individuals are linked in a cycle, or twice over";
const TOO_DEEP: &str = "its anonymous individuals form too long a chain";
const PAIRED: &str = "it relates anonymous individuals by other means than a property assertion";
const IN_CLASS: &str = "it has an anonymous individual inside a class expression";

/// What is asked of one anonymous individual.
#[derive(Default)]
struct Node {
    /// Of the first assertion.
    place: Place,
    classes: Vec<ExprId>,
    links: Vec<(PropertyExpr, Individual)>,
}

struct Forest<'a> {
    terms: &'a mut Terms,
    nodes: IndexMap<AnonymousId, Node>,
    visited: FxHashSet<AnonymousId>,
}

/// Statements without anonymous individuals that are entailed exactly if the given ones are.
pub fn roll_up(statements: Vec<Statement>, terms: &mut Terms) -> (Vec<Statement>, Vec<Refusal>) {
    let tainted = expressions_with_anonymous(terms);
    let mut forest = Forest {
        terms,
        nodes: IndexMap::new(),
        visited: FxHashSet::default(),
    };
    let (mut ground, mut refusals) = (Vec::new(), Vec::new());
    for statement in statements {
        let (mut is_ground, mut is_tainted) = (true, false);
        statement.axiom.for_each_part(&mut |part| match part {
            Part::Anonymous(_) => is_ground = false,
            Part::Expression(id) => is_tainted |= tainted[id.index()],
            _ => {}
        });
        if is_tainted {
            refusals.push((statement.place, IN_CLASS));
        } else if is_ground {
            ground.push(statement);
        } else if let Err(why) = forest.add(&statement, &mut ground) {
            refusals.push((statement.place, why));
        }
    }

    // A tree that touches a named individual is asked of that one, which is the easier question.
    let mut roots: Vec<_> = (forest.nodes.iter_mut())
        .map(|(&id, node)| {
            node.links.sort_unstable();
            node.links.dedup();
            let anchor = node.links.iter().find(|link| matches!(link.1, Named(_)));
            (id, node.place, anchor.copied())
        })
        .collect();
    roots.sort_by_key(|(.., anchor)| anchor.is_none());
    for (root, place, anchor) in roots {
        if !forest.visited.contains(&root) {
            match forest.question(root, anchor) {
                Ok(axiom) => ground.push(Statement { axiom, place }),
                Err(why) => {
                    refusals.push((place, why));
                    forest.abandon(root);
                }
            }
        }
    }
    (ground, refusals)
}

fn expressions_with_anonymous(terms: &Terms) -> Vec<bool> {
    let mut tainted: Vec<bool> = Vec::with_capacity(terms.expression_count());
    for id in (0..terms.expression_count()).map(ExprId::new) {
        let mut found = false;
        terms.for_each_part(id.into(), &mut |part| match part {
            Part::Anonymous(_) => found = true,
            Part::Expression(inner) => found |= tainted[inner.index()],
            _ => {}
        });
        tainted.push(found);
    }
    tainted
}

impl Forest<'_> {
    fn node(&mut self, id: AnonymousId, place: Place) -> &mut Node {
        let node = self.nodes.entry(id).or_insert_with(|| Node {
            place,
            ..Node::default()
        });
        node.place = node.place.min(place);
        node
    }

    /// Notes what the statement says of its anonymous individuals. What it says of named ones
    /// alone goes to `ground`.
    fn add(
        &mut self,
        statement: &Statement,
        ground: &mut Vec<Statement>,
    ) -> Result<(), &'static str> {
        let place = statement.place;
        let (id, class, holds) = match statement.axiom {
            Axiom::ClassAssertion(c, Anonymous(x)) => (x, self.terms[c].clone(), true),
            Axiom::ObjectPropertyAssertion(r, a @ Anonymous(x), b) if a == b => {
                (x, ClassExpr::HasSelf(r), true)
            }
            Axiom::ObjectPropertyAssertion(r, a, b) => {
                for (from, r, to) in [(a, r, b), (b, r.inverse(), a)] {
                    if let Anonymous(x) = from {
                        self.node(x, place).links.push((r, to));
                    }
                }
                return Ok(());
            }
            Axiom::NegativeObjectPropertyAssertion(r, Anonymous(x), b @ Named(_)) => {
                (x, ClassExpr::HasValue(r, b), false)
            }
            Axiom::NegativeObjectPropertyAssertion(r, a @ Named(_), Anonymous(x)) => {
                (x, ClassExpr::HasValue(r.inverse(), a), false)
            }
            Axiom::DataPropertyAssertion(p, Anonymous(x), value) => {
                (x, ClassExpr::DataHasValue(p, value), true)
            }
            Axiom::NegativeDataPropertyAssertion(p, Anonymous(x), value) => {
                (x, ClassExpr::DataHasValue(p, value), false)
            }
            Axiom::SameIndividual(ref list) | Axiom::DifferentIndividuals(ref list) => {
                let (named, anonymous): (Vec<_>, Vec<_>) =
                    list.iter().partition(|a| matches!(a, Named(_)));
                let [Anonymous(x)] = anonymous[..] else {
                    return Err(PAIRED);
                };
                let is_same = matches!(statement.axiom, Axiom::SameIndividual(_));
                let named: Box<[Individual]> = named.into();
                if named.len() > 1 {
                    let axiom = if is_same {
                        Axiom::SameIndividual(named.clone())
                    } else {
                        Axiom::DifferentIndividuals(named.clone())
                    };
                    ground.push(Statement { axiom, place });
                } else if named.is_empty() {
                    return Ok(());
                }
                (x, ClassExpr::OneOf(named), is_same)
            }
            _ => return Err(PAIRED),
        };
        let mut class = self.terms.expression(class);
        if !holds {
            class = self.terms.expression(ClassExpr::Not(class));
        }
        self.node(id, place).classes.push(class);
        Ok(())
    }

    fn question(
        &mut self,
        root: AnonymousId,
        anchor: Option<(PropertyExpr, Individual)>,
    ) -> Result<Axiom, &'static str> {
        let class = self.class(root, anchor, 0)?;
        let way = anchor.map_or(ObjectProperty::TOP.into(), |(r, _)| r.inverse());
        let exists = self.terms.expression(ClassExpr::Some(way, class));
        Ok(match anchor {
            Some((_, named)) => Axiom::ClassAssertion(exists, named),
            None => Axiom::SubClassOf(ExprId::THING, exists),
        })
    }

    /// The class of the elements that the node can be, apart from its link `back`.
    fn class(
        &mut self,
        id: AnonymousId,
        back: Option<(PropertyExpr, Individual)>,
        depth: usize,
    ) -> Result<ExprId, &'static str> {
        if !self.visited.insert(id) {
            return Err(CYCLE);
        }
        if depth > MAX_NESTING {
            return Err(TOO_DEEP);
        }
        let node = &self.nodes[&id];
        let (mut parts, links) = (node.classes.clone(), node.links.clone());
        for (r, to) in links.into_iter().filter(|&link| Some(link) != back) {
            let part = match to {
                Named(_) => ClassExpr::HasValue(r, to),
                Anonymous(next) => {
                    let back = Some((r.inverse(), Anonymous(id)));
                    ClassExpr::Some(r, self.class(next, back, depth + 1)?)
                }
            };
            parts.push(self.terms.expression(part));
        }
        Ok(match parts[..] {
            [] => ExprId::THING,
            [only] => only,
            _ => self.terms.expression(ClassExpr::And(parts.into())),
        })
    }

    /// Marks the whole group as visited, so that it is refused only once.
    fn abandon(&mut self, root: AnonymousId) {
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            self.visited.insert(id);
            for (_, to) in std::mem::take(&mut self.nodes[&id].links) {
                if let Anonymous(next) = to {
                    pending.push(next);
                }
            }
        }
    }
}
