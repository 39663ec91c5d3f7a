//! The profiles of an ontology, the name of its logic, and its size.

use std::fmt;

use rustc_hash::FxHashSet;

use super::{Location, Ontology};
use crate::model::{Entity, EntityKind, vocabulary};
use crate::profile::survey::{self, Finding, Profile, Survey, ViolationKind};
use crate::syntax::manchester;

/// Which profiles an ontology is in, and what keeps it out of the others.
///
/// ```
/// use owlr::{Ontology, Profile};
///
/// let ontology = Ontology::parse(
///     "Prefix(:=<http://example.org/>) Ontology(
///         SubClassOf(:Pet ObjectUnionOf(:Cat :Dog))
///     )",
/// )?;
/// let report = ontology.profile();
/// assert!(report.is_in(Profile::Dl) && !report.is_in(Profile::El));
/// let violation = report.violations(Profile::El).find(|v| !v.kind().is_minor()).unwrap();
/// assert_eq!(violation.location().line(), 2);
/// # Ok::<(), owlr::Error>(())
/// ```
pub struct ProfileReport<'o> {
    ontology: &'o Ontology,
    naming: Box<dyn Fn(Entity) -> String + Send + Sync + 'o>,
    survey: Survey,
}

/// One breach of a rule of a profile.
#[derive(Clone, Copy)]
pub struct Violation<'r> {
    report: &'r ProfileReport<'r>,
    finding: &'r Finding,
}

/// The size of an ontology with its imports. Reserved names are not counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The documents that were read.
    pub documents: usize,
    /// Different axioms other than declarations and annotations.
    pub logical_axioms: usize,
    /// Named classes.
    pub classes: usize,
    /// Object properties.
    pub object_properties: usize,
    /// Data properties.
    pub data_properties: usize,
    /// Named individuals.
    pub individuals: usize,
}

impl Ontology {
    /// Checks all axioms, those left out of reasoning too, against OWL 2 DL, EL, QL and RL.
    /// Annotations other than labels are checked only after
    /// [`Loader::keep_annotations`](super::Loader::keep_annotations).
    pub fn profile(&self) -> ProfileReport<'_> {
        let names = self.names();
        ProfileReport {
            ontology: self,
            naming: Box::new(move |entity| names.spelling(&self.model.terms, entity)),
            survey: self.pool.install(|| survey::survey(&self.model)),
        }
    }

    /// How many documents, axioms and entities it has.
    pub fn counts(&self) -> Counts {
        let own = |kind| {
            let iris = self.signature.iris(kind);
            iris.filter(|&iri| !vocabulary::is_reserved(&self.model.terms[iri]))
                .count()
        };
        let axioms = self.model.statements.iter().map(|s| &s.axiom);
        let logical: FxHashSet<_> = axioms.filter(|axiom| axiom.is_logical()).collect();
        Counts {
            documents: self.model.documents.len(),
            logical_axioms: logical.len(),
            classes: own(EntityKind::Class),
            object_properties: own(EntityKind::ObjectProperty),
            data_properties: own(EntityKind::DataProperty),
            individuals: own(EntityKind::Individual),
        }
    }
}

impl ProfileReport<'_> {
    /// Whether the profile has no violations but [minor](ViolationKind::is_minor) ones.
    pub fn is_in(&self, profile: Profile) -> bool {
        self.violations(profile).all(|v| v.kind().is_minor())
    }

    /// Whether the profile has no violations at all.
    pub fn is_strictly_in(&self, profile: Profile) -> bool {
        self.violations(profile).next().is_none()
    }

    pub(crate) fn meets(&self, profile: Profile, strict: bool) -> bool {
        if strict {
            self.is_strictly_in(profile)
        } else {
            self.is_in(profile)
        }
    }

    /// Those of OWL 2 DL, whose rules hold in every profile, and then the profile's own. Each
    /// part is sorted by kind and then by place.
    pub fn violations(&self, profile: Profile) -> impl Iterator<Item = Violation<'_>> {
        (self.survey.findings.iter())
            .filter(move |finding| finding.profile == Profile::Dl || finding.profile == profile)
            .map(|finding| Violation {
                report: self,
                finding,
            })
    }

    /// The name of the description logic, from `ALC` to `SROIQ(D)`.
    pub fn logic(&self) -> &str {
        &self.survey.logic
    }
}

impl Violation<'_> {
    /// The profile whose rule is broken.
    pub fn profile(&self) -> Profile {
        self.finding.profile
    }

    /// The rule that is broken.
    pub fn kind(&self) -> ViolationKind {
        self.finding.kind
    }

    /// Where the axiom was written. A fault in the header of a document is at line 1.
    pub fn location(&self) -> Location {
        Location::of(&self.report.ontology.model, self.finding.place)
    }

    /// What is at fault, for people to read. It may quote the input.
    pub fn detail(&self) -> &str {
        &self.finding.detail
    }

    /// The axiom on one line of Manchester syntax, unless the fault is in a header.
    pub fn axiom(&self) -> Option<String> {
        let ProfileReport {
            ontology, naming, ..
        } = self.report;
        let terms = &ontology.model.terms;
        let axiom = &ontology.model.statements[self.finding.statement?.0].axiom;
        Some(manchester::write(axiom, terms, naming))
    }
}

impl fmt::Display for Violation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}: {}: {}",
            self.location(),
            self.kind().summary(),
            self.detail()
        )
    }
}

impl fmt::Debug for Violation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.finding.fmt(f)
    }
}

impl fmt::Debug for ProfileReport<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.survey.fmt(f)
    }
}
