//! No model with a handful of elements contradicts an answer.
//!
//! The search is a random walk that prefers interpretations which break fewer axioms. Finding
//! nothing proves nothing, so the test also measures how many non-entailments it does refute.

use std::collections::BTreeSet;

use super::datum::Datum;
use super::generate::Family;
use super::random::Random;
use super::semantics::Interpretation;
use super::subject::Subject;
use super::term::Case;
use super::{Check, Evidence, Fault, require};
use crate::model::{
    Axiom, Class, DataProperty, EntityKind, Individual, Iri, ObjectProperty, Signature, Terms,
};
use crate::normalize::Tuning;

const SIZES: [usize; 4] = [1, 2, 3, 4];
const STEPS: usize = 200;
/// The odds against keeping a step that breaks more axioms.
const NOISE: usize = 12;

#[test]
fn no_tiny_model_refutes_an_answer() {
    let check = Check {
        cases: 72,
        evidence: ("non-entailments shown by a tiny model", 60),
        run: search,
    };
    check.assert();
}

#[test]
fn no_tiny_model_refutes_an_answer_about_counting() {
    let check = Check {
        cases: 96,
        evidence: ("non-entailments shown by a tiny model", 40),
        run: search,
    };
    check.assert_on(Family::Counting);
}

#[test]
fn no_tiny_model_refutes_an_answer_under_rules() {
    let check = Check {
        cases: 60,
        evidence: ("non-entailments shown by a tiny model", 50),
        run: search,
    };
    check.assert_on(Family::Rules);
}

#[test]
fn no_tiny_model_refutes_an_answer_about_defined_datatypes() {
    let check = Check {
        cases: 21,
        evidence: ("non-entailments shown by a tiny model", 50),
        run: search,
    };
    check.assert_on(Family::Datatypes);
}

fn search(case: &Case, random: &mut Random) -> Result<Evidence, Fault> {
    let subject = Subject::of(case);
    let (terms, axioms) = (subject.terms(), subject.axioms());
    let answers = subject.entailments(Tuning::default())?;
    let mut unrefuted = BTreeSet::from_iter(0..subject.questions.len());
    let walk = Walk::over(&subject.signature);
    let logical: Vec<&Axiom> = axioms.into_iter().filter(|a| a.is_logical()).collect();
    for size in SIZES {
        let (mut current, mut least) = (walk.start(size, random), usize::MAX);
        for _ in 0..STEPS {
            let mut next = current.clone();
            walk.step(&mut next, random);
            let mut closed = next.clone();
            add_assertions(&mut closed, terms, &logical);
            closed.close(&logical);
            let broken = logical
                .iter()
                .filter(|a| !closed.satisfies(terms, a))
                .count();
            if broken == 0 {
                require(answers.is_some(), || {
                    format!("called inconsistent, but this is a model: {closed:?}")
                })?;
                unrefuted.retain(|&q| closed.satisfies(terms, &subject.questions[q]));
            }
            if broken <= least || random.one_in(NOISE) {
                (current, least) = (next, broken);
            }
        }
    }
    let mut evidence = Evidence::default();
    for (position, &is_entailed) in answers.iter().flatten().enumerate() {
        let is_refuted = !unrefuted.contains(&position);
        require(!(is_entailed && is_refuted), || {
            let question = &case.questions[position];
            format!("{question} is called entailed, but fails in a tiny model")
        })?;
        if !is_entailed {
            evidence.note(is_refuted);
        }
    }
    Ok(evidence)
}

/// Every model has these facts, and the walk would take long to come across them all.
fn add_assertions(it: &mut Interpretation, terms: &Terms, axioms: &[&Axiom]) {
    for axiom in axioms {
        match **axiom {
            Axiom::ClassAssertion(class, a) => {
                if let Some(class) = terms.as_class(class) {
                    *it.classes.entry(class).or_default() |= 1 << it.individuals[&a];
                }
            }
            Axiom::ObjectPropertyAssertion(r, a, b) => {
                it.relate(it.individuals[&a], r, it.individuals[&b]);
            }
            Axiom::DataPropertyAssertion(p, a, literal) => {
                let values = it.values.entry((p, it.individuals[&a])).or_default();
                values.insert(Datum::of(terms, literal));
            }
            _ => {}
        }
    }
}

struct Walk {
    names: Vec<(EntityKind, Iri)>,
    data: Vec<Datum>,
}

impl Walk {
    fn over(signature: &Signature) -> Self {
        use EntityKind as Kind;
        let kinds = [
            Kind::Class,
            Kind::ObjectProperty,
            Kind::DataProperty,
            Kind::Individual,
        ];
        let names = kinds.map(|kind| signature.iris(kind).map(move |iri| (kind, iri)));
        let mut data = Vec::from([-100, 0, 100, 150, 200, 300, 400].map(Datum::Hundredths));
        data.extend([true, false].map(Datum::Boolean));
        data.extend([Datum::Text("a".into()), Datum::Float(1f32.to_bits())]);
        Self {
            names: names.into_iter().flatten().collect(),
            data,
        }
    }

    fn start(&self, size: usize, random: &mut Random) -> Interpretation {
        let individuals = (self.names.iter())
            .filter(|(kind, _)| *kind == EntityKind::Individual)
            .map(|&(_, iri)| (Individual::Named(iri), random.below(size)));
        Interpretation {
            size,
            individuals: individuals.collect(),
            ..Interpretation::default()
        }
    }

    fn step(&self, it: &mut Interpretation, random: &mut Random) {
        if self.names.is_empty() {
            return;
        }
        let (size, &(kind, iri)) = (it.size, random.pick(&self.names));
        let (x, y) = (random.below(size), random.below(size));
        match kind {
            EntityKind::Class => *it.classes.entry(Class(iri)).or_default() ^= 1 << x,
            EntityKind::ObjectProperty => {
                let edges = it.edges.entry(ObjectProperty(iri));
                edges.or_insert_with(|| vec![0; size])[x] ^= 1 << y;
            }
            EntityKind::Individual => _ = it.individuals.insert(Individual::Named(iri), x),
            _ if DataProperty(iri) == DataProperty::BOTTOM => {}
            _ => {
                let values = it.values.entry((DataProperty(iri), x)).or_default();
                let value = random.pick(&self.data);
                if random.one_in(4) {
                    values.clear();
                } else if !values.remove(value) {
                    values.insert(value.clone());
                }
            }
        }
    }
}
