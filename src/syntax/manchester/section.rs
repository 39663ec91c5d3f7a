//! The keywords that join a subject to what is said of it, and the axioms that each makes.

use super::expression::{NOT, Property};
use super::lexer::Lexer;
use super::{Parser, TypedScope};
use crate::model::{Axiom, Characteristic, Datatype, ExprId, Individual, Key, PropertyExpr};
use crate::syntax::{Parsed, SyntaxError, misspelt};

pub const COMPOSE: &[&str] = &["o", "∘"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    SubClassOf,
    SuperClassOf,
    SubPropertyOf,
    SuperPropertyOf,
    /// `⊑`, between classes or between properties.
    Below,
    /// `⊒`
    Above,
    EquivalentTo,
    DisjointWith,
    DisjointUnionOf,
    HasKey,
    SubPropertyChain,
    InverseOf,
    Domain,
    Range,
    Characteristics,
    Types,
    Facts,
    SameAs,
    DifferentFrom,
}

const SECTIONS: [(&str, Section); 26] = [
    ("SubClassOf", Section::SubClassOf),
    ("SuperClassOf", Section::SuperClassOf),
    ("SubPropertyOf", Section::SubPropertyOf),
    ("SuperPropertyOf", Section::SuperPropertyOf),
    ("⊑", Section::Below),
    ("⊒", Section::Above),
    ("EquivalentTo", Section::EquivalentTo),
    ("≡", Section::EquivalentTo),
    ("DisjointWith", Section::DisjointWith),
    ("DisjointUnionOf", Section::DisjointUnionOf),
    ("HasKey", Section::HasKey),
    ("SubPropertyChain", Section::SubPropertyChain),
    ("InverseOf", Section::InverseOf),
    ("Domain", Section::Domain),
    ("Range", Section::Range),
    ("Characteristics", Section::Characteristics),
    ("Type", Section::Types),
    ("Types", Section::Types),
    ("InstanceOf", Section::Types),
    ("∈", Section::Types),
    ("Facts", Section::Facts),
    ("SameAs", Section::SameAs),
    ("=", Section::SameAs),
    ("≈", Section::SameAs),
    ("DifferentFrom", Section::DifferentFrom),
    ("≠", Section::DifferentFrom),
];

pub const CHARACTERISTICS: [(&str, Characteristic); 7] = [
    ("Functional", Characteristic::Functional),
    ("InverseFunctional", Characteristic::InverseFunctional),
    ("Reflexive", Characteristic::Reflexive),
    ("Irreflexive", Characteristic::Irreflexive),
    ("Symmetric", Characteristic::Symmetric),
    ("Asymmetric", Characteristic::Asymmetric),
    ("Transitive", Characteristic::Transitive),
];

/// The meaning of a keyword, in either case, with or without a colon.
pub fn keyword<T: Copy>(at: Lexer, table: &[(&str, T)]) -> Option<T> {
    let word = at.spelling().split(':').next()?;
    table
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(word))
        .map(|row| row.1)
}

