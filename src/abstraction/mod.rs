//! Many individuals as few: a large ABox is replaced by a *summary* that gives the same answers.
//!
//! After Glimm, Kazakov and Tran, "Ontology Materialization by Abstraction Refinement in Horn
//! SHOIF", with the two bounds of Zhou and others, "PAGOdA". Each individual gets two labels, which
//! are worked out once for all that look alike and pushed along the asserted edges to a fixpoint:
//!
//! - The *lower bound* `L` has only atoms that hold in every model.
//! - The *upper bound* `U` has every atom that the tableau calculus can derive from `L` without a
//!   clash: for any choices and merges, and under any assumption that a test will make.
//!
//! An edge is *idle* if all that either end's `U` pushes along it is in the other's `L`, no at-most
//! restriction that counts it can be exceeded, and it takes no part in a loop, in a clash of
//! disjoint roles, or in a key that may merge one of its ends. An individual is *open* if it has an
//! edge that is not idle, if it may be merged with another, or if another axiom or a question
//! mentions it. The summary has the open individuals and the edges among them. Of the others it has
//! one for each `L`, and the rest are its *copies*. Each has its `L` and its own data values.
//!
//! # Why no answer changes
//!
//! The ontology entails the summary, so what the engines prove holds. For the converse, take a
//! model `J` of the summary and of a test's assumptions. Run the calculus on the whole ABox with
//! `L` added, and let `J` guide it: each node has an image in `J`, a copy that of its original, and
//! each choice or merge is one that the images satisfy. An existential that an asserted edge and
//! `L` meet gets no successor, and a merged tree node takes none of its edges downwards along.
//! Then each label stays within `U` and within the label of its image:
//!
//! - An edge that `J` lacks is idle, so it adds no atom, and forces no merge and no clash.
//! - Every other edge is one of `J`, so the rules along it are satisfied there.
//! - A copy is merged with no individual, and its values are those of its original up to a
//!   permutation that no rule can see (`values`).
//!
//! So there is no clash, and the result is a model of the ontology in which no individual has more
//! classes, neighbours or names than `J` and the assertions give it. What the engines refute is
//! therefore not entailed. A copy and its original have the same answers, since a model of the whole
//! ABox guides the calculus just as well if the original is given the image of the copy.
//!
//! # Where it does not apply
//!
//! The tableau gets the whole ABox if there are SWRL rules, or a key is asked about or has a role
//! that is not simple; if an at-most restriction can count a loop, or the tree nodes that point to a
//! nominal; if a requested role is not simple and may have paths that are not asserted; and if the
//! bounds cost more than the tableau would.
//!
//! | To see | Read |
//! |---|---|
//! | The bounds of one element | `workspace`, `contexts` |
//! | The bounds of all individuals | `spread`, `lower`, `upper`, `keys` |
//! | What the tableau gets | `open`, `summary` |
//! | Property values | `values`, `asserted` |

mod asserted;
mod contexts;
mod families;
mod keys;
mod labels;
mod lower;
mod open;
mod partition;
mod spread;
mod summary;
#[cfg(test)]
mod tests;
mod upper;
mod values;
mod workspace;

use rustc_hash::FxHashMap;

use self::contexts::Contexts;
use self::families::Families;
use self::labels::Labels;
use self::spread::Spread;
use self::summary::Summary;
use self::upper::Upper;
use self::values::Samples;
use self::workspace::Bound;
use crate::control::{Control, Stopped};
use crate::model::{Axiom, Iri, Terms};
use crate::normalize::{Assertions, Atom, IndividualId, Kb, Purpose, Tuning, is_plain_assertion};

/// The tableau spends as long on an assertion as a bound does on some fifty atoms. The larger the
/// ABox, the more its memory is worth: each assertion gets a step for every so many that there are.
const ASSERTIONS_PER_STEP: usize = 2048;
const MOST_STEPS_PER_ASSERTION: usize = 128;
/// On top of that, for the classes. It takes a few milliseconds.
const SPARE_STEPS: usize = 1 << 17;

/// How the answers for a summary carry over to the whole ABox. The default is for no summary.
#[derive(Default)]
pub struct Abstraction {
    /// For each named original.
    copies: FxHashMap<Iri, Vec<Iri>>,
    /// The individuals that may be merged, with their ids in the summary.
    merging: Vec<(IndividualId, IndividualId)>,
    /// Kept only if property values are requested.
    assertions: Assertions,
    first_value: Option<Atom>,
}

/// Why there is no summary.
enum Halt {
    Stopped,
    Unfit,
}

impl From<Stopped> for Halt {
    fn from(_: Stopped) -> Self {
        Self::Stopped
    }
}

