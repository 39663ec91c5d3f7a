//! The repository's own tests. A failure stands at the test's line in the settings.

use std::num::NonZeroUsize;

use super::culprit::{cited, related};
use super::{Check, Checker, Explanation, Finding};
use crate::load::config::Entry;
use crate::model::{Axiom, Entity, EntityKind, ExprId};
use crate::reasoner::Error;
use crate::syntax::question::{parse_axiom, parse_expression};

/// Enough individuals to see the pattern. [`Finding::entities`] has them all.
const NAMES_SHOWN: usize = 5;

/// A test that is known to make sense.
pub(super) enum Test<'a> {
    Entailed(&'a Entry),
    NotEntailed(&'a Entry),
    /// With the sorted IRIs of the expected instances.
    Instances(&'a Entry, Vec<&'a str>),
}

impl<'a> Checker<'a> {
    /// A test that cannot be understood is bad input, whatever the level of the check.
    pub(super) fn prepare_tests(&self) -> Vec<Option<Test<'a>>> {
        let mut all = Vec::new();
        if !self.is_on(Check::Tests) {
            return all;
        }
        for tests in self.config.tests_of(self.file) {
            all.extend((tests.entailed.iter()).map(|e| self.axiom(e).map(Test::Entailed)));
            all.extend((tests.not_entailed.iter()).map(|e| self.axiom(e).map(Test::NotEntailed)));
            all.extend((tests.instances.iter()).map(|(e, names)| self.instance_test(e, names)));
        }
        all
    }

    fn understood<T>(&self, entry: &Entry, reading: Result<T, impl ToString>) -> Option<T> {
        let fault = |why: String| self.ledger.add(self.finding_at(Check::Load, entry, why));
        reading.map_err(|why| fault(why.to_string())).ok()
    }

    fn axiom(&self, entry: &'a Entry) -> Option<&'a Entry> {
        let text = &entry.text;
        let question = (self.reasoner).question("axiom", text, |terms, names| {
            parse_axiom(text, terms, names)
        });
        self.understood(entry, question).map(|_| entry)
    }

    fn instance_test(&self, entry: &'a Entry, expected: &[Entry]) -> Option<Test<'a>> {
        let question = self
            .reasoner
            .question("expression", &entry.text, |terms, names| {
                let class = parse_expression(&entry.text, terms, names)?;
                Ok(vec![Axiom::SubClassOf(class, ExprId::NOTHING)])
            });
        let question = self.understood(entry, question);
        let ontology = self.reasoner.ontology;
        let names = ontology.names();
        let individual = |name: &Entry| {
            let found = names.entities(&name.text).and_then(|entities| {
                let individual = (entities.into_iter()).find(|e| e.kind == EntityKind::Individual);
                individual.ok_or_else(|| format!("`{}` is not an individual", name.text))
            });
            Some(&ontology.model.terms[self.understood(name, found)?.iri])
        };
        // Every name is looked up, so that all slips are reported at once.
        let iris: Vec<_> = expected.iter().map(individual).collect();
        let mut iris: Vec<_> = iris.into_iter().collect::<Option<_>>()?;
        iris.sort_unstable();
        iris.dedup();
        question.map(|_| Test::Instances(entry, iris))
    }

    pub(super) fn run_tests(&self, tests: &[Option<Test>]) -> Result<(), Error> {
        for test in tests.iter().flatten() {
            match test {
                Test::Entailed(entry) if !self.reasoner.entails(&entry.text)? => {
                    let message = format!("should follow, but does not: {}", entry.text.trim());
                    let finding = self.failure("entailed", entry, message);
                    self.ledger
                        .add(self.with_counterexample(finding, &entry.text)?);
                }
                Test::NotEntailed(entry) if self.reasoner.entails(&entry.text)? => {
                    let message = format!("should not follow, but does: {}", entry.text.trim());
                    let finding = self.failure("not-entailed", entry, message);
                    self.ledger
                        .add(self.with_justification(finding, &entry.text)?);
                }
                Test::Instances(entry, expected) => self.compare_instances(entry, expected)?,
                Test::Entailed(_) | Test::NotEntailed(_) => {}
            }
        }
        if !tests.is_empty() && tests.iter().all(Option::is_some) {
            self.ledger.done(Check::Tests);
        }
        Ok(())
    }

    /// Of the missing and of the unexpected instances, the first is explained.
    fn compare_instances(&self, entry: &Entry, expected: &[&str]) -> Result<(), Error> {
        let (expression, found) = (entry.text.trim(), self.reasoner.instances(&entry.text)?);
        let (missing, unexpected) = (without(expected, &found), without(&found, expected));
        let failure = |kind, fault: &str, iris: &[&str]| Finding {
            entities: iris.iter().map(|&iri| iri.into()).collect(),
            ..self.failure(
                kind,
                entry,
                format!("{expression} {fault}: {}", self.listed(iris)),
            )
        };
        // The expression may be in either syntax.
        let assertion = |iri: &str| {
            let forms = [
                format!("<{iri}> Type {expression}"),
                format!("ClassAssertion({expression} <{iri}>)"),
            ];
            forms.into_iter().find(|text| {
                let question = (self.reasoner).question("axiom", text, |terms, names| {
                    parse_axiom(text, terms, names)
                });
                question.is_ok()
            })
        };
        if let Some(first) = missing.first() {
            let finding = failure("missing-instances", "lacks expected instances", &missing);
            self.ledger.add(match assertion(first) {
                Some(axiom) => self.with_counterexample(finding, &axiom)?,
                None => finding,
            });
        }
        if let Some(first) = unexpected.first() {
            let finding = failure(
                "unexpected-instances",
                "has unexpected instances",
                &unexpected,
            );
            self.ledger.add(match assertion(first) {
                Some(axiom) => self.with_justification(finding, &axiom)?,
                None => finding,
            });
        }
        Ok(())
    }

    fn listed(&self, iris: &[&str]) -> String {
        let ontology = self.reasoner.ontology;
        let (names, terms, kind) = (
            ontology.names(),
            &ontology.model.terms,
            EntityKind::Individual,
        );
        let shown = iris
            .iter()
            .take(NAMES_SHOWN)
            .filter_map(|iri| terms.find_iri(iri));
        let shown: Vec<_> =
            (shown.map(|iri| names.spelling(terms, Entity { kind, iri }))).collect();
        match iris.len() - shown.len() {
            0 => shown.join(", "),
            more => format!("{} and {more} more", shown.join(", ")),
        }
    }

    fn failure(&self, kind: &'static str, entry: &Entry, message: String) -> Finding {
        Finding {
            kind,
            ..self.finding_at(Check::Tests, entry, message)
        }
    }

    fn with_counterexample(&self, mut finding: Finding, axiom: &str) -> Result<Finding, Error> {
        let example = self.reasoner.counterexample(axiom)?;
        finding.explanation = example.map(|example| Explanation::Counterexample(example.into()));
        Ok(finding)
    }

    fn with_justification(&self, mut finding: Finding, axiom: &str) -> Result<Finding, Error> {
        let why = self.reasoner.explain(axiom, NonZeroUsize::MIN)?;
        finding.related = cited(why.justifications()).map(related).collect();
        finding.explanation = Some(Explanation::Justifications(why.justifications().into()));
        Ok(finding)
    }
}

/// `these` but for `those`, which are sorted.
fn without<'s>(these: &[&'s str], those: &[&str]) -> Vec<&'s str> {
    let is_absent = |iri: &&str| those.binary_search(iri).is_err();
    these.iter().copied().filter(is_absent).collect()
}
