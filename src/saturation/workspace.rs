//! One thread's copy of the context that it is working on, and the rules that add to its label.

use super::atom_map::{AtomMap, AtomSet};
use super::context::{Context, ContextId, Extras, Graph, Link};
use super::flow::Flow;
use super::riders::{Places, Pushings};
use crate::datatypes::ValueSet;
use crate::normalize::{Atom, Choice, Kb, Mark, Restriction, Role, Rule, Universal};

pub struct Clash;

pub struct Workspace<'a> {
    pub kb: &'a Kb,
    pub flow: &'a Flow<'a>,
    present: Vec<bool>,
    marked: Vec<Option<Mark>>,
    /// The context's label, and then the new atoms in the order in which they came.
    label: Vec<Atom>,
    /// The atoms of the label before this position have had their rules applied.
    applied: usize,
    /// Sorted atoms that count as a clash.
    forbidden: Vec<Atom>,
    pub universals: Vec<Universal>,
    pub links: Vec<Link>,
    pub extras: Extras,
    pub scratch: Scratch,
}

/// Tables that are kept only for their memory. Whoever needs one takes it out and puts it back.
#[derive(Default)]
pub struct Scratch {
    pub alerts: AtomSet,
    pub pushed: AtomSet,
    pub pushings: AtomMap<Pushings>,
    pub partners: AtomMap<usize>,
    pub holders: AtomMap<Places>,
}

/// The lengths of a workspace's lists, at a time when all its atoms had been applied.
#[derive(Clone, Copy, Default)]
pub struct Checkpoint {
    pub atoms: usize,
    pub universals: usize,
    pub links: usize,
    pub choices: usize,
    limits: usize,
    marks: usize,
    loops: usize,
    values: usize,
    is_nominal: bool,
}

impl<'a> Workspace<'a> {
    pub fn new(flow: &'a Flow<'a>) -> Self {
        let kb = flow.kb();
        Self {
            kb,
            flow,
            present: vec![false; kb.atom_count()],
            marked: vec![None; kb.group_count()],
            label: Vec::new(),
            applied: 0,
            forbidden: Vec::new(),
            universals: Vec::new(),
            links: Vec::new(),
            extras: Extras::default(),
            scratch: Scratch::default(),
        }
    }

    /// Does the work on a copy of the context, and leaves the workspace empty again.
    pub fn with<T>(&mut self, context: &Context, work: impl FnOnce(&mut Self) -> T) -> T {
        self.label.extend_from_slice(&context.label);
        for atom in &context.label {
            self.present[atom.index()] = true;
        }
        self.applied = self.label.len();
        self.universals.extend_from_slice(&context.universals);
        self.links.extend_from_slice(&context.links);
        self.extras.clone_from(context.extras());
        for &mark in &self.extras.marks {
            self.marked[mark.group.index()] = Some(mark);
        }
        let result = work(self);
        self.forbidden.clear();
        self.roll_back(Checkpoint::default());
        result
    }

    /// Adds the core to an empty label.
    pub fn begin(&mut self, context: &Context) {
        self.add(Atom::TOP);
        self.applied = usize::from(self.kb.is_value(context.filler));
        self.add_all(&context.key.core);
    }

    pub fn forbid(&mut self, atoms: &[Atom]) {
        self.forbidden.extend_from_slice(atoms);
        self.forbidden.sort_unstable();
    }

