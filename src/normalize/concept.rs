//! Hash-consed concepts with free negation, read in negation normal form.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::kb::{Atom, Group, IndividualId, SetId};
use super::roles::Role;
use crate::model::id_type;

id_type! {
    /// A shape, or its complement if the lowest bit is set. The shapes of the named classes
    /// have the numbers of their atoms.
    Concept
}

impl Concept {
    pub const TOP: Self = Self::new(0);
    pub const BOTTOM: Self = Self::new(1);

    pub fn class(atom: Atom) -> Self {
        if atom == Atom::BOTTOM {
            Self::BOTTOM
        } else {
            Self::new(2 * atom.index())
        }
    }

    fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }
}

impl std::ops::Not for Concept {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

pub type List = SmallVec<[Concept; 4]>;

/// A set of data values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Values {
    Known(SetId),
    /// All that is known of it is that it and its complement are the two sets of this group.
    Opaque(Group),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Shape {
    Values(Values),
    Name(Atom),
    Nominal(IndividualId),
    And(List),
    AtLeast(u64, Role, Concept),
    Loop(Role),
}

#[derive(Clone, Debug)]
pub enum View {
    Top,
    Bottom,
    Name(Atom),
    NotName(Atom),
    Nominal(IndividualId),
    NotNominal,
    And(List),
    Or(List),
    /// The count is at least 1.
    AtLeast(u64, Role, Concept),
    /// The count is at least 1.
    AtMost(u64, Role, Concept),
    ForAll(Role, Concept),
    Loop(Role),
    NoLoop,
    Within(Values),
    Without(Values),
}

#[derive(Debug)]
pub struct Concepts {
    classes: usize,
    pub data_roles: FxHashSet<Role>,
    shapes: IndexSet<Shape, FxBuildHasher>,
}

impl Concepts {
    /// With room for this many concepts that are not classes.
    pub fn new(classes: usize, others: usize) -> Self {
        Self {
            classes,
            data_roles: FxHashSet::default(),
            shapes: IndexSet::with_capacity_and_hasher(others, FxBuildHasher),
        }
    }

    fn intern(&mut self, shape: Shape) -> Concept {
        Concept::new(2 * (self.classes + self.shapes.insert_full(shape).0))
    }

    pub fn name(&mut self, atom: Atom) -> Concept {
        if atom.index() < self.classes {
            Concept::class(atom)
        } else {
            self.intern(Shape::Name(atom))
        }
    }

    pub fn nominal(&mut self, individual: IndividualId) -> Concept {
        self.intern(Shape::Nominal(individual))
    }

    pub fn values(&mut self, values: Values) -> Concept {
        self.intern(Shape::Values(values))
    }

    pub fn and(&mut self, parts: impl IntoIterator<Item = Concept>) -> Concept {
        let mut flat: List = parts
            .into_iter()
            .flat_map(|part| self.conjuncts(part))
            .collect();
        flat.sort_unstable();
        flat.dedup();
        match flat[..] {
            [] => Concept::TOP,
            [only] => only,
            [Concept::BOTTOM, ..] => Concept::BOTTOM,
            _ if flat.windows(2).any(|pair| pair[0] == !pair[1]) => Concept::BOTTOM,
            _ => self.intern(Shape::And(flat)),
        }
    }

    pub fn or(&mut self, parts: impl IntoIterator<Item = Concept>) -> Concept {
        !self.and(parts.into_iter().map(|part| !part))
    }

    pub fn at_least(&mut self, count: u64, role: Role, filler: Concept) -> Concept {
        match (count, filler) {
            (0, _) => Concept::TOP,
            (_, Concept::BOTTOM) => Concept::BOTTOM,
            _ => self.intern(Shape::AtLeast(count, role, filler)),
        }
    }

    pub fn some(&mut self, role: Role, filler: Concept) -> Concept {
        self.at_least(1, role, filler)
    }

    pub fn all(&mut self, role: Role, filler: Concept) -> Concept {
        !self.some(role, !filler)
    }

    pub fn has_self(&mut self, role: Role) -> Concept {
        self.intern(Shape::Loop(role.min(role.inverse())))
    }

    /// The class, if the concept is a named one other than `TOP` and `BOTTOM`.
    #[inline]
    pub fn as_class(&self, concept: Concept) -> Option<Atom> {
        let shape = concept.index() / 2;
        (!concept.is_negated() && (1..self.classes).contains(&shape)).then(|| Atom::new(shape))
    }

    pub fn view(&self, concept: Concept) -> View {
        let number = concept.index() / 2;
        let class = Shape::Name(Atom::new(number));
        let shape = number
            .checked_sub(self.classes)
            .map_or(&class, |index| &self.shapes[index]);
        match (shape, concept.is_negated()) {
            (Shape::Name(Atom::TOP), false) => View::Top,
            (Shape::Name(Atom::TOP), true) => View::Bottom,
            (&Shape::Name(atom), false) => View::Name(atom),
            (&Shape::Name(atom), true) => View::NotName(atom),
            (&Shape::Nominal(individual), false) => View::Nominal(individual),
            (Shape::Nominal(_), true) => View::NotNominal,
            (Shape::And(parts), false) => View::And(parts.clone()),
            (Shape::And(parts), true) => View::Or(parts.iter().map(|&part| !part).collect()),
            (&Shape::AtLeast(count, role, filler), false) => View::AtLeast(count, role, filler),
            (&Shape::AtLeast(1, role, filler), true) => View::ForAll(role, !filler),
            (&Shape::AtLeast(count, role, filler), true) => View::AtMost(count - 1, role, filler),
            (&Shape::Loop(role), false) => View::Loop(role),
            (Shape::Loop(_), true) => View::NoLoop,
            (&Shape::Values(values), false) => View::Within(values),
            (&Shape::Values(values), true) => View::Without(values),
        }
    }

    pub fn conjuncts(&self, concept: Concept) -> List {
        match self.view(concept) {
            View::Top => List::new(),
            View::And(parts) => parts,
            _ => smallvec![concept],
        }
    }

    pub fn disjuncts(&self, concept: Concept) -> List {
        self.conjuncts(!concept)
            .into_iter()
            .map(|part| !part)
            .collect()
    }
}
