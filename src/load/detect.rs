//! Tells the syntax of a document from how it starts. A `.owl` file may be in any of them.

use crate::syntax::Format;

const MANCHESTER_KEYWORDS: [&str; 9] = [
    "Prefix",
    "Ontology",
    "Import",
    "Class",
    "ObjectProperty",
    "DataProperty",
    "AnnotationProperty",
    "Datatype",
    "Individual",
];
const OBO_HEADER_TAGS: [&str; 15] = [
    "format-version",
    "data-version",
    "ontology",
    "date",
    "saved-by",
    "auto-generated-by",
    "import",
    "subsetdef",
    "synonymtypedef",
    "idspace",
    "default-namespace",
    "namespace-id-rule",
    "remark",
    "property_value",
    "owl-axioms",
];
const OBO_STANZAS: [&str; 3] = ["[Term]", "[Typedef]", "[Instance]"];

/// The given format or else the one that the text is in. What is no ontology at all is refused
/// either way, with the end of a sentence that starts with the file's name.
pub fn choose(text: &str, given: Option<Format>) -> Result<Format, String> {
    detect(text).map(|found| given.unwrap_or(found))
}

fn detect(text: &str) -> Result<Format, String> {
    let text = skip_comments(text);
    if is_xml(text) {
        return xml_format(text);
    }
    let word_length = text.find(|c: char| !c.is_ascii_alphabetic() && c != '-' && c != '_');
    let (word, rest) = text.split_at(word_length.unwrap_or(text.len()));
    let is_tag = |tags: &[&str]| rest.starts_with(':') && tags.contains(&word);
    match word {
        _ if text.is_empty() => Err("is empty".into()),
        _ if !word.is_empty() && skip_comments(rest).starts_with('(') => Ok(Format::Functional),
        _ if is_tag(&MANCHESTER_KEYWORDS) => Ok(Format::Manchester),
        _ if is_tag(&OBO_HEADER_TAGS) || text.starts_with('!') => Ok(Format::Obo),
        _ if OBO_STANZAS.iter().any(|stanza| text.starts_with(stanza)) => Ok(Format::Obo),
        _ if is_json(text) => json_format(text),
        "version" if rest.starts_with(" https://git-lfs") => {
            Err("is a Git LFS pointer; run `git lfs pull` to fetch the ontology".into())
        }
        _ if text.starts_with("404: Not Found") => Err("is a server's error message".into()),
        _ => Ok(Format::Turtle),
    }
}

/// TriG can start with `{` too, but no triple starts with a string.
fn is_json(text: &str) -> bool {
    let object = text.strip_prefix('[').unwrap_or(text).trim_start();
    (object.strip_prefix('{')).is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
}

fn json_format(text: &str) -> Result<Format, String> {
    if text.contains("\"@") {
        Ok(Format::JsonLd)
    } else if text.contains("\"graphs\"") {
        Err("is OBO Graphs JSON, which cannot be read; use the .owl or .obo release".into())
    } else {
        Err("is JSON, but not JSON-LD".into())
    }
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
        || matches!(tag, "Ontology" | "Ontology/" | "rdf:RDF" | "html" | "HTML")
        || (name.len() < tag.len() && !name.contains(['/', '#']))
}

fn xml_format(mut text: &str) -> Result<Format, String> {
    const WEB_PAGE: &str = "is a web page (HTML), not an ontology; download the raw file";
    if (text.get(..14)).is_some_and(|start| start.eq_ignore_ascii_case("<!DOCTYPE html")) {
        return Err(WEB_PAGE.into());
    }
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
                Some("html" | "HTML") => Err(WEB_PAGE.into()),
                Some("catalog") if name == "catalog" => {
                    Err("is an XML catalog; give it with --catalog".into())
                }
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
            ("Prefix: : <a:>", Format::Manchester),
            ("! note\n[Typedef]", Format::Obo),
            ("[ {\"@id\": 1} ]", Format::JsonLd),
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
            ("[ {\"id\": 1} ]", "not JSON-LD"),
            ("<!DOCTYPE html><html lang='en'>", "web page"),
            ("version https://git-lfs.github.com/spec/v1", "LFS"),
        ] {
            assert!(detect(text).unwrap_err().contains(named), "{text}");
        }
    }
}
