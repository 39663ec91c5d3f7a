//! Datatype definitions as OWL 2 DL wants them: one for each datatype, and none in a circle.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::Graph;
use crate::datatypes::{Value, ValueSet};
use crate::model::{
    Axiom, ClassExpr, DataProperty, Datatype, Entity, EntityKind, Part, RangeId, Terms,
};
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

/// The definitions that stay.
#[derive(Debug)]
pub struct Definitions(FxHashMap<Datatype, RangeId>);

/// The range of a restriction on the top data property.
pub fn top_data_range(expression: &ClassExpr) -> Option<RangeId> {
    match *expression {
        ClassExpr::DataSome(DataProperty::TOP, range)
        | ClassExpr::DataAll(DataProperty::TOP, range)
        | ClassExpr::DataCardinality(_, _, DataProperty::TOP, range) => Some(range),
        _ => None,
    }
}

impl Definitions {
    pub fn kept(all: &[Definition], flawed: &[(Definition, Flaw)]) -> Self {
        let gone: FxHashSet<_> = flawed.iter().map(|(d, _)| d.statement).collect();
        let kept = all.iter().filter(|d| !gone.contains(&d.statement));
        Self(kept.map(|d| (d.datatype, d.range)).collect())
    }

    /// Whether the axiom restricts the top data property to a range with unknown values. Such a
    /// restriction speaks of the size of the range, which the engines take to be large.
    pub fn hides_size(&self, terms: &Terms, axiom: &Axiom) -> bool {
        // Each part, and whether it lies in such a range.
        let (mut pending, mut seen) = (Vec::new(), FxHashSet::default());
        let is_top_range = matches!(axiom, Axiom::DataPropertyRange(DataProperty::TOP, _));
        axiom.for_each_part(&mut |part| pending.push((part, is_top_range)));
        while let Some((whole, mut inside)) = pending.pop() {
            match whole {
                _ if !seen.insert((whole, inside)) => continue,
                Part::Expression(id) => inside = top_data_range(&terms[id]).is_some(),
                Part::Literal(id) if inside && Value::of(terms, id).is_err() => return true,
                Part::Entity(Entity {
                    kind: EntityKind::Datatype,
                    iri,
                }) if inside => match self.0.get(&Datatype(iri)) {
                    Some(&range) => pending.push((Part::Range(range), true)),
                    None if ValueSet::of_datatype(terms, Datatype(iri)).is_none() => return true,
                    None => {}
                },
                _ => {}
            }
            terms.for_each_part(whole, &mut |part| pending.push((part, inside)));
        }
        false
    }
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
