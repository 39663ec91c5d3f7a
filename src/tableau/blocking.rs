//! Blocking: a tree node need not be expanded if another element can stand in for it.
//!
//! The stand-in is an older node anywhere in the graph, or the root of a model found earlier. It
//! must have all that the node has, and must fit under the node's parent. These are the
//! conditions of Horrocks and Sattler, "Optimised Reasoning for SHIQ": they come down to subset
//! blocking without inverses, and are met at the latest when pairwise blocking would be.
//!
//! A node is looked at when it first has work to do. Labels go on growing, so before a graph
//! counts as a model, every standing that may be out of date is worked out again.

use smallvec::SmallVec;

use super::Tableau;
use super::graph::{Activity, Fingerprint, NodeId, Signature, Standing};
use crate::normalize::{Atom, Restriction, Role, Universal};
use crate::saturation::Witness;

/// Nodes at multiples of this depth wait for a review, which sees ancestors that have become
/// blocked since they were expanded. Without that, a path could grow for ever.
const REVIEW_DEPTH: u32 = 4;
/// How many of the oldest, and of the newest, possible stand-ins are tried besides ancestors.
const TRIES: usize = 16;
/// Of how many more is the signature looked at.
const SIGNATURE_TRIES: usize = 256;
/// Of how many more of saturation's models the core is looked at.
const CORE_TRIES: usize = 1024;

/// A tree node as its parent sees it.
struct Seat {
    node: NodeId,
    parent: NodeId,
    /// The roles of its edges to the parent.
    upwards: SmallVec<[Role; 4]>,
}

