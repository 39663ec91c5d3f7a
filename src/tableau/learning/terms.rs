//! Names for nodes that mean the same on every branch: Skolem terms.
//!
//! An individual is a constant. The witness of a need is a function of its parent, and a root that
//! was made for a tree node is that node. The probe and the proxies are constants of which nothing
//! is known: all that is said of them is assumed or decided, and nothing learned rests on that
//! unless it says so. A value that a rule has given has no name.
//!
//! A term is made when something is first learned about its node. From then on, each node that is
//! made for it finds it.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::model::id_type;
use crate::tableau::Tableau;
use crate::tableau::graph::{NodeId, Origin};

id_type!(TermId);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Term {
    Individual(NodeId),
    Alias(TermId),
    /// Elements and data values obey different rules, so they share no name.
    Made {
        parent: Option<TermId>,
        origin: Origin,
        is_value: bool,
    },
}

#[derive(Clone, Default)]
pub struct Terms {
    all: IndexSet<Term, FxBuildHasher>,
    /// The node that had each last. It may be gone.
    nodes: Vec<NodeId>,
}

impl Tableau<'_> {
    /// For a node that has no facts yet but that it exists.
    pub(in crate::tableau) fn set_origin(&mut self, x: NodeId, origin: Origin) {
        self.graph[x].origin = origin;
        if !self.terms.all.is_empty()
            && let Some(term) = self.spell(x)
            && let Some(known) = self.terms.all.get_index_of(&term)
        {
            self.graph[x].term = Some(TermId::new(known));
            self.terms.nodes[known] = x;
        }
    }

    /// The node whose term this one's is made from.
    fn base(&self, x: NodeId) -> Option<NodeId> {
        match self.graph[x].origin {
            Origin::Alias(y) => Some(y),
            _ => self.graph[x].parent,
        }
    }

    /// `None` if it can have no name, or its base has none yet.
    fn spell(&self, x: NodeId) -> Option<Term> {
        let node = &self.graph[x];
        let parent = match self.base(x) {
            Some(base) => Some(self.graph[base].term?),
            None => None,
        };
        match node.origin {
            _ if x.index() < self.individuals => Some(Term::Individual(x)),
            Origin::Other => None,
            Origin::Alias(_) => parent.map(Term::Alias),
            origin => Some(Term::Made {
                parent,
                origin,
                is_value: node.is_value,
            }),
        }
    }

    pub(in crate::tableau) fn term(&mut self, x: NodeId) -> Option<TermId> {
        if let Some(known) = self.graph[x].term {
            return Some(known);
        }
        let lineage = std::iter::successors(Some(x), |&y| self.base(y));
        let unnamed: Vec<NodeId> = lineage
            .take_while(|&y| self.graph[y].term.is_none())
            .collect();
        for &y in unnamed.iter().rev() {
            let (position, _) = self.terms.all.insert_full(self.spell(y)?);
            self.terms.nodes.resize(self.terms.all.len(), y);
            self.terms.nodes[position] = y;
            self.graph[y].term = Some(TermId::new(position));
        }
        self.graph[x].term
    }

    pub(in crate::tableau) fn node_of_term(&self, term: TermId) -> Option<NodeId> {
        let x = self.terms.nodes[term.index()];
        (x.index() < self.graph.size() && self.graph[x].term == Some(term)).then_some(x)
    }
}
