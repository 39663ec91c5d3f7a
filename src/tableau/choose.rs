//! Disjunctions: unit propagation where one disjunct is left, and a decision otherwise.

use smallvec::SmallVec;

use super::Tableau;
use super::at_most::Branching;
use super::graph::{Change, Dilemma, NodeId};
use super::trail::{Clash, Fact, FactId, Step, Why};
use crate::normalize::{Atom, Choice, Rule};

pub type Premises = SmallVec<[FactId; 16]>;

/// Looking ahead through more joins than this costs more than trying the disjunct.
pub const LOOKAHEAD_LIMIT: usize = 64;

impl Tableau<'_> {
    /// Works on the node's next dilemma, or takes the node off the queue. A dilemma stays first
    /// in line until it is found settled, so that it comes up again after a backjump.
    pub(super) fn choose(&mut self, x: NodeId) -> Step {
        let next = self.graph[x].dilemmas.waiting().first().copied();
        let Some((dilemma, fact)) = next.filter(|_| self.may_work(x)) else {
            self.to_choose.advance();
            return Ok(());
        };
        if self.work_on_dilemma(x, dilemma, fact)? {
            self.graph.change(x, Change::DilemmaSettled).dilemmas.done += 1;
        }
        Ok(())
    }

    /// True if it is settled.
    pub(super) fn work_on_dilemma(
        &mut self,
        x: NodeId,
        dilemma: Dilemma,
        fact: FactId,
    ) -> Step<bool> {
        match dilemma {
            Dilemma::Disjunction(choice) => self.apply_disjunction(x, choice, fact),
            Dilemma::Limit(limit) => self.enforce_limit(x, limit, fact, Branching::Decide),
            Dilemma::Count => self.count(x),
            Dilemma::Values => self.check_values(x).map(|()| true),
            Dilemma::Value => Ok(self.choose_value(x)),
        }
    }

    /// ```text
    ///      B₁ ⊔ … ⊔ Bₙ ∈ L(x)
    ///  ───────────────────────────
    ///  B₁ ∈ L(x) or … or Bₙ ∈ L(x)
    /// ```
    fn apply_disjunction(&mut self, x: NodeId, choice: Choice, fact: FactId) -> Step<bool> {
        let options = self.kb.options(choice);
        if self.is_taken(x, choice) {
            return Ok(true);
        }
        if self.choose_by_conjecture(x, options, fact)? {
            return Ok(false);
        }
        // Nominals are the last options.
        if (options.last()).is_some_and(|&last| self.kb.individual(last).is_some()) {
            if self.counts_enumeration(x) {
                return Ok(false);
            }
            self.deny_nominals_of_proxy(x, options)?;
        }
        let mut premises = Premises::from_slice(&[fact]);
        let viable: SmallVec<[Atom; 8]> = options
            .iter()
            .copied()
            .filter(|&option| !self.is_refuted(x, option, &mut premises))
            .collect();
        match viable
            .iter()
            .min_by_key(|&&option| self.reluctance(x, option))
        {
            Some(&best) if viable.len() > 1 => self.decide(Fact::Has(x, best))?,
            only => {
                let why = self.trail.all(premises).into();
                self.add_atom(x, *only.ok_or(Clash(why))?, why)?;
            }
        }
        Ok(false)
    }

    fn deny_nominals_of_proxy(&mut self, x: NodeId, options: &[Atom]) -> Step {
        for &option in options {
            if let Some(individual) = self
                .kb
                .individual(option)
                .filter(|_| self.graph[x].is_proxy())
                && let (root, named) = self.root_of(individual, option)
                && !self.graph[x].lacks.has(option)
            {
                let why = Why(self.unnamed(x, root), named);
                self.deny(x, option, why)?;
            }
        }
        Ok(())
    }

    /// First what a matching has given the node, then what it had before the last backjump, then
    /// what the strategy prefers, then what has failed least. Of individuals the least busy is
    /// taken, which is the least likely to be at a limit.
    fn reluctance(&self, x: NodeId, option: Atom) -> impl Ord + use<> {
        let root = self
            .kb
            .individual(option)
            .map(|it| self.root_of(it, option).0);
        (
            self.hints.get(&x) != Some(&option),
            !self.pace.is_stalled() || self.phase(Fact::Has(x, option)) != Some(true),
            self.strategy.is_depth_first
                && self
                    .kb
                    .rules(option)
                    .iter()
                    .any(|it| matches!(it, Rule::AtLeast(_))),
            self.failures[option.index()],
            root.map(|root| self.graph[root].edges.len()),
        )
    }

    #[inline]
    pub(super) fn is_taken(&self, x: NodeId, choice: Choice) -> bool {
        let label = &self.graph[x].label;
        self.kb
            .is_taken(choice, label.keys(), |atom| label.has(atom))
    }

    /// Whether the atom would clash at once. If so, the reason is added to the premises.
    pub(super) fn is_refuted(&self, x: NodeId, atom: Atom, premises: &mut Premises) -> bool {
        let node = &self.graph[x];
        let by_mark = || {
            self.kb.rules(atom).iter().find_map(|rule| match rule {
                Rule::Mark(mark) => node.excludes(*mark),
                _ => None,
            })
        };
        let by_join = || {
            let joins = self.kb.joins(atom).iter().take(LOOKAHEAD_LIMIT);
            joins
                .filter(|join| join.then == Atom::BOTTOM)
                .find_map(|join| node.label.get(join.partner))
        };
        match node
            .lacks
            .get(atom)
            .or_else(by_mark)
            .or_else(by_join)
            .or_else(|| self.leaves_no_value(x, atom))
        {
            Some(reason) => {
                premises.push(reason);
                true
            }
            None => self.is_refuted_by_lemma(x, atom, premises),
        }
    }
}
