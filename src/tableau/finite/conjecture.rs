//! A tableau that takes its choices and its successors from a solution of the finder.
//!
//! Each element is a root, with trees only for data values and the roles that are left to the
//! tableau. All that is read off the solution has the decision [`Fact::Conjecture`] as a premise.

use rustc_hash::{FxHashMap, FxHashSet};

use super::clauses::{Answer, Lit};
use super::constants::subject;
use super::grounding::{Element, Grounding};
use super::roles::Roles;
use crate::control::Stopped;
use crate::normalize::{Atom, Group, Mark, Restriction, Role};
use crate::tableau::graph::NodeId;
use crate::tableau::trail::{Fact, FactId, Step, Why};
use crate::tableau::{Subject, Tableau};

#[derive(Clone, Default)]
pub struct Conjecture {
    /// Empty for an element that does not exist.
    labels: Vec<FxHashSet<Atom>>,
    /// Sorted.
    neighbours: FxHashMap<(Element, Role), Vec<Element>>,
    places: Vec<(Subject, Element)>,
    roles: Roles,
    /// The tableau gives up after this.
    most_work: u64,
    /// It may have been undone, and then the rest is out of date.
    decision: FactId,
    nodes: FxHashMap<Element, NodeId>,
    images: FxHashMap<NodeId, Element>,
}

impl Conjecture {
    fn of(grounding: &Grounding, constants: impl Iterator<Item = Subject>) -> Self {
        let mut neighbours = FxHashMap::<_, Vec<_>>::default();
        for (x, role, y) in grounding.edges() {
            neighbours.entry((x, role)).or_default().push(y);
        }
        neighbours.values_mut().for_each(|it| it.sort_unstable());
        Self {
            labels: (grounding.elements().map(|x| grounding.label(x).collect())).collect(),
            neighbours,
            places: (constants.filter_map(|it| Some((it, grounding.place_of(it)?)))).collect(),
            ..Self::default()
        }
    }

    fn has(&self, x: Element, atom: Atom) -> bool {
        self.labels[x.index()].contains(&atom)
    }

    fn neighbours(&self, x: Element, role: Role) -> &[Element] {
        self.neighbours.get(&(x, role)).map_or(&[], Vec::as_slice)
    }
}

