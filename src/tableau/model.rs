//! The completion graph as plain data, so that tests can check that it is a model.

use super::Tableau;
use super::graph::{Life, NodeId, Standing};
use crate::datatypes::ValueSet;
use crate::normalize::{Atom, Role};

/// A node, by its position among those of its kind.
#[derive(Clone, Copy, Debug)]
pub enum Point {
    Element(usize),
    Value(usize),
}

/// Two data nodes that must be given equal values, or different ones.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub nodes: (usize, usize),
    pub are_equal: bool,
}

/// The nodes that are alive and not blocked.
#[derive(Debug, Default)]
pub struct Snapshot {
    pub labels: Vec<Vec<Atom>>,
    /// What each data node may be.
    pub values: Vec<ValueSet>,
    /// Each is listed both ways round.
    pub links: Vec<Link>,
    /// One between elements is listed from both of its ends.
    pub edges: Vec<(usize, Role, Point)>,
    /// In the order of their ids.
    pub individuals: Vec<Point>,
    /// Whether edges to blocked nodes were led to their blockers instead. That can change how many
    /// neighbours a node has, and can close a loop, so the result need not be a model.
    pub is_folded: bool,
}

impl Tableau<'_> {
    /// Only for a graph that was just completed, with no stand-ins from other models, and with
    /// every successor made one by one.
    pub fn snapshot(&self) -> Snapshot {
        let graph = &self.graph;
        let is_kept = |&x: &NodeId| {
            graph[x].is_alive() && (graph[x].is_root() || graph[x].standing == Standing::Unblocked)
        };
        let kept = (0..graph.size()).map(NodeId::new).filter(is_kept);
        let (values, elements): (Vec<_>, Vec<_>) = kept.partition(|&x| graph[x].is_value);
        let point = |x: NodeId| {
            let element = elements.binary_search(&x).map(Point::Element);
            element
                .or_else(|_| values.binary_search(&x).map(Point::Value))
                .ok()
        };
        let mut snapshot = Snapshot::default();
        for (from, &x) in elements.iter().enumerate() {
            let label = graph[x].label.entries().iter();
            snapshot.labels.push(label.map(|&(atom, _)| atom).collect());
            for edge in graph.edges(x) {
                let neighbour = &graph[edge.to];
                if let Some(to) = point(edge.to) {
                    snapshot.edges.push((from, edge.role, to));
                } else if neighbour.parent == Some(x) {
                    let Standing::BlockedBy(blocker) = neighbour.standing else {
                        panic!("a successor is left as {:?}", neighbour.standing);
                    };
                    let to = elements.binary_search(&blocker).expect("blockers are kept");
                    snapshot.edges.push((from, edge.role, Point::Element(to)));
                    snapshot
                        .edges
                        .push((to, edge.role.inverse(), Point::Element(from)));
                    snapshot.is_folded = true;
                }
            }
        }
        for (first, &y) in values.iter().enumerate() {
            let narrowest = graph[y].values.last();
            snapshot
                .values
                .push(narrowest.map_or_else(ValueSet::all, |(set, _)| set.clone()));
            for (second, &z) in values.iter().enumerate().filter(|&(_, &z)| z != y) {
                let are_equal = graph.tied.contains_key(&(y.min(z), y.max(z)));
                if are_equal || self.must_differ(y, z) {
                    let nodes = (first, second);
                    snapshot.links.push(Link { nodes, are_equal });
                }
            }
        }
        for mut x in (0..self.individuals).map(NodeId::new) {
            while let Life::Merged(into, _) = graph[x].life {
                x = into;
            }
            snapshot.individuals.push(point(x).expect("roots are kept"));
        }
        snapshot
    }

    fn must_differ(&self, y: NodeId, z: NodeId) -> bool {
        let graph = &self.graph;
        let by_disjoint_roles = graph.edges(y).any(|up| {
            let mut others = graph.between(z, up.to);
            others.any(|(role, _)| self.kb.roles.are_disjoint(up.role, role))
        });
        by_disjoint_roles
            || self.marked_apart(y, z).is_some()
            || graph[y].apart.iter().any(|&(other, _)| other == z)
    }
}
