//! The ways in which an axiom can fail, each as the description of one element.

use crate::model::{
    Axiom, Bound, Characteristic, Class, ClassExpr, DataProperty, ExprId, Individual, PropertyExpr,
    RangeId, Terms,
};

#[derive(Clone, Debug)]
pub struct Case {
    /// What the engine is asked to refute.
    pub test: Axiom,
    /// The subject is in the first class and not in the second.
    pub inside: ExprId,
    pub outside: ExprId,
    pub breach: Breach,
}

/// What the two classes of a case cannot say in the user's own names.
#[derive(Clone, Debug)]
pub enum Breach {
    Classes,
    /// The steps lead from the subject to an element, and the property does not.
    Path(Vec<PropertyExpr>, PropertyExpr),
    /// Both lead to one element.
    Both(PropertyExpr, PropertyExpr),
    /// The first has a value that the second lacks.
    ValueWithout(DataProperty, DataProperty),
    SharedValue(DataProperty, DataProperty),
    /// A datatype differs from the range.
    Datatype,
    /// Another element has the same key.
    Key,
}

/// The axiom is entailed exactly if the tests of all its cases are.
pub fn of(axiom: &Axiom, terms: &mut Terms) -> Vec<Case> {
    let (thing, nothing) = (ExprId::THING, ExprId::NOTHING);
    let opaque = |test, breach| Case {
        test,
        inside: thing,
        outside: nothing,
        breach,
    };
    let mut each = |parts: Vec<Axiom>| parts.iter().flat_map(|part| of(part, terms)).collect();
    let (inside, outside) = match *axiom {
        Axiom::Declaration(_) | Axiom::Annotation(_) | Axiom::Rule(_) => return Vec::new(),
        Axiom::SubClassOf(sub, sup) => (sub, sup),
        Axiom::EquivalentClasses(ref list) => return each(ring(list, Axiom::SubClassOf)),
        Axiom::DisjointClasses(ref list) => {
            let overlap = |(c, d)| apart(terms.expression(ClassExpr::And([c, d].into())), nothing);
            return pairs(list).into_iter().map(overlap).collect();
        }
        Axiom::DisjointUnion(class, ref list) => {
            let union = terms.expression(ClassExpr::Or(list.clone()));
            let mut cases = of(
                &Axiom::EquivalentClasses([terms.class(class), union].into()),
                terms,
            );
            cases.extend(of(&Axiom::DisjointClasses(list.clone()), terms));
            return cases;
        }
        Axiom::SubObjectPropertyOf(sub, sup) => return vec![path(&[sub], sup, terms)],
        Axiom::SubPropertyChainOf(ref steps, sup) => return vec![path(steps, sup, terms)],
        Axiom::EquivalentObjectProperties(ref list) => {
            return each(ring(list, Axiom::SubObjectPropertyOf));
        }
        Axiom::InverseObjectProperties(r, s) => {
            return each(ring(&[r, s.inverse()], Axiom::SubObjectPropertyOf));
        }
        Axiom::DisjointObjectProperties(ref list) => {
            return pairs(list).into_iter().map(|(r, s)| both(r, s)).collect();
        }
        Axiom::ObjectPropertyDomain(r, c) => (terms.expression(ClassExpr::Some(r, thing)), c),
        Axiom::ObjectPropertyRange(r, c) => (thing, terms.expression(ClassExpr::All(r, c))),
        Axiom::Characteristic(characteristic, r) => return vec![lacking(characteristic, r, terms)],
        Axiom::SubDataPropertyOf(p, q) => {
            return vec![opaque(axiom.clone(), Breach::ValueWithout(p, q))];
        }
        Axiom::EquivalentDataProperties(ref list) => {
            return each(ring(list, Axiom::SubDataPropertyOf));
        }
        Axiom::DisjointDataProperties(ref list) => {
            let shared = |(p, q)| {
                opaque(
                    Axiom::DisjointDataProperties([p, q].into()),
                    Breach::SharedValue(p, q),
                )
            };
            return pairs(list).into_iter().map(shared).collect();
        }
        Axiom::DataPropertyDomain(p, c) => (
            terms.expression(ClassExpr::DataSome(p, RangeId::LITERAL)),
            c,
        ),
        Axiom::DataPropertyRange(p, range) => {
            (thing, terms.expression(ClassExpr::DataAll(p, range)))
        }
        Axiom::FunctionalDataProperty(p) => {
            let two = ClassExpr::DataCardinality(Bound::Min, 2, p, RangeId::LITERAL);
            (terms.expression(two), nothing)
        }
        Axiom::DatatypeDefinition(..) => return vec![opaque(axiom.clone(), Breach::Datatype)],
        Axiom::HasKey(ref key) => {
            let inside = key.class;
            return vec![Case {
                inside,
                ..opaque(axiom.clone(), Breach::Key)
            }];
        }
        Axiom::SameIndividual(ref list) => {
            let members = list.iter().map(|&a| nominal(a, terms)).collect();
            return of(&Axiom::EquivalentClasses(members), terms);
        }
        Axiom::DifferentIndividuals(ref list) => {
            let members = list.iter().map(|&a| nominal(a, terms)).collect();
            return of(&Axiom::DisjointClasses(members), terms);
        }
        Axiom::ClassAssertion(c, a) => (nominal(a, terms), c),
        Axiom::ObjectPropertyAssertion(r, a, b) => (
            nominal(a, terms),
            terms.expression(ClassExpr::HasValue(r, b)),
        ),
        Axiom::DataPropertyAssertion(p, a, value) => (
            nominal(a, terms),
            terms.expression(ClassExpr::DataHasValue(p, value)),
        ),
        Axiom::NegativeObjectPropertyAssertion(r, a, b) => {
            let related = terms.expression(ClassExpr::HasValue(r, b));
            (nominal(a, terms), terms.expression(ClassExpr::Not(related)))
        }
        Axiom::NegativeDataPropertyAssertion(p, a, value) => {
            let related = terms.expression(ClassExpr::DataHasValue(p, value));
            (nominal(a, terms), terms.expression(ClassExpr::Not(related)))
        }
    };
    vec![apart(inside, outside)]
}

