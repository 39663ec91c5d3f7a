//! Where a class expression needs a simple property.
//!
//! OWL 2 DL allows no other in any cardinality or `Self`. But the engines can give an element any
//! number of successors, or a loop, over any property: that is the same as doing so over a fresh
//! simple sub-property. What they cannot do is count or rule out the paths of a non-simple one.

use super::roles::Roles;
use crate::model::{
    Axiom, Bound, ClassExpr, ExprId, ObjectProperty, Part, PropertyExpr, RuleAtom, Terms,
};

/// A non-simple property that stands in the way of making an expression true, and one that stands
/// in the way of making it false.
#[derive(Clone, Copy, Default)]
struct Needs {
    to_hold: Option<ObjectProperty>,
    to_fail: Option<ObjectProperty>,
}

impl Needs {
    fn any(self) -> Option<ObjectProperty> {
        self.to_hold.or(self.to_fail)
    }

    fn and(self, other: Self) -> Self {
        Self {
            to_hold: self.to_hold.or(other.to_hold),
            to_fail: self.to_fail.or(other.to_fail),
        }
    }

    fn negated(self) -> Self {
        Self {
            to_hold: self.to_fail,
            to_fail: self.to_hold,
        }
    }
}

/// The needs of every class expression, found in one pass from the parts up.
pub struct Polarities<'a> {
    roles: &'a Roles,
    expressions: Vec<Needs>,
}

impl<'a> Polarities<'a> {
    pub fn new(terms: &Terms, roles: &'a Roles) -> Self {
        let mut all = Self {
            roles,
            expressions: Vec::with_capacity(terms.expression_count()),
        };
        for id in (0..terms.expression_count()).map(ExprId::new) {
            let needs = all.derive(&terms[id]);
            all.expressions.push(needs);
        }
        all
    }

    fn of(&self, id: ExprId) -> Needs {
        self.expressions[id.index()]
    }

    /// The needs of something that is made false by ruling out paths of the property.
    fn of_paths(&self, r: PropertyExpr) -> Needs {
        Needs {
            to_hold: None,
            to_fail: Some(r.property).filter(|&property| !self.roles.is_simple(property)),
        }
    }

    fn at_least(&self, count: u64, r: PropertyExpr, filler: ExprId) -> Needs {
        match count {
            // These say `Thing` and `some`, and count nothing.
            0 | 1 => self.of(filler),
            _ => self.of_paths(r).and(Needs {
                // Counting decides the filler for every neighbour, one way or the other.
                to_fail: self.of(filler).any(),
                ..self.of(filler)
            }),
        }
    }

    fn derive(&self, expression: &ClassExpr) -> Needs {
        match *expression {
            ClassExpr::And(ref list) | ClassExpr::Or(ref list) => {
                (list.iter()).fold(Needs::default(), |needs, &part| needs.and(self.of(part)))
            }
            ClassExpr::Not(c) => self.of(c).negated(),
            ClassExpr::Some(_, c) | ClassExpr::All(_, c) => self.of(c),
            ClassExpr::HasSelf(r) => self.of_paths(r),
            ClassExpr::Cardinality(bound, count, r, c) => {
                let enough = self.at_least(count.into(), r, c);
                let few = self.at_least(u64::from(count) + 1, r, c).negated();
                match bound {
                    Bound::Min => enough,
                    Bound::Max => few,
                    Bound::Exact => enough.and(few),
                }
            }
            _ => Needs::default(),
        }
    }

    /// A property that is not simple, but must be for a model of the axiom to be sought.
    pub fn against_stating(&self, axiom: &Axiom) -> Option<ObjectProperty> {
        use crate::model::Characteristic::{
            Asymmetric, Functional, InverseFunctional, Irreflexive,
        };
        match axiom {
            &Axiom::Characteristic(
                Functional | InverseFunctional | Irreflexive | Asymmetric,
                r,
            ) => self.of_paths(r).any(),
            Axiom::DisjointObjectProperties(list) => {
                list.iter().find_map(|&r| self.of_paths(r).any())
            }
            &Axiom::SubClassOf(sub, sup) => self.of(sub).to_fail.or(self.of(sup).to_hold),
            Axiom::DisjointClasses(_) => self.of_operands(axiom).to_fail,
            Axiom::Rule(rule) => {
                let needs = |atom: &RuleAtom| match *atom {
                    RuleAtom::Class(c, _) => self.of(c),
                    _ => Needs::default(),
                };
                (rule.body.iter().find_map(|atom| needs(atom).to_fail))
                    .or_else(|| rule.head.iter().find_map(|atom| needs(atom).to_hold))
            }
            &Axiom::ClassAssertion(c, _)
            | &Axiom::ObjectPropertyDomain(_, c)
            | &Axiom::ObjectPropertyRange(_, c)
            | &Axiom::DataPropertyDomain(_, c) => self.of(c).to_hold,
            _ => self.of_operands(axiom).any(),
        }
    }

    /// A property that is not simple, but must be for a counterexample to the axiom to be sought.
    pub fn against_asking(&self, axiom: &Axiom) -> Option<ObjectProperty> {
        match *axiom {
            Axiom::SubClassOf(sub, sup) => self.of(sub).to_hold.or(self.of(sup).to_fail),
            Axiom::DisjointClasses(_) | Axiom::HasKey(_) => self.of_operands(axiom).to_hold,
            Axiom::ClassAssertion(c, _)
            | Axiom::ObjectPropertyDomain(_, c)
            | Axiom::ObjectPropertyRange(_, c)
            | Axiom::DataPropertyDomain(_, c) => self.of(c).to_fail,
            _ => self.of_operands(axiom).any(),
        }
    }

    fn of_operands(&self, axiom: &Axiom) -> Needs {
        let mut needs = Needs::default();
        axiom.for_each_part(&mut |part| {
            if let Part::Expression(id) = part {
                needs = needs.and(self.of(id));
            }
        });
        needs
    }
}
