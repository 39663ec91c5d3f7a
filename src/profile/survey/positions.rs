//! Grammars in which what a class expression may be depends on where it stands.

use rustc_hash::FxHashMap;

use super::finding::ViolationKind;
use super::sublanguage::{Fault, construct};
use crate::model::{ClassExpr, ExprId, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Position {
    Sub,
    Super,
    Equivalent,
    /// Only a class name may stand here.
    Name,
    /// Only `owl:Thing` may stand here.
    Thing,
}

/// If the expression may stand in the position, its operands and the position that they are in.
pub type Grammar = fn(&ClassExpr, Position) -> Option<(&[ExprId], Position)>;

pub struct Positions<'a> {
    terms: &'a Terms,
    grammar: Grammar,
    misplaced: FxHashMap<(ExprId, Position), Option<(ExprId, Position)>>,
}

impl<'a> Positions<'a> {
    pub fn new(terms: &'a Terms, grammar: Grammar) -> Self {
        Self {
            terms,
            grammar,
            misplaced: FxHashMap::default(),
        }
    }

    pub fn check(&mut self, expressions: &[ExprId], position: Position) -> Option<Fault> {
        let (id, position) = expressions.iter().find_map(|&id| self.find(id, position))?;
        let construct = construct(&self.terms[id]);
        let detail = match position {
            Position::Sub => format!("{construct} in the place of a subclass"),
            Position::Super => format!("{construct} in the place of a superclass"),
            Position::Equivalent => format!("{construct} in an equivalence"),
            Position::Name => format!("{construct} in the place of a class name"),
            Position::Thing => "`some` with a filler in the place of a subclass".into(),
        };
        Some((ViolationKind::Expression, detail.into()))
    }

    fn find(&mut self, id: ExprId, position: Position) -> Option<(ExprId, Position)> {
        let Some((operands, inner)) = (self.grammar)(&self.terms[id], position) else {
            return Some((id, position));
        };
        if operands.is_empty() {
            return None;
        }
        if let Some(&known) = self.misplaced.get(&(id, position)) {
            return known;
        }
        let found = operands
            .iter()
            .find_map(|&operand| self.find(operand, inner));
        self.misplaced.insert((id, position), found);
        found
    }
}