#[derive(Clone, Copy)]
struct Problem<'a> {
    kb: &'a Kb,
    assertions: &'a Assertions,
    families: &'a Families,
    /// The atoms from this one on are samples and their fillers.
    first_sample: Atom,
    terms: &'a Terms,
    control: &'a Control,
}

impl<'a> Problem<'a> {
    fn spread(self, bound: Bound, labels: Labels) -> Spread<'a> {
        let count = self.assertions.count();
        let budget =
            SPARE_STEPS + count * MOST_STEPS_PER_ASSERTION.min(count / ASSERTIONS_PER_STEP);
        Spread {
            assertions: self.assertions,
            families: self.families,
            control: self.control,
            contexts: Contexts::new(self.kb, self.families, bound, labels, budget, self.control),
            context: Vec::with_capacity(self.assertions.names.len()),
            announced: Vec::new(),
            tight: Default::default(),
            inbox: Vec::new(),
        }
    }
}

/// Whether a summary is worth trying. If there turns out to be none, the other axioms are compiled
/// twice, so they must not be the bulk of the ontology.
pub fn is_promising(axioms: &[&Axiom], purpose: Purpose, tuning: Tuning) -> bool {
    let threshold = tuning.abstraction_from;
    let asks_key = |question: &Axiom| matches!(question, Axiom::HasKey(_));
    if axioms.len() < threshold
        || matches!(purpose, Purpose::Questions(all) if all.iter().any(asks_key))
    {
        return false;
    }
    let (mut assertions, mut others) = (0, 0);
    for axiom in axioms {
        match axiom {
            Axiom::Rule(_) => return false,
            Axiom::Declaration(_) => {}
            _ if is_plain_assertion(axiom) => assertions += 1,
            _ => others += 1,
        }
    }
    threshold == 0 || assertions >= threshold.max(others)
}

impl Abstraction {
    /// Adds a summary of the assertions to the knowledge base. After `None`, that is of no use.
    pub fn summarise(
        kb: &mut Kb,
        assertions: Assertions,
        purpose: Purpose,
        terms: &Terms,
        control: &Control,
    ) -> Result<Option<Self>, Stopped> {
        let found = summary(kb, &assertions, purpose, terms, control);
        match found.and_then(|summary| summary.add_to(kb, assertions, terms, control)) {
            Ok(abstraction) => Ok(Some(abstraction)),
            Err(Halt::Unfit) => Ok(None),
            Err(Halt::Stopped) => Err(Stopped),
        }
    }

    pub fn copies(&self, original: Iri) -> &[Iri] {
        self.copies.get(&original).map_or(&[], Vec::as_slice)
    }

    /// Whether a data value with this atom is asserted of an original, and so not of its copies.
    pub fn is_own_value(&self, atom: Atom) -> bool {
        self.first_value.is_some_and(|first| atom >= first)
    }
}

fn summary(
    kb: &mut Kb,
    assertions: &Assertions,
    purpose: Purpose,
    terms: &Terms,
    control: &Control,
) -> Result<Summary, Halt> {
    let families = Families::of(kb);
    if families.loops.iter().any(|&role| families.is_counted(role))
        || kb.keys.iter().flat_map(keys::roles).any(|it| it.is_none())
    {
        return Err(Halt::Unfit);
    }
    // Without nominals, a test of a class never reaches an individual.
    let probes = match purpose {
        _ if !kb.has_nominals => Vec::new(),
        Purpose::Hierarchy | Purpose::Properties(_) => {
            (0..kb.classes.len()).map(Atom::new).collect()
        }
        Purpose::Questions(_) | Purpose::Retrieval(_) => kb.counterexamples.concat(),
    };
    let first_sample = Atom::new(kb.atom_count());
    let samples = Samples::of(kb, assertions, &families, terms, control)?;
    let problem = Problem {
        kb,
        assertions,
        families: &families,
        first_sample,
        terms,
        control,
    };
    let mut lower = lower::bound(problem, &samples)?;
    let witnesses = std::mem::take(&mut lower.witnesses);
    let mut upper = Upper::bound(problem, lower, &probes)?;
    if !(assertions.paths.iter()).all(|(_, automaton)| upper.has_only_asserted_paths(automaton)) {
        return Err(Halt::Unfit);
    }
    let mut is_open = upper.open_individuals()?;
    for individual in witnesses.iter().chain(&samples.irregular) {
        is_open[individual.index()] = true;
    }
    Ok(Summary {
        labels: upper.spread.contexts.labels,
        certain: upper.certain,
        is_open,
        may_merge: upper.may_merge,
        first_sample,
    })
}
