//! Which of the axioms behind a finding to point at.

use std::cmp::Reverse;
use std::path::Path;

use super::{Checker, Finding, Related};
use crate::explain::{CitedAxiom, Justification, Repair};
use crate::model::Axiom;
use crate::syntax::manchester::Notation;

/// How likely a document is to be the one that was edited, the likeliest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Checked,
    Component,
    /// In a folder named `imports`, where repositories keep what they take from others.
    Foreign,
}

impl Checker<'_> {
    /// Sets the primary place of the finding, and makes the other axioms its related places.
    pub(super) fn blame(&self, finding: &mut Finding, repairs: &[Repair], why: &[Justification]) {
        let mut steps: Vec<_> = cited(why).collect();
        // With nothing else to go by, what was written last is the newest.
        steps.sort_by_key(|axiom| Reverse(axiom.statement));
        let suspects = repairs.iter().flat_map(Repair::axioms).chain(steps);
        let culprit = suspects.min_by_key(|axiom| {
            let age = self.edits.borrow_mut().age(axiom.location());
            (age, self.source(axiom), self.is_deliberate(axiom))
        });
        finding.location = culprit.map(|axiom| axiom.location().clone());
        let others = cited(why).filter(|a| culprit.is_none_or(|c| c.statement != a.statement));
        finding.related = others.map(related).collect();
    }

    fn source(&self, axiom: &CitedAxiom) -> Source {
        let place = self.reasoner.ontology.model.statements[axiom.statement.0].place;
        let folder = Path::new(axiom.location().file()).parent();
        match place.document.index() {
            0 => Source::Checked,
            _ if folder.is_some_and(|folder| folder.ends_with("imports")) => Source::Foreign,
            _ => Source::Component,
        }
    }

    /// Disjointness is written in order to expose mistakes, so it is seldom the mistake.
    fn is_deliberate(&self, axiom: &CitedAxiom) -> bool {
        let axiom = &self.reasoner.ontology.model.statements[axiom.statement.0].axiom;
        matches!(axiom, Axiom::DisjointClasses(_) | Axiom::DisjointUnion(..))
    }
}

pub(super) fn cited(why: &[Justification]) -> impl Iterator<Item = &CitedAxiom> {
    (why.iter().flat_map(Justification::steps)).map(|step| step.axiom())
}

pub(super) fn related(axiom: &CitedAxiom) -> Related {
    Related {
        location: axiom.location().clone(),
        message: axiom.text(Notation::Manchester).into(),
    }
}
