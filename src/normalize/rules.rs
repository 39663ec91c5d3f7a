//! Collects rules over atoms, and packs them into the tables of a [`Kb`].

use rayon::slice::ParallelSliceMut;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::automaton::{Automata, Automaton, State, Transition};
use super::kb::{
    Atom, Choice, Group, IndividualId, Join, Kb, MANY_JOINS, MANY_OPTIONS, Mark, Rule, Universal,
};
use super::roles::{Chain, Role, Unions};
use super::table::Table;
use crate::control::{Control, Stopped};

/// `source ⊑ ∀role.filler`, where the role may be implied by a whole path.
#[derive(Clone, Copy)]
pub struct Reach {
    pub source: Atom,
    pub role: Role,
    pub filler: Atom,
    /// The filler means just "reached in this way", so it can serve as the accepting state.
    pub owns_filler: bool,
}

#[derive(Default)]
pub struct RuleSet {
    pub denies_unknown_datatype: bool,
    atoms: usize,
    implied: Vec<(Atom, Atom)>,
    joins: Vec<(Atom, Join)>,
    rules: Vec<(Atom, Rule)>,
    reaches: Vec<Reach>,
    ranges: Vec<Universal>,
    on_loop: Vec<Universal>,
    choices: Table<Atom>,
    groups: usize,
    nominals: Vec<Option<Atom>>,
    conjunctions: FxHashMap<(Atom, Atom), Atom>,
}

fn tidy(guards: &[Atom]) -> SmallVec<[Atom; 4]> {
    let mut guards: SmallVec<_> = guards
        .iter()
        .copied()
        .filter(|&guard| guard != Atom::TOP)
        .collect();
    guards.sort_unstable();
    guards.dedup();
    guards
}

impl RuleSet {
    pub fn new(atoms: usize, groups: usize, individuals: usize) -> Self {
        Self {
            atoms,
            groups,
            nominals: vec![None; individuals],
            ..Self::default()
        }
    }

    pub fn fresh_atom(&mut self) -> Atom {
        self.atoms += 1;
        Atom::new(self.atoms - 1)
    }

    pub fn add(&mut self, atom: Atom, rule: Rule) {
        self.rules.push((atom, rule));
    }

    pub fn reach(&mut self, reach: Reach) {
        self.reaches.push(reach);
    }

    pub fn imply(&mut self, atom: Atom, then: Atom) {
        if then != atom && then != Atom::TOP {
            self.implied.push((atom, then));
        }
    }

    fn join(&mut self, first: Atom, second: Atom, then: Atom) {
        self.joins.push((
            first,
            Join {
                partner: second,
                then,
            },
        ));
        self.joins.push((
            second,
            Join {
                partner: first,
                then,
            },
        ));
    }

    pub fn nominal(&mut self, individual: IndividualId) -> Atom {
        self.nominals[individual.index()].unwrap_or_else(|| {
            let atom = self.fresh_atom();
            self.add(atom, Rule::Is(individual));
            self.nominals[individual.index()] = Some(atom);
            atom
        })
    }

    pub fn loop_detector(&mut self, role: Role) -> Atom {
        let filler = self.fresh_atom();
        self.on_loop.push(Universal { role, filler });
        filler
    }

    /// An atom that is derived wherever all of these are.
    pub fn conjunction(&mut self, parts: &[Atom]) -> Atom {
        let both = |first, second| {
            self.conjunctions
                .get(&(first, second))
                .copied()
                .unwrap_or_else(|| {
                    let atom = self.fresh_atom();
                    self.join(first, second, atom);
                    self.conjunctions.insert((first, second), atom);
                    atom
                })
        };
        tidy(parts).into_iter().reduce(both).unwrap_or(Atom::TOP)
    }

    /// `guards ⊑ options`
    pub fn clause(&mut self, guards: &[Atom], options: &[Atom]) {
        self.choice(guards, options);
    }

    /// As [`Self::clause`]. If that leaves a choice to be made, gives the atom that calls for it.
    pub fn choice(&mut self, guards: &[Atom], options: &[Atom]) -> Option<Atom> {
        let guards = tidy(guards);
        if options
            .iter()
            .any(|option| *option == Atom::TOP || guards.contains(option))
        {
            return None;
        }
        let then = options.first().copied().unwrap_or(Atom::BOTTOM);
        match &guards[..] {
            _ if options.len() > 1 => {
                let guard = self.conjunction(&guards);
                self.add(guard, Rule::Choose(Choice::new(self.choices.rows())));
                self.choices.push_row(options.iter().copied());
                return Some(guard);
            }
            [] => self.imply(Atom::TOP, then),
            [only] => self.imply(*only, then),
            [rest @ .., last] => match self.conjunction(rest) {
                first if first == *last => self.imply(first, then),
                first => self.join(first, *last, then),
            },
        }
        None
    }

