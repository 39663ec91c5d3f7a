//! Justifications: minimal sets of statements that entail a goal.
//!
//! One is found by growing a set outwards from the goal's names until it entails the goal, and then
//! dropping ever larger runs of it, the farthest first (Marques-Silva, Janota, Belov: "Minimal Sets
//! over Monotone Predicates"). Others come from Reiter's hitting-set tree. The result does not
//! depend on the number of threads.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::locality::{Index, entities};
use super::oracle::{self, Goal};
use super::trivial::Extent;
use crate::control::{Control, Stopped};
use crate::engine::Engine;
use crate::model::{Axiom, Entity, EntityKind, ExprId, Part, Signature, StatementId, Terms};
use crate::reasoner::Ontology;

/// So many axioms are tried first. A test on fewer costs hardly less.
const FIRST_REACH: usize = 16;
/// Among more axioms than this, it pays to look around each one that is found to be needed.
const MANY: usize = 1_000;

/// At most `max` justifications, each ascending, the shortest first. Fewer than `max` are all that
/// there are: none if the goal is not entailed, and one that is empty for a tautology. `terms` are
/// the ontology's, or a clone that the goal was parsed into.
pub fn justifications(
    ontology: &Ontology,
    terms: &Terms,
    goal: &Goal,
    max: Option<usize>,
    control: &Control,
) -> Result<Vec<Vec<StatementId>>, Stopped> {
    ontology.pool.install(|| {
        let base = Base::new(ontology, terms, control);
        let found = base.search(goal.clone()).several(Vec::new(), max)?;
        Ok(found.iter().map(|set| base.statements(set)).collect())
    })
}

/// Positions in a [`Base`], the nearest to the goal first.
pub(super) type Subset = Vec<usize>;

/// The admitted statements, ready for any number of searches.
pub(super) struct Base<'a> {
    pub index: Index<'a>,
    pub control: &'a Control,
    ids: Vec<StatementId>,
}

impl<'a> Base<'a> {
    pub fn new(ontology: &'a Ontology, terms: &'a Terms, control: &'a Control) -> Self {
        let statements = &ontology.model.statements;
        let ids: Vec<_> = ontology.admission.statements().collect();
        let axioms = ids.iter().map(|id| &statements[id.0].axiom).collect();
        Self {
            index: Index::new(terms, axioms),
            control,
            ids,
        }
    }

    pub fn statements(&self, subset: &[usize]) -> Vec<StatementId> {
        let mut ids: Vec<_> = subset.iter().map(|&position| self.ids[position]).collect();
        ids.sort_unstable();
        ids
    }

    pub fn axioms(&self, subset: &[usize]) -> impl Iterator<Item = &'a Axiom> {
        subset.iter().map(|&position| self.index.axiom(position))
    }

    pub fn search(&self, goal: Goal) -> Search<'_> {
        let terms = self.index.terms();
        let module = match *goal.axioms() {
            // The bottom module of a class has all its named subsumers.
            [Axiom::SubClassOf(sub, sup)] if terms.as_class(sup).is_some() => {
                let start = entities(terms, [&Axiom::SubClassOf(sub, ExprId::NOTHING)]);
                self.index.outwards(&start, Extent::Empty)
            }
            _ => self
                .index
                .outwards(&entities(terms, goal.axioms()), Extent::Empty),
        };
        self.search_within(goal, module)
    }

    pub fn search_within(&self, goal: Goal, axioms: Subset) -> Search<'_> {
        let seed = entities(self.index.terms(), goal.axioms());
        Search {
            base: self,
            module: self.index.star_within(axioms, &seed),
            goal,
            seed,
        }
    }
}

pub(super) struct Search<'a> {
    base: &'a Base<'a>,
    goal: Goal,
    seed: Vec<Entity>,
    /// Holds every justification.
    module: Subset,
}

