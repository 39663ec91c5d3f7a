//! The completion graph as plain data: the finite part of a model, and where it goes on.

use super::graph::{NodeId, Standing};
use super::{Subject, Tableau};
use crate::datatypes::ValueSet;
use crate::normalize::{Atom, Role};

/// How far from the subject blocked nodes are given successors of their own.
const UNFOLDED_DEPTH: usize = 5;
/// Unfolding is exponential in that depth, so it ends after this many new elements.
const UNFOLDED_ELEMENTS: usize = 5000;

/// A node, by its position among those of its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Point {
    Element(usize),
    Value(usize),
}

/// Where the model has the successors of an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rest {
    Here,
    /// They are copies of those of another element, whose label it has.
    Like(usize),
    /// In a model that saturation found. Its label may be larger there.
    Elsewhere,
}

#[derive(Clone, Debug)]
pub struct Element {
    /// Sorted.
    pub label: Vec<Atom>,
    pub parent: Option<usize>,
    /// How many like it its parent has.
    pub copies: u64,
    pub rest: Rest,
    /// One between elements is listed at both of its ends.
    pub edges: Vec<(Role, Point)>,
    /// Whether the model may give it neighbours that are not listed.
    pub is_open: bool,
}

#[derive(Clone, Debug)]
pub struct Datum {
    /// What it may be.
    pub values: ValueSet,
    pub copies: u64,
}

#[derive(Debug, Default)]
pub struct Snapshot {
    pub elements: Vec<Element>,
    pub data: Vec<Datum>,
    /// In the order of their ids.
    pub individuals: Vec<Point>,
    /// The element that the assumptions are about.
    pub subject: usize,
    /// Data nodes that must be given different values, both ways round.
    #[cfg(test)]
    pub links: Vec<(usize, usize)>,
}

impl Tableau<'_> {
    /// Only for a graph that was just completed under an assumption about the probe.
    pub fn snapshot(&self) -> Snapshot {
        let graph = &self.graph;
        let mut snapshot = Snapshot::default();
        let mut points: Vec<Option<Point>> = vec![None; graph.size()];
        let mut copies = vec![1; graph.size()];
        let (mut elements, mut values) = (Vec::new(), Vec::new());
        for x in (0..graph.size()).map(NodeId::new) {
            let (node, copies_of_x) = (&graph[x], copies[x.index()]);
            let is_placed = |parent: NodeId| {
                points[parent.index()].is_some()
                    && node.standing != Standing::Outside
                    && copies_of_x > 0
            };
            if !node.is_alive() || !node.parent.is_none_or(is_placed) {
                continue;
            }
            if node.is_value {
                points[x.index()] = Some(Point::Value(values.len()));
                values.push(x);
                let narrowest = node.values.last();
                snapshot.data.push(Datum {
                    values: narrowest.map_or_else(ValueSet::all, |last| last.left.clone()),
                    copies: copies_of_x,
                });
                continue;
            }
            points[x.index()] = Some(Point::Element(elements.len()));
            elements.push(x);
            if node.is_counting() && (node.is_root() || node.standing == Standing::Unblocked) {
                for (proxy, size) in self.proxy_sizes(x) {
                    copies[proxy.index()] = size;
                }
            }
        }
        let position = |x: NodeId| elements.binary_search(&x).ok();
        let is_whole = |x: NodeId| graph[x].is_root() || graph[x].standing == Standing::Unblocked;
        let repeats = elements
            .iter()
            .any(|&x| !is_whole(x) || graph[x].is_proxy());
        for &x in &elements {
            let node = &graph[x];
            let (rest, labelled) = match node.standing {
                _ if is_whole(x) => (Rest::Here, node),
                Standing::BlockedBy(y) => {
                    (position(y).map_or(Rest::Elsewhere, Rest::Like), &graph[y])
                }
                _ => (Rest::Elsewhere, node),
            };
            let mut label: Vec<Atom> = labelled.label.keys().collect();
            label.sort_unstable();
            // A blocked node keeps only its place under its parent.
            let edges = graph.edges(x).filter(|edge| {
                node.parent == Some(edge.to)
                    || is_whole(x) && (is_whole(edge.to) || graph[edge.to].parent == Some(x))
            });
            // A root is pointed to by every copy of a tree node that points to it.
            let has_strangers = || graph.edges(x).any(|edge| self.is_stranger(x, edge.to));
            let is_anchor = || {
                self.saturation.reaches_individuals()
                    && node.label.keys().any(|it| self.kb.individual(it).is_some())
            };
            snapshot.elements.push(Element {
                label,
                parent: node.parent.and_then(position),
                copies: copies[x.index()],
                rest,
                edges: (edges.filter_map(|edge| Some((edge.role, points[edge.to.index()]?))))
                    .collect(),
                is_open: rest != Rest::Here || repeats && (has_strangers() || is_anchor()),
            });
        }
        let host = |x: NodeId| points[self.follow_merges(x).0.index()];
        snapshot.individuals = (0..self.individuals)
            .filter_map(|index| host(NodeId::new(index)))
            .collect();
        if let Some(Point::Element(x)) = host(self.node_of(Subject::Probe)) {
            snapshot.subject = x;
        }
        #[cfg(test)]
        self.link_values(&values, &mut snapshot.links);
        snapshot
    }

    #[cfg(test)]
    fn link_values(&self, values: &[NodeId], links: &mut Vec<(usize, usize)>) {
        let graph = &self.graph;
        for (first, &y) in values.iter().enumerate() {
            for (second, &z) in values.iter().enumerate().filter(|&(_, &z)| z != y) {
                let by_disjoint_roles = graph.edges(y).any(|up| {
                    let mut others = graph.between(z, up.to);
                    others.any(|(role, _)| self.kb.roles.are_disjoint(up.role, role))
                });
                if by_disjoint_roles || self.marked_apart(y, z).is_some() {
                    links.push((first, second));
                }
            }
        }
    }
}

