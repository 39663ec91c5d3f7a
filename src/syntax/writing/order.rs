//! The order of a document's statements, which depends only on what they say.

use std::cmp::Ordering;

use rayon::prelude::*;

use super::labels;
use crate::model::{AnonymousId, Iri, LiteralId, Terms};
use crate::syntax::structure::{Keyword as K, Tree};

/// Sorts the trees and their annotations, drops repeats, and numbers the anonymous individuals.
pub fn arrange(trees: &mut Vec<Tree>, terms: &Terms) {
    let mut iris: Vec<Iri> = (0..terms.iri_count()).map(Iri::new).collect();
    iris.par_sort_unstable_by_key(|&iri| &terms[iri]);
    let mut ranks = vec![0; iris.len()];
    for (rank, iri) in (0..).zip(iris) {
        ranks[iri.index()] = rank;
    }
    let order = Order {
        terms,
        ranks: &ranks,
        colours: None,
    };
    order.sort(trees);
    trees.dedup_by(|a, b| a == b);
    if labels::renumber(trees, order) {
        order.sort(trees);
    }
}

#[derive(Clone, Copy)]
pub struct Order<'a> {
    pub terms: &'a Terms,
    /// The place of each IRI among all, by its text.
    ranks: &'a [u32],
    /// What anonymous individuals are compared by, if not by their ids.
    colours: Option<&'a [u64]>,
}

impl<'a> Order<'a> {
    pub fn coloured(self, colours: &'a [u64]) -> Self {
        let colours = Some(colours);
        Self { colours, ..self }
    }

    /// The ontology's annotations, then the declarations, then the axioms about each subject.
    pub fn sort(self, trees: &mut [Tree]) {
        (trees.par_iter_mut()).for_each(|tree| self.sort_annotations(tree));
        let key = |tree: &Tree| match (tree.parts().0, tree.subject().iri()) {
            (K::Annotation, _) => (0, 0),
            (K::Declaration, Some(iri)) => (1, self.ranks[iri.index()]),
            (_, Some(iri)) => (2, self.ranks[iri.index()]),
            (_, None) => (3, 0),
        };
        trees.par_sort_by_cached_key(key);
        let runs = trees.par_chunk_by_mut(|a, b| key(a) == key(b));
        runs.for_each(|run| run.sort_by(|a, b| self.trees(a, b)));
    }

    fn sort_annotations(self, tree: &mut Tree) {
        let count = tree.parts().1.len();
        if let (Tree::Construct(_, operands), 1..) = (tree, count) {
            let mut annotations: Vec<Tree> = operands.drain(..count).collect();
            (annotations.iter_mut()).for_each(|one| self.sort_annotations(one));
            annotations.sort_by(|a, b| self.trees(a, b));
            annotations.dedup();
            operands.splice(..0, annotations);
        }
    }

    fn trees(self, a: &Tree, b: &Tree) -> Ordering {
        match (a, b) {
            (Tree::Construct(..), Tree::Construct(..)) => {
                let (a, b) = (a.parts(), b.parts());
                (a.0.name().cmp(b.0.name()))
                    .then_with(|| self.lists(a.2, b.2))
                    .then_with(|| self.lists(a.1, b.1))
            }
            (Tree::Group(a), Tree::Group(b)) => self.lists(a, b),
            (Tree::Entity(a), Tree::Entity(b)) => self.iris(a.iri, b.iri).then(a.kind.cmp(&b.kind)),
            (Tree::Iri(a), Tree::Iri(b)) => self.iris(*a, *b),
            (Tree::Anonymous(a), Tree::Anonymous(b)) => self.colour(*a).cmp(&self.colour(*b)),
            (Tree::Literal(a), Tree::Literal(b)) => self.literals(*a, *b),
            (Tree::Count(a), Tree::Count(b)) => a.cmp(b),
            (Tree::Facet(a), Tree::Facet(b)) => {
                (self.iris(a.name, b.name)).then_with(|| self.literals(a.value, b.value))
            }
            _ => shape(a).cmp(&shape(b)),
        }
    }

    fn lists(self, a: &[Tree], b: &[Tree]) -> Ordering {
        let mut pairs = a.iter().zip(b).map(|(a, b)| self.trees(a, b));
        (pairs.find(|order| order.is_ne())).unwrap_or(a.len().cmp(&b.len()))
    }

    fn iris(self, a: Iri, b: Iri) -> Ordering {
        self.ranks[a.index()].cmp(&self.ranks[b.index()])
    }

    fn literals(self, a: LiteralId, b: LiteralId) -> Ordering {
        let (a, b) = (self.terms.written(a), self.terms.written(b));
        ((&a.lexical, &a.language).cmp(&(&b.lexical, &b.language)))
            .then_with(|| self.iris(a.datatype.0, b.datatype.0))
    }

    fn colour(self, id: AnonymousId) -> u64 {
        (self.colours).map_or(id.index() as u64, |colours| colours[id.index()])
    }
}

fn shape(tree: &Tree) -> u8 {
    match tree {
        Tree::Entity(_) => 0,
        Tree::Iri(_) => 1,
        Tree::Anonymous(_) => 2,
        Tree::Literal(_) => 3,
        Tree::Count(_) => 4,
        Tree::Facet(_) => 5,
        Tree::Group(_) => 6,
        Tree::Construct(..) => 7,
    }
}