fn apart(inside: ExprId, outside: ExprId) -> Case {
    Case {
        test: Axiom::SubClassOf(inside, outside),
        inside,
        outside,
        breach: Breach::Classes,
    }
}

fn nominal(individual: Individual, terms: &mut Terms) -> ExprId {
    terms.expression(ClassExpr::OneOf([individual].into()))
}

fn lacking(characteristic: Characteristic, r: PropertyExpr, terms: &mut Terms) -> Case {
    let two = |r| ClassExpr::Cardinality(Bound::Min, 2, r, ExprId::THING);
    let inside = match characteristic {
        Characteristic::Functional => two(r),
        Characteristic::InverseFunctional => two(r.inverse()),
        Characteristic::Irreflexive => ClassExpr::HasSelf(r),
        Characteristic::Reflexive => return path(&[], r, terms),
        Characteristic::Symmetric => return path(&[r], r.inverse(), terms),
        Characteristic::Transitive => return path(&[r, r], r, terms),
        Characteristic::Asymmetric => return both(r, r.inverse()),
    };
    apart(terms.expression(inside), ExprId::NOTHING)
}

fn path(steps: &[PropertyExpr], sup: PropertyExpr, terms: &mut Terms) -> Case {
    // A class that no axiom has marks the end.
    let mut name = String::from("end");
    while terms.find_iri(&name).is_some() {
        name += &terms.iri_count().to_string();
    }
    let marker = Class(terms.iri(&name));
    let end = terms.class(marker);
    let inside =
        (steps.iter().rev()).fold(end, |rest, &r| terms.expression(ClassExpr::Some(r, rest)));
    Case {
        breach: Breach::Path(steps.to_vec(), sup),
        ..apart(inside, terms.expression(ClassExpr::Some(sup, end)))
    }
}

fn both(r: PropertyExpr, s: PropertyExpr) -> Case {
    Case {
        test: Axiom::DisjointObjectProperties([r, s].into()),
        breach: Breach::Both(r, s),
        ..apart(ExprId::THING, ExprId::NOTHING)
    }
}

/// An axiom for each item with the next, and for the last with the first.
fn ring<T: Copy>(items: &[T], axiom: fn(T, T) -> Axiom) -> Vec<Axiom> {
    let next = items.iter().cycle().skip(1);
    items.iter().zip(next).map(|(&a, &b)| axiom(a, b)).collect()
}

fn pairs<T: Copy + Ord>(operands: &[T]) -> Vec<(T, T)> {
    crate::normalize::pairs(&crate::normalize::distinct_operands(operands)).collect()
}
