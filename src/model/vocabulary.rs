//! The built-in IRIs that the model itself refers to. Every [`super::Terms`] interns them first,
//! so their ids are constants.

use super::Iri;

pub const OWL: &str = "http://www.w3.org/2002/07/owl#";
pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// The prefixes that every document may use without declaring them.
pub const STANDARD_PREFIXES: [(&str, &str); 4] =
    [("owl", OWL), ("rdf", RDF), ("rdfs", RDFS), ("xsd", XSD)];

/// Whether the IRI is in the reserved vocabulary of OWL 2.
pub fn is_reserved(iri: &str) -> bool {
    STANDARD_PREFIXES
        .iter()
        .any(|(_, namespace)| iri.starts_with(namespace))
}

macro_rules! built_in {
    ($($name:ident = $namespace:ident $local:literal,)*) => {
        #[allow(non_camel_case_types)]
        enum Position { $($name,)* }
        $(pub const $name: Iri = Iri::new(Position::$name as usize);)*
        pub(super) const BUILT_IN: &[(&str, &str)] = &[$(($namespace, $local),)*];
    };
}

built_in! {
    OWL_THING = OWL "Thing",
    OWL_NOTHING = OWL "Nothing",
    OWL_TOP_OBJECT_PROPERTY = OWL "topObjectProperty",
    OWL_BOTTOM_OBJECT_PROPERTY = OWL "bottomObjectProperty",
    OWL_TOP_DATA_PROPERTY = OWL "topDataProperty",
    OWL_BOTTOM_DATA_PROPERTY = OWL "bottomDataProperty",
    OWL_DEPRECATED = OWL "deprecated",
    OWL_REAL = OWL "real",
    OWL_RATIONAL = OWL "rational",
    RDFS_LITERAL = RDFS "Literal",
    RDFS_LABEL = RDFS "label",

    RDF_PLAIN_LITERAL = RDF "PlainLiteral",
    RDF_LANG_STRING = RDF "langString",
    RDF_XML_LITERAL = RDF "XMLLiteral",
    XSD_STRING = XSD "string",
    XSD_BOOLEAN = XSD "boolean",
    XSD_INTEGER = XSD "integer",
    XSD_DECIMAL = XSD "decimal",
    XSD_FLOAT = XSD "float",
    XSD_DOUBLE = XSD "double",

}
