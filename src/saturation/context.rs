//! Contexts and the links between them.

use smallvec::SmallVec;

use crate::datatypes::ValueSet;
use crate::model::id_type;
use crate::normalize::{Atom, Choice, Mark, Restriction, Role, Universal};

id_type!(ContextId);

impl ContextId {
    /// The target of a link until the scheduler has made a context for it.
    pub const PENDING: Self = Self(u32::MAX);
}

/// Sorted atoms that an element is assumed to have.
pub type Core = SmallVec<[Atom; 4]>;

/// A successor that an at-least restriction calls for.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub role: Role,
    pub filler: Atom,
    /// How many distinct successors, or `u32::MAX` if that many or more.
    pub count: u32,
    /// Links with the same leader lead to the same element. This is the first one's position.
    pub leader: u32,
    pub target: ContextId,
    /// How many of the target's universals have been read.
    pub cursor: u32,
}

/// What most contexts of most ontologies do not have.
#[derive(Clone, Debug, Default)]
pub struct Extras {
    pub limits: Vec<Restriction>,
    /// The disjunctions that are not yet satisfied.
    pub choices: Vec<Choice>,
    pub marks: Vec<Mark>,
    pub loops: Vec<Role>,
    /// For a data value, ever narrower sets that it lies in.
    pub values: Vec<ValueSet>,
    pub is_nominal: bool,
}

static NO_EXTRAS: Extras = Extras {
    limits: Vec::new(),
    choices: Vec::new(),
    marks: Vec::new(),
    loops: Vec::new(),
    values: Vec::new(),
    is_nominal: false,
};

#[derive(Debug, Default)]
pub struct Context {
    /// The seed or filler that it was made for.
    pub filler: Atom,
    pub core: Core,
    /// Sorted. Empty until the context is first closed.
    pub label: Box<[Atom]>,
    /// Only ever appended to, so that a cursor says which ones are new.
    pub universals: Box<[Universal]>,
    pub links: Box<[Link]>,
    pub extras: Option<Box<Extras>>,
    pub clashed: bool,
}

impl Context {
    #[inline]
    pub fn has(&self, atom: Atom) -> bool {
        self.label.binary_search(&atom).is_ok()
    }

    pub fn extras(&self) -> &Extras {
        self.extras.as_deref().unwrap_or(&NO_EXTRAS)
    }

    /// Whether it is a data value that has fewer than this many values to choose from.
    pub fn has_fewer_values(&self, count: u64) -> bool {
        self.extras()
            .values
            .last()
            .is_some_and(|values| values.size_up_to(count) < count)
    }

    /// The links that lead to the same element as this one.
    pub fn bundle(&self, link: &Link) -> impl Iterator<Item = &Link> {
        let leader = link.leader;
        self.links[leader as usize..]
            .iter()
            .filter(move |other| other.leader == leader)
    }
}

/// What the workers read. It changes only between batches.
pub struct Graph {
    pub contexts: Vec<Context>,
    /// The context whose core is just that atom.
    pub by_atom: Vec<Option<ContextId>>,
}

impl Graph {
    #[inline]
    pub fn target(&self, link: &Link) -> &Context {
        &self.contexts[link.target.index()]
    }
}
