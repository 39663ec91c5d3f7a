//! Everything that an axiom is made of, as a flat list.

use rustc_hash::FxHashSet;

use crate::model::{Axiom, Part, Terms};

pub struct Walker<'a> {
    terms: &'a Terms,
    parts: Vec<Part>,
}

impl<'a> Walker<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        let parts = Vec::new();
        Self { terms, parts }
    }

    /// The outermost come first. A shared expression or range is taken apart once.
    pub fn parts(&mut self, axiom: &Axiom) -> &[Part] {
        let (terms, parts) = (self.terms, &mut self.parts);
        let mut seen = FxHashSet::default();
        parts.clear();
        axiom.for_each_part(&mut |part| parts.push(part));
        let mut next = 0;
        while let Some(&whole) = parts.get(next) {
            let is_compound = match whole {
                Part::Expression(id) => terms.as_class(id).is_none(),
                Part::Range(_) => true,
                _ => false,
            };
            if !is_compound || seen.insert(whole) {
                terms.for_each_part(whole, &mut |part| parts.push(part));
            }
            next += 1;
        }
        parts
    }
}
