//! The findings for faults that were proved, when a limit comes before their causes are found.

use rustc_hash::{FxHashMap, FxHashSet};

use super::coherence::{INCONSISTENT, check_of, unsatisfiable};
use super::{Check, Finding, Level};
use crate::engine::Proved;
use crate::explain::locality::entities;
use crate::model::{Axiom, ClassExpr, Entity, EntityKind, Part, Statement};
use crate::reasoner::{Location, Ontology};

pub const UNEXPLAINED: &str = "; the run ended before this was explained";

pub struct Unexplained<'o> {
    pub ontology: &'o Ontology,
    pub allowed: Vec<Entity>,
    /// Of the checks of consistency, classes and properties.
    pub levels: [(Check, Level); 3],
}

impl Unexplained<'_> {
    pub fn findings(&self, proved: Proved) -> Vec<Finding> {
        if proved.is_inconsistent {
            let places = self.places(proved.individual);
            return vec![Finding {
                location: proved.individual.and_then(places),
                ..self.finding(Check::Consistency, INCONSISTENT)
            }];
        }
        let (terms, names) = (&self.ontology.model.terms, self.ontology.names());
        let families = self.families(proved.unsatisfiable);
        let places = self.places(families.iter().map(|family| family[0]));
        let finding = |family: &Vec<Entity>| {
            let (head, check) = (family[0], check_of(family[0].kind));
            let message = unsatisfiable(check, &names.spelling(terms, head), family.len());
            Finding {
                location: places(head),
                entities: family.iter().map(|e| terms[e.iri].into()).collect(),
                ..self.finding(check, &message)
            }
        };
        families.iter().map(finding).collect()
    }

    fn finding(&self, check: Check, message: &str) -> Finding {
        let level = self.levels.iter().find(|level| level.0 == check);
        let level = level.map_or(Level::Error, |level| level.1);
        Finding::new(check, level, format!("{message}{UNEXPLAINED}"))
    }

    fn statements(&self) -> impl Iterator<Item = &Statement> {
        (self.ontology.admission.statements()).map(|id| &self.ontology.model.statements[id.0])
    }

    /// Each topmost entity that is not allowed, followed by its told subclasses. Those are
    /// unsatisfiable too, and most of them are never saturated. The largest family comes first.
    fn families(&self, mut broken: Vec<Entity>) -> Vec<Vec<Entity>> {
        let terms = &self.ontology.model.terms;
        let class = |id| {
            let (kind, iri) = (EntityKind::Class, terms.as_class(id)?.0);
            (!kind.top_and_bottom().contains(&iri)).then_some(Entity { kind, iri })
        };
        let mut told = Vec::new();
        for statement in self.statements().take_while(|_| !broken.is_empty()) {
            if let Axiom::SubClassOf(sub, sup) = &statement.axiom {
                let parents = match &terms[*sup] {
                    ClassExpr::And(conjuncts) => conjuncts,
                    _ => std::slice::from_ref(sup),
                };
                told.extend(
                    parents
                        .iter()
                        .filter_map(|&parent| class(parent).zip(class(*sub))),
                );
            }
        }
        told.sort_unstable();
        let children = |parent: Entity| {
            let rest = told[told.partition_point(|edge| edge.0 < parent)..].iter();
            rest.take_while(move |edge| edge.0 == parent)
                .map(|edge| edge.1)
        };
        let descend = |list: &mut Vec<Entity>, seen: &mut FxHashSet<Entity>| {
            list.retain(|&entity| seen.insert(entity));
            let mut next = 0;
            while let Some(&parent) = list.get(next) {
                list.extend(children(parent).filter(|&child| seen.insert(child)));
                next += 1;
            }
        };
        descend(&mut broken, &mut FxHashSet::default());
        let mut seen: FxHashSet<_> = self.allowed.iter().copied().collect();
        broken.retain(|entity| !seen.contains(entity));
        let heirs: FxHashSet<_> = broken.iter().flat_map(|&parent| children(parent)).collect();
        broken.sort_by_key(|entity| (heirs.contains(entity), entity.kind, &terms[entity.iri]));
        let mut families = Vec::new();
        for head in broken {
            let mut family = vec![head];
            descend(&mut family, &mut seen);
            if let Some(heirs) = family.get_mut(1..) {
                heirs.sort_by_key(|heir| &terms[heir.iri]);
                families.push(family);
            }
        }
        families.sort_by_key(|family| std::cmp::Reverse(family.len()));
        families
    }

    /// For each entity, the last logical axiom that starts with it, else the last that mentions it.
    /// The checked document comes before its imports.
    fn places(
        &self,
        wanted: impl IntoIterator<Item = Entity>,
    ) -> impl Fn(Entity) -> Option<Location> {
        let model = &self.ontology.model;
        let mut best: FxHashMap<_, _> = wanted.into_iter().map(|entity| (entity, None)).collect();
        let is_needed = !best.is_empty();
        for Statement { axiom, place } in self.statements().take_while(|_| is_needed) {
            let mut first = None;
            axiom.for_each_part(&mut |part| _ = first.get_or_insert(part));
            for entity in entities(&model.terms, [axiom]) {
                let Some(best) = best.get_mut(&entity) else {
                    continue;
                };
                let is_subject = match first {
                    Some(Part::Expression(id)) => model
                        .terms
                        .as_class(id)
                        .is_some_and(|class| class.0 == entity.iri),
                    first => first == Some(Part::Entity(entity)),
                };
                let rank = (axiom.is_logical(), is_subject, place.document.index() == 0);
                *best = (*best).max(Some((rank, *place)));
            }
        }
        move |entity| Some(Location::of(model, (*best.get(&entity)?)?.1))
    }
}
