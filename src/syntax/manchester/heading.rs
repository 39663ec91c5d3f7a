//! The words that open the frames and sections of a document.

use super::axiom::Group;
use super::section::Section;
use crate::model::EntityKind;
use crate::syntax::misspelt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    Prefix,
    Ontology,
    Import,
    Annotations,
    Rule,
    Frame(EntityKind),
    Group(Group),
    Section(Section),
}

macro_rules! headings {
    (plain: $($plain:ident)*; frames: $($kind:ident)*; groups: $($group:ident)*; sections: $($section:ident)*;) => {
        const HEADINGS: &[(&str, Heading)] = &[
            $((stringify!($plain), Heading::$plain),)*
            $((stringify!($kind), Heading::Frame(EntityKind::$kind)),)*
            $((stringify!($group), Heading::Group(Group::$group)),)*
            $((stringify!($section), Heading::Section(Section::$section)),)*
        ];
    };
}

headings! {
    plain: Annotations Prefix Ontology Import Rule;
    frames: Class ObjectProperty DataProperty AnnotationProperty Datatype Individual;
    groups: EquivalentClasses DisjointClasses EquivalentProperties DisjointProperties
        SameIndividual DifferentIndividuals;
    sections: SubClassOf SuperClassOf SubPropertyOf SuperPropertyOf EquivalentTo DisjointWith
        DisjointUnionOf HasKey SubPropertyChain InverseOf Domain Range Characteristics
        Types Facts SameAs DifferentFrom;
}

impl Heading {
    pub fn named(word: &str) -> Option<Self> {
        HEADINGS.iter().find(|row| row.0 == word).map(|row| row.1)
    }

    pub fn in_any_case(word: &str) -> Option<Self> {
        let row = HEADINGS.iter().find(|row| row.0.eq_ignore_ascii_case(word));
        row.map(|row| row.1)
    }

    /// The heading of which the word could be a misspelling.
    pub fn nearest(word: &str) -> Option<&'static str> {
        misspelt(word.trim_end_matches(':'), HEADINGS.iter().map(|row| row.0))
    }
}
