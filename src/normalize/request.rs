//! What is to be retrieved about the named individuals, at each stage of compilation.

use rustc_hash::FxHashMap;

use super::absorb::Absorber;
use super::concept::Concept;
use super::kb::{Atom, IndividualId};
use super::roles::Role;
use super::translate::Translator;
use crate::model::{DataProperty, ExprId, LiteralId, ObjectProperty};

#[derive(Clone, Debug, Default)]
pub struct Request {
    /// Their instances are wanted.
    pub classes: Vec<ExprId>,
    pub object_properties: Vec<ObjectProperty>,
    /// The top property has all values, and gets none in the answer.
    pub data_properties: Vec<DataProperty>,
    /// Whether to find the individuals that are the same.
    pub same: bool,
}

#[derive(Debug, Default)]
pub struct Translated {
    pub classes: Vec<Concept>,
    pub object_roles: Vec<Role>,
    pub data_roles: Vec<Option<Role>>,
    pub literals: Vec<(LiteralId, Concept)>,
    /// Whether the pairs of roles that are not simple are found without [`Wanted::reaches`].
    pub skips_paths: bool,
}

/// How a model shows who may be in a class.
#[derive(Clone, Copy, Debug)]
pub struct Signs {
    /// Every member has it.
    pub necessary: Atom,
    /// Only members have it.
    pub sufficient: Atom,
}

/// Lists are in the order of the [`Request`].
#[derive(Debug, Default)]
pub struct Wanted {
    pub classes: Vec<Signs>,
    /// `None` for a role that is not simple.
    pub object_roles: Vec<Option<Role>>,
    /// For those: the atom of all who reach an individual by the property at some position.
    pub reaches: FxHashMap<Atom, (usize, IndividualId)>,
    pub data_roles: Vec<Option<Role>>,
    /// The atom of each literal that the axioms use as a value.
    pub literals: FxHashMap<Atom, LiteralId>,
}

impl Translator<'_> {
    pub fn request(&mut self, request: &Request) {
        self.theory.request = Translated {
            classes: self.concept_list(&request.classes),
            object_roles: request
                .object_properties
                .iter()
                .map(|&r| self.role(r.into()))
                .collect(),
            data_roles: request
                .data_properties
                .iter()
                .map(|&p| self.data_role(p))
                .collect(),
            ..Translated::default()
        };
    }
}

impl Absorber {
    /// The atom of all who reach the individual by the role.
    pub fn reacher(&mut self, role: Role, individual: IndividualId) -> Atom {
        let nominal = self.concepts.nominal(individual);
        let has_value = self.concepts.some(role, nominal);
        self.detector(has_value)
    }

    /// A class that is not exact gets a complement, since to lack its atom says nothing.
    pub fn wanted(
        &mut self,
        request: &Translated,
        named: &[IndividualId],
        is_simple: impl Fn(Role) -> bool,
        complements: &mut FxHashMap<Atom, Atom>,
    ) -> Wanted {
        let mut wanted = Wanted {
            data_roles: request.data_roles.clone(),
            ..Wanted::default()
        };
        for &class in &request.classes {
            let weaker = self.definitions.weaken(&mut self.concepts, class);
            let (necessary, sufficient) = (self.detector(weaker), self.detector(class));
            if !self.is_exact(class) {
                complements.insert(sufficient, self.enforcer(!class));
            }
            wanted.classes.push(Signs {
                necessary,
                sufficient,
            });
        }
        for (position, &role) in request.object_roles.iter().enumerate() {
            wanted.object_roles.push(is_simple(role).then_some(role));
            if !is_simple(role) && !request.skips_paths {
                let reaches =
                    |&target: &IndividualId| (self.reacher(role, target), (position, target));
                wanted.reaches.extend(named.iter().map(reaches));
            }
        }
        let literals = request.literals.iter();
        wanted.literals = literals
            .map(|&(id, concept)| (self.enforcer(concept), id))
            .collect();
        wanted
    }
}
