//! SWRL rules.

use super::{DataProperty, ExprId, Individual, Iri, LiteralId, PropertyExpr, RangeId};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    pub body: Box<[RuleAtom]>,
    pub head: Box<[RuleAtom]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum IndividualArgument {
    Variable(Iri),
    Individual(Individual),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DataArgument {
    Variable(Iri),
    Literal(LiteralId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum RuleAtom {
    Class(ExprId, IndividualArgument),
    DataRange(RangeId, DataArgument),
    ObjectProperty(PropertyExpr, IndividualArgument, IndividualArgument),
    DataProperty(DataProperty, IndividualArgument, DataArgument),
    Same(IndividualArgument, IndividualArgument),
    Different(IndividualArgument, IndividualArgument),
    BuiltIn(Iri, Box<[DataArgument]>),
}
