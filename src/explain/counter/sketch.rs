//! The few elements of a model that show why its subject is as a case describes it.
//!
//! The walk follows the structure of the case, and the definitions of the classes that fail. It
//! only ever notes what it was told is true, or what `truth` confirms.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;

use super::cases::{Breach, Case};
use super::truth::Reading;
use crate::engine::World;
use crate::model::{
    Axiom, Bound, Class, ClassExpr, DataProperty, EntityKind, ExprId, ObjectProperty, PropertyExpr,
    RangeId,
};
use crate::tableau::{Point, Rest};

/// No more elements are shown than fit a screen, unless the question itself asks for them.
const FIGURES: usize = 10;
const MOST_FIGURES: usize = 30;
/// How many neighbours or values are shown for one restriction.
const EXAMPLES: usize = 4;
/// Through how many definitions a failure is followed.
const DEFINITION_DEPTH: usize = 3;

/// What is shown of one element.
#[derive(Debug, Default)]
pub struct Figure {
    /// The most specific ones.
    pub classes: Vec<Class>,
    /// Classes that it is in (true) or not in, and that matter to the question.
    pub facts: IndexSet<(ExprId, bool)>,
    pub edges: IndexSet<(PropertyExpr, usize)>,
    /// Data nodes, each with a range that it is in (true) or not in, if one matters.
    pub values: IndexMap<(DataProperty, usize), Option<(RangeId, bool)>>,
    /// How many of its neighbours and values are not shown.
    pub unshown: u64,
}

/// The gist of why an element is in a class or is not.
#[derive(Clone, Debug)]
pub enum Reason {
    Is(ExprId, bool),
    All(Vec<Reason>),
    /// It has at least so many neighbours of a kind.
    Via(PropertyExpr, u64, Box<Reason>),
}

impl Reason {
    const NONE: Self = Self::All(Vec::new());
}

#[derive(Debug)]
pub struct Sketch {
    /// By element. The subject is first.
    pub figures: IndexMap<usize, Figure>,
    pub reason: Reason,
    /// The properties whose restrictions were looked at, with the elements that have them.
    pub restricted: IndexSet<(usize, PropertyExpr)>,
}

struct Walk<'a> {
    reading: &'a Reading<'a>,
    sketch: Sketch,
    seen: FxHashSet<(usize, ExprId, bool)>,
    /// How many definitions are being followed.
    depth: usize,
}

impl Sketch {
    /// With `surroundings`, the room that the case leaves is filled with the nearest elements.
    pub fn of(reading: &Reading, case: &Case, surroundings: bool) -> Self {
        let x = reading.world.graph.subject;
        let mut walk = Walk {
            reading,
            sketch: Self {
                figures: IndexMap::from([(x, Figure::default())]),
                reason: Reason::NONE,
                restricted: IndexSet::new(),
            },
            seen: FxHashSet::default(),
            depth: 0,
        };
        let mut reasons = vec![walk.show(x, case.inside, true)];
        match case.breach {
            Breach::Classes => reasons.push(walk.show(x, case.outside, false)),
            _ => walk.show_breach(x, case),
        }
        walk.sketch.reason = Reason::All(reasons);
        walk.finish(surroundings)
    }
}

