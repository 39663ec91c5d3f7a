//! A bound on the label of an element, with all that comes back from the tree below it.
//!
//! A *context* stands for every element that starts from the same atoms in the same position. For
//! the lower bound each at-least restriction has a successor of its own, and nothing is merged.
//! The upper bound also covers every merge that a tree node can take part in:
//!
//! - **With a sibling.** If the parent has an at-most restriction on a family of roles, all its
//!   successors in that family share one context.
//! - **With its grandparent.** If that is also the family of the edge upwards, the grandparent
//!   gets the label of that context, and the edge gets its roles.
//! - **With an individual.** A nominal stays out of the label. The individual gets the label, as
//!   `upper` sees to, and the parent gets what the individual pushes.

use std::collections::BinaryHeap;
use std::ops::Index;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::Halt;
use super::families::Families;
use super::labels::{Label, Labels, at_least, at_most, functional, rules};
use super::workspace::{Bound, Setting, Workspace, value_sets};
use crate::control::Control;
use crate::model::id_type;
use crate::normalize::{Atom, IndividualId, Kb, Restriction, Role, Rule, Universal};

id_type!(ContextId);

/// Sorted, and all of one family.
type EdgeRoles = SmallVec<[Role; 2]>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Position {
    /// For the upper bound: the lower one, and those of its atoms whose at-least restrictions
    /// asserted edges meet.
    Individual { certain: Label, met: Label },
    /// The element that a test starts from.
    Probe,
    /// The roles lead to it from its parent. For `fillers`, see [`Setting`].
    Successor { roles: EdgeRoles, fillers: Label },
}

#[derive(Default)]
pub struct Context {
    pub label: Label,
    /// Those of the individuals that it may be merged into.
    pub nominals: Label,
    /// The roles that the edge from its parent can have.
    pub roles: EdgeRoles,
    /// What its parent gets.
    pub upwards: Label,
    pub successors: Box<[(Restriction, ContextId)]>,
    pub has_open_choice: bool,
    /// Those that are to be worked on again if it changes.
    readers: Vec<ContextId>,
    is_queued: bool,
}

pub struct Contexts<'a> {
    kb: &'a Kb,
    families: &'a Families,
    control: &'a Control,
    bound: Bound,
    pub labels: Labels,
    all: IndexMap<(Label, Position), Context, FxBuildHasher>,
    /// The newest go first, so that a parent waits for all its successors.
    queue: BinaryHeap<ContextId>,
    workspace: Workspace<'a>,
    pushed: FxHashMap<(Label, Role), Label>,
    /// The bound so far of each individual that a context may be merged into.
    individuals: FxHashMap<IndividualId, Label>,
    /// The contexts that have nominals.
    pub merging: Vec<ContextId>,
    budget: usize,
}

impl Index<ContextId> for Contexts<'_> {
    type Output = Context;

    fn index(&self, id: ContextId) -> &Context {
        &self.all[id.index()]
    }
}

