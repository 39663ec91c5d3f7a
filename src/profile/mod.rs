//! Which axioms the engines may be given: those that keep OWL 2 DL's global restrictions, on which
//! their termination and completeness rest, and that use nothing they cannot decide.
//!
//! Each axiom that is left out gets a notice. Leaving axioms out can lose consequences but never
//! invent one.

mod graph;
mod obstacle;
mod polarity;
mod roles;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use obstacle::{Obstacle, Obstacles};
use polarity::Polarities;
use roles::{Roles, is_trivial};

use crate::model::{Axiom, Iri, Model, Notice, NoticeKind, Terms};
use crate::syntax::names::short_name;

#[derive(Debug)]
pub struct Admission {
    /// For each statement, whether the engines get it.
    admitted: Vec<bool>,
    roles: Roles,
}

/// Decides on every statement, and gives a notice for each one that is left out. Annotation axioms
/// and inclusions in the top property say nothing, and are dropped without one.
pub fn admit(model: &Model) -> (Admission, Vec<Notice>) {
    let (terms, statements) = (&model.terms, &model.statements);
    let (roles, irregular) = Roles::regular(terms, statements);
    let obstacles = Obstacles::new(terms);
    let polarities = Polarities::new(terms, &roles);
    let mut notices = Vec::new();
    let mut admitted = Vec::with_capacity(statements.len());
    for statement in statements {
        let axiom = &statement.axiom;
        let obstacle = (obstacles.of_axiom(axiom))
            .or_else(|| polarities.against_stating(axiom).map(Obstacle::NonSimple));
        notices.extend(obstacle.map(|obstacle| {
            let (kind, detail) = describe(obstacle, model, terms, &roles);
            let place = statement.place;
            Notice {
                kind,
                place,
                detail,
            }
        }));
        let is_idle = matches!(axiom, Axiom::Annotation(_)) || is_trivial(axiom);
        admitted.push(obstacle.is_none() && !is_idle);
    }
    for chain in irregular {
        admitted[chain.statement] = false;
        let cycle: Vec<_> = chain.cycle.iter().map(|p| name(terms, p.0)).collect();
        notices.push(Notice {
            kind: NoticeKind::IrregularHierarchy,
            place: statements[chain.statement].place,
            detail: format!("each would be built from the next: {}", cycle.join(" → ")),
        });
    }
    (Admission { admitted, roles }, notices)
}

impl Admission {
    /// The declarations and logical axioms for the engines.
    pub fn axioms<'a>(&self, model: &'a Model) -> Vec<&'a Axiom> {
        let statements = model.statements.iter().zip(&self.admitted);
        statements
            .filter_map(|(statement, &admitted)| admitted.then_some(&statement.axiom))
            .collect()
    }

    /// The questions that the engines cannot be asked, by index, and why. Their parts are in `terms`.
    pub fn objections(
        &self,
        model: &Model,
        terms: &Terms,
        questions: &[Axiom],
    ) -> Vec<(usize, String)> {
        let obstacles = Obstacles::new(terms);
        let polarities = Polarities::new(terms, &self.roles);
        let objection = |(index, axiom)| {
            let obstacle = (obstacles.of_axiom(axiom))
                .or_else(|| polarities.against_asking(axiom).map(Obstacle::NonSimple))?;
            let why = match describe(obstacle, model, terms, &self.roles) {
                (NoticeKind::Unsupported, what) => format!("owlr does not reason with {what}"),
                (NoticeKind::NonSimpleProperty, why) => {
                    format!("OWL 2 DL needs a simple property here, but {why}")
                }
                (_, why) => why,
            };
            Some((index, why))
        };
        questions.iter().enumerate().filter_map(objection).collect()
    }
}

fn name(terms: &Terms, iri: Iri) -> Cow<'_, str> {
    short_name(&terms[iri])
}

fn describe(
    obstacle: Obstacle,
    model: &Model,
    terms: &Terms,
    roles: &Roles,
) -> (NoticeKind, String) {
    let unsupported = |what: String| (NoticeKind::Unsupported, what);
    let property = match obstacle {
        Obstacle::Rule => return unsupported("a SWRL rule".into()),
        Obstacle::Key => return unsupported("a key".into()),
        Obstacle::Datatype(datatype) => {
            return unsupported(format!("the datatype {}", name(terms, datatype.0)));
        }
        Obstacle::DataProperty(property) => {
            return unsupported(format!("the data property {}", name(terms, property.0)));
        }
        Obstacle::NonSimple(property) => property,
    };
    let cause = roles.composite_below(property);
    let mut detail = name(terms, property.0).into_owned();
    if cause.property != property {
        detail += &format!(" includes {}, which", name(terms, cause.property.0));
    }
    detail += &match cause.axiom {
        None => " relates everything".into(),
        Some((place, is_transitive)) => {
            let what = if is_transitive {
                "is transitive"
            } else {
                "has a chain"
            };
            let file = &model.documents[place.document.index()].name;
            format!(" {what} ({file}:{})", place.line)
        }
    };
    (NoticeKind::NonSimpleProperty, detail)
}
