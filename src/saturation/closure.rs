//! Closing a context: its label with all that follows from it and from its successors.

use super::choices::Disjunctions;
use super::context::{Context, Extras, Graph, Link, Trust};
use super::covering::cover;
use super::flow::Reach;
use super::repair::{Failure, Lesson};
use super::successors::Move;
use super::workspace::Workspace;
use crate::normalize::{Atom, Kb, Universal};

pub enum Closed {
    Unchanged,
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
        if old.clashed || is_idle && !old.edges().any(|link| has_news(self.kb, graph, old, link)) {
            return Closed::Unchanged;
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
            if std::mem::replace(&mut covered_at, sizes) != sizes {
                cover(self.kb, graph, &self.extras.limits, &mut self.links);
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
                self.borrow(graph, &mut moves);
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

/// Whether reading the link would add anything.
fn has_news(kb: &Kb, graph: &Graph, source: &Context, link: &Link) -> bool {
    let target = graph.target(link);
    let end = match link.trust {
        Trust::Withheld => target.certain as usize,
        Trust::Granted | Trust::Established => target.universals.len(),
    };
    let unread = target.universals.get(link.cursor as usize..end);
    let is_new =
        |all: &Universal| kb.roles.is_sub(link.role.inverse(), all.role) && !source.has(all.filler);
    target.clashed || unread.is_some_and(|unread| unread.iter().any(is_new))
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
