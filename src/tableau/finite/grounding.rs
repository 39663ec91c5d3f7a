//! The rules of a knowledge base as clauses about a fixed number of elements.
//!
//! An element exists if it has `TOP`. The rules of an atom are grounded only once a solution has
//! used it. Data values are left out.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::clauses::{Answer, Clauses, Counter, Lit};
use super::constants::Givens;
use super::roles::{Roles, undirected};
use crate::control::{Control, Stopped};
use crate::model::id_type;
use crate::normalize::{Atom, Group, Kb, Mark, Restriction, Role, Rule};
use crate::tableau::{Assumption, Subject};

id_type!(Element);

pub struct Grounding {
    pub clauses: Clauses,
    pub(super) givens: Arc<Givens>,
    size: usize,
    /// Where each constant may be.
    pub(super) places: FxHashMap<Subject, Vec<(Element, Lit)>>,
    pub(super) switches: FxHashMap<Assumption, Lit>,
    finite: FxHashMap<Role, Lit>,
    /// A literal for each element.
    atoms: IndexMap<Atom, Box<[Lit]>, FxBuildHasher>,
    grounded: FxHashSet<Atom>,
    pending: Vec<Atom>,
    /// Listed from both ends.
    edges: FxHashMap<(Element, Role, Element), Lit>,
    /// The roles between two elements that others are disjoint with.
    opposed: FxHashMap<(Element, Element), Vec<(Role, Lit)>>,
    neighbours: FxHashMap<(Element, Role, Atom), Counter>,
    marked: FxHashMap<Group, Vec<(Mark, Atom)>>,
}

impl Grounding {
    pub fn new(givens: Arc<Givens>, size: usize) -> Self {
        Self {
            clauses: Clauses::new(),
            givens,
            size,
            places: FxHashMap::default(),
            switches: FxHashMap::default(),
            finite: FxHashMap::default(),
            atoms: IndexMap::default(),
            grounded: FxHashSet::default(),
            pending: vec![Atom::TOP, Atom::BOTTOM],
            edges: FxHashMap::default(),
            opposed: FxHashMap::default(),
            neighbours: FxHashMap::default(),
            marked: FxHashMap::default(),
        }
    }

    pub fn elements(&self) -> impl Iterator<Item = Element> + use<> {
        (0..self.size).map(Element::new)
    }

    /// Looks for a solution in which the rules of every atom hold.
    pub fn solve(
        &mut self,
        kb: &Kb,
        assumptions: &[Assumption],
        roles: &Roles,
        control: &Control,
    ) -> Result<Answer<()>, Stopped> {
        if self.places.is_empty() {
            self.place_constants(kb);
        }
        let mut switches: Vec<Lit> = assumptions.iter().map(|&it| self.switch(kb, it)).collect();
        switches.extend(roles.finite().iter().map(|&role| self.is_finite(role)));
        loop {
            while let Some(atom) = self.pending.pop() {
                if !self.clauses.has_room(self.clauses_for(kb, atom)) {
                    return Ok(Answer::TooLarge);
                }
                control.check()?;
                self.ground(kb, atom);
                if let Some(answer) = self.clauses.shortage() {
                    return Ok(answer);
                }
            }
            let answer = self.clauses.solve(&switches, control)?;
            if !matches!(answer, Answer::Found(())) {
                return Ok(answer);
            }
            let new = (self.atoms.iter()).filter(|(atom, _)| !self.grounded.contains(atom));
            let used = new.filter(|(_, all)| all.iter().any(|&it| self.clauses.holds(it)));
            self.pending.extend(used.map(|(atom, _)| atom));
            if self.pending.is_empty() {
                return Ok(answer);
            }
        }
    }

    /// A literal that asks for the successors along the role.
    fn is_finite(&mut self, role: Role) -> Lit {
        *(self.finite.entry(undirected(role))).or_insert_with(|| self.clauses.fresh())
    }

    pub fn has(&mut self, x: Element, atom: Atom) -> Lit {
        let fresh = || (0..self.size).map(|_| self.clauses.reluctant()).collect();
        self.atoms.entry(atom).or_insert_with(fresh)[x.index()]
    }

    /// The atoms that the last solution gives the element.
    pub fn label(&self, x: Element) -> impl Iterator<Item = Atom> {
        let atoms = self.atoms.iter();
        atoms.filter_map(move |(&atom, all)| self.clauses.holds(all[x.index()]).then_some(atom))
    }

    /// Those of the last solution.
    pub fn edges(&self) -> impl Iterator<Item = (Element, Role, Element)> {
        let holds = |(_, literal): &(_, &Lit)| self.clauses.holds(**literal);
        self.edges.iter().filter(holds).map(|(&edge, _)| edge)
    }

