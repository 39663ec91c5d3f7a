//! Which edited axioms a change comes from.
//!
//! The other version does not entail the fact, so it lacks some axiom of every justification.

use super::Fact;
use super::structure::Stated;
use crate::explain::oracle::Goal;
use crate::explain::{CitedAxiom, Justification};
use crate::model::{Axiom, Class, ExprId, Individual, Part, Terms};
use crate::reasoner::{Error, Ontology, Reasoner};

#[derive(Debug)]
pub struct Cause {
    pub justification: Justification,
    /// Those of its axioms that the other version does not reason with.
    pub edited: Vec<CitedAxiom>,
}

/// One for each fact.
pub fn causes(
    own: &Reasoner,
    other: &Ontology,
    facts: &[Fact],
) -> Result<Vec<Option<Cause>>, Error> {
    let model = &own.ontology.model;
    let mut terms = model.terms.clone();
    let goals: Vec<_> = facts.iter().map(|fact| goal(fact, &mut terms)).collect();
    let justifications = own.justify_each(&goals, &mut terms)?;
    Ok(own.ontology.pool.install(|| {
        let stated = Stated::new(&other.model.terms, other.admission.axioms(&other.model));
        let is_stated = stated.into_test(&model.terms);
        let cause = |justification: Justification| {
            let those = |test: &dyn Fn(&Axiom) -> bool| -> Vec<CitedAxiom> {
                let cited = justification.steps().iter().map(|step| step.axiom());
                let cited = cited.filter(|cited| test(&model.statements[cited.statement.0].axiom));
                cited.cloned().collect()
            };
            let mut edited = those(&|axiom| !is_stated(axiom));
            if edited.is_empty() {
                // The edit is in which anonymous individual is which.
                edited = those(&is_about_anonymous);
            }
            Cause {
                justification,
                edited,
            }
        };
        justifications
            .into_iter()
            .map(|found| found.map(cause))
            .collect()
    }))
}

fn is_about_anonymous(axiom: &Axiom) -> bool {
    let mut found = false;
    axiom.for_each_part(&mut |part| found |= matches!(part, Part::Anonymous(_)));
    found
}

fn goal(fact: &Fact, terms: &mut Terms) -> Goal {
    let mut named = |iri| terms.class(Class(iri));
    Goal::Axioms(vec![match *fact {
        Fact::Inconsistent => return Goal::Inconsistency,
        Fact::Unsatisfiable { class, .. } => Axiom::SubClassOf(named(class), ExprId::NOTHING),
        Fact::Equivalent(ref all) => {
            Axiom::EquivalentClasses(all.iter().copied().map(named).collect())
        }
        Fact::Subclass { class, parent } => Axiom::SubClassOf(named(class), named(parent)),
        Fact::Type { individual, class } => {
            Axiom::ClassAssertion(named(class), Individual::Named(individual))
        }
    }])
}
