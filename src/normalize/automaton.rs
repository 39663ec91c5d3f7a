//! Role chains and transitivity as finite automata over single edges.
//!
//! After Horrocks and Sattler, "Decidability of SHIQ with complex role inclusion axioms". The
//! automaton of a role accepts exactly the paths that imply it; a transition is taken by an edge
//! whose role is the transition's or below it. The hierarchy must be regular, as `profile`
//! ensures. Automata are built from those of lower roles, so each is reduced before it is used.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::roles::{Chain, Role, Roles, Unions};
use super::table::Table;
use crate::control::{Control, Stopped};
use crate::model::id_type;

id_type!(State);

impl State {
    pub const START: Self = Self::new(0);
    /// The one accepting state, until empty moves are removed.
    const END: Self = Self::new(1);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Transition {
    pub from: State,
    pub role: Role,
    pub to: State,
}

/// Has no empty moves, and does not accept the empty path.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub accepting: Vec<bool>,
    /// Sorted.
    pub transitions: Vec<Transition>,
}

/// An automaton under construction.
struct Draft {
    states: usize,
    transitions: Vec<Transition>,
    empty_moves: Vec<(State, State)>,
}

pub struct Automata<'a> {
    roles: &'a Roles,
    chains: &'a [Chain],
    is_complex: Vec<bool>,
    reduces: bool,
    built: FxHashMap<Role, Rc<Automaton>>,
    control: &'a Control,
}

impl<'a> Automata<'a> {
    pub fn new(roles: &'a Roles, chains: &'a [Chain], reduces: bool, control: &'a Control) -> Self {
        let mut is_complex = vec![false; roles.count()];
        for sup in chains.iter().flat_map(|chain| roles.supers(chain.sup)) {
            is_complex[sup.index()] = true;
        }
        Self {
            roles,
            chains,
            is_complex,
            reduces,
            built: FxHashMap::default(),
            control,
        }
    }

    /// `None` for a simple role, which only a single edge implies.
    pub fn of(&mut self, role: Role) -> Result<Option<Rc<Automaton>>, Stopped> {
        if !self.is_complex[role.index()] {
            return Ok(None);
        }
        if !self.built.contains_key(&role) {
            let mut automaton = self.draft(role)?.without_empty_moves(self.control)?;
            if self.reduces {
                automaton = automaton.reduced(self.roles, self.control)?;
            }
            self.built.insert(role, Rc::new(automaton));
        }
        Ok(self.built.get(&role).cloned())
    }

    fn draft(&mut self, role: Role) -> Result<Draft, Stopped> {
        let (roles, start, end) = (self.roles, State::START, State::END);
        let is_same = |other: Role| roles.is_sub(other, role) && roles.is_sub(role, other);
        let mut draft = Draft {
            states: 2,
            transitions: vec![Transition {
                from: start,
                role,
                to: end,
            }],
            empty_moves: Vec::new(),
        };
        let mut below: Vec<Role> = Vec::new();
        for chain in self
            .chains
            .iter()
            .filter(|chain| roles.is_sub(chain.sup, role))
        {
            match &chain.steps[..] {
                _ if !is_same(chain.sup) => {
                    if !below.iter().any(|&other| roles.is_sub(chain.sup, other)) {
                        below.retain(|&other| !roles.is_sub(other, chain.sup));
                        below.push(chain.sup);
                    }
                }
                &[r, s] if is_same(r) && is_same(s) => draft.empty_moves.push((end, start)),
                [first, rest @ ..] if is_same(*first) => self.path(&mut draft, end, rest, end)?,
                [rest @ .., last] if is_same(*last) => self.path(&mut draft, start, rest, start)?,
                steps => self.path(&mut draft, start, steps, end)?,
            }
        }
        for sub in below {
            self.path(&mut draft, start, &[sub], end)?;
        }
        Ok(draft)
    }

