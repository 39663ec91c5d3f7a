//! The syntaxes that can be read.

use std::fmt;

/// A syntax for ontology documents.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// OWL 2 functional-style syntax.
    Functional,
    /// OWL/XML.
    OwlXml,
    /// RDF/XML.
    RdfXml,
    /// Turtle, of which N-Triples is a part.
    Turtle,
    /// The OBO flat file format, 1.2 or 1.4.
    Obo,
    /// Manchester syntax.
    Manchester,
    /// JSON-LD with an inline context.
    JsonLd,
    /// TriG. All its graphs are read as one.
    TriG,
    /// N-Quads. All its graphs are read as one.
    NQuads,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Functional => "functional syntax",
            Self::OwlXml => "OWL/XML",
            Self::RdfXml => "RDF/XML",
            Self::Turtle => "Turtle",
            Self::Obo => "OBO",
            Self::JsonLd => "JSON-LD",
            Self::TriG => "TriG",
            Self::NQuads => "N-Quads",
            Self::Manchester => "Manchester syntax",
        })
    }
}
