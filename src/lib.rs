//! An OWL 2 DL reasoner and classifier.

mod control;
mod load;
mod model;
mod profile;
mod syntax;
