//! Facts about terms, as the variables of a SAT solver.
//!
//! A variable has a value only while a fact on the trail says so. The converse may fail, since a
//! fact may be older than its variable. That only keeps a nogood from applying.

use std::collections::BinaryHeap;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::TermId;
use crate::model::id_type;
use crate::normalize::{Atom, Role};
use crate::tableau::Tableau;
use crate::tableau::graph::NodeId;
use crate::tableau::keys::ValueId;
use crate::tableau::trail::{Clash, Fact, FactId, Step, Why};

id_type!(Variable);
id_type! {
    /// A variable, or its negation if the lowest bit is set.
    Literal
}

impl Literal {
    fn of(variable: Variable, holds: bool) -> Self {
        Self::new(2 * variable.index() + usize::from(!holds))
    }

    pub fn variable(self) -> Variable {
        Variable::new(self.index() / 2)
    }

    fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }
}

impl std::ops::Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Proposition<N = TermId> {
    Has(N, Atom),
    Edge(N, Role, N),
    Same(N, N),
    Equals(N, ValueId),
    Hope(u32),
}

impl<N: Copy> Proposition<N> {
    fn map<M>(self, mut change: impl FnMut(N) -> Option<M>) -> Option<Proposition<M>> {
        Some(match self {
            Self::Has(x, atom) => Proposition::Has(change(x)?, atom),
            Self::Edge(x, role, y) => Proposition::Edge(change(x)?, role, change(y)?),
            Self::Same(x, y) => Proposition::Same(change(x)?, change(y)?),
            Self::Equals(x, value) => Proposition::Equals(change(x)?, value),
            Self::Hope(generation) => Proposition::Hope(generation),
        })
    }
}

impl Proposition {
    /// One of its two ways round.
    fn normal(self) -> Self {
        match self {
            Self::Edge(x, role, y) if (y, role.inverse()) < (x, role) => {
                Self::Edge(y, role.inverse(), x)
            }
            Self::Same(x, y) => Self::Same(x.min(y), x.max(y)),
            other => other,
        }
    }
}

impl Fact {
    /// What it says, and whether that holds.
    #[inline]
    pub fn claim(self) -> Option<(Proposition<NodeId>, bool)> {
        Some(match self {
            Self::Has(x, atom) => (Proposition::Has(x, atom), true),
            Self::Lacks(x, atom) => (Proposition::Has(x, atom), false),
            Self::Edge(x, role, y) => (Proposition::Edge(x, role, y), true),
            Self::NoEdge(x, role, y) => (Proposition::Edge(x, role, y), false),
            Self::Same(x, y) => (Proposition::Same(x, y), true),
            Self::Differ(x, y) => (Proposition::Same(x, y), false),
            Self::Equals(x, value) => (Proposition::Equals(x, value), true),
            Self::Unequal(x, value) => (Proposition::Equals(x, value), false),
            Self::Hope(generation) => (Proposition::Hope(generation), true),
            _ => return None,
        })
    }
}

#[derive(Clone, Default)]
pub struct Literals {
    propositions: IndexSet<Proposition, FxBuildHasher>,
    /// For each literal, the fact that makes it true.
    facts: Vec<Option<FactId>>,
    /// For each variable, whether it was true when it last had a value.
    phases: Vec<bool>,
    assigned: BinaryHeap<(FactId, Literal)>,
    /// True literals whose nogoods have not been looked at.
    pub fresh: Vec<Literal>,
}

impl Literals {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.facts.is_empty()
    }

    pub fn count(&self) -> usize {
        self.facts.len()
    }

    #[inline]
    pub fn fact(&self, literal: Literal) -> Option<FactId> {
        self.facts[literal.index()]
    }

    pub fn is_open(&self, variable: Variable) -> bool {
        let literal = Literal::of(variable, true);
        self.fact(literal).or(self.fact(!literal)).is_none()
    }

    pub fn proposition(&self, variable: Variable) -> Proposition {
        self.propositions[variable.index()]
    }

    fn assign(&mut self, literal: Literal, fact: FactId) -> Step {
        if let Some(contrary) = self.fact(!literal) {
            return Err(Clash(Why(fact, contrary)));
        }
        if self.fact(literal).is_none() {
            self.facts[literal.index()] = Some(fact);
            self.phases[literal.variable().index()] = literal.is_positive();
            self.assigned.push((fact, literal));
            self.fresh.push(literal);
        }
        Ok(())
    }

    /// To a trail of this length.
    pub fn backtrack(&mut self, facts: usize) {
        while let Some(&(_, literal)) = self.assigned.peek().filter(|it| it.0.index() >= facts) {
            self.facts[literal.index()] = None;
            self.assigned.pop();
        }
        let facts = &self.facts;
        self.fresh
            .retain(|literal| facts[literal.index()].is_some());
    }
}

