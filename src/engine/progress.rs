//! What an engine tells while it works: what is hard, and what it has proved.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::Proofs;
use crate::control::{Control, Obstacles, Obstructed};
use crate::model::{Entity, EntityKind};
use crate::normalize::{Atom, IndividualId, Kb};
use crate::saturation::{Event, Saturation};

/// A saturation that another thread can ask about, even while the tableau waits for memory.
pub struct Saturated {
    pub kb: Arc<Kb>,
    pub saturation: Saturation,
}

impl Deref for Saturated {
    type Target = Saturation;

    fn deref(&self) -> &Saturation {
        &self.saturation
    }
}

impl Obstructed for Saturated {
    fn obstacles(&self, atom: Option<usize>) -> Obstacles {
        self.saturation.obstacles(&self.kb, atom.map(Atom::new))
    }
}

/// Puts the news about atoms in the terms of the ontology.
pub struct Reporter<'a> {
    kb: &'a Kb,
    control: &'a Control,
    /// What the named classes of the knowledge base stand for.
    kind: EntityKind,
    proofs: Option<&'a Proofs>,
    /// An individual for each atom that is asserted of any.
    members: OnceLock<FxHashMap<Atom, IndividualId>>,
}

impl<'a> Reporter<'a> {
    pub fn new(
        kb: &'a Kb,
        control: &'a Control,
        kind: EntityKind,
        proofs: Option<&'a Proofs>,
    ) -> Self {
        Self {
            kb,
            control,
            kind,
            proofs,
            members: OnceLock::new(),
        }
    }

    /// The classes that are told to be empty. They are not saturated.
    pub fn told(&self) {
        let classes = (0..self.kb.classes.len()).map(Atom::new);
        let empty = classes.filter(|&class| self.kb.implied(class).contains(&Atom::BOTTOM));
        empty.for_each(|class| self.refuted(class));
    }

    pub fn hear(&self, event: Event) {
        match event {
            Event::Refuted(atom) => self.refuted(atom),
            Event::At(class, obstacles) => {
                let subject = class.map(|class| self.kb.classes[class.index()]);
                self.control.passing(subject, obstacles);
            }
        }
    }

    pub fn refuted(&self, atom: Atom) {
        let (kb, Some(proofs)) = (self.kb, self.proofs) else {
            return;
        };
        let asserted = || kb.abox.types.iter().map(|&(id, atom)| (atom, id)).collect();
        let member = self.members.get_or_init(asserted).get(&atom);
        if atom == Atom::TOP || member.is_some() {
            let (kind, name) = (
                EntityKind::Individual,
                member.and_then(|id| kb.abox.names[id.index()]),
            );
            proofs.inconsistent(name.map(|iri| Entity { kind, iri }));
        } else if kb.is_class(atom) && atom != Atom::BOTTOM {
            let (kind, iri) = (self.kind, kb.classes[atom.index()]);
            proofs.unsatisfiable(Entity { kind, iri });
        }
    }
}
