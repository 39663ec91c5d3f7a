//! Which operands of a justification's axioms play no part in it.
//!
//! An operand is needless if the axiom without it is weaker, and the justification still works.
//! This is a coarse form of the laconic justifications of Horridge, Parsia and Sattler, "Laconic
//! and Precise Justifications in OWL" (2008): it only takes whole operands away, so what is left
//! can be shown in the text of the axiom as it was written.

use std::ops::Range;

use crate::control::Stopped;
use crate::model::{Axiom, Bound, ClassExpr, ExprId, Terms};
use crate::syntax::manchester::Needless;

/// Expressions share their parts, so one axiom can have exponentially many. Nobody reads further.
const MOST_EXPRESSIONS: usize = 200;
/// Where this many operands of one list matter, marking the others would not help a reader.
const MOST_KEPT: usize = 32;

/// An axiom, less what does not matter.
#[derive(Clone, Debug)]
pub struct Trimmed {
    /// What is used of it, which it entails.
    pub used: Axiom,
    pub needless: Needless,
}

/// Whether some axioms over the terms entail the goal.
pub type Suffices<'a> = &'a mut dyn FnMut(&Terms, &[Axiom]) -> Result<bool, Stopped>;

/// The `used` parts of the result suffice together.
pub fn trim(
    axioms: &[&Axiom],
    terms: &mut Terms,
    suffices: Suffices,
) -> Result<Vec<Trimmed>, Stopped> {
    let mut used: Vec<Axiom> = axioms.iter().copied().cloned().collect();
    let mut trimmed = Vec::new();
    for (index, &axiom) in axioms.iter().enumerate() {
        let mut trimmer = Trimmer {
            axiom,
            reading: Reading::Whole,
            needless: Needless::default(),
            budget: MOST_EXPRESSIONS,
            terms,
            used: &mut used,
            index,
            suffices,
        };
        trimmer.axiom()?;
        let needless = trimmer.needless;
        let used = used[index].clone();
        trimmed.push(Trimmed { used, needless });
    }
    Ok(trimmed)
}

/// Which of the things that an axiom says is used.
#[derive(Clone, Copy, Debug)]
enum Reading {
    Whole,
    /// Of an equivalence, that the operand at one position is included in that at another.
    Inclusion(usize, usize),
    /// Of a disjoint union, that its members are disjoint.
    Disjointness,
    /// Of a disjoint union, that its members are subclasses.
    Subclasses,
}

/// Whether an expression must grow or shrink to weaken its axiom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Polarity {
    Positive,
    Negative,
}

impl Polarity {
    fn flipped(self) -> Self {
        match self {
            Self::Positive => Self::Negative,
            Self::Negative => Self::Positive,
        }
    }
}

struct Trimmer<'a> {
    axiom: &'a Axiom,
    reading: Reading,
    needless: Needless,
    budget: usize,
    terms: &'a mut Terms,
    /// Always suffices. The axiom's share is at `index`.
    used: &'a mut [Axiom],
    index: usize,
    suffices: Suffices<'a>,
}

