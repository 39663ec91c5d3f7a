//! Which of many data ranges a value is in, with few choices.
//!
//! A value of a property has to be found inside or outside each range that some definition asks
//! about. With a thousand codes, that would be a thousand choices for every value. So the ranges
//! are the leaves of a tree of their unions:
//!
//! ```text
//!  ⊤ ⊑ ∀p.(¬U ⊔ U)        U ⊑ ¬V ⊔ V, for each child V of U
//! ```
//!
//! Each rule is a tautology. A value that is outside a union is outside all the ranges below it,
//! so only a value inside it has more to choose.

use super::absorb::Absorber;
use super::concept::{Concept, Values, View};
use super::kb::{Atom, SetId};
use super::rules::Reach;
use crate::datatypes::ValueSet;

/// A range, and the atom under which a value is found inside or outside it.
struct Branch {
    values: ValueSet,
    decider: Atom,
}

impl Absorber {
    /// No union has more than `width` children.
    pub fn decide_ranges(&mut self, width: usize) {
        let mut detected = std::mem::take(&mut self.detected_ranges);
        detected.sort_unstable();
        for of_role in detected.chunk_by(|a, b| a.0 == b.0) {
            let (mut level, mut deciders) = (Vec::new(), Vec::new());
            for &(_, range) in of_role {
                let decider = self.decider(range);
                match self.listable_values(range) {
                    Some(values) => level.push(Branch { values, decider }),
                    None => deciders.push(decider),
                }
            }
            while level.len() > width {
                level = level
                    .chunks(width)
                    .map(|children| self.unite(children))
                    .collect();
            }
            for filler in deciders
                .into_iter()
                .chain(level.iter().map(|it| it.decider))
            {
                self.rules.reach(Reach {
                    source: Atom::TOP,
                    role: of_role[0].0,
                    filler,
                    owns_filler: false,
                });
            }
        }
    }

    /// Not if patterns may give them, since a union of automata can be far larger than its parts.
    fn listable_values(&self, range: Concept) -> Option<ValueSet> {
        let View::Within(Values::Known(set)) = self.concepts.view(range) else {
            return None;
        };
        Some(self.value_sets[set.index()].clone()).filter(|values| !values.has_unlisted_strings())
    }

    fn unite(&mut self, children: &[Branch]) -> Branch {
        let values = (children.iter()).fold(ValueSet::empty(), |all, it| all.union(&it.values));
        let union = Values::Known(SetId::new(self.value_sets.len()));
        self.value_sets.push(values.clone());
        let union = self.concepts.values(union);
        let inside = self.enforcer(union);
        (children.iter()).for_each(|child| self.rules.imply(inside, child.decider));
        Branch {
            values,
            decider: self.decider(union),
        }
    }
}
