//! How many elements a context can have at most, where nominals make that finite.
//!
//! ```text
//!  {a} ∈ L(x)     {a₁} ⊔ … ⊔ {aₙ} ∈ L(x)     x ─r→ y    ≤n r⁻.C ∈ L(y)    C ∈ L(x)
//!  ──────────     ──────────────────────     ─────────────────────────────────────
//!   |x| ≤ 1              |x| ≤ n                         |x| ≤ n · |y|
//! ```
//! A context that needs more successors than there can be is unsatisfiable. The tableau could only
//! find that out by trying every way to put the pigeons into the holes.

use super::context::{Context, ContextId, Graph};
use super::successors::counts_backwards;
use crate::normalize::Kb;

/// Bounds are passed along this many links. Each round reads every link, and a product of more
/// factors is too large to be of use.
const ROUNDS: usize = 8;

/// The contexts that need more successors of some kind than exist.
pub fn overdrawn(kb: &Kb, graph: &Graph) -> Vec<ContextId> {
    let contexts = &graph.contexts;
    if !kb.has_nominals
        || contexts
            .iter()
            .flat_map(|context| &context.links)
            .all(|link| link.count == 1)
    {
        return Vec::new();
    }
    let mut sizes: Vec<u64> = contexts
        .iter()
        .map(|context| enumerated(kb, context))
        .collect();
    for _ in 0..ROUNDS {
        let mut changed = false;
        for (index, context) in contexts.iter().enumerate().rev() {
            for link in &context.links {
                let limits = graph.target(link).extras().limits.iter();
                for limit in limits.filter(|limit| counts_backwards(kb, context, link, limit)) {
                    let size = limit.count.saturating_mul(sizes[link.target.index()]);
                    changed |= size < sizes[index];
                    sizes[index] = size.min(sizes[index]);
                }
            }
        }
        if !changed {
            break;
        }
    }
    let is_overdrawn = |&index: &usize| {
        contexts[index]
            .links
            .iter()
            .any(|link| u64::from(link.count) > sizes[link.target.index()])
    };
    (0..contexts.len())
        .filter(is_overdrawn)
        .map(ContextId::new)
        .collect()
}

fn enumerated(kb: &Kb, context: &Context) -> u64 {
    let extras = context.extras();
    let lists = extras.choices.iter().map(|&choice| kb.options(choice));
    let enumerations = lists.filter(|options| {
        options
            .iter()
            .all(|&option| kb.individual(option).is_some())
    });
    enumerations
        .map(|options| options.len() as u64)
        .chain(extras.is_nominal.then_some(1))
        .min()
        .unwrap_or(u64::MAX)
}
