//! Justifications, root causes, repairs and modules, against plain reasoning on subsets.

use std::collections::BTreeSet;

use super::random::Random;
use super::subject::{Subject, patiently};
use super::term::{Case, Term};
use super::{Check, Evidence, Fault, require, write};
use crate::control::Control;
use crate::engine::Engine;
use crate::explain::diagnose::{Cause, Effort, emptiness, inconsistency, root_causes};
use crate::explain::justify::justifications;
use crate::explain::locality::{Index, Method, entities};
use crate::explain::oracle::Goal;
use crate::model::{Axiom, Entity, EntityKind, StatementId, Terms};
use crate::{Loader, Ontology};

/// All subsets are tried of an ontology that is cut down to so many axioms.
const TINY: usize = 6;
const GOALS: usize = 4;
const EFFORT: Effort = Effort {
    justifications: Some(2),
    repairs: 3,
};

#[test]
fn justifications_are_minimal() {
    let check = Check {
        cases: 120,
        evidence: ("justifications of several axioms", 20),
        run: |case, random| Bench::run(case, random, Bench::check_some),
    };
    check.assert();
}

#[test]
fn all_justifications_are_those_of_brute_force() {
    let check = Check {
        cases: 60,
        evidence: ("goals with several justifications", 5),
        run: |case, random| {
            let mut case = case.clone();
            case.axioms.truncate(TINY);
            Bench::run(&case, random, Bench::check_all)
        },
    };
    check.assert();
}

#[test]
fn causes_cover_all_faults_and_repairs_repair() {
    let check = Check {
        cases: 150,
        evidence: ("ontologies with a fault", 25),
        run: |case, random| Bench::run(case, random, Bench::check_causes),
    };
    check.assert();
}

#[test]
fn modules_preserve_entailments() {
    let check = Check {
        cases: 150,
        evidence: ("modules smaller than the ontology", 40),
        run: |case, random| Bench::run(case, random, Bench::check_modules),
    };
    check.assert();
}

/// Reasons on the ontology's own terms and whole signature, with no module in between.
struct Bench {
    ontology: Ontology,
    terms: Terms,
    logical: Vec<StatementId>,
    /// Shuffled.
    questions: Vec<Axiom>,
}

type Outcome = Result<Evidence, Fault>;

fn load(text: String) -> Ontology {
    let loader = Loader::new().threads(std::num::NonZeroUsize::MIN);
    loader.text("case", text).load().unwrap()
}

fn without(set: &[StatementId], removed: &[StatementId]) -> Vec<StatementId> {
    let kept = set.iter().filter(|id| !removed.contains(id));
    kept.copied().collect()
}

impl Bench {
    fn run(case: &Case, random: &mut Random, check: fn(&Self, &Control) -> Outcome) -> Outcome {
        // The same text up to the questions, and so the same ids.
        let ontology = load(write::functional(
            &[case.declarations(), case.axioms.clone()].concat(),
        ));
        let Subject { model, mut questions, .. } = Subject::of(case);
        random.shuffle(&mut questions);
        let ids = (0..model.statements.len()).map(StatementId);
        let bench = Self {
            logical: ids.filter(|id| model.statements[id.0].axiom.is_logical()).collect(),
            terms: model.terms,
            ontology,
            questions,
        };
        patiently(|control| check(&bench, control))
    }

    fn axioms(&self, ids: &[StatementId]) -> Vec<&Axiom> {
        let statements = &self.ontology.model.statements;
        ids.iter().map(|id| &statements[id.0].axiom).collect()
    }

    fn answers(&self, ids: &[StatementId], questions: &[Axiom], control: &Control) -> Result<Option<Vec<bool>>, Fault> {
        let engine = Engine::new(&self.terms, self.axioms(ids), &self.ontology.signature, control);
        Ok(engine.entails(questions)?)
    }

    fn entails(&self, ids: &[StatementId], goal: &Goal, control: &Control) -> Result<bool, Fault> {
        let answers = self.answers(ids, goal.axioms(), control)?;
        Ok(answers.is_none_or(|answers| answers == [true]))
    }

    /// Inconsistency, some questions that are entailed, and one that is not.
    fn goals(&self, control: &Control) -> Result<Vec<Goal>, Fault> {
        let answers = self.answers(&self.logical, &self.questions, control)?;
        let answered = |wanted| {
            let answer = |at: usize| answers.as_ref().is_none_or(|answers| answers[at]);
            let chosen = (0..self.questions.len()).filter(move |&at| answer(at) == wanted);
            chosen.map(|at| Goal::Axioms(vec![self.questions[at].clone()]))
        };
        let asked = answered(true).take(GOALS).chain(answered(false).take(1));
        Ok(asked.chain([Goal::Inconsistency]).collect())
    }

