//! Guesses at what an author forgot to say, made from a counterexample. None is checked here.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::sketch::Sketch;
use super::told::conjuncts;
use super::truth::Reading;
use crate::model::{
    Axiom, Bound, Class, ClassExpr, EntityKind, ExprId, Individual, Iri, PropertyExpr, Terms,
};

/// An axiom with more operands than this is no help to read.
const OPERANDS: usize = 24;
/// How many guesses of each kind are made from one counterexample.
const GUESSES: usize = 4;

/// A classic reason why an axiom that was expected does not follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Slip {
    /// Some fillers of a property are listed, and nothing says that there are no others.
    MissingClosure,
    /// Sibling classes are not declared disjoint.
    NotDisjoint,
    /// Individuals are not declared different.
    NotDifferent,
    /// A class has only necessary conditions.
    OnlyNecessary,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Guess {
    /// The fillers are classes and individuals.
    Closure(Owner, PropertyExpr, Vec<ExprId>, Vec<Individual>),
    Disjoint(Vec<Class>),
    Different(Vec<Iri>),
    Definition(Class, Vec<ExprId>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Owner {
    Class(Class),
    Individual(Iri),
}

impl Guess {
    pub fn axiom(&self, terms: &mut Terms) -> (Slip, Axiom) {
        let joined = |terms: &mut Terms, parts: &[ExprId], join: fn(_) -> _| match parts {
            &[only] => only,
            _ => terms.expression(join(Box::from(parts))),
        };
        match self {
            Self::Closure(owner, r, classes, individuals) => {
                let mut fillers = classes.clone();
                if !individuals.is_empty() {
                    fillers.push(terms.expression(ClassExpr::OneOf(individuals[..].into())));
                }
                let filler = joined(terms, &fillers, ClassExpr::Or);
                let only = terms.expression(ClassExpr::All(*r, filler));
                let axiom = match *owner {
                    Owner::Class(class) => Axiom::SubClassOf(terms.class(class), only),
                    Owner::Individual(iri) => Axiom::ClassAssertion(only, Individual::Named(iri)),
                };
                (Slip::MissingClosure, axiom)
            }
            Self::Disjoint(classes) => {
                let members = classes.iter().map(|&class| terms.class(class)).collect();
                (Slip::NotDisjoint, Axiom::DisjointClasses(members))
            }
            Self::Different(names) => {
                let members = names.iter().copied().map(Individual::Named).collect();
                (Slip::NotDifferent, Axiom::DifferentIndividuals(members))
            }
            Self::Definition(class, conditions) => {
                let sides = [
                    terms.class(*class),
                    joined(terms, conditions, ClassExpr::And),
                ];
                (Slip::OnlyNecessary, Axiom::EquivalentClasses(sides.into()))
            }
        }
    }
}

pub fn guesses(reading: &Reading, sketch: &Sketch, axioms: &[&Axiom]) -> Vec<Guess> {
    let closures = (sketch.restricted.iter()).flat_map(|&(x, r)| {
        let individuals = reading.names(x).iter().map(|&iri| Owner::Individual(iri));
        let classes = sketch.figures[&x]
            .classes
            .iter()
            .map(|&class| Owner::Class(class));
        let owners = individuals.chain(classes.filter(move |_| reading.names(x).is_empty()));
        owners.filter_map(move |owner| closure(reading, axioms, owner, (x, r)))
    });
    let kinds: [IndexSet<Guess>; 4] = [
        closures.take(GUESSES).collect(),
        siblings(reading, sketch),
        namesakes(reading, sketch).collect(),
        definitions(reading, sketch).collect(),
    ];
    kinds
        .into_iter()
        .flat_map(|kind| kind.into_iter().take(GUESSES))
        .collect()
}

/// That the fillers which the owner is told to have are its only ones.
fn closure(
    reading: &Reading,
    axioms: &[&Axiom],
    owner: Owner,
    (x, r): (usize, PropertyExpr),
) -> Option<Guess> {
    let neighbours = reading.neighbours(x, r);
    let (terms, told) = (reading.terms, reading.told);
    let (mut conditions, mut individuals, mut types) = (Vec::new(), IndexSet::new(), Vec::new());
    match owner {
        Owner::Class(class) => types.push(class),
        Owner::Individual(iri) => {
            let own = Individual::Named(iri);
            for axiom in axioms {
                if let Axiom::ClassAssertion(c, a) = **axiom
                    && a == own
                {
                    conjuncts(terms, c, &mut conditions);
                }
            }
            types.extend(conditions.iter().filter_map(|&c| terms.as_class(c)));
            // The model knows of subproperties and inverses, which the assertions do not.
            let names = neighbours.iter().flat_map(|&y| reading.names(y));
            individuals.extend(names.take(OPERANDS + 1).copied().map(Individual::Named));
        }
    }
    for class in types
        .into_iter()
        .flat_map(|class| told.ancestors(terms, class))
    {
        conditions.extend(told.conditions(class));
    }
    let mut fillers = IndexSet::new();
    for condition in conditions {
        match terms[condition] {
            ClassExpr::Some(s, c)
            | ClassExpr::Cardinality(Bound::Min | Bound::Exact, 1.., s, c)
                if s == r && c != ExprId::THING =>
            {
                _ = fillers.insert(c)
            }
            ClassExpr::HasValue(s, a) if s == r => _ = individuals.insert(a),
            _ => {}
        }
    }
    // An inherited filler that a more specific one meets would let everything in again.
    let named: Vec<Class> = fillers.iter().filter_map(|&c| terms.as_class(c)).collect();
    let specific = told.most_specific(terms, &named);
    let is_met = |c| {
        individuals.iter().any(|&a| {
            reading
                .host(a)
                .is_some_and(|y| reading.holds(y, c) == Some(true))
        })
    };
    fillers.retain(|&c| {
        terms
            .as_class(c)
            .is_none_or(|class| specific.contains(&class))
            && !is_met(c)
    });
    let are_named = individuals
        .iter()
        .all(|a| matches!(a, Individual::Named(_)));
    // Successors that are counted would have to be made one by one to be set against individuals.
    let is_cheap = individuals.is_empty() || neighbours.iter().all(|&y| reading.weight(x, y) == 1);
    (are_named && is_cheap && (1..=OPERANDS).contains(&(fillers.len() + individuals.len()))).then(
        || {
            Guess::Closure(
                owner,
                r,
                Vec::from_iter(fillers),
                Vec::from_iter(individuals),
            )
        },
    )
}

/// Undefined classes with one parent that share an element: the two, and then their whole family.
fn siblings(reading: &Reading, sketch: &Sketch) -> IndexSet<Guess> {
    let (terms, told) = (reading.terms, reading.told);
    let mut children: FxHashMap<Class, Vec<Class>> = FxHashMap::default();
    let parents = |class| {
        let parents: IndexSet<Class> = told.parents(terms, class).collect();
        if parents.is_empty() {
            IndexSet::from([Class::THING])
        } else {
            parents
        }
    };
    for class in reading.signature.iris(EntityKind::Class).map(Class) {
        if !matches!(class, Class::THING | Class::NOTHING) {
            for parent in parents(class) {
                children.entry(parent).or_default().push(class);
            }
        }
    }
    // Disjointness would empty a class that is told to be below two of them.
    let are_apart = |classes: &[Class]| {
        let mut owners = FxHashMap::default();
        classes.iter().all(|&top| {
            let mut pending = vec![top];
            while let Some(class) = pending.pop() {
                match owners.insert(class, top) {
                    None => pending.extend(children.get(&class).into_iter().flatten()),
                    Some(owner) if owner != top => return false,
                    Some(_) => {}
                }
            }
            true
        })
    };
    let mut guesses = IndexSet::new();
    for &x in sketch.figures.keys() {
        let mut families: IndexMap<Class, Vec<Class>> = IndexMap::new();
        for class in reading
            .classes(x)
            .into_iter()
            .filter(|&class| !told.is_defined(class))
        {
            for parent in parents(class) {
                families.entry(parent).or_default().push(class);
            }
        }
        for (parent, members) in families {
            let pairs = crate::normalize::pairs(&members).take(OPERANDS);
            let Some(pair) = pairs.map(<[Class; 2]>::from).find(|pair| are_apart(pair)) else {
                continue;
            };
            guesses.insert(Guess::Disjoint(pair.into()));
            let mut family = children[&parent].clone();
            family.retain(|&class| !told.is_defined(class));
            if parent != Class::THING && family.len() <= OPERANDS && are_apart(&family) {
                guesses.insert(Guess::Disjoint(family));
            }
        }
    }
    guesses
}

/// The names of one element, and those of all the neighbours of which two are one.
fn namesakes(reading: &Reading, sketch: &Sketch) -> impl Iterator<Item = Guess> {
    let own = sketch.figures.keys().map(|&x| vec![x]);
    let neighbours = sketch
        .restricted
        .iter()
        .map(|&(x, r)| reading.neighbours(x, r));
    own.chain(neighbours).filter_map(|elements| {
        let mut names: Vec<Iri> = elements
            .iter()
            .flat_map(|&x| reading.names(x))
            .copied()
            .collect();
        names.sort_unstable();
        let is_shared = elements.iter().any(|&x| reading.names(x).len() > 1);
        (is_shared && names.len() <= OPERANDS).then_some(Guess::Different(names))
    })
}

/// That the conditions of a class which an element fails to be in are also sufficient.
fn definitions(reading: &Reading, sketch: &Sketch) -> impl Iterator<Item = Guess> {
    let facts = sketch.figures.values().flat_map(|figure| &figure.facts);
    facts.filter_map(|&(class, holds)| {
        let class = reading.terms.as_class(class).filter(|_| !holds)?;
        let conditions = reading.told.conditions(class);
        // A class that is only told its parent was not meant to be that parent.
        let is_telling = conditions.len() > 1
            || conditions
                .iter()
                .any(|&c| reading.terms.as_class(c).is_none());
        (is_telling && conditions.len() <= OPERANDS && !reading.told.is_defined(class))
            .then(|| Guess::Definition(class, conditions.to_vec()))
    })
}
