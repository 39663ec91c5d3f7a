//! Axioms.

use super::{Keyword as K, Parser, Source};
use crate::model::{Annotation, Axiom, Characteristic as C, Class, EntityKind, Key};
use crate::syntax::{Parsed, SyntaxError};

impl<S: Source> Parser<'_, S> {
    /// An axiom, unless it is of a kind that is not retained, and the annotations on it.
    pub fn axiom(&mut self) -> Parsed<(Option<Axiom>, Vec<Annotation>)> {
        let start = self.source.offset();
        let Some(keyword) = self.source.keyword() else {
            return Err(self.source.expected("an axiom or the end of the ontology"));
        };
        self.source.open()?;
        let annotations = self.annotations()?;
        let axiom = match keyword {
            K::AnnotationAssertion => self.annotation_assertion()?,
            K::SubAnnotationPropertyOf
            | K::AnnotationPropertyDomain
            | K::AnnotationPropertyRange => self.annotation_property_axiom(keyword)?,
            _ => Some(self.operands(keyword, start)?),
        };
        self.source.close(keyword)?;
        Ok((axiom, annotations))
    }

    fn operands(&mut self, keyword: K, start: usize) -> Parsed<Axiom> {
        use Axiom as A;
        Ok(match keyword {
            K::Declaration => A::Declaration(self.source.declared(self.terms)?),

            K::SubClassOf => A::SubClassOf(self.class()?, self.class()?),
            K::EquivalentClasses => A::EquivalentClasses(self.list(2, Self::class)?),
            K::DisjointClasses => A::DisjointClasses(self.list(2, Self::class)?),
            K::DisjointUnion => A::DisjointUnion(
                Class(self.entity(EntityKind::Class)?),
                self.list(2, Self::class)?,
            ),

            K::SubObjectPropertyOf => self.sub_property()?,
            K::EquivalentObjectProperties => {
                A::EquivalentObjectProperties(self.list(2, Self::property)?)
            }
            K::DisjointObjectProperties => {
                A::DisjointObjectProperties(self.list(2, Self::property)?)
            }
            K::InverseObjectProperties => {
                A::InverseObjectProperties(self.property()?, self.property()?)
            }
            K::ObjectPropertyDomain => A::ObjectPropertyDomain(self.property()?, self.class()?),
            K::ObjectPropertyRange => A::ObjectPropertyRange(self.property()?, self.class()?),
            K::FunctionalObjectProperty => A::Characteristic(C::Functional, self.property()?),
            K::InverseFunctionalObjectProperty => {
                A::Characteristic(C::InverseFunctional, self.property()?)
            }
            K::ReflexiveObjectProperty => A::Characteristic(C::Reflexive, self.property()?),
            K::IrreflexiveObjectProperty => A::Characteristic(C::Irreflexive, self.property()?),
            K::SymmetricObjectProperty => A::Characteristic(C::Symmetric, self.property()?),
            K::AsymmetricObjectProperty => A::Characteristic(C::Asymmetric, self.property()?),
            K::TransitiveObjectProperty => A::Characteristic(C::Transitive, self.property()?),

            K::SubDataPropertyOf => {
                A::SubDataPropertyOf(self.data_property()?, self.data_property()?)
            }
            K::EquivalentDataProperties => {
                A::EquivalentDataProperties(self.list(2, Self::data_property)?)
            }
            K::DisjointDataProperties => {
                A::DisjointDataProperties(self.list(2, Self::data_property)?)
            }
            K::DataPropertyDomain => A::DataPropertyDomain(self.data_property()?, self.class()?),
            K::DataPropertyRange => A::DataPropertyRange(self.data_property()?, self.range()?),
            K::FunctionalDataProperty => A::FunctionalDataProperty(self.data_property()?),
            K::DatatypeDefinition => A::DatatypeDefinition(self.datatype()?, self.range()?),
            K::HasKey => A::HasKey(Box::new(Key {
                class: self.class()?,
                object_properties: self.key_list(Self::property, S::at_key_list_end)?,
                data_properties: self.key_list(Self::data_property, S::at_close)?,
            })),

            K::SameIndividual => A::SameIndividual(self.list(2, Self::individual)?),
            K::DifferentIndividuals => A::DifferentIndividuals(self.list(2, Self::individual)?),
            // The order of the early drafts.
            K::ClassAssertion if self.source.at_individual() => {
                let individual = self.individual()?;
                A::ClassAssertion(self.class()?, individual)
            }
            K::ClassAssertion => A::ClassAssertion(self.class()?, self.individual()?),
            K::ObjectPropertyAssertion => {
                A::ObjectPropertyAssertion(self.property()?, self.individual()?, self.individual()?)
            }
            K::NegativeObjectPropertyAssertion => A::NegativeObjectPropertyAssertion(
                self.property()?,
                self.individual()?,
                self.individual()?,
            ),
            K::DataPropertyAssertion => {
                A::DataPropertyAssertion(self.data_property()?, self.individual()?, self.literal()?)
            }
            K::NegativeDataPropertyAssertion => A::NegativeDataPropertyAssertion(
                self.data_property()?,
                self.individual()?,
                self.literal()?,
            ),

            K::DLSafeRule => A::Rule(Box::new(self.rule()?)),
            _ => {
                let message = format!("expected an axiom, found `{}`", keyword.name());
                return Err(SyntaxError::new(start, message));
            }
        })
    }

    fn sub_property(&mut self) -> Parsed<Axiom> {
        if self.source.keyword() != Some(K::ObjectPropertyChain) {
            return Ok(Axiom::SubObjectPropertyOf(
                self.property()?,
                self.property()?,
            ));
        }
        self.source.open()?;
        let chain = self.list(2, Self::property)?;
        self.source.close(K::ObjectPropertyChain)?;
        Ok(match *chain {
            [only] => Axiom::SubObjectPropertyOf(only, self.property()?),
            _ => Axiom::SubPropertyChainOf(chain, self.property()?),
        })
    }

    fn key_list<T>(
        &mut self,
        member: fn(&mut Self) -> Parsed<T>,
        at_end: fn(&S) -> bool,
    ) -> Parsed<Box<[T]>> {
        self.source.open_key_list()?;
        let mut members = Vec::new();
        while !at_end(self.source) {
            members.push(member(self)?);
        }
        self.source.close_key_list()?;
        Ok(members.into())
    }
}
