//! Sets of data values: regions that facets can describe, and finitely many exceptions.
//!
//! Enumerated values stay exceptions, so a literal never becomes an interval or an automaton.

use std::sync::{Arc, LazyLock, OnceLock};

use smallvec::SmallVec;

use super::facet::{self, FacetFault};
use super::kind::Kind;
use super::regions::Regions;
use super::value::Value;
use super::{Count, Subset};
use crate::model::{Datatype, Facet, Terms};

/// A subset of the data domain, which has infinitely many values outside every known datatype.
#[derive(Clone, Debug)]
pub struct ValueSet(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    bulk: Option<Arc<Bulk>>,
    /// In order. Each is in the set just if it is not in the bulk.
    exceptions: SmallVec<[Value; 1]>,
    /// How many of the exceptions are in the bulk.
    removed: usize,
}

#[derive(Debug)]
struct Bulk {
    regions: Regions,
    count: OnceLock<Count>,
}

impl Bulk {
    fn new(regions: Regions) -> Option<Arc<Self>> {
        static NOTHING: LazyLock<Regions> = LazyLock::new(|| Regions::constant(false));
        (regions != *NOTHING).then(|| {
            Arc::new(Self {
                regions,
                count: OnceLock::new(),
            })
        })
    }
}

impl ValueSet {
    pub fn all() -> Self {
        static ALL: LazyLock<ValueSet> =
            LazyLock::new(|| ValueSet::of_regions(Regions::constant(true)));
        ALL.clone()
    }

    pub fn empty() -> Self {
        Self::listing(SmallVec::new())
    }

    pub fn singleton(value: Value) -> Self {
        Self::listing([value].into())
    }

    /// `None` if the datatype is unknown.
    pub fn of_datatype(terms: &Terms, datatype: Datatype) -> Option<Self> {
        Some(match Kind::of(terms, datatype)? {
            Kind::Literal => Self::all(),
            kind => Self::of_regions(Regions::of(kind)),
        })
    }

    pub fn of_restriction(
        terms: &Terms,
        datatype: Datatype,
        facets: &[Facet],
    ) -> Result<Self, FacetFault> {
        facet::restrict(terms, datatype, facets).map(Self::of_regions)
    }

    fn listing(exceptions: SmallVec<[Value; 1]>) -> Self {
        Self(Arc::new(Parts {
            bulk: None,
            exceptions,
            removed: 0,
        }))
    }

    fn of_regions(regions: Regions) -> Self {
        Self::corrected(Bulk::new(regions), [], |_| false)
    }

