//! Completion of the shell's commands and of the ontology's names.

use std::cell::OnceCell;
use std::rc::{Rc, Weak};

use rustyline::completion::Completer;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::line::COMMANDS;
use crate::model::{Entity, EntityKind};
use crate::reasoner::Ontology;
use crate::syntax::manchester::word;
use crate::syntax::names::short_name;

const KEYWORDS: &str = "SubClassOf EquivalentTo DisjointWith SubPropertyOf Type \
                        and or not some only value min max exactly inverse Self";

pub struct Completions {
    /// An ontology that is out of date is not kept alive for its names.
    ontology: Weak<Ontology>,
    /// Each word under its [`key`], sorted.
    words: OnceCell<Vec<(String, String)>>,
}

fn key(text: &str) -> String {
    text.strip_prefix('\'').unwrap_or(text).to_lowercase()
}

fn names(ontology: &Ontology) -> Vec<String> {
    let (names, terms) = (ontology.names(), &ontology.model.terms);
    let mut words = Vec::new();
    for kind in EntityKind::LOGICAL {
        for iri in ontology.signature.iris(kind) {
            words.push(names.spelling(terms, Entity { kind, iri }));
            words.push(word(&short_name(&terms[iri])).into());
        }
    }
    // The editor would send these to the terminal as they are.
    words.retain(|word| !word.contains(char::is_control));
    words
}

impl Completions {
    pub fn new(ontology: &Rc<Ontology>) -> Self {
        Self {
            ontology: Rc::downgrade(ontology),
            words: OnceCell::new(),
        }
    }

    fn words_like(&self, typed: &str) -> Vec<String> {
        let words = self.words.get_or_init(|| {
            let names = self.ontology.upgrade().map(|ontology| names(&ontology));
            let all = (KEYWORDS.split(' ').map(String::from)).chain(names.unwrap_or_default());
            let mut words: Vec<_> = all.map(|word| (key(&word), word)).collect();
            words.sort_unstable();
            words.dedup();
            words
        });
        let typed = key(typed);
        let from = &words[words.partition_point(|word| word.0 < typed)..];
        let alike = from.iter().take_while(|word| word.0.starts_with(&typed));
        alike.map(|word| word.1.clone()).collect()
    }

    /// Where the longest ending of the text starts that begins some word, and those words. So a
    /// label is completed across its spaces, with or without its opening quote.
    fn of(&self, text: &str) -> (usize, Vec<String>) {
        let breaks = text.match_indices(|c: char| c.is_whitespace() || "({,¬∃∀⊓⊔⊑≡.".contains(c));
        for start in [0]
            .into_iter()
            .chain(breaks.map(|(at, mark)| at + mark.len()))
        {
            let typed = &text[start..];
            let mut found = Vec::new();
            if text[..start].trim().is_empty() {
                let commands = COMMANDS
                    .iter()
                    .filter(|command| command.0.starts_with(typed));
                found.extend(commands.map(|command| format!("{} ", command.0)));
            }
            if found.is_empty() {
                found = self.words_like(typed);
            }
            if !found.is_empty() {
                return (start, found);
            }
        }
        (text.len(), Vec::new())
    }
}

impl Completer for Completions {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.of(&line[..at]))
    }
}

impl Hinter for Completions {
    type Hint = String;
}

impl Highlighter for Completions {}

impl Validator for Completions {}

impl Helper for Completions {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_names_and_labels_with_spaces_are_completed() {
        let text = r#"Prefix(:=<urn:x:>) Ontology(SubClassOf(:C1 :Cow) SubClassOf(:C2 :Cow)
            AnnotationAssertion(rdfs:label :C1 "mad cow") AnnotationAssertion(rdfs:label :C2 "mad hatter"))"#;
        let ontology = Rc::new(Ontology::parse(text).unwrap());
        let completions = Completions::new(&ontology);
        for (typed, start, expected) in [
            ("ent", 0, &["entails "][..]),
            ("entails co", 8, &["Cow"]),
            ("about mad", 6, &["'mad cow'", "'mad hatter'"]),
            ("about mad c", 6, &["'mad cow'"]),
            ("Cow and ('mad h", 9, &["'mad hatter'"]),
            ("entails 'mad cow' SubC", 18, &["SubClassOf"]),
            ("about zebra", 11, &[]),
        ] {
            let (at, found) = completions.of(typed);
            assert_eq!(at, start, "{typed}");
            assert_eq!(found, expected, "{typed}");
        }
    }
}
