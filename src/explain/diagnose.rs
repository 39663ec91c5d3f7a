//! What is broken: the inconsistency, or else the root causes of the unsatisfiable names.
//!
//! A name is *derived* if it has a justification that strictly holds one of another name (Kalyanpur,
//! Parsia, Sirin, Hendler: "Debugging Unsatisfiable Classes in OWL Ontologies"). Most derived names
//! are seen to be so from single axioms, and cost no search.

use std::iter::Peekable;
use std::sync::OnceLock;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::inherit::Inheritance;
use super::justify::{Base, Search, Subset};
use super::locality::entities;
use super::oracle::{self, Goal};
use super::repair::{Ranking, Repairs, repairs};
use crate::control::{Control, Stopped};
use crate::model::{
    Axiom, Class, DataProperty, Entity, EntityKind, ExprId, ObjectProperty, StatementId, Terms,
};
use crate::reasoner::Ontology;

/// How much is sought for each cause.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// At most so many, and at least one. `None` asks for all.
    pub justifications: Option<usize>,
    /// At most so many. 0 skips the search.
    pub repairs: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cause {
    /// The names that the first justification breaks, each needing all of it. None for an
    /// inconsistency.
    pub entities: Vec<Entity>,
    /// The names that inherit the fault, in the order of their IRIs. They may have other causes too.
    pub derived: Vec<Entity>,
    /// Of the first entity. Fewer than were asked for are all that there are.
    pub justifications: Vec<Vec<StatementId>>,
    /// Each makes all of `entities` satisfiable, or the ontology consistent.
    pub repairs: Repairs,
}

/// `None` for a consistent ontology.
pub fn inconsistency(
    ontology: &Ontology,
    effort: Effort,
    control: &Control,
) -> Result<Option<Cause>, Stopped> {
    ontology.pool.install(|| {
        let base = Base::new(ontology, &ontology.model.terms, control);
        let search = base.search(Goal::Inconsistency);
        let Some(first) = search.another(&[])? else {
            return Ok(None);
        };
        let found = search.several(vec![first], effort.justifications)?;
        let ranking = Ranking::new(&found);
        Ok(Some(Cause {
            entities: Vec::new(),
            derived: Vec::new(),
            justifications: found.iter().map(|set| base.statements(set)).collect(),
            repairs: repairs(&base, &[&search], found, &ranking, effort.repairs)?,
        }))
    })
}

/// The causes of the given classes and properties of a consistent ontology, the one that breaks
/// most first. The list should have all that are unsatisfiable; no other name is reported.
pub fn root_causes(
    ontology: &Ontology,
    unsatisfiable: &[Entity],
    effort: Effort,
    control: &Control,
) -> Result<Vec<Cause>, Stopped> {
    if unsatisfiable.is_empty() {
        return Ok(Vec::new());
    }
    ontology.pool.install(|| {
        let mut terms = ontology.model.terms.clone();
        let mut broken = unsatisfiable.to_vec();
        broken.sort_by(|a, b| (a.kind, &terms[a.iri]).cmp(&(b.kind, &terms[b.iri])));
        broken.dedup();
        let goals = broken.iter().map(|&e| emptiness(&mut terms, e)).collect();
        let base = Base::new(ontology, &terms, control);
        let axioms = ontology.admission.axioms(&ontology.model);
        let mut sorter = Sorter {
            base: &base,
            inheritance: Inheritance::new(&terms, &axioms, &broken),
            goals,
            searches: broken.iter().map(|_| OnceLock::new()).collect(),
            roots: Vec::new(),
            status: vec![Status::Open; broken.len()],
            heirs: vec![Vec::new(); broken.len()],
        };
        let mut order: Vec<_> = (0..broken.len()).collect();
        order.sort_by_key(|&name| sorter.inheritance.may_inherit(name));
        let mut order = order.into_iter().peekable();
        while order.peek().is_some() {
            let names = sorter.next_to_search(&mut order);
            let first = |&name: &usize| sorter.search(name).avoiding(&[]);
            let found: Vec<_> = names.par_iter().map(first).collect::<Result<_, _>>()?;
            for (name, justification) in names.into_iter().zip(found) {
                sorter.account_for(name, justification)?;
            }
        }
        sorter.causes(&broken, effort)
    })
}

/// The axiom that a class, an object property or a data property is unsatisfiable.
pub fn emptiness(terms: &mut Terms, Entity { kind, iri }: Entity) -> Axiom {
    match kind {
        EntityKind::ObjectProperty => {
            Axiom::SubObjectPropertyOf(ObjectProperty(iri).into(), ObjectProperty::BOTTOM.into())
        }
        EntityKind::DataProperty => {
            Axiom::SubDataPropertyOf(DataProperty(iri), DataProperty::BOTTOM)
        }
        _ => Axiom::SubClassOf(terms.class(Class(iri)), ExprId::NOTHING),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Open,
    Root,
    Derived,
}

struct Root {
    names: Vec<usize>,
    justification: Subset,
}

/// Tells roots from derived names, which it knows by their positions.
struct Sorter<'a> {
    base: &'a Base<'a>,
    inheritance: Inheritance<'a>,
    goals: Vec<Axiom>,
    searches: Vec<OnceLock<Search<'a>>>,
    roots: Vec<Root>,
    status: Vec<Status>,
    heirs: Vec<Vec<usize>>,
}

