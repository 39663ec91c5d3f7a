//! What is broken: the public question and its answer.

use std::num::NonZeroUsize;

use super::diagnose::{self, Effort, emptiness, inconsistency, root_causes};
use super::justification::{CitedAxiom, Citer, Justification};
use super::oracle::Goal;
use crate::control::{Control, Stopped};
use crate::model::{Entity, EntityKind, StatementId, Terms};
use crate::reasoner::{Error, Reasoner};
use crate::syntax::manchester::Needless;

/// Each axiom of a lone justification is a repair, so a longer list would only repeat it.
const MOST_REPAIRS: usize = 3;

/// What is broken in an ontology: see [`Reasoner::diagnose`].
#[derive(Clone, Debug)]
pub struct Diagnosis {
    consistent: bool,
    unsatisfiable: Vec<Unsatisfiable>,
    causes: Vec<Cause>,
}

/// An inconsistency, or a fault that its classes and properties do not inherit from another.
#[derive(Clone, Debug)]
pub struct Cause {
    roots: Vec<Unsatisfiable>,
    derived: Vec<Unsatisfiable>,
    justifications: Vec<Justification>,
    repairs: Vec<Repair>,
}

/// A class that can have no member, or a property that can relate nothing.
#[derive(Clone, Debug)]
pub struct Unsatisfiable {
    pub(crate) kind: EntityKind,
    iri: String,
    name: String,
}

/// Axioms without which a [`Cause`] is gone, and of which none can stay.
#[derive(Clone, Debug)]
pub struct Repair {
    axioms: Vec<CitedAxiom>,
}

impl Diagnosis {
    /// Whether the ontology has a model. If not, that is the one cause.
    pub fn is_consistent(&self) -> bool {
        self.consistent
    }

    /// Of a consistent ontology, every unsatisfiable class, and then every such property.
    pub fn unsatisfiable(&self) -> &[Unsatisfiable] {
        &self.unsatisfiable
    }

    /// The one that breaks most comes first. There are none if nothing is broken.
    pub fn causes(&self) -> &[Cause] {
        &self.causes
    }
}

impl Cause {
    /// What needs all of the first justification to be unsatisfiable. This is mostly one class,
    /// and nothing for an inconsistency.
    pub fn roots(&self) -> &[Unsatisfiable] {
        &self.roots
    }

    /// What inherits the fault. It may have other causes too.
    pub fn derived(&self) -> &[Unsatisfiable] {
        &self.derived
    }

    /// Of the inconsistency, or of the first root.
    pub fn justifications(&self) -> &[Justification] {
        &self.justifications
    }

    /// Up to three, the smallest first, and among equals the likeliest culprit.
    pub fn repairs(&self) -> &[Repair] {
        &self.repairs
    }
}

impl Unsatisfiable {
    /// Its full IRI.
    pub fn iri(&self) -> &str {
        &self.iri
    }

    /// What a [`CitedAxiom`] calls it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it is a class, and not a property.
    pub fn is_class(&self) -> bool {
        self.kind == EntityKind::Class
    }
}

impl Repair {
    /// The axioms to remove.
    pub fn axioms(&self) -> &[CitedAxiom] {
        &self.axioms
    }
}

impl Reasoner<'_> {
    /// Why the ontology is inconsistent, or else why classes and properties are unsatisfiable,
    /// with repairs and up to `max` justifications for each root cause.
    ///
    /// ```
    /// use std::num::NonZeroUsize;
    ///
    /// let ontology = owlr::Ontology::load("ontologies/animals.ttl")?;
    /// let diagnosis = owlr::Reasoner::new(&ontology).diagnose(NonZeroUsize::MIN)?;
    /// assert_eq!(diagnosis.causes()[0].roots()[0].name(), "'mad cow'");
    /// # Ok::<(), owlr::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`].
    pub fn diagnose(&self, max: NonZeroUsize) -> Result<Diagnosis, Error> {
        self.diagnose_among(self.unsatisfiable_entities(true, true)?.as_deref(), max)
    }

    /// The causes of these unsatisfiable entities, or for `None`, of the inconsistency.
    pub(crate) fn diagnose_among(
        &self,
        broken: Option<&[Entity]>,
        max: NonZeroUsize,
    ) -> Result<Diagnosis, Error> {
        let ontology = self.ontology;
        let effort = Effort {
            justifications: Some(max.get()),
            repairs: MOST_REPAIRS,
        };
        self.searching(|control| {
            let found = match broken {
                None => Vec::from_iter(inconsistency(ontology, effort, control)?),
                Some(broken) => root_causes(ontology, broken, effort, control)?,
            };
            let (citer, mut terms) = (Citer::new(ontology), None);
            let causes = found.iter().map(|cause| {
                let terms = terms.get_or_insert_with(|| ontology.model.terms.clone());
                Cause::cite(cause, &citer, terms, control)
            });
            let causes = causes.collect::<Result<_, _>>()?;
            let entities = broken.unwrap_or_default();
            Ok(Diagnosis {
                consistent: broken.is_some(),
                unsatisfiable: named(entities, &citer, &ontology.model.terms),
                causes,
            })
        })
    }

    /// Those of the kinds that are asked for, or `None` if the ontology is inconsistent.
    pub(crate) fn unsatisfiable_entities(
        &self,
        classes: bool,
        properties: bool,
    ) -> Result<Option<Vec<Entity>>, Error> {
        let (terms, mut hierarchies) = (&self.ontology.model.terms, Vec::new());
        // Classifying settles consistency on the way.
        match classes.then(|| self.classify()) {
            None | Some(Err(Error::Inconsistent)) => {}
            Some(hierarchy) => hierarchies.push(hierarchy?),
        }
        if !self.is_consistent()? {
            return Ok(None);
        }
        if properties {
            hierarchies.extend([
                self.classify_object_properties()?,
                self.classify_data_properties()?,
            ]);
        }
        let entities = hierarchies.into_iter().flat_map(|hierarchy| {
            let kind = hierarchy.kind();
            let iris = (hierarchy.unsatisfiable()).filter_map(|iri| terms.find_iri(iri));
            iris.map(move |iri| Entity { kind, iri })
        });
        Ok(Some(entities.collect()))
    }
}

fn named(entities: &[Entity], citer: &Citer, terms: &Terms) -> Vec<Unsatisfiable> {
    let named = |&entity: &Entity| Unsatisfiable {
        kind: entity.kind,
        iri: terms[entity.iri].into(),
        name: citer.name(entity),
    };
    entities.iter().map(named).collect()
}

impl Cause {
    fn cite(
        found: &diagnose::Cause,
        citer: &Citer,
        terms: &mut Terms,
        control: &Control,
    ) -> Result<Self, Stopped> {
        let goal = match found.entities.first() {
            Some(&root) => Goal::Axioms(vec![emptiness(terms, root)]),
            None => Goal::Inconsistency,
        };
        let justifications = citer.justifications(&found.justifications, &goal, terms, control)?;
        // A culprit reads as it does in its justification, where a long list is shortened.
        let cite = |&id: &StatementId| {
            let steps = justifications.iter().flat_map(Justification::steps);
            let shown = steps.map(|step| step.axiom()).find(|a| a.statement == id);
            shown.map_or_else(|| citer.axiom(id, &Needless::default()), Clone::clone)
        };
        let repairs = found.repairs.sets.iter().map(|set| Repair {
            axioms: set.iter().map(cite).collect(),
        });
        Ok(Self {
            roots: named(&found.entities, citer, terms),
            derived: named(&found.derived, citer, terms),
            repairs: repairs.collect(),
            justifications,
        })
    }
}
