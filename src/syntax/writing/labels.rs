//! Numbers for anonymous individuals that follow from what is said of them.
//!
//! Colour refinement tells the individuals apart by their surroundings. They are then numbered
//! breadth first, so that those that look alike are numbered along with their neighbours.

use std::collections::VecDeque;
use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::FxHashSet;

use super::order::Order;
use crate::model::{AnonymousId, LiteralId, Terms};
use crate::syntax::structure::Tree;

/// How far surroundings reach. A long list would otherwise take quadratic time.
const MOST_ROUNDS: usize = 16;

/// Returns whether there was any anonymous individual. If so, the trees are out of order.
pub fn renumber(trees: &mut Vec<Tree>, order: Order) -> bool {
    let mut count = 0;
    let mut mentioning: Vec<Tree> = (trees.extract_if(.., |tree| {
        let last = individuals(tree).into_iter().max();
        count = count.max(last.map_or(0, |id| id.index() + 1));
        last.is_some()
    }))
    .collect();
    if mentioning.is_empty() {
        return false;
    }
    let colours = refine(&mentioning, count, order.terms);
    order.coloured(&colours).sort(&mut mentioning);
    let numbers = number(&mentioning, count);
    for tree in &mut mentioning {
        replace(tree, &numbers);
    }
    trees.append(&mut mentioning);
    true
}

fn individuals(tree: &Tree) -> Vec<AnonymousId> {
    let mut found = Vec::new();
    tree.for_each_leaf(&mut |leaf| {
        if let Tree::Anonymous(id) = leaf {
            found.push(*id);
        }
    });
    found
}

fn replace(tree: &mut Tree, numbers: &[Option<AnonymousId>]) {
    match tree {
        Tree::Anonymous(id) => *id = numbers[id.index()].unwrap_or(*id),
        Tree::Construct(_, parts) | Tree::Group(parts) => {
            parts.iter_mut().for_each(|part| replace(part, numbers));
        }
        _ => {}
    }
}

fn number(trees: &[Tree], count: usize) -> Vec<Option<AnonymousId>> {
    let members: Vec<_> = trees.iter().map(individuals).collect();
    let mut mentions = vec![Vec::new(); count];
    for (position, ids) in members.iter().enumerate() {
        ids.iter()
            .for_each(|id| mentions[id.index()].push(position));
    }
    let (mut numbers, mut next) = (vec![None; count], 0);
    let (mut is_done, mut pending) = (vec![false; trees.len()], VecDeque::new());
    for start in 0..trees.len() {
        pending.push_back(start);
        while let Some(position) = pending.pop_front() {
            if std::mem::replace(&mut is_done[position], true) {
                continue;
            }
            for id in &members[position] {
                if numbers[id.index()].is_none() {
                    numbers[id.index()] = Some(AnonymousId::new(next));
                    next += 1;
                    pending.extend(&mentions[id.index()]);
                }
            }
        }
    }
    numbers
}

fn refine(trees: &[Tree], count: usize, terms: &Terms) -> Vec<u64> {
    let (mut colours, mut distinct) = (vec![0; count], 0);
    for _ in 0..MOST_ROUNDS {
        let (mut next, mut places) = (vec![0u64; count], Vec::new());
        for tree in trees {
            let whole = digest(tree, 0, &colours, terms, &mut places);
            for (id, path) in places.drain(..) {
                next[id.index()] = next[id.index()].wrapping_add(hash((whole, path)));
            }
        }
        // Zero is the colour of an id that these trees do not have.
        let now: FxHashSet<_> = next.iter().filter(|&&colour| colour != 0).collect();
        let before = std::mem::replace(&mut distinct, now.len());
        colours = next;
        if distinct <= before {
            break;
        }
    }
    colours
}

pub fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A hash of what the tree says, in which annotations have no order. `places` gets each anonymous
/// individual with a hash of the path to it.
fn digest(
    tree: &Tree,
    path: u64,
    colours: &[u64],
    terms: &Terms,
    places: &mut Vec<(AnonymousId, u64)>,
) -> u64 {
    let literal = |id: LiteralId| {
        let literal = terms.written(id);
        (
            literal.lexical,
            literal.language,
            &terms[literal.datatype.0],
        )
    };
    let (name, annotations, operands) = match tree {
        Tree::Construct(keyword, _) => (keyword.name(), tree.parts().1, tree.parts().2),
        Tree::Group(members) => ("", &[][..], &members[..]),
        Tree::Entity(entity) => return hash((entity.kind, &terms[entity.iri])),
        Tree::Iri(iri) => return hash(&terms[*iri]),
        Tree::Literal(id) => return hash(literal(*id)),
        Tree::Count(count) => return hash(count),
        Tree::Facet(facet) => return hash((&terms[facet.name], literal(facet.value))),
        Tree::Anonymous(id) => {
            places.push((*id, path));
            return colours[id.index()];
        }
    };
    let steps = (annotations.iter().map(|one| (0u64, one))).chain((1..).zip(operands));
    steps.fold(hash(name), |sum, (step, part)| {
        let label = part.parts().2.first().and_then(Tree::iri);
        let path = hash((path, step, label.map(|iri| &terms[iri])));
        sum.wrapping_add(hash((step, digest(part, path, colours, terms, places))))
    })
}