impl Section {
    pub fn at(at: Lexer) -> Option<Self> {
        if at.is(&[":"]) {
            Some(Self::Types)
        } else {
            keyword(at, &SECTIONS)
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Subject {
    Class(ExprId),
    Property(Property),
    Individual(Individual),
    Datatype(Datatype),
}

impl Subject {
    pub fn phrase(self) -> &'static str {
        match self {
            Self::Class(_) => "this class expression",
            Self::Property(Property::Object(_)) => "an object property",
            Self::Property(Property::Data(_)) => "a data property",
            Self::Individual(_) => "an individual",
            Self::Datatype(_) => "a datatype",
        }
    }
}

impl<N: TypedScope> Parser<'_, N> {
    /// Moves past a keyword and its colon.
    pub(super) fn skip_keyword(&mut self) -> Parsed<()> {
        self.at
            .cut_word(self.at.spelling().find(':').map(|colon| colon + 1));
        self.advance()?;
        self.eat(&[":"]).map(drop)
    }

    /// A keyword and the list after it.
    pub(super) fn section(&mut self, subject: Subject) -> Parsed<Vec<Axiom>> {
        let keyword = self.at;
        let Some(section) = Section::at(keyword) else {
            let mut error =
                keyword.expected("a keyword such as `SubClassOf`, `EquivalentTo` or `Type`");
            if let Some(near) = misspelt(keyword.spelling(), SECTIONS.iter().map(|row| row.0)) {
                error.message += &format!("; did you mean `{near}`?");
            }
            return Err(error);
        };
        self.skip_keyword()?;
        self.list(|parser| {
            parser.entry(subject, section)?.ok_or_else(|| {
                let subject = subject.phrase();
                let word = keyword
                    .spelling()
                    .split(':')
                    .next()
                    .filter(|word| !word.is_empty());
                SyntaxError::new(
                    keyword.start,
                    format!("`{}` cannot follow {subject}", word.unwrap_or(":")),
                )
            })
        })
    }

    /// One member of the list, or nothing if the section is not one for this subject.
    pub(super) fn entry(&mut self, subject: Subject, section: Section) -> Parsed<Option<Axiom>> {
        use Property::{Data, Object};
        use {Axiom as A, Section as S};
        Ok(Some(match (subject, section) {
            (Subject::Class(c), S::SubClassOf | S::Below) => A::SubClassOf(c, self.class()?),
            (Subject::Class(c), S::SuperClassOf | S::Above) => A::SubClassOf(self.class()?, c),
            (Subject::Class(c), S::EquivalentTo) => A::EquivalentClasses([c, self.class()?].into()),
            (Subject::Class(c), S::DisjointWith) => A::DisjointClasses([c, self.class()?].into()),
            (Subject::Class(c), S::DisjointUnionOf) => match self.terms.as_class(c) {
                Some(class) => A::DisjointUnion(class, self.several(Self::class)?),
                None => return Ok(None),
            },
            (Subject::Class(c), S::HasKey) => A::HasKey(Box::new(self.key(c)?)),

            (Subject::Property(p), S::Characteristics) => {
                let characteristic = keyword(self.at, &CHARACTERISTICS)
                    .filter(|_| !self.at.spelling().contains(':'))
                    .ok_or_else(|| self.at.expected("a characteristic, such as `Transitive`"))?;
                let axiom = self.here(characterise(characteristic, p))?;
                self.advance()?;
                axiom
            }
            (Subject::Property(Object(r)), _) => match section {
                S::SubPropertyOf | S::Below => A::SubObjectPropertyOf(r, self.object_property()?),
                S::SuperPropertyOf | S::Above | S::SubPropertyChain => {
                    chain_axiom(self.separated(COMPOSE, Self::object_property)?, r)
                }
                S::EquivalentTo => {
                    A::EquivalentObjectProperties([r, self.object_property()?].into())
                }
                S::DisjointWith => A::DisjointObjectProperties([r, self.object_property()?].into()),
                S::InverseOf => A::InverseObjectProperties(r, self.object_property()?),
                S::Domain => A::ObjectPropertyDomain(r, self.class()?),
                S::Range => A::ObjectPropertyRange(r, self.class()?),
                _ => return Ok(None),
            },
            (Subject::Property(Data(p)), _) => match section {
                S::SubPropertyOf | S::Below => A::SubDataPropertyOf(p, self.data_property()?),
                S::SuperPropertyOf | S::Above => A::SubDataPropertyOf(self.data_property()?, p),
                S::EquivalentTo => A::EquivalentDataProperties([p, self.data_property()?].into()),
                S::DisjointWith => A::DisjointDataProperties([p, self.data_property()?].into()),
                S::Domain => A::DataPropertyDomain(p, self.class()?),
                S::Range => A::DataPropertyRange(p, self.range()?),
                _ => return Ok(None),
            },

            (Subject::Individual(a), S::Types) => A::ClassAssertion(self.class()?, a),
            (Subject::Individual(a), S::Facts) => {
                let holds = !self.eat_prefix(NOT)?;
                let property = self.property()?;
                self.fact(a, property, holds)?
            }
            (Subject::Individual(a), S::SameAs) => {
                A::SameIndividual([a, self.individual()?].into())
            }
            (Subject::Individual(a), S::DifferentFrom) => {
                A::DifferentIndividuals([a, self.individual()?].into())
            }

            (Subject::Datatype(d), S::EquivalentTo) => A::DatatypeDefinition(d, self.range()?),
            _ => return Ok(None),
        }))
    }

    /// A list of two or more, or in a document of one or more.
    pub(super) fn several<T>(&mut self, member: fn(&mut Self) -> Parsed<T>) -> Parsed<Box<[T]>> {
        match self.list(member)? {
            members if members.len() < 2 && !N::FORGIVING => {
                Err(self.at.expected("`,` and a second operand"))
            }
            members => Ok(members.into()),
        }
    }

    fn key(&mut self, class: ExprId) -> Parsed<Key> {
        let (mut objects, mut data) = (Vec::new(), Vec::new());
        let mut properties = self.list(Self::property)?;
        // The W3C note has no commas here.
        while N::FORGIVING && (self.at.name().is_some() || self.at.is(&["("])) {
            properties.extend(self.list(Self::property)?);
        }
        for property in properties {
            match property {
                Property::Object(r) => objects.push(r),
                Property::Data(p) => data.push(p),
            }
        }
        Ok(Key {
            class,
            object_properties: objects.into(),
            data_properties: data.into(),
        })
    }

    /// Reads the object of an assertion.
    pub(super) fn fact(&mut self, a: Individual, property: Property, holds: bool) -> Parsed<Axiom> {
        Ok(match (property, holds) {
            (Property::Object(r), true) => Axiom::ObjectPropertyAssertion(r, a, self.individual()?),
            (Property::Object(r), false) => {
                Axiom::NegativeObjectPropertyAssertion(r, a, self.individual()?)
            }
            (Property::Data(p), true) => Axiom::DataPropertyAssertion(p, a, self.literal()?),
            (Property::Data(p), false) => {
                Axiom::NegativeDataPropertyAssertion(p, a, self.literal()?)
            }
        })
    }
}

pub fn chain_axiom(chain: Vec<PropertyExpr>, whole: PropertyExpr) -> Axiom {
    match *chain {
        [only] => Axiom::SubObjectPropertyOf(only, whole),
        _ => Axiom::SubPropertyChainOf(chain.into(), whole),
    }
}

pub fn characterise(characteristic: Characteristic, property: Property) -> Result<Axiom, String> {
    match (characteristic, property) {
        (_, Property::Object(r)) => Ok(Axiom::Characteristic(characteristic, r)),
        (Characteristic::Functional, Property::Data(p)) => Ok(Axiom::FunctionalDataProperty(p)),
        _ => Err("a data property has no characteristic but `Functional`".into()),
    }
}
