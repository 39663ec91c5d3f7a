//! Large at-least restrictions, met by arithmetic.
//!
//! After Ohlbach and Koehler, "Modal Logics, Description Logics and Arithmetic Reasoning". The
//! successors are sorted into *kinds*: which needs they serve, and which limits' fillers they
//! avoid. An integer program says how many of each kind would do, and for each kind that it uses
//! one *cohort* node is made, as a decision, to stand for all of them. If that node clashes, the
//! traits that the clash used are ruled out together, and the program is solved again.
//!
//! Ordinary neighbours are constants of the program. A cohort can only be multiplied while it is
//! a plain tree. Where it is not, its parent gives up counting and makes its successors one by one.

use super::Tableau;
use super::arithmetic::{Inequality, Sense, solve};
use super::graph::{Change, Dilemma, Life, NodeId};
use super::trail::{Clash, Fact, FactId, Step, Why};
use crate::normalize::{Atom, Restriction};

/// The kinds are all sets of traits, so there cannot be many more traits than this.
const TRAIT_LIMIT: usize = 14;
/// Few values are often all there are, and only nodes of their own can be told apart.
const VALUES_UNFOLDED: u64 = 300;

/// With the position of a need or a limit in the lists of the counting node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trait {
    Serves(u32),
    Avoids(u32),
}

type Kind = Vec<Trait>;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Unneeded,
    Counting,
    GivenUp,
}

#[derive(Clone, Debug, Default)]
pub struct Counting {
    pub mode: Mode,
    pub cohorts: Vec<(NodeId, Kind)>,
    /// Traits that cannot go together in the given neighbour, or in any.
    pub ruled_out: Vec<(Option<NodeId>, Kind, FactId)>,
}

impl Counting {
    pub fn is_on(&self) -> bool {
        self.mode == Mode::Counting
    }
}

/// A need or a limit of the counting node.
#[derive(Clone, Copy)]
struct Term {
    position: u32,
    restriction: Restriction,
    fact: FactId,
}

/// Needs and limits that bear on each other, and the ordinary neighbours that count.
struct Problem {
    needs: Vec<Term>,
    limits: Vec<Term>,
    singles: Vec<NodeId>,
}