    /// The set that agrees with `is_member` on the suspects, and with the bulk elsewhere.
    fn corrected<'a>(
        bulk: Option<Arc<Bulk>>,
        suspects: impl IntoIterator<Item = &'a Value>,
        is_member: impl Fn(&Value) -> bool,
    ) -> Self {
        let mut suspects: Vec<&Value> = suspects.into_iter().collect();
        suspects.sort();
        suspects.dedup();
        let mut parts = Parts {
            bulk,
            exceptions: SmallVec::new(),
            removed: 0,
        };
        for value in suspects {
            let in_bulk = parts.in_bulk(value);
            if in_bulk != is_member(value) {
                parts.exceptions.push(value.clone());
                parts.removed += usize::from(in_bulk);
            }
        }
        Self(Arc::new(parts))
    }

    pub fn intersect(&self, other: &Self) -> Self {
        let (mine, theirs) = (&*self.0, &*other.0);
        let bulk = match (&mine.bulk, &theirs.bulk) {
            (None, None) if theirs.exceptions.len() < mine.exceptions.len() => {
                return other.filter(self);
            }
            (None, _) => return self.filter(other),
            (_, None) => return other.filter(self),
            (Some(a), Some(b)) => {
                // Keeping a bulk keeps its count.
                let regions = a.regions.intersect(&b.regions);
                let same = [a, b].into_iter().find(|bulk| bulk.regions == regions);
                same.cloned().or_else(|| Bulk::new(regions))
            }
        };
        let suspects = mine.exceptions.iter().chain(&theirs.exceptions);
        Self::corrected(bulk, suspects, |value| {
            self.contains(value) && other.contains(value)
        })
    }

    /// The intersection, for a set without bulk.
    fn filter(&self, other: &Self) -> Self {
        let listed = &self.0.exceptions;
        let kept: SmallVec<_> = listed
            .iter()
            .filter(|value| other.contains(value))
            .cloned()
            .collect();
        if kept.len() == listed.len() {
            self.clone()
        } else {
            Self::listing(kept)
        }
    }

    pub fn union(&self, other: &Self) -> Self {
        let (mine, theirs) = (&*self.0, &*other.0);
        let bulk = match (&mine.bulk, &theirs.bulk) {
            (None, bulk) | (bulk, None) => bulk.clone(),
            (Some(a), Some(b)) => Bulk::new(
                a.regions
                    .complement()
                    .intersect(&b.regions.complement())
                    .complement(),
            ),
        };
        let suspects = mine.exceptions.iter().chain(&theirs.exceptions);
        Self::corrected(bulk, suspects, |value| {
            self.contains(value) || other.contains(value)
        })
    }

    pub fn complement(&self) -> Self {
        let bulk = match &self.0.bulk {
            Some(bulk) => Bulk::new(bulk.regions.complement()),
            None => Self::all().0.bulk.clone(),
        };
        let exceptions = self.0.exceptions.clone();
        let removed = exceptions.len() - self.0.removed;
        Self(Arc::new(Parts {
            bulk,
            exceptions,
            removed,
        }))
    }

    pub fn is_empty(&self) -> bool {
        self.size_up_to(1) == 0
    }

    /// Whether it has strings or IRIs other than those that it names one by one.
    pub fn has_unlisted_strings(&self) -> bool {
        self.0.bulk.as_ref().is_some_and(|bulk| {
            let (own, none) = (&bulk.regions, Regions::constant(false));
            own.strings != none.strings || own.tagged != none.tagged || own.uris != none.uris
        })
    }

    pub fn contains(&self, value: &Value) -> bool {
        self.0.in_bulk(value) != self.0.is_exception(value)
    }

    /// The value, if it is the only one.
    pub fn as_single(&self) -> Option<Value> {
        if self.size_up_to(2) == 1 {
            self.values(1).pop()
        } else {
            None
        }
    }

    /// The number of values, or `cap` if that is less.
    pub fn size_up_to(&self, cap: u64) -> u64 {
        let Parts {
            bulk,
            exceptions,
            removed,
        } = &*self.0;
        let bulk = bulk
            .as_ref()
            .map_or(0, |bulk| bulk.count.get_or_init(|| bulk.regions.count()).0);
        let size = (bulk - *removed as u128).saturating_add((exceptions.len() - removed) as u128);
        size.min(cap.into()) as u64
    }

    /// Distinct members: `limit` of them, or all if they are fewer.
    pub fn values(&self, limit: usize) -> Vec<Value> {
        let parts = &*self.0;
        let added = parts
            .exceptions
            .iter()
            .filter(|value| !parts.in_bulk(value))
            .cloned();
        let mut values: Vec<Value> = added.take(limit).collect();
        let missing = self.size_up_to(limit as u64) as usize - values.len();
        if let Some(bulk) = parts.bulk.as_ref().filter(|_| missing > 0) {
            let members = bulk.regions.members().map(Value);
            values.extend(
                members
                    .filter(|value| !parts.is_exception(value))
                    .take(missing),
            );
        }
        values
    }

    /// The same for a set and its clones, and for no other set while they live.
    pub fn identity(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }
}

impl Parts {
    fn in_bulk(&self, value: &Value) -> bool {
        self.bulk
            .as_ref()
            .is_some_and(|bulk| bulk.regions.contains(&value.0))
    }

    fn is_exception(&self, value: &Value) -> bool {
        self.exceptions.binary_search(value).is_ok()
    }
}

/// An enumeration. Much quicker than a union of singletons.
impl FromIterator<Value> for ValueSet {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        let mut values: SmallVec<[Value; 1]> = values.into_iter().collect();
        values.sort_unstable();
        values.dedup();
        Self::listing(values)
    }
}
