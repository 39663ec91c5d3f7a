//! Which contexts are complete: those that satisfy every rule, and reach only such contexts.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::context::{Context, ContextId, Graph, Link};
use super::schedule::Scheduler;
use super::successors::{counts, counts_backwards};
use crate::normalize::{Kb, Restriction, Universal};

pub struct Verdict {
    pub complete: Vec<bool>,
    /// For complete contexts, the limits that have no room for a predecessor.
    pub full: FxHashMap<ContextId, Box<[Universal]>>,
}

pub fn judge(kb: &Kb, scheduler: &Scheduler) -> Verdict {
    let Scheduler { graph, status, .. } = scheduler;
    let judge_one = |(context, status): (&Context, &super::schedule::Status)| {
        !status.needs_amending && is_satisfied(kb, graph, context)
    };
    let mut complete: Vec<bool> = graph
        .contexts
        .par_iter()
        .zip(status)
        .map(judge_one)
        .collect();
    let mut open: Vec<_> = (0..complete.len())
        .filter(|&index| !complete[index])
        .map(ContextId::new)
        .collect();
    while let Some(id) = open.pop() {
        for &source in &status[id.index()].predecessors {
            let links = &graph.contexts[source.index()].links;
            if complete[source.index()] && links.iter().any(|link| link.target == id) {
                complete[source.index()] = false;
                open.push(source);
            }
        }
    }
    let mut full = FxHashMap::default();
    for (index, context) in graph.contexts.iter().enumerate() {
        let limits = &context.extras().limits;
        if complete[index] && !limits.is_empty() {
            let tight = limits
                .iter()
                .filter(|limit| load(kb, graph, context, limit) >= limit.count);
            let tight = tight.map(|&Restriction { role, filler, .. }| Universal { role, filler });
            full.insert(ContextId::new(index), tight.collect());
        }
    }
    Verdict { complete, full }
}

fn is_satisfied(kb: &Kb, graph: &Graph, context: &Context) -> bool {
    let extras = context.extras();
    let fits_in = |link| {
        let child = graph.target(link);
        child.extras().limits.iter().all(|limit| {
            // Under a limit of one, the child's successor has been identified with this context.
            !counts_backwards(kb, context, link, limit)
                || limit.count == 1 && !loop_counts(kb, child, limit)
                || load(kb, graph, child, limit) < limit.count
        })
    };
    // Values that must differ from their siblings need the tableau, unless there are plenty.
    let may_run_short = |link: &Link| {
        let child = graph.target(link);
        let must_differ = kb.roles.has_disjoint(link.role) || !child.extras().marks.is_empty();
        child.has_fewer_values(if must_differ {
            context.links.iter().map(size).sum()
        } else {
            size(link)
        })
    };
    !context.clashed
        && !context.links.iter().any(may_run_short)
        && !extras.is_nominal
        && extras.choices.is_empty()
        && extras
            .limits
            .iter()
            .all(|limit| load(kb, graph, context, limit) <= limit.count)
        && (!kb.has_limits || context.links.iter().all(fits_in))
}

fn loop_counts(kb: &Kb, context: &Context, limit: &Restriction) -> bool {
    let mut roles = context
        .extras()
        .loops
        .iter()
        .flat_map(|&role| [role, role.inverse()]);
    roles.any(|role| kb.roles.is_sub(role, limit.role)) && context.has(limit.filler)
}

/// How many neighbours count towards the limit, leaving a predecessor aside.
fn load(kb: &Kb, graph: &Graph, context: &Context, limit: &Restriction) -> u64 {
    let counted = context
        .links
        .iter()
        .filter(|link| counts(kb, graph, link, limit));
    let mut bundles: Vec<(u32, u64)> = counted.map(|link| (link.leader, size(link))).collect();
    bundles.sort_unstable();
    bundles.dedup();
    bundles.iter().map(|&(_, size)| size).sum::<u64>() + u64::from(loop_counts(kb, context, limit))
}

/// No fewer than the successors that the link stands for.
fn size(link: &Link) -> u64 {
    u64::from(link.count) + u64::from(link.count == u32::MAX)
}
