//! A name for each entity that no other on the page has.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::model::{Iri, Terms};
use crate::reasoner::Ontology;
use crate::syntax::names::{Names, short_name};

/// Each name is put together when it is shown, since there may be millions.
pub struct DistinctNames<'a> {
    names: Names<'a>,
    terms: &'a Terms,
    additions: FxHashMap<Iri, Addition>,
}

/// What tells a name from others that look alike.
#[derive(Clone, Copy)]
enum Addition {
    None,
    ShortName,
    Iri,
}

/// Where two would look alike, their short names are added, or if those are alike too, their IRIs.
pub fn distinct_names(ontology: &Ontology, iris: impl Iterator<Item = Iri>) -> DistinctNames<'_> {
    let (names, terms) = (ontology.names(), &ontology.model.terms);
    let mut iris = Vec::from_iter(iris);
    iris.sort_unstable();
    iris.dedup();
    let mut sorted: Vec<_> = (iris.into_iter())
        .map(|iri| (names.display(iri), short_name(&terms[iri]), iri))
        .collect();
    sorted.sort_unstable();
    let mut additions = FxHashMap::default();
    additions.reserve(sorted.len());
    for alike in sorted.chunk_by(|a, b| a.0 == b.0) {
        for twins in alike.chunk_by(|a, b| a.1 == b.1) {
            additions.extend(twins.iter().map(|(name, short, iri)| match twins.len() {
                2.. => (*iri, Addition::Iri),
                _ if alike.len() > 1 && name != short => (*iri, Addition::ShortName),
                _ => (*iri, Addition::None),
            }));
        }
    }
    DistinctNames {
        names,
        terms,
        additions,
    }
}

impl<'a> DistinctNames<'a> {
    pub fn of(&self, iri: Iri) -> Cow<'a, str> {
        let (name, text) = (self.names.display(iri), &self.terms[iri]);
        match self.additions[&iri] {
            Addition::None => name,
            Addition::ShortName => format!("{name} ({})", short_name(text)).into(),
            Addition::Iri => format!("{name} <{text}>").into(),
        }
    }

    /// In no order.
    pub fn iris(&self) -> impl ExactSizeIterator<Item = Iri> {
        self.additions.keys().copied()
    }
}
