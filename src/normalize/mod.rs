//! Axioms to a knowledge base of rules over dense ids.
//!
//! Every class expression that matters gets an [`Atom`], and every axiom becomes rules that are
//! triggered by atoms. In a finished model, a class holds of exactly the nodes that carry its
//! atom. The one exception is a class whose definition is unfolded lazily: see `definitions`.

mod absorb;
mod assertions;
mod automaton;
mod concept;
mod data;
mod definitions;
mod denial;
mod empty_roles;
mod kb;
mod key;
mod question;
mod range_tree;
mod request;
mod roles;
mod rule_paths;
mod rules;
mod safe_rule;
mod table;
mod translate;
mod tuning;

pub use assertions::{Assertions, Edge, is_plain_assertion};
pub use automaton::{Automaton, State};
pub use kb::{
    Atom, Choice, Group, IndividualId, Join, Kb, KeyPart, KeyRule, Mark, Property, Restriction,
    Rule, Universal,
};
pub use request::Request;
pub use roles::Role;
pub use safe_rule::{Condition, Datum, Effect, SafeRule, Slot};
pub use table::Table;
pub use translate::{distinct_operands, pairs};
pub use tuning::Tuning;

use self::automaton::Automata;
use self::concept::Concept;
use self::translate::Translator;
use crate::control::{Control, Stopped};
use crate::model::{Axiom, EntityKind, Iri, Signature, Terms};

/// What the knowledge base will be asked, beyond consistency.
#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    /// Subsumers and types among the named classes.
    Hierarchy,
    /// The hierarchy of the properties of one kind. Each gets a class that stands for it, and
    /// these are the only named classes of the knowledge base.
    Properties(EntityKind),
    /// Whether each of these axioms follows: see [`Kb::counterexamples`].
    Questions(&'a [Axiom]),
    /// Instances and property values: see [`Kb::wanted`].
    Retrieval(&'a Request),
}

pub fn compile(
    terms: &Terms,
    axioms: &[&Axiom],
    signature: &Signature,
    purpose: Purpose,
    tuning: Tuning,
    control: &Control,
) -> Result<Kb, Stopped> {
    let proxied = purpose.proxied(signature);
    let mut translator = Translator::new(terms, signature, axioms, &proxied, tuning);
    translator.name_individuals(signature);
    for axiom in axioms {
        control.check()?;
        translator.axiom(axiom);
    }
    let counterexamples = translator.purpose(purpose, &proxied);
    let wants_hierarchy = matches!(purpose, Purpose::Hierarchy);
    let mut theory = translator.finish();
    let are_stated = !theory.rules.is_empty();
    if tuning.skip_idle_rules {
        empty_roles::drop_idle_rules(&mut theory, &counterexamples, control)?;
    }
    let mut kb = absorb::compile(theory, &counterexamples, wants_hierarchy, tuning, control)?;
    kb.safe_rules.are_stated = are_stated;
    Ok(kb)
}

/// As [`compile`], but the plain assertions stay outside. There must be no SWRL rule.
pub fn compile_apart(
    terms: &Terms,
    axioms: &[&Axiom],
    signature: &Signature,
    purpose: Purpose,
    tuning: Tuning,
    control: &Control,
) -> Result<(Kb, Assertions), Stopped> {
    let proxied = purpose.proxied(signature);
    let mut translator = Translator::new(terms, signature, axioms, &proxied, tuning);
    for axiom in axioms.iter().filter(|axiom| !is_plain_assertion(axiom)) {
        control.check()?;
        translator.axiom(axiom);
    }
    let mut enforced = translator.purpose(purpose, &proxied);
    let (mut assertions, types) = translator.assertions(axioms, signature, control)?;
    enforced.push(types);
    let wants_hierarchy = matches!(purpose, Purpose::Hierarchy);
    let mut theory = translator.finish();
    theory.request.skips_paths = true;
    let (requested, chains) = (
        theory.request.object_roles.clone(),
        theory.roles.chains.clone(),
    );
    let mut kb = absorb::compile(theory, &enforced, wants_hierarchy, tuning, control)?;
    assertions.enforcers = kb.counterexamples.pop().unwrap_or_default();
    let mut automata = Automata::new(&kb.roles, &chains, tuning.reduce_automata, control);
    for (position, role) in requested.into_iter().enumerate() {
        if let Some(automaton) = automata.of(role)? {
            (assertions.paths).push((position, Automaton::clone(&automaton)));
        }
    }
    Ok((kb, assertions))
}

impl Purpose<'_> {
    fn proxied(self, signature: &Signature) -> Vec<Iri> {
        match self {
            Self::Properties(kind) => question::own_properties(signature, kind),
            _ => Vec::new(),
        }
    }
}

impl Translator<'_> {
    /// Gives the counterexamples to each question.
    fn purpose(&mut self, purpose: Purpose, proxied: &[Iri]) -> Vec<Vec<Concept>> {
        match purpose {
            Purpose::Hierarchy => {}
            Purpose::Retrieval(request) => self.request(request),
            Purpose::Properties(kind) => self.define_proxies(kind, proxied),
            Purpose::Questions(questions) => {
                return questions
                    .iter()
                    .map(|it| self.counterexamples(it))
                    .collect();
            }
        }
        Vec::new()
    }
}