    #[inline]
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            atoms: self.label.len(),
            universals: self.universals.len(),
            links: self.links.len(),
            choices: self.extras.choices.len(),
            limits: self.extras.limits.len(),
            marks: self.extras.marks.len(),
            loops: self.extras.loops.len(),
            values: self.extras.values.len(),
            is_nominal: self.extras.is_nominal,
        }
    }

    #[inline]
    pub fn roll_back(&mut self, to: Checkpoint) {
        for atom in self.label.drain(to.atoms..) {
            self.present[atom.index()] = false;
        }
        self.applied = to.atoms;
        self.universals.truncate(to.universals);
        self.links.truncate(to.links);
        let extras = &mut self.extras;
        for mark in extras.marks.drain(to.marks..) {
            self.marked[mark.group.index()] = None;
        }
        extras.limits.truncate(to.limits);
        extras.choices.truncate(to.choices);
        extras.loops.truncate(to.loops);
        extras.values.truncate(to.values);
        extras.is_nominal = to.is_nominal;
    }

    #[inline]
    pub fn label(&self) -> &[Atom] {
        &self.label
    }

    #[inline]
    pub fn has(&self, atom: Atom) -> bool {
        self.present[atom.index()]
    }

    pub fn is_taken(&self, choice: Choice) -> bool {
        self.kb
            .is_taken(choice, self.label.iter().copied(), |atom| self.has(atom))
    }

    #[inline]
    pub fn add(&mut self, atom: Atom) {
        if !std::mem::replace(&mut self.present[atom.index()], true) {
            self.label.push(atom);
        }
    }

    #[inline]
    pub fn add_all(&mut self, atoms: &[Atom]) {
        atoms.iter().for_each(|&atom| self.add(atom));
    }

    #[inline]
    pub fn has_unapplied_atoms(&self) -> bool {
        self.applied < self.label.len()
    }

    /// Applies the rules that look at no other context, until nothing is new.
    #[inline]
    pub fn apply_rules(&mut self, graph: &Graph) -> Result<(), Clash> {
        while let Some(&atom) = self.label.get(self.applied) {
            self.applied += 1;
            self.apply(graph, atom)?;
        }
        Ok(())
    }

    /// Adds atoms and all that follows, as far as new links are sure to return it.
    pub fn assume(&mut self, graph: &Graph, atoms: &[Atom]) -> Result<(), Clash> {
        let mut unread = self.links.len();
        self.add_all(atoms);
        loop {
            self.apply_rules(graph)?;
            if unread == self.links.len() {
                return Ok(());
            }
            self.read_successor(graph, unread)?;
            unread += 1;
        }
    }

    /// Looks at the context as it would be with these atoms, unless they clash.
    pub fn suppose<T>(
        &mut self,
        graph: &Graph,
        atoms: &[Atom],
        look: impl FnOnce(&Self) -> T,
    ) -> Option<T> {
        let before = self.checkpoint();
        let result = self.assume(graph, atoms).ok().map(|()| look(self));
        self.roll_back(before);
        result
    }

    pub fn can_take(&mut self, graph: &Graph, atoms: &[Atom]) -> bool {
        self.suppose(graph, atoms, |_| ()).is_some()
    }

    /// ```text
    ///  x ─r→ y    ∀r⁻.A ∈ L(y)        x ─r→ y    ⊥ ∈ L(y)
    ///  ───────────────────────        ───────────────────
    ///         A ∈ L(x)                     ⊥ ∈ L(x)
    /// ```
    /// Only for the universals that rest on no guess.
    #[inline]
    pub fn read_successor(&mut self, graph: &Graph, position: usize) -> Result<(), Clash> {
        let link = self.links[position];
        let Some(target) = graph.target_if_made(&link) else {
            return Ok(());
        };
        if target.clashed {
            return Err(Clash);
        }
        if link.cursor < target.certain {
            let unread = &target.universals[link.cursor as usize..target.certain as usize];
            self.add_returned(link.role, unread);
            self.links[position].cursor = target.certain;
        }
        Ok(())
    }

    /// Adds what a successor along this role returns by these universals.
    #[inline]
    pub fn add_returned(&mut self, role: Role, universals: &[Universal]) {
        for universal in universals {
            if self.flow.is_below(role, universal.role.inverse()) {
                self.add(universal.filler);
            }
        }
    }

    #[inline]
    fn apply(&mut self, graph: &Graph, atom: Atom) -> Result<(), Clash> {
        let kb = self.kb;
        if atom == Atom::BOTTOM || self.forbidden.binary_search(&atom).is_ok() {
            return Err(Clash);
        }
        self.add_all(kb.implied(atom));
        if kb.prefers_join_lookup(atom, self.applied) {
            for position in 0..self.applied {
                kb.joins_with(atom, self.label[position])
                    .for_each(|then| self.add(then));
            }
        } else {
            for join in kb.joins(atom) {
                if self.has(join.partner) {
                    self.add(join.then);
                }
            }
        }
        for &rule in kb.rules(atom) {
            match rule {
                Rule::ForAll(universal) => {
                    self.universals.push(universal);
                    for position in 0..self.extras.loops.len() {
                        self.follow_loop(self.extras.loops[position], universal);
                    }
                }
                Rule::AtLeast(restriction) => self.link(graph, restriction),
                Rule::AtMost(limit) => self.extras.limits.push(limit),
                Rule::Choose(choice) => self.extras.choices.push(choice),
                Rule::Mark(mark) => self.mark(mark)?,
                Rule::Is(_) => self.extras.is_nominal = true,
                Rule::Loop(role) => self.add_loop(role)?,
                Rule::Within(set) => self.narrow_values(kb.values(set))?,
                Rule::Value | Rule::Counted | Rule::Suspect(_) => {}
            }
        }
        Ok(())
    }

    fn narrow_values(&mut self, allowed: &ValueSet) -> Result<(), Clash> {
        let common = self
            .extras
            .values
            .last()
            .map_or_else(|| allowed.clone(), |values| values.intersect(allowed));
        if common.is_empty() {
            return Err(Clash);
        }
        self.extras.values.push(common);
        Ok(())
    }

    fn mark(&mut self, mark: Mark) -> Result<(), Clash> {
        match self.marked[mark.group.index()].replace(mark) {
            None => self.extras.marks.push(mark),
            Some(other) if other.excludes(mark) => {
                self.marked[mark.group.index()] = Some(other);
                return Err(Clash);
            }
            Some(_) => {}
        }
        Ok(())
    }

    /// ```text
    ///      ≥n r.B ∈ L(x)
    ///  ─────────────────────────────
    ///   x ─r→ {B}    domain(r) ⊆ L(x)
    /// ```
    fn link(&mut self, graph: &Graph, need: Restriction) {
        self.add_all(self.kb.ranges(need.role.inverse()));
        let count = u32::try_from(need.count).unwrap_or(u32::MAX);
        self.links.push(Link {
            role: need.role,
            filler: need.filler,
            count,
            needed: count,
            leader: self.links.len() as u32,
            target: graph.by_atom[need.filler.index()].unwrap_or(ContextId::PENDING),
            cursor: 0,
            trust: graph.first_trust(),
            is_bundled: false,
            is_checked: false,
        });
    }

    fn add_loop(&mut self, role: Role) -> Result<(), Clash> {
        let kb = self.kb;
        self.extras.loops.push(role);
        self.add_all(kb.ranges(role));
        self.add_all(kb.ranges(role.inverse()));
        kb.on_loop(role).for_each(|atom| self.add(atom));
        for position in 0..self.universals.len() {
            self.follow_loop(role, self.universals[position]);
        }
        let mut others = self
            .extras
            .loops
            .iter()
            .flat_map(|&other| [other, other.inverse()]);
        if others.any(|other| kb.roles.are_disjoint(role, other)) {
            Err(Clash)
        } else {
            Ok(())
        }
    }

    fn follow_loop(&mut self, role: Role, universal: Universal) {
        let roles = &self.kb.roles;
        if roles.is_sub(role, universal.role) || roles.is_sub(role.inverse(), universal.role) {
            self.add(universal.filler);
        }
    }
}
