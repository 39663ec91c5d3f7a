//! The completion graph: an arena of nodes, and the log that undoes changes to them.
//!
//! Roots are joined by any edges. Every other node is in a tree below a root, and has edges only
//! to its parent, its children, itself and roots. A parent is older than its children.

use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::agenda::Tasks;
use super::counting::Counting;
use super::keys::ValueId;
use super::learning::TermId;
use super::ledger::Ledger;
use super::trail::{Fact, FactId};
use crate::datatypes::ValueSet;
use crate::model::id_type;
use crate::normalize::{Atom, Choice, Group, Mark, Restriction, Role, Universal};

id_type!(NodeId);

/// A hash of a label that does not depend on its order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fingerprint(u64);

impl Fingerprint {
    pub fn of<T: Hash>(items: impl Iterator<Item = T>) -> Self {
        Self(0).with(items)
    }

    pub fn with<T: Hash>(self, items: impl Iterator<Item = T>) -> Self {
        // The hash is nearly linear, so without the shift many sums would be equal.
        let scatter = |hash: u64| FxBuildHasher.hash_one(hash ^ (hash >> 29));
        let hashes = items.map(|it| scatter(scatter(FxBuildHasher.hash_one(it))));
        Self(hashes.fold(self.0, u64::wrapping_add))
    }
}

/// A set of bits for a label, which has all the bits of any part of the label.
#[derive(Clone, Copy, Debug, Default)]
pub struct Signature([u64; 4]);

impl Signature {
    pub fn of(label: impl Iterator<Item = Atom>) -> Self {
        let mut words = [0; 4];
        label.for_each(|atom| words[atom.index() / 64 % 4] |= 1 << (atom.index() % 64));
        Self(words)
    }

    pub fn includes(self, other: Self) -> bool {
        self.0.iter().zip(other.0).all(|(own, its)| its & !own == 0)
    }
}

/// Stored at both ends, with the role as seen from each.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub role: Role,
    pub to: NodeId,
    pub fact: FactId,
}

/// What a node was made for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Origin {
    /// An individual, or a value that a rule has given.
    #[default]
    Other,
    Probe,
    /// One of the successors that a need of the parent asks for.
    Witness(Restriction, u32),
    /// The one at this position among the parent's.
    Proxy(u32),
    /// A root for this tree node to be merged into.
    Alias(NodeId),
}

/// A set that a data value lies in.
#[derive(Clone, Debug)]
pub struct Narrowing {
    pub by: ValueSet,
    pub fact: FactId,
    /// What this and the earlier ones leave, and why.
    pub left: ValueSet,
    pub why: FactId,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Life {
    #[default]
    Alive,
    Merged(NodeId, FactId),
    /// An ancestor was merged away.
    Pruned,
}

/// Whether a tree node's successors are made and its choices taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Activity {
    /// It has had nothing to do.
    #[default]
    Idle,
    Suspended,
    Active,
}

/// A tree node's part in the model, as last worked out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Standing {
    #[default]
    Unblocked,
    BlockedBy(NodeId),
    /// Blocked by the root of a model that was found earlier.
    Vouched {
        is_reliant: bool,
    },
    /// Its parent is no part of the model, or it has not been looked at.
    Outside,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dilemma {
    Disjunction(Choice),
    Limit(Restriction),
    /// The needs that are counted have to be planned.
    Count,
    /// Data successors have to be checked for enough different values.
    Values,
    /// A key has to know which value this node is.
    Value,
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    /// `None` for a root.
    pub parent: Option<NodeId>,
    /// The atom that it was made for.
    pub filler: Atom,
    pub origin: Origin,
    /// Once something has been learned about it.
    pub term: Option<TermId>,
    /// The top of its tree.
    pub root: NodeId,
    pub depth: u32,
    pub life: Life,
    pub label: Ledger<Atom, FactId>,
    pub lacks: Ledger<Atom, FactId>,
    pub marks: Ledger<Group, (u32, FactId)>,
    pub edges: Vec<Edge>,
    /// The nodes that it has an entry with in [`Graph::differ`].
    pub differs: Vec<NodeId>,
    pub universals: Vec<(Universal, FactId)>,
    pub limits: Vec<(Restriction, FactId)>,
    pub needs: Tasks<(Restriction, FactId)>,
    pub dilemmas: Tasks<(Dilemma, FactId)>,
    counting: Option<Box<Counting>>,
    pub is_value: bool,
    pub values: Vec<Narrowing>,
    pub is_crowded: bool,
    pub activity: Activity,
    /// The size of its label when it first had work to do.
    pub seed_size: u32,
    pub standing: Standing,
    /// When it last changed, and when its standing was worked out.
    pub changed: u64,
    pub judged: u64,
    /// Of its label when it was last judged.
    pub signature: Signature,
}

