//! The names of constructs, which functional syntax and OWL/XML share.

use crate::model::EntityKind;

macro_rules! keywords {
    ($($name:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Keyword { $($name,)* }

        const NAMES: &[&str] = &[$(stringify!($name),)*];

        impl Keyword {
            #[inline]
            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $(stringify!($name) => Some(Self::$name),)*
                    _ => None,
                }
            }
        }
    };
}

keywords! {
    SubClassOf Declaration Class AnnotationAssertion Annotation Prefix Ontology Import
    Datatype ObjectProperty DataProperty AnnotationProperty NamedIndividual
    ObjectInverseOf ObjectPropertyChain
    ObjectIntersectionOf ObjectUnionOf ObjectComplementOf ObjectOneOf
    ObjectSomeValuesFrom ObjectAllValuesFrom ObjectHasValue ObjectHasSelf
    ObjectMinCardinality ObjectMaxCardinality ObjectExactCardinality
    DataSomeValuesFrom DataAllValuesFrom DataHasValue
    DataMinCardinality DataMaxCardinality DataExactCardinality
    DataIntersectionOf DataUnionOf DataComplementOf DataOneOf DatatypeRestriction
    EquivalentClasses DisjointClasses DisjointUnion
    SubObjectPropertyOf EquivalentObjectProperties DisjointObjectProperties InverseObjectProperties
    ObjectPropertyDomain ObjectPropertyRange
    FunctionalObjectProperty InverseFunctionalObjectProperty
    ReflexiveObjectProperty IrreflexiveObjectProperty
    SymmetricObjectProperty AsymmetricObjectProperty TransitiveObjectProperty
    SubDataPropertyOf EquivalentDataProperties DisjointDataProperties
    DataPropertyDomain DataPropertyRange FunctionalDataProperty DatatypeDefinition HasKey
    SameIndividual DifferentIndividuals ClassAssertion
    ObjectPropertyAssertion NegativeObjectPropertyAssertion
    DataPropertyAssertion NegativeDataPropertyAssertion
    SubAnnotationPropertyOf AnnotationPropertyDomain AnnotationPropertyRange
    DLSafeRule Body Head Variable ClassAtom DataRangeAtom ObjectPropertyAtom DataPropertyAtom
    BuiltInAtom SameIndividualAtom DifferentIndividualsAtom
}

impl Keyword {
    pub fn name(self) -> &'static str {
        NAMES[self as usize]
    }

    pub fn entity_kind(self) -> Option<EntityKind> {
        Some(match self {
            Self::Class => EntityKind::Class,
            Self::ObjectProperty => EntityKind::ObjectProperty,
            Self::DataProperty => EntityKind::DataProperty,
            Self::AnnotationProperty => EntityKind::AnnotationProperty,
            Self::Datatype => EntityKind::Datatype,
            Self::NamedIndividual => EntityKind::Individual,
            _ => return None,
        })
    }

    pub fn of_entity(kind: EntityKind) -> Self {
        match kind {
            EntityKind::Class => Self::Class,
            EntityKind::ObjectProperty => Self::ObjectProperty,
            EntityKind::DataProperty => Self::DataProperty,
            EntityKind::AnnotationProperty => Self::AnnotationProperty,
            EntityKind::Datatype => Self::Datatype,
            EntityKind::Individual => Self::NamedIndividual,
        }
    }

    /// The keyword of which the word could be a misspelling.
    pub fn nearest(word: &str) -> Option<&'static str> {
        crate::syntax::misspelt(word, NAMES.iter().copied())
    }

    /// The message for a word that is no keyword.
    #[cold]
    pub fn unknown(word: &str) -> String {
        let hint = Self::nearest(word).map(|near| format!("; did you mean `{near}`?"));
        let word = crate::syntax::excerpt(word);
        format!(
            "`{word}` is not an OWL 2 construct{}",
            hint.unwrap_or_default()
        )
    }
}