impl Search<'_> {
    /// If the axioms entail the goal, those of them that can have a part in it.
    fn core(&self, subset: Subset) -> Result<Option<Subset>, Stopped> {
        let Base { index, control, .. } = self.base;
        let module = index.star_within(subset, &self.seed);
        let axioms = self.base.axioms(&module);
        Ok(oracle::entails(index.terms(), axioms, &self.goal, control)?.then_some(module))
    }

    pub fn is_large(&self) -> bool {
        self.module.len() > MANY
    }

    fn rest(&self, removed: &[usize]) -> Subset {
        let kept = self.module.iter().filter(|at| !removed.contains(at));
        kept.copied().collect()
    }

    /// For an inconsistency among many axioms: enough of them, if the assertions about the
    /// individuals in the tableau's own proof are enough.
    fn about_culprits(&self, removed: &[usize]) -> Result<Option<Subset>, Stopped> {
        if self.goal != Goal::Inconsistency || !self.is_large() {
            return Ok(None);
        }
        let Base { index, control, .. } = self.base;
        let (terms, mut rest) = (index.terms(), self.rest(removed));
        let signature = Signature::of(terms, self.base.axioms(&rest));
        let engine = Engine::new(
            terms,
            self.base.axioms(&rest).collect(),
            &signature,
            control,
        );
        let Some(culprits) = engine.culprits()? else {
            return Ok(None);
        };
        let culprits = FxHashSet::from_iter(culprits);
        rest.retain(|&position| {
            let (mut inside, mut outside) = (0, 0);
            index.axiom(position).for_each_part(&mut |part| match part {
                Part::Entity(Entity {
                    kind: EntityKind::Individual,
                    iri,
                }) if culprits.contains(&iri) => inside += 1,
                Part::Entity(Entity {
                    kind: EntityKind::Individual,
                    ..
                }) => outside += 1,
                _ => {}
            });
            outside == 0 || inside > 1
        });
        self.core(rest)
    }

    /// As [`Self::avoiding`], where there is likely to be none, which one test can tell.
    pub fn another(&self, removed: &[usize]) -> Result<Option<Subset>, Stopped> {
        if let Some(core) = self.about_culprits(removed)? {
            return self.minimise(core).map(Some);
        }
        if !removed.is_empty() && self.core(self.rest(removed))?.is_none() {
            return Ok(None);
        }
        self.avoiding(removed)
    }

    /// Axioms that entail the goal without these, if there are any. They are sought first among
    /// those that are hardly farther from the goal than a known justification.
    pub fn enough_without(
        &self,
        removed: &[usize],
        known: &[usize],
    ) -> Result<Option<Subset>, Stopped> {
        if let Some(core) = self.about_culprits(removed)? {
            return Ok(Some(core));
        }
        let rest = self.rest(removed);
        let reach = (rest.iter().rposition(|axiom| known.contains(axiom))).map_or(0, |at| 2 * at);
        if reach < rest.len() / 4
            && let Some(core) = self.core(rest[..reach].to_vec())?
        {
            return Ok(Some(core));
        }
        // The rest is nearly a module already, and cutting it down would cost as much as the test.
        let Base { index, control, .. } = self.base;
        let axioms = self.base.axioms(&rest);
        Ok(oracle::entails(index.terms(), axioms, &self.goal, control)?.then_some(rest))
    }

    /// A justification that has none of these axioms.
    pub fn avoiding(&self, removed: &[usize]) -> Result<Option<Subset>, Stopped> {
        let rest = self.rest(removed);
        let mut reach = FIRST_REACH;
        loop {
            if let Some(core) = self.core(rest[..reach.min(rest.len())].to_vec())? {
                return self.minimise(core).map(Some);
            }
            if reach >= rest.len() {
                return Ok(None);
            }
            reach *= 2;
        }
    }

    /// Those of the open axioms that are nearest to the needed ones, if a few of them suffice. An
    /// inconsistency has no names to start from, but its first axiom shows where the rest are.
    fn around(&self, needed: &[usize], open: Subset) -> Result<Subset, Stopped> {
        let index = &self.base.index;
        let names = entities(index.terms(), self.base.axioms(needed));
        let is_open: FxHashSet<_> = open.iter().collect();
        let mut near = index.outwards(&names, Extent::Empty);
        near.retain(|axiom| is_open.contains(axiom));
        let mut reach = FIRST_REACH;
        while reach < near.len() / 2 {
            if let Some(mut core) = self.core([&near[..reach], needed].concat())? {
                core.retain(|axiom| !needed.contains(axiom));
                return Ok(core);
            }
            reach *= 2;
        }
        Ok(open)
    }

    /// A justification among axioms that entail the goal.
    pub fn minimise(&self, mut open: Subset) -> Result<Subset, Stopped> {
        let mut needed = Subset::new();
        let mut run = open.len() / 2;
        // If some of the last axioms cannot all go, how many those are at most.
        let mut suspects: Option<usize> = None;
        while !open.is_empty() {
            if suspects == Some(1) {
                needed.splice(0..0, open.pop());
                if open.len() > MANY {
                    open = self.around(&needed, open)?;
                }
                (run, suspects) = (open.len() / (2 * needed.len() + 4), None);
                continue;
            }
            let dropped = suspects.map_or(run, |count| count / 2).clamp(1, open.len());
            let kept = open.len() - dropped;
            let Some(mut core) = self.core([&open[..kept], &needed].concat())? else {
                suspects = Some(dropped);
                continue;
            };
            // Each needed axiom is in every subset that entails the goal, so they end the core.
            core.truncate(core.len().saturating_sub(needed.len()));
            suspects = suspects.map(|count| {
                let window = &open[open.len() - count..kept];
                let window: FxHashSet<_> = window.iter().collect();
                core.iter()
                    .rev()
                    .take_while(|at| window.contains(at))
                    .count()
            });
            suspects = suspects.filter(|&count| count > 0);
            (open, run) = (core, dropped * 2);
        }
        Ok(needed)
    }

    /// The justifications that are `found` and further ones, up to `max` in all.
    pub fn several(
        &self,
        mut found: Vec<Subset>,
        max: Option<usize>,
    ) -> Result<Vec<Subset>, Stopped> {
        let mut paths = VecDeque::from([Subset::new()]);
        let (mut seen, mut closed) = (FxHashSet::default(), Vec::<Subset>::new());
        while max.is_none_or(|max| found.len() < max)
            && let Some(path) = paths.pop_front()
        {
            self.base.control.check()?;
            if closed.iter().any(|other| is_within(other, &path)) {
                continue;
            }
            let known = found.iter().filter(|set| !meet(set, &path));
            let label = match known.min_by_key(|set| set.len()) {
                Some(known) => known,
                None => {
                    let Some(new) = self.another(&path)? else {
                        closed.push(path);
                        continue;
                    };
                    found.push(new);
                    &found[found.len() - 1]
                }
            };
            let longer = label.iter().map(|&axiom| extended(&path, axiom));
            paths.extend(longer.filter(|path| seen.insert(path.clone())));
        }
        found.sort_by_key(Vec::len);
        Ok(found)
    }
}

pub(super) fn meet(a: &[usize], b: &[usize]) -> bool {
    a.iter().any(|member| b.contains(member))
}

pub(super) fn is_within(part: &[usize], whole: &[usize]) -> bool {
    part.iter().all(|member| whole.contains(member))
}

/// Ascending, so that equal sets are equal lists.
pub(super) fn extended(path: &[usize], axiom: usize) -> Subset {
    let mut longer = [path, &[axiom]].concat();
    longer.sort_unstable();
    longer
}
