//! The ontology header, which is needed before the mapping in order to follow imports.

use rustc_hash::FxHashSet;

use super::graph::{Graph, Node};
use super::words::Word;
use crate::model::{Document, Import, Place, Terms};

/// Fills in the document's name, version and imports, and returns the ontology's node.
pub fn read(graph: &Graph, terms: &Terms, document: &mut Document) -> Option<Node> {
    let with = |word: Word| {
        let predicate = word.find(terms);
        let triples = graph.triples.iter();
        triples.filter(move |triple| Some(triple.predicate) == predicate)
    };
    let mut imported = FxHashSet::default();
    for triple in with(Word::Imports) {
        if let Node::Iri(iri) = triple.object
            && imported.insert(iri)
        {
            let (document_id, line) = (graph.document, triple.line);
            let place = Place {
                document: document_id,
                line,
            };
            document.imports.push(Import { iri, place });
        }
    }

    let ontology_type = Word::Ontology.find(terms).map(Node::Iri);
    let candidates: Vec<Node> = with(Word::Type)
        .filter(|triple| Some(triple.object) == ontology_type)
        .map(|triple| triple.subject)
        .collect();
    // OWL 1 also types the ontologies that the header refers to.
    let mut referred_to = FxHashSet::default();
    if candidates.len() > 1 {
        let all: FxHashSet<Node> = candidates.iter().copied().collect();
        let links = graph.triples.iter().filter(|triple| {
            triple.subject != triple.object
                && all.contains(&triple.subject)
                && all.contains(&triple.object)
        });
        referred_to.extend(links.map(|triple| triple.object));
    }
    let unreferred = candidates.iter().find(|node| !referred_to.contains(*node));
    let ontology = *unreferred.or(candidates.first())?;

    if let Node::Iri(iri) = ontology {
        document.iri = Some(iri);
    }
    document.version = with(Word::VersionIri).find_map(|triple| match triple.object {
        Node::Iri(version) if triple.subject == ontology => Some(version),
        _ => None,
    });
    Some(ontology)
}