impl Node {
    #[inline]
    pub fn is_alive(&self) -> bool {
        self.life == Life::Alive
    }

    #[inline]
    pub fn is_root(&self) -> bool {
        self.parent.is_none()
    }

    #[inline]
    pub fn is_proxy(&self) -> bool {
        matches!(self.origin, Origin::Proxy(_))
    }

    /// Whether a term can stand for it, if it is no individual.
    pub fn has_name(&self) -> bool {
        self.origin != Origin::Other
    }

    #[inline]
    pub fn is_counting(&self) -> bool {
        self.counting.as_ref().is_some_and(|it| it.is_on())
    }

    pub fn counting(&self) -> &Counting {
        static NONE: Counting = Counting::NONE;
        self.counting.as_deref().unwrap_or(&NONE)
    }

    pub fn counting_mut(&mut self) -> &mut Counting {
        self.counting.get_or_insert_default()
    }

    pub fn all_marks(&self) -> impl Iterator<Item = (Mark, FactId)> {
        self.marks
            .entries()
            .iter()
            .map(|&(group, (member, fact))| (Mark { group, member }, fact))
    }

    /// The fact that gave it a mark which excludes this one.
    pub fn excludes(&self, mark: Mark) -> Option<FactId> {
        self.marks
            .get(mark.group)
            .filter(|&(member, _)| member != mark.member)
            .map(|(_, fact)| fact)
    }
}

/// A change to a node that no fact on the trail accounts for.
#[derive(Clone, Copy, Debug)]
pub enum Change {
    Mark,
    Universal,
    Limit,
    Need,
    NeedMet,
    Dilemma,
    DilemmaSettled,
    Died,
    Activity(Activity),
    Values,
    Counted,
    GaveUp,
    Proxy,
    Exclusion,
}

#[derive(Clone, Debug, Default)]
pub struct Graph {
    /// Those past `size` are kept for their allocations.
    nodes: Vec<Node>,
    size: usize,
    pub log: Vec<(NodeId, Change)>,
    /// Keyed by the older node first.
    pub differ: FxHashMap<(NodeId, NodeId), FactId>,
    /// The data nodes that keys read, by their values.
    pub holders: FxHashMap<ValueId, Vec<NodeId>>,
    /// The active tree nodes that were made for each filler.
    pub active: FxHashMap<Atom, Vec<NodeId>>,
    /// Nodes that had each label when they were found unblocked. They may be gone by now.
    pub twins: FxHashMap<Fingerprint, SmallVec<[NodeId; 4]>>,
    /// The tree nodes in order, without the data values of roots, which are always unblocked.
    pub blockable: Vec<NodeId>,
    pub clock: u64,
    /// No node before this one has changed since standings were last worked out.
    pub first_changed: usize,
}

impl std::ops::Index<NodeId> for Graph {
    type Output = Node;

    #[inline]
    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}

impl std::ops::IndexMut<NodeId> for Graph {
    #[inline]
    fn index_mut(&mut self, id: NodeId) -> &mut Node {
        &mut self.nodes[id.index()]
    }
}

impl Graph {
    pub fn size(&self) -> usize {
        self.size
    }

    pub fn add_node(&mut self, parent: Option<NodeId>, filler: Atom) -> NodeId {
        let (id, depth) = (
            NodeId::new(self.size),
            parent.map_or(0, |parent| self[parent].depth + 1),
        );
        if self.size == self.nodes.len() {
            self.nodes.push(Node::default());
        }
        self.size += 1;
        let root = parent.map_or(id, |parent| self[parent].root);
        let node = &mut self[id];
        (node.root, node.origin, node.term) = (root, Origin::Other, None);
        (node.parent, node.filler, node.depth, node.life) = (parent, filler, depth, Life::Alive);
        (node.activity, node.standing, node.is_crowded) =
            (Activity::Idle, Standing::Unblocked, false);
        node.label.clear();
        node.lacks.clear();
        node.marks.clear();
        node.edges.clear();
        node.differs.clear();
        node.universals.clear();
        node.limits.clear();
        node.needs.clear();
        node.dilemmas.clear();
        node.values.clear();
        node.counting = None;
        self.touch(id);
        id
    }

    #[inline]
    pub fn touch(&mut self, id: NodeId) {
        self.clock += 1;
        self[id].changed = self.clock;
        self.first_changed = self.first_changed.min(id.index());
    }

    /// Logs the change, and gives the node to make it on.
    #[inline]
    pub fn change(&mut self, id: NodeId, change: Change) -> &mut Node {
        self.log.push((id, change));
        &mut self[id]
    }

