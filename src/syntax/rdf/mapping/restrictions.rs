//! Property restrictions (table 13 of the mapping).

use super::kinds::Sort;
use super::mapper::Mapper;
use super::view::Fault;
use crate::model::{Bound, ClassExpr, ExprId, RangeId};
use crate::syntax::rdf::graph::Node;
use crate::syntax::rdf::words::Word;

impl Mapper<'_> {
    /// The restriction that this triple about `node` builds, if it builds one.
    pub fn restriction(
        &mut self,
        node: Node,
        word: Word,
        object: Node,
    ) -> Result<Option<ExprId>, Fault> {
        let expression = match word {
            Word::SomeValuesFrom | Word::AllValuesFrom => self.quantifier(node, word, object),
            Word::HasValue => self.has_value(node, object),
            Word::HasSelf => self.has_self(node, Some(object)),
            Word::Type if self.view.node_word(object) == Some(Word::SelfRestriction) => {
                self.has_self(node, None)
            }
            Word::MinCardinality | Word::MinQualifiedCardinality => {
                self.cardinality(node, Bound::Min, object)
            }
            Word::MaxCardinality | Word::MaxQualifiedCardinality => {
                self.cardinality(node, Bound::Max, object)
            }
            Word::Cardinality | Word::QualifiedCardinality => {
                self.cardinality(node, Bound::Exact, object)
            }
            _ => return Ok(None),
        };
        Ok(Some(self.model.terms.expression(expression?)))
    }

    fn restricted_property(&mut self, node: Node) -> Result<Node, Fault> {
        if let Some(property) = self.take(node, Word::OnProperty) {
            let mut all = self.view.objects(node, Word::OnProperty);
            if all.any(|(_, other)| other != property) {
                return Err("a restriction has more than one owl:onProperty");
            }
            return Ok(property);
        }
        let list = self.take(node, Word::OnProperties);
        match *self.take_list(list.ok_or("a restriction lacks its owl:onProperty")?)? {
            [property] => Ok(property),
            _ => Err("OWL 2 has no data range for several properties at once"),
        }
    }

    /// A filler that is plainly a class or a data range decides, whatever the property is.
    pub fn sort_of_pair(&self, property: Node, filler: Option<Node>) -> Option<Sort> {
        let by_filler = filler.and_then(|filler| self.kinds.sort_of_range(self.view, filler));
        by_filler.or_else(|| self.kinds.sort_of_properties(&[property]))
    }

    fn quantifier(&mut self, node: Node, word: Word, filler: Node) -> Result<ClassExpr, Fault> {
        let property = self.restricted_property(node)?;
        let some = word == Word::SomeValuesFrom;
        Ok(
            if self.sort_of_pair(property, Some(filler)) == Some(Sort::Data) {
                let build = if some {
                    ClassExpr::DataSome
                } else {
                    ClassExpr::DataAll
                };
                build(self.data_property(property)?, self.range(filler)?)
            } else {
                let build = if some {
                    ClassExpr::Some
                } else {
                    ClassExpr::All
                };
                build(self.object_property(property)?, self.class(filler)?)
            },
        )
    }

    fn has_value(&mut self, node: Node, value: Node) -> Result<ClassExpr, Fault> {
        let property = self.restricted_property(node)?;
        Ok(match Sort::of_value(value) {
            Sort::Data => {
                ClassExpr::DataHasValue(self.data_property(property)?, self.literal(value)?)
            }
            Sort::Object => {
                ClassExpr::HasValue(self.object_property(property)?, self.individual(value)?)
            }
        })
    }

    fn has_self(&mut self, node: Node, value: Option<Node>) -> Result<ClassExpr, Fault> {
        let property = self.restricted_property(node)?;
        if value.is_some_and(|value| !matches!(self.lexical(value), Some("true" | "1"))) {
            return Err("the value of owl:hasSelf is not true");
        }
        self.object_property(property).map(ClassExpr::HasSelf)
    }

    fn cardinality(&mut self, node: Node, bound: Bound, number: Node) -> Result<ClassExpr, Fault> {
        let property = self.restricted_property(node)?;
        let number = self.number(number)?;
        let filler = self
            .take(node, Word::OnClass)
            .or_else(|| self.take(node, Word::OnDataRange));
        Ok(if self.sort_of_pair(property, filler) == Some(Sort::Data) {
            let range = filler.map_or(Ok(RangeId::LITERAL), |filler| self.range(filler))?;
            ClassExpr::DataCardinality(bound, number, self.data_property(property)?, range)
        } else {
            let class = filler.map_or(Ok(ExprId::THING), |filler| self.class(filler))?;
            ClassExpr::Cardinality(bound, number, self.object_property(property)?, class)
        })
    }

    /// Files give cardinalities every numeric datatype, or none.
    fn number(&self, node: Node) -> Result<u32, Fault> {
        let text = self.lexical(node).unwrap_or_default();
        let digits = match text.split_once('.') {
            Some((whole, fraction)) if fraction.bytes().all(|digit| digit == b'0') => whole,
            _ => text,
        };
        digits.parse().or(Err(
            "a cardinality is not a whole number from 0 to 4294967295",
        ))
    }

    fn lexical(&self, node: Node) -> Option<&str> {
        match node {
            Node::Literal(id) => Some(self.view.graph.literal(id).0.trim()),
            _ => None,
        }
    }
}
