//! Finds the triples that `owl:Axiom` and `owl:Annotation` nodes annotate.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::view::View;
use crate::syntax::rdf::graph::{Node, Triple, TripleId};
use crate::syntax::rdf::words::Word;

#[derive(Default)]
pub struct Reifications {
    /// The nodes that carry annotations on each triple.
    pub of: FxHashMap<TripleId, SmallVec<[Node; 1]>>,
    /// The nodes that stand for an axiom or an annotation: their own annotations are no assertions.
    pub holders: FxHashSet<Node>,
}

impl Reifications {
    /// A triple that is annotated but not itself written is appended to the graph.
    pub fn find(view: &mut View) -> Self {
        let mut found = Self::default();
        let mut annotated = Vec::new();
        for (_, triple) in view.triples() {
            let node = triple.subject;
            let is_holder = match view.word(triple.predicate) {
                Some(Word::AnnotatedSource) => {
                    if let Some(target) = annotated_triple(view, triple)
                        && found.holders.insert(node)
                    {
                        annotated.push((node, target));
                    }
                    false
                }
                Some(
                    Word::Members | Word::DistinctMembers | Word::AssertionProperty | Word::Head,
                ) => true,
                _ => false,
            };
            if is_holder {
                found.holders.insert(node);
            }
        }
        if annotated.is_empty() {
            return found;
        }

        let ids: Vec<Option<TripleId>> = {
            let key = |triple: Triple| {
                (
                    triple.subject,
                    triple.predicate,
                    view.identity(triple.object),
                )
            };
            let mut written: FxHashMap<_, _> = annotated
                .iter()
                .map(|&(_, triple)| (key(triple), None))
                .collect();
            for (id, triple) in view.triples() {
                if let Some(slot) = written.get_mut(&key(triple)) {
                    slot.get_or_insert(id);
                }
            }
            annotated
                .iter()
                .map(|&(_, triple)| written[&key(triple)])
                .collect()
        };
        for ((node, triple), id) in annotated.into_iter().zip(ids) {
            let id = id.unwrap_or_else(|| view.append(triple));
            found.of.entry(id).or_default().push(node);
        }
        found
    }
}

fn annotated_triple(view: &View, source: Triple) -> Option<Triple> {
    let Node::Iri(predicate) = view.object(source.subject, Word::AnnotatedProperty)? else {
        return None;
    };
    let triple = Triple {
        subject: source.object,
        predicate,
        object: view.object(source.subject, Word::AnnotatedTarget)?,
        line: source.line,
    };
    (!matches!(triple.subject, Node::Literal(_))).then_some(triple)
}