impl Trimmer<'_> {
    fn axiom(&mut self) -> Result<(), Stopped> {
        use Polarity::{Negative, Positive};
        match self.axiom {
            &Axiom::SubClassOf(sub, sup) => {
                self.class(sub, &[0], Negative)?;
                self.class(sup, &[1], Positive)
            }
            Axiom::EquivalentClasses(list) => {
                let [one, other] = self.among_equals(list.len())?[..] else {
                    return Ok(());
                };
                for (sub, sup) in [(one, other), (other, one)] {
                    if self.read_as(Reading::Inclusion(sub, sup))? {
                        self.class(list[sub], &[sub], Negative)?;
                        return self.class(list[sup], &[sup], Positive);
                    }
                }
                Ok(())
            }
            Axiom::DisjointClasses(list) => (self.among_equals(list.len())?.into_iter())
                .try_for_each(|position| self.class(list[position], &[position], Negative)),
            Axiom::DisjointUnion(_, list) => {
                if self.read_as(Reading::Disjointness)? || self.read_as(Reading::Subclasses)? {
                    self.list(&[], list.len())?;
                }
                Ok(())
            }
            Axiom::EquivalentObjectProperties(list) | Axiom::DisjointObjectProperties(list) => {
                self.among_equals(list.len()).map(drop)
            }
            Axiom::EquivalentDataProperties(list) | Axiom::DisjointDataProperties(list) => {
                self.among_equals(list.len()).map(drop)
            }
            Axiom::SameIndividual(list) | Axiom::DifferentIndividuals(list) => {
                self.among_equals(list.len()).map(drop)
            }
            &(Axiom::ObjectPropertyDomain(_, c)
            | Axiom::ObjectPropertyRange(_, c)
            | Axiom::DataPropertyDomain(_, c)
            | Axiom::ClassAssertion(c, _)) => self.class(c, &[], Positive),
            _ => Ok(()),
        }
    }

    /// The positions that matter in an axiom that relates every two of its operands.
    fn among_equals(&mut self, length: usize) -> Result<Vec<usize>, Stopped> {
        if length <= 2 {
            return Ok((0..length).collect());
        }
        self.list(&[], length)
    }

    fn class(&mut self, id: ExprId, path: &[usize], polarity: Polarity) -> Result<(), Stopped> {
        if self.budget == 0 {
            return Ok(());
        }
        self.budget -= 1;
        let (list, kept) = match (self.terms[id].clone(), polarity) {
            (ClassExpr::And(list), Polarity::Positive)
            | (ClassExpr::Or(list), Polarity::Negative) => {
                let kept = self.list(path, list.len())?;
                (list, kept)
            }
            (ClassExpr::And(list) | ClassExpr::Or(list), _) => {
                let all = (0..list.len()).collect();
                (list, all)
            }
            (ClassExpr::OneOf(list), Polarity::Negative) => {
                return self.list(path, list.len()).map(drop);
            }
            (ClassExpr::Not(c) | ClassExpr::Cardinality(Bound::Max, _, _, c), _) => {
                return self.class(c, path, polarity.flipped());
            }
            (
                ClassExpr::Some(_, c)
                | ClassExpr::All(_, c)
                | ClassExpr::Cardinality(Bound::Min, _, _, c),
                _,
            ) => return self.class(c, path, polarity),
            _ => return Ok(()),
        };
        (kept.into_iter()).try_for_each(|position| {
            self.class(list[position], &[path, &[position]].concat(), polarity)
        })
    }

    /// Takes away what it can of a list, by halving, and returns the positions that are left.
    fn list(&mut self, path: &[usize], length: usize) -> Result<Vec<usize>, Stopped> {
        let mut kept = Vec::new();
        let mut pending: Vec<Range<usize>> = vec![0..length / 2, length / 2..length];
        while let Some(run) = pending.pop() {
            if run.is_empty() || (kept.len() < MOST_KEPT && self.do_without(path, run.clone())?) {
                continue;
            }
            if run.len() == 1 || kept.len() >= MOST_KEPT {
                kept.extend(run);
            } else {
                let middle = run.start.midpoint(run.end);
                pending.extend([run.start..middle, middle..run.end]);
            }
        }
        kept.sort_unstable();
        Ok(kept)
    }

    fn do_without(&mut self, path: &[usize], run: Range<usize>) -> Result<bool, Stopped> {
        self.needless.set(path, run.clone(), true);
        let suffices = self.adopt()?;
        if !suffices {
            self.needless.set(path, run, false);
        }
        Ok(suffices)
    }

    fn read_as(&mut self, reading: Reading) -> Result<bool, Stopped> {
        self.reading = reading;
        let suffices = self.adopt()?;
        if !suffices {
            self.reading = Reading::Whole;
        }
        Ok(suffices)
    }

    /// Goes on with what is now left of the axiom, if that suffices.
    fn adopt(&mut self) -> Result<bool, Stopped> {
        let mut rest = Rest {
            needless: &self.needless,
            terms: self.terms,
        };
        let Some(weaker) = rest.of_axiom(self.axiom, self.reading) else {
            return Ok(false);
        };
        let before = std::mem::replace(&mut self.used[self.index], weaker);
        let suffices = (self.suffices)(self.terms, self.used)?;
        if !suffices {
            self.used[self.index] = before;
        }
        Ok(suffices)
    }
}

/// Builds what is left without the needless operands.
struct Rest<'a> {
    needless: &'a Needless,
    terms: &'a mut Terms,
}

