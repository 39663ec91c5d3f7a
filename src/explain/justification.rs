//! A justification as it is handed out: the ontology's own axioms, written and put in order.

use std::ops::Range;

use super::argument::{Turn, arrange, topics};
use super::oracle::{self, Goal};
use super::parts::trim;
use crate::control::{Control, Stopped};
use crate::model::{Entity, Model, Part, StatementId, Terms};
use crate::reasoner::{Location, Ontology};
use crate::syntax::manchester::{Needless, Notation, Written, write_marked};
use crate::syntax::names::Names;

/// Some axioms of an ontology from which something follows, and of which none can be spared.
#[derive(Clone, Debug)]
pub struct Justification {
    steps: Vec<Step>,
    /// The ontology's names in what it justifies.
    pub(crate) goal: Vec<Entity>,
}

/// An axiom in its place in a [`Justification`].
#[derive(Clone, Debug)]
pub struct Step {
    axiom: CitedAxiom,
    depth: usize,
}

/// An axiom of the ontology, for people to read.
#[derive(Clone, Debug)]
pub struct CitedAxiom {
    pub(crate) statement: StatementId,
    location: Location,
    manchester: Written,
    symbols: Written,
}

impl Justification {
    /// The axioms, in the order of an argument from the subject to the conclusion. There are none
    /// for what holds in every ontology.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }
}

impl Step {
    /// The axiom, with the parts that matter here.
    pub fn axiom(&self) -> &CitedAxiom {
        &self.axiom
    }

    /// How far to indent it. It tells of something that the last step of less depth brought up.
    pub fn depth(&self) -> usize {
        self.depth
    }
}

impl CitedAxiom {
    /// The axiom on one line. Entities go by their labels, unless another has the same. Long runs
    /// of operands that do not matter are only counted, and a very long text is cut short.
    pub fn text(&self, notation: Notation) -> &str {
        &self.written(notation).text
    }

    /// The ranges of bytes in [`Self::text`] that matter, in order. There are none if no operand
    /// was found to be needless.
    pub fn highlights(&self, notation: Notation) -> &[Range<usize>] {
        &self.written(notation).highlights
    }

    /// Where it was written.
    pub fn location(&self) -> &Location {
        &self.location
    }

    fn written(&self, notation: Notation) -> &Written {
        match notation {
            Notation::Manchester => &self.manchester,
            Notation::DescriptionLogic => &self.symbols,
        }
    }
}

/// Puts the statements of one ontology into words.
pub(crate) struct Citer<'o> {
    model: &'o Model,
    names: Names<'o>,
}

impl<'o> Citer<'o> {
    pub fn new(ontology: &'o Ontology) -> Self {
        Self {
            model: &ontology.model,
            names: ontology.names(),
        }
    }

    pub fn name(&self, entity: Entity) -> String {
        self.names.spelling(&self.model.terms, entity)
    }

    pub fn axiom(&self, id: StatementId, needless: &Needless) -> CitedAxiom {
        let (statement, terms) = (&self.model.statements[id.0], &self.model.terms);
        let naming = |entity| self.name(entity);
        let write = |notation| write_marked(&statement.axiom, terms, &naming, notation, needless);
        CitedAxiom {
            statement: id,
            location: Location::of(self.model, statement.place),
            manchester: write(Notation::Manchester),
            symbols: write(Notation::DescriptionLogic),
        }
    }

    /// The goal's parts are in `terms`, which have grown from the model's and grow further.
    pub fn justifications(
        &self,
        found: &[Vec<StatementId>],
        goal: &Goal,
        terms: &mut Terms,
        control: &Control,
    ) -> Result<Vec<Justification>, Stopped> {
        let (model, mut parts) = (self.model, Vec::new());
        for axiom in goal.axioms() {
            axiom.for_each_part(&mut |part| parts.push(part));
        }
        let names: Vec<Entity> = (topics(terms, &parts).into_iter())
            .filter_map(|topic| match topic {
                Part::Entity(name) if name.iri.index() < model.terms.iri_count() => Some(name),
                _ => None,
            })
            .collect();
        let present = |statements: &Vec<StatementId>| {
            let axioms: Vec<_> = (statements.iter())
                .map(|id| &model.statements[id.0].axiom)
                .collect();
            let trimmed = trim(&axioms, terms, &mut |terms, axioms| {
                oracle::entails(terms, axioms, goal, control)
            })?;
            let used: Vec<_> = trimmed.iter().map(|trimmed| &trimmed.used).collect();
            let step = |Turn { index, depth }| Step {
                axiom: self.axiom(statements[index], &trimmed[index].needless),
                depth,
            };
            Ok(Justification {
                steps: arrange(terms, &used, goal.axioms())
                    .into_iter()
                    .map(step)
                    .collect(),
                goal: names.clone(),
            })
        };
        found.iter().map(present).collect()
    }
}
