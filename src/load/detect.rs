//! Tells the syntax of a document from how it starts. A `.owl` file may be in any of them.

use crate::syntax::Format;

/// The format, or the end of a sentence that starts with the file's name and says why there is none.
pub fn detect(text: &str) -> Result<Format, String> {
    let text = skip_comments(text);
    if is_xml(text) {
        return xml_format(text);
    }
    let word_length = text.find(|c: char| !c.is_ascii_alphabetic() && c != '-');
    let (word, rest) = text.split_at(word_length.unwrap_or(text.len()));
    let is_json = |text: &str| {
        text.strip_prefix('[')
            .unwrap_or(text)
            .trim_start()
            .starts_with('{')
    };
    match word {
        _ if text.is_empty() => Err("is empty".into()),
        _ if !word.is_empty() && skip_comments(rest).starts_with('(') => Ok(Format::Functional),
        "Prefix" | "Ontology" if is_tag(rest) => Err(unreadable("in Manchester syntax")),
        "format-version" | "data-version" | "ontology" if is_tag(rest) => Ok(Format::Obo),
        _ if text.starts_with("[Term]") => Ok(Format::Obo),
        _ if is_json(text) => Err(unreadable("JSON")),
        "version" if rest.starts_with(" https://git-lfs") => {
            Err("is a Git LFS pointer; run `git lfs pull` to fetch the ontology".into())
        }
        _ => Ok(Format::Turtle),
    }
}

fn is_tag(after_word: &str) -> bool {
    after_word
        .strip_prefix(':')
        .is_some_and(|rest| rest.starts_with(char::is_whitespace))
}

fn unreadable(what: &str) -> String {
    format!(
        "is {what}; the syntaxes that can be read are RDF/XML, Turtle, N-Triples, OWL/XML and functional syntax"
    )
}

fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        if !text.starts_with('#') {
            return text;
        }
        text = text.find(['\n', '\r']).map_or("", |end| &text[end..]);
    }
}

/// Turtle can start with `<` too, but an IRI holds no white space.
fn is_xml(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('<') else {
        return false;
    };
    let tag = rest.split('>').next().unwrap_or(rest);
    let name = tag.split(char::is_whitespace).next().unwrap_or(tag);
    rest.starts_with(['?', '!'])
        || matches!(tag, "Ontology" | "Ontology/" | "rdf:RDF" | "html")
        || (name.len() < tag.len() && !name.contains(['/', '#']))
}

fn xml_format(mut text: &str) -> Result<Format, String> {
    while let Some((_, rest)) = text.split_once('<') {
        text = rest;
        if text.starts_with("!--") {
            text = text.split_once("-->").map_or("", |(_, rest)| rest);
        } else if !text.starts_with(['?', '!']) {
            let tag = text.split('>').next().unwrap_or(text);
            let name = tag
                .split([' ', '\t', '\r', '\n', '/'])
                .next()
                .unwrap_or(tag);
            return match name.rsplit(':').next() {
                // RDF/XML may omit `rdf:RDF` around a single node.
                Some("Ontology") if !tag.contains(":about") => Ok(Format::OwlXml),
                Some("html" | "HTML") => Err(unreadable("a web page")),
                _ => Ok(Format::RdfXml),
            };
        }
    }
    Ok(Format::RdfXml)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_format_is_told_from_the_start() {
        for (text, format) in [
            ("# note\n Prefix (:=<a:>)", Format::Functional),
            ("Ontology()", Format::Functional),
            ("format-version: 1.2", Format::Obo),
            ("PREFIX : <a:>", Format::Turtle),
            ("Prefix : <a:>", Format::Turtle),
            ("@prefix : <a:> .", Format::Turtle),
            ("<urn:a> <urn:b> <urn:c> .", Format::Turtle),
            ("[] a <urn:c> .", Format::Turtle),
            ("<rdf:RDF\nxmlns:rdf='a'>", Format::RdfXml),
            (
                "<?xml version='1.0'?><!-- <Ontology> --><rdf:RDF>",
                Format::RdfXml,
            ),
            ("<owl:Ontology rdf:about=''/>", Format::RdfXml),
            (
                "<!DOCTYPE Ontology [<!ENTITY a 'b'>]><Ontology>",
                Format::OwlXml,
            ),
            (
                "<o:Ontology xmlns:o='http://www.w3.org/2002/07/owl#'/>",
                Format::OwlXml,
            ),
        ] {
            assert_eq!(detect(text), Ok(format), "{text}");
        }
    }

    #[test]
    fn other_content_is_named() {
        for (text, named) in [
            (" \n# nothing", "empty"),
            ("Prefix: : <a:>", "Manchester"),
            ("[ {\"@id\": 1} ]", "JSON"),
            ("<!DOCTYPE html><html lang='en'>", "web page"),
            ("version https://git-lfs.github.com/spec/v1", "LFS"),
        ] {
            assert!(detect(text).unwrap_err().contains(named), "{text}");
        }
    }
}