    /// For each of these atoms, some that are told to be disjoint with it.
    pub fn rivals(&self, atoms: &FxHashSet<Atom>) -> FxHashMap<Atom, Vec<Atom>> {
        let to_bottom = self
            .implied
            .iter()
            .filter(|(_, then)| *then == Atom::BOTTOM);
        let mut empty: FxHashSet<Atom> = to_bottom.map(|&(atom, _)| atom).collect();
        empty.insert(Atom::BOTTOM);
        let mut rivals: FxHashMap<Atom, Vec<Atom>> = FxHashMap::default();
        for (atom, join) in &self.joins {
            if atoms.contains(atom) && empty.contains(&join.then) {
                rivals.entry(*atom).or_default().push(join.partner);
            }
        }
        let mut groups: FxHashMap<Group, Vec<(Atom, Mark)>> = FxHashMap::default();
        for &(atom, rule) in &self.rules {
            if let Rule::Mark(mark) = rule {
                groups.entry(mark.group).or_default().push((atom, mark));
            }
        }
        for group in groups.values().filter(|group| group.len() <= MANY_OPTIONS) {
            for (atom, mark) in group.iter().filter(|(atom, _)| atoms.contains(atom)) {
                let others = group.iter().filter(|(_, other)| other.excludes(*mark));
                (rivals.entry(*atom).or_default()).extend(others.map(|&(rival, _)| rival));
            }
        }
        rivals
    }

    /// Makes the atoms pairwise disjoint.
    pub fn separate(&mut self, atoms: &[Atom]) {
        let group = Group::new(self.groups);
        self.groups += 1;
        for (&atom, member) in atoms.iter().zip(0..) {
            self.add(atom, Rule::Mark(Mark { group, member }));
        }
    }

    fn step(&mut self, source: Atom, role: Role, filler: Atom) {
        match (source, Universal { role, filler }) {
            _ if filler == Atom::TOP => {}
            (Atom::TOP, range) => self.ranges.push(range),
            (_, universal) => self.add(source, Rule::ForAll(universal)),
        }
    }

    /// An atom for each state that some transition enters, with the rules that run the automaton.
    fn instantiate(&mut self, automaton: &Automaton, reach: Reach) -> Vec<Atom> {
        let is_sole_end = reach.owns_filler && automaton.accepting_states().count() == 1;
        let mut atoms = vec![None; automaton.accepting.len()];
        for &Transition { to, .. } in &automaton.transitions {
            let accepts = automaton.accepting[to.index()];
            atoms[to.index()].get_or_insert_with(|| {
                if accepts && (is_sole_end || automaton.leaving(to).is_empty()) {
                    return reach.filler;
                }
                let atom = self.fresh_atom();
                if accepts {
                    self.imply(atom, reach.filler);
                }
                atom
            });
        }
        for step in &automaton.transitions {
            if let (Some(from), Some(to)) = (atoms[step.from.index()], atoms[step.to.index()]) {
                self.step(from, step.role, to);
            }
        }
        atoms
            .into_iter()
            .map(|atom| atom.unwrap_or(Atom::TOP))
            .collect()
    }

    fn expand_reaches(
        &mut self,
        kb: &Kb,
        chains: &[Chain],
        control: &Control,
    ) -> Result<Unions, Stopped> {
        let roles = &kb.roles;
        let mut unions = Unions::after(roles);
        let mut bundle = |automaton: &Automaton| {
            if kb.tuning.reduce_automata {
                automaton.bundled(&mut unions)
            } else {
                automaton.clone()
            }
        };
        let mut bundled: FxHashMap<Role, Automaton> = FxHashMap::default();
        let mut automata = Automata::new(roles, chains, kb.tuning.reduce_automata, control);
        let reaches = std::mem::take(&mut self.reaches);
        let is_range = |reach: &&Reach| reach.source == Atom::TOP;
        let ranges: FxHashSet<_> = reaches
            .iter()
            .filter(is_range)
            .map(|r| (r.role, r.filler))
            .collect();
        let mut instances: FxHashMap<(Role, Atom), Vec<Atom>> = FxHashMap::default();
        for reach @ Reach {
            source,
            role,
            filler,
            ..
        } in reaches
        {
            control.check()?;
            let Some(automaton) = automata.of(role)? else {
                self.step(source, role, filler);
                continue;
            };
            let (rest, own);
            let (automaton, atoms) = if source == Atom::TOP {
                self.step(source, role, filler);
                let gives_filler = |last| {
                    roles
                        .supers(last)
                        .iter()
                        .any(|&sup| ranges.contains(&(sup, filler)))
                };
                rest = bundle(&without_endings(&automaton, gives_filler));
                own = self.instantiate(&rest, reach);
                (&rest, &own)
            } else {
                let automaton = &*bundled.entry(role).or_insert_with(|| bundle(&automaton));
                let atoms = instances.entry((role, filler));
                (
                    automaton,
                    &*atoms.or_insert_with(|| self.instantiate(automaton, reach)),
                )
            };
            for first in automaton.leaving(State::START) {
                self.step(source, first.role, atoms[first.to.index()]);
            }
        }
        Ok(unions)
    }

