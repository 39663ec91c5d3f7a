//! Why an axiom follows, why it does not, and what to change.

mod argument;
pub(crate) mod counter;
pub(crate) mod diagnose;
mod diagnosis;
mod explanation;
mod inherit;
mod justification;
pub(crate) mod justify;
pub(crate) mod locality;
pub(crate) mod module;
pub(crate) mod oracle;
pub(crate) mod parts;
pub(crate) mod repair;
mod trivial;

pub use diagnosis::{Cause, Diagnosis, Repair, Unsatisfiable};
pub use explanation::Explanation;
pub use justification::{CitedAxiom, Justification, Step};
