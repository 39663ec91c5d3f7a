//! Justifications, root causes, repairs and modules, against plain reasoning on subsets.

use std::collections::BTreeSet;

use super::random::Random;
use super::subject::{Subject, within_budget};
use super::term::{Case, Sort, Term};
use super::{Check, Evidence, Fault, require, write};
use crate::control::Control;
use crate::engine::Engine;
use crate::explain::diagnose::{Cause, Effort, emptiness, inconsistency, root_causes};
use crate::explain::justify::justifications;
use crate::explain::locality::{Index, Method, entities};
use crate::explain::oracle::Goal;
use crate::model::{Axiom, Entity, EntityKind, Iri, StatementId, Terms};
use crate::normalize::Tuning;
use crate::{Loader, Ontology};

/// All subsets are tried of an ontology that is cut down to so many axioms.
const TINY: usize = 6;
const GOALS: usize = 4;
pub const EFFORT: Effort = Effort {
    justifications: Some(2),
    repairs: 3,
};

#[test]
fn justifications_are_minimal() {
    let check = Check {
        cases: 40,
        evidence: ("justifications of several axioms", 20),
        run: |case, random| Bench::run(case, random, Bench::check_some),
    };
    check.assert();
}

#[test]
fn all_justifications_are_those_of_brute_force() {
    let check = Check {
        cases: 16,
        evidence: ("goals with several justifications", 25),
        run: |case, random| {
            let mut case = case.clone();
            case.axioms.truncate(TINY - 3);
            let case = with(case, "sub($0 $1) sub($1 $2) sub($0 and($1 $2))", random);
            Bench::run(&case, random, Bench::check_all)
        },
    };
    check.assert();
}

#[test]
fn causes_cover_all_faults_and_repairs_repair() {
    let check = Check {
        cases: 40,
        evidence: ("ontologies with a fault", 70),
        run: |case, random| {
            let case = with(
                case.clone(),
                "sub($0 $1) DisjointClasses($0 and($1 $2)) sub($1 $2)",
                random,
            );
            Bench::run(&case, random, Bench::check_causes)
        },
    };
    check.assert();
}

