//! The property axioms whose form depends on the kinds of their properties.

use super::kinds::Sort;
use super::mapper::{Mapper, name};
use super::view::Fault;
use crate::model::{AnnotationAxiom, AnnotationProperty, Axiom};
use crate::syntax::rdf::graph::{Node, Triple};

impl Mapper<'_> {
    /// The sort that all these properties have.
    pub fn sort_of_all(&self, properties: &[Node]) -> Result<Sort, Fault> {
        let fits = |sort: &Sort| {
            properties
                .iter()
                .all(|&node| self.kinds.can_be(sort.property(), node))
        };
        let sort = self.kinds.sort_of_properties(properties).filter(fits);
        sort.ok_or("its properties are neither all object properties nor all data properties")
    }
    pub fn chain(&mut self, list: Node, property: Node) -> Result<Axiom, Fault> {
        let chain = self.list_of(list, Self::object_property)?;
        let property = self.object_property(property)?;
        match *chain {
            [] => Err("a property chain is empty"),
            [only] => Ok(Axiom::SubObjectPropertyOf(only, property)),
            _ => Ok(Axiom::SubPropertyChainOf(chain, property)),
        }
    }
    pub fn sub_property(&mut self, triple: Triple) -> Result<Axiom, Fault> {
        let pair @ [sub, sup] = [triple.subject, triple.object];
        let sort = match pair.map(|node| self.kinds.sort_of_properties(&[node])) {
            [Some(_), Some(_)] => Some(self.sort_of_all(&pair)?),
            [_, sort] => sort,
        };
        Ok(match sort {
            Some(Sort::Object) => {
                Axiom::SubObjectPropertyOf(self.object_property(sub)?, self.object_property(sup)?)
            }
            Some(Sort::Data) => {
                Axiom::SubDataPropertyOf(self.data_property(sub)?, self.data_property(sup)?)
            }
            None => Axiom::Annotation(AnnotationAxiom::SubPropertyOf(
                AnnotationProperty(name(sub)?),
                AnnotationProperty(name(sup)?),
            )),
        })
    }
    pub fn disjoint_properties(&mut self, properties: &[Node]) -> Result<Axiom, Fault> {
        Ok(match self.sort_of_all(properties)? {
            Sort::Object => {
                Axiom::DisjointObjectProperties(self.each(properties, Self::object_property)?)
            }
            Sort::Data => {
                Axiom::DisjointDataProperties(self.each(properties, Self::data_property)?)
            }
        })
    }
    pub fn domain(&mut self, triple: Triple) -> Result<Axiom, Fault> {
        let (property, class) = (triple.subject, triple.object);
        Ok(match self.kinds.sort_of_properties(&[property]) {
            Some(Sort::Object) => {
                Axiom::ObjectPropertyDomain(self.object_property(property)?, self.class(class)?)
            }
            Some(Sort::Data) => {
                Axiom::DataPropertyDomain(self.data_property(property)?, self.class(class)?)
            }
            None => {
                let iri = name(property)?;
                let domain =
                    name(class).or(Err("the domain of an annotation property must be a name"))?;
                Axiom::Annotation(AnnotationAxiom::Domain(AnnotationProperty(iri), domain))
            }
        })
    }
    pub fn property_range(&mut self, property: Node, range: Node) -> Result<Axiom, Fault> {
        let is_logical = self.kinds.sort_of_properties(&[property]).is_some();
        Ok(
            match self
                .sort_of_pair(property, Some(range))
                .filter(|_| is_logical)
            {
                Some(Sort::Object) => {
                    Axiom::ObjectPropertyRange(self.object_property(property)?, self.class(range)?)
                }
                Some(Sort::Data) => {
                    Axiom::DataPropertyRange(self.data_property(property)?, self.range(range)?)
                }
                None => {
                    let range = name(range)
                        .or(Err("the range of an annotation property must be a name"))?;
                    Axiom::Annotation(AnnotationAxiom::Range(
                        AnnotationProperty(name(property)?),
                        range,
                    ))
                }
            },
        )
    }
}
