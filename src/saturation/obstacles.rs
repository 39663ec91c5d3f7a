//! What saturation can tell a run that ends at a limit: which atoms it has refuted so far, and
//! which kinds of axiom it could not finish. The kinds only word a message, and no answer rests on
//! them.

use rustc_hash::FxHashSet;

use super::Saturation;
use super::context::{Context, ContextId, Graph};
use crate::control::{Obstacle, Obstacles};
use crate::normalize::{Atom, Kb, Rule};

/// There is at most one context for each atom, unless what is said of a predecessor enters the
/// cores of its successors. So many more than that have multiplied.
const SPARE_CONTEXTS: usize = 50_000;

/// News from a saturation that is under way.
pub enum Event {
    /// The atom is unsatisfiable. This may be told more than once.
    Refuted(Atom),
    /// The work is at a context that was made for this class, if any, and is slowed by these.
    At(Option<Atom>, Obstacles),
}

pub type Listener<'a> = &'a (dyn Fn(Event) + Sync);

/// Tells of a batch that has been closed. A clash after guessing proves nothing.
pub(super) fn announce(kb: &Kb, graph: &Graph, batch: &[ContextId], listener: Listener) {
    let (contexts, is_guessing) = (&graph.contexts, graph.is_guessing());
    let batch = || batch.iter().map(|id| &contexts[id.index()]);
    for context in batch().filter(|context| context.clashed && !is_guessing) {
        if let Some(atom) = context.key.as_plain() {
            listener(Event::Refuted(atom));
        }
    }
    let of_classes = batch().filter(|c| kb.is_class(c.filler) && c.filler > Atom::BOTTOM);
    let largest = of_classes.max_by_key(|context| context.key.core.len());
    let mut obstacles = Obstacles::default();
    obstacles.add_if(have_multiplied(kb, contexts), Obstacle::Propagation);
    obstacles.add_if(is_guessing, Obstacle::Unions);
    listener(Event::At(largest.map(|context| context.filler), obstacles));
}

fn have_multiplied(kb: &Kb, contexts: &[Context]) -> bool {
    contexts.len() > kb.atom_count() + SPARE_CONTEXTS
}

impl Saturation {
    /// Why the tableau has to test the atom, or for `None`, the individuals. This walks all the
    /// open contexts that they reach, so it is for the end of a run.
    pub fn obstacles(&self, kb: &Kb, atom: Option<Atom>) -> Obstacles {
        let mut found = Obstacles::default();
        let mut starts = vec![atom.unwrap_or(Atom::TOP)];
        if atom.is_none() {
            starts.extend(kb.abox.types.iter().map(|&(_, atom)| atom));
            found.add_if(!kb.keys.is_empty(), Obstacle::Keys);
            found.add_if(!kb.safe_rules.plans.is_empty(), Obstacle::Rules);
        }
        let context_of = |atom: Atom| self.graph.by_atom.get(atom.index()).copied().flatten();
        let mut seen: FxHashSet<_> = starts.into_iter().filter_map(context_of).collect();
        let mut pending = Vec::from_iter(seen.iter().copied());
        while let Some(id) = pending.pop() {
            let context = &self.graph[id];
            let mut successors: Vec<_> = context.edges().map(|link| link.target).collect();
            // A failed guess leaves a context no links, so the rules of what is known are read.
            let known = context.known_label();
            let is_known = |atom: Atom| known.binary_search(&atom).is_ok();
            for rule in known.iter().flat_map(|&atom| kb.rules(atom)) {
                match *rule {
                    Rule::Choose(choice)
                        if !kb.is_taken(choice, known.iter().copied(), is_known) =>
                    {
                        let is_nominal = |&option: &Atom| kb.individual(option).is_some();
                        found.add(match kb.options(choice).iter().all(is_nominal) {
                            true => Obstacle::Nominals,
                            false if context.extras().values.is_empty() => Obstacle::Unions,
                            false => Obstacle::DataRanges,
                        });
                    }
                    Rule::AtMost(limit) => found.add_if(limit.count > 1, Obstacle::Cardinalities),
                    Rule::AtLeast(need) if context.clashed => {
                        successors.extend(context_of(need.filler));
                    }
                    Rule::Is(_) => found.add(Obstacle::Nominals),
                    Rule::Suspect(class) => found.add_if(!is_known(class), Obstacle::Definitions),
                    _ => {}
                }
            }
            if context.is_open {
                let needed = context.links.iter().map(|link| u64::from(link.count)).sum();
                let is_scarce = |id: &ContextId| self.graph[*id].has_fewer_values(needed);
                found.add_if(successors.iter().any(is_scarce), Obstacle::DataRanges);
                found.add_if(
                    have_multiplied(kb, &self.graph.contexts),
                    Obstacle::Propagation,
                );
            }
            successors.retain(|&next| self.graph[next].is_open && seen.insert(next));
            pending.append(&mut successors);
        }
        found
    }
}