impl Tableau<'_> {
    /// Another tableau, with a model of this one's assumptions.
    pub(super) fn conjecture_from(
        &self,
        grounding: &mut Grounding,
        roles: &mut Roles,
        most_work: u64,
    ) -> Result<Answer<Self>, Stopped> {
        loop {
            match grounding.solve(self.kb, &self.assumptions, roles, self.control)? {
                Answer::Found(()) => {}
                Answer::None => return Ok(Answer::None),
                Answer::Unknown => return Ok(Answer::Unknown),
                Answer::TooLarge => return Ok(Answer::TooLarge),
            }
            let mut other = Self::empty(self.kb, self.saturation, self.control);
            if self.individuals > 0 && other.load_assertions().is_err() {
                return Ok(Answer::None);
            }
            let individuals = (0..self.individuals).map(NodeId::new).map(subject);
            other.conjecture = Some(Box::new(Conjecture {
                roles: roles.clone(),
                most_work: most_work / 2,
                ..Conjecture::of(grounding, individuals.chain([Subject::Probe]))
            }));
            other.assumptions = self.assumptions.clone();
            let has_model = other.search(usize::MAX)?;
            grounding.clauses.charge(other.work());
            let is_late = other.is_out_of_work();
            match other.conjecture.take().filter(|it| other.stands_on(it)) {
                _ if has_model => return Ok(Answer::Found(other)),
                _ if is_late => _ = roles.relieve(&other),
                Some(conjecture) => other.rule_out(&conjecture, grounding, roles),
                None => return Ok(Answer::None),
            }
        }
    }

    #[inline]
    pub(in crate::tableau) fn is_out_of_work(&self) -> bool {
        (self.conjecture.as_ref()).is_some_and(|it| self.work() > it.most_work)
    }

    fn stands_on(&self, conjecture: &Conjecture) -> bool {
        self.trail.still_has(conjecture.decision, Fact::Conjecture)
    }

    /// Decides for the conjecture, if there is one and that has not been done. True if it did.
    #[inline]
    pub(in crate::tableau) fn adopt_conjecture(&mut self) -> Step<bool> {
        if self.conjecture.as_ref().is_none_or(|it| self.stands_on(it)) {
            return Ok(false);
        }
        let mut conjecture = self.conjecture.take().unwrap_or_default();
        let result = self.lay_out(&mut conjecture);
        self.conjecture = Some(conjecture);
        result.map(|()| true)
    }

    /// Gives each element a root, and keeps them apart.
    fn lay_out(&mut self, conjecture: &mut Conjecture) -> Step {
        let decision = self.open_decision(Fact::Conjecture);
        conjecture.decision = decision;
        conjecture.nodes.clear();
        conjecture.images.clear();
        for &(constant, x) in &conjecture.places {
            if constant != Subject::Probe || self.probe.is_some() {
                let node = self.node_of(constant);
                conjecture.images.insert(node, x);
                let first = *conjecture.nodes.entry(x).or_insert(node);
                if first != node {
                    self.trail.push(Fact::Same(first, node), decision.into());
                }
            }
        }
        // The group of an at-least restriction is numbered by a node that has a parent.
        let group = Group::new(self.kb.group_count());
        for x in (0..conjecture.labels.len()).map(Element::new) {
            let node = match conjecture.nodes.get(&x) {
                Some(&node) => node,
                None if conjecture.has(x, Atom::TOP) => self.add_node(None, Atom::TOP)?,
                None => continue,
            };
            conjecture.nodes.insert(x, node);
            conjecture.images.insert(node, x);
            let (node, merges) = self.representative(node);
            let marked = self.trail.push(Fact::Marked(node), Why(decision, merges));
            let member = x.index() as u32;
            self.add_mark(node, Mark { group, member }, marked)?;
        }
        Ok(())
    }

    /// True if the conjecture has met the need, which is the rule of this fact.
    pub(in crate::tableau) fn meet_by_conjecture(
        &mut self,
        x: NodeId,
        need: Restriction,
        fact: FactId,
    ) -> Step<bool> {
        let Some((conjecture, image)) = self.image(x).filter(|_| !self.kb.is_value(need.filler))
        else {
            return Ok(false);
        };
        let neighbours = conjecture.neighbours(image, need.role).iter();
        let fit = neighbours.filter(|&&y| conjecture.has(y, need.filler));
        let mut witnesses: Vec<NodeId> = fit.map(|y| conjecture.nodes[y]).collect();
        let decision = conjecture.decision;
        if (witnesses.len() as u64) < need.count {
            return match conjecture.roles.is_finite(need.role) {
                true => self.disown(fact, decision),
                false => Ok(false),
            };
        }
        witnesses.truncate(need.count as usize);
        for y in witnesses {
            let (y, _) = self.follow_merges(y);
            self.add_edge(x, need.role, y, decision.into());
            self.add_saturated(y, need.filler, decision.into())?;
        }
        Ok(true)
    }

    /// True if the conjecture has taken one of the options, which are the rule of this fact.
    pub(in crate::tableau) fn choose_by_conjecture(
        &mut self,
        x: NodeId,
        options: &[Atom],
        fact: FactId,
    ) -> Step<bool> {
        let Some((conjecture, image)) = self.image(x) else {
            return Ok(false);
        };
        let decision = conjecture.decision;
        match options.iter().find(|&&it| conjecture.has(image, it)) {
            Some(&option) => self.add_atom(x, option, decision.into()).map(|_| true),
            None => self.disown(fact, decision),
        }
    }

    #[inline]
    fn image(&self, x: NodeId) -> Option<(&Conjecture, Element)> {
        let conjecture = self.conjecture.as_deref()?;
        Some((conjecture, *conjecture.images.get(&x)?))
    }

    /// The conjecture does not obey a rule of this fact's atom, so it cannot have the atom.
    fn disown(&mut self, fact: FactId, decision: FactId) -> Step<bool> {
        if let Fact::Has(x, atom) = self.trail[fact].fact {
            self.deny(x, atom, decision.into())?;
        }
        Ok(false)
    }

    /// Tells the finder which part of the conjecture has led to the last clash.
    fn rule_out(&mut self, conjecture: &Conjecture, grounding: &mut Grounding, roles: &mut Roles) {
        let mut to_trees = Vec::new();
        let graph = &self.graph;
        let (mut atoms, mut edges, mut involved) = (Vec::new(), Vec::new(), Vec::new());
        let mut is_general = true;
        let image = |x: NodeId| conjecture.images.get(&x).copied();
        let Why(first, second) = self.last_clash;
        self.trail.trace([first, second], |_, entry| {
            involved.extend(entry.fact.nodes().into_iter().flatten().filter_map(image));
            let is_given = entry.why.0 == FactId::GIVEN && entry.why.1 == FactId::GIVEN;
            match entry.fact {
                Fact::Has(x, atom) | Fact::Lacks(x, atom)
                    if let Some(x) = image(x)
                        && let holds = matches!(entry.fact, Fact::Has(..))
                        && conjecture.has(x, atom) == holds =>
                {
                    atoms.push((x, atom, holds));
                }
                Fact::Edge(x, role, y)
                    if let (Some(x), Some(y)) = (image(x), image(y))
                        && conjecture.neighbours(x, role).contains(&y) =>
                {
                    edges.push((x, role, y));
                }
                Fact::Has(_, Atom::TOP) => {}
                fact => {
                    if let Fact::Edge(x, role, y) = fact
                        && graph[y].parent == Some(x)
                        && image(x).is_some()
                        && !graph[y].is_value
                    {
                        to_trees.push(role);
                    }
                    is_general &= !is_given && fact != Fact::Conjecture;
                    return true;
                }
            }
            false
        });
        involved.sort_unstable();
        involved.dedup();
        let unless = |grounding: &mut Grounding, x: Element, atom, holds: bool| -> Lit {
            let has = grounding.has(x, atom);
            if holds { !has } else { has }
        };
        if is_general && edges.is_empty() && involved.len() == 1 {
            for x in grounding.elements() {
                let about = atoms
                    .iter()
                    .map(|it| (it.1, it.2))
                    .chain([(Atom::TOP, true)]);
                let clause: Vec<Lit> = about.map(|it| unless(grounding, x, it.0, it.1)).collect();
                grounding.clauses.add(clause);
            }
            return;
        }
        if to_trees.into_iter().any(|role| roles.make_finite(role)) {
            return;
        }
        let mut clause: Vec<Lit> =
            (atoms.iter().map(|it| unless(grounding, it.0, it.1, it.2))).collect();
        clause.extend(
            edges
                .iter()
                .map(|it| !grounding.edge(self.kb, it.0, it.1, it.2)),
        );
        if !is_general {
            let places = conjecture
                .places
                .iter()
                .filter(|it| involved.contains(&it.1));
            clause.extend(places.map(|&(constant, x)| !grounding.is(constant, x)));
            clause.extend((self.assumptions.iter()).map(|&it| !grounding.switch(self.kb, it)));
        }
        grounding.clauses.add(clause);
    }
}
