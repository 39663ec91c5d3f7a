//! A name for each entity that no other on the page has.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::model::Iri;
use crate::reasoner::Ontology;
use crate::syntax::names::short_name;

pub type DistinctNames<'a> = FxHashMap<Iri, Cow<'a, str>>;

/// Where two would look alike, their short names are added, or if those are alike too, their IRIs.
pub fn distinct_names(ontology: &Ontology, iris: impl Iterator<Item = Iri>) -> DistinctNames<'_> {
    let (names, terms) = (ontology.names(), &ontology.model.terms);
    let mut sorted: Vec<_> = iris
        .map(|iri| (names.display(iri), short_name(&terms[iri]), iri))
        .collect();
    sorted.sort_unstable();
    sorted.dedup();
    let mut distinct = DistinctNames::default();
    for alike in sorted.chunk_by(|a, b| a.0 == b.0) {
        for twins in alike.chunk_by(|a, b| a.1 == b.1) {
            distinct.extend(twins.iter().map(|(name, short, iri)| {
                let name = if twins.len() > 1 {
                    format!("{name} <{}>", &terms[*iri]).into()
                } else if alike.len() > 1 && name != short {
                    format!("{name} ({short})").into()
                } else {
                    name.clone()
                };
                (*iri, name)
            }));
        }
    }
    distinct
}
