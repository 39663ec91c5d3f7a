//! In a search that has stalled, the choices that recent clashes went through are made first.
//!
//! This is "variable move to front" (Ryan, "Efficient Algorithms for Clause-Learning SAT Solvers").
//! A variable is not decided for its own sake, only as an option of a disjunction that is open or
//! as a value for a key. So a model holds no more than it has to.

use std::sync::{Arc, OnceLock};

use super::literals::{Proposition, Variable};
use crate::normalize::{Atom, Choice, Kb, Rule, Table};
use crate::tableau::Tableau;
use crate::tableau::graph::{Dilemma, NodeId};
use crate::tableau::trail::FactId;

/// They are all read after each backjump, so only the newest are kept.
const QUEUE_LIMIT: usize = 4096;

#[derive(Clone, Default)]
pub struct Activity {
    /// The most recent last. An entry counts only at the position that `positions` has for it.
    queue: Vec<Variable>,
    positions: Vec<usize>,
    /// The entries from here on have been passed over since the last backtrack.
    cursor: usize,
    bumped: Vec<Variable>,
    /// For each atom, the disjunctions that it is an option of, with their guards.
    choices: Arc<OnceLock<Table<(Atom, Choice)>>>,
}

impl Activity {
    pub fn bump(&mut self, variable: Variable) {
        self.bumped.push(variable);
    }

    /// Those that were bumped together keep their order.
    pub fn backtrack(&mut self) {
        let most = self.bumped.iter().map(|it| it.index() + 1).max();
        (self.positions).resize(most.unwrap_or(0).max(self.positions.len()), 0);
        self.bumped.sort_by_key(|it| self.positions[it.index()]);
        for variable in self.bumped.drain(..) {
            self.positions[variable.index()] = self.queue.len();
            self.queue.push(variable);
        }
        if self.queue.len() > 2 * QUEUE_LIMIT {
            let all = self.queue.iter().enumerate();
            let live = all.filter(|(at, it)| self.positions[it.index()] == *at);
            let live: Vec<Variable> = live.map(|(_, it)| *it).collect();
            live.iter().for_each(|it| self.positions[it.index()] = 0);
            self.queue = live[live.len().saturating_sub(QUEUE_LIMIT)..].to_vec();
            for (at, variable) in self.queue.iter().enumerate() {
                self.positions[variable.index()] = at;
            }
        }
        self.cursor = self.queue.len();
    }
}

fn choices_by_option(kb: &Kb) -> Table<(Atom, Choice)> {
    let mut entries = Vec::new();
    for guard in (0..kb.atom_count()).map(Atom::new) {
        for rule in kb.rules(guard) {
            if let &Rule::Choose(choice) = rule {
                entries.extend(
                    kb.options(choice)
                        .iter()
                        .map(|it| (it.index(), (guard, choice))),
                );
            }
        }
    }
    Table::group(kb.atom_count(), entries.into_iter())
}

impl Tableau<'_> {
    pub(in crate::tableau) fn most_active(&mut self) -> Option<(NodeId, Dilemma, FactId)> {
        while let Some(at) = self.activity.cursor.checked_sub(1) {
            let variable = self.activity.queue[at];
            if self.activity.positions[variable.index()] == at
                && self.literals.is_open(variable)
                && let Some(found) = self.dilemma_about(variable)
                && self.may_work(found.0)
            {
                return Some(found);
            }
            self.activity.cursor = at;
        }
        None
    }

    fn dilemma_about(&self, variable: Variable) -> Option<(NodeId, Dilemma, FactId)> {
        match self.literals.proposition(variable) {
            Proposition::Has(term, option) => {
                let x = self.node_of_term(term)?;
                let choices = self
                    .activity
                    .choices
                    .get_or_init(|| choices_by_option(self.kb));
                choices[option.index()].iter().find_map(|&(guard, choice)| {
                    let fact = self.graph[x].label.get(guard)?;
                    let applies = guard != Atom::TOP || !self.graph[x].is_value;
                    (applies && !self.is_taken(x, choice)).then_some((
                        x,
                        Dilemma::Disjunction(choice),
                        fact,
                    ))
                })
            }
            Proposition::Equals(term, _) => {
                let y = self.node_of_term(term)?;
                self.is_unsettled(y)
                    .then_some((y, Dilemma::Value, FactId::GIVEN))
            }
            Proposition::Edge(..) | Proposition::Same(..) => None,
        }
    }
}
