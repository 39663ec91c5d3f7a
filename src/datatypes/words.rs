//! Sets of strings and of octet sequences, with and without language tags.

use std::ops::Range;
use std::sync::LazyLock;

use super::automaton::{Language, Symbol, spell, symbols};
use super::census::{self, UNBOUNDED};
use super::number::Number;
use super::steps::Steps;
use super::{Count, Subset, pattern, total};

/// Language tags, in lower case.
pub static TAGS: LazyLock<Language> =
    LazyLock::new(|| pattern::built_in("[a-z]{1,8}(-[a-z0-9]{1,8})*"));

/// The words over the first 256 symbols.
pub static OCTETS: LazyLock<Language> = LazyLock::new(|| pattern::built_in("[\u{1}-\u{100}]*"));

/// For each length, a language that has the set's words of that length.
pub type Words = Steps<Language>;

impl Words {
    pub fn contains(&self, word: impl Iterator<Item = Symbol> + Clone) -> bool {
        self.at(&Number::Small(word.clone().count() as i64))
            .accepts(word)
    }

    fn layers(&self, within: &Language) -> impl Iterator<Item = (Language, Range<u64>)> {
        let length = |end: Option<Number>| Some(end?.to_i128()?.max(0) as u64);
        self.pieces().map(move |(span, language)| {
            let (first, end) = span.integer_ends();
            (
                language.intersect(within),
                length(first).unwrap_or(0)..length(end).unwrap_or(UNBOUNDED),
            )
        })
    }

    pub fn count(&self, within: &Language) -> Count {
        total(
            self.layers(within)
                .map(|(language, lengths)| census::count(&language, lengths)),
        )
    }

    pub fn members(&self, within: &Language) -> impl Iterator<Item = Vec<Symbol>> {
        self.layers(within)
            .flat_map(|(language, lengths)| census::words(&language, lengths))
    }
}

pub static ANY_WORD: Language = Language::Constant(true);

/// Strings with a language tag: a partition of the tags, and the strings that go with each part.
#[derive(Clone, Debug, PartialEq)]
pub struct Tagged(Vec<(Language, Words)>);

impl Tagged {
    pub fn new(tags: Language, texts: Words) -> Self {
        Self::merged([(tags.complement(), Words::constant(false)), (tags, texts)])
    }

    fn merged(parts: impl IntoIterator<Item = (Language, Words)>) -> Self {
        let mut merged: Vec<(Language, Words)> = Vec::new();
        for (tags, texts) in parts
            .into_iter()
            .filter(|part| part.0 != Language::Constant(false))
        {
            match merged.iter_mut().find(|part| part.1 == texts) {
                Some(part) => {
                    part.0 = part
                        .0
                        .complement()
                        .intersect(&tags.complement())
                        .complement()
                }
                None => merged.push((tags, texts)),
            }
        }
        Self(merged)
    }

    pub fn contains(&self, text: &str, tag: &str) -> bool {
        let mut parts = self.0.iter();
        parts.any(|(tags, texts)| tags.accepts(symbols(tag)) && texts.contains(symbols(text)))
    }

    /// The parts that have strings, with the number of those.
    fn inhabited(&self) -> impl Iterator<Item = (Language, &Words, Count)> {
        self.0.iter().filter_map(|(tags, texts)| {
            let count = texts.count(&ANY_WORD);
            (count.0 > 0).then(|| (tags.intersect(&TAGS), texts, count))
        })
    }

    pub fn count(&self) -> Count {
        total(
            self.inhabited()
                .map(|(tags, _, texts)| census::count(&tags, 0..UNBOUNDED) * texts),
        )
    }

    /// Pairs of a string and a tag.
    pub fn members(&self) -> impl Iterator<Item = (String, String)> {
        self.inhabited().flat_map(|(tags, texts, _)| {
            census::words(&tags, 0..UNBOUNDED).flat_map(|tag| {
                texts
                    .members(&ANY_WORD)
                    .map(move |text| (spell(&text), spell(&tag)))
            })
        })
    }
}

impl Subset for Tagged {
    fn constant(full: bool) -> Self {
        Self(vec![(Language::Constant(true), Words::constant(full))])
    }

    fn intersect(&self, other: &Self) -> Self {
        Self::merged(self.0.iter().flat_map(|mine| {
            other
                .0
                .iter()
                .map(|theirs| (mine.0.intersect(&theirs.0), mine.1.intersect(&theirs.1)))
        }))
    }

    fn complement(&self) -> Self {
        Self(
            self.0
                .iter()
                .map(|(tags, texts)| (tags.clone(), texts.complement()))
                .collect(),
        )
    }
}
