//! The IRIs with which RDF spells the constructs of OWL and SWRL.

use crate::syntax::structure::Keyword as K;

macro_rules! iri {
    (rdf $local:ident) => {
        concat!(
            "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
            stringify!($local)
        )
    };
    (rdfs $local:ident) => {
        concat!("http://www.w3.org/2000/01/rdf-schema#", stringify!($local))
    };
    (owl $local:ident) => {
        concat!("http://www.w3.org/2002/07/owl#", stringify!($local))
    };
    (xsd $local:ident) => {
        concat!("http://www.w3.org/2001/XMLSchema#", stringify!($local))
    };
    (swrl $local:ident) => {
        concat!("http://www.w3.org/2003/11/swrl#", stringify!($local))
    };
}
pub(super) use iri;

pub const TYPE: &str = iri!(rdf type);
pub const NIL: &str = iri!(rdf nil);
pub const SWRL: &str = "http://www.w3.org/2003/11/swrl#";

/// The class of a construct's node, the roles of its first operands, and that of a list of the rest.
pub fn shape(
    keyword: K,
    is_qualified: bool,
) -> (&'static str, &'static [&'static str], Option<&'static str>) {
    match keyword {
        K::ObjectIntersectionOf => (iri!(owl Class), &[], Some(iri!(owl intersectionOf))),
        K::ObjectUnionOf => (iri!(owl Class), &[], Some(iri!(owl unionOf))),
        K::ObjectOneOf => (iri!(owl Class), &[], Some(iri!(owl oneOf))),
        K::DataIntersectionOf => (iri!(rdfs Datatype), &[], Some(iri!(owl intersectionOf))),
        K::DataUnionOf => (iri!(rdfs Datatype), &[], Some(iri!(owl unionOf))),
        K::DataOneOf => (iri!(rdfs Datatype), &[], Some(iri!(owl oneOf))),
        K::ObjectComplementOf => (iri!(owl Class), &[iri!(owl complementOf)], None),
        K::DataComplementOf => (iri!(rdfs Datatype), &[iri!(owl datatypeComplementOf)], None),
        K::DatatypeRestriction => (
            iri!(rdfs Datatype),
            &[iri!(owl onDatatype)],
            Some(iri!(owl withRestrictions)),
        ),
        K::ObjectSomeValuesFrom | K::DataSomeValuesFrom => (
            iri!(owl Restriction),
            &[iri!(owl onProperty), iri!(owl someValuesFrom)],
            None,
        ),
        K::ObjectAllValuesFrom | K::DataAllValuesFrom => (
            iri!(owl Restriction),
            &[iri!(owl onProperty), iri!(owl allValuesFrom)],
            None,
        ),
        K::ObjectHasValue | K::DataHasValue => (
            iri!(owl Restriction),
            &[iri!(owl onProperty), iri!(owl hasValue)],
            None,
        ),
        K::ObjectHasSelf => (iri!(owl Restriction), &[iri!(owl onProperty)], None),
        K::ObjectMinCardinality if is_qualified => (
            iri!(owl Restriction),
            &[
                iri!(owl minQualifiedCardinality),
                iri!(owl onProperty),
                iri!(owl onClass),
            ],
            None,
        ),
        K::DataMinCardinality if is_qualified => (
            iri!(owl Restriction),
            &[
                iri!(owl minQualifiedCardinality),
                iri!(owl onProperty),
                iri!(owl onDataRange),
            ],
            None,
        ),
        K::ObjectMinCardinality | K::DataMinCardinality => (
            iri!(owl Restriction),
            &[iri!(owl minCardinality), iri!(owl onProperty)],
            None,
        ),
        K::ObjectMaxCardinality if is_qualified => (
            iri!(owl Restriction),
            &[
                iri!(owl maxQualifiedCardinality),
                iri!(owl onProperty),
                iri!(owl onClass),
            ],
            None,
        ),
        K::DataMaxCardinality if is_qualified => (
            iri!(owl Restriction),
            &[
                iri!(owl maxQualifiedCardinality),
                iri!(owl onProperty),
                iri!(owl onDataRange),
            ],
            None,
        ),
        K::ObjectMaxCardinality | K::DataMaxCardinality => (
            iri!(owl Restriction),
            &[iri!(owl maxCardinality), iri!(owl onProperty)],
            None,
        ),
        K::ObjectExactCardinality if is_qualified => (
            iri!(owl Restriction),
            &[
                iri!(owl qualifiedCardinality),
                iri!(owl onProperty),
                iri!(owl onClass),
            ],
            None,
        ),
        K::DataExactCardinality if is_qualified => (
            iri!(owl Restriction),
            &[
                iri!(owl qualifiedCardinality),
                iri!(owl onProperty),
                iri!(owl onDataRange),
            ],
            None,
        ),
        K::ObjectExactCardinality | K::DataExactCardinality => (
            iri!(owl Restriction),
            &[iri!(owl cardinality), iri!(owl onProperty)],
            None,
        ),
        K::ClassAtom => (
            iri!(swrl ClassAtom),
            &[iri!(swrl classPredicate), iri!(swrl argument1)],
            None,
        ),
        K::DataRangeAtom => (
            iri!(swrl DataRangeAtom),
            &[iri!(swrl dataRange), iri!(swrl argument1)],
            None,
        ),
        K::ObjectPropertyAtom => (
            iri!(swrl IndividualPropertyAtom),
            &[
                iri!(swrl propertyPredicate),
                iri!(swrl argument1),
                iri!(swrl argument2),
            ],
            None,
        ),
        K::DataPropertyAtom => (
            iri!(swrl DatavaluedPropertyAtom),
            &[
                iri!(swrl propertyPredicate),
                iri!(swrl argument1),
                iri!(swrl argument2),
            ],
            None,
        ),
        K::SameIndividualAtom => (
            iri!(swrl SameIndividualAtom),
            &[iri!(swrl argument1), iri!(swrl argument2)],
            None,
        ),
        K::DifferentIndividualsAtom => (
            iri!(swrl DifferentIndividualsAtom),
            &[iri!(swrl argument1), iri!(swrl argument2)],
            None,
        ),
        K::BuiltInAtom => (
            iri!(swrl BuiltinAtom),
            &[iri!(swrl builtin)],
            Some(iri!(swrl arguments)),
        ),
        _ => unreachable!("{keyword:?} is no expression"),
    }
}
