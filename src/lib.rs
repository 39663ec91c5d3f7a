//! An OWL 2 DL reasoner and classifier.
//!
//! Load an [`Ontology`], give it to a [`Reasoner`], and ask:
//!
//! ```
//! use owlr::{Ontology, Reasoner};
//!
//! let ontology = Ontology::load("ontologies/animals.ttl")?;
//! for warning in ontology.warnings() {
//!     eprintln!("{warning}");
//! }
//!
//! let reasoner = Reasoner::new(&ontology);
//! assert!(reasoner.is_consistent()?);
//! assert!(reasoner.entails("Cow SubClassOf Herbivore")?);
//!
//! let unsatisfiable: Vec<&str> = reasoner.classify()?.unsatisfiable().collect();
//! assert_eq!(unsatisfiable, ["http://example.org/animals#MadCow"]);
//! # Ok::<(), owlr::Error>(())
//! ```
//!
//! A [`Loader`] sets the syntax and the number of threads. A [`Monitor`] watches the work from
//! another thread, and can stop it.

#![warn(missing_docs)]

mod abstraction;
mod check;
mod cli;
mod control;
mod datatypes;
mod diff;
mod engine;
mod explain;
mod load;
mod materialize;
mod model;
mod normalize;
mod profile;
mod query;
mod reasoner;
mod report;
mod saturation;
mod sparql;
mod syntax;
mod tableau;
mod taxonomy;
#[cfg(test)]
mod trust;

#[doc(hidden)]
pub use cli::{Allocator, run_command_line};
pub use control::Phase;
pub use explain::{
    Cause, CitedAxiom, Diagnosis, Explanation, Justification, Repair, Step, Unsatisfiable,
};
pub use model::NoticeKind as WarningKind;
pub use profile::survey::{Profile, ViolationKind};
pub use query::{Depth, Matches, Relation};
pub use reasoner::{Counts, ProfileReport, Violation};
pub use reasoner::{
    Entailments, Error, Group, Hierarchy, Individual, InputError, Loader, LocatedAxiom, Location,
    Monitor, Ontology, Realization, Reasoner, Statistics, Warning,
};
pub use syntax::Format;
pub use syntax::manchester::Notation;

/// What [`Reasoner::counterexample`] and [`Reasoner::witness`] give.
pub mod example {
    pub use crate::explain::counter::Slip;
    pub use crate::reasoner::example::{DataValue, Edge, Element, Example, Hint, Name};
}

/// The programs in the manual are compiled and run with the other examples.
#[cfg(doctest)]
#[doc = include_str!("../docs/library.md")]
mod manual {}
