//! The upper bound: every atom that the calculus can give each individual, and every merge of
//! individuals that it can make.
//!
//! Individuals that may be merged form a *block*, in which each gets the atoms of all. An at-most
//! restriction is *tight* if the asserted neighbours of a block, with the successors that it can be
//! given, may exceed it. Then those neighbours form a block, and get the label of those successors.

use rustc_hash::FxHashMap;

use super::contexts::Position;
use super::labels::{Label, at_least, at_most};
use super::lower::Lower;
use super::partition::Partition;
use super::spread::Spread;
use super::workspace::Bound;
use super::{Halt, Problem};
use crate::normalize::{Atom, Edge, IndividualId, Restriction};

/// Each round reads all assertions, and follows merges that lead to merges by at least one step.
const MOST_ROUNDS: usize = 64;

pub struct Upper<'a> {
    pub problem: Problem<'a>,
    pub spread: Spread<'a>,
    /// The lower bound of each individual.
    pub certain: Vec<Label>,
    pub blocks: Partition,
    /// For each individual, whether its block has other members.
    pub may_merge: Vec<bool>,
    /// Whether a block has grown or an edge has become tight in this round.
    has_changed: bool,
}

impl<'a> Upper<'a> {
    /// Tests will start from the probes.
    pub fn bound(problem: Problem<'a>, lower: Lower, probes: &[Atom]) -> Result<Self, Halt> {
        let count = lower.certain.len();
        let mut upper = Self {
            problem,
            spread: problem.spread(Bound::Upper, lower.labels),
            certain: lower.certain,
            blocks: Partition::discrete(count),
            may_merge: vec![false; count],
            has_changed: false,
        };
        upper.start(probes)?;
        for _ in 0..MOST_ROUNDS {
            upper.round()?;
            if !(upper.spread.run()? | std::mem::take(&mut upper.has_changed)) {
                return Ok(upper);
            }
        }
        Err(Halt::Unfit)
    }

    pub fn unite(&mut self, a: IndividualId, b: IndividualId) {
        if self.blocks.unite(a.index(), b.index()) {
            (self.may_merge[a.index()], self.may_merge[b.index()]) = (true, true);
            self.has_changed = true;
        }
    }

    fn start(&mut self, probes: &[Atom]) -> Result<(), Halt> {
        let (kb, spread) = (self.problem.kb, &mut self.spread);
        let mut existentials: FxHashMap<Label, Vec<Atom>> = FxHashMap::default();
        let mut met = Vec::new();
        for individual in spread.assertions.individuals() {
            self.problem.control.check()?;
            let (certain, labels) = (self.certain[individual.index()], &spread.contexts.labels);
            let existentials = existentials.entry(certain).or_insert_with(|| {
                let is_simple = |it: Restriction| it.count == 1 && !kb.is_value(it.filler);
                let asks = |&atom: &Atom| at_least(kb, &[atom]).map(is_simple).min() == Some(true);
                labels[certain].iter().copied().filter(asks).collect()
            });
            let is_met = |wanted: Restriction| {
                spread.edges(individual).iter().any(|edge| {
                    kb.roles.is_sub(edge.role, wanted.role)
                        && labels.has(self.certain[edge.to.index()], wanted.filler)
                })
            };
            met.extend(
                existentials
                    .iter()
                    .filter(|&&it| at_least(kb, &[it]).all(is_met)),
            );
            let met = spread.contexts.labels.intern(&mut met);
            let context =
                (spread.contexts).close(certain, Position::Individual { certain, met })?;
            spread.context.push(context);
        }
        for &probe in probes {
            let start = spread.contexts.labels.intern(&mut vec![probe]);
            spread.contexts.close(start, Position::Probe)?;
        }
        spread.announced.clone_from(&self.certain);
        spread.run()?;
        kb.abox.same.iter().for_each(|&(a, b)| self.unite(a, b));
        Ok(())
    }

    fn round(&mut self) -> Result<(), Halt> {
        let Problem { kb, assertions, .. } = self.problem;
        self.merge_tree_nodes()?;
        // For each label, the individuals that it names and whether it has a limit.
        let mut digests: FxHashMap<Label, (Vec<IndividualId>, bool)> = FxHashMap::default();
        for individual in assertions.individuals() {
            self.problem.control.check()?;
            let label = self.spread.label(individual);
            let (named, is_limited) = digests.entry(label).or_insert_with(|| {
                let atoms = &self.spread.contexts.labels[label];
                let named = atoms.iter().filter_map(|&atom| kb.individual(atom));
                (named.collect(), at_most(kb, atoms).next().is_some())
            });
            named
                .iter()
                .for_each(|&other| self.unite(individual, other));
            if !self.may_merge[individual.index()] {
                self.close_loops(individual);
                if *is_limited {
                    self.check_limits(&[individual], label);
                }
            }
        }
        let merging = assertions
            .individuals()
            .filter(|it| self.may_merge[it.index()]);
        let mut merging: Vec<_> = merging
            .map(|it| (self.blocks.find(it.index()), it))
            .collect();
        merging.sort_unstable();
        for block in merging.chunk_by(|a, b| a.0 == b.0) {
            self.problem.control.check()?;
            let members: Vec<_> = block.iter().map(|it| it.1).collect();
            let labels: Vec<_> = members.iter().map(|&it| self.spread.label(it)).collect();
            let shared = self.spread.contexts.labels.union(labels);
            for &member in &members {
                self.spread.send(member, shared);
                self.close_loops(member);
            }
            self.check_limits(&members, shared);
        }
        kb.keys.iter().try_for_each(|key| self.apply_key(key))
    }

