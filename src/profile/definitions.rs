//! Datatype definitions as OWL 2 DL wants them: one for each datatype, and none in a circle.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::graph::Graph;
use crate::model::{Datatype, Entity, EntityKind, Part, RangeId, Terms};
use crate::syntax::manchester;

#[derive(Clone, Copy, Debug)]
pub struct Definition {
    /// Its index among the statements.
    pub statement: usize,
    pub datatype: Datatype,
    pub range: RangeId,
}

/// Why a definition cannot be kept.
#[derive(Clone, Copy, Debug)]
pub enum Flaw {
    /// The statement with this index defines the datatype otherwise.
    Rival(usize),
    Circular,
}

/// The definitions that must go. Of rivals, the one whose text is least stays, so that the order
/// of the axioms does not matter.
pub fn flawed(terms: &Terms, definitions: &[Definition]) -> Vec<(Definition, Flaw)> {
    let text = |range| manchester::write(&range, terms, &|entity| terms[entity.iri].into());
    let mut chosen: IndexMap<Datatype, Definition> = IndexMap::new();
    for &definition in definitions {
        let best = chosen.entry(definition.datatype).or_insert(definition);
        if best.range != definition.range && text(definition.range) < text(best.range) {
            *best = definition;
        }
    }

    let mut edges = Vec::new();
    for (from, definition) in chosen.values().enumerate() {
        let used = datatypes_in(terms, definition.range).into_iter();
        edges.extend(used.filter_map(|datatype| Some((from, chosen.get_index_of(&datatype)?))));
    }
    let graph = Graph::new(chosen.len(), edges);
    let component = graph.components();
    let is_circular =
        |from| (graph.successors(from).iter()).any(|&to| component[to] == component[from]);

    let flaw = |&definition: &Definition| {
        let (node, _, best) = chosen.get_full(&definition.datatype)?;
        if best.range == definition.range {
            is_circular(node).then_some((definition, Flaw::Circular))
        } else {
            Some((definition, Flaw::Rival(best.statement)))
        }
    };
    definitions.iter().filter_map(flaw).collect()
}

/// Those of its literals included.
fn datatypes_in(terms: &Terms, range: RangeId) -> Vec<Datatype> {
    let (mut pending, mut seen) = (vec![Part::Range(range)], FxHashSet::default());
    let mut found = Vec::new();
    while let Some(whole) = pending.pop() {
        if let Part::Entity(Entity {
            kind: EntityKind::Datatype,
            iri,
        }) = whole
        {
            found.push(Datatype(iri));
        }
        terms.for_each_part(whole, &mut |part| {
            if seen.insert(part) {
                pending.push(part);
            }
        });
    }
    found
}