impl Tableau<'_> {
    fn variable(&self, about_nodes: Proposition<NodeId>) -> Option<Variable> {
        let proposition = about_nodes.map(|x| self.graph[x].term)?.normal();
        let position = self.literals.propositions.get_index_of(&proposition)?;
        Some(Variable::new(position))
    }

    /// Gives the fact's variable its value, if it has one.
    pub(in crate::tableau) fn assign(&mut self, fact: Fact, id: FactId) -> Step {
        let literal = |(claim, holds)| Some(Literal::of(self.variable(claim)?, holds));
        (fact.claim().and_then(literal)).map_or(Ok(()), |it| self.literals.assign(it, id))
    }

    /// Whether the fact held when it last had a value, if that is known.
    pub(in crate::tableau) fn phase(&self, fact: Fact) -> Option<bool> {
        let (claim, holds) = fact.claim().filter(|_| !self.literals.is_empty())?;
        Some(self.literals.phases[self.variable(claim)?.index()] == holds)
    }

    /// Makes a variable for the fact if need be.
    pub(super) fn literal(&mut self, id: FactId) -> Option<Literal> {
        let (claim, holds) = self.trail[id].fact.claim()?;
        let proposition = claim.map(|x| self.term(x))?.normal();
        let literals = &mut self.literals;
        let (position, is_new) = literals.propositions.insert_full(proposition);
        if is_new {
            literals.facts.extend([None, None]);
            literals.phases.push(holds);
        }
        let literal = Literal::of(Variable::new(position), holds);
        // This is in the analysis of a clash, so another one is no news.
        _ = literals.assign(literal, id);
        Some(literal)
    }

    /// What the literal says, if its nodes exist and the graph can hold it: only roots may be joined
    /// at will.
    pub(super) fn statable(&self, literal: Literal) -> Option<Fact> {
        let proposition = self.literals.proposition(literal.variable());
        let are_roots = |x: NodeId, y: NodeId| self.graph[x].is_root() && self.graph[y].is_root();
        let claim = proposition.map(|term| self.node_of_term(term))?;
        Some(match (claim, literal.is_positive()) {
            (Proposition::Has(x, atom), true) => Fact::Has(x, atom),
            (Proposition::Has(x, atom), false) => Fact::Lacks(x, atom),
            (Proposition::Edge(x, role, y), true) if are_roots(x, y) => Fact::Edge(x, role, y),
            (Proposition::Edge(x, role, y), false) => Fact::NoEdge(x, role, y),
            (Proposition::Same(x, y), true) if are_roots(x, y) => Fact::Same(x, y),
            (Proposition::Same(x, y), false) => Fact::Differ(x, y),
            (Proposition::Equals(x, value), true) => Fact::Equals(x, value),
            (Proposition::Equals(x, value), false) => Fact::Unequal(x, value),
            (Proposition::Edge(..) | Proposition::Same(..), true) | (Proposition::Hope(_), _) => {
                return None;
            }
        })
    }

    /// Adds the fact that a literal stands for.
    pub(super) fn state(&mut self, literal: Literal, fact: Fact, why: Why) -> Step {
        let id = match fact {
            Fact::Has(x, atom) => self.add_atom(x, atom, why)?,
            Fact::Lacks(x, atom) => {
                self.deny(x, atom, why)?;
                self.graph[x].lacks.get(atom).unwrap_or_default()
            }
            Fact::Edge(x, role, y) => self.push_edge(x, role, y, why),
            Fact::Differ(x, y) => self.set_apart(x, y, why),
            Fact::Equals(x, value) => self.settle_value(x, value, why),
            _ => self.trail.push(fact, why),
        };
        self.literals.assign(literal, id)
    }
}
