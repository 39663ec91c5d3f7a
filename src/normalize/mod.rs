//! Axioms to a knowledge base of rules over dense ids.
//!
//! Every class expression that matters gets an [`Atom`], and every axiom becomes rules that are
//! triggered by atoms. In a finished model, a class holds of exactly the nodes that carry its
//! atom. The one exception is a class whose definition is unfolded lazily: see `definitions`.

mod absorb;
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

use crate::control::{Control, Stopped};
use crate::model::{Axiom, EntityKind, Signature, Terms};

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
    let proxied = match purpose {
        Purpose::Properties(kind) => question::own_properties(signature, kind),
        _ => Vec::new(),
    };
    let mut translator = translate::Translator::new(terms, signature, axioms, &proxied);
    for axiom in axioms {
        control.check()?;
        translator.axiom(axiom);
    }
    let counterexamples = match purpose {
        Purpose::Hierarchy => Vec::new(),
        Purpose::Retrieval(request) => {
            translator.request(request);
            Vec::new()
        }
        Purpose::Properties(kind) => {
            translator.define_proxies(kind, &proxied);
            Vec::new()
        }
        Purpose::Questions(questions) => questions
            .iter()
            .map(|question| translator.counterexamples(question))
            .collect(),
    };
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
