//! Which names some axioms declare or use, and as what.

use rustc_hash::FxHashSet;

use super::{Axiom, Entity, EntityKind, Iri, Part, Terms};

#[derive(Clone, Debug, Default)]
pub struct Signature {
    /// For each IRI, one bit for each [`EntityKind`].
    kinds: Vec<u8>,
}

impl Signature {
    pub fn of<'a>(terms: &Terms, axioms: impl IntoIterator<Item = &'a Axiom>) -> Self {
        let mut kinds = vec![0; terms.iri_count()];
        let mut seen_expressions = vec![false; terms.expression_count()];
        let mut seen_ranges = FxHashSet::default();
        let mut pending = Vec::new();
        let mut note = |part, pending: &mut Vec<Part>| {
            let is_new = match part {
                Part::Entity(Entity { kind, iri }) => {
                    kinds[iri.index()] |= 1 << kind as u8;
                    false
                }
                Part::Expression(id) => !std::mem::replace(&mut seen_expressions[id.index()], true),
                Part::Range(id) => seen_ranges.insert(id),
                Part::Literal(_) => true,
                Part::Anonymous(_) => false,
            };
            if is_new {
                pending.push(part);
            }
        };
        for axiom in axioms {
            axiom.for_each_part(&mut |part| note(part, &mut pending));
            while let Some(whole) = pending.pop() {
                terms.for_each_part(whole, &mut |part| note(part, &mut pending));
            }
        }
        Self { kinds }
    }

    /// Adds the names of another signature over the same terms.
    pub fn include(&mut self, other: &Self) {
        self.kinds
            .resize(self.kinds.len().max(other.kinds.len()), 0);
        for (own, other) in self.kinds.iter_mut().zip(&other.kinds) {
            *own |= other;
        }
    }

    pub fn contains(&self, kind: EntityKind, iri: Iri) -> bool {
        self.kinds
            .get(iri.index())
            .is_some_and(|bits| bits >> kind as u8 & 1 == 1)
    }

    /// The names of one kind, built-in ones included where they are mentioned.
    pub fn iris(&self, kind: EntityKind) -> impl Iterator<Item = Iri> + '_ {
        (0..self.kinds.len())
            .map(Iri::new)
            .filter(move |&iri| self.contains(kind, iri))
    }
}
