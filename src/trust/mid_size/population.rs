//! A finite interpretation that is drawn first, so that axioms can be made to fit it.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::ops::RangeInclusive;

use crate::model::{Class, DataProperty, Individual, ObjectProperty, Terms};
use crate::trust::datum::Datum;
use crate::trust::semantics::{Interpretation, MOST_ELEMENTS, Set, has};
use crate::trust::write;

/// A class expression or a data range, with its extension. Data values are small numbers, so that
/// they too fit into a [`Set`].
#[derive(Clone)]
pub struct Concept {
    pub text: String,
    pub members: Set,
}

/// A property expression, with the successors or values of each element.
#[derive(Clone)]
pub struct Role {
    pub text: String,
    pub kind: Kind,
    pub successors: Vec<Set>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Object,
    Data,
}

#[derive(Clone, Copy)]
pub enum Bound {
    Min,
    Max,
    Exact,
}

#[derive(Default)]
pub struct Population {
    pub size: usize,
    pub classes: Vec<Concept>,
    pub roles: Vec<Role>,
    /// The element that each of `:i0`, `:i1` and so on stands for.
    pub individuals: Vec<usize>,
}

pub fn elements(set: Set) -> Vec<usize> {
    (0..MOST_ELEMENTS).filter(|&x| has(set, x)).collect()
}

pub fn set_of(elements: impl IntoIterator<Item = usize>) -> Set {
    elements.into_iter().fold(0, |set, x| set | 1 << x)
}

pub fn literal(value: usize) -> String {
    format!(r#""{value}"^^xsd:integer"#)
}

pub fn listed<T: fmt::Display>(items: impl IntoIterator<Item = T>) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(" ")
}

impl Concept {
    pub fn size(&self) -> usize {
        self.members.count_ones() as usize
    }

    pub fn is_within(&self, other: &Self) -> bool {
        self.members & !other.members == 0
    }

    pub fn and(&self, other: &Self) -> Self {
        Self {
            text: format!("and({self} {other})"),
            members: self.members & other.members,
        }
    }

    pub fn union(kind: Kind, parts: &[Self]) -> Self {
        let text = match (parts, kind) {
            ([only], _) => only.text.clone(),
            (_, Kind::Object) => format!("or({})", listed(parts)),
            (_, Kind::Data) => format!("DataUnionOf({})", listed(parts)),
        };
        let members = parts.iter().fold(0, |set, part| set | part.members);
        Self { text, members }
    }

    pub fn interval(values: RangeInclusive<usize>) -> Self {
        let (least, most) = (literal(*values.start()), literal(*values.end()));
        Self {
            text: format!(
                "DatatypeRestriction(xsd:integer xsd:minInclusive {least} xsd:maxInclusive {most})"
            ),
            members: set_of(values),
        }
    }

    pub fn values(members: Set) -> Self {
        let literals = elements(members).into_iter().map(literal);
        Self {
            text: format!("DataOneOf({})", listed(literals)),
            members,
        }
    }
}

impl Role {
    pub fn inverse(&self) -> Self {
        let all = || 0..self.successors.len();
        let predecessors = |y| set_of(all().filter(|&x| has(self.successors[x], y)));
        Self {
            text: format!("inverse({self})"),
            kind: Kind::Object,
            successors: all().map(predecessors).collect(),
        }
    }

    /// All that these elements lead to.
    pub fn image(&self, subjects: Set) -> Set {
        (elements(subjects).into_iter()).fold(0, |set, x| set | self.successors[x])
    }

    /// The fewest and the most successors that one of the subjects has in the filler.
    pub fn counts(&self, subjects: Set, filler: Option<&Concept>) -> RangeInclusive<usize> {
        let counts = elements(subjects).into_iter();
        let counts = counts.map(|x| self.count(x, filler));
        counts.clone().min().unwrap_or(0)..=counts.max().unwrap_or(0)
    }

    fn count(&self, x: usize, filler: Option<&Concept>) -> usize {
        let fillers = filler.map_or(Set::MAX, |filler| filler.members);
        (self.successors[x] & fillers).count_ones() as usize
    }

    fn restriction(
        &self,
        keyword: &str,
        operands: String,
        test: impl Fn(usize) -> bool,
    ) -> Concept {
        let prefix = match self.kind {
            Kind::Object => "Object",
            Kind::Data => "Data",
        };
        Concept {
            text: format!("{prefix}{keyword}({operands})"),
            members: set_of((0..self.successors.len()).filter(|&x| test(x))),
        }
    }

    pub fn cardinality(&self, bound: Bound, limit: usize, filler: Option<&Concept>) -> Concept {
        let (keyword, counts) = match bound {
            Bound::Min => ("MinCardinality", limit..=usize::MAX),
            Bound::Max => ("MaxCardinality", 0..=limit),
            Bound::Exact => ("ExactCardinality", limit..=limit),
        };
        let operands = format!("{limit} {self} {}", listed(filler));
        self.restriction(keyword, operands, |x| {
            counts.contains(&self.count(x, filler))
        })
    }

    pub fn some(&self, filler: &Concept) -> Concept {
        self.restriction("SomeValuesFrom", format!("{self} {filler}"), |x| {
            self.count(x, Some(filler)) > 0
        })
    }

    pub fn only(&self, filler: &Concept) -> Concept {
        self.restriction("AllValuesFrom", format!("{self} {filler}"), |x| {
            self.successors[x] & !filler.members == 0
        })
    }
}

impl fmt::Display for Concept {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Population {
    /// For the evaluator. Names that the terms lack are left out.
    pub fn interpretation(&self, terms: &Terms) -> Interpretation {
        let iri = |name: &str| terms.find_iri(&write::iri(name));
        let individuals = (self.individuals.iter().enumerate())
            .filter_map(|(n, &x)| Some((Individual::Named(iri(&format!(":i{n}"))?), x)));
        let classes = (self.classes.iter())
            .filter_map(|class| Some((Class(iri(&class.text)?), class.members)));
        let (mut edges, mut values) = (BTreeMap::new(), BTreeMap::new());
        for role in &self.roles {
            let Some(iri) = iri(&role.text) else { continue };
            if role.kind == Kind::Object {
                edges.insert(ObjectProperty(iri), role.successors.clone());
                continue;
            }
            for (x, &held) in role.successors.iter().enumerate() {
                let datum = |value| Datum::Hundredths(100 * value as i64);
                let held = BTreeSet::from_iter(elements(held).into_iter().map(datum));
                values.insert((DataProperty(iri), x), held);
            }
        }
        Interpretation {
            size: self.size,
            individuals: individuals.collect(),
            classes: classes.collect(),
            edges,
            values,
            ..Interpretation::default()
        }
    }
}
