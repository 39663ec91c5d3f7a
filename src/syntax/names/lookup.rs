//! From a name as typed to the one entity that it stands for. Nothing is guessed.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{Names, OBO, built_in, local_name, short_name};
use crate::model::vocabulary::{STANDARD_PREFIXES, is_reserved};
use crate::model::{AnonymousId, Entity, EntityKind, Iri, Terms};
use crate::syntax::excerpt;
use crate::syntax::manchester::{TypedScope, word};
use crate::syntax::scope::{FACETS, Name, Resolved, Scope, unescape};

pub type Index<'a> = FxHashMap<&'a str, SmallVec<[Iri; 2]>>;

/// An IRI that a name can stand for, and the first of the wanted kinds that it has.
pub struct Match {
    pub iri: String,
    pub kind: EntityKind,
}

fn index<'a>(entries: impl Iterator<Item = (&'a str, Iri)>) -> Index<'a> {
    let mut index = Index::default();
    for (key, iri) in entries {
        index.entry(key).or_default().push(iri);
    }
    index
}

impl Names<'_> {
    fn listed(&self, index: &Index, key: &str) -> Vec<String> {
        let iris = index.get(key).into_iter().flatten();
        iris.map(|&iri| self.model.terms[iri].to_owned()).collect()
    }

    fn with_local_name(&self, local: &str) -> Vec<String> {
        let terms = &self.model.terms;
        let iris = (0..terms.iri_count()).map(Iri::new);
        let entries = iris.map(|iri| (local_name(&terms[iri]), iri));
        self.listed(self.by_local_name.get_or_init(|| index(entries)), local)
    }

    fn with_label(&self, label: &str) -> Vec<String> {
        let entries = self
            .labels()
            .map(|(iri, label)| (label.lexical.trim(), iri));
        self.listed(self.by_label.get_or_init(|| index(entries)), label)
    }

    /// Documents may disagree about a prefix.
    fn expansions(&self, name: &str) -> Vec<String> {
        let Some((prefix, local)) = name.split_once(':') else {
            return Vec::new();
        };
        let declared = self
            .model
            .documents
            .iter()
            .flat_map(|document| &document.prefixes);
        declared
            .map(|(prefix, namespace)| (prefix.as_str(), namespace.as_str()))
            .chain(STANDARD_PREFIXES)
            .filter(|&(known, _)| known == prefix)
            .map(|(_, namespace)| format!("{namespace}{local}"))
            .collect()
    }

    fn known(&self, mut iris: Vec<String>, kinds: &[EntityKind]) -> Option<Vec<Match>> {
        iris.sort();
        iris.dedup();
        let mut matches: Vec<Match> = (iris.into_iter())
            .filter_map(|iri| {
                let id = self.model.terms.find_iri(&iri);
                let kind = kinds.iter().copied().find(|&kind| {
                    id.is_some_and(|id| self.signature.contains(kind, id))
                        || built_in::contains(kind, &iri)
                })?;
                Some(Match { iri, kind })
            })
            .collect();
        // Built-in names are shown with their prefix, which leaves the bare name to the ontology.
        if matches.iter().any(|found| !is_reserved(&found.iri)) {
            matches.retain(|found| !is_reserved(&found.iri));
        }
        (!matches.is_empty()).then_some(matches)
    }

    /// The entities under the most exact reading of the name that has any.
    pub(super) fn matches(&self, name: Name, kinds: &[EntityKind]) -> Vec<Match> {
        let known = |iris| self.known(iris, kinds);
        let bare = |word: &str| {
            let standard = STANDARD_PREFIXES.map(|(_, namespace)| format!("{namespace}{word}"));
            [self.with_local_name(word), standard.into()].concat()
        };
        let short = |word: &str| {
            let obo_local = word.replacen(':', "_", 1);
            match word.split_once(':') {
                None => known([bare(word), self.with_label(word)].concat()),
                Some(("", local)) => known(self.expansions(word)).or_else(|| known(bare(local))),
                Some(_) => known(self.expansions(word))
                    .or_else(|| known(vec![word.into(), format!("{OBO}{obo_local}")]))
                    .or_else(|| {
                        known([bare(&obo_local), bare(word), self.with_label(word)].concat())
                    }),
            }
        };
        let plain = |text| unescape(text, |c| c.is_ascii_punctuation());
        let matches = match name {
            Name::Full(iri) => known(vec![iri.into()]),
            Name::Short(word) => short(&plain(word)),
            Name::Quoted(label) => {
                known(self.with_label(&plain(label))).or_else(|| short(&plain(label)))
            }
        };
        matches.unwrap_or_default()
    }

    /// How to type an entity of `terms`, which have grown from the model's: its label or else its
    /// short name, if that means nothing else in the ontology, and otherwise its IRI.
    pub fn spelling(&self, terms: &Terms, entity: Entity) -> String {
        let iri = &terms[entity.iri];
        let short = short_name(iri);
        let is_clear = |name: &&str| {
            let meanings = self.matches(Name::Quoted(name), &[entity.kind]);
            meanings.iter().all(|meaning| meaning.iri == iri)
        };
        let mut names = self.label(entity.iri).into_iter().chain([&*short]);
        (names.find(is_clear)).map_or_else(|| format!("<{iri}>"), |name| word(name).into())
    }

    /// What a name stands for that is typed by itself, so that a label needs no quotes. A punned
    /// name is several entities.
    pub fn entities(&self, typed: &str) -> Resolved<Vec<Entity>> {
        let between = |start, end| typed.trim().strip_prefix(start)?.strip_suffix(end);
        let name = (between('<', '>').map(Name::Full))
            .or(between('\'', '\'').map(Name::Quoted))
            .unwrap_or(Name::Short(typed.trim()));
        let found = self.only_match(name, &EntityKind::LOGICAL)?;
        let of_iri = |iri| {
            let kinds = EntityKind::LOGICAL.into_iter();
            let kinds =
                kinds.filter(move |&kind| kind == found.kind || self.signature.contains(kind, iri));
            kinds.map(move |kind| Entity { kind, iri })
        };
        Ok(self
            .model
            .terms
            .find_iri(&found.iri)
            .into_iter()
            .flat_map(of_iri)
            .collect())
    }

    fn only_match(&self, name: Name, kinds: &[EntityKind]) -> Resolved<Match> {
        match <[Match; 1]>::try_from(self.matches(name, kinds)) {
            Ok([only]) => Ok(only),
            Err(none) if none.is_empty() => Err(self.unknown(name, kinds)),
            Err(several) => Err(self.ambiguous(name, &several)),
        }
    }

    /// The IRI of something that need not be an entity.
    fn spelled_out(&self, name: Name) -> Resolved<String> {
        match name {
            Name::Full(iri) => Ok(iri.into()),
            Name::Short(text) | Name::Quoted(text) => (self.expansions(text).into_iter().next())
                .ok_or_else(|| format!("`{}` has no known prefix", excerpt(text))),
        }
    }
}

