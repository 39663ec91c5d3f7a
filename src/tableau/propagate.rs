//! Adding facts, and the deterministic rules that each one sets off.

use super::Tableau;
use super::graph::{Change, Dilemma, Edge, NodeId};
use super::trail::{Clash, Fact, FactId, Step, Why};
use crate::normalize::{Atom, Mark, Restriction, Role, Rule, Universal};

impl Tableau<'_> {
    #[inline]
    pub(super) fn add_atom(&mut self, x: NodeId, atom: Atom, why: Why) -> Step<FactId> {
        let node = &self.graph[x];
        if let Some(known) = node.label.get(atom) {
            return Ok(known);
        }
        let denial = node
            .lacks
            .get(atom)
            .or((atom == Atom::BOTTOM).then_some(FactId::GIVEN));
        let fact = self.trail.push(Fact::Has(x, atom), why);
        self.graph[x].label.push(atom, fact);
        self.graph.touch(x);
        denial.map_or(Ok(fact), |denial| Err(Clash(Why(fact, denial))))
    }

    /// Adds an atom together with all that saturation derived from it.
    pub(super) fn add_saturated(&mut self, x: NodeId, atom: Atom, why: Why) -> Step {
        let known = self.saturation.known(atom);
        self.graph[x].label.reserve(known.len());
        let fact = self.add_atom(x, atom, why)?;
        self.add_atoms(x, known, fact.into())
    }

    #[inline]
    fn add_atoms(&mut self, x: NodeId, atoms: &[Atom], why: Why) -> Step {
        atoms
            .iter()
            .try_for_each(|&atom| self.add_atom(x, atom, why).map(drop))
    }

    pub(super) fn deny(&mut self, x: NodeId, atom: Atom, why: Why) -> Step {
        if self.graph[x].lacks.has(atom) {
            return Ok(());
        }
        let fact = self.trail.push(Fact::Lacks(x, atom), why);
        self.graph[x].lacks.push(atom, fact);
        self.graph[x]
            .label
            .get(atom)
            .map_or(Ok(()), |held| Err(Clash(Why(fact, held))))
    }

    pub(super) fn add_edge(&mut self, x: NodeId, role: Role, y: NodeId, why: Why) {
        if !(self.graph.between(x, y)).any(|(other, _)| self.kb.roles.is_sub(other, role)) {
            self.push_edge(x, role, y, why);
        }
    }

    pub(super) fn push_edge(&mut self, x: NodeId, role: Role, y: NodeId, why: Why) -> FactId {
        let fact = self.trail.push(Fact::Edge(x, role, y), why);
        self.graph[x].edges.push(Edge { role, to: y, fact });
        self.graph[y].edges.push(Edge {
            role: role.inverse(),
            to: x,
            fact,
        });
        self.graph.touch(x);
        self.graph.touch(y);
        fact
    }

    pub(super) fn add_mark(&mut self, x: NodeId, mark: Mark, fact: FactId) -> Step {
        match self.graph[x].marks.get(mark.group) {
            None => self
                .graph
                .change(x, Change::Mark)
                .marks
                .push(mark.group, (mark.member, fact)),
            Some((member, other)) if member != mark.member => return Err(Clash(Why(fact, other))),
            Some(_) => return Ok(()),
        }
        if self.graph[x].is_value {
            self.recount_values(x);
        }
        Ok(())
    }

    pub(super) fn add_need(&mut self, x: NodeId, need: Restriction, fact: FactId) {
        let needs = &mut self.graph.change(x, Change::Need).needs;
        needs.all.push((need, fact));
        if needs.waiting().len() == 1 {
            self.to_expand.push(x);
        }
    }

    fn add_dilemma(&mut self, x: NodeId, dilemma: Dilemma, fact: FactId) {
        let dilemmas = &mut self.graph.change(x, Change::Dilemma).dilemmas;
        dilemmas.all.push((dilemma, fact));
        if dilemmas.waiting().len() == 1 {
            self.queue_to_choose(x);
            self.focus.follow(x);
        }
    }

    pub(super) fn add_dilemma_once(&mut self, x: NodeId, dilemma: Dilemma, fact: FactId) {
        if !self.graph[x].dilemmas.waiting().contains(&(dilemma, fact)) {
            self.add_dilemma(x, dilemma, fact);
        }
    }

    /// Applies the rules of the next facts on the trail. Stops now and then, so that the caller
    /// can look at the clock.
    pub(super) fn propagate(&mut self) -> Step {
        for _ in 0..4096 {
            let id = FactId::new(self.trail.applied);
            let Some(entry) = self.trail.entries.get(id.index()) else {
                break;
            };
            self.trail.applied += 1;
            let fact = entry.fact;
            if !self.literals.is_empty() {
                self.assign(fact, id)?;
            }
            match fact {
                Fact::Has(x, Atom::TOP) if self.graph[x].is_value => {}
                Fact::Equals(y, value) if self.graph[y].is_alive() => {
                    self.apply_equals(y, value, id)?
                }
                Fact::Unequal(y, value) if self.graph[y].is_alive() => {
                    self.apply_unequal(y, value, id)?
                }
                Fact::Differ(x, y) if x == y => return Err(Clash(id.into())),
                Fact::Has(x, atom) if self.graph[x].is_alive() => self.apply_atom(x, atom, id)?,
                Fact::Edge(x, role, y) if self.graph[x].is_alive() && self.graph[y].is_alive() => {
                    self.apply_edge(x, role, y, id)?;
                }
                Fact::Same(x, y) => self.merge(x, y, id)?,
                _ => {}
            }
        }
        Ok(())
    }

    #[inline]
    fn apply_atom(&mut self, x: NodeId, atom: Atom, fact: FactId) -> Step {
        let kb = self.kb;
        self.add_atoms(x, kb.implied(atom), fact.into())?;
        self.apply_joins(x, atom, fact)?;
        for &rule in kb.rules(atom) {
            match rule {
                Rule::ForAll(universal) => self.apply_for_all(x, universal, fact)?,
                Rule::AtLeast(need) => self.add_need(x, need, fact),
                Rule::AtMost(limit) => {
                    self.graph
                        .change(x, Change::Limit)
                        .limits
                        .push((limit, fact));
                    self.crowd(x);
                }
                Rule::Choose(choice) => {
                    if !self.is_taken(x, choice) {
                        self.add_dilemma(x, Dilemma::Disjunction(choice), fact);
                    }
                }
                Rule::Mark(mark) => self.add_mark(x, mark, fact)?,
                Rule::Is(individual) => {
                    let (root, named) = self.root_of(individual, atom);
                    if root != x {
                        self.trail.push(Fact::Same(x, root), Why(fact, named));
                    }
                }
                Rule::Loop(role) => self.add_edge(x, role, x, fact.into()),
                Rule::Counted => {
                    for position in 0..self.graph[x].edges.len() {
                        self.crowd(self.graph[x].edges[position].to);
                    }
                }
                Rule::Within(set) => self.narrow_values(x, kb.values(set), fact)?,
                Rule::Value | Rule::Suspect(_) => {}
            }
        }
        Ok(())
    }

    /// ```text
    ///  A ⊓ B ⊑ C    A ∈ L(x)    B ∈ L(x)
    ///  ─────────────────────────────────
    ///              C ∈ L(x)
    /// ```
    #[inline]
    fn apply_joins(&mut self, x: NodeId, atom: Atom, fact: FactId) -> Step {
        let (kb, size) = (self.kb, self.graph[x].label.entries().len());
        if kb.prefers_join_lookup(atom, size / 3) {
            for position in 0..size {
                let (partner, other) = self.graph[x].label.entries()[position];
                for then in kb.joins_with(atom, partner) {
                    self.add_atom(x, then, Why(fact, other))?;
                }
            }
        } else {
            for join in kb.joins(atom) {
                if let Some(other) = self.graph[x].label.get(join.partner) {
                    self.add_atom(x, join.then, Why(fact, other))?;
                }
            }
        }
        Ok(())
    }

    /// ```text
    ///  ∀r.C ∈ L(x)    x ─r→ y
    ///  ───────────────────────
    ///        C ∈ L(y)
    /// ```
    fn apply_for_all(&mut self, x: NodeId, universal: Universal, fact: FactId) -> Step {
        self.graph
            .change(x, Change::Universal)
            .universals
            .push((universal, fact));
        for position in 0..self.graph[x].edges.len() {
            let edge = self.graph[x].edges[position];
            if self.kb.roles.is_sub(edge.role, universal.role) && self.graph[edge.to].is_alive() {
                self.add_atom(edge.to, universal.filler, Why(fact, edge.fact))?;
            }
        }
        Ok(())
    }

    fn apply_edge(&mut self, x: NodeId, role: Role, y: NodeId, fact: FactId) -> Step {
        let kb = self.kb;
        for (from, role, to) in [(x, role, y), (y, role.inverse(), x)] {
            self.add_atoms(to, kb.ranges(role), fact.into())?;
            for position in 0..self.graph[from].universals.len() {
                let (universal, held) = self.graph[from].universals[position];
                if kb.roles.is_sub(role, universal.role) {
                    self.add_atom(to, universal.filler, Why(held, fact))?;
                }
            }
            self.crowd(from);
            if self.graph[to].is_value && kb.roles.has_disjoint(role) {
                self.recount_values(to);
            }
        }
        if x == y {
            for atom in kb.on_loop(role) {
                self.add_atom(x, atom, fact.into())?;
            }
        }
        if kb.roles.has_disjoint(role)
            && let Some((_, other)) = self
                .graph
                .between(x, y)
                .find(|&(other, _)| kb.roles.are_disjoint(role, other))
        {
            return Err(Clash(Why(fact, other)));
        }
        Ok(())
    }
}
