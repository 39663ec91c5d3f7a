//! Named classes that are equivalent although they should not be: one finding for each set.
//!
//! A pair counts if the checked document itself has one of the two. It is asserted if any document
//! has an `EquivalentClasses` axiom of just these two.

use rustc_hash::{FxHashMap, FxHashSet};

use super::unexplained::UNEXPLAINED;
use super::{Check, Checker, Explanation, Finding};
use crate::explain::Justification;
use crate::explain::oracle::Goal;
use crate::load::config::Equivalences;
use crate::model::{Axiom, Class, Entity, EntityKind, Iri, Model, Part, Place, Signature};
use crate::reasoner::{Error, Location};

/// Each explanation is a search of its own, and nobody reads more in one go.
const MOST_EXPLAINED: usize = 50;

impl Checker<'_> {
    pub(super) fn equivalences(&self) -> Result<(), Error> {
        let (check, allowed) = (Check::EquivalentClasses, self.config.equivalences);
        if !self.is_on(check) || allowed == Equivalences::All {
            return Ok(());
        }
        let ontology = self.reasoner.ontology;
        let (model, names) = (&ontology.model, ontology.names());
        let own = (model.statements.iter()).filter(|s| s.place.document.index() == 0);
        let own = Signature::of(&model.terms, own.map(|statement| &statement.axiom));
        let (excused, fault) = match allowed {
            Equivalences::AssertedOnly => (asserted(model), "but no axiom of just the two says so"),
            _ => (FxHashSet::default(), "and no classes may be"),
        };
        let groups = self.reasoner.classify()?.groups().map(|group| group.iris());
        let offending = groups.filter_map(|members| {
            let counted = (members.iter()).filter(|&&iri| own.contains(EntityKind::Class, iri));
            let mut pairs = counted.flat_map(|&a| members.iter().map(move |&b| [a, b]));
            let pair = pairs.find(|&[a, b]| a != b && !excused.contains(&[a.min(b), a.max(b)]));
            pair.map(|pair| (members, pair))
        });
        let offending: Vec<_> = offending.collect();
        let (mut findings, mut mentions) = (Vec::new(), None);
        for &(members, pair) in &offending {
            let kind = EntityKind::Class;
            let [a, b] = pair.map(|iri| names.spelling(&model.terms, Entity { kind, iri }));
            let among = match members.len() {
                2 => String::new(),
                all => format!(" (in a set of {all})"),
            };
            let message = format!("{a} and {b} are equivalent{among}, {fault}");
            let mut finding = self.finding(check, message);
            finding.entities = members.iter().map(|&iri| model.terms[iri].into()).collect();
            let place = mentions
                .get_or_insert_with(|| last_mentions(model))
                .get(&pair[0]);
            finding.location = place.map(|&place| Location::of(model, place));
            findings.push(finding);
        }
        let unexplained = findings.iter().map(|finding| Finding {
            message: format!("{}{UNEXPLAINED}", finding.message),
            ..finding.clone()
        });
        let unexplained = unexplained.collect();
        self.ledger.provide(|| unexplained);
        let pairs = offending.iter().map(|&(_, pair)| pair).take(MOST_EXPLAINED);
        for (finding, why) in findings.iter_mut().zip(self.justify(pairs.collect())?) {
            if let Some(why) = why {
                let why = vec![why];
                self.blame(finding, &[], &why);
                finding.explanation = Some(Explanation::Justifications(why));
            }
        }
        self.ledger.conclude(&[check], findings);
        Ok(())
    }

    fn justify(&self, pairs: Vec<[Iri; 2]>) -> Result<Vec<Option<Justification>>, Error> {
        if pairs.is_empty() {
            return Ok(Vec::new());
        }
        let mut terms = self.reasoner.ontology.model.terms.clone();
        let goal = |pair: [Iri; 2]| {
            let classes = pair.map(|iri| terms.class(Class(iri)));
            Goal::Axioms(vec![Axiom::EquivalentClasses(classes.into())])
        };
        let goals: Vec<_> = pairs.into_iter().map(goal).collect();
        self.reasoner.justify_each(&goals, &mut terms)
    }
}

/// Each pair has the lesser first.
fn asserted(model: &Model) -> FxHashSet<[Iri; 2]> {
    let pairs = model.statements.iter().filter_map(|statement| {
        let Axiom::EquivalentClasses(operands) = &statement.axiom else {
            return None;
        };
        let classes = operands.iter().map(|&e| Some(model.terms.as_class(e)?.0));
        let mut classes: Vec<_> = classes.collect::<Option<_>>()?;
        classes.sort_unstable();
        classes.dedup();
        classes.try_into().ok()
    });
    pairs.collect()
}

/// Where the checked document last declares each class, or has it as an operand of an axiom.
fn last_mentions(model: &Model) -> FxHashMap<Iri, Place> {
    let mut places = FxHashMap::default();
    for statement in (model.statements.iter()).filter(|s| s.place.document.index() == 0) {
        statement.axiom.for_each_part(&mut |part| {
            let iri = match part {
                Part::Entity(entity) => Some(entity.iri),
                Part::Expression(id) => model.terms.as_class(id).map(|class| class.0),
                _ => None,
            };
            places.extend(iri.map(|iri| (iri, statement.place)));
        });
    }
    places
}
