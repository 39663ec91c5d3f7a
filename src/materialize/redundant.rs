//! Stated links between named classes that the other links of the result make needless.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{Axiom, ExprId, Model, StatementId, Terms};

/// Returns how many it removed. A link goes only if a path of others is left, so nothing that
/// followed is lost. One with annotations stays.
pub fn remove(
    model: &Model,
    kept: &mut Vec<StatementId>,
    inferred: &[Axiom],
    terms: &Terms,
) -> usize {
    let link = |axiom: &Axiom| match *axiom {
        Axiom::SubClassOf(sub, sup) => terms
            .as_class(sub)
            .and(terms.as_class(sup))
            .map(|_| (sub, sup)),
        _ => None,
    };
    let mut parents: FxHashMap<ExprId, Vec<ExprId>> = FxHashMap::default();
    let stated = model.statements.iter().map(|statement| &statement.axiom);
    for (sub, sup) in stated.chain(inferred).filter_map(link) {
        parents.entry(sub).or_default().push(sup);
    }
    let bare = kept.iter().filter(|id| !model.annotations.contains_key(id));
    let mut candidates: Vec<_> = bare
        .filter_map(|id| link(&model.statements[id.0].axiom))
        .collect();
    // On a cycle, the order decides which link goes.
    let name = |class| terms.as_class(class).map(|class| &terms[class.0]);
    candidates.sort_unstable_by_key(|&(sub, sup)| (name(sub), name(sup)));
    candidates.dedup();
    let mut needless = FxHashSet::default();
    for (sub, sup) in candidates {
        if has_detour(&parents, sub, sup) {
            parents
                .entry(sub)
                .or_default()
                .retain(|&parent| parent != sup);
            needless.insert((sub, sup));
        }
    }
    let before = kept.len();
    kept.retain(|id| {
        model.annotations.contains_key(id)
            || !link(&model.statements[id.0].axiom).is_some_and(|link| needless.contains(&link))
    });
    before - kept.len()
}

fn has_detour(parents: &FxHashMap<ExprId, Vec<ExprId>>, sub: ExprId, sup: ExprId) -> bool {
    let above = |class| parents.get(&class).into_iter().flatten().copied();
    let mut pending: Vec<_> = above(sub).filter(|&parent| parent != sup).collect();
    let mut seen = FxHashSet::from_iter([sub]);
    while let Some(class) = pending.pop() {
        if seen.insert(class) {
            if class == sup {
                return true;
            }
            pending.extend(above(class));
        }
    }
    false
}