    pub fn edge(&mut self, kb: &Kb, x: Element, role: Role, y: Element) -> Lit {
        if let Some(&known) = self.edges.get(&(x, role, y)) {
            return known;
        }
        let edge = self.clauses.fresh();
        let ends = [(x, role, y), (y, role.inverse(), x)];
        self.edges.extend(ends.map(|end| (end, edge)));
        if !self.givens.made.contains(&role) {
            return edge;
        }
        for (from, role, to) in ends {
            let looped = kb.on_loop(role).filter(|_| x == y);
            for atom in (kb.ranges(role).iter().copied().chain([Atom::TOP])).chain(looped) {
                self.imply(edge, to, atom);
            }
            if kb.roles.has_disjoint(role) {
                let others = self.opposed.entry((from, to)).or_default();
                others.push((role, edge));
                for &(_, other) in others.iter().filter(|it| kb.roles.are_disjoint(role, it.0)) {
                    self.clauses.add([!edge, !other]);
                }
            }
        }
        for &above in kb.roles.supers(role) {
            let above = self.edge(kb, x, above, y);
            self.clauses.add([!edge, above]);
        }
        edge
    }

    fn imply(&mut self, condition: Lit, x: Element, atom: Atom) {
        let has = self.has(x, atom);
        self.clauses.add([!condition, has]);
    }

    /// About how many its rules on neighbours take.
    fn clauses_for(&self, kb: &Kb, atom: Atom) -> u64 {
        let size = self.size as u64;
        let per_pair = kb.rules(atom).iter().map(|rule| match *rule {
            Rule::ForAll(all) if self.givens.used.contains(&all.role) => 4,
            Rule::AtLeast(it) | Rule::AtMost(it) if self.givens.used.contains(&it.role) => {
                4 * (2 + if it.count > size { 0 } else { it.count })
            }
            _ => 0,
        });
        per_pair.sum::<u64>().saturating_mul(size * size)
    }

    fn ground(&mut self, kb: &Kb, atom: Atom) {
        if !self.grounded.insert(atom) {
            return;
        }
        self.pending.extend(kb.implied(atom));
        let joins = kb.joins(atom).iter();
        let joins: Vec<_> = joins
            .filter(|it| self.grounded.contains(&it.partner))
            .collect();
        self.clauses.charge(kb.joins(atom).len() as u64);
        for x in self.elements() {
            let has = self.has(x, atom);
            if atom == Atom::BOTTOM {
                self.clauses.add([!has]);
            }
            for &implied in kb.implied(atom) {
                self.imply(has, x, implied);
            }
            for join in &joins {
                let clause = [!has, !self.has(x, join.partner), self.has(x, join.then)];
                self.clauses.add(clause);
            }
            for &rule in kb.rules(atom) {
                self.ground_rule(kb, x, has, rule);
            }
        }
        for &rule in kb.rules(atom) {
            if let Rule::Mark(mark) = rule {
                self.marked
                    .entry(mark.group)
                    .or_default()
                    .push((mark, atom));
            }
        }
    }

    fn ground_rule(&mut self, kb: &Kb, x: Element, has: Lit, rule: Rule) {
        let conclusion = match rule {
            Rule::ForAll(all) if self.givens.used.contains(&all.role) => {
                for y in self.elements() {
                    let edge = self.edge(kb, x, all.role, y);
                    let filler = self.has(y, all.filler);
                    self.clauses.add([!has, !edge, filler]);
                }
                return;
            }
            Rule::Choose(choice) => {
                let options: Vec<Lit> = kb
                    .options(choice)
                    .iter()
                    .map(|&it| self.has(x, it))
                    .collect();
                return self.clauses.add(options.into_iter().chain([!has]));
            }
            Rule::Mark(mark) => {
                for (other, atom) in self.marked.get(&mark.group).cloned().unwrap_or_default() {
                    if mark.excludes(other) {
                        let rival = self.has(x, atom);
                        self.clauses.add([!has, !rival]);
                    }
                }
                return;
            }
            Rule::AtLeast(need) if !kb.is_value(need.filler) => {
                let clause = [!has, !self.is_finite(need.role), self.at_least(kb, x, need)];
                return self.clauses.add(clause);
            }
            Rule::AtMost(limit) if self.givens.used.contains(&limit.role) => {
                let count = limit.count.saturating_add(1);
                !self.at_least(kb, x, Restriction { count, ..limit })
            }
            Rule::Is(individual) => self.is(Subject::Individual(individual), x),
            Rule::Loop(role) => self.edge(kb, x, role, x),
            _ => return,
        };
        self.clauses.add([!has, conclusion]);
    }

    fn at_least(&mut self, kb: &Kb, x: Element, wanted: Restriction) -> Lit {
        let key = (x, wanted.role, wanted.filler);
        let mut counter = self.neighbours.remove(&key).unwrap_or_else(|| {
            let counted = self.elements().map(|y| {
                let (edge, filler) = (self.edge(kb, x, wanted.role, y), self.has(y, wanted.filler));
                self.clauses.both(edge, filler)
            });
            Counter::of(counted.collect())
        });
        let enough = counter.at_least(wanted.count, &mut self.clauses);
        self.neighbours.insert(key, counter);
        enough
    }
}