    /// Gives each individual the labels of the tree nodes that may be merged into it. Their
    /// parents can be any number, so it must have no limit that counts them.
    fn merge_tree_nodes(&mut self) -> Result<(), Halt> {
        let (kb, spread) = (self.problem.kb, &mut self.spread);
        let announced = &spread.announced;
        self.has_changed |= spread.contexts.learn(|it| announced[it.index()])?;
        for id in spread.contexts.merging.clone() {
            let (context, labels) = (&spread.contexts[id], &spread.contexts.labels);
            let nominals = labels[context.nominals].iter();
            let targets: Vec<_> = nominals.filter_map(|&atom| kb.individual(atom)).collect();
            let counts_parent = |limit: Restriction| {
                (context.roles.iter()).any(|role| kb.roles.is_sub(role.inverse(), limit.role))
            };
            if (targets.iter()).any(|&it| at_most(kb, &labels[spread.label(it)]).any(counts_parent))
            {
                return Err(Halt::Unfit);
            }
            // The parent may be the individual itself.
            let mut atoms: Vec<_> = context
                .roles
                .iter()
                .flat_map(|&it| kb.on_loop(it))
                .collect();
            atoms.extend(
                labels[context.label]
                    .iter()
                    .chain(&labels[context.nominals]),
            );
            let atoms = spread.contexts.labels.intern(&mut atoms);
            targets
                .into_iter()
                .for_each(|target| spread.send(target, atoms));
        }
        Ok(())
    }

    /// An edge within a block may become a loop.
    fn close_loops(&mut self, individual: IndividualId) {
        let (kb, may_merge) = (self.problem.kb, self.may_merge[individual.index()]);
        let mut atoms = Vec::new();
        for edge in self.spread.edges(individual) {
            if edge.to == individual
                || may_merge
                    && self.blocks.find(edge.to.index()) == self.blocks.find(individual.index())
            {
                let roles = self.spread.roles(individual, edge).iter();
                atoms.extend(roles.flat_map(|&role| kb.on_loop(role)));
            }
        }
        if !atoms.is_empty() {
            let atoms = self.spread.contexts.labels.intern(&mut atoms);
            self.spread.send(individual, atoms);
        }
    }

    fn check_limits(&mut self, block: &[IndividualId], label: Label) {
        let Problem { kb, families, .. } = self.problem;
        let mut edges: Vec<(IndividualId, &Edge)> = Vec::new();
        for &member in block {
            let all = self.spread.edges(member).iter();
            edges.extend(
                all.filter(|it| families.is_counted(it.role))
                    .map(|it| (member, it)),
            );
        }
        if edges.is_empty() {
            return;
        }
        edges.sort_unstable_by_key(|(_, edge)| edge.to);
        for limit in Vec::from_iter(at_most(kb, &self.spread.contexts.labels[label])) {
            let spread = &self.spread;
            let counts = |&(from, edge): &(IndividualId, &Edge)| {
                (spread.roles(from, edge).iter()).any(|&role| kb.roles.is_sub(role, limit.role))
                    && (spread.contexts.labels).has(spread.label(edge.to), limit.filler)
            };
            let counted: Vec<_> = edges.iter().copied().filter(counts).collect();
            if counted.is_empty() {
                continue;
            }
            let mut successors: Vec<_> = (block.iter())
                .flat_map(|it| &spread.contexts[spread.context[it.index()]].successors)
                .filter(|(wanted, _)| families.family(wanted.role) == families.family(limit.role))
                .copied()
                .collect();
            successors.sort_unstable();
            successors.dedup();
            let asserted = counted.chunk_by(|a, b| a.1.to == b.1.to).count() as u64;
            let made = successors
                .chunk_by(|a, b| a.0 == b.0)
                .map(|it| it[0].0.count);
            if made.fold(asserted, u64::saturating_add) <= limit.count {
                continue;
            }
            let contexts = &mut self.spread.contexts;
            let merged: Vec<_> = successors.iter().map(|it| contexts.whole(it.1)).collect();
            let merged = contexts.labels.union(merged);
            for &(from, edge) in &counted {
                self.unite(counted[0].1.to, edge.to);
                self.spread.send(edge.to, merged);
                self.tighten(from, edge.to);
            }
        }
    }

    fn tighten(&mut self, a: IndividualId, b: IndividualId) {
        for (from, to) in [(a, b), (b, a)] {
            if self.spread.tight.insert((from, to)) {
                self.spread.announced[from.index()] = Label::EMPTY;
                self.has_changed = true;
            }
        }
    }
}
