//! The knowledge base that both engines run on. It holds no string and no class expression.

use rustc_hash::{FxHashMap, FxHashSet};

use super::request::Wanted;
use super::roles::{Role, Roles};
use super::safe_rule::SafeRules;
use super::table::Table;
use super::tuning::Tuning;
use crate::datatypes::{Value, ValueSet};
use crate::model::{Entity, Iri, id_type};

id_type! {
    /// A unary predicate. The named classes come first, after `TOP` and `BOTTOM`.
    Atom
}

impl Atom {
    pub const TOP: Self = Self::new(0);
    pub const BOTTOM: Self = Self::new(1);
}

id_type!(IndividualId);
id_type! {
/// A set of data values.
SetId
}
id_type! {
    /// A disjunction of atoms.
    Choice
}
id_type! {
    /// A family of pairwise disjoint sets.
    Group
}

/// Membership in one set of a [`Group`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mark {
    pub group: Group,
    pub member: u32,
}

impl Mark {
    pub fn excludes(self, other: Self) -> bool {
        self.group == other.group && self.member != other.member
    }
}

/// `∀role.filler`, along single edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Universal {
    pub role: Role,
    pub filler: Atom,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Restriction {
    pub count: u64,
    pub role: Role,
    pub filler: Atom,
}

/// What holds of every element that has a certain atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rule {
    ForAll(Universal),
    AtLeast(Restriction),
    /// Other rules see to it that every neighbour that counts carries the filler.
    AtMost(Restriction),
    Choose(Choice),
    Mark(Mark),
    Is(IndividualId),
    Loop(Role),
    /// The element is a data value, so the rules of `TOP` do not apply. Every filler of an
    /// at-least restriction on a data property has this rule.
    Value,
    Within(SetId),
    /// The atom is the filler of some [`Rule::AtMost`].
    Counted,
    /// The element may be in this lazily unfolded class without carrying its atom.
    Suspect(Atom),
}

/// `A ⊓ partner ⊑ then`, listed under `A` and, mirrored, under the partner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Join {
    pub partner: Atom,
    pub then: Atom,
}

/// An atom with more joins than this has them indexed by partner, since a label is usually
/// shorter than the list.
pub(super) const MANY_JOINS: usize = 48;

/// Likewise for a disjunction with more options than this.
pub(super) const MANY_OPTIONS: usize = 64;

/// How to find a member's values for one property of a key.
#[derive(Clone, Debug)]
pub enum KeyPart {
    Edge(Role),
    /// For a role that is not simple: the atom of those who reach each named individual.
    Path(Vec<(Atom, IndividualId)>),
}

#[derive(Clone, Debug)]
pub struct KeyRule {
    /// The atom of all named individuals.
    pub named: Atom,
    /// The atom of the named members of the key's class.
    pub member: Atom,
    pub parts: Vec<KeyPart>,
}

#[derive(Clone, Debug, Default)]
pub struct Abox {
    /// The IRI of each individual that has one.
    pub names: Vec<Option<Iri>>,
    pub types: Vec<(IndividualId, Atom)>,
    pub edges: Vec<(IndividualId, Role, IndividualId)>,
    pub same: Vec<(IndividualId, IndividualId)>,
}

impl Abox {
    pub fn named(&self) -> Vec<(IndividualId, Iri)> {
        let names = self.names.iter().enumerate();
        names
            .filter_map(|(index, name)| Some((IndividualId::new(index), (*name)?)))
            .collect()
    }
}

/// An object or data property, and the role that stands for it.
#[derive(Clone, Copy, Debug)]
pub struct Property {
    pub entity: Entity,
    pub role: Role,
    /// Whether it relates only what single edges do.
    pub is_simple: bool,
}