    pub fn finish(
        mut self,
        mut kb: Kb,
        chains: &[Chain],
        control: &Control,
    ) -> Result<Kb, Stopped> {
        let unions = self.expand_reaches(&kb, chains, control)?;
        kb.roles = kb.roles.with_unions(&unions);
        for &(individual, atom) in &kb.abox.types {
            if let Some(nominal) = self.nominals[individual.index()] {
                self.imply(nominal, atom);
            }
        }
        let pack_joins = || {
            kb.joins = sorted_by_atom(self.atoms, &mut self.joins);
            kb.join_index = index_joins(&self.joins);
        };
        let pack_others = || {
            rayon::join(
                || kb.rules = sorted_by_atom(self.atoms, &mut self.rules),
                || kb.implied = by_atom(self.atoms, &self.implied),
            )
        };
        rayon::join(pack_joins, pack_others);
        kb.denies_unknown_datatype = self.denies_unknown_datatype;
        kb.has_limits = self
            .rules
            .iter()
            .any(|(_, rule)| matches!(rule, Rule::AtMost(_)));
        for choice in (0..self.choices.rows()).map(Choice::new) {
            let options = &self.choices[choice.index()];
            if options.len() > MANY_OPTIONS {
                kb.option_index
                    .extend(options.iter().map(|&option| (choice, option)));
            }
        }
        let told = self
            .ranges
            .iter()
            .map(|range| (range.role.index(), range.filler));
        let told = Table::group(kb.roles.count(), told);
        for role in (0..kb.roles.count()).map(Role::new) {
            let inherited = kb
                .roles
                .supers(role)
                .iter()
                .flat_map(|sup| &told[sup.index()]);
            kb.ranges
                .push_row(tidy(&inherited.copied().collect::<Vec<_>>()));
        }
        let Self {
            choices,
            on_loop,
            nominals,
            groups,
            ..
        } = self;
        Ok(Kb {
            choices,
            on_loop,
            nominals,
            groups,
            ..kb
        })
    }
}

fn by_atom<T: Copy>(atoms: usize, entries: &[(Atom, T)]) -> Table<T> {
    Table::group(
        atoms,
        entries.iter().map(|&(atom, item)| (atom.index(), item)),
    )
}

/// Each row is sorted and without repeats, and so are the entries afterwards.
fn sorted_by_atom<T: Copy + Ord + Send>(atoms: usize, entries: &mut Vec<(Atom, T)>) -> Table<T> {
    entries.par_sort_unstable();
    entries.dedup();
    by_atom(atoms, entries)
}

/// For each atom with many joins, where those with each partner start among them.
fn index_joins(sorted: &[(Atom, Join)]) -> FxHashMap<(Atom, Atom), u32> {
    let rows = sorted.chunk_by(|a, b| a.0 == b.0);
    let mut index = FxHashMap::default();
    for joins in rows.filter(|joins| joins.len() > MANY_JOINS) {
        for (&(atom, join), position) in joins.iter().zip(0..) {
            index.entry((atom, join.partner)).or_insert(position);
        }
    }
    index
}

/// Drops the transitions that only serve paths whose last edge `is_covered`. A range needs no
/// automaton for those, which for a transitive role is all of them.
fn without_endings(automaton: &Automaton, is_covered: impl Fn(Role) -> bool) -> Automaton {
    let mut is_useful = vec![false; automaton.accepting.len()];
    let is_needed = |step: &Transition, is_useful: &[bool]| {
        is_useful[step.to.index()] || automaton.accepting[step.to.index()] && !is_covered(step.role)
    };
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for step in automaton.transitions.iter().rev() {
            if !is_useful[step.from.index()] && is_needed(step, &is_useful) {
                is_useful[step.from.index()] = true;
                changed = true;
            }
        }
    }
    let needed = automaton
        .transitions
        .iter()
        .filter(|step| is_needed(step, &is_useful));
    Automaton {
        accepting: automaton.accepting.clone(),
        transitions: needed.copied().collect(),
    }
}