impl<'a> Sorter<'a> {
    fn goal(&self, name: usize) -> Goal {
        Goal::Axioms(vec![self.goals[name].clone()])
    }

    fn search(&self, name: usize) -> &Search<'a> {
        self.searches[name].get_or_init(|| self.base.search(self.goal(name)))
    }

    /// The next open name, and one more for each further thread unless it might inherit the fault.
    /// A name that turns out to be accounted for is passed over, as if it had not been searched.
    fn next_to_search(&self, order: &mut Peekable<impl Iterator<Item = usize>>) -> Vec<usize> {
        let is_open = |name: &usize| self.status[*name] == Status::Open;
        let mut names = Vec::from_iter(order.find(is_open));
        while names.len() < rayon::current_num_threads()
            && let Some(name) = order.next_if(|&name| !self.inheritance.may_inherit(name))
        {
            names.extend(Some(name).filter(is_open));
        }
        names
    }

    /// Follows ever smaller justifications from the name down to a root, or to a name that has one.
    fn account_for(&mut self, mut name: usize, first: Option<Subset>) -> Result<(), Stopped> {
        let Some(mut justification) = first else {
            return Ok(());
        };
        let mut derived = Vec::new();
        'descent: while self.status[name] == Status::Open {
            let mut names = vec![name];
            for other in self.also_broken(&justification, name)? {
                let within = self
                    .base
                    .search_within(self.goal(other), justification.clone());
                let smaller = within.minimise(justification.clone())?;
                if smaller.len() < justification.len() {
                    self.heirs[other].push(name);
                    derived.push(name);
                    (name, justification) = (other, smaller);
                    continue 'descent;
                }
                if self.status[other] == Status::Open {
                    names.push(other);
                }
            }
            names.sort_unstable();
            names.iter().for_each(|&n| self.status[n] = Status::Root);
            names.iter().for_each(|&n| self.bequeath(n));
            let justification = std::mem::take(&mut justification);
            self.roots.push(Root {
                names,
                justification,
            });
        }
        for name in derived {
            if self.status[name] == Status::Open {
                self.status[name] = Status::Derived;
                self.bequeath(name);
            }
        }
        Ok(())
    }

    /// The other names that these axioms make unsatisfiable, those with a known cause first.
    fn also_broken(&self, subset: &[usize], name: usize) -> Result<Vec<usize>, Stopped> {
        let Base { index, control, .. } = self.base;
        let mentioned = entities(index.terms(), self.base.axioms(subset)).into_iter();
        let listed = mentioned.filter_map(|entity| self.inheritance.position(entity));
        let mut others: Vec<_> = listed.filter(|&other| other != name).collect();
        if others.is_empty() {
            return Ok(others);
        }
        others.sort_by_key(|&other| self.status[other] == Status::Open);
        let questions: Vec<_> = others.iter().map(|&o| self.goals[o].clone()).collect();
        let axioms = self.base.axioms(subset);
        let answers = oracle::answers(index.terms(), axioms, &questions, control)?;
        let answered = others.into_iter().zip(answers.into_iter().flatten());
        Ok(answered
            .filter_map(|(other, is)| is.then_some(other))
            .collect())
    }

    /// Marks all that visibly inherits from a name whose cause is known.
    fn bequeath(&mut self, name: usize) {
        let mut pending = vec![name];
        while let Some(name) = pending.pop() {
            let is_known = |other: usize| self.status[other] != Status::Open;
            for heir in self.inheritance.heirs(name, is_known) {
                self.heirs[name].push(heir);
                if self.status[heir] == Status::Open {
                    self.status[heir] = Status::Derived;
                    pending.push(heir);
                }
            }
        }
    }

    fn derived_from(&self, root: &Root) -> Vec<usize> {
        let (mut found, mut pending) = (FxHashSet::default(), root.names.clone());
        while let Some(name) = pending.pop() {
            let heirs = self.heirs[name].iter().copied();
            pending.extend(heirs.filter(|&h| self.status[h] == Status::Derived && found.insert(h)));
        }
        let mut found = Vec::from_iter(found);
        found.sort_unstable();
        found
    }

    fn causes(&self, broken: &[Entity], effort: Effort) -> Result<Vec<Cause>, Stopped> {
        let base = self.base;
        let ranking = Ranking::new(self.roots.iter().map(|root| &root.justification));
        let named = |names: &[usize]| names.iter().map(|&name| broken[name]).collect();
        let cause = |root: &Root| {
            let search = |&name: &usize| self.search(name);
            let mut found = vec![root.justification.clone()];
            if effort.justifications.is_none_or(|max| max > 1) {
                found = search(&root.names[0]).several(found, effort.justifications)?;
                // The one that defines the cause stays first.
                found.sort_by_key(|set| *set != root.justification);
            }
            let justifications = found.iter().map(|set| base.statements(set)).collect();
            let to_mend = root.names.iter().filter(|_| effort.repairs > 0);
            let searches: Vec<_> = to_mend.map(search).collect();
            Ok(Cause {
                entities: named(&root.names),
                derived: named(&self.derived_from(root)),
                justifications,
                repairs: repairs(base, &searches, found, &ranking, effort.repairs)?,
            })
        };
        let mut causes: Vec<Cause> = self.roots.par_iter().map(cause).collect::<Result<_, _>>()?;
        causes.sort_by_key(|cause| std::cmp::Reverse(cause.entities.len() + cause.derived.len()));
        Ok(causes)
    }
}
