//! A few axioms in an arena of their own, so that work on them does not pay for all the others.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::renumber::{NewId, NewIds};
use super::{AnonymousId, Axiom, ExprId, Iri, LiteralId, RangeId, Renumber, Terms};

/// Copies terms on demand. Built-in names keep their ids.
pub struct Excerpt<'a> {
    source: &'a Terms,
    terms: RefCell<Terms>,
    expressions: RefCell<FxHashMap<ExprId, ExprId>>,
    ranges: RefCell<FxHashMap<RangeId, RangeId>>,
    anonymous: RefCell<FxHashMap<AnonymousId, AnonymousId>>,
}

impl<'a> Excerpt<'a> {
    pub fn new(source: &'a Terms) -> Self {
        Self {
            source,
            terms: RefCell::default(),
            expressions: RefCell::default(),
            ranges: RefCell::default(),
            anonymous: RefCell::default(),
        }
    }

    /// The same axiom over the terms that [`Self::finish`] gives.
    pub fn copy(&self, axiom: &Axiom) -> Axiom {
        self.renumbered(axiom)
    }

    pub fn finish(self) -> Terms {
        self.terms.into_inner()
    }

    fn renumbered<T: Clone + Renumber>(&self, original: &T) -> T {
        let mut copy = original.clone();
        copy.renumber(self);
        copy
    }
}

impl NewIds for Excerpt<'_> {}

impl NewId<Iri> for Excerpt<'_> {
    fn of(&self, old: Iri) -> Iri {
        self.terms.borrow_mut().iri(&self.source[old])
    }
}

impl NewId<AnonymousId> for Excerpt<'_> {
    fn of(&self, old: AnonymousId) -> AnonymousId {
        let fresh = || self.terms.borrow_mut().anonymous();
        *self.anonymous.borrow_mut().entry(old).or_insert_with(fresh)
    }
}

impl NewId<LiteralId> for Excerpt<'_> {
    fn of(&self, old: LiteralId) -> LiteralId {
        let literal = self.renumbered(&self.source.written(old).owned());
        self.terms.borrow_mut().literal(literal)
    }
}

macro_rules! copied_once {
    ($($id:ty: $copies:ident, $intern:ident;)*) => {$(
        impl NewId<$id> for Excerpt<'_> {
            fn of(&self, old: $id) -> $id {
                if let Some(&new) = self.$copies.borrow().get(&old) {
                    return new;
                }
                let term = self.renumbered(&self.source[old]);
                let new = self.terms.borrow_mut().$intern(term);
                self.$copies.borrow_mut().insert(old, new);
                new
            }
        }
    )*};
}

copied_once! {
    RangeId: ranges, range;
    ExprId: expressions, expression;
}
