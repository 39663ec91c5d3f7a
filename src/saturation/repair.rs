//! What to do when a guess turns out wrong.
//!
//! A context that clashes while guessing keeps its label, so the clash does not spread. When all
//! else is at rest it goes back to what it was before any guess, and tries again with a *lesson*.
//! So do the contexts that took over its guess, and no others. Only when it has no lesson left is
//! it given up, and its predecessors then try to do without it.
//!
//! No answer rests on this. What is known is fixed by the first pass, and whether a context is a
//! model is judged from its label and links, however it came by them.

use super::choices::{COMPARE_LIMIT, Disjunctions};
use super::closure::Closed;
use super::context::{Context, ContextId, Extras, Graph, Link};
use super::schedule::Scheduler;
use super::workspace::Workspace;
use crate::normalize::{Atom, Choice, Rule};

/// Each lesson costs the work of all who took over the guess, and few contexts need a second.
const LESSONS_PER_CONTEXT: usize = 4;

/// Where closing a context met a clash.
pub enum Failure {
    /// In the atoms that it was given.
    Given,
    /// In reading the link at this position.
    Successor(usize),
    /// In every option.
    Choice(Choice),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lesson {
    /// Add these before anything is guessed or taken over.
    Assume(Vec<Atom>),
    /// Treat this as a clash.
    Avoid(Atom),
}

/// What a context needs in order to guess again.
#[derive(Debug, Default)]
pub struct Attempt {
    before: Option<Unguessed>,
    pub avoided: Vec<Atom>,
    assumed: Vec<Atom>,
    lessons: Vec<Lesson>,
}

/// The parts of a context that a guess changes. Its universals are only cut back.
#[derive(Debug)]
pub struct Unguessed {
    pub label: Box<[Atom]>,
    pub links: Box<[Link]>,
    pub extras: Option<Box<Extras>>,
}

impl Attempt {
    /// The label before any guess, if it has changed since.
    pub fn before(&self) -> Option<&[Atom]> {
        self.before.as_ref().map(|before| &before.label[..])
    }

    /// Keeps the parts that a guess replaces, unless earlier ones are kept already.
    pub fn remember(&mut self, before: Unguessed) {
        self.before.get_or_insert(before);
    }
}

impl Workspace<'_> {
    /// What might prevent this failure. The workspace is as the clash left it.
    pub fn lessons(
        &self,
        graph: &Graph,
        old: &Context,
        given: &[Atom],
        failure: Failure,
    ) -> Vec<Lesson> {
        let kb = self.kb;
        if !kb.tuning.repair {
            return Vec::new();
        }
        let known = old.known_label();
        let guessed = || {
            let newest_first = self.label().iter().rev().copied();
            newest_first.filter(|atom| known.binary_search(atom).is_err())
        };
        let avoid_where = |is_to_blame: &dyn Fn(&Rule) -> bool| -> Vec<Lesson> {
            let blamed = guessed().filter(|&atom| kb.rules(atom).iter().any(is_to_blame));
            blamed.map(Lesson::Avoid).collect()
        };
        match failure {
            Failure::Given if given.contains(&Atom::BOTTOM) => {
                avoid_where(&|rule| matches!(rule, Rule::AtMost(_) | Rule::AtLeast(_)))
            }
            Failure::Given => vec![Lesson::Assume(given.to_vec())],
            Failure::Choice(choice) => {
                let options = kb.options(choice).iter().take(COMPARE_LIMIT);
                let first = options.map(|&option| Lesson::Assume(vec![option]));
                (first.chain(avoid_where(&|rule| *rule == Rule::Choose(choice)))).collect()
            }
            Failure::Successor(position) => {
                let link = self.links[position];
                let target = graph.target(&link);
                let mut lessons = avoid_where(&|rule| match rule {
                    Rule::AtLeast(need) => (need.role, need.filler) == (link.role, link.filler),
                    Rule::ForAll(all) => {
                        kb.roles.is_sub(link.role, all.role)
                            && target.key.core.contains(&all.filler)
                    }
                    _ => false,
                });
                // What a target that was given up had to exclude, it would have returned.
                let back = link.role.inverse();
                let senders = target.key.excluded.iter().chain(target.known_label());
                let returned = senders.flat_map(|&atom| self.flow.sent(atom, back));
                let new: Vec<Atom> = returned
                    .filter(|atom| known.binary_search(atom).is_err())
                    .collect();
                lessons.extend((!new.is_empty()).then_some(Lesson::Assume(new)));
                lessons
            }
        }
    }
}