#[derive(Debug, Default)]
pub struct Kb {
    /// The IRI of each atom that is a named class.
    pub classes: Vec<Iri>,
    /// The lazily unfolded classes in order, each with the atom of its complement if there is one.
    pub lazy: Vec<(Atom, Option<Atom>)>,
    pub properties: Vec<Property>,
    pub roles: Roles,
    pub tuning: Tuning,
    pub abox: Abox,
    pub keys: Vec<KeyRule>,
    pub safe_rules: SafeRules,
    pub wanted: Wanted,
    /// Whether a rule can tie an element to an individual. If not, the assertions have no say
    /// in what subsumes what.
    pub has_nominals: bool,
    /// Whether the subsumers of its classes will be asked for.
    pub wants_hierarchy: bool,
    /// Whether any rule is a [`Rule::AtMost`].
    pub has_limits: bool,
    /// Whether a rule can say that a value is outside an unknown datatype. It then differs from
    /// those that are inside.
    pub denies_unknown_datatype: bool,
    /// For each question, atoms that are all unsatisfiable exactly if it is entailed.
    pub counterexamples: Vec<Vec<Atom>>,
    pub(super) implied: Table<Atom>,
    pub(super) joins: Table<Join>,
    pub(super) join_index: FxHashMap<(Atom, Atom), u32>,
    pub(super) rules: Table<Rule>,
    pub(super) choices: Table<Atom>,
    pub(super) option_index: FxHashSet<(Choice, Atom)>,
    pub(super) ranges: Table<Atom>,
    pub(super) on_loop: Vec<Universal>,
    pub(super) nominals: Vec<Option<Atom>>,
    pub(super) complements: FxHashMap<Atom, Atom>,
    pub(super) detectors: FxHashMap<Atom, Atom>,
    /// The options that have a denial.
    pub(super) deniable: FxHashSet<Atom>,
    pub(super) groups: usize,
    pub(super) value_sets: Vec<ValueSet>,
}

impl Kb {
    pub fn atom_count(&self) -> usize {
        self.implied.rows()
    }

    pub fn group_count(&self) -> usize {
        self.groups
    }

    #[inline]
    pub fn is_class(&self, atom: Atom) -> bool {
        atom.index() < self.classes.len()
    }

    #[inline]
    pub fn implied(&self, atom: Atom) -> &[Atom] {
        &self.implied[atom.index()]
    }

    /// Sorted by partner.
    #[inline]
    pub fn joins(&self, atom: Atom) -> &[Join] {
        &self.joins[atom.index()]
    }

    /// Whether asking [`Self::joins_with`] for each atom of a label beats reading all joins.
    #[inline]
    pub fn prefers_join_lookup(&self, atom: Atom, label_size: usize) -> bool {
        self.joins(atom).len() > MANY_JOINS + 3 * label_size
    }

    /// Only for an atom that [`Self::prefers_join_lookup`].
    #[inline]
    pub fn joins_with(&self, atom: Atom, partner: Atom) -> impl Iterator<Item = Atom> {
        let start = self.join_index.get(&(atom, partner));
        start
            .map_or(&[][..], |&start| &self.joins(atom)[start as usize..])
            .iter()
            .take_while(move |join| join.partner == partner)
            .map(|join| join.then)
    }

    #[inline]
    pub fn rules(&self, atom: Atom) -> &[Rule] {
        &self.rules[atom.index()]
    }

