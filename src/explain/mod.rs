//! Why an axiom follows, why it does not, and what to change.

pub(crate) mod diagnose;
mod inherit;
pub(crate) mod justify;
pub(crate) mod locality;
pub(crate) mod oracle;
pub(crate) mod repair;
mod trivial;
