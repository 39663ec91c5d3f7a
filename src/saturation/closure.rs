//! The rules that add to a context's own label.

use smallvec::SmallVec;

use super::context::{Context, ContextId, Extras, Graph, Link};
use crate::datatypes::ValueSet;
use crate::normalize::{Atom, Choice, Kb, Mark, Restriction, Role, Rule, Universal};

/// What to do about a disjunction that is not satisfied.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Disjunctions {
    Leave,
    /// Derive what follows from every disjunct that does not clash.
    Compare,
    /// Take the first disjunct that does not clash.
    Guess,
}

/// Comparing the disjuncts of a longer disjunction costs much and seldom finds anything.
const COMPARE_LIMIT: usize = 24;

struct Clash;

/// One thread's copy of the context that it is working on.
pub struct Workspace<'a> {
    kb: &'a Kb,
    present: Vec<bool>,
    marked: Vec<Option<Mark>>,
    label: Vec<Atom>,
    /// The atoms of the label before this position have had their rules applied.
    applied: usize,
    universals: Vec<Universal>,
    links: Vec<Link>,
    extras: Extras,
}

impl<'a> Workspace<'a> {
    pub fn new(kb: &'a Kb) -> Self {
        Self {
            kb,
            present: vec![false; kb.atom_count()],
            marked: vec![None; kb.group_count()],
            label: Vec::new(),
            applied: 0,
            universals: Vec::new(),
            links: Vec::new(),
            extras: Extras::default(),
        }
    }

    /// The context with the given atoms and all that follows.
    pub fn close(
        &mut self,
        graph: &Graph,
        old: &Context,
        given: &[Atom],
        mode: Disjunctions,
    ) -> Context {
        self.load(old);
        if old.label.is_empty() {
            self.add(Atom::TOP);
            self.applied = usize::from(self.kb.is_value(old.filler));
            self.add_all(&old.core);
        }
        self.add_all(given);
        let clashed = self
            .propagate(graph, 0)
            .and_then(|()| self.choose(graph, mode))
            .is_err();
        let mut new = Context {
            filler: old.filler,
            core: old.core.clone(),
            clashed,
            ..Context::default()
        };
        if clashed {
            new.label = [Atom::BOTTOM].into();
        } else {
            self.store(&mut new, old.label.len());
        }
        self.forget(0, 0);
        new
    }

    fn load(&mut self, context: &Context) {
        self.add_all(&context.label);
        self.applied = self.label.len();
        self.universals.clear();
        self.universals.extend_from_slice(&context.universals);
        self.links.clear();
        self.links.extend_from_slice(&context.links);
        self.extras.clone_from(context.extras());
        for &mark in &self.extras.marks {
            self.marked[mark.group.index()] = Some(mark);
        }
    }

    fn store(&mut self, context: &mut Context, sorted: usize) {
        self.label[sorted..].sort_unstable();
        context.label = merge(&self.label[..sorted], &self.label[sorted..]);
        context.universals = self.universals[..].into();
        context.links = self.links[..].into();
        let mut choices = std::mem::take(&mut self.extras.choices);
        choices.retain(|&choice| !self.is_taken(choice));
        let extras = &mut self.extras;
        extras.choices = choices;
        let size = extras.limits.len()
            + extras.choices.len()
            + extras.marks.len()
            + extras.loops.len()
            + extras.values.len();
        extras.values.drain(..extras.values.len().saturating_sub(1));
        context.extras = (size > 0 || extras.is_nominal).then(|| Box::new(extras.clone()));
    }

    /// Cuts the label and the marks back to these lengths.
    fn forget(&mut self, atoms: usize, marks: usize) {
        self.label
            .drain(atoms..)
            .for_each(|atom| self.present[atom.index()] = false);
        self.extras
            .marks
            .drain(marks..)
            .for_each(|mark| self.marked[mark.group.index()] = None);
        self.applied = atoms;
    }

    #[inline]
    fn has(&self, atom: Atom) -> bool {
        self.present[atom.index()]
    }

    fn is_taken(&self, choice: Choice) -> bool {
        self.kb
            .is_taken(choice, self.label.iter().copied(), |atom| self.has(atom))
    }

    #[inline]
    fn add(&mut self, atom: Atom) {
        if !std::mem::replace(&mut self.present[atom.index()], true) {
            self.label.push(atom);
        }
    }

    #[inline]
    fn add_all(&mut self, atoms: &[Atom]) {
        atoms.iter().for_each(|&atom| self.add(atom));
    }

