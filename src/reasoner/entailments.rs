//! Asking every logical axiom of some documents at once.

use super::existential::roll_up;
use super::{Error, InputError, Loader, Location, Reasoner, Warning};
use crate::control::Phase;
use crate::load::Loaded;
use crate::model::{Axiom, Model, Notice, NoticeKind, Place, Signature, Statement};
use crate::syntax::manchester;

/// Enough further refusals to see the pattern.
const REFUSALS_SHOWN: usize = 5;

/// Which axioms of some documents follow from an ontology: see [`Reasoner::entails_all`].
#[derive(Clone, Debug)]
pub struct Entailments {
    tested: usize,
    not_entailed: Vec<LocatedAxiom>,
    warnings: Vec<Warning>,
}

/// An axiom of a document, for people to read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LocatedAxiom {
    text: String,
    location: Location,
}

impl Entailments {
    /// Whether every axiom follows.
    pub fn all_entailed(&self) -> bool {
        self.not_entailed.is_empty()
    }

    /// The number of logical axioms. Assertions that share anonymous individuals count as one.
    pub fn tested(&self) -> usize {
        self.tested
    }

    /// The axioms that do not follow, in the order of their places.
    pub fn not_entailed(&self) -> &[LocatedAxiom] {
        &self.not_entailed
    }

    /// What was guessed in reading the documents. Nothing of them was left out.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

impl LocatedAxiom {
    /// The axiom on one line of Manchester syntax, cut short if it is very long.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Where it was written.
    pub fn location(&self) -> &Location {
        &self.location
    }
}

impl Reasoner<'_> {
    /// Which logical axioms of the loader's documents, and of their imports, follow from the
    /// ontology. They are read with the ontology's declarations, on its threads and under this
    /// reasoner's monitor, and may have names that it lacks. An anonymous individual in them
    /// stands for some element.
    ///
    /// ```
    /// use owlr::{Loader, Ontology, Reasoner};
    ///
    /// let ontology = Ontology::load("ontologies/animals.ttl")?;
    /// let expected = "Prefix(:=<http://example.org/animals#>) Ontology(
    ///     ClassAssertion(:Herbivore _:someone)
    ///     SubClassOf(:Lion :Herbivore)
    /// )";
    /// let answer = Reasoner::new(&ontology).entails_all(Loader::new().text("expected", expected))?;
    /// assert_eq!(answer.tested(), 2);
    /// assert_eq!(answer.not_entailed()[0].location().line(), 3);
    /// # Ok::<(), owlr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Load`]; [`Error::Question`] if any part of the documents cannot be read as an
    /// axiom or cannot be tested; and [`Error::Stopped`].
    pub fn entails_all(&self, documents: Loader) -> Result<Entailments, Error> {
        let ontology = self.ontology;
        ontology.pool.install(|| {
            let loaded = documents.load_questions(ontology, self.monitor.control())?;
            self.test_all(loaded)
        })
    }

    fn test_all(&self, Loaded { mut model, notices }: Loaded) -> Result<Entailments, Error> {
        let ontology = self.ontology;
        let phase = self.monitor.control().enter(Phase::Normalisation);
        let mut statements = std::mem::take(&mut model.statements);
        statements.retain(|statement| statement.axiom.is_logical());
        let (mut statements, unrolled) = roll_up(statements, &mut model.terms);
        statements.sort_by_key(|statement| statement.place);
        let split = |Statement { axiom, place }| (axiom, place);
        let (questions, places): (Vec<Axiom>, Vec<Place>) =
            statements.into_iter().map(split).unzip();

        let (unread, notices): (Vec<_>, _) = notices.into_iter().partition(|n| n.kind.leaves_out());
        let terms = &model.terms;
        let objections = (ontology.admission).objections(&ontology.model, terms, &questions);
        let objections = (objections.into_iter()).map(|(index, why)| (places[index], why));
        let untestable = (unrolled.into_iter().map(|(place, why)| (place, why.into())))
            .chain(objections)
            .map(|(place, why)| (place, format!("this axiom cannot be tested: {why}")));
        let refusals = unread.into_iter().map(unread_because).chain(untestable);
        refuse(&model, refusals.collect())?;

        let stated = ontology.model.statements.iter().map(|s| &s.axiom);
        let signature = Signature::of(terms, stated.chain(&questions));
        drop(phase);
        let answers =
            self.ask_if_consistent(terms, &signature, |engine| engine.entails(&questions))?;

        let names = ontology.names();
        let naming = |entity| names.spelling(terms, entity);
        let not_entailed = (answers.iter().flatten().zip(questions.iter().zip(places)))
            .filter(|(entailed, _)| !**entailed)
            .map(|(_, (axiom, place))| LocatedAxiom {
                text: manchester::write(axiom, terms, &naming),
                location: Location::of(&model, place),
            });
        Ok(Entailments {
            tested: questions.len(),
            not_entailed: not_entailed.collect(),
            warnings: Warning::sorted(&model, notices),
        })
    }
}

fn unread_because(notice: Notice) -> (Place, String) {
    let what = match notice.kind {
        NoticeKind::MissingImport => "this import cannot be read, so its axioms cannot be tested",
        _ => "this cannot be read as an axiom, so it cannot be tested",
    };
    (notice.place, format!("{what}: {}", notice.detail))
}

/// Fails at the first refusal, if there is one, and names some of the others.
fn refuse(model: &Model, mut refusals: Vec<(Place, String)>) -> Result<(), Error> {
    refusals.sort();
    let mut refusals = refusals.into_iter();
    let Some((place, mut message)) = refusals.next() else {
        return Ok(());
    };
    for (place, why) in refusals.by_ref().take(REFUSALS_SHOWN) {
        message += &format!("\n{}: {why}", Location::of(model, place));
    }
    if refusals.len() > 0 {
        message += &format!("\nand {} more", refusals.len());
    }
    let fault = InputError::new(message).at(Location::of(model, place));
    Err(Error::Question(fault))
}
