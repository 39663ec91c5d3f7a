//! Flocks whose holes are individuals.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use smallvec::smallvec;

use super::{Flock, Pigeon};
use crate::normalize::{Atom, Choice, KeyPart, Restriction, Role, Rule};
use crate::tableau::Tableau;
use crate::tableau::choose::Premises;
use crate::tableau::graph::{NodeId, Origin};
use crate::tableau::matching::{Demand, Hole};
use crate::tableau::trail::FactId;

type Holes = IndexSet<Atom, FxBuildHasher>;

/// A need whose successors must be some of a few individuals.
struct Enumerated {
    owner: NodeId,
    need: Restriction,
    options: Vec<Atom>,
    premises: Premises,
    chooser: Option<NodeId>,
    /// The limits that any successor for it has.
    limits: Vec<(Restriction, FactId)>,
}

/// The neighbours that an individual has only so many of.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Counted {
    role: Role,
    filler: Atom,
}

fn listed(holes: &mut Holes, options: impl IntoIterator<Item = Atom>) -> Rc<[Hole]> {
    let hole = |option| Hole::new(holes.insert_full(option).0);
    options.into_iter().map(hole).collect()
}

impl Tableau<'_> {
    /// The shortest enumeration that any of the atoms calls for, and the fact that goes with it.
    fn enumeration(&self, atoms: impl Iterator<Item = (Atom, FactId)>) -> Option<(Choice, FactId)> {
        let kb = self.kb;
        let choices = atoms.flat_map(|(atom, fact)| {
            kb.rules(atom).iter().filter_map(move |rule| match *rule {
                Rule::Choose(choice) => Some((choice, fact)),
                _ => None,
            })
        });
        choices
            .filter(|&(it, _)| {
                kb.options(it)
                    .iter()
                    .all(|&option| kb.individual(option).is_some())
            })
            .min_by_key(|&(choice, _)| kb.options(choice).len())
    }

    /// The option that the node has, or else those that it may have.
    pub(super) fn options_left(
        &self,
        x: NodeId,
        choice: Choice,
        premises: &mut Premises,
    ) -> Vec<Atom> {
        let mut options = self.kb.options(choice).iter().copied();
        let taken = options
            .clone()
            .find_map(|it| Some((it, self.graph[x].label.get(it)?)));
        if let Some((option, fact)) = taken {
            premises.push(fact);
            return vec![option];
        }
        options
            .by_ref()
            .filter(|&it| !self.is_refuted(x, it, premises) && !self.is_another(x, it, premises))
            .collect()
    }

    /// Whether the option is an individual that lacks an atom of the node. If so, the reason is added
    /// to the premises.
    fn is_another(&self, x: NodeId, option: Atom, premises: &mut Premises) -> bool {
        let found = self
            .root_named(option)
            .and_then(|(root, is_it)| self.lacks_atom_of(root, x).map(|why| [is_it, why.0, why.1]));
        premises.extend(found.into_iter().flatten());
        found.is_some()
    }

    pub(super) fn enumerated_members(&self) -> Flock {
        let (mut holes, mut pigeons) = (Holes::default(), Vec::new());
        for x in self.graph.elements().filter(|_| self.kb.has_nominals) {
            let label = self.graph[x].label.entries().iter().copied();
            if let Some((choice, fact)) = self.enumeration(label) {
                let mut premises = smallvec![fact];
                let holes = listed(&mut holes, self.options_left(x, choice, &mut premises));
                let demands = smallvec![Demand { amount: 1, holes }];
                pigeons.push(Pigeon {
                    node: x,
                    demands,
                    premises,
                    chooser: Some(x),
                });
            }
        }
        Flock {
            pigeons,
            capacities: vec![1; holes.len()],
            reasons: vec![Premises::new(); holes.len()],
            options: holes.into_iter().collect(),
        }
    }

    fn enumerated_need(&self, x: NodeId, need: Restriction, fact: FactId) -> Option<Enumerated> {
        let follows = self.successor_consequences(x, need.role, need.filler);
        let is_witness = |&y: &NodeId| {
            self.graph[y].parent == Some(x) && self.graph[y].origin == Origin::Witness(need, 0)
        };
        let mut neighbours = self.graph.edges(x).map(|edge| edge.to);
        let chooser = neighbours.find(is_witness).filter(|_| need.count == 1);
        let mut premises = smallvec![fact];
        let options = match chooser {
            Some(y) => {
                let label = self.graph[y].label.entries().iter().copied();
                let (choice, guard) = self.enumeration(label)?;
                premises.push(guard);
                self.options_left(y, choice, &mut premises)
            }
            None => {
                let (choice, reason) = self.enumeration(follows.atoms())?;
                premises.push(reason);
                self.kb.options(choice).to_vec()
            }
        };
        let fits = |&option: &Atom| {
            let mut atoms = follows.atoms();
            let found = self.root_named(option).and_then(|(root, is_it)| {
                let (_, reason) = atoms.find(|it| self.is_refuted(root, it.0, &mut premises))?;
                Some([is_it, reason])
            });
            premises.extend(found.into_iter().flatten());
            found.is_none()
        };
        let options = options.into_iter().filter(fits).collect();
        let limits = follows.atoms().flat_map(|(atom, reason)| {
            self.kb
                .rules(atom)
                .iter()
                .filter_map(move |rule| match *rule {
                    Rule::AtMost(limit) => Some((limit, reason)),
                    _ => None,
                })
        });
        Some(Enumerated {
            owner: x,
            need,
            options,
            premises,
            chooser,
            limits: limits.collect(),
        })
    }

    fn root_named(&self, nominal: Atom) -> Option<(NodeId, FactId)> {
        Some(self.root_of(self.kb.individual(nominal)?, nominal))
    }

    /// One flock for each kind of limit that such successors have on their predecessors.
    pub(super) fn enumerated_successors(&self) -> Vec<Flock> {
        let mut needs = Vec::new();
        for x in self.graph.elements().filter(|_| self.kb.has_nominals) {
            let own = self.distinct_needs(x).into_iter();
            needs.extend(own.filter_map(|(need, fact)| self.enumerated_need(x, need, fact)));
        }
        let mut groups: IndexMap<Counted, Vec<&Enumerated>, FxBuildHasher> = IndexMap::default();
        for need in &needs {
            let roots = need
                .options
                .iter()
                .filter_map(|&option| self.root_named(option));
            let limits = roots.flat_map(|(root, _)| self.limits_with_keys(root));
            for (limit, _) in limits.chain(need.limits.iter().copied()) {
                let (role, filler) = (limit.role, limit.filler);
                if self.kb.roles.is_sub(need.need.role.inverse(), role)
                    && self.graph[need.owner].label.has(filler)
                {
                    let group = groups.entry(Counted { role, filler }).or_default();
                    match group.last_mut().filter(|last| last.owner == need.owner) {
                        Some(last) if last.need.count < need.need.count => *last = need,
                        Some(_) => {}
                        None => group.push(need),
                    }
                }
            }
        }
        let flock = |(counted, needs): (Counted, Vec<_>)| self.flock_under(counted, &needs);
        groups.into_iter().map(flock).collect()
    }

    /// A key on one object property is a limit of one on its inverse, for each named individual.
    fn limits_with_keys(&self, root: NodeId) -> impl Iterator<Item = (Restriction, FactId)> {
        let node = &self.graph[root];
        let by_keys = self.kb.keys.iter().filter_map(|key| {
            let [KeyPart::Edge(role)] = key.parts[..] else {
                return None;
            };
            let limit = Restriction {
                count: 1,
                role: role.inverse(),
                filler: key.member,
            };
            Some((limit, node.label.get(key.named)?))
        });
        node.limits.iter().copied().chain(by_keys)
    }

    /// Each owner has one need here. Nodes that have taken a hole already are pigeons too.
    fn flock_under(&self, counted: Counted, needs: &[&Enumerated]) -> Flock {
        let options: Holes = needs
            .iter()
            .flat_map(|need| need.options.iter().copied())
            .collect();
        let tightest = |limits: &mut dyn Iterator<Item = (Restriction, FactId)>| {
            let alike =
                limits.filter(|(it, _)| (it.role, it.filler) == (counted.role, counted.filler));
            alike.map(|(limit, fact)| (limit.count, fact)).min()
        };
        // Whoever takes a hole brings a limit along, if all of these do.
        let brought: Option<Vec<_>> = (needs.iter())
            .map(|need| tightest(&mut need.limits.iter().copied()))
            .collect();
        let mut flock = Flock::default();
        let mut placed: IndexMap<NodeId, (Vec<Hole>, Premises), FxBuildHasher> =
            IndexMap::default();
        for (at, (root, is_it)) in options
            .iter()
            .filter_map(|&it| self.root_named(it))
            .enumerate()
        {
            let own = tightest(&mut self.limits_with_keys(root));
            let limits = own
                .map(|it| vec![it])
                .or_else(|| brought.clone())
                .unwrap_or_default();
            flock
                .capacities
                .push(limits.iter().map(|it| it.0).max().unwrap_or(u64::MAX));
            flock
                .reasons
                .push(limits.iter().map(|it| it.1).chain([is_it]).collect());
            let edges = self.graph.edges(root).filter(|_| own.is_some());
            for edge in edges.filter(|edge| self.kb.roles.is_sub(edge.role, counted.role)) {
                if let Some(fact) = self.graph[edge.to].label.get(counted.filler) {
                    let (holes, premises) = placed.entry(edge.to).or_default();
                    if holes.last() != Some(&Hole::new(at)) {
                        holes.push(Hole::new(at));
                        premises.extend([edge.fact, fact, is_it]);
                    }
                }
            }
        }
        let fixed = |holes: Vec<Hole>| Demand {
            amount: holes.len() as u64,
            holes: holes.into(),
        };
        for need in needs {
            let (taken, mut premises) = placed.swap_remove(&need.owner).unwrap_or_default();
            let all = need
                .options
                .iter()
                .filter_map(|it| options.get_index_of(it).map(Hole::new));
            let holes: Rc<[Hole]> = all.filter(|hole| !taken.contains(hole)).collect();
            let amount = need
                .need
                .count
                .saturating_sub((need.options.len() - holes.len()) as u64);
            premises.extend(self.graph[need.owner].label.get(counted.filler));
            if amount > 0 {
                premises.extend(need.premises.iter().copied());
            }
            let demands = smallvec![Demand { amount, holes }, fixed(taken)];
            flock.pigeons.push(Pigeon {
                node: need.owner,
                demands,
                premises,
                chooser: need.chooser,
            });
        }
        for (node, (taken, premises)) in placed {
            let demands = smallvec![fixed(taken)];
            flock.pigeons.push(Pigeon {
                node,
                demands,
                premises,
                chooser: None,
            });
        }
        flock.options = options.into_iter().collect();
        flock
    }
}