    fn require_minimal(&self, set: &[StatementId], goal: &Goal, control: &Control) -> Result<(), Fault> {
        require(self.entails(set, goal, control)?, || format!("{set:?} does not entail {goal:?}"))?;
        for &id in set {
            let is_needed = !self.entails(&without(set, &[id]), goal, control)?;
            require(is_needed, || format!("{set:?} needs no {id:?} for {goal:?}"))?;
        }
        Ok(())
    }

    fn check_some(&self, control: &Control) -> Outcome {
        let mut evidence = Evidence::default();
        for goal in self.goals(control)? {
            let found = justifications(&self.ontology, &self.terms, &goal, Some(3), control)?;
            let follows = self.entails(&self.logical, &goal, control)?;
            require(follows != found.is_empty(), || format!("{goal:?} has {found:?}"))?;
            for set in found {
                self.require_minimal(&set, &goal, control)?;
                evidence.note(set.len() > 1);
            }
        }
        Ok(evidence)
    }

    fn check_all(&self, control: &Control) -> Outcome {
        let mut evidence = Evidence::default();
        for goal in self.goals(control)? {
            let found = justifications(&self.ontology, &self.terms, &goal, None, control)?;
            let mut expected = BTreeSet::<Vec<StatementId>>::new();
            // Each subset comes before its supersets.
            for bits in 0..1 << self.logical.len() {
                let chosen = (0..self.logical.len()).filter(|at| bits >> at & 1 == 1);
                let set: Vec<_> = chosen.map(|at| self.logical[at]).collect();
                let is_new = expected.iter().all(|known| !without(known, &set).is_empty());
                if is_new && self.entails(&set, &goal, control)? {
                    expected.insert(set);
                }
            }
            let agrees = found.len() == expected.len() && expected.iter().all(|s| found.contains(s));
            require(agrees, || format!("{goal:?} has {expected:?}, not {found:?}"))?;
            if !found.is_empty() {
                evidence.note(found.len() > 1);
            }
        }
        Ok(evidence)
    }

    fn check_causes(&self, control: &Control) -> Outcome {
        let mut evidence = Evidence::default();
        let cause = inconsistency(&self.ontology, EFFORT, control)?;
        let is_inconsistent = self.entails(&self.logical, &Goal::Inconsistency, control)?;
        require(is_inconsistent == cause.is_some(), || format!("{cause:?}"))?;
        if let Some(cause) = cause {
            self.require_mended(&cause, &[Goal::Inconsistency], control)?;
            evidence.note(true);
            return Ok(evidence);
        }
        // Every class has its expression already, since the atomic questions mention it.
        let goal = |entity| Goal::Axioms(vec![emptiness(&mut self.terms.clone(), entity)]);
        let mut broken = BTreeSet::new();
        for kind in [EntityKind::Class, EntityKind::ObjectProperty, EntityKind::DataProperty] {
            let own = |&iri: &_| self.terms[iri].starts_with("http://example.org/");
            for iri in self.ontology.signature.iris(kind).filter(own) {
                if self.entails(&self.logical, &goal(Entity { kind, iri }), control)? {
                    broken.insert(Entity { kind, iri });
                }
            }
        }
        let causes = root_causes(&self.ontology, &Vec::from_iter(broken.clone()), EFFORT, control)?;
        let covered = causes.iter().flat_map(|c| c.entities.iter().chain(&c.derived));
        require(broken == covered.copied().collect(), || format!("{causes:?} for {broken:?}"))?;
        for cause in &causes {
            let goals: Vec<_> = cause.entities.iter().map(|&entity| goal(entity)).collect();
            self.require_mended(cause, &goals, control)?;
            for goal in &goals {
                self.require_minimal(&cause.justifications[0], goal, control)?;
            }
        }
        evidence.note(!causes.is_empty());
        Ok(evidence)
    }