impl Tableau<'_> {
    /// Whether the node is to make successors and choices now.
    pub(super) fn may_work(&mut self, x: NodeId) -> bool {
        let node = &self.graph[x];
        let Some(parent) = node.parent.filter(|_| node.is_alive() && !node.is_value) else {
            return node.is_alive();
        };
        if node.activity == Activity::Idle {
            let is_due = node.depth.is_multiple_of(REVIEW_DEPTH);
            let must_wait = self.graph[parent].standing != Standing::Unblocked
                || is_due && !(self.strategy.is_depth_first && self.is_path_unblocked(parent));
            if must_wait {
                self.graph[x].standing = Standing::Outside;
            } else {
                self.judge(x, parent);
            }
            self.graph[x].seed_size = self.graph[x].label.entries().len() as u32;
            let is_unblocked = self.graph[x].standing == Standing::Unblocked;
            self.graph.set_activity(
                x,
                if is_unblocked {
                    Activity::Active
                } else {
                    Activity::Suspended
                },
            );
            self.graph.first_changed = self.graph.first_changed.min(x.index());
        }
        self.graph[x].activity == Activity::Active
    }

    /// For a node that is about to plan its successors. Its choices may have made it and its parent
    /// like others since it was judged. True if so, in which case it waits.
    pub(super) fn suspend_if_blocked(&mut self, x: NodeId) -> bool {
        let is_blocked = !self.is_path_unblocked(x);
        if is_blocked {
            self.graph.set_activity(x, Activity::Suspended);
            self.graph.first_changed = self.graph.first_changed.min(x.index());
        }
        is_blocked
    }

    /// A review of just this node and its ancestors.
    fn is_path_unblocked(&mut self, x: NodeId) -> bool {
        let path: Vec<NodeId> = std::iter::successors(Some(x), |&y| self.graph[y].parent).collect();
        path.windows(2).rev().all(|pair| {
            if self.graph[pair[0]].activity == Activity::Active
                && !self.is_standing_current(pair[0], pair[1])
            {
                self.judge(pair[0], pair[1]);
                self.graph.first_changed = self.graph.first_changed.min(pair[0].index());
            }
            self.graph[pair[0]].standing == Standing::Unblocked
        })
    }

    /// Brings all standings up to date. True if that woke a node.
    pub(super) fn review_blocking(&mut self) -> bool {
        let mut has_woken = false;
        let first_changed = self.graph.first_changed;
        let first = (self.graph.blockable).partition_point(|x| x.index() < first_changed);
        for position in first..self.graph.blockable.len() {
            let x = self.graph.blockable[position];
            let node = &self.graph[x];
            let Some(parent) = node.parent else { continue };
            if !node.is_alive() || self.graph[parent].standing != Standing::Unblocked {
                self.graph[x].standing = Standing::Outside;
            } else if node.activity == Activity::Idle {
                self.graph[x].standing = Standing::Unblocked;
            } else if !self.is_standing_current(x, parent) {
                self.judge(x, parent);
            }
            let node = &self.graph[x];
            if node.standing == Standing::Unblocked && node.activity == Activity::Suspended {
                self.graph.set_activity(x, Activity::Active);
                self.queue_to_expand(x);
                self.queue_to_choose(x);
                has_woken = true;
            }
        }
        self.graph.first_changed = self.graph.size();
        has_woken
    }

    fn is_standing_current(&self, x: NodeId, parent: NodeId) -> bool {
        let is_unchanged = |y: NodeId| self.graph[y].changed <= self.graph[x].judged;
        is_unchanged(x)
            && is_unchanged(parent)
            && match self.graph[x].standing {
                Standing::Unblocked => true,
                Standing::Vouched { is_reliant } => !is_reliant || self.trusts_anchors(),
                Standing::BlockedBy(y) => {
                    self.can_block(y)
                        && is_unchanged(y)
                        && self.graph[y].parent.is_some_and(is_unchanged)
                }
                Standing::Outside => false,
            }
    }

    fn can_block(&self, y: NodeId) -> bool {
        let node = &self.graph[y];
        node.is_alive() && node.activity == Activity::Active && node.standing == Standing::Unblocked
    }

    fn judge(&mut self, x: NodeId, parent: NodeId) {
        let upwards = self
            .graph
            .between(x, parent)
            .map(|(role, _)| role)
            .collect();
        let seat = Seat {
            node: x,
            parent,
            upwards,
        };
        self.graph[x].signature = Signature::of(self.graph[x].label.keys());
        self.graph[x].standing = if let Some(Witness { is_reliant, .. }) = self.voucher(&seat) {
            Standing::Vouched { is_reliant }
        } else if let Some(y) = self.find_blocker(&seat).or_else(|| self.find_twin(&seat)) {
            Standing::BlockedBy(y)
        } else {
            Standing::Unblocked
        };
        self.graph[x].judged = self.graph.clock;
    }

    fn voucher(&self, seat: &Seat) -> Option<Witness<'_>> {
        let node = &self.graph[seat.node];
        if node.depth < self.kb.tuning.vouched_from {
            return None;
        }
        let mut saturated = self.saturation.witnesses(node.filler);
        let mut first = saturated.by_ref().take(2 * TRIES);
        if let found @ Some(_) = first.find(|&witness| self.vouches(seat, witness)) {
            return found;
        }
        let is_alike = |witness: &Witness| witness.core.iter().all(|&atom| node.label.has(atom));
        let alike = saturated.take(CORE_TRIES).filter(is_alike).take(2 * TRIES);
        (alike.chain(self.cache.witnesses(node))).find(|&witness| self.vouches(seat, witness))
    }

    /// Whether the witness fits, if need be with riders for the atoms that it lacks.
    fn vouches(&self, seat: &Seat, witness: Witness) -> bool {
        if witness.is_reliant && !self.trusts_anchors() {
            return false;
        }
        let label = &self.graph[seat.node].label;
        let has = |atom| witness.label.binary_search(&atom).is_ok();
        let added = match witness.riders {
            Some(riders) => riders.adding(label.keys().filter(|&atom| !has(atom))),
            None => (witness.label.len() >= label.entries().len()).then(Vec::new),
        };
        added.is_some_and(|added| {
            let more = added.iter().flat_map(|&atom| self.kb.universals(atom));
            self.fits(
                seat,
                |atom| has(atom) || added.binary_search(&atom).is_ok(),
                witness.universals.iter().copied().chain(more),
                witness.full.iter().copied(),
                witness.leans.iter().copied(),
            )
        })
    }

    fn find_blocker(&self, seat: &Seat) -> Option<NodeId> {
        let node = &self.graph[seat.node];
        let alike = self.graph.active.get(&node.filler)?;
        let (oldest, rest) = alike.split_at(alike.len().min(TRIES));
        let newest = rest.iter().rev().take(TRIES);
        let ancestors = std::iter::successors(Some(seat.parent), |&y| self.graph[y].parent);
        let ancestors = ancestors
            .take_while(|_| rest.len() > TRIES)
            .filter(|&y| self.graph[y].filler == node.filler);
        let is_likely =
            |&&y: &&NodeId| y < seat.node && self.graph[y].signature.includes(node.signature);
        let between = rest[..rest.len().saturating_sub(TRIES)]
            .iter()
            .take(SIGNATURE_TRIES);
        let likely = between.filter(is_likely).take(2 * TRIES);
        let all = oldest.iter().chain(newest).chain(likely).copied();
        all.chain(ancestors).find(|&y| self.blocks(y, seat))
    }

    /// Among more stand-ins than can be tried, those that once had just this label, and a
    /// parent that counted in the same way, are the likeliest. If none will do, the node is noted
    /// as having had it.
    fn find_twin(&mut self, seat: &Seat) -> Option<NodeId> {
        let node = &self.graph[seat.node];
        if self.graph.active.get(&node.filler)?.len() < self.kb.tuning.twins_from {
            return None;
        }
        let restrictions = node.needs.all.iter().chain(&node.limits).map(|it| it.0);
        let shared = restrictions.filter(|&it| self.parent_matches(seat.node, it));
        let print = Fingerprint::of(node.label.keys()).with(shared);
        let twins = self.graph.twins.get(&print).into_iter().flatten();
        let found = twins.copied().find(|&y| self.blocks(y, seat));
        if found.is_none() {
            let twins = self.graph.twins.entry(print).or_default();
            twins.retain(|y| *y < seat.node);
            if twins.len() == TRIES {
                twins.remove(0);
            }
            twins.push(seat.node);
        }
        found
    }

    fn blocks(&self, y: NodeId, seat: &Seat) -> bool {
        let (node, other) = (&self.graph[seat.node], &self.graph[y]);
        // A stand-in that already points to a root cannot also hang below it.
        let is_doubled = || {
            self.graph[seat.parent].is_root()
                && other.parent != Some(seat.parent)
                && self.graph.between(y, seat.parent).next().is_some()
        };
        y < seat.node
            && self.can_block(y)
            && other.label.entries().len() >= node.label.entries().len()
            && self.fits(
                seat,
                |atom| other.label.has(atom),
                other.universals.iter().map(|&(universal, _)| universal),
                self.full_limits(y),
                self.leaning_needs(y),
            )
            && !is_doubled()
    }

    /// The arguments describe the stand-in, as the fields of a `Witness` do.
    fn fits(
        &self,
        seat: &Seat,
        has: impl Fn(Atom) -> bool,
        mut universals: impl Iterator<Item = Universal>,
        mut full: impl Iterator<Item = Universal>,
        mut leans: impl Iterator<Item = Universal>,
    ) -> bool {
        let (node, parent, roles) = (
            &self.graph[seat.node],
            &self.graph[seat.parent],
            &self.kb.roles,
        );
        let leads_up = |role: Role| seat.upwards.iter().any(|&up| roles.is_sub(up, role));
        let is_parent = |kind: Universal| leads_up(kind.role) && parent.label.has(kind.filler);
        let counts_anew = |limit: Restriction| {
            leads_up(limit.role.inverse()) && has(limit.filler) && !node.label.has(limit.filler)
        };
        // What sets a node apart from others with its filler comes last in its label.
        node.label
            .entries()
            .iter()
            .rev()
            .all(|&(atom, _)| has(atom))
            && universals.all(|all| !leads_up(all.role) || parent.label.has(all.filler))
            && !parent.limits.iter().any(|&(limit, _)| counts_anew(limit))
            && !full.any(is_parent)
            && leans.all(is_parent)
    }

    /// The limits of a node that its neighbours other than its parent have used up.
    pub(super) fn full_limits(&self, y: NodeId) -> impl Iterator<Item = Universal> {
        let node = &self.graph[y];
        node.limits.iter().filter_map(move |&(limit, _)| {
            // Proxies may fill a limit, but then the parent's place is kept free.
            let is_full = if node.is_counting() {
                !self.parent_matches(y, limit)
            } else {
                let edges = self.graph.edges(y).filter(|edge| self.matches(edge, limit));
                let mut counted: SmallVec<[NodeId; 8]> = edges.map(|edge| edge.to).collect();
                counted.retain(|z| Some(*z) != node.parent);
                counted.sort_unstable();
                counted.dedup();
                counted.len() as u64 >= limit.count
            };
            is_full.then_some(Universal {
                role: limit.role,
                filler: limit.filler,
            })
        })
    }

    /// The needs of a node that its parent helps to meet. Whether a child would do as well is
    /// not asked, since that can change without the node or its parent changing.
    pub(super) fn leaning_needs(&self, y: NodeId) -> impl Iterator<Item = Universal> {
        let needs = self.graph[y]
            .needs
            .all
            .iter()
            .filter(move |&&(need, _)| self.parent_matches(y, need));
        needs.map(|(need, _)| Universal {
            role: need.role,
            filler: need.filler,
        })
    }

    fn parent_matches(&self, y: NodeId, restriction: Restriction) -> bool {
        self.graph[y].parent.is_some_and(|parent| {
            self.graph[parent].label.has(restriction.filler)
                && self
                    .graph
                    .between(y, parent)
                    .any(|(role, _)| self.kb.roles.is_sub(role, restriction.role))
        })
    }
}