impl Scheduler<'_> {
    /// Takes back the guesses that failed, and gives each context a lesson or gives it up.
    pub(super) fn repair(&mut self) {
        let failures = std::mem::take(&mut self.failures);
        let can_retry = |(id, _): &(ContextId, Vec<Lesson>)| {
            let attempt = self.graph[*id].attempt.as_ref();
            let lessons = attempt.map_or(0, |attempt| attempt.lessons.len());
            lessons < LESSONS_PER_CONTEXT && self.retries_left > 0
        };
        let (hopeful, hopeless): (Vec<_>, Vec<_>) = failures.into_iter().partition(can_retry);
        hopeless.into_iter().for_each(|(id, _)| self.refute(id));
        let undone = self.with_borrowers(hopeful.iter().map(|(id, _)| *id).collect());
        self.retries_left = self.retries_left.saturating_sub(undone.len());
        undone.iter().for_each(|&id| self.take_back(id));
        undone.iter().for_each(|&id| self.tell_of_loss(id));
        for (id, lessons) in hopeful {
            self.status[id.index()].has_failed = false;
            if !lessons.into_iter().any(|lesson| self.learn(id, lesson)) {
                self.refute(id);
            }
        }
        for id in undone {
            let attempt = self.graph[id].attempt.as_ref();
            self.given.remove(&id);
            self.give(id, attempt.map_or_else(Vec::new, |it| it.assumed.clone()));
            self.wake(id);
        }
    }

    /// These contexts, and all that have read what they guessed.
    fn with_borrowers(&self, mut found: Vec<ContextId>) -> Vec<ContextId> {
        let mut seen: rustc_hash::FxHashSet<ContextId> = found.iter().copied().collect();
        let mut next = 0;
        while let Some(&id) = found.get(next) {
            next += 1;
            let lender = &self.graph[id];
            for source in &self.status[id.index()].predecessors {
                let context = &self.graph[source.id];
                let known = context.known_label();
                let has_borrowed = |link: &Link| {
                    let back = link.role.inverse();
                    let read =
                        (lender.universals).get(lender.certain as usize..link.cursor as usize);
                    read.unwrap_or_default().iter().any(|all| {
                        self.kb.roles.is_sub(back, all.role)
                            && known.binary_search(&all.filler).is_err()
                    })
                };
                let mut links = context.edges().filter(|link| link.target == id);
                if links.any(has_borrowed) && seen.insert(source.id) {
                    found.push(source.id);
                }
            }
        }
        found
    }

    /// Makes the context what it was before any guess.
    fn take_back(&mut self, id: ContextId) {
        let context = &mut self.graph[id];
        let Some(before) = (context.attempt.as_mut()).and_then(|attempt| attempt.before.take())
        else {
            return;
        };
        context.label = before.label;
        context.extras = before.extras;
        context.universals = context.universals[..context.certain as usize].into();
        if let Some(riders) = &mut context.riders {
            riders.restart();
        }
        let mut links = before.links;
        links.iter_mut().for_each(|link| link.cursor = 0);
        self.relink(id, links);
    }

    /// The context's label has shrunk, so whatever was concluded from it is checked again.
    fn tell_of_loss(&mut self, id: ContextId) {
        let certain = self.graph[id].certain;
        let status = &self.status[id.index()];
        let sources = status.predecessors.iter().chain(&status.watchers);
        for source in sources.map(|source| source.id).collect::<Vec<_>>() {
            for link in self.graph[source].links.iter_mut() {
                if link.target == id {
                    link.cursor = link.cursor.min(certain);
                }
            }
            self.review(source);
        }
    }

    /// True if the lesson is new and does not clash at once, in which case it is kept.
    fn learn(&mut self, id: ContextId, lesson: Lesson) -> bool {
        let attempt = self.graph[id].attempt.get_or_insert_default();
        if attempt.lessons.contains(&lesson) {
            return false;
        }
        let sizes = (attempt.assumed.len(), attempt.avoided.len());
        match &lesson {
            Lesson::Assume(atoms) => attempt.assumed.extend(atoms),
            Lesson::Avoid(atom) => attempt.avoided.push(*atom),
        }
        let assumed = attempt.assumed.clone();
        let trial = self.workspaces.with(|workspace| {
            workspace.close(
                &self.graph,
                &self.graph[id],
                &assumed,
                Disjunctions::Compare,
            )
        });
        let attempt = self.graph[id].attempt.get_or_insert_default();
        let is_viable = !matches!(trial, Closed::Clashed(_));
        if is_viable {
            attempt.lessons.push(lesson);
        } else {
            attempt.assumed.truncate(sizes.0);
            attempt.avoided.truncate(sizes.1);
        }
        is_viable
    }
}
