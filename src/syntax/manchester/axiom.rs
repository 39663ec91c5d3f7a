//! An axiom on one line, as Protégé shows it or as a paper writes it.

use super::expression::{NOT, Property, RESTRICTIONS};
use super::section::{
    CHARACTERISTICS, COMPOSE, Section, Subject, chain_axiom, characterise, keyword,
};
use super::{PROPERTIES, Parser, TypedScope};
use crate::model::EntityKind::{self, Class, DataProperty, Individual, ObjectProperty};
use crate::model::{Axiom, Datatype};
use crate::syntax::{Parsed, SyntaxError};

/// The keywords that stand before a list of equals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    EquivalentClasses,
    DisjointClasses,
    EquivalentProperties,
    DisjointProperties,
    SameIndividual,
    DifferentIndividuals,
}

const GROUPS: [(&str, Group); 6] = [
    ("EquivalentClasses", Group::EquivalentClasses),
    ("DisjointClasses", Group::DisjointClasses),
    ("EquivalentProperties", Group::EquivalentProperties),
    ("DisjointProperties", Group::DisjointProperties),
    ("SameIndividual", Group::SameIndividual),
    ("DifferentIndividuals", Group::DifferentIndividuals),
];

impl<N: TypedScope> Parser<'_, N> {
    pub(super) fn axioms(&mut self) -> Parsed<Vec<Axiom>> {
        if !self.could_be(self.at, &[Class, ObjectProperty, DataProperty, Individual]) {
            if let Some(group) = keyword(self.at, &GROUPS) {
                self.skip_keyword()?;
                return Ok(vec![self.group(group)?]);
            }
            if let Some(characteristic) = keyword(self.at, &CHARACTERISTICS) {
                self.skip_keyword()?;
                return self.list(|parser| {
                    let start = parser.at.start;
                    characterise(characteristic, parser.property()?)
                        .map_err(|cause| SyntaxError::new(start, cause))
                });
            }
        }
        if let Some(fact) = self.whole_fact()? {
            return Ok(vec![fact]);
        }
        if let Some(Property::Object(first)) =
            self.property_before(|parser| parser.at.is(COMPOSE))?
        {
            self.advance()?;
            let chain = [vec![first], self.separated(COMPOSE, Self::object_property)?].concat();
            if !matches!(
                Section::at(self.at),
                Some(Section::SubPropertyOf | Section::Below)
            ) {
                return Err(self.at.expected("`SubPropertyOf`"));
            }
            self.skip_keyword()?;
            return self.list(|parser| Ok(chain_axiom(chain.clone(), parser.object_property()?)));
        }
        let subject = self.subject()?;
        if let Subject::Class(class) = subject
            && self.eat(&["("])?
        {
            return Ok(vec![Axiom::ClassAssertion(
                class,
                self.until(")", Self::individual)?,
            )]);
        }
        self.section(subject)
    }

    pub(super) fn group(&mut self, group: Group) -> Parsed<Axiom> {
        let of_data = self.at_data_properties()?;
        Ok(match group {
            Group::EquivalentClasses => Axiom::EquivalentClasses(self.several(Self::class)?),
            Group::DisjointClasses => Axiom::DisjointClasses(self.several(Self::class)?),
            Group::EquivalentProperties if of_data => {
                Axiom::EquivalentDataProperties(self.several(Self::data_property)?)
            }
            Group::DisjointProperties if of_data => {
                Axiom::DisjointDataProperties(self.several(Self::data_property)?)
            }
            Group::EquivalentProperties => {
                Axiom::EquivalentObjectProperties(self.several(Self::object_property)?)
            }
            Group::DisjointProperties => {
                Axiom::DisjointObjectProperties(self.several(Self::object_property)?)
            }
            Group::SameIndividual => Axiom::SameIndividual(self.several(Self::individual)?),
            Group::DifferentIndividuals => {
                Axiom::DifferentIndividuals(self.several(Self::individual)?)
            }
        })
    }

    /// The first name in the list that is known as one kind of property speaks for all.
    fn at_data_properties(&self) -> Parsed<bool> {
        let mut at = self.at;
        loop {
            let is_data = self.could_be(at, &[DataProperty]);
            if is_data != self.could_be(at, &[ObjectProperty]) {
                return Ok(is_data);
            }
            let comma = at.next()?;
            if !comma.is(&[","]) {
                return Ok(false);
            }
            at = comma.next()?;
        }
    }

    /// The keyword after a lone name says what kinds of entity the name may be.
    fn subject(&mut self) -> Parsed<Subject> {
        use Section as S;
        let start = self.at;
        let section = self
            .skip_property()?
            .then(|| Section::at(self.at))
            .flatten();
        self.at = start;
        let is_inverse = start.spelling() == "inverse" || start.next()?.is(&["⁻"]);
        let kinds: &[EntityKind] = match section {
            Some(_) if is_inverse => return self.property().map(Subject::Property),
            Some(
                S::SubPropertyOf
                | S::SuperPropertyOf
                | S::SubPropertyChain
                | S::InverseOf
                | S::Domain
                | S::Range
                | S::Characteristics,
            ) => {
                return self.property().map(Subject::Property);
            }
            _ if start.name().is_none() || start.is(NOT) => {
                return self.class().map(Subject::Class);
            }
            Some(S::Types | S::Facts | S::SameAs | S::DifferentFrom) => {
                return self.individual().map(Subject::Individual);
            }
            Some(S::Below | S::Above | S::DisjointWith) => &[Class, ObjectProperty, DataProperty],
            Some(S::EquivalentTo) => &[Class, ObjectProperty, DataProperty, EntityKind::Datatype],
            _ => return self.class().map(Subject::Class),
        };
        match self.kind(kinds)? {
            Class => self.class().map(Subject::Class),
            EntityKind::Datatype => Ok(Subject::Datatype(Datatype(
                self.entity(EntityKind::Datatype)?,
            ))),
            _ => self.property().map(Subject::Property),
        }
    }

    /// `a r b`, `a not r b`, `not (a r b)`, `r(a, b)` or `¬r(a, b)`, if one of them is next.
    fn whole_fact(&mut self) -> Parsed<Option<Axiom>> {
        let start = self.at;
        let holds = !self.eat_prefix(NOT)?;
        let after_not = self.at;
        let is_applied = self.skip_property()? && self.eat(&["("])? && self.at.next()?.is(&[","]);
        self.at = after_not;
        if is_applied {
            let property = self.property()?;
            self.expect("(")?;
            let subject = self.individual()?;
            self.expect(",")?;
            return self
                .until(")", |parser| parser.fact(subject, property, holds))
                .map(Some);
        }
        let is_bracketed = !holds && self.eat(&["("])?;
        if !self.at_triple()? {
            self.at = start;
            return Ok(None);
        }
        let subject = self.individual()?;
        let holds = holds && !self.eat_prefix(NOT)?;
        let property = self.property()?;
        let fact = self.fact(subject, property, holds)?;
        if is_bracketed {
            self.expect(")")?;
        }
        Ok(Some(fact))
    }

    /// Either of the first two names gives a triple away, so that a typo in the other is reported.
    fn at_triple(&self) -> Parsed<bool> {
        let (first, second) = (self.at, self.at.next()?);
        if first.name().is_none() || second.name().is_none() || first.is(&["inverse"]) {
            return Ok(false);
        }
        let (is_individual, is_property) = (
            self.could_be(first, &[Individual]),
            self.could_be(second, PROPERTIES),
        );
        Ok(if Section::at(second).is_some() {
            // A property may be called `type`. What comes last tells which is meant.
            let last = second.next()?;
            is_individual
                && is_property
                && !self.could_be(last, &[Class])
                && !last.is(&["(", "{"])
                && last.next()?.name().is_none()
        } else if second.is(RESTRICTIONS) || second.is(&["and", "or", "that", "o"]) {
            is_individual && is_property
        } else {
            is_property
                || second.is(&["not", "inverse"])
                || (is_individual && !self.could_be(first, &[Class, ObjectProperty, DataProperty]))
        })
    }
}
