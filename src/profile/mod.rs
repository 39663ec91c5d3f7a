//! Which axioms the engines may be given: those that keep OWL 2 DL's global restrictions, on which
//! their termination and completeness rest, and that use nothing they cannot decide.
//!
//! Each axiom that is left out gets a notice. Leaving axioms out can lose consequences but never
//! invent one.

mod definitions;
mod describe;
mod graph;
mod obstacle;
mod polarity;
mod roles;
mod rules;
mod scan;
pub mod survey;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use definitions::Definitions;
use describe::Describer;
use obstacle::{Foreign, Obstacle, Obstacles};
use polarity::Polarities;
use roles::Roles;
use scan::{Hierarchy, Scan};

use crate::model::{Axiom, Model, Notice, NoticeKind, Place, Terms};

#[derive(Debug)]
pub struct Admission {
    /// For each statement, whether the engines get it.
    admitted: Vec<bool>,
    roles: Roles,
    definitions: Definitions,
    /// The first pattern that is past the limits, for which the ontology is refused.
    pub oversized: Option<(Place, String)>,
}

/// Decides on every statement, and gives a notice for each one that is left out and for each
/// unknown datatype. Annotation axioms and inclusions in the top property say nothing, and are
/// dropped without one.
pub fn admit(model: &Model) -> (Admission, Vec<Notice>) {
    let (terms, statements) = (&model.terms, &model.statements);
    let mut obstacles = Obstacles::new(terms);
    let (hierarchy, scan) = rayon::join(
        || Hierarchy::of(terms, statements),
        || Scan::of(terms, statements, &mut obstacles),
    );
    let (roles, irregular) = (hierarchy.roles, hierarchy.irregular);
    let Scan {
        mut admitted,
        foreign,
        mut definitions,
        mut with_top_data,
        rules: mut applicable,
        ..
    } = scan;
    // A statement that has both kinds of obstacle is not blamed on its property.
    let mut found = BTreeMap::from_iter(hierarchy.obstacles);
    found.extend(scan.obstacles);
    applicable.retain(|index| !found.contains_key(index));
    for (index, fault) in rules::endless(terms, statements, &applicable) {
        found.insert(index, Obstacle::Rule(fault));
    }
    definitions.retain(|definition| !found.contains_key(&definition.statement));
    with_top_data.retain(|index| !found.contains_key(index));

    let describer = Describer {
        model,
        terms,
        roles: &roles,
    };
    let (mut left_out, mut oversized) = (Vec::new(), None);
    for (index, obstacle) in found {
        if let Obstacle::Restriction(range) = obstacle
            && obstacles.fault(range).is_oversized_pattern()
        {
            let place = statements[index].place;
            oversized.get_or_insert_with(|| (place, obstacles.fault(range).to_string()));
        }
        left_out.push((index, describer.obstacle(obstacle, &obstacles)));
    }
    let flawed = definitions::flawed(terms, &definitions);
    let definitions = Definitions::kept(&definitions, &flawed);
    for index in with_top_data {
        if definitions.hides_size(terms, &statements[index].axiom) {
            left_out.push((index, describer.obstacle(Obstacle::UnknownSize, &obstacles)));
        }
    }
    for (definition, flaw) in flawed {
        let detail = describer.flaw(definition, flaw);
        left_out.push((
            definition.statement,
            (NoticeKind::InvalidDefinition, detail),
        ));
    }
    for chain in irregular {
        let detail = describer.cycle(&chain.cycle);
        left_out.push((chain.statement, (NoticeKind::IrregularHierarchy, detail)));
    }

    let mut notices = unknown_datatypes(&describer, foreign);
    for (index, (kind, detail)) in left_out {
        admitted[index] = false;
        let place = statements[index].place;
        notices.push(Notice {
            kind,
            place,
            detail,
        });
    }
    (
        Admission {
            admitted,
            oversized,
            roles,
            definitions,
        },
        notices,
    )
}

/// One notice for each datatype that has no definition, or has literals in spite of one.
fn unknown_datatypes(describer: &Describer, mut uses: Vec<(Place, Foreign)>) -> Vec<Notice> {
    if uses.is_empty() {
        return Vec::new();
    }
    let defined: FxHashSet<_> = (describer.model.statements.iter())
        .filter_map(|statement| match statement.axiom {
            Axiom::DatatypeDefinition(datatype, _) => Some(datatype),
            _ => None,
        })
        .collect();
    uses.sort_by_key(|&(place, _)| place);
    let mut reported = FxHashSet::default();
    let notice = |(place, used)| {
        let (Foreign::Mention(datatype) | Foreign::Literal(datatype)) = used;
        let remark = match (defined.contains(&datatype), used) {
            (true, Foreign::Mention(_)) => return None,
            (true, Foreign::Literal(_)) => " is defined, but that gives its literals no value",
            (false, _) => "",
        };
        reported.insert(datatype).then(|| Notice {
            kind: NoticeKind::UnknownDatatype,
            place,
            detail: format!("<{}>{remark}", &describer.terms[datatype.0]),
        })
    };
    uses.into_iter().filter_map(notice).collect()
}

impl Admission {
    /// The declarations and logical axioms for the engines.
    pub fn axioms<'a>(&self, model: &'a Model) -> Vec<&'a Axiom> {
        let statements = model.statements.iter().zip(&self.admitted);
        statements
            .filter_map(|(statement, &admitted)| admitted.then_some(&statement.axiom))
            .collect()
    }

    /// Where [`Self::axioms`] stand in the model.
    pub fn statements(&self) -> impl Iterator<Item = crate::model::StatementId> {
        let admitted = (0..self.admitted.len()).filter(|&index| self.admitted[index]);
        admitted.map(crate::model::StatementId)
    }

    /// The questions that the engines cannot be asked, by index, and why. Their parts are in `terms`.
    pub fn objections(
        &self,
        model: &Model,
        terms: &Terms,
        questions: &[Axiom],
    ) -> Vec<(usize, String)> {
        let (roles, mut obstacles) = (&self.roles, Obstacles::new(terms));
        let polarities = Polarities::new(terms, roles);
        let describer = Describer {
            model,
            terms,
            roles,
        };
        let objection = |(index, axiom)| {
            let obstacle = (matches!(axiom, &Axiom::Rule(_)).then_some(Obstacle::RuleAsked))
                .or_else(|| obstacles.of_axiom(axiom))
                .or_else(|| polarities.against_asking(axiom).map(Obstacle::NonSimple))
                .or_else(|| {
                    self.definitions
                        .hides_size(terms, axiom)
                        .then_some(Obstacle::UnknownSize)
                })?;
            let why = match describer.obstacle(obstacle, &obstacles) {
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

impl NoticeKind {
    /// Whether it is about input that never became an axiom.
    pub(crate) fn is_unread(self) -> bool {
        let is_of_admission = matches!(
            self,
            Self::NonSimpleProperty
                | Self::IrregularHierarchy
                | Self::IllFormedLiteral
                | Self::InvalidRestriction
                | Self::InvalidDefinition
                | Self::Unsupported
        );
        self.leaves_out() && !is_of_admission
    }
}