    fn path(
        &mut self,
        draft: &mut Draft,
        start: State,
        steps: &[Role],
        end: State,
    ) -> Result<(), Stopped> {
        let mut from = start;
        for (position, &role) in steps.iter().enumerate() {
            let to = if position + 1 == steps.len() {
                end
            } else {
                draft.add_states(1)
            };
            match self.of(role)? {
                None => draft.transitions.push(Transition { from, role, to }),
                Some(inner) => draft.embed(from, &inner, to),
            }
            from = to;
        }
        Ok(())
    }
}

impl Draft {
    fn add_states(&mut self, count: usize) -> State {
        self.states += count;
        State::new(self.states - count)
    }

    fn embed(&mut self, from: State, inner: &Automaton, to: State) {
        let first = self.add_states(inner.accepting.len());
        let copy = |state: State| State::new(first.index() + state.index());
        self.empty_moves.push((from, first));
        self.empty_moves
            .extend(inner.accepting_states().map(|state| (copy(state), to)));
        self.transitions
            .extend(inner.transitions.iter().map(|step| step.renamed(copy)));
    }

    /// Keeps the states that a transition leads to.
    fn without_empty_moves(self, control: &Control) -> Result<Automaton, Stopped> {
        let moves = Table::group(
            self.states,
            self.empty_moves
                .iter()
                .map(|&(from, to)| (from.index(), to)),
        );
        let steps = Table::group(
            self.states,
            self.transitions
                .iter()
                .map(|&step| (step.from.index(), step)),
        );
        let mut kept = indexmap::IndexSet::from([State::START]);
        let mut seen_from = vec![None; self.states];
        let mut result = Automaton {
            accepting: Vec::new(),
            transitions: Vec::new(),
        };
        while let Some(&origin) = kept.get_index(result.accepting.len()) {
            control.check()?;
            let from = State::new(result.accepting.len());
            let mut pending = vec![origin];
            while let Some(state) = pending.pop() {
                if seen_from[state.index()].replace(from) != Some(from) {
                    pending.extend(&moves[state.index()]);
                    for step in &steps[state.index()] {
                        let to = State::new(kept.insert_full(step.to).0);
                        result.transitions.push(Transition {
                            from,
                            role: step.role,
                            to,
                        });
                    }
                }
            }
            result
                .accepting
                .push(seen_from[State::END.index()] == Some(from));
        }
        result.transitions.sort_unstable();
        Ok(result)
    }
}

impl Transition {
    fn renamed(&self, rename: impl Fn(State) -> State) -> Self {
        Self {
            from: rename(self.from),
            role: self.role,
            to: rename(self.to),
        }
    }
}

/// Simulation takes time quadratic in the transitions; above this many only bisimulation is used.
const SIMULATION_LIMIT: usize = 3000;

impl Automaton {
    pub fn accepting_states(&self) -> impl Iterator<Item = State> {
        (0..self.accepting.len())
            .filter(|&state| self.accepting[state])
            .map(State::new)
    }

    pub fn leaving(&self, state: State) -> &[Transition] {
        let start = self.transitions.partition_point(|step| step.from < state);
        let end = self.transitions.partition_point(|step| step.from <= state);
        &self.transitions[start..end]
    }

    /// Makes one transition of all that join the same two states.
    pub fn bundled(&self, unions: &mut Unions) -> Self {
        let mut steps = self.transitions.clone();
        steps.sort_unstable_by_key(|step| (step.from, step.to, step.role));
        let parallel = steps.chunk_by(|a, b| (a.from, a.to) == (b.from, b.to));
        let as_one = |steps: &[Transition]| Transition {
            role: unions.of(steps.iter().map(|step| step.role).collect()),
            ..steps[0]
        };
        let mut transitions: Vec<_> = parallel.map(as_one).collect();
        transitions.sort_unstable();
        Self {
            accepting: self.accepting.clone(),
            transitions,
        }
    }

