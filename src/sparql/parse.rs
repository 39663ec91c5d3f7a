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
    if (parser.parse_update(text)).is_ok_and(|update| !update.operations.is_empty()) {
        return Err(fault(
            "updates are not supported: a query is SELECT, ASK, CONSTRUCT or DESCRIBE",
        ));
    }
    let Some((line, column, expected)) = position(&error) else {
        return Err(fault(error));
    };
    let excerpt = text.lines().nth(line.saturating_sub(1) as usize);
    let excerpt = excerpt.unwrap_or_default();
    let message = match unknown_prefix(excerpt, column) {
        Some(name) if expected.contains("Prefix not found") => {
            let known: Vec<_> = prefixes.keys().map(|name| format!("{name}:")).collect();
            let known = known.join(" ");
            format!("the prefix {name}: is not declared\nThe ontology gives {known}")
        }
        _ => format!("the query is not valid SPARQL\n{expected}"),
    };
    Err(Error::in_query(
        &source.name,
        (line, column),
        excerpt,
        message,
    ))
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

/// The prefix of the name that ends before the column.
fn unknown_prefix(line: &str, column: usize) -> Option<String> {
    let before: String = line.chars().take(column.saturating_sub(1)).collect();
    let is_outside = |c: char| !c.is_alphanumeric() && !"_-.:%".contains(c);
    let word = before.rsplit(is_outside).next()?;
    Some(word.split_once(':')?.0.into())
}
