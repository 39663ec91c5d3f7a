//! Drops the SWRL rules whose body needs a role that nothing can give an edge.
//!
//! A role, with its inverse, is *used* if one of these holds, and is *empty* otherwise:
//!
//! - An assertion or the head of a rule that is kept has it.
//! - An at-least or `Self` restriction on it occurs positively in an axiom, in the head of a rule
//!   that is kept, or in a counterexample to a question. The top property is such an axiom.
//! - It is above a used role, or above a chain of used roles.
//!
//! No answer is lost. Take a model of what is kept in which a question fails, and remove every
//! pair from the empty roles. They occur only negatively, so each class axiom, assertion, key and
//! kept rule still holds, and so does the counterexample. A role inclusion holds because its left
//! side is now empty or its right side is unchanged. Named classes and equality are unchanged, and
//! no role has grown, so what was no subsumer, type or value is still none. And the body of each
//! dropped rule now matches nothing, so this is a model of the whole ontology.
//!
//! A class that the tableau may decide either way counts as occurring with both signs. So the
//! tableau makes no edge of an empty role, and the models that it shows obey the dropped rules too.

use rustc_hash::FxHashSet;

use super::concept::{Concept, Concepts, View};
use super::roles::{Role, Roles};
use super::safe_rule::{Predicate, RuleAxiom};
use super::translate::Theory;
use crate::control::{Control, Stopped};

pub fn drop_idle_rules(
    theory: &mut Theory,
    counterexamples: &[Vec<Concept>],
    control: &Control,
) -> Result<(), Stopped> {
    if theory.rules.is_empty() {
        return Ok(());
    }
    let mut usage = Usage {
        concepts: &theory.concepts,
        hierarchy: theory.roles.close(control)?,
        used: FxHashSet::default(),
        positive: FxHashSet::default(),
    };
    usage.add_axioms(theory);
    for &concept in counterexamples.iter().flatten() {
        usage.add_positive(concept);
    }
    loop {
        control.check()?;
        let known = usage.used.len();
        for chain in &theory.roles.chains {
            if chain.steps.iter().all(|step| usage.used.contains(step)) {
                usage.add_role(chain.sup);
            }
        }
        for rule in &theory.rules {
            if usage.may_fire(rule) {
                usage.add_rule(rule);
            }
        }
        if usage.used.len() == known {
            break;
        }
    }
    theory.rules.retain(|rule| usage.may_fire(rule));
    Ok(())
}

struct Usage<'a> {
    concepts: &'a Concepts,
    hierarchy: Roles,
    /// Closed under inverses and super-roles.
    used: FxHashSet<Role>,
    /// The concepts that have been seen to occur positively.
    positive: FxHashSet<Concept>,
}

impl Usage<'_> {
    fn may_fire(&self, rule: &RuleAxiom) -> bool {
        rule.body.iter().all(|(predicate, _)| match predicate {
            Predicate::Object(role) | Predicate::Data(role) => self.used.contains(role),
            _ => true,
        })
    }

    fn add_axioms(&mut self, theory: &Theory) {
        for &(sub, sup) in &theory.inclusions {
            self.add_positive(!sub);
            self.add_positive(sup);
        }
        for &member in theory.disjoint.iter().flatten() {
            self.add_positive(!member);
        }
        for &(_, class) in &theory.types {
            self.add_positive(class);
        }
        for &(_, role, _) in &theory.abox.edges {
            self.add_role(role);
        }
        let sides = theory.equivalences.iter().flat_map(|&(c, d)| [c, d]);
        let keyed = theory.keys.iter().map(|key| key.class);
        let requested = theory.request.classes.iter().copied();
        for concept in sides.chain(keyed).chain(requested) {
            self.add_both_signs(concept);
        }
    }

    fn add_rule(&mut self, rule: &RuleAxiom) {
        for (predicate, _) in &rule.body {
            if let Predicate::Class(class) = *predicate {
                self.add_both_signs(class);
            }
        }
        for (predicate, _) in &rule.head {
            match *predicate {
                Predicate::Class(class) => self.add_positive(class),
                Predicate::Object(role) | Predicate::Data(role) => self.add_role(role),
                _ => {}
            }
        }
    }

    fn add_role(&mut self, role: Role) {
        if !self.used.contains(&role) {
            let supers = self.hierarchy.supers(role).iter();
            self.used
                .extend(supers.flat_map(|&sup| [sup, sup.inverse()]));
        }
    }

    fn add_both_signs(&mut self, concept: Concept) {
        self.add_positive(concept);
        self.add_positive(!concept);
    }

    fn add_positive(&mut self, concept: Concept) {
        let mut pending = vec![concept];
        while let Some(concept) = pending.pop() {
            if !self.positive.insert(concept) {
                continue;
            }
            match self.concepts.view(concept) {
                View::And(parts) | View::Or(parts) => pending.extend(parts),
                View::AtLeast(_, role, filler) => {
                    self.add_role(role);
                    pending.push(filler);
                }
                View::Loop(role) => self.add_role(role),
                View::ForAll(_, filler) => pending.push(filler),
                View::AtMost(_, _, qualifier) => pending.extend([qualifier, !qualifier]),
                View::Top
                | View::Bottom
                | View::Name(_)
                | View::NotName(_)
                | View::Nominal(_)
                | View::NotNominal
                | View::NoLoop
                | View::Within(_)
                | View::Without(_) => {}
            }
        }
    }
}
