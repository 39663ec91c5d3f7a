//! The messages for a name that stands for no entity, or for several.

use std::borrow::Cow;

use super::lookup::Match;
use super::{Names, built_in, local_name, short_name};
use crate::model::EntityKind::{self, Class, DataProperty, Datatype, Individual, ObjectProperty};
use crate::syntax::excerpt;
use crate::syntax::scope::{Name, kind_phrase};

const SUGGESTIONS: usize = 3;
/// How many names a cheap measure of likeness passes on to the edit distance.
const SHORTLIST: usize = 200;
const CANDIDATES: usize = 20;

fn written(name: Name) -> String {
    match name {
        Name::Full(iri) => format!("<{}>", excerpt(iri)),
        Name::Short(word) => format!("`{}`", excerpt(word)),
        Name::Quoted(label) => format!("'{}'", excerpt(label)),
    }
}

fn alternatives<'a>(items: impl IntoIterator<Item = &'a str>) -> String {
    match items.into_iter().collect::<Vec<_>>().as_slice() {
        [most @ .., last] if !most.is_empty() => format!("{} or {last}", most.join(", ")),
        few => few.concat(),
    }
}

impl Names<'_> {
    pub(super) fn unknown(&self, name: Name, kinds: &[EntityKind]) -> String {
        let wanted = alternatives(kinds.iter().copied().map(kind_phrase));
        let every_kind = [Class, ObjectProperty, DataProperty, Individual, Datatype];
        if let Some(other) = self.matches(name, &every_kind).first() {
            return format!(
                "{} is {}, not {wanted}",
                written(name),
                kind_phrase(other.kind)
            );
        }
        let mut message = format!("unknown name {} for {wanted}", written(name));
        let nearest = self.nearest(name, kinds);
        if !nearest.is_empty() {
            message += &format!(
                "; did you mean {}?",
                alternatives(nearest.iter().map(String::as_str))
            );
        }
        message
    }

    pub(super) fn ambiguous(&self, name: Name, matches: &[Match]) -> String {
        let mut message = format!("{} is ambiguous; write one of:", written(name));
        for Match { iri, .. } in matches.iter().take(CANDIDATES) {
            message += &format!("\n  <{iri}>");
            if let Some(label) = self.model.terms.find_iri(iri).and_then(|id| self.label(id)) {
                message += &format!(" ({})", excerpt(label));
            }
        }
        if matches.len() > CANDIDATES {
            message += &format!("\n  and {} more", matches.len() - CANDIDATES);
        }
        message
    }

    /// Known names, spelled as they would be typed.
    fn nearest(&self, name: Name, kinds: &[EntityKind]) -> Vec<String> {
        let typed = match name {
            Name::Full(iri) => short_name(iri),
            Name::Short(word) if !word.contains(|c: char| c.is_ascii_digit()) => {
                local_name(word).into()
            }
            Name::Short(text) | Name::Quoted(text) => text.into(),
        };
        let typed = excerpt(&typed).to_lowercase();
        let built_in: Vec<String> = kinds.iter().copied().flat_map(built_in::of_kind).collect();
        let own = kinds.iter().flat_map(|&kind| self.signature.iris(kind));
        let iris = own
            .map(|iri| &self.model.terms[iri])
            .chain(built_in.iter().map(String::as_str));
        let labels = (self.labels())
            .filter(|&(iri, _)| kinds.iter().any(|&kind| self.signature.contains(kind, iri)))
            .map(|(_, label)| (Cow::Borrowed(label.lexical.trim()), None));

        let compared = |known: &str| {
            let known = if typed.contains(':') {
                known
            } else {
                local_name(known)
            };
            excerpt(known).to_lowercase()
        };
        let mut ranked: Vec<_> = (iris.map(|iri| (short_name(iri), Some(iri))).chain(labels))
            .map(|(known, iri)| (strsim::jaro_winkler(&typed, &compared(&known)), known, iri))
            .collect();
        ranked.sort_by(|a, b| {
            b.0.total_cmp(&a.0)
                .then_with(|| (&a.1, a.2).cmp(&(&b.1, b.2)))
        });
        ranked.truncate(SHORTLIST);
        let edits = |known: &str| strsim::osa_distance(&typed, &compared(known));
        ranked.sort_by_cached_key(|(_, known, _)| edits(known));

        let worst = ranked.first().map_or(0, |(_, best, _)| edits(best) + 1);
        let mut nearest = Vec::new();
        for (_, known, iri) in ranked
            .iter()
            .take_while(|(_, known, _)| edits(known) <= worst)
        {
            let is_word = known
                .chars()
                .all(|c| c.is_alphanumeric() || "_-:".contains(c));
            let spelling = match (name, iri) {
                (Name::Full(_), Some(iri)) => format!("<{iri}>"),
                _ if is_word => format!("`{known}`"),
                _ => format!("'{}'", known.replace('\'', "\\'")),
            };
            if nearest.len() < SUGGESTIONS && !nearest.contains(&spelling) {
                nearest.push(spelling);
            }
        }
        nearest
    }
}
