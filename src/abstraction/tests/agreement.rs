//! On generated ontologies, every answer is the same with and without a summary.
//!
//! `OWLR_TRUST_CASES` and `OWLR_TRUST_SEED` ask for another range of seeds.

use std::collections::BTreeSet;
use std::sync::mpsc;
use std::time::Duration;

use super::generate::Generator;
use crate::control::{Control, Stopped};
use crate::datatypes::Value;
use crate::engine::Engine;
use crate::load::model_of;
use crate::model::{Axiom, DataProperty, EntityKind, ObjectProperty, Signature};
use crate::normalize::{Request, Tuning};
use crate::profile;
use crate::taxonomy::Taxonomy;

const CASES: u64 = 150;
const QUESTIONS: usize = 3;
const REQUESTED_CLASSES: usize = 2;
/// A case that takes longer is not compared.
const PATIENCE: Duration = Duration::from_millis(500);

#[test]
fn a_summary_changes_no_answer() {
    let setting = |name| std::env::var(name).ok().map(|text| text.parse().unwrap());
    let first = setting("OWLR_TRUST_SEED").unwrap_or(0);
    let cases = setting("OWLR_TRUST_CASES").unwrap_or(CASES);
    let mut consistent = 0;
    for seed in first..first + cases {
        let mut generator = Generator::new(seed);
        let mut axioms = generator.axioms();
        let mut asked: Vec<_> = (0..QUESTIONS).map(|_| generator.question()).collect();
        asked.extend((0..REQUESTED_CLASSES).map(|_| generator.fill("SubClassOf($C :A0)")));
        asked.iter_mut().for_each(|it| *it = it.replace("_:", ":"));
        let difference = |axioms: &[String]| {
            let (without, with) = (
                answers(axioms, &asked, usize::MAX)?,
                answers(axioms, &asked, 0)?,
            );
            Some((without.len(), &without ^ &with))
        };
        match difference(&axioms) {
            Some((size, found)) if found.is_empty() => consistent += u64::from(size > 0),
            Some(_) => {
                for position in (0..axioms.len()).rev() {
                    let axiom = axioms.remove(position);
                    if difference(&axioms).is_none_or(|(_, found)| found.is_empty()) {
                        axioms.insert(position, axiom);
                    }
                }
                panic!(
                    "seed {seed}: {:?}\n{}\n{asked:#?}",
                    difference(&axioms),
                    axioms.join("\n")
                );
            }
            None => {
                let is_only_summary = answers(&axioms, &asked, usize::MAX).is_some();
                println!("seed {seed} is too slow; only with a summary: {is_only_summary}");
                println!("{}", axioms.join(" "));
            }
        }
    }
    assert!(2 * consistent > cases, "only {consistent} are consistent");
}

/// A line for each fact that any way of asking gives, or `None` if that takes too long.
fn answers(
    axioms: &[String],
    asked: &[String],
    abstraction_from: usize,
) -> Option<BTreeSet<String>> {
    let control = &Control::default();
    std::thread::scope(|scope| {
        let (_working, finished) = mpsc::channel::<()>();
        scope.spawn(move || {
            _ = finished.recv_timeout(PATIENCE);
            control.stop();
        });
        let tuning = Tuning {
            abstraction_from,
            ..Tuning::default()
        };
        facts(&[axioms, asked].concat().join("\n"), tuning, control).ok()
    })
}

fn facts(text: &str, tuning: Tuning, control: &Control) -> Result<BTreeSet<String>, Stopped> {
    let mut model = model_of(text);
    let signature = Signature::of(&model.terms, model.statements.iter().map(|it| &it.axiom));
    let told = model.statements.len() - QUESTIONS - REQUESTED_CLASSES;
    let asked: Vec<_> = model.statements.drain(told..).map(|it| it.axiom).collect();
    let (terms, (admission, _)) = (&model.terms, profile::admit(&model));
    let engine = Engine::new(terms, admission.axioms(&model), &signature, control).tuned(tuning);
    let mut facts = BTreeSet::new();

    if let Some(found) = engine.realize()? {
        let least = |group| found.taxonomy.members(group).iter().min();
        for it in &found.individuals {
            let name = &terms[it.iri];
            facts.extend(
                it.types
                    .iter()
                    .map(|&group| format!("{name} a {:?}", least(group))),
            );
            let same = found
                .individuals
                .iter()
                .filter(|other| other.same_as == it.same_as);
            facts.extend(same.map(|other| format!("{name} = {}", &terms[other.iri])));
        }
        facts.extend(links(&found.taxonomy));
    }
    facts.extend(
        engine
            .classify_properties()?
            .iter()
            .flatten()
            .flat_map(links),
    );
    for question in asked[..QUESTIONS].chunks(1) {
        if admission.objections(&model, terms, question).is_empty() {
            facts.extend(
                engine
                    .entails(question)?
                    .map(|it| format!("{question:?} {it:?}")),
            );
        }
    }
    let classes = asked[QUESTIONS..].iter().filter_map(|axiom| match *axiom {
        Axiom::SubClassOf(class, _) => Some(class),
        _ => None,
    });
    let names = |kind| signature.iris(kind);
    let mut requests = vec![Request {
        classes: classes.collect(),
        data_properties: names(EntityKind::DataProperty).map(DataProperty).collect(),
        ..Request::default()
    }];
    requests.extend(names(EntityKind::ObjectProperty).map(|iri| Request {
        object_properties: vec![ObjectProperty(iri)],
        ..Request::default()
    }));
    for (index, request) in requests.iter().enumerate() {
        let Some(found) = engine.retrieve(request)? else {
            continue;
        };
        facts.insert(format!("{index} {:?} {:?}", found.instances, found.pairs));
        for (position, values) in found.values.into_iter().enumerate() {
            let mut terms = terms.clone();
            for (owner, literal) in values {
                let id = terms.literal(literal);
                let value = Value::of(&terms, id).or(Err(id));
                facts.insert(format!("{} {position} {value:?}", &terms[owner]));
            }
        }
    }
    Ok(facts)
}

fn links(taxonomy: &Taxonomy) -> Vec<String> {
    let members = |group| BTreeSet::from_iter(taxonomy.members(group));
    let link = |group| {
        let parents = BTreeSet::from_iter(taxonomy.parents(group).iter().map(|&it| members(it)));
        format!("{:?} below {parents:?}", members(group))
    };
    taxonomy.groups().map(link).collect()
}
