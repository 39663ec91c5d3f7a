//! Assertions between anonymous individuals must form trees that can be rolled up into class
//! expressions (Structural Specification, section 11.2).

use rustc_hash::{FxHashMap, FxHashSet};

use super::finding::{Findings, Profile, ViolationKind};
use crate::model::{AnonymousId, Axiom, Individual, Model, StatementId};

/// A union-find.
#[derive(Default)]
struct Trees(FxHashMap<AnonymousId, AnonymousId>);

impl Trees {
    fn root(&mut self, mut node: AnonymousId) -> AnonymousId {
        while let Some(&parent) = self.0.get(&node) {
            let above = self.0.get(&parent).copied().unwrap_or(parent);
            self.0.insert(node, above);
            node = above;
        }
        node
    }
}

pub fn check_forest(model: &Model, findings: &mut Findings) {
    let mut report = |id, detail: &'static str| {
        findings.add(Profile::Dl, ViolationKind::AnonymousIndividual, id, detail);
    };
    let (mut trees, mut seen) = (Trees::default(), FxHashSet::default());
    let mut links_to_named = FxHashMap::<AnonymousId, Vec<StatementId>>::default();
    for (index, statement) in model.statements.iter().enumerate() {
        let Axiom::ObjectPropertyAssertion(_, from, to) = statement.axiom else {
            continue;
        };
        match (from, to) {
            (Individual::Named(_), Individual::Named(_)) => {}
            _ if !seen.insert(&statement.axiom) => {}
            (Individual::Anonymous(x), Individual::Anonymous(y)) => {
                links_to_named.entry(x).or_default();
                links_to_named.entry(y).or_default();
                let (x, y) = (trees.root(x), trees.root(y));
                if x == y {
                    report(
                        StatementId(index),
                        "it closes a cycle of anonymous individuals",
                    );
                } else {
                    trees.0.insert(x, y);
                }
            }
            (Individual::Anonymous(x), _) | (_, Individual::Anonymous(x)) => {
                links_to_named
                    .entry(x)
                    .or_default()
                    .push(StatementId(index));
            }
        }
    }
    // For each tree, its first surplus link, or `None` if some member has no surplus.
    let mut surplus = FxHashMap::default();
    for (&member, links) in &links_to_named {
        let second = links.get(1).copied();
        let least = surplus.entry(trees.root(member)).or_insert(second);
        *least = second.min(*least);
    }
    for id in surplus.into_values().flatten() {
        report(
            id,
            "it and each anonymous individual joined to it have several links to named ones",
        );
    }
}
