//! Which concepts rules can recognise, and which definitions are unfolded lazily.
//!
//! A concept is *exact* if deterministic rules can give an atom to every element that is in it:
//! names, nominals, `Self`, data existentials, and `⊓`, `⊔` and `∃` of exact concepts. For `A ≡ C` with any other
//! `C`, the direction `C ⊑ A` would put a disjunction on every node that might be a `C`. Where
//! it is safe, `A` is instead read as an abbreviation: `A` unfolds to `C`, `¬A` to `¬C`, and in a
//! model `A` is whatever `C` is. That needs the definition to be the only one, to be acyclic, and
//! to imply whatever else is said of `A`. Such an `A` is itself not exact.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::concept::{Concept, Concepts, View};
use super::kb::Atom;
use super::table::Table;
use super::translate::Theory;

/// How many told subsumers are read in looking for a reason why an axiom is redundant.
const SEARCH_LIMIT: usize = 2000;

#[derive(Default)]
pub struct Definitions {
    /// Each comes after those that it unfolds to.
    lazy: IndexMap<Atom, Concept, FxBuildHasher>,
    exact: FxHashMap<Concept, bool>,
    weakened: FxHashMap<Concept, Concept>,
}

struct Search<'a> {
    theory: &'a Theory,
    definitions: Definitions,
    /// The sole definitions of the classes that have not been looked at.
    unvisited: FxHashMap<Atom, Concept>,
    /// The definitions being looked at, and whether each was reached from within itself.
    path: FxHashMap<Atom, bool>,
    /// The conjunctions and disjunctions whose parts have all been visited.
    finished: FxHashSet<Concept>,
    told: Option<Table<Concept>>,
}

impl Definitions {
    pub fn choose(theory: &mut Theory) -> Self {
        let mut counts: FxHashMap<Atom, usize> = FxHashMap::default();
        for side in theory.equivalences.iter().flat_map(|&(c, d)| [c, d]) {
            if let Some(class) = theory.concepts.as_class(side) {
                *counts.entry(class).or_default() += 1;
            }
        }
        let sole = |&(c, d): &(Concept, Concept)| {
            let class = theory.concepts.as_class(c)?;
            (counts[&class] == 1 && theory.concepts.as_class(d).is_none()).then_some((class, d))
        };
        let mut search = Search {
            theory,
            definitions: Self::default(),
            unvisited: theory.equivalences.iter().filter_map(sole).collect(),
            path: FxHashMap::default(),
            finished: FxHashSet::default(),
            told: None,
        };
        for (class, _) in theory.equivalences.iter().filter_map(sole) {
            search.visit_class(class);
        }
        let mut definitions = search.definitions;
        // In this order, none has to recurse into another.
        for class in definitions.lazy_classes() {
            definitions.weaken(&mut theory.concepts, Concept::class(class));
        }
        definitions
    }

    pub fn lazy(&self, class: Atom) -> Option<Concept> {
        self.lazy.get(&class).copied()
    }

    pub fn lazy_classes(&self) -> Vec<Atom> {
        self.lazy.keys().copied().collect()
    }

    pub fn is_exact(&mut self, concepts: &Concepts, concept: Concept) -> bool {
        match concepts.view(concept) {
            View::Top | View::Bottom | View::Nominal(_) | View::Loop(_) => true,
            View::Name(atom) => !self.lazy.contains_key(&atom),
            View::AtLeast(1, role, filler) => {
                concepts.data_roles.contains(&role) || self.is_exact(concepts, filler)
            }
            View::And(parts) | View::Or(parts) => {
                if let Some(&known) = self.exact.get(&concept) {
                    return known;
                }
                let exact = parts.iter().all(|&part| self.is_exact(concepts, part));
                self.exact.insert(concept, exact);
                exact
            }
            _ => false,
        }
    }

