//! Contexts and the links between them.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::repair::Attempt;
use super::riders::{Dates, Riders};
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

/// What tells one context from all others.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Key {
    pub core: Core,
    /// Sorted atoms that no guess may lead to. There are none in the first pass.
    pub excluded: Box<[Atom]>,
}

impl Key {
    pub fn plain(atom: Atom) -> Self {
        Self {
            core: [atom].into_iter().collect(),
            excluded: Box::default(),
        }
    }

    /// The atom, if that is all that there is to it.
    pub fn as_plain(&self) -> Option<Atom> {
        match (&self.core[..], &self.excluded[..]) {
            (&[only], []) => Some(only),
            _ => None,
        }
    }

    pub fn including(mut self, atoms: impl IntoIterator<Item = Atom>) -> Self {
        self.core.extend(atoms);
        self.core.sort_unstable();
        self.core.dedup();
        self
    }

    pub fn excluding(self, atoms: impl IntoIterator<Item = Atom>) -> Self {
        let mut excluded = self.excluded.into_vec();
        excluded.extend(atoms);
        excluded.sort_unstable();
        excluded.dedup();
        Self {
            excluded: excluded.into(),
            ..self
        }
    }
}

/// Whether a context reads what the target of a link has guessed: see `borrowing`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trust {
    /// Not yet, since the link may have to move.
    Withheld,
    /// The link has just been found to need no move.
    Granted,
    Established,
}

/// A successor that an at-least restriction calls for.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub role: Role,
    pub filler: Atom,
    /// How many distinct successors, or `u32::MAX` if that many or more.
    pub count: u32,
    /// How many of them no other link supplies: see `covering`.
    pub needed: u32,
    /// Links with the same leader lead to the same element. This is the first one's position.
    pub leader: u32,
    pub target: ContextId,
    /// How many of the target's universals have been read.
    pub cursor: u32,
    pub trust: Trust,
    /// Another link has the same leader.
    pub is_bundled: bool,
    /// All that the label pushes along it rides on the target, as far as was known last ride.
    pub is_checked: bool,
}

impl Link {
    /// Other links meet this need, so it is no part of the model, and is neither read nor moved.
    #[inline]
    pub fn is_covered(&self) -> bool {
        self.needed == 0
    }
}

/// The links that lead to the same element as this one of them.
pub fn bundle<'a>(links: &'a [Link], link: &Link) -> impl Iterator<Item = &'a Link> + use<'a> {
    let leader = link.leader;
    let size = if link.is_bundled { links.len() } else { 1 };
    let from_leader = links[leader as usize..].iter().take(size);
    from_leader.filter(move |other| other.leader == leader)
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
    pub key: Key,
    /// Sorted. Empty until the context is first closed.
    pub label: Box<[Atom]>,
    /// Only ever appended to, so that a cursor says which ones are new.
    pub universals: Box<[Universal]>,
    /// How many of the universals rest on no guess.
    pub certain: u32,
    /// How many atoms of the label rest on no guess.
    pub known: u32,
    pub links: Box<[Link]>,
    pub extras: Option<Box<Extras>>,
    pub riders: Option<Box<Riders>>,
    /// Once a guess has changed it.
    pub attempt: Option<Box<Attempt>>,
    /// Its links have been amended at least once.
    pub is_amended: bool,
    pub clashed: bool,
    /// The verdict is that it does not unravel into a model.
    pub is_open: bool,
}

impl Context {
    #[inline]
    pub fn has(&self, atom: Atom) -> bool {
        self.label.binary_search(&atom).is_ok()
    }

    /// Whether it has yet to be closed for the first time.
    #[inline]
    pub fn is_fresh(&self) -> bool {
        self.label.is_empty()
    }

    #[inline]
    pub fn extras(&self) -> &Extras {
        self.extras.as_deref().unwrap_or(&NO_EXTRAS)
    }

    /// The label as it was before any guess.
    pub fn known_label(&self) -> &[Atom] {
        let before = self.attempt.as_ref().and_then(|attempt| attempt.before());
        before.unwrap_or(&self.label)
    }

    /// Whether it is a data value that has fewer than this many values to choose from.
    pub fn has_fewer_values(&self, count: u64) -> bool {
        self.extras()
            .values
            .last()
            .is_some_and(|values| values.size_up_to(count) < count)
    }

    /// The links that are part of its model.
    #[inline]
    pub fn edges(&self) -> impl Iterator<Item = &Link> {
        self.links.iter().filter(|link| !link.is_covered())
    }
}

/// What the workers read. It changes only between batches.
#[derive(Default)]
pub struct Graph {
    pub contexts: Vec<Context>,
    /// The context whose key is just that atom.
    pub by_atom: Vec<Option<ContextId>>,
    /// The others.
    pub by_key: FxHashMap<Key, ContextId>,
    /// For each context. Kept apart, since they are read far more often than anything else.
    pub dates: Vec<Dates>,
    pub stage: Stage,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Stage {
    /// The first pass.
    #[default]
    Deriving,
    /// The second pass.
    Guessing,
    /// Labels and links are final.
    Judging,
}

impl Graph {
    #[inline]
    pub fn is_guessing(&self) -> bool {
        self.stage == Stage::Guessing
    }

    #[inline]
    pub fn target(&self, link: &Link) -> &Context {
        &self[link.target]
    }

    /// `None` while the link is pending.
    #[inline]
    pub fn target_if_made(&self, link: &Link) -> Option<&Context> {
        self.contexts.get(link.target.index())
    }

    #[inline]
    pub fn plain(&self, atom: Atom) -> Option<&Context> {
        self.by_atom[atom.index()].map(|id| &self[id])
    }

    /// What a new or moved link starts with.
    pub fn first_trust(&self) -> Trust {
        if self.is_guessing() {
            Trust::Withheld
        } else {
            Trust::Established
        }
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = ContextId> + Clone + use<> {
        (0..self.contexts.len()).map(ContextId::new)
    }
}

impl std::ops::Index<ContextId> for Graph {
    type Output = Context;

    #[inline]
    fn index(&self, id: ContextId) -> &Context {
        &self.contexts[id.index()]
    }
}

impl std::ops::IndexMut<ContextId> for Graph {
    #[inline]
    fn index_mut(&mut self, id: ContextId) -> &mut Context {
        &mut self.contexts[id.index()]
    }
}
