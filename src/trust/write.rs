//! Generated axioms as documents.

use super::term::{Sort, Term};

const PREFIXES: [(&str, &str); 5] = [
    ("", "http://example.org/"),
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("swrlb", "http://www.w3.org/2003/11/swrlb#"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
];

pub fn functional(axioms: &[Term]) -> String {
    let prefixes = PREFIXES.map(|(name, iri)| format!("Prefix({name}:=<{iri}>)\n"));
    let axioms: String = axioms.iter().map(|axiom| format!("{axiom}\n")).collect();
    format!("{}Ontology(\n{axioms})\n", prefixes.concat())
}

pub fn owl_xml(axioms: &[Term]) -> String {
    let (owl, body) = (PREFIXES[1].1, elements(axioms));
    format!("<?xml version='1.0'?>\n<Ontology xmlns='{owl}'>{body}</Ontology>\n")
}

pub fn iri(name: &str) -> String {
    let (prefix, local) = name.split_once(':').unwrap();
    let (_, namespace) = PREFIXES.iter().find(|(known, _)| *known == prefix).unwrap();
    format!("{namespace}{local}")
}

fn elements(terms: &[Term]) -> String {
    terms.iter().map(element).collect()
}

fn element(term: &Term) -> String {
    let (head, parts) = (term.head(), term.parts());
    if let Term::Word(word) = term {
        return match word.split_once("^^") {
            Some((text, datatype)) => {
                let (datatype, text) = (iri(datatype), text.trim_matches('"'));
                format!("<Literal datatypeIRI='{datatype}'>{text}</Literal>")
            }
            None => format!("<{:?} IRI='{}'/>", term.sort(), iri(word)),
        };
    }
    match head {
        "" => elements(parts),
        "Declaration" => format!("<{head}>{}</{head}>", elements(parts[0].parts())),
        "DatatypeRestriction" => {
            let facets = parts[1..].chunks(2).map(|facet| {
                let (name, value) = (iri(facet[0].head()), element(&facet[1]));
                format!("<FacetRestriction facet='{name}'>{value}</FacetRestriction>")
            });
            let facets: String = facets.collect();
            format!("<{head}>{}{facets}</{head}>", element(&parts[0]))
        }
        _ if term.sort() == Sort::Class && head.ends_with("Cardinality") => {
            let (count, rest) = (&parts[0], elements(&parts[1..]));
            format!("<{head} cardinality='{count}'>{rest}</{head}>")
        }
        _ => format!("<{head}>{}</{head}>", elements(parts)),
    }
}