impl Scope for &Names<'_> {
    const FORGIVING: bool = false;

    fn resolve(
        &mut self,
        name: Name,
        kind: Option<EntityKind>,
        terms: &mut Terms,
    ) -> Resolved<Iri> {
        let iri = match kind {
            None | Some(EntityKind::AnnotationProperty) => self.spelled_out(name)?,
            Some(kind) => self.only_match(name, &[kind])?.iri,
        };
        Ok(terms.iri(&iri))
    }

    fn anonymous(&mut self, label: &str, _: &mut Terms) -> Resolved<AnonymousId> {
        let label = excerpt(label);
        Err(format!(
            "`_:{label}` is anonymous, and a question can only name individuals"
        ))
    }

    fn facet(&mut self, name: Name, terms: &mut Terms) -> Resolved<Iri> {
        let iri = self.spelled_out(name)?;
        if FACETS
            .iter()
            .any(|&(_, namespace, local)| iri.strip_prefix(namespace) == Some(local))
        {
            Ok(terms.iri(&iri))
        } else {
            Err(format!("<{}> is not a facet", excerpt(&iri)))
        }
    }
}

impl TypedScope for &Names<'_> {
    fn could_be(&self, name: Name, kinds: &[EntityKind], _: &Terms) -> bool {
        !self.matches(name, kinds).is_empty()
    }

    fn kind(
        &self,
        name: Name,
        kinds: &[EntityKind],
        _: impl FnOnce() -> Option<EntityKind>,
        _: &Terms,
    ) -> Resolved<EntityKind> {
        self.only_match(name, kinds).map(|only| only.kind)
    }
}