    #[inline]
    pub fn universals(&self, atom: Atom) -> impl Iterator<Item = Universal> + use<'_> {
        // Rules are sorted, and universals come first.
        self.rules(atom).iter().map_while(|rule| match rule {
            Rule::ForAll(universal) => Some(*universal),
            _ => None,
        })
    }

    #[inline]
    pub fn is_value(&self, filler: Atom) -> bool {
        self.rules(filler).contains(&Rule::Value)
    }

    pub fn values(&self, set: SetId) -> &ValueSet {
        &self.value_sets[set.index()]
    }

    /// The disjuncts, the most promising first.
    #[inline]
    pub fn options(&self, choice: Choice) -> &[Atom] {
        &self.choices[choice.index()]
    }

    /// Whether a label holds one of the options. It is given both as a list and as a test.
    #[inline]
    pub fn is_taken(
        &self,
        choice: Choice,
        mut label: impl ExactSizeIterator<Item = Atom>,
        has: impl Fn(Atom) -> bool,
    ) -> bool {
        let options = self.options(choice);
        if options.len() > MANY_OPTIONS + 3 * label.len() {
            label.any(|atom| self.option_index.contains(&(choice, atom)))
        } else {
            options.iter().any(|&option| has(option))
        }
    }

    /// What the target of every edge with this role carries.
    #[inline]
    pub fn ranges(&self, role: Role) -> &[Atom] {
        &self.ranges[role.index()]
    }

    /// What an element carries that has an edge with this role to itself.
    pub fn on_loop(&self, role: Role) -> impl Iterator<Item = Atom> {
        let applies = move |rule: &&Universal| {
            self.roles.is_sub(role, rule.role) || self.roles.is_sub(role.inverse(), rule.role)
        };
        self.on_loop.iter().filter(applies).map(|rule| rule.filler)
    }

    /// The atom `{individual}`, if any rule mentions it.
    pub fn nominal(&self, individual: IndividualId) -> Option<Atom> {
        self.nominals[individual.index()]
    }

    /// The nominals that imply other atoms.
    pub fn described_nominals(&self) -> impl Iterator<Item = Atom> {
        self.nominals
            .iter()
            .flatten()
            .copied()
            .filter(|&atom| !self.implied(atom).is_empty())
    }

    /// The individual, if the atom is a nominal.
    #[inline]
    pub fn individual(&self, atom: Atom) -> Option<IndividualId> {
        self.rules(atom).iter().find_map(|rule| match rule {
            Rule::Is(individual) => Some(*individual),
            _ => None,
        })
    }

    /// Another atom with the same meaning, which rules derive where the concept is seen to hold.
    pub fn detector(&self, enforcer: Atom) -> Option<Atom> {
        self.detectors.get(&enforcer).copied()
    }

    /// Whether an element's neighbours can learn that this option of a choice does not hold.
    pub fn is_deniable(&self, option: Atom) -> bool {
        self.deniable.contains(&option)
    }

    /// For a lazily unfolded class, the atom of its complement.
    pub fn complement(&self, class: Atom) -> Option<Atom> {
        self.complements.get(&class).copied()
    }

    /// The lazily unfolded classes that an element with this atom may be in.
    pub fn suspects(&self, atom: Atom) -> impl Iterator<Item = Atom> {
        self.rules(atom).iter().filter_map(|rule| match rule {
            Rule::Suspect(class) => Some(*class),
            _ => None,
        })
    }

    /// The classes that an element with this label can be in. Some may come twice.
    pub fn allowed_classes(&self, label: impl Iterator<Item = Atom>) -> impl Iterator<Item = Atom> {
        label.flat_map(|atom| {
            let own = self.is_class(atom).then_some(atom);
            own.into_iter().chain(self.suspects(atom))
        })
    }

    pub fn has_suspects(&self) -> bool {
        !self.complements.is_empty()
    }
}

/// What `abstraction` adds to a finished knowledge base. No earlier rule mentions any of it.
impl Kb {
    pub fn add_individual(&mut self, name: Option<Iri>) -> IndividualId {
        self.abox.names.push(name);
        self.nominals.push(None);
        IndividualId::new(self.nominals.len() - 1)
    }

    /// The rules must be sorted.
    pub fn add_atom(&mut self, rules: &[Rule]) -> Atom {
        self.implied.push_row([]);
        self.joins.push_row([]);
        self.rules.push_row(rules.iter().copied());
        Atom::new(self.atom_count() - 1)
    }

    /// The filler of a data value that is just this one.
    pub fn add_value(&mut self, value: Value) -> Atom {
        self.value_sets.push(ValueSet::singleton(value));
        let set = SetId::new(self.value_sets.len() - 1);
        self.add_atom(&[Rule::Value, Rule::Within(set)])
    }

    pub fn add_group(&mut self) -> Group {
        self.groups += 1;
        Group::new(self.groups - 1)
    }

    pub fn value_sets(&self) -> &[ValueSet] {
        &self.value_sets
    }
}
