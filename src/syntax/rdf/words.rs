//! The IRIs that have a meaning of their own in the mapping from RDF to OWL.

use crate::model::vocabulary::{OWL, RDF, RDFS, XSD};
use crate::model::{Iri, Terms};

pub const SWRL: &str = "http://www.w3.org/2003/11/swrl#";

macro_rules! words {
    ($($name:ident = $namespace:ident $local:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Word { $($name,)* }
        const SPELLINGS: &[(Word, &str, &str)] = &[$((Word::$name, $namespace, $local),)*];
    };
}

words! {
    Type = RDF "type",
    First = RDF "first",
    Rest = RDF "rest",
    Nil = RDF "nil",
    List = RDF "List",
    Property = RDF "Property",
    SubClassOf = RDFS "subClassOf",
    SubPropertyOf = RDFS "subPropertyOf",
    Domain = RDFS "domain",
    Range = RDFS "range",
    RdfsClass = RDFS "Class",
    Datatype = RDFS "Datatype",
    Ontology = OWL "Ontology",
    Imports = OWL "imports",
    VersionIri = OWL "versionIRI",
    Class = OWL "Class",
    ObjectProperty = OWL "ObjectProperty",
    DatatypeProperty = OWL "DatatypeProperty",
    AnnotationProperty = OWL "AnnotationProperty",
    OntologyProperty = OWL "OntologyProperty",
    NamedIndividual = OWL "NamedIndividual",
    DataRange = OWL "DataRange",
    Restriction = OWL "Restriction",
    SelfRestriction = OWL "SelfRestriction",
    DeprecatedClass = OWL "DeprecatedClass",
    DeprecatedProperty = OWL "DeprecatedProperty",
    FunctionalProperty = OWL "FunctionalProperty",
    InverseFunctionalProperty = OWL "InverseFunctionalProperty",
    ReflexiveProperty = OWL "ReflexiveProperty",
    IrreflexiveProperty = OWL "IrreflexiveProperty",
    SymmetricProperty = OWL "SymmetricProperty",
    AsymmetricProperty = OWL "AsymmetricProperty",
    TransitiveProperty = OWL "TransitiveProperty",
    AllDifferent = OWL "AllDifferent",
    AllDisjointClasses = OWL "AllDisjointClasses",
    AllDisjointProperties = OWL "AllDisjointProperties",
    NegativePropertyAssertion = OWL "NegativePropertyAssertion",
    Axiom = OWL "Axiom",
    Annotation = OWL "Annotation",
    AnnotatedSource = OWL "annotatedSource",
    AnnotatedProperty = OWL "annotatedProperty",
    AnnotatedTarget = OWL "annotatedTarget",
    EquivalentClass = OWL "equivalentClass",
    DisjointWith = OWL "disjointWith",
    DisjointUnionOf = OWL "disjointUnionOf",
    EquivalentProperty = OWL "equivalentProperty",
    PropertyDisjointWith = OWL "propertyDisjointWith",
    PropertyChain = OWL "propertyChain",
    PropertyChainAxiom = OWL "propertyChainAxiom",
    InverseOf = OWL "inverseOf",
    HasKey = OWL "hasKey",
    SameAs = OWL "sameAs",
    DifferentFrom = OWL "differentFrom",
    Members = OWL "members",
    DistinctMembers = OWL "distinctMembers",
    SourceIndividual = OWL "sourceIndividual",
    AssertionProperty = OWL "assertionProperty",
    TargetIndividual = OWL "targetIndividual",
    TargetValue = OWL "targetValue",
    IntersectionOf = OWL "intersectionOf",
    UnionOf = OWL "unionOf",
    ComplementOf = OWL "complementOf",
    OneOf = OWL "oneOf",
    OnProperty = OWL "onProperty",
    OnProperties = OWL "onProperties",
    OnClass = OWL "onClass",
    OnDataRange = OWL "onDataRange",
    SomeValuesFrom = OWL "someValuesFrom",
    AllValuesFrom = OWL "allValuesFrom",
    HasValue = OWL "hasValue",
    HasSelf = OWL "hasSelf",
    MinCardinality = OWL "minCardinality",
    MaxCardinality = OWL "maxCardinality",
    Cardinality = OWL "cardinality",
    MinQualifiedCardinality = OWL "minQualifiedCardinality",
    MaxQualifiedCardinality = OWL "maxQualifiedCardinality",
    QualifiedCardinality = OWL "qualifiedCardinality",
    DatatypeComplementOf = OWL "datatypeComplementOf",
    OnDatatype = OWL "onDatatype",
    WithRestrictions = OWL "withRestrictions",
    Imp = SWRL "Imp",
    Variable = SWRL "Variable",
    AtomList = SWRL "AtomList",
    ClassAtom = SWRL "ClassAtom",
    DataRangeAtom = SWRL "DataRangeAtom",
    IndividualPropertyAtom = SWRL "IndividualPropertyAtom",
    DatavaluedPropertyAtom = SWRL "DatavaluedPropertyAtom",
    SameIndividualAtom = SWRL "SameIndividualAtom",
    DifferentIndividualsAtom = SWRL "DifferentIndividualsAtom",
    BuiltinAtom = SWRL "BuiltinAtom",
    BuiltinType = SWRL "Builtin",
    Body = SWRL "body",
    Head = SWRL "head",
    ClassPredicate = SWRL "classPredicate",
    PropertyPredicate = SWRL "propertyPredicate",
    AtomDataRange = SWRL "dataRange",
    Builtin = SWRL "builtin",
    Argument1 = SWRL "argument1",
    Argument2 = SWRL "argument2",
    Arguments = SWRL "arguments",
}

/// Spellings from the drafts of OWL 2, which editors of the time wrote into files.
const DRAFT_SPELLINGS: &[(Word, &str, &str)] = &[
    (Word::AnnotatedSource, OWL, "subject"),
    (Word::AnnotatedProperty, OWL, "predicate"),
    (Word::AnnotatedTarget, OWL, "object"),
    (Word::AsymmetricProperty, OWL, "AntisymmetricProperty"),
    (Word::DatatypeProperty, OWL, "DataProperty"),
    (Word::Restriction, OWL, "ObjectRestriction"),
    (Word::Restriction, OWL, "DataRestriction"),
];

impl Word {
    /// The word's IRI, if any document has mentioned it.
    pub fn find(self, terms: &Terms) -> Option<Iri> {
        let (_, namespace, local) = SPELLINGS[self as usize];
        terms.find_iri(&format!("{namespace}{local}"))
    }
}

/// Tells in one step which word an IRI is.
pub struct Words(Vec<Option<Word>>);

impl Words {
    pub fn new(terms: &Terms) -> Self {
        let mut table = vec![None; terms.iri_count()];
        for &(word, namespace, local) in SPELLINGS.iter().chain(DRAFT_SPELLINGS) {
            if let Some(iri) = terms.find_iri(&format!("{namespace}{local}")) {
                table[iri.index()] = Some(word);
            }
        }
        Self(table)
    }

    #[inline]
    pub fn get(&self, iri: Iri) -> Option<Word> {
        self.0[iri.index()]
    }
}

pub fn is_built_in_annotation_property(iri: &str) -> bool {
    matches!(
        iri.strip_prefix(RDFS),
        Some("label" | "comment" | "seeAlso" | "isDefinedBy")
    ) || matches!(
        iri.strip_prefix(OWL),
        Some(
            "deprecated"
                | "versionInfo"
                | "priorVersion"
                | "backwardCompatibleWith"
                | "incompatibleWith"
        )
    )
}

pub fn is_built_in_datatype(iri: &str) -> bool {
    iri.starts_with(XSD)
        || iri.strip_prefix(RDFS) == Some("Literal")
        || matches!(iri.strip_prefix(OWL), Some("real" | "rational"))
        || matches!(
            iri.strip_prefix(RDF),
            Some("PlainLiteral" | "XMLLiteral" | "langString" | "HTML" | "JSON")
        )
}

pub fn is_facet(iri: &str) -> bool {
    iri.starts_with(XSD) || iri.strip_prefix(RDF) == Some("langRange")
}

/// Whether a predicate that is no [`Word`] looks like a misspelt one, as `owl:subClassOf` does.
pub fn is_unknown_reserved_property(iri: &str) -> bool {
    (iri.starts_with(OWL)
        || iri
            .strip_prefix(RDFS)
            .is_some_and(|local| local != "member"))
        && !is_built_in_annotation_property(iri)
}