impl<'a> Contexts<'a> {
    /// It gives up after about `budget` atoms have been handled.
    pub fn new(
        kb: &'a Kb,
        families: &'a Families,
        bound: Bound,
        labels: Labels,
        budget: usize,
        control: &'a Control,
    ) -> Self {
        Self {
            kb,
            families,
            control,
            bound,
            labels,
            all: IndexMap::default(),
            queue: BinaryHeap::new(),
            workspace: Workspace::new(kb, bound),
            pushed: FxHashMap::default(),
            individuals: FxHashMap::default(),
            merging: Vec::new(),
            budget,
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Context> {
        self.all.values()
    }

    pub fn close(&mut self, start: Label, position: Position) -> Result<ContextId, Halt> {
        let id = self.find(start, position);
        self.drain().map(|()| id)
    }

    /// The context of an individual that gets more atoms.
    pub fn enlarge(&mut self, id: ContextId, more: Label) -> Result<ContextId, Halt> {
        let start = self.labels.union([self[id].label, more]);
        self.close(start, self.key(id).1)
    }

    /// The value that an individual has for this restriction, if it pushes nothing to it.
    pub fn lone_value(&mut self, restriction: Restriction) -> Result<ContextId, Halt> {
        let id = self.successor(&[restriction], &[], &[], None);
        self.drain().map(|()| id)
    }

    /// The label with the nominals.
    pub fn whole(&mut self, id: ContextId) -> Label {
        self.labels.union([self[id].label, self[id].nominals])
    }

    /// What a neighbour along the role gets from an element with this label.
    pub fn pushed(&mut self, label: Label, role: Role) -> Label {
        if let Some(&known) = self.pushed.get(&(label, role)) {
            return known;
        }
        let universals = self.universals(&self.labels[label]);
        let mut atoms = along(self.kb, &universals, role).collect();
        let pushed = self.labels.intern(&mut atoms);
        self.pushed.insert((label, role), pushed);
        pushed
    }

    /// Tells the contexts that may be merged into individuals what those can have. True if any of
    /// that is news.
    pub fn learn(&mut self, bound_of: impl Fn(IndividualId) -> Label) -> Result<bool, Halt> {
        let mut is_news = false;
        for (&individual, label) in &mut self.individuals {
            is_news |= std::mem::replace(label, bound_of(individual)) != *label;
        }
        if is_news {
            self.merging
                .clone()
                .into_iter()
                .for_each(|id| self.enqueue(id));
        }
        self.drain().map(|()| is_news)
    }

    fn key(&self, id: ContextId) -> (Label, Position) {
        self.all.keys()[id.index()].clone()
    }

    fn find(&mut self, start: Label, position: Position) -> ContextId {
        let count = self.all.len();
        let entry = self.all.entry((start, position));
        let id = ContextId::new(entry.index());
        let roles = match &entry.key().1 {
            Position::Successor { roles, .. } => roles.clone(),
            _ => EdgeRoles::new(),
        };
        entry.or_insert_with(|| Context {
            roles,
            ..Context::default()
        });
        if id.index() == count {
            self.enqueue(id);
        }
        id
    }

    fn enqueue(&mut self, id: ContextId) {
        if !std::mem::replace(&mut self.all[id.index()].is_queued, true) {
            self.queue.push(id);
        }
    }

    fn drain(&mut self) -> Result<(), Halt> {
        while let Some(id) = self.queue.pop() {
            self.all[id.index()].is_queued = false;
            self.update(id)?;
        }
        Ok(())
    }

    /// In the lower bound, the only neighbour along a functional role is the one that is asked for.
    fn universals(&self, atoms: &[Atom]) -> Vec<Universal> {
        let kb = self.kb;
        let mut all: Vec<_> = atoms.iter().flat_map(|&atom| kb.universals(atom)).collect();
        if self.bound == Bound::Lower {
            for limit in functional(kb, atoms) {
                let below = at_least(kb, atoms).filter(|it| kb.roles.is_sub(it.role, limit.role));
                all.extend(
                    below.map(|Restriction { role, filler, .. }| Universal { role, filler }),
                );
            }
        }
        all
    }

    fn update(&mut self, id: ContextId) -> Result<(), Halt> {
        let (kb, (start, position)) = (self.kb, self.key(id));
        let (certain, met, fillers) = match position {
            Position::Individual { certain, met } => (certain, met, Label::EMPTY),
            Position::Probe => Default::default(),
            Position::Successor { fillers, .. } => (Label::EMPTY, Label::EMPTY, fillers),
        };
        let [certain, fillers] = [certain, fillers].map(|label| self.labels[label].to_vec());
        let is_upper = self.bound == Bound::Upper;
        let setting = Setting {
            certain: &certain,
            fillers: &fillers,
            is_tested: is_upper && !matches!(position, Position::Successor { .. }),
            keeps_nominals: !is_upper || matches!(position, Position::Individual { .. }),
        };
        if fillers.is_empty() {
            self.workspace.add(&[Atom::TOP], setting);
        }
        for label in [start, self[id].label, self[id].nominals] {
            self.workspace.add(&self.labels[label], setting);
        }
        let mut roles = self[id].roles.clone();
        let mut upwards = self.labels[self[id].upwards].to_vec();
        let (universals, successors) = loop {
            self.control.check()?;
            if self.workspace.steps > self.budget {
                return Err(Halt::Unfit);
            }
            self.workspace.close(setting);
            let atoms = self.workspace.atoms.clone();
            let universals = self.universals(&atoms);
            for rule in rules(kb, &atoms) {
                if let Rule::Loop(role) = rule {
                    let both_ways = [role, role.inverse()].map(|it| along(kb, &universals, it));
                    let own = both_ways.into_iter().flatten().chain(kb.on_loop(role));
                    self.workspace.add(&Vec::from_iter(own), setting);
                }
            }
            let mut successors = Vec::new();
            for (bundle, is_limited) in self.bundles(&atoms, met) {
                let below = self.successor(&bundle, &universals, &certain, Some(id));
                self.workspace
                    .add(&self.labels[self[below].upwards], setting);
                successors.extend(bundle.iter().map(|&restriction| (restriction, below)));
                let family = self.families.family(bundle[0].role.inverse());
                if is_limited && roles.iter().any(|&it| self.families.family(it) == family) {
                    let whole = self.whole(below);
                    upwards.extend(&self.labels[whole]);
                    roles.extend(self[below].roles.iter().map(|role| role.inverse()));
                }
            }
            if self.workspace.is_closed() {
                break (universals, successors);
            }
        };
        roles.sort_unstable();
        roles.dedup();
        for &role in &roles {
            upwards.extend(along(kb, &universals, role.inverse()));
        }
        self.store(id, roles, upwards, successors);
        Ok(())
    }

    /// Moves the label out of the workspace, and wakes the readers if they have news.
    fn store(
        &mut self,
        id: ContextId,
        roles: EdgeRoles,
        mut upwards: Vec<Atom>,
        successors: Vec<(Restriction, ContextId)>,
    ) {
        let has_open_choice = self.workspace.has_open_choice();
        self.workspace.reset();
        let label = self.labels.intern(&mut self.workspace.atoms);
        let nominals = self.labels.intern(&mut self.workspace.nominals);
        let merged = self.labels[nominals].iter();
        for individual in Vec::from_iter(merged.filter_map(|&atom| self.kb.individual(atom))) {
            let bound = *self.individuals.entry(individual).or_default();
            for &role in &roles {
                let pushed = self.pushed(bound, role.inverse());
                upwards.extend(&self.labels[pushed]);
            }
        }
        self.workspace.steps += upwards.len();
        let upwards = self.labels.intern(&mut upwards);
        let context = &mut self.all[id.index()];
        if context.nominals == Label::EMPTY && nominals != Label::EMPTY {
            self.merging.push(id);
        }
        (context.successors, context.has_open_choice) = (successors.into(), has_open_choice);
        let before = (context.label, context.nominals, context.upwards);
        if before != (label, nominals, upwards) || context.roles != roles {
            (context.label, context.nominals) = (label, nominals);
            (context.upwards, context.roles) = (upwards, roles);
            for reader in std::mem::take(&mut context.readers) {
                self.enqueue(reader);
            }
        }
    }

    /// The at-least restrictions that share a successor, and whether a limit may count it.
    fn bundles(&self, atoms: &[Atom], met: Label) -> Vec<(SmallVec<[Restriction; 1]>, bool)> {
        let (kb, family) = (self.kb, |it: &Restriction| self.families.family(it.role));
        let mut unmet = atoms.to_vec();
        unmet.retain(|&atom| !self.labels.has(met, atom));
        let mut wanted: Vec<_> = at_least(kb, &unmet).collect();
        wanted.sort_unstable_by_key(|it| (family(it), *it));
        wanted.dedup();
        let limited: Vec<_> = match self.bound {
            Bound::Lower => Vec::new(),
            Bound::Upper => at_most(kb, atoms).map(|limit| family(&limit)).collect(),
        };
        let is_limited = |it: &Restriction| limited.contains(&family(it));
        let bundles = wanted.chunk_by(|a, b| family(a) == family(b) && is_limited(a));
        bundles.map(|it| (it.into(), is_limited(&it[0]))).collect()
    }

    fn successor(
        &mut self,
        bundle: &[Restriction],
        universals: &[Universal],
        certain: &[Atom],
        reader: Option<ContextId>,
    ) -> ContextId {
        let fillers = self
            .labels
            .intern(&mut value_fillers(self.kb, bundle, certain));
        let mut roles: EdgeRoles = bundle.iter().map(|it| it.role).collect();
        roles.sort_unstable();
        roles.dedup();
        loop {
            let mut start: Vec<_> = bundle.iter().map(|it| it.filler).collect();
            start.extend(roles.iter().flat_map(|&it| along(self.kb, universals, it)));
            self.workspace.steps += start.len() + universals.len() / 4;
            let start = self.labels.intern(&mut start);
            let position = Position::Successor {
                roles: roles.clone(),
                fillers,
            };
            let id = self.find(start, position);
            let context = &mut self.all[id.index()];
            if context.readers.last() != reader.as_ref() {
                context.readers.extend(reader);
            }
            if context.roles == roles {
                return id;
            }
            roles.clone_from(&context.roles);
        }
    }
}

/// What an edge with the role gives its target.
fn along<'a>(kb: &'a Kb, universals: &'a [Universal], role: Role) -> impl Iterator<Item = Atom> {
    let applying = universals
        .iter()
        .filter(move |it| kb.roles.is_sub(role, it.role));
    (applying.map(|it| it.filler)).chain(kb.ranges(role).iter().copied())
}

/// For data values, fillers of which each has one. Under a functional property they are all the
/// value that is known, if one is.
fn value_fillers(kb: &Kb, bundle: &[Restriction], certain: &[Atom]) -> Vec<Atom> {
    if !kb.is_value(bundle[0].filler) {
        return Vec::new();
    }
    let counts_all =
        |limit: Restriction| (bundle.iter()).all(|it| kb.roles.is_sub(it.role, limit.role));
    let is_single = |filler| value_sets(kb, filler).any(|set| set.size_up_to(2) == 1);
    if bundle.len() > 1
        && functional(kb, certain).any(counts_all)
        && let Some(known) =
            at_least(kb, certain).find(|it| bundle.contains(it) && is_single(it.filler))
    {
        return vec![known.filler];
    }
    bundle.iter().map(|it| it.filler).collect()
}