    /// An exact concept that holds wherever this one does.
    pub fn weaken(&mut self, concepts: &mut Concepts, concept: Concept) -> Concept {
        if self.is_exact(concepts, concept) {
            return concept;
        }
        if let Some(&known) = self.weakened.get(&concept) {
            return known;
        }
        let weakened = match concepts.view(concept) {
            View::Name(atom) => self.weaken(concepts, self.lazy[&atom]),
            View::And(mut parts) => {
                parts
                    .iter_mut()
                    .for_each(|part| *part = self.weaken(concepts, *part));
                concepts.and(parts)
            }
            View::Or(mut parts) => {
                parts
                    .iter_mut()
                    .for_each(|part| *part = self.weaken(concepts, *part));
                concepts.or(parts)
            }
            View::AtLeast(_, role, filler) => {
                let filler = self.weaken(concepts, filler);
                concepts.some(role, filler)
            }
            _ => Concept::TOP,
        };
        self.weakened.insert(concept, weakened);
        weakened
    }
}

enum Visit {
    Enter(Concept),
    /// All that the class's definition mentions has been visited.
    Leave(Atom, Concept),
    Finish(Concept),
}

impl Search<'_> {
    /// Depth first, on a stack of its own, since definitions can be nested without limit.
    fn visit_class(&mut self, class: Atom) {
        let mut pending = vec![Visit::Enter(Concept::class(class))];
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Enter(concept) => self.enter(concept, &mut pending),
                Visit::Finish(concept) => _ = self.finished.insert(concept),
                Visit::Leave(class, definition) => {
                    if self.path.remove(&class) == Some(false)
                        && !self.definitions.is_exact(&self.theory.concepts, definition)
                        && self.implies_the_rest(class, definition)
                    {
                        self.definitions.lazy.insert(class, definition);
                    }
                }
            }
        }
    }

    fn enter(&mut self, concept: Concept, pending: &mut Vec<Visit>) {
        match self.theory.concepts.view(concept) {
            View::Name(class) | View::NotName(class) => {
                if let Some(definition) = self.unvisited.remove(&class) {
                    self.path.insert(class, false);
                    pending.extend([Visit::Leave(class, definition), Visit::Enter(definition)]);
                } else if let Some(is_cyclic) = self.path.get_mut(&class) {
                    *is_cyclic = true;
                }
            }
            View::And(parts) | View::Or(parts) if !self.finished.contains(&concept) => {
                pending.push(Visit::Finish(concept));
                pending.extend(parts.into_iter().rev().map(Visit::Enter));
            }
            View::AtLeast(_, _, filler) | View::AtMost(_, _, filler) | View::ForAll(_, filler) => {
                pending.push(Visit::Enter(filler));
            }
            _ => {}
        }
    }

    /// Whether all that is told of the class is among the told subsumers of its definition.
    fn implies_the_rest(&mut self, class: Atom, definition: Concept) -> bool {
        let (theory, concepts) = (self.theory, &self.theory.concepts);
        let told = self.told.get_or_insert_with(|| {
            let statements = theory.inclusions.iter().chain(&theory.equivalences);
            let about_class =
                |&(c, d): &(Concept, Concept)| Some((concepts.as_class(c)?.index(), d));
            Table::group(theory.atoms, statements.filter_map(about_class))
        });
        let mut missing: FxHashSet<Concept> = told[class.index()]
            .iter()
            .flat_map(|&sup| concepts.conjuncts(sup))
            .collect();
        let mut seen = FxHashSet::from_iter([Concept::class(class)]);
        let mut pending = concepts.conjuncts(definition);
        while let Some(subsumer) = pending.pop() {
            if missing.is_empty() || seen.len() > SEARCH_LIMIT {
                break;
            }
            if seen.insert(subsumer) {
                missing.remove(&subsumer);
                for &sup in concepts
                    .as_class(subsumer)
                    .map_or(&[][..], |atom| &told[atom.index()])
                {
                    pending.extend(concepts.conjuncts(sup));
                }
            }
        }
        missing.is_empty()
    }
}