    pub fn set_activity(&mut self, id: NodeId, activity: Activity) {
        self.change(id, Change::Activity(self[id].activity))
            .activity = activity;
        if activity == Activity::Active {
            self.active.entry(self[id].filler).or_default().push(id);
        }
    }

    /// The edges to nodes that are alive.
    #[inline]
    pub fn edges(&self, id: NodeId) -> impl Iterator<Item = Edge> + Clone {
        self[id]
            .edges
            .iter()
            .copied()
            .filter(|edge| self[edge.to].is_alive())
    }

    /// The edges from one node to another, found in the shorter of their lists.
    #[inline]
    pub fn between(
        &self,
        from: NodeId,
        to: NodeId,
    ) -> impl Iterator<Item = (Role, FactId)> + Clone {
        let is_reversed = self[to].edges.len() < self[from].edges.len();
        let (near, far) = if is_reversed { (to, from) } else { (from, to) };
        let edges = self[near].edges.iter().filter(move |edge| edge.to == far);
        edges.map(move |edge| {
            (
                if is_reversed {
                    edge.role.inverse()
                } else {
                    edge.role
                },
                edge.fact,
            )
        })
    }

    /// The nodes that are alive, other than data values.
    pub fn elements(&self) -> impl Iterator<Item = NodeId> {
        let all = (0..self.size).map(NodeId::new);
        all.filter(|&x| self[x].is_alive() && !self[x].is_value)
    }

    /// How many of the nodes have a mark of each group.
    pub fn group_sizes(&self, nodes: impl Iterator<Item = NodeId>) -> FxHashMap<Group, usize> {
        let mut sizes = FxHashMap::default();
        for (mark, _) in nodes.flat_map(|x| self[x].all_marks()) {
            *sizes.entry(mark.group).or_default() += 1;
        }
        sizes
    }

    /// The node that this one was made for: its parent, or the tree node that a root replaces.
    pub fn base(&self, id: NodeId) -> Option<NodeId> {
        match self[id].origin {
            Origin::Alias(y) => Some(y),
            _ => self[id].parent,
        }
    }

    pub fn is_below(&self, mut id: NodeId, ancestor: NodeId) -> bool {
        while let Some(parent) = self[id].parent.filter(|&parent| parent >= ancestor) {
            if parent == ancestor {
                return true;
            }
            id = parent;
        }
        false
    }

    /// Drops the newer nodes. Changes to the others are undone separately.
    pub fn truncate(&mut self, size: usize) {
        self.size = size;
        while self.blockable.pop_if(|x| x.index() >= size).is_some() {}
    }

    #[inline]
    fn survivor(&mut self, id: NodeId) -> Option<&mut Node> {
        (id.index() < self.size).then(|| {
            self.touch(id);
            &mut self[id]
        })
    }

    #[inline]
    pub fn undo_fact(&mut self, fact: Fact) {
        match fact {
            Fact::Has(x, _) => _ = self.survivor(x).map(|node| node.label.pop()),
            Fact::Lacks(x, _) => _ = self.survivor(x).map(|node| node.lacks.pop()),
            Fact::Edge(x, _, y) => {
                self.survivor(x).map(|node| node.edges.pop());
                self.survivor(y).map(|node| node.edges.pop());
            }
            Fact::Differ(x, y) => {
                self.differ.remove(&(x.min(y), x.max(y)));
                self[x].differs.pop();
                self[y].differs.pop();
            }
            Fact::Equals(_, value) => _ = self.holders.get_mut(&value).map(Vec::pop),
            _ => {}
        }
    }

    pub fn undo_changes(&mut self, length: usize) {
        while self.log.len() > length {
            let Some((id, change)) = self.log.pop() else {
                break;
            };
            if let (Change::Activity(_), Activity::Active) = (change, self[id].activity) {
                self.active
                    .get_mut(&self.nodes[id.index()].filler)
                    .map(Vec::pop);
            }
            let node = &mut self[id];
            match change {
                Change::Mark => node.marks.pop(),
                Change::Universal => _ = node.universals.pop(),
                Change::Limit => _ = node.limits.pop(),
                Change::Need => _ = node.needs.all.pop(),
                Change::NeedMet => node.needs.done -= 1,
                Change::Dilemma => _ = node.dilemmas.all.pop(),
                Change::DilemmaSettled => node.dilemmas.done -= 1,
                Change::Died => node.life = Life::Alive,
                Change::Activity(before) => node.activity = before,
                Change::Values => _ = node.values.pop(),
                Change::Counted => _ = node.counting_mut().needs.pop(),
                Change::GaveUp => node.counting_mut().is_given_up = false,
                Change::Proxy => _ = node.counting_mut().proxies.pop(),
                Change::Exclusion => _ = node.counting_mut().exclusions.pop(),
            }
            self.survivor(id);
        }
    }
}
