//! Retrieval finds just the assertions that are entailed when they are asked one by one.

use super::random::Random;
use super::subject::Subject;
use super::term::Case;
use super::tunings::any_tuning;
use super::{Check, Evidence, Fault, require};
use crate::datatypes::Value;
use crate::model::Individual::Named;
use crate::model::{Axiom, DataProperty, EntityKind, ExprId, LiteralId, ObjectProperty, Part};
use crate::normalize::{Request, Tuning};

#[test]
fn retrieval_agrees_with_entailment() {
    let check = Check {
        cases: 150,
        evidence: ("ontologies with something retrieved", 30),
        run: compare,
    };
    check.assert();
}

fn compare(case: &Case, random: &mut Random) -> Result<Evidence, Fault> {
    let subject = Subject::of(case);
    let (terms, names) = (subject.terms(), |kind| subject.signature.iris(kind));
    let mut request = Request {
        object_properties: names(EntityKind::ObjectProperty)
            .map(ObjectProperty)
            .collect(),
        data_properties: names(EntityKind::DataProperty)
            .map(DataProperty)
            .filter(|&p| p != DataProperty::TOP)
            .collect(),
        ..Request::default()
    };
    for question in &subject.questions {
        if let Axiom::SubClassOf(_, class) | Axiom::ClassAssertion(class, _) = *question {
            request.classes.push(class);
        }
    }
    request.classes.push(ExprId::THING);
    let mut literals: Vec<LiteralId> = Vec::new();
    for axiom in subject.axioms() {
        if let Axiom::DataPropertyAssertion(..) = axiom {
            axiom.for_each_part(&mut |part| {
                if let Part::Literal(id) = part {
                    literals.push(id)
                }
            });
        }
    }
    let mut evidence = Evidence::default();
    for tuning in [Tuning::default(), any_tuning(random)] {
        let Some(found) = subject.ask(tuning, |engine| engine.retrieve(&request))? else {
            continue;
        };
        let mut claims = Vec::new();
        for a in names(EntityKind::Individual) {
            for (&class, instances) in request.classes.iter().zip(&found.instances) {
                claims.push((
                    Axiom::ClassAssertion(class, Named(a)),
                    instances.contains(&a),
                ));
            }
            for (&r, pairs) in request.object_properties.iter().zip(&found.pairs) {
                let claim = |b| {
                    (
                        Axiom::ObjectPropertyAssertion(r.into(), Named(a), Named(b)),
                        pairs.contains(&(a, b)),
                    )
                };
                claims.extend(names(EntityKind::Individual).map(claim));
            }
            for (&p, values) in request.data_properties.iter().zip(&found.values) {
                let intern = |(a, literal): &(_, crate::model::Literal)| {
                    (*a, terms.clone().literal(literal.clone()))
                };
                let values: Vec<_> = values.iter().map(intern).collect();
                for &literal in literals.iter().chain(values.iter().map(|(_, value)| value)) {
                    let is_it = |&(b, other): &(_, LiteralId)| {
                        a == b && Value::of(terms, other) == Value::of(terms, literal)
                    };
                    claims.push((
                        Axiom::DataPropertyAssertion(p, Named(a), literal),
                        values.iter().any(is_it),
                    ));
                }
            }
        }
        let (questions, retrieved): (Vec<_>, Vec<_>) = claims.into_iter().unzip();
        let entailed = subject.ask(Tuning::default(), |engine| engine.entails(&questions))?;
        for (position, entailed) in entailed.into_iter().flatten().enumerate() {
            require(entailed == retrieved[position], || {
                format!(
                    "{:?}: entailed is {entailed}, retrieved is not, with {tuning:?}",
                    questions[position]
                )
            })?;
        }
        evidence.note(retrieved.contains(&true));
    }
    Ok(evidence)
}