    /// Applies rules until nothing is new. Links before `unread` have nothing more to tell.
    fn propagate(&mut self, graph: &Graph, mut unread: usize) -> Result<(), Clash> {
        loop {
            while let Some(&atom) = self.label.get(self.applied) {
                self.applied += 1;
                self.apply(graph, atom)?;
            }
            if unread == self.links.len() {
                return Ok(());
            }
            for position in unread..self.links.len() {
                self.read_successor(graph, position)?;
            }
            unread = self.links.len();
        }
    }

    #[inline]
    fn apply(&mut self, graph: &Graph, atom: Atom) -> Result<(), Clash> {
        let kb = self.kb;
        if atom == Atom::BOTTOM {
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
    fn link(
        &mut self,
        graph: &Graph,
        Restriction {
            count,
            role,
            filler,
        }: Restriction,
    ) {
        self.add_all(self.kb.ranges(role.inverse()));
        self.links.push(Link {
            role,
            filler,
            count: u32::try_from(count).unwrap_or(u32::MAX),
            leader: self.links.len() as u32,
            target: graph.by_atom[filler.index()].unwrap_or(ContextId::PENDING),
            cursor: 0,
        });
    }

    /// ```text
    ///  x ─r→ y    ∀r⁻.A ∈ L(y)        x ─r→ y    ⊥ ∈ L(y)
    ///  ───────────────────────        ───────────────────
    ///         A ∈ L(x)                     ⊥ ∈ L(x)
    /// ```
    #[inline]
    fn read_successor(&mut self, graph: &Graph, position: usize) -> Result<(), Clash> {
        let link = self.links[position];
        let Some(target) = graph.contexts.get(link.target.index()) else {
            return Ok(());
        };
        if target.clashed {
            return Err(Clash);
        }
        let back = link.role.inverse();
        for universal in &target.universals[link.cursor as usize..] {
            if !self.has(universal.filler) && self.kb.roles.is_sub(back, universal.role) {
                self.add(universal.filler);
            }
        }
        self.links[position].cursor = target.universals.len() as u32;
        Ok(())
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

    fn choose(&mut self, graph: &Graph, mode: Disjunctions) -> Result<(), Clash> {
        let mut next = 0;
        while mode != Disjunctions::Leave && next < self.extras.choices.len() {
            let choice = self.extras.choices[next];
            next += 1;
            if self.is_taken(choice) {
                continue;
            }
            let atoms = match mode {
                Disjunctions::Guess => self.first_viable(graph, choice),
                _ => self.common_to_all(graph, choice),
            };
            self.add_all(&atoms.ok_or(Clash)?);
            self.propagate(graph, self.links.len())?;
        }
        Ok(())
    }

    fn first_viable(&mut self, graph: &Graph, choice: Choice) -> Option<SmallVec<[Atom; 8]>> {
        self.kb
            .options(choice)
            .iter()
            .find_map(|&option| self.suppose(graph, option, |_| [option].into_iter().collect()))
    }

    /// ```text
    ///  B₁ ⊔ … ⊔ Bₙ ∈ L(x)    each Bᵢ leads to A or to ⊥
    ///  ───────────────────────────────────────────────
    ///                    A ∈ L(x)
    /// ```
    fn common_to_all(&mut self, graph: &Graph, choice: Choice) -> Option<SmallVec<[Atom; 8]>> {
        let (options, old) = (self.kb.options(choice), self.label.len());
        if options.len() > COMPARE_LIMIT {
            return Some(SmallVec::new());
        }
        let mut common: Option<SmallVec<[Atom; 8]>> = None;
        for &option in options {
            self.suppose(graph, option, |this| match &mut common {
                Some(atoms) => atoms.retain(|atom| this.has(*atom)),
                None => common = Some(this.label[old..].into()),
            });
            if common.as_ref().is_some_and(SmallVec::is_empty) {
                break;
            }
        }
        common
    }

    /// Looks at the context as it would be with one more atom, unless that clashes.
    fn suppose<T>(
        &mut self,
        graph: &Graph,
        atom: Atom,
        look: impl FnOnce(&Self) -> T,
    ) -> Option<T> {
        let (atoms, universals, links) =
            (self.label.len(), self.universals.len(), self.links.len());
        let Extras {
            limits,
            choices,
            marks,
            loops,
            values,
            is_nominal,
        } = &self.extras;
        let values = values.len();
        let before = (
            limits.len(),
            choices.len(),
            marks.len(),
            loops.len(),
            *is_nominal,
        );
        self.add(atom);
        let result = self.propagate(graph, links).ok().map(|()| look(self));
        let (limits, choices, marks, loops, is_nominal) = before;
        self.forget(atoms, marks);
        self.universals.truncate(universals);
        self.links.truncate(links);
        self.extras.limits.truncate(limits);
        self.extras.choices.truncate(choices);
        self.extras.loops.truncate(loops);
        self.extras.values.truncate(values);
        self.extras.is_nominal = is_nominal;
        result
    }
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