#[test]
fn modules_preserve_entailments() {
    let check = Check {
        cases: 40,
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

pub fn load(text: String) -> Ontology {
    let loader = Loader::new().threads(std::num::NonZeroUsize::MIN);
    loader.text("case", text).load().unwrap()
}

/// Adds axioms over three of the case's classes, which make a fault or a second reason likely.
fn with(mut case: Case, axioms: &str, random: &mut Random) -> Case {
    let mut classes = Vec::from_iter(case.names().into_iter().filter(|n| n.sort() == Sort::Class));
    random.shuffle(&mut classes);
    if let [a, b, c, ..] = classes[..] {
        let axioms = axioms.replace("$0", a.head()).replace("$1", b.head());
        case.axioms
            .extend(Term::parse(&axioms.replace("$2", c.head())));
    }
    case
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
        let Subject {
            model,
            mut questions,
            ..
        } = Subject::of(case);
        random.shuffle(&mut questions);
        let ids = (0..model.statements.len()).map(StatementId);
        let bench = Self {
            logical: ids
                .filter(|id| model.statements[id.0].axiom.is_logical())
                .collect(),
            terms: model.terms,
            ontology,
            questions,
        };
        within_budget(Tuning::default(), |control| check(&bench, control))
    }

    fn axioms(&self, ids: &[StatementId]) -> Vec<&Axiom> {
        let statements = &self.ontology.model.statements;
        ids.iter().map(|id| &statements[id.0].axiom).collect()
    }

    fn answers(
        &self,
        ids: &[StatementId],
        questions: &[Axiom],
        control: &Control,
    ) -> Result<Option<Vec<bool>>, Fault> {
        let engine = Engine::new(
            &self.terms,
            self.axioms(ids),
            &self.ontology.signature,
            control,
        );
        Ok(engine.entails(questions)?)
    }

    fn entails(&self, ids: &[StatementId], goal: &Goal, control: &Control) -> Result<bool, Fault> {
        let answers = self.answers(ids, goal.axioms(), control)?;
        Ok(answers.is_none_or(|answers| answers == [true]))
    }

    /// Some questions that are entailed, one that is not, and last the inconsistency.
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

    fn require_minimal(
        &self,
        set: &[StatementId],
        goal: &Goal,
        control: &Control,
    ) -> Result<(), Fault> {
        require(self.entails(set, goal, control)?, || {
            format!("{set:?} does not entail {goal:?}")
        })?;
        for &id in set {
            let is_needed = !self.entails(&without(set, &[id]), goal, control)?;
            require(is_needed, || {
                format!("{set:?} needs no {id:?} for {goal:?}")
            })?;
        }
        Ok(())
    }

    fn check_some(&self, control: &Control) -> Outcome {
        let mut evidence = Evidence::default();
        for goal in self.goals(control)? {
            let found = justifications(&self.ontology, &self.terms, &goal, Some(3), control)?;
            let follows = self.entails(&self.logical, &goal, control)?;
            require(follows != found.is_empty(), || {
                format!("{goal:?} has {found:?}")
            })?;
            for set in found {
                self.require_minimal(&set, &goal, control)?;
                evidence.note(set.len() > 1);
            }
        }
        Ok(evidence)
    }

    fn check_all(&self, control: &Control) -> Outcome {
        let (mut evidence, goals) = (Evidence::default(), self.goals(control)?);
        let questions: Vec<_> = goals.iter().flat_map(Goal::axioms).cloned().collect();
        let mut minimal = vec![Vec::<Vec<StatementId>>::new(); goals.len()];
        // Each subset comes before its supersets.
        for bits in 0..1 << self.logical.len() {
            let chosen = (0..self.logical.len()).filter(|at| bits >> at & 1 == 1);
            let set: Vec<_> = chosen.map(|at| self.logical[at]).collect();
            let answers = self.answers(&set, &questions, control)?;
            for (at, known) in minimal.iter_mut().enumerate() {
                let follows = answers
                    .as_ref()
                    .is_none_or(|all| all.get(at) == Some(&true));
                if follows && known.iter().all(|other| !without(other, &set).is_empty()) {
                    known.push(set.clone());
                }
            }
        }
        for (goal, expected) in goals.iter().zip(minimal) {
            let found = justifications(&self.ontology, &self.terms, goal, None, control)?;
            let agrees =
                found.len() == expected.len() && expected.iter().all(|s| found.contains(s));
            require(agrees, || {
                format!("{goal:?} has {expected:?}, not {found:?}")
            })?;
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
        for kind in [
            EntityKind::Class,
            EntityKind::ObjectProperty,
            EntityKind::DataProperty,
        ] {
            let own = |&iri: &Iri| self.terms[iri].starts_with("http://example.org/");
            for iri in self.ontology.signature.iris(kind).filter(own) {
                if self.entails(&self.logical, &goal(Entity { kind, iri }), control)? {
                    broken.insert(Entity { kind, iri });
                }
            }
        }
        let causes = root_causes(
            &self.ontology,
            &Vec::from_iter(broken.clone()),
            EFFORT,
            control,
        )?;
        let covered = causes
            .iter()
            .flat_map(|c| c.entities.iter().chain(&c.derived));
        require(broken == covered.copied().collect(), || {
            format!("{causes:?} for {broken:?}")
        })?;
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

    fn require_mended(
        &self,
        cause: &Cause,
        faults: &[Goal],
        control: &Control,
    ) -> Result<(), Fault> {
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
        require(!cause.repairs.sets.is_empty(), || {
            format!("no repair in {cause:?}")
        })?;
        for repair in &cause.repairs.sets {
            require(mends(repair)?, || {
                format!("{repair:?} does not mend {faults:?}")
            })?;
            for &id in repair {
                require(!mends(&without(repair, &[id]))?, || {
                    format!("{repair:?} needs no {id:?}")
                })?;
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
                require(agrees, || {
                    format!("{method:?} gives {module:?} for {goal:?}")
                })?;
                evidence.note(module.len() < self.logical.len());
            }
        }
        Ok(evidence)
    }
}
