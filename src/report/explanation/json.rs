//! Explanations and diagnoses in JSON. The `of` functions give parts for other reports.

use serde::Serialize;

use crate::explain::{self, CitedAxiom};
use crate::model::EntityKind;
use crate::reasoner::Ontology;
use crate::report::json::{Axiom, Json, report};
use crate::syntax::manchester::Notation;

#[derive(Serialize)]
pub struct Explanation<'a> {
    axiom: &'a str,
    entailed: bool,
    justifications: Vec<Justification<'a>>,
}

#[derive(Serialize)]
pub struct Justification<'a> {
    axioms: Vec<Step<'a>>,
}

#[derive(Serialize)]
struct Step<'a> {
    #[serde(flatten)]
    axiom: Axiom<'a>,
    depth: usize,
    highlights: Vec<Span>,
}

/// In characters, which unlike bytes mean the same to every reader of JSON.
#[derive(Serialize)]
struct Span {
    start: usize,
    end: usize,
}

#[derive(Serialize)]
pub struct Diagnosis<'a> {
    causes: Vec<Cause<'a>>,
}

#[derive(Serialize)]
pub struct Cause<'a> {
    roots: Vec<Entity<'a>>,
    justifications: Vec<Justification<'a>>,
    derived: Vec<Entity<'a>>,
    repairs: Vec<Repair<'a>>,
}

#[derive(Serialize)]
struct Entity<'a> {
    kind: &'static str,
    iri: &'a str,
    name: &'a str,
}

#[derive(Serialize)]
struct Repair<'a> {
    remove: Vec<Axiom<'a>>,
}

impl<'a> Explanation<'a> {
    pub fn of(axiom: &'a str, explanation: &'a explain::Explanation, notation: Notation) -> Self {
        Self {
            axiom,
            entailed: explanation.is_entailed(),
            justifications: Justification::of(explanation.justifications(), notation),
        }
    }
}

impl<'a> Justification<'a> {
    pub fn of(all: &'a [explain::Justification], notation: Notation) -> Vec<Self> {
        let each = |justification: &'a explain::Justification| Self {
            axioms: (justification.steps().iter())
                .map(|step| Step::of(step, notation))
                .collect(),
        };
        all.iter().map(each).collect()
    }
}

impl<'a> Axiom<'a> {
    pub fn of(axiom: &'a CitedAxiom, notation: Notation) -> Self {
        Self {
            file: axiom.location().file(),
            line: axiom.location().line(),
            axiom: axiom.text(notation),
        }
    }
}

impl<'a> Step<'a> {
    fn of(step: &'a explain::Step, notation: Notation) -> Self {
        let characters = |bytes| step.axiom().text(notation)[..bytes].chars().count();
        let highlights = step.axiom().highlights(notation).iter().map(|bytes| Span {
            start: characters(bytes.start),
            end: characters(bytes.end),
        });
        Self {
            axiom: Axiom::of(step.axiom(), notation),
            depth: step.depth(),
            highlights: highlights.collect(),
        }
    }
}

impl<'a> Diagnosis<'a> {
    pub fn of(diagnosis: &'a explain::Diagnosis, notation: Notation) -> Self {
        let causes = diagnosis.causes().iter();
        Self {
            causes: causes.map(|cause| Cause::of(cause, notation)).collect(),
        }
    }
}

impl<'a> Cause<'a> {
    pub fn of(cause: &'a explain::Cause, notation: Notation) -> Self {
        let repair = |repair: &'a explain::Repair| Repair {
            remove: (repair.axioms().iter())
                .map(|axiom| Axiom::of(axiom, notation))
                .collect(),
        };
        Self {
            roots: cause.roots().iter().map(Entity::of).collect(),
            justifications: Justification::of(cause.justifications(), notation),
            derived: cause.derived().iter().map(Entity::of).collect(),
            repairs: cause.repairs().iter().map(repair).collect(),
        }
    }
}

impl<'a> Entity<'a> {
    fn of(entity: &'a explain::Unsatisfiable) -> Self {
        Self {
            kind: match entity.kind {
                EntityKind::ObjectProperty => "object-property",
                EntityKind::DataProperty => "data-property",
                _ => "class",
            },
            iri: entity.iri(),
            name: entity.name(),
        }
    }
}

pub fn explanation(
    ontology: &Ontology,
    axiom: &str,
    explanation: &explain::Explanation,
    notation: Notation,
) -> Json {
    let answer = Explanation::of(axiom, explanation, notation);
    report(ontology, explanation.is_consistent(), answer)
}

pub fn diagnosis(ontology: &Ontology, diagnosis: &explain::Diagnosis, notation: Notation) -> Json {
    let answer = Diagnosis::of(diagnosis, notation);
    report(ontology, diagnosis.is_consistent(), answer)
}
