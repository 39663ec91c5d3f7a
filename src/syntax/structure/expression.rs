//! Class expressions, property expressions and data ranges.

use super::{Keyword as K, Parser, Source};
use crate::model::{
    Bound, Class, ClassExpr, DataRange, Datatype, EntityKind, ExprId, ObjectProperty, PropertyExpr,
    RangeId,
};
use crate::syntax::Parsed;

impl<S: Source> Parser<'_, S> {
    pub(super) fn property(&mut self) -> Parsed<PropertyExpr> {
        if self.source.keyword() != Some(K::ObjectInverseOf) {
            return Ok(ObjectProperty(self.entity(EntityKind::ObjectProperty)?).into());
        }
        self.source.open()?;
        Ok(self.nested(K::ObjectInverseOf, Self::property)?.inverse())
    }

    pub fn class(&mut self) -> Parsed<ExprId> {
        let Some(keyword) = self.source.keyword() else {
            let class = Class(self.entity(EntityKind::Class)?);
            return Ok(self.terms.class(class));
        };
        let expression = self.nested(keyword, |parser| parser.constructor(keyword))?;
        // The OWL API writes an empty RDF list as a construct with no operands.
        Ok(match &expression {
            ClassExpr::And(list) if list.is_empty() => ExprId::THING,
            ClassExpr::Or(list) if list.is_empty() => ExprId::NOTHING,
            ClassExpr::OneOf(list) if list.is_empty() => ExprId::NOTHING,
            _ => self.terms.expression(expression),
        })
    }

    fn constructor(&mut self, keyword: K) -> Parsed<ClassExpr> {
        let operands: fn(&mut Self) -> Parsed<ClassExpr> = match keyword {
            K::ObjectIntersectionOf => |p| p.list(1, Self::class).map(ClassExpr::And),
            K::ObjectUnionOf => |p| p.list(1, Self::class).map(ClassExpr::Or),
            K::ObjectComplementOf => |p| p.class().map(ClassExpr::Not),
            K::ObjectOneOf => |p| p.list(1, Self::individual).map(ClassExpr::OneOf),
            K::ObjectSomeValuesFrom => |p| Ok(ClassExpr::Some(p.property()?, p.class()?)),
            K::ObjectAllValuesFrom => |p| Ok(ClassExpr::All(p.property()?, p.class()?)),
            K::ObjectHasValue => |p| Ok(ClassExpr::HasValue(p.property()?, p.individual()?)),
            K::ObjectHasSelf => |p| p.property().map(ClassExpr::HasSelf),
            K::DataSomeValuesFrom => |p| Ok(ClassExpr::DataSome(p.data_property()?, p.range()?)),
            K::DataAllValuesFrom => |p| Ok(ClassExpr::DataAll(p.data_property()?, p.range()?)),
            K::DataHasValue => |p| Ok(ClassExpr::DataHasValue(p.data_property()?, p.literal()?)),
            K::ObjectMinCardinality => return self.object_cardinality(Bound::Min),
            K::ObjectMaxCardinality => return self.object_cardinality(Bound::Max),
            K::ObjectExactCardinality => return self.object_cardinality(Bound::Exact),
            K::DataMinCardinality => return self.data_cardinality(Bound::Min),
            K::DataMaxCardinality => return self.data_cardinality(Bound::Max),
            K::DataExactCardinality => return self.data_cardinality(Bound::Exact),
            _ => return Err(self.source.expected("a class expression")),
        };
        self.source.open()?;
        operands(self)
    }

    fn object_cardinality(&mut self, bound: Bound) -> Parsed<ClassExpr> {
        let (number, property) = (self.source.open_cardinality()?, self.property()?);
        let filler = if self.source.at_close() {
            ExprId::THING
        } else {
            self.class()?
        };
        Ok(ClassExpr::Cardinality(bound, number, property, filler))
    }

    fn data_cardinality(&mut self, bound: Bound) -> Parsed<ClassExpr> {
        let (number, property) = (self.source.open_cardinality()?, self.data_property()?);
        let filler = if self.source.at_close() {
            RangeId::LITERAL
        } else {
            self.range()?
        };
        Ok(ClassExpr::DataCardinality(bound, number, property, filler))
    }

    pub(super) fn datatype(&mut self) -> Parsed<Datatype> {
        self.entity(EntityKind::Datatype).map(Datatype)
    }

    pub(super) fn range(&mut self) -> Parsed<RangeId> {
        let Some(keyword) = self.source.keyword() else {
            let datatype = self.datatype()?;
            return Ok(self.terms.range(DataRange::Datatype(datatype)));
        };
        let operands: fn(&mut Self) -> Parsed<DataRange> = match keyword {
            K::DataIntersectionOf => |p| p.list(1, Self::range).map(DataRange::And),
            K::DataUnionOf => |p| p.list(1, Self::range).map(DataRange::Or),
            K::DataComplementOf => |p| p.range().map(DataRange::Not),
            K::DataOneOf => |p| p.list(1, Self::literal).map(DataRange::OneOf),
            K::DatatypeRestriction => |p| {
                let datatype = p.datatype()?;
                let facets = p.list(1, |p| p.source.facet(p.terms))?;
                Ok(DataRange::Restriction(datatype, facets))
            },
            _ => return Err(self.source.expected("a data range")),
        };
        self.source.open()?;
        let range = self.nested(keyword, operands)?;
        Ok(self.terms.range(range))
    }
}
