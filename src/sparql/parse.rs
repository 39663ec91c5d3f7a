//! The text of a query to its algebra.

use std::collections::BTreeMap;

use spargebra::{Query, SparqlParser};

use super::fault;
use crate::model::Model;
use crate::model::vocabulary::STANDARD_PREFIXES;
use crate::reasoner::Error;

/// The parser recurses into each bracket.
const MAX_NESTING: usize = 200;

pub struct Source {
    /// What messages call it.
    pub name: String,
    pub text: String,
}

/// The standard prefixes and those of the documents. The first document to declare one decides.
pub fn prefixes(model: &Model) -> BTreeMap<&str, &str> {
    let mut documents: Vec<_> = model.documents.iter().collect();
    documents.sort_by_key(|document| document.is_imported);
    let declared = documents.into_iter().rev().flat_map(|d| &d.prefixes);
    let declared = declared.map(|(name, namespace)| (&**name, &**namespace));
    (declared.filter(|&(_, namespace)| oxiri::Iri::parse(namespace).is_ok()))
        .chain(STANDARD_PREFIXES)
        .collect()
}

pub fn query(source: &Source, prefixes: &BTreeMap<&str, &str>) -> Result<Query, Error> {
    let text = source.text.trim_start_matches('\u{feff}');
    if depth(text) > MAX_NESTING {
        let message = format!("the query nests brackets more than {MAX_NESTING} deep");
        return Err(fault(message));
    }
    let mut parser = SparqlParser::new();
    for (&name, &namespace) in prefixes {
        parser = (parser.with_prefix(name, namespace)).map_err(|e| fault(e.to_string()))?;
    }
    let error = match parser.clone().parse_query(text) {
        Ok(query) => return Ok(query),
        Err(error) => error.to_string(),
    };
    if (parser.clone().parse_update(text)).is_ok_and(|update| !update.operations.is_empty()) {
        return Err(fault(
            "updates are not supported: a query is SELECT, ASK, CONSTRUCT or DESCRIBE",
        ));
    }
    let Some((line, column, expected)) = position(&error) else {
        return Err(fault(error));
    };
    let lines = text.split_inclusive('\n').take(line as usize - 1);
    let start: usize = lines.map(str::len).sum();
    let reported = text[start..].char_indices().nth(column - 1);
    let at = faulty_word(
        &parser,
        text,
        reported.map_or(text.len(), |(i, _)| start + i),
    );
    let word = text[at..].split_whitespace().next();
    let message = match word.and_then(|word| unknown_prefix(word, &text[..at], prefixes)) {
        Some(name) => {
            let known: Vec<_> = prefixes.keys().map(|name| format!("{name}:")).collect();
            let known = known.join(" ");
            format!("the prefix {name}: is not declared\nThe ontology gives {known}")
        }
        None => {
            let mut message = word.map_or(
                "the query is incomplete or invalid as a whole".into(),
                |word| format!("the query is not valid SPARQL at `{word}`"),
            );
            // Among the tokens that the parser expected are its sentences about broken rules.
            let reasons = expected
                .trim_start_matches("expected ")
                .trim_start_matches("one of ");
            for reason in reasons
                .split(", ")
                .filter(|r| r.starts_with(char::is_alphabetic) && r.contains(' '))
            {
                message += &format!("\n{reason}");
            }
            message
        }
    };
    let start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
    let place = (
        text[..at].matches('\n').count() as u32 + 1,
        text[start..at].chars().count() + 1,
    );
    let excerpt = text[start..].lines().next().unwrap_or_default();
    Err(Error::in_query(&source.name, place, excerpt, message))
}

/// The parser reports a place up to a keyword's length past the fault. The faulty word is the last
/// one up to there that comes after the beginning of a valid query.
fn faulty_word(parser: &SparqlParser, text: &str, reported: usize) -> usize {
    /// More than any keyword has letters.
    const REACH: usize = 32;
    let can_go_on = |&end: &usize| {
        let padded = format!("{}\n{}", &text[..end], " ".repeat(REACH));
        let last = (padded.matches('\n').count() as u32 + 1, REACH + 1);
        parser
            .clone()
            .parse_query(&padded)
            .err()
            .is_none_or(|error| {
                position(&error.to_string()).is_some_and(|(line, column, _)| (line, column) == last)
            })
    };
    let end = text.trim_end().len();
    let starts_word = |&at: &usize| {
        text.is_char_boundary(at)
            && (at == 0 || text[..at].ends_with(char::is_whitespace))
            && !text[at..].starts_with(char::is_whitespace)
            || at == end
    };
    let starts = (0..=reported.min(end)).rev().filter(starts_word);
    starts.take(REACH).find(can_go_on).unwrap_or(reported)
}

fn depth(text: &str) -> usize {
    let depths = text.bytes().scan(0usize, |depth, byte| {
        match byte {
            b'(' | b'[' | b'{' => *depth += 1,
            b')' | b']' | b'}' => *depth = depth.saturating_sub(1),
            _ => {}
        }
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

/// The parser tells the line and the column only in its message.
fn position(error: &str) -> Option<(u32, usize, &str)> {
    let (place, expected) = error.strip_prefix("error at ")?.split_once(": ")?;
    let (line, column) = place.split_once(':')?;
    Some((line.parse().ok()?, column.parse().ok()?, expected))
}

/// A prefix in the word that neither the ontology nor the text before it has.
fn unknown_prefix<'w>(
    word: &'w str,
    before: &str,
    prefixes: &BTreeMap<&str, &str>,
) -> Option<&'w str> {
    let unquoted = word.split(['<', '"', '\'']).next()?;
    let names = unquoted.split(|c: char| !c.is_alphanumeric() && !"_-:".contains(c));
    let mut used = names.filter_map(|name| Some(name.split_once(':')?.0));
    used.find(|&name| {
        name != "_" && !prefixes.contains_key(name) && !before.contains(&format!(" {name}:"))
    })
}