impl Rest<'_> {
    /// `None` if that says nothing.
    fn of_axiom(&mut self, axiom: &Axiom, reading: Reading) -> Option<Axiom> {
        fn several<T>(list: Box<[T]>) -> Option<Box<[T]>> {
            (list.len() > 1).then_some(list)
        }
        Some(match (axiom, reading) {
            (&Axiom::SubClassOf(sub, sup), _) => {
                Axiom::SubClassOf(self.of_class(sub, &[0]), self.of_class(sup, &[1]))
            }
            (Axiom::EquivalentClasses(list), Reading::Inclusion(sub, sup)) => Axiom::SubClassOf(
                self.of_class(list[sub], &[sub]),
                self.of_class(list[sup], &[sup]),
            ),
            (Axiom::EquivalentClasses(list), _) => {
                Axiom::EquivalentClasses(several(self.of_list(list, &[]))?)
            }
            (Axiom::DisjointClasses(list), _)
            | (Axiom::DisjointUnion(_, list), Reading::Disjointness) => {
                Axiom::DisjointClasses(several(self.of_classes(list, &[]))?)
            }
            (Axiom::DisjointUnion(class, list), Reading::Subclasses) => {
                let members = self.of_list(list, &[]);
                let union = self.join(members, ClassExpr::Or, ExprId::NOTHING);
                Axiom::SubClassOf(union, self.terms.class(*class))
            }
            (Axiom::EquivalentObjectProperties(list), _) => {
                Axiom::EquivalentObjectProperties(several(self.of_list(list, &[]))?)
            }
            (Axiom::DisjointObjectProperties(list), _) => {
                Axiom::DisjointObjectProperties(several(self.of_list(list, &[]))?)
            }
            (Axiom::EquivalentDataProperties(list), _) => {
                Axiom::EquivalentDataProperties(several(self.of_list(list, &[]))?)
            }
            (Axiom::DisjointDataProperties(list), _) => {
                Axiom::DisjointDataProperties(several(self.of_list(list, &[]))?)
            }
            (Axiom::SameIndividual(list), _) => {
                Axiom::SameIndividual(several(self.of_list(list, &[]))?)
            }
            (Axiom::DifferentIndividuals(list), _) => {
                Axiom::DifferentIndividuals(several(self.of_list(list, &[]))?)
            }
            (&Axiom::ObjectPropertyDomain(r, c), _) => {
                Axiom::ObjectPropertyDomain(r, self.of_class(c, &[]))
            }
            (&Axiom::ObjectPropertyRange(r, c), _) => {
                Axiom::ObjectPropertyRange(r, self.of_class(c, &[]))
            }
            (&Axiom::DataPropertyDomain(p, c), _) => {
                Axiom::DataPropertyDomain(p, self.of_class(c, &[]))
            }
            (&Axiom::ClassAssertion(c, a), _) => Axiom::ClassAssertion(self.of_class(c, &[]), a),
            _ => axiom.clone(),
        })
    }

    fn of_class(&mut self, id: ExprId, path: &[usize]) -> ExprId {
        if !self.needless.reaches(path) {
            return id;
        }
        let rest = match self.terms[id].clone() {
            ClassExpr::And(list) => {
                let operands = self.of_classes(&list, path);
                return self.join(operands, ClassExpr::And, ExprId::THING);
            }
            ClassExpr::Or(list) => {
                let operands = self.of_classes(&list, path);
                return self.join(operands, ClassExpr::Or, ExprId::NOTHING);
            }
            ClassExpr::OneOf(list) => match self.of_list(&list, path) {
                members if members.is_empty() => return ExprId::NOTHING,
                members => ClassExpr::OneOf(members),
            },
            ClassExpr::Not(c) => ClassExpr::Not(self.of_class(c, path)),
            ClassExpr::Some(r, c) => ClassExpr::Some(r, self.of_class(c, path)),
            ClassExpr::All(r, c) => ClassExpr::All(r, self.of_class(c, path)),
            ClassExpr::Cardinality(bound, n, r, c) => {
                ClassExpr::Cardinality(bound, n, r, self.of_class(c, path))
            }
            _ => return id,
        };
        self.terms.expression(rest)
    }

    fn of_list<T: Copy>(&self, list: &[T], path: &[usize]) -> Box<[T]> {
        let positions = (0..list.len()).filter(|&at| !self.needless.contains(path, at));
        positions.map(|at| list[at]).collect()
    }

    fn of_classes(&mut self, list: &[ExprId], path: &[usize]) -> Box<[ExprId]> {
        let needless = self.needless;
        (0..list.len())
            .filter(|&at| !needless.contains(path, at))
            .map(|at| self.of_class(list[at], &[path, &[at]].concat()))
            .collect()
    }

    fn join(
        &mut self,
        operands: Box<[ExprId]>,
        connective: fn(Box<[ExprId]>) -> ClassExpr,
        neutral: ExprId,
    ) -> ExprId {
        match *operands {
            [] => neutral,
            [only] => only,
            _ => self.terms.expression(connective(operands)),
        }
    }
}
