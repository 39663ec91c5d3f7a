//! The entities that every ontology has without mentioning them.

use crate::model::EntityKind;
use crate::model::vocabulary::{OWL, RDF, RDFS, XSD};

const ENTITIES: [(EntityKind, &str, &str); 7] = [
    (EntityKind::Class, OWL, "Thing Nothing"),
    (
        EntityKind::ObjectProperty,
        OWL,
        "topObjectProperty bottomObjectProperty",
    ),
    (
        EntityKind::DataProperty,
        OWL,
        "topDataProperty bottomDataProperty",
    ),
    (EntityKind::Datatype, OWL, "real rational"),
    (EntityKind::Datatype, RDFS, "Literal"),
    (
        EntityKind::Datatype,
        RDF,
        "PlainLiteral langString XMLLiteral",
    ),
    (
        EntityKind::Datatype,
        XSD,
        "decimal integer nonNegativeInteger nonPositiveInteger positiveInteger negativeInteger \
         long int short byte unsignedLong unsignedInt unsignedShort unsignedByte double float \
         string normalizedString token language Name NCName NMTOKEN boolean hexBinary \
         base64Binary anyURI dateTime dateTimeStamp date time gYear gYearMonth gMonth gMonthDay \
         gDay duration yearMonthDuration dayTimeDuration",
    ),
];

/// The IRI of the one that has this local name.
pub fn named(kind: EntityKind, local: &str) -> Option<String> {
    let mut rows = ENTITIES.iter().filter(|row| row.0 == kind);
    let row = rows.find(|row| row.2.split(' ').any(|known| known == local))?;
    Some([row.1, local].concat())
}

pub fn contains(kind: EntityKind, iri: &str) -> bool {
    ENTITIES.iter().any(|&(of, namespace, locals)| {
        let is_listed = |local| locals.split(' ').any(|known| known == local);
        of == kind && iri.strip_prefix(namespace).is_some_and(is_listed)
    })
}

/// Their IRIs.
pub fn of_kind(kind: EntityKind) -> impl Iterator<Item = String> {
    let rows = ENTITIES.iter().filter(move |row| row.0 == kind);
    rows.flat_map(|&(_, namespace, locals)| {
        locals
            .split(' ')
            .map(move |local| format!("{namespace}{local}"))
    })
}
