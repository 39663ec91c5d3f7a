//! Disjunctions: what all their options share, and which option to guess.

use smallvec::{SmallVec, smallvec};

use super::context::Graph;
use super::workspace::Workspace;
use crate::normalize::{Atom, Choice, Rule};

/// What to do about a disjunction that is not satisfied.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Disjunctions {
    #[default]
    Leave,
    /// Derive what follows from every disjunct that does not clash.
    Compare,
    /// Take a disjunct that does not clash.
    Guess,
}

/// Comparing the disjuncts of a longer disjunction costs much and seldom finds anything.
pub const COMPARE_LIMIT: usize = 24;

/// But the members of an enumeration are often all in another.
const ENUMERATION_LIMIT: usize = 2048;

type Atoms = SmallVec<[Atom; 8]>;

impl Workspace<'_> {
    /// Deals with the choices from `next` on. Fails with one that has no option left.
    pub fn choose(
        &mut self,
        graph: &Graph,
        mode: Disjunctions,
        next: &mut usize,
    ) -> Result<(), Choice> {
        while mode != Disjunctions::Leave && *next < self.extras.choices.len() {
            let choice = self.extras.choices[*next];
            *next += 1;
            if self.is_taken(choice) {
                continue;
            }
            let atoms = match mode {
                Disjunctions::Guess => self.guess(graph, choice).map(|option| smallvec![option]),
                _ => self.common_to_all(graph, choice),
            };
            self.assume(graph, &atoms.ok_or(choice)?)
                .map_err(|_| choice)?;
        }
        Ok(())
    }

    /// Any option that does not clash would be right. A good one commits to little, since each
    /// named class that it adds is a possible subsumer to be ruled out.
    fn guess(&mut self, graph: &Graph, choice: Choice) -> Option<Atom> {
        let kb = self.kb;
        let options = kb.options(choice);
        if !kb.tuning.modest_guesses || options.len() > COMPARE_LIMIT {
            return self.first_viable(graph, options);
        }
        if options.iter().any(|&option| kb.is_deniable(option)) {
            // Parts and wholes must agree on such a choice, so the order is the same everywhere.
            let mut options = Atoms::from(options);
            options.sort_by_key(|&option| self.spread(graph, option));
            return self.first_viable(graph, &options);
        }
        let old = self.label().len();
        let cost = |this: &Self| {
            let added = &this.label()[old..];
            let names = added.iter().filter(|&&atom| kb.is_class(atom));
            (names.count(), added.len())
        };
        let viable = (options.iter())
            .filter_map(|&option| Some((self.suppose(graph, &[option], cost)?, option)));
        viable.min_by_key(|&(cost, _)| cost).map(|(_, best)| best)
    }

    fn first_viable(&mut self, graph: &Graph, options: &[Atom]) -> Option<Atom> {
        (options.iter().copied()).find(|&option| self.can_take(graph, &[option]))
    }

    /// How much the successor that an option calls for has to send.
    fn spread(&self, graph: &Graph, option: Atom) -> u32 {
        let of_rule = |rule: &Rule| match rule {
            Rule::AtLeast(need) => Some(graph.plain(need.filler)?.certain),
            _ => None,
        };
        (self.kb.rules(option).iter().find_map(of_rule)).unwrap_or(u32::MAX)
    }

    /// ```text
    ///  B₁ ⊔ … ⊔ Bₙ ∈ L(x)    each Bᵢ leads to A or to ⊥
    ///  ───────────────────────────────────────────────
    ///                    A ∈ L(x)
    /// ```
    fn common_to_all(&mut self, graph: &Graph, choice: Choice) -> Option<Atoms> {
        let (options, old) = (self.kb.options(choice), self.label().len());
        let is_enumeration = || options.iter().all(|&it| self.kb.individual(it).is_some());
        if options.len() > COMPARE_LIMIT && (options.len() > ENUMERATION_LIMIT || !is_enumeration())
        {
            return Some(Atoms::new());
        }
        let mut common: Option<Atoms> = None;
        for &option in options {
            self.suppose(graph, &[option], |this| match &mut common {
                Some(atoms) => atoms.retain(|atom| this.has(*atom)),
                None => common = Some(this.label()[old..].into()),
            });
            if common.as_ref().is_some_and(SmallVec::is_empty) {
                break;
            }
        }
        common
    }
}
