//! Closing a context: its label with all that follows from it and from its successors.

use super::choices::Disjunctions;
use super::context::{Context, Extras, Graph, Link, Trust};
use super::covering::cover;
use super::flow::{Flow, Reach};
use super::repair::{Failure, Lesson};
use super::successors::Move;
use super::workspace::Workspace;
use crate::normalize::{Atom, Universal};

pub enum Closed {
    Unchanged,
    /// Only the cursors of its links have changed.
    Read(Box<[Link]>),
    Changed(Change),
    /// While guessing, with the lessons that might mend it, the most promising first.
    Clashed(Vec<Lesson>),
}

pub struct Change {
    pub links: Box<[Link]>,
    pub moves: Vec<Move>,
    pub growth: Option<Growth>,
}

/// The parts of a context whose label has grown.
pub struct Growth {
    pub label: Box<[Atom]>,
    pub universals: Box<[Universal]>,
    pub extras: Option<Box<Extras>>,
    /// The new atoms, if there are riders to tell.
    pub gained: Vec<Atom>,
    pub reach: Reach,
}

impl Workspace<'_> {
    /// The context with the given atoms and all that follows.
    pub fn close(
        &mut self,
        graph: &Graph,
        old: &Context,
        given: &[Atom],
        mode: Disjunctions,
    ) -> Closed {
        let is_idle = !old.is_fresh() && given.is_empty() && mode == Disjunctions::Leave;
        if old.clashed {
            return Closed::Unchanged;
        }
        if is_idle && let Some(closed) = skim(self.flow, graph, old) {
            return closed;
        }
        self.with(old, |this| {
            if old.is_fresh() {
                this.begin(old);
            }
            this.forbid(&old.key.excluded);
            if let Some(attempt) = &old.attempt {
                this.forbid(&attempt.avoided);
            }
            this.add_all(given);
            match this.saturate(graph, old, mode) {
                Ok(moves) => Closed::Changed(Change {
                    links: this.links[..].into(),
                    moves,
                    growth: this.growth(old),
                }),
                Err(_) if !graph.is_guessing() || old.is_fresh() => Closed::Clashed(Vec::new()),
                Err(failure) => Closed::Clashed(this.lessons(graph, old, given, failure)),
            }
        })
    }

    /// What is certain comes first, then what successors have guessed, and own choices last.
    fn saturate(
        &mut self,
        graph: &Graph,
        old: &Context,
        mode: Disjunctions,
    ) -> Result<Vec<Move>, Failure> {
        let mut covered_at = (old.links.len(), old.extras().limits.len());
        let (mut moves, mut chosen) = (Vec::new(), 0);
        self.apply_rules(graph).map_err(|_| Failure::Given)?;
        loop {
            let sizes = (self.links.len(), self.extras.limits.len());
            if covered_at != sizes {
                // Where nothing is counted, covering only saves work, and old links are left alone.
                let is_thorough = old.is_fresh() || sizes.1 > 0;
                let first = if is_thorough { 0 } else { covered_at.0 };
                cover(
                    self.flow,
                    graph,
                    &self.extras.limits,
                    &mut self.links,
                    first,
                );
                covered_at = sizes;
            }
            let atoms = self.label().len();
            for position in 0..sizes.0 {
                if !self.links[position].is_covered() {
                    self.read_successor(graph, position)
                        .and_then(|()| self.apply_rules(graph))
                        .map_err(|_| Failure::Successor(position))?;
                }
            }
            if self.label().len() == atoms && graph.is_guessing() {
                self.borrow(graph, &mut moves)?;
            }
            if self.label().len() == atoms {
                self.choose(graph, mode, &mut chosen)
                    .map_err(Failure::Choice)?;
            }
            if self.label().len() == atoms {
                return Ok(moves);
            }
        }
    }

    fn growth(&self, old: &Context) -> Option<Growth> {
        let mut gained = self.label()[old.label.len()..].to_vec();
        if gained.is_empty() {
            return None;
        }
        gained.sort_unstable();
        Some(Growth {
            label: merge(&old.label, &gained),
            universals: self.universals[..].into(),
            extras: self.lasting_extras(),
            reach: self.flow.reach_of_all(&gained),
            gained: if old.riders.is_some() {
                gained
            } else {
                Vec::new()
            },
        })
    }

    fn lasting_extras(&self) -> Option<Box<Extras>> {
        let extras = &self.extras;
        let mut choices = extras.choices.clone();
        choices.retain(|&choice| !self.is_taken(choice));
        let size = extras.limits.len()
            + choices.len()
            + extras.marks.len()
            + extras.loops.len()
            + extras.values.len();
        (size > 0 || extras.is_nominal).then(|| {
            Box::new(Extras {
                limits: extras.limits.clone(),
                choices,
                marks: extras.marks.clone(),
                loops: extras.loops.clone(),
                values: extras.values.last().cloned().into_iter().collect(),
                is_nominal: extras.is_nominal,
            })
        })
    }
}

/// Reads the links of a closed context without loading it. `None` if they have anything to add.
fn skim(flow: &Flow, graph: &Graph, context: &Context) -> Option<Closed> {
    let mut links: Option<Box<[Link]>> = None;
    for (position, link) in context.links.iter().enumerate() {
        if link.is_covered() {
            continue;
        }
        let target = graph.target(link);
        if target.clashed {
            return None;
        }
        let end = match link.trust {
            Trust::Withheld => target.certain,
            Trust::Granted | Trust::Established => target.universals.len() as u32,
        };
        if link.cursor < end {
            let is_new = |all: &Universal| {
                flow.is_below(link.role, all.role.inverse()) && !context.has(all.filler)
            };
            if (target.universals[link.cursor as usize..end as usize].iter()).any(is_new) {
                return None;
            }
            links.get_or_insert_with(|| context.links.clone())[position].cursor = end;
        }
    }
    Some(links.map_or(Closed::Unchanged, Closed::Read))
}

fn merge(mut first: &[Atom], second: &[Atom]) -> Box<[Atom]> {
    let mut merged = Vec::with_capacity(first.len() + second.len());
    for &atom in second {
        let (before, after) =
            first.split_at(first.iter().take_while(|&&other| other < atom).count());
        merged.extend_from_slice(before);
        merged.push(atom);
        first = after;
    }
    merged.extend_from_slice(first);
    merged.into()
}