impl Snapshot {
    /// Gives blocked elements below the subject copies of their blockers' successors, except where
    /// they repeat an ancestor: that is where the model is infinite.
    pub fn unfold(&mut self) {
        let most = self.elements.len() + UNFOLDED_ELEMENTS;
        // Each element, with the originals of itself and of its ancestors.
        let mut level = vec![(self.subject, Vec::new())];
        for _ in 0..UNFOLDED_DEPTH {
            let mut next = Vec::new();
            for (x, mut lineage) in level {
                let original = match self.elements[x].rest {
                    Rest::Like(y) => y,
                    _ => x,
                };
                if let Some(&(_, ancestor)) = lineage.iter().find(|&&(y, _)| y == original) {
                    self.elements[x].rest = Rest::Like(ancestor);
                    continue;
                }
                if original != x && self.elements.len() < most {
                    self.copy_successors(original, x);
                }
                lineage.push((original, x));
                next.extend(self.children(x).into_iter().map(|y| (y, lineage.clone())));
            }
            level = next;
        }
    }

    pub fn children(&self, x: usize) -> Vec<usize> {
        let child = |&(_, to): &(Role, Point)| match to {
            Point::Element(y) if self.elements[y].parent == Some(x) => Some(y),
            _ => None,
        };
        let mut children: Vec<usize> = self.elements[x].edges.iter().filter_map(child).collect();
        children.sort_unstable();
        children.dedup();
        children
    }

    fn copy_successors(&mut self, original: usize, x: usize) {
        let (children, first) = (self.children(original), self.elements.len());
        for &child in &children {
            let model = &self.elements[child];
            self.elements.push(Element {
                label: model.label.clone(),
                parent: Some(x),
                copies: model.copies,
                rest: match model.rest {
                    Rest::Here => Rest::Like(child),
                    rest => rest,
                },
                edges: Vec::new(),
                is_open: true,
            });
        }
        for (role, to) in self.elements[original].edges.clone() {
            let to = match to {
                Point::Value(_) => to,
                Point::Element(y) if y == original => Point::Element(x),
                Point::Element(y) if Some(y) == self.elements[original].parent => continue,
                Point::Element(y) => {
                    let y = children.binary_search(&y).map_or(y, |index| first + index);
                    (self.elements[y].edges).push((role.inverse(), Point::Element(x)));
                    Point::Element(y)
                }
            };
            self.elements[x].edges.push((role, to));
        }
        (self.elements[x].rest, self.elements[x].is_open) = (Rest::Here, false);
    }
}
