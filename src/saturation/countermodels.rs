//! More models of a class, to rule out the subsumers that its first model only makes possible.
//!
//! A guess puts named classes in a label that need not follow, and a lazily unfolded class may
//! hold without being in it. Each would take a tableau test. Instead a second context is made for
//! the class, which excludes the guessed names and assumes the complements of the lazy ones: all
//! at once, and if that clashes, one at a time.
//!
//! Such a context has the class in its core, so if it is complete, it is a model of the class like
//! any other. If it is not, nothing is concluded.

use rustc_hash::FxHashSet;

use super::anchors::is_tame;
use super::context::{ContextId, Key};
use super::schedule::Scheduler;
use crate::control::Stopped;
use crate::normalize::Atom;

/// With more possible subsumers than this, the tableau's pruning does better than trying each.
const SINGLE_TRIES: usize = 8;
/// Each complement is a choice with successors of its own. More than this many make more contexts
/// than the tests are worth.
const MOST_COMPLEMENTS: usize = 8;
/// The search ends when it has made as many contexts as there were, and this many more.
const SPARE_CONTEXTS: usize = 1000;
/// The classes that are taken between two looks at that budget.
const CLASSES_PER_ROUND: usize = 256;

/// A context with this class in its core.
#[derive(Clone, Copy)]
pub struct Countermodel {
    pub class: Atom,
    pub context: ContextId,
}

struct Doubt {
    class: Atom,
    /// Its possible subsumers.
    possible: Vec<Atom>,
}

impl Scheduler<'_> {
    /// The second pass must be over. The models are yet to be judged.
    pub fn find_countermodels(&mut self, seeds: &[Atom]) -> Result<Vec<Countermodel>, Stopped> {
        if !(self.kb.tuning.countermodels && self.kb.wants_hierarchy) {
            return Ok(Vec::new());
        }
        let budget = 2 * self.graph.contexts.len() + SPARE_CONTEXTS;
        // Only a class whose first model is complete has a use for more.
        let open = self.hopeless(|it| it.clashed || !is_tame(self.kb, &self.graph, it));
        let is_open =
            |class: Atom| self.graph.by_atom[class.index()].is_some_and(|id| open.contains(&id));
        let mut doubts: Vec<Doubt> = (seeds.iter())
            .filter(|&&seed| self.kb.is_class(seed) && !is_open(seed))
            .map(|&class| Doubt {
                class,
                possible: self.possible_subsumers(class),
            })
            .collect();
        doubts.retain(|Doubt { possible, .. }| {
            let lazy = possible.iter().filter_map(|&it| self.kb.complement(it));
            !possible.is_empty() && lazy.count() <= MOST_COMPLEMENTS
        });
        let mut found = Vec::new();
        for round in doubts.chunks(CLASSES_PER_ROUND) {
            if self.graph.contexts.len() >= budget {
                break;
            }
            self.settle(round, &mut found)?;
        }
        Ok(found)
    }

    fn settle(&mut self, doubts: &[Doubt], found: &mut Vec<Countermodel>) -> Result<(), Stopped> {
        let tried: Vec<_> = (doubts.iter())
            .filter_map(|it| Some((self.outside(it.class, &it.possible)?, &it.possible)))
            .collect();
        self.run()?;
        for (model, possible) in tried {
            if !self.graph[model.context].clashed {
                found.push(model);
            } else if (2..=SINGLE_TRIES).contains(&possible.len()) {
                let singly = possible.chunks(1);
                found.extend(singly.filter_map(|one| self.outside(model.class, one)));
            }
        }
        self.run()
    }

    /// Those that its first model allows and that are not known. One that has another of them
    /// above it is left out, since it is ruled out with that one.
    fn possible_subsumers(&self, class: Atom) -> Vec<Atom> {
        let (kb, graph) = (self.kb, &self.graph);
        let Some(context) = graph.plain(class) else {
            return Vec::new();
        };
        let known = context.known_label();
        let is_plain = known.len() == context.label.len() && !kb.has_suspects();
        if is_plain || context.clashed || context.extras().is_nominal {
            return Vec::new();
        }
        let is_unknown = |atom: &Atom| known.binary_search(atom).is_err();
        let label = context.label.iter().copied();
        let allowed: FxHashSet<Atom> = kb.allowed_classes(label).filter(is_unknown).collect();
        let is_topmost = |&possible: &Atom| {
            let supers = |class| graph.plain(class).map_or(&[][..], |it| it.known_label());
            let above = supers(possible).iter().take_while(|&&it| kb.is_class(it));
            (above.filter(|it| is_unknown(it)))
                .all(|&sup| allowed.contains(&sup) && supers(sup).contains(&possible))
        };
        let mut possible: Vec<Atom> = allowed.iter().copied().filter(is_topmost).collect();
        possible.sort_unstable();
        possible
    }

    /// A context for a member of the class that is in none of these.
    fn outside(&mut self, class: Atom, others: &[Atom]) -> Option<Countermodel> {
        let complements = others.iter().filter_map(|&other| self.kb.complement(other));
        let key = (Key::plain(class).including(complements)).excluding(others.iter().copied());
        let context = self.context(class, key)?;
        self.status[context.index()].is_root = true;
        self.put_to_use(context);
        Some(Countermodel { class, context })
    }
}
