//! Why an axiom follows, why it does not, and what to change.