    fn require_mended(&self, cause: &Cause, faults: &[Goal], control: &Control) -> Result<(), Fault> {
        for set in &cause.justifications {
            self.require_minimal(set, &faults[0], control)?;
        }
        let mends = |removed: &[StatementId]| -> Result<bool, Fault> {
            for fault in faults {
                if self.entails(&without(&self.logical, removed), fault, control)? {
                    return Ok(false);
                }
            }
            Ok(true)
        };
        require(!cause.repairs.sets.is_empty(), || format!("no repair in {cause:?}"))?;
        for repair in &cause.repairs.sets {
            require(mends(repair)?, || format!("{repair:?} does not mend {faults:?}"))?;
            for &id in repair {
                require(!mends(&without(repair, &[id]))?, || format!("{repair:?} needs no {id:?}"))?;
            }
        }
        if cause.repairs.is_smallest && cause.repairs.sets[0].len() > 1 {
            for &id in &self.logical {
                require(!mends(&[id])?, || format!("{id:?} alone mends {cause:?}"))?;
            }
        }
        Ok(())
    }

    fn check_modules(&self, control: &Control) -> Outcome {
        let mut evidence = Evidence::default();
        let index = Index::new(&self.terms, self.axioms(&self.logical));
        for goal in self.goals(control)? {
            let expected = self.entails(&self.logical, &goal, control)?;
            for method in [Method::Bottom, Method::Top, Method::Star] {
                let module = index.module(&entities(&self.terms, goal.axioms()), method);
                let module: Vec<_> = module.into_iter().map(|at| self.logical[at]).collect();
                let agrees = self.entails(&module, &goal, control)? == expected;
                require(agrees, || format!("{method:?} gives {module:?} for {goal:?}"))?;
                evidence.note(module.len() < self.logical.len());
            }
        }
        Ok(evidence)
    }
}

/// The causes of all classes whose names start with `Bad`, and the number of contexts it took.
fn causes_of(axioms: &str) -> (Vec<Cause>, u64) {
    let ontology = load(write::functional(&Term::parse(axioms)));
    let (kind, control) = (EntityKind::Class, Control::default());
    let is_bad = |&iri: &_| ontology.model.terms[iri].contains("/Bad");
    let broken = ontology.signature.iris(kind).filter(is_bad);
    let broken: Vec<_> = broken.map(|iri| Entity { kind, iri }).collect();
    let causes = root_causes(&ontology, &broken, EFFORT, &control).unwrap();
    (causes, control.count(crate::control::Counter::Contexts))
}

#[test]
fn derived_classes_cost_no_search() {
    let root = "sub(:Bad0 :A) sub(:Bad0 not(:A))";
    let heir = |i: usize| match i % 3 {
        0 => format!(" sub(:Bad{i} :Bad{})", i / 2),
        1 => format!(" sub(:Bad{i} some(:r :Bad{}))", i / 2),
        _ => format!(" equal(:Bad{i} and(:B :Bad{}))", i / 2),
    };
    let heirs: String = (1..=1_000).map(heir).collect();
    let (causes, work) = causes_of(&format!("{root}{heirs}"));
    let [cause] = &causes[..] else { panic!("{causes:?}") };
    assert_eq!((cause.entities.len(), cause.derived.len()), (1, 1_000));
    assert!(work < 200, "{work}");
}

#[test]
fn classes_that_the_same_axioms_break_are_one_cause() {
    let (causes, _) = causes_of(
        "equal(:Bad1 :Bad2) DisjointClasses(:Bad1 :Bad2) sub(:Bad3 :A) sub(:Bad3 not(:A))",
    );
    let sizes: Vec<_> = causes.iter().map(|cause| cause.entities.len()).collect();
    assert_eq!(sizes, [2, 1]);
}

#[test]
fn an_inferred_subclass_is_derived() {
    let (causes, _) = causes_of(
        "sub(:Bad1 :A) sub(:Bad1 :B) sub(and(:A :B) :Bad2) sub(:Bad2 :C) sub(:Bad2 not(:C))",
    );
    let [cause] = &causes[..] else { panic!("{causes:?}") };
    assert_eq!((cause.justifications[0].len(), cause.derived.len()), (2, 1));
}

#[test]
fn many_independent_faults_get_one_repair_that_may_not_be_the_smallest() {
    let clash = |i| format!("type(:A :i{i}) type(not(:A) :i{i}) ");
    let axioms: String = (0..30).map(clash).collect();
    let ontology = load(write::functional(&Term::parse(&axioms)));
    let cause = inconsistency(&ontology, EFFORT, &Control::default());
    let repairs = cause.unwrap().unwrap().repairs;
    assert_eq!((repairs.sets[0].len(), repairs.is_smallest), (30, false));
}
