//! Flocks whose holes are the options of one disjunction: the colours of a graph.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};
use smallvec::smallvec;

use super::{Flock, Look, Pigeon, SMALLEST_FLOCK};
use crate::normalize::{Atom, Choice, Role, Rule};
use crate::tableau::Tableau;
use crate::tableau::choose::Premises;
use crate::tableau::graph::NodeId;
use crate::tableau::matching::{Demand, Hole};
use crate::tableau::trail::FactId;

impl Tableau<'_> {
    pub(super) fn overfull_colouring(&self, look: &mut Look) -> Option<Vec<FactId>> {
        let mut choosers: IndexMap<Choice, Vec<(NodeId, FactId)>, FxBuildHasher> =
            IndexMap::default();
        for x in self
            .graph
            .elements()
            .filter(|&x| self.graph[x].edges.len() >= SMALLEST_FLOCK)
        {
            for &(guard, fact) in self.graph[x].label.entries() {
                for rule in self.kb.rules(guard) {
                    if let &Rule::Choose(choice) = rule {
                        choosers.entry(choice).or_default().push((x, fact));
                    }
                }
            }
        }
        choosers.retain(|&choice, nodes| {
            nodes.len().min(self.kb.options(choice).len()) >= SMALLEST_FLOCK
        });
        choosers.iter().find_map(|(&choice, nodes)| {
            let edges = nodes.iter().flat_map(|&(x, _)| self.graph.edges(x));
            let mut roles: FxHashSet<Role> = edges.map(|edge| edge.role).collect();
            let options = self.kb.options(choice);
            roles.retain(|&role| options.iter().all(|&option| self.separates(role, option)));
            if roles.is_empty() {
                return None;
            }
            let rivalry = |y, z| {
                let mut edges = self.graph.between(y, z);
                edges.find_map(|(role, fact)| roles.contains(&role).then(|| fact.into()))
            };
            self.refute(&self.colouring(choice, nodes), rivalry, look)
        })
    }

    /// Whether the two ends of an edge evidently cannot both have the atom.
    fn separates(&self, role: Role, atom: Atom) -> bool {
        let own = self.consequences([(atom, FactId::GIVEN)]);
        let universals = own.atoms().flat_map(|(atom, _)| self.kb.universals(atom));
        let roles = &self.kb.roles;
        let along = universals
            .filter(|all| roles.is_sub(role, all.role) || roles.is_sub(role.inverse(), all.role));
        along
            .map(|all| self.consequences([(all.filler, FactId::GIVEN)]))
            .any(|sent| sent.clash_with(&own).is_some())
    }

    fn colouring(&self, choice: Choice, nodes: &[(NodeId, FactId)]) -> Flock {
        let options = self.kb.options(choice);
        let pigeon = |&(x, guard): &(NodeId, FactId)| {
            let mut premises = smallvec![guard];
            let left = self.options_left(x, choice, &mut premises);
            let holes = (0..options.len()).filter(|&at| left.contains(&options[at]));
            let demands = smallvec![Demand {
                amount: 1,
                holes: holes.map(Hole::new).collect()
            }];
            Pigeon {
                node: x,
                demands,
                premises,
                chooser: None,
            }
        };
        Flock {
            pigeons: nodes.iter().map(pigeon).collect(),
            capacities: vec![1; options.len()],
            reasons: vec![Premises::new(); options.len()],
            options: Vec::new(),
        }
    }
}
