//! The answers that can be read off classification and realisation.

use super::Fault;
use super::subject::Subject;
use crate::model::{Axiom, Individual, Iri};
use crate::normalize::Tuning;
use crate::taxonomy::{GroupId, Taxonomy};

/// For each question that is about names alone, whether it is entailed. `None` for an
/// inconsistent ontology.
pub type Readings = Option<Vec<Option<bool>>>;

pub fn read_entailments(subject: &Subject, tuning: Tuning) -> Result<Readings, Fault> {
    let answers = subject.entailments(tuning)?;
    Ok(answers.map(|answers| answers.into_iter().map(Some).collect()))
}

pub fn read_hierarchies(subject: &Subject, tuning: Tuning) -> Result<Readings, Fault> {
    let classes = subject.ask(tuning, |engine| engine.classify())?;
    let realization = subject.ask(tuning, |engine| engine.realize())?;
    let properties = subject.ask(tuning, |engine| engine.classify_properties())?;
    let (classes, realization, [objects, data]) = match (classes, realization, properties) {
        (Some(classes), Some(realization), Some(properties)) => (classes, realization, properties),
        (None, None, None) => return Ok(None),
        _ => {
            return Err(Fault::Wrong(format!(
                "consistency is in dispute with {tuning:?}"
            )));
        }
    };
    let class = |id| subject.terms().as_class(id).map(|class| class.0);
    let placed = |individual: Individual| {
        let mut all = realization.individuals.iter();
        all.find(|placed| Individual::Named(placed.iri) == individual)
            .unwrap()
    };
    let read = |question: &Axiom| match *question {
        Axiom::SubClassOf(sub, sup) => Some(subsumes(&classes, class(sub)?, class(sup)?)),
        Axiom::SubObjectPropertyOf(sub, sup) if !sub.inverted && !sup.inverted => {
            Some(subsumes(&objects, sub.property.0, sup.property.0))
        }
        Axiom::SubDataPropertyOf(sub, sup) => Some(subsumes(&data, sub.0, sup.0)),
        Axiom::ClassAssertion(c, a) => {
            let (name, mut types) = (class(c)?, placed(a).types.iter());
            Some(types.any(|&group| is_under(&realization.taxonomy, group, name)))
        }
        Axiom::SameIndividual(ref list) => {
            Some((list.iter()).all(|&a| placed(a).same_as == placed(list[0]).same_as))
        }
        _ => None,
    };
    Ok(Some(subject.questions.iter().map(read).collect()))
}

/// A name in no group is unsatisfiable.
pub fn subsumes(taxonomy: &Taxonomy, sub: Iri, sup: Iri) -> bool {
    let mut groups = taxonomy.groups();
    let group = groups.find(|&group| taxonomy.members(group).contains(&sub));
    group.is_none_or(|group| is_under(taxonomy, group, sup))
}

fn is_under(taxonomy: &Taxonomy, group: GroupId, name: Iri) -> bool {
    taxonomy.members(group).contains(&name)
        || (taxonomy.parents(group).iter()).any(|&parent| is_under(taxonomy, parent, name))
}
