//! Denials: rules by which parts and wholes agree on a choice.
//!
//! Take `G ⊑ ∃partOf.Early ⊔ ∃partOf.Late`, with the two options disjoint and `partOf` transitive.
//! Whatever a whole chooses holds of its parts. But nothing tells a whole that a part is known to
//! be late, so it may guess `Early`, and the clash comes far from the guess.
//!
//! For an option `o = ∃r.A` with guard `g` and detector `d`, the choice is taken as soon as it is
//! seen to hold:
//!
//! ```text
//!  g ⊓ d ⊑ o
//! ```
//!
//! If `r` is transitive, its *denial* `¬o` is an atom that means `¬∃r.A`, and travels up:
//!
//! ```text
//!  ¬o ⊑ ∀r.¬o      ¬o ⊓ d ⊑ ⊥      g ⊓ b ⊑ ¬o, for each b told to be disjoint with d
//! ```
//!
//! *Sound*: `o` and `d` both mean `∃r.A`, and if an `r`-successor of `x` had one in `A`, so would
//! `x`. So each rule holds in every model, once `¬o` is given its meaning. *Complete*: rules are
//! only added.

use rustc_hash::{FxHashMap, FxHashSet};

use super::absorb::Absorber;
use super::concept::View;
use super::kb::{Atom, Rule, Universal};
use super::roles::{Chain, Role};

/// An option of a choice that rules can see to hold.
struct Detectable {
    guard: Atom,
    option: Atom,
    detector: Atom,
    /// The role, if the option is an existential on a transitive one.
    transitive: Option<Role>,
}

impl Absorber {
    /// All enforcers must have their rules. Gives the options that now have a denial.
    pub fn deny_options(&mut self, chains: &[Chain]) -> FxHashSet<Atom> {
        let options = self.detectable_options(chains);
        let deniable = options.iter().filter(|it| it.transitive.is_some());
        let detectors: FxHashSet<Atom> = deniable.map(|it| it.detector).collect();
        let rivals = if detectors.is_empty() {
            FxHashMap::default()
        } else {
            self.rules.rivals(&detectors)
        };
        let mut denials: FxHashMap<Atom, Atom> = FxHashMap::default();
        for it in options {
            self.rules.clause(&[it.guard, it.detector], &[it.option]);
            let Some(role) = it.transitive else { continue };
            let denial = *denials.entry(it.option).or_insert_with(|| {
                let filler = self.rules.fresh_atom();
                (self.rules).add(filler, Rule::ForAll(Universal { role, filler }));
                self.rules.clause(&[filler, it.detector], &[]);
                filler
            });
            for &rival in rivals.get(&it.detector).into_iter().flatten() {
                self.rules.clause(&[it.guard, rival], &[denial]);
            }
        }
        denials.into_keys().collect()
    }

    fn detectable_options(&self, chains: &[Chain]) -> Vec<Detectable> {
        let squares = chains.iter().filter(|it| it.steps == [it.sup, it.sup]);
        let transitive: FxHashSet<Role> = squares.map(|chain| chain.sup).collect();
        let detectable = |&(guard, concept)| {
            Some(Detectable {
                guard,
                option: *self.enforcers.get(&concept)?,
                detector: *self.detectors.get(&concept)?,
                transitive: match self.concepts.view(concept) {
                    View::AtLeast(1, role, _) => transitive.get(&role).copied(),
                    _ => None,
                },
            })
        };
        self.options.iter().filter_map(detectable).collect()
    }
}
