//! Data assertions as atoms that many individuals share.
//!
//! Values that lie in the same sets of the knowledge base form a *region*, and no rule can tell
//! two of them apart. Apart from keys, a value is compared only with other values of its owner, and
//! only if an at-most restriction counts both, their properties are disjoint, or one may be in an
//! unknown datatype and the other not. So an assertion is
//! described by its role, its region, and its rank among the values that it can be compared with.
//! The *sample* for that description is an atom that asks for one fixed value of the region.
//!
//! If two individuals have the same samples, then for each set of values that can be compared, a
//! permutation of the data domain takes those of one to those of the other and keeps every set.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Halt;
use super::families::{Families, Family};
use crate::control::Control;
use crate::datatypes::{Value, ValueSet};
use crate::model::{LiteralId, Terms, id_type};
use crate::normalize::{Assertions, Atom, IndividualId, Kb, Restriction, Role, Rule, Table};

id_type!(Region);

/// Which other values of its owner a value can be compared with.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Peers {
    None,
    Counted(Family),
    /// Those of every family with a disjoint role, or all that an unknown datatype may part.
    Disjoint,
}

pub struct Samples {
    /// For each individual.
    pub atoms: Table<Atom>,
    /// The individuals that their samples do not describe well enough to be copies.
    pub irregular: Vec<IndividualId>,
}

struct Regions<'a> {
    terms: &'a Terms,
    singletons: FxHashSet<Value>,
    larger: Vec<ValueSet>,
    /// A value of each region, under the singleton or else the larger sets that it is in.
    examples: IndexMap<Result<Value, SmallVec<[u32; 4]>>, Value, FxBuildHasher>,
    of_literal: Vec<Option<Region>>,
}

impl<'a> Regions<'a> {
    fn new(terms: &'a Terms, sets: &[ValueSet]) -> Self {
        let larger = sets.iter().filter(|set| set.size_up_to(2) > 1);
        Self {
            terms,
            singletons: sets.iter().filter_map(ValueSet::as_single).collect(),
            larger: larger.cloned().collect(),
            examples: IndexMap::default(),
            of_literal: vec![None; terms.literals().count()],
        }
    }

    fn of(&mut self, literal: LiteralId) -> Result<Region, Halt> {
        if let Some(region) = self.of_literal[literal.index()] {
            return Ok(region);
        }
        let value = value_of(self.terms, literal)?;
        let sets = (self.larger.iter().zip(0..)).filter(|(set, _)| set.contains(&value));
        let key = (self.singletons.get(&value).cloned())
            .ok_or_else(|| sets.map(|(_, index)| index).collect());
        let entry = self.examples.entry(key);
        let region = Region::new(entry.index());
        entry.or_insert(value);
        Ok(*self.of_literal[literal.index()].insert(region))
    }

    fn is_singleton(&self, region: Region) -> bool {
        (self.examples.get_index(region.index())).is_some_and(|(key, _)| key.is_ok())
    }
}

pub fn value_of(terms: &Terms, literal: LiteralId) -> Result<Value, Halt> {
    Value::of(terms, literal).or(Err(Halt::Unfit))
}

/// The atom of those who have a value with this filler.
pub fn has_value(kb: &mut Kb, role: Role, filler: Atom) -> Atom {
    let count = 1;
    kb.add_atom(&[Rule::AtLeast(Restriction {
        count,
        role,
        filler,
    })])
}

impl Samples {
    /// Adds their atoms to the knowledge base.
    pub fn of(
        kb: &mut Kb,
        assertions: &Assertions,
        families: &Families,
        terms: &Terms,
        control: &Control,
    ) -> Result<Self, Halt> {
        let mut regions = Regions::new(terms, &kb.value_sets()[..assertions.value_sets]);
        let roles = || (0..kb.roles.count()).map(Role::new);
        let peers = |role| match families.is_counted(role) {
            _ if kb.denies_unknown_datatype || families.may_be_disjoint(kb, role) => {
                Peers::Disjoint
            }
            true => Peers::Counted(families.family(role)),
            false => Peers::None,
        };
        let peers: Vec<_> = roles().map(peers).collect();
        let is_requested = |role| {
            let mut wanted = kb.wanted.data_roles.iter().flatten();
            families.is_counted(role) && wanted.any(|&sup| families.may_imply(kb, role, sup))
        };
        let is_requested: Vec<_> = roles().map(is_requested).collect();
        let written: FxHashMap<_, _> = (kb.wanted.literals.values())
            .filter_map(|&id| Some((id, Value::of(terms, id).ok()?)))
            .collect();
        let mut spellings: FxHashMap<&Value, usize> = FxHashMap::default();
        (written.values()).for_each(|value| *spellings.entry(value).or_default() += 1);

        let (mut atoms, mut irregular) = (Table::default(), Vec::new());
        let mut known: FxHashMap<(Role, Region, usize), Atom> = FxHashMap::default();
        let (mut row, mut samples) = (Vec::new(), Vec::new());
        for individual in assertions.individuals() {
            control.check()?;
            let mut is_regular = true;
            row.clear();
            for &(role, literal) in &assertions.values[individual.index()] {
                let region = regions.of(literal)?;
                row.push((peers[role.index()], region, literal, role));
                // A merge can give a requested value another property, or another spelling.
                let is_sole_spelling = || {
                    written
                        .get(&literal)
                        .is_some_and(|value| spellings[value] == 1)
                };
                is_regular &= !is_requested[role.index()]
                    || families.relatives(role).len() == 1
                        && (!regions.is_singleton(region) || is_sole_spelling());
            }
            row.sort_unstable();
            for alike in row.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
                let (is_compared, region) = (alike[0].0 != Peers::None, alike[0].1);
                let mut seen = FxHashSet::default();
                for (rank, same) in alike.chunk_by(|a, b| a.2 == b.2).enumerate() {
                    if is_compared && alike.len() > same.len() {
                        is_regular &= seen.insert(value_of(terms, same[0].2)?);
                    }
                    let rank = if is_compared { rank } else { 0 };
                    for &(.., role) in same {
                        samples.push(*known.entry((role, region, rank)).or_insert_with(|| {
                            let filler = kb.add_value(regions.examples[region.index()].clone());
                            has_value(kb, role, filler)
                        }));
                    }
                }
            }
            samples.dedup();
            atoms.push_row(samples.drain(..));
            irregular.extend((!is_regular).then_some(individual));
        }
        Ok(Self { atoms, irregular })
    }
}