impl Tableau<'_> {
    fn is_large(&self, need: Restriction) -> bool {
        need.count > self.kb.tuning.unfold_limit
            && (need.count > VALUES_UNFOLDED || !self.kb.is_value(need.filler))
    }

    /// Whether the need is left to arithmetic.
    pub(super) fn will_count(&mut self, x: NodeId, need: Restriction) -> bool {
        let mode = self.graph[x].counting.mode;
        if mode == Mode::GivenUp || !self.is_large(need) {
            return false;
        }
        self.graph.change(x, Change::Mode(mode)).counting.mode = Mode::Counting;
        self.add_dilemma_once(x, Dilemma::Count, FactId::GIVEN);
        true
    }

    /// Gives up counting wherever the node is multiplied by it. True if that removed the node.
    pub(super) fn stop_multiplying(&mut self, y: NodeId) -> bool {
        let mut lineage = std::iter::successors(Some(y), |&node| self.graph[node].parent);
        let owner = lineage
            .find(|&node| self.graph[node].is_cohort)
            .and_then(|cohort| self.graph[cohort].parent);
        owner.inspect(|&x| self.give_up_counting(x)).is_some()
    }

    pub(super) fn give_up_counting(&mut self, x: NodeId) {
        self.graph
            .change(x, Change::Mode(Mode::Counting))
            .counting
            .mode = Mode::GivenUp;
        self.graph.touch(x);
        for (cohort, _) in self.graph[x].counting.cohorts.clone() {
            self.remove(cohort, Life::Pruned);
        }
        for Term {
            restriction, fact, ..
        } in self.large_needs(x)
        {
            self.add_need(x, restriction, fact);
        }
    }

    fn large_needs(&self, x: NodeId) -> Vec<Term> {
        terms(&self.graph[x].needs.all)
            .filter(|need| self.is_large(need.restriction))
            .collect()
    }

    /// Takes one step towards meeting the node's large needs. True if there is none to take now.
    pub(super) fn count(&mut self, x: NodeId) -> Step<bool> {
        let mut needs = self.large_needs(x);
        while let Some(problem) = self
            .next_problem(x, &mut needs)
            .filter(|_| self.graph[x].counting.is_on())
        {
            if !self.work_on(x, &problem)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// How many successors each cohort of a finished node stands for.
    pub(super) fn cohort_sizes(&self, x: NodeId) -> Vec<(NodeId, u64)> {
        let (mut needs, mut sizes) = (self.large_needs(x), Vec::new());
        while let Some(problem) = self.next_problem(x, &mut needs) {
            let (nodes, kinds) = self.cohorts(x, &problem);
            let amounts = self.plan(x, &problem, &problem.singles, &kinds);
            sizes.extend(nodes.into_iter().zip(amounts.unwrap_or_default()));
        }
        sizes
    }

    /// The cohorts that serve a need of the problem, and their kinds.
    fn cohorts(&self, x: NodeId, problem: &Problem) -> (Vec<NodeId>, Vec<Kind>) {
        let serves = |kind: &Kind, need: &Term| kind.contains(&Trait::Serves(need.position));
        let all = self.graph[x].counting.cohorts.iter();
        all.filter(|(_, kind)| problem.needs.iter().any(|need| serves(kind, need)))
            .cloned()
            .unzip()
    }

    fn bears_on(&self, need: &Term, limit: &Term) -> bool {
        self.kb
            .roles
            .is_sub(need.restriction.role, limit.restriction.role)
    }

    fn next_problem(&self, x: NodeId, rest: &mut Vec<Term>) -> Option<Problem> {
        let mut needs = vec![rest.pop()?];
        let limits = loop {
            let is_related = |limit: &Term| needs.iter().any(|need| self.bears_on(need, limit));
            let limits: Vec<Term> = terms(&self.graph[x].limits).filter(is_related).collect();
            let before = needs.len();
            needs.extend(rest.extract_if(.., |need| {
                limits.iter().any(|limit| self.bears_on(need, limit))
            }));
            if needs.len() == before {
                break limits;
            }
        };
        let counted = self.graph.edges(x).filter(|edge| {
            limits
                .iter()
                .any(|limit| self.matches(edge, limit.restriction))
        });
        let mut singles: Vec<NodeId> = counted
            .map(|edge| edge.to)
            .filter(|&y| !self.is_cohort_of(x, y))
            .collect();
        singles.sort_unstable();
        singles.dedup();
        Some(Problem {
            needs,
            limits,
            singles,
        })
    }

    pub(super) fn is_cohort_of(&self, x: NodeId, y: NodeId) -> bool {
        self.graph[y].is_cohort && self.graph[y].parent == Some(x)
    }

    /// Why the neighbour is one of those that the term is about, if it is.
    fn falls_under(&self, x: NodeId, y: NodeId, term: &Term) -> Option<Why> {
        let (_, edge) = self
            .graph
            .between(x, y)
            .find(|&(role, _)| self.kb.roles.is_sub(role, term.restriction.role))?;
        Some(Why(edge, self.graph[y].label.get(term.restriction.filler)?))
    }

    fn work_on(&mut self, x: NodeId, problem: &Problem) -> Step<bool> {
        let Problem {
            needs,
            limits,
            singles,
        } = problem;
        let load = |limit: &Term| {
            singles
                .iter()
                .filter(|&&y| self.falls_under(x, y, limit).is_some())
                .count() as u64
        };
        if singles.iter().any(|&y| self.is_stranger(x, y))
            || limits
                .iter()
                .any(|limit| load(limit) > limit.restriction.count)
        {
            // The ordinary rules merge some of these first, which brings the node back here.
            return Ok(true);
        }
        let (nodes, present) = self.cohorts(x, problem);
        let is_enough = self.plan(x, problem, singles, &present).is_some();
        let avoidable = limits
            .iter()
            .filter(|limit| limit.restriction.filler != Atom::TOP)
            .count();
        if needs.len() + avoidable > TRAIT_LIMIT
            || is_enough && !self.can_multiply(x, problem, &nodes)
        {
            self.give_up_counting(x);
            return Ok(false);
        }
        if is_enough {
            return Ok(true);
        }
        let kinds = self.best_kinds(x, problem);
        match self.plan(x, problem, singles, &kinds) {
            Some(amounts) => {
                let wanted = kinds
                    .iter()
                    .zip(amounts)
                    .find(|(kind, amount)| *amount > 0 && !present.contains(kind));
                wanted.map_or(Ok(()), |(kind, _)| self.add_cohort(x, kind))?;
            }
            None => self.rearrange_singles(x, problem, &kinds)?,
        }
        Ok(false)
    }

    /// The kinds that are not ruled out, without those that could avoid one more limit.
    fn best_kinds(&self, x: NodeId, Problem { needs, limits, .. }: &Problem) -> Vec<Kind> {
        let ruled_out = self.graph[x]
            .counting
            .ruled_out
            .iter()
            .filter(|(who, ..)| who.is_none());
        let is_viable = |kind: &Kind| {
            !ruled_out
                .clone()
                .any(|(_, traits, _)| traits.iter().all(|one| kind.contains(one)))
        };
        let mut kinds = Vec::new();
        for served in subsets(needs).filter(|served| !served.is_empty()) {
            let is_avoidable = |limit: &&Term| {
                limit.restriction.filler != Atom::TOP
                    && served.iter().any(|need| self.bears_on(need, limit))
            };
            let avoidable: Vec<Trait> = limits
                .iter()
                .filter(is_avoidable)
                .map(|limit| Trait::Avoids(limit.position))
                .collect();
            for mut kind in subsets(&avoidable) {
                kind.extend(served.iter().map(|need| Trait::Serves(need.position)));
                let could_avoid = |more: &Trait| {
                    !kind.contains(more) && is_viable(&[&kind[..], &[*more]].concat())
                };
                if is_viable(&kind) && !avoidable.iter().any(could_avoid) {
                    kinds.push(kind);
                }
            }
        }
        kinds
    }

    /// How many of each kind meet the needs within the limits, beside these neighbours.
    fn plan(
        &self,
        x: NodeId,
        problem: &Problem,
        singles: &[NodeId],
        kinds: &[Kind],
    ) -> Option<Vec<u64>> {
        let inequality = |term: &Term, sense, is_summed: &dyn Fn(&Kind) -> bool| Inequality {
            variables: (0..kinds.len())
                .filter(|&kind| is_summed(&kinds[kind]))
                .collect(),
            sense,
            bound: term.restriction.count.saturating_sub(
                singles
                    .iter()
                    .filter_map(|&y| self.falls_under(x, y, term))
                    .count() as u64,
            ),
        };
        let serves = |kind: &Kind, need: &Term| kind.contains(&Trait::Serves(need.position));
        let lower = problem
            .needs
            .iter()
            .map(|need| inequality(need, Sense::AtLeast, &|kind| serves(kind, need)));
        let upper = problem.limits.iter().map(|limit| {
            inequality(limit, Sense::AtMost, &|kind| {
                !kind.contains(&Trait::Avoids(limit.position))
                    && problem
                        .needs
                        .iter()
                        .any(|need| serves(kind, need) && self.bears_on(need, limit))
            })
        });
        // If it was stopped, the search ends before this verdict is used.
        solve(
            kinds.len(),
            &lower.chain(upper).collect::<Vec<_>>(),
            self.control,
        )
        .unwrap_or(Some(Vec::new()))
    }

    /// Whether the cohorts are no more than their kinds say, and have values enough.
    fn can_multiply(&self, x: NodeId, problem: &Problem, cohorts: &[NodeId]) -> bool {
        let has_own_roles = |(cohort, kind): &(NodeId, Kind)| {
            self.graph.between(x, *cohort).all(|(role, _)| {
                let is_it = |one: &Trait| matches!(*one, Trait::Serves(need) if self.graph[x].needs.all[need as usize].0.role == role);
                kind.iter().any(is_it)
            })
        };
        let other_values = self
            .graph
            .edges(x)
            .filter(|edge| self.graph[edge.to].is_value && !self.graph[edge.to].is_cohort);
        let large = self
            .large_needs(x)
            .into_iter()
            .filter(|need| self.kb.is_value(need.restriction.filler));
        let demand =
            large.map(|need| need.restriction.count).sum::<u64>() + other_values.count() as u64;
        let plenty = if self.kb.keys.is_empty() {
            demand
        } else {
            demand.saturating_mul(self.graph.size() as u64)
        };
        let scarce: Vec<NodeId> = problem
            .singles
            .iter()
            .copied()
            .filter(|&y| self.scarce_values(y, plenty).is_some())
            .collect();
        self.graph[x].counting.cohorts.iter().all(has_own_roles)
            && cohorts
                .iter()
                .all(|&cohort| self.scarce_values(cohort, plenty).is_none())
            && (0..scarce.len()).all(|i| {
                scarce[..i]
                    .iter()
                    .all(|&other| self.known_apart(scarce[i], other).is_some())
            })
    }

    fn add_cohort(&mut self, x: NodeId, kind: &Kind) -> Step {
        let decided = self.open_decision(Fact::Cohort(x));
        let need = |position: u32| self.graph[x].needs.all[position as usize].0;
        let filler = kind.iter().find_map(|one| {
            if let Trait::Serves(position) = *one {
                Some(need(position).filler)
            } else {
                None
            }
        });
        let y = self.add_node(Some(x), filler.unwrap_or_default())?;
        self.graph[y].is_cohort = true;
        self.graph
            .change(x, Change::Cohort)
            .counting
            .cohorts
            .push((y, kind.clone()));
        kind.iter()
            .try_for_each(|&one| self.give_trait(x, y, one, decided))
    }

    fn give_trait(&mut self, x: NodeId, y: NodeId, one: Trait, decided: FactId) -> Step {
        let why = self.trail.push(Fact::Trait(one), decided.into()).into();
        match one {
            Trait::Avoids(limit) => {
                self.deny(y, self.graph[x].limits[limit as usize].0.filler, why)
            }
            Trait::Serves(need) => {
                let (need, _) = self.graph[x].needs.all[need as usize];
                self.add_edge(x, need.role, y, why);
                self.add_saturated(y, need.filler, why)
            }
        }
    }

    /// The program has no solution. So an ordinary neighbour serves one more need, or two of
    /// them are one, or there is a clash.
    fn rearrange_singles(&mut self, x: NodeId, problem: &Problem, kinds: &[Kind]) -> Step {
        let is_their_fault =
            !problem.singles.is_empty() && self.plan(x, problem, &[], kinds).is_some();
        let singles = if is_their_fault {
            &problem.singles[..]
        } else {
            &[]
        };
        let ruled_out = &self.graph[x].counting.ruled_out;
        let relevant = ruled_out
            .iter()
            .filter(|(who, ..)| who.is_none_or(|y| singles.contains(&y)));
        let terms = problem.needs.iter().chain(&problem.limits);
        let mut reasons: Vec<Why> = terms
            .map(|term| term.fact)
            .chain(relevant.map(|entry| entry.2))
            .map(Why::from)
            .collect();
        for &y in singles {
            for need in &problem.needs {
                let service = Trait::Serves(need.position);
                let is_ruled_out = ruled_out.iter().any(|(who, traits, _)| {
                    *who == Some(y) && traits.iter().all(|&one| one == service)
                });
                if !is_ruled_out && self.falls_under(x, y, need).is_none() {
                    let decided = self.open_decision(Fact::Recruit(x, y));
                    return self.give_trait(x, y, service, decided);
                }
            }
            reasons.extend(
                problem
                    .limits
                    .iter()
                    .filter_map(|limit| self.falls_under(x, y, limit)),
            );
        }
        for (position, &y) in singles.iter().enumerate() {
            for &z in &singles[..position] {
                match self.known_apart(y, z) {
                    Some(why) => reasons.push(why),
                    None => return self.decide(Fact::Same(y, z)),
                }
            }
        }
        Err(Clash(
            self.trail
                .all(reasons.iter().flat_map(|why| [why.0, why.1]))
                .into(),
        ))
    }

    /// Records that a decision to give these traits to the neighbour, or to a cohort, failed.
    pub(super) fn rule_out(&mut self, x: NodeId, who: Option<NodeId>, traits: Kind, why: Why) {
        let fact = self.trail.push(Fact::RuledOut(x, who.unwrap_or(x)), why);
        self.graph
            .change(x, Change::RuledOut)
            .counting
            .ruled_out
            .push((who, traits, fact));
    }
}

fn terms(list: &[(Restriction, FactId)]) -> impl Iterator<Item = Term> {
    list.iter()
        .zip(0..)
        .map(|(&(restriction, fact), position)| Term {
            position,
            restriction,
            fact,
        })
}

fn subsets<T: Copy>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    (0..1usize << items.len()).map(|bits| {
        (0..items.len())
            .filter(|i| bits >> i & 1 == 1)
            .map(|i| items[i])
            .collect()
    })
}