    /// An automaton for the same paths, with fewer states and transitions.
    fn reduced(mut self, roles: &Roles, control: &Control) -> Result<Self, Stopped> {
        self = self.quotient(&self.bisimilar(control)?);
        if self.transitions.len() > SIMULATION_LIMIT {
            return Ok(self);
        }
        let covers = self.simulation(roles, control)?;
        let states = || (0..self.accepting.len()).map(State::new);
        let first_equal = |p: State| {
            let is_equal = |q: &State| covers[p.index()][q.index()] && covers[q.index()][p.index()];
            states().find(is_equal).unwrap_or(p)
        };
        let representatives: Vec<State> = states().map(first_equal).collect();
        let mut needed: Vec<Transition> = Vec::new();
        for state in states().filter(|&state| representatives[state.index()] == state) {
            let dominates = |big: &Transition, small: &Transition| {
                big.from == small.from
                    && roles.is_sub(small.role, big.role)
                    && covers[big.to.index()][small.to.index()]
            };
            let mut best: Vec<Transition> = Vec::new();
            for step in self.leaving(state) {
                if !best.iter().any(|other| dominates(other, step)) {
                    best.retain(|other| !dominates(step, other));
                    best.push(*step);
                }
            }
            needed.append(&mut best);
        }
        self.transitions = needed;
        Ok(self.quotient(&representatives))
    }

    /// For each state, the first state that has the same future.
    fn bisimilar(&self, control: &Control) -> Result<Vec<State>, Stopped> {
        let mut representatives = vec![State::START; self.accepting.len()];
        loop {
            control.check()?;
            let mut first_with = FxHashMap::default();
            let refine = |state: State| {
                let future = |step: &Transition| (step.role, representatives[step.to.index()]);
                let mut futures: Vec<_> = self.leaving(state).iter().map(future).collect();
                futures.sort_unstable();
                futures.dedup();
                *first_with
                    .entry((self.accepting[state.index()], futures))
                    .or_insert(state)
            };
            let refined: Vec<State> = (0..self.accepting.len())
                .map(State::new)
                .map(refine)
                .collect();
            if refined == representatives {
                return Ok(refined);
            }
            representatives = refined;
        }
    }

    /// `result[p][q]`: state `p` can answer every move of `q`, and so accepts all that `q` does.
    fn simulation(&self, roles: &Roles, control: &Control) -> Result<Vec<Vec<bool>>, Stopped> {
        let row = |&p: &bool| self.accepting.iter().map(|&q| p || !q).collect();
        let mut covers: Vec<Vec<bool>> = self.accepting.iter().map(row).collect();
        let leaving: Vec<_> = (0..covers.len())
            .map(|state| self.leaving(State::new(state)))
            .collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (p, answers) in leaving.iter().enumerate() {
                control.check()?;
                for (q, moves) in leaving.iter().enumerate() {
                    let is_answered = |step: &Transition| {
                        answers.iter().any(|answer| {
                            covers[answer.to.index()][step.to.index()]
                                && roles.is_sub(step.role, answer.role)
                        })
                    };
                    if p != q && covers[p][q] && !moves.iter().all(is_answered) {
                        covers[p][q] = false;
                        changed = true;
                    }
                }
            }
        }
        Ok(covers)
    }

    /// Keeps the representatives that can be reached from the start.
    fn quotient(&self, representatives: &[State]) -> Self {
        let mut kept = indexmap::IndexSet::from([State::START]);
        let mut result = Self {
            accepting: Vec::new(),
            transitions: Vec::new(),
        };
        while let Some(&origin) = kept.get_index(result.accepting.len()) {
            let from = State::new(result.accepting.len());
            result.accepting.push(self.accepting[origin.index()]);
            for step in self.leaving(origin) {
                let to = State::new(kept.insert_full(representatives[step.to.index()]).0);
                result.transitions.push(Transition {
                    from,
                    role: step.role,
                    to,
                });
            }
        }
        result.transitions.sort_unstable();
        result.transitions.dedup();
        result
    }
}
