//! Which contexts are complete: those that satisfy every rule, and reach only such contexts.

use rayon::prelude::*;

use super::anchors::{anchored, is_tame};
use super::context::{Context, ContextId, Graph, Link, Stage, Trust};
use super::covering::is_cover_intact;
use super::flow::RoleSet;
use super::schedule::Scheduler;
use super::successors::{counts, counts_backwards};
use crate::control::Stopped;
use crate::normalize::{Kb, Restriction, Universal};

impl Scheduler<'_> {
    /// Sets `is_open` on every context that is not complete.
    ///
    /// A rider with an own link to an open context is a hazard. No link moves any more, so a
    /// context that pushes such a rider is stuck, and open in its turn.
    pub fn judge(&mut self) -> Result<(), Stopped> {
        self.graph.stage = Stage::Judging;
        let (kb, graph) = (self.kb, &self.graph);
        let ids = (0..graph.contexts.len())
            .into_par_iter()
            .map(ContextId::new);
        let mut open: Vec<_> = ids
            .filter(|&id| self.is_unfinished(id) || !is_satisfied(kb, graph, &graph[id]))
            .collect();
        while !open.is_empty() && !self.is_exhausted() {
            self.spread_openness(open);
            self.run()?;
            open = std::mem::take(&mut self.stirred);
            open.retain(|&id| !self.graph[id].is_open && self.is_unfinished(id));
            open.sort_unstable();
            open.dedup();
        }
        debug_assert!(
            self.is_exhausted()
                || (self.graph.ids()).all(|id| self.graph[id].is_open || !self.is_unfinished(id))
        );
        Ok(())
    }

    fn is_unfinished(&self, id: ContextId) -> bool {
        let status = &self.status[id.index()];
        status.is_dormant || status.is_stuck || status.stale.needs_amending
    }

    fn spread_openness(&mut self, mut open: Vec<ContextId>) {
        open.iter().for_each(|&id| self.graph[id].is_open = true);
        while let Some(id) = open.pop() {
            self.tell_owners(id, RoleSet::ALL);
            for source in &self.status[id.index()].predecessors {
                let context = &mut self.graph[source.id];
                if !context.is_open
                    && context.edges().any(|link| link.target == id)
                    && anchored(self.kb, context).is_none()
                {
                    context.is_open = true;
                    open.push(source.id);
                }
            }
        }
    }
}

/// The limits of a complete context that have no room for a predecessor.
pub fn full_limits(kb: &Kb, graph: &Graph, context: &Context) -> Box<[Universal]> {
    let limits = context.extras().limits.iter();
    let tight = limits.filter(|limit| load(kb, graph, context, limit) >= limit.count);
    (tight.map(|&Restriction { role, filler, .. }| Universal { role, filler })).collect()
}

fn is_satisfied(kb: &Kb, graph: &Graph, context: &Context) -> bool {
    let extras = context.extras();
    if extras.is_nominal || !is_tame(kb, graph, context) {
        return anchored(kb, context).is_some();
    }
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
    // Then each supplier still has the label that it was chosen for, and may still supply.
    let has_only_grown = || {
        let is_steady = |link: &Link| {
            let child = graph.target(link);
            !link.is_bundled && child.attempt.is_none() && child.key.as_plain().is_some()
        };
        extras.limits.is_empty() && context.attempt.is_none() && context.edges().all(is_steady)
    };
    let is_covered = || is_cover_intact(kb, graph, &extras.limits, &context.links);
    debug_assert!(!has_only_grown() || is_covered());
    !context.clashed
        && context.edges().all(|link| link.trust != Trust::Withheld)
        && (has_only_grown() || is_covered())
        && !context.edges().any(may_run_short)
        && extras.choices.is_empty()
        && extras
            .limits
            .iter()
            .all(|limit| load(kb, graph, context, limit) <= limit.count)
        && (!kb.has_limits || context.edges().all(fits_in))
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
        .edges()
        .filter(|link| counts(kb, graph, link, limit));
    let mut bundles: Vec<(u32, u64)> = counted.map(|link| (link.leader, size(link))).collect();
    bundles.sort_unstable();
    bundles.dedup();
    bundles.iter().map(|&(_, size)| size).sum::<u64>() + u64::from(loop_counts(kb, context, limit))
}

/// No fewer than the successors that the link stands for.
fn size(link: &Link) -> u64 {
    u64::from(link.needed) + u64::from(link.needed == u32::MAX)
}
