//! Files as editors and downloads leave them: encodings, gzip, and what is no ontology.

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use owlr::{Error, Loader, Ontology, Reasoner, WarningKind};

use crate::support::facts;

const TEXT: &str = "# Menu\r\nOntology(\r\nSubClassOf(<urn:x#Café> <urn:x#Place>))\r\n";

fn load(bytes: impl Into<Vec<u8>>) -> Result<Ontology, Error> {
    Loader::new().bytes("a.owl", bytes).load()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| c as u8).collect()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// Returns the kinds and lines of the warnings.
#[track_caller]
fn assert_read(bytes: Vec<u8>) -> Vec<(WarningKind, usize)> {
    let ontology = load(bytes).unwrap();
    assert_eq!(
        facts(Reasoner::new(&ontology).classify().unwrap()),
        ["Café<Place"]
    );
    (ontology
        .warnings()
        .iter()
        .map(|w| (w.kind(), w.location().line())))
    .collect()
}

#[test]
fn utf16_is_read_with_a_mark_or_without() {
    for text in [TEXT, &format!("\u{feff}{TEXT}")] {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(
                assert_read(text.encode_utf16().flat_map(order).collect()),
                []
            );
        }
    }
}

#[test]
fn latin1_is_a_guess_unless_xml_declares_it() {
    assert_eq!(
        assert_read(latin1(TEXT)),
        [(WarningKind::GuessedEncoding, 3)]
    );
    let xml = "<?xml version='1.0' encoding='ISO-8859-1'?><Ontology><SubClassOf>
        <Class IRI='urn:x#Café'/><Class IRI='urn:x#Place'/></SubClassOf></Ontology>";
    assert_eq!(assert_read(latin1(xml)), []);
    assert_eq!(
        load(xml).unwrap().warnings()[0].kind(),
        WarningKind::GuessedEncoding
    );
}

#[test]
fn gzip_may_have_several_members() {
    let (start, end) = TEXT.as_bytes().split_at(20);
    assert_eq!(assert_read([gzip(start), gzip(end)].concat()), []);
}

#[test]
fn what_is_no_ontology_is_called_what_it_is() {
    let packed = gzip(TEXT.as_bytes());
    let bomb = gzip(&vec![b' '; 1 << 20]).repeat(5000);
    for (bytes, what) in [
        (&b""[..], "is empty"),
        (b"<!doctype html><title>404</title>", "web page"),
        (
            b"version https://git-lfs.github.com/spec/v1\noid sha256:0",
            "Git LFS",
        ),
        (b"PK\x03\x04", "ZIP"),
        (b"\x89PNG\r\n\x1a\n\0\0", "not text"),
        (b"{\"graphs\": []}", "OBO Graphs"),
        (
            b"<?xml version='1.0' encoding='x-odd'?><a>\xe9</a>",
            "x-odd",
        ),
        (&packed[..packed.len() - 4], "incomplete gzip"),
        (&bomb, "200 times its size"),
    ] {
        let error = load(bytes).unwrap_err().to_string();
        assert!(
            error.starts_with("a.owl ") && error.contains(what),
            "{error}"
        );
    }
}

#[test]
fn each_syntax_is_told_from_the_content() {
    let below = "http://www.w3.org/2000/01/rdf-schema#subClassOf";
    let triple = format!("<urn:x#Café> <{below}> <urn:x#Place>");
    for text in [
        format!("{triple} .\n{triple} <urn:graph> ."),
        format!("<urn:graph> {{ {triple} }}"),
        format!("{{ {triple} }}"),
        format!(r#"[{{"@id": "urn:x#Café", "{below}": {{"@id": "urn:x#Place"}}}}]"#),
        "# Menu\nPrefix: : <urn:x#>\nOntology:\nClass: Place\nClass: Café SubClassOf: Place".into(),
    ] {
        assert_eq!(assert_read(text.into()), []);
    }
    let error = load(format!("{triple} <urn:graph> .\n{triple} oops .")).unwrap_err();
    assert!(error.to_string().starts_with("a.owl:2:"), "{error}");
}
