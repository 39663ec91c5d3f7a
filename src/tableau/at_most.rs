//! At-most restrictions: merging neighbours, and the nominal-introduction rule.

use rustc_hash::FxHashSet;

use super::Tableau;
use super::graph::{Dilemma, NodeId, Origin};
use super::trail::{Clash, Fact, FactId, Step, Why};
use crate::normalize::{Atom, Restriction};

/// How many existing roots a node is tried as before it gets a new one.
const SHARING_ATTEMPTS: usize = 4;
/// Comparing this many in pairs takes no time.
const FEW_NEIGHBOURS: usize = 16;

/// A neighbour that counts towards a limit, with its edge and its filler as the reason.
#[derive(Clone, Copy)]
struct Counted {
    node: NodeId,
    why: Why,
}

/// Whether a rule that has more than one way to go may take one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Branching {
    Postpone,
    Decide,
}

impl Tableau<'_> {
    #[inline]
    pub(super) fn crowd(&mut self, x: NodeId) {
        let node = &mut self.graph[x];
        if (!node.limits.is_empty() || node.is_counting())
            && !std::mem::replace(&mut node.is_crowded, true)
        {
            self.crowded.push(x);
            self.graph.touch(x);
        }
    }

    pub(super) fn check_limits(&mut self, x: NodeId) -> Step {
        self.graph[x].is_crowded = false;
        if self.graph[x].is_alive() {
            if self.graph[x].is_counting() {
                self.add_dilemma_once(x, Dilemma::Count, FactId::GIVEN);
            } else if self.pace.is_stalled() && self.kb.tuning.pigeonholes {
                self.count_if_contested(x);
            }
            for position in 0..self.graph[x].limits.len() {
                let (limit, fact) = self.graph[x].limits[position];
                if !self.enforce_limit(x, limit, fact, Branching::Postpone)? {
                    // The graph is about to change, so the other limits are looked at afresh.
                    self.crowd(x);
                    break;
                }
            }
        }
        Ok(())
    }

    /// Takes one step towards meeting the limit. True if there is none to take now.
    pub(super) fn enforce_limit(
        &mut self,
        x: NodeId,
        limit: Restriction,
        fact: FactId,
        branching: Branching,
    ) -> Step<bool> {
        let mut counted: Vec<Counted> = (self.graph.edges(x))
            .filter(|edge| {
                self.kb.roles.is_sub(edge.role, limit.role) && !self.is_proxy_of(x, edge.to)
            })
            .filter_map(|edge| {
                let qualified = self.graph[edge.to].label.get(limit.filler)?;
                Some(Counted {
                    node: edge.to,
                    why: Why(edge.fact, qualified),
                })
            })
            .collect();
        counted.sort_by_key(|counted| (!self.graph[counted.node].is_root(), counted.node));
        counted.dedup_by_key(|counted| counted.node);
        let allowed = usize::try_from(limit.count).unwrap_or(usize::MAX);
        if let Some(&stranger) = counted
            .iter()
            .find(|counted| self.is_stranger(x, counted.node))
        {
            self.before_introducing(stranger.node, fact, stranger.why)?;
            if self.unfold_crowd(stranger.node) {
                return Ok(false);
            }
            counted.retain(|counted| self.graph[counted.node].is_root());
            self.keep_unnamed(stranger.node, &counted);
            if counted.len() < allowed {
                return self.introduce_nominal(x, limit, fact, stranger.node, &counted, branching);
            }
            counted.truncate(allowed);
            counted.push(stranger);
        }
        if counted.len() <= allowed {
            return Ok(true);
        }
        if let (1, [first, rest @ ..]) = (allowed, &counted[..]) {
            let base = self.trail.all([fact, first.why.0, first.why.1]);
            for other in rest {
                let counts = self.trail.both(other.why.0, other.why.1);
                self.trail
                    .push(Fact::Same(first.node, other.node), Why(base, counts));
            }
            return Ok(false);
        }
        if self.counts_limit(x, limit, counted.len()) {
            return Ok(false);
        }
        let crowd = self.most_distinct(counted, allowed + 1);
        self.merge_two_of(x, limit, fact, &crowd, branching)
    }

    /// A proxy that becomes a root stands for one element only, and the next proxy for another.
    fn keep_unnamed(&mut self, y: NodeId, roots: &[Counted]) {
        for root in roots.iter().map(|it| it.node).filter(|&root| root < y) {
            if self.graph[y].is_proxy() && self.known_apart(y, root).is_none() {
                let why = self.unnamed(y, root).into();
                self.set_apart(y, root, why);
            }
        }
    }

    /// Of many neighbours, one for each mark of the group that has most. These differ, and need not
    /// be compared in pairs.
    fn take_marked(&self, counted: &mut Vec<Counted>) -> Vec<Counted> {
        if counted.len() <= FEW_NEIGHBOURS {
            return Vec::new();
        }
        let sizes = self.graph.group_sizes(counted.iter().map(|it| it.node));
        let largest = sizes.into_iter().max_by_key(|&(group, size)| (size, group));
        let mut seen = FxHashSet::default();
        let is_first = |one: &mut Counted| {
            let mark = largest.and_then(|(group, _)| self.graph[one.node].marks.get(group));
            mark.is_some_and(|(member, _)| seen.insert(member))
        };
        counted.extract_if(.., is_first).collect()
    }

    /// That many of the neighbours, starting with some that are known to be pairwise distinct.
    fn most_distinct(&self, mut counted: Vec<Counted>, size: usize) -> Vec<Counted> {
        let (mut distinct, mut others) = (self.take_marked(&mut counted), Vec::new());
        // The newest come first, since successors made together are distinct.
        for one in counted.into_iter().rev() {
            if distinct.len() < size
                && distinct
                    .iter()
                    .all(|other| self.known_apart(one.node, other.node).is_some())
            {
                distinct.push(one);
            } else {
                others.push(one);
            }
        }
        distinct.extend(others.into_iter().rev());
        distinct.truncate(size);
        distinct
    }

    /// ```text
    ///  ≤n r.C ∈ L(x)    x ─r→ yᵢ    C ∈ L(yᵢ)    (n + 1 of the yᵢ)
    ///  ────────────────────────────────────────────────────────────
    ///                   yᵢ = yⱼ for some i ≠ j
    /// ```
    fn merge_two_of(
        &mut self,
        x: NodeId,
        limit: Restriction,
        fact: FactId,
        crowd: &[Counted],
        branching: Branching,
    ) -> Step<bool> {
        let mut reasons: Vec<Why> = crowd.iter().map(|counted| counted.why).collect();
        let mut viable = None;
        let pairs = (0..crowd.len()).rev().flat_map(|i| {
            crowd[..i]
                .iter()
                .map(move |other| (other.node, crowd[i].node))
        });
        for (y, z) in pairs {
            match (self.known_apart(y, z), viable) {
                (Some(why), _) => reasons.push(why),
                (None, None) => viable = Some(Fact::Same(y, z)),
                (None, Some(first)) => {
                    return self.branch_on_limit(x, limit, fact, first, branching);
                }
            }
        }
        let premises = reasons.iter().flat_map(|why| [why.0, why.1]).collect();
        let why = Why(fact, self.trail.all_distinct(premises));
        self.trail.push(viable.ok_or(Clash(why))?, why);
        Ok(false)
    }

    /// A tree node stands for any number of elements, but a root's limit allows only `n`. So a
    /// tree node that counts from outside the root's own tree has to become a root: one of those
    /// that count already, or else a new one.
    /// ```text
    ///  ≤n r.C ∈ L(x)    x ─r→ y    C ∈ L(y)    x a root, y in another's tree
    ///  ──────────────────────────────────────────────────────────────────────
    ///                         y = z, for a new root z
    /// ```
    /// Giving an element a name is no decision. It cannot go on for ever, since all but the first
    /// `n` new roots are known to differ from all that count.
    fn introduce_nominal(
        &mut self,
        x: NodeId,
        limit: Restriction,
        fact: FactId,
        y: NodeId,
        roots: &[Counted],
        branching: Branching,
    ) -> Step<bool> {
        let introduced = self.introduced.get(&(x, limit)).map_or(0, Vec::len) as u64;
        let attempts = if introduced < limit.count {
            SHARING_ATTEMPTS
        } else {
            roots.len()
        };
        if let Some(root) = roots
            .iter()
            .take(attempts)
            .find(|root| self.known_apart(root.node, y).is_none())
        {
            return self.branch_on_limit(x, limit, fact, Fact::Same(y, root.node), branching);
        }
        let z = self.add_node(None, Atom::TOP)?;
        self.set_origin(z, Origin::Alias(y));
        self.introduced.entry((x, limit)).or_default().push(z);
        self.trail.push(Fact::Same(y, z), Why::default());
        Ok(false)
    }

    fn branch_on_limit(
        &mut self,
        x: NodeId,
        limit: Restriction,
        fact: FactId,
        same: Fact,
        branching: Branching,
    ) -> Step<bool> {
        if branching == Branching::Decide {
            self.decide(same)?;
        } else {
            self.add_dilemma_once(x, Dilemma::Limit(limit), fact);
        }
        Ok(branching == Branching::Postpone)
    }
}
