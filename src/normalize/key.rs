//! Keys, as what the tableau has to compare between named individuals.

use super::absorb::Absorber;
use super::concept::Concept;
use super::kb::{IndividualId, KeyPart, KeyRule};
use super::roles::Role;
use super::translate::Translator;
use crate::model::Key;

/// A key, with its class and properties translated.
#[derive(Debug)]
pub struct KeyAxiom {
    pub class: Concept,
    pub roles: Vec<Role>,
}

impl Translator<'_> {
    pub fn key(&mut self, key: &Key) -> KeyAxiom {
        let mut roles = self.roles(&key.object_properties);
        roles.extend(self.data_roles(&key.data_properties));
        KeyAxiom {
            class: self.concept(key.class),
            roles,
        }
    }
}

impl Absorber {
    pub fn key(
        &mut self,
        key: &KeyAxiom,
        individuals: &[IndividualId],
        is_simple: impl Fn(Role) -> bool,
    ) -> KeyRule {
        let named = self.rules.fresh_atom();
        let class = self.decided(key.class, named);
        let mut part = |&role: &Role| {
            let reaches = |&individual: &IndividualId| (self.reacher(role, individual), individual);
            if is_simple(role) {
                KeyPart::Edge(role)
            } else {
                KeyPart::Path(individuals.iter().map(reaches).collect())
            }
        };
        let parts = key.roles.iter().map(&mut part).collect();
        KeyRule {
            named,
            member: self.rules.conjunction(&[named, class]),
            parts,
        }
    }
}
