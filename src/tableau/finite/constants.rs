//! The individuals and the probe: what is known of them, and which elements they may be.

use rustc_hash::{FxHashMap, FxHashSet};

use super::clauses::{Counter, Lit};
use super::grounding::{Element, Grounding};
use crate::normalize::{Atom, Group, IndividualId, Kb, Role, Rule};
use crate::tableau::graph::NodeId;
use crate::tableau::trail::{Depth, Fact};
use crate::tableau::{Assumption, Subject, Tableau};

/// What every grounding starts from.
pub struct Givens {
    /// The first `distinct` are known to differ.
    order: Vec<Subject>,
    distinct: usize,
    /// About individuals only, and true in every model.
    facts: Vec<Fact>,
    /// The roles that edges between elements are made with, and their inverses.
    pub made: FxHashSet<Role>,
    /// Those and all above them.
    pub used: FxHashSet<Role>,
}

pub fn subject(x: NodeId) -> Subject {
    Subject::Individual(IndividualId::new(x.index()))
}

impl Givens {
    pub fn distinct(&self) -> usize {
        self.distinct
    }

    /// Roughly, before any rule is grounded.
    pub fn clauses(&self, size: usize) -> u64 {
        let edges = self.facts.iter().filter(|it| matches!(it, Fact::Edge(..)));
        let rows = self.facts.len() + 8 * self.order.len() + edges.count() * size;
        (rows as u64).saturating_mul(size as u64)
    }
}

impl Tableau<'_> {
    pub(super) fn givens(&self) -> Givens {
        let is_constant = |x: NodeId| x.index() < self.individuals && !self.graph[x].is_value;
        let certain = (self.trail.entries.iter()).filter(|it| it.depth == Depth::default());
        let facts: Vec<Fact> = (certain.map(|entry| entry.fact))
            .filter(|fact| matches!(fact, Fact::Has(..) | Fact::Edge(..) | Fact::Same(..)))
            .filter(|fact| fact.nodes().into_iter().flatten().all(is_constant))
            .collect();
        let mut order = most_distinct(self.kb, &facts);
        let (distinct, placed) = (order.len(), FxHashSet::from_iter(order.iter().copied()));
        let individuals = (0..self.individuals)
            .map(NodeId::new)
            .filter(|&x| is_constant(x));
        order.push(Subject::Probe);
        order.extend(individuals.map(subject).filter(|it| !placed.contains(it)));

        let rules = (0..self.kb.atom_count()).flat_map(|atom| self.kb.rules(Atom::new(atom)));
        let by_rule = rules.filter_map(|rule| match *rule {
            Rule::AtLeast(need) if !self.kb.is_value(need.filler) => Some(need.role),
            Rule::Loop(role) => Some(role),
            _ => None,
        });
        let asserted = facts.iter().filter_map(|fact| match *fact {
            Fact::Edge(_, role, _) => Some(role),
            _ => None,
        });
        let made: FxHashSet<Role> = (by_rule.chain(asserted))
            .flat_map(|role| [role, role.inverse()])
            .collect();
        let used = made.iter().flat_map(|&role| self.kb.roles.supers(role));
        Givens {
            order,
            distinct,
            facts,
            used: used.copied().collect(),
            made,
        }
    }
}

/// One individual for each mark of the group that has most.
fn most_distinct(kb: &Kb, facts: &[Fact]) -> Vec<Subject> {
    let mut groups: FxHashMap<Group, Vec<(u32, NodeId)>> = FxHashMap::default();
    for fact in facts {
        let &Fact::Has(x, atom) = fact else { continue };
        for rule in kb.rules(atom) {
            if let Rule::Mark(mark) = rule {
                groups.entry(mark.group).or_default().push((mark.member, x));
            }
        }
    }
    for members in groups.values_mut() {
        members.sort_unstable();
        members.dedup_by_key(|it| it.0);
    }
    let largest = groups
        .iter()
        .max_by_key(|&(group, members)| (members.len(), group));
    let members = largest.into_iter().flat_map(|(_, members)| members);
    members.map(|&(_, x)| subject(x)).collect()
}

impl Grounding {
    /// The elements are interchangeable, so the nth constant can be among the first n.
    pub(super) fn place_constants(&mut self, kb: &Kb) {
        let givens = self.givens.clone();
        for (position, &constant) in givens.order.iter().enumerate() {
            let is_allowed = |x: Element| match position < givens.distinct {
                true => x.index() == position,
                false => x.index() <= position,
            };
            let allowed: Vec<Element> = self.elements().filter(|&x| is_allowed(x)).collect();
            let places: Vec<_> = allowed.iter().map(|&x| (x, self.clauses.fresh())).collect();
            let mut counter = Counter::of(places.iter().map(|it| it.1).collect());
            let twice = counter.at_least(2, &mut self.clauses);
            self.clauses.add([!twice]);
            self.clauses.add(places.iter().map(|it| it.1));
            self.places.insert(constant, places);
            self.tell(self.clauses.truth, constant, |it, x| it.has(x, Atom::TOP));
        }
        for &fact in &givens.facts {
            let truth = self.clauses.truth;
            match fact {
                Fact::Has(a, atom) => self.tell(truth, subject(a), |it, x| it.has(x, atom)),
                Fact::Same(a, b) => self.tell(truth, subject(a), |it, x| it.is(subject(b), x)),
                Fact::Edge(a, role, b) => {
                    for (y, is_there) in self.places[&subject(b)].clone() {
                        self.tell(is_there, subject(a), |it, x| it.edge(kb, x, role, y));
                    }
                }
                _ => {}
            }
        }
    }

    /// Under the condition, the claim holds of the element that the constant is.
    fn tell(
        &mut self,
        condition: Lit,
        constant: Subject,
        mut claim: impl FnMut(&mut Self, Element) -> Lit,
    ) {
        for (x, is_there) in self.places.get(&constant).cloned().unwrap_or_default() {
            let claim = claim(self, x);
            self.clauses.add([!condition, !is_there, claim]);
        }
    }

    pub(super) fn is(&self, constant: Subject, x: Element) -> Lit {
        let mut places = self.places.get(&constant).into_iter().flatten();
        let found = places.find(|it| it.0 == x);
        found.map_or(!self.clauses.truth, |it| it.1)
    }

    /// In the last solution. `None` for a data value.
    pub(super) fn place_of(&self, constant: Subject) -> Option<Element> {
        let mut places = self.places.get(&constant)?.iter();
        places.find(|it| self.clauses.holds(it.1)).map(|it| it.0)
    }

    /// A literal that puts the assumption in force.
    pub(super) fn switch(&mut self, kb: &Kb, assumption: Assumption) -> Lit {
        if let Some(&known) = self.switches.get(&assumption) {
            return known;
        }
        let switch = self.clauses.fresh();
        match assumption {
            Assumption::Has(a, atom) => self.tell(switch, a, |it, x| it.has(x, atom)),
            Assumption::Outside(a, class) => {
                self.tell(switch, a, |it, x| match kb.complement(class) {
                    Some(complement) => it.has(x, complement),
                    None => !it.has(x, class),
                })
            }
            Assumption::Different(a, b) => {
                let [a, b] = [a, b].map(Subject::Individual);
                self.tell(switch, a, |it, x| !it.is(b, x));
            }
        }
        self.switches.insert(assumption, switch);
        switch
    }
}