impl Walk<'_> {
    fn figure(&mut self, x: usize) -> &mut Figure {
        self.sketch.figures.entry(x).or_default()
    }

    /// False if there is no room for another element.
    fn link(&mut self, x: usize, r: PropertyExpr, y: usize, room: usize) -> bool {
        let figures = &self.sketch.figures;
        if !figures.contains_key(&y) && figures.len() >= room {
            return false;
        }
        self.figure(y);
        self.figure(x).edges.insert((r, y));
        true
    }

    fn note(&mut self, x: usize, class: ExprId, holds: bool) -> Reason {
        self.figure(x).facts.insert((class, holds));
        Reason::Is(class, holds)
    }

    /// It must be so that the element is in the class exactly if `holds`.
    fn show(&mut self, x: usize, class: ExprId, holds: bool) -> Reason {
        let reading = self.reading;
        if !self.seen.insert((x, class, holds)) {
            return Reason::NONE;
        }
        match (&reading.terms[class], holds) {
            (&ClassExpr::Class(name), _) => self.show_name(x, class, name, holds),
            (&ClassExpr::Not(inner), _) => self.show(x, inner, !holds),
            (ClassExpr::And(parts), true) | (ClassExpr::Or(parts), false) => {
                Reason::All(parts.iter().map(|&c| self.show(x, c, holds)).collect())
            }
            (ClassExpr::And(parts) | ClassExpr::Or(parts), _) => {
                match deciding(parts, holds, |&c| reading.holds(x, c))[..] {
                    [part, ..] => self.show(x, part, holds),
                    [] => self.note(x, class, holds),
                }
            }
            (ClassExpr::OneOf(members), true) if members.len() == 1 => Reason::Is(class, true),
            (&ClassExpr::Some(r, c), true) | (&ClassExpr::All(r, c), false) => {
                self.show_some(x, (class, holds), r, 1, (c, holds))
            }
            (&ClassExpr::Some(r, c), false) | (&ClassExpr::All(r, c), true) => {
                for y in self.survey(x, r) {
                    self.depth += 1;
                    self.show(y, c, holds);
                    self.depth -= 1;
                }
                self.note(x, class, holds)
            }
            (&ClassExpr::Cardinality(bound, limit @ 1.., r, c), true) if bound != Bound::Max => {
                if bound == Bound::Exact {
                    self.note(x, class, true);
                }
                self.show_some(x, (class, true), r, limit.into(), (c, true))
            }
            (&ClassExpr::Cardinality(Bound::Max, limit, r, c), false) => {
                self.show_some(x, (class, false), r, u64::from(limit) + 1, (c, true))
            }
            (&ClassExpr::HasValue(r, a), true) => {
                let target = reading
                    .host(a)
                    .filter(|&y| self.link(x, r, y, MOST_FIGURES));
                target.map_or_else(|| self.note(x, class, true), |_| Reason::Is(class, true))
            }
            (&ClassExpr::HasSelf(r), true) => {
                self.link(x, r, x, MOST_FIGURES);
                Reason::Is(class, true)
            }
            (&(ClassExpr::Cardinality(_, _, r, _) | ClassExpr::HasValue(r, _)), _) => {
                self.survey(x, r);
                self.note(x, class, holds)
            }
            (
                &(ClassExpr::DataSome(p, range)
                | ClassExpr::DataAll(p, range)
                | ClassExpr::DataCardinality(_, _, p, range)),
                _,
            ) => {
                self.show_values(x, p, Some(range));
                self.note(x, class, holds)
            }
            (&ClassExpr::DataHasValue(p, _), _) => {
                self.show_values(x, p, None);
                self.note(x, class, holds)
            }
            (ClassExpr::OneOf(_) | ClassExpr::HasSelf(_), _) => self.note(x, class, holds),
        }
    }

    fn show_name(&mut self, x: usize, class: ExprId, name: Class, holds: bool) -> Reason {
        let reading = self.reading;
        if matches!(name, Class::THING | Class::NOTHING) || !reading.is_own(name) {
            return Reason::NONE;
        }
        let plain = self.note(x, class, holds);
        let mut definitions = reading.told.definitions(name).iter();
        let definition = definitions.find(|&&c| reading.terms.as_class(c).is_none());
        let Some(&definition) = definition.filter(|_| !holds && self.depth < DEFINITION_DEPTH)
        else {
            return plain;
        };
        self.depth += 1;
        let reason = self.show(x, definition, false);
        self.depth -= 1;
        let is_subject = x == reading.world.graph.subject;
        match reason {
            Reason::Via(..) if is_subject => reason,
            _ => plain,
        }
    }

    /// Shows some of the `count` neighbours that are as the filler says, which the restriction has.
    fn show_some(
        &mut self,
        x: usize,
        restriction: (ExprId, bool),
        r: PropertyExpr,
        count: u64,
        (filler, holds): (ExprId, bool),
    ) -> Reason {
        let reading = self.reading;
        self.sketch.restricted.insert((x, r));
        let mut fitting = reading.neighbours(x, r);
        fitting.retain(|&y| reading.holds(y, filler) == Some(holds));
        let (mut shown, mut reason) = (0, Reason::Is(filler, holds));
        for y in fitting.into_iter().take(EXAMPLES) {
            if shown < count && self.link(x, r, y, MOST_FIGURES) {
                shown += reading.weight(x, y);
                let is_new = !self.seen.contains(&(y, filler, holds));
                let own = self.show(y, filler, holds);
                if count == 1 && is_new {
                    reason = own;
                }
            }
        }
        if shown < count {
            self.note(x, restriction.0, restriction.1);
        }
        Reason::Via(r, count, reason.into())
    }

    /// Shows the first neighbours by a property, and gives them.
    fn survey(&mut self, x: usize, r: PropertyExpr) -> Vec<usize> {
        self.sketch.restricted.insert((x, r));
        let mut shown = self.reading.neighbours(x, r);
        shown.truncate(if self.depth < DEFINITION_DEPTH {
            EXAMPLES
        } else {
            0
        });
        shown.retain(|&y| self.link(x, r, y, FIGURES));
        shown
    }

    fn show_values(&mut self, x: usize, p: DataProperty, range: Option<RangeId>) {
        let reading = self.reading;
        let range = range.filter(|&range| range != RangeId::LITERAL);
        for y in reading.values(x, p).into_iter().take(EXAMPLES) {
            let known = self.figure(x).values.entry((p, y)).or_default();
            *known = range
                .and_then(|range| Some((range, reading.lies_in(y, range)?)))
                .or(*known);
        }
    }

    fn show_breach(&mut self, x: usize, case: &Case) {
        let reading = self.reading;
        match (&case.breach, &case.test) {
            (&Breach::Both(r, s), _) => {
                let others = reading.neighbours(x, s);
                if let Some(y) = reading
                    .neighbours(x, r)
                    .into_iter()
                    .find(|y| others.contains(y))
                {
                    self.link(x, r, y, MOST_FIGURES);
                    self.link(x, s, y, MOST_FIGURES);
                }
            }
            (&(Breach::ValueWithout(p, q) | Breach::SharedValue(p, q)), _) => {
                self.show_values(x, p, None);
                self.show_values(x, q, None);
            }
            (_, Axiom::HasKey(key)) => {
                // The engine makes up the individuals of this question, and the lookalike last.
                let World { kb, graph } = reading.world;
                let made_up = kb.abox.names.iter().rposition(Option::is_some);
                let twin = made_up.and_then(|index| match graph.individuals[index] {
                    Point::Element(y) => Some(y),
                    Point::Value(_) => None,
                });
                for y in [x].into_iter().chain(twin) {
                    self.figure(y);
                    self.show(y, key.class, true);
                    key.object_properties
                        .iter()
                        .for_each(|&r| _ = self.survey(y, r));
                    key.data_properties
                        .iter()
                        .for_each(|&p| self.show_values(y, p, None));
                }
            }
            _ => {}
        }
    }

    /// Adds classes, the edges where the model loops back, and perhaps the surroundings.
    fn finish(mut self, surroundings: bool) -> Sketch {
        let reading = self.reading;
        let World { kb, graph } = reading.world;
        let mut next = 0;
        while let Some((&x, _)) = self.sketch.figures.get_index(next) {
            let element = reading.element(x);
            let mut ends = Vec::new();
            for &(role, to) in &element.edges {
                let mut properties = kb.properties.iter();
                let Some(p) = properties.find(|p| p.role == role || p.role == role.inverse())
                else {
                    continue;
                };
                ends.push(to);
                let r = PropertyExpr {
                    property: ObjectProperty(p.entity.iri),
                    inverted: p.role != role,
                };
                let (figure, figures) = (&self.sketch.figures[next], &self.sketch.figures);
                match to {
                    Point::Value(y) if surroundings && figure.values.len() < EXAMPLES => {
                        self.figure(x)
                            .values
                            .entry((DataProperty(p.entity.iri), y))
                            .or_default();
                    }
                    Point::Element(y) if p.entity.kind == EntityKind::ObjectProperty => {
                        let other = reading.element(y);
                        let is_child = other.parent == Some(x);
                        let loops = matches!(other.rest, Rest::Like(z) if figures.contains_key(&z));
                        let is_wanted =
                            surroundings && (is_child || !r.inverted && element.parent != Some(y));
                        let is_shown = figure.edges.iter().any(|&(_, z)| z == y);
                        if !is_shown
                            && (is_child && loops || is_wanted && figure.edges.len() < EXAMPLES)
                        {
                            self.link(x, r, y, FIGURES);
                        }
                    }
                    _ => {}
                }
            }
            ends.sort_unstable();
            ends.dedup();
            let classes = reading
                .told
                .most_specific(reading.terms, &reading.classes(x));
            let figures = &self.sketch.figures;
            let unshown = ends.iter().map(|&end| match end {
                Point::Element(y) if figures.contains_key(&y) => 0,
                Point::Element(y) => reading.weight(x, y),
                Point::Value(y) if figures[next].values.keys().any(|&(_, z)| z == y) => 0,
                Point::Value(y) => graph.data[y].copies,
            });
            let unshown = unshown.fold(0, u64::saturating_add);
            let figure = self.figure(x);
            (figure.classes, figure.unshown) = (classes, unshown);
            next += 1;
        }
        self.sketch
    }
}

/// Of parts of which one is known to have the wanted truth value, those that do.
fn deciding<T: Copy>(parts: &[T], wanted: bool, truth: impl Fn(&T) -> Option<bool>) -> Vec<T> {
    let mut possible = parts.to_vec();
    possible.retain(|part| truth(part) != Some(!wanted));
    if possible.len() > 1 {
        possible.retain(|part| truth(part) == Some(wanted));
    }
    possible
}
